//! Matrices in files. Python opens them, so that its own errors and Ctrl-C come through.

use crate::classes::Matrix;
use crate::{Failure, Result, invalid, warn};
use multanf::text::{MatrixFormat, read_matrix_with_notes, write_matrix};
use multanf_gzip::{MAGIC, Unpacked};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::io::{self, Read, Write};

/// One of Python's binary files. It keeps the exception that stopped it.
struct File<'py> {
    file: Bound<'py, PyAny>,
    raised: Option<PyErr>,
}

impl<'py> File<'py> {
    fn call<T>(&mut self, call: impl FnOnce(&Bound<'py, PyAny>) -> PyResult<T>) -> io::Result<T> {
        self.file.py().check_signals().and_then(|()| call(&self.file)).map_err(|error| {
            self.raised.get_or_insert(error);
            io::Error::other("Python raised an exception")
        })
    }

    /// Returns the exception that was raised during some work, or else that work's own outcome.
    fn outcome<T>(self, outcome: Result<T>) -> Result<T> {
        self.raised.map_or(outcome, |raised| Err(raised.into()))
    }
}

impl Read for File<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let bytes: PyBackedBytes = self
            .call(|file| file.call_method1("read", (out.len(),))?.extract().map_err(Into::into))?;
        (&bytes[..]).read(out)
    }
}

impl Write for File<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.call(|file| {
            file.call_method1("write", (crate::calls::large::bytes(file.py(), bytes)?,))
        })
        .map(|_| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Runs `work` on the file that a context manager of `multanf._files` opens.
fn with_file<T>(
    opener: &str,
    path: &Bound<PyAny>,
    work: impl FnOnce(&mut File) -> Result<T>,
) -> Result<T> {
    let py = path.py();
    let manager = py.import("multanf._files")?.call_method1(opener, (path,))?;
    let mut file = File { file: manager.call_method0("__enter__")?, raised: None };
    let outcome = work(&mut file);
    let outcome = file.outcome(outcome);
    match &outcome {
        Ok(_) => manager.call_method1("__exit__", (py.None(), py.None(), py.None()))?,
        Err(Failure(error)) => {
            manager.call_method1("__exit__", (error.get_type(py), error.value(py), py.None()))?
        }
    };
    outcome
}

#[pymethods]
impl Matrix {
    /// Reads the matrix in a file, which may be gzipped. It may hold rows of 0 and 1, what Python, NumPy, Sage or MATLAB prints,
    /// or a Matrix Market, alist or SMS matrix. A fault in it is a ValueError that gives the line, and a doubt is a warning.
    #[staticmethod]
    fn read(path: &Bound<PyAny>) -> Result<Self> {
        let (matrix, notes) = with_file("reading", path, |file| {
            let mut start = Vec::new();
            Read::take(&mut *file, 2).read_to_end(&mut start).map_err(invalid)?;
            let whole = start.chain(file);
            let read = match start == MAGIC {
                true => read_matrix_with_notes(Unpacked::new(whole)),
                false => read_matrix_with_notes(whole),
            };
            read.map_err(|error| match error {
                multanf::Error::Syntax { .. } => invalid(format!("{path}: {error}")),
                other => other.into(),
            })
        })?;
        notes.iter().try_for_each(|note| warn(path.py(), &format!("{path}: {note}")))?;
        Ok(Self(matrix))
    }

    /// Writes the matrix to a file, which is replaced only on success. `format` is "rows", "mtx", "alist" or "sms". By default
    /// the path's extension picks it, and any other extension gives rows of 0 and 1. A path that ends in .gz is gzipped.
    #[pyo3(signature = (path, format=None))]
    fn write(&self, path: &Bound<PyAny>, format: Option<&str>) -> Result<()> {
        let extension: String =
            path.py().import("multanf._files")?.call_method1("extension", (path,))?.extract()?;
        let format = match format {
            None => MatrixFormat::named(&extension).unwrap_or_default(),
            Some(name) => MatrixFormat::named(name).ok_or_else(|| {
                let names = Vec::from_iter(MatrixFormat::ALL.iter().map(|format| format.name()));
                invalid(format!(
                    "there is no format {name:?}; the formats are {}",
                    names.join(", ")
                ))
            })?,
        };
        with_file("replacing", path, |file| Ok(write_matrix(file, &self.0, format)?))
    }
}
