//! A polynomial in any of the stored forms, owned or borrowed.

use super::embedded::{Embedded, bounded_words};
use crate::base::bits;
use crate::base::error::Result;
use crate::context::Context;
use crate::dense::DenseAnf;
use crate::kernel::flat;
use crate::sparse::{SparseAnf, position, union};
use std::borrow::Cow;

/// What [`Anf`](crate::algebra::Anf) and [`Polynomial`](crate::algebra::Polynomial) compute on. An operation may
/// reuse the memory of an owned operand.
#[derive(Clone)]
pub(crate) enum Stored<'a> {
    Dense(Cow<'a, DenseAnf>),
    Sparse(Cow<'a, SparseAnf>),
    Bounded(Embedded<'a>),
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
            Stored::Bounded(Embedded { anf: $p, .. }) => $body,
        }
    };
}

impl<'a> Stored<'a> {
    pub(crate) fn borrowed(&self) -> Stored<'_> {
        match self {
            Self::Dense(p) => Stored::Dense(Cow::Borrowed(p)),
            Self::Sparse(p) => Stored::Sparse(Cow::Borrowed(p)),
            Self::Bounded(p) => Stored::Bounded(p.borrowed()),
        }
    }

    pub(crate) fn into_owned(self) -> Result<Stored<'static>> {
        Ok(match self {
            Self::Dense(p) => owned(p)?.into(),
            Self::Sparse(p) => owned_list(p)?.into(),
            Self::Bounded(p) => Stored::Bounded(p.into_owned()?),
        })
    }

    /// As [`SparseAnf::settle`].
    #[inline]
    pub(crate) fn settle(&self) -> Result<()> {
        if let Self::Sparse(p) = self { p.settle() } else { Ok(()) }
    }

    /// The variables of a dense ring, or else the highest in use plus one.
    pub(crate) fn vars(&self) -> u32 {
        match self {
            Self::Dense(p) => p.vars(),
            Self::Sparse(p) => p.vars(),
            Self::Bounded(p) => p.variables().last().map_or(0, |highest| highest.saturating_add(1)),
        }
    }

    /// The variables that occur, in ascending order.
    pub(crate) fn variables(&self) -> Vec<u32> {
        match self {
            Self::Dense(p) => bits::ones_of(flat::support(p.words())).collect(),
            Self::Sparse(p) => p.variables(),
            Self::Bounded(p) => p.variables(),
        }
    }

    pub(crate) fn terms(&self) -> u64 {
        match self {
            Self::Dense(p) => p.terms(),
            Self::Sparse(p) => p.terms() as u64,
            Self::Bounded(p) => p.anf.terms(),
        }
    }

    /// About how many words it takes.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Dense(p) => p.words().len(),
            Self::Sparse(p) => p.most_terms(),
            Self::Bounded(p) => p.anf.stored_bytes() / 8,
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        each_form!(self, p => p.is_zero())
    }

    /// Whether it is a constant that takes no work to recognise.
    pub(in crate::algebra) fn is_plain_constant(&self) -> bool {
        self.size() <= 1 && self.vars() == 0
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
            Self::Bounded(p) => p.anf.evaluate(|i| value(p.ring[i as usize])),
        }
    }

    pub(crate) fn into_sparse(self, context: &Context) -> Result<Cow<'a, SparseAnf>> {
        match self {
            Self::Dense(p) => p.to_sparse(context).map(Cow::Owned),
            Self::Sparse(p) => Ok(p),
            Self::Bounded(p) => p.to_sparse(context).map(Cow::Owned),
        }
    }

    pub(crate) fn to_sparse(&self, context: &Context) -> Result<Cow<'_, SparseAnf>> {
        self.borrowed().into_sparse(context)
    }

    /// Converts the polynomial to a dense one in `vars` variables.
    pub(crate) fn into_dense(self, vars: u32) -> Result<DenseAnf> {
        match self {
            Self::Dense(p) => owned(p)?.with_vars(vars),
            Self::Sparse(p) => p.to_dense(vars),
            Self::Bounded(p) => p.anf.to_dense_by(vars, &|i| p.ring[i as usize]),
        }
    }

    /// Converts the polynomial to a dense one in [`Self::vars`] variables.
    pub(in crate::algebra) fn into_ring(self) -> Result<Cow<'a, DenseAnf>> {
        match self {
            Self::Dense(p) => Ok(p),
            other => other.borrowed().into_dense(other.vars()).map(Cow::Owned),
        }
    }

    /// As a dense polynomial or a list, whichever takes less memory, unless it is bounded and takes
    /// less than either.
    pub(crate) fn compact(self, context: &Context) -> Result<Self> {
        self.settle()?;
        let (terms, dense) =
            (self.terms(), bits::word_count(self.vars()).map(|words| words as u64));
        let least = dense.as_ref().map_or(terms, |&words| words.min(terms));
        match (&self, dense) {
            (Self::Bounded(_), _) if least >= self.size() as u64 => Ok(self),
            (_, Ok(words)) if terms > words.max(8) => self.into_ring().map(Self::Dense),
            (Self::Bounded(_), _) if context.limits().listable(terms).is_err() => Ok(self),
            _ => self.into_sparse(context).map(Self::Sparse),
        }
    }

    /// Its terms up to a degree, if one is given.
    pub(in crate::algebra) fn truncated(self, max_degree: Option<u32>) -> Result<Self> {
        let Some(most) = max_degree.filter(|&most| self.degree() > Some(most)) else {
            return Ok(self);
        };
        Ok(match self {
            Self::Dense(p) => {
                let mut p = owned(p)?;
                p.update_words(|words| flat::keep_degrees(words, 0..=most));
                p.into()
            }
            Self::Sparse(p) => p.of_degrees(0..=most, None)?.into(),
            Self::Bounded(p) => Self::Bounded(Embedded::new(p.anf.truncated(most)?, p.ring)),
        })
    }

    /// The sum in a bounded ring, unless that is far larger than the operands and than their terms.
    fn bounded_sum(&self, other: &Stored) -> Result<Option<Stored<'static>>> {
        let (ring, degree) =
            (union(&self.ring(), &other.ring()), self.degree().max(other.degree()));
        let words = bounded_words(ring.len() as u32, degree.unwrap_or(0));
        if words > 2 * (self.size() + other.size()) as u64 && words > self.terms() + other.terms() {
            return Ok(None);
        }
        let sum = self.to_bounded(&ring)?.try_add(&*other.to_bounded(&ring)?)?;
        Ok(Some(Stored::Bounded(Embedded::new(sum, ring.into()))))
    }

    pub(crate) fn try_add(&self, other: &Stored, context: &Context) -> Result<Stored<'static>> {
        let holds_sum = |p: &DenseAnf, q: &Stored| {
            q.vars() <= p.vars()
                || bits::word_count(q.vars()).is_ok_and(|words| words as u64 <= p.terms())
        };
        if !matches!((self, other), (Stored::Sparse(_), Stored::Sparse(_))) {
            self.settle().and_then(|()| other.settle())?;
        }
        match (self.borrowed(), other.borrowed()) {
            (Stored::Dense(p), Stored::Dense(q)) => p.try_add(&q).map(Stored::from),
            (Stored::Dense(p), q) | (q, Stored::Dense(p)) if holds_sum(&p, &q) => {
                p.try_add(&*q.into_ring()?).map(Stored::from)
            }
            (p, q) => {
                if (matches!(p, Stored::Bounded(_)) || matches!(q, Stored::Bounded(_)))
                    && let Some(sum) = p.bounded_sum(&q)?
                {
                    return Ok(sum);
                }
                p.into_sparse(context)?.try_add(&*q.into_sparse(context)?).map(Stored::from)
            }
        }
    }

    /// Adds a list of terms in place, if it is dense or bounded and has room for them.
    pub(in crate::algebra) fn absorb(&mut self, terms: &SparseAnf) -> bool {
        match self {
            Self::Dense(Cow::Owned(p)) if terms.vars() <= p.vars() => {
                let masks = terms.as_words().unwrap_or_default();
                masks.iter().for_each(|mask| bits::flip(&mut p.0.words, mask.reverse_bits()));
            }
            Self::Bounded(Embedded { anf: Cow::Owned(p), ring })
                if terms.degree() <= Some(p.max_degree())
                    && terms.variables().iter().all(|v| ring.binary_search(v).is_ok()) =>
            {
                let mut set = Vec::new();
                for term in terms.monomials() {
                    p.flip(term.map(|variable| position(ring, variable)), &mut set);
                }
            }
            _ => return false,
        }
        true
    }

    fn has_term(&self, term: impl Iterator<Item = u32>, scratch: &mut Vec<u32>) -> bool {
        scratch.clear();
        scratch.extend(term);
        self.contains(scratch)
    }

    pub(crate) fn equals(&self, other: &Stored) -> bool {
        let mut variables = Vec::new();
        match (self.borrowed(), other.borrowed()) {
            (Stored::Dense(p), Stored::Dense(q)) => p == q,
            (Stored::Sparse(p), Stored::Sparse(q)) => p == q,
            (Stored::Bounded(p), Stored::Bounded(q)) if p.ring == q.ring => p.anf == q.anf,
            _ if self.terms() != other.terms() => false,
            (p, Stored::Sparse(q)) | (Stored::Sparse(q), p) => {
                q.monomials().all(|term| p.has_term(term, &mut variables))
            }
            (p, Stored::Bounded(q)) | (Stored::Bounded(q), p) => {
                q.monomials().all(|term| p.has_term(term, &mut variables))
            }
        }
    }
}

/// `Cow::into_owned`, fallible.
pub(in crate::algebra) fn owned(p: Cow<DenseAnf>) -> Result<DenseAnf> {
    match p {
        Cow::Borrowed(p) => p.try_clone(),
        Cow::Owned(p) => Ok(p),
    }
}

/// The same for a list.
pub(crate) fn owned_list(p: Cow<SparseAnf>) -> Result<SparseAnf> {
    match p {
        Cow::Borrowed(p) => p.try_clone(),
        Cow::Owned(p) => Ok(p),
    }
}
