//! A bit for each set of up to D variables: what a bounded polynomial and its table have in common.

use super::order::normalise;
use super::shape::Shape;
use crate::base::bits;
use crate::base::buffer::Buffer;
use crate::base::error::{Error, Result, or_panic};
use crate::kernel::bounded::Face;

/// The bits that stand for no set are zero.
pub(super) struct Ball {
    pub(super) shape: Shape,
    pub(super) words: Buffer,
}

impl Ball {
    pub(super) fn zero(vars: u32, degree: u32) -> Result<Self> {
        Self::allocate(vars, degree, Buffer::zeroed)
    }

    pub(super) fn allocate(
        vars: u32,
        degree: u32,
        allocate: impl FnOnce(usize) -> Result<Buffer>,
    ) -> Result<Self> {
        let shape = Shape::new(vars, degree)?;
        let too_many = |_| Error::TooManyMonomials {
            vars,
            degree: degree.min(vars),
            bytes: shape.words().checked_mul(8),
        };
        Ok(Self { words: allocate(shape.words()).map_err(too_many)?, shape })
    }

    pub(super) fn vars(&self) -> u32 {
        self.shape.places as u32
    }

    pub(super) fn bound(&self) -> u32 {
        self.shape.degree as u32
    }

    /// A copy with layers dropped, or layers of zeros added.
    pub(super) fn resized(&self, degree: u32) -> Result<Self> {
        Self::allocate(self.vars(), degree, |len| {
            Buffer::padded(&self.words[..len.min(self.words.len())], len)
        })
    }

    #[inline]
    pub(super) fn layer(&self, layer: usize) -> &[u64] {
        &self.words[self.shape.layer(layer)]
    }

    /// Layers 0 to 2.
    pub(super) fn face(&self) -> Face<'_> {
        Face::new(self.words[0] == 1, self.layer(1), self.layer(2))
    }

    /// The tetrahedron that adds three lower places to `set`, and what follows it. It is empty if there is none.
    #[inline(always)]
    pub(super) fn tetrahedron(&self, set: &[usize]) -> &[u64] {
        let has_room =
            set.len() + 3 <= self.shape.degree && set.last().is_none_or(|&lowest| lowest >= 3);
        if has_room { &self.words[self.shape.tetrahedron(set)..] } else { &[] }
    }

    /// The bit of a set of variables, given in any order.
    pub(super) fn get(&self, variables: &[u32]) -> Result<bool> {
        let mut variables = variables.to_vec();
        normalise(&mut variables, self.vars(), self.bound())?;
        let set = Vec::from_iter(variables.iter().map(|&variable| self.place(variable)));
        Ok(bits::get(&self.words, self.shape.bit(&set)))
    }

    #[inline(always)]
    pub(super) fn place(&self, variable: u32) -> usize {
        self.shape.places - 1 - variable as usize
    }
}

impl Clone for Ball {
    fn clone(&self) -> Self {
        or_panic(self.resized(self.bound()))
    }
}
