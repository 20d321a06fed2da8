//! Faugère's F4 ("A new efficient algorithm for computing Gröbner bases", 1999) in the Boolean ring.
//!
//! Each step takes all the work of the least degree: critical pairs, and *waiting* polynomials, which belong to the ideal but
//! are not yet reduced. A new polynomial serves as a reducer at once, but gets its pairs only when their degree is reached.
//! A system with few zeros mostly collapses before that.

use super::dense_step;
use super::divisors::Divisors;
use super::monomials::{Id, Monomials, Term};
use super::order::Ranking;
use super::pairs::Pairs;
use super::polynomials::{Polynomials, Reducers};
use super::run::Run;
use super::sparse_step::Step;
use crate::base::error::Result;
use crate::base::memory;
use crate::base::ranks::count_up_to;
use crate::sparse::SparseAnf;
use crate::sparse::order::Order;
use std::ops::Range;

/// Estimated nanoseconds to try one member for a pair, and to go over one polynomial or one variable in a step.
/// They are rounded from profiles on a Zen 5.
const PER_MEMBER_TRIED: f64 = 20.0;
const PER_POLYNOMIAL: f64 = 100.0;

/// A reduced basis, in no particular order.
pub(crate) struct Found {
    pub(crate) polynomials: Vec<SparseAnf>,
    /// False if a bound on the degree left pairs undone.
    pub(crate) is_complete: bool,
}

impl Found {
    pub(crate) fn complete(polynomials: Vec<SparseAnf>) -> Self {
        Self { polynomials, is_complete: true }
    }

    pub(crate) fn whole_ring() -> Self {
        Self::complete(vec![SparseAnf::one()])
    }

    pub(super) fn is_whole_ring(&self) -> bool {
        self.polynomials.first().is_some_and(|p| p.degree() == Some(0))
    }
}

/// What to do where a dense step would be faster, but the order is not one that it works in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum IfDense {
    GoOn,
    GiveUp,
}

struct F4 {
    all: Polynomials,
    /// The number of input polynomials. They come first, and are never changed.
    inputs: u32,
    /// The polynomials whose leading terms are minimal.
    basis: Vec<u32>,
    /// The polynomials of the basis that have no pairs yet.
    unpaired: Vec<u32>,
    waiting: Vec<u32>,
    pairs: Pairs,
    has_one: bool,
    /// Dense steps go on for as long as they pay, so they start again only after new linear polynomials.
    may_go_dense: bool,
}

/// The reduced basis of a system. Returns `None` only if it is told to give up.
pub(super) fn basis(
    system: &[SparseAnf],
    ranking: &Ranking,
    if_dense: IfDense,
    run: &mut Run,
) -> Result<Option<Found>> {
    let mut f4 = F4::new(system, ranking, run)?;
    while !f4.has_one
        && let Some(degree) = f4.next_degree(run)?
    {
        run.degree = degree;
        run.held = f4.all.terms.iter().map(|terms| size_of_val(&terms[..])).sum::<usize>()
            + Monomials::BYTES_EACH * f4.all.table.len();
        run.spend(PER_POLYNOMIAL * (f4.all.terms.len() + ranking.vars() as usize / 16) as f64)?;
        if !f4.step(degree, if_dense, run)? {
            return Ok(None);
        }
    }
    if f4.has_one {
        return Ok(Some(Found::whole_ring()));
    }
    f4.reduce_tails(run)?;
    let is_linear = |&p: &u32| f4.all.lead_degree(p) == 1;
    let is_complete = f4.pairs.len() == 0 && f4.unpaired.iter().all(is_linear);
    let listed = f4.basis.iter().map(|&p| {
        run.context.check_cancelled()?;
        f4.all.table.sum(&std::mem::take(&mut f4.all.terms[p as usize]))
    });
    Ok(Some(Found { polynomials: memory::collect(listed)?, is_complete }))
}

impl F4 {
    fn new(system: &[SparseAnf], ranking: &Ranking, run: &mut Run) -> Result<Self> {
        let all = Polynomials::new(system, ranking, run)?;
        let (inputs, pairs) = (all.terms.len() as u32, Pairs::new(ranking.vars(), &all.table)?);
        let (basis, unpaired, waiting) = (Vec::new(), Vec::new(), memory::listed(0..inputs)?);
        Ok(Self {
            all,
            inputs,
            basis,
            unpaired,
            waiting,
            pairs,
            has_one: false,
            may_go_dense: true,
        })
    }

    /// The least degree at which there is work, after forming the pairs that could have it.
    fn next_degree(&mut self, run: &mut Run) -> Result<Option<u32>> {
        let bound = run.max_degree.unwrap_or(u32::MAX);
        let waiting = self.waiting.iter().map(|&p| self.all.lead_degree(p)).min();
        loop {
            let pairs = self.pairs.least_degree().filter(|&degree| degree <= bound);
            let next = pairs.into_iter().chain(waiting).min();
            match self.unpaired.iter().map(|&p| self.all.lead_degree(p)).min() {
                Some(least) if least < next.unwrap_or(u32::MAX).min(bound) => {
                    self.form_pairs(least, run)?
                }
                _ => return Ok(next),
            }
        }
    }

    /// Gives their pairs to the polynomials whose leading terms have up to this degree.
    fn form_pairs(&mut self, degree: u32, run: &mut Run) -> Result<()> {
        for &p in self.unpaired.iter().filter(|&&p| self.all.lead_degree(p) <= degree) {
            let tried = self.pairs.insert(p, self.all.lead(p), &self.all.table)?;
            run.spend(PER_MEMBER_TRIED * tried as f64)?;
        }
        self.unpaired.retain(|&p| self.all.lead_degree(p) > degree);
        Ok(())
    }

    /// Does the work of one degree. Returns false if it gives up.
    fn step(&mut self, degree: u32, if_dense: IfDense, run: &mut Run) -> Result<bool> {
        let (now, later): (Vec<u32>, _) =
            self.waiting.iter().partition(|&&p| self.all.lead_degree(p) <= degree);
        let reducers = Reducers::new(&self.all, &self.basis)?;
        if now.len() > run.thresholds.eliminated_inputs
            && self.admit(&now, &later, &reducers, run)?
        {
            return Ok(true);
        }
        let (mut step, has_pairs) = (Step::new(&self.all)?, now.is_empty());
        now.iter().try_for_each(|&p| step.add_multiple(Term::new(&[]), p))?;
        if has_pairs {
            self.pairs
                .rows(degree, &self.all.table, |multiplier, p| step.add_multiple(multiplier, p))?;
            if let Some(order) = self.all.ranking.graded()
                && self.may_go_dense
                && (order != Order::DegLex || if_dense == IfDense::GiveUp)
                && step.terms_of_multiples() >= run.thresholds.dense_terms
                && let Some(variables) = self.dense_variables(degree, run)?
            {
                return if order == Order::DegLex {
                    Ok(false)
                } else {
                    self.dense_steps(variables, order, run).map(|()| true)
                };
            }
        }
        let reduction = step.find_reducers(&reducers, run)?;
        run.tell(reduction.progress(degree, self.pairs.len()));
        let mut found = reduction.new_polynomials(run)?;
        reduction.renumber(&mut found, &mut self.all.table)?;
        drop(reduction);
        if has_pairs {
            self.pairs.drop_up_to(degree);
        }
        now.iter()
            .filter(|&&p| p >= self.inputs)
            .for_each(|&p| self.all.terms[p as usize] = Vec::new());
        self.waiting = later;
        self.add(found, run).map(|()| true)
    }

    /// Takes into the basis, as they are, those of many waiting polynomials whose leading terms are new. Returns whether
    /// there were any. Eliminating them all would take a bit for each polynomial and each monomial.
    fn admit(
        &mut self,
        now: &[u32],
        later: &[u32],
        reducers: &Reducers,
        run: &mut Run,
    ) -> Result<bool> {
        let (mut is_seen, mut new) = (memory::filled(false, self.all.table.len())?, Vec::new());
        let mut waiting = memory::listed(later.iter().copied())?;
        for &p in now {
            let lead = self.all.lead(p);
            if reducers.of(&self.all, self.all.table.get(lead)).is_none()
                && !std::mem::replace(&mut is_seen[lead as usize], true)
            {
                memory::push(
                    &mut new,
                    memory::listed(self.all.terms[p as usize].iter().copied())?,
                )?;
            } else {
                memory::push(&mut waiting, p)?;
            }
        }
        if new.is_empty() {
            return Ok(false);
        }
        self.waiting = waiting;
        self.add(new, run)?;
        if !self.has_one && self.all.ranking.graded().is_some() {
            self.reduce_tails(run)?;
        }
        Ok(true)
    }

    /// Adds polynomials to the basis. Their leading terms differ, and none of the basis divides one.
    fn add(&mut self, found: Vec<Vec<Id>>, run: &mut Run) -> Result<()> {
        let new = self.all.terms.len() as u32..(self.all.terms.len() + found.len()) as u32;
        memory::reserve(&mut self.all.terms, found.len())?;
        self.all.terms.extend(found);
        let Some(least) = new.clone().map(|p| self.all.lead_degree(p)).min() else { return Ok(()) };
        if least == 0 {
            self.has_one = true;
            return Ok(());
        }
        memory::reserve(&mut self.basis, new.len())?;
        memory::reserve(&mut self.unpaired, new.len())?;
        self.basis.extend(new.clone());
        self.unpaired.extend(new.clone());
        let is_replaced = self.replaced_by(new, least)?;
        let is_gone = |p: &u32| is_replaced[*p as usize];
        let (known, replaced) =
            (self.basis.len(), memory::listed(self.basis.iter().copied().filter(is_gone))?);
        // A replaced polynomial that has pairs comes back in its pair with the one that replaces it. The others must wait.
        memory::reserve(&mut self.waiting, replaced.len())?;
        self.waiting.extend(self.unpaired.iter().copied().filter(is_gone));
        self.basis.retain(|p| !is_gone(p));
        self.unpaired.retain(|p| !is_gone(p));
        // Once linear polynomials have replaced most of the basis, its pairs are mostly of no use.
        if self.is_linear() && !replaced.is_empty() {
            self.restart(Vec::new())?;
        } else if least == 1 && 2 * replaced.len() >= known {
            self.restart([&self.waiting[..], &replaced].concat())?;
        }
        if least == 1 && self.all.ranking.graded().is_some() {
            self.may_go_dense = true;
            self.reduce_tails(run)?;
        }
        Ok(())
    }

    /// For each polynomial, whether it is in the basis and a new one's leading term properly divides its own. `least` is the
    /// least degree of those.
    fn replaced_by(&self, new: Range<u32>, least: u32) -> Result<Vec<bool>> {
        let Polynomials { table, terms, ranking } = &self.all;
        let leads = Divisors::new(ranking.vars(), table, new.map(|p| self.all.lead(p)))?;
        let mut is_replaced = memory::filled(false, terms.len())?;
        for &p in self.basis.iter().filter(|&&p| self.all.lead_degree(p) > least) {
            let lead = self.all.lead(p);
            is_replaced[p as usize] =
                leads.any_from(0, table, table.get(lead), |other| other != lead);
        }
        Ok(is_replaced)
    }

    fn is_linear(&self) -> bool {
        self.basis.iter().all(|&p| self.all.lead_degree(p) == 1)
    }

    /// Forgets all the pairs, and every polynomial but the basis and those that are to wait. The input waits too, so the
    /// ideal stays the same.
    fn restart(&mut self, mut waiting: Vec<u32>) -> Result<()> {
        memory::reserve(&mut waiting, self.inputs as usize)?;
        waiting.extend(0..self.inputs);
        waiting.sort_unstable();
        waiting.dedup();
        let mut is_kept = memory::filled(false, self.all.terms.len())?;
        waiting.iter().chain(&self.basis).for_each(|&p| is_kept[p as usize] = true);
        self.all
            .terms
            .iter_mut()
            .zip(is_kept)
            .filter(|(_, is_kept)| !is_kept)
            .for_each(|(terms, _)| *terms = Vec::new());
        self.pairs = Pairs::new(self.all.ranking.vars(), &self.all.table)?;
        (self.waiting, self.unpaired) = (waiting, memory::listed(self.basis.iter().copied())?);
        Ok(())
    }

    /// Reduces all but the leading term of each polynomial of the basis. That substitutes the linear ones in the others.
    fn reduce_tails(&mut self, run: &mut Run) -> Result<()> {
        let (reducers, mut step) = (Reducers::new(&self.all, &self.basis)?, Step::new(&self.all)?);
        let mut is_reducible = memory::filled(None, self.all.table.len())?;
        let mut test = |&id: &Id| {
            *is_reducible[id as usize]
                .get_or_insert_with(|| reducers.of(&self.all, self.all.table.get(id)).is_some())
        };
        let unreduced = memory::listed(
            self.basis
                .iter()
                .copied()
                .filter(|&p| self.all.terms[p as usize][1..].iter().any(&mut test)),
        )?;
        unreduced.iter().try_for_each(|&p| step.add_tail(p))?;
        let reduction = step.find_reducers(&reducers, run)?;
        let mut tails = memory::with_capacity(unreduced.len())?;
        reduction.each_remainder(run, &mut |tail| memory::push(&mut tails, tail))?;
        reduction.renumber(&mut tails, &mut self.all.table)?;
        for (p, tail) in unreduced.into_iter().zip(tails) {
            let terms = &mut self.all.terms[p as usize];
            *terms = memory::listed([terms[0]].into_iter().chain(tail))?;
        }
        Ok(())
    }

    /// The polynomials of the basis that a dense step of this degree would start from.
    fn below(&self, degree: u32) -> Result<Vec<u32>> {
        memory::listed(
            self.basis.iter().copied().filter(|&p| (2..degree).contains(&self.all.lead_degree(p))),
        )
    }

    /// The variables of those polynomials, if they are dense enough for a dense step.
    fn dense_variables(&self, degree: u32, run: &Run) -> Result<Option<Vec<u32>>> {
        let below = self.below(degree)?;
        let variables = self.all.variables_of(&below)?;
        let terms: usize = below.iter().map(|&p| self.all.terms[p as usize].len()).sum();
        let room = below.len() as f64 * count_up_to(variables.len() as u32, degree - 1);
        Ok((terms > 0 && terms as f64 * run.thresholds.one_term_in >= room).then_some(variables))
    }

    /// Hands the polynomials below the current degree to the dense steps, and starts afresh from what those find.
    fn dense_steps(&mut self, mut variables: Vec<u32>, order: Order, run: &mut Run) -> Result<()> {
        // Degneglex is degrevlex with the variables in reverse.
        if order == Order::DegNegLex {
            variables.reverse();
        }
        let (given, known) =
            (self.below(run.degree)?, self.basis.iter().chain(&self.waiting).copied());
        let waiting = memory::listed(known.filter(|&p| self.all.lead_degree(p) >= run.degree))?;
        let outcome = dense_step::close(&mut self.all, &given, &variables, run)?;
        self.basis.retain(|&p| self.all.lead_degree(p) == 1);
        self.restart(waiting)?;
        self.may_go_dense = false;
        self.add(outcome.polynomials, run)?;
        if let Some(degree) = outcome.closed_up_to.filter(|_| !self.has_one) {
            self.form_pairs(degree - 1, run)?;
            self.pairs.drop_up_to(degree);
        }
        Ok(())
    }
}
