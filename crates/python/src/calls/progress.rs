//! Telling a Python function how far a long call has come.

use crate::{Result, compute};
use multanf::Context;
use pyo3::prelude::*;
use std::sync::{Arc, OnceLock};

/// Runs long work, which is given a way to call `progress`. What that raises stops the work.
pub(crate) fn with_progress<T: Send, Report: for<'py> IntoPyObject<'py>>(
    py: Python,
    progress: &Py<PyAny>,
    work: impl FnOnce(&(dyn Fn(Report) + Sync), &Context) -> multanf::Result<T> + Send,
) -> Result<T> {
    let raised = Arc::new(OnceLock::new());
    let tell = |done: Report| {
        if raised.get().is_none() {
            Python::try_attach(|py| progress.call1(py, (done,)).map(drop))
                .unwrap_or(Ok(()))
                .unwrap_or_else(|error| _ = raised.set(error));
        }
    };
    let found = compute(py, true, |context| {
        let (outer, raised) = (context.clone(), raised.clone());
        let should_stop = move || outer.check_cancelled().is_err() || raised.get().is_some();
        work(&tell, &context.clone().with_cancellation(should_stop))
    });
    raised.get().map_or(found, |error| Err(error.clone_ref(py).into()))
}
