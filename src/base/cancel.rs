//! The question that long operations keep asking: should they stop?

use super::error::{Error, Result};
use std::io::{self, Read};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

type Question = dyn Fn() -> bool + Send + Sync;

/// The wrapper keeps a context as unwind-safe as it is without a question.
#[derive(Clone)]
pub(crate) struct Cancel(Option<Arc<AssertUnwindSafe<Box<Question>>>>);

impl Cancel {
    pub(crate) const NEVER: Self = Self(None);

    pub(crate) fn new(should_stop: Box<Question>) -> Self {
        Self(Some(Arc::new(AssertUnwindSafe(should_stop))))
    }

    pub(crate) fn is_possible(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if self.0.as_ref().is_some_and(|ask| (ask.0)()) { Err(Error::Cancelled) } else { Ok(()) }
    }

    /// A reader that asks before each read.
    pub(crate) fn watch<R>(&self, input: R) -> Watched<'_, R> {
        Watched { input, cancel: self }
    }

    /// Returns a latch, for work that has no way to return an error from its depths.
    pub(crate) fn latch(&self) -> Latch<'_> {
        Latch { cancel: self, is_set: false.into() }
    }
}

impl std::fmt::Debug for Cancel {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(if self.is_possible() { "cancellable" } else { "never cancelled" })
    }
}

/// Remembers a yes, so that work which skipped a part is sure to end in an error.
pub(crate) struct Latch<'a> {
    cancel: &'a Cancel,
    is_set: AtomicBool,
}

impl Latch<'_> {
    pub(crate) fn should_stop(&self) -> bool {
        if self.outcome().is_ok() && self.cancel.check().is_err() {
            self.is_set.store(true, Ordering::Relaxed);
        }
        self.outcome().is_err()
    }

    #[inline]
    pub(crate) fn outcome(&self) -> Result<()> {
        if self.is_set.load(Ordering::Relaxed) { Err(Error::Cancelled) } else { Ok(()) }
    }
}

pub(crate) struct Watched<'a, R> {
    input: R,
    cancel: &'a Cancel,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.cancel.check().map_err(io::Error::other)?;
        self.input.read(buffer)
    }
}
