//! The subcommands, each with its own options.

pub mod analyze;
pub mod bench;
pub mod circuit;
pub mod cpu;
pub mod groebner;
pub mod matrix;
pub mod polynomials;
mod properties;
pub mod sbox;
pub mod solve;
mod table4;
pub mod tables;
pub mod variables;
