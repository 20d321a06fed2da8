//! A system, reduced and ready to solve.

use super::blocks::Blocks;
use super::count::Count;
use super::options::{Method, Options, Phase, Search, Step};
use super::prepare::{Outcome, Preparation};
use super::searched_zeros::SearchedZeros;
use super::turns::{Problem, Turns};
use super::zeros::{Source, Zeros};
use crate::algebra::{Polynomial, Ring, owned_list, placed_in_ring};
use crate::base::error::{Error, Limit, Result};
use crate::base::memory;
use crate::context::Context;
use crate::groebner::ZeroCount;
use std::ffi::OsStr;
use std::sync::Arc;

/// Equations f = 0, with a method chosen for them. It is cheap to clone.
#[derive(Clone)]
pub struct System(Way);

#[derive(Clone)]
enum Way {
    Search(Blocks),
    /// By F4 or a SAT solver. If it has been cut into shards, it is these parts of the search that those would give way to.
    Turns(Arc<Problem>, Vec<[u64; 2]>),
}

impl System {
    /// Returns the system over the ring in which the equations meet, for whichever method should be fastest.
    ///
    /// # Errors
    /// If the equations pass the context's limits.
    pub fn new(equations: &[&Polynomial], context: &Context) -> Result<Self> {
        Self::with_options(equations, Options::default(), context, |_, _| ())
    }

    /// Works as [`Self::new`] does, with options. `progress` is told of each elimination, and of the fraction of it
    /// that is done.
    ///
    /// # Errors
    /// Also if the method that the options force cannot take the system.
    pub fn with_options(
        equations: &[&Polynomial],
        options: Options,
        context: &Context,
        mut progress: impl FnMut(Phase, f64),
    ) -> Result<Self> {
        Self::prepare(equations, options, None, context, &mut progress)
    }

    /// Returns the system for an installed SAT solver, such as `cryptominisat5`, `cadical` or `kissat`. The program is started
    /// directly, once for each zero and once more, and reads the clauses from its standard input.
    ///
    /// # Errors
    /// If the options force another method than [`Search::Sat`], or ask for shards. A program that is missing, crashes or prints
    /// no answer is an error when the zeros are asked for.
    pub fn with_sat_solver(
        equations: &[&Polynomial],
        mut options: Options,
        program: &OsStr,
        context: &Context,
    ) -> Result<Self> {
        if !matches!(
            std::mem::replace(&mut options.search, Search::Sat),
            Search::Auto | Search::Sat
        ) {
            return Err(Error::Invalid("a SAT solver goes only with the search sat".into()));
        }
        Self::prepare(equations, options, Some(program), context, &mut |_, _| ())
    }

    fn prepare(
        equations: &[&Polynomial],
        options: Options,
        program: Option<&OsStr>,
        context: &Context,
        progress: &mut dyn FnMut(Phase, f64),
    ) -> Result<Self> {
        let (ring, equations) = Polynomial::in_common(equations, context)?;
        context.limits().check(Limit::Vars, ring.vars() as usize)?;
        let (equations, search_cost) = if matches!(options.search, Search::Groebner | Search::Sat) {
            if options.is_sharded {
                return Err(no_shards());
            }
            (
                memory::collect(
                    equations.into_iter().map(|p| owned_list(p.into_sparse(context)?)),
                )?,
                f64::INFINITY,
            )
        } else {
            match (Preparation { options, context, progress }).run(ring.clone(), equations)? {
                Outcome::Ready(prepared) => return Ok(Self(Way::Search(Blocks::all(*prepared)))),
                Outcome::Long { equations, cost } => (equations, cost),
            }
        };
        let problem = Problem::new(ring, equations, options, program.map(Into::into), search_cost)?;
        Ok(Self(Way::Turns(problem.into(), Vec::new())))
    }

    /// Returns how the system is solved.
    pub fn method(&self) -> Method {
        match &self.0 {
            Way::Search(search) => search.prepared.space.method(),
            Way::Turns(problem, _) => problem.method(),
        }
    }

    /// Returns whether linearisation found equations by which further variables were eliminated before a search.
    pub fn is_linearised(&self) -> bool {
        matches!(&self.0, Way::Search(search) if search.prepared.is_linearised)
    }

    /// Returns the variables that a zero gives values for, in order.
    pub fn ring(&self) -> &Ring {
        match &self.0 {
            Way::Search(search) => &search.prepared.ring,
            Way::Turns(problem, _) => &problem.ring,
        }
    }

    /// Returns the n of the 2^n points that are searched. Eliminated variables and unused ones do not count. For F4 and SAT it
    /// is the number of variables that occur.
    pub fn searched_vars(&self) -> u32 {
        match &self.0 {
            Way::Search(search) => search.prepared.space.vars,
            Way::Turns(problem, _) => problem.used.len() as u32,
        }
    }

    /// Returns part `index` of `count`, from 0. A search is cut between blocks that take some milliseconds, so most parts of
    /// a small one are empty. The cuts depend on the method.
    ///
    /// The parts' zeros, one after another, are those of the whole under [`Options::is_sharded`]. Without that option, the
    /// whole may give the same zeros in another order, and the parts of a long search prepare it when they start.
    ///
    /// # Errors
    /// If there is no such part, or if the method is forced to be F4 or SAT and `count` is not 1.
    pub fn shard(&self, index: u64, count: u64) -> Result<Self> {
        if index >= count {
            return Err(Error::Invalid(format!(
                "there is no shard {index} among {count}, which count from 0"
            )));
        }
        Ok(Self(match &self.0 {
            Way::Search(search) => Way::Search(search.shard(index, count)),
            way if count == 1 => way.clone(),
            Way::Turns(problem, _) if problem.method() != Method::Turns => return Err(no_shards()),
            Way::Turns(problem, cuts) => {
                Way::Turns(problem.clone(), [&cuts[..], &[[index, count]]].concat())
            }
        }))
    }

    /// Returns the zeros, each a value for every variable of the ring. Their order depends on the system and its options alone.
    /// Drop the iterator to stop.
    pub fn zeros(&self, context: &Context) -> Zeros {
        let source = match &self.0 {
            Way::Search(search) => Source::Search(SearchedZeros::new(search).into()),
            Way::Turns(problem, cuts) => Source::Turns(Turns::new(problem, cuts).into()),
        };
        Zeros { source: Some(source), context: context.clone() }
    }

    /// Returns the number of zeros.
    ///
    /// # Errors
    /// If the method fails, or if it finds more than a [`Count`] holds. [`Self::count_with_steps`] has no such limit.
    pub fn count(&self, context: &Context) -> Result<Count> {
        self.count_with_progress(context, |_| ())
    }

    /// Works and fails as [`Self::count`] does, and tells `progress` the fraction of a search that is done, about
    /// ten times a second.
    pub fn count_with_progress(
        &self,
        context: &Context,
        mut progress: impl FnMut(f64),
    ) -> Result<Count> {
        let tell = &mut |step| {
            if let Step::Searched(done) = step {
                progress(done);
            }
        };
        let (found, doublings) = self.count_in_parts(context, tell)?;
        let too_many = || {
            Error::Invalid(
                "the zeros are too many for a Count; count_with_steps counts any number".into(),
            )
        };
        Ok(Count { found: found.to_u128().ok_or_else(too_many)?, doublings })
    }

    /// Returns the number of zeros, however large, and tells `tell` what it is doing meanwhile.
    ///
    /// # Errors
    /// If the method fails or is cancelled.
    pub fn count_with_steps(
        &self,
        context: &Context,
        tell: &mut dyn FnMut(Step),
    ) -> Result<ZeroCount> {
        self.count_in_parts(context, tell).map(|(found, doublings)| found.doubled(doublings))
    }

    /// The number of zeros as a factor and a power of two.
    fn count_in_parts(
        &self,
        context: &Context,
        tell: &mut dyn FnMut(Step),
    ) -> Result<(ZeroCount, u32)> {
        match &self.0 {
            Way::Search(search) => {
                search.count(context, &mut |done| tell(Step::Searched(done))).map(Count::parts)
            }
            Way::Turns(problem, cuts) => Turns::new(problem, cuts).count(context, tell),
        }
    }

    /// Returns about how many seconds the whole search takes, by timing a few blocks. Listing zeros takes more, and so do
    /// Crossbred's further matrices. Where F4 and SAT go first, it is the cost model's time for the search that may follow
    /// them, and infinite if none can.
    pub fn estimate_seconds(&self, context: &Context) -> Result<f64> {
        match &self.0 {
            Way::Search(search) => search.estimate_seconds(context),
            Way::Turns(problem, cuts) => Ok(cuts
                .iter()
                .fold(problem.search_cost / 1e9, |seconds, [_, count]| seconds / *count as f64)),
        }
    }
}

fn no_shards() -> Error {
    Error::Invalid("the searches groebner and sat cannot be cut into shards; auto, exhaustive and crossbred can".into())
}

/// Works as [`System::with_options`] does, over all the variables of a ring. The equations are matched with it by
/// name.
pub fn system_in_ring(
    equations: &[&Polynomial],
    ring: &Ring,
    options: Options,
    context: &Context,
) -> Result<System> {
    let placed = placed_in_ring(equations, ring, context)?;
    System::with_options(&memory::listed(&placed)?, options, context, |_, _| ())
}

impl std::fmt::Debug for System {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            f,
            "<system in {} variables, {} of them searched>",
            self.ring().vars(),
            self.searched_vars()
        )
    }
}
