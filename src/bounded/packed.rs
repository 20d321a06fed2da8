//! A ball's bits in the graded order, with no gaps.
//!
//! Read from its end, that order has the layers from the top, and each in the order of storage. So the
//! rows go through a stream of bits, and the stream is reversed as a whole.

use super::ball::Ball;
use super::order::GradedOrder;
use super::shape::{Sets, Shape};
use crate::base::buffer::untouched_vec;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::kernel::bounded::{Face, SIDE, cubes_in, tiles_in};

fn reverse(words: &mut [u64]) {
    vectorised!({
        words.reverse();
        words.iter_mut().for_each(|word| *word = word.reverse_bits());
    })
}

/// A row goes through the stream in pieces of this many blocks, so that a piece fits a word at any bit.
const PIECE: usize = 7;

/// Visits each triangle, in the stream's order: its first word, the words from one tile to the next,
/// and its places.
#[inline(always)]
fn for_each_triangle(shape: &Shape, mut visit: impl FnMut(usize, usize, usize)) {
    for layer in (3..=shape.degree).rev() {
        let mut sets = Sets::new(layer - 3, 3..shape.places);
        while let Some(upper) = sets.advance() {
            let start = shape.tetrahedron(upper);
            for t in 2..upper.last().copied().unwrap_or(shape.places) {
                visit(start + SIDE * cubes_in(t / SIDE) + t % SIDE, SIDE, t);
            }
        }
    }
    if shape.degree >= 2 {
        visit(shape.layer(2).start, 1, shape.places);
    }
}

/// A place in a stream of bits, which has a word to spare at its end.
struct Stream<'a> {
    bytes: &'a mut [u8],
    at: usize,
    /// The bits written to the byte at that place.
    pending: u64,
}

impl<'a> Stream<'a> {
    fn new(words: &'a mut [u64], order: GradedOrder) -> Self {
        Self {
            bytes: bytemuck::cast_slice_mut(words),
            at: 64 * order.words() - order.count(),
            pending: 0,
        }
    }

    /// Appends `len` bits, at most 56.
    #[inline(always)]
    fn write(&mut self, bits: u64, len: usize) {
        let word = self.pending | bits << (self.at % 8);
        self.bytes[self.at / 8..][..8].copy_from_slice(&word.to_le_bytes());
        (self.pending, self.at) = (word >> ((self.at % 8 + len) / 8 * 8), self.at + len);
    }

    /// The `len` bits, at most 56, from `ahead` bits on.
    #[inline(always)]
    fn peek(&self, ahead: usize, len: usize) -> u64 {
        let at = self.at + ahead;
        let word = self.bytes[at / 8..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
        word >> (at % 8) & !(u64::MAX << len)
    }
}

impl Ball {
    pub(super) fn to_packed(&self) -> Result<Vec<u64>> {
        let order = GradedOrder::new(self.vars(), self.bound())?;
        let (mut words, shape) = (untouched_vec(order.words() + 1)?, &self.shape);
        let mut pieces =
            vec![[0; SIDE]; if shape.degree >= 2 { shape.places / (SIDE * PIECE) + 1 } else { 0 }];
        let stream = Stream::new(&mut words, order);
        vectorised!({
            let mut stream = stream;
            for_each_triangle(
                shape,
                #[inline(always)]
                |start, stride, places| {
                    let face = Face::of_triangle(&self.words[start..], stride);
                    for upper in 0..places.div_ceil(SIDE) {
                        let (whole, rows) =
                            (&mut pieces[..upper / PIECE], SIDE.min(places - SIDE * upper));
                        whole.iter_mut().zip((0..).step_by(PIECE)).for_each(|(piece, from)| {
                            *piece = face.rows(upper, from..from + PIECE)
                        });
                        let last = face.rows(upper, PIECE * whole.len()..upper + 1);
                        for k in 0..rows {
                            whole.iter().for_each(|piece| stream.write(piece[k], SIDE * PIECE));
                            stream.write(last[k], SIDE * (upper % PIECE) + k);
                        }
                    }
                },
            );
            for block in 0..if shape.degree >= 1 { shape.places.div_ceil(SIDE) } else { 0 } {
                stream.write(self.face().byte(block).into(), SIDE.min(shape.places - SIDE * block));
            }
            stream.write(self.words[0], 1);
        });
        words.pop();
        reverse(&mut words);
        Ok(words)
    }

    pub(super) fn from_packed(vars: u32, degree: u32, packed: &[u64]) -> Result<Self> {
        let order = GradedOrder::new(vars, degree)?;
        if packed.len() != order.words() {
            return Err(Error::LengthMismatch { expected: order.words(), found: packed.len() });
        }
        if packed[packed.len() - 1] >> 1 >> ((order.count() - 1) % 64) != 0 {
            return Err(Error::Invalid(format!(
                "bits beyond the {} of {vars} variables up to degree {degree} are set",
                order.count()
            )));
        }
        let (mut ball, mut stream) =
            (Self::zero(vars, degree)?, memory::with_capacity(packed.len() + 1)?);
        stream.extend_from_slice(packed);
        reverse(&mut stream);
        stream.push(0);
        let (shape, words) = (&ball.shape, &mut *ball.words);
        vectorised!({
            let mut stream = Stream::new(&mut stream, order);
            for_each_triangle(
                shape,
                #[inline(always)]
                |start, stride, places| {
                    for upper in 0..places.div_ceil(SIDE) {
                        let (first, count) = (SIDE * upper, SIDE.min(places - SIDE * upper));
                        // Row k has `first + k` bits.
                        let before = |k: usize| k * first + k * k.saturating_sub(1) / 2;
                        for from in (0..upper + 1).step_by(PIECE) {
                            let mut rows = [0; SIDE];
                            for (k, row) in rows.iter_mut().enumerate().take(count) {
                                *row = stream.peek(
                                    before(k) + SIDE * from,
                                    (first + k - SIDE * from).min(SIDE * PIECE),
                                );
                            }
                            for block in from..(from + PIECE).min(upper + 1) {
                                words[start + (tiles_in(upper) + block) * stride] =
                                    u64::from_le_bytes(rows.map(|row| row as u8));
                                rows = rows.map(|row| row >> 8);
                            }
                        }
                        stream.at += before(count);
                    }
                },
            );
            let singles = if shape.degree >= 1 { shape.places } else { 0 };
            for from in (0..singles).step_by(32) {
                words[1 + from / 64] |= stream.peek(from, (singles - from).min(32)) << (from % 64);
            }
            words[0] = stream.peek(singles, 1);
        });
        Ok(ball)
    }
}
