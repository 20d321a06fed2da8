//! The C interface. cbindgen turns these comments into `include/multanf.h`, whose preamble (in
//! `cbindgen.toml`) states the contract that every function shares.
#![allow(unsafe_code, clippy::missing_safety_doc)]

mod among;
mod array;
mod bounded;
mod context;
mod elimination;
mod groebner;
mod matrix;
mod matrix_parts;
mod message;
mod polynomial;
mod solve;
mod status;
mod values;

use array::Array;
use context::MultanfContext;
use status::guard;
use std::ffi::{c_char, c_int, c_uint};
use std::ptr::null;

/// Returns the library's version, such as "0.1.4".
#[unsafe(no_mangle)]
pub extern "C" fn multanf_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Checks `count` functions at each of `a` and `b`, which must not overlap, and calls `work`.
#[inline(always)]
unsafe fn with_pair(
    context: *const MultanfContext,
    (a, b): (*mut u64, *const u64),
    (vars, count): (c_uint, usize),
    work: impl FnOnce(&multanf::Context, &mut [u64], Array) -> multanf::Result<()>,
) -> c_int {
    // SAFETY: the header's contract, and `a` is apart from `b`.
    guard(|| unsafe {
        let (a, b) = (Array::input(a, vars, count)?, Array::input(b, vars, count)?);
        a.apart(b)?;
        Ok(work(&MultanfContext::get(context)?.inner, a.write(), b)?)
    })
}

/// Checks `count` functions at `words`, and calls `work`.
#[inline(always)]
unsafe fn with_one(
    context: *const MultanfContext,
    words: *mut u64,
    (vars, count): (c_uint, usize),
    work: impl FnOnce(&multanf::Context, &mut [u64]) -> multanf::Result<()>,
) -> c_int {
    // SAFETY: the header's contract.
    guard(|| unsafe {
        let words = Array::input(words, vars, count)?;
        Ok(work(&MultanfContext::get(context)?.inner, words.write())?)
    })
}

/// Sets `out` to `a * b`, for polynomials in `vars` variables. `out` may be `a` or `b` itself, but may not overlap
/// them otherwise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_mul(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
    vars: c_uint,
) -> c_int {
    // SAFETY: the same contract.
    unsafe { multanf_context_mul(null(), out, a, b, vars) }
}

/// Sets `a` to `a * b`, and overwrites `b`. They may not overlap. Nothing is allocated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_mul_in_place(a: *mut u64, b: *mut u64, vars: c_uint) -> c_int {
    // SAFETY: the header's contract, and `with_pair` has checked that `b` is apart from `a`.
    unsafe {
        match vars {
            // Knowing the size folds most checks away, which counts when the work is one word.
            6 => with_pair(null(), (a, b), (6, 1), |context, a, b| {
                context.mul_in_place(a, b.write())
            }),
            _ => multanf_context_mul_in_place(null(), a, b, vars),
        }
    }
}

/// Applies the ANF (Moebius) transform in place. A truth table becomes its polynomial, and a polynomial its truth
/// table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_transform(words: *mut u64, vars: c_uint) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        match vars {
            6 => with_one(null(), words, (6, 1), |context, words| context.transform(words, 6)),
            _ => multanf_context_transform(null(), words, vars),
        }
    }
}

/// Works as `multanf_mul` does, with a context's kernel and threads. Threads that share the context take turns at
/// its scratch.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_context_mul(
    context: *const MultanfContext,
    out: *mut u64,
    a: *const u64,
    b: *const u64,
    vars: c_uint,
) -> c_int {
    // SAFETY: the header's contract. `out` becomes a slice only when no slice of an input that it
    // equals is live.
    guard(|| unsafe {
        let (out, a, b) =
            (Array::output(out, vars, 1)?, Array::input(a, vars, 1)?, Array::input(b, vars, 1)?);
        let (a, b) = if out.is(b) { (b, a) } else { (a, b) };
        [a, b]
            .into_iter()
            .filter(|input| !out.is(*input))
            .try_for_each(|input| out.apart(input))?;
        let context = MultanfContext::get(context)?;
        if out.is(b) {
            // All three are one array, and a polynomial is its own square.
            return Ok(());
        }
        Ok(context.mul(out.write(), (!out.is(a)).then(|| a.read()), b.read())?)
    })
}

/// Works as `multanf_mul_in_place` does, with a context's kernel and threads.
#[unsafe(no_mangle)]
#[inline(never)]
pub unsafe extern "C" fn multanf_context_mul_in_place(
    context: *const MultanfContext,
    a: *mut u64,
    b: *mut u64,
    vars: c_uint,
) -> c_int {
    // SAFETY: as in `multanf_mul_in_place`.
    unsafe {
        with_pair(context, (a, b), (vars, 1), |context, a, b| context.mul_in_place(a, b.write()))
    }
}

/// Works as `multanf_transform` does, with a context's kernel and threads.
#[unsafe(no_mangle)]
#[inline(never)]
pub unsafe extern "C" fn multanf_context_transform(
    context: *const MultanfContext,
    words: *mut u64,
    vars: c_uint,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { with_one(context, words, (vars, 1), |context, words| context.transform(words, vars)) }
}

/// Sets `a` to `a * f`, where `table` is the truth table of f. To multiply many polynomials by one, transform that
/// one once and call this.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_context_mul_table(
    context: *const MultanfContext,
    a: *mut u64,
    table: *const u64,
    vars: c_uint,
) -> c_int {
    // SAFETY: the header's contract, and `table` is apart from `a`.
    unsafe {
        with_pair(context, (a, table), (vars, 1), |context, a, table| {
            context.mul_table(a, table.read(), vars)
        })
    }
}

/// Sets `a` to `a * monomial`, with no transform. Bit i of `monomial` stands for x_i.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_context_mul_monomial(
    context: *const MultanfContext,
    a: *mut u64,
    monomial: u64,
    vars: c_uint,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { with_one(context, a, (vars, 1), |context, a| context.mul_monomial(a, monomial, vars)) }
}

/// Sets `a[i]` to `a[i] * b[i]` for `count` pairs of polynomials, and overwrites `b`. Each array holds its
/// polynomials back to back, with a word for each below 6 variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_context_mul_batch(
    context: *const MultanfContext,
    a: *mut u64,
    b: *mut u64,
    vars: c_uint,
    count: usize,
) -> c_int {
    // SAFETY: as in `multanf_mul_in_place`.
    unsafe {
        with_pair(context, (a, b), (vars, count), |context, a, b| {
            context.mul_batch(a, b.write(), vars)
        })
    }
}

/// Transforms `count` functions in place. They are laid out as for `multanf_context_mul_batch`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_context_transform_batch(
    context: *const MultanfContext,
    words: *mut u64,
    vars: c_uint,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        with_one(context, words, (vars, count), |context, words| {
            context.transform_batch(words, vars)
        })
    }
}
