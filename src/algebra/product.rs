//! Carries out the planner's route.

use super::forms::embedded::{Embedded, bounded_words};
use super::forms::stored::{Stored, owned};
use super::plan::{Form, Keep, MAX_BOUNDED_WORDS, MAX_DENSE_VARS, Route, Summary, plan};
use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::base::sort;
use crate::context::{Context, Method};
use crate::dense::DenseAnf;
use crate::sparse::{SparseAnf, union};
use std::borrow::Cow;

/// No other route beats going through so few pairs, or half as many of wide terms, and planning
/// would add a sixth to the time.
const UNPLANNED_PAIRS: usize = 128;

#[inline(always)]
fn allows_pairs(context: &Context) -> bool {
    matches!(context.method(), Method::Auto | Method::Sparse)
}

/// The exit in front of the planner.
#[inline(always)]
fn tiny_product(p: &SparseAnf, q: &SparseAnf, context: &Context) -> Option<SparseAnf> {
    if allows_pairs(context) { p.mul_tiny(q, context) } else { None }
}

fn is_unplanned(p: &SparseAnf, q: &SparseAnf, context: &Context) -> bool {
    let pairs = p.terms().saturating_mul(q.terms());
    let is_narrow = || p.vars().max(q.vars()) <= 128;
    allows_pairs(context)
        && pairs <= UNPLANNED_PAIRS
        && (2 * pairs <= UNPLANNED_PAIRS || is_narrow())
}

/// `p * q` up to any degree given, by a route that suits the forms that the caller can keep.
pub(super) fn multiply(
    p: Stored,
    q: Stored,
    max_degree: Option<u32>,
    keep: Keep,
    context: &Context,
) -> Result<Stored<'static>> {
    if let (Stored::Sparse(p), Stored::Sparse(q)) = (&p, &q)
        && let Some(product) = tiny_product(p, q, context)
    {
        return Stored::from(product).truncated(max_degree);
    }
    if let (Stored::Sparse(p), Stored::Sparse(q)) = (&p, &q)
        && is_unplanned(p, q, context)
    {
        return p.mul_pairs(q, max_degree, context).map(Stored::from);
    }
    // A term above the degree gives only terms above it.
    let (p, q) = (p.truncated(max_degree)?, q.truncated(max_degree)?);
    let summary = Summary::of(&p, &q, max_degree, context.method());
    let route = plan(&summary, keep, context);
    let is_listed =
        matches!(route, Route::Pairs | Route::PackedRing | Route::Hot(_)) || keep == Keep::Sparse;
    if summary.overlap.disjoint && is_listed && max_degree.is_none() {
        // With no variable in common nothing cancels, so the list's length is known beforehand.
        context.limits().listable(summary.pairs())?;
    }
    if summary.has(Form::Dense) && !matches!(route, Route::Bounded { .. }) {
        return carry_out(route, p, q, max_degree, context);
    }
    match carry_out(route, p.borrowed(), q.borrowed(), max_degree, context) {
        Err(Error::OutOfMemory { .. } | Error::TooManyMonomials { .. })
            if context.method() == Method::Auto && route != Route::Pairs =>
        {
            carry_out(Route::Pairs, p, q, max_degree, context)
        }
        result => result,
    }
}

fn carry_out(
    route: Route,
    p: Stored,
    q: Stored,
    max_degree: Option<u32>,
    context: &Context,
) -> Result<Stored<'static>> {
    match route {
        Route::Pairs => p
            .into_sparse(context)?
            .mul_pairs(&*q.into_sparse(context)?, max_degree, context)
            .map(Stored::from),
        Route::Ring => {
            Stored::from(in_ring(p.into_ring()?, q.into_ring()?, context)?).truncated(max_degree)
        }
        Route::RingByMonomial(which) => {
            let (monomial, other) = if which == 0 { (p, q) } else { (q, p) };
            bits::word_count(monomial.vars())?;
            let mut product = owned(other.into_ring()?)?;
            product.mul_monomial(
                monomial.variables().into_iter().map(|variable| 1 << variable).sum(),
            )?;
            Stored::from(product).truncated(max_degree)
        }
        Route::PackedRing => {
            let joint = union(&p.variables(), &q.variables());
            let ring = |p: Stored| p.into_sparse(context)?.to_reversed(&joint);
            let product =
                Stored::from(ring(p)?.into_mul(ring(q)?, context)?).truncated(max_degree)?;
            SparseAnf::from_reversed(&*product.into_ring()?, &joint, context).map(Stored::from)
        }
        Route::Bounded { degree, is_listed } => {
            let ring = union(&p.ring(), &q.ring());
            let product =
                p.to_bounded(&ring)?.mul_truncated(&*q.to_bounded(&ring)?, degree, context)?;
            let product = Embedded::new(product, ring.into());
            if is_listed {
                product.to_sparse(context).map(Stored::from)
            } else {
                Ok(Stored::Bounded(product))
            }
        }
        Route::Hot(hot) => p
            .into_sparse(context)?
            .mul_hot(&*q.into_sparse(context)?, &hot, max_degree, context)
            .map(Stored::from),
        Route::BySum => {
            let sum = p.try_add(&q, context)?;
            multiply(p.borrowed(), sum, max_degree, Keep::Sparse, context)?.try_add(&p, context)
        }
    }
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

/// Whether a dense or a bounded ring could hold the factors' product.
pub(super) fn may_stay_unlisted(factors: &[Stored], context: &Context) -> bool {
    factors.iter().all(|factor| factor.vars() <= MAX_DENSE_VARS)
        || matches!(context.method(), Method::Auto | Method::Bounded) && {
            let all = Vec::from_iter(factors.iter().flat_map(Stored::variables));
            let degree = factors.iter().filter_map(Stored::degree).fold(0, u32::saturating_add);
            bounded_words(union(&all, &[]).len() as u32, degree) as f64 <= MAX_BOUNDED_WORDS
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
    /// Returns `self * other`, by the context's [`Method`].
    ///
    /// # Errors
    /// If the result passes the [`Limits`](crate::Limits) or memory, or a forced dense
    /// or bounded product does not fit.
    #[inline]
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        tiny_product(self, other, context).map_or_else(|| self.mul_planned(other, context), Ok)
    }

    fn mul_planned(&self, other: &Self, context: &Context) -> Result<Self> {
        if is_unplanned(self, other, context) {
            return self.mul_pairs(other, None, context);
        }
        self.mul_up_to(other, None, context)
    }

    /// Returns the terms of `self * other` up to a degree. The others do not count against the limits.
    ///
    /// # Errors
    /// As for [`SparseAnf::try_mul`].
    pub fn mul_truncated(&self, other: &Self, max_degree: u32, context: &Context) -> Result<Self> {
        self.mul_up_to(other, Some(max_degree), context)
    }

    fn mul_up_to(&self, other: &Self, max_degree: Option<u32>, context: &Context) -> Result<Self> {
        let product = multiply(self.into(), other.into(), max_degree, Keep::Sparse, context)?;
        Ok(product.into_sparse(context)?.into_owned())
    }

    /// Returns the product of any number of factors.
    ///
    /// # Errors
    /// As for [`SparseAnf::try_mul`]. Factors that share no variable are refused before any work.
    pub fn product<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        context: &Context,
    ) -> Result<Self> {
        let mut factors = Vec::from_iter(factors);
        sort::by_key(&mut factors, |factor| factor.terms() as u64);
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
