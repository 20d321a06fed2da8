//! The common zeros of opaque polynomials.

use crate::context::MultanfContext;
use crate::message::{explained, text_at};
use crate::polynomial::{MultanfPoly, polys};
use crate::status::*;
use multanf::solve::{Event, Options, Search, System};
use multanf::{Context, Polynomial};
use std::ffi::{c_char, c_int, c_uint, c_void};

/// Called with a zero: `vars` values that are each 0 or 1. A result other than 0 ends the search.
pub type MultanfZeroVisitor =
    Option<unsafe extern "C" fn(values: *const u8, vars: c_uint, user: *mut c_void) -> c_int>;

fn prepared(
    equations: &[&Polynomial],
    vars: Option<&str>,
    (search, memory, shards): (Option<&str>, usize, u64),
    context: &Context,
) -> multanf::Result<System> {
    let mut options = Options::from(search.map_or(Ok(Search::Auto), str::parse)?);
    options.memory = if memory == 0 { options.memory } else { memory };
    options.is_sharded = shards > 1;
    match vars {
        Some(vars) => {
            multanf::internal::system_in_ring(equations, &vars.parse()?, options, context)
        }
        None => System::with_options(equations, options, context, |_, _| ()),
    }
}

/// Calls `visit` on each point where all `count` polynomials are 0, and passes `user` on. It is called on the
/// caller's thread, in an order that the threads do not change, and must not throw.
///
/// The method is linearisation, Crossbred, exhaustive search, F4 or a SAT solver, whichever should be fastest. `vars`
/// lists the variables as for `multanf_poly_parse`, or is null for the polynomials' own. Only part `shard` of
/// `shards` is searched, so 0 and 1 mean all. With more than one part, F4 and SAT are left out.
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
    // SAFETY: the same contract.
    unsafe {
        multanf_poly_solve_by(
            context,
            system,
            count,
            vars,
            std::ptr::null(),
            0,
            shard,
            shards,
            visit,
            user,
        )
    }
}

/// Works as `multanf_poly_solve` does, by the `search` "auto", "exhaustive", "crossbred", "groebner" or "sat", with
/// at most `memory` bytes for matrices. Null and 0 mean the defaults, "auto" and 2 GiB. The shards of one search
/// must share both, and the library's version.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn multanf_poly_solve_by(
    context: *const MultanfContext,
    system: *const *const MultanfPoly,
    count: usize,
    vars: *const c_char,
    search: *const c_char,
    memory: usize,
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
        let [vars, search] =
            [vars, search].map(|text| (!text.is_null()).then(|| text_at(text)).transpose());
        Ok(prepared(&equations, vars?.as_deref(), (search?.as_deref(), memory, shards), context).and_then(|system| {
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
