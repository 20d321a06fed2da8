//! S-boxes.

mod degrees;
mod table;

pub use degrees::{SboxDegrees, sbox_coordinates, sbox_degrees, sbox_scratch_words};
pub use table::SboxWord;
