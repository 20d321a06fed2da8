//! The transform of tables of values, and the transform among chosen variables.

use crate::array::{Array, checked};
use crate::context::MultanfContext;
use crate::matrix::room;
use crate::message::explained;
use crate::status::*;
use std::ffi::{c_int, c_uint, c_void};

/// A copy in `own` of a caller's list, which may lie in the array that is to be written. A longer list than `own` is sure to have
/// a wrong variable in that part.
///
/// # Safety
/// `among` must be null or point to `count` variables.
unsafe fn chosen(
    among: *const c_uint,
    count: usize,
    own: &mut [u32; 65],
) -> Result<&[u32], Failure> {
    let own = &mut own[..count.min(65)];
    if count > 0 {
        // SAFETY: the caller's promise.
        own.copy_from_slice(unsafe {
            std::slice::from_raw_parts(checked(among.cast_mut())?, own.len())
        });
    }
    Ok(own)
}

/// Applies `multanf_context_transform` to only the `count` variables listed at `among`. From a truth table, it
/// gives the table of each superpoly in them. It fails if a variable is repeated or unknown, and
/// `multanf_poly_error` names it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_transform_among(
    context: *const MultanfContext,
    words: *mut u64,
    vars: c_uint,
    among: *const c_uint,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let own = &mut [0; 65];
        let (among, words) = (chosen(among, count, own)?, Array::input(words, vars, 1)?);
        Ok(MultanfContext::get(context)?.inner.transform_among(words.write(), vars, among))
    })
}

/// Transforms `rows` values of `size` bytes each in place. They are added by XOR, so this gives the ANF of all of a
/// function's outputs at once. `rows` must be a power of two. Any size and alignment will do. Unless `among` is
/// null, only the `count` variables listed there are transformed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_transform_values(
    context: *const MultanfContext,
    values: *mut c_void,
    rows: usize,
    size: usize,
    among: *const c_uint,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let own = &mut [0; 65];
        let among = (!among.is_null()).then(|| chosen(among, count, own)).transpose()?;
        let len = rows.checked_mul(size).filter(|&len| isize::try_from(len).is_ok());
        let bytes = room(values.cast::<u8>(), len.ok_or(Failure(MULTANF_ERROR_VARS))?)?;
        let context = &MultanfContext::get(context)?.inner;
        Ok(match among {
            Some(among) => context.transform_values_among(bytes, size, among),
            None => context.transform_values(bytes, size),
        })
    })
}
