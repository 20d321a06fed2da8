//! The SAT solver's side of the turns: its budget, and the zeros that it has found.

#[cfg(feature = "sat")]
use super::built_in::BuiltIn;
use super::installed;
use super::problem::Problem;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::solve::clauses::Clauses;
use crate::solve::cost;
use foldhash::HashSet;
use std::collections::VecDeque;

/// The estimated nanoseconds of the first turn. Each later one is at least half of all before it, since a turn restarts the solver's search.
const FIRST_TURN: f64 = 1e6;

enum Solver {
    #[cfg(feature = "sat")]
    BuiltIn(Box<BuiltIn>),
    Installed(Box<Clauses>),
}

#[derive(Default)]
pub(super) struct Sat {
    /// It is made in the first turn.
    solver: Option<Solver>,
    /// Every solution so far, as values of the used variables, and those of them that have not been given out.
    pub(super) found: HashSet<Vec<bool>>,
    pub(super) waiting: VecDeque<Vec<bool>>,
    /// Whether it has proved that there are no others.
    pub(super) is_finished: bool,
    /// The work that it has done, in estimated nanoseconds.
    pub(super) work: f64,
}

impl Sat {
    /// The least work that is worth a turn.
    pub(super) fn least_turn(&self, problem: &Problem) -> f64 {
        let setup =
            if self.solver.is_none() { cost::SAT_PER_TERM * problem.terms as f64 } else { 0.0 };
        setup + FIRST_TURN.max(self.work / 2.0)
    }

    /// Works for about this many estimated nanoseconds, or until it has a further solution. An installed solver knows no budget.
    #[cfg_attr(not(feature = "sat"), allow(unused_variables))]
    pub(super) fn take_turn(
        &mut self,
        nanoseconds: f64,
        problem: &Problem,
        context: &Context,
    ) -> Result<()> {
        let (before, vars) = (self.work, problem.used.len());
        if self.solver.is_none() {
            self.solver = Some(match &problem.program {
                Some(program) => Solver::Installed(
                    problem.clauses(installed::reads_xor(program), context)?.into(),
                ),
                #[cfg(feature = "sat")]
                None => Solver::BuiltIn(
                    BuiltIn::new(&problem.clauses(false, context)?, vars as u32, context)?.into(),
                ),
                #[cfg(not(feature = "sat"))]
                None => return Err(Error::Internal("there is no SAT solver")),
            });
            self.work += cost::SAT_PER_TERM * problem.terms as f64;
        }
        let answer = match (&mut self.solver, &problem.program) {
            (Some(Solver::Installed(clauses)), Some(program)) => {
                let solution = installed::solve(program, clauses, vars, context)?;
                solution.as_ref().map_or(Ok(()), |values| clauses.exclude(values))?;
                Some(solution)
            }
            #[cfg(feature = "sat")]
            (Some(Solver::BuiltIn(solver)), _) => {
                let earlier = solver.work();
                let answer = solver.next(nanoseconds - (self.work - before), context)?;
                self.work += solver.work() - earlier;
                answer
            }
            _ => None,
        };
        self.is_finished = answer == Some(None);
        answer.flatten().map_or(Ok(()), |values| self.keep(values, problem))
    }

    /// Checks a solution on the equations, and puts it in line.
    fn keep(&mut self, values: Vec<bool>, problem: &Problem) -> Result<()> {
        if !problem.is_zero_at(&problem.point(&values)?) || self.found.contains(&values) {
            let wrong = |program: &std::ffi::OsString| {
                Error::Io(format!(
                    "the SAT solver {} gave values that break a clause",
                    program.display()
                ))
            };
            return Err(problem
                .program
                .as_ref()
                .map_or(Error::Internal("a zero breaks an equation"), wrong));
        }
        let bytes = 64 * self.found.len();
        self.found
            .try_reserve(1)
            .and(self.waiting.try_reserve(1))
            .map_err(|_| Error::OutOfMemory { bytes })?;
        memory::count(8 * values.len() + 64)?;
        self.work += cost::SAT_PER_SOLUTION + cost::SAT_PER_CHECKED_TERM * problem.terms as f64;
        self.found.insert(values.clone());
        self.waiting.push_back(values);
        Ok(())
    }
}
