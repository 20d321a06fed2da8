//! The product, pair by pair.

use super::{few, split, tiny};
use crate::base::error::{Limit, Result};
use crate::context::Context;
use crate::sparse::terms::lists::{Accumulator, Lists};
use crate::sparse::terms::masks::{self, Masks};
use crate::sparse::terms::remap::Remap;
use crate::sparse::{Form, SparseAnf, Terms, union};

impl SparseAnf {
    /// The product, if it has so few pairs that it is done sooner than planned.
    #[inline(always)]
    pub(crate) fn mul_tiny(&self, other: &Self, context: &Context) -> Option<Self> {
        let (Form::Settled(p), Form::Settled(q)) = (&self.0, &other.0) else { return None };
        let most = tiny::MOST_PAIRS.min(context.limits().max_terms).min(context.limits().max_pairs);
        let (Terms::Masks(p), Terms::Masks(q)) = (p, q) else {
            return few::product(p, q, most)?.ok().map(Self::of);
        };
        if p.words.len().saturating_mul(q.words.len()) > most * p.width * q.width {
            return None;
        }
        Some(tiny::product(p, q).into())
    }

    /// The product up to any degree given, by going through every pair of terms.
    pub(crate) fn mul_pairs(
        &self,
        other: &Self,
        max_degree: Option<u32>,
        context: &Context,
    ) -> Result<Self> {
        context.limits().check(Limit::Pairs, self.terms().saturating_mul(other.terms()))?;
        if self.is_zero() || other.is_zero() {
            return Ok(Self::zero());
        }
        match (self.settled(), other.settled()) {
            (Terms::Masks(p), Terms::Masks(q)) if !packing_pays(p, q) => {
                Terms::plain(split::product(p, q, max_degree, context)?).map(Self::shared)
            }
            _ => self.mul_packed(other, max_degree, context),
        }
    }

    fn mul_packed(&self, other: &Self, max_degree: Option<u32>, context: &Context) -> Result<Self> {
        let joint = union(&self.variables(), &other.variables());
        if joint.len() > masks::MAX_VARS as usize {
            return self.mul_lists(other, max_degree, context);
        }
        let (p, q) = (self.settled().masks_in(&joint)?, other.settled().masks_in(&joint)?);
        Terms::placed(split::product(&p, &q, max_degree, context)?, &joint.into()).map(Self::shared)
    }

    /// The product when the masks would be mostly empty words. It goes by the pairs' first
    /// variable, so that each part is final, and can be held against the limit.
    fn mul_lists(&self, other: &Self, max_degree: Option<u32>, context: &Context) -> Result<Self> {
        let (p, q) = (self.settled().lists()?, other.settled().lists()?);
        let (mut product, mut part, mut term) =
            (Lists::default(), Accumulator::default(), Vec::new());
        // The constant term comes last.
        let head = |lists: &Lists, i: usize| {
            lists.get(i).first().map_or(u64::MAX, |&variable| variable.into())
        };
        let (mut i, mut j) = (0, 0);
        while i < p.len() && j < q.len() {
            let first = head(&p, i).min(head(&q, j));
            let end = |lists: &Lists, from: usize| {
                (from..lists.len()).find(|&k| head(lists, k) != first).unwrap_or(lists.len())
            };
            let (p_end, q_end) = (end(&p, i), end(&q, j));
            for (from_p, from_q) in [(i..p_end, j..q.len()), (p_end..p.len(), j..q_end)] {
                for a in if from_q.is_empty() { 0..0 } else { from_p } {
                    context.check_cancelled()?;
                    for b in from_q.clone() {
                        term.clear();
                        term.extend(p.get(a).iter().chain(q.get(b)));
                        if max_degree.is_none_or(|most| distinct(&mut term) <= most as usize) {
                            part.push(&mut term, context)?;
                        }
                    }
                }
            }
            product.append(&part.take(context)?, |variable| variable)?;
            context.limits().check(Limit::Terms, product.len())?;
            (i, j) = (p_end, q_end);
        }
        product.into_anf()
    }
}

/// Sorts a term's variables, drops the repeats and counts the rest.
fn distinct(term: &mut Vec<u32>) -> usize {
    term.sort_unstable();
    term.dedup();
    term.len()
}

/// Packing the variables pays if that halves the masks, and they move in a few runs.
fn packing_pays(p: &Masks, q: &Masks) -> bool {
    let width = p.width.max(q.width);
    width > 1 && {
        let joint = masks::or(p.union(), q.union());
        let count = joint[..width].iter().map(|word| word.count_ones()).sum();
        2 * masks::width_for(count) <= width
            && Remap::new(masks::variables(&joint).zip(0..)).runs() <= 2 * width
    }
}
