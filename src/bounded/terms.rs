//! A ball's terms in printing order: each set comes after all those that add lower places to it.

use super::ball::Ball;
use crate::base::bits;
use crate::base::buffer::untouched_vec;
use crate::base::error::Result;
use crate::kernel::cubes::{Face, SIDE};

/// Walks through the terms, one at a time.
#[derive(Clone)]
pub(crate) struct Terms<'a> {
    ball: &'a Ball,
    /// The set whose extensions are being walked, and its variables.
    set: Vec<usize>,
    term: Vec<u32>,
    /// The extensions by places below this are still to come. `None` at the end.
    below: Option<usize>,
}

impl<'a> Terms<'a> {
    pub(super) fn new(ball: &'a Ball) -> Self {
        Self { ball, set: Vec::new(), term: Vec::new(), below: Some(ball.shape.places) }
    }

    /// The next term's variables, in ascending order.
    pub(crate) fn advance(&mut self) -> Option<&[u32]> {
        let (shape, words) = (&self.ball.shape, &*self.ball.words);
        let variable = |place: usize| (shape.places - 1 - place) as u32;
        self.term.truncate(self.set.len());
        loop {
            let below = self.below?;
            if below > 0 && self.set.len() + 1 < shape.degree {
                self.set.push(below - 1);
                self.term.push(variable(below - 1));
                self.below = Some(below - 1);
                continue;
            }
            if below > 0 && shape.degree > 0 {
                let (row, mut end) = (shape.row(&self.set), below);
                while end > 0 {
                    let start = (end - 1) / SIDE * SIDE;
                    let byte = words[row.bit(start) as usize / 64] >> (row.bit(start) % 64)
                        & !(u64::MAX << (end - start));
                    if let Some(highest) = byte.checked_ilog2() {
                        self.below = Some(start + highest as usize);
                        self.term.push(variable(start + highest as usize));
                        return Some(&self.term);
                    }
                    end = start;
                }
            }
            let is_term = bits::get(words, shape.bit(&self.set));
            self.below = self.set.pop();
            if is_term {
                return Some(&self.term);
            }
            self.term.pop();
        }
    }
}

/// The bits of each byte, each alone in a word, from the highest.
static SINGLE_BITS: [[u64; 8]; 256] = {
    let (mut table, mut byte) = ([[0; 8]; 256], 0);
    while byte < 256 {
        let (mut rest, mut k) = (byte as u64, 0);
        while rest != 0 {
            table[byte][k] = 1 << rest.ilog2();
            (rest, k) = (rest ^ table[byte][k], k + 1);
        }
        byte += 1;
    }
    table
};

/// Writes terms as masks of `width` words, in which x0 is the top bit of the first.
struct Lister<'a> {
    ball: &'a Ball,
    width: usize,
    out: &'a mut [u64],
    /// The words written.
    len: usize,
    set: Vec<usize>,
    /// The mask of `set`.
    mask: [u64; 8],
}

impl Lister<'_> {
    fn toggle(&mut self, place: usize) {
        let variable = self.ball.shape.places - 1 - place;
        self.mask[variable / 64 % 8] ^= 1 << 63 >> (variable % 64);
    }

    /// The terms that add places below `places` to the set, whose face is given, and then the set's own.
    fn list(&mut self, face: Face, places: usize) {
        let left = self.ball.shape.degree - self.set.len();
        if left == 2 && self.width <= 2 {
            (if self.width == 1 { narrow_triangle } else { double_triangle })(self, &face, places);
        } else if left == 1 {
            for block in (0..places.div_ceil(SIDE)).rev() {
                for &bit in
                    SINGLE_BITS[usize::from(face.byte(block))].iter().take_while(|&&bit| bit != 0)
                {
                    let place = SIDE * block + bit.trailing_zeros() as usize;
                    self.toggle(place);
                    self.write(true);
                    self.toggle(place);
                }
            }
        } else if left > 1 {
            let cubes = self.ball.tetrahedron(&self.set);
            for t in (0..places).rev() {
                self.set.push(t);
                self.toggle(t);
                self.list(face.at(t, cubes), t);
                self.toggle(t);
                self.set.pop();
            }
        }
        self.write(face.constant);
    }

    /// Writes the mask in any case, since a branch would be mispredicted, and keeps it if it is a term.
    #[inline(always)]
    fn write(&mut self, is_term: bool) {
        self.out[self.len..][..8].copy_from_slice(&self.mask);
        self.len += self.width * usize::from(is_term);
    }
}

/// The last two places of masks of one word. A byte's terms are one vector from a table.
fn narrow_triangle(lister: &mut Lister, face: &Face, places: usize) {
    let (out, mask, shift) = (&mut *lister.out, lister.mask[0], 64 - lister.ball.shape.places);
    let mut len = lister.len;
    lister.len = vectorised!({
        for j in (0..places).rev() {
            let (own, upper) = (mask | 1 << (shift + j), j / SIDE);
            for block in (0..upper + 1).rev() {
                let byte = (face.tile(upper, block) >> (8 * (j % SIDE))) as u8;
                let (bits, terms) = (SINGLE_BITS[usize::from(byte)], &mut out[len..][..8]);
                (0..8).for_each(|k| terms[k] = own | bits[k] << (shift + SIDE * block));
                len += byte.count_ones() as usize;
            }
            out[len] = own;
            len += usize::from(face.byte(upper) >> (j % SIDE) & 1);
        }
        len
    });
}

/// The same for masks of two words.
fn double_triangle(lister: &mut Lister, face: &Face, places: usize) {
    let (out, shift) = (lister.out.as_chunks_mut::<2>().0, 128 - lister.ball.shape.places);
    let (mask, mut len) =
        (u128::from(lister.mask[0]) << 64 | u128::from(lister.mask[1]), lister.len / 2);
    let halves = |mask: u128| [(mask >> 64) as u64, mask as u64];
    lister.len = vectorised!({
        for j in (0..places).rev() {
            let (own, upper) = (halves(mask | 1 << (shift + j)), j / SIDE);
            let byte = |block| u128::from((face.tile(upper, block) >> (8 * (j % SIDE))) as u8);
            let row =
                halves((0..upper + 1).rev().fold(0, |row, block| row << 8 | byte(block)) << shift);
            for half in 0..2 {
                // From the lowest bit, whose term is the last.
                let (mut rest, count) = (row[half], row[half].count_ones() as usize);
                for term in out[len..][..count].iter_mut().rev() {
                    *term = own;
                    term[half] |= rest & rest.wrapping_neg();
                    rest &= rest - 1;
                }
                len += count;
            }
            out[len] = own;
            len += usize::from(face.byte(upper) >> (j % SIDE) & 1);
        }
        2 * len
    });
}

impl Ball {
    /// Its `count` terms as masks of `width` words, at most 8, in which x0 is the top bit of the first.
    pub(super) fn masks(&self, count: usize, width: usize) -> Result<Vec<u64>> {
        // Each write may run eight words past what it keeps.
        let mut words = untouched_vec(count.saturating_mul(width).saturating_add(8))?;
        Lister { ball: self, width, out: &mut words, len: 0, set: Vec::new(), mask: [0; 8] }
            .list(self.face(), self.shape.places);
        words.truncate(count * width);
        Ok(words)
    }

    /// The parity of the terms that add places of `ones`, which ascend, to the set whose face is given.
    pub(super) fn evaluate(&self, face: Face, set: &mut Vec<usize>, ones: &[usize]) -> bool {
        if set.len() == self.shape.degree {
            return face.constant;
        }
        let (cubes, is_last) = (self.tetrahedron(set), set.len() + 1 == self.shape.degree);
        ones.iter().enumerate().fold(face.constant, |sum, (i, &t)| {
            if is_last {
                return sum ^ (face.byte(t / SIDE) >> (t % SIDE) & 1 == 1);
            }
            set.push(t);
            let value = self.evaluate(face.at(t, cubes), set, &ones[..i]);
            set.pop();
            sum ^ value
        })
    }
}
