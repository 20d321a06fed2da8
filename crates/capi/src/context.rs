//! The C context: a Rust one, and scratch.

use crate::status::*;
use multanf::{Context, DenseAnf, Kernel};
use std::ffi::{CStr, CString, c_char, c_int, c_uint};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

/// A kernel, threads and scratch memory. Threads may share one.
pub struct MultanfContext {
    pub(crate) inner: Context,
    /// Room for a second operand; `None` in the default context, which borrows the library's.
    scratch: Option<Mutex<DenseAnf>>,
    kernel_name: CString,
    is_cancelled: Arc<AtomicBool>,
}

impl MultanfContext {
    fn new(inner: Context, scratch: Option<DenseAnf>) -> Self {
        let kernel_name = CString::new(inner.kernel().name()).unwrap_or_default();
        let is_cancelled = Arc::new(AtomicBool::new(false));
        let asked = is_cancelled.clone();
        let inner = match scratch {
            Some(_) => inner.with_cancellation(move || asked.load(Ordering::Relaxed)),
            None => inner,
        };
        Self { inner, scratch: scratch.map(Mutex::new), kernel_name, is_cancelled }
    }

    /// The context behind a pointer, or the default one for null.
    ///
    /// # Safety
    /// `context` must be null or live.
    #[inline(always)]
    pub(crate) unsafe fn get<'a>(context: *const Self) -> Result<&'a Self, Failure> {
        static DEFAULT: OnceLock<Result<MultanfContext, Failure>> = OnceLock::new();
        // SAFETY: the caller's promise.
        match unsafe { context.as_ref() } {
            Some(context) => Ok(context),
            None => multanf::internal::once(&DEFAULT, || Ok(Self::new(Context::new()?, None)))
                .as_ref()
                .map_err(|failure| *failure),
        }
    }

    /// `out = a * b`, or `out *= b` without `a`. The scratch is the context's own, or the thread's.
    pub(crate) fn mul(&self, out: &mut [u64], a: Option<&[u64]>, b: &[u64]) -> multanf::Result<()> {
        let in_threads_scratch = |out: &mut [u64]| match a {
            Some(a) => self.inner.mul(out, a, b),
            None => self.inner.mul_assign(out, b),
        };
        let Some(own) = &self.scratch else { return in_threads_scratch(out) };
        let mut work = |scratch: &mut [u64]| match a {
            Some(a) => self.inner.mul_into(out, a, b, scratch),
            None => {
                scratch.copy_from_slice(b);
                self.inner.mul_in_place(out, scratch)
            }
        };
        if let Some(stack) = [0; 8].get_mut(..b.len()) {
            return work(stack);
        }
        // Whoever holds it may be a thread that a fork has left behind, so nothing waits for it.
        let Ok(mut own) = own.try_lock() else { return in_threads_scratch(out) };
        if own.words().len() < b.len() {
            *own = DenseAnf::zero(multanf::internal::vars_of(b)?)?;
        }
        own.update_words(|words| work(&mut words[..b.len()]))
    }
}

/// Makes a context and stores it in `*context`, or null on failure.
///
/// `kernel` is a kernel's name, or null for the default. `threads` is 1 for the caller's thread
/// alone, and 0 for one a core. With one thread, no call on up to `max_vars` variables allocates,
/// unless another call is using the context.
///
/// # Safety
/// `context` must be writable, and `kernel` null or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_context_new(
    context: *mut *mut MultanfContext,
    kernel: *const c_char,
    threads: c_uint,
    max_vars: c_uint,
) -> c_int {
    guard(|| {
        // SAFETY: the caller's promise.
        let slot = unsafe { context.as_mut() }.ok_or(Failure(MULTANF_ERROR_NULL))?;
        *slot = std::ptr::null_mut();
        let kernel = if kernel.is_null() {
            Kernel::selected()?
        } else {
            // SAFETY: the caller's promise.
            unsafe { CStr::from_ptr(kernel) }.to_string_lossy().parse()?
        };
        let inner = Context::with_kernel(kernel).with_threads(threads as usize);
        let inner = inner.map_err(|_| Failure(MULTANF_ERROR_THREADS))?;
        *slot =
            Box::into_raw(Box::new(MultanfContext::new(inner, Some(DenseAnf::zero(max_vars)?))));
        Ok(())
    })
}

/// While `cancelled` is not 0, long calls under this context stop soon with `MULTANF_ERROR_CANCELLED`.
/// Another thread or a signal handler may call this. Operands stay whole, so a call that works in an
/// operand's memory runs to its end; an `out` that is no operand may be left partly written.
///
/// # Safety
/// `context` must be live.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_context_set_cancelled(
    context: *const MultanfContext,
    cancelled: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    let Some(context) = (unsafe { context.as_ref() }) else { return MULTANF_ERROR_NULL };
    context.is_cancelled.store(cancelled != 0, Ordering::Relaxed);
    MULTANF_OK
}

/// Sets the limits on the terms of a listed result and on the pairs of terms in a sparse product. The defaults are
/// 2^26 and 2^34.
///
/// # Safety
/// `context` must be live, and not in use by another call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_context_set_limits(
    context: *mut MultanfContext,
    max_terms: usize,
    max_pairs: usize,
) -> c_int {
    // SAFETY: the caller's promise.
    let Some(context) = (unsafe { context.as_mut() }) else { return MULTANF_ERROR_NULL };
    let mut limits = *context.inner.limits();
    (limits.max_terms, limits.max_pairs) = (max_terms, max_pairs);
    context.inner = context.inner.clone().with_limits(limits);
    MULTANF_OK
}

/// Frees a context, and waits for its threads to end. Null is allowed.
///
/// # Safety
/// `context` must come from `multanf_context_new`, and not be in use or used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_context_free(context: *mut MultanfContext) {
    guard(|| {
        if !context.is_null() {
            // SAFETY: the caller's promise.
            drop(unsafe { Box::from_raw(context) });
        }
        Ok(())
    });
}

/// Returns the name of the context's kernel, which lives as long as the context. It is null only for a null context
/// when MULTANF_KERNEL names a kernel that cannot run.
///
/// # Safety
/// `context` must be null or live.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_kernel_name(context: *const MultanfContext) -> *const c_char {
    let mut name = std::ptr::null();
    guard(|| {
        // SAFETY: the caller's promise.
        name = unsafe { MultanfContext::get(context) }?.kernel_name.as_ptr();
        Ok(())
    });
    name
}
