//! Changing a matrix in the caller's memory: sums, blocks, rows and columns.

use crate::array::checked;
use crate::context::MultanfContext;
use crate::matrix::{MultanfMatrix, operate};
use crate::message::explained;
use crate::polynomial::items;
use multanf::Error;
use multanf::internal::PackedMut;
use std::ffi::c_int;

/// Calls `change` on a matrix's own words.
#[inline(always)]
unsafe fn in_place(
    matrix: *const MultanfMatrix,
    change: impl FnOnce(&mut PackedMut) -> multanf::Result<()>,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        Ok(MultanfMatrix::at(matrix)?.packed_mut()?.and_then(|mut own| change(&mut own)))
    })
}

/// Sets `out` to `a + b`. It needs no memory if `out` is `a` or `b` itself, or overlaps neither.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_add(
    out: *const MultanfMatrix,
    a: *const MultanfMatrix,
    b: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    if let [Ok(out), Ok(a), Ok(b)] = [out, a, b].map(|matrix| unsafe { MultanfMatrix::at(matrix) })
        && [a, b].iter().all(|operand| (operand.rows, operand.columns) == (out.rows, out.columns))
    {
        let is_out =
            |operand: &MultanfMatrix| (operand.words, operand.stride) == (out.words, out.stride);
        let (a, b) = if is_out(b) { (b, a) } else { (a, b) };
        if out.is_apart(b) && (is_out(a) || out.is_apart(a)) {
            // SAFETY: the same, and no other slice reaches `out`.
            return explained(|| unsafe {
                let (a, b) =
                    ((!is_out(a)).then(|| a.packed()).transpose()?.transpose(), b.packed()?);
                Ok(out
                    .packed_mut()?
                    .and_then(|mut out| a.and_then(|a| b.map(|b| out.set_sum(a, b)))))
            });
        }
    }
    // SAFETY: the header's contract.
    unsafe { operate(std::ptr::null(), out, [a, b], |all, _| all[0].try_add(&all[1])) }
}

/// Adds `a * b` to `out`. A call that is cancelled or runs out of memory may have added part of the product.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_add_product(
    context: *const MultanfContext,
    out: *const MultanfMatrix,
    a: *const MultanfMatrix,
    b: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let context = &MultanfContext::get(context)?.inner;
        MultanfMatrix::change(out, [a, b], |out, [a, b]| out.add_product(a, b, context))
    })
}

/// Copies `rows` by `columns` entries of `from`, starting at `from_row` and `from_column`, into `out`, starting at `row`
/// and `column`. All other bits of `out` stay as they are. The two blocks may overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_copy_block(
    out: *const MultanfMatrix,
    row: usize,
    column: usize,
    from: *const MultanfMatrix,
    from_row: usize,
    from_column: usize,
    rows: usize,
    columns: usize,
) -> c_int {
    let (rows, columns) =
        (from_row..from_row.saturating_add(rows), from_column..from_column.saturating_add(columns));
    // SAFETY: the header's contract. If the matrices overlap, the block is copied before the slice of `out` is made.
    explained(|| unsafe {
        let (out, from) = (MultanfMatrix::at(out)?, MultanfMatrix::at(from)?);
        if out.is_apart(from) {
            let from = from.packed()?;
            return Ok(out
                .packed_mut()?
                .and_then(|mut out| out.copy_block((row, column), from?, rows, columns)));
        }
        let block = from.packed()?.and_then(|from| from.block(rows, columns));
        Ok(out.packed_mut()?.and_then(|mut out| out.set_block((row, column), (&block?).into())))
    })
}

/// Writes `a` and `b` in `out`, side by side or one above the other.
unsafe fn combine(
    out: *const MultanfMatrix,
    operands: [*const MultanfMatrix; 2],
    is_stacked: bool,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        MultanfMatrix::change(out, operands, |out, [a, b]| {
            let ([a_rows, a_columns], [b_rows, b_columns], [rows, columns]) =
                (a.shape(), b.shape(), out.shape());
            let (verb, at) =
                if is_stacked { ("stack", (a_rows, 0)) } else { ("join", (0, a_columns)) };
            let b_fits = (at.0.checked_add(b_rows), at.1.checked_add(b_columns))
                == (Some(rows), Some(columns));
            if !b_fits || if is_stacked { a_columns != columns } else { a_rows != rows } {
                return Err(Error::Invalid(format!(
                    "cannot {verb} matrices of {a_rows} × {a_columns} and {b_rows} × {b_columns} into one of {rows} × {columns}"
                )));
            }
            out.set_block((0, 0), a)
                .and_then(|()| out.set_block(at, b))
                .map(|()| out.clear_stray_bits())
        })
    })
}

/// Sets `out` to `left` with `right` to its right.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_join(
    out: *const MultanfMatrix,
    left: *const MultanfMatrix,
    right: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { combine(out, [left, right], false) }
}

/// Sets `out` to `above` with `below` under it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_stack(
    out: *const MultanfMatrix,
    above: *const MultanfMatrix,
    below: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { combine(out, [above, below], true) }
}

/// Adds row `from` to row `to`. If they are the same row, it becomes zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_add_row(
    matrix: *const MultanfMatrix,
    to: usize,
    from: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { in_place(matrix, |own| own.add_row(to, from)) }
}

/// Exchanges two rows, with any bits that they have beyond the last column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_swap_rows(
    matrix: *const MultanfMatrix,
    a: usize,
    b: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { in_place(matrix, |own| own.swap_rows(a, b)) }
}

/// Makes a row zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_clear_row(
    matrix: *const MultanfMatrix,
    row: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { in_place(matrix, |own| own.clear_row(row)) }
}

/// Exchanges two columns. All other bits stay as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_swap_columns(
    matrix: *const MultanfMatrix,
    a: usize,
    b: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { in_place(matrix, |own| own.swap_columns(a, b)) }
}

/// Makes column j what column `order[j]` was. `order` has each of the matrix's columns once, and may not overlap it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_permute_columns(
    matrix: *const MultanfMatrix,
    order: *const usize,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let matrix = MultanfMatrix::at(matrix)?;
        let order = items(order, matrix.columns)?;
        Ok(matrix.packed_mut()?.and_then(|mut own| own.permute_columns(order)))
    })
}

/// Makes every entry zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_set_zero(matrix: *const MultanfMatrix) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        Ok(MultanfMatrix::at(matrix)?.packed_mut()?.map(|mut own| own.set_zero()))
    })
}

/// Makes the main diagonal 1, and all other entries 0. The matrix need not be square.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_set_identity(matrix: *const MultanfMatrix) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        Ok(MultanfMatrix::at(matrix)?.packed_mut()?.map(|mut own| own.set_identity()))
    })
}

/// Sets `*is_zero` to 1 if every entry is zero, and otherwise to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_is_zero(
    is_zero: *mut c_int,
    matrix: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (out, own) = (checked(is_zero)?, MultanfMatrix::at(matrix)?.packed()?);
        Ok(own.map(|own| out.write(own.is_zero().into())))
    })
}
