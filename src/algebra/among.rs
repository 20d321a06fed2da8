//! Degrees that count only some of the variables, as a cube attack counts the public ones.
//!
//! The product groups one operand's terms by their monomial m in those variables. Each group then meets just
//! those terms of the other operand that make m a monomial of a wanted degree.

use super::Polynomial;
use super::forms::stored::Stored;
use super::plan::{Keep, Route, Summary, plan};
use super::product::multiply;
use super::ring::declared::Names;
use crate::base::error::{Error, Limit, Result};
use crate::base::{memory, sort};
use crate::context::Context;
use crate::kernel::flat;
use crate::sparse::{SparseAnf, union};
use std::ops::{Bound, RangeBounds, RangeInclusive};

/// A product in a ring forms no pairs. It is preferred to one by groups unless under one pair in `RARE` can reach
/// the degree.
const RARE: f64 = 64.0;

type Degrees = RangeInclusive<u32>;

fn inclusive(degrees: impl RangeBounds<u32>) -> Option<Degrees> {
    let least = match degrees.start_bound() {
        Bound::Included(&least) => least,
        Bound::Excluded(below) => below.checked_add(1)?,
        Bound::Unbounded => 0,
    };
    let most = match degrees.end_bound() {
        Bound::Included(&most) => most,
        Bound::Excluded(above) => above.checked_sub(1)?,
        Bound::Unbounded => u32::MAX,
    };
    (least <= most).then_some(least..=most)
}

impl Names {
    /// The named variables, in ascending order.
    fn among(&self, names: &[&str]) -> Result<Vec<u32>> {
        let variable = |name: &&str| {
            let known =
                self.variables.index(name).filter(|&i| self.declared.is_none_or(|count| i < count));
            known.ok_or_else(|| {
                Error::Invalid(format!(
                    "{name} is not among the variables {}",
                    self.variables.summary()
                ))
            })
        };
        Ok(union(&memory::collect(names.iter().map(variable))?, &[]))
    }
}

impl Stored<'_> {
    /// Its terms whose degrees in some ascending variables are in a range.
    fn of_degrees(
        &self,
        degrees: Degrees,
        among: &[u32],
        context: &Context,
    ) -> Result<Stored<'static>> {
        let Self::Dense(p) = self else {
            return self.to_sparse(context)?.of_degrees(degrees, Some(among)).map(Stored::from);
        };
        let (mut part, within) = (p.try_clone()?, among.iter().take_while(|&&v| v < p.vars()));
        flat::keep_degrees_among(&mut part.0.words, degrees, within.map(|v| 1 << v).sum());
        Ok(part.into())
    }
}

/// The share of the pairs whose degrees add up to `least` or more.
fn reaching(p: &SparseAnf, q: &SparseAnf, least: u32, among: &[u32]) -> f64 {
    let [a, b] = [p, q].map(|p| p.count_by_degree(among));
    let with = |(degree, &count): (usize, &u64)| {
        count as f64 * b.iter().skip((least as usize).saturating_sub(degree)).sum::<u64>() as f64
    };
    a.iter().enumerate().map(with).sum::<f64>() / (p.terms() as f64 * q.terms() as f64).max(1.0)
}

/// The wanted terms of a product, from those pairs alone that give one.
fn by_groups(
    p: &SparseAnf,
    q: &SparseAnf,
    degrees: &Degrees,
    among: &[u32],
    context: &Context,
) -> Result<SparseAnf> {
    let (mut groups, mut other) = (p.coefficients(among, context)?, q);
    let others = q.coefficients(among, context)?;
    if others.len() < groups.len() {
        (groups, other) = (others, p);
    }
    sort::by_key(&mut groups, |group| group.0.len() as u64);
    // Each sum on this stack has under half the terms of the one below.
    let (mut sums, mut pairs) = (Vec::<SparseAnf>::new(), 0usize);
    for groups in groups.chunk_by(|a, b| a.0.len() == b.0.len()) {
        let own = groups[0].0.len() as u32;
        let Some(most) = degrees.end().checked_sub(own) else { break };
        let least = degrees.start().saturating_sub(own);
        let candidates = other.of_degrees(least..=*degrees.end(), Some(among))?;
        for (monomial, coefficient) in groups.iter().filter(|_| !candidates.is_zero()) {
            context.check_cancelled()?;
            let further = Vec::from_iter(
                among.iter().copied().filter(|v| monomial.binary_search(v).is_err()),
            );
            let partners = candidates.of_degrees(least..=most, Some(&further))?;
            if partners.is_zero() {
                continue;
            }
            pairs = pairs.saturating_add(partners.terms().saturating_mul(coefficient.terms()));
            context.limits().check(Limit::Pairs, pairs)?;
            let group = coefficient
                .try_mul(&SparseAnf::from_monomials([monomial.iter().copied()])?, context)?;
            let mut sum = group.try_mul(&partners, context)?;
            while let Some(below) = sums.pop_if(|below| below.terms() <= 2 * sum.terms()) {
                sum = below.add_now(&sum)?;
            }
            context.limits().check_unfinished(sum.terms())?;
            sums.push(sum);
        }
    }
    let sum = sums.iter().rev().try_fold(SparseAnf::zero(), |sum, below| below.add_now(&sum))?;
    context.limits().check(Limit::Terms, sum.terms()).map(|()| sum)
}

fn multiply_within(
    p: Stored,
    q: Stored,
    degrees: Degrees,
    among: Option<Vec<u32>>,
    context: &Context,
) -> Result<Stored<'static>> {
    let max_degree = Some(*degrees.end()).filter(|&most| most < u32::MAX && among.is_none());
    if *degrees.start() == 0 && (among.is_none() || *degrees.end() == u32::MAX) {
        return multiply(p, q, max_degree, Keep::Any, context);
    }
    let mut used = union(&p.variables(), &q.variables());
    used.retain(|v| among.as_ref().is_none_or(|among| among.binary_search(v).is_ok()));
    let route = plan(&Summary::of(&p, &q, max_degree, context.method()), Keep::Any, context);
    let forms_pairs = matches!(route, Route::Pairs | Route::Hot(_) | Route::BySum);
    let is_rare = || matches!((&p, &q), (Stored::Sparse(p), Stored::Sparse(q)) if RARE * reaching(p, q, *degrees.start(), &used) < 1.0);
    if forms_pairs || is_rare() {
        return by_groups(
            &*p.to_sparse(context)?,
            &*q.to_sparse(context)?,
            &degrees,
            &used,
            context,
        )
        .map(Stored::from);
    }
    // Only the terms that are kept count against the limit.
    let mut limits = *context.limits();
    limits.max_terms = limits.max_terms.max(crate::base::limits::Limits::DEFAULT.max_terms);
    let wider = context.clone().with_limits(limits);
    let part = multiply(p, q, max_degree, Keep::Any, &wider)?.of_degrees(degrees, &used, &wider)?;
    if let Stored::Sparse(list) = &part {
        context.limits().check(Limit::Terms, list.terms())?;
    }
    Ok(part)
}

/// In each of these, a name in `among` that the ring lacks is an error.
impl Polynomial {
    /// Returns the terms of `self * other` whose degrees are in a range. With `among`, only those variables count
    /// toward a degree. Pairs of terms that give no such term are not formed, and do not count against the limits.
    /// Fails as [`Self::try_mul`] does, or if `among` names a variable that the ring lacks.
    ///
    /// ```
    /// use multanf::{Context, Polynomial};
    /// let (p, q): (Polynomial, Polynomial) = ("k*u + v + 1".parse()?, "k*v + k".parse()?);
    /// assert_eq!(p.mul_within(&q, 2.., Some(&["u", "v"]), &Context::new()?)?.to_string(), "k*u*v");
    /// # Ok::<(), multanf::Error>(())
    /// ```
    pub fn mul_within(
        &self,
        other: &Self,
        degrees: impl RangeBounds<u32>,
        among: Option<&[&str]>,
        context: &Context,
    ) -> Result<Self> {
        let names = Names::joint(&[self, other])?;
        let among = among.map(|among| names.among(among)).transpose()?;
        let Some(degrees) = inclusive(degrees) else {
            return Ok(Self { stored: SparseAnf::zero().into(), names });
        };
        let (p, q) = (self.numbered_by(&names, context)?, other.numbered_by(&names, context)?);
        Ok(Self { stored: multiply_within(p, q, degrees, among, context)?, names })
    }

    /// Returns the degree in the variables `among`, or `None` for the zero polynomial. Fails if the ring lacks one
    /// of them, or the terms are too many to list.
    pub fn degree_among(&self, among: &[&str], context: &Context) -> Result<Option<u32>> {
        let among = self.names.among(among)?;
        if !matches!(self.stored, Stored::Dense(_)) {
            return Ok(
                (self.to_sparse(context)?.count_by_degree(&among).len() as u32).checked_sub(1)
            );
        }
        for degree in (0..=self.degree().unwrap_or(0).min(among.len() as u32)).rev() {
            if !self.stored.of_degrees(degree..=degree, &among, context)?.is_zero() {
                return Ok(Some(degree));
            }
        }
        Ok(None)
    }

    /// Returns the terms whose degree in the variables `among` is exactly `degree`. Fails as [`Self::degree_among`]
    /// does.
    pub fn graded_part_among(
        &self,
        degree: u32,
        among: &[&str],
        context: &Context,
    ) -> Result<Self> {
        Ok(self.with(self.stored.of_degrees(
            degree..=degree,
            &self.names.among(among)?,
            context,
        )?))
    }

    /// Returns each monomial in the variables `among` that occurs, with its coefficient in the other variables, in
    /// the order of printing. A cube's coefficient is its superpoly where the other variables of `among` are 0.
    /// Fails as [`Self::degree_among`] does.
    pub fn coefficients(&self, among: &[&str], context: &Context) -> Result<Vec<(Self, Self)>> {
        let all = self.to_sparse(context)?.coefficients(&self.names.among(among)?, context)?;
        memory::collect(all.into_iter().map(|(monomial, coefficient)| {
            Ok((
                self.with(SparseAnf::from_monomials([monomial])?.into()),
                self.with(coefficient.into()),
            ))
        }))
    }
}
