//! `Matrix`, `Basis`, and the functions that turn systems into matrices.

pub(crate) mod elimination;
pub(crate) mod entries;
mod files;
mod index;
mod methods;
pub(crate) mod monomials;
mod parts;
