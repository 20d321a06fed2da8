//! The common zeros of a system.

use crate::arguments::convert::{self, parse, polynomial};
use crate::arguments::tables::warn_if_cut_short;
use crate::arguments::vars::Vars;
use crate::calls::large;
use crate::calls::sharing::{change, read};
use crate::classes::{Ring, core};
use crate::poly::Poly;
use crate::{Result, compute, numbers};
use multanf::groebner::ZeroCount;
use multanf::internal::{collect, listed, placed_in_ring};
use multanf::solve::{self, Clauses, Count, Method, Options, Search, System};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyString, PyTuple};
use std::path::PathBuf;

/// Returns a count as Python's integer.
pub(crate) fn number(py: Python<'_>, count: Count) -> Result<Bound<'_, PyAny>> {
    Ok(count.found.into_bound_py_any(py)?.lshift(count.doublings)?)
}

/// A count of any size as Python's integer.
pub(super) fn exact_number<'py>(py: Python<'py>, count: &ZeroCount) -> Result<Bound<'py, PyAny>> {
    // Python refuses to read thousands of digits at once, and would take quadratic time.
    fn value<'py>(py: Python<'py>, digits: &str) -> PyResult<Bound<'py, PyAny>> {
        if digits.len() <= 600 {
            return py.get_type::<PyInt>().call1((digits,));
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        let fives = 5.into_bound_py_any(py)?.pow(low.len(), py.None())?;
        value(py, high)?.mul(fives)?.lshift(low.len())?.add(value(py, low)?)
    }
    Ok(value(py, &py.detach(|| count.to_string()))?)
}

/// A system's equations: several polynomials, one, or a file's contents.
pub(super) fn equations(system: &Bound<PyAny>, vars: Option<&Vars>) -> Result<Vec<Poly>> {
    if system.is_instance_of::<PyString>() || system.is_instance_of::<PyBytes>() {
        return convert::system(parse(system, vars.cloned(), None)?.as_any());
    }
    match core(system).is_some() || crate::sage::is_polynomial(system)? {
        true => Ok(vec![polynomial(system, None, None)?]),
        false => convert::system(system),
    }
}

fn prepared(
    system: &Bound<PyAny>,
    vars: Option<Vars>,
    search: &str,
    memory: Option<numbers::Count>,
    sat_solver: Option<PathBuf>,
) -> Result<System> {
    let (py, equations) = (system.py(), equations(system, vars.as_ref())?);
    let (all, mut options) = (Poly::all(&equations)?, Options::from(search.parse::<Search>()?));
    options.memory = memory.map_or(options.memory, |bytes| bytes.0);
    let system = compute(py, true, |context| {
        let placed =
            vars.as_ref().map(|vars| placed_in_ring(&all, &vars.ring(), context)).transpose()?;
        let all = placed.as_ref().map(listed).transpose()?.unwrap_or(all);
        match sat_solver {
            Some(program) => System::with_sat_solver(&all, options, program.as_os_str(), context),
            None => System::with_options(&all, options, context, |_, _| ()),
        }
    })?;
    if vars.is_none() && !equations.iter().any(|p| p.has_ring()) {
        warn_if_cut_short(py, system.ring().vars(), Poly::family_of(&equations))?;
    }
    Ok(system)
}

/// An iterator over the zeros of a system. After Ctrl-C it can go on where it was.
#[pyclass(module = "multanf")]
pub(crate) struct Zeros {
    zeros: solve::Zeros,
    ring: multanf::Ring,
    /// Whether a poll may take long: it may have a matrix to eliminate, or a SAT solver to wait for.
    has_long_polls: bool,
}

#[pymethods]
impl Zeros {
    /// Returns the variables that each zero gives values for, in order.
    fn ring(this: &Bound<Self>) -> Result<Ring> {
        Ok(Ring(read(this)?.ring.clone()))
    }

    fn __iter__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __next__<'py>(this: &Bound<'py, Self>) -> Result<Option<Bound<'py, PyTuple>>> {
        let (py, own) = (this.py(), &mut *change(this)?);
        loop {
            py.check_signals()?;
            // Most polls are short, so a signal is heard between two and no zero is lost to it.
            let zeros = &mut own.zeros;
            let event = match own.has_long_polls {
                true => compute(py, true, move |context| {
                    zeros.set_context(context);
                    zeros.poll()
                })?,
                false => py.detach(|| zeros.poll())?,
            };
            match event {
                Some(solve::Event::Zero(zero)) => {
                    return large::bits(py, zero).map(Some);
                }
                Some(_) => {}
                None => return Ok(None),
            }
        }
    }
}

/// Returns an iterator over the points where all the polynomials of `system` are 0. Each is a tuple of 0 and 1, in
/// the order of their ring's variables or of `vars`. The search goes only as far as it is asked. `system` may also
/// be one polynomial, or a file's contents. `search` is "auto", "exhaustive", "crossbred", "groebner" or "sat", and
/// `memory` is the bytes that matrices may take, by default 2 GiB. `sat_solver` is an installed SAT solver to run,
/// such as "cadical". It raises ValueError if that fails, or if the system is beyond the chosen method.
///
/// >>> list(solve(["a*b + c", "a + 1"]))
/// [(1, 0, 0), (1, 1, 1)]
#[pyfunction]
#[pyo3(name = "solve", signature = (system, vars=None, *, search="auto", memory=None, sat_solver=None))]
pub(crate) fn zeros(
    system: &Bound<PyAny>,
    vars: Option<Vars>,
    search: &str,
    memory: Option<numbers::Count>,
    sat_solver: Option<PathBuf>,
) -> Result<Zeros> {
    let system = prepared(system, vars, search, memory, sat_solver)?;
    let has_long_polls =
        !matches!(system.method(), Method::Exhaustive | Method::Crossbred { fixed: 0, .. });
    Ok(Zeros {
        zeros: system.zeros(&crate::calls::settings::context()?),
        ring: system.ring().clone(),
        has_long_polls,
    })
}

/// Returns the number of zeros that `solve` gives, found without listing them.
#[pyfunction]
#[pyo3(signature = (system, vars=None, *, search="auto", memory=None, sat_solver=None))]
pub(crate) fn count_zeros<'py>(
    system: &Bound<'py, PyAny>,
    vars: Option<Vars>,
    search: &str,
    memory: Option<numbers::Count>,
    sat_solver: Option<PathBuf>,
) -> Result<Bound<'py, PyAny>> {
    let (py, system) = (system.py(), prepared(system, vars, search, memory, sat_solver)?);
    if matches!(system.method(), Method::Exhaustive | Method::Crossbred { .. }) {
        // The power of two is then kept apart, which in a wide ring is far quicker.
        return number(py, compute(py, true, |context| system.count(context))?);
    }
    exact_number(py, &compute(py, true, |context| system.count_with_steps(context, &mut |_| ()))?)
}

/// Returns a system as clauses for a SAT solver, in DIMACS form. It is given as for `solve`, and its variables are
/// 1 to n in order. The clauses have as many solutions as it has zeros. With `xor`, sums are CryptoMiniSat's x
/// lines.
///
/// >>> dimacs("a*b").splitlines()[-1]
/// '-1 -2 0'
#[pyfunction]
#[pyo3(signature = (system, vars=None, *, xor=false))]
pub(crate) fn dimacs<'py>(
    system: &Bound<'py, PyAny>,
    vars: Option<Vars>,
    xor: bool,
) -> Result<Bound<'py, PyString>> {
    let (py, mut equations) = (system.py(), equations(system, vars.as_ref())?);
    if let Some(ring) = vars.map(|vars| vars.declared()).transpose()? {
        // With no equation, nothing else would carry the ring.
        equations =
            collect(equations.iter().chain([&Poly::constant(false)]).map(|p| p.placed(py, &ring)))?;
    }
    let clauses = compute(py, true, |context| Clauses::new(&Poly::all(&equations)?, xor, context))?;
    large::string(py, 0, clauses)
}
