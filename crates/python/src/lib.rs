//! The extension behind the Python package. These doc comments are its docstrings.

mod analysis;
mod anf;
mod arguments;
mod arrays;
mod boolean;
mod calls;
mod classes;
mod items;
mod matrix;
mod numbers;
mod poly;
mod ring;
mod sage;
mod systems;
mod values;

use pyo3::prelude::*;

/// A failure as Python sees it.
struct Failure(PyErr);

type Result<T> = std::result::Result<T, Failure>;

impl From<multanf::Error> for Failure {
    fn from(error: multanf::Error) -> Self {
        match error {
            multanf::Error::OutOfMemory { .. }
            | multanf::Error::TooManyVariables { .. }
            | multanf::Error::TooManyMonomials { .. }
            | multanf::Error::BasisTooLarge { .. }
            | multanf::Error::MatrixTooLarge { .. } => {
                Self(pyo3::exceptions::PyMemoryError::new_err(error.to_string()))
            }
            _ => invalid(error),
        }
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

fn invalid(message: impl ToString) -> Failure {
    Failure(pyo3::exceptions::PyValueError::new_err(message.to_string()))
}

fn warn(py: Python, message: &str) -> Result<()> {
    let category = py.get_type::<pyo3::exceptions::PyUserWarning>();
    Ok(py.import("warnings")?.call_method1("warn", (message, category)).map(drop)?)
}

/// Texts and operands from this many bytes or words up release the GIL.
const LONG: usize = 1 << 10;

/// Runs `work` under the current settings, with the GIL released if `long`. A short call keeps it,
/// since getting it back from another thread can take milliseconds.
fn compute<T: Send>(
    py: Python,
    long: bool,
    work: impl FnOnce(&multanf::Context) -> multanf::Result<T> + Send,
) -> Result<T> {
    // A loop may keep every result.
    multanf::internal::count(256).and_then(|()| calls::reserve::check())?;
    let context = calls::settings::context()?;
    let result =
        if long { calls::signals::interruptible(py, context, work)? } else { work(&context)? };
    Ok(calls::reserve::check().map(|()| result)?)
}

#[pymodule]
mod _multanf {
    #[pymodule_export]
    use super::{
        analysis::functions::{
            Immunity, absolute_indicator, algebraic_immunity, annihilators, autocorrelation,
            correlation_immunity, linear_structures, nonlinearity, resiliency, walsh_spectrum,
            weight,
        },
        analysis::sbox::{Sbox, SboxDegrees, sbox_coordinates, sbox_degrees},
        anf::pickle::_restore,
        arguments::convert::parse,
        arrays::{mul, mul_batch, mul_in_place, transform, transform_batch, transform_values},
        boolean::{BooleanMonomial, BooleanPolynomial},
        calls::settings::{available_kernels, configure, kernel_name},
        classes::{Anf, Element, Matrix, Ring, RingCore},
        matrix::elimination::{Basis, interreduce, macaulay},
        matrix::monomials::coefficient_matrix,
        ring::variables,
        systems::groebner::{GroebnerBasis, eliminate},
        systems::solve::{Zeros, count_zeros, dimacs, zeros},
    };

    #[pymodule_init]
    fn init(module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        // This takes the reserve. If there is no room for it, the first call says so.
        _ = crate::calls::reserve::check();
        pyo3::types::PyModuleMethods::add(module, "__version__", env!("CARGO_PKG_VERSION"))
    }
}
