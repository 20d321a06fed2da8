//! Cache-line-aligned words, on huge pages when there are many.
#![allow(unsafe_code)]

use crate::base::error::{Error, Result};
use crate::base::memory;
use std::alloc::{self, Layout};
use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

const LINE: usize = 64;
const HUGE_PAGE: usize = 2 << 20;
/// Each thread keeps one scratch buffer of up to this many words (16 MiB) between calls. Fresh
/// pages cost more than a product of that size does.
const KEPT_WORDS: usize = 2 << 20;

/// Asks for huge pages for as much of the words as they can cover.
#[allow(unused_variables)]
fn advise_huge_pages<T>(words: *mut T, len: usize) {
    #[cfg(target_os = "linux")]
    if let Some(bytes @ HUGE_PAGE..) =
        (size_of::<T>() * len).checked_sub(words.addr().wrapping_neg() % HUGE_PAGE)
    {
        let start = words.map_addr(|at| at.next_multiple_of(HUGE_PAGE));
        // SAFETY: the advice changes no contents, and a refusal costs only speed.
        unsafe { libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE) };
    }
}

/// A vector of zeros, as [`Buffer::untouched`] makes them.
pub(crate) fn untouched_vec(len: usize) -> Result<Vec<u64>> {
    let bytes = len.saturating_mul(8);
    memory::ensure(bytes)?;
    let mut words = memory::attempt(|| bytemuck::try_zeroed_vec(len))
        .map_err(|()| Error::OutOfMemory { bytes })?;
    advise_huge_pages(words.as_mut_ptr(), len);
    memory::count(bytes).map(|()| words)
}

/// An empty vector with room for `len` values, on huge pages when there are many.
pub(crate) fn vec_with_room<T>(len: usize) -> Result<Vec<T>> {
    let mut values = memory::with_capacity(len)?;
    advise_huge_pages::<T>(values.as_mut_ptr(), len);
    Ok(values)
}

/// An owned, non-empty `[u64]` at a multiple of 64 bytes.
pub(crate) struct Buffer {
    words: NonNull<u64>,
    len: usize,
    block: NonNull<u8>,
    layout: Layout,
}

// SAFETY: a `Buffer` owns its words, as a `Box<[u64]>` does.
unsafe impl Send for Buffer {}
// SAFETY: as above.
unsafe impl Sync for Buffer {}

impl Buffer {
    /// Allocates `len` words and lets `fill` write them.
    ///
    /// # Safety
    /// `fill` must initialise all `len` words.
    pub(crate) unsafe fn build(len: usize, fill: impl FnOnce(*mut u64)) -> Result<Self> {
        // SAFETY: the same contract.
        let buffer = unsafe { Self::allocate(len, alloc::alloc) }?;
        fill(buffer.words.as_ptr());
        Ok(buffer)
    }

    /// # Safety
    /// The words must be initialised before they are read, unless `allocator` does that.
    unsafe fn allocate(len: usize, allocator: unsafe fn(Layout) -> *mut u8) -> Result<Self> {
        let bytes = len.saturating_mul(8);
        let refused = Error::OutOfMemory { bytes };
        memory::ensure(bytes)?;
        // Aligning by hand lets the allocator hand the same block back next time; its own aligned
        // path splits blocks and returns to the system for fresh pages.
        let align = if bytes >= HUGE_PAGE { HUGE_PAGE } else { LINE };
        let Ok(layout) = Layout::from_size_align(bytes.saturating_add(align), 8) else {
            return Err(refused);
        };
        // SAFETY: the layout's size is not zero.
        let block =
            NonNull::new(memory::attempt(|| unsafe { allocator(layout) })).ok_or(refused)?;
        // SAFETY: the offset is below `align`, which the layout has to spare.
        let words = unsafe { block.add(block.addr().get().wrapping_neg() % align) }.cast::<u64>();
        advise_huge_pages(words.as_ptr(), len);
        let buffer = Self { words, len, block, layout };
        memory::count(bytes).map(|()| buffer)
    }

    /// Zeros that cost nothing until they are touched, if the pages are fresh. They do not count as
    /// memory in use until then, so the caller should write them all soon.
    pub(crate) fn untouched(len: usize) -> Result<Self> {
        // SAFETY: this allocator initialises the words.
        unsafe { Self::allocate(len, alloc::alloc_zeroed) }
    }

    pub(crate) fn zeroed(len: usize) -> Result<Self> {
        Self::padded(&[], len)
    }

    /// A copy of `words`, followed by zeros up to `len`.
    pub(crate) fn padded(words: &[u64], len: usize) -> Result<Self> {
        assert!(words.len() <= len);
        // SAFETY: the copy and the zeros cover the new allocation, which nothing overlaps.
        unsafe {
            Self::build(len, |out| {
                out.copy_from_nonoverlapping(words.as_ptr(), words.len());
                out.add(words.len()).write_bytes(0, len - words.len());
            })
        }
    }

    /// Lends `len` words of unspecified content.
    pub(crate) fn with_scratch<T>(len: usize, work: impl FnOnce(&mut [u64]) -> T) -> Result<T> {
        thread_local!(static KEPT: Cell<Option<Buffer>> = const { Cell::new(None) });
        if len > KEPT_WORDS {
            return Ok(work(&mut Self::untouched(len)?));
        }
        let kept = KEPT.try_with(Cell::take).ok().flatten().filter(|kept| kept.len >= len);
        let mut scratch = kept.map_or_else(|| Self::zeroed(len), Ok)?;
        let result = work(&mut scratch[..len]);
        // A thread that is shutting down simply frees the buffer.
        let _ = KEPT.try_with(|kept| kept.set(Some(scratch)));
        Ok(result)
    }

    /// As [`Self::with_scratch`], for a caller that writes each word before reading it.
    pub(crate) fn with_raw_scratch<T>(len: usize, work: impl FnOnce(*mut u64) -> T) -> Result<T> {
        if let Some(stack) = [0; 8].get_mut(..len) {
            return Ok(work(stack.as_mut_ptr()));
        }
        if len <= KEPT_WORDS {
            return Self::with_scratch(len, |scratch| work(scratch.as_mut_ptr()));
        }
        // SAFETY: the buffer is dropped without ever being viewed as a slice.
        let scratch = unsafe { Self::build(len, |_| ()) }?;
        Ok(work(scratch.words.as_ptr()))
    }
}

impl Deref for Buffer {
    type Target = [u64];
    fn deref(&self) -> &[u64] {
        // SAFETY: `build` allocated and initialised `len` words.
        unsafe { std::slice::from_raw_parts(self.words.as_ptr(), self.len) }
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: as in `deref`, and the borrow is exclusive.
        unsafe { std::slice::from_raw_parts_mut(self.words.as_ptr(), self.len) }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: the block came from `alloc` with this layout.
        unsafe { alloc::dealloc(self.block.as_ptr(), self.layout) }
    }
}
