//! The common zeros of opaque polynomials.

use crate::context::MultanfContext;
use crate::message::{explained, text_at};
use crate::polynomial::{MultanfPoly, polys};
use crate::status::*;
use multanf::solve::{Event, System};
use multanf::{Context, Polynomial};
use std::ffi::{c_char, c_int, c_uint, c_void};

/// Called with a zero: `vars` values that are each 0 or 1. A result other than 0 ends the search.
pub type MultanfZeroVisitor =
    Option<unsafe extern "C" fn(values: *const u8, vars: c_uint, user: *mut c_void) -> c_int>;

fn prepared(
    equations: &[&Polynomial],
    vars: Option<&str>,
    context: &Context,
) -> multanf::Result<System> {
    match vars {
        Some(vars) => multanf::internal::system_in_ring(equations, &vars.parse()?, context),
        None => System::new(equations, context),
    }
}

/// Calls `visit` on each point where all `count` polynomials are 0, and passes `user` on. It is called on the
/// caller's thread, in an order that the threads do not change, and must not throw.
///
/// This is an exhaustive search, of at most 64 variables once the linear equations are eliminated. `vars`
/// lists the variables as for `multanf_poly_parse`, or is null for the polynomials' own. Only part `shard` of
/// `shards` is searched, so 0 and 1 mean all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_solve(
    context: *const MultanfContext,
    system: *const *const MultanfPoly,
    count: usize,
    vars: *const c_char,
    shard: u64,
    shards: u64,
    visit: MultanfZeroVisitor,
    user: *mut c_void,
) -> c_int {
    // SAFETY: the header's contract, and a `bool` is a byte that is 0 or 1.
    explained(|| unsafe {
        let (context, visit) =
            (&MultanfContext::get(context)?.inner, visit.ok_or(Failure(MULTANF_ERROR_NULL))?);
        let equations = polys(system, count)?;
        let vars = (!vars.is_null()).then(|| text_at(vars)).transpose()?;
        Ok(prepared(&equations, vars.as_deref(), context).and_then(|system| {
            let mut zeros = system.shard(shard, shards)?.zeros(context);
            while let Some(event) = zeros.poll()? {
                if matches!(event, Event::Zero(zero) if visit(zero.as_ptr().cast(), zero.len() as c_uint, user) != 0) {
                    break;
                }
            }
            Ok(())
        }))
    })
}
