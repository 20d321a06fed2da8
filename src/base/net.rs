//! An allocator that catches the failures at which Rust would abort. The command and the Python package install it. The
//! library itself installs no allocator.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

/// An allocation that the system has refused.
pub struct Refusal {
    /// The bytes that were asked for.
    pub bytes: usize,
    /// Whether its caller is known to return an error. Any other caller may abort the process.
    pub is_handled: bool,
}

/// The system's allocator, and a function to call when that fails. The function returns whether to try again, and must not
/// panic.
pub struct Net(pub fn(Refusal) -> bool);

impl Net {
    #[inline(always)]
    fn persist(&self, bytes: usize, allocate: impl Fn() -> *mut u8) -> *mut u8 {
        loop {
            let block = allocate();
            if !block.is_null() || !self.refused(bytes) {
                return block;
            }
        }
    }

    #[cold]
    fn refused(&self, bytes: usize) -> bool {
        (self.0)(Refusal { bytes, is_handled: super::memory::is_attempt() })
    }
}

// SAFETY: every call goes to the system's allocator with the caller's own arguments. A call that fails changes nothing, so it
// may be repeated.
unsafe impl GlobalAlloc for Net {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        self.persist(layout.size(), || unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        self.persist(layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: as above.
        self.persist(bytes, || unsafe { System.realloc(block, layout, bytes) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}
