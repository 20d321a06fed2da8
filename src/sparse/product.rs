//! Runs the method that the planner picks, on the variables that the operands use.

use super::lists::Accumulator;
use super::masks::{self, Masks, Remap};
use super::{SparseAnf, Terms, split, tiny};
use crate::algebra::Plan;
use crate::base::error::{Error, Result};
use crate::base::limits::Limit;
use crate::base::{bits, memory};
use crate::context::{Context, Method};
use crate::dense::DenseAnf;
use smallvec::SmallVec;

impl SparseAnf {
    /// `self * other`, by the context's [`Method`].
    ///
    /// # Errors
    /// If the result passes the [`Limits`](crate::Limits) or memory, or a forced dense
    /// product does not fit.
    #[inline]
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        match (&self.0, &other.0) {
            (Terms::Masks(p), Terms::Masks(q)) => match tiny_product(p, q, context) {
                Some(product) => Ok(product.into()),
                None => self
                    .mul_nearly_equal(other, context)
                    .unwrap_or_else(|| planned_product(p, q, context)),
            },
            _ => self.mul_high(other, context),
        }
    }

    /// p·q = p·(p + q) + p, which is far less work if most of their terms are the same. Adders and
    /// majority gates make such products.
    fn mul_nearly_equal(&self, other: &Self, context: &Context) -> Option<Result<Self>> {
        // With fewer terms, finding the sum is not negligible beside the product.
        const FEWEST: usize = 256;
        let (p, q) = if self.terms() <= other.terms() { (self, other) } else { (other, self) };
        if p.terms() < FEWEST || 2 * p.terms() < q.terms() || context.method() != Method::Auto {
            return None;
        }
        let sum = p.try_add(q).ok().filter(|sum| 8 * sum.terms() < q.terms())?;
        Some(p.try_mul(&sum, context).and_then(|product| product.try_add(p)))
    }

    /// The number of variables that either uses.
    pub(crate) fn joint_vars(&self, other: &Self) -> u32 {
        match (&self.0, &other.0) {
            (Terms::Masks(p), Terms::Masks(q)) => count(&masks::or(p.union(), q.union())),
            _ => self.joint_variables(other).len() as u32,
        }
    }

    fn joint_variables(&self, other: &Self) -> Vec<u32> {
        let mut joint = [self.variables(), other.variables()].concat();
        joint.sort();
        joint.dedup();
        joint
    }

    /// The product when some variable is too high for a mask: the variables are renumbered first.
    fn mul_high(&self, other: &Self, context: &Context) -> Result<Self> {
        let joint = self.joint_variables(other);
        if joint.len() <= masks::MAX_VARS as usize {
            let renumbered = |p: &Self| {
                p.rename(|variable| joint.partition_point(|&other| other < variable) as u32)
            };
            return renumbered(self)?
                .try_mul(&renumbered(other)?, context)?
                .rename(|variable| joint[variable as usize]);
        }
        if context.method() == Method::Dense {
            bits::word_count(joint.len() as u32)?;
        }
        if joint.len() == self.variables().len() + other.variables().len() {
            check_disjoint([self.terms(), other.terms()], context)?;
        }
        context.limits().check(Limit::Pairs, self.terms().saturating_mul(other.terms()))?;
        self.mul_lists(other, context)
    }

    /// The product when the masks would be mostly empty words.
    fn mul_lists(&self, other: &Self, context: &Context) -> Result<Self> {
        let (mut sum, mut term) = (Accumulator::default(), Vec::new());
        let (p, q) = (self.lists()?, other.lists()?);
        for a in p.iter() {
            for b in q.iter() {
                term.clear();
                term.extend(a.iter().chain(b));
                sum.push(&mut term, context)?;
            }
        }
        sum.take(context)
    }

    /// The polynomial whose variable `names[i]` is the i-th from the top in `dense`.
    pub(crate) fn from_reversed(
        dense: &DenseAnf,
        names: &[u32],
        context: &Context,
    ) -> Result<Self> {
        let len = dense.terms().try_into().unwrap_or(usize::MAX);
        context.limits().check(Limit::Terms, len)?;
        let up = Remap::new((64 - dense.vars()..).zip(names.iter().copied()));
        with_width!(masks::width_for(names.last().map_or(0, |highest| highest + 1)), W => {
            let mut terms = memory::filled([0; W], len)?;
            spread(&mut terms, dense.words(), &up);
            Ok(Masks::new(terms).into())
        })
    }
}

fn count(mask: &[u64]) -> u32 {
    mask.iter().map(|word| word.count_ones()).sum()
}

/// With no variable in common nothing cancels, so the size of a product is known beforehand.
fn check_disjoint([p, q]: [usize; 2], context: &Context) -> Result<()> {
    context.limits().check(Limit::Terms, p.saturating_mul(q))
}

/// The product, if it would be done sooner than planned.
#[inline(always)]
fn tiny_product(p: &Masks, q: &Masks, context: &Context) -> Option<Masks> {
    let most = tiny::MOST_PAIRS.min(context.limits().max_terms).min(context.limits().max_pairs);
    if context.method() == Method::Dense
        || p.words.len().saturating_mul(q.words.len()) > most * p.width * q.width
    {
        return None;
    }
    Some(match (p.width, q.width) {
        (1, 1) => tiny::product::<1, 1>(p.terms(), q.terms()),
        (2, 2) => tiny::product::<2, 2>(p.terms(), q.terms()),
        (2, 1) => tiny::product::<2, 1>(p.terms(), q.terms()),
        (1, 2) => tiny::product::<2, 1>(q.terms(), p.terms()),
        _ if p.words.is_empty() || q.words.is_empty() => Masks::new::<1>(Vec::new()),
        _ => tiny_widened(p, q),
    })
}

fn tiny_widened(p: &Masks, q: &Masks) -> Masks {
    with_width!(p.width.max(q.width), W => {
        let wide = |masks: &Masks| masks.words.chunks_exact(masks.width).map(masks::widen::<W>).collect::<SmallVec<[_; 8]>>();
        tiny::product::<W, W>(&wide(p), &wide(q))
    })
}

fn planned_product(p: &Masks, q: &Masks, context: &Context) -> Result<SparseAnf> {
    let (terms, used) = ([p.len(), q.len()], [p.union(), q.union()]);
    if terms.contains(&0) {
        return Ok(SparseAnf::zero());
    }
    let joint = masks::or(used[0], used[1]);
    let vars = count(&joint);
    if used[0].iter().zip(used[1]).all(|(p, q)| p & q == 0) {
        check_disjoint(terms, context)?;
    }
    if Plan::new(terms.map(|terms| terms as u64), vars, context).method == Method::Dense {
        match dense_product(p, q, &Vec::from_iter(masks::variables(&joint)), context) {
            Err(Error::OutOfMemory { .. }) if context.method() == Method::Auto => {}
            result => return result,
        }
    }
    context.limits().check(Limit::Pairs, terms[0].saturating_mul(terms[1]))?;
    let (width, needed) = (p.width.max(q.width), masks::width_for(vars));
    // Packing the variables into narrower masks pays if they move in a few runs.
    let down = (2 * needed <= width).then(|| Remap::new(masks::variables(&joint).zip(0..)));
    let Some(down) = down.filter(|down| down.runs() <= 2 * width) else {
        return with_width!(width, W => Ok(Masks::new(split::product::<W>(&p.widened()?, &q.widened()?, context)?).into()));
    };
    let up = Remap::new((0..).zip(masks::variables(&joint)));
    let product = with_width!(needed, W => Masks::new(split::product::<W>(&down.apply_all(p)?, &down.apply_all(q)?, context)?));
    with_width!(width, W => Ok(Masks::new(up.apply_all::<W>(&product)?).into()))
}

/// The dense ring takes the joint variables in reverse, so that its terms, read from the top, are
/// already in order.
fn dense_product(p: &Masks, q: &Masks, joint: &[u32], context: &Context) -> Result<SparseAnf> {
    let vars = joint.len() as u32;
    bits::word_count(vars)?;
    let down = Remap::new(joint.iter().copied().zip(64 - vars..));
    let dense = |masks: &Masks| {
        DenseAnf::from_monomials(
            vars,
            masks.words.chunks_exact(masks.width).map(|mask| down.apply::<1>(mask)[0]),
        )
    };
    SparseAnf::from_reversed(&dense(p)?.into_mul(dense(q)?, context)?, joint, context)
}

/// Writes the remapped position of each set bit, from the last.
fn spread<const W: usize>(terms: &mut [[u64; W]], words: &[u64], up: &Remap) {
    let low: [[u64; W]; 64] = std::array::from_fn(|at| up.apply(&[at as u64]));
    let mut places = terms.iter_mut().rev();
    for (i, &word) in (0u64..).zip(words).filter(|(_, word)| **word != 0) {
        let high = up.apply(&[i << 6]);
        bits::ones_of(word)
            .zip(&mut places)
            .for_each(|(at, place)| *place = masks::or(high, low[at as usize % 64]));
    }
}
