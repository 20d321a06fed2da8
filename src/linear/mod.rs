//! Matrices over GF(2): products, elimination and linear systems.
//!
//! ```
//! use multanf::{Context, linear::Matrix};
//! let context = Context::new()?;
//! let a = Matrix::from_rows(&[[1, 1, 0], [0, 1, 1], [1, 0, 1]])?;
//! assert_eq!(a.echelon(&context)?.to_string(), "101\n011");
//! assert_eq!(a.kernel(&context)?.to_string(), "111");
//! assert_eq!(a.solve(&[0b011], &context)?, Some(vec![0b010]));
//! # Ok::<(), multanf::Error>(())
//! ```

mod basis;
pub(crate) mod edit;
mod eliminate;
pub(crate) mod factor;
mod gather;
mod matrix;
pub(crate) mod packed;
mod parts;
pub(crate) mod product;
mod systems;
mod transpose;
mod word;

pub use basis::Basis;
pub use matrix::Matrix;
pub use packed::{Form, eliminate};
