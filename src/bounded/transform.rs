//! The transform on a ball, and the product, which fuses three of them.
//!
//! The sets whose highest place is t make a smaller ball, of one degree less in the places below t. Its
//! values are those of the polynomial with that variable set to 1. Its coefficients in a product are
//! the product of the operands so restricted, plus the coefficients of the sets without t, which are
//! already known. So one recursion goes down to the tetrahedra, and the kernel does each of those in one
//! sweep. The operands' values are never stored whole, and the top layer is written once.

use super::ball::Ball;
use super::shape::Shape;
use crate::base::buffer::Buffer;
use crate::base::cancel::Latch;
use crate::base::error::Result;
use crate::context::Context;
use crate::kernel::bounded::{
    BELOW_DIAGONAL, BITS_TO_BYTES, BYTES, FIRST_WORDS, Face, SIDE, Solid, Task, cubes_in, tiles_in,
};
use crate::kernel::{Kernel, flat, op};
use smallvec::SmallVec;
use std::sync::{Mutex, PoisonError};

/// A ball of fewer words is in the caller's cache, and a second thread only slows it.
const THREADED_FROM: usize = 1 << 21;

/// One slice for each layer from 3 up.
type Layers<T> = SmallVec<[T; 6]>;

/// An operand, on the sets below some fixed places.
#[derive(Clone)]
struct Operand<'a> {
    /// Its lowest three layers, as values.
    face: Face<'a>,
    /// The others, as coefficients or as values. Those above its degree are left out.
    layers: Layers<&'a [u64]>,
    has_coefficients: bool,
}

impl<'a> Operand<'a> {
    fn new(ball: &'a Ball, face: Face<'a>, has_coefficients: bool) -> Self {
        Self {
            face,
            layers: (3..=ball.shape.degree).map(|layer| ball.layer(layer)).collect(),
            has_coefficients,
        }
    }

    #[inline]
    fn solid(&self) -> Solid<'a> {
        Solid { face: self.face, cubes: self.layers.first().copied().unwrap_or_default() }
    }
}

/// Takes the first `len` words of `scratch`.
#[inline]
fn take<'a>(scratch: &mut &'a mut [u64], len: usize) -> &'a mut [u64] {
    let (taken, rest) = std::mem::take(scratch).split_at_mut(len);
    *scratch = rest;
    taken
}

/// A ball whose tetrahedron is done, as the smaller balls in it need it.
struct Parent<'a, 'o> {
    operands: &'a [Operand<'o>; 2],
    /// Each operand's tetrahedron of values.
    values: [&'a [u64]; 2],
    /// The result's tetrahedron.
    third: &'a [u64],
}

/// A ball of two layers of cubes and no more places than this is too quick to ask whether to stop.
const ASKS_FROM: usize = 128;

struct Recursion<'a> {
    shape: &'a Shape,
    kernel: Kernel,
    op: u8,
    stop: Latch<'a>,
}

impl Recursion<'_> {
    /// The scratch that is enough for a ball of `layers` layers of cubes and the ones within it.
    fn scratch_words(&self, operands: &[Operand; 2], places: usize, layers: usize) -> usize {
        let at_depth = |operand: &Operand, left: usize| {
            // Each ball within another has a place fewer.
            let places = places.saturating_sub(layers - left);
            let restricted = (1..operand.layers.len().min(left))
                .map(|layer| self.shape.size(2 + layer, places.saturating_sub(1)));
            restricted.sum::<usize>() + if left > 1 { self.shape.size(3, places) } else { 0 }
        };
        let each =
            |operand: &Operand| (1..=layers).map(|left| at_depth(operand, left)).sum::<usize>();
        Task::scratch_words(places)
            + operands.iter().filter(|operand| operand.has_coefficients).map(each).sum::<usize>()
    }

    /// Writes the ball of `places` places, with `addend` added to its tetrahedron.
    fn ball(
        &self,
        operands: &[Operand; 2],
        places: usize,
        out: &mut [&mut [u64]],
        addend: &[u64],
        scratch: &mut [u64],
    ) {
        let Some((third, upper)) = out.split_first_mut() else { return };
        let (a, b) = (operands[0].solid(), operands[1].solid());
        if upper.is_empty() {
            return self
                .kernel
                .tetrahedron(self.op, Task { out: third, places, a, b, addend, scratch });
        }
        let mut scratch = scratch;
        let parent = self.parent(operands, places, third, &mut scratch);
        for t in 3..places {
            if (upper.len() > 1 || places > ASKS_FROM) && self.stop.should_stop() {
                return;
            }
            let layers = upper.iter_mut().zip(4..).take(t - 2);
            let mut out = Layers::from_iter(layers.map(|(words, layer)| {
                &mut words[self.shape.size(layer, t)..self.shape.size(layer, t + 1)]
            }));
            self.child(&parent, t, &mut out, scratch);
        }
        for layer in 1..upper.len() {
            let (lower, higher) = upper.split_at_mut(layer);
            self.add_lower(higher[0], lower[layer - 1], 4 + layer, places);
        }
        add_tetrahedron(third, addend, places);
    }

    /// Does a ball's own tetrahedron, and those of its operands' values.
    fn parent<'a, 'o, 's: 'a>(
        &self,
        operands: &'a [Operand<'o>; 2],
        places: usize,
        third: &'a mut [u64],
        scratch: &mut &'s mut [u64],
    ) -> Parent<'a, 'o> {
        let (a, b) = (operands[0].solid(), operands[1].solid());
        self.kernel.tetrahedron(self.op, Task { out: third, places, a, b, addend: &[], scratch });
        let values = operands.each_ref().map(|operand| {
            let a = operand.solid();
            if !operand.has_coefficients {
                return a.cubes;
            }
            let out = take(scratch, third.len());
            self.kernel
                .tetrahedron(op::TRANSFORM, Task { out, places, a, b: a, addend: &[], scratch });
            out
        });
        Parent { operands, values, third }
    }

    /// Writes the ball of the sets whose highest place is `t`.
    #[inline(always)]
    fn child(&self, parent: &Parent, t: usize, out: &mut [&mut [u64]], mut scratch: &mut [u64]) {
        let a = self.restricted(&parent.operands[0], parent.values[0], t, out.len(), &mut scratch);
        let b = self.restricted(&parent.operands[1], parent.values[1], t, out.len(), &mut scratch);
        self.ball(&[a, b], t, out, parent.third, scratch);
    }

    /// An operand with place `t` set to 1, in up to `count` layers of cubes.
    #[inline(always)]
    fn restricted<'a, 's: 'a>(
        &self,
        operand: &'a Operand,
        values: &'a [u64],
        t: usize,
        count: usize,
        scratch: &mut &'s mut [u64],
    ) -> Operand<'a> {
        let mut layers = Layers::new();
        for (i, &without) in operand.layers.iter().take(count).enumerate() {
            let with = operand
                .layers
                .get(i + 1)
                .map(|above| &above[self.shape.size(4 + i, t)..][..self.shape.size(3 + i, t)]);
            match (with, operand.has_coefficients) {
                (Some(with), true) => {
                    let sum = take(scratch, with.len());
                    flat::sum(sum, with, without);
                    layers.push(&*sum);
                }
                (Some(with), false) => layers.push(with),
                (None, true) => layers.push(without),
                (None, false) => {}
            }
        }
        Operand {
            face: operand.face.at(t, values),
            layers,
            has_coefficients: operand.has_coefficients,
        }
    }

    /// Adds to each set of a layer above 4 the set without its highest place.
    fn add_lower(&self, words: &mut [u64], lower: &[u64], layer: usize, places: usize) {
        for t in layer - 1..places {
            flat::xor(&mut words[self.shape.size(layer, t)..self.shape.size(layer, t + 1)], lower);
        }
    }

    /// Writes all the layers of cubes.
    fn run(
        &self,
        operands: &[Operand; 2],
        out: &mut [&mut [u64]],
        context: &Context,
    ) -> Result<()> {
        let (places, layers) = (self.shape.places, out.len());
        let room = self.scratch_words(operands, places, layers);
        if layers < 2 || self.shape.words() < THREADED_FROM || context.threads() == 1 {
            return Buffer::with_scratch(room, |scratch| {
                self.ball(operands, places, out, &[], scratch)
            });
        }
        let (third, upper) = out.split_at_mut(1);
        let mut own = Buffer::zeroed(Task::scratch_words(places) + 2 * third[0].len())?;
        let parent = self.parent(operands, places, third[0], &mut &mut own[..]);
        self.in_parallel(upper, 4, context, &|t, out| {
            let room = self.scratch_words(operands, t + 1, out.len() + 1);
            Buffer::with_scratch(room, |scratch| self.child(&parent, t, out, scratch))
        })?;
        for layer in 1..upper.len() {
            let (lower, higher) = upper.split_at_mut(layer);
            self.in_parallel(&mut higher[..1], 4 + layer, context, &|_, out| {
                flat::xor(out[0], lower[layer - 1]);
                Ok(())
            })?;
        }
        Ok(())
    }

    /// Shares out the parts, by highest place, of the layers from `first` up.
    fn in_parallel(
        &self,
        layers: &mut [&mut [u64]],
        first: usize,
        context: &Context,
        work: &Work,
    ) -> Result<()> {
        let mut rests = Vec::from_iter(layers.iter_mut().map(|words| &mut **words));
        let mut parts = Vec::new();
        for t in first - 1..self.shape.places {
            let own = rests
                .iter_mut()
                .zip(first..=t + 1)
                .map(|(rest, layer)| take(rest, self.shape.size(layer - 1, t)));
            parts.push((t, Layers::from_iter(own)));
        }
        // Each thread takes the largest part that is left.
        let parts = Mutex::new(parts);
        let next = || parts.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let worker = |_| {
            std::iter::from_fn(next).try_for_each(|(t, mut out)| {
                if self.stop.should_stop() { Ok(()) } else { work(t, &mut out) }
            })
        };
        context.pool().map(context.threads(), context.cancel(), &worker).map(drop)
    }
}

type Work<'a> = dyn Fn(usize, &mut [&mut [u64]]) -> Result<()> + Sync + 'a;

/// Adds the sets of a larger tetrahedron that lie within `places`.
fn add_tetrahedron(words: &mut [u64], larger: &[u64], places: usize) {
    let whole = SIDE * cubes_in(places / SIDE);
    let live = &FIRST_WORDS[SIDE - places % SIDE..][..SIDE];
    flat::xor(&mut words[..whole], larger);
    let last = words[whole..]
        .as_chunks_mut::<SIDE>()
        .0
        .iter_mut()
        .zip(larger.get(whole..).unwrap_or_default().as_chunks::<SIDE>().0);
    last.for_each(|(cube, other)| (0..SIDE).for_each(|k| cube[k] ^= other[k] & live[k]));
}

impl Ball {
    /// The transform of layers 0 to 2, in place.
    fn transform_face(&mut self) {
        let (places, triangle) = (self.shape.places, self.shape.layer(2));
        let (constant, blocks) = (self.words[0].wrapping_neg(), places.div_ceil(SIDE));
        if self.shape.degree == 0 {
            return;
        }
        let (start, tiles) = self.words.split_at_mut(self.shape.layer(1).end);
        let row: &mut [u8] = &mut bytemuck::cast_slice_mut(&mut start[1..])[..blocks];
        let live = |block: usize| u8::MAX >> (SIDE * (block + 1)).saturating_sub(places);
        for j in 0..if triangle.is_empty() { 0 } else { blocks } {
            let (own, mask) = (
                BITS_TO_BYTES[usize::from(row[j])] ^ constant,
                BITS_TO_BYTES[usize::from(live(j))],
            );
            let tiles = &mut tiles[tiles_in(j)..tiles_in(j + 1)];
            tiles
                .iter_mut()
                .zip(&*row)
                .for_each(|(tile, &byte)| *tile ^= ((u64::from(byte) * BYTES) ^ own) & mask);
            tiles[j] &= BELOW_DIAGONAL;
        }
        row.iter_mut().enumerate().for_each(|(block, byte)| *byte ^= constant as u8 & live(block));
    }

    /// The transform of `self`, or of the pointwise product of its transform and that of `other`, up
    /// to a degree. `op` says which, as for the kernel. Both have the same variables.
    pub(super) fn combine(
        &self,
        op: u8,
        other: &Self,
        degree: u32,
        context: &Context,
    ) -> Result<Self> {
        let mut result = Self::allocate(self.vars(), degree, Buffer::untouched)?;
        let has_coefficients = [op != op::TRANSFORM, op == op::MUL];
        let face = |ball: &Self, has_coefficients: bool| {
            let mut face = ball.resized(degree.min(2))?;
            if has_coefficients {
                face.transform_face();
            }
            Ok::<_, crate::base::error::Error>(face)
        };
        let faces = [face(self, has_coefficients[0])?, face(other, has_coefficients[1])?];
        flat::xor_and(&mut result.words, &faces[0].words, &faces[1].words);
        result.transform_face();
        if result.shape.degree >= 3 {
            let (shape, mut rest) = (&result.shape, &mut result.words[faces[0].words.len()..]);
            let mut out = Layers::from_iter(
                (3..=shape.degree).map(|layer| take(&mut rest, shape.layer(layer).len())),
            );
            let operands = [0, 1]
                .map(|i| Operand::new([self, other][i], faces[i].face(), has_coefficients[i]));
            let recursion =
                Recursion { shape, kernel: context.kernel(), op, stop: context.cancel().latch() };
            recursion.run(&operands, &mut out, context)?;
            recursion.stop.outcome()?;
        }
        Ok(result)
    }

    /// The transform, on the sets of up to `degree` variables.
    pub(super) fn transformed(&self, degree: u32, context: &Context) -> Result<Self> {
        self.combine(op::TRANSFORM, self, degree, context)
    }
}
