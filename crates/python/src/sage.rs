//! What Sage's values say about themselves, asked without importing Sage.

use crate::{Result, invalid};
use pyo3::exceptions::{PyException, PyMemoryError};
use pyo3::prelude::*;
use pyo3::types::PyList;

/// Returns the first part of the name of the module that a value's type comes from.
pub(crate) fn package(value: &Bound<PyAny>) -> Result<String> {
    Ok(value.get_type().module()?.to_cow()?.split('.').next().unwrap_or_default().to_owned())
}

/// Returns the outcome of a question that a value need not answer. An interrupt or a lack of memory is still
/// raised.
pub(crate) fn answer<T>(py: Python, outcome: PyResult<T>) -> Result<Option<T>> {
    match outcome {
        Err(error)
            if error.is_instance_of::<PyException>(py)
                && !error.is_instance_of::<PyMemoryError>(py) =>
        {
            Ok(None)
        }
        outcome => Ok(Some(outcome?)),
    }
}

fn call<'py>(value: &Bound<'py, PyAny>, method: &str) -> Result<Option<Bound<'py, PyAny>>> {
    answer(value.py(), value.call_method0(method))
}

fn has(value: &Bound<PyAny>, name: &str) -> Result<bool> {
    Ok(answer(value.py(), value.hasattr(name))? == Some(true))
}

pub(crate) fn is_ring(value: &Bound<PyAny>) -> Result<bool> {
    Ok(package(value)? == "sage" && value.hasattr("variable_names")? && value.hasattr("gens")?)
}

/// Returns the ring of a polynomial or a monomial. Numbers and symbolic expressions have none.
fn parent_ring<'py>(value: &Bound<'py, PyAny>) -> Result<Option<Bound<'py, PyAny>>> {
    let Some(ring) =
        call(value, "ring")?.map_or_else(|| call(value, "parent"), |ring| Ok(Some(ring)))?
    else {
        return Ok(None);
    };
    let has_variables =
        has(value, "variables")? && call(&ring, "base_ring")?.is_some_and(|base| !base.is(&ring));
    let is_symbolic = value.get_type().module()?.to_cow()?.starts_with("sage.symbolic");
    Ok((has_variables && !is_symbolic).then_some(ring))
}

/// Returns whether it is one polynomial, which like a sequence of them can be iterated over.
pub(crate) fn is_polynomial(value: &Bound<PyAny>) -> Result<bool> {
    Ok(!value.is_instance_of::<PyList>() && has(value, "parent")? && has(value, "degree")?)
}

/// Returns the names of all the variables of a value's ring.
pub(crate) fn ring_names<'py>(value: &Bound<'py, PyAny>) -> Result<Option<Bound<'py, PyAny>>> {
    parent_ring(value)?.map_or(Ok(None), |ring| call(&ring, "variable_names"))
}

/// Refuses a value whose numbers are neither bits nor of characteristic 0. Its text would read as another.
pub(crate) fn check_coefficients(value: &Bound<PyAny>) -> Result<()> {
    let mut numbers = parent_ring(value)?
        .map_or_else(|| call(value, "parent"), |ring| call(&ring, "base_ring"))?;
    // Polynomials may be over polynomials.
    while let Some(ring) = numbers.take() {
        let Some(characteristic) = call(&ring, "characteristic")? else { break };
        let is_larger_field = match (call(&ring, "cardinality")?, call(&ring, "is_field")?) {
            (Some(size), Some(is_field)) => {
                is_field.is_truthy()? && has(&size, "__index__")? && size.ne(2)?
            }
            _ => false,
        };
        if characteristic.ne(0)? && (characteristic.ne(2)? || is_larger_field) {
            return Err(invalid(format!("{value} is over {ring}, and not over GF(2)")));
        }
        numbers = call(&ring, "base_ring")?.filter(|base| !base.is(&ring));
    }
    Ok(())
}
