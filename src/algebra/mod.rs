//! What joins the stored forms: conversions, the planner, and the types that hold any of them.

mod affine;
mod among;
mod anf;
mod coefficients;
mod columns;
pub(crate) mod combinations;
mod convert;
mod embedded;
mod evaluate;
mod macaulay;
mod meeting;
pub(crate) mod names;
mod operations;
mod parts;
mod plan;
mod polynomial;
mod product;
mod ring;
mod stored;
mod substitute;
mod variables;

pub use anf::Anf;
pub use coefficients::CoefficientMatrix;
pub use columns::Columns;
pub use macaulay::Macaulay;
pub use plan::Plan;
pub use polynomial::Polynomial;
pub use ring::{Ring, ring_of_list};
pub(crate) use stored::{Stored, owned_list};
pub(crate) use variables::Naming;
pub use variables::{Variables, names_of};
