//! Systems of equations: their zeros and their Gröbner bases.

pub(crate) mod groebner;
pub(crate) mod solve;
