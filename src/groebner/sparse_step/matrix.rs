//! Building the matrix of one step: its rows, and the reducers that they need.

use super::reduction::{Reduction, Remainders};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::groebner::monomials::{Id, Monomials, Term};
use crate::groebner::polynomials::{Polynomials, Reducers};
use crate::groebner::run::Run;
use crate::groebner::span::{LANE_WORDS, LANES, Round, add_lanes};
use crate::linear::Matrix;
use std::collections::BinaryHeap;
use std::ops::Range;

/// Estimated nanoseconds to number one column, find its reducer and put it in order, from profiles on a Zen 5.
const PER_COLUMN: f64 = 400.0;
/// The same to write one term of a row, in a wide ring and in a narrow one.
const PER_TERM: [f64; 2] = [40.0, 8.0];

/// A vector of lanes on a cache line of its own.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Line([u64; LANE_WORDS]);

/// A multiplier and a polynomial, with the multiplier in the upper half, so that sorting brings equal multipliers together.
type Multiple = u64;

/// The matrix of one step, while it is built. Its columns are monomials, in the order that they were met.
pub(in crate::groebner) struct Step<'a> {
    all: &'a Polynomials,
    pub(in crate::groebner) columns: Monomials,
    multipliers: Monomials,
    /// The multiples that are to be reduced, and are not yet written.
    multiples: Vec<Multiple>,
    /// The columns of every row, one row after another. A column that comes twice in a row cancels.
    entries: Vec<Id>,
    /// The entries of each row that is to be reduced.
    rows: Vec<Range<usize>>,
    /// For each monomial of the polynomials: the latest multiplier that it met, plus one, and the column of that product.
    products: Vec<[u32; 2]>,
}

impl<'a> Step<'a> {
    pub(in crate::groebner) fn new(all: &'a Polynomials) -> Result<Self> {
        let [columns, multipliers] = [(); 2].map(|()| Monomials::new(all.ranking.vars()));
        let (multiples, entries, rows) = Default::default();
        let products = memory::filled([0; 2], all.table.len())?;
        Ok(Self { all, columns, multipliers, multiples, entries, rows, products })
    }

    /// Adds a row that is a multiple of one of the polynomials. Such rows may be dropped or reordered, as long as their span stays.
    pub(in crate::groebner) fn add_multiple(
        &mut self,
        multiplier: Term,
        polynomial: u32,
    ) -> Result<()> {
        let multiple = self.multiple(multiplier, polynomial)?;
        memory::push(&mut self.multiples, multiple)
    }

    /// Adds a row, given by its columns. Such rows keep their order.
    pub(in crate::groebner) fn add_row(&mut self, columns: &[Id]) -> Result<()> {
        let start = self.entries.len();
        memory::extend(&mut self.entries, columns)?;
        memory::push(&mut self.rows, start..self.entries.len())
    }

    /// Adds a row that is one of the polynomials without its leading term.
    pub(in crate::groebner) fn add_tail(&mut self, polynomial: u32) -> Result<()> {
        let multiple = self.multiple(Term::new(&[]), polynomial)?;
        let row = self.write(multiple, 1)?;
        memory::push(&mut self.rows, row)
    }

    /// The number of terms in the multiples that were added.
    pub(in crate::groebner) fn terms_of_multiples(&self) -> usize {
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
        run.spend(PER_TERM[usize::from(self.columns.is_narrow())] * left as f64)?;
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

    /// Writes the rows, and finds the reducers that they need.
    pub(in crate::groebner) fn find_reducers(
        mut self,
        by: &Reducers,
        run: &mut Run,
    ) -> Result<Reduction> {
        let mut multiples = std::mem::take(&mut self.multiples);
        multiples.sort_unstable();
        multiples.dedup();
        let first = self.rows.len();
        let mut rows = std::mem::take(&mut self.rows);
        memory::reserve(&mut rows, multiples.len())?;
        self.write_all(&multiples, run, &mut |_, entries| rows.push(entries))?;
        let (remainders, [pivots, others]) = if rows.len() <= LANES.min(run.thresholds.listed_rows)
        {
            self.reduce_at_once(&rows, by, run)?
        } else {
            let (reducers, is_reducer) = self.preprocess(&multiples, &rows[first..], by, run)?;
            // A row that is a reducer too would reduce to zero at once.
            let mut is_kept =
                std::iter::repeat_n(true, first).chain(is_reducer.into_iter().map(|is| !is));
            rows.retain(|_| is_kept.next() == Some(true));
            let mut others = memory::listed(0..self.columns.len() as Id)?;
            self.columns.sort(&mut others, &self.all.ranking)?;
            let pivots = memory::listed(
                others.iter().copied().filter(|&column| !reducers[column as usize].is_empty()),
            )?;
            others.retain(|&column| reducers[column as usize].is_empty());
            (Remainders::ByReducers(reducers), [pivots, others])
        };
        let bytes = self.bytes(0);
        Ok(Reduction {
            columns: self.columns,
            entries: self.entries,
            rows,
            remainders,
            pivots,
            others,
            bytes,
        })
    }

    /// The multiple that leads with a column, if any leading term divides that.
    fn reducer(&mut self, column: Id, by: &Reducers) -> Result<Option<Multiple>> {
        let term = self.columns.get(column);
        let Some(polynomial) = by.of(self.all, term) else { return Ok(None) };
        let multiplier =
            self.multipliers.quotient(term, &self.all.table, self.all.lead(polynomial))?;
        Ok(Some(u64::from(multiplier) << 32 | u64::from(polynomial)))
    }

    /// Symbolic preprocessing: writes a reducer for each column that has one. Those bring further columns, so it goes in waves.
    ///
    /// The sorted `multiples` have been written as `rows`. It returns the entries of each column's reducer, which are none if
    /// it has no reducer, and whether each of those rows is one.
    fn preprocess(
        &mut self,
        multiples: &[Multiple],
        rows: &[Range<usize>],
        by: &Reducers,
        run: &mut Run,
    ) -> Result<(Vec<Range<usize>>, Vec<bool>)> {
        let (mut reducers, mut is_reducer) = (Vec::new(), memory::filled(false, rows.len())?);
        while reducers.len() < self.columns.len() {
            let (new, mut wave) = (reducers.len()..self.columns.len(), Vec::new());
            run.spend(PER_COLUMN * new.len() as f64)?;
            memory::reserve(&mut reducers, new.len())?;
            reducers.resize(new.end, 0..0);
            for column in new.clone() {
                if column % 4096 == 0 {
                    run.context.check_cancelled()?;
                }
                let Some(multiple) = self.reducer(column as Id, by)? else { continue };
                // The rows' own leading terms are all in the first wave.
                if new.start == 0
                    && let Ok(place) = multiples.binary_search(&multiple)
                {
                    (reducers[column], is_reducer[place]) = (rows[place].clone(), true);
                } else {
                    memory::push(&mut wave, u128::from(multiple) << 32 | column as u128)?;
                }
            }
            wave.sort_unstable();
            let needed = memory::listed(wave.iter().map(|both| (both >> 32) as Multiple))?;
            self.write_all(&needed, run, &mut |place, entries| {
                reducers[wave[place] as Id as usize] = entries
            })?;
        }
        Ok((reducers, is_reducer))
    }

    /// Reduces one round's worth of rows while it finds their reducers, from the greatest column down. A column in which every
    /// row has cancelled needs none, and in a sparse system that spares most of them. It returns the remainders, the columns that
    /// were reduced, and those that were left.
    fn reduce_at_once(
        &mut self,
        rows: &[Range<usize>],
        by: &Reducers,
        run: &mut Run,
    ) -> Result<(Remainders, [Vec<Id>; 2])> {
        let (mut vectors, mut heap) = (Vec::new(), BinaryHeap::new());
        let add = |step: &Self,
                   heap: &mut BinaryHeap<_>,
                   vectors: &mut Vec<Line>,
                   entries: Range<usize>,
                   lanes| {
            memory::reserve(vectors, step.columns.len() - vectors.len())?;
            heap.try_reserve(step.columns.len() - vectors.len())
                .map_err(|_| Error::OutOfMemory { bytes: 64 * heap.len() })?;
            for column in vectors.len()..step.columns.len() {
                heap.push(step.columns.key(column as Id, &step.all.ranking));
                vectors.push(Line([0; LANE_WORDS]));
            }
            let (entries, vectors) = (&step.entries[entries], &mut vectors[..]);
            vectorised!({
                entries.iter().for_each(
                    #[inline(always)]
                    |&column| add_lanes(&mut vectors[column as usize].0, lanes),
                )
            });
            Ok::<_, Error>(())
        };
        for (row, entries) in rows.iter().enumerate() {
            add(self, &mut heap, &mut vectors, entries.clone(), Round::Rows(0).lanes(row))?;
        }
        let (mut pivots, mut others, mut work) = (Vec::new(), Vec::new(), 0.0);
        while let Some(column) = heap.pop().map(|key| key.id()) {
            let lanes = vectors[column as usize].0;
            work += PER_COLUMN;
            if lanes == [0; LANE_WORDS] {
                continue;
            }
            let Some(multiple) = self.reducer(column, by)? else {
                memory::push(&mut others, column)?;
                continue;
            };
            self.entries.clear();
            let entries = self.write(multiple, 1)?;
            work += PER_TERM[usize::from(self.columns.is_narrow())] * entries.len() as f64;
            add(self, &mut heap, &mut vectors, entries, lanes)
                .and(memory::push(&mut pivots, column))?;
            if work > 1e5 {
                run.spend(std::mem::take(&mut work))?;
                run.check_memory(self.bytes(0) + (2 * size_of::<Line>() * vectors.len()) as f64)?;
            }
        }
        let words = rows.len().div_ceil(64);
        let mut remainders = Matrix::zero(others.len(), rows.len())?;
        for (row, &column) in others.iter().enumerate() {
            remainders.row_mut(row).copy_from_slice(&vectors[column as usize].0[..words]);
        }
        run.spend(work).map(|()| (Remainders::Known(remainders), [pivots, others]))
    }
}
