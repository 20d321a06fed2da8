//! The dense product and transform: from the levels within a register up to the passes over memory.

#[macro_use]
pub(super) mod levels;
#[macro_use]
pub(super) mod loops;

mod blocking;
mod chosen;
pub(super) mod cubes;
mod driver;
mod rows;
mod run;
pub(super) mod sweep;
#[cfg(test)]
mod tests;
pub(super) mod tiles;

pub use blocking::Caches;
pub(crate) use blocking::has_quick_l3;
pub(crate) use driver::Job;
pub(crate) use rows::transform_rows;
