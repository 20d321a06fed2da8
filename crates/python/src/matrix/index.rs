//! What square brackets get from a `Matrix` and set in it: entries, rows, columns and blocks.

use super::entries;
use crate::calls::sharing::{change, read};
use crate::classes::Matrix;
use crate::numbers::bit;
use crate::{Result, invalid};
use multanf::internal::{collect, listed};
use multanf::linear;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyIndexError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PySlice, PyTuple};
use std::ops::Range;

#[derive(Clone, Copy)]
pub(super) enum Axis {
    Rows,
    Columns,
}

/// The rows or the columns that an index picks.
enum Picked {
    One(usize),
    Run(Range<usize>),
    List(Vec<usize>),
}

impl Picked {
    fn run(&self) -> Option<Range<usize>> {
        match self {
            &Self::One(place) => Some(place..place + 1),
            Self::Run(run) => Some(run.clone()),
            Self::List(_) => None,
        }
    }

    fn len(&self) -> usize {
        match self {
            Self::One(_) => 1,
            Self::Run(run) => run.len(),
            Self::List(list) => list.len(),
        }
    }

    /// Returns the row or column that is picked at `position`.
    fn at(&self, position: usize) -> usize {
        match self {
            Self::One(place) => *place,
            Self::Run(run) => run.start + position,
            Self::List(list) => list[position],
        }
    }
}

impl Matrix {
    fn count(&self, axis: Axis) -> usize {
        [self.0.rows(), self.0.columns()][axis as usize]
    }

    /// A row or a column that exists. A negative one counts from the end.
    pub(super) fn place(&self, axis: Axis, given: isize) -> Result<usize> {
        let (count, kind) = (self.count(axis), ["row", "column"][axis as usize]);
        let place = usize::try_from(given).ok().or(count.checked_add_signed(given));
        Ok(place.filter(|&place| place < count).ok_or_else(|| {
            let (rows, columns) = (self.0.rows(), self.0.columns());
            PyIndexError::new_err(format!("a {rows} × {columns} matrix has no {kind} {given}"))
        })?)
    }

    /// The rows or columns in a sequence of integers.
    pub(super) fn places(&self, axis: Axis, list: &Bound<PyAny>) -> Result<Vec<usize>> {
        collect(list.try_iter()?.map(|item| match item? {
            item if item.is_instance_of::<PyBool>() => Err(
                PyTypeError::new_err("expected the numbers of rows or columns, not a mask").into(),
            ),
            item => self.place(axis, item.extract()?),
        }))
    }

    fn picked(&self, axis: Axis, index: &Bound<PyAny>) -> Result<Picked> {
        if let Ok(slice) = index.cast::<PySlice>() {
            let slice = slice.indices(self.count(axis).try_into().unwrap_or(isize::MAX))?;
            let at = |position: usize| (slice.start + slice.step * position as isize) as usize;
            return Ok(match slice.step {
                1 => Picked::Run(at(0)..at(slice.slicelength)),
                _ => Picked::List(listed((0..slice.slicelength).map(at))?),
            });
        }
        match index.extract() {
            Ok(given) => self.place(axis, given).map(Picked::One),
            Err(_) if index.hasattr("__len__")? => self.places(axis, index).map(Picked::List),
            Err(error) => Err(error.into()),
        }
    }

    /// Returns the rows and the columns that the index in square brackets picks.
    fn parts(&self, key: &Bound<PyAny>) -> Result<(Picked, Picked)> {
        let Ok(pair) = key.cast::<PyTuple>() else {
            return Ok((self.picked(Axis::Rows, key)?, Picked::Run(0..self.0.columns())));
        };
        let refused = |message| Err(PyTypeError::new_err(message).into());
        let Ok((rows, columns)) = pair.extract::<(Bound<PyAny>, Bound<PyAny>)>() else {
            return refused("a matrix takes one index or two");
        };
        match (self.picked(Axis::Rows, &rows)?, self.picked(Axis::Columns, &columns)?) {
            // NumPy would pair the two lists, and Sage would take their block.
            (Picked::List(_), Picked::List(_))
                if !rows.is_instance_of::<PySlice>() && !columns.is_instance_of::<PySlice>() =>
            {
                refused(
                    "two lists as an index are ambiguous; for their block, write m[rows][:, columns]",
                )
            }
            parts => Ok(parts),
        }
    }

    fn block(&self, rows: &Picked, columns: &Picked) -> multanf::Result<linear::Matrix> {
        let (own, width) = (&self.0, self.0.columns());
        let all_columns = match (rows, columns.run()) {
            (Picked::List(list), _) => own.select_rows(list)?,
            (_, Some(run)) => return own.block(rows.run().unwrap_or_default(), run),
            _ => own.block(rows.run().unwrap_or_default(), 0..width)?,
        };
        match columns {
            Picked::List(list) => all_columns.select_columns(list),
            _ if columns.len() == width => Ok(all_columns),
            _ => all_columns.block(0..rows.len(), columns.run().unwrap_or_default()),
        }
    }

    fn set_block(&mut self, rows: &Picked, columns: &Picked, block: &linear::Matrix) -> Result<()> {
        let (height, width) = (rows.len(), columns.len());
        if (block.rows(), block.columns()) != (height, width) {
            let (found_rows, found_columns) = (block.rows(), block.columns());
            return Err(invalid(format!(
                "expected {height} × {width} entries, found {found_rows} × {found_columns}"
            )));
        }
        let mut copy = |i: usize, j: usize, height: usize, width: usize| {
            self.0.copy_block((rows.at(i), columns.at(j)), block, i..i + height, j..j + width)
        };
        Ok(match (rows.run(), columns.run()) {
            _ if height == 0 || width == 0 => Ok(()),
            (Some(_), Some(_)) => copy(0, 0, height, width),
            (None, Some(_)) => (0..height).try_for_each(|i| copy(i, 0, 1, width)),
            (Some(_), None) => (0..width).try_for_each(|j| copy(0, j, height, 1)),
            (None, None) => {
                (0..height).try_for_each(|i| (0..width).try_for_each(|j| copy(i, j, 1, 1)))
            }
        }?)
    }
}

/// Returns the block that a value stands for at an index: a vector for one row or column, 0 or 1 for all its
/// entries, or else rows.
fn block_of(value: &Bound<PyAny>, rows: &Picked, columns: &Picked) -> Result<linear::Matrix> {
    let line = |len| {
        let words = entries::vector(value, len)?;
        Ok(linear::Matrix::from_words(&words, 1, len, words.len())?)
    };
    match (rows, columns) {
        _ if value.extract::<i64>().is_ok() => {
            let mut block = linear::Matrix::zero(rows.len(), columns.len())?;
            if bit(value)? {
                let ones = listed(std::iter::repeat_n(u64::MAX, block.row_words()))?;
                (0..rows.len()).try_for_each(|row| block.set_row(row, &ones))?;
            }
            Ok(block)
        }
        (Picked::One(_), _) if !value.is_instance_of::<Matrix>() => line(columns.len()),
        (_, Picked::One(_)) if !value.is_instance_of::<Matrix>() => {
            line(rows.len()).and_then(|row| Ok(row.transpose()?))
        }
        _ => entries::rows(value),
    }
}

#[pymethods]
impl Matrix {
    fn __getitem__(&self, key: &Bound<PyAny>) -> Result<Py<PyAny>> {
        let (py, (rows, columns)) = (key.py(), self.parts(key)?);
        let line = match (&rows, &columns) {
            (&Picked::One(row), &Picked::One(column)) => {
                return Ok(u8::from(self.0.get(row, column)?).into_py_any(py)?);
            }
            (Picked::One(_), _) => self.block(&rows, &columns)?,
            (_, Picked::One(_)) => self.block(&rows, &columns)?.transpose()?,
            _ => return Ok(Self(self.block(&rows, &columns)?).into_py_any(py)?),
        };
        let vector = entries::to_vector(py, line.words(), line.columns())?;
        Ok(py.import("multanf._indexed")?.call_method1("indexed", (vector, key))?.unbind())
    }

    fn __setitem__(own: &Bound<Self>, key: &Bound<PyAny>, value: &Bound<PyAny>) -> Result<()> {
        // The value may be this matrix, or a generator that reads it, so nothing is borrowed while it is converted.
        let (rows, columns) = read(own)?.parts(key)?;
        let changed = || change(own);
        if let (&Picked::One(row), &Picked::One(column)) = (&rows, &columns) {
            let refused = |_| invalid(format!("row {row}, column {column}: {value} is not 0 or 1"));
            let entry = bit(value).map_err(refused)?;
            return Ok(changed()?.0.set(row, column, entry)?);
        }
        match value.cast::<Self>() {
            Ok(other) if !other.is(own) => changed()?.set_block(&rows, &columns, &read(other)?.0),
            _ => block_of(value, &rows, &columns)
                .and_then(|block| changed()?.set_block(&rows, &columns, &block)),
        }
    }
}
