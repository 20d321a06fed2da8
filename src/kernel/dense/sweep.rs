//! The loops over rows that lie in different leaves, written once over [`Vector`].
//!
//! # Safety
//! Each function needs `V`'s CPU features, and pointers valid for its rows: the first `columns` words of
//! those that are `stride` words apart. The output may be the input, but may not overlap it otherwise.

use super::levels;
use super::tiles::{LEAF_LEVELS, gather, scatter};
use crate::kernel::vector::{Vector, part};
use std::mem::MaybeUninit;

/// Whether a sweep asks for each row's lines before it gets to them, and into which cache.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::kernel) enum Fetch {
    Nothing,
    /// Eight lines ahead.
    ToL1,
    /// Sixteen lines ahead.
    ToL2,
}

/// The words in a cache line.
pub(super) const LINE: usize = 8;
/// Addresses this many bytes apart share a set of the L1 cache, and look alike to the CPU's queue of stores.
const PAGE: usize = 4096;
/// The words of each row that [`staged`] holds at once.
const STAGE: usize = 64;

/// Room on the stack for whole cache lines.
#[repr(align(64))]
pub(super) struct Lines<const WORDS: usize>(MaybeUninit<[u64; WORDS]>);

impl<const WORDS: usize> Lines<WORDS> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    #[inline(always)]
    pub(super) fn words(&mut self) -> *mut u64 {
        self.0.as_mut_ptr().cast()
    }
}

/// Loads a vector from each of up to eight rows, and does the levels between them and `PARTS` within.
#[inline(always)]
unsafe fn group<V: Vector, const LEVELS: u32, const PARTS: u8, const WAY: u8>(
    from: *const u64,
    stride: usize,
) -> [V; 8] {
    let mut v = gather::<V>(from, stride, LEVELS.min(3));
    if const { LEVELS < 3 } {
        levels::butterflies(&mut v, LEVELS);
    } else {
        levels::levels::<V, PARTS, WAY>(&mut v);
    }
    v
}

#[inline(always)]
unsafe fn sum<V: Vector>(mut a: [V; 8], b: &[V; 8]) -> [V; 8] {
    unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { a[i] = a[i].xor(b[i]); });
    a
}

/// One vector of each of 2^`LEVELS` rows. Above eight rows, at most 24 vectors are live at once.
#[inline(always)]
unsafe fn column<V: Vector, const LEVELS: u32, const PARTS: u8, const WAY: u8>(
    to: *mut u64,
    from: *const u64,
    stride: usize,
    is_in_place: bool,
) {
    let (first, apart) = (group::<V, LEVELS, PARTS, WAY>(from, stride), 8 * stride);
    // Only the levels within a vector change row 0.
    if PARTS != part::NONE || !is_in_place {
        first[0].store(to);
    }
    scatter(&first, to, stride, 1, LEVELS.min(3));
    if const { LEVELS >= 4 } {
        let second = sum(group::<V, LEVELS, PARTS, WAY>(from.add(apart), stride), &first);
        scatter(&second, to.add(apart), stride, 0, 3);
        if const { LEVELS == 5 } {
            let third = group::<V, LEVELS, PARTS, WAY>(from.add(2 * apart), stride);
            scatter(&sum(first, &third), to.add(2 * apart), stride, 0, 3);
            let rest = sum(second, &third);
            let fourth = group::<V, LEVELS, PARTS, WAY>(from.add(3 * apart), stride);
            scatter(&sum(fourth, &rest), to.add(3 * apart), stride, 0, 3);
        }
    }
}

/// Up to five levels between adjacent leaves, and from three up `PARTS` of those within a vector.
///
/// More than eight rows a page or more apart would overflow one set of the L1 cache, and take three times
/// as long. These are so close that they spread over the sets.
#[inline(always)]
pub(in crate::kernel) unsafe fn near<
    V: Vector,
    const LEVELS: u32,
    const PARTS: u8,
    const WAY: u8,
>(
    to: *mut u64,
    from: *const u64,
) {
    let (mut at, stride) = (0, V::WORDS << LEAF_LEVELS);
    while at < stride {
        column::<V, LEVELS, PARTS, WAY>(to.add(at), from.add(at), stride, to.cast_const() == from);
        at += V::WORDS;
    }
}

/// Three levels between rows any distance apart, and `PARTS` of those within a vector.
#[inline(always)]
pub(in crate::kernel) unsafe fn far<V: Vector, const PARTS: u8, const WAY: u8>(
    to: *mut u64,
    from: *const u64,
    stride: usize,
    columns: usize,
    fetch: Fetch,
) {
    debug_assert!(columns <= stride && columns.is_multiple_of(V::WORDS));
    let (mut at, is_in_place) = (0, to.cast_const() == from);
    // A loop of its own keeps the fetches' addresses out of the registers.
    while fetch == Fetch::Nothing && at < columns {
        column::<V, 3, PARTS, WAY>(to.add(at), from.add(at), stride, is_in_place);
        at += V::WORDS;
    }
    while at < columns {
        if at.is_multiple_of(LINE) {
            let rows = from.add(at);
            if fetch == Fetch::ToL1 {
                unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { V::prefetch::<true>(rows.wrapping_add(i * stride + 8 * LINE)); });
            } else {
                unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { V::prefetch::<false>(rows.wrapping_add(i * stride + 16 * LINE)); });
            }
        }
        column::<V, 3, PARTS, WAY>(to.add(at), from.add(at), stride, is_in_place);
        at += V::WORDS;
    }
}

/// Whether the eight rows that a sweep reads, and the eight others that it writes, all meet in the same few sets of the
/// L1 cache. Allocators put large arrays so, and [`far`] then takes three to twelve times as long.
pub(super) fn collide(to: *const u64, from: *const u64, stride: usize) -> bool {
    let apart = to.addr().wrapping_sub(from.addr()) % PAGE;
    to != from && 8 * stride >= PAGE && !(PAGE / 4..=3 * PAGE / 4).contains(&apart)
}

/// [`far`] for rows that [collide]. It sweeps into a buffer, and copies that out one row after another.
/// The columns are a multiple of [`STAGE`].
#[inline(always)]
pub(in crate::kernel) unsafe fn staged<V: Vector, const PARTS: u8, const WAY: u8>(
    to: *mut u64,
    from: *const u64,
    stride: usize,
    columns: usize,
) {
    debug_assert!(columns <= stride && columns.is_multiple_of(STAGE));
    let mut stage = Lines::<{ 8 * STAGE }>::new();
    let stage = stage.words();
    for first in (0..columns).step_by(STAGE) {
        for at in (0..STAGE).step_by(V::WORDS) {
            let v = group::<V, 3, PARTS, WAY>(from.add(first + at), stride);
            scatter(&v, stage.add(at), STAGE, 0, 3);
        }
        for row in 0..8 {
            for at in (0..STAGE).step_by(8 * V::WORDS) {
                let v = gather::<V>(stage.add(row * STAGE + at), V::WORDS, 3);
                scatter(&v, to.add(first + row * stride + at), V::WORDS, 0, 3);
            }
        }
    }
}
