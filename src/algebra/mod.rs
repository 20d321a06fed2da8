//! What joins the stored forms: conversions, the planner, and the types that hold any of them.

mod anf;
mod convert;
mod cost;
mod embedded;
pub(crate) mod names;
mod plan;
mod polynomial;
mod product;
mod stored;
mod substitute;
mod variables;

pub use anf::Anf;
pub use cost::Plan;
pub use polynomial::Polynomial;
pub(crate) use stored::Stored;
pub(crate) use variables::Naming;
pub use variables::Variables;
