//! Elimination of rows as they come, and of polynomials.

use super::entries;
use crate::arguments::convert::system;
use crate::calls::large;
use crate::calls::sharing::{change, read};
use crate::classes::{Anf, Matrix};
use crate::numbers::Count;
use crate::poly::Poly;
use crate::{Result, compute};
use multanf::{Polynomial, linear};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

/// The reduced basis of the rows that it has been given. Each row has `columns` entries of 0 and 1.
///
/// >>> basis = Basis(3)
/// >>> [basis.insert(row) for row in ([1, 1, 0], [0, 1, 1], [1, 0, 1])]
/// [True, True, False]
#[pyclass(module = "multanf")]
pub(crate) struct Basis(linear::Basis);

impl Basis {
    /// Returns a row, packed. Nothing is borrowed meanwhile, since converting it may run the caller's code.
    fn packed(this: &Bound<Self>, row: &Bound<PyAny>) -> Result<(Vec<u64>, usize)> {
        let columns = read(this)?.0.columns();
        entries::vector(row, columns).map(|row| (row, columns))
    }

    fn reduced(this: &Bound<Self>, row: &Bound<PyAny>) -> Result<(Vec<u64>, usize)> {
        let (mut row, columns) = Self::packed(this, row)?;
        Ok(read(this)?.0.reduce(&mut row).map(|()| (row, columns))?)
    }
}

#[pymethods]
impl Basis {
    #[new]
    fn new(columns: Count) -> Result<Self> {
        Ok(Self(linear::Basis::new(columns.0)?))
    }

    /// Adds a row to the basis, and returns whether it was independent of the earlier ones. A row of the wrong
    /// length raises ValueError.
    fn insert(this: &Bound<Self>, row: &Bound<PyAny>) -> Result<bool> {
        let (row, _) = Self::packed(this, row)?;
        Ok(change(this)?.0.insert(&row)?)
    }

    /// Adds the rows of a `Matrix` or an array, and returns by how much the rank grew. For many rows this is far
    /// faster than `insert`.
    fn extend(this: &Bound<Self>, rows: &Bound<PyAny>) -> Result<usize> {
        match entries::rows(rows)? {
            none if none.rows() == 0 => Ok(0),
            matrix => {
                let own = &mut change(this)?.0;
                compute(rows.py(), true, |context| own.extend(matrix, context))
            }
        }
    }

    /// Returns a row reduced by the basis, so that it is 0 in each pivot column. The result is zero exactly when
    /// `row in basis`.
    fn reduce<'py>(this: &Bound<Self>, row: &Bound<'py, PyAny>) -> Result<Bound<'py, PyAny>> {
        let (reduced, columns) = Self::reduced(this, row)?;
        entries::to_vector(row.py(), &reduced, columns)
    }

    /// Returns the number of independent rows.
    fn rank(this: &Bound<Self>) -> Result<usize> {
        Ok(read(this)?.0.rank())
    }

    /// Returns whether it spans every row, so that no further one can be new.
    fn is_full(this: &Bound<Self>) -> Result<bool> {
        Ok(read(this)?.0.is_full())
    }

    /// Returns the pivot column of each row of `matrix()`.
    fn pivots<'py>(this: &Bound<'py, Self>) -> Result<Bound<'py, PyList>> {
        large::list(this.py(), read(this)?.0.pivots().map(Ok))
    }

    /// Returns the basis in reduced echelon form.
    fn matrix(this: &Bound<Self>) -> Result<Matrix> {
        Ok(Matrix(read(this)?.0.to_matrix()?))
    }

    /// Returns a pickle makes an empty basis, and gives it the rows of `matrix`.
    fn __reduce__<'py>(this: &Bound<'py, Self>) -> Result<Bound<'py, PyTuple>> {
        let rows = Self::matrix(this)?;
        Ok((this.get_type(), (rows.0.columns(),), rows).into_pyobject(this.py())?)
    }

    fn __setstate__(this: &Bound<Self>, rows: &Bound<PyAny>) -> Result<()> {
        Self::extend(this, rows).map(drop)
    }

    fn __contains__(this: &Bound<Self>, row: &Bound<PyAny>) -> Result<bool> {
        Ok(Self::reduced(this, row)?.0.iter().all(|&word| word == 0))
    }
}

/// Returns the Macaulay matrix of a system up to a degree, and the monomial of each column. Those are all of its
/// ring's, the highest degree first. For each polynomial in turn, there is a row for its product with each monomial
/// that keeps it within the degree.
///
/// >>> macaulay(["a + b"], 2)
/// (Matrix([[0, 1, 1, 0], [1, 1, 0, 0], [1, 0, 1, 0]]), [a*b, a, b, 1])
#[pyfunction]
pub(crate) fn macaulay<'py>(
    system: &Bound<'py, PyAny>,
    degree: Count,
) -> Result<(Matrix, Bound<'py, PyList>)> {
    let (py, all) = (system.py(), self::system(system)?);
    let found = compute(py, true, |context| {
        Polynomial::macaulay(&Poly::all(&all)?, degree.small(), context)
    })?;
    let (count, family) = (found.columns.count(), Poly::family_of(&all));
    multanf::internal::check_room(count.saturating_mul(256))?;
    let monomial = |column| Ok(Anf::from(Poly::in_family(family, found.columns.monomial(column)?)));
    Ok((Matrix(found.matrix), large::list(py, (0..count).map(monomial))?))
}

/// Returns the reduced echelon basis of the span of some polynomials, with the highest degree first. It works on
/// just the monomials that occur.
///
/// >>> interreduce(["a*b + c", "a*b + a + 1"])
/// [a*b + c, a + c + 1]
#[pyfunction]
pub(crate) fn interreduce<'py>(system: &Bound<'py, PyAny>) -> Result<Bound<'py, PyList>> {
    let (py, all) = (system.py(), self::system(system)?);
    let basis = compute(py, true, |context| Polynomial::interreduce(&Poly::all(&all)?, context))?;
    let family = Poly::family_of(&all);
    large::list(py, basis.into_iter().map(|p| Ok(Anf::from(Poly::in_family(family, p)))))
}
