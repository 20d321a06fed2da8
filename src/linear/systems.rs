//! What elimination tells of a matrix: its rank, its kernel, and the solutions of its systems.

use super::eliminate::Elimination;
use super::gather::Gather;
use super::matrix::Matrix;
use super::packed::{self, Form, check_row};
use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::context::Context;

/// The columns that are not among some ascending pivots.
pub(super) fn free_columns(pivots: &[usize], columns: usize) -> Result<Vec<usize>> {
    let mut free = memory::with_capacity(columns - pivots.len())?;
    let starts = std::iter::once(0).chain(pivots.iter().map(|pivot| pivot + 1));
    starts.zip(pivots.iter().chain([&columns])).for_each(|(start, &end)| free.extend(start..end));
    Ok(free)
}

impl Matrix {
    /// Brings the matrix to echelon form in its own memory. Returns the rows that are not zero, and the pivot
    /// column of each. Fails if memory runs out.
    pub fn into_echelon(self, form: Form, context: &Context) -> Result<(Self, Vec<usize>)> {
        self.into_echelon_with_progress(form, context, |_| ())
    }

    /// Works as [`Self::into_echelon`] does, and tells `progress` the fraction of the work that is done.
    pub fn into_echelon_with_progress(
        mut self,
        form: Form,
        context: &Context,
        progress: impl FnMut(f64),
    ) -> Result<(Self, Vec<usize>)> {
        let layout = [self.rows, self.columns(), self.row_words()];
        let pivots = packed::eliminate(&mut self.words, layout, form, context, progress)?;
        self.truncate(pivots.len());
        if self.words.len() < self.words.capacity() / 2 {
            self.words.shrink_to_fit();
        }
        Ok((self, pivots))
    }

    /// Returns its reduced echelon form, without the zero rows. Fails if memory runs out.
    pub fn echelon(&self, context: &Context) -> Result<Self> {
        Ok(self.try_clone()?.into_echelon(Form::Reduced, context)?.0)
    }

    /// Returns the pivot columns of the echelon form, in ascending order. Fails if memory runs out.
    pub fn pivots(&self, context: &Context) -> Result<Vec<usize>> {
        Ok(self.try_clone()?.into_echelon(Form::Echelon, context)?.1)
    }

    /// Returns the rank. Fails if memory runs out.
    pub fn rank(&self, context: &Context) -> Result<usize> {
        // A tall matrix is done once its rank is full, and a wide one is not.
        let tall = if self.columns() / 2 > self.rows {
            self.transpose_with(context)
        } else {
            self.try_clone()
        };
        Ok(tall?.into_echelon(Form::Echelon, context)?.1.len())
    }

    /// Returns a matrix whose rows are a basis of the null space, the x with `self * x = 0`. Each row has a one in
    /// exactly one column that is no pivot. Fails if memory runs out.
    pub fn kernel(&self, context: &Context) -> Result<Self> {
        let (reduced, pivots) = self.try_clone()?.into_echelon(Form::Reduced, context)?;
        Self::kernel_of(reduced, &pivots, self.columns(), context)
    }

    /// The kernel of the first `columns` columns of a matrix in reduced echelon form, which hold all its pivots.
    fn kernel_of(
        reduced: Self,
        pivots: &[usize],
        columns: usize,
        context: &Context,
    ) -> Result<Self> {
        let mut by_columns = Self::zero(columns, columns - pivots.len())?;
        let free = free_columns(pivots, columns)?;
        let gather = Gather::new(&free)?;
        for (row, &pivot) in pivots.iter().enumerate() {
            gather.pick(reduced.view().row(row), by_columns.row_mut(pivot));
        }
        (0..).zip(free).for_each(|(i, column)| bits::flip(by_columns.row_mut(column), i));
        drop(reduced);
        by_columns.transpose_with(context)
    }

    /// Returns one x with `self * x = b`, or `None` if there is none. Both vectors are packed, and x is zero
    /// outside the pivot columns. Fails if `b` has the wrong number of words.
    pub fn solve(&self, b: &[u64], context: &Context) -> Result<Option<Vec<u64>>> {
        check_row(b, self.rows)?;
        let column = Self::from_words(b, 1, self.rows, b.len())?.transpose()?;
        self.solve_many(&column, context)?.map(|x| Ok(x.transpose()?.words)).transpose()
    }

    /// Returns all the x with `self * x = b`, from a single elimination: the x that [`Self::solve`] gives, and the
    /// [`Self::kernel`]. Adding any of the kernel's rows to x gives another solution. It returns `None` and fails
    /// as [`Self::solve`] does.
    pub fn solve_with_kernel(
        &self,
        b: &[u64],
        context: &Context,
    ) -> Result<Option<(Vec<u64>, Self)>> {
        check_row(b, self.rows)?;
        let (side, columns) =
            (Self::from_words(b, 1, self.rows, b.len())?.transpose()?, self.columns());
        let (reduced, pivots) = self.join(&side)?.into_echelon(Form::Reduced, context)?;
        if pivots.last() == Some(&columns) {
            return Ok(None);
        }
        let mut x = memory::filled(0, self.row_words())?;
        for (row, &pivot) in pivots.iter().enumerate() {
            x[pivot / 64] |=
                u64::from(bits::get(reduced.view().row(row), columns as u64)) << (pivot % 64);
        }
        Ok(Some((x, Self::kernel_of(reduced, &pivots, columns, context)?)))
    }

    /// Returns one X with `self * X = b`, or `None` if some column of `b` has no solution. Fails unless both have
    /// equally many rows.
    pub fn solve_many(&self, b: &Self, context: &Context) -> Result<Option<Self>> {
        self.check_fit("solve with", b, self.rows == b.rows)?;
        Ok(self.solution(b, context)?.ok())
    }

    /// Returns the inverse.
    ///
    /// # Errors
    /// [`Error::Singular`] if it has none, and [`Error::Invalid`] if it is not square.
    pub fn inverse(&self, context: &Context) -> Result<Self> {
        let size = self.rows;
        if size != self.columns() {
            return Err(Error::Invalid(format!(
                "a {} matrix is not square, and has no inverse",
                self.shape()
            )));
        }
        self.solution(&Self::identity(size)?, context)?
            .map_err(|rank| Error::Singular { size, rank })
    }

    /// [`Self::solve_many`], or else its own rank.
    fn solution(&self, b: &Self, context: &Context) -> Result<Result<Self, usize>> {
        let (words, mut pivots) = (self.row_words(), Vec::new());
        let mut x = Self::zero(self.columns(), b.columns())?;
        if self.rows == 0 || b.columns() == 0 {
            return Ok(Ok(x));
        }
        context.check_cancelled()?;
        let mut both = Self::zero(self.rows, 64 * (words + b.row_words()))?;
        for (mut side, from) in both.view_mut().split_words(words).into_iter().zip([self, b]) {
            context.check_cancelled()?;
            side.copy(from.view());
        }
        let columns = both.columns();
        Elimination::new(both.view_mut(), columns, &mut pivots, context, &mut |_| ())?
            .run(words, true)?;
        if both.words[pivots.len() * both.row_words()..].iter().any(|&word| word != 0) {
            return Ok(Err(pivots.len()));
        }
        for (row, pivot) in pivots.into_iter().enumerate() {
            x.row_mut(pivot).copy_from_slice(&both.view().row(row)[words..]);
        }
        Ok(Ok(x))
    }
}
