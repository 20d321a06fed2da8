//! The choice of method that a caller can force.

use crate::base::error::Error;

/// How to multiply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Whichever the [`Plan`](crate::Plan) expects to be faster.
    #[default]
    Auto,
    /// Pair by pair.
    Sparse,
    /// On the dense kernels, over the variables that the operands use.
    Dense,
    /// As a [`BoundedAnf`](crate::BoundedAnf), over the variables that the operands use.
    Bounded,
    /// Pair by pair, with the variables that merge most terms kept as truth tables. It applies to lists of
    /// terms in up to 512 variables, and other operands go pair by pair.
    Hot,
}

impl std::str::FromStr for Method {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self, Error> {
        match name {
            "auto" => Ok(Self::Auto),
            "sparse" => Ok(Self::Sparse),
            "dense" => Ok(Self::Dense),
            "bounded" => Ok(Self::Bounded),
            "hot" => Ok(Self::Hot),
            _ => Err(Error::Invalid(format!(
                "unknown method {name:?}; the methods are auto, sparse, dense, bounded, hot"
            ))),
        }
    }
}
