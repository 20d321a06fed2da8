//! The methods that join matrices, and those that change a matrix in place.

use super::entries;
use super::index::Axis;
use crate::calls::sharing::{change, read};
use crate::classes::Matrix;
use crate::{Result, compute};
use pyo3::prelude::*;

#[pymethods]
impl Matrix {
    /// Returns a new matrix with `right` to the right of this one. It raises ValueError unless they have equally
    /// many rows.
    fn join(&self, right: &Bound<PyAny>) -> Result<Self> {
        entries::with_rows(right, |right| Ok(Self(self.0.join(right)?)))
    }

    /// Returns a new matrix with `below` under this one. It raises ValueError unless they have equally many
    /// columns.
    fn stack(&self, below: &Bound<PyAny>) -> Result<Self> {
        entries::with_rows(below, |below| Ok(Self(self.0.stack(below)?)))
    }

    /// Adds row `source` to row `target`, in place.
    fn add_row(this: &Bound<Self>, target: isize, source: isize) -> Result<()> {
        let own = &mut *change(this)?;
        Ok(own.0.add_row(own.place(Axis::Rows, target)?, own.place(Axis::Rows, source)?)?)
    }

    /// Exchanges two rows, in place.
    fn swap_rows(this: &Bound<Self>, a: isize, b: isize) -> Result<()> {
        let own = &mut *change(this)?;
        Ok(own.0.swap_rows(own.place(Axis::Rows, a)?, own.place(Axis::Rows, b)?)?)
    }

    /// Makes a row zero, in place.
    fn clear_row(this: &Bound<Self>, row: isize) -> Result<()> {
        let own = &mut *change(this)?;
        Ok(own.0.clear_row(own.place(Axis::Rows, row)?)?)
    }

    /// Exchanges two columns, in place.
    fn swap_columns(this: &Bound<Self>, a: isize, b: isize) -> Result<()> {
        let own = &mut *change(this)?;
        Ok(own.0.swap_columns(own.place(Axis::Columns, a)?, own.place(Axis::Columns, b)?)?)
    }

    /// Rearranges the columns in place, so that column j becomes what column `order[j]` was. `order` has each column once.
    fn permute_columns(this: &Bound<Self>, order: &Bound<PyAny>) -> Result<()> {
        let order = read(this)?.places(Axis::Columns, order)?;
        Ok(change(this)?.0.permute_columns(&order)?)
    }

    /// Makes every entry zero, in place.
    fn set_zero(this: &Bound<Self>) -> Result<()> {
        change(this).map(|mut own| own.0.set_zero())
    }

    /// Makes the main diagonal 1 and all other entries 0, in place. The matrix need not be square.
    fn set_identity(this: &Bound<Self>) -> Result<()> {
        change(this).map(|mut own| own.0.set_identity())
    }

    /// Returns whether every entry is zero.
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Adds `a @ b` to this matrix in place, with no memory for the product. After Ctrl-C, part of it may have been added.
    fn add_product(own: &Bound<Self>, a: &Bound<PyAny>, b: &Bound<PyAny>) -> Result<()> {
        let apart = |operand: &Bound<'_, PyAny>| -> Result<Py<PyAny>> {
            Ok(if operand.is(own) { own.get_type().call1((own,))? } else { operand.clone() }
                .unbind())
        };
        let (py, a, b) = (own.py(), apart(a)?, apart(b)?);
        entries::with_rows(a.bind(py), |a| {
            entries::with_rows(b.bind(py), |b| {
                let sum = &mut change(own)?.0;
                let long =
                    a.words().len().max(b.words().len()).max(sum.words().len()) > crate::LONG;
                compute(py, long, |context| sum.add_product(a, b, context))
            })
        })
    }
}
