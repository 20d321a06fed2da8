//! The zeros of a Gröbner basis.
//!
//! Mostly a basis leaves few variables, and those are searched. Otherwise one of them is set to 0 and to 1, and each case gets
//! its own basis. A case without zeros has the basis 1, so no time is lost in dead ends.

use super::problem::Problem;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::groebner::order::Ranking;
use crate::groebner::reduced::{self, by_f4};
use crate::groebner::run::Run;
use crate::solve::blocks::Blocks;
use crate::solve::cost;
use crate::solve::options::Options;
use crate::solve::prepare::Preparation;
use crate::solve::searched_zeros::{Next, SearchedZeros};
use crate::solve::substitution::variables_of;
use crate::sparse::SparseAnf;
use crate::sparse::order::Order;

/// The reduced basis of some equations under degrevlex.
pub(super) fn basis(
    equations: &[SparseAnf],
    problem: &Problem,
    run: &mut Run,
) -> Result<Vec<SparseAnf>> {
    let equations = memory::collect(equations.iter().map(SparseAnf::try_clone))?;
    Ok(reduced::basis(
        equations,
        &Ranking::plain(Order::DegRevLex, problem.ring.vars()),
        &by_f4,
        run,
    )?
    .polynomials)
}

pub(super) struct Splitting {
    /// The bases whose zeros are still to come, the next one last.
    cases: Vec<Vec<SparseAnf>>,
    search: Option<SearchedZeros>,
}

impl Splitting {
    pub(super) fn new(basis: Vec<SparseAnf>) -> Self {
        Self { cases: vec![basis], search: None }
    }

    /// The zero that the latest poll has found.
    pub(super) fn current(&self) -> &[bool] {
        self.search.as_ref().map_or(&[], SearchedZeros::current)
    }

    /// Goes on to the next zero, or to the end.
    pub(super) fn poll(&mut self, problem: &Problem, context: &Context) -> Result<Next> {
        loop {
            match self.search.as_mut().map_or(Ok(Next::End), |search| search.poll(context))? {
                Next::Zero => return Ok(Next::Zero),
                Next::Searched(_) => {}
                Next::End if self.cases.is_empty() => return Ok(Next::End),
                Next::End => self.open_case(problem, context)?,
            }
        }
    }

    /// Starts the search of the next case, or splits it. After an error, the cases are as they were.
    fn open_case(&mut self, problem: &Problem, context: &Context) -> Result<()> {
        let (last, quiet) = (self.cases.len() - 1, &mut |_| ());
        let others = memory::collect(
            self.cases[last].iter().filter(|p| p.degree() > Some(1)).map(SparseAnf::try_clone),
        )?;
        let (variables, degree) =
            (variables_of(&others), others.iter().filter_map(SparseAnf::degree).max().unwrap_or(0));
        let mut cases = Vec::new();
        match variables
            .last()
            .filter(|_| cost::exhaustive(variables.len(), degree) > cost::SEARCH_OF_A_BASIS)
        {
            Some(&variable) => {
                for value in [SparseAnf::one(), SparseAnf::zero()] {
                    let set = SparseAnf::variable(variable).add_now(&value);
                    let equations = memory::collect(
                        self.cases[last].iter().map(SparseAnf::try_clone).chain([set]),
                    )?;
                    cases.push(basis(
                        &equations,
                        problem,
                        &mut Run::new(context, Some(problem.options.memory), quiet),
                    )?);
                }
            }
            None => {
                let preparation =
                    Preparation { options: Options::default(), context, progress: &mut |_, _| () };
                let mut prepared = preparation.search(problem.ring.clone(), &self.cases[last])?;
                prepared.originals = problem.equations.clone();
                self.search = Some(SearchedZeros::new(&Blocks::all(prepared)));
            }
        }
        self.cases.pop();
        self.cases.extend(cases);
        Ok(())
    }
}
