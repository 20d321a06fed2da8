//! Gaussian elimination in place, cut so that nearly all of its work is products.
//!
//! The pivots of a *panel* of columns are found in one of two ways. If it has few rows, its left half goes first, and then
//! its right. If it has many, just enough go first to give a random panel all its pivots. Once reduced, those rows are the
//! identity in their pivots' columns. So any other row's own bits there say which of them to add, and one product *clears*
//! all the others. Those that are still not zero in the panel go next.
//!
//! A product leaves out the leading words that are all pivots. So a square matrix costs a third of a square product,
//! reduced or not, and the rows that come after the rank is full cost next to nothing.

use super::gather::Gather;
use super::product::{Product, parts};
use super::word;
use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::context::Context;
use crate::kernel::matrix::{View, ViewMut};
use std::ops::Range;

/// The side of the products that clear rows, until the matrix is so large that it can spare more memory.
const LEAST_TILE: usize = 8192;

pub(super) struct Elimination<'a> {
    matrix: ViewMut<'a>,
    /// The leading column of each of the first rows.
    pivots: &'a mut Vec<usize>,
    /// The pivots as bits, and the bits beyond the last column.
    taken: Vec<u64>,
    /// An operand that cannot be read where it lies.
    copy: Vec<u64>,
    context: &'a Context,
    progress: &'a mut dyn FnMut(f64),
    /// The work in products so far, and the work that is expected in all.
    work: [f64; 2],
}

/// Room for some rows in a buffer that only grows.
fn room(buffer: &mut Vec<u64>, rows: usize, words: usize) -> Result<ViewMut<'_>> {
    if buffer.len() < rows * words {
        *buffer = Vec::new();
        *buffer = crate::base::buffer::untouched_vec(rows * words)?;
    }
    Ok(ViewMut::new(buffer, rows, words, words))
}

/// The word from which all these rows are zero, or `least` if that is more.
fn end_of(rows: View, least: usize) -> usize {
    let last = |end: usize, row| {
        rows.row(row)[end..].iter().rposition(|&word| word != 0).map(|last| end + last)
    };
    (0..rows.rows()).fold(least, |end, row| last(end, row).map_or(end, |last| last + 1))
}

impl<'a> Elimination<'a> {
    /// The first rows may be reduced already, with these pivots, which ascend. No bit is set beyond the last column.
    pub(super) fn new(
        matrix: ViewMut<'a>,
        columns: usize,
        pivots: &'a mut Vec<usize>,
        context: &'a Context,
        progress: &'a mut dyn FnMut(f64),
    ) -> Result<Self> {
        let mut taken = memory::filled(0, matrix.words())?;
        pivots.iter().for_each(|&pivot| bits::flip(&mut taken, pivot as u64));
        if let Some(last) = taken.get_mut(columns / 64) {
            *last |= u64::MAX << (columns % 64);
        }
        let most = matrix.rows().min(columns);
        memory::reserve(pivots, most - pivots.len())?;
        let work =
            |rank: usize| (rank as f64).powi(2) * (matrix.words() as f64 - rank as f64 / 96.0);
        let work = [0.0, work(most) - work(pivots.len())];
        Ok(Self { matrix, pivots, taken, copy: Vec::new(), context, progress, work })
    }

    fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Finds the pivots in the first `words`. The rows without one go last, and are zero there.
    pub(super) fn run(mut self, words: usize, is_reduced: bool) -> Result<()> {
        if words > 0 {
            self.panel(self.matrix.rows(), 0..words, is_reduced)?;
        }
        (self.progress)(1.0);
        Ok(())
    }

    /// The first step for rows that follow some reduced ones: reduces them, and leaves those earlier rows as they are.
    pub(super) fn reduce_later_rows(&mut self) -> Result<()> {
        let (rank, rows) = (self.rank(), self.matrix.rows());
        self.clear(rank..rows, 0..rank)?;
        self.panel(rows, 0..self.matrix.words(), true)
    }

    /// The second step: reduces the `earlier` rows by the later, under a context of its own.
    pub(super) fn reduce_earlier_rows(
        mut self,
        earlier: usize,
        context: &'a Context,
    ) -> Result<()> {
        self.context = context;
        self.clear(0..earlier, earlier..self.rank())?;
        (self.progress)(1.0);
        Ok(())
    }

    /// Finds a panel's pivots among the rows up to `end` that have none yet. Those are zero left of it.
    fn panel(&mut self, end: usize, words: Range<usize>, is_reduced: bool) -> Result<()> {
        let top = self.rank();
        let (end, enough) = (self.bring_up(top..end, &words), 64 * words.len() + word::SPARE_ROWS);
        if end == top {
            Ok(())
        } else if end - top > enough {
            self.by_rows(end, enough, words, is_reduced)
        } else if words.len() == 1 {
            self.one_word(end, words.start)
        } else {
            let half = words.len().div_ceil(2);
            let middle = words.start + if half > 8 { half.next_multiple_of(8) } else { half };
            self.panel(end, words.start..middle, is_reduced)?;
            let left = self.rank();
            self.panel(end, middle..words.end, is_reduced)?;
            if is_reduced { self.clear(top..left, left..self.rank()) } else { Ok(()) }
        }
    }

    /// Moves those of some rows that are not zero in a panel up under the pivots, and gives their end.
    fn bring_up(&mut self, rows: Range<usize>, words: &Range<usize>) -> usize {
        let mut end = self.rank();
        let mut matrix = self.matrix.part(0..rows.end, words.start..self.taken.len());
        for row in rows {
            let own = &matrix.row(row)[..words.len()];
            if own[0] != 0 || own.iter().any(|&word| word != 0) {
                matrix.swap_rows(row, end);
                end += 1;
            }
        }
        end
    }

    /// Each batch of rows is twice the one before, so that rows which repeat cost few passes over the others.
    fn by_rows(
        &mut self,
        mut end: usize,
        mut batch: usize,
        words: Range<usize>,
        is_reduced: bool,
    ) -> Result<()> {
        let top = self.rank();
        while self.rank() < end {
            let (earlier, rest) = (self.rank(), end.min(self.rank() + batch));
            self.panel(rest, words.clone(), is_reduced || rest < end)?;
            let found = earlier..self.rank();
            self.clear(rest..end, found.clone())?;
            if is_reduced {
                self.clear(top..earlier, found)?;
            }
            end = self.bring_up(rest..end, &words);
            batch *= 2;
        }
        sort_rows(
            self.matrix.part(top..self.pivots.len(), words.start..self.taken.len()),
            &mut self.pivots[top..],
        )
    }

    fn one_word(&mut self, end: usize, word: usize) -> Result<()> {
        let (top, count) = (self.rank(), end - self.rank());
        let mut rows = self.matrix.part(top..end, word..self.taken.len());
        let mut first = [0; word::MOST_ROWS];
        (0..count).for_each(|row| first[row] = std::mem::take(&mut rows.row(row)[0]));
        let mut reduced = word::reduce(first, count);
        reduced.bring_up(|a, b| rows.swap_rows(a, b));
        // What each row must add of the pivots' rows. One of those drops itself, and becomes the next of the basis.
        let (columns, mut sums) =
            (reduced.columns, reduced.words.map(|word| word & reduced.columns));
        for (place, (at, row)) in reduced.pivots().enumerate() {
            rows.row(place)[0] = reduced.words[row] & !columns | 1 << at;
            sums[place] = reduced.words[row] & columns;
            self.pivots.push(64 * word + at);
        }
        reduced.pivots().for_each(|(at, row)| sums[row] ^= 1 << at);
        self.taken[word] |= columns;
        let width = end_of(rows.view().part(0..columns.count_ones() as usize, 0..rows.words()), 1);
        for part in parts(width - 1, 256, 8).map(|part| part.start + 1..part.end + 1) {
            let mut c = rows.part(0..count, part);
            let mut b = room(&mut self.copy, columns.ilog2() as usize + 1, c.words())?;
            reduced.pivots().for_each(|(at, row)| b.row(at).copy_from_slice(c.row(row)));
            Product { c, a: View::new(&sums, count, 1, 1), b: b.view() }.run(self.context)?;
        }
        Ok(())
    }

    /// Clears the columns of the pivots of the rows `by` in the rows `targets`. The former are the latest to be reduced.
    fn clear(&mut self, targets: Range<usize>, by: Range<usize>) -> Result<()> {
        let bytes = 8 * self.matrix.rows() * self.matrix.words();
        // A tile's copy and Strassen's sums take under a fifth of the matrix.
        let tile = LEAST_TILE.max(1 << (bytes.max(1).ilog2() / 2));
        for part in parts(if targets.is_empty() { 0 } else { by.len() }, tile, 64) {
            self.clear_by_few(targets.clone(), by.start + part.start..by.start + part.end, tile)?;
        }
        Ok(())
    }

    fn clear_by_few(&mut self, targets: Range<usize>, by: Range<usize>, tile: usize) -> Result<()> {
        let (pivots, all) = (&self.pivots[by.clone()], self.matrix.words());
        let start = pivots[0] / 64;
        // Up to here, the rows to add are zero but for their pivots.
        let skipped =
            start + self.taken[start..].iter().take_while(|&&word| word == u64::MAX).count();
        let end = end_of(self.matrix.view().part(by.clone(), 0..all), skipped);
        let own = start..start + by.len() / 64;
        let is_in_place =
            64 * own.len() == by.len() && pivots[by.len() - 1] < 64 * own.end && own.end <= skipped;
        let gather = (!is_in_place).then(|| Gather::new(pivots)).transpose()?;
        let (mut targets, by) = apart(self.matrix.whole(), targets, by);
        let by = by.view().part(0..by.rows(), skipped..end);
        self.work[1] = self.work[1]
            .max(self.work[0] + (targets.rows() * by.rows()) as f64 * by.words() as f64);
        for rows in parts(targets.rows(), tile, 1) {
            self.context.check_cancelled()?;
            let (count, mut rows) = (rows.len(), targets.part(rows, 0..end));
            let mut copy = None;
            if let Some(gather) = gather.as_ref().filter(|_| by.words() > 0) {
                let copy = copy.insert(room(&mut self.copy, count, by.rows().div_ceil(64))?);
                (0..count).for_each(|row| gather.pick(rows.row(row), copy.row(row)));
            }
            let [mut left, mut right] = rows.split_words(skipped);
            for words in parts(by.words(), tile / 64, 8) {
                let a = copy
                    .as_ref()
                    .map_or_else(|| left.view().part(0..count, own.clone()), ViewMut::view);
                let b = by.part(0..by.rows(), words.clone());
                Product { c: right.part(0..count, words), a, b }.run(self.context)?;
                self.work[0] += (count * b.rows()) as f64 * b.words() as f64;
                (self.progress)(self.work[0] / self.work[1] * 0.99);
            }
            match &gather {
                Some(gather) => (0..count).for_each(|row| gather.clear(left.row(row), skipped)),
                None => left.part(0..count, own.clone()).set_zero(),
            }
        }
        Ok(())
    }
}

/// Two ranges of rows that do not overlap.
fn apart(all: ViewMut, first: Range<usize>, second: Range<usize>) -> (ViewMut, ViewMut) {
    if first.start > second.start {
        let (second, first) = apart(all, second, first);
        return (first, second);
    }
    let [upper, lower] = all.split_rows(second.start);
    (upper.into_rows(first), lower.into_rows(0..second.len()))
}

/// Puts rows in the order of their pivots.
pub(super) fn sort_rows(mut rows: ViewMut, pivots: &mut [usize]) -> Result<()> {
    if pivots.is_sorted() {
        return Ok(());
    }
    let mut sorted = memory::listed(pivots.iter().copied())?;
    sorted.sort_unstable();
    for row in 0..pivots.len() {
        while pivots[row] != sorted[row] {
            let place = sorted.partition_point(|&pivot| pivot < pivots[row]);
            rows.swap_rows(row, place);
            pivots.swap(row, place);
        }
    }
    Ok(())
}
