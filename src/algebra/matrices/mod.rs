//! Systems of polynomials as matrices of their coefficients.

pub(super) mod coefficients;
pub(super) mod columns;
pub(crate) mod combinations;
pub(super) mod macaulay;
