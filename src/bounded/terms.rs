//! A ball's terms in printing order: each set comes after all those that add lower places to it.

use super::ball::Ball;
use crate::base::bits;
use crate::base::buffer::untouched_vec;
use crate::base::error::Result;
use crate::kernel::bounded::{Face, SIDE};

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

/// Writes terms as masks of `width` words.
struct Lister<'a> {
    ball: &'a Ball,
    /// The variable of each place. They descend.
    variables: &'a [usize],
    /// Whether the masks are one word, and the variables have no gaps.
    is_narrow: bool,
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
        let variable = self.variables[place];
        self.mask[variable / 64 % 8] ^= 1 << 63 >> (variable % 64);
    }

    /// The terms that add places below `places` to the set, whose face is given, and then the set's own.
    fn list(&mut self, face: Face, places: usize) {
        let left = self.ball.shape.degree - self.set.len();
        if left == 2 {
            (if self.is_narrow { narrow_triangle } else { wide_triangle })(self, &face, places);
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
    let (out, mask, shift) = (&mut *lister.out, lister.mask[0], 63 - lister.variables[0]);
    let mut len = lister.len;
    lister.len = vectorised!({
        for upper in (0..places.div_ceil(SIDE)).rev() {
            let (any, singles) = (
                (0..upper + 1).fold(0, |any, block| any | face.tile(upper, block)),
                face.byte(upper),
            );
            for k in (0..if any == 0 && singles == 0 { 0 } else { SIDE.min(places - SIDE * upper) })
                .rev()
            {
                let own = mask | 1 << (shift + SIDE * upper + k);
                for block in (0..if (any >> (8 * k)) as u8 == 0 { 0 } else { upper + 1 }).rev() {
                    let byte = (face.tile(upper, block) >> (8 * k)) as u8;
                    let (bits, terms) = (SINGLE_BITS[usize::from(byte)], &mut out[len..][..8]);
                    (0..8).for_each(|i| terms[i] = own | bits[i] << (shift + SIDE * block));
                    len += byte.count_ones() as usize;
                }
                out[len] = own;
                len += usize::from(singles >> k & 1);
            }
        }
        len
    });
}

/// The same for any masks. Each term is written as eight words, of which the next covers the excess.
fn wide_triangle(lister: &mut Lister, face: &Face, places: usize) {
    let Lister { mask, variables, width, mut len, .. } = *lister;
    let out = &mut *lister.out;
    let with = |mask: [u64; 8], place: usize| -> [u64; 8] {
        let from_top = variables[place];
        std::array::from_fn(|i| {
            mask[i] | (1u64 << 63).unbounded_shr(from_top.wrapping_sub(64 * i) as u32)
        })
    };
    lister.len = vectorised!({
        let mut rows = [[0; SIDE]; 8];
        for upper in (0..places.div_ceil(SIDE)).rev() {
            let (rows, singles) = (&mut rows[..upper / 8 + 1], face.byte(upper));
            for (word, rows) in rows.iter_mut().enumerate() {
                *rows = face.rows(upper, 8 * word..(8 * word + 8).min(upper + 1));
            }
            let any = |k: &usize| {
                rows.iter().fold(u64::from(singles >> k & 1), |any, rows| any | rows[*k]) != 0
            };
            for k in (0..SIDE.min(places - SIDE * upper)).rev().filter(any) {
                let own = with(mask, SIDE * upper + k);
                for (word, rows) in rows.iter().enumerate().rev() {
                    let mut rest = rows[k].reverse_bits();
                    while rest != 0 {
                        let from_top = variables[64 * word + 63 - rest.trailing_zeros() as usize];
                        let term = &mut out[len..][..8];
                        term.copy_from_slice(&own);
                        term[from_top / 64 % 8] =
                            own[from_top / 64 % 8] | 1 << 63 >> (from_top % 64);
                        (len, rest) = (len + width, rest & (rest - 1));
                    }
                }
                out[len..][..8].copy_from_slice(&own);
                len += width * usize::from(singles >> k & 1);
            }
        }
        len
    });
}

impl Ball {
    /// Its `count` terms as masks of `width` words, at most 8, in which each variable v is
    /// `ring[v]` bits from the top.
    pub(super) fn masks(&self, ring: &[u32], count: usize, width: usize) -> Result<Vec<u64>> {
        // Each write may run eight words past what it keeps.
        let mut words = untouched_vec(count.saturating_mul(width).saturating_add(8))?;
        let variables = &Vec::from_iter(ring.iter().rev().map(|&variable| variable as usize));
        let is_narrow = width == 1 && variables.is_sorted_by(|a, b| a - b == 1);
        Lister {
            ball: self,
            variables,
            is_narrow,
            width,
            out: &mut words,
            len: 0,
            set: Vec::new(),
            mask: [0; 8],
        }
        .list(self.face(), self.shape.places);
        words.truncate(count * width);
        Ok(words)
    }

    /// Adds terms that are masks of one word, in printing order. `place` has that of each bit.
    pub(super) fn add_masks(&mut self, masks: &[u64], place: &[usize; 64]) {
        let (mut set, mut upper, mut row) = (Vec::new(), 0, self.shape.row(&[]));
        for &mask in masks {
            // A run of terms differs only in the last variable, and so shares a row.
            if mask & mask.wrapping_sub(1) != upper {
                upper = mask & mask.wrapping_sub(1);
                set.clear();
                bits::ones_of(upper.reverse_bits())
                    .for_each(|from_top| set.push(place[63 - from_top as usize % 64]));
                row = self.shape.row(&set);
            }
            let at =
                if mask == 0 { 0 } else { row.bit(place[mask.trailing_zeros() as usize % 64]) };
            bits::flip(&mut self.words, at);
        }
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
