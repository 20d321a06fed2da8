//! Values that are made once.

use std::sync::OnceLock;

/// As `OnceLock::get_or_init`, but no lock is held while the value is made, so a child that is forked
/// meanwhile does not wait for a thread that it lacks. Several threads may each make one.
#[inline]
pub fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| first(cell, make))
}

#[cold]
fn first<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    let value = make();
    cell.get_or_init(|| value)
}
