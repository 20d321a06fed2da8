//! The common zeros of a system of polynomials, by linearisation, Crossbred or exhaustive search, and its clauses
//! for a SAT solver.
//!
//! A search goes block by block, so memory grows neither with 2^n nor with the number of zeros.
//!
//! ```
//! use multanf::{Context, Polynomial, solve::System};
//! let (p, q): (Polynomial, Polynomial) = ("a*b + c".parse()?, "a + c + 1".parse()?);
//! let context = Context::new()?;
//! let system = System::new(&[&p, &q], &context)?;
//! assert_eq!(system.zeros(&context).collect::<Result<Vec<_>, _>>()?, [[true, false, false]]);
//! assert_eq!(system.count(&context)?.to_string(), "1");
//! # Ok::<(), multanf::Error>(())
//! ```

mod batches;
mod block;
mod clauses;
mod cost;
mod count;
mod crossbred;
mod group;
mod linear_consequences;
mod options;
mod prepare;
mod substitution;
pub(crate) mod system;
pub(crate) mod table;
mod zeros;

pub use clauses::Clauses;
pub use count::Count;
pub use options::{Method, Options, Phase, Search};
pub(crate) use prepare::estimated_cost;
pub use system::System;
pub use table::{table_blocks, weight};
pub use zeros::{Event, Zeros};
