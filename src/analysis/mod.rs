//! Cryptographic properties: a function's spectra and algebraic immunity, and an S-box's degrees and tables.

pub(crate) mod correlation;
mod immunity;
mod sbox;
pub(crate) mod walsh;

pub use correlation::{Autocorrelation, correlation_immunity, resiliency};
pub use immunity::{
    Immunity, Progress, algebraic_immunity, algebraic_immunity_with_progress, annihilators,
};
pub use sbox::{
    Sbox, SboxDegrees, SboxSearch, SboxWord, sbox_coordinates, sbox_degrees, sbox_scratch_words,
};
pub use walsh::{nonlinearity, nonlinearity_with, walsh_spectrum, walsh_spectrum_with};
