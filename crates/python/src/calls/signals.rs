//! Running Python's signal handlers during a long call, so that Ctrl-C stops it.

use crate::Result;
use multanf::Context;
use pyo3::prelude::*;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// Each look takes the GIL back, which another thread can delay by milliseconds.
const INTERVAL: Duration = Duration::from_millis(100);

struct Watch {
    caller: ThreadId,
    /// When to look next. Handlers run only on the main thread, so another stops looking.
    next: Mutex<Option<Instant>>,
    raised: OnceLock<PyErr>,
}

fn is_main_thread(py: Python) -> PyResult<bool> {
    let threading = py.import("threading")?;
    Ok(threading.call_method0("current_thread")?.is(threading.call_method0("main_thread")?))
}

impl Watch {
    fn should_stop(&self) -> bool {
        if let Err(error) = super::reserve::check() {
            _ = self.raised.set(crate::Failure::from(error).0);
        }
        if self.raised.get().is_none() && thread::current().id() == self.caller {
            let mut next = self.next.lock().unwrap_or_else(PoisonError::into_inner);
            if next.is_some_and(|next| Instant::now() >= next) {
                let look = |py: Python| py.check_signals().and_then(|()| is_main_thread(py));
                // A daemon thread may still be here while the interpreter exits.
                match Python::try_attach(look).unwrap_or(Ok(false)) {
                    Ok(is_main) => *next = is_main.then(|| Instant::now() + INTERVAL),
                    Err(raised) => _ = self.raised.set(raised),
                }
            }
        }
        self.raised.get().is_some()
    }
}

/// Runs `work` with the GIL released. What a signal's handler raises meanwhile cancels it, and is the result.
pub(crate) fn interruptible<T: Send>(
    py: Python,
    context: Context,
    work: impl FnOnce(&Context) -> multanf::Result<T> + Send,
) -> Result<T> {
    let next = Mutex::new(Some(Instant::now() + INTERVAL));
    let watch = Arc::new(Watch { caller: thread::current().id(), next, raised: OnceLock::new() });
    let asked = watch.clone();
    let context = context.with_cancellation(move || asked.should_stop());
    let outcome = py.detach(|| work(&context));
    watch.raised.get().map_or_else(|| Ok(outcome?), |raised| Err(raised.clone_ref(py).into()))
}
