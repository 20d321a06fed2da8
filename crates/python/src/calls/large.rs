//! Python's values, where they may be large. PyO3's own constructors panic if memory runs out.

use crate::Result;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString, PyTuple};
use std::fmt::{self, Write};

pub(crate) fn bytes<'py>(py: Python<'py>, data: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, data.len(), |room| {
        room.copy_from_slice(data);
        Ok(())
    })
}

/// Bytes that are reserved fallibly.
struct Text(Vec<u8>);

impl fmt::Write for Text {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0
            .try_reserve(piece.len())
            .map(|()| self.0.extend(piece.bytes()))
            .map_err(|_| fmt::Error)
    }
}

/// Returns a text that is expected to take `len` bytes.
pub(crate) fn string<'py>(
    py: Python<'py>,
    len: usize,
    text: impl fmt::Display + Send,
) -> Result<Bound<'py, PyString>> {
    let mut written = Text(multanf::internal::with_capacity(len)?);
    let room = &mut written;
    let outcome = py.detach(move || write!(room, "{text}"));
    outcome.map_err(|_| multanf::Error::OutOfMemory { bytes: 2 * written.0.len() })?;
    Ok(PyString::from_bytes(py, &written.0)?)
}

pub(crate) fn list<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl IntoIterator<Item = Result<T>>,
) -> Result<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for item in items {
        py.check_signals()?;
        multanf::internal::count(256).and_then(|()| super::reserve::check())?;
        list.append(item?)?;
    }
    Ok(list)
}

pub(crate) fn tuple<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl IntoIterator<Item = Result<T>>,
) -> Result<Bound<'py, PyTuple>> {
    Ok(py.get_type::<PyTuple>().call1((list(py, items)?,))?.cast_into().map_err(PyErr::from)?)
}

/// Returns a tuple of 0 and 1.
pub(crate) fn bits<'py>(py: Python<'py>, bits: &[bool]) -> Result<Bound<'py, PyTuple>> {
    let values = PyBytes::new_with(py, bits.len(), |room| {
        room.iter_mut().zip(bits).for_each(|(byte, &bit)| *byte = bit.into());
        Ok(())
    })?;
    Ok(py.get_type::<PyTuple>().call1((values,))?.cast_into().map_err(PyErr::from)?)
}

/// Returns a string, such as one of many names.
pub(crate) fn name<'py>(py: Python<'py>, name: &str) -> Result<Bound<'py, PyString>> {
    Ok(PyString::from_bytes(py, name.as_bytes())?)
}
