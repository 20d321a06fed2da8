//! The items of `variables()` and `monomials()`: strings and tuples that stand for polynomials.

use crate::Result;
use crate::poly::Poly;
use multanf::text::Variables;
use multanf::{Polynomial, SparseAnf};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyString, PyTuple, PyType};

/// The subclass of `str` that `Anf.variables` gives.
fn variable_type(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static TYPE: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    TYPE.import(py, "multanf._items", "Variable")
}

/// The subclass of `tuple` that `Anf.monomials` gives.
fn monomial_type(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static TYPE: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    TYPE.import(py, "multanf._items", "Monomial")
}

/// The polynomial that a value of either of those types stands for.
pub(crate) fn from_item(value: &Bound<PyAny>) -> Result<Option<Poly>> {
    let py = value.py();
    let names = if value.is_instance_of::<PyString>() && value.is_instance(variable_type(py)?)? {
        vec![value.extract::<String>()?]
    } else if value.is_instance_of::<PyTuple>() && value.is_instance(monomial_type(py)?)? {
        value.extract()?
    } else {
        return Ok(None);
    };
    let variables = Variables::infer(names.iter().map(String::as_str));
    let term = SparseAnf::from_monomials([names.iter().filter_map(|name| variables.index(name))])?;
    Ok(Some(Polynomial::new(term, &variables.into())?.into()))
}

/// The name of a variable, which is given as one or as its name.
pub(crate) fn name_of(variable: &Bound<PyAny>) -> Result<String> {
    Ok(Variables::new([variable.str()?.to_cow()?])?.name(0).into_owned())
}

/// Some of a polynomial's variables.
pub(crate) fn variables<'py>(
    py: Python<'py>,
    p: &Poly,
    which: &[u32],
) -> Result<Vec<Bound<'py, PyAny>>> {
    let item = |&variable| Ok(variable_type(py)?.call1((p.variables().name(variable),))?);
    which.iter().map(item).collect()
}

pub(crate) fn monomials<'py>(py: Python<'py>, p: &Poly) -> Result<Vec<Bound<'py, PyAny>>> {
    let terms = p.run(py, |p, context| Ok(p.to_sparse(context)?.into_owned()))?;
    let (used, kind) = (terms.variables(), monomial_type(py)?);
    let names = variables(py, p, &used)?;
    let tuple = |monomial: multanf::Monomial| {
        py.check_signals()?;
        let names =
            monomial.map(|variable| &names[used.partition_point(|&other| other < variable)]);
        Ok(kind.call1((PyTuple::new(py, Vec::from_iter(names))?,))?)
    };
    terms.monomials().map(tuple).collect()
}
