//! Matrices in the caller's own memory: making them, their entries, and their arithmetic.

use crate::array::checked;
use crate::context::MultanfContext;
use crate::message::explained;
use crate::polynomial::items;
use crate::status::*;
use multanf::internal::{Packed, PackedMut};
use multanf::linear::Matrix;
use multanf::{Context, Error};
use std::ffi::c_int;

/// A matrix over GF(2). The entry in row r and column c is bit `c % 64` of `words[r * stride + c / 64]`. Bits beyond
/// the last column never count, and are written as zero. Further words between the rows are never touched.
///
/// Fill one in to describe your own rows, or get one from `multanf_matrix_new`. `words` may be null if there is no
/// entry. An `out` must have the result's shape already, and may overlap the operands. A vector is packed as a row is.
/// After `MULTANF_ERROR_INPUT`, `multanf_poly_error` gives the place or the shapes.
#[repr(C)]
pub struct MultanfMatrix {
    /// The first row.
    pub words: *mut u64,
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
    /// The words from one row to the next, at least `(columns + 63) / 64`.
    pub stride: usize,
}

/// `len` values that are the caller's to write.
pub(crate) unsafe fn room<'a, T>(first: *mut T, len: usize) -> Result<&'a mut [T], Failure> {
    // SAFETY: the header's contract, and `items` has checked the pointer and the length.
    unsafe {
        items(first, len)?;
        Ok(if len == 0 { &mut [] } else { std::slice::from_raw_parts_mut(first, len) })
    }
}

impl MultanfMatrix {
    pub(crate) unsafe fn at<'a>(matrix: *const Self) -> Result<&'a Self, Failure> {
        // SAFETY: the header's contract.
        checked(matrix.cast_mut()).map(|matrix| unsafe { &*matrix })
    }

    /// The words from its first entry to its last.
    pub(crate) fn len(&self) -> usize {
        match (self.rows, self.columns.div_ceil(64)) {
            (0, _) | (_, 0) => 0,
            (rows, words) => (rows - 1).saturating_mul(self.stride).saturating_add(words),
        }
    }

    #[inline]
    pub(crate) fn is_apart(&self, other: &Self) -> bool {
        let end =
            |matrix: &Self| matrix.words.addr().saturating_add(matrix.len().saturating_mul(8));
        end(self) <= other.words.addr() || end(other) <= self.words.addr()
    }

    #[inline(always)]
    pub(crate) unsafe fn packed(&self) -> Result<multanf::Result<Packed<'_>>, Failure> {
        // SAFETY: the header's contract.
        Ok(Packed::new(
            unsafe { items(self.words, self.len()) }?,
            [self.rows, self.columns, self.stride],
        ))
    }

    /// Its rows, to be changed. No other slice may reach them while the result lives.
    #[inline(always)]
    pub(crate) unsafe fn packed_mut(&self) -> Result<multanf::Result<PackedMut<'_>>, Failure> {
        // SAFETY: the header's contract, and the caller's promise.
        Ok(PackedMut::new(
            unsafe { room(self.words, self.len()) }?,
            [self.rows, self.columns, self.stride],
        ))
    }

    /// Calls `work` on the rows of `out` and of two operands. The operands are copied first if one overlaps `out`.
    pub(crate) unsafe fn change(
        out: *const Self,
        [a, b]: [*const Self; 2],
        work: impl FnOnce(&mut PackedMut, [Packed; 2]) -> multanf::Result<()>,
    ) -> Result<multanf::Result<()>, Failure> {
        // SAFETY: the header's contract, and no other slice reaches `out` when its own is made.
        unsafe {
            let (out, a, b) = (Self::at(out)?, Self::at(a)?, Self::at(b)?);
            if out.is_apart(a) && out.is_apart(b) {
                let (a, b) = (a.packed()?, b.packed()?);
                return Ok(out.packed_mut()?.and_then(|mut out| work(&mut out, [a?, b?])));
            }
            let (a, b) = (Self::read(a)?, Self::read(b)?);
            Ok(out.packed_mut()?.and_then(|mut out| work(&mut out, [(&a?).into(), (&b?).into()])))
        }
    }

    /// A copy, so that no slice of the caller's memory outlives the call that reads it.
    pub(crate) unsafe fn read(matrix: *const Self) -> Result<multanf::Result<Matrix>, Failure> {
        // SAFETY: the header's contract.
        unsafe {
            let own = Self::at(matrix)?;
            Ok(Matrix::from_words(items(own.words, own.len())?, own.rows, own.columns, own.stride))
        }
    }

    /// Writes what `make` gives.
    pub(crate) unsafe fn write(
        out: *const Self,
        make: impl FnOnce() -> multanf::Result<Matrix>,
    ) -> Result<multanf::Result<()>, Failure> {
        // SAFETY: the header's contract. The slice is made when the operands have been copied.
        let (out, words) =
            unsafe { Self::at(out).and_then(|out| Ok((out, room(out.words, out.len())?))) }?;
        Ok(make().and_then(|result| match (result.rows(), result.columns()) {
            shape if shape == (out.rows, out.columns) => result.write_words(words, out.stride),
            (rows, columns) => Err(Error::Invalid(format!(
                "the result is {rows} × {columns}, and out is {} × {}",
                out.rows, out.columns
            ))),
        }))
    }

    /// A matrix that the caller owns. The word before its first holds its length, so its fields may be changed.
    pub(crate) fn given(matrix: &Matrix) -> multanf::Result<Self> {
        let (len, stride) = (matrix.words().len() + 1, matrix.row_words());
        let too_large = Error::MatrixTooLarge { rows: matrix.rows(), columns: matrix.columns() };
        let mut all = multanf::internal::with_capacity(len).map_err(|_| too_large)?;
        all.push(len as u64);
        all.extend_from_slice(matrix.words());
        let words = Box::into_raw(all.into_boxed_slice()).cast::<u64>().wrapping_add(1);
        Ok(Self { words, rows: matrix.rows(), columns: matrix.columns(), stride })
    }

    /// The word of an entry.
    unsafe fn word(&self, row: usize, column: usize) -> Result<multanf::Result<*mut u64>, Failure> {
        // SAFETY: the header's contract.
        unsafe { items(self.words, self.len()) }?;
        let Self { rows, columns, stride, .. } = *self;
        Ok(match (row < rows && column < columns, columns.div_ceil(64) <= stride) {
            (true, true) => Ok(self.words.wrapping_add(row * stride + column / 64)),
            _ => Err(Error::Invalid(format!(
                "a {rows} × {columns} matrix of stride {stride} has no row {row}, column {column}"
            ))),
        })
    }
}

/// Stores in `*out` the new matrix that `make` gives.
pub(crate) unsafe fn made(
    out: *mut MultanfMatrix,
    make: impl FnOnce() -> Result<multanf::Result<Matrix>, Failure>,
) -> c_int {
    explained(|| {
        let out = checked(out)?;
        let given = make()?.and_then(|matrix| MultanfMatrix::given(&matrix));
        // SAFETY: the header's contract.
        Ok(given.map(|given| unsafe { out.write(given) }))
    })
}

/// `out` is what `work` makes of some operands.
pub(crate) unsafe fn operate<const N: usize>(
    context: *const MultanfContext,
    out: *const MultanfMatrix,
    operands: [*const MultanfMatrix; N],
    work: impl FnOnce(&[Matrix], &Context) -> multanf::Result<Matrix>,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let context = &MultanfContext::get(context)?.inner;
        let copies: Result<Vec<_>, _> =
            operands.into_iter().map(|m| MultanfMatrix::read(m)).collect();
        let copies: multanf::Result<Vec<_>> = copies?.into_iter().collect();
        MultanfMatrix::write(out, || work(&copies?, context))
    })
}

/// Sets `*matrix` to a new matrix, which you free with `multanf_matrix_free`. `entries` is a byte of 0 or 1 for
/// each entry, row by row, or null for zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_new(
    matrix: *mut MultanfMatrix,
    rows: usize,
    columns: usize,
    entries: *const u8,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        made(matrix, || {
            let entries =
                items(entries, if entries.is_null() { 0 } else { rows.saturating_mul(columns) })?;
            Ok(Matrix::zero(rows, columns).and_then(|mut matrix| {
                let mut rows = entries.chunks(columns.max(1)).enumerate();
                rows.try_for_each(|(row, entries)| matrix.set_entries(row, entries))
                    .map(|()| matrix)
            }))
        })
    }
}

/// Frees the words of a matrix that a call made, and leaves it empty. Null is allowed, and so is a second call.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_free(matrix: *mut MultanfMatrix) {
    // SAFETY: the header's contract: the words came from `given`, and are not used again.
    unsafe {
        if let Some(matrix) = matrix.as_mut().filter(|matrix| !matrix.words.is_null()) {
            let all = matrix.words.sub(1);
            drop(Box::from_raw(std::ptr::slice_from_raw_parts_mut(all, *all as usize)));
            *matrix = MultanfMatrix { words: std::ptr::null_mut(), rows: 0, columns: 0, stride: 0 };
        }
    }
}

/// Writes a byte of 0 or 1 for each entry, row by row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_entries(
    entries: *mut u8,
    matrix: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (copy, own) = (MultanfMatrix::read(matrix)?, MultanfMatrix::at(matrix)?);
        let rows =
            room(entries, own.rows.saturating_mul(own.columns))?.chunks_mut(own.columns.max(1));
        Ok(copy.and_then(|copy| {
            rows.enumerate().try_for_each(|(row, out)| {
                copy.entries(row).map(|entries| {
                    out.iter_mut().zip(entries).for_each(|(out, entry)| *out = entry)
                })
            })
        }))
    })
}

/// Sets `*value` to one entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_get(
    value: *mut c_int,
    matrix: *const MultanfMatrix,
    row: usize,
    column: usize,
) -> c_int {
    // SAFETY: the header's contract, and the entry exists.
    explained(|| unsafe {
        let (value, word) = (checked(value)?, MultanfMatrix::at(matrix)?.word(row, column)?);
        Ok(word.map(|word| value.write((*word >> (column % 64) & 1) as c_int)))
    })
}

/// Sets one entry to 0 or 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_set(
    matrix: *const MultanfMatrix,
    row: usize,
    column: usize,
    value: c_int,
) -> c_int {
    // SAFETY: the header's contract, and the entry exists.
    explained(|| unsafe {
        Ok(MultanfMatrix::at(matrix)?.word(row, column)?.and_then(|word| {
            if value >> 1 != 0 {
                return Err(Error::Invalid(format!(
                    "row {row}, column {column}: {value} is not 0 or 1"
                )));
            }
            *word = *word & !(1 << (column % 64)) | (value as u64) << (column % 64);
            Ok(())
        }))
    })
}

/// Sets `out` to `a * b`. A call that is cancelled or runs out of memory may have written `out`, unless that
/// overlaps an operand.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_mul(
    context: *const MultanfContext,
    out: *const MultanfMatrix,
    a: *const MultanfMatrix,
    b: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    if let [Ok(out), Ok(a), Ok(b)] = [out, a, b].map(|matrix| unsafe { MultanfMatrix::at(matrix) })
        && [out.rows, a.columns, out.columns] == [a.rows, b.rows, b.columns]
        && out.is_apart(a)
        && out.is_apart(b)
    {
        // SAFETY: the same, and no other slice reaches `out`.
        return explained(|| unsafe {
            let (context, a, b) = (&MultanfContext::get(context)?.inner, a.packed()?, b.packed()?);
            let words = room(out.words, out.len())?;
            Ok(a.and_then(|a| a.mul(b?, words, out.stride, context)))
        });
    }
    // SAFETY: the header's contract.
    unsafe { operate(context, out, [a, b], |all, context| all[0].try_mul(&all[1], context)) }
}

/// Sets `out` to `a * x`, for vectors of `a->rows` and `a->columns` entries. They may overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_mul_vector(
    out: *mut u64,
    a: *const MultanfMatrix,
    x: *const u64,
) -> c_int {
    // SAFETY: the header's contract. The slice of `out` is made when that of `x` is no longer used.
    explained(|| unsafe {
        let a = MultanfMatrix::at(a)?;
        let x = items(x, a.columns.div_ceil(64))?;
        let product = a.packed()?.and_then(|a| a.mul_vector(x));
        let out = room(out, a.rows.div_ceil(64))?;
        Ok(product.map(|product| out.copy_from_slice(&product)))
    })
}

/// Sets `out` to the transpose of `a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_transpose(
    out: *const MultanfMatrix,
    a: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { operate(std::ptr::null(), out, [a], |all, _| all[0].transpose()) }
}

/// Sets `out` to the inverse of `a`. The status is `MULTANF_ERROR_SINGULAR` if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_inverse(
    context: *const MultanfContext,
    out: *const MultanfMatrix,
    a: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { operate(context, out, [a], |all, context| all[0].inverse(context)) }
}
