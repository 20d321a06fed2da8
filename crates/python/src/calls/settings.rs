//! The one context that every call runs under.

use crate::Result;
use crate::numbers::Count;
use multanf::{Context, Error, Kernel, Limit};
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{PoisonError, RwLock};

static CONFIGURED: RwLock<Option<Context>> = RwLock::new(None);
/// Spares most programs the lock.
static IS_CONFIGURED: AtomicBool = AtomicBool::new(false);

pub(crate) fn context() -> multanf::Result<Context> {
    if !IS_CONFIGURED.load(Ordering::Acquire) {
        return Context::new();
    }
    CONFIGURED.read().unwrap_or_else(PoisonError::into_inner).clone().map_or_else(Context::new, Ok)
}

/// Returns `count`, or fails if a ring may not have that many variables.
pub(crate) fn within_limit(count: u32) -> Result<u32> {
    let most = context()?.limits().max_vars;
    if count as usize > most {
        Err(Error::Limit { limit: Limit::Vars, most }.into())
    } else {
        Ok(count)
    }
}

/// Changes the given settings for the whole process, and leaves the others. An unknown name raises ValueError.
///
/// `kernel` is one of `available_kernels()`. `threads` is 1 at first, and 0 means one a core.
/// `method` is "auto", "sparse", "dense", "bounded" or "hot". The limits bound the terms in a result, the pairs of
/// terms in a sparse product, the variables in a text, and the nesting of brackets.
#[pyfunction]
#[pyo3(signature = (*, kernel=None, threads=None, method=None, max_terms=None, max_pairs=None, max_vars=None, max_depth=None))]
pub(crate) fn configure(
    kernel: Option<&str>,
    threads: Option<Count>,
    method: Option<&str>,
    max_terms: Option<Count>,
    max_pairs: Option<Count>,
    max_vars: Option<Count>,
    max_depth: Option<Count>,
) -> Result<()> {
    // A kernel given here overrides even a bad MULTANF_KERNEL.
    let kernel = kernel.map(str::parse::<Kernel>).transpose()?;
    let old = context().or_else(|error| kernel.map(Context::with_kernel).ok_or(error))?;
    let mut limits = *old.limits();
    for (limit, given) in [
        (&mut limits.max_terms, max_terms),
        (&mut limits.max_pairs, max_pairs),
        (&mut limits.max_vars, max_vars),
        (&mut limits.max_depth, max_depth),
    ] {
        *limit = given.map_or(*limit, |given| given.0);
    }
    let new = Context::with_kernel(kernel.unwrap_or(old.kernel()))
        .with_method(method.map_or(Ok(old.method()), str::parse)?)
        .with_limits(limits);
    *CONFIGURED.write().unwrap_or_else(PoisonError::into_inner) =
        Some(new.with_threads(threads.map_or(old.threads(), |count| count.0))?);
    IS_CONFIGURED.store(true, Ordering::Release);
    Ok(())
}

/// Returns the name of the kernel in use.
#[pyfunction]
pub(crate) fn kernel_name() -> Result<&'static str> {
    Ok(context()?.kernel().name())
}

/// Returns the kernels that this CPU can run, from the slowest to the fastest.
#[pyfunction]
pub(crate) fn available_kernels() -> Vec<&'static str> {
    Kernel::available().map(Kernel::name).collect()
}
