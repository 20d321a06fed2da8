//! Python's arrays of 0 and 1 as packed rows, and back.

use crate::arrays::{Words, new_array, reading};
use crate::calls::sharing::read;
use crate::classes::Matrix;
use crate::{Result, invalid};
use multanf::linear;
use pyo3::prelude::*;

/// What a helper makes of a value: some words, and a shape.
fn converted<T>(
    helper: &str,
    value: &Bound<PyAny>,
    make: impl FnOnce(&[u64], &[usize]) -> Result<T>,
) -> Result<T> {
    let helpers = value.py().import("multanf._entries")?;
    let (words, shape): (Bound<PyAny>, Vec<usize>) =
        helpers.call_method1(helper, (value,))?.extract()?;
    make(reading(&words)?.words()?, &shape)
}

/// Returns a matrix or rows of entries, or else a vector as one row; and whether it was a vector.
pub(crate) fn rows_or_vector(value: &Bound<PyAny>) -> Result<(linear::Matrix, bool)> {
    if let Ok(matrix) = value.cast::<Matrix>() {
        return Ok((read(matrix)?.0.try_clone()?, false));
    }
    converted("packed", value, |words, shape| {
        let (rows, columns) =
            if let &[rows, columns] = shape { (rows, columns) } else { (1, shape[0]) };
        Ok((
            linear::Matrix::from_words(words, rows, columns, columns.div_ceil(64))?,
            shape.len() == 1,
        ))
    })
}

pub(crate) fn rows(value: &Bound<PyAny>) -> Result<linear::Matrix> {
    match rows_or_vector(value)? {
        (matrix, false) => Ok(matrix),
        (empty, _) if empty.columns() == 0 => Ok(linear::Matrix::zero(0, 0)?),
        _ => Err(invalid("expected rows of 0 and 1, not a single one")),
    }
}

/// Calls `work` on a matrix or on rows of entries. A `Matrix` is not copied.
pub(crate) fn with_rows<T>(
    value: &Bound<PyAny>,
    work: impl FnOnce(&linear::Matrix) -> Result<T>,
) -> Result<T> {
    match value.cast::<Matrix>() {
        Ok(matrix) => work(&read(matrix)?.0),
        Err(_) => work(&rows(value)?),
    }
}

/// Packs a vector, which must have the given number of entries.
pub(crate) fn vector(value: &Bound<PyAny>, len: usize) -> Result<Vec<u64>> {
    match rows_or_vector(value)? {
        (row, true) if row.columns() == len => {
            Ok(multanf::internal::listed(row.words().iter().copied())?)
        }
        (row, true) => Err(invalid(format!("expected {len} entries, found {}", row.columns()))),
        _ => Err(invalid(format!("expected one row of {len} entries, not several"))),
    }
}

pub(crate) fn from_words(words: &Bound<PyAny>, columns: usize) -> Result<linear::Matrix> {
    converted("word_rows", words, |words, shape| {
        Ok(linear::Matrix::from_words(words, shape[0], columns, shape[1])?)
    })
}

fn copied<'py>(py: Python<'py>, words: &[u64]) -> Result<Bound<'py, PyAny>> {
    let fill = |out: &mut [u64]| {
        out.copy_from_slice(words);
        Ok(())
    };
    new_array(py, words.len(), fill).map(Bound::into_any)
}

fn unpacked<'py>(words: Bound<'py, PyAny>, columns: usize) -> Result<Bound<'py, PyAny>> {
    Ok(words.py().import("multanf._entries")?.call_method1("unpacked", (words, columns))?)
}

pub(crate) fn to_words<'py>(py: Python<'py>, matrix: &linear::Matrix) -> Result<Bound<'py, PyAny>> {
    Ok(copied(py, matrix.words())?.call_method1("reshape", (matrix.rows(), matrix.row_words()))?)
}

pub(crate) fn to_array<'py>(py: Python<'py>, matrix: &linear::Matrix) -> Result<Bound<'py, PyAny>> {
    unpacked(to_words(py, matrix)?, matrix.columns())
}

pub(crate) fn to_vector<'py>(
    py: Python<'py>,
    words: &[u64],
    len: usize,
) -> Result<Bound<'py, PyAny>> {
    unpacked(copied(py, words)?, len)
}
