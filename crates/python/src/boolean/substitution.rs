//! Giving variables values.

use super::element::{Object, Operand, element, helper, join};
use crate::classes::{Element, RingCore};
use crate::poly::Poly;
use crate::{Result, compute, invalid};
use multanf::internal::listed;
use pyo3::exceptions::{PyKeyError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString, PyTuple};

impl Element {
    /// Returns the variable that a key stands for, unless it is neither a name nor a variable.
    fn key(&self, key: &Object) -> Result<Option<u32>> {
        let ring = &self.ring.get().ring;
        if let Ok(name) = key.cast::<PyString>() {
            let missing = || PyKeyError::new_err(name.clone().unbind());
            return Ok(Some(ring.index(&name.to_cow()?).ok_or_else(missing)?));
        }
        let Ok(key) = key.cast::<Self>().map(Bound::get) else { return Ok(None) };
        if key.ring.is(&self.ring) {
            return key.as_variable();
        }
        let Some(name) = key.poly()?.as_name() else { return Ok(None) };
        let missing =
            || PyTypeError::new_err(format!("{name} is not a variable of this polynomial's ring"));
        Ok(Some(ring.index(&name).ok_or_else(missing)?))
    }

    /// Replaces the variable `used[i]` by `values[i]`, where there is one. Returns `None` if a value is foreign.
    fn substituted<'py>(
        &self,
        py: Python<'py>,
        used: &[u32],
        values: &[Option<Object<'py>>],
    ) -> Result<Option<Object<'py>>> {
        let mut given = Vec::new();
        for (&variable, value) in used
            .iter()
            .zip(values)
            .filter_map(|(variable, value)| Some((variable, value.as_ref()?)))
        {
            let Some(operand) = Operand::of(value)? else { return Ok(None) };
            given.push((variable, operand));
        }
        let (own, is_whole) = (self.ring.bind(py), given.len() == used.len());
        let mut rings = given.iter().filter_map(|(_, operand)| match operand {
            Operand::Element(value) => Some(value.ring.bind(py)),
            Operand::Bit(_) => None,
        });
        let first = if is_whole { rings.next() } else { Some(own) };
        let Some(first) = first else {
            let is_one = |variable| {
                used.binary_search(&variable)
                    .is_ok_and(|i| matches!(given[i].1, Operand::Bit(true)))
            };
            let ones = Vec::from_iter(used.iter().copied().filter(|&variable| is_one(variable)));
            let value = self
                .poly
                .run(py, |p, _| Ok(p.evaluate(|variable| ones.binary_search(&variable).is_ok())))?;
            return element(own, own.get().constant(value)?, false).map(Some);
        };
        let unrelated = || {
            PyTypeError::new_err(
                "no ring among those of the polynomial and its values has all the others' variables",
            )
        };
        let ring = rings.try_fold(first.clone(), |ring, next| {
            Ok::<_, crate::Failure>(join(&ring, next)?.ok_or_else(unrelated)?)
        })?;
        self.replaced(&given, &ring).map(Some)
    }

    fn replaced<'py>(
        &self,
        given: &[(u32, Operand)],
        ring: &Bound<'py, RingCore>,
    ) -> Result<Object<'py>> {
        let values: Vec<Poly> =
            given.iter().map(|(_, value)| value.within(ring)).collect::<Result<_>>()?;
        let names =
            Vec::from_iter(given.iter().map(|&(variable, _)| self.poly.variables().name(variable)));
        let pairs =
            Vec::from_iter(names.iter().zip(&values).map(|(name, value)| (&**name, &**value)));
        let (p, target) = (&self.poly, &ring.get().ring);
        let result = compute(ring.py(), Poly::are_long(values.iter().chain([p])), |context| {
            values.iter().try_for_each(|value| value.settle())?;
            let result = p.substitute(&pairs, context)?;
            if result.ring() == *target { Ok(result) } else { result.in_ring(target, context) }
        })?;
        element(ring, result.into(), false)
    }

    /// As [`Self::substituted`], but the result is Python's 0 or 1 where it is in Sage. That is when `all` the values that
    /// were given include a polynomial that is not constant, and the constants alone leave no variable.
    fn substituted_as_in_sage<'py>(
        &self,
        py: Python<'py>,
        used: &[u32],
        values: &[Option<Object<'py>>],
        mut all: impl Iterator<Item = Object<'py>>,
    ) -> Result<Option<Object<'py>>> {
        let is_polynomial = |value: &Object| {
            value.cast::<Self>().is_ok_and(|p| p.get().deg().is_ok_and(|degree| degree > 0))
        };
        let result = self.substituted(py, used, values)?;
        let is_constant =
            |result: &Option<Object>| result.as_ref().is_some_and(|p| !is_polynomial(p));
        if self.is_monomial || !all.any(|value| is_polynomial(&value)) || !is_constant(&result) {
            return Ok(result);
        }
        let constants =
            listed(values.iter().map(|value| value.clone().filter(|value| !is_polynomial(value))))?;
        if !is_constant(&self.substituted(py, used, &constants)?) {
            return Ok(result);
        }
        Ok(Some(py.get_type::<PyInt>().call1((result,))?))
    }

    /// Returns the value that some dictionaries give each variable in `used`. It is `None` if a key is foreign.
    fn by_keys<'py>(
        &self,
        used: &[u32],
        mappings: [Option<&Bound<'py, PyDict>>; 2],
    ) -> Result<Option<Vec<Option<Object<'py>>>>> {
        let mut values = listed(used.iter().map(|_| None))?;
        for (key, value) in mappings.into_iter().flatten().flatten() {
            let Some(variable) = self.key(&key)? else { return Ok(None) };
            if let Ok(i) = used.binary_search(&variable) {
                values[i] = Some(value);
            }
        }
        Ok(Some(values))
    }
}

#[pymethods]
impl Element {
    /// Returns the polynomial with variables replaced, all at the same time. Give them in a dictionary, by keyword,
    /// or both.
    #[pyo3(signature = (in_dict=None, **named))]
    fn subs<'py>(
        this: &Bound<'py, Self>,
        in_dict: Option<&Bound<'py, PyDict>>,
        named: Option<&Bound<'py, PyDict>>,
    ) -> Result<Object<'py>> {
        // As in Sage, the dictionary has the last word.
        let (own, mappings) = (this.get(), [named, in_dict]);
        let (used, all) = (
            own.poly()?.support(),
            mappings.into_iter().flatten().flatten().map(|(_, value)| value),
        );
        let found = match own.by_keys(&used, mappings)? {
            Some(values) => own.substituted_as_in_sage(this.py(), &used, &values, all)?,
            None => None,
        };
        found.map_or_else(|| helper(this.py(), "call", (this, "subs", (in_dict,), named)), Ok)
    }

    /// Evaluates the polynomial at a value for each of the ring's variables in turn, or for some of them by name.
    #[pyo3(signature = (*values, **named))]
    fn __call__<'py>(
        this: &Bound<'py, Self>,
        values: &Bound<'py, PyTuple>,
        named: Option<&Bound<'py, PyDict>>,
    ) -> Result<Object<'py>> {
        let (py, own) = (this.py(), this.get());
        let (used, vars) = (own.poly()?.support(), own.ring.get().ring.vars() as usize);
        // A monomial needs values only up to its last variable.
        let covers_monomial =
            own.is_monomial && used.last().is_none_or(|&last| (last as usize) < values.len());
        let found = match values.len() {
            0 => {
                let values = own.by_keys(&used, [named, None])?.unwrap_or_default();
                let is_foreign = |value: &Option<Object>| {
                    value.as_ref().is_some_and(|value| !value.is_instance_of::<Self>())
                };
                if !own.is_monomial && named.is_some() && values.iter().all(is_foreign) {
                    return helper(py, "at_numbers", (this, values, named));
                }
                own.substituted(py, &used, &values)?
            }
            _ if named.is_some_and(|named| !named.is_empty()) => {
                return Err(invalid("give the values by position or by name, not both"));
            }
            given if given == vars || covers_monomial => {
                let chosen = Vec::from_iter(
                    used.iter().map(|&variable| values.get_item(variable as usize).ok()),
                );
                own.substituted_as_in_sage(py, &used, &chosen, values.iter())?
            }
            given => {
                return Err(invalid(format!(
                    "the ring has {vars} variables, and {given} values are given"
                )));
            }
        };
        found.map_or_else(|| helper(py, "call", (this, "__call__", values, named)), Ok)
    }
}
