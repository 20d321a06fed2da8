//! The library's error type.

use std::{fmt, io};

/// The result of a fallible operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The kernels, from the slowest to the fastest, as the error for an unknown one lists them.
pub(crate) const KERNEL_NAMES: &[&str] = &[
    "multanf8",
    "multanf32",
    "multanf64",
    "portable",
    "avx2",
    "avx2-gfni",
    "avx512",
    "avx512-gfni",
    "neon",
];

/// Names a field of [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::max_depth`](crate::Limits::max_depth).
    Depth,
    /// [`Limits::max_vars`](crate::Limits::max_vars).
    Vars,
    /// [`Limits::max_terms`](crate::Limits::max_terms).
    Terms,
    /// [`Limits::max_pairs`](crate::Limits::max_pairs).
    Pairs,
}

/// Why an operation was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// Two slices that must be equally long are not.
    LengthMismatch {
        /// The length required.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// A length that must be a power of two is not.
    NotPowerOfTwo(usize),
    /// Bits above the 2^n of a function in n < 6 variables are set.
    StrayBits {
        /// n.
        vars: u32,
    },
    /// A variable does not exist in the function's ring.
    VariableOutOfRange {
        /// The variable's index.
        variable: u32,
        /// The number of variables in the ring.
        vars: u32,
    },
    /// The operation needs 2^n of something, and n is too large for it.
    TooManyVariables {
        /// n.
        vars: u32,
        /// The largest n that the operation can address.
        most: u32,
    },
    /// A monomial's degree, or a point's weight, is above a bounded form's.
    DegreeOutOfRange {
        /// The monomial's degree.
        degree: u32,
        /// The highest that there is room for.
        most: u32,
    },
    /// A bit for each monomial up to a degree does not fit in memory.
    TooManyMonomials {
        /// n.
        vars: u32,
        /// The degree.
        degree: u32,
        /// The memory needed, or a lower bound where that is vast, if a `usize` holds it.
        bytes: Option<usize>,
    },
    /// A matrix does not fit in memory.
    MatrixTooLarge {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// A step towards a Gröbner basis needs more memory than it may take.
    #[non_exhaustive]
    BasisTooLarge {
        /// The degree that the computation had reached.
        degree: u32,
        /// The memory that the step needs at least.
        bytes: usize,
        /// The memory that it may take.
        limit: usize,
    },
    /// A square matrix has no inverse.
    Singular {
        /// The number of rows, which is also that of columns.
        size: usize,
        /// The rank, which is less than the size.
        rank: usize,
    },
    /// The memory is not to be had.
    OutOfMemory {
        /// The size of the refused allocation.
        bytes: usize,
    },
    /// No kernel has this name.
    UnknownKernel(String),
    /// This CPU cannot run the kernel of this name.
    KernelUnavailable(String),
    /// One of the [`Limits`](crate::Limits) was passed.
    Limit {
        /// Which one.
        limit: Limit,
        /// The value of the limit.
        most: usize,
    },
    /// Text is malformed or ambiguous.
    Syntax {
        /// The line, from 1.
        line: usize,
        /// The column in characters, from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },
    /// The context was [asked to stop](crate::Context::with_cancellation).
    Cancelled,
    /// An argument makes no sense, for the reason given.
    Invalid(String),
    /// The operating system refused a read or a thread.
    Io(String),
    /// A result failed the library's own check of it. This is a bug.
    Internal(&'static str),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LengthMismatch { expected, found } => {
                write!(f, "unequal lengths: expected {expected}, found {found}")
            }
            Self::NotPowerOfTwo(len) => write!(f, "the length {len} is not a power of two"),
            Self::StrayBits { vars } => {
                write!(
                    f,
                    "bits above the low {} of a {vars}-variable function are set",
                    1u64 << (*vars).min(63)
                )
            }
            Self::VariableOutOfRange { variable, vars } => {
                write!(f, "variable {variable} does not exist among {vars} variables")
            }
            Self::TooManyVariables { vars, most } => {
                write!(
                    f,
                    "{vars} variables need 2^{vars} entries, which is beyond memory (at most {most} variables)"
                )
            }
            Self::DegreeOutOfRange { degree, most } => {
                write!(f, "degree {degree} is above the bound of {most}")
            }
            Self::TooManyMonomials { vars, degree, bytes } => {
                let (over, size) = bytes.map_or(("over ", usize::MAX / 8), |bytes| ("", bytes));
                let size = size.div_ceil(1 << 20);
                write!(
                    f,
                    "not enough memory: the monomials of {vars} variables up to degree {degree} need {over}{size} MiB"
                )
            }
            Self::MatrixTooLarge { rows, columns } => {
                let size = (*rows as u128 * columns.div_ceil(64) as u128).div_ceil(1 << 17);
                write!(f, "not enough memory: a {rows} × {columns} matrix needs {size} MiB")
            }
            Self::BasisTooLarge { degree, bytes, limit } => {
                let (unit, name) =
                    if *limit < 10 << 20 { (1 << 10, "KiB") } else { (1 << 20, "MiB") };
                let (needed, limit) = (bytes.div_ceil(unit), limit / unit);
                write!(
                    f,
                    "not enough memory: at degree {degree} the Gröbner basis needs at least {needed} {name}, and may take {limit} {name}; --memory (memory in code) sets that limit"
                )
            }
            Self::Singular { size, rank } => {
                write!(f, "the {size} × {size} matrix is singular: its rank is {rank}")
            }
            Self::OutOfMemory { bytes } => {
                write!(f, "not enough memory: cannot allocate {} MiB", bytes.div_ceil(1 << 20))
            }
            Self::UnknownKernel(name) => {
                write!(f, "unknown kernel {name:?}; the kernels are {}", KERNEL_NAMES.join(", "))
            }
            Self::KernelUnavailable(name) => write!(f, "this CPU cannot run the kernel {name}"),
            Self::Limit { limit, most } => {
                let (what, name) = match limit {
                    Limit::Depth => ("levels of brackets", "depth"),
                    Limit::Vars => ("variables", "vars"),
                    Limit::Terms => ("terms in a result", "terms"),
                    Limit::Pairs => ("pairs of terms in a sparse product", "pairs"),
                };
                write!(
                    f,
                    "over the limit of {most} {what}; --max-{name} (max_{name} in code) raises it"
                )
            }
            Self::Syntax { line, column, message } => {
                write!(f, "line {line}, column {column}: {message}")
            }
            Self::Cancelled => f.write_str("cancelled"),
            Self::Invalid(message) | Self::Io(message) => f.write_str(message),
            Self::Internal(what) => write!(f, "internal error, please report it: {what}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.get_ref().and_then(|inner| inner.downcast_ref()) {
            Some(own @ (Self::Cancelled | Self::OutOfMemory { .. })) => own.clone(),
            _ => Self::Io(error.to_string()),
        }
    }
}

/// For operators, which cannot return an error.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("multanf: {error}"),
    }
}
