//! What Sage's values say about themselves, asked without importing Sage.

use crate::{Result, invalid};
use pyo3::prelude::*;

/// The first part of the name of the module that a value's type comes from.
pub(crate) fn package(value: &Bound<PyAny>) -> Result<String> {
    Ok(value.get_type().module()?.to_cow()?.split('.').next().unwrap_or_default().to_owned())
}

fn call<'py>(value: &Bound<'py, PyAny>, method: &str) -> Option<Bound<'py, PyAny>> {
    value.call_method0(method).ok()
}

pub(crate) fn is_ring(value: &Bound<PyAny>) -> Result<bool> {
    Ok(package(value)? == "sage" && value.hasattr("variable_names")? && value.hasattr("gens")?)
}

/// The ring of a polynomial or a monomial. Numbers and symbolic expressions have none.
fn parent_ring<'py>(value: &Bound<'py, PyAny>) -> Option<Bound<'py, PyAny>> {
    let ring = call(value, "ring").or_else(|| call(value, "parent"))?;
    let has_variables = value.hasattr("variables").ok()? && !call(&ring, "base_ring")?.is(&ring);
    let is_symbolic = value.get_type().module().ok()?.to_cow().ok()?.starts_with("sage.symbolic");
    (has_variables && !is_symbolic).then_some(ring)
}

/// Whether it is one polynomial, which like a sequence of them can be iterated over.
pub(crate) fn is_polynomial(value: &Bound<PyAny>) -> bool {
    ["parent", "degree"].iter().all(|name| value.hasattr(*name).unwrap_or(false))
}

/// The names of all the variables of a value's ring.
pub(crate) fn ring_names<'py>(value: &Bound<'py, PyAny>) -> Option<Bound<'py, PyAny>> {
    call(&parent_ring(value)?, "variable_names")
}

/// Refuses a value whose numbers are neither bits nor of characteristic 0. Its text would read as another.
pub(crate) fn check_coefficients(value: &Bound<PyAny>) -> Result<()> {
    let mut numbers = parent_ring(value)
        .and_then(|ring| call(&ring, "base_ring"))
        .or_else(|| call(value, "parent"));
    // Polynomials may be over polynomials.
    while let Some(ring) = numbers.take() {
        let Some(characteristic) = call(&ring, "characteristic") else { break };
        let size =
            call(&ring, "cardinality").filter(|size| size.hasattr("__index__").unwrap_or(false));
        let is_field =
            call(&ring, "is_field").is_some_and(|answer| answer.is_truthy().unwrap_or(false));
        let is_larger_field = is_field && size.is_some_and(|size| size.ne(2).unwrap_or(true));
        if characteristic.ne(0)? && (characteristic.ne(2)? || is_larger_field) {
            return Err(invalid(format!("{value} is over {ring}, and not over GF(2)")));
        }
        numbers = call(&ring, "base_ring").filter(|base| !base.is(&ring));
    }
    Ok(())
}
