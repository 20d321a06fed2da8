//! Operations on one variable, which pair each set that lacks it with the set that has it.

use super::ball::Ball;
use super::shape::{Sets, Shape};
use crate::base::bits;
use crate::kernel::bounded::{BYTES, SIDE, cubes_in, tiles_in};

/// Visits the bit of each set below the top layer that lacks `place`, and that of the set with it.
#[inline(always)]
pub(super) fn for_each_pair(shape: &Shape, place: usize, mut visit: impl FnMut(u64, u64)) {
    let mut with = Vec::new();
    visit(0, shape.bit(&[place]));
    for size in 0..shape.degree - 1 {
        let mut sets = Sets::new(size, 1..shape.places);
        while let Some(upper) = sets.advance() {
            if upper.contains(&place) {
                continue;
            }
            let (row, end) = (shape.row(upper), upper.last().copied().unwrap_or(shape.places));
            with.clear();
            with.extend(upper);
            with.insert(upper.partition_point(|&other| other > place), place);
            let partner = shape.row(&with);
            (0..end.min(place)).for_each(|i| visit(row.bit(i), partner.bit(i)));
            // Above `place`, the last of the set is no longer the lowest.
            for i in place + 1..end {
                with[size] = i;
                visit(row.bit(i), shape.row(&with).bit(place));
            }
        }
    }
}

/// Clears a bit and gives what it was.
#[inline(always)]
pub(super) fn take(words: &mut [u64], at: u64) -> bool {
    let was_set = bits::get(words, at);
    add(words, at, was_set);
    was_set
}

#[inline(always)]
pub(super) fn add(words: &mut [u64], at: u64, bit: bool) {
    words[(at / 64) as usize] ^= u64::from(bit) << (at % 64);
}

impl Ball {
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
