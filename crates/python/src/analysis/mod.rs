//! The properties of Boolean functions and of S-boxes.

pub(crate) mod functions;
pub(crate) mod sbox;
