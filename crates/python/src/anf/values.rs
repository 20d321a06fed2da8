//! Giving variables values.

use crate::classes::Anf;
use crate::{Result, values};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

#[pymethods]
impl Anf {
    /// Returns the value, 0 or 1, at a point. The point is a mapping from variables to bits, a sequence of bits, or
    /// an integer whose bit i is variable i. It raises ValueError if a variable that occurs has no value.
    fn evaluate(&self, point: &Bound<PyAny>) -> Result<u8> {
        values::evaluate(self.poly()?, point)
    }

    /// Returns the values at many points, as a uint8 array. `points` has a row of bits for each point or an integer
    /// for each, as for `evaluate`; or it maps each variable to its bit at every point.
    ///
    /// >>> Anf("x0*x1 + 1").evaluate_many([[0, 1], [1, 1]]).tolist()
    /// [1, 0]
    fn evaluate_many<'py>(&self, points: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        values::evaluate_many(self.poly()?, points)
    }

    /// `p(0, 1, 1)`, `p(a=1, b=0)` and `p(point)` are short for `evaluate`. With polynomials for the ring's
    /// variables it is the composition, and with only some of a declared ring's by name it is `substitute`.
    #[pyo3(signature = (*values, **named))]
    fn __call__(
        &self,
        values: &Bound<PyTuple>,
        named: Option<&Bound<PyDict>>,
    ) -> Result<Py<PyAny>> {
        values::call(self.poly()?, values, named)
    }

    /// Returns the polynomial with variables replaced, all at the same time, by polynomials, texts or constants.
    /// Give them as a mapping, by keyword, or both.
    #[pyo3(signature = (values=None, /, **named))]
    fn substitute(
        &self,
        py: Python,
        values: Option<&Bound<PyAny>>,
        named: Option<&Bound<PyDict>>,
    ) -> Result<Self> {
        let mappings = Vec::from_iter(values.into_iter().chain(named.map(Bound::as_any)));
        values::substitute(self.poly()?, py, &mappings).map(Self::from)
    }

    /// Another name for `substitute`, as in Sage.
    #[pyo3(signature = (values=None, /, **named))]
    fn subs(
        &self,
        py: Python,
        values: Option<&Bound<PyAny>>,
        named: Option<&Bound<PyDict>>,
    ) -> Result<Self> {
        self.substitute(py, values, named)
    }
}
