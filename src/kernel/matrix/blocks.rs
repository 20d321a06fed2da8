//! The product by blocks of 8 × 8 bits, of which GFNI multiplies a vector's worth in one instruction.
//!
//! A block is a word with a byte for each row. One block of `a`, repeated, meets a vector of blocks of `b` that lie side
//! by side. A *tile* of `c` stays in registers for all the rows of `b`, and only then turns back from blocks into rows.
//!
//! # Safety
//! As for [`tables`](super::tables).

use super::tables;
use super::view::{View, ViewMut};
use crate::kernel::vector::Vector;

/// The vectors across a tile.
const ACROSS: usize = 4;

/// With fewer rows in `a` or in `b`, turning rows into blocks and back takes longer than the product.
const FEWEST_ROWS: usize = 256;

/// A register with GFNI's product.
///
/// # Safety
/// As for [`Vector`].
pub(in crate::kernel) trait Affine: Vector {
    /// Bit i of byte j in each word is the parity of byte j of `bytes` and byte 7 - i of that word of `self`.
    unsafe fn affine(self, bytes: u64) -> Self;
}

/// Turns a word of each of eight rows into eight blocks, and back.
#[inline(always)]
fn transpose_bytes(mut words: [u64; 8]) -> [u64; 8] {
    for (half, low) in [(4, 0xffff_ffff), (2, 0xffff_0000_ffff), (1, 0xff_00ff_00ff_00ff)] {
        unroll!(i in [0, 1, 2, 3, 4, 5, 6] if i & half == 0 => {
            let differ = (words[i] >> (8 * half) ^ words[i | half]) & low;
            words[i] ^= differ << (8 * half);
            words[i | half] ^= differ;
        });
    }
    words
}

/// One word of eight rows, which are zero beyond the matrix.
#[inline(always)]
unsafe fn eight_rows(matrix: View, top: usize, word: usize) -> [u64; 8] {
    let (mut words, rows) = ([0; 8], matrix.rows().saturating_sub(top));
    unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if i < rows && word < matrix.words() => { words[i] = *matrix.at(top + i, word); });
    words
}

/// The blocks of a tile's columns of `b`, each transposed as [`Affine::affine`] needs it.
#[inline(always)]
unsafe fn pack_strip<V: Affine>(b: View, start: usize, mut to: *mut u64) {
    for top in (0..b.rows()).step_by(8) {
        for word in 0..ACROSS * V::WORDS / 8 {
            let mut rows = eight_rows(b, top, start + word);
            rows.reverse();
            to.add(8 * word).cast::<[u64; 8]>().write(transpose_bytes(rows));
        }
        for _ in 0..ACROSS {
            V::load(to).affine(0x0102_0408_1020_4080).store(to);
            to = to.add(V::WORDS);
        }
    }
}

/// The blocks of one tile, whose `DOWN` rows of blocks of `a` are `pitch` words apart.
#[inline(always)]
unsafe fn tile<V: Affine, const DOWN: usize>(
    a: *const u64,
    pitch: usize,
    strip: *const u64,
    depth: usize,
) -> [[u64; 8 * ACROSS]; DOWN] {
    let mut blocks = [[0; 8 * ACROSS]; DOWN];
    let mut sums = [[V::load(blocks.as_ptr().cast()); ACROSS]; DOWN];
    for k in 0..depth {
        unroll!(j in [0, 1, 2, 3] if true => {
            let b = V::load(strip.add((k * ACROSS + j) * V::WORDS));
            unroll!(i in [0, 1, 2, 3] if i < DOWN => { sums[i % DOWN][j] = sums[i % DOWN][j].xor(b.affine(*a.add(i * pitch + k))); });
        });
    }
    unroll!(j in [0, 1, 2, 3] if true => {
        unroll!(i in [0, 1, 2, 3] if i < DOWN => { sums[i % DOWN][j].store(blocks[i % DOWN].as_mut_ptr().add(j * V::WORDS)); });
    });
    blocks
}

#[inline(always)]
unsafe fn by_tiles<V: Affine, const DOWN: usize>(c: &ViewMut, a: View, b: View, scratch: *mut u64) {
    let (width, pitch) = (ACROSS * V::WORDS / 8, 8 * b.rows().div_ceil(64));
    let (strip, packed) = (scratch, scratch.add(pitch * 8 * ACROSS));
    for down in 0..c.rows().next_multiple_of(8 * DOWN) / 8 {
        for word in 0..pitch / 8 {
            let blocks = transpose_bytes(eight_rows(a, 8 * down, word));
            packed.add(down * pitch + 8 * word).cast::<[u64; 8]>().write(blocks);
        }
    }
    for start in (0..c.words()).step_by(width) {
        pack_strip::<V>(b, start, strip);
        for top in (0..c.rows()).step_by(8 * DOWN) {
            (top..top + 8 * DOWN).for_each(|row| V::prefetch::<false>(c.at(row, start)));
            let tile =
                tile::<V, DOWN>(packed.add(top / 8 * pitch), pitch, strip, b.rows().div_ceil(8));
            for (top, blocks) in (top..c.rows()).step_by(8).zip(&tile) {
                for (word, &blocks) in (start..c.words()).zip(&blocks.as_chunks().0[..width]) {
                    for (row, bits) in (top..c.rows()).zip(transpose_bytes(blocks)) {
                        *c.at(row, word) ^= bits;
                    }
                }
            }
        }
    }
}

#[inline(always)]
pub(in crate::kernel) unsafe fn add_product<V: Affine>(
    c: &ViewMut,
    a: View,
    b: View,
    scratch: *mut u64,
) {
    if c.rows().min(b.rows()) < FEWEST_ROWS || c.words() < 8 {
        tables::add_product::<V>(c, a, b, scratch);
    } else if const { V::WORDS == 8 } {
        // AVX-512 has twice the registers.
        by_tiles::<V, 4>(c, a, b, scratch);
    } else {
        by_tiles::<V, 2>(c, a, b, scratch);
    }
}
