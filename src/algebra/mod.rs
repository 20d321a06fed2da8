//! What joins the stored forms: conversions, the planner, and the types that hold any of them.

mod anf;
pub(crate) mod names;
mod plan;
mod substitute;
mod variables;

pub use anf::Anf;
pub use plan::Plan;
pub(crate) use variables::Naming;
pub use variables::Variables;
