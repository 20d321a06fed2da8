//! The methods of `Anf`. Here are those that make one, and turn it into Python's own values.

mod operators;
mod parts;
pub(crate) mod pickle;
mod tables;
mod values;

use crate::arguments::convert::polynomial;
use crate::arguments::vars::Vars;
use crate::classes::Anf;
use crate::matrix::monomials;
use crate::poly::Poly;
use crate::{Result, invalid};
use multanf::{Polynomial, SparseAnf};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyTuple};

#[pymethods]
impl Anf {
    #[new]
    #[pyo3(signature = (value=None, vars=None, *, dialect=None))]
    fn new(
        value: Option<&Bound<PyAny>>,
        vars: Option<Vars>,
        dialect: Option<&str>,
    ) -> Result<Self> {
        match (value, vars) {
            (Some(value), vars) => polynomial(value, vars, dialect).map(Self::from),
            (None, Some(vars)) => Ok(vars.declared()?.polynomial(SparseAnf::zero())?.into()),
            (None, None) => Ok(Poly::constant(false).into()),
        }
    }

    /// Returns the sum of some monomials. Each is a polynomial, or a sequence of variables, names or indices.
    /// Repeated monomials cancel. A variable that is not among `vars` raises ValueError.
    ///
    /// >>> Anf.from_monomials([(0, 2), ("x1",), ()])
    /// x0*x2 + x1 + 1
    #[staticmethod]
    #[pyo3(signature = (monomials, vars=None))]
    fn from_monomials(monomials: &Bound<PyAny>, vars: Option<Vars>) -> Result<Self> {
        monomials::sum(monomials, vars).map(Self::from)
    }

    fn __hash__(&self, py: Python) -> Result<isize> {
        match self.hash.get() {
            Some(&hash) => Ok(hash),
            None => self.poly()?.python_hash(py).inspect(|&hash| _ = self.hash.set(hash)),
        }
    }

    fn __bool__(&self) -> Result<bool> {
        Ok(!self.poly()?.is_zero())
    }

    fn __int__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyInt>> {
        if self.poly()?.deg() > 0 {
            Err(invalid("the polynomial is not a constant"))
        } else {
            Ok(PyInt::new(py, self.poly()?.terms()))
        }
    }

    fn __str__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyString>> {
        Ok(PyString::from_bytes(py, self.poly()?.run(py, Polynomial::try_to_string)?.as_bytes())?)
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyString>> {
        const MOST_SHOWN: u64 = 10_000;
        if self.poly()?.terms() > MOST_SHOWN {
            Ok(PyString::new(
                py,
                &format!(
                    "<Anf of {} terms and degree {}>",
                    self.poly()?.terms(),
                    self.poly()?.deg()
                ),
            ))
        } else {
            self.__str__(py)
        }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        pickle::reduce(py, self.poly()?)
    }
}
