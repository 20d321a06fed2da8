//! Reducing the matrix of one step.

use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::context::Context;
use crate::groebner::monomials::{Id, Monomials};
use crate::groebner::options::Progress;
use crate::groebner::run::Run;
use crate::groebner::span::{LANE_WORDS, LANES, Round, Rounds, add_lanes};
use crate::linear::Matrix;
use std::ops::Range;

/// Estimated nanoseconds to add one term's lanes in a round, from profiles on a Zen 5.
const PER_TERM_ADDED: f64 = 1.5;

const NONE: Id = Id::MAX;

/// The matrix of one step, ready to be reduced.
pub(in crate::groebner) struct Reduction {
    pub(in crate::groebner) columns: Monomials,
    /// The columns of every row, one row after another, and the entries of each row that is to be reduced.
    pub(super) entries: Vec<Id>,
    pub(super) rows: Vec<Range<usize>>,
    pub(super) remainders: Remainders,
    /// The columns that have a reducer, and those that a remainder can have. Both descend.
    pub(super) pivots: Vec<Id>,
    pub(super) others: Vec<Id>,
    /// The memory that all this takes.
    pub(super) bytes: f64,
}

pub(super) enum Remainders {
    /// They are still to be found, by these entries of each column's reducer.
    ByReducers(Vec<Range<usize>>),
    /// The rows were few, and have been reduced already. This has a row for each of the other columns.
    Known(Matrix),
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
        let (words, reducers) = match &self.remainders {
            Remainders::ByReducers(reducers) => (self.words(round), reducers),
            Remainders::Known(remainders) => return remainders.try_clone(),
        };
        let mut vectors = Buffer::zeroed((self.columns.len() * words).max(1))?;
        if words == 1 {
            self.add_rows::<1>(round, reducers, vectors.as_chunks_mut().0, context)?;
        } else {
            self.add_rows::<LANE_WORDS>(round, reducers, vectors.as_chunks_mut().0, context)?;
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
        reducers: &[Range<usize>],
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
                        (*lanes.first_chunk().unwrap_or(&[0; W]), &self.rows[rows.start + i])
                    }
                    Some(i) => {
                        (vectors[self.pivots[i] as usize], &reducers[self.pivots[i] as usize])
                    }
                };
                if lanes.iter().fold(0, |any, word| any | word) == 0 {
                    continue;
                }
                for &column in &self.entries[entries.clone()] {
                    add_lanes(&mut vectors[column as usize], lanes);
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

    pub(in crate::groebner) fn progress(&self, degree: u32, pairs: usize) -> Progress {
        Progress::Matrix {
            degree,
            rows: self.rows.len() + self.pivots.len(),
            columns: self.columns.len(),
            pairs,
        }
    }

    /// The reduced echelon basis of the rows' remainders, as lists of columns that descend.
    pub(in crate::groebner) fn new_polynomials(&self, run: &mut Run) -> Result<Vec<Vec<Id>>> {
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
        self.lists(&rounds.span(run)?, run)
    }

    /// Gives `visit` the remainder of each row in turn, as a list of columns that descend.
    pub(in crate::groebner) fn each_remainder(
        &self,
        run: &mut Run,
        visit: &mut dyn FnMut(Vec<Id>) -> Result<()>,
    ) -> Result<()> {
        for first in (0..self.rows.len()).step_by(LANES) {
            run.check_memory(self.bytes + 2.0 * self.round_bytes())
                .and(run.spend(self.round_nanoseconds()))?;
            let (mut remainders, held) =
                (self.reduce(Round::Rows(first), run.context)?.transpose()?, run.held);
            remainders.truncate(self.rows.len() - first);
            self.lists(&remainders, run)?.into_iter().try_for_each(&mut *visit)?;
            run.held = held;
        }
        Ok(())
    }

    /// The rows of a matrix over the other columns as lists, whose memory then counts as held.
    fn lists(&self, matrix: &Matrix, run: &mut Run) -> Result<Vec<Vec<Id>>> {
        let mut lists = memory::with_capacity(matrix.rows())?;
        for row in 0..matrix.rows() {
            let words = matrix.row(row)?;
            let count = crate::kernel::flat::weight(words) as usize;
            run.held += size_of::<Id>() * count;
            run.check_memory(self.bytes).and(run.spend(PER_TERM_ADDED * count as f64))?;
            let mut list = memory::with_capacity(count)?;
            bits::ones(words).for_each(|column| list.push(self.others[column as usize]));
            lists.push(list);
            memory::count(64)?;
        }
        Ok(lists)
    }

    /// Renumbers lists of columns as monomials of `table`.
    pub(in crate::groebner) fn renumber(
        &self,
        lists: &mut [Vec<Id>],
        table: &mut Monomials,
    ) -> Result<()> {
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
