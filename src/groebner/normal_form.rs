//! Reduction by a finished basis.

use super::f4::numbered;
use super::order::Ranking;
use super::run::Run;
use super::sparse_step::{Polynomials, Reducers, Step};
use crate::base::error::Result;
use crate::base::memory;
use crate::sparse::SparseAnf;

/// A basis, indexed for reducing by it.
pub(super) struct Reducer {
    basis: Polynomials,
    reducers: Reducers,
    has_one: bool,
}

impl Reducer {
    pub(super) fn new(basis: &[SparseAnf], ranking: &Ranking, run: &mut Run) -> Result<Self> {
        let basis = numbered(basis, ranking, run)?;
        let all = memory::listed(0..basis.terms.len() as u32)?;
        let has_one = all.iter().any(|&p| basis.lead_degree(p) == 0);
        Ok(Self { reducers: Reducers::new(&basis, &all)?, basis, has_one })
    }

    /// The normal form of each polynomial. They are the rows of one matrix, so they share the search for reducers.
    pub(super) fn normal_forms(
        &self,
        polynomials: &[SparseAnf],
        run: &mut Run,
    ) -> Result<Vec<SparseAnf>> {
        if self.has_one || self.basis.terms.is_empty() {
            return memory::collect(
                polynomials
                    .iter()
                    .map(|p| if self.has_one { Ok(SparseAnf::zero()) } else { p.try_clone() }),
            );
        }
        let mut step = Step::new(&self.basis)?;
        for p in polynomials {
            run.context.check_cancelled()?;
            let columns = step.columns.number_terms(p)?;
            step.add_row(&columns)?;
        }
        let reduction = step.find_reducers(&self.reducers, run)?;
        memory::collect(reduction.remainders(run)?.into_iter().map(|columns| {
            run.context.check_cancelled().and_then(|()| reduction.columns.sum(&columns))
        }))
    }
}
