//! The built-in SAT solver, which is the crate `batsat`.

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::solve::clauses::Clauses;
use crate::solve::cost::{SAT_PER_CONFLICT, SAT_PER_PROPAGATION};
use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, SolverOpts, lbool};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

/// The solver allocates infallibly, so room for this many bytes for each literal, and for each variable, is made sure of first.
const BYTES_PER_LITERAL: usize = 48;
const BYTES_PER_VARIABLE: usize = 256;

/// The most conflicts in the first call of the solver. On long equations, one can take milliseconds.
const FIRST_CONFLICTS: u64 = 1000;

/// Decides when a call of the solver stops. It is asked before each decision.
struct Watch {
    context: Context,
    conflicts_left: u64,
    questions: AtomicU32,
    /// Why it was stopped, if not by its budget.
    failure: OnceLock<Error>,
}

impl Callbacks for Watch {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.conflicts_left = self.conflicts_left.saturating_sub(1);
        memory::count(size_of_val(clause)).unwrap_or_else(|error| _ = self.failure.set(error));
    }

    fn stop(&self) -> bool {
        if self.questions.fetch_add(1, Ordering::Relaxed).is_multiple_of(64) {
            self.context.check_cancelled().unwrap_or_else(|error| _ = self.failure.set(error));
        }
        self.conflicts_left == 0 || self.failure.get().is_some()
    }
}

pub(super) struct BuiltIn {
    solver: batsat::Solver<Watch>,
    /// The variables of the system, which are the solver's first.
    vars: u32,
}

impl BuiltIn {
    pub(super) fn new(clauses: &Clauses, vars: u32, context: &Context) -> Result<Self> {
        let literals = clauses.plain().flatten();
        let highest = literals
            .clone()
            .map(|literal| literal.unsigned_abs())
            .max()
            .unwrap_or(0)
            .max(vars.into());
        memory::check_room(
            BYTES_PER_LITERAL * literals.count() + BYTES_PER_VARIABLE * highest as usize,
        )?;
        if highest >= 1 << 30 {
            return Err(Error::Invalid(format!(
                "the clauses have {highest} variables, which is more than the SAT solver takes"
            )));
        }
        let watch = Watch {
            context: context.clone(),
            conflicts_left: 0,
            questions: AtomicU32::new(0),
            failure: OnceLock::new(),
        };
        let (mut solver, mut own) = (batsat::Solver::new(SolverOpts::default(), watch), Vec::new());
        (0..vars).for_each(|variable| _ = solver.var_of_int(variable));
        for (i, clause) in clauses.plain().enumerate() {
            if i % 4096 == 0 {
                context.check_cancelled()?;
            }
            own.clear();
            own.extend(clause.iter().map(|&literal| {
                Lit::new(solver.var_of_int(literal.unsigned_abs() as u32 - 1), literal > 0)
            }));
            solver.add_clause_reuse(&mut own);
        }
        Ok(Self { solver, vars })
    }

    /// Returns the work so far, in estimated nanoseconds.
    pub(super) fn work(&self) -> f64 {
        SAT_PER_PROPAGATION * self.solver.num_propagations() as f64
            + SAT_PER_CONFLICT * self.solver.num_conflicts() as f64
    }

    /// Looks for a further solution, with as many conflicts as have taken this much work so far. Returns `None` if that was not
    /// enough, and `Some(None)` if there is no further solution.
    pub(super) fn next(
        &mut self,
        nanoseconds: f64,
        context: &Context,
    ) -> Result<Option<Option<Vec<bool>>>> {
        let each = SAT_PER_CONFLICT.max(self.work() / (self.solver.num_conflicts() + 1) as f64);
        // The work of a conflict is known only from those so far, so a call at most doubles their number.
        let most = self.solver.num_conflicts().max(FIRST_CONFLICTS);
        let watch = self.solver.cb_mut();
        watch.context = context.clone();
        watch.conflicts_left = most.min((nanoseconds / each) as u64 + 1);
        let answer = self.solver.solve_limited(&[]);
        if answer == lbool::FALSE {
            return Ok(Some(None));
        } else if answer != lbool::TRUE {
            return self.solver.cb_mut().failure.take().map_or(Ok(None), Err);
        }
        let values = memory::listed(
            self.solver.get_model()[..self.vars as usize].iter().map(|&value| value == lbool::TRUE),
        )?;
        let mut others = memory::listed(
            (0..)
                .zip(&values)
                .map(|(variable, value)| Lit::new(self.solver.var_of_int(variable), !value)),
        )?;
        self.solver.add_clause_reuse(&mut others);
        Ok(Some(Some(values)))
    }
}
