//! Gröbner bases of Boolean systems, with normal forms, the number of zeros, and elimination.
//!
//! Start from [`GroebnerBasis::new`]. The ring is the Boolean one, in which x² = x, so the field equations are implied and
//! never listed.

pub(crate) mod basis;
mod count;
mod definitions;
mod dense_step;
mod divisors;
pub(crate) mod f4;
mod fglm;
mod monomials;
mod normal_form;
mod options;
pub(crate) mod order;
mod pairs;
mod parts;
pub(crate) mod points;
mod polynomials;
pub(crate) mod reduced;
pub(crate) mod run;
mod span;
mod sparse_step;
mod standard;

pub use basis::GroebnerBasis;
pub use count::ZeroCount;
pub use options::{Algorithm, Options, Progress};
pub use order::TermOrder;
