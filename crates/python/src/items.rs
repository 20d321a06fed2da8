//! The items of `variables()` and `monomials()`: strings and tuples that stand for polynomials.

use crate::calls::large;
use crate::classes::{Anf, core};
use crate::poly::Poly;
use crate::{Failure, LONG, Result, compute, invalid};
use multanf::internal::{collect, identity};
use multanf::text::Variables;
use multanf::{Polynomial, SparseAnf};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyString, PyTuple, PyType};

/// Defines a function that gives a class of `multanf._items`.
macro_rules! class {
    ($function:ident, $name:literal) => {
        fn $function(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
            static TYPE: PyOnceLock<Py<PyType>> = PyOnceLock::new();
            TYPE.import(py, "multanf._items", $name)
        }
    };
}

class!(variable_type, "Variable");
class!(bracketed_type, "BracketedVariable");
class!(monomial_type, "Monomial");
class!(one_type, "One");

/// Returns the polynomial that a value of either of those types stands for.
pub(crate) fn from_item(value: &Bound<PyAny>) -> Result<Option<Poly>> {
    let py = value.py();
    let names = if value.is_instance_of::<PyString>() && value.is_instance(variable_type(py)?)? {
        vec![value.extract::<String>()?]
    } else if value.is_instance_of::<PyTuple>() && value.is_instance(monomial_type(py)?)? {
        value.extract()?
    } else {
        return Ok(None);
    };
    let term = |variables: &Variables| {
        let term = names.iter().map(|name| variables.index(name)).collect::<Option<Vec<_>>>();
        term.map(|term| SparseAnf::from_monomials([term])).transpose()
    };
    if let Some(one) = value.getattr_opt(intern!(py, "_one"))?.as_ref().and_then(core)
        && let Some(term) = term(one.variables())?
    {
        return one.sibling(term).map(Some);
    }
    // A caller has made this item, so it has no ring.
    let variables = Variables::infer(names.iter().map(String::as_str));
    let term = term(&variables)?.unwrap_or_default();
    Ok(Some(Polynomial::new(term, &variables.into())?.into()))
}

/// Returns the name of a variable, which is given as one or as its name.
pub(crate) fn name_of(variable: &Bound<PyAny>) -> Result<String> {
    if let Some(name) = core(variable).and_then(Poly::as_name) {
        return Ok(name);
    }
    Ok(Variables::new([variable.str()?.to_cow()?])?.name(0).into_owned())
}

/// Gives an item its ring, as that ring's constant 1.
fn in_ring<'py>(item: Bound<'py, PyAny>, one: &Bound<'py, Anf>) -> Result<Bound<'py, PyAny>> {
    item.setattr(intern!(one.py(), "_one"), one)?;
    Ok(item)
}

/// Some of a polynomial's variables.
pub(crate) fn variables<'py>(
    py: Python<'py>,
    p: &Poly,
    which: &[u32],
) -> Result<Vec<Bound<'py, PyAny>>> {
    let one = Bound::new(py, Anf::from(p.one()?))?;
    let item = |&variable| {
        let name = p.variables().name(variable);
        let kind = if identity(&name) == name { variable_type(py)? } else { bracketed_type(py)? };
        in_ring(kind.call1((name,))?, &one)
    };
    collect(which.iter().map(item))
}

pub(crate) fn monomials<'py>(py: Python<'py>, p: &Poly) -> Result<Bound<'py, PyList>> {
    let terms = compute(py, p.stored_bytes() >= 8 * LONG, |context| p.to_sparse(context))?;
    let (used, kind) = (terms.variables(), monomial_type(py)?);
    let names = variables(py, p, &used)?;
    let item = |monomial: multanf::Monomial| {
        let name = |variable| &names[used.partition_point(|&other| other < variable)];
        match Vec::from_iter(monomial.map(name)) {
            none if none.is_empty() => {
                in_ring(one_type(py)?.call0()?, &Bound::new(py, Anf::from(p.one()?))?)
            }
            names => Ok(kind.call1((PyTuple::new(py, names)?,))?),
        }
    };
    large::list(py, terms.monomials().map(item))
}

/// The argument `among`: variables or their names, one variable, a ring, or a list in a text.
pub(crate) struct Among(Vec<String>);

impl Among {
    pub(crate) fn names(&self) -> Vec<&str> {
        self.0.iter().map(String::as_str).collect()
    }
}

impl FromPyObject<'_, '_> for Among {
    type Error = Failure;
    fn extract(value: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        if let Ok(list) = value.cast::<PyString>() {
            return Ok(Self(
                list.to_cow()?.parse::<Variables>()?.names().unwrap_or_default().into(),
            ));
        }
        if core(&value).is_some() {
            return Ok(Self(vec![name_of(&value)?]));
        }
        let variables =
            value.try_iter().map_err(|_| invalid("among takes variables or their names"))?;
        collect(variables.map(|variable| name_of(&variable?))).map(Self)
    }
}
