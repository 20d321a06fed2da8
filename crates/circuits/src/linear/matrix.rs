//! A small matrix over GF(2).

use multanf::{Error, Result, linear};
use std::fmt;

/// A matrix over GF(2), which maps one input for each column to one output for each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub(super) rows: Vec<Vec<bool>>,
    columns: usize,
}

impl Matrix {
    /// Returns the matrix whose entry at row i and column j is `entry(i, j)`.
    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> bool,
    ) -> Self {
        Self {
            rows: (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect(),
            columns,
        }
    }

    /// Reads a matrix in any form that [`multanf::text::read_matrix`] does, such as rows of 0 and 1.
    ///
    /// # Errors
    /// If that reader refuses the text, or the matrix has no entries.
    pub fn read(input: impl std::io::Read) -> Result<Self> {
        Self::try_from(&multanf::text::read_matrix(input)?)
    }

    /// Returns the number of rows.
    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// Returns the number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Returns the entry at a row and a column; `false` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> bool {
        self.rows.get(row).and_then(|row| row.get(column)) == Some(&true)
    }

    pub(super) fn transposed(&self) -> Self {
        Self::from_fn(self.columns, self.rows(), |i, j| self.rows[j][i])
    }
}

/// Copies one of the library's matrices. It fails if that has no entries, or if memory runs out.
impl TryFrom<&linear::Matrix> for Matrix {
    type Error = Error;

    fn try_from(matrix: &linear::Matrix) -> Result<Self> {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        if rows == 0 || columns == 0 {
            return Err(Error::Invalid(format!("a {rows} × {columns} matrix has no entries")));
        }
        multanf::internal::check_room(rows.saturating_mul(columns.saturating_add(64)))?;
        Ok(Self::from_fn(rows, columns, |row, column| matrix.get(row, column) == Ok(true)))
    }
}

/// One row a line.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.rows.iter().try_for_each(|row| {
            writeln!(f, "{}", String::from_iter(row.iter().map(|&bit| if bit { '1' } else { '0' })))
        })
    }
}
