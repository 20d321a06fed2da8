//! Arithmetic, logic and equality.

use crate::arguments::convert::{operand, polynomial};
use crate::classes::{Anf, core};
use crate::items::Among;
use crate::numbers::{Count, is_other_integer};
use crate::poly::Poly;
use crate::{Result, invalid};
use multanf::{Context, Polynomial};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyZeroDivisionError;
use pyo3::prelude::*;
use pyo3::types::PyInt;

type Operation = fn(&Polynomial, &Polynomial, &Context) -> multanf::Result<Polynomial>;

/// Returns whether a value is a number other than 0 and 1.
fn is_no_bit(value: &Bound<PyAny>) -> Result<bool> {
    Ok(core(value).is_none() && is_other_integer(value)?)
}

/// Refuses a number other than 0 and 1 as an operand of a logical operator.
fn check_logical(other: &Bound<PyAny>) -> Result<()> {
    match is_no_bit(other)? {
        true => Err(invalid(format!(
            "^, & and | take 0, 1 or a polynomial, not {other}; a power is written **"
        ))),
        false => Ok(()),
    }
}

impl Anf {
    fn apply(&self, py: Python, other: Option<Poly>, operation: Operation) -> Result<Py<PyAny>> {
        let Some(other) = other else { return Ok(py.NotImplemented()) };
        other.settle()?;
        Ok(Self::from(self.poly()?.combine(py, &other, operation)?).into_py_any(py)?)
    }

    /// Returns the sum, without merging an operand that is itself a pending sum.
    fn sum(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        let py = other.py();
        let Some(other) = operand(other)? else { return Ok(py.NotImplemented()) };
        Ok(Self::from(self.poly.combine(py, &other, Polynomial::try_add)?).into_py_any(py)?)
    }

    fn binary(&self, other: &Bound<PyAny>, operation: Operation) -> Result<Py<PyAny>> {
        self.apply(other.py(), operand(other)?, operation)
    }
}

#[pymethods]
impl Anf {
    /// Returns the product with a polynomial, a text or a constant. With `max_degree` or `min_degree` it returns
    /// only the terms of those degrees, which costs far less if the others are many. With `among`, only those
    /// variables count toward a degree. A product beyond the limits of `configure` raises ValueError.
    ///
    /// >>> Anf("a*b + c + 1").mul("a + c", max_degree=2)
    /// a*b + a*c + a
    /// >>> Anf("k*u + v + 1").mul("k*v + k", min_degree=2, among="u, v")
    /// k*u*v
    #[pyo3(signature = (other, max_degree=None, *, min_degree=None, among=None))]
    fn mul(
        &self,
        other: &Bound<PyAny>,
        max_degree: Option<Count>,
        min_degree: Option<Count>,
        among: Option<Among>,
    ) -> Result<Self> {
        let degrees =
            min_degree.map_or(0, Count::small)..=max_degree.map_or(u32::MAX, Count::small);
        let among = among.as_ref().map(Among::names);
        let multiply = |p: &Polynomial, q: &Polynomial, context: &Context| {
            p.mul_within(q, degrees, among.as_deref(), context)
        };
        self.poly()?.combine(other.py(), &polynomial(other, None, None)?, multiply).map(Self::from)
    }

    fn __add__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.sum(other)
    }

    fn __radd__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__add__(other)
    }

    fn __sub__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__add__(other)
    }

    fn __rsub__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__add__(other)
    }

    fn __mul__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.binary(other, Polynomial::try_mul)
    }

    fn __rmul__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__mul__(other)
    }

    fn __truediv__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        let divisor = operand(other)?;
        divisor.as_ref().map(|divisor| divisor.settle()).transpose()?;
        if divisor.as_ref().is_some_and(|divisor| divisor.is_zero()) {
            return Err(PyZeroDivisionError::new_err("division by zero").into());
        }
        self.apply(other.py(), divisor, Polynomial::quotient)
    }

    fn __xor__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        check_logical(other).and_then(|()| self.sum(other))
    }

    fn __rxor__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__xor__(other)
    }

    fn __and__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        check_logical(other).and_then(|()| self.binary(other, Polynomial::try_mul))
    }

    fn __rand__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__and__(other)
    }

    fn __or__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        check_logical(other).and_then(|()| self.binary(other, Polynomial::try_or))
    }

    fn __ror__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.__or__(other)
    }

    fn __invert__(&self, py: Python) -> Result<Self> {
        self.poly.combine(py, &Poly::constant(true), Polynomial::try_add).map(Self::from)
    }

    fn __neg__(&self) -> Self {
        self.poly.clone().into()
    }

    fn __pow__(&self, exponent: Count, modulus: Option<&Bound<PyAny>>) -> Result<Self> {
        match (exponent.0, modulus) {
            (_, Some(_)) => Err(invalid("a power of a polynomial takes no modulus")),
            (0, _) => self.poly()?.one().map(Self::from),
            _ => Ok(self.__neg__()),
        }
    }

    fn __eq__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        let py = other.py();
        if let Ok(number) = other.cast_exact::<PyInt>() {
            let p = self.poly()?;
            return Ok(match number.extract::<i64>() {
                Ok(0) => p.is_zero(),
                Ok(1) => p.terms() == 1 && p.deg() == 0,
                _ => false,
            }
            .into_py_any(py)?);
        }
        let Some(q) = operand(other).unwrap_or(None) else { return Ok(py.NotImplemented()) };
        q.settle()?;
        // Equal values must hash alike, so 2 is not 0 here.
        let equal =
            !is_no_bit(other)? && self.poly()?.run(py, |p, context| p.try_eq(&q, context))?;
        Ok(equal.into_py_any(py)?)
    }
}
