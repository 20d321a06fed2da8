//! A ball's bits in the graded order, with no gaps.
//!
//! Read from its end, that order has the layers from the top, and each in the order of storage. So the
//! rows go through a stream of bits, and the stream is reversed as a whole.

use super::ball::Ball;
use super::order::GradedOrder;
use super::shape::Shape;
use crate::base::buffer::untouched_vec;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::kernel::cubes::{SIDE, cubes_in, tiles_in};

fn reverse(words: &mut [u64]) {
    vectorised!({
        words.reverse();
        words.iter_mut().for_each(|word| *word = word.reverse_bits());
    })
}

/// Visits each stored byte that holds any sets: its offset, and how many of its low bits do.
#[inline(always)]
fn for_each_byte(shape: &Shape, mut visit: impl FnMut(usize, usize)) {
    let mut row = |start: usize, stride: usize, len: usize| {
        (0..len.div_ceil(SIDE))
            .for_each(|block| visit(start + block * stride, (len - SIDE * block).min(SIDE)));
    };
    for layer in (3..=shape.degree).rev() {
        shape.for_each_set(layer - 3, 3, &mut |upper| {
            let start = shape.tetrahedron(upper);
            for t in 2..upper.last().copied().unwrap_or(shape.places) {
                let slice = 8 * (start + SIDE * cubes_in(t / SIDE) + t % SIDE);
                (1..t).for_each(|j| {
                    row(slice + 8 * SIDE * tiles_in(j / SIDE) + j % SIDE, 8 * SIDE, j)
                });
            }
        });
    }
    if shape.degree >= 2 {
        (1..shape.places).for_each(|j| row(shape.row(&[j]).bit(0) as usize / 8, 8, j));
    }
    if shape.degree >= 1 {
        row(8, 1, shape.places);
    }
    row(0, 0, 1);
}

impl Ball {
    pub(super) fn to_packed(&self) -> Result<Vec<u64>> {
        let order = GradedOrder::new(self.vars(), self.bound())?;
        // One word more, so that each step can store two bytes.
        let mut words = untouched_vec(order.words() + 1)?;
        let (bytes, mut at, mut pending) =
            (bytemuck::cast_slice::<_, u8>(&self.words), 64 * order.words() - order.count(), 0u64);
        let (stream, mut next) = (bytemuck::cast_slice_mut::<_, u8>(&mut words), at / 8);
        at %= 8;
        for_each_byte(&self.shape, |offset, len| {
            pending |= u64::from(bytes[offset]) << at;
            stream[next..][..2].copy_from_slice(&(pending as u16).to_le_bytes());
            let filled = (at + len) / 8;
            (next, pending, at) = (next + filled, pending >> (8 * filled), (at + len) % 8);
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
        let mut at = 64 * order.words() - order.count();
        if (packed[packed.len() - 1].leading_zeros() as usize) < at {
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
        let (stream, bytes) = (
            bytemuck::cast_slice::<_, u8>(&stream),
            bytemuck::cast_slice_mut::<_, u8>(&mut ball.words),
        );
        for_each_byte(&ball.shape, |offset, len| {
            let window = u16::from_le_bytes([stream[at / 8], stream[at / 8 + 1]]);
            bytes[offset] = (window >> (at % 8) & !(u16::MAX << len)) as u8;
            at += len;
        });
        Ok(ball)
    }
}
