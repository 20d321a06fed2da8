//! Products and transforms of operands that are larger than memory.

pub(crate) mod split;
