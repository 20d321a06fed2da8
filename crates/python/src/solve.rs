//! The common zeros of a system.

use crate::classes::{Ring, core};
use crate::convert::{parse, polynomial};
use crate::poly::Poly;
use crate::tables::warn_if_cut_short;
use crate::vars::Vars;
use crate::{Result, compute, invalid};
use multanf::internal::{collect, system_in_ring};
use multanf::solve::{self, Count, System};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString, PyTuple};

/// A count as Python's integer.
pub(crate) fn number(py: Python<'_>, count: Count) -> Result<Bound<'_, PyAny>> {
    Ok(count.found.into_bound_py_any(py)?.lshift(count.doublings)?)
}

fn prepared(system: &Bound<PyAny>, vars: Option<Vars>) -> Result<System> {
    let py = system.py();
    if system.is_instance_of::<PyString>() || system.is_instance_of::<PyBytes>() {
        let all = parse(system, vars.clone(), None)?;
        return prepared(all.as_any(), vars);
    }
    let equations = match core(system).is_some() || crate::sage::is_polynomial(system) {
        true => vec![polynomial(system, None, None)?],
        false => {
            let given = system.try_iter().map_err(|_| invalid("expected polynomials"))?;
            collect(given.map(|p| polynomial(&py.check_signals().and(p)?, None, None)))?
        }
    };
    let all = Poly::all(&equations)?;
    if let Some(vars) = vars {
        return compute(py, true, |context| system_in_ring(&all, &vars.ring(), context));
    }
    let system = compute(py, true, |context| System::new(&all, context))?;
    if !equations.iter().any(|p| p.has_ring()) {
        warn_if_cut_short(py, system.ring().vars(), Poly::family_of(&equations))?;
    }
    Ok(system)
}

/// An iterator over the zeros of a system. After Ctrl-C it can go on where it was.
#[pyclass(module = "multanf")]
pub(crate) struct Zeros {
    zeros: solve::Zeros,
    ring: multanf::Ring,
}

#[pymethods]
impl Zeros {
    /// The variables that each zero gives values for, in order.
    fn ring(&self) -> Ring {
        Ring(self.ring.clone())
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> Result<Option<Bound<'py, PyTuple>>> {
        loop {
            py.check_signals()?;
            // Each poll is short, so a signal is heard between two and no zero is lost to it.
            let zeros = &mut self.zeros;
            match py.detach(|| zeros.poll())? {
                Some(solve::Event::Zero(zero)) => {
                    return Ok(Some(PyTuple::new(py, zero.iter().map(|&bit| u8::from(bit)))?));
                }
                Some(_) => {}
                None => return Ok(None),
            }
        }
    }
}

/// The points where all the polynomials of `system` are 0, as tuples of 0 and 1 in the order of their ring's
/// variables, or of `vars`. It is an exhaustive search of up to 64 variables, which goes only as far as it is
/// asked. `system` may also be one polynomial, or a file's contents.
///
/// >>> list(solve(["a*b + c", "a + 1"]))
/// [(1, 0, 0), (1, 1, 1)]
#[pyfunction]
#[pyo3(name = "solve", signature = (system, vars=None))]
pub(crate) fn zeros(system: &Bound<PyAny>, vars: Option<Vars>) -> Result<Zeros> {
    let system = prepared(system, vars)?;
    Ok(Zeros { zeros: system.zeros(&crate::settings::context()?), ring: system.ring().clone() })
}

/// The number of zeros that `solve` gives, found without listing them.
#[pyfunction]
#[pyo3(signature = (system, vars=None))]
pub(crate) fn count_zeros<'py>(
    system: &Bound<'py, PyAny>,
    vars: Option<Vars>,
) -> Result<Bound<'py, PyAny>> {
    let (py, system) = (system.py(), prepared(system, vars)?);
    number(py, compute(py, true, |context| system.count(context))?)
}
