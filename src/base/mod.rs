//! What every layer uses: errors, limits, memory, threads and addressing bits.

mod available;
pub(crate) mod bits;
pub(crate) mod buffer;
pub(crate) mod cancel;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod once;
pub(crate) mod threads;
