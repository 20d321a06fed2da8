//! Carries out the planner's route.

use super::plan::{Keep, Route, Summary, plan};
use super::stored::{Stored, owned};
use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::context::{Context, Method};
use crate::dense::DenseAnf;
use crate::sparse::{SparseAnf, union};
use std::borrow::Cow;

/// No other route beats going through so few pairs, and planning would add a sixth to the time.
const UNPLANNED_PAIRS: usize = 128;

/// The exit in front of the planner.
#[inline(always)]
fn tiny_product(p: &SparseAnf, q: &SparseAnf, context: &Context) -> Option<SparseAnf> {
    if context.method() == Method::Dense { None } else { p.mul_tiny(q, context) }
}

/// `p * q`, in one of the forms that the caller can keep.
pub(super) fn multiply(
    p: Stored,
    q: Stored,
    keep: Keep,
    context: &Context,
) -> Result<Stored<'static>> {
    if let (Stored::Sparse(p), Stored::Sparse(q)) = (&p, &q)
        && let Some(product) = tiny_product(p, q, context)
    {
        return Ok(product.into());
    }
    let summary = Summary::of(&p, &q);
    let route = plan(&summary, keep, context);
    if summary.overlap.disjoint && matches!(route, Route::Pairs | Route::PackedRing) {
        // With no variable in common nothing cancels, so the list's length is known beforehand.
        let [p, q] = summary.terms();
        context.limits().listable(p.saturating_mul(q))?;
    }
    if summary.operands.iter().any(|operand| operand.is_dense) {
        return carry_out(route, p, q, context);
    }
    match carry_out(route, p.borrowed(), q.borrowed(), context) {
        Err(Error::OutOfMemory { .. })
            if context.method() == Method::Auto && route != Route::Pairs =>
        {
            carry_out(Route::Pairs, p, q, context)
        }
        result => result,
    }
}

fn carry_out(route: Route, p: Stored, q: Stored, context: &Context) -> Result<Stored<'static>> {
    Ok(match route {
        Route::Pairs => {
            p.into_sparse(context)?.mul_pairs(&*q.into_sparse(context)?, context)?.into()
        }
        Route::Ring => in_ring(p.into_ring()?, q.into_ring()?, context)?.into(),
        Route::RingByMonomial(which) => {
            let (monomial, other) = if which == 0 { (p, q) } else { (q, p) };
            bits::word_count(monomial.vars())?;
            let mut product = owned(other.into_ring()?)?;
            product.mul_monomial(
                monomial.variables().into_iter().map(|variable| 1 << variable).sum(),
            )?;
            product.into()
        }
        Route::PackedRing => {
            let joint = union(&p.variables(), &q.variables());
            let ring = |p: Stored| p.into_sparse(context)?.to_reversed(&joint);
            SparseAnf::from_reversed(&ring(p)?.into_mul(ring(q)?, context)?, &joint, context)?
                .into()
        }
        Route::BySum => {
            let (p, q) = (p.into_sparse(context)?, q.into_sparse(context)?);
            p.try_mul(&p.try_add(&q)?, context)?.try_add(&p)?.into()
        }
    })
}

/// Works in the memory of those operands that are owned.
fn in_ring(p: Cow<DenseAnf>, q: Cow<DenseAnf>, context: &Context) -> Result<DenseAnf> {
    match (p, q) {
        (Cow::Borrowed(p), Cow::Borrowed(q)) => p.try_mul(q, context),
        (Cow::Owned(p), Cow::Owned(q)) => p.into_mul(q, context),
        (Cow::Owned(p), Cow::Borrowed(q)) | (Cow::Borrowed(q), Cow::Owned(p)) => {
            q.try_clone()?.into_mul(p, context)
        }
    }
}

/// Refuses factors that share no variable, if their product has too many terms to list.
pub(super) fn refuse_hopeless(factors: &[Stored], context: &Context) -> Result<()> {
    let terms = factors.iter().fold(1u64, |terms, factor| terms.saturating_mul(factor.terms()));
    let Err(over) = context.limits().listable(terms) else { return Ok(()) };
    let mut seen = foldhash::HashSet::default();
    let disjoint = factors.iter().flat_map(Stored::variables).all(|variable| seen.insert(variable));
    if disjoint { Err(over) } else { Ok(()) }
}

impl SparseAnf {
    /// `self * other`, by the context's [`Method`].
    ///
    /// # Errors
    /// If the result passes the [`Limits`](crate::Limits) or memory, or a forced dense
    /// product does not fit.
    #[inline]
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        tiny_product(self, other, context).map_or_else(|| self.mul_planned(other, context), Ok)
    }

    fn mul_planned(&self, other: &Self, context: &Context) -> Result<Self> {
        if context.method() != Method::Dense
            && self.terms().saturating_mul(other.terms()) <= UNPLANNED_PAIRS
        {
            return self.mul_pairs(other, context);
        }
        Ok(multiply(self.into(), other.into(), Keep::Sparse, context)?
            .into_sparse(context)?
            .into_owned())
    }

    /// The product of any number of factors.
    ///
    /// # Errors
    /// As for [`SparseAnf::try_mul`]. Factors that share no variable are refused before any work.
    pub fn product<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        context: &Context,
    ) -> Result<Self> {
        let mut factors = Vec::from_iter(factors);
        factors.sort_unstable_by_key(|factor| factor.terms());
        refuse_hopeless(&Vec::from_iter(factors.iter().map(|&factor| factor.into())), context)?;
        // One at a time, a long run of single terms would take quadratic time.
        let (single, rest) =
            factors.split_at(factors.partition_point(|factor| factor.terms() <= 1));
        if single.first().is_some_and(|factor| factor.is_zero()) {
            return Ok(Self::zero());
        }
        let monomial =
            Self::from_monomials([single.iter().flat_map(|factor| factor.monomials().flatten())])?;
        rest.iter().try_fold(monomial, |product, factor| product.try_mul(factor, context))
    }
}

operators!(SparseAnf, Mul mul, MulAssign mul_assign,
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)).map(|product| *a = product));
