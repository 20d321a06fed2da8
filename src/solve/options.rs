//! What a caller can ask of a search, and what it tells.

use crate::base::error::Error;
use std::fmt;

/// The choice of method that a caller can force.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Linearisation while it pays, and then whichever of the others should be faster.
    #[default]
    Auto,
    /// Through all the points, of up to 64 variables.
    Exhaustive,
    /// Joux and Vitse's method, for quadratic equations in up to 128 variables.
    Crossbred,
}

impl Search {
    /// The names that it is parsed from.
    pub const NAMES: &'static [&'static str] = &["auto", "exhaustive", "crossbred"];
}

impl std::str::FromStr for Search {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self, Error> {
        let unknown = || {
            Error::Invalid(format!(
                "unknown search {name:?}; the searches are {}",
                Self::NAMES.join(", ")
            ))
        };
        let place = Self::NAMES.iter().position(|known| *known == name).ok_or_else(unknown)?;
        Ok([Self::Auto, Self::Exhaustive, Self::Crossbred][place])
    }
}

/// How a [`System`](super::System) is prepared. With the equations, they alone decide the order of its zeros and its shards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub search: Search,
    /// The bytes within which matrices must stay. Default 2 GiB.
    pub memory: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { search: Search::Auto, memory: 2 << 30 }
    }
}

impl From<Search> for Options {
    fn from(search: Search) -> Self {
        Self { search, ..Self::default() }
    }
}

/// How a system's points are searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Through all of them.
    Exhaustive,
    /// By Crossbred.
    #[non_exhaustive]
    Crossbred {
        /// The degree of the Macaulay matrix.
        degree: u32,
        /// The variables that are solved for at each point of the others.
        linear: u32,
        /// The variables that are fixed first. Each of their values has a matrix of its own.
        fixed: u32,
    },
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self::Crossbred { degree, linear, fixed } = *self else {
            return f.write_str("exhaustive search");
        };
        write!(f, "Crossbred of degree {degree} with {linear} linear variables")?;
        if fixed > 0 { write!(f, " and {fixed} fixed") } else { Ok(()) }
    }
}

/// An elimination that comes before the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Linearisation, at this degree.
    Linearisation(u32),
    /// Crossbred's Macaulay matrix.
    Crossbred,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Linearisation(degree) => write!(f, "linearisation at degree {degree}"),
            Self::Crossbred => f.write_str("Crossbred's matrix"),
        }
    }
}
