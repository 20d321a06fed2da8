//! The opaque polynomial, in any number of named variables.

use crate::array::checked;
use crate::context::MultanfContext;
use crate::message::{explained, given_text, text_at};
use crate::status::*;
use multanf::text::Options;
use multanf::{Context, Error, Polynomial, SparseAnf};
use std::ffi::{c_char, c_int, c_uint, c_void};

/// A polynomial in any number of named variables, stored whichever way suits it. It never changes, so
/// threads may share one. Operands meet by name. Each one that a call makes needs `multanf_poly_free`.
pub struct MultanfPoly(pub(crate) Polynomial);

/// Called with a term's variables in ascending order; the term 1 has none. A result other than 0 ends the walk.
pub type MultanfTermVisitor = Option<
    unsafe extern "C" fn(variables: *const c_uint, degree: c_uint, user: *mut c_void) -> c_int,
>;

/// A polynomial that can be read without more memory.
pub(crate) unsafe fn poly<'a>(p: *const MultanfPoly) -> Result<&'a Polynomial, Failure> {
    // SAFETY: the header's contract.
    let p = unsafe { summand(p) }?;
    Ok(p.settle().map(|()| p)?)
}

/// Several such.
pub(crate) unsafe fn polys<'a>(
    first: *const *const MultanfPoly,
    count: usize,
) -> Result<Vec<&'a Polynomial>, Failure> {
    // SAFETY: the header's contract.
    unsafe { multanf::internal::collect(items(first, count)?.iter().map(|&p| poly(p))) }
}

/// A polynomial that may be a sum which is put off.
unsafe fn summand<'a>(p: *const MultanfPoly) -> Result<&'a Polynomial, Failure> {
    // SAFETY: the header's contract.
    checked(p.cast_mut()).map(|p| unsafe { &(*p).0 })
}

pub(crate) unsafe fn items<'a, T>(first: *const T, count: usize) -> Result<&'a [T], Failure> {
    // No address space has more than 2^56 bytes, and beyond 2^61 the bits of an array could not be counted.
    if count as u64 > (isize::MAX as u64).min(1 << 56) / size_of::<T>() as u64 {
        return Err(Failure(MULTANF_ERROR_VARS));
    }
    if count == 0 {
        return Ok(&[]);
    }
    // SAFETY: the header's contract.
    checked(first.cast_mut()).map(|first| unsafe { std::slice::from_raw_parts(first, count) })
}

/// Stores in `*out` what `make` gives, and nothing after a failure.
pub(crate) unsafe fn made(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    make: impl FnOnce(&Context) -> Result<multanf::Result<Polynomial>, Failure>,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (out, context) = (checked(out)?, &MultanfContext::get(context)?.inner);
        Ok(make(context)?.map(|p| out.write(Box::into_raw(Box::new(MultanfPoly(p))))))
    })
}

fn parse(
    text: &str,
    vars: Option<&str>,
    dialect: Option<&str>,
    notes: &mut String,
    context: &Context,
) -> multanf::Result<Polynomial> {
    let mut options = Options::default();
    options.expression = true;
    (options.variables, options.dialect) =
        (vars.map(str::parse).transpose()?, dialect.map(str::parse).transpose()?);
    let mut doubts = Vec::new();
    let all = multanf::internal::read_named(|| text.as_bytes(), &options, context, &mut doubts)?;
    notes.extend(doubts.iter().map(|note| format!("{note}\n")));
    let [p] = all.try_into().map_err(|all: Vec<_>| {
        Error::Invalid(format!("expected one polynomial, found {}", all.len()))
    })?;
    Ok(p)
}

/// Reads one polynomial from UTF-8 text, in any notation that the command reads.
///
/// The other three may be null. `vars` fixes the variables and their order, as in "a,b,c", "x0-x99" or "100",
/// and results keep them. `dialect` names the notation, such as "sage". `*notes` is set to a line for each
/// doubt about how the text was read, to be freed with `multanf_text_free`, or to null if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_parse(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    text: *const c_char,
    vars: *const c_char,
    dialect: *const c_char,
    notes: *mut *mut c_char,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        made(context, out, |context| {
            let optional =
                |text: *const c_char| (!text.is_null()).then(|| text_at(text)).transpose();
            let (slot, mut lines) =
                ((!notes.is_null()).then(|| checked(notes)).transpose()?, String::new());
            let p = parse(
                &text_at(text)?,
                optional(vars)?.as_deref(),
                optional(dialect)?.as_deref(),
                &mut lines,
                context,
            );
            if let (Ok(_), Some(slot)) = (&p, slot) {
                slot.write(if lines.is_empty() { std::ptr::null_mut() } else { given_text(lines) });
            }
            Ok(p)
        })
    }
}

/// Sets `*out` to the sum of `count` monomials in x0, x1 and so on. Monomial i is the next `degrees[i]` of
/// `variables`, in any order. Repeated monomials cancel. An array may be null if nothing is read from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_from_monomials(
    out: *mut *mut MultanfPoly,
    variables: *const c_uint,
    degrees: *const c_uint,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (out, degrees) = (checked(out)?, items(degrees, count)?);
        let total =
            degrees.iter().fold(0usize, |total, &degree| total.saturating_add(degree as usize));
        let mut rest = items(variables, total)?;
        if rest.contains(&c_uint::MAX) {
            return Err(Failure(MULTANF_ERROR_MONOMIAL));
        }
        let terms = degrees.iter().filter_map(|&degree| rest.split_off(..degree as usize));
        let sum = SparseAnf::from_monomials(terms.map(|term| term.iter().copied()));
        Ok(sum.map(|p| out.write(Box::into_raw(Box::new(MultanfPoly(p.into()))))))
    })
}

/// Sets `*out` to `a + b`. A long run of sums that each add a few terms does not copy the rest each time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_add(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    a: *const MultanfPoly,
    b: *const MultanfPoly,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { made(context, out, |context| Ok(summand(a)?.try_add(summand(b)?, context))) }
}

/// Sets `*out` to `a * b`, by whichever method is fastest. It fails if the product passes the context's limits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_mul(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    a: *const MultanfPoly,
    b: *const MultanfPoly,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe { made(context, out, |context| Ok(poly(a)?.try_mul(poly(b)?, context))) }
}

/// Sets `*out` to `p` with the variable named `names[i]` replaced by `values[i]`, for `count` of them at the same
/// time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_substitute(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    p: *const MultanfPoly,
    names: *const *const c_char,
    values: *const *const MultanfPoly,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        made(context, out, |context| {
            let pair = |(&name, &value)| Ok((text_at(name)?, poly(value)?));
            let given = items(names, count)?.iter().zip(items(values, count)?).map(pair);
            let (p, given) = (poly(p)?, given.collect::<Result<Vec<_>, Failure>>()?);
            Ok(multanf::text::Variables::new(given.iter().map(|(name, _)| name)).and_then(
                |checked| {
                    let names = multanf::internal::names_of(&checked).into_iter();
                    p.substitute(
                        &Vec::from_iter(names.zip(given.iter().map(|(_, value)| *value))),
                        context,
                    )
                },
            ))
        })
    }
}

/// Stores in `*out` what `find` says of `p`.
unsafe fn found<T>(
    out: *mut T,
    p: *const MultanfPoly,
    find: impl FnOnce(&Polynomial) -> multanf::Result<T>,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let out = checked(out)?;
        Ok(find(poly(p)?).map(|value| out.write(value)))
    })
}

/// Sets `*degree` to the degree of `p`, which is -1 for the zero polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_degree(degree: *mut c_int, p: *const MultanfPoly) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        found(degree, p, |p| {
            Ok(p.degree().map_or(-1, |degree| degree.try_into().unwrap_or(c_int::MAX)))
        })
    }
}

/// Sets `*terms` to the number of terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_terms(terms: *mut u64, p: *const MultanfPoly) -> c_int {
    // SAFETY: the header's contract.
    unsafe { found(terms, p, |p| Ok(p.terms())) }
}

/// Calls `visit` on each term, in the order that they are printed, and passes `user` on. It must not throw.
/// Where all the names are x0, x1 and so on with no `vars` in another order, variable i is xi.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_for_each_term(
    context: *const MultanfContext,
    p: *const MultanfPoly,
    visit: MultanfTermVisitor,
    user: *mut c_void,
) -> c_int {
    // SAFETY: the header's contract, and `term` outlives each call.
    explained(|| unsafe {
        let (visit, mut term) = (visit.ok_or(Failure(MULTANF_ERROR_NULL))?, Vec::new());
        Ok(poly(p)?.to_sparse(&MultanfContext::get(context)?.inner).map(|terms| {
            for monomial in terms.monomials() {
                term.clear();
                term.extend(monomial);
                if visit(term.as_ptr(), term.len() as c_uint, user) != 0 {
                    break;
                }
            }
        }))
    })
}

/// Sets `*name` to the name of one of the variables that `multanf_poly_for_each_term` gives for `p`. Free it with
/// `multanf_text_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_variable_name(
    name: *mut *mut c_char,
    p: *const MultanfPoly,
    variable: c_uint,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        found(name, p, |p| match p.vars() {
            vars if variable >= vars => Err(Error::VariableOutOfRange { variable, vars }),
            _ => Ok(given_text(p.variables().name(variable).into())),
        })
    }
}

/// Sets `*text` to `p` as Sage prints it. Free it with `multanf_text_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_print(
    context: *const MultanfContext,
    text: *mut *mut c_char,
    p: *const MultanfPoly,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (text, context) = (checked(text)?, &MultanfContext::get(context)?.inner);
        Ok(poly(p)?.try_to_string(context).map(|printed| text.write(given_text(printed))))
    })
}

/// Frees a polynomial. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_free(p: *mut MultanfPoly) {
    if !p.is_null() {
        // SAFETY: the header's contract: it came from `Box::into_raw`, and is not used again.
        drop(unsafe { Box::from_raw(p) });
    }
}
