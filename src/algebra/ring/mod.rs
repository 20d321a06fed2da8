//! Variables' names, and the rings that they make.

pub(super) mod declared;
pub(crate) mod list;
pub(crate) mod names;
pub(super) mod variables;
