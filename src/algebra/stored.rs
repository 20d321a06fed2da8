//! A polynomial in any of the stored forms, owned or borrowed.

use crate::base::bits;
use crate::base::error::Result;
use crate::context::Context;
use crate::dense::DenseAnf;
use crate::kernel::flat;
use crate::sparse::SparseAnf;
use std::borrow::Cow;

/// What [`Anf`](super::Anf) and [`Polynomial`](super::Polynomial) compute on. An operation may
/// reuse the memory of an owned operand.
#[derive(Clone)]
pub(crate) enum Stored<'a> {
    Dense(Cow<'a, DenseAnf>),
    Sparse(Cow<'a, SparseAnf>),
}

impl From<DenseAnf> for Stored<'_> {
    fn from(p: DenseAnf) -> Self {
        Self::Dense(Cow::Owned(p))
    }
}

impl From<SparseAnf> for Stored<'_> {
    fn from(p: SparseAnf) -> Self {
        Self::Sparse(Cow::Owned(p))
    }
}

impl<'a> From<&'a SparseAnf> for Stored<'a> {
    fn from(p: &'a SparseAnf) -> Self {
        Self::Sparse(Cow::Borrowed(p))
    }
}

/// Evaluates an expression on whichever form it is.
macro_rules! each_form {
    ($stored:expr, $p:ident => $body:expr) => {
        match $stored {
            Stored::Dense($p) => $body,
            Stored::Sparse($p) => $body,
        }
    };
}

impl<'a> Stored<'a> {
    pub(crate) fn borrowed(&self) -> Stored<'_> {
        match self {
            Self::Dense(p) => Stored::Dense(Cow::Borrowed(p)),
            Self::Sparse(p) => Stored::Sparse(Cow::Borrowed(p)),
        }
    }

    pub(crate) fn into_owned(self) -> Result<Stored<'static>> {
        Ok(match self {
            Self::Dense(p) => owned(p)?.into(),
            Self::Sparse(p) => p.into_owned().into(),
        })
    }

    /// The variables of a dense ring, or else the highest in use plus one.
    pub(crate) fn vars(&self) -> u32 {
        each_form!(self, p => p.vars())
    }

    /// The variables that occur, in ascending order.
    pub(crate) fn variables(&self) -> Vec<u32> {
        match self {
            Self::Dense(p) => bits::ones_of(flat::support(p.words())).collect(),
            Self::Sparse(p) => p.variables(),
        }
    }

    pub(crate) fn terms(&self) -> u64 {
        match self {
            Self::Dense(p) => p.terms(),
            Self::Sparse(p) => p.terms() as u64,
        }
    }

    /// About how many words it takes.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Dense(p) => p.words().len(),
            Self::Sparse(p) => p.terms(),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        each_form!(self, p => p.is_zero())
    }

    pub(crate) fn degree(&self) -> Option<u32> {
        each_form!(self, p => p.degree())
    }

    pub(crate) fn evaluate(&self, value: &mut dyn FnMut(u32) -> bool) -> bool {
        match self {
            Self::Dense(p) => p.evaluate(
                (0..p.vars()).map(|variable| u64::from(value(variable)) << variable).sum(),
            ),
            Self::Sparse(p) => p.evaluate(value),
        }
    }

    pub(crate) fn into_sparse(self, context: &Context) -> Result<Cow<'a, SparseAnf>> {
        match self {
            Self::Dense(p) => p.to_sparse(context).map(Cow::Owned),
            Self::Sparse(p) => Ok(p),
        }
    }

    pub(crate) fn to_sparse(&self, context: &Context) -> Result<Cow<'_, SparseAnf>> {
        self.borrowed().into_sparse(context)
    }

    /// In a dense ring of `vars` variables.
    pub(crate) fn into_dense(self, vars: u32) -> Result<DenseAnf> {
        match self {
            Self::Dense(p) => owned(p)?.with_vars(vars),
            Self::Sparse(p) => p.to_dense(vars),
        }
    }

    /// In the dense ring of [`Self::vars`].
    pub(super) fn into_ring(self) -> Result<Cow<'a, DenseAnf>> {
        match self {
            Self::Dense(p) => Ok(p),
            other => other.borrowed().into_dense(other.vars()).map(Cow::Owned),
        }
    }

    /// As a dense polynomial or a list, whichever takes less memory.
    pub(crate) fn compact(self, context: &Context) -> Result<Self> {
        let Ok(words) = bits::word_count(self.vars()) else { return Ok(self) };
        if self.terms() > words.max(8) as u64 {
            self.into_ring().map(Self::Dense)
        } else {
            self.into_sparse(context).map(Self::Sparse)
        }
    }

    pub(crate) fn try_add(&self, other: &Stored, context: &Context) -> Result<Stored<'static>> {
        let ring_suits = |p: &DenseAnf, q: &Stored| {
            q.vars() <= p.vars()
                || bits::word_count(q.vars()).is_ok_and(|words| words as u64 <= p.terms())
        };
        match (self.borrowed(), other.borrowed()) {
            (Stored::Dense(p), Stored::Dense(q)) => p.try_add(&q).map(Stored::from),
            (Stored::Dense(p), q) | (q, Stored::Dense(p)) if ring_suits(&p, &q) => {
                p.try_add(&*q.into_ring()?).map(Stored::from)
            }
            (p, q) => p.into_sparse(context)?.try_add(&*q.into_sparse(context)?).map(Stored::from),
        }
    }

    pub(crate) fn equals(&self, other: &Stored) -> bool {
        match (self.borrowed(), other.borrowed()) {
            (Stored::Dense(p), Stored::Dense(q)) => p == q,
            (Stored::Sparse(p), Stored::Sparse(q)) => p == q,
            (Stored::Dense(p), Stored::Sparse(q)) | (Stored::Sparse(q), Stored::Dense(p)) => {
                q.vars() <= p.vars()
                    && p.terms() == q.terms() as u64
                    && q.monomials().all(|monomial| {
                        bits::get(p.words(), monomial.map(|variable| 1 << variable).sum())
                    })
            }
        }
    }
}

/// `Cow::into_owned`, fallible.
pub(super) fn owned(p: Cow<DenseAnf>) -> Result<DenseAnf> {
    match p {
        Cow::Borrowed(p) => p.try_clone(),
        Cow::Owned(p) => Ok(p),
    }
}
