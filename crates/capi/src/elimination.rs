//! Elimination: of matrices, of rows as they come, and of polynomials.

use crate::array::checked;
use crate::context::MultanfContext;
use crate::matrix::{MultanfMatrix, made, room};
use crate::message::explained;
use crate::polynomial::{MultanfPoly, items, polys};
use crate::status::*;
use multanf::linear::{self, Basis, Form};
use multanf::{Columns, Polynomial};
use std::ffi::{c_int, c_uint, c_void};

/// The reduced basis of the rows that it has been given. Only one call may use it at a time.
pub struct MultanfBasis(Basis);

/// The monomials of a Macaulay matrix's columns: the highest degree first, and within a degree as in a dictionary.
pub struct MultanfColumns(Columns);

/// Called with the share of the work that is done, on the caller's thread.
pub type MultanfProgress = Option<unsafe extern "C" fn(done: f64, user: *mut c_void)>;

unsafe fn at<'a, T>(pointer: *const T) -> Result<&'a T, Failure> {
    // SAFETY: the header's contract.
    checked(pointer.cast_mut()).map(|pointer| unsafe { &*pointer })
}

/// Writes a result that the caller may not want.
unsafe fn optional<T>(out: *mut T) -> Result<impl FnOnce(T), Failure> {
    let out = (!out.is_null()).then(|| checked(out)).transpose()?;
    // SAFETY: the header's contract.
    Ok(move |value| out.map_or((), |out| unsafe { out.write(value) }))
}

/// Brings a matrix to echelon form in place, which is the reduced one unless `reduced` is 0. Zero rows go last.
///
/// `pivots` has room for the lesser of the rows and the columns, and gets the first column of each of the first `*rank`
/// rows. Those two and `progress` may be null. A call that is cancelled or runs out of memory leaves the entries unspecified.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_eliminate(
    context: *const MultanfContext,
    matrix: *const MultanfMatrix,
    reduced: c_int,
    rank: *mut usize,
    pivots: *mut usize,
    progress: MultanfProgress,
    user: *mut c_void,
) -> c_int {
    // SAFETY: the header's contract. The slice of the pivots is made when that of the words is no longer used.
    explained(|| unsafe {
        let (context, own) = (&MultanfContext::get(context)?.inner, MultanfMatrix::at(matrix)?);
        let (set_rank, most) =
            (optional(rank)?, if pivots.is_null() { 0 } else { own.rows.min(own.columns) });
        items(pivots, most)?;
        let form = if reduced == 0 { Form::Echelon } else { Form::Reduced };
        let (words, layout) = (room(own.words, own.len())?, [own.rows, own.columns, own.stride]);
        let found = linear::eliminate(words, layout, form, context, |done| {
            progress.map_or((), |tell| tell(done, user))
        });
        let pivots = room(pivots, most)?;
        Ok(found.map(|found| {
            pivots.iter_mut().zip(&found).for_each(|(out, &pivot)| *out = pivot);
            set_rank(found.len());
        }))
    })
}

/// Sets `*rank` to the rank of `a`, and leaves `a` unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_rank(
    context: *const MultanfContext,
    rank: *mut usize,
    a: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, rank) = (&MultanfContext::get(context)?.inner, checked(rank)?);
        let found = MultanfMatrix::read(a)?.and_then(|a| a.into_echelon(Form::Echelon, context));
        Ok(found.map(|(_, pivots)| rank.write(pivots.len())))
    })
}

/// Sets `*kernel` to a new matrix whose rows are a basis of the x with `a * x = 0`. Free it with
/// `multanf_matrix_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_kernel(
    context: *const MultanfContext,
    kernel: *mut MultanfMatrix,
    a: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        made(kernel, || {
            let context = &MultanfContext::get(context)?.inner;
            Ok(MultanfMatrix::read(a)?.and_then(|a| a.kernel(context)))
        })
    }
}

/// Solves `a * out = b`, where each column of `b` is a right side. `*solved` is 0, and `out` stays as it is, if
/// one of them has no solution.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_solve(
    context: *const MultanfContext,
    solved: *mut c_int,
    out: *const MultanfMatrix,
    a: *const MultanfMatrix,
    b: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, solved) = (&MultanfContext::get(context)?.inner, checked(solved)?);
        let (a, b) = (MultanfMatrix::read(a)?, MultanfMatrix::read(b)?);
        let x = a.and_then(|a| a.solve_many(&b?, context)).transpose();
        let is_solved = x.is_some();
        let written = x.map_or(Ok(Ok(())), |x| MultanfMatrix::write(out, || x))?;
        Ok(written.map(|()| solved.write(is_solved.into())))
    })
}

/// Works as `multanf_matrix_solve` does, for vectors `out` of `a->columns` entries and `b` of `a->rows`. They may
/// overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_solve_vector(
    context: *const MultanfContext,
    solved: *mut c_int,
    out: *mut u64,
    a: *const MultanfMatrix,
    b: *const u64,
) -> c_int {
    // SAFETY: the header's contract. The slice of `out` is made when that of `b` is no longer used.
    explained(|| unsafe {
        let (context, solved) = (&MultanfContext::get(context)?.inner, checked(solved)?);
        let (copy, a) = (MultanfMatrix::read(a)?, MultanfMatrix::at(a)?);
        let b = items(b, a.rows.div_ceil(64))?;
        let x = copy.and_then(|a| a.solve(b, context));
        let out = room(out, a.columns.div_ceil(64))?;
        Ok(x.map(|x| solved.write(x.map(|x| out.copy_from_slice(&x)).is_some().into())))
    })
}

/// Works as `multanf_matrix_solve_vector` does, and from the same elimination sets `*kernel` as
/// `multanf_matrix_kernel` does. Free that with `multanf_matrix_free`. If `*solved` is 0, `out` and `*kernel` stay
/// as they are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_matrix_solve_with_kernel(
    context: *const MultanfContext,
    solved: *mut c_int,
    out: *mut u64,
    kernel: *mut MultanfMatrix,
    a: *const MultanfMatrix,
    b: *const u64,
) -> c_int {
    // SAFETY: the header's contract. The slice of `out` is made when that of `b` is no longer used.
    explained(|| unsafe {
        let (context, solved, kernel) =
            (&MultanfContext::get(context)?.inner, checked(solved)?, checked(kernel)?);
        let (copy, a) = (MultanfMatrix::read(a)?, MultanfMatrix::at(a)?);
        let b = items(b, a.rows.div_ceil(64))?;
        let found = copy.and_then(|a| a.solve_with_kernel(b, context));
        let out = room(out, a.columns.div_ceil(64))?;
        Ok(found.and_then(|found| {
            if let Some((x, rows)) = &found {
                kernel.write(MultanfMatrix::given(rows)?);
                out.copy_from_slice(x);
            }
            solved.write(found.is_some().into());
            Ok(())
        }))
    })
}

/// Sets `*basis` to an empty basis for rows of `columns` bits. Free it with `multanf_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_basis_new(basis: *mut *mut MultanfBasis, columns: usize) -> c_int {
    explained(|| {
        let out = checked(basis)?;
        // SAFETY: the header's contract.
        Ok(Basis::new(columns)
            .map(|basis| unsafe { out.write(Box::into_raw(MultanfBasis(basis).into())) }))
    })
}

/// Adds a packed row to a basis. Unless `is_new` is null, it is set to 1 if the row was independent of the earlier
/// ones, and otherwise to 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_basis_insert(
    basis: *mut MultanfBasis,
    is_new: *mut c_int,
    row: *const u64,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (basis, set) = (&mut (*checked(basis)?).0, optional(is_new)?);
        Ok(basis.insert(items(row, basis.columns().div_ceil(64))?).map(|is_new| set(is_new.into())))
    })
}

/// Adds all the rows of a matrix to a basis. For many rows this is several times as fast as `multanf_basis_insert`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_basis_extend(
    context: *const MultanfContext,
    basis: *mut MultanfBasis,
    rows: *const MultanfMatrix,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, basis) = (&MultanfContext::get(context)?.inner, &mut (*checked(basis)?).0);
        Ok(MultanfMatrix::read(rows)?.and_then(|rows| basis.extend(rows, context)).map(drop))
    })
}

/// Reduces a packed row in place, so that it is 0 in each pivot column. It becomes zero exactly when the basis
/// spans it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_basis_reduce(basis: *const MultanfBasis, row: *mut u64) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let basis = &at(basis)?.0;
        Ok(basis.reduce(room(row, basis.columns().div_ceil(64))?))
    })
}

/// Returns the number of independent rows, or 0 for null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_basis_rank(basis: *const MultanfBasis) -> usize {
    // SAFETY: the header's contract.
    unsafe { at(basis) }.map_or(0, |basis| basis.0.rank())
}

/// Sets `*matrix` to a new matrix of the basis in reduced echelon form. Free it with `multanf_matrix_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_basis_matrix(
    matrix: *mut MultanfMatrix,
    basis: *const MultanfBasis,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { made(matrix, || Ok(at(basis)?.0.to_matrix())) }
}

/// Frees a basis. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_basis_free(basis: *mut MultanfBasis) {
    // SAFETY: the header's contract: it came from `Box::into_raw`, and is not used again.
    drop((!basis.is_null()).then(|| unsafe { Box::from_raw(basis) }));
}

/// Sets `*matrix` to the Macaulay matrix of `count` polynomials up to a degree, over all their ring's variables.
/// Its rows are the products of each polynomial in turn with each monomial that keeps it within the degree. Free it
/// with `multanf_matrix_free`. Unless `columns` is null, it is set to the columns' monomials, which you free with
/// `multanf_columns_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_macaulay(
    context: *const MultanfContext,
    matrix: *mut MultanfMatrix,
    columns: *mut *mut MultanfColumns,
    system: *const *const MultanfPoly,
    count: usize,
    degree: c_uint,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, matrix, set) =
            (&MultanfContext::get(context)?.inner, checked(matrix)?, optional(columns)?);
        Ok(Polynomial::macaulay(&polys(system, count)?, degree, context).and_then(|found| {
            matrix.write(MultanfMatrix::given(&found.matrix)?);
            if !columns.is_null() {
                set(Box::into_raw(MultanfColumns(found.columns).into()));
            }
            Ok(())
        }))
    })
}

/// Sets `*out` to the polynomial whose coefficients are a packed row of a Macaulay matrix with these `columns`. A
/// single bit gives a column's monomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_from_row(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    columns: *const MultanfColumns,
    row: *const u64,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        crate::polynomial::made(context, out, |context| {
            let columns = &at(columns)?.0;
            Ok(columns.polynomial(items(row, columns.count().div_ceil(64))?, context))
        })
    }
}

/// Frees the monomials of some columns. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_columns_free(columns: *mut MultanfColumns) {
    // SAFETY: the header's contract: it came from `Box::into_raw`, and is not used again.
    drop((!columns.is_null()).then(|| unsafe { Box::from_raw(columns) }));
}

/// Finds the reduced echelon basis of the span of `count` polynomials, with the highest degree first. `out` has
/// room for `count`, and gets `*rank` new polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_interreduce(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    rank: *mut usize,
    system: *const *const MultanfPoly,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract. The slice of `out` is made when that of `system` is no longer used.
    explained(|| unsafe {
        let (context, rank) = (&MultanfContext::get(context)?.inner, checked(rank)?);
        let basis = Polynomial::interreduce(&polys(system, count)?, context);
        let out = room(out, count)?;
        Ok(basis.map(|basis| {
            rank.write(basis.len());
            out.iter_mut()
                .zip(basis)
                .for_each(|(out, p)| *out = Box::into_raw(MultanfPoly(p).into()));
        }))
    })
}
