//! The properties of a function.

use crate::arguments::tables::Function;
use crate::arguments::vars::Vars;
use crate::classes::Anf;
use crate::numbers::Count;
use crate::{Result, compute};
use multanf::analysis::{self, Autocorrelation};
use numpy::PyArray1;
use pyo3::prelude::*;

/// Returns the number of points where f is 1. In every analysis function, f is anything that `Anf` takes, and
/// `vars` is the number of variables or their names, as for `Anf.truth_table`. A function of too many variables
/// raises ValueError.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn weight<'py>(f: &Bound<'py, PyAny>, vars: Option<Vars>) -> Result<Bound<'py, PyAny>> {
    /// A table of more variables would outgrow the caches, and then the memory.
    const TABLED: usize = 26;
    let (py, function) = (f.py(), Function::new(f, vars)?);
    if function.p.support().len() <= TABLED {
        return function.count(py, |table, _| Ok(table.weight()));
    }
    let weight = crate::systems::solve::number(
        py,
        compute(py, true, |context| multanf::solve::weight(&function.p, context))?,
    )?;
    Ok(weight.lshift(function.vars)?.rshift(function.p.vars())?)
}

/// Returns the distance from f to the nearest affine function. f and `vars` are as for `weight`. It raises
/// ValueError above 30 variables.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn nonlinearity<'py>(
    f: &Bound<'py, PyAny>,
    vars: Option<Vars>,
) -> Result<Bound<'py, PyAny>> {
    Function::new(f, vars)?.count(f.py(), analysis::nonlinearity_with)
}

/// Returns the Walsh spectrum as an int32 array, whose entry a is the sum over x of (-1)**(f(x) + a.x). It raises
/// ValueError above 30 variables.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn walsh_spectrum<'py>(
    f: &Bound<'py, PyAny>,
    vars: Option<Vars>,
) -> Result<Bound<'py, PyArray1<i32>>> {
    let function = Function::new(f, vars)?;
    let spectrum = |context: &_| analysis::walsh_spectrum_with(&function.table(context)?, context);
    Ok(PyArray1::from_vec(f.py(), compute(f.py(), true, spectrum)?))
}

fn shifts(function: &Function, py: Python) -> Result<Autocorrelation> {
    compute(py, true, |context| Autocorrelation::new(&function.table(context)?, context))
}

/// Returns the autocorrelation as an int32 array, whose entry a is the sum over x of (-1)**(f(x) + f(x ^ a)). It
/// raises ValueError above 30 variables.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn autocorrelation<'py>(
    f: &Bound<'py, PyAny>,
    vars: Option<Vars>,
) -> Result<Bound<'py, PyArray1<i32>>> {
    Ok(PyArray1::from_vec(f.py(), shifts(&Function::new(f, vars)?, f.py())?.into_values()))
}

/// Returns a basis of the a that make f(x) + f(x ^ a) a constant, as integers whose bit i stands for variable i.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn linear_structures(f: &Bound<PyAny>, vars: Option<Vars>) -> Result<Vec<u64>> {
    Ok(shifts(&Function::new(f, vars)?, f.py())?.linear_structures())
}

/// Returns the largest absolute value of the autocorrelation after entry 0.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn absolute_indicator<'py>(
    f: &Bound<'py, PyAny>,
    vars: Option<Vars>,
) -> Result<Bound<'py, PyAny>> {
    let function = Function::new(f, vars)?;
    let Ok(one) = 1u8.into_pyobject(f.py());
    if function.p.support().len() < function.vars as usize {
        // A variable that is not in use is a linear structure.
        return Ok(one.lshift(function.vars)?);
    }
    let Ok(indicator) = shifts(&function, f.py())?.absolute_indicator().into_pyobject(f.py());
    Ok(indicator.into_any())
}

/// Returns the largest t such that the Walsh spectrum is 0 at all masks of weight 1 to t. For a constant it is the
/// number of variables.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn correlation_immunity(f: &Bound<PyAny>, vars: Option<Vars>) -> Result<u32> {
    let function = Function::new(f, vars)?;
    if function.p.degree().unwrap_or(0) == 0 {
        return Ok(function.vars);
    }
    compute(f.py(), true, |context| {
        analysis::correlation_immunity(&function.p.support_table(context)?.0, context)
    })
}

/// Returns the correlation immunity of a balanced function, and -1 for any other.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn resiliency(f: &Bound<PyAny>, vars: Option<Vars>) -> Result<i32> {
    let function = Function::new(f, vars)?;
    compute(f.py(), true, |context| {
        analysis::resiliency(&function.p.support_table(context)?.0, context)
    })
}

/// A function's algebraic immunity, with the proof.
#[pyclass(frozen, get_all, module = "multanf")]
pub(crate) struct Immunity {
    /// The lowest degree of a non-zero g with f*g == 0 or (f + 1)*g == 0.
    degree: u32,
    /// Such a g.
    annihilator: Py<Anf>,
    /// Whether it annihilates f + 1 and not f.
    of_complement: bool,
}

#[pymethods]
impl Immunity {
    #[new]
    fn new(degree: u32, annihilator: Py<Anf>, of_complement: bool) -> Self {
        Self { degree, annihilator, of_complement }
    }

    fn __getnewargs__(&self, py: Python) -> (u32, Py<Anf>, bool) {
        (self.degree, self.annihilator.clone_ref(py), self.of_complement)
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        let of_complement = if self.of_complement { "True" } else { "False" };
        Ok(format!(
            "Immunity(degree={}, annihilator={}, of_complement={of_complement})",
            self.degree,
            self.annihilator.bind(py).repr()?
        ))
    }
}

/// Returns the algebraic immunity of f, with a witness of that degree.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn algebraic_immunity(f: &Bound<PyAny>, vars: Option<Vars>) -> Result<Immunity> {
    let function = Function::new(f, vars)?;
    // A variable that is not in use changes nothing, and no witness needs it.
    let (found, annihilator) = compute(f.py(), true, |context| {
        let (table, used) = function.p.support_table(context)?;
        let found = analysis::algebraic_immunity(&table, context)?;
        let annihilator = found.annihilator.to_sparse(context)?.rename(|i| used[i as usize])?;
        Ok((found, function.sibling(annihilator)?))
    })?;
    let annihilator = Py::new(f.py(), Anf::from(annihilator))?;
    Ok(Immunity { degree: found.degree, annihilator, of_complement: found.of_complement })
}

/// Returns a basis of the polynomials g of at most this degree with f*g == 0. Their degrees ascend, and are the
/// lowest possible.
#[pyfunction]
#[pyo3(signature = (f, degree, vars=None))]
pub(crate) fn annihilators(
    f: &Bound<PyAny>,
    degree: Count,
    vars: Option<Vars>,
) -> Result<Vec<Anf>> {
    let function = Function::new(f, vars)?;
    compute(f.py(), true, |context| {
        let basis = analysis::annihilators(&function.table(context)?, degree.small(), context)?;
        multanf::internal::collect(basis.into_iter().map(|g| function.sibling(g).map(Anf::from)))
    })
}
