//! Parts of a polynomial, each found in the form that it is stored in. A list of variables ascends.

use super::embedded::Embedded;
use super::stored::Stored;
use crate::base::bits;
use crate::base::error::Result;
use crate::bounded::BoundedAnf;
use crate::context::Context;
use crate::kernel::flat;
use crate::sparse::SparseAnf;
use std::borrow::Cow;

impl Embedded<'_> {
    /// Applies `step` for each of `variables` in turn, with its number in the ring, if it has one.
    fn fold<T: Copy>(
        &self,
        variables: impl Iterator<Item = (u32, T)>,
        step: impl Fn(&BoundedAnf, u32, T) -> Result<BoundedAnf>,
        context: &Context,
    ) -> Result<Stored<'static>> {
        let mut p = self.borrowed();
        for (variable, value) in variables {
            if let Ok(i) = self.ring.binary_search(&variable) {
                context.check_cancelled()?;
                p.anf = Cow::Owned(step(&p.anf, i as u32, value)?);
            }
        }
        p.into_owned().map(Stored::Bounded)
    }
}

impl Stored<'_> {
    /// Whether it has the term of these variables.
    pub(in crate::algebra) fn contains(&self, monomial: &[u32]) -> bool {
        match self {
            Self::Dense(p) => {
                monomial.iter().all(|&variable| variable < p.vars())
                    && bits::get(p.words(), monomial.iter().map(|variable| 1 << variable).sum())
            }
            Self::Sparse(p) => p.position(monomial).is_some(),
            Self::Bounded(p) => p.contains(monomial.iter().copied()),
        }
    }

    /// The variables of the term that is printed first.
    pub(in crate::algebra) fn leading_monomial(&self) -> Option<Vec<u32>> {
        match self {
            Self::Dense(p) => {
                p.leading_monomial().map(|monomial| bits::ones_of(monomial).collect())
            }
            Self::Sparse(p) => p.monomials().next().map(Vec::from_iter),
            Self::Bounded(p) => p.monomials().next().map(Vec::from_iter),
        }
    }

    pub(in crate::algebra) fn graded_part(&self, degree: u32) -> Result<Stored<'static>> {
        Ok(match self {
            Self::Dense(p) => {
                let mut part = p.try_clone()?;
                flat::keep_degrees(&mut part.0.words, degree..=degree);
                part.into()
            }
            Self::Sparse(p) => p.of_degrees(degree..=degree, None)?.into(),
            Self::Bounded(p) => {
                Stored::Bounded(Embedded::new(p.anf.graded_part(degree)?, p.ring.clone()))
            }
        })
    }

    /// The terms that have all these variables, without them.
    pub(in crate::algebra) fn quotient(
        &self,
        variables: &[u32],
        context: &Context,
    ) -> Result<Stored<'static>> {
        match self {
            Self::Dense(p) => {
                let mut quotient = p.try_clone()?;
                for &variable in variables {
                    context.check_cancelled()?;
                    quotient.split_on(variable, false, true);
                }
                Ok(quotient.into())
            }
            Self::Sparse(p) => p.quotient(variables).map(Stored::from),
            Self::Bounded(p) if variables.iter().any(|v| p.ring.binary_search(v).is_err()) => {
                Ok(SparseAnf::zero().into())
            }
            Self::Bounded(p) => {
                p.fold(variables.iter().map(|&v| (v, ())), |p, i, ()| p.derivative(i), context)
            }
        }
    }

    /// With some variables set to 0, and others to 1.
    pub(in crate::algebra) fn with_constants(
        &self,
        zeros: &[u32],
        ones: &[u32],
        context: &Context,
    ) -> Result<Stored<'static>> {
        let values = zeros.iter().map(|&v| (v, false)).chain(ones.iter().map(|&v| (v, true)));
        match self {
            Self::Dense(p) => {
                let mut fixed = p.try_clone()?;
                for (variable, value) in values {
                    context.check_cancelled()?;
                    fixed.split_on(variable, true, value);
                }
                Ok(fixed.into())
            }
            Self::Sparse(p) => p.with_constants(zeros, ones).map(Stored::from),
            Self::Bounded(p) => p.fold(values, BoundedAnf::assign, context),
        }
    }
}
