//! One step of F4 on lists of terms: find the reducers, and reduce.

use super::divisors::Divisors;
use super::monomials::{Id, Monomials, Term};
use super::options::Progress;
use super::order::Ranking;
use super::run::Run;
use super::span::{LANE_WORDS, LANES, Round, Rounds};
use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::base::{bits, memory, sort};
use crate::context::Context;
use crate::linear::Matrix;
use std::ops::Range;

/// Estimated nanoseconds to write one term of a row, to find and sort one column, and to add one term's lanes in a round.
/// They are rounded from profiles of `cargo bench --bench groebner` on a Zen 5.
const PER_TERM_WRITTEN: f64 = 5.0;
const PER_COLUMN: f64 = 200.0;
const PER_TERM_ADDED: f64 = 1.5;

const NONE: u32 = u32::MAX;

/// Polynomials as lists of numbered monomials. The leading term comes first, and the others in any order.
pub(super) struct Polynomials {
    pub(super) table: Monomials,
    pub(super) terms: Vec<Vec<Id>>,
    pub(super) ranking: Ranking,
}

impl Polynomials {
    pub(super) fn lead(&self, polynomial: u32) -> Id {
        self.terms[polynomial as usize][0]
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

/// A multiplier and a polynomial, with the multiplier in the upper half, so that sorting brings equal multipliers together.
type Multiple = u64;

/// The matrix of one step, while it is built. Its columns are monomials, in the order that they were met.
pub(super) struct Step<'a> {
    all: &'a Polynomials,
    pub(super) columns: Monomials,
    multipliers: Monomials,
    /// The multiples that are to be reduced, and are not yet written.
    multiples: Vec<Multiple>,
    /// The columns of every row, one row after another. A column that comes twice in a row cancels.
    entries: Vec<Id>,
    /// The entries of each row that is to be reduced.
    rows: Vec<Range<usize>>,
    /// The entries of each column's reducer. The range is empty if it has none.
    reducers: Vec<Range<usize>>,
    /// For each monomial of the polynomials: the latest multiplier that it met, plus one, and the column of that product.
    products: Vec<[u32; 2]>,
}

impl<'a> Step<'a> {
    pub(super) fn new(all: &'a Polynomials) -> Result<Self> {
        let [columns, multipliers] = [(); 2].map(|()| Monomials::new(all.ranking.vars()));
        let (multiples, entries, rows, reducers) = Default::default();
        let products = memory::filled([0; 2], all.table.len())?;
        Ok(Self { all, columns, multipliers, multiples, entries, rows, reducers, products })
    }

    /// Adds a row that is a multiple of one of the polynomials. Such rows may be dropped or reordered, as long as their span stays.
    pub(super) fn add_multiple(&mut self, multiplier: Term, polynomial: u32) -> Result<()> {
        let multiple = self.multiple(multiplier, polynomial)?;
        memory::push(&mut self.multiples, multiple)
    }

    /// Adds a row, given by its columns. Such rows keep their order.
    pub(super) fn add_row(&mut self, columns: &[Id]) -> Result<()> {
        let start = self.entries.len();
        memory::extend(&mut self.entries, columns)?;
        memory::push(&mut self.rows, start..self.entries.len())
    }

    /// Adds a row that is one of the polynomials without its leading term.
    pub(super) fn add_tail(&mut self, polynomial: u32) -> Result<()> {
        let multiple = self.multiple(Term::new(&[]), polynomial)?;
        let row = self.write(multiple, 1)?;
        memory::push(&mut self.rows, row)
    }

    /// The number of terms in the multiples that were added.
    pub(super) fn terms_of_multiples(&self) -> usize {
        self.multiples.iter().map(|&multiple| self.terms_of(multiple).len()).sum()
    }

    fn multiple(&mut self, multiplier: Term, polynomial: u32) -> Result<Multiple> {
        Ok(u64::from(self.multipliers.number(multiplier)?) << 32 | u64::from(polynomial))
    }

    fn terms_of(&self, multiple: Multiple) -> &'a [Id] {
        &self.all.terms[multiple as u32 as usize]
    }

    /// Writes a multiple's entries, without its first `skipped` terms. Polynomials that follow each other under one
    /// multiplier share most of their monomials, and each of those is multiplied only once.
    fn write(&mut self, multiple: Multiple, skipped: usize) -> Result<Range<usize>> {
        let (multiplier, terms) = ((multiple >> 32) as Id, &self.terms_of(multiple)[skipped..]);
        let (term, start) = (self.multipliers.get(multiplier), self.entries.len());
        memory::reserve(&mut self.entries, terms.len())?;
        self.entries.extend_from_slice(terms);
        for entry in &mut self.entries[start..] {
            let latest = &mut self.products[*entry as usize];
            if latest[0] != multiplier + 1 {
                *latest = [multiplier + 1, self.columns.product(term, &self.all.table, *entry)?];
            }
            *entry = latest[1];
        }
        Ok(start..self.entries.len())
    }

    fn bytes(&self, further_entries: usize) -> f64 {
        let each_column = Monomials::BYTES_EACH + size_of::<Range<usize>>();
        (size_of::<Id>() * (self.entries.len() + further_entries)
            + each_column * self.columns.len()) as f64
    }

    /// Writes some multiples in turn, and tells `written` each one's place among them and its entries.
    fn write_all(
        &mut self,
        multiples: &[Multiple],
        run: &mut Run,
        written: &mut dyn FnMut(usize, Range<usize>),
    ) -> Result<()> {
        let mut left: usize = multiples.iter().map(|&multiple| self.terms_of(multiple).len()).sum();
        run.spend(PER_TERM_WRITTEN * left as f64)?;
        let mut next_check = left;
        for (place, &multiple) in multiples.iter().enumerate() {
            if left <= next_check {
                run.check_memory(self.bytes(left)).and(run.context.check_cancelled())?;
                next_check = left.saturating_sub(1 << 18);
            }
            let entries = self.write(multiple, 0)?;
            left -= entries.len();
            written(place, entries);
        }
        Ok(())
    }

    /// Symbolic preprocessing: gives a reducer to each column that a leading term divides. Those bring further columns,
    /// so it goes in waves.
    pub(super) fn find_reducers(mut self, by: &Reducers, run: &mut Run) -> Result<Reduction> {
        let mut multiples = std::mem::take(&mut self.multiples);
        multiples.sort_unstable();
        multiples.dedup();
        let mut own = memory::filled(0..0, multiples.len())?;
        self.write_all(&multiples, run, &mut |place, entries| own[place] = entries)?;
        let (mut quotient, mut is_reducer) = (Vec::new(), memory::filled(false, multiples.len())?);
        while self.reducers.len() < self.columns.len() {
            let (new, mut wave) = (self.reducers.len()..self.columns.len(), Vec::new());
            run.spend(PER_COLUMN * new.len() as f64)?;
            memory::reserve(&mut self.reducers, new.len())?;
            self.reducers.resize(new.end, 0..0);
            for column in new {
                if column % 4096 == 0 {
                    run.context.check_cancelled()?;
                }
                let term = self.columns.get(column as Id);
                let Some(polynomial) = by.of(self.all, term) else { continue };
                term.without(self.all.table.get(self.all.lead(polynomial)), &mut quotient);
                let multiple = self.multiple(Term::new(&quotient), polynomial)?;
                // A row that is its own column's reducer would reduce to zero at once.
                if let Ok(place) = multiples.binary_search(&multiple) {
                    (self.reducers[column], is_reducer[place]) = (own[place].clone(), true);
                } else {
                    memory::push(&mut wave, u128::from(multiple) << 32 | column as u128)?;
                }
            }
            wave.sort_unstable();
            let (needed, mut reducers) = (
                wave.iter().map(|both| (both >> 32) as Multiple),
                std::mem::take(&mut self.reducers),
            );
            self.write_all(&memory::listed(needed)?, run, &mut |place, entries| {
                reducers[wave[place] as Id as usize] = entries
            })?;
            self.reducers = reducers;
        }
        memory::reserve(&mut self.rows, own.len())?;
        self.rows.extend(own.into_iter().zip(is_reducer).filter(|row| !row.1).map(|row| row.0));
        let mut sorted = memory::listed(0..self.columns.len() as Id)?;
        self.columns.sort(&mut sorted, &self.all.ranking)?;
        let has_reducer = |column: &Id| !self.reducers[*column as usize].is_empty();
        let pivots = memory::listed(sorted.iter().copied().filter(has_reducer))?;
        sorted.retain(|column| !has_reducer(column));
        let bytes = self.bytes(0);
        let Self { columns, entries, rows, reducers, .. } = self;
        Ok(Reduction { columns, entries, rows, reducers, pivots, others: sorted, bytes })
    }
}

/// The matrix of one step, ready to be reduced. The fields are those of [`Step`].
pub(super) struct Reduction {
    pub(super) columns: Monomials,
    entries: Vec<Id>,
    rows: Vec<Range<usize>>,
    reducers: Vec<Range<usize>>,
    /// The columns that have a reducer, and those that have none. Both descend.
    pivots: Vec<Id>,
    others: Vec<Id>,
    bytes: f64,
}

impl Reduction {
    /// The words of each column's vector. A few rows need only one, and then far more columns fit in the caches.
    fn words(&self, round: Round) -> usize {
        if matches!(round, Round::Rows(_)) && round.rows(self.rows.len()).len() <= 64 {
            1
        } else {
            LANE_WORDS
        }
    }

    /// The remainders of one round, with a row for each of the other columns.
    fn reduce(&self, round: Round, context: &Context) -> Result<Matrix> {
        let words = self.words(round);
        let mut vectors = Buffer::zeroed((self.columns.len() * words).max(1))?;
        if words == 1 {
            self.add_rows::<1>(round, vectors.as_chunks_mut().0, context)?;
        } else {
            self.add_rows::<LANE_WORDS>(round, vectors.as_chunks_mut().0, context)?;
        }
        let mut remainders = Matrix::zero(self.others.len(), 64 * words)?;
        for (row, &column) in self.others.iter().enumerate() {
            remainders.row_mut(row).copy_from_slice(&vectors[column as usize * words..][..words]);
        }
        Ok(remainders)
    }

    /// Adds each row to its lanes, and then each reducer to the lanes that have its leading term.
    fn add_rows<const W: usize>(
        &self,
        round: Round,
        vectors: &mut [[u64; W]],
        context: &Context,
    ) -> Result<()> {
        vectorised!({
            let rows = round.rows(self.rows.len());
            let mut unchecked = 0;
            for i in 0..rows.len() + self.pivots.len() {
                let (lanes, entries) = match i.checked_sub(rows.len()) {
                    None => {
                        let lanes = round.lanes(rows.start + i);
                        (std::array::from_fn(|word| lanes[word]), &self.rows[rows.start + i])
                    }
                    Some(i) => {
                        (vectors[self.pivots[i] as usize], &self.reducers[self.pivots[i] as usize])
                    }
                };
                if lanes.iter().fold(0, |any, word| any | word) == 0 {
                    continue;
                }
                for &column in &self.entries[entries.clone()] {
                    let vector = &mut vectors[column as usize];
                    *vector = std::array::from_fn(|word| vector[word] ^ lanes[word]);
                }
                unchecked += entries.len();
                if unchecked > 1 << 20 {
                    context.check_cancelled()?;
                    unchecked = 0;
                }
            }
            Ok(())
        })
    }

    fn round_bytes(&self) -> f64 {
        (8 * self.words(Round::Rows(0)) * (self.columns.len() + self.others.len())) as f64
    }

    fn round_nanoseconds(&self) -> f64 {
        PER_TERM_ADDED * (self.entries.len() + 4 * self.columns.len()) as f64
    }

    pub(super) fn progress(&self, degree: u32, pairs: usize) -> Progress {
        Progress::Matrix {
            degree,
            rows: self.rows.len() + self.pivots.len(),
            columns: self.columns.len(),
            pairs,
        }
    }

    /// The reduced echelon basis of the rows' remainders, as lists of columns that descend.
    pub(super) fn new_polynomials(&self, run: &mut Run) -> Result<Vec<Vec<Id>>> {
        let context = run.context;
        let rounds = Rounds {
            rows: self.rows.len(),
            most_single: run.thresholds.listed_rows,
            columns: self.others.len(),
            shared_bytes: self.bytes,
            round_bytes: self.round_bytes(),
            round_nanoseconds: self.round_nanoseconds(),
            reduce: &|round| self.reduce(round, context),
        };
        let mut lists = Vec::new();
        self.list(&rounds.span(run)?, &mut lists, run).map(|()| lists)
    }

    /// The remainder of each row, as a list of columns that descend.
    pub(super) fn remainders(&self, run: &mut Run) -> Result<Vec<Vec<Id>>> {
        let (mut lists, held) = (Vec::new(), run.held);
        for first in (0..self.rows.len()).step_by(LANES) {
            run.check_memory(self.bytes + 2.0 * self.round_bytes())
                .and(run.spend(self.round_nanoseconds()))?;
            let mut remainders = self.reduce(Round::Rows(first), run.context)?.transpose()?;
            remainders.truncate(self.rows.len() - first);
            self.list(&remainders, &mut lists, run)?;
        }
        run.held = held;
        Ok(lists)
    }

    /// Appends the rows of a matrix over the other columns to `lists`, and counts their memory as held.
    fn list(&self, matrix: &Matrix, lists: &mut Vec<Vec<Id>>, run: &mut Run) -> Result<()> {
        for row in 0..matrix.rows() {
            let words = matrix.row(row)?;
            let count = crate::kernel::flat::weight(words) as usize;
            run.held += size_of::<Id>() * count;
            run.check_memory(self.bytes).and(run.spend(PER_TERM_WRITTEN * count as f64))?;
            let mut list = memory::with_capacity(count)?;
            bits::ones(words).for_each(|column| list.push(self.others[column as usize]));
            memory::push(lists, list).and(memory::count(64))?;
        }
        Ok(())
    }

    /// Renumbers lists of columns as monomials of `table`.
    pub(super) fn renumber(&self, lists: &mut [Vec<Id>], table: &mut Monomials) -> Result<()> {
        let mut ids = memory::filled(NONE, self.columns.len())?;
        for column in lists.iter_mut().flatten() {
            let id = &mut ids[*column as usize];
            if *id == NONE {
                *id = table.number(self.columns.get(*column))?;
            }
            *column = *id;
        }
        Ok(())
    }
}
