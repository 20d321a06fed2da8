//! The class `Anf`.

use crate::arrays::{Words, reading};
use crate::convert::{self, Count, LONG, bit, constant, parity, polynomial};
use crate::ring::{self, Ring};
use crate::{Result, compute, invalid, pickle};
use multanf::{Context, DenseAnf, Error, Limit, Polynomial, SparseAnf};
use numpy::PyArray1;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyMapping, PyString, PyTuple};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

/// A Boolean function in algebraic normal form: a polynomial over GF(2) with x*x == x.
///
/// `value` is a text, an integer, or a polynomial of Sage's or sympy's. `vars` fixes the variables
/// and their order. `dialect` is "sage", "bosphorus", "libfes", "paper", "sympy", "mq", "magma",
/// "wdsat", "msolve" or "indices", for a text that is ambiguous. A doubtful text gives a UserWarning.
/// An Anf is immutable, and picks dense, sparse or bounded storage itself.
///
/// >>> Anf("x0 + 1") * Anf("x0 + x1")
/// x0*x1 + x1
#[pyclass(frozen, module = "multanf")]
pub(crate) struct Anf(pub(crate) Arc<Polynomial>);

impl From<Polynomial> for Anf {
    fn from(p: Polynomial) -> Self {
        Self(Arc::new(p))
    }
}

impl Anf {
    pub(crate) fn from_dense(p: DenseAnf, ring: Option<Ring>) -> Result<Self> {
        let ring = ring.unwrap_or(Ring::Count(p.vars()));
        let count = ring.count();
        if count != p.vars() {
            return Err(invalid(format!(
                "vars has {count} variables, and the table has {}",
                p.vars()
            )));
        }
        Ok(ring.name(p)?.into())
    }

    /// The names of the variables that occur.
    fn names(&self) -> Vec<std::borrow::Cow<'_, str>> {
        self.0.support().into_iter().map(|variable| self.0.variables().name(variable)).collect()
    }

    /// The other operand of an operator, if it is an `Anf` or an integer.
    fn operand(other: &Bound<PyAny>) -> Option<Arc<Polynomial>> {
        other
            .cast::<Self>()
            .map(|other| other.get().0.clone())
            .ok()
            .or_else(|| Some(Arc::new(constant(parity(other)?))))
    }

    fn binary(
        &self,
        other: &Bound<PyAny>,
        operation: fn(&Polynomial, &Polynomial, &Context) -> multanf::Result<Polynomial>,
    ) -> Result<Py<PyAny>> {
        let py = other.py();
        let Some(other) = Self::operand(other) else { return Ok(py.NotImplemented()) };
        Ok(self.with(py, &other, operation)?.into_py_any(py)?)
    }

    fn with(
        &self,
        py: Python,
        other: &Polynomial,
        operation: impl FnOnce(&Polynomial, &Polynomial, &Context) -> multanf::Result<Polynomial> + Send,
    ) -> Result<Self> {
        let [p, q] = [&self.0, other].map(words_in);
        let long = p.saturating_mul(q.max(1)).max(q) >= LONG * 16;
        compute(py, long, |context| operation(&self.0, other, context)).map(Self::from)
    }

    fn compute<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce(&Polynomial, &Context) -> multanf::Result<T> + Send,
    ) -> Result<T> {
        compute(py, words_in(&self.0) >= LONG, |context| work(&self.0, context))
    }
}

/// About how many words it takes, which tells a long call from a short one.
fn words_in(p: &Polynomial) -> usize {
    p.stored_bytes() / 8
}

#[pymethods]
impl Anf {
    #[new]
    #[pyo3(signature = (value=None, vars=None, *, dialect=None))]
    fn new(
        value: Option<&Bound<PyAny>>,
        vars: Option<Ring>,
        dialect: Option<&str>,
    ) -> Result<Self> {
        value.map_or_else(
            || Ok(constant(false).into()),
            |value| polynomial(value, vars, dialect).map(Self),
        )
    }

    /// The function with this truth table: a sequence whose entry i is f(i), or hex or binary as
    /// Sage writes it. `base` is "hex" or "bin", for a text of only 0 and 1. `vars` names the variables.
    #[staticmethod]
    #[pyo3(signature = (table, vars=None, *, base=None))]
    fn from_truth_table(
        table: &Bound<PyAny>,
        vars: Option<Ring>,
        base: Option<&str>,
    ) -> Result<Self> {
        let (values, own) = convert::truth_table(table, base)?;
        let vars = vars.or(own.map(|own| Ring::Listed(own.into())));
        Self::from_dense(
            compute(table.py(), values.words().len() >= LONG, |context| values.into_anf(context))?,
            vars,
        )
    }

    /// The polynomial whose coefficients are the bits of a uint64 array. `vars` is needed below 6 variables.
    #[staticmethod]
    #[pyo3(signature = (words, vars=None))]
    fn from_words(words: &Bound<PyAny>, vars: Option<Ring>) -> Result<Self> {
        let words = reading(words)?;
        let words = words.words()?;
        let count = match &vars {
            Some(ring) => ring.count(),
            None => crate::arrays::vars_of(words, None)?,
        };
        Self::from_dense(DenseAnf::from_words(count, words)?, vars)
    }

    /// The coefficients as a uint64 array: bit m is that of the monomial of the variables set in m.
    #[pyo3(signature = (vars=None))]
    fn words<'py>(&self, py: Python<'py>, vars: Option<Ring>) -> Result<Bound<'py, PyArray1<u64>>> {
        let (p, _) = compute(py, true, |context| ring::dense(&self.0, vars.as_ref(), context))?;
        crate::arrays::new_array(py, p.words().len(), |out| {
            out.copy_from_slice(p.words());
            Ok(())
        })
    }

    /// The truth table: a list whose entry i is f(i), or with `base` "hex" or "bin" a text as Sage
    /// writes it. The first variable is the low bit of i. `vars` is a number of variables or their names.
    #[pyo3(signature = (vars=None, *, base=None))]
    fn truth_table(&self, py: Python, vars: Option<Ring>, base: Option<&str>) -> Result<Py<PyAny>> {
        let table = compute(py, true, |context| {
            ring::dense(&self.0, vars.as_ref(), context)?.0.into_table(context)
        })?;
        let (most, size) = (crate::settings::context()?.limits().max_terms, 1u64 << table.vars());
        if size / if base.is_some() { 16 } else { 1 } > most as u64 {
            return Err(Error::Limit { limit: Limit::Terms, most }.into());
        }
        Ok(match convert::base(base)? {
            None => Vec::from_iter((0..size).map(|x| u16::from(table.evaluate(x)))).into_py_any(py),
            Some(multanf::text::Base::Hex) => py.detach(|| table.to_string()).into_py_any(py),
            Some(multanf::text::Base::Binary) => py.detach(|| format!("{table:b}")).into_py_any(py),
            Some(_) => return Err(invalid("a truth table is hex or bin")),
        }?)
    }

    /// The degree, or None for the zero polynomial.
    fn degree(&self) -> Option<u32> {
        self.0.degree()
    }

    /// The number of monomials.
    fn terms(&self) -> u64 {
        self.0.terms()
    }

    /// The names of the variables that occur.
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.names())
    }

    /// The monomials in the order they print in, each a tuple of names. The constant 1 is ().
    fn monomials<'py>(&self, py: Python<'py>) -> Result<Vec<Bound<'py, PyTuple>>> {
        let p = self.compute(py, |p, context| Ok(p.to_sparse(context)?.into_owned()))?;
        let (used, names) = (
            p.variables(),
            Vec::from_iter(self.names().iter().map(|name| PyString::new(py, name))),
        );
        let tuple = |monomial: multanf::Monomial| {
            PyTuple::new(
                py,
                Vec::from_iter(
                    monomial
                        .map(|variable| &names[used.partition_point(|&other| other < variable)]),
                ),
            )
        };
        Ok(p.monomials().map(tuple).collect::<PyResult<_>>()?)
    }

    /// The value, 0 or 1, at a point: a mapping from variables to bits, a sequence of bits, or an
    /// integer whose bit i is variable i.
    fn evaluate(&self, point: &Bound<PyAny>) -> Result<u8> {
        let (used, variables) = (self.0.support(), self.0.variables());
        let mut values = vec![None; used.len()];
        let mut set = |variable: Option<u32>, value: bool| {
            variable
                .and_then(|variable| used.binary_search(&variable).ok())
                .into_iter()
                .for_each(|i| values[i] = Some(value))
        };
        if let Ok(mapping) = point.cast::<PyMapping>() {
            for item in mapping.items()? {
                set(variables.index(&item.get_item(0)?.str()?.to_cow()?), bit(&item.get_item(1)?)?);
            }
        } else if let Ok(items) = point.try_iter() {
            for (variable, item) in (0..).zip(items) {
                set(Some(variable), bit(&item?)?);
            }
        } else if parity(point).is_some() && point.ge(0)? {
            let point = point.call_method0("__index__")?;
            for &variable in &used {
                set(Some(variable), parity(&point.rshift(variable)?) == Some(true));
            }
        } else {
            return Err(invalid(
                "a point is a mapping, a sequence or an integer that is not negative",
            ));
        }
        if let Some(missing) = values.iter().position(Option::is_none) {
            return Err(invalid(format!("{} has no value", variables.name(used[missing]))));
        }
        self.compute(point.py(), |p, _| {
            Ok(p.evaluate(|variable| {
                used.binary_search(&variable).is_ok_and(|i| values[i] == Some(true))
            })
            .into())
        })
    }

    /// `p(0, 1, 1)` and `p(a=1, b=0)` are short for `evaluate`, as is `p(point)`.
    #[pyo3(signature = (*values, **named))]
    fn __call__(&self, values: &Bound<PyTuple>, named: Option<&Bound<PyDict>>) -> Result<u8> {
        match (values.len(), named) {
            (0, Some(named)) => self.evaluate(named),
            (_, Some(_)) => Err(invalid("give the values by position or by name, not both")),
            (1, None) if values.get_item(0)?.try_iter().is_ok() => {
                self.evaluate(&values.get_item(0)?)
            }
            _ => self.evaluate(values),
        }
    }

    /// With variables replaced, all at the same time, by polynomials, texts or constants.
    /// They come as a mapping, by keyword, or both.
    #[pyo3(signature = (values=None, /, **named))]
    fn substitute(
        &self,
        py: Python,
        values: Option<&Bound<PyAny>>,
        named: Option<&Bound<PyDict>>,
    ) -> Result<Self> {
        let mut given = Vec::new();
        for mapping in values.into_iter().chain(named.map(|named| named.as_any())) {
            for item in mapping
                .cast::<PyMapping>()
                .map_err(|_| invalid("expected a mapping from variables to values"))?
                .items()?
            {
                let name = item.get_item(0)?.str()?.to_string();
                multanf::text::Variables::new([&name])?;
                given.push((name, polynomial(&item.get_item(1)?, None, None)?));
            }
        }
        compute(py, true, |context| {
            let values =
                Vec::from_iter(given.iter().map(|(name, value)| (name.as_str(), &**value)));
            self.0.substitute(&values, context).map(Self::from)
        })
    }

    /// The product with a polynomial, a text or a constant. With `max_degree`, only its terms up to
    /// that degree, which costs far less where the others are many.
    ///
    /// >>> Anf("a*b + c + 1").mul("a + c", max_degree=2)
    /// a*b + a*c + a
    #[pyo3(signature = (other, max_degree=None))]
    fn mul(&self, other: &Bound<PyAny>, max_degree: Option<Count>) -> Result<Self> {
        let most = max_degree.map(|most| u32::try_from(most.0).unwrap_or(u32::MAX));
        self.with(other.py(), &*polynomial(other, None, None)?, |p, q, context| match most {
            Some(most) => p.mul_truncated(q, most, context),
            None => p.try_mul(q, context),
        })
    }

    fn __add__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.binary(other, Polynomial::try_add)
    }

    fn __radd__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__add__(other)
    }

    fn __sub__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__add__(other)
    }

    fn __rsub__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__add__(other)
    }

    fn __mul__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.binary(other, Polynomial::try_mul)
    }

    fn __rmul__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__mul__(other)
    }

    fn __neg__(&self) -> Self {
        Self(self.0.clone())
    }

    fn __pow__(&self, exponent: Count, modulus: Option<&Bound<PyAny>>) -> Result<Self> {
        match (exponent.0, modulus) {
            (_, Some(_)) => Err(invalid("a power of a polynomial takes no modulus")),
            (0, _) => Ok(Polynomial::new(SparseAnf::one(), self.0.variables())?.into()),
            _ => Ok(self.__neg__()),
        }
    }

    fn __eq__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        let py = other.py();
        let equal = match Self::operand(other) {
            None => return Ok(py.NotImplemented()),
            // Equal values must hash alike, so 2 is not 0 here.
            Some(_) if !other.is_instance_of::<Self>() && bit(other).is_err() => false,
            Some(other) => self.compute(py, |p, context| p.try_eq(&other, context))?,
        };
        Ok(equal.into_py_any(py)?)
    }

    fn __hash__(&self, py: Python) -> Result<u64> {
        self.compute(py, |p, _| {
            Ok(match p.degree() {
                // A constant equals an integer, and so must hash as it does.
                None | Some(0) => p.terms(),
                _ => BuildHasherDefault::<DefaultHasher>::default().hash_one(p),
            })
        })
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __int__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyInt>> {
        if self.degree() > Some(0) {
            Err(invalid("the polynomial is not a constant"))
        } else {
            Ok(PyInt::new(py, self.terms()))
        }
    }

    fn __str__(&self, py: Python) -> Result<String> {
        self.compute(py, |p, context| match context.limits().max_terms {
            most if p.terms() > most as u64 => Err(Error::Limit { limit: Limit::Terms, most }),
            _ => Ok(p.to_string()),
        })
    }

    fn __repr__(&self, py: Python) -> Result<String> {
        const MOST_SHOWN: u64 = 10_000;
        if self.terms() > MOST_SHOWN {
            Ok(format!("<Anf of {} terms and degree {}>", self.terms(), self.degree().unwrap_or(0)))
        } else {
            self.__str__(py)
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        pickle::reduce(py, &self.0)
    }
}

/// Generators: `x0` to x(n-1) for a number n, or the variables of the given names in that order.
///
/// >>> a, b = variables("a, b")
/// >>> (a + 1) * b
/// a*b + b
#[pyfunction]
pub(crate) fn variables<'py>(py: Python<'py>, vars: Ring) -> Result<Bound<'py, PyTuple>> {
    let most = crate::settings::context()?.limits().max_vars;
    if vars.count() as usize > most {
        return Err(Error::Limit { limit: Limit::Vars, most }.into());
    }
    let generators = (0..vars.count()).map(|i| vars.name(SparseAnf::variable(i)).map(Anf::from));
    Ok(PyTuple::new(py, generators.collect::<multanf::Result<Vec<_>>>()?)?)
}

/// All the polynomials of a file's contents, given as text or bytes, gzipped or not. The options are those of `Anf`.
#[pyfunction]
#[pyo3(signature = (text, vars=None, *, dialect=None))]
pub(crate) fn parse(
    text: &Bound<PyAny>,
    vars: Option<Ring>,
    dialect: Option<&str>,
) -> Result<Vec<Anf>> {
    let options = convert::options(vars, dialect, false)?;
    let all = match text.cast::<PyString>() {
        Ok(string) => crate::reading::polynomials(text.py(), string.to_cow()?.as_bytes(), &options),
        Err(_) => crate::reading::polynomials(
            text.py(),
            text.extract().map_err(|_| invalid("expected a str or bytes"))?,
            &options,
        ),
    };
    Ok(all?.into_iter().map(Anf::from).collect())
}
