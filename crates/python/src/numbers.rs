//! Python's numbers as counts and bits.

use crate::sage::{self, package};
use crate::{Failure, Result, invalid};
use pyo3::prelude::*;
use pyo3::types::PyInt;

/// A whole number that is not negative.
#[derive(Clone, Copy)]
pub(crate) struct Count(pub(crate) usize);

impl Count {
    pub(crate) fn small(self) -> u32 {
        self.0.try_into().unwrap_or(u32::MAX)
    }
}

impl FromPyObject<'_, '_> for Count {
    type Error = Failure;
    fn extract(value: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        value.extract().map(Self).map_err(|_| {
            invalid(format!("expected a whole number that is not negative, found {}", &*value))
        })
    }
}

/// Returns an integer of any kind, modulo 2.
pub(crate) fn parity(value: &Bound<PyAny>) -> Result<Option<bool>> {
    if value.is_instance_of::<PyInt>() {
        let small = value.extract::<i64>().map(|number| number & 1 == 1);
        return Ok(Some(small.or_else(|_| value.bitand(1)?.is_truthy())?));
    }
    let index = || value.call_method0("__index__")?.bitand(1)?.is_truthy();
    let parity = sage::answer(value.py(), value.extract::<bool>().or_else(|_| index()))?;
    if parity.is_some() && package(value)? == "sage" {
        sage::check_coefficients(value)?;
    }
    Ok(parity)
}

/// Returns the bit that a value equals, if any. Comparing also takes Sage's elements of GF(2).
pub(crate) fn as_bit(value: &Bound<PyAny>) -> Option<bool> {
    [false, true].into_iter().find(|&bit| value.eq(u8::from(bit)).unwrap_or(false))
}

pub(crate) fn not_a_bit(value: &Bound<PyAny>) -> Failure {
    invalid(format!("expected 0 or 1, found {value}"))
}

pub(crate) fn bit(value: &Bound<PyAny>) -> Result<bool> {
    as_bit(value).ok_or_else(|| not_a_bit(value))
}

/// Returns whether it is an integer other than 0 and 1.
pub(crate) fn is_other_integer(value: &Bound<PyAny>) -> Result<bool> {
    Ok(parity(value)?.is_some() && as_bit(value).is_none())
}
