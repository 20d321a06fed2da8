//! The ways to store a list of terms, and to renumber their variables.

#[macro_use]
pub(super) mod masks;
pub(super) mod lists;
pub(super) mod packing;
pub(super) mod placed;
pub(super) mod remap;
