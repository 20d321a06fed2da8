//! A bounded polynomial whose ring is any set of variables, so that those not in use cost nothing.

use crate::base::error::Result;
use crate::bounded::{BoundedAnf, Shape};
use crate::context::Context;
use crate::sparse::{SparseAnf, position};
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Embedded<'a> {
    pub(crate) anf: Cow<'a, BoundedAnf>,
    /// What each variable of `anf` stands for. They ascend, so the terms keep their order.
    pub(crate) ring: Arc<[u32]>,
}

/// The words in a bounded ring, or `u64::MAX` if it is beyond any memory.
pub(in crate::algebra) fn bounded_words(vars: u32, degree: u32) -> u64 {
    Shape::new(vars, degree).map_or(u64::MAX, |shape| shape.words() as u64)
}

impl<'a> Embedded<'a> {
    pub(in crate::algebra) fn new(anf: BoundedAnf, ring: Arc<[u32]>) -> Self {
        Self { anf: Cow::Owned(anf), ring }
    }

    pub(in crate::algebra) fn borrowed(&self) -> Embedded<'_> {
        Embedded { anf: Cow::Borrowed(&self.anf), ring: self.ring.clone() }
    }

    pub(in crate::algebra) fn into_owned(self) -> Result<Embedded<'static>> {
        let anf = match self.anf {
            Cow::Borrowed(anf) => anf.try_clone()?,
            Cow::Owned(anf) => anf,
        };
        Ok(Embedded::new(anf, self.ring))
    }

    pub(in crate::algebra) fn variables(&self) -> Vec<u32> {
        self.anf.variables().into_iter().map(|i| self.ring[i as usize]).collect()
    }

    /// The variables of each term.
    pub(in crate::algebra) fn monomials(
        &self,
    ) -> impl Iterator<Item = impl Iterator<Item = u32> + Clone> {
        self.anf.monomials().map(|term| term.into_iter().map(|i| self.ring[i as usize]))
    }

    pub(in crate::algebra) fn contains(&self, monomial: impl Iterator<Item = u32>) -> bool {
        let positions =
            monomial.map(|variable| self.ring.binary_search(&variable).map(|i| i as u32));
        positions
            .collect::<Result<Vec<_>, _>>()
            .is_ok_and(|positions| self.anf.contains(&positions))
    }

    pub(in crate::algebra) fn to_sparse(&self, context: &Context) -> Result<SparseAnf> {
        self.anf.to_sparse_in(&self.ring, context)
    }

    /// With the variables that occur, `old`, replaced by the distinct ones of `new`.
    pub(in crate::algebra) fn renamed(self, old: &[u32], new: &[u32]) -> Result<Self> {
        let mut ring = new.to_vec();
        ring.sort_unstable();
        if *old == *self.ring && ring == new {
            return Ok(Self { ring: ring.into(), ..self });
        }
        let moved = |i: u32| position(&ring, new[position(old, self.ring[i as usize]) as usize]);
        let anf = self.anf.renumbered(ring.len() as u32, &moved)?;
        Ok(Self::new(anf, ring.into()))
    }
}
