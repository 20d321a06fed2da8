//! Gröbner bases of opaque polynomials.

use crate::array::checked;
use crate::context::MultanfContext;
use crate::matrix::room;
use crate::message::{explained, given_text, text_at};
use crate::polynomial::{MultanfPoly, MultanfTermVisitor, items, made, poly, polys};
use crate::status::*;
use multanf::groebner::{GroebnerBasis, Options};
use multanf::internal::{collect, listed, placed_in_ring};
use multanf::{Context, Error, Polynomial, Ring, SparseAnf};
use std::borrow::Cow;
use std::ffi::{c_char, c_int, c_uint, c_void};

/// A reduced Groebner basis. It never changes, so threads may share one. It needs `multanf_groebner_free`.
pub struct MultanfGroebner(GroebnerBasis);

/// How a Groebner basis is computed. A field that is null or 0 has its default.
#[repr(C)]
pub struct MultanfGroebnerOptions {
    /// The ring's variables in order, as for `multanf_poly_parse`. The default is the polynomials' own.
    pub vars: *const c_char,
    /// "degrevlex", which is the default, "deglex", "degneglex", "lex", or blocks such as "degrevlex(8),lex".
    pub order: *const c_char,
    /// "auto", which is the default, "f4" or "zeros".
    pub algorithm: *const c_char,
    /// Variables to eliminate, such as "a,b" or "x0-x7". The basis is then of the polynomials that are free of them, and its
    /// ring has only the others.
    pub eliminate: *const c_char,
    /// Critical pairs above this degree are left out. The default is no bound.
    pub max_degree: c_uint,
    /// The bytes that matrices may take. The default is most of the free memory.
    pub memory: usize,
}

/// The options as the library takes them.
#[derive(Default)]
struct Settings {
    ring: Option<Ring>,
    eliminated: Option<Ring>,
    options: Options,
}

impl Settings {
    /// # Safety
    /// `given` must be null or valid, and each of its texts null or a C string.
    unsafe fn at(given: *const MultanfGroebnerOptions) -> Result<multanf::Result<Self>, Failure> {
        if given.is_null() {
            return Ok(Ok(Self::default()));
        }
        // SAFETY: the caller's promise.
        let given = unsafe { &*checked(given.cast_mut())? };
        // SAFETY: the same.
        let text =
            |text: *const c_char| (!text.is_null()).then(|| unsafe { text_at(text) }).transpose();
        Ok(Self::parse(
            [text(given.vars)?, text(given.eliminate)?, text(given.order)?, text(given.algorithm)?],
            given,
        ))
    }

    fn parse(
        [vars, eliminate, order, algorithm]: [Option<Cow<str>>; 4],
        given: &MultanfGroebnerOptions,
    ) -> multanf::Result<Self> {
        let [ring, eliminated] =
            [vars, eliminate].map(|list| list.map(|list| list.parse()).transpose());
        let mut options = Options::default();
        options.order = order.map_or(Ok(options.order), |name| name.parse())?;
        options.algorithm = algorithm.map_or(Ok(options.algorithm), |name| name.parse())?;
        options.max_degree = (given.max_degree > 0).then_some(given.max_degree);
        options.memory = (given.memory > 0).then_some(given.memory);
        Ok(Self { ring: ring?, eliminated: eliminated?, options })
    }

    fn basis(self, equations: &[&Polynomial], context: &Context) -> multanf::Result<GroebnerBasis> {
        let placed = self.ring.map(|ring| placed_in_ring(equations, &ring, context)).transpose()?;
        let placed = placed.as_ref().map(listed).transpose()?;
        let equations = placed.as_deref().unwrap_or(equations);
        let Some(eliminated) = self.eliminated else {
            return GroebnerBasis::new(equations, self.options, context);
        };
        let names = collect::<_, Error>(eliminated.names().map(Ok))?;
        GroebnerBasis::eliminating(
            equations,
            &listed(names.iter().map(|name| &**name))?,
            &self.options,
            context,
            &mut |_| (),
        )
    }

    fn basis_of_points(
        self,
        values: &[u8],
        count: usize,
        vars: u32,
        context: &Context,
    ) -> multanf::Result<GroebnerBasis> {
        let (ring, vars) = (self.ring.unwrap_or_else(|| Ring::indexed(vars)), vars as usize);
        if let Some(at) = values.iter().position(|&value| value > 1) {
            return Err(Error::Invalid(format!(
                "point {}, variable {}: {} is not 0 or 1",
                at / vars,
                at % vars,
                values[at]
            )));
        }
        let bits = listed(values.iter().map(|&value| value == 1))?;
        GroebnerBasis::of_points(
            &ring,
            &listed((0..count).map(|i| &bits[i * vars..][..vars]))?,
            self.options,
            context,
        )
    }
}

/// # Safety
/// `basis` must be null or come from this library.
unsafe fn at<'a>(basis: *const MultanfGroebner) -> Result<&'a GroebnerBasis, Failure> {
    // SAFETY: the caller's promise.
    checked(basis.cast_mut()).map(|basis| unsafe { &(*basis).0 })
}

/// Sets `*basis` to the reduced Groebner basis of `count` polynomials. `options` may be null. The status is `MULTANF_ERROR_MEMORY` if a
/// step needs more memory than it may take, and `multanf_poly_error` then gives the degree reached and the need.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_new(
    context: *const MultanfContext,
    basis: *mut *mut MultanfGroebner,
    system: *const *const MultanfPoly,
    count: usize,
    options: *const MultanfGroebnerOptions,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, out, system) =
            (&MultanfContext::get(context)?.inner, checked(basis)?, polys(system, count)?);
        let basis = Settings::at(options)?.and_then(|settings| settings.basis(&system, context));
        Ok(basis.map(|basis| out.write(Box::into_raw(MultanfGroebner(basis).into()))))
    })
}

/// Sets `*basis` to the basis of all the polynomials that vanish on `count` points. `points` has `vars` values of 0 or 1 for each in turn.
/// `options` may be null. Only its variables, which are x0, x1 and so on by default, its order and its memory count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_of_points(
    context: *const MultanfContext,
    basis: *mut *mut MultanfGroebner,
    points: *const u8,
    count: usize,
    vars: c_uint,
    options: *const MultanfGroebnerOptions,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, out) = (&MultanfContext::get(context)?.inner, checked(basis)?);
        let values =
            items(points, count.checked_mul(vars as usize).ok_or(Failure(MULTANF_ERROR_VARS))?)?;
        let basis = Settings::at(options)?
            .and_then(|settings| settings.basis_of_points(values, count, vars, context));
        Ok(basis.map(|basis| out.write(Box::into_raw(MultanfGroebner(basis).into()))))
    })
}

/// Returns the number of polynomials in a basis, or 0 for null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_size(basis: *const MultanfGroebner) -> usize {
    // SAFETY: the header's contract.
    unsafe { at(basis) }.map_or(0, |basis| basis.polynomials().len())
}

/// Returns 0 if a bound on the degree left critical pairs undone, or for null, and otherwise 1. An incomplete basis still
/// generates the ideal, but cannot count its zeros or rule out a member.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_is_complete(basis: *const MultanfGroebner) -> c_int {
    // SAFETY: the header's contract.
    unsafe { at(basis) }.is_ok_and(GroebnerBasis::is_complete).into()
}

fn missing(index: usize, basis: &GroebnerBasis) -> Error {
    Error::Invalid(format!(
        "there is no polynomial {index} in a basis of {}",
        basis.polynomials().len()
    ))
}

/// Sets `*out` to a copy of polynomial `index` of a basis. They count from 0, and descend by their leading terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_polynomial(
    out: *mut *mut MultanfPoly,
    basis: *const MultanfGroebner,
    index: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        made(std::ptr::null(), out, |_| {
            let basis = at(basis)?;
            Ok(basis
                .polynomials()
                .get(index)
                .ok_or_else(|| missing(index, basis))
                .and_then(Polynomial::try_clone))
        })
    }
}

/// Sets `*out` to the leading term of polynomial `index` of a basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_leading_term(
    out: *mut *mut MultanfPoly,
    basis: *const MultanfGroebner,
    index: usize,
) -> c_int {
    // SAFETY: the header's contract.
    unsafe {
        made(std::ptr::null(), out, |_| {
            let basis = at(basis)?;
            let lead = basis.leading_terms().nth(index).ok_or_else(|| missing(index, basis));
            Ok(lead.and_then(|lead| {
                basis.ring().polynomial(SparseAnf::from_monomials([lead.iter().copied()])?)
            }))
        })
    }
}

/// Sets `out[i]` to the normal form of `polynomials[i]`, for `count` of them. One call for many is far faster than a call for
/// each. It fails if one has a variable that the basis's ring lacks, and then sets none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_reduce(
    context: *const MultanfContext,
    out: *mut *mut MultanfPoly,
    basis: *const MultanfGroebner,
    polynomials: *const *const MultanfPoly,
    count: usize,
) -> c_int {
    // SAFETY: the header's contract. The slice of `out` is made when that of `polynomials` is no longer used.
    explained(|| unsafe {
        let forms = at(basis)?
            .reduce_all(&polys(polynomials, count)?, &MultanfContext::get(context)?.inner);
        let out = room(out, count)?;
        Ok(forms.map(|forms| {
            out.iter_mut()
                .zip(forms)
                .for_each(|(out, p)| *out = Box::into_raw(MultanfPoly(p).into()))
        }))
    })
}

/// Sets `*is_member` to 1 if `p` is in the ideal, and otherwise to 0. It fails as `multanf_groebner_reduce` does, and if an
/// incomplete basis cannot tell.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_contains(
    context: *const MultanfContext,
    is_member: *mut c_int,
    basis: *const MultanfGroebner,
    p: *const MultanfPoly,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, out) = (&MultanfContext::get(context)?.inner, checked(is_member)?);
        Ok(at(basis)?.contains(poly(p)?, context).map(|is_member| out.write(is_member.into())))
    })
}

/// Sets `*decimal` to the number of zeros as a text, since no integer type holds them all. It needs `multanf_text_free`.
/// It fails for an incomplete basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_count_zeros(
    context: *const MultanfContext,
    decimal: *mut *mut c_char,
    basis: *const MultanfGroebner,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, out) = (&MultanfContext::get(context)?.inner, checked(decimal)?);
        Ok(at(basis)?.count_zeros(context).map(|count| out.write(given_text(count.to_string()))))
    })
}

/// Calls `visit` on each monomial that no leading term divides, in the order of a dictionary, and passes `user` on. It fails for an
/// incomplete basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_standard_monomials(
    context: *const MultanfContext,
    basis: *const MultanfGroebner,
    visit: MultanfTermVisitor,
    user: *mut c_void,
) -> c_int {
    // SAFETY: the header's contract.
    explained(|| unsafe {
        let (context, visit) =
            (&MultanfContext::get(context)?.inner, visit.ok_or(Failure(MULTANF_ERROR_NULL))?);
        Ok(at(basis)?.standard_monomials().and_then(|monomials| {
            for variables in monomials {
                context.check_cancelled()?;
                if visit(variables.as_ptr(), variables.len() as c_uint, user) != 0 {
                    break;
                }
            }
            Ok(())
        }))
    })
}

/// Frees a Groebner basis. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_groebner_free(basis: *mut MultanfGroebner) {
    // SAFETY: the header's contract: it came from `Box::into_raw`, and is not used again.
    drop((!basis.is_null()).then(|| unsafe { Box::from_raw(basis) }));
}
