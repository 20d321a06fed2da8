//! Monomials as lists of variables: the form for high indices, and for terms not yet sorted.

use super::masks::{self, Masks};
use crate::base::error::{Limit, Result};
use crate::base::{bits, memory};
use crate::context::Context;
use crate::sparse::{SparseAnf, Terms};
use std::cmp::Ordering;
use std::convert::identity;

/// Lists of ascending variables, end to end.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Lists {
    vars: Vec<u32>,
    ends: Vec<usize>,
}

/// The order of printing: the first variable that only one of them has comes first.
pub(in crate::sparse) fn order(a: &[u32], b: &[u32]) -> Ordering {
    // Long terms often start alike, and blocks of them are compared at once.
    const BLOCK: usize = 64;
    let blocks = a.as_chunks::<BLOCK>().0.iter().zip(b.as_chunks::<BLOCK>().0);
    let alike = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    let first = a[alike..].iter().zip(&b[alike..]).find(|(a, b)| a != b);
    first.map_or(b.len().cmp(&a.len()), |(a, b)| a.cmp(b))
}

impl Lists {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(in crate::sparse) fn get(&self, i: usize) -> &[u32] {
        &self.vars[if i == 0 { 0 } else { self.ends[i - 1] }..self.ends[i]]
    }

    pub(in crate::sparse) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.ends.iter().scan(0, |start, &end| Some(&self.vars[std::mem::replace(start, end)..end]))
    }

    pub(in crate::sparse) fn all_variables(&self) -> &[u32] {
        &self.vars
    }

    /// The variables that occur, in ascending order.
    pub(in crate::sparse) fn distinct_variables(&self) -> Vec<u32> {
        let words = self.vars.iter().max().map_or(0, |&highest| highest as usize / 64 + 1);
        if words > self.vars.len() {
            // A bit for each index would cost more than the terms do.
            return crate::sparse::union(&self.vars, &[]);
        }
        let mut seen = vec![0; words];
        self.vars.iter().for_each(|&variable| seen[variable as usize / 64] |= 1 << (variable % 64));
        bits::ones(&seen).map(|variable| variable as u32).collect()
    }

    pub(in crate::sparse) fn try_clone(&self) -> Result<Self> {
        let mut copy = Self::default();
        memory::extend(&mut copy.vars, &self.vars)?;
        memory::extend(&mut copy.ends, &self.ends).map(|()| copy)
    }

    pub(crate) fn clear(&mut self) {
        self.vars.clear();
        self.ends.clear();
    }

    /// Appends a term whose variables come in any order, and may repeat.
    #[inline(always)]
    pub(crate) fn push(&mut self, term: &mut Vec<u32>) -> Result<()> {
        if !term.is_sorted_by(|a, b| a < b) {
            term.sort_unstable();
            term.dedup();
        }
        self.push_sorted(term)
    }

    #[inline(always)]
    pub(crate) fn push_sorted(&mut self, term: &[u32]) -> Result<()> {
        memory::reserve(&mut self.vars, term.len())?;
        // Terms are too short for a call to `memcpy` to pay.
        term.iter().for_each(|&variable| self.vars.push(variable));
        memory::push(&mut self.ends, self.vars.len())
    }

    pub(in crate::sparse) fn push_ascending(
        &mut self,
        mut term: impl Iterator<Item = u32>,
    ) -> Result<()> {
        term.try_for_each(|variable| memory::push(&mut self.vars, variable))?;
        memory::push(&mut self.ends, self.vars.len())
    }

    /// Returns an empty list with room for `terms` terms, whose degrees add up to `ones`.
    pub(in crate::sparse) fn with_capacity(terms: usize, ones: usize) -> Result<Self> {
        Ok(Self { vars: memory::with_capacity(ones)?, ends: memory::with_capacity(terms)? })
    }

    /// So few that, like a `Box`, they need not be counted.
    #[inline]
    pub(in crate::sparse) fn short(vars: &[u32], ends: &[usize]) -> Self {
        Self { vars: vars.into(), ends: ends.into() }
    }

    /// Gives back spare capacity.
    pub(in crate::sparse) fn shrink(&mut self) {
        self.vars.shrink_to_fit();
        self.ends.shrink_to_fit();
    }

    /// Appends the terms of `p`, with each variable passed through `rename`.
    pub(crate) fn append(
        &mut self,
        p: &SparseAnf,
        mut rename: impl FnMut(u32) -> u32,
    ) -> Result<()> {
        let mut term = Vec::new();
        p.monomials().try_for_each(|monomial| {
            term.clear();
            term.extend(monomial.map(&mut rename));
            self.push(&mut term)
        })
    }

    /// The sum of the terms.
    pub(crate) fn sum(&self) -> Result<SparseAnf> {
        let highest = self.vars.iter().copied().max().unwrap_or(0);
        // Masks of one or two words sort faster than lists do.
        if highest < 128 {
            Terms::plain(self.to_masks(highest, identity, false)?).map(SparseAnf::of)
        } else {
            self.sorted(highest)?.into_anf()
        }
    }

    /// As masks, with each variable v in `place(v)`, which is at most `highest`.
    pub(in crate::sparse) fn to_masks(
        &self,
        highest: u32,
        place: impl Fn(u32) -> u32,
        sorted: bool,
    ) -> Result<Masks> {
        let width = masks::width_for(highest + 1);
        let mut words = memory::filled(0u64, self.len() * width)?;
        for (mask, term) in words.chunks_exact_mut(width).zip(self.iter()) {
            let bits = term.iter().map(|&variable| masks::bit(place(variable)));
            bits.for_each(|(word, bit)| mask[word] |= bit);
        }
        if !sorted {
            masks::sort_and_cancel(&mut words, width);
        }
        Ok(Masks::from_vec(width, words))
    }

    fn sorted(&self, highest: u32) -> Result<Self> {
        // The first few variables, packed, settle most comparisons without a visit to the lists.
        let bits = (u64::from(highest) + 1).ilog2() + 1;
        let (longest, none) = (self.iter().map(<[u32]>::len).max().unwrap_or(0), (1 << bits) - 1);
        let slots = longest.min(64 / bits as usize);
        let key = |term: &[u32]| {
            (0..slots).fold(0, |key, i| key << bits | term.get(i).map_or(none, |&v| u64::from(v)))
        };
        let mut sum = Self::with_capacity(self.len(), self.vars.len())?;
        if longest == slots {
            let (mut few, mut many) = ([0; 16], Vec::new());
            let keys = match few.get_mut(..self.len()) {
                Some(few) => few,
                None => memory::filled(0, self.len())
                    .map(|zeros| many = zeros)
                    .map(|()| &mut many[..])?,
            };
            keys.iter_mut().zip(self.iter()).for_each(|(place, term)| *place = key(term));
            keys.sort_unstable();
            for equal in keys.chunk_by(|a, b| a == b).filter(|equal| equal.len() % 2 == 1) {
                let variables = (0..slots as u32).rev().map(|i| equal[0] >> (i * bits) & none);
                variables.take_while(|&v| v != none).for_each(|v| sum.vars.push(v as u32));
                sum.ends.push(sum.vars.len());
            }
            return Ok(sum);
        }
        let mut keyed: Vec<(u64, usize)> = memory::with_capacity(self.len())?;
        keyed.extend(self.iter().map(key).zip(0..));
        keyed.sort_unstable_by_key(|&(key, _)| key);
        for tied in keyed.chunk_by_mut(|a, b| a.0 == b.0) {
            tied.sort_unstable_by(|a, b| order(self.get(a.1), self.get(b.1)));
            for equal in tied
                .chunk_by(|a, b| self.get(a.1) == self.get(b.1))
                .filter(|equal| equal.len() % 2 == 1)
            {
                sum.push_sorted(self.get(equal[0].1))?;
            }
        }
        Ok(sum)
    }

    /// Takes sorted, distinct terms. They become masks if no high variable is left among them.
    pub(crate) fn into_anf(self) -> Result<SparseAnf> {
        self.into_terms().map(SparseAnf::of)
    }

    pub(in crate::sparse) fn into_terms(self) -> Result<Terms> {
        match self.vars.iter().copied().max().unwrap_or(0) {
            highest @ masks::MAX_VARS.. => Terms::listed(self, highest),
            highest => Terms::plain(self.to_masks(highest, identity, true)?),
        }
    }

    /// The sum of two sorted polynomials.
    pub(in crate::sparse) fn merge(&self, other: &Self) -> Result<Terms> {
        let mut sum =
            Self::with_capacity(self.len() + other.len(), self.vars.len() + other.vars.len())?;
        let (mut i, mut j) = (0, 0);
        while i < self.len() || j < other.len() {
            let next = if i < self.len() && j < other.len() {
                order(self.get(i), other.get(j))
            } else {
                (i == self.len()).cmp(&(j == other.len()))
            };
            match next {
                Ordering::Less => sum.push_sorted(self.get(i))?,
                Ordering::Greater => sum.push_sorted(other.get(j))?,
                Ordering::Equal => {}
            }
            (i, j) = (i + usize::from(next.is_le()), j + usize::from(next.is_ge()));
        }
        sum.into_terms()
    }
}

/// A sum of many terms, which cancels as it goes so that its size follows the result's.
#[derive(Default)]
pub(crate) struct Accumulator {
    sum: SparseAnf,
    pending: Lists,
}

impl Accumulator {
    /// Terms wait until there are this many, or as many as in the sum so far.
    const BATCH: usize = 1 << 23;
    /// The terms between two checks for cancellation.
    const ASKS_EVERY: usize = 1 << 12;

    #[inline(always)]
    pub(crate) fn push(&mut self, term: &mut Vec<u32>, context: &Context) -> Result<()> {
        self.pending.push(term)?;
        self.settle(context)
    }

    pub(crate) fn add(&mut self, p: SparseAnf, context: &Context) -> Result<()> {
        if self.sum.is_zero() {
            self.sum = p;
        } else if 8 * p.terms() >= self.sum.terms() {
            self.sum = self.sum.add_now(&p)?;
        } else {
            self.pending.append(&p, |variable| variable)?;
        }
        context.limits().check_unfinished(self.sum.terms())?;
        self.settle(context)
    }

    #[inline(always)]
    fn settle(&mut self, context: &Context) -> Result<()> {
        if self.pending.len().is_multiple_of(Self::ASKS_EVERY) {
            context.check_cancelled()?;
        }
        if self.pending.len() >= Self::BATCH && self.pending.len() >= self.sum.terms() {
            self.sum = self.take_unchecked()?;
            context.limits().check_unfinished(self.sum.terms())?;
        }
        Ok(())
    }

    /// Gives the sum and starts again from zero.
    pub(crate) fn take(&mut self, context: &Context) -> Result<SparseAnf> {
        context.check_cancelled()?;
        let sum = self.take_unchecked()?;
        context.limits().check(Limit::Terms, sum.terms()).map(|()| sum)
    }

    fn take_unchecked(&mut self) -> Result<SparseAnf> {
        let mut sum = self.pending.sum()?;
        self.pending.clear();
        if !self.sum.is_zero() {
            let earlier = std::mem::take(&mut self.sum);
            sum = if sum.is_zero() { earlier } else { sum.add_now(&earlier)? };
        }
        Ok(sum)
    }
}
