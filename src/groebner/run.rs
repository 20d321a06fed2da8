//! What all the steps of one computation share: its settings, and its budgets of memory and of work.

use super::options::Progress;
use crate::base::available;
use crate::base::error::{Error, Result};
use crate::context::Context;

/// The sizes at which one method gives way to another. Tests lower them, so that small systems reach every method.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Thresholds {
    /// A step on lists of terms takes random sums of its rows if it has more than this many.
    pub(crate) listed_rows: usize,
    /// The same for a dense step, which cannot skip the lanes that are zero.
    pub(crate) dense_rows: usize,
    /// More input rows than this enter the basis without an elimination, where their leading terms allow.
    pub(crate) eliminated_inputs: usize,
    /// A step is dense if an average polynomial has at least one in this many of the monomials below the step's degree.
    pub(crate) one_term_in: f64,
    /// And if its rows have at least this many terms in all.
    pub(crate) dense_terms: usize,
    /// A dense step first looks for degree falls on a sample of its top columns, if they are this many times the sample.
    pub(crate) columns_per_sample: usize,
    /// That sample has this many columns more than the step has rows.
    pub(crate) spare_samples: isize,
    /// Under lex or a block order, F4 has this many estimated nanoseconds before a basis under degrevlex is found first.
    pub(crate) direct_attempt: f64,
}

impl Thresholds {
    pub(crate) const DEFAULT: Self = Self {
        listed_rows: 2048,
        dense_rows: 512,
        eliminated_inputs: 4096,
        one_term_in: 32.0,
        dense_terms: 500_000,
        columns_per_sample: 3,
        spare_samples: 512,
        direct_attempt: 1e7,
    };
}

/// Smaller needs are not worth asking the system about.
const ALWAYS_FITS: usize = 1 << 26;

pub(crate) struct Run<'a> {
    pub(crate) context: &'a Context,
    pub(crate) max_degree: Option<u32>,
    pub(crate) thresholds: Thresholds,
    /// The limit in bytes. If the caller gave none, it is found when it is first needed.
    memory: Option<usize>,
    progress: &'a mut dyn FnMut(Progress),
    /// Another method that shares the time. It hears of each piece of work before that is done, and returns whether to give way.
    pub(crate) rival: Option<&'a mut dyn FnMut(f64) -> Result<bool>>,
    /// The degree of the current step.
    pub(super) degree: u32,
    /// The bytes that the polynomials known so far take.
    pub(super) held: usize,
    /// The estimated nanoseconds that the current attempt may still take. They are counted from the work, not read from a
    /// clock, so every machine makes the same choices.
    work_left: f64,
}

impl<'a> Run<'a> {
    pub(crate) fn new(
        context: &'a Context,
        memory: Option<usize>,
        progress: &'a mut dyn FnMut(Progress),
    ) -> Self {
        let (thresholds, work_left) = (Thresholds::DEFAULT, f64::INFINITY);
        Self {
            context,
            max_degree: None,
            thresholds,
            memory,
            progress,
            rival: None,
            degree: 0,
            held: 0,
            work_left,
        }
    }

    pub(crate) fn tell(&mut self, progress: Progress) {
        (self.progress)(progress);
    }

    /// The bytes that matrices may take.
    pub(crate) fn memory(&mut self) -> usize {
        *self
            .memory
            .get_or_insert_with(|| available::bytes().map_or(usize::MAX, |free| free / 8 * 7))
    }

    /// Fails unless `bytes` fit beside the polynomials that are held.
    pub(super) fn check_memory(&mut self, bytes: f64) -> Result<()> {
        let bytes = (bytes as usize).saturating_add(self.held);
        if self.memory.is_none() && bytes <= ALWAYS_FITS || bytes <= self.memory() {
            return Ok(());
        }
        Err(Error::BasisTooLarge { degree: self.degree, bytes, limit: self.memory() })
    }

    /// Accounts for work that is about to be done. Fails if the caller has cancelled, or if the attempt's budget is used up.
    pub(super) fn spend(&mut self, nanoseconds: f64) -> Result<()> {
        self.work_left -= nanoseconds;
        if let Some(rival) = self.rival.as_mut().filter(|_| self.work_left >= 0.0)
            && rival(nanoseconds)?
        {
            self.work_left = -1.0;
        }
        if self.work_left < 0.0 { Err(Error::Cancelled) } else { self.context.check_cancelled() }
    }

    /// Runs `attempt` on a budget of estimated nanoseconds. Returns `None` if it needs more than that.
    pub(crate) fn within<T>(
        &mut self,
        budget: f64,
        attempt: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let (outer, is_own) = (self.work_left, budget < self.work_left);
        self.work_left = outer.min(budget);
        let outcome = attempt(self);
        let is_used_up = self.work_left < 0.0;
        if is_own {
            self.work_left = outer - (budget - self.work_left.max(0.0));
        }
        self.held = 0;
        match outcome {
            Err(Error::Cancelled) if is_own && is_used_up => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}
