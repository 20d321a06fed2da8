//! `Matrix`, `Basis`, and the functions that turn systems into matrices.

pub(crate) mod elimination;
pub(crate) mod entries;
pub(crate) mod methods;
pub(crate) mod monomials;
