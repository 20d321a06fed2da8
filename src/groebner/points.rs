//! The basis of the ideal of a set of points, after Buchberger and Möller (1982).
//!
//! A monomial is standard just if its values at the points are no sum of those of lesser monomials. So the candidates go in
//! ascending order, a degree at a time, as the columns of a matrix with a row for each point. The pivots of its reduced
//! echelon form are the standard monomials, and every other column spells out a polynomial that vanishes.
//!
//! The same works with any other vectors that tell polynomials apart modulo an ideal, which is how `fglm` changes the order.

use super::monomials::{Id, Monomials, Term};
use super::options::Progress;
use super::order::Ranking;
use super::run::Run;
use super::span::BITS_PER_NANOSECOND;
use crate::base::error::Result;
use crate::base::{bits, memory, sort};
use crate::linear::{Form, Matrix};
use crate::sparse::SparseAnf;
use std::ops::Range;

/// Estimated nanoseconds for the basis of this many points: a few square eliminations, and listing a result that may have
/// half as many polynomials as there are points.
pub(crate) fn cost(points: usize) -> f64 {
    let points = points as f64;
    points * points * (2.0 * points / BITS_PER_NANOSECOND + 5.0)
}

/// Takes a variable and the vectors of some polynomials, as rows, and returns those of their products.
pub(super) type Times<'a> = &'a dyn Fn(u32, Matrix) -> Result<Matrix>;

/// A monomial that may be standard: a standard one, by its place, times a variable.
struct Candidate {
    parent: usize,
    variable: u32,
}

struct Search<'a> {
    ranking: &'a Ranking,
    times: Times<'a>,
    /// The standard monomials, numbered in ascending order, and each one's values at the points.
    standard: Monomials,
    values: Matrix,
    basis: Vec<SparseAnf>,
}

/// The reduced basis of the polynomials that vanish on some different points. `coordinates` has a row for each variable of
/// the ranking, and a column for each point.
pub(crate) fn basis(
    coordinates: &Matrix,
    ranking: &Ranking,
    run: &mut Run,
) -> Result<Vec<SparseAnf>> {
    let points = coordinates.columns();
    if points == 0 {
        return Ok(vec![SparseAnf::one()]);
    }
    let times = |variable: u32, mut rows: Matrix| {
        for row in 0..rows.rows() {
            rows.row_mut(row)
                .iter_mut()
                .zip(coordinates.row(variable as usize)?)
                .for_each(|(word, own)| *word &= own);
        }
        Ok(rows)
    };
    let words = memory::filled(u64::MAX, points.div_ceil(64))?;
    basis_by_vectors(Matrix::from_words(&words, 1, points, words.len())?, &times, ranking, run)
}

/// The reduced basis of the polynomials whose vectors are zero. `one` is that of 1, and the vectors span all their columns.
pub(super) fn basis_by_vectors(
    one: Matrix,
    times: Times,
    ranking: &Ranking,
    run: &mut Run,
) -> Result<Vec<SparseAnf>> {
    let (mut standard, points) = (Monomials::new(ranking.vars()), one.columns());
    standard.number(Term::new(&[]))?;
    let mut search = Search { ranking, times, standard, values: one, basis: Vec::new() };
    for variables in ranking.graded_runs() {
        if search.standard.len() == points {
            // No further monomial can be standard, so each variable that is left is a leading term.
            search.eliminate(0..1, 0..variables.end, run)?;
            break;
        }
        let mut parents = 0..search.standard.len();
        while !parents.is_empty() {
            search.eliminate(parents.clone(), variables.clone(), run)?;
            parents = parents.end..search.standard.len();
        }
    }
    Ok(search.basis)
}

impl Search<'_> {
    /// Whether the monomial stays standard without any one of the variables that pass `counts`.
    fn has_standard_divisors(&self, variables: &[u32], counts: impl Fn(u32) -> bool) -> bool {
        let mut divisor = Vec::with_capacity(variables.len());
        variables.iter().filter(|&&variable| counts(variable)).all(|left_out| {
            divisor.clear();
            divisor.extend(variables.iter().filter(|&variable| variable != left_out));
            self.standard.find(Term::new(&divisor)).is_some()
        })
    }

    /// Appends the vectors of some candidates to those of the standard monomials, in the order given.
    fn append_values(
        &mut self,
        candidates: &[Candidate],
        order: &[Id],
        run: &mut Run,
    ) -> Result<()> {
        let (known, candidate) =
            (self.values.rows(), |place: usize| &candidates[order[place] as usize]);
        let mut places = memory::listed(0..order.len())?;
        sort::by_key(&mut places, |&place| candidate(place).variable.into());
        for _ in order {
            run.context.check_cancelled()?;
            self.values.push_row()?;
        }
        for places in places.chunk_by(|&a, &b| candidate(a).variable == candidate(b).variable) {
            run.context.check_cancelled()?;
            let parents =
                self.values.chosen_rows(places.iter().map(|&place| candidate(place).parent))?;
            let products = (self.times)(candidate(places[0]).variable, parents)?;
            (0..).zip(places).try_for_each(|(row, place)| {
                self.values.set_row(known + place, products.row(row)?)
            })?;
        }
        Ok(())
    }

    /// Tries the products of some standard monomials and some variables, which come before all their other variables.
    fn eliminate(
        &mut self,
        parents: Range<usize>,
        variables: Range<u32>,
        run: &mut Run,
    ) -> Result<()> {
        let (known, points) = (self.standard.len(), self.values.columns());
        run.tell(Progress::Points { found: known, points });
        let (mut table, mut candidates) = (Monomials::new(self.ranking.vars()), Vec::new());
        let bytes = |count: usize| {
            (known + count) as f64 * (points as f64 / 8.0 * 3.25 + Monomials::BYTES_EACH as f64)
        };
        for parent in parents {
            let own = self.standard.get(parent as Id).variables;
            run.degree = run.degree.max(own.len() as u32 + 1);
            run.check_memory(bytes(candidates.len())).and(run.context.check_cancelled())?;
            for variable in variables.start
                ..own.first().map_or(variables.end, |&first| first.min(variables.end))
            {
                let product = [&[variable], own].concat();
                if self.has_standard_divisors(&product, |other| variables.contains(&other)) {
                    table.number(Term::new(&product))?;
                    memory::push(&mut candidates, Candidate { parent, variable })?;
                }
            }
        }
        if candidates.is_empty() {
            return Ok(());
        }
        run.check_memory(bytes(candidates.len()))?;
        let mut ascending = memory::listed(0..candidates.len() as Id)?;
        table.sort(&mut ascending, self.ranking)?;
        ascending.reverse();
        self.append_values(&candidates, &ascending, run)?;
        let (reduced, pivots) =
            self.values.transpose_with(run.context)?.into_echelon(Form::Reduced, run.context)?;
        self.values = self.values.chosen_rows(pivots.iter().copied())?;
        for pivot in &pivots[known..] {
            self.standard.number(table.get(ascending[pivot - known]))?;
        }
        let sums = reduced.transpose_with(run.context)?;
        for (column, &id) in
            (known..).zip(&ascending).filter(|(column, _)| pivots.binary_search(column).is_err())
        {
            let lead = table.get(id).variables;
            if self.has_standard_divisors(lead, |_| true) {
                let tail = bits::ones(sums.row(column)?)
                    .map(|place| self.standard.get(place as Id).variables);
                let p =
                    SparseAnf::from_monomials(tail.chain([lead]).map(|term| term.iter().copied()))?;
                run.held += size_of::<u128>() * p.terms();
                run.check_memory(bytes(candidates.len())).and(run.context.check_cancelled())?;
                memory::push(&mut self.basis, p)?;
            }
        }
        Ok(())
    }
}
