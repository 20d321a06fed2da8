//! What joins the stored forms: conversions, the planner, and the types that hold any of them.

mod affine;
mod among;
mod anf;
mod forms;
pub(crate) mod matrices;
mod meeting;
mod operations;
mod plan;
mod polynomial;
mod product;
pub(crate) mod ring;
mod substitute;

pub use anf::Anf;
pub(crate) use forms::stored::{Stored, owned_list};
pub use matrices::coefficients::CoefficientMatrix;
pub use matrices::columns::Columns;
pub use matrices::macaulay::Macaulay;
pub use meeting::placed_in_ring;
pub use plan::Plan;
pub use polynomial::Polynomial;
pub use ring::declared::{Ring, ring_of_list};
pub(crate) use ring::variables::Naming;
pub use ring::variables::{Variables, names_of};
