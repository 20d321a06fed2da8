//! All the coefficients up to a degree, or all the values up to a weight.
//!
//! A polynomial of degree at most D is fixed by its values on the *ball* of points of weight at most
//! D, and the transform stays within the ball. So a product is M(M(a) & M(b)) on C(n, ≤ D) bits.

mod anf;
mod ball;
mod order;
mod packed;
mod shape;
mod table;
mod terms;
mod transform;
mod variable;

pub use anf::BoundedAnf;
pub use order::GradedOrder;
pub(crate) use shape::Shape;
pub use table::BoundedTable;
