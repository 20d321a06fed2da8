//! What every layer uses: errors, limits, memory, threads, addressing bits, and counting and numbering monomials.

pub(crate) mod available;
pub(crate) mod bits;
pub(crate) mod buffer;
pub(crate) mod cancel;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod memory;
pub(crate) mod net;
pub(crate) mod numbering;
pub(crate) mod once;
pub(crate) mod ranks;
pub(crate) mod sort;
pub(crate) mod threads;
