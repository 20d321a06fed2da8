//! Operations on one variable, which pair each set that lacks it with the set that has it.

use super::ball::Ball;
use super::shape::Sets;
use crate::base::bits;
use crate::kernel::bounded::{BYTES, SIDE, cubes_in, tiles_in};

/// Bits of one word whose sets have the place, and where those sets are without it.
pub(super) struct Move {
    pub(super) from: usize,
    pub(super) mask: u64,
    pub(super) to: usize,
    pub(super) bits: u64,
}

impl Ball {
    /// Visits all the sets that have `place`. Each is an upper set and a pair, which is one bit of a tile.
    /// If the place is in the upper set, whole tiles move. Otherwise a row or a column of a tile becomes a byte.
    #[inline(always)]
    pub(super) fn for_each_move(&self, place: usize, mut visit: impl FnMut(Move)) {
        const GATHER: u64 = 0x0102_0408_1020_4080;
        let (shape, words) = (&self.shape, &self.words[..]);
        let (block, within) = (place / SIDE, place % SIDE);
        let alone = shape.bit(&[place]);
        let bits = bits::get(words, alone).into();
        visit(Move { from: (alone / 64) as usize, mask: 1 << (alone % 64), to: 0, bits });
        let mut without = Vec::new();
        for size in 0..shape.degree - 1 {
            let mut sets = Sets::new(size, 2..shape.places);
            while let Some(upper) = sets.advance() {
                let end = upper.last().copied().unwrap_or(shape.places);
                let blocks = end.div_ceil(SIDE);
                if place < end {
                    let (tiles, row) = (shape.tiles(upper), shape.row(upper));
                    let mut to_byte = |from, mask, byte: u64, block: usize| {
                        let at = row.bit(SIDE * block);
                        visit(Move { from, mask, to: (at / 64) as usize, bits: byte << (at % 64) });
                    };
                    for i in 0..=block {
                        let from = tiles.word(tiles_in(block) + i);
                        to_byte(from, 255 << (8 * within), words[from] >> (8 * within) & 255, i);
                    }
                    for j in block..blocks {
                        let from = tiles.word(tiles_in(j) + block);
                        let column = (words[from] >> within & BYTES).wrapping_mul(GATHER) >> 56;
                        to_byte(from, BYTES << within, column, j);
                    }
                } else if upper.contains(&place) {
                    without.clear();
                    without.extend(upper.iter().filter(|&&other| other != place));
                    let (from, to) = (shape.tiles(upper), shape.tiles(&without));
                    for tile in 0..tiles_in(blocks) {
                        let (from, to) = (from.word(tile), to.word(tile));
                        visit(Move { from, mask: !0, to, bits: words[from] });
                    }
                }
            }
        }
    }

    /// For each place, whether any term has it.
    pub(super) fn used_places(&self) -> Vec<bool> {
        let (shape, face) = (&self.shape, self.face());
        let blocks = shape.places.div_ceil(SIDE);
        let mut used =
            Vec::from_iter((0..SIDE * blocks).map(|i| face.byte(i / SIDE) >> (i % SIDE) & 1 == 1));
        // The tetrahedra all start alike, so they are laid over one another.
        let mut overlay = vec![0; shape.layer(3).len()];
        for layer in 3..=shape.degree {
            let mut sets = Sets::new(layer - 3, 3..shape.places);
            while let Some(upper) = sets.advance() {
                let own = &self.tetrahedron(upper)
                    [..shape.size(3, upper.last().copied().unwrap_or(shape.places))];
                let mut any = 0;
                overlay
                    .iter_mut()
                    .zip(own)
                    .for_each(|(all, &word)| (*all, any) = (*all | word, any | word));
                upper.iter().for_each(|&place| used[place] |= any != 0);
            }
        }
        for j in 0..if shape.degree >= 2 { blocks } else { 0 } {
            for i in 0..=j {
                let mut tile = face.tile(j, i);
                for t in SIDE * j..if overlay.is_empty() { 0 } else { shape.places } {
                    let word = overlay[SIDE * (cubes_in(t / SIDE) + tiles_in(j) + i) + t % SIDE];
                    (tile, used[t]) = (tile | word, used[t] || word != 0);
                }
                for k in 0..SIDE {
                    used[SIDE * j + k] |= tile >> (8 * k) & 255 != 0;
                    used[SIDE * i + k] |= tile >> k & BYTES != 0;
                }
            }
        }
        used.truncate(shape.places);
        used
    }
}
