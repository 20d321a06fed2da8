//! Borrowing the objects that can change, with a clear error if another call is using one.

use crate::Result;
use pyo3::PyClass;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::pyclass::boolean_struct::False;

fn in_use<T: PyClass>() -> crate::Failure {
    let name = <T as PyClass>::NAME;
    PyRuntimeError::new_err(format!(
        "this {name} is in use by a call that has not ended; threads that share one need a lock around its calls"
    ))
    .into()
}

pub(crate) fn read<'py, T: PyClass>(object: &Bound<'py, T>) -> Result<PyRef<'py, T>> {
    object.try_borrow().map_err(|_| in_use::<T>())
}

pub(crate) fn change<'py, T: PyClass<Frozen = False>>(
    object: &Bound<'py, T>,
) -> Result<PyRefMut<'py, T>> {
    object.try_borrow_mut().map_err(|_| in_use::<T>())
}
