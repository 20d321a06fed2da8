//! The methods of `Ring`, and generators in no ring.

use crate::arguments::convert::{operand, polynomial};
use crate::arguments::vars::Vars;
use crate::calls::large;
use crate::calls::settings::within_limit;
use crate::classes::{Anf, Ring};
use crate::numbers::Count;
use crate::poly::Poly;
use crate::{Result, invalid};
use multanf::SparseAnf;
use multanf::text::Variables;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyString, PyTuple};
use std::hash::{DefaultHasher, Hash, Hasher};

#[pymethods]
impl Ring {
    #[new]
    #[pyo3(signature = (vars, names=None))]
    fn new(vars: Vars, names: Option<Vars>) -> Result<Self> {
        let named = match (&vars, names.map(|names| names.ring())) {
            (_, None) => vars,
            (&Vars::Count(count), Some(names)) if names.vars() == count => Vars::Named(names),
            (&Vars::Count(count), Some(names)) if names.vars() == 1 => {
                let stem = String::from_iter(names.names());
                Vars::listed(Variables::new(
                    (0..within_limit(count)?).map(|i| format!("{stem}{i}")),
                )?)
            }
            _ => return Err(invalid("names follow a number, and are one stem or that many names")),
        };
        named.declared().map(Self)
    }

    /// Returns its variables, as polynomials.
    fn gens<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let generators =
            (0..within_limit(self.0.vars())?).map(|i| Ok(Anf::from(self.0.variable(i)?)));
        large::tuple(py, generators)
    }

    /// Returns one of its variables, as a polynomial.
    #[pyo3(name = "gen", signature = (index=Count(0)), text_signature = "($self, index=0)")]
    fn generator(&self, index: Count) -> Result<Anf> {
        Ok(self.0.variable(index.small())?.into())
    }

    /// Returns the number of variables.
    fn ngens(&self) -> u32 {
        self.0.vars()
    }

    /// Returns the names of the variables.
    fn variable_names<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        within_limit(self.0.vars())?;
        large::tuple(py, self.0.names().map(|name| large::name(py, &name)))
    }

    /// Returns the constant 0.
    fn zero(&self) -> Result<Anf> {
        Ok(self.0.polynomial(SparseAnf::zero())?.into())
    }

    /// Returns the constant 1.
    fn one(&self) -> Result<Anf> {
        Ok(self.0.polynomial(SparseAnf::one())?.into())
    }

    fn __call__(&self, value: &Bound<PyAny>) -> Result<Anf> {
        polynomial(value, Some(Vars::Named(self.0.clone())), None).map(Anf::from)
    }

    fn __contains__(&self, value: &Bound<PyAny>) -> Result<bool> {
        let Some(p) = operand(value).unwrap_or(None) else { return Ok(false) };
        p.settle()?;
        Ok(p.support()
            .into_iter()
            .all(|variable| self.0.index(&p.variables().name(variable)).is_some()))
    }

    fn __len__(&self) -> usize {
        self.0.vars() as usize
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(self.gens(py)?.try_iter()?)
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.0.vars(), self.0.names().next()).hash(&mut hasher);
        hasher.finish()
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyString>> {
        if self.0 == multanf::Ring::indexed(self.0.vars()) {
            return large::name(py, &format!("Ring({})", self.0.vars()));
        }
        let names = PyString::new(py, ", ").call_method1("join", (self.variable_names(py)?,))?;
        Ok(PyString::new(py, "Ring('{}')").call_method1("format", (names,))?.str()?)
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyTuple>,)> {
        self.variable_names(py).map(|names| (names,))
    }
}

/// Returns a tuple of variables. Given names, they are those of `Ring(names)`. Given a number n, they are `x0` to
/// x(n-1) in no fixed ring, so a polynomial's truth table ends at its own highest variable, unlike in `Ring(n)`.
///
/// >>> a, b = variables("a, b")
/// >>> (a + 1) * b
/// a*b + b
#[pyfunction]
pub(crate) fn variables<'py>(py: Python<'py>, vars: Vars) -> Result<Bound<'py, PyTuple>> {
    let Vars::Count(count) = vars else { return Ring(vars.ring()).gens(py) };
    let open = |i| Anf::from(Poly::in_family(count, SparseAnf::variable(i).into()));
    large::tuple(py, (0..within_limit(count)?).map(open).map(Ok))
}
