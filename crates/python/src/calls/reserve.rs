//! Turns a failed allocation into MemoryError, even where Rust would abort.
//!
//! The extension holds a reserve of memory that it never touches. When an allocation fails, pieces of the reserve are released
//! until it succeeds. Each call then checks whether the reserve can be taken back, and raises MemoryError if not.
#![allow(unsafe_code)]

use multanf::internal::{Net, Refusal, check_room, with_capacity};
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};

#[global_allocator]
static ALLOCATOR: Net = Net(release);

const PIECE: Layout = Layout::new::<[u8; 4 << 20]>();
const PIECES: usize = 16;
/// Calls go on with this many pieces, since what an earlier failure left in the heap may keep the others from fitting again.
const ENOUGH_PIECES: usize = 12;

/// Each is null or a block of the system's allocator. No lock is used, so a fork at any time leaves none taken.
static RESERVE: [AtomicPtr<u8>; PIECES] = [const { AtomicPtr::new(std::ptr::null_mut()) }; PIECES];
static IS_SHORT: AtomicBool = AtomicBool::new(true);

/// Frees one piece, and returns whether there was one that could help.
fn release(refusal: Refusal) -> bool {
    if refusal.is_handled && refusal.bytes > PIECES * PIECE.size() / 4 {
        return false;
    }
    IS_SHORT.store(true, Ordering::Relaxed);
    let mut taken = RESERVE.iter().map(|piece| piece.swap(std::ptr::null_mut(), Ordering::AcqRel));
    // SAFETY: the swap has made this thread the only owner of a block of this layout.
    taken
        .find(|piece| !piece.is_null())
        .map(|piece| unsafe { System.dealloc(piece, PIECE) })
        .is_some()
}

/// Fails if memory has run out since the last check, and is still short.
#[inline]
pub(crate) fn check() -> multanf::Result<()> {
    if IS_SHORT.load(Ordering::Relaxed) { refill() } else { Ok(()) }
}

/// Makes sure that Python can create a few small objects, since PyO3 panics if it cannot. A call needs this if its caller
/// keeps all its results and allocates in between, as a pickler does.
pub(crate) fn make_room() -> multanf::Result<()> {
    check_room(64 << 10).and_then(|()| check())
}

#[cold]
fn refill() -> multanf::Result<()> {
    // Taking the pieces back must leave Python room to go on, or to raise its exception.
    let _slack = std::hint::black_box(with_capacity::<u8>(PIECE.size() / 2)?);
    IS_SHORT.store(false, Ordering::Relaxed);
    for (held, slot) in
        RESERVE.iter().rev().enumerate().filter(|(_, slot)| slot.load(Ordering::Acquire).is_null())
    {
        // SAFETY: the layout's size is not zero.
        let piece = unsafe { System.alloc(PIECE) };
        if piece.is_null() && held < ENOUGH_PIECES {
            IS_SHORT.store(true, Ordering::Relaxed);
            return Err(multanf::Error::OutOfMemory {
                bytes: (ENOUGH_PIECES - held) * PIECE.size(),
            });
        }
        let other = slot.swap(piece, Ordering::AcqRel);
        if !other.is_null() {
            // SAFETY: another thread has just filled this slot, and the swap has made this one the owner of its block.
            unsafe { System.dealloc(other, PIECE) }
        }
    }
    Ok(())
}
