//! What a caller can ask of a Gröbner basis, and what the computation tells while it runs.

use super::order::TermOrder;
use crate::base::error::Error;
use std::fmt;

/// The way to a Gröbner basis. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whichever should be faster. F4 goes first, for as long as the other is estimated to take.
    #[default]
    Auto,
    /// Faugère's F4, on lists of terms or on dense matrices.
    F4,
    /// Finds all the zeros, as [`solve`](crate::solve) does, and then the basis of those points.
    Zeros,
}

impl Algorithm {
    /// The names that it is parsed from.
    pub const NAMES: &'static [&'static str] = &["auto", "f4", "zeros"];
}

impl std::str::FromStr for Algorithm {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self, Error> {
        let unknown = || {
            Error::Invalid(format!(
                "unknown algorithm {name:?}; the algorithms are {}",
                Self::NAMES.join(", ")
            ))
        };
        let place = Self::NAMES.iter().position(|known| *known == name).ok_or_else(unknown)?;
        Ok([Self::Auto, Self::F4, Self::Zeros][place])
    }
}

/// How a Gröbner basis is computed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The term order. The default is degrevlex.
    pub order: TermOrder,
    /// F4 leaves out the critical pairs above this degree. The result still generates the ideal, but may be no Gröbner basis.
    pub max_degree: Option<u32>,
    /// The method.
    pub algorithm: Algorithm,
    /// The bytes that the matrices may take. The default is most of the memory that is free. It never changes the result.
    pub memory: Option<usize>,
}

impl<O: Into<TermOrder>> From<O> for Options {
    fn from(order: O) -> Self {
        Self { order: order.into(), ..Self::default() }
    }
}

/// What a computation is doing. It prints as a line for a terminal.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Progress {
    /// A step of F4 is reducing a matrix.
    #[non_exhaustive]
    Matrix {
        /// The degree of the step.
        degree: u32,
        /// The rows of the matrix, with its reducers.
        rows: usize,
        /// Its columns, which are monomials.
        columns: usize,
        /// The critical pairs that are left, with those of this step.
        pairs: usize,
    },
    /// The zeros are being searched for, and this share of the search is done.
    Search(f64),
    /// The basis of a set of points is being found.
    #[non_exhaustive]
    Points {
        /// The standard monomials that are known.
        found: usize,
        /// The number of points, which is the number of standard monomials in all.
        points: usize,
    },
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Matrix { degree, rows, columns, pairs } => {
                write!(f, "degree {degree}: a {rows} × {columns} matrix, {pairs} pairs left")
            }
            Self::Search(done) => write!(f, "searching for the zeros: {:.0}%", 100.0 * done),
            Self::Points { found, points } => write!(f, "{found} of {points} standard monomials"),
        }
    }
}
