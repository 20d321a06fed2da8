//! Monomials and variables as Python values, in and out.

use crate::anf::Anf;
use crate::convert::{constant, polynomial};
use crate::ring::Vars;
use crate::{Result, compute, invalid};
use multanf::text::Variables;
use multanf::{Polynomial, SparseAnf};
use numpy::{PyArray2, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyString, PyTuple, PyType};
use std::collections::HashMap;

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
pub(crate) fn from_item(value: &Bound<PyAny>) -> Result<Option<Polynomial>> {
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
    Ok(Some(Polynomial::new(term, &variables.into())?))
}

/// The name of a variable, which is given as one or as its name.
pub(crate) fn name_of(variable: &Bound<PyAny>) -> Result<String> {
    Ok(Variables::new([variable.str()?.to_cow()?])?.name(0).into_owned())
}

pub(crate) fn variables<'py>(py: Python<'py>, p: &Polynomial) -> Result<Vec<Bound<'py, PyAny>>> {
    let item = |variable| Ok(variable_type(py)?.call1((p.variables().name(variable),))?);
    p.support().into_iter().map(item).collect()
}

pub(crate) fn tuples<'py>(
    py: Python<'py>,
    p: &Polynomial,
    terms: &SparseAnf,
) -> Result<Vec<Bound<'py, PyAny>>> {
    let (used, names, kind) = (terms.variables(), variables(py, p)?, monomial_type(py)?);
    let tuple = |monomial: multanf::Monomial| {
        py.check_signals()?;
        let names =
            monomial.map(|variable| &names[used.partition_point(|&other| other < variable)]);
        Ok(kind.call1((PyTuple::new(py, Vec::from_iter(names))?,))?)
    };
    terms.monomials().map(tuple).collect()
}

/// An iterator over a polynomial's terms.
#[pyclass(module = "multanf")]
pub(crate) struct Terms(pub(crate) Box<dyn Iterator<Item = Anf> + Send + Sync>);

#[pymethods]
impl Terms {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self, py: Python) -> PyResult<Option<Anf>> {
        py.check_signals().map(|()| self.0.next())
    }
}

/// The sum of monomials that are each a polynomial, a text, or variables by name or by number.
pub(crate) fn sum(monomials: &Bound<PyAny>, vars: Option<Vars>) -> Result<Polynomial> {
    let (py, ring) = (monomials.py(), vars.as_ref().map(crate::ring::declared).transpose()?);
    let refused = || {
        invalid(
            "expected monomials, each a polynomial or a sequence of variables, such as [(0, 1), ()]",
        )
    };
    let (mut ids, mut terms, mut whole) =
        (HashMap::<String, u32>::new(), Vec::new(), constant(false));
    let items = monomials.try_iter().ok().filter(|_| !monomials.is_instance_of::<PyString>());
    for monomial in items.ok_or_else(refused)? {
        let monomial = py.check_signals().and(monomial)?;
        if monomial.is_instance_of::<Anf>()
            || monomial.is_instance_of::<PyString>()
            || monomial.hasattr("parent")?
        {
            let term = polynomial(&monomial, None, None)?;
            compute(py, false, |context| whole.try_add_assign(&term, context))?;
            continue;
        }
        let mut term = Vec::new();
        for variable in monomial.try_iter().map_err(|_| refused())? {
            let variable = variable?;
            let name = match (variable.extract::<u32>(), &ring) {
                (Ok(index), Some(ring)) => ring.variable(index)?.to_string(),
                (Ok(index), None) => format!("x{index}"),
                (Err(_), _) => variable.str()?.to_string(),
            };
            let next = ids.len() as u32;
            term.push(*ids.entry(name).or_insert(next));
        }
        terms.push(term);
    }
    let mut names = vec![String::new(); ids.len()];
    for (name, id) in ids {
        names[id as usize] = Variables::new([name])?.name(0).into_owned();
    }
    compute(py, true, |context| {
        let variables = Variables::infer(names.iter().map(String::as_str));
        let numbers = Vec::from_iter(names.iter().filter_map(|name| variables.index(name)));
        let terms = terms.iter().map(|term| term.iter().map(|&id| numbers[id as usize]));
        let sum = Polynomial::new(SparseAnf::from_monomials(terms)?, &variables.into())?
            .try_add(&whole, context)?;
        ring.map_or(Ok(None), |ring| sum.in_ring(&ring, context).map(Some))?
            .unwrap_or(sum)
            .compact(context)
    })
}

/// The coefficients of a system as a uint8 array with a row for each polynomial, and the monomial of each
/// column. The columns are the monomials that occur, in the order that they print in.
///
/// >>> coefficient_matrix(["a*b + 1", "a + 1"])[1]
/// [a*b, a, 1]
#[pyfunction]
pub(crate) fn coefficient_matrix<'py>(
    system: &Bound<'py, PyAny>,
) -> Result<(Bound<'py, PyAny>, Vec<Anf>)> {
    let is_one = system.is_instance_of::<Anf>() || system.is_instance_of::<PyString>();
    let items = system
        .try_iter()
        .ok()
        .filter(|_| !is_one)
        .ok_or_else(|| invalid("expected a list of polynomials"))?;
    let (py, system) =
        (system.py(), items.map(|p| polynomial(&p?, None, None)).collect::<Result<Vec<_>>>()?);
    let (rows, columns) = compute(py, true, |context| {
        let matrix =
            Polynomial::coefficient_matrix(&Vec::from_iter(system.iter().map(|p| &**p)), context)?;
        Ok((matrix.rows, Vec::from_iter(matrix.columns.monomials(context)?.map(Anf::from))))
    })?;
    let array =
        py.import("numpy")?.call_method1("zeros", ((rows.len(), columns.len()), "uint8"))?;
    let mut entries = array.cast::<PyArray2<u8>>().map_err(PyErr::from)?.readwrite();
    for (out, row) in
        entries.as_slice_mut().map_err(invalid)?.chunks_mut(columns.len().max(1)).zip(&rows)
    {
        py.check_signals()?;
        out.iter_mut()
            .enumerate()
            .for_each(|(c, entry)| *entry = (row[c / 64] >> (c % 64)) as u8 & 1);
    }
    Ok((array.clone(), columns))
}
