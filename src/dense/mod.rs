//! All 2^n coefficients of a polynomial, or all 2^n values of a function.

mod anf;
mod bitsliced;
mod degree;
mod store;
mod table;
mod transform;
pub(crate) mod variable;

pub use anf::DenseAnf;
pub use bitsliced::Lanes;
pub use table::TruthTable;
