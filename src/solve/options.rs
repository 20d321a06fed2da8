//! What a caller can ask of a search, and what it tells.

use crate::base::error::Error;
use crate::groebner::Progress;
use std::fmt;

/// The choice of method that a caller can force.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Linearisation while it pays, and then the faster search. If that would take more than a few seconds, F4 and the SAT
    /// solver take turns first.
    #[default]
    Auto,
    /// Through all the points, of up to 64 variables.
    Exhaustive,
    /// Joux and Vitse's method, for quadratic equations in up to 128 variables.
    Crossbred,
    /// By a Gröbner basis, which F4 finds.
    Groebner,
    /// By the built-in SAT solver, which needs the feature `sat`.
    Sat,
}

impl Search {
    /// The names that it is parsed from.
    pub const NAMES: &'static [&'static str] =
        &["auto", "exhaustive", "crossbred", "groebner", "sat"];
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
        Ok([Self::Auto, Self::Exhaustive, Self::Crossbred, Self::Groebner, Self::Sat][place])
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
    /// Whether it will be cut into [shards](super::System::shard). Only a search can be, so F4 and SAT are then left out.
    pub is_sharded: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { search: Search::Auto, memory: 2 << 30, is_sharded: false }
    }
}

impl From<Search> for Options {
    fn from(search: Search) -> Self {
        Self { search, ..Self::default() }
    }
}

/// How a system is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Through all its points.
    Exhaustive,
    /// The zeros are searched for by Crossbred.
    #[non_exhaustive]
    Crossbred {
        /// The degree of the Macaulay matrix.
        degree: u32,
        /// The variables that are solved for at each point of the others.
        linear: u32,
        /// The variables that are fixed first. Each of their values has a matrix of its own.
        fixed: u32,
    },
    /// The zeros are read from a Gröbner basis.
    Groebner,
    /// The zeros are found by a SAT solver.
    Sat,
    /// By F4 and the SAT solver in turns, and by a search if neither finishes in a small share of its time.
    Turns,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Exhaustive => f.write_str("exhaustive search"),
            Self::Crossbred { degree, linear, fixed } => {
                write!(f, "Crossbred of degree {degree} with {linear} linear variables")?;
                if fixed > 0 { write!(f, " and {fixed} fixed") } else { Ok(()) }
            }
            Self::Groebner => f.write_str("F4"),
            Self::Sat => f.write_str("the SAT solver"),
            Self::Turns => f.write_str("F4 and the SAT solver in turns"),
        }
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

/// What a system is doing while it looks for zeros.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// F4 has the turn, and is at this step.
    Groebner(Progress),
    /// The SAT solver has the turn, and has found this many zeros so far.
    Sat(usize),
    /// Neither has finished, and a search is being prepared. This share of that phase is done.
    Preparing(Phase, f64),
    /// That search starts.
    #[non_exhaustive]
    Search {
        /// Its method.
        method: Method,
        /// The variables that it searches.
        vars: u32,
        /// About how long it will take, or 0 if it is short.
        seconds: f64,
    },
    /// This share of a search is done.
    Searched(f64),
}
