//! Changing packed rows where they lie: blocks, rows and columns. `Matrix` and the C interface both call these.

use super::packed::{Packed, check_place, check_rows, clear_stray_bits, last_word_mask};
use super::product::{Product, parts};
use super::transpose::transpose;
use crate::base::cancel::Cancel;
use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::context::Context;
use crate::kernel::matrix::{View, ViewMut};
use std::ops::Range;

/// Columns are rearranged in strips of this many rows, which is a cache line of each transposed row.
const STRIP_ROWS: usize = 512;

/// Packed rows that are changed where they lie. Each method checks its arguments before it writes anything.
pub struct PackedMut<'a> {
    pub(super) view: ViewMut<'a>,
    pub(super) columns: usize,
}

/// Replaces `len` bits of a word from bit `at` on by those of a row from bit `start` on. `len` is from 1 to 64.
#[inline(always)]
fn copy_within_word(word: &mut u64, at: usize, from: &[u64], start: usize, len: usize) {
    let (first, last, shift) = (from[start / 64], from[(start + len - 1) / 64], start % 64);
    let mask = u64::MAX >> (64 - len) << at;
    *word = *word & !mask | (first >> shift | last << 1 << (63 - shift)) << at & mask;
}

/// Replaces the bits of a row from bit `at` on by a range of another row's.
#[inline(always)]
fn copy_bits(to: &mut [u64], at: usize, from: &[u64], range: Range<usize>) {
    let head = range.len().min(at.wrapping_neg() % 64);
    if head > 0 {
        copy_within_word(&mut to[at / 64], at % 64, from, range.start, head);
    }
    let (start, len) = (range.start + head, range.len() - head);
    let (whole, after) = to[at.div_ceil(64)..].split_at_mut(len / 64);
    let (words, shift) = (&from[start / 64..], start % 64);
    if shift == 0 {
        whole.iter_mut().zip(words).for_each(|(to, from)| *to = *from);
    } else if len >= 64 {
        let pairs = words.iter().zip(&words[1..]);
        whole
            .iter_mut()
            .zip(pairs)
            .for_each(|(to, (low, high))| *to = low >> shift | high << (64 - shift));
    }
    if len % 64 > 0 {
        copy_within_word(&mut after[0], 0, from, range.end - len % 64, len % 64);
    }
}

impl<'a> PackedMut<'a> {
    /// Borrows packed rows, which are laid out as for [`eliminate`](super::eliminate()).
    #[inline]
    pub fn new(words: &'a mut [u64], [rows, columns, stride]: [usize; 3]) -> Result<Self> {
        check_rows(words.len(), rows, columns, stride)?;
        Ok(Self { view: ViewMut::new(words, rows, columns.div_ceil(64), stride), columns })
    }

    /// Returns the numbers of rows and of columns.
    #[inline]
    pub fn shape(&self) -> [usize; 2] {
        [self.view.rows(), self.columns]
    }

    /// Copies some rows and columns of `from` so that the first of them lands on `row` and `column`.
    pub fn copy_block(
        &mut self,
        (row, column): (usize, usize),
        from: Packed,
        rows: Range<usize>,
        columns: Range<usize>,
    ) -> Result<()> {
        from.check_block(&rows, &columns)?;
        let target =
            (row..row.saturating_add(rows.len()), column..column.saturating_add(columns.len()));
        Packed { view: self.view.view(), columns: self.columns }
            .check_block(&target.0, &target.1)?;
        if columns.is_empty() {
            return Ok(());
        }
        let mut to = self.view.whole();
        vectorised!({
            for (to_row, from_row) in target.0.zip(rows) {
                copy_bits(to.row(to_row), column, from.view.row(from_row), columns.clone());
            }
        });
        Ok(())
    }

    /// Copies all of `from` so that its first entry lands on the row and column `at`.
    pub fn set_block(&mut self, at: (usize, usize), from: Packed) -> Result<()> {
        self.copy_block(at, from, 0..from.view.rows(), 0..from.columns)
    }

    /// Clears the bits beyond the last column.
    #[inline]
    pub fn clear_stray_bits(&mut self) {
        clear_stray_bits(&mut self.view, self.columns);
    }

    /// Sets the matrix to `a + b`, or to `self + b` if there is no `a`. All must have its shape.
    #[inline]
    pub fn set_sum(&mut self, a: Option<Packed>, b: Packed) {
        assert!(a.iter().chain([&b]).all(|operand| operand.shape() == self.shape()));
        match a {
            Some(a) => self.view.set_sum(a.view, b.view),
            None => self.view.add(b.view),
        }
        self.clear_stray_bits();
    }

    /// Adds `a * b`.
    pub fn add_product(&mut self, a: Packed, b: Packed, context: &Context) -> Result<()> {
        let ([rows, inner], [b_rows, columns], own) = (a.shape(), b.shape(), self.shape());
        let fault = if inner != b_rows {
            format!("cannot multiply matrices of {rows} × {inner} and {b_rows} × {columns}")
        } else if own != [rows, columns] {
            format!(
                "cannot add a product of {rows} × {columns} to a matrix of {} × {}",
                own[0], own[1]
            )
        } else {
            let outcome = Product { c: self.view.whole(), a: a.view, b: b.view }.run(context);
            self.clear_stray_bits();
            return outcome;
        };
        Err(Error::Invalid(fault))
    }

    /// Adds row `from` to row `to`. If they are the same row, it becomes zero.
    #[inline]
    pub fn add_row(&mut self, to: usize, from: usize) -> Result<()> {
        check_place(self.shape(), "row", to.max(from), self.view.rows())?;
        if to == from {
            return self.clear_row(to);
        }
        let [upper, lower] = self.view.two_rows(to.min(from), to.max(from));
        let (to, from) = if to < from { (upper, lower) } else { (lower, upper) };
        crate::kernel::flat::xor(to, from);
        if let Some(last) = to.last_mut().filter(|_| !self.columns.is_multiple_of(64)) {
            *last &= last_word_mask(self.columns);
        }
        Ok(())
    }

    /// Exchanges two rows.
    #[inline]
    pub fn swap_rows(&mut self, a: usize, b: usize) -> Result<()> {
        check_place(self.shape(), "row", a.max(b), self.view.rows())?;
        let mut rows = self.view.whole();
        vectorised!({ rows.swap_rows(a, b) });
        Ok(())
    }

    /// Makes a row zero.
    #[inline]
    pub fn clear_row(&mut self, row: usize) -> Result<()> {
        check_place(self.shape(), "row", row, self.view.rows()).map(|()| self.view.row(row).fill(0))
    }

    /// Makes every entry zero.
    pub fn set_zero(&mut self) {
        self.view.set_zero();
    }

    /// Makes the main diagonal 1, and all other entries 0.
    pub fn set_identity(&mut self) {
        self.set_zero();
        (0..self.view.rows().min(self.columns))
            .for_each(|i| bits::flip(self.view.row(i), i as u64));
    }

    /// Exchanges two columns.
    pub fn swap_columns(&mut self, a: usize, b: usize) -> Result<()> {
        check_place(self.shape(), "column", a.max(b), self.columns)?;
        for row in 0..self.view.rows() {
            let row = self.view.row(row);
            let differ = (row[a / 64] >> (a % 64) ^ row[b / 64] >> (b % 64)) & 1;
            row[a / 64] ^= differ << (a % 64);
            row[b / 64] ^= differ << (b % 64);
        }
        Ok(())
    }

    /// Makes column j what column `order[j]` was. `order` must have each column once.
    pub fn permute_columns(&mut self, order: &[usize]) -> Result<()> {
        if order.len() != self.columns {
            let (columns, found) = (self.columns, order.len());
            return Err(Error::Invalid(format!(
                "a permutation of {columns} columns cannot have {found} entries"
            )));
        }
        let mut seen = memory::filled(false, self.columns)?;
        for &column in order {
            check_place(self.shape(), "column", column, self.columns)?;
            if std::mem::replace(&mut seen[column], true) {
                return Err(Error::Invalid(format!("column {column} is in the permutation twice")));
            }
        }
        self.choose_columns(None, order)
    }

    /// Makes column j a copy of column `chosen[j]` of `from`, or of its own former self. Those columns must exist.
    ///
    /// A transposed strip of rows has a row for each column, so whole words move instead of single bits.
    pub(super) fn choose_columns(&mut self, from: Option<Packed>, chosen: &[usize]) -> Result<()> {
        let rows = if chosen.is_empty() { 0 } else { self.view.rows() };
        let (columns, stride) =
            (from.map_or(self.columns, |from| from.columns), rows.min(STRIP_ROWS).div_ceil(64));
        let mut all = memory::filled(0, columns.saturating_mul(stride))?;
        let mut picked = memory::filled(0, chosen.len() * stride)?;
        for strip in parts(rows, STRIP_ROWS, STRIP_ROWS) {
            let (source, words) =
                (from.map_or(self.view.view(), |from| from.view), strip.len().div_ceil(64));
            transpose(
                ViewMut::new(&mut all, columns, words, stride),
                source.part(strip.clone(), 0..source.words()),
                &Cancel::NEVER,
            )?;
            for (place, column) in picked.chunks_exact_mut(stride).zip(chosen) {
                place.copy_from_slice(&all[column * stride..][..stride]);
            }
            let target = self.view.part(strip, 0..self.columns.div_ceil(64));
            transpose(target, View::new(&picked, chosen.len(), words, stride), &Cancel::NEVER)?;
        }
        Ok(())
    }
}
