//! Fallible allocation.
//!
//! Linux grants memory that it does not have and kills the process that touches it, so a large
//! request is first compared with what the system and the control group have left.
//!
//! Small allocations such as a `Box` or an `Arc` cannot fail gently. So the fallible ones are [counted](count),
//! and keep some room free for those that come between them.

use crate::base::error::{Error, Result};
use std::cell::Cell;

/// Smaller requests are not worth reading `/proc` for.
const CHECKED_FROM: usize = 1 << 27;

/// The bytes that are checked to be available, each time that an eighth as many have been counted.
const HEADROOM: usize = 2 << 20;

/// A list that grows by less is not counted.
const COUNTED_FROM: usize = 512;

thread_local!(static IS_ATTEMPT: Cell<bool> = const { Cell::new(false) });

/// Runs an allocation whose failure the caller turns into an error. A [`Net`](super::net::Net) can then let it fail.
#[inline]
pub(crate) fn attempt<T>(allocate: impl FnOnce() -> T) -> T {
    IS_ATTEMPT.set(true);
    let outcome = allocate();
    IS_ATTEMPT.set(false);
    outcome
}

pub(super) fn is_attempt() -> bool {
    IS_ATTEMPT.get()
}

/// Counts memory that was or will be taken, and fails while there is still room for small allocations.
#[inline]
pub fn count(bytes: usize) -> Result<()> {
    thread_local!(static COUNTED: Cell<usize> = const { Cell::new(0) });
    let counted = COUNTED.get().saturating_add(bytes);
    COUNTED.set(if counted < HEADROOM / 8 { counted } else { 0 });
    if counted < HEADROOM / 8 { Ok(()) } else { try_for(HEADROOM) }
}

#[cold]
fn try_for(bytes: usize) -> Result<()> {
    let mut room = Vec::<u8>::new();
    attempt(|| room.try_reserve_exact(bytes)).map_err(|_| Error::OutOfMemory { bytes })?;
    drop(std::hint::black_box(room));
    Ok(())
}

/// Refuses `bytes` that would not fit in physical memory and swap.
pub(crate) fn ensure(bytes: usize) -> Result<()> {
    if bytes >= CHECKED_FROM && super::available::bytes().is_some_and(|left| bytes > left) {
        return Err(Error::OutOfMemory { bytes });
    }
    Ok(())
}

/// Fails unless `bytes` more bytes are available. Callers check this ahead of many small allocations, which cannot
/// return an error.
pub fn check_room(bytes: usize) -> Result<()> {
    with_capacity::<u8>(bytes).map(|room| drop(std::hint::black_box(room)))
}

/// `Vec::reserve`, with an error in place of an abort.
#[inline]
pub(crate) fn reserve<T>(vec: &mut Vec<T>, more: usize) -> Result<()> {
    if vec.capacity() - vec.len() >= more { Ok(()) } else { grow(vec, more) }
}

fn grow<T>(vec: &mut Vec<T>, more: usize) -> Result<()> {
    let more = more.max(vec.len() / 2).max(4);
    let bytes = more.saturating_mul(size_of::<T>());
    ensure(bytes)?;
    attempt(|| vec.try_reserve_exact(more)).map_err(|_| Error::OutOfMemory { bytes })?;
    // A single term is made where no error can be returned, and whoever keeps many counts them.
    if bytes < COUNTED_FROM { Ok(()) } else { count(bytes) }
}

/// Works as `Vec::with_capacity` does, but returns an error if memory runs out.
#[inline]
pub fn with_capacity<T>(len: usize) -> Result<Vec<T>> {
    let mut vec = Vec::new();
    reserve(&mut vec, len)?;
    Ok(vec)
}

/// `vec![value; len]`, fallible.
pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut vec = with_capacity(len)?;
    vec.resize(len, value);
    Ok(vec)
}

/// Works as `Vec::push` does, but returns an error if memory runs out.
#[inline]
pub fn push<T>(vec: &mut Vec<T>, value: T) -> Result<()> {
    reserve(vec, 1)?;
    vec.push(value);
    Ok(())
}

/// `Vec::extend_from_slice`, fallible.
#[inline]
pub(crate) fn extend<T: Clone>(vec: &mut Vec<T>, values: &[T]) -> Result<()> {
    reserve(vec, values.len())?;
    vec.extend_from_slice(values);
    Ok(())
}

/// Collects items that may each own a few small allocations. Fails if an item does, or if memory runs out.
pub fn collect<T, E: From<Error>>(
    items: impl IntoIterator<Item = Result<T, E>>,
) -> Result<Vec<T>, E> {
    const EACH: usize = 256;
    let mut all = Vec::new();
    for item in items {
        push(&mut all, item?).and_then(|()| count(EACH))?;
    }
    Ok(all)
}

/// Collects items that own no memory. Fails if memory runs out.
pub fn listed<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let items = items.into_iter();
    let mut all = with_capacity(items.size_hint().0)?;
    items.into_iter().try_for_each(|item| push(&mut all, item))?;
    Ok(all)
}
