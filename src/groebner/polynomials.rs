//! Polynomials as F4 stores them, and the index that finds a monomial's reducer among them.

use super::divisors::Divisors;
use super::monomials::{Id, Monomials, Term};
use super::order::Ranking;
use super::run::Run;
use crate::base::error::Result;
use crate::base::{memory, sort};
use crate::sparse::SparseAnf;

/// Estimated nanoseconds to look up one term of the input, from profiles on a Zen 5.
const PER_TERM_NUMBERED: f64 = 30.0;

/// Polynomials as lists of numbered monomials. The leading term comes first, and the others in any order.
pub(super) struct Polynomials {
    pub(super) table: Monomials,
    pub(super) terms: Vec<Vec<Id>>,
    pub(super) ranking: Ranking,
}

impl Polynomials {
    /// Numbers the terms of some polynomials that are not zero, and puts each one's leading term first.
    pub(super) fn new(system: &[SparseAnf], ranking: &Ranking, run: &mut Run) -> Result<Self> {
        let mut table = Monomials::new(ranking.vars());
        let mut terms = memory::collect(system.iter().filter(|p| !p.is_zero()).map(|p| {
            run.spend(PER_TERM_NUMBERED * p.terms() as f64)?;
            table.number_terms(p)
        }))?;
        let (mut sorted, mut place_of) =
            (memory::listed(0..table.len() as Id)?, memory::filled(0, table.len())?);
        table.sort(&mut sorted, ranking)?;
        sorted.iter().enumerate().for_each(|(place, &id)| place_of[id as usize] = place as u32);
        for terms in &mut terms {
            let lead = (0..terms.len()).min_by_key(|&i| place_of[terms[i] as usize]);
            terms.swap(0, lead.unwrap_or(0));
        }
        Ok(Self { table, terms, ranking: ranking.clone() })
    }

    pub(super) fn lead(&self, polynomial: u32) -> Id {
        self.terms[polynomial as usize][0]
    }

    /// The variables that occur in some of the polynomials, in ascending order.
    pub(super) fn variables_of(&self, chosen: &[u32]) -> Result<Vec<u32>> {
        let (vars, mut has_monomial) =
            (self.ranking.vars(), memory::filled(false, self.table.len())?);
        let mut has_variable = memory::filled(false, vars as usize)?;
        for &id in chosen.iter().flat_map(|&polynomial| &self.terms[polynomial as usize]) {
            if !std::mem::replace(&mut has_monomial[id as usize], true) {
                let variables = self.table.get(id).variables;
                variables.iter().for_each(|&variable| has_variable[variable as usize] = true);
            }
        }
        memory::listed((0..vars).filter(|&variable| has_variable[variable as usize]))
    }

    pub(super) fn lead_degree(&self, polynomial: u32) -> u32 {
        self.table.degree(self.lead(polynomial))
    }
}

/// The polynomials to reduce by. Where several leading terms divide a monomial, the shortest polynomial is taken.
pub(super) struct Reducers {
    by_length: Vec<u32>,
    leads: Divisors,
}

impl Reducers {
    pub(super) fn new(all: &Polynomials, chosen: &[u32]) -> Result<Self> {
        let mut by_length = memory::listed(chosen.iter().copied())?;
        sort::by_key(&mut by_length, |&polynomial| all.terms[polynomial as usize].len() as u64);
        let leads =
            Divisors::new(all.ranking.vars(), &all.table, by_length.iter().map(|&p| all.lead(p)))?;
        Ok(Self { by_length, leads })
    }

    pub(super) fn of(&self, all: &Polynomials, term: Term) -> Option<u32> {
        self.leads.first(&all.table, term).map(|place| self.by_length[place as usize])
    }
}
