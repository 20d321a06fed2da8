//! Solving by F4, by a SAT solver, or by both in turns.
//!
//! Nobody can tell beforehand which of them suits a system. So F4 runs, and whenever it has done enough work, it lets the
//! SAT solver catch up. Whichever finishes first gives the zeros that have not been given yet. If neither does within a small share
//! of a search's cost, that search gives them. Work is counted and not timed, so the order of the zeros is the same on every machine.

#[cfg(feature = "sat")]
mod built_in;
mod installed;
mod problem;
mod sat;
mod splitting;

pub(super) use problem::Problem;

use super::blocks::Blocks;
use super::cost;
use super::count::Count;
use super::options::{Method, Step};
use super::prepare::Preparation;
use super::searched_zeros::{Next, SearchedZeros};
use crate::algebra::Ring;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::groebner::f4::Found;
use crate::groebner::run::Run;
use crate::groebner::{self, GroebnerBasis, ZeroCount};
use crate::sparse::{SparseAnf, position};
use sat::Sat;
use splitting::Splitting;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

/// How a spell of turns has ended.
enum Outcome {
    /// The SAT solver has zeros waiting, or has finished.
    Sat,
    Basis(Vec<SparseAnf>),
    Search(Blocks),
}

enum Stage {
    Turns,
    Basis(Splitting),
    Search(SearchedZeros),
}

/// The zeros of a [`Problem`].
pub(super) struct Turns {
    problem: Arc<Problem>,
    /// If there are any, only this shard of the search is asked for.
    cuts: Vec<[u64; 2]>,
    stage: Stage,
    sat: Sat,
    /// The work of all F4's attempts, in estimated nanoseconds, and whether it may make another.
    f4_work: f64,
    has_f4: bool,
    /// The latest zero from the SAT solver. Its variables that do not occur count up before the next one is taken.
    latest: Option<Vec<bool>>,
}

impl Turns {
    pub(super) fn new(problem: &Arc<Problem>, cuts: &[[u64; 2]]) -> Self {
        let has_f4 = problem.method() != Method::Sat && cuts.is_empty();
        Self {
            problem: problem.clone(),
            cuts: cuts.into(),
            stage: Stage::Turns,
            sat: Sat::default(),
            f4_work: 0.0,
            has_f4,
            latest: None,
        }
    }

    /// The zero that the latest poll has found.
    pub(super) fn current(&self) -> &[bool] {
        match (&self.latest, &self.stage) {
            (Some(zero), _) => zero,
            (None, Stage::Basis(zeros)) => zeros.current(),
            (None, Stage::Search(zeros)) => zeros.current(),
            (None, Stage::Turns) => &[],
        }
    }

    pub(super) fn poll(&mut self, context: &Context, tell: &mut dyn FnMut(Step)) -> Result<Next> {
        context.check_cancelled()?;
        self.latest.take_if(|zero| !self.problem.step_free(zero));
        while self.latest.is_none() {
            if let Some(values) = self.sat.waiting.pop_front() {
                self.latest = Some(self.problem.point(&values)?);
                break;
            }
            let next = match &mut self.stage {
                Stage::Basis(zeros) => zeros.poll(&self.problem, context)?,
                Stage::Search(zeros) => zeros.poll(context)?,
                Stage::Turns if self.sat.is_finished => Next::End,
                Stage::Turns => {
                    match self.take_turns(context, tell)? {
                        Outcome::Sat => {}
                        Outcome::Basis(basis) => self.stage = Stage::Basis(Splitting::new(basis)),
                        Outcome::Search(search) => {
                            self.stage = Stage::Search(SearchedZeros::new(&search))
                        }
                    }
                    continue;
                }
            };
            let is_given = || {
                !self.sat.found.is_empty()
                    && self.sat.found.contains(&self.problem.values(self.current()))
            };
            if !(matches!(next, Next::Zero) && is_given()) {
                return Ok(next);
            }
        }
        Ok(Next::Zero)
    }

    /// The number of zeros as a factor and a power of two. A basis tells it without listing them.
    pub(super) fn count(
        mut self,
        context: &Context,
        tell: &mut dyn FnMut(Step),
    ) -> Result<(ZeroCount, u32)> {
        let problem = self.problem.clone();
        while !self.sat.is_finished {
            match self.take_turns(context, tell)? {
                Outcome::Sat => self.sat.waiting.clear(),
                Outcome::Search(search) => {
                    return search
                        .count(context, &mut |done| tell(Step::Searched(done)))
                        .map(Count::parts);
                }
                Outcome::Basis(basis) => {
                    let packed = memory::collect(
                        basis
                            .into_iter()
                            .map(|p| p.rename(|variable| position(&problem.used, variable))),
                    )?;
                    let (ring, options) =
                        (Ring::indexed(problem.used.len() as u32), groebner::Options::default());
                    let count =
                        GroebnerBasis::of(ring, &options, Found::complete(packed), context)?
                            .count_zeros(context)?;
                    return Ok((count, problem.free()));
                }
            }
        }
        Ok((ZeroCount::new(self.sat.found.len() as u128), problem.free()))
    }

    /// The SAT solver's work for each nanosecond of F4's.
    fn sat_share(&self) -> f64 {
        let problem = &self.problem;
        match problem.method() {
            Method::Sat => 1.0,
            Method::Turns if cfg!(feature = "sat") && self.cuts.is_empty() => {
                cost::SAT_SHARES
                    [usize::from(problem.terms > cost::LONG_EQUATION * problem.equations.len())]
            }
            _ => 0.0,
        }
    }

    /// Lets the methods work until one of them has something to give.
    fn take_turns(&mut self, context: &Context, tell: &mut dyn FnMut(Step)) -> Result<Outcome> {
        let (problem, share) = (self.problem.clone(), self.sat_share());
        let allowance = (cost::SHARE_OF_A_TURN_TAKER * problem.search_cost).min(f64::MAX);
        if self.has_f4 {
            match self.run_f4(allowance - self.f4_work, share, context, tell) {
                Ok(Some(basis)) => return Ok(Outcome::Basis(basis)),
                Ok(None) if self.sat.is_finished || !self.sat.waiting.is_empty() => {
                    return Ok(Outcome::Sat);
                }
                Ok(None) => {}
                Err(Error::BasisTooLarge { .. })
                    if share > 0.0 || problem.search_cost.is_finite() => {}
                Err(error) => return Err(error),
            }
            self.has_f4 = false;
        }
        // Long equations leave the SAT solver so little chance that it works alone only if nothing else is left.
        let limit = if share == 1.0 || share > 0.0 && problem.search_cost.is_infinite() {
            allowance
        } else {
            0.0
        };
        while self.sat.waiting.is_empty() && !self.sat.is_finished {
            if self.sat.work >= limit {
                return self.prepare_search(context, tell).map(Outcome::Search);
            }
            tell(Step::Sat(self.sat.found.len()));
            self.sat.take_turn(
                self.sat.least_turn(&problem).min(limit - self.sat.work),
                &problem,
                context,
            )?;
        }
        Ok(Outcome::Sat)
    }

    /// One attempt of F4, with the SAT solver's turns in between. Returns `None` if the budget is used up, or if it gave way so that
    /// the SAT solver's zeros can be given out. The next attempt starts afresh, so each does at least as much work as all before it.
    fn run_f4(
        &mut self,
        budget: f64,
        share: f64,
        context: &Context,
        tell: &mut dyn FnMut(Step),
    ) -> Result<Option<Vec<SparseAnf>>> {
        let Self { problem, sat, f4_work, .. } = self;
        let (earlier, tell) = (*f4_work, RefCell::new(tell));
        // F4's latest step, which is told again when it gets its turn back.
        let latest = Cell::new(None);
        let mut rival = |nanoseconds: f64| {
            let must_give_way = |sat: &Sat, work: f64| {
                sat.is_finished || !sat.waiting.is_empty() && work >= 2.0 * earlier
            };
            let (due, mut has_turned) = (share * (*f4_work + nanoseconds), false);
            while share > 0.0
                && !must_give_way(sat, *f4_work)
                && due - sat.work >= sat.least_turn(problem)
            {
                tell.borrow_mut()(Step::Sat(sat.found.len()));
                sat.take_turn(due - sat.work, problem, context)?;
                has_turned = true;
            }
            if must_give_way(sat, *f4_work) {
                return Ok(true);
            }
            latest
                .get()
                .filter(|_| has_turned)
                .into_iter()
                .for_each(|step| tell.borrow_mut()(step));
            *f4_work += nanoseconds;
            Ok(false)
        };
        let mut progress = |progress| {
            latest.set(Some(Step::Groebner(progress)));
            tell.borrow_mut()(Step::Groebner(progress));
        };
        let mut run = Run::new(context, Some(problem.options.memory), &mut progress);
        run.rival = Some(&mut rival);
        run.within(budget, |run| splitting::basis(&problem.equations, problem, run))
    }

    fn prepare_search(&self, context: &Context, tell: &mut dyn FnMut(Step)) -> Result<Blocks> {
        let Problem { ring, equations, options, .. } = &*self.problem;
        let preparation = Preparation {
            options: *options,
            context,
            progress: &mut |phase, done| tell(Step::Preparing(phase, done)),
        };
        let whole = Blocks::all(preparation.search(ring.clone(), equations)?);
        let search =
            self.cuts.iter().fold(whole, |search, &[index, count]| search.shard(index, count));
        tell(search.start(context)?);
        Ok(search)
    }
}
