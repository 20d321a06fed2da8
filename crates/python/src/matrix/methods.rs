//! The methods of `Matrix`.

use super::entries;
use crate::calls::large;
use crate::calls::progress::with_progress;
use crate::classes::Matrix;
use crate::numbers::Count;
use crate::{LONG, Result, compute, invalid};
use multanf::Context;
use multanf::linear::{self, Form};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

impl Matrix {
    fn run<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce(&linear::Matrix, &Context) -> multanf::Result<T> + Send,
    ) -> Result<T> {
        compute(py, self.0.words().len() > LONG, |context| work(&self.0, context))
    }

    /// Runs work on a second matrix too, which may be the larger.
    fn run_with<T: Send>(
        &self,
        py: Python,
        other: &linear::Matrix,
        work: impl FnOnce(&linear::Matrix, &linear::Matrix, &Context) -> multanf::Result<T> + Send,
    ) -> Result<T> {
        let result = self.0.rows().saturating_mul(other.row_words());
        let long = self.0.words().len().max(other.words().len()).max(result) > LONG;
        compute(py, long, |context| work(&self.0, other, context))
    }

    /// Returns `self @ other` or `other @ self`, for an array or a sequence.
    fn times_array(&self, other: &Bound<PyAny>, is_left: bool) -> Result<Py<PyAny>> {
        let py = other.py();
        if !(other.hasattr("__iter__")?
            || other.hasattr("__array__")? && other.hasattr("__len__")?)
        {
            return Ok(py.NotImplemented());
        }
        let (other, is_vector) = entries::rows_or_vector(other)?;
        let product =
            self.run_with(py, &other, |own, other, context| match (is_left, is_vector) {
                (true, true) if other.columns() == own.columns() => {
                    let product = own.mul_vector(other.words())?;
                    linear::Matrix::from_words(&product, 1, own.rows(), product.len())
                }
                (true, true) => own.try_mul(&other.transpose()?, context),
                (true, false) => own.try_mul(other, context),
                (false, _) => other.try_mul(own, context),
            })?;
        match is_vector {
            true => entries::to_vector(py, product.words(), product.columns()).map(Bound::unbind),
            false => Ok(Self(product).into_py_any(py)?),
        }
    }
}

#[pymethods]
impl Matrix {
    #[new]
    fn new(rows: &Bound<PyAny>) -> Result<Self> {
        entries::rows(rows).map(Self)
    }

    /// Returns the matrix of some rows of uint64, with column c in bit c % 64 of word c // 64. Further bits and
    /// words do not count.
    #[staticmethod]
    fn from_words(words: &Bound<PyAny>, columns: Count) -> Result<Self> {
        entries::from_words(words, columns.0).map(Self)
    }

    /// Returns the zero matrix.
    #[staticmethod]
    fn zero(rows: Count, columns: Count) -> Result<Self> {
        Ok(Self(linear::Matrix::zero(rows.0, columns.0)?))
    }

    /// Returns the identity matrix.
    #[staticmethod]
    fn identity(size: Count) -> Result<Self> {
        Ok(Self(linear::Matrix::identity(size.0)?))
    }

    /// Returns the numbers of rows and of columns.
    #[getter]
    fn shape(&self) -> (usize, usize) {
        (self.0.rows(), self.0.columns())
    }

    /// Returns the entries, as a uint8 array.
    fn to_array<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        entries::to_array(py, &self.0)
    }

    /// Returns the rows as `from_words` takes them.
    fn words<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyAny>> {
        entries::to_words(py, &self.0)
    }

    /// Returns the rank.
    fn rank(&self, py: Python) -> Result<usize> {
        self.run(py, linear::Matrix::rank)
    }

    /// Returns the echelon form without its zero rows. It is the reduced one unless `reduced` is false. `progress`
    /// is called with the fraction of the work that is done.
    #[pyo3(signature = (reduced=true, *, progress=None))]
    fn echelon(&self, py: Python, reduced: bool, progress: Option<Py<PyAny>>) -> Result<Self> {
        let form = if reduced { Form::Reduced } else { Form::Echelon };
        let (matrix, _) = match progress {
            None => self.run(py, |own, context| own.try_clone()?.into_echelon(form, context)),
            Some(progress) => with_progress(py, &progress, |tell, context| {
                self.0.try_clone()?.into_echelon_with_progress(form, context, tell)
            }),
        }?;
        Ok(Self(matrix))
    }

    /// Returns the pivot columns of the echelon form, in ascending order.
    fn pivots<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        large::list(py, self.run(py, linear::Matrix::pivots)?.into_iter().map(Ok))
    }

    /// Returns a matrix whose rows are a basis of the null space, the x for which `self @ x` is zero.
    fn kernel(&self, py: Python) -> Result<Self> {
        compute(py, true, |context| self.0.kernel(context)).map(Self)
    }

    /// Returns one x with `self @ x` equal to `b`, or None if there is none. If `b` is a matrix or an array of
    /// rows, so is x, and each column is a right side. It raises ValueError unless `b` has an entry for each row.
    fn solve(&self, b: &Bound<PyAny>) -> Result<Py<PyAny>> {
        let (py, (sides, is_vector)) = (b.py(), entries::rows_or_vector(b)?);
        let sides = if is_vector { sides.transpose()? } else { sides };
        let Some(x) = self.run_with(py, &sides, linear::Matrix::solve_many)? else {
            return Ok(py.None());
        };
        match (is_vector, b.is_instance_of::<Self>()) {
            (true, _) => {
                entries::to_vector(py, x.transpose()?.words(), x.rows()).map(Bound::unbind)
            }
            (_, true) => Ok(Self(x).into_py_any(py)?),
            _ => entries::to_array(py, &x).map(Bound::unbind),
        }
    }

    /// Returns what `solve(b)` and `kernel()` give for a vector `b`, from a single elimination, or None if there is
    /// no solution.
    fn solve_with_kernel(&self, b: &Bound<PyAny>) -> Result<Option<(Py<PyAny>, Self)>> {
        let (py, side) = (b.py(), entries::vector(b, self.0.rows())?);
        let found = compute(py, true, |context| self.0.solve_with_kernel(&side, context))?;
        found
            .map(|(x, kernel)| {
                Ok((entries::to_vector(py, &x, self.0.columns())?.unbind(), Self(kernel)))
            })
            .transpose()
    }

    /// Returns the inverse. It raises ValueError if there is none.
    fn inverse(&self, py: Python) -> Result<Self> {
        self.run(py, linear::Matrix::inverse).map(Self)
    }

    /// Returns the transpose.
    fn transpose(&self, py: Python) -> Result<Self> {
        self.run(py, linear::Matrix::transpose_with).map(Self)
    }

    fn __matmul__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        let Ok(other) = other.extract::<PyRef<Self>>() else {
            return self.times_array(other, true);
        };
        let py = other.py();
        Ok(Self(self.run_with(py, &other.0, linear::Matrix::try_mul)?).into_py_any(py)?)
    }

    fn __rmatmul__(&self, other: &Bound<PyAny>) -> Result<Py<PyAny>> {
        self.times_array(other, false)
    }

    fn __add__(&self, other: PyRef<Self>) -> Result<Self> {
        self.run_with(other.py(), &other.0, |a, b, _| a.try_add(b)).map(Self)
    }

    fn __len__(&self) -> usize {
        self.0.rows()
    }

    /// SymPy would otherwise take `*` over, and multiply over the integers.
    fn __mul__(&self, _other: &Bound<PyAny>) -> PyResult<()> {
        Err(PyTypeError::new_err("a Matrix has no *; write @ for the product"))
    }

    fn __rmul__(&self, other: &Bound<PyAny>) -> PyResult<()> {
        self.__mul__(other)
    }

    /// SymPy leaves an operator to the operand with the higher priority. Its own matrices have about 11.
    #[classattr]
    fn _op_priority() -> f64 {
        100.0
    }

    /// Runs one of NumPy's functions on arrays of the entries. Its products are then taken modulo 2.
    fn __array_function__<'py>(
        &self,
        function: &Bound<'py, PyAny>,
        #[expect(unused_variables, reason = "NumPy's protocol names it")] types: &Bound<'py, PyAny>,
        args: &Bound<'py, PyAny>,
        kwargs: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, class) = (function.py(), function.py().get_type::<Self>());
        py.import("multanf._entries")?
            .call_method1("numpy_function", (function, args, kwargs, class))
    }

    /// NumPy then leaves its operators to this class, and does not compute over the integers.
    #[classattr]
    fn __array_ufunc__(py: Python) -> Py<PyAny> {
        py.None()
    }

    #[pyo3(signature = (dtype=None, copy=None))]
    fn __array__<'py>(
        &self,
        py: Python<'py>,
        dtype: Option<Bound<'py, PyAny>>,
        copy: Option<bool>,
    ) -> Result<Bound<'py, PyAny>> {
        if copy == Some(false) {
            return Err(invalid(
                "a matrix's entries are bits, so an array of them is always a copy",
            ));
        }
        Ok(py.import("numpy")?.call_method1("asarray", (self.to_array(py)?, dtype))?)
    }

    fn __repr__(&self, py: Python) -> Result<String> {
        match self.shape() {
            (1..=64, 1..=64) => {
                Ok(format!("Matrix({})", self.to_array(py)?.call_method0("tolist")?))
            }
            (rows, columns) => Ok(format!("<Matrix of {rows} rows and {columns} columns>")),
        }
    }

    /// Returns a pickle is a call of `from_words`.
    fn __reduce__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let from_words = py.get_type::<Self>().getattr("from_words")?;
        Ok((from_words, (self.words(py)?, self.0.columns())).into_pyobject(py)?)
    }
}
