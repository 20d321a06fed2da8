//! The settings that operations run under, and the checked operations on slices.

mod method;
mod slices;
#[cfg(test)]
mod tests;
mod values;

pub use method::Method;
pub use values::Value;

use crate::base::cancel::Cancel;
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::once::once;
use crate::base::threads::Threads;
use crate::kernel::Kernel;

/// A kernel, a number of threads, a method and limits. It is cheap to clone and safe to share.
///
/// Operators use [`Context::new`]. The `try_` methods of the value types take one, and the
/// operations on slices are its own methods.
#[derive(Clone, Debug)]
pub struct Context {
    kernel: Kernel,
    threads: Threads,
    method: Method,
    limits: Limits,
    cancel: Cancel,
}

impl Context {
    /// Returns a context with [`Kernel::selected`], one thread, the automatic method and the default limits.
    ///
    /// # Errors
    /// As for [`Kernel::selected`].
    #[inline]
    pub fn new() -> Result<Self> {
        Kernel::selected().map(Self::with_kernel)
    }

    /// Returns a context like that of [`Context::new`], with the given kernel.
    #[inline]
    pub fn with_kernel(kernel: Kernel) -> Self {
        Self {
            kernel,
            threads: Threads::NONE,
            method: Method::Auto,
            limits: Limits::DEFAULT,
            cancel: Cancel::NEVER,
        }
    }

    /// The operators' context, built once.
    #[inline]
    pub(crate) fn shared() -> Result<&'static Self> {
        static SHARED: std::sync::OnceLock<Result<Context>> = std::sync::OnceLock::new();
        once(&SHARED, Self::new).as_ref().map_err(Clone::clone)
    }

    /// Returns a context for calls that take none, and that have no reason to fail on a wrongly named kernel.
    pub(crate) fn infallible() -> &'static Self {
        static BEST: std::sync::OnceLock<Context> = std::sync::OnceLock::new();
        Self::shared().unwrap_or_else(|_| once(&BEST, || Self::with_kernel(Kernel::best())))
    }

    /// Runs large operations on a pool of `count` threads of its own; 0 means one a core.
    /// Needs the `rayon` feature.
    ///
    /// # Errors
    /// If the threads cannot be started.
    #[cfg(feature = "rayon")]
    pub fn with_threads(self, count: usize) -> Result<Self> {
        Ok(Self { threads: Threads::new(count)?, ..self })
    }

    /// Sets how [`SparseAnf`](crate::SparseAnf), [`Anf`](crate::Anf) and [`Polynomial`](crate::Polynomial)
    /// multiply.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Lets long operations be stopped. They call `should_stop` many times a second, from the caller's
    /// thread and from the pool's, and return [`Error::Cancelled`](crate::Error) soon after it says yes.
    ///
    /// Borrowed operands stay whole, so an operation that works in their memory runs to its end.
    ///
    /// ```
    /// use multanf::{Context, Error, TruthTable, analysis};
    /// use std::time::{Duration, Instant};
    /// let deadline = Instant::now() + Duration::from_millis(10);
    /// let context = Context::new()?.with_cancellation(move || Instant::now() > deadline);
    /// let majority = TruthTable::from_fn(19, |x| x.count_ones() > 9)?;
    /// assert_eq!(analysis::algebraic_immunity(&majority, &context), Err(Error::Cancelled));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn with_cancellation(self, should_stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { cancel: Cancel::new(Box::new(should_stop)), ..self }
    }

    /// Fails with [`Error::Cancelled`](crate::Error) if the context has been asked to stop. It is meant for a
    /// caller's own long loops.
    #[inline]
    pub fn check_cancelled(&self) -> Result<()> {
        self.cancel.check()
    }

    /// Returns this context without its threads.
    pub(crate) fn alone(&self) -> Self {
        Self { threads: Threads::NONE, ..self.clone() }
    }

    /// Returns this context without its cancellation, for work that must run to its end.
    pub(crate) fn uncancelled(&self) -> Self {
        Self { cancel: Cancel::NEVER, ..self.clone() }
    }

    pub(crate) fn cancel(&self) -> &Cancel {
        &self.cancel
    }

    /// Returns the kernel.
    #[inline]
    pub fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// Returns the number of threads.
    pub fn threads(&self) -> usize {
        self.threads.count()
    }

    /// Returns the method.
    #[inline]
    pub fn method(&self) -> Method {
        self.method
    }

    /// Returns the limits.
    #[inline]
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    #[inline]
    pub(crate) fn pool(&self) -> &Threads {
        &self.threads
    }
}
