//! Polynomials of bounded degree, as packed coefficients.

use crate::array::{Array, checked};
use crate::context::MultanfContext;
use crate::status::*;
use multanf::{BoundedAnf, GradedOrder};
use std::ffi::{c_int, c_uint};

/// The polynomial at `words`.
///
/// # Safety
/// `words` must be null or point to all its coefficients.
unsafe fn read(words: *const u64, vars: u32, degree: u32) -> Result<BoundedAnf, Failure> {
    let order = GradedOrder::new(vars, degree)?;
    // SAFETY: the caller's promise, and nothing is written meanwhile.
    let words = unsafe { Array::packed(words.cast_mut(), order)?.read() };
    if words[words.len() - 1] >> 1 >> ((order.count() - 1) % 64) != 0 {
        return Err(Failure(MULTANF_ERROR_STRAY_BITS));
    }
    Ok(BoundedAnf::from_packed(vars, degree, words)?)
}

/// Sets `*count` to the number of monomials of up to `degree` of `vars` variables. A *packed*
/// polynomial has a bit for each, in `(*count + 63) / 64` words whose other bits are zero. They go by
/// degree and then as in a dictionary: 1, x0, x1, ..., x0*x1, x0*x2, ..., x1*x2 and so on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_bounded_size(
    count: *mut usize,
    vars: c_uint,
    degree: c_uint,
) -> c_int {
    guard(|| {
        let count = checked(count)?;
        // SAFETY: the header's contract.
        unsafe { count.write(GradedOrder::new(vars, degree)?.count()) };
        Ok(())
    })
}

/// Sets `*rank` to the packed bit of the monomial of `count` variables, given in any order.
/// `variables` may be null if there are none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_bounded_rank(
    rank: *mut usize,
    variables: *const c_uint,
    count: c_uint,
    vars: c_uint,
) -> c_int {
    // SAFETY: the header's contract.
    guard(|| unsafe {
        let rank = checked(rank)?;
        let mut monomial = match count {
            0 => Vec::new(),
            _ => {
                std::slice::from_raw_parts(checked(variables.cast_mut())?, count as usize).to_vec()
            }
        };
        monomial.sort_unstable();
        monomial.dedup();
        rank.write(GradedOrder::new(vars, monomial.len() as u32)?.rank(&monomial)?);
        Ok(())
    })
}

/// Finds the monomial at a rank. It sets `*count` to its degree, and writes its variables in ascending order.
/// `variables` has room for `degree` of them, and the call fails if the monomial has a higher degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_bounded_monomial(
    variables: *mut c_uint,
    count: *mut c_uint,
    rank: usize,
    vars: c_uint,
    degree: c_uint,
) -> c_int {
    // SAFETY: the header's contract.
    guard(|| unsafe {
        let (variables, count) = (checked(variables)?, checked(count)?);
        let monomial =
            GradedOrder::new(vars, degree)?.monomial(rank).ok_or(Failure(MULTANF_ERROR_RANK))?;
        variables.copy_from_nonoverlapping(monomial.as_ptr(), monomial.len());
        count.write(monomial.len() as c_uint);
        Ok(())
    })
}

/// Sets `out` to the terms of `a * b` up to `out_degree`, which is the whole product if that is at least `a_degree
/// + b_degree`. Each is packed for its own degree. They may overlap in any way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_bounded_mul(
    context: *const MultanfContext,
    out: *mut u64,
    out_degree: c_uint,
    a: *const u64,
    a_degree: c_uint,
    b: *const u64,
    b_degree: c_uint,
    vars: c_uint,
) -> c_int {
    // SAFETY: the header's contract. The operands are copies by the time that `out` is a slice.
    guard(|| unsafe {
        let out = Array::packed(out, GradedOrder::new(vars, out_degree)?)?;
        let (a, b) = (read(a, vars, a_degree)?, read(b, vars, b_degree)?);
        let degree = out_degree.min(a.max_degree() + b.max_degree());
        let product =
            a.mul_truncated(&b, degree, &MultanfContext::get(context)?.inner)?.to_packed()?;
        let (low, high) = out.write().split_at_mut(product.len());
        low.copy_from_slice(&product);
        high.fill(0);
        Ok(())
    })
}

/// Turns a packed polynomial into its values at the points of up to `degree` ones, or those values into the
/// polynomial. A point has the rank of the monomial of its ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_bounded_transform(
    context: *const MultanfContext,
    words: *mut u64,
    vars: c_uint,
    degree: c_uint,
) -> c_int {
    // SAFETY: as in `multanf_bounded_mul`.
    guard(|| unsafe {
        let table =
            read(words, vars, degree)?.to_table(degree, &MultanfContext::get(context)?.inner)?;
        let values = table.to_packed()?;
        Array::packed(words, GradedOrder::new(vars, degree)?)?.write().copy_from_slice(&values);
        Ok(())
    })
}
