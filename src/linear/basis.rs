//! A row space that grows.

use super::eliminate::{Elimination, sort_rows};
use super::matrix::Matrix;
use super::packed::{check_row, clear_stray_bits};
use super::systems::free_columns;
use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::context::Context;
use crate::kernel::matrix::ViewMut;

/// The reduced basis of the rows that it has been given, one at a time or many. They are packed as a [`Matrix`]'s are.
///
/// ```
/// let mut basis = multanf::linear::Basis::new(3)?;
/// assert!(basis.insert(&[0b011])? && basis.insert(&[0b110])? && !basis.insert(&[0b101])?);
/// assert_eq!((basis.rank(), basis.is_full()), (2, false));
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Basis {
    /// In reduced echelon form, but for their order.
    rows: Matrix,
    /// The first column of each.
    pivots: Vec<usize>,
    /// The rows in the order of their pivots.
    order: Vec<usize>,
    /// The pivots as bits.
    taken: Vec<u64>,
}

/// `row ^= other`, from a word on.
#[inline(always)]
fn add(row: &mut [u64], other: &[u64], from: usize) {
    row[from..].iter_mut().zip(&other[from..]).for_each(|(word, other)| *word ^= other);
}

impl Basis {
    /// Returns an empty basis for rows of `columns` bits. Fails if memory runs out.
    pub fn new(columns: usize) -> Result<Self> {
        let taken = Matrix::zero(1, columns)?.words;
        Ok(Self { rows: Matrix::zero(0, columns)?, pivots: Vec::new(), order: Vec::new(), taken })
    }

    /// Returns the number of columns.
    pub fn columns(&self) -> usize {
        self.rows.columns()
    }

    /// Returns the number of independent rows.
    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Returns whether it spans every row, so that no further one can be new.
    pub fn is_full(&self) -> bool {
        self.rank() == self.columns()
    }

    /// Returns the pivot column of each row of [`Self::to_matrix`].
    pub fn pivots(&self) -> impl ExactSizeIterator<Item = usize> {
        self.order.iter().map(|&row| self.pivots[row])
    }

    /// Returns the basis in reduced echelon form. Fails if memory runs out.
    pub fn to_matrix(&self) -> Result<Matrix> {
        let mut matrix = Matrix::zero(self.rank(), self.columns())?;
        for (place, &row) in self.order.iter().enumerate() {
            matrix.row_mut(place).copy_from_slice(self.rows.view().row(row));
        }
        Ok(matrix)
    }

    /// As [`Self::to_matrix`], in the basis's own memory.
    pub(crate) fn into_matrix(mut self) -> Result<Matrix> {
        sort_rows(self.rows.view_mut(), &mut self.pivots).map(|()| self.rows)
    }

    /// Reduces a packed row in place, by adding the rows of the basis that clear its pivot columns. It becomes zero
    /// exactly when the basis spans it. Fails if the row has the wrong number of words.
    pub fn reduce(&self, row: &mut [u64]) -> Result<()> {
        check_row(row, self.columns())?;
        let (rows, words) = (self.rows.view(), row.len());
        clear_stray_bits(&mut ViewMut::new(row, 1, words, words), self.columns());
        // In the words that are all pivots, a row of the basis has only its own.
        let (full, mut before) =
            (self.taken.iter().take_while(|&&word| word == u64::MAX).count(), 0);
        vectorised!({
            for (word, &taken) in self.taken.iter().enumerate() {
                for at in bits::ones_of(row[word] & taken) {
                    let place = before + (taken & !(u64::MAX << at)).count_ones() as usize;
                    add(row, rows.row(self.order[place]), word.max(full));
                }
                row[word] &= !taken;
                before += taken.count_ones() as usize;
            }
        });
        Ok(())
    }

    /// Adds a packed row to the basis, and returns whether it was independent of the earlier ones. Fails if the row
    /// has the wrong number of words, or if memory runs out.
    pub fn insert(&mut self, row: &[u64]) -> Result<bool> {
        let mut row = memory::listed(row.iter().copied())?;
        self.reduce(&mut row)?;
        let Some(pivot) = bits::ones(&row).next() else { return Ok(false) };
        self.reserve(1)?;
        let place = self.order.partition_point(|&row| self.pivots[row] < pivot as usize);
        let (mut rows, earlier, new) = (self.rows.view_mut(), &self.order[..place], &row[..]);
        vectorised!({
            for &row in earlier {
                if bits::get(rows.row(row), pivot) {
                    add(rows.row(row), new, pivot as usize / 64);
                }
            }
        });
        self.order.insert(place, self.rank());
        self.pivots.push(pivot as usize);
        bits::flip(&mut self.taken, pivot);
        self.rows.words.extend(row);
        self.rows.rows += 1;
        Ok(true)
    }

    /// Adds all the rows of a matrix, and returns by how much the rank grew. For many rows this is several times as
    /// fast as [`Self::insert`].
    ///
    /// # Errors
    /// If it is cancelled, the basis stays as it was. If memory runs out, it may be left empty.
    pub fn extend(&mut self, rows: Matrix, context: &Context) -> Result<usize> {
        self.extend_with_progress(rows, context, &mut |_| ())
    }

    pub(crate) fn extend_with_progress(
        &mut self,
        rows: Matrix,
        context: &Context,
        progress: &mut dyn FnMut(f64),
    ) -> Result<usize> {
        self.rows.check_fit("stack", &rows, self.columns() == rows.columns())?;
        let (earlier, count) = (self.rank(), rows.rows());
        if count == 0 || self.is_full() {
            return Ok(0);
        }
        memory::reserve(&mut self.order, count.min(rows.columns()))?;
        if earlier == 0 {
            self.rows = rows;
        } else {
            self.reserve(count)?;
            self.rows.words.extend(rows.words);
            self.rows.rows += count;
        }
        let mut kept = earlier;
        let outcome = self.absorb(&mut kept, context, progress);
        self.pivots.truncate(kept);
        self.rows.truncate(kept);
        self.index();
        outcome.map(|()| kept - earlier)
    }

    /// Reduces all its rows, of which the first `kept` have pivots. `kept` follows the rows that are then a basis.
    fn absorb(
        &mut self,
        kept: &mut usize,
        context: &Context,
        progress: &mut dyn FnMut(f64),
    ) -> Result<()> {
        let (earlier, columns, to_the_end) = (*kept, self.columns(), context.uncancelled());
        sort_rows(self.rows.view_mut(), &mut self.pivots)?;
        let mut elimination =
            Elimination::new(self.rows.view_mut(), columns, &mut self.pivots, context, progress)?;
        elimination.reduce_later_rows()?;
        *kept = 0;
        elimination.reduce_earlier_rows(earlier, &to_the_end)?;
        *kept = self.rank();
        Ok(())
    }

    /// Makes `order` and `taken` agree with the pivots.
    fn index(&mut self) {
        self.order.clear();
        self.order.extend(0..self.pivots.len());
        self.order.sort_unstable_by_key(|&row| self.pivots[row]);
        self.taken.fill(0);
        self.pivots.iter().for_each(|&pivot| bits::flip(&mut self.taken, pivot as u64));
    }

    fn reserve(&mut self, more: usize) -> Result<()> {
        let (rows, columns) = (self.rank() + more, self.columns());
        let words = more * self.rows.row_words();
        memory::reserve(&mut self.rows.words, words)
            .map_err(|_| Error::MatrixTooLarge { rows, columns })?;
        memory::reserve(&mut self.pivots, 1).and_then(|()| memory::reserve(&mut self.order, 1))
    }

    /// A basis of the x that are orthogonal to all its rows, one at a time.
    pub(crate) fn kernel(&self) -> Result<impl ExactSizeIterator<Item = Result<Vec<u64>>>> {
        let free = free_columns(&memory::listed(self.pivots())?, self.columns())?;
        Ok(free.into_iter().map(|column| {
            let (mut x, rows) = (memory::filled(0, self.taken.len())?, self.rows.view());
            let ones = (0..self.rank()).filter(|&row| bits::get(rows.row(row), column as u64));
            ones.map(|row| self.pivots[row])
                .chain([column])
                .for_each(|one| bits::flip(&mut x, one as u64));
            Ok(x)
        }))
    }
}
