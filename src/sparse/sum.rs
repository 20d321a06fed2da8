//! Sums.
//!
//! Adding a few terms to many would copy them all, so a long run of such sums would take quadratic time.
//! The sum is therefore left *pending*, as a stack of runs that each have under half the terms of the one
//! below. A new run merges with those that are not twice its size, so a term is copied a logarithmic number
//! of times. The first call that needs the terms merges the whole stack, once.

use super::product::few;
use super::terms::masks::{self, Masks};
use super::{Form, SparseAnf, Terms};
use crate::base::error::Result;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Fewer terms are copied sooner than a sum is put off.
const PENDING_FROM: usize = 64;
/// Copying fewer terms costs no more than sharing them.
const SHARED_FROM: usize = 1024;
/// A sum is put off if one operand has this many times the other's terms.
const LOPSIDED: usize = 8;

/// Sums share the runs under their top one.
struct Run {
    terms: Terms,
    below: Option<Arc<Run>>,
}

pub(super) struct Pending {
    /// The top of the stack, which after the merge is its only run.
    top: Mutex<Arc<Run>>,
    merged: OnceLock<Arc<Run>>,
    /// The terms in all the runs.
    most_terms: usize,
}

impl Pending {
    fn top(&self) -> Arc<Run> {
        self.top.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(super) fn most_terms(&self) -> usize {
        self.merged.get().map_or(self.most_terms, |run| run.terms.len())
    }

    #[inline(never)]
    pub(super) fn terms(&self) -> Result<&Terms> {
        if let Some(run) = self.merged.get() {
            return Ok(&run.terms);
        }
        // No lock is held while merging, so a fork meanwhile leaves none taken.
        let mut top = self.top();
        if let Some(next) = &top.below {
            top = Run::push(next.below.as_ref(), next.terms.merged(&top.terms)?, usize::MAX)?;
        }
        let run = self.merged.get_or_init(|| top);
        let _freed_unlocked = std::mem::replace(
            &mut *self.top.lock().unwrap_or_else(PoisonError::into_inner),
            run.clone(),
        );
        Ok(&run.terms)
    }
}

impl Run {
    /// Puts `terms` on a stack, merged with the runs that are at most `ratio` times as long.
    fn push(mut below: Option<&Arc<Self>>, mut terms: Terms, ratio: usize) -> Result<Arc<Self>> {
        while let Some(run) = below.filter(|run| run.terms.len() / ratio <= terms.len()) {
            (terms, below) = (run.terms.merged(&terms)?, run.below.as_ref());
        }
        Ok(Arc::new(Self { terms, below: below.cloned() }))
    }
}

impl Terms {
    fn merged(&self, other: &Self) -> Result<Self> {
        if let (Self::Masks(p), Self::Masks(q)) = (self, other) {
            return Self::plain(merged(p, q)?);
        }
        if !matches!((self, other), (Self::Lists(_), Self::Lists(_)))
            && let Some(sum) = few::sum(self, other)
        {
            return sum;
        }
        match self.common_places(other) {
            Some(joint) => {
                Self::placed(merged(&*self.masks_in(&joint)?, &*other.masks_in(&joint)?)?, &joint)
            }
            None => self.lists()?.merge(&*other.lists()?),
        }
    }
}

#[inline]
fn merged(p: &Masks, q: &Masks) -> Result<Masks> {
    let width = p.width.max(q.width);
    let (p, q) = (p.widened(width)?, q.widened(width)?);
    let sum = with_width!(width, W => masks::merge::<W>(p.as_chunks().0, q.as_chunks().0)?.into_flattened());
    Ok(Masks::from_vec(width, sum))
}

impl SparseAnf {
    /// Many terms become a stack of one run, which a sum can then share and need not copy.
    #[inline]
    pub(super) fn shared(terms: Terms) -> Self {
        let most_terms = terms.len();
        if most_terms < SHARED_FROM {
            return Self::of(terms);
        }
        let run = Arc::new(Run { terms, below: None });
        Self(Form::Pending(Arc::new(Pending {
            top: run.clone().into(),
            merged: run.into(),
            most_terms,
        })))
    }

    /// Returns `self + other`. A long run of sums that each add a few terms takes time in proportion to its terms,
    /// times their logarithm. Fails if memory runs out.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        let (large, small) =
            if self.most_terms() >= other.most_terms() { (self, other) } else { (other, self) };
        if large.most_terms() < PENDING_FROM.max(LOPSIDED * small.most_terms()) {
            return self.add_now(other);
        }
        let top = match &large.0 {
            Form::Settled(terms) => Arc::new(Run { terms: terms.try_clone()?, below: None }),
            Form::Pending(pending) => pending.top(),
        };
        let top = Run::push(Some(&top), small.try_settled()?.try_clone()?, 2)?;
        let runs = std::iter::successors(Some(&top), |run| run.below.as_ref());
        let most_terms = runs.map(|run| run.terms.len()).sum();
        Ok(Self(Form::Pending(Arc::new(Pending {
            top: top.into(),
            merged: OnceLock::new(),
            most_terms,
        }))))
    }

    /// Merges a pending sum, so that reading it cannot fail.
    #[inline]
    pub(crate) fn settle(&self) -> Result<()> {
        self.try_settled().map(drop)
    }

    #[inline]
    pub(super) fn try_settled(&self) -> Result<&Terms> {
        match &self.0 {
            Form::Settled(terms) => Ok(terms),
            Form::Pending(pending) => pending.terms(),
        }
    }

    /// `self + other`, for a sum that is read at once.
    pub(crate) fn add_now(&self, other: &Self) -> Result<Self> {
        self.try_settled()?.merged(other.try_settled()?).map(Self::of)
    }
}

operators!(SparseAnf, Add add, AddAssign add_assign, |a, b| a.try_add(b), |a, b| a.try_add(b).map(|sum| *a = sum));
sums!(SparseAnf, SparseAnf::zero());
