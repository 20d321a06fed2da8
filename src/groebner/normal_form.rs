//! Reduction by a finished basis.

use super::divisors::Divisors;
use super::monomials::{Id, Monomials, Term};
use super::order::Ranking;
use super::pairs::Pairs;
use super::polynomials::{Polynomials, Reducers};
use super::run::Run;
use super::sparse_step::Step;
use crate::base::error::Result;
use crate::base::{bits, memory, sort};
use crate::linear::Matrix;
use crate::sparse::SparseAnf;

/// A basis, indexed for reducing by it.
pub(super) struct Reducer {
    basis: Polynomials,
    reducers: Reducers,
    has_one: bool,
}

impl Reducer {
    pub(super) fn new(basis: &[SparseAnf], ranking: &Ranking, run: &mut Run) -> Result<Self> {
        let basis = Polynomials::new(basis, ranking, run)?;
        let all = memory::listed(0..basis.terms.len() as u32)?;
        let has_one = all.iter().any(|&p| basis.lead_degree(p) == 0);
        Ok(Self { reducers: Reducers::new(&basis, &all)?, basis, has_one })
    }

    /// Whether the polynomials are a Gröbner basis, by Buchberger's criterion. Those with minimal leading terms must reduce
    /// all the others to zero, and all their own critical pairs.
    pub(super) fn is_basis(&self, run: &mut Run) -> Result<bool> {
        let all @ Polynomials { table, terms, ranking } = &self.basis;
        if self.has_one {
            return Ok(true);
        }
        let (mut ascending, mut minimal) = (memory::listed(0..terms.len() as u32)?, Vec::new());
        sort::by_key(&mut ascending, |&p| all.lead_degree(p).into());
        let mut leads = Divisors::new(ranking.vars(), table, [])?;
        let (mut pairs, mut step) = (Pairs::new(ranking.vars(), table)?, Step::new(all)?);
        for p in ascending {
            run.context.check_cancelled()?;
            if leads.first(table, table.get(all.lead(p))).is_some() {
                step.add_multiple(Term::new(&[]), p)?;
            } else {
                leads.push(table, all.lead(p))?;
                pairs.insert(p, all.lead(p), table).and(memory::push(&mut minimal, p))?;
            }
        }
        let reducers = Reducers::new(all, &minimal)?;
        while step.find_reducers(&reducers, run)?.new_polynomials(run)?.is_empty() {
            let Some(degree) = pairs.least_degree() else { return Ok(true) };
            (run.degree, step) = (degree, Step::new(all)?);
            pairs.rows(degree, table, |multiplier, p| step.add_multiple(multiplier, p))?;
            pairs.drop_up_to(degree);
        }
        Ok(false)
    }

    /// Writes normal forms as rows of `vectors`, whose columns are the first of `monomials` and are all the standard ones.
    /// Each further monomial gets the row of its own number.
    pub(super) fn write_vectors(
        &self,
        monomials: &Monomials,
        vectors: &mut Matrix,
        run: &mut Run,
    ) -> Result<()> {
        let (standard, mut step) = (vectors.columns(), Step::new(&self.basis)?);
        for id in 0..monomials.len() as Id {
            // The step's columns then have the same numbers.
            step.columns.number(monomials.get(id))?;
            if id as usize >= standard {
                step.add_row(&[id])?;
            }
        }
        let mut row = standard;
        step.find_reducers(&self.reducers, run)?.each_remainder(run, &mut |columns| {
            columns.into_iter().for_each(|column| bits::flip(vectors.row_mut(row), column.into()));
            row += 1;
            Ok(())
        })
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
        let mut forms = memory::with_capacity(polynomials.len())?;
        reduction.each_remainder(run, &mut |columns| {
            reduction.columns.sum(&columns).map(|p| forms.push(p))
        })?;
        Ok(forms)
    }
}
