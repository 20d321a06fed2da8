//! Status codes, and the wall that panics stop at.

use multanf::Error;
use std::ffi::{c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Success.
pub const MULTANF_OK: c_int = 0;
/// A pointer is null.
pub const MULTANF_ERROR_NULL: c_int = 1;
/// `vars` or a count is more than memory can hold.
pub const MULTANF_ERROR_VARS: c_int = 2;
/// Two arrays overlap where they may not.
pub const MULTANF_ERROR_OVERLAP: c_int = 3;
/// A pointer is not aligned for `uint64_t`.
pub const MULTANF_ERROR_ALIGNMENT: c_int = 4;
/// Bits above the 2^vars of a function in fewer than 6 variables, or above a packed one's, are set.
pub const MULTANF_ERROR_STRAY_BITS: c_int = 5;
/// Memory is not to be had.
pub const MULTANF_ERROR_MEMORY: c_int = 6;
/// The kernel is unknown, or this CPU cannot run it.
pub const MULTANF_ERROR_KERNEL: c_int = 7;
/// The threads cannot be started.
pub const MULTANF_ERROR_THREADS: c_int = 8;
/// A monomial has a variable that the ring lacks.
pub const MULTANF_ERROR_MONOMIAL: c_int = 9;
/// A bug in the library.
pub const MULTANF_ERROR_INTERNAL: c_int = 10;
/// A rank is beyond the last monomial.
pub const MULTANF_ERROR_RANK: c_int = 11;
/// The context was cancelled.
pub const MULTANF_ERROR_CANCELLED: c_int = 12;
/// A text or a name is malformed or ambiguous, or a matrix does not fit. `multanf_poly_error` says how.
pub const MULTANF_ERROR_INPUT: c_int = 13;
/// A result has more terms, or a product more pairs of them, than the limits allow.
pub const MULTANF_ERROR_LIMIT: c_int = 14;
/// A matrix has no inverse.
pub const MULTANF_ERROR_SINGULAR: c_int = 15;

/// Returns the text for a status. It is never null and lives for ever.
#[unsafe(no_mangle)]
pub extern "C" fn multanf_strerror(status: c_int) -> *const c_char {
    match status {
        MULTANF_OK => c"success",
        MULTANF_ERROR_NULL => c"a pointer is null",
        MULTANF_ERROR_VARS => c"more variables or functions than memory can hold",
        MULTANF_ERROR_OVERLAP => c"two arrays overlap",
        MULTANF_ERROR_ALIGNMENT => c"a pointer is not aligned for uint64_t",
        MULTANF_ERROR_STRAY_BITS => {
            c"bits above the 2^vars of a function in fewer than 6 variables, or above a packed one's, are set"
        }
        MULTANF_ERROR_MEMORY => c"not enough memory",
        MULTANF_ERROR_KERNEL => {
            c"the kernel named by the argument or MULTANF_KERNEL is unknown, or this CPU lacks it"
        }
        MULTANF_ERROR_THREADS => c"the threads cannot be started",
        MULTANF_ERROR_MONOMIAL => c"the monomial has a variable that the ring lacks",
        MULTANF_ERROR_INTERNAL => c"internal error in multanf",
        MULTANF_ERROR_RANK => c"the rank is beyond the last monomial",
        MULTANF_ERROR_CANCELLED => c"cancelled",
        MULTANF_ERROR_INPUT => c"a text or a name is malformed or ambiguous, or a matrix does not fit",
        MULTANF_ERROR_LIMIT => c"a limit was passed",
        MULTANF_ERROR_SINGULAR => c"the matrix is singular",
        _ => c"unknown status",
    }
    .as_ptr()
}

/// A status other than success.
#[derive(Clone, Copy)]
pub(crate) struct Failure(pub(crate) c_int);

impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
        Self(match error {
            Error::TooManyVariables { .. }
            | Error::Invalid(_)
            | Error::TooManyMonomials { bytes: None, .. } => MULTANF_ERROR_VARS,
            Error::StrayBits { .. } => MULTANF_ERROR_STRAY_BITS,
            Error::VariableOutOfRange { .. } => MULTANF_ERROR_MONOMIAL,
            Error::OutOfMemory { .. }
            | Error::TooManyMonomials { .. }
            | Error::BasisTooLarge { .. }
            | Error::MatrixTooLarge { .. } => MULTANF_ERROR_MEMORY,
            Error::Singular { .. } => MULTANF_ERROR_SINGULAR,
            Error::UnknownKernel(_) | Error::KernelUnavailable(_) => MULTANF_ERROR_KERNEL,
            Error::Cancelled => MULTANF_ERROR_CANCELLED,
            Error::Limit { .. } => MULTANF_ERROR_LIMIT,
            _ => MULTANF_ERROR_INTERNAL,
        })
    }
}

/// Runs the body of a C function.
#[inline(always)]
pub(crate) fn guard(body: impl FnOnce() -> Result<(), Failure>) -> c_int {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => MULTANF_OK,
        Ok(Err(Failure(status))) => status,
        Err(_) => MULTANF_ERROR_INTERNAL,
    }
}
