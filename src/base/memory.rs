//! Fallible allocation.
//!
//! Linux grants memory that it does not have and kills the process that touches it, so a large
//! request is first compared with what the system and the control group have left.

use crate::base::error::{Error, Result};

/// Smaller requests are not worth reading `/proc` for.
const CHECKED_FROM: usize = 1 << 27;

/// Refuses `bytes` that would not fit in physical memory and swap.
pub(crate) fn ensure(bytes: usize) -> Result<()> {
    if bytes >= CHECKED_FROM && super::available::bytes().is_some_and(|left| bytes > left) {
        return Err(Error::OutOfMemory { bytes });
    }
    Ok(())
}

/// Tries for `bytes` ahead of many small allocations, which cannot fail gently.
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
    vec.try_reserve_exact(more).map_err(|_| Error::OutOfMemory { bytes })
}

/// `Vec::with_capacity`, fallible.
#[inline]
pub(crate) fn with_capacity<T>(len: usize) -> Result<Vec<T>> {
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

/// `Vec::push`, fallible.
#[inline]
pub(crate) fn push<T>(vec: &mut Vec<T>, value: T) -> Result<()> {
    reserve(vec, 1)?;
    vec.push(value);
    Ok(())
}

/// `Vec::extend_from_slice`, fallible.
#[inline]
pub(crate) fn extend<T: Copy>(vec: &mut Vec<T>, values: &[T]) -> Result<()> {
    reserve(vec, values.len())?;
    vec.extend_from_slice(values);
    Ok(())
}
