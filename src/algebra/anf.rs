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

    /// The variables of a dense ring, or the highest that a sparse polynomial uses plus one.
    pub fn vars(&self) -> u32 {
        self.stored().vars()
    }

    /// The variables that occur, in ascending order.
    pub fn variables(&self) -> Vec<u32> {
        self.stored().variables()
    }

    /// The number of terms.
    pub fn terms(&self) -> u64 {
        self.stored().terms()
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.stored().is_zero()
    }

    /// The degree. The zero polynomial has none.
    pub fn degree(&self) -> Option<u32> {
        self.stored().degree()
    }

    /// The value where each variable v is `value(v)`.
    pub fn evaluate(&self, mut value: impl FnMut(u32) -> bool) -> bool {
        self.stored().evaluate(&mut value)
    }

    /// As a list of terms.
    ///
    /// # Errors
    /// As for [`DenseAnf::to_sparse`].
    pub fn to_sparse(&self, context: &Context) -> Result<Cow<'_, SparseAnf>> {
        self.stored().into_sparse(context)
    }

    /// In a dense ring of `vars` variables.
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

    /// In the form that takes less memory.
    pub fn compact(self, context: &Context) -> Result<Self> {
        Stored::from(self).compact(context)?.into_anf(context)
    }

    /// `self + other`.
    pub fn try_add(&self, other: &Self, context: &Context) -> Result<Self> {
        self.stored().try_add(&other.stored(), context)?.into_anf(context)
    }

    /// `self * other`.
    ///
    /// # Errors
    /// As for [`SparseAnf::try_mul`].
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        multiply(self.stored(), other.stored(), None, Keep::Dense, context)?.into_anf(context)
    }

    /// The terms of `self * other` up to a degree, as for [`SparseAnf::mul_truncated`].
    pub fn mul_truncated(&self, other: &Self, max_degree: u32, context: &Context) -> Result<Self> {
        multiply(self.stored(), other.stored(), Some(max_degree), Keep::Dense, context)?
            .into_anf(context)
    }

    /// `self * other`, reusing the memory of dense operands.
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
