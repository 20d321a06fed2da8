//! Transposing, by tiles of 512 × 512 bits, so that each cache line is read or written whole and once.

use super::product::parts;
use crate::base::bits::VARIABLE;
use crate::base::buffer::Buffer;
use crate::base::cancel::Cancel;
use crate::base::error::Result;
use crate::kernel::matrix::{View, ViewMut};

const LINE: usize = 8;

#[inline(always)]
fn exchange<const LEVEL: usize>(block: &mut [u64; 64]) {
    let half = 1 << LEVEL;
    for pair in block.chunks_exact_mut(2 * half) {
        let (upper, lower) = pair.split_at_mut(half);
        for (upper, lower) in upper.iter_mut().zip(lower) {
            let differ = (*upper ^ *lower << half) & VARIABLE[LEVEL];
            *upper ^= differ;
            *lower ^= differ >> half;
        }
    }
}

/// `tile[LINE * w + i]` is word w of the rows from 64i on.
fn transpose_tile(mut to: ViewMut, from: View, tile: &mut [[u64; 64]]) {
    vectorised!({
        for row in 0..from.rows() {
            from.row(row)
                .iter()
                .enumerate()
                .for_each(|(w, &word)| tile[LINE * w + row / 64][row % 64] = word);
        }
        for blocks in tile.chunks_mut(LINE).take(from.words()) {
            for (i, block) in blocks[..to.words()].iter_mut().enumerate() {
                block[(from.rows() - 64 * i).min(64)..].fill(0);
                exchange::<5>(block);
                exchange::<4>(block);
                exchange::<3>(block);
                exchange::<2>(block);
                exchange::<1>(block);
                exchange::<0>(block);
            }
        }
        for row in 0..to.rows() {
            to.row(row)
                .iter_mut()
                .enumerate()
                .for_each(|(i, word)| *word = tile[LINE * (row / 64) + i][row % 64]);
        }
    })
}

/// `to` has a row for each column of `from`.
pub(super) fn transpose(mut to: ViewMut, from: View, cancel: &Cancel) -> Result<()> {
    Buffer::with_scratch(64 * LINE * LINE, |tile| {
        for rows in parts(if from.words() == 0 { 0 } else { from.rows() }, 64 * LINE, 64 * LINE) {
            for columns in parts(to.rows(), 64 * LINE, 64 * LINE) {
                cancel.check()?;
                let words = |bits: &std::ops::Range<usize>| bits.start / 64..bits.end.div_ceil(64);
                let part = from.part(rows.clone(), words(&columns));
                transpose_tile(to.part(columns, words(&rows)), part, tile.as_chunks_mut().0);
            }
        }
        Ok(())
    })?
}
