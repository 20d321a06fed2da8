//! The product by blocks of 8 × 8 bits, of which GFNI multiplies a vector's worth in one instruction.
//!
//! A block is a word with a byte for each of eight rows. One block of `a`, repeated, meets a vector of blocks of `b` that
//! lie side by side. A *strip* of `b` is one vector wide and [`DEPTH`] rows deep. It is turned into blocks and stays in the
//! L1 cache while the packed `a` streams past. A *tile* of `c` stays in registers for a whole strip, waits as blocks between
//! strips, and turns back into rows only after the last.
//!
//! # Safety
//! As for [`tables`](super::tables).

use super::panel::{Cuts, Panel, Target};
use super::view::{View, ViewMut};
use crate::kernel::vector::Vector;

/// The rows of `b` in a strip. With 512-bit vectors they fill 32 KiB.
const DEPTH: usize = 512;

/// The most rows in a tile. A packed `a` is padded to a multiple of this.
const TILE_ROWS: usize = 16;

/// Fetching and packing a strip costs as much as multiplying about 100 rows by it. The waiting tiles stay in the L2 cache.
pub(in crate::kernel) const CUTS: Cuts = Cuts { rows: 2048, depth: 4096 };

/// A register with GFNI's product, and with what it takes to turn rows into blocks.
///
/// # Safety
/// As for [`Vector`].
pub(in crate::kernel) trait Affine: Vector {
    /// Bit i of byte j in each word is the parity of byte j of `bytes` and byte 7 - i of that word of `self`.
    unsafe fn affine(self, bytes: u64) -> Self;
    /// Within each 128 bits, alternates the bytes of the two vectors: first their lower halves, then their upper halves.
    unsafe fn interleave(self, other: Self) -> [Self; 2];
    /// Loads only the first `words` words, at most a vector's. The others are zero.
    unsafe fn load_first(from: *const u64, words: usize) -> Self;
    /// Stores only the first `words` words, at most a vector's.
    unsafe fn store_first(self, to: *mut u64, words: usize);
}

/// The words of a packed `a` with this many rows and `depth` columns.
pub(in crate::kernel) fn packed_words(rows: usize, depth: usize) -> usize {
    rows.next_multiple_of(TILE_ROWS) * depth.next_multiple_of(DEPTH) / 64
}

/// The words of one strip, and of the waiting tiles of this many rows.
pub(in crate::kernel) fn scratch_words(rows: usize) -> usize {
    8 * (DEPTH + rows.next_multiple_of(TILE_ROWS))
}

/// The cycles for 32 × 512 bits of `b`: turning them into blocks, and then the products with this many rows.
pub(in crate::kernel) fn step_cycles(rows: usize) -> usize {
    100 + 3 * rows
}

/// A perfect shuffle, `TIMES` over, of the 128 bytes that eight vectors hold in each 128-bit lane. Seven shuffles restore
/// the order. Three turn eight rows into blocks: word h of lane l of vector j is then the block of byte 16l + 2j + h.
#[inline(always)]
unsafe fn shuffle<V: Affine, const TIMES: usize>(mut vectors: [V; 8]) -> [V; 8] {
    unroll!(const TIME: usize as [0, 1, 2, 3] if TIME < TIMES => {
        let old = vectors;
        unroll!(i in [0, 1, 2, 3] if true => { [vectors[2 * i], vectors[2 * i + 1]] = old[i].interleave(old[i + 4]); });
    });
    vectors
}

#[inline(always)]
unsafe fn zero<V: Vector>() -> V {
    V::load([0; 8].as_ptr())
}

/// One vector of each of eight rows. Whatever lies beyond the matrix is zero.
#[inline(always)]
unsafe fn eight_rows<V: Affine>(matrix: View, top: usize, word: usize) -> [V; 8] {
    debug_assert!(word < matrix.words());
    let (rows, words) = (matrix.rows().saturating_sub(top), matrix.words() - word);
    let mut vectors = [zero(); 8];
    if rows >= 8 && words >= V::WORDS {
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { vectors[i] = V::load(matrix.at(top + i, word)); });
    } else {
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if i < rows => {
            vectors[i] = V::load_first(matrix.at(top + i, word), words.min(V::WORDS));
        });
    }
    vectors
}

/// Where the blocks of eight rows from `top` and of [`DEPTH`] columns from `left` start in a packed `a` of `rows` rows.
#[inline(always)]
fn packed_at(rows: usize, top: usize, left: usize) -> usize {
    (left / DEPTH * rows.next_multiple_of(TILE_ROWS) + top) * (DEPTH / 64)
}

#[inline(always)]
pub(in crate::kernel) unsafe fn pack<V: Affine>(a: View, to: *mut u64) {
    for top in (0..a.rows().next_multiple_of(TILE_ROWS)).step_by(8) {
        for word in (0..a.words()).step_by(V::WORDS) {
            let blocks = shuffle::<V, 3>(eight_rows(a, top, word));
            let to = to.add(packed_at(a.rows(), top, 64 * word) + 8 * (word % (DEPTH / 64)));
            unroll!(i in [0, 1, 2, 3] if true => { blocks[i].store(to.add(i * V::WORDS)); });
            // The other four vectors have only odd words' blocks, so a last word alone spares half the shuffles.
            unroll!(i in [4, 5, 6, 7] if word + 1 < a.words() => { blocks[i].store(to.add(i * V::WORDS)); });
            if a.stride >= V::WORDS {
                (top + 8..top + 16).for_each(|row| V::prefetch::<true>(a.at(row, word)));
            }
        }
    }
}

/// Turns `depth` rows of `b` from `top` into blocks, each transposed as [`Affine::affine`] needs it.
#[inline(always)]
unsafe fn pack_strip<V: Affine>(b: View, top: usize, depth: usize, word: usize, to: *mut u64) {
    for row in (0..depth).step_by(8) {
        let [r0, r1, r2, r3, r4, r5, r6, r7] = eight_rows(b, top + row, word);
        let blocks = shuffle::<V, 3>([r7, r6, r5, r4, r3, r2, r1, r0]);
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => {
            blocks[i].affine(0x0102_0408_1020_4080).store(to.add((row + i) * V::WORDS));
        });
    }
}

/// Adds the product with `depth` rows of a strip to a tile of `DOWN` times eight rows. It takes 16 rows of the strip at a
/// time, so that two products share one three-way XOR.
#[inline(always)]
unsafe fn multiply<V: Affine, const DOWN: usize>(
    tile: &mut [[V; 8]; DOWN],
    a: *const u64,
    strip: *const u64,
    depth: usize,
) {
    debug_assert!(depth <= DEPTH && depth.is_multiple_of(16));
    for pair in 0..depth / 16 {
        let (lane, lanes) = (pair / 8, V::WORDS / 2);
        let a = a.add((lane / lanes * 8 + pair % 8) * V::WORDS + lane % lanes * 2);
        let b = strip.add(16 * pair * V::WORDS);
        unroll!(j in [0, 1, 2, 3, 4, 5, 6, 7] if true => {
            let (even, odd) = (V::load(b.add(j * V::WORDS)), V::load(b.add((8 + j) * V::WORDS)));
            unroll!(const I: usize as [0, 1] if I < DOWN => {
                let a = a.add(I * DEPTH / 8);
                tile[I][j] = tile[I][j].xor(even.affine(*a)).xor(odd.affine(*a.add(1)));
            });
        });
    }
}

/// Turns blocks back into eight rows, and writes those that exist to `c`.
#[inline(always)]
unsafe fn write_rows<V: Affine>(
    c: &ViewMut,
    top: usize,
    word: usize,
    blocks: [V; 8],
    target: Target,
) {
    let (rows, words) = (c.rows().saturating_sub(top), c.words() - word);
    let mut sums = shuffle::<V, 4>(blocks);
    if target == Target::AddTo {
        let old = eight_rows::<V>(c.view(), top, word);
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { sums[i] = sums[i].xor(old[i]); });
    }
    if rows >= 8 && words >= V::WORDS {
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { sums[i].store(c.at(top + i, word)); });
    } else {
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if i < rows => { sums[i].store_first(c.at(top + i, word), words.min(V::WORDS)); });
    }
}

#[inline(always)]
unsafe fn by_tiles<V: Affine, const DOWN: usize>(
    c: &ViewMut,
    a: Panel,
    b: View,
    target: Target,
    scratch: *mut u64,
) {
    let (strip, waiting) = (scratch, scratch.add(DEPTH * V::WORDS));
    // The CPU fetches rows by itself if they have no gaps.
    let is_wide = c.stride.max(b.stride) > V::WORDS;
    for word in (0..c.words()).step_by(V::WORDS) {
        for left in (0..b.rows()).step_by(DEPTH) {
            let depth = DEPTH.min(b.rows() - left).next_multiple_of(16);
            let is_last = left + DEPTH >= b.rows();
            pack_strip::<V>(b, left, depth, word, strip);
            let next = if is_last { (0, word + V::WORDS) } else { (left + DEPTH, word) };
            for top in (0..c.rows()).step_by(8 * DOWN) {
                // Each tile fetches its share of the next strip's rows, and the rows of `c` that it will add to.
                if is_wide && top < DEPTH.min(b.rows()) {
                    (top..top + 8 * DOWN)
                        .for_each(|row| V::prefetch::<false>(b.at(next.0 + row, next.1)));
                }
                if is_wide && is_last {
                    (top..top + 8 * DOWN).for_each(|row| V::prefetch::<false>(c.at(row, word)));
                }
                let own = |i: usize, j: usize| waiting.add((top + 8 * i + j) * V::WORDS);
                let mut tile = [[zero::<V>(); 8]; DOWN];
                unroll!(const I: usize as [0, 1] if I < DOWN => {
                    unroll!(j in [0, 1, 2, 3, 4, 5, 6, 7] if left > 0 => { tile[I][j] = V::load(own(I, j)); });
                });
                multiply(
                    &mut tile,
                    a.words.as_ptr().add(packed_at(a.rows, top, left)),
                    strip,
                    depth,
                );
                unroll!(const I: usize as [0, 1] if I < DOWN => {
                    if is_last {
                        write_rows(c, top + 8 * I, word, tile[I], target);
                    } else {
                        unroll!(j in [0, 1, 2, 3, 4, 5, 6, 7] if true => { tile[I][j].store(own(I, j)); });
                    }
                });
            }
        }
    }
}

#[inline(always)]
pub(in crate::kernel) unsafe fn add_product<V: Affine>(
    c: &mut ViewMut,
    a: Panel,
    b: View,
    target: Target,
    scratch: *mut u64,
) {
    debug_assert!(a.rows == c.rows() && b.rows() <= a.depth && b.words() == c.words());
    debug_assert!(a.words.len() >= packed_words(a.rows, a.depth));
    // AVX-512 has twice the registers.
    if const { V::WORDS == 8 } {
        by_tiles::<V, 2>(c, a, b, target, scratch)
    } else {
        by_tiles::<V, 1>(c, a, b, target, scratch)
    }
}
