//! The methods of `Matrix` that take, move and change its blocks, rows and columns.

use super::matrix::Matrix;
use super::packed::{Packed, check_place};
use crate::base::error::{Error, Result};
use std::ops::Range;

impl Packed<'_> {
    /// Returns a new matrix of some of its rows and columns. Fails if memory runs out.
    pub fn block(self, rows: Range<usize>, columns: Range<usize>) -> Result<Matrix> {
        self.check_block(&rows, &columns)?;
        let mut block = Matrix::zero(rows.len(), columns.len())?;
        block.packed_mut().copy_block((0, 0), self, rows, columns).map(|()| block)
    }
}

impl Matrix {
    /// Returns a copy of some rows and columns. Fails if they are not all within the matrix.
    ///
    /// ```
    /// # use multanf::linear::Matrix;
    /// let a = Matrix::from_rows(&[[1, 1, 0], [0, 1, 1]])?;
    /// assert_eq!(a.block(0..2, 1..3)?.to_string(), "10\n11");
    /// # Ok::<(), multanf::Error>(())
    /// ```
    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Result<Self> {
        self.packed().block(rows, columns)
    }

    /// Copies some rows and columns of `from` into this matrix. `at` is the row and the column where the first
    /// entry lands. All other entries stay as they are. Fails if the block does not fit in either matrix.
    pub fn copy_block(
        &mut self,
        at: (usize, usize),
        from: &Self,
        rows: Range<usize>,
        columns: Range<usize>,
    ) -> Result<()> {
        self.packed_mut().copy_block(at, from.packed(), rows, columns)
    }

    /// Returns a copy of the listed rows, in the list's order. A row may be listed more than once. Fails if one
    /// does not exist.
    pub fn select_rows(&self, rows: &[usize]) -> Result<Self> {
        rows.iter()
            .try_for_each(|&row| check_place(self.packed().shape(), "row", row, self.rows()))?;
        self.chosen_rows(rows.iter().copied())
    }

    /// Returns a copy of the listed columns, in the list's order. A column may be listed more than once. Fails if
    /// one does not exist.
    pub fn select_columns(&self, columns: &[usize]) -> Result<Self> {
        let shape = self.packed().shape();
        columns
            .iter()
            .try_for_each(|&column| check_place(shape, "column", column, self.columns()))?;
        let mut selected = Self::zero(self.rows(), columns.len())?;
        selected.packed_mut().choose_columns(Some(self.packed()), columns).map(|()| selected)
    }

    /// Returns a new matrix with `right` to the right of this one. Fails unless they have equally many rows.
    pub fn join(&self, right: &Self) -> Result<Self> {
        self.check_fit("join", right, self.rows() == right.rows())?;
        self.with_second(right, (0, self.columns()))
    }

    /// Returns a new matrix with `below` under this one. Fails unless they have equally many columns.
    pub fn stack(&self, below: &Self) -> Result<Self> {
        self.check_fit("stack", below, self.columns() == below.columns())?;
        self.with_second(below, (self.rows(), 0))
    }

    /// A new matrix that starts with this one, and ends with `second` from the row and column `at` on.
    fn with_second(&self, second: &Self, at: (usize, usize)) -> Result<Self> {
        let size = at.0.checked_add(second.rows()).zip(at.1.checked_add(second.columns()));
        let (rows, columns) = size.ok_or(Error::OutOfMemory { bytes: usize::MAX })?;
        let mut both = Self::zero(rows, columns)?;
        both.packed_mut().set_block((0, 0), self.packed())?;
        both.packed_mut().set_block(at, second.packed()).map(|()| both)
    }

    /// Adds row `from` to row `to`. If they are the same row, it becomes zero. Fails if either does not exist.
    #[inline]
    pub fn add_row(&mut self, to: usize, from: usize) -> Result<()> {
        self.packed_mut().add_row(to, from)
    }

    /// Exchanges two rows. Fails if either does not exist.
    #[inline]
    pub fn swap_rows(&mut self, a: usize, b: usize) -> Result<()> {
        self.packed_mut().swap_rows(a, b)
    }

    /// Makes a row zero. Fails if it does not exist.
    #[inline]
    pub fn clear_row(&mut self, row: usize) -> Result<()> {
        self.packed_mut().clear_row(row)
    }

    /// Exchanges two columns. Fails if either does not exist.
    pub fn swap_columns(&mut self, a: usize, b: usize) -> Result<()> {
        self.packed_mut().swap_columns(a, b)
    }

    /// Rearranges the columns in place, so that column j becomes what column `order[j]` was.
    ///
    /// # Errors
    /// If `order` does not have each column exactly once. The matrix then stays as it was.
    pub fn permute_columns(&mut self, order: &[usize]) -> Result<()> {
        self.packed_mut().permute_columns(order)
    }

    /// Makes every entry zero.
    pub fn set_zero(&mut self) {
        self.packed_mut().set_zero();
    }

    /// Makes the main diagonal 1, and all other entries 0. The matrix need not be square.
    pub fn set_identity(&mut self) {
        self.packed_mut().set_identity();
    }

    /// Returns whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.packed().is_zero()
    }
}
