//! Degrees that count only some of a polynomial's variables.

use crate::array::checked;
use crate::context::MultanfContext;
use crate::message::{explained, text_at};
use crate::polynomial::{MultanfPoly, made, poly};
use crate::status::*;
use multanf::internal::names_of;
use std::ffi::{c_char, c_int, c_uint, c_void};

/// Called with a monomial and its coefficient, which live until it returns. A result other than 0 ends the walk.
pub type MultanfCoefficientVisitor = Option<
    unsafe extern "C" fn(
        monomial: *const MultanfPoly,
        coefficient: *const MultanfPoly,
        user: *mut c_void,
    ) -> c_int,
>;

/// Runs `work` on the names in a list.
fn with_names<T>(
    list: &str,
    work: impl FnOnce(&[&str]) -> multanf::Result<T>,
) -> multanf::Result<T> {
    work(&names_of(&list.parse()?))
}

/// Sets `*out` to the terms of `a * b` with a degree from `min_degree` to `max_degree`, which may be `UINT_MAX`.
/// Pairs of terms that give none are not formed. Unless `among` is null, only the variables that it lists count, as
/// in "v0-v79". With the constant 1 for `b`, this gives a graded part of `a`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_mul_within(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    a: *const MultanfPoly,
    b: *const MultanfPoly,
    min_degree: c_uint,
    max_degree: c_uint,
    among: *const c_char,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        made(context, out, |context| {
            let (a, b, degrees) = (poly(a)?, poly(b)?, min_degree..=max_degree);
            Ok(match among.is_null() {
                true => a.mul_within(b, degrees, None, context),
                false => with_names(&text_at(among)?, |among| {
                    a.mul_within(b, degrees, Some(among), context)
                }),
            })
        })
    }
}

/// Sets `*out` to the terms of `p` that have exactly `degree` of the variables that `among` lists.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_graded_part_among(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    p: *const MultanfPoly,
    degree: c_uint,
    among: *const c_char,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        made(context, out, |context| {
            let p = poly(p)?;
            Ok(with_names(&text_at(among)?, |among| p.graded_part_among(degree, among, context)))
        })
    }
}

/// Sets `*degree` to that of `p` in the variables that `among` lists, which is -1 for the zero polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_degree_among(
    context: *const MultanfContext,
    degree: *mut c_int,
    p: *const MultanfPoly,
    among: *const c_char,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, out, p) = (&MultanfContext::get(context)?.inner, checked(degree)?, poly(p)?);
        let found = with_names(&text_at(among)?, |among| p.degree_among(among, context));
        Ok(found.map(|found| {
            out.write(found.map_or(-1, |found| found.try_into().unwrap_or(c_int::MAX)))
        }))
    })
}

/// Calls `visit` for each monomial in the variables that `among` lists, with its coefficient in the others, in the
/// order of printing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_coefficients(
    context: *const MultanfContext,
    p: *const MultanfPoly,
    among: *const c_char,
    visit: MultanfCoefficientVisitor,
    user: *mut c_void,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, p) = (&MultanfContext::get(context)?.inner, poly(p)?);
        let visit = visit.ok_or(Failure(MULTANF_ERROR_NULL))?;
        Ok(with_names(&text_at(among)?, |among| p.coefficients(among, context)).map(|all| {
            for (monomial, coefficient) in all {
                if visit(&MultanfPoly(monomial), &MultanfPoly(coefficient), user) != 0 {
                    break;
                }
            }
        }))
    })
}
