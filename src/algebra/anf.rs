//! A polynomial that is stored whichever way suits it.

use super::forms::stored::{Stored, owned};
use super::plan::Keep;
use super::product::multiply;
use crate::base::bits;
use crate::base::error::Result;
use crate::context::Context;
use crate::dense::DenseAnf;
use crate::sparse::SparseAnf;
use std::borrow::Cow;

/// A dense or a sparse polynomial. Operations mix the two and pick the form of their result, so a
/// chain of dense products converts nothing on the way.
///
/// # Panics
/// Operators panic where their `try_` forms return an error.
#[derive(Clone)]
pub enum Anf {
    /// One bit for each possible monomial.
    Dense(DenseAnf),
    /// A list of terms.
    Sparse(SparseAnf),
}

impl From<DenseAnf> for Anf {
    fn from(p: DenseAnf) -> Self {
        Self::Dense(p)
    }
}

impl From<SparseAnf> for Anf {
    fn from(p: SparseAnf) -> Self {
        Self::Sparse(p)
    }
}

impl From<Anf> for Stored<'_> {
    fn from(p: Anf) -> Self {
        match p {
            Anf::Dense(p) => p.into(),
            Anf::Sparse(p) => p.into(),
        }
    }
}

impl Stored<'_> {
    pub(crate) fn into_anf(self, context: &Context) -> Result<Anf> {
        Ok(match self {
            Self::Dense(p) => Anf::Dense(owned(p)?),
            // A dense ring holds what is too long to list, unless it would be larger still.
            Self::Bounded(_)
                if context.limits().listable(self.terms()).is_err()
                    && bits::word_count(self.vars())
                        .is_ok_and(|words| words as u64 <= self.terms()) =>
            {
                Anf::Dense(owned(self.into_ring()?)?)
            }
            other => Anf::Sparse(other.into_sparse(context)?.into_owned()),
        })
    }
}

impl Anf {
    pub(crate) fn stored(&self) -> Stored<'_> {
        match self {
            Self::Dense(p) => Stored::Dense(Cow::Borrowed(p)),
            Self::Sparse(p) => p.into(),
        }
    }

    /// Returns the number of variables of a dense polynomial, or one more than the highest that a sparse one uses.
    pub fn vars(&self) -> u32 {
        self.stored().vars()
    }

    /// Returns the variables that occur, in ascending order.
    pub fn variables(&self) -> Vec<u32> {
        self.stored().variables()
    }

    /// Returns the number of terms.
    pub fn terms(&self) -> u64 {
        self.stored().terms()
    }

    /// Returns whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.stored().is_zero()
    }

    /// Returns the degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<u32> {
        self.stored().degree()
    }

    /// Returns the value where each variable v is `value(v)`.
    pub fn evaluate(&self, mut value: impl FnMut(u32) -> bool) -> bool {
        self.stored().evaluate(&mut value)
    }

    /// Returns the polynomial as a list of terms.
    ///
    /// # Errors
    /// As for [`DenseAnf::to_sparse`].
    pub fn to_sparse(&self, context: &Context) -> Result<Cow<'_, SparseAnf>> {
        self.stored().into_sparse(context)
    }

    /// Converts the polynomial to a dense one in `vars` variables.
    ///
    /// # Errors
    /// As for [`SparseAnf::to_dense`].
    pub fn into_dense(self, vars: u32) -> Result<DenseAnf> {
        Stored::from(self).into_dense(vars)
    }

    /// `clone`, fallible for a dense polynomial.
    pub fn try_clone(&self) -> Result<Self> {
        match self {
            Self::Dense(p) => p.try_clone().map(Self::Dense),
            Self::Sparse(_) => Ok(self.clone()),
        }
    }

    /// Converts the polynomial to the form that takes less memory. Fails if memory runs out.
    pub fn compact(self, context: &Context) -> Result<Self> {
        Stored::from(self).compact(context)?.into_anf(context)
    }

    /// Returns `self + other`. Fails if memory runs out.
    pub fn try_add(&self, other: &Self, context: &Context) -> Result<Self> {
        self.stored().try_add(&other.stored(), context)?.into_anf(context)
    }

    /// Returns `self * other`.
    ///
    /// # Errors
    /// As for [`SparseAnf::try_mul`].
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        multiply(self.stored(), other.stored(), None, Keep::Dense, context)?.into_anf(context)
    }

    /// Returns the terms of `self * other` up to a degree. It works and fails as [`SparseAnf::mul_truncated`] does.
    pub fn mul_truncated(&self, other: &Self, max_degree: u32, context: &Context) -> Result<Self> {
        multiply(self.stored(), other.stored(), Some(max_degree), Keep::Dense, context)?
            .into_anf(context)
    }

    /// Returns `self * other`, and reuses the memory of dense operands. Fails as [`Self::try_mul`] does.
    pub fn into_mul(self, other: Self, context: &Context) -> Result<Self> {
        multiply(self.into(), other.into(), None, Keep::Dense, context)?.into_anf(context)
    }
}

impl PartialEq for Anf {
    fn eq(&self, other: &Self) -> bool {
        self.stored().equals(&other.stored())
    }
}

impl Eq for Anf {}

operators!(Anf, Add add, AddAssign add_assign,
    |a, b| Context::shared().and_then(|context| a.try_add(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_add(b, context)).map(|sum| *a = sum));
operators!(Anf, Mul mul, MulAssign mul_assign,
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)).map(|product| *a = product));
