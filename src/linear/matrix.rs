//! The matrix: making one, its entries and rows, and its arithmetic.

use super::edit::PackedMut;
use super::packed::{Packed, check_place, check_row, check_rows, clear_stray_bits};
use super::product::Product;
use super::transpose::transpose;
use crate::base::bits;
use crate::base::buffer::untouched_vec;
use crate::base::cancel::Cancel;
use crate::base::error::{Error, Result, or_panic};
use crate::context::Context;
use crate::kernel::flat;
use crate::kernel::matrix::{View, ViewMut};
use std::fmt;
use std::ops::{Add, Mul};

/// A matrix over GF(2), of any shape.
///
/// A row or a vector is *packed*: entry c is bit `c % 64` of word `c / 64`. Bits beyond the last entry never
/// count, and come back as zero.
///
/// # Errors
/// Any method that makes a matrix gives [`Error::MatrixTooLarge`] if that does not fit in memory. A place
/// outside the matrix, or shapes that do not fit each other, are an [`Error::Invalid`] that gives them.
///
/// # Panics
/// Operators panic where their `try_` forms return an error.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix {
    /// The rows, with no gap between them.
    pub(super) words: Vec<u64>,
    pub(super) rows: usize,
    columns: usize,
}

impl Matrix {
    /// Returns the zero matrix. Fails if memory runs out.
    pub fn zero(rows: usize, columns: usize) -> Result<Self> {
        let words = untouched_vec(rows.saturating_mul(columns.div_ceil(64)));
        Ok(Self {
            words: words.map_err(|_| Error::MatrixTooLarge { rows, columns })?,
            rows,
            columns,
        })
    }

    /// Returns the identity matrix. Fails if memory runs out.
    pub fn identity(size: usize) -> Result<Self> {
        let mut identity = Self::zero(size, size)?;
        (0..size).for_each(|i| bits::flip(identity.row_mut(i), i as u64));
        Ok(identity)
    }

    /// Returns a copy of packed rows that start `stride` words apart. Fails if `words` is too short for them, or if
    /// memory runs out.
    pub fn from_words(words: &[u64], rows: usize, columns: usize, stride: usize) -> Result<Self> {
        check_rows(words.len(), rows, columns, stride)?;
        let mut matrix = Self::zero(rows, columns)?;
        matrix.view_mut().copy(View::new(words, rows, columns.div_ceil(64), stride));
        clear_stray_bits(&mut matrix.view_mut(), columns);
        Ok(matrix)
    }

    /// Returns the matrix of some rows of 0 and 1. With no rows it has no columns. Fails if the rows differ in
    /// length, or have any other entry.
    pub fn from_rows(rows: &[impl AsRef<[u8]>]) -> Result<Self> {
        let columns = rows.first().map_or(0, |row| row.as_ref().len());
        let mut matrix = Self::zero(rows.len(), columns)?;
        for (row, entries) in rows.iter().enumerate() {
            matrix.set_entries(row, entries.as_ref())?;
        }
        Ok(matrix)
    }

    /// Returns the number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// Returns the number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Returns the number of words in a packed row.
    pub fn row_words(&self) -> usize {
        self.columns.div_ceil(64)
    }

    /// Returns the packed rows, with no gap between them.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// Writes the packed rows to `out`, `stride` words apart. The words between them stay as they are. Fails if
    /// `out` or the stride is too short.
    pub fn write_words(&self, out: &mut [u64], stride: usize) -> Result<()> {
        check_rows(out.len(), self.rows, self.columns, stride)?;
        ViewMut::new(out, self.rows, self.row_words(), stride).copy(self.view());
        Ok(())
    }

    /// Returns one packed row. Fails if there is no such row.
    pub fn row(&self, row: usize) -> Result<&[u64]> {
        self.check_place("row", row, self.rows).map(|()| self.view().row(row))
    }

    /// Replaces a row by a packed one. Fails if there is no such row, or if `words` has the wrong length.
    pub fn set_row(&mut self, row: usize, words: &[u64]) -> Result<()> {
        self.check_place("row", row, self.rows).and(check_row(words, self.columns))?;
        self.row_mut(row).copy_from_slice(words);
        let columns = self.columns;
        clear_stray_bits(&mut self.view_mut().into_rows(row..row + 1), columns);
        Ok(())
    }

    /// Returns the entries of a row, each 0 or 1. Fails if there is no such row.
    pub fn entries(&self, row: usize) -> Result<impl ExactSizeIterator<Item = u8>> {
        let words = self.row(row)?;
        Ok((0..self.columns).map(|column| bits::get(words, column as u64).into()))
    }

    /// Replaces a row by `entries`. Fails if there is no such row, or unless they are a 0 or a 1 for each column.
    pub fn set_entries(&mut self, row: usize, entries: &[u8]) -> Result<()> {
        self.check_place("row", row, self.rows)?;
        let (found, columns) = (entries.len(), self.columns);
        if found != columns {
            return Err(Error::Invalid(format!("row {row} has {found} entries, not {columns}")));
        }
        if entries.iter().fold(0, |any, entry| any | entry) > 1 {
            let column = entries.iter().take_while(|&&entry| entry <= 1).count();
            let entry = entries[column];
            return Err(Error::Invalid(format!(
                "row {row}, column {column}: {entry} is not 0 or 1"
            )));
        }
        let (eights, last) = entries.as_chunks();
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(self.row_mut(row));
        for (byte, &eight) in bytes.iter_mut().zip(eights) {
            *byte = bits::pack_bytes(eight);
        }
        if !last.is_empty() {
            bytes[eights.len()] = last.iter().rfold(0, |byte, entry| byte << 1 | entry);
        }
        Ok(())
    }

    /// Returns one entry. Fails if it is outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Result<bool> {
        let words = self.row(row)?;
        self.check_place("column", column, self.columns).map(|()| bits::get(words, column as u64))
    }

    /// Sets one entry. Fails if it is outside the matrix.
    pub fn set(&mut self, row: usize, column: usize, value: bool) -> Result<()> {
        if self.get(row, column)? != value {
            bits::flip(self.row_mut(row), column as u64);
        }
        Ok(())
    }

    /// Returns a copy. Fails if memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        Self::from_words(&self.words, self.rows, self.columns, self.row_words())
    }

    /// Returns the transpose. Fails if memory runs out.
    pub fn transpose(&self) -> Result<Self> {
        self.transposed(&Cancel::NEVER)
    }

    /// Works as [`Self::transpose`] does, and can be cancelled.
    pub fn transpose_with(&self, context: &Context) -> Result<Self> {
        self.transposed(context.cancel())
    }

    fn transposed(&self, cancel: &Cancel) -> Result<Self> {
        let mut transposed = Self::zero(self.columns, self.rows)?;
        transpose(transposed.view_mut(), self.view(), cancel).map(|()| transposed)
    }

    /// Returns `self + other`. Fails if the shapes differ, or if memory runs out.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.check_fit("add", other, (self.rows, self.columns) == (other.rows, other.columns))?;
        let mut sum = Self::zero(self.rows, self.columns)?;
        flat::sum(&mut sum.words, &self.words, &other.words);
        Ok(sum)
    }

    /// Returns `self * other`. Fails unless `other` has a row for each column of `self`, or if memory runs out.
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        self.check_fit("multiply", other, self.columns == other.rows)?;
        let mut product = Self::zero(self.rows, other.columns)?;
        Product { c: product.view_mut(), a: self.view(), b: other.view() }.run(context)?;
        Ok(product)
    }

    /// Adds `a * b` to this matrix. Unlike a product and then a sum, this needs no memory for the product.
    ///
    /// # Errors
    /// If the shapes do not fit each other. If it is cancelled, part of the product may have been added.
    pub fn add_product(&mut self, a: &Self, b: &Self, context: &Context) -> Result<()> {
        self.packed_mut().add_product(a.packed(), b.packed(), context)
    }

    /// Returns the product with a packed column vector. Fails if the vector has the wrong number of words.
    pub fn mul_vector(&self, vector: &[u64]) -> Result<Vec<u64>> {
        self.packed().mul_vector(vector)
    }

    #[inline]
    pub(super) fn packed(&self) -> Packed<'_> {
        Packed { view: self.view(), columns: self.columns }
    }

    #[inline]
    pub(super) fn packed_mut(&mut self) -> PackedMut<'_> {
        PackedMut { columns: self.columns, view: self.view_mut() }
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        View::new(&self.words, self.rows, self.row_words(), self.row_words())
    }

    #[inline]
    pub(crate) fn view_mut(&mut self) -> ViewMut<'_> {
        let words = self.row_words();
        ViewMut::new(&mut self.words, self.rows, words, words)
    }

    /// A row that exists, for a caller that sets no bit beyond the last column.
    #[inline]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [u64] {
        let words = self.row_words();
        &mut self.words[row * words..][..words]
    }

    /// Appends a row of zeros, and returns it for a caller that sets no bit beyond the last column.
    pub(crate) fn push_row(&mut self) -> Result<&mut [u64]> {
        let words = self.row_words();
        crate::base::memory::reserve(&mut self.words, words)?;
        self.words.resize(self.words.len() + words, 0);
        self.rows += 1;
        Ok(self.row_mut(self.rows - 1))
    }

    /// A matrix of some of its rows.
    pub(crate) fn chosen_rows(&self, rows: impl ExactSizeIterator<Item = usize>) -> Result<Self> {
        let mut chosen = Self::zero(rows.len(), self.columns)?;
        rows.enumerate()
            .for_each(|(place, row)| chosen.row_mut(place).copy_from_slice(self.view().row(row)));
        Ok(chosen)
    }

    /// Drops the rows from `rows` on.
    pub(crate) fn truncate(&mut self, rows: usize) {
        self.rows = self.rows.min(rows);
        self.words.truncate(self.rows * self.row_words());
    }

    pub(super) fn shape(&self) -> String {
        format!("{} × {}", self.rows, self.columns)
    }

    fn check_place(&self, kind: &str, place: usize, count: usize) -> Result<()> {
        check_place([self.rows, self.columns], kind, place, count)
    }

    pub(super) fn check_fit(&self, verb: &str, other: &Self, fits: bool) -> Result<()> {
        if fits {
            return Ok(());
        }
        let [own, others] = [self, other].map(Self::shape);
        Err(Error::Invalid(format!("cannot {verb} matrices of {own} and {others}")))
    }
}

#[doc(hidden)]
impl<'a> From<&'a Matrix> for Packed<'a> {
    #[inline]
    fn from(matrix: &'a Matrix) -> Self {
        matrix.packed()
    }
}

impl Add for &Matrix {
    type Output = Matrix;
    #[track_caller]
    fn add(self, other: Self) -> Matrix {
        or_panic(self.try_add(other))
    }
}

impl Mul for &Matrix {
    type Output = Matrix;
    #[track_caller]
    fn mul(self, other: Self) -> Matrix {
        or_panic(Context::shared().and_then(|context| self.try_mul(other, context)))
    }
}

/// A line of 0 and 1 for each row.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        (0..self.rows).try_for_each(|row| {
            f.write_str(if row == 0 { "" } else { "\n" })?;
            self.entries(row).into_iter().flatten().try_for_each(|entry| write!(f, "{entry}"))
        })
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "<{} matrix>", self.shape())?;
        if self.rows.max(self.columns) <= 128 { write!(f, "\n{self}") } else { Ok(()) }
    }
}
