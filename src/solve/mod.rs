//! The common zeros of a system of polynomials, by exhaustive search.
//!
//! They are the points where the product of all the (f + 1) is 1. That product's table is streamed block
//! by block, so memory grows neither with 2^n nor with the number of zeros. Time does grow with 2^n.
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
mod count;
mod group;
mod linear;
pub(crate) mod system;
pub(crate) mod table;
mod zeros;

pub use count::Count;
pub use system::System;
pub use table::{table_blocks, weight};
pub use zeros::{Event, Zeros};
