//! The common zeros of a system of polynomials, by linearisation, Crossbred, exhaustive search, F4 or a SAT solver, and its clauses.
//!
//! A search goes block by block, so memory grows neither with 2^n nor with the number of zeros. The built-in SAT solver needs
//! the feature `sat`.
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
mod blocks;
mod clauses;
mod cost;
mod count;
mod crossbred;
mod group;
mod linear_consequences;
mod options;
mod prepare;
mod searched_zeros;
mod substitution;
pub(crate) mod system;
pub(crate) mod table;
mod turns;
mod zeros;

pub use clauses::Clauses;
pub use count::Count;
pub use options::{Method, Options, Phase, Search, Step};
pub(crate) use prepare::estimated_cost;
pub use system::System;
pub use table::{table_blocks, weight};
pub use zeros::{Event, Zeros};
