//! A polynomial in any of the stored forms: conversions between them, its parts and its values.

pub(super) mod convert;
pub(super) mod embedded;
pub(super) mod evaluate;
pub(super) mod parts;
pub(super) mod stored;
