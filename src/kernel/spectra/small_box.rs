//! Uniformity and linearity of boxes of 4 to 8 bits, with a mask or a difference in each byte of a vector.
//!
//! A *row* belongs to one input x, and each lane of it to one line of the table. The work is between
//! whole rows, so that nothing is gathered. The Walsh transform is the usual network of sums and
//! differences. Counting does not vectorise, so in its place Batcher's bitonic network sorts each
//! lane's differences: the largest count is then the longest run.

use crate::kernel::Kernel;
use crate::kernel::vector::Vector;
use bytemuck::{Pod, bytes_of, bytes_of_mut, cast_slice_mut, pod_read_unaligned};
use std::array::from_fn;

/// The lengths of the tables that are taken.
pub(crate) const LENGTHS: std::ops::RangeInclusive<usize> = 16..=256;
const MOST_LANES: usize = 32;

/// A register as 16 or 32 unsigned bytes, which wrap.
///
/// # Safety
/// As for [`Vector`], and so for each function here that is generic over it.
pub(in crate::kernel) trait Bytes: Vector + Pod {
    const LANES: usize = size_of::<Self>();

    unsafe fn every(byte: u8) -> Self;
    unsafe fn sum(self, other: Self) -> Self;
    unsafe fn difference(self, other: Self) -> Self;
    unsafe fn least(self, other: Self) -> Self;
    unsafe fn most(self, other: Self) -> Self;

    #[inline(always)]
    fn first_of(lanes: &[u8; MOST_LANES]) -> Self {
        pod_read_unaligned(&lanes[..Self::LANES])
    }

    /// All ones in the lanes that are not 0.
    #[inline(always)]
    unsafe fn to_mask(self) -> Self {
        Self::zeroed().difference(self.least(Self::every(1)))
    }

    /// The largest byte, leaving out the lanes whose line is 0 modulo `lines`.
    #[inline(always)]
    unsafe fn largest(self, first_line: usize, lines: usize) -> u8 {
        let own = Self::first_of(&from_fn(|lane| lane as u8)).xor(Self::every(first_line as u8));
        let kept = self.and(own.and(Self::every((lines - 1) as u8)).to_mask());
        bytes_of(&kept).iter().copied().fold(0, u8::max)
    }
}

/// What a level does to a pair of rows.
mod step {
    pub(super) const ADD: u8 = 0;
    pub(super) const ORDER: u8 = 1;
    /// As `ORDER`, with the upper half of each block read backwards in a pass's first level.
    pub(super) const MIRROR: u8 = 2;
}

#[inline(always)]
unsafe fn pair<V: Bytes, const STEP: u8>(a: V, b: V) -> (V, V) {
    if STEP == step::ADD { (a.sum(b), a.difference(b)) } else { (a.least(b), a.most(b)) }
}

/// The top levels of each block, up to three of them. It returns the size of the blocks that remain.
#[inline(always)]
unsafe fn pass<V: Bytes, const STEP: u8>(rows: &mut [V], block: usize) -> usize {
    if block == 1 {
        return 1;
    }
    let ways = block.min(8);
    let stride = block / ways;
    for rows in rows.chunks_exact_mut(block) {
        for at in 0..stride {
            let is_mirrored = |i: usize| STEP == step::MIRROR && 2 * i >= ways;
            let place = |i: usize| i * stride + if is_mirrored(i) { stride - 1 - at } else { at };
            let mut v = [V::zeroed(); 8];
            unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if i < ways => { v[i] = rows[place(i)]; });
            unroll!(apart in [4, 2, 1] if apart < ways => {
                unroll!(i in [0, 1, 2, 3, 4, 5, 6] if i & apart == 0 && i < ways => {
                    let partner = if is_mirrored(apart) { ways - 1 - i } else { i | apart };
                    (v[i], v[partner]) = pair::<V, STEP>(v[i], v[partner]);
                });
            });
            unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if i < ways => { rows[place(i)] = v[i]; });
        }
    }
    stride
}

/// All the levels of each block of at most 512 rows.
#[inline(always)]
unsafe fn levels<V: Bytes, const FIRST: u8, const STEP: u8>(rows: &mut [V], block: usize) {
    let block = pass::<V, FIRST>(rows, block);
    let block = pass::<V, STEP>(rows, block);
    pass::<V, STEP>(rows, block);
}

/// Sorts each lane of 8 to 128 rows.
#[inline(always)]
unsafe fn sort<V: Bytes>(rows: &mut [V]) {
    for v in rows.as_chunks_mut::<8>().0 {
        macro_rules! network {
            ($($i:literal $j:literal),*) => { $((v[$i], v[$j]) = pair::<V, { step::ORDER }>(v[$i], v[$j]);)* };
        }
        // Batcher's odd-even merge, which is shorter than the bitonic one.
        network!(0 1, 2 3, 4 5, 6 7, 0 2, 1 3, 4 6, 5 7, 1 2, 5 6);
        network!(0 4, 1 5, 2 6, 3 7, 2 4, 3 5, 1 2, 3 4, 5 6);
    }
    unroll!(block in [16, 32, 64, 128] if block <= rows.len() => {
        levels::<V, { step::MIRROR }, { step::ORDER }>(rows, block);
    });
}

/// Makes row x hold S(x + lane).
#[inline(always)]
fn shift<V: Bytes, const LEN: usize>(table: &[u8; LEN], rows: &mut [V; LEN]) {
    for (rows, entries) in rows.chunks_mut(V::LANES).zip(table.chunks(V::LANES)) {
        bytes_of_mut(&mut rows[0]).chunks_mut(LEN).for_each(|lanes| lanes.copy_from_slice(entries));
        unroll!(const BIT: usize as [1, 2, 4, 8, 16] if BIT < LEN && BIT < V::LANES => {
            let (done, next) = rows.split_at_mut(BIT);
            let done = cast_slice_mut::<V, [[u8; BIT]; 2]>(done);
            for (&mut [low, high], to) in done.iter_mut().zip(cast_slice_mut(next)) {
                *to = [high, low];
            }
        });
    }
}

/// Whether a sorted lane other than that of difference 0 has more than `run` equal bytes.
#[inline(always)]
unsafe fn has_longer_run<V: Bytes>(rows: &[V], run: usize, first: usize) -> bool {
    let mut least_gap = V::every(1);
    for (low, high) in rows.iter().zip(&rows[run..]) {
        least_gap = least_gap.least(high.xor(*low));
    }
    least_gap.xor(V::every(1)).largest(first, 2 * rows.len()) != 0
}

#[inline(always)]
pub(in crate::kernel) unsafe fn uniformity<V: Bytes, const LEN: usize>(
    table: &[u8; LEN],
    bound: u32,
) -> u32 {
    let (mut shifted, mut rows) = ([V::zeroed(); LEN], [V::zeroed(); LEN]);
    shift(table, &mut shifted);
    // Of x and x + a, which give the same difference, only one is taken.
    let (rows, mut run) = (&mut rows[..LEN / 2], 1);
    let lowest_bits = V::first_of(&from_fn(|lane| (lane & lane.wrapping_neg()) as u8));
    for first in (0..LEN).step_by(V::LANES) {
        if first == 0 {
            // It is the one whose bit 0 equals its bit at a's lowest, or the even one if a is odd.
            for (row, x) in rows.iter_mut().zip((0..LEN).step_by(2)) {
                let even = shifted[x].xor(V::every(table[x]));
                let odd = shifted[x + 1].xor(V::every(table[x + 1]));
                *row = even.xor(even.xor(odd).and(lowest_bits.and(V::every(x as u8)).to_mask()));
            }
        } else {
            // It is the one without the lowest bit of `first`, which every a here has.
            for (i, row) in rows.iter_mut().enumerate() {
                let x = i + (i & usize::MAX << first.trailing_zeros());
                *row = shifted[(x ^ first) % LEN].xor(V::every(table[x % LEN]));
            }
        }
        sort(rows);
        while 2 * run as u32 <= bound && has_longer_run(rows, run, first) {
            run += 1;
        }
        if 2 * run as u32 > bound || run == LEN / 2 {
            break;
        }
    }
    2 * run as u32
}

/// Row y holds y·lane, and the rows of the second half its complement.
static PARITIES: [[u8; MOST_LANES]; 2 * MOST_LANES] = {
    let (mut rows, mut at) = ([[0; MOST_LANES]; 2 * MOST_LANES], 0);
    while at < 2 * MOST_LANES * MOST_LANES {
        let (y, lane) = (at / MOST_LANES, at % MOST_LANES);
        rows[y][lane] = (y & (lane | MOST_LANES)).count_ones() as u8 & 1;
        at += 1;
    }
    rows
};

/// The transform of the values 0 and 1 is minus half the spectrum, but for an offset at mask 0. So
/// it lies within ±128, and a byte's wrapping loses only the sign of the ends.
#[inline(always)]
pub(in crate::kernel) unsafe fn linearity<V: Bytes, const LEN: usize>(
    table: &[u8; LEN],
    outputs: u32,
    bound: u32,
) -> u32 {
    debug_assert!((1..=u8::BITS).contains(&outputs));
    let (mut rows, mut places, mut largest) = ([V::zeroed(); LEN], [0; LEN], 0);
    for first in (0..1 << outputs).step_by(V::LANES) {
        for (place, y) in places.iter_mut().zip(table) {
            let high_parity = (y & first as u8).count_ones() as u8 & 1;
            *place = y % V::LANES as u8 + high_parity * MOST_LANES as u8;
        }
        for (row, &place) in rows.iter_mut().zip(&places) {
            *row = V::first_of(&PARITIES[usize::from(place) % PARITIES.len()]);
        }
        levels::<V, { step::ADD }, { step::ADD }>(&mut rows, LEN);
        rows[0] = rows[0].difference(V::every((LEN / 2) as u8));
        let mut sizes = V::zeroed();
        for row in &rows {
            sizes = sizes.most(row.least(V::zeroed().difference(*row)));
        }
        largest = largest.max(2 * u32::from(sizes.largest(first, 1 << outputs)));
        if largest > bound || largest as usize == LEN {
            break;
        }
    }
    largest
}

/// `(table, outputs, bound)`.
type Summary = unsafe fn(*const u8, u32, u32) -> u32;

/// The two loops, compiled for one instruction set, by the inputs less four.
pub(in crate::kernel) struct Summaries {
    pub(in crate::kernel) uniformity: [Summary; 5],
    pub(in crate::kernel) linearity: [Summary; 5],
}

/// A table whose length is no power of two in [`LENGTHS`] is a bug, and a panic. A result above `bound` is not exact.
impl Kernel {
    pub(crate) fn small_uniformity(&self, table: &[u8], bound: u32) -> u32 {
        run(&self.ops.small_boxes.uniformity, table, u8::BITS, bound)
    }

    /// Returns the linearity of a box with 1 to 8 outputs.
    pub(crate) fn small_linearity(&self, table: &[u8], outputs: u32, bound: u32) -> u32 {
        run(&self.ops.small_boxes.linearity, table, outputs, bound)
    }
}

fn run(by_inputs: &[Summary; 5], table: &[u8], outputs: u32, bound: u32) -> u32 {
    debug_assert!(table.len().is_power_of_two() && LENGTHS.contains(&table.len()));
    let summary = by_inputs[(table.len() / LENGTHS.start()).ilog2() as usize];
    // SAFETY: the loops are of a kernel that suits this CPU, and this one reads no more than the table.
    unsafe { summary(table.as_ptr(), outputs, bound) }
}
