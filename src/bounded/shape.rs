//! Where each bit of a ball is stored.
//!
//! Variable v has the *place* n - 1 - v, so that reading from the end gives terms in printing order.
//! *Layer* d has the sets of d places. Layers 0, 1 and 2 are a word, a row and a triangle, and layer 3 is
//! a tetrahedron, as `kernel::bounded` describes them. Each higher layer has, for each highest place t in
//! turn, the layer below it for t places. So any layer starts with the same layer for fewer places.

use super::order::GradedOrder;
use crate::base::error::{Error, Result};
use crate::kernel::bounded::{SIDE, cubes_in, tiles_in};
use std::ops::Range;

/// More words than any machine has. No size below it overflows.
const MOST_WORDS: usize = usize::MAX >> (usize::BITS / 4);

/// Below degree 2 more would fit, but not the lists of variables that conversions make.
const MOST_VARS: u32 = 1 << 24;

/// The bits of the sets that add one lower place to a given set.
#[derive(Clone, Copy)]
pub(super) struct Row {
    start: usize,
    /// The bits from one block's byte to the next.
    stride: usize,
}

impl Row {
    #[inline(always)]
    pub(super) fn bit(self, place: usize) -> u64 {
        (self.start + place / SIDE * self.stride + place % SIDE) as u64
    }
}

/// The words of the sets that add two lower places to a given set.
#[derive(Clone, Copy)]
pub(super) struct Tiles {
    start: usize,
    stride: usize,
}

impl Tiles {
    #[inline(always)]
    pub(super) fn word(self, tile: usize) -> usize {
        self.start + tile * self.stride
    }
}

#[derive(Clone)]
pub(crate) struct Shape {
    pub(super) places: usize,
    /// The highest degree, which is at most `places`.
    pub(super) degree: usize,
    /// Each layer's first word, and then the end.
    starts: Vec<usize>,
    /// For each layer from 3 up, its words for 0 to `places` places.
    sizes: Vec<usize>,
}

impl Shape {
    /// # Errors
    /// If no memory could hold it.
    pub(crate) fn new(vars: u32, degree: u32) -> Result<Self> {
        let (order, degree) = (GradedOrder::new(vars, degree)?, degree.min(vars));
        let too_many =
            |words: usize| Error::TooManyMonomials { vars, degree, bytes: words.checked_mul(8) };
        if order.words() > MOST_WORDS >> 8 {
            return Err(too_many(order.words()));
        }
        if vars > MOST_VARS {
            return Err(Error::Invalid(format!(
                "a bounded ring has at most {MOST_VARS} variables, not {vars}"
            )));
        }
        let (places, blocks) = (vars as usize, (vars as usize).div_ceil(SIDE));
        let mut shape =
            Self { places, degree: degree as usize, starts: vec![0, 1], sizes: Vec::new() };
        for layer in 1..=shape.degree {
            if layer == 3 {
                shape.sizes.extend(
                    (0..=places).map(|m| if m < 3 { 0 } else { SIDE * cubes_in(m.div_ceil(SIDE)) }),
                );
            } else if layer > 3 {
                let mut sum = 0;
                for t in 0..=places {
                    shape.sizes.push(sum);
                    sum += shape.size(layer - 1, t);
                }
            }
            let end = match layer {
                1 => 1 + blocks.div_ceil(8),
                // Cubes start on a cache line.
                2 => (shape.words() + tiles_in(blocks)).next_multiple_of(SIDE),
                _ => shape.words() + shape.size(layer, places),
            };
            if end > MOST_WORDS {
                return Err(too_many(end));
            }
            shape.starts.push(end);
        }
        Ok(shape)
    }

    pub(crate) fn words(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// A layer's words, of which there are none above the degree.
    #[inline]
    pub(super) fn layer(&self, layer: usize) -> Range<usize> {
        if layer <= self.degree { self.starts[layer]..self.starts[layer + 1] } else { 0..0 }
    }

    /// Returns the words that a layer from 3 up takes for `places` places. That is also where the sets whose
    /// highest place is `places` start in that layer.
    #[inline(always)]
    pub(super) fn size(&self, layer: usize, places: usize) -> usize {
        self.sizes[(layer - 3) * (self.places + 1) + places]
    }

    /// The first word of the tetrahedron that adds three lower places to `set`, which descends.
    #[inline(always)]
    pub(super) fn tetrahedron(&self, set: &[usize]) -> usize {
        let layer = set.len() + 3;
        set.iter()
            .enumerate()
            .fold(self.starts[layer], |at, (i, &place)| at + self.size(layer - i, place))
    }

    /// The tiles that add two lower places to `set`, which descends.
    #[inline(always)]
    pub(super) fn tiles(&self, set: &[usize]) -> Tiles {
        match *set {
            [] => Tiles { start: self.starts[2], stride: 1 },
            [ref upper @ .., t] => Tiles {
                start: self.tetrahedron(upper) + SIDE * cubes_in(t / SIDE) + t % SIDE,
                stride: SIDE,
            },
        }
    }

    /// The row that adds one lower place to `set`, which descends.
    #[inline(always)]
    pub(super) fn row(&self, set: &[usize]) -> Row {
        let (word, byte, stride) = match *set {
            [] => (1, 0, 8),
            [j] => (self.starts[2] + tiles_in(j / SIDE), j % SIDE, 64),
            [ref upper @ .., t, j] => (
                self.tetrahedron(upper)
                    + SIDE * (cubes_in(t / SIDE) + tiles_in(j / SIDE))
                    + t % SIDE,
                j % SIDE,
                64 * SIDE,
            ),
        };
        Row { start: 64 * word + 8 * byte, stride }
    }

    /// The bit of `set`, which descends.
    #[inline(always)]
    pub(super) fn bit(&self, set: &[usize]) -> u64 {
        set.split_last().map_or(0, |(&lowest, upper)| self.row(upper).bit(lowest))
    }
}

/// Walks through the sets of a fixed number of places within a range, in the order of storage.
pub(super) struct Sets {
    /// It descends.
    set: Vec<usize>,
    within: Range<usize>,
    has_started: bool,
}

impl Sets {
    pub(super) fn new(size: usize, within: Range<usize>) -> Self {
        Self {
            set: (within.start..within.start + size).rev().collect(),
            within,
            has_started: false,
        }
    }

    #[inline]
    pub(super) fn advance(&mut self) -> Option<&[usize]> {
        let (size, set) = (self.set.len(), &mut self.set[..]);
        if std::mem::replace(&mut self.has_started, true) {
            // The lowest place that has room above it goes up, and those below it start again.
            let raised = (0..size).rfind(|&i| i == 0 || set[i] + 1 < set[i - 1])?;
            set[raised] += 1;
            (raised + 1..size).for_each(|i| set[i] = self.within.start + size - 1 - i);
        }
        set.first().is_none_or(|&highest| highest < self.within.end).then_some(set)
    }
}
