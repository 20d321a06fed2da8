//! Small circuits for multiplication in GF(2)\[x\], after Find and Peralta, "Smaller Circuits for
//! Binary Polynomial Multiplication", and proofs that a circuit multiplies.
//!
//! ```
//! use multanf_circuits::{BuildOptions, Multipliers};
//! let circuit = Multipliers::new(BuildOptions::default()).build(6)?;
//! assert!(circuit.gates() <= 57);
//! # Ok::<(), multanf::Error>(())
//! ```

mod anf;
mod build;
mod circuit;
mod linear;
mod modulus;
mod net;
mod read;
mod verify;
mod write;

pub use build::{BuildOptions, Multipliers, Objective, Step};
pub use circuit::{Circuit, Gate, Wire};
pub use linear::{Matrix, Scheme, XorProgram};
pub use modulus::Modulus;
pub use verify::Verdict;
pub use write::Format;
