//! Solving systems of equations.

pub(crate) mod solve;
