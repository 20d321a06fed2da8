//! The polynomials that the dense steps have found, and their way from and to F4's lists.

use super::columns::Columns;
use super::level::Level;
use crate::base::error::Result;
use crate::base::ranks::count_up_to;
use crate::base::{bits, memory};
use crate::groebner::monomials::{Id, Term};
use crate::groebner::polynomials::Polynomials;
use crate::groebner::run::Run;
use crate::kernel::flat;
use crate::linear::{Form, Matrix};

/// Estimated nanoseconds to move one term between a list and a matrix, from a profile of HFE systems on a Zen 5.
const PER_TERM: f64 = 2.0;

/// The polynomials that generate the levels, by degree. Those of a degree are rows over that degree's columns.
pub(super) struct Generators {
    vars: u32,
    by_degree: Vec<(Columns, Matrix)>,
}

impl Generators {
    /// The columns of a degree, and its generators.
    pub(super) fn of_degree(&mut self, degree: u32) -> Result<&mut (Columns, Matrix)> {
        for own in self.by_degree.len() as u32..=degree {
            let columns = Columns::new(self.vars, own)?;
            let rows = Matrix::zero(0, columns.count())?;
            self.by_degree.push((columns, rows));
        }
        Ok(&mut self.by_degree[degree as usize])
    }

    /// Files each row under its degree, and returns the least. `column_of` maps the rows' columns into `layout`, keeping their order.
    pub(super) fn add(
        &mut self,
        rows: &Matrix,
        layout: &Columns,
        column_of: impl Fn(usize) -> usize,
        run: &mut Run,
    ) -> Result<Option<u32>> {
        let mut least = None;
        for row in 0..rows.rows() {
            let mut columns =
                bits::ones(rows.row(row)?).map(|column| column_of(column as usize)).peekable();
            let Some(degree) = columns.peek().map(|&lead| layout.degree_of(lead)) else { continue };
            let own = &mut self.of_degree(degree)?.1;
            run.check_memory(
                1.5 * size_of_val(own.words()) as f64 + size_of_val(rows.words()) as f64,
            )?;
            run.spend(PER_TERM * rows.columns() as f64 / 2.0)?;
            let (new, start) = (own.push_row()?, layout.start_of(degree));
            columns.for_each(|column| bits::flip(new, (column - start) as u64));
            least = Some(least.unwrap_or(degree).min(degree));
        }
        Ok(least)
    }

    /// The polynomials up to a degree as lists of terms. Variable v of the columns is `variables[v]` in the table.
    pub(super) fn into_lists(
        self,
        degree: u32,
        all: &mut Polynomials,
        variables: &[u32],
        run: &mut Run,
    ) -> Result<Vec<Vec<Id>>> {
        let (mut lists, mut term) = (Vec::new(), Vec::new());
        for (columns, rows) in
            self.by_degree.into_iter().take(degree as usize + 1).filter(|own| own.1.rows() > 0)
        {
            let (rows, _) = rows.into_echelon(Form::Reduced, run.context)?;
            let terms = flat::weight(rows.words()) as usize;
            run.held += size_of::<Id>() * terms;
            run.check_memory(size_of_val(rows.words()) as f64)
                .and(run.spend(PER_TERM * terms as f64))?;
            let mut ids = memory::with_capacity(columns.count())?;
            columns.each(|_, own| {
                term.clear();
                term.extend(own.iter().map(|&variable| variables[variable as usize]));
                term.sort_unstable();
                all.table.number(Term::new(&term)).map(|id| ids.push(id))
            })?;
            for row in 0..rows.rows() {
                run.context.check_cancelled()?;
                let mut list = memory::with_capacity(flat::weight(rows.row(row)?) as usize)?;
                bits::ones(rows.row(row)?).for_each(|column| list.push(ids[column as usize]));
                memory::push(&mut lists, list)?;
            }
        }
        Ok(lists)
    }

    /// Some polynomials of the table as generators. Variable v of the columns is `variables[v]` in the table.
    pub(super) fn of_lists(
        all: &Polynomials,
        given: &[u32],
        variables: &[u32],
        run: &mut Run,
    ) -> Result<Self> {
        let mut generators = Self { vars: variables.len() as u32, by_degree: Vec::new() };
        let bytes =
            given.iter().map(|&p| count_up_to(generators.vars, all.lead_degree(p)) / 8.0).sum();
        run.check_memory(bytes)?;
        let mut place_of = memory::filled(0, all.ranking.vars() as usize)?;
        variables
            .iter()
            .zip(0..)
            .for_each(|(&variable, place)| place_of[variable as usize] = place);
        // Counted from the end, a monomial's column is the same at every degree. Zero means that it is not yet known.
        let (mut from_end, mut term) = (memory::filled(0, all.table.len())?, Vec::new());
        for &p in given {
            run.spend(PER_TERM * all.terms[p as usize].len() as f64)?;
            let (columns, rows) = generators.of_degree(all.lead_degree(p))?;
            let row = rows.push_row()?;
            for &id in &all.terms[p as usize] {
                if from_end[id as usize] == 0 {
                    term.clear();
                    term.extend(
                        all.table
                            .get(id)
                            .variables
                            .iter()
                            .map(|&variable| place_of[variable as usize]),
                    );
                    term.sort_unstable();
                    from_end[id as usize] = columns.count() - columns.column(&term);
                }
                bits::flip(row, (columns.count() - from_end[id as usize]) as u64);
            }
        }
        Ok(generators)
    }

    /// Reduces the generators of the degree above a level, and returns those whose leading terms no row of the level divides.
    pub(super) fn minimal_rows(&mut self, level: &Level, run: &mut Run) -> Result<Vec<usize>> {
        let (columns, rows) = self.of_degree(level.above.degree)?;
        let leads;
        (*rows, leads) = std::mem::replace(rows, Matrix::zero(0, 0)?)
            .into_echelon(Form::Reduced, run.context)?;
        let (mut leads, mut minimal) = (leads.into_iter().enumerate().peekable(), Vec::new());
        columns.each(|column, variables| match leads.next_if(|lead| lead.1 == column) {
            Some((row, _)) if !level.has_lead_dividing(variables) => {
                memory::push(&mut minimal, row)
            }
            _ => Ok(()),
        })?;
        Ok(minimal)
    }

    /// The highest degree whose generators go back to F4 beside new linear polynomials. Once those have removed many variables,
    /// or where the lists would be vast, finding the higher ones again costs less than reducing them.
    pub(super) fn worth_keeping(&self) -> u32 {
        const MOST_BYTES: usize = 1 << 22;
        let linear = self.by_degree.get(1).map_or(0, |own| own.1.rows());
        let is_small = |own: &&(Columns, Matrix)| size_of_val(own.1.words()) <= MOST_BYTES;
        let small = self.by_degree.iter().take_while(is_small).count() as u32;
        if 4 * linear >= self.vars as usize { 2 } else { small.saturating_sub(1).max(2) }
    }
}
