//! The routes that the planner takes, on every kind of CPU. No result here depends on the CPU that runs the tests.

use super::*;
use crate::kernel::Kernel;
use crate::sparse::Overlap;

/// Every kernel's width with either shape of caches. The widths are those of the paper's baselines, of
/// `portable` and `neon`, of AVX2 and of AVX-512, and that of a single word.
fn machines() -> impl Iterator<Item = Machine> {
    let both =
        |width_vars| [false, true].map(|has_quick_caches| Machine { width_vars, has_quick_caches });
    (5..=9).flat_map(both)
}

/// The planner takes only the method and the limits from this context.
fn settings(method: Method) -> Context {
    Context::with_kernel(Kernel::best()).with_method(method)
}

fn method(machine: Machine, terms: [u64; 2], vars: u32, asked: Method) -> Method {
    Plan::of(machine, &Summary::of_lists(terms, vars, None), &settings(asked)).method
}

fn list(terms: u64, vars: u32) -> Operand {
    Operand { form: Form::List, terms, span: vars }
}

fn ring(vars: u32) -> Operand {
    Operand { form: Form::Dense, terms: 1 << (vars - 1), span: vars }
}

fn summary(operands: [Operand; 2], joint: u32) -> Summary<'static> {
    Summary {
        lists: None,
        operands,
        overlap: Overlap { joint, disjoint: false },
        sum_terms: None,
        degree: None,
    }
}

#[test]
fn routes() {
    let alike = |sum| Summary { sum_terms: Some(sum), ..summary([list(1000, 90); 2], 90) };
    let low = |terms, vars, degree| Summary {
        degree: Some(degree),
        ..summary([list(terms, vars); 2], vars)
    };
    let bounded = |degree, is_listed| Route::Bounded { degree, is_listed };
    let held = Operand {
        form: Form::Bounded { vars: 64, words: bounded_words(64, 4) },
        ..list(300_000, 64)
    };
    let chained =
        |terms, degree| Summary { degree: Some(degree), ..summary([held, list(terms, 64)], 64) };
    let thin_ring = Operand { terms: 3, ..ring(8) };
    for (summary, keep, method, expected) in [
        (summary([list(3, 6); 2], 6), Keep::Dense, Method::Auto, Route::Pairs),
        (summary([list(1000, 16); 2], 16), Keep::Dense, Method::Auto, Route::Ring),
        (summary([list(1000, 17); 2], 16), Keep::Dense, Method::Auto, Route::Ring),
        (summary([list(1000, 18); 2], 16), Keep::Dense, Method::Auto, Route::PackedRing),
        (summary([list(1000, 16); 2], 16), Keep::Sparse, Method::Auto, Route::PackedRing),
        (summary([list(1000, 9000); 2], 16), Keep::Dense, Method::Auto, Route::PackedRing),
        (summary([list(1000, 30); 2], 30), Keep::Dense, Method::Auto, Route::Pairs),
        (summary([list(1000, 30); 2], 30), Keep::Sparse, Method::Dense, Route::PackedRing),
        (summary([list(0, 0), list(9, 90)], 90), Keep::Sparse, Method::Dense, Route::Pairs),
        (summary([ring(30), ring(4)], 30), Keep::Dense, Method::Auto, Route::Ring),
        (summary([ring(30), ring(4)], 30), Keep::Dense, Method::Sparse, Route::Pairs),
        (summary([ring(30), list(1, 9)], 30), Keep::Dense, Method::Auto, Route::RingByMonomial(1)),
        (summary([list(900, 21), ring(20)], 21), Keep::Dense, Method::Auto, Route::Ring),
        (summary([thin_ring, list(2, 30)], 10), Keep::Dense, Method::Auto, Route::Pairs),
        (alike(10), Keep::Sparse, Method::Auto, Route::BySum),
        (alike(10), Keep::Sparse, Method::Sparse, Route::Pairs),
        (summary([list(1000, 90); 2], 90), Keep::Sparse, Method::Auto, Route::Pairs),
        (summary([ring(2); 2], 2), Keep::Dense, Method::Auto, Route::Ring),
        (summary([ring(36), list(9, 9)], 36), Keep::Dense, Method::Auto, Route::Ring),
        (summary([ring(20), list(0, 0)], 20), Keep::Dense, Method::Auto, Route::Ring),
        (low(1000, 64, 4), Keep::Sparse, Method::Auto, bounded(4, true)),
        (Summary { degree: Some(4), ..alike(4) }, Keep::Any, Method::Auto, Route::BySum),
        (Summary { degree: Some(4), ..alike(40) }, Keep::Any, Method::Auto, bounded(4, false)),
        (low(1000, 64, 4), Keep::Any, Method::Auto, bounded(4, false)),
        (low(1000, 64, 4), Keep::Dense, Method::Auto, bounded(4, false)),
        (low(1000, 64, 4), Keep::Any, Method::Sparse, Route::Pairs),
        (low(1000, 64, 8), Keep::Any, Method::Auto, Route::Pairs),
        (low(20, 64, 4), Keep::Any, Method::Auto, Route::Pairs),
        (chained(1, 5), Keep::Any, Method::Auto, bounded(5, false)),
        (chained(1, 7), Keep::Any, Method::Auto, Route::Pairs),
        (low(20, 64, 4), Keep::Any, Method::Bounded, bounded(4, false)),
        (low(2000, 30, 6), Keep::Dense, Method::Auto, bounded(6, false)),
        (low(2000, 30, 6), Keep::Dense, Method::Dense, Route::Ring),
        (low(2000, 16, 16), Keep::Any, Method::Auto, Route::Ring),
    ] {
        for machine in machines() {
            let route = plan_for(machine, &summary, keep, &settings(method));
            assert_eq!(route, expected, "{summary:?} {keep:?} {method:?} {machine:?}");
        }
    }
}

/// A product by the sum costs the same on every CPU, and a bounded one is cheaper on wider vectors.
#[test]
fn a_close_choice_follows_the_kernels_width() {
    let close =
        Summary { sum_terms: Some(10), degree: Some(4), ..summary([list(1000, 90); 2], 90) };
    for machine in machines() {
        let expected = match machine.width_vars {
            9 => Route::Bounded { degree: 4, is_listed: false },
            _ => Route::BySum,
        };
        assert_eq!(
            plan_for(machine, &close, Keep::Any, &settings(Method::Auto)),
            expected,
            "{machine:?}"
        );
    }
}

#[test]
fn choices() {
    for machine in machines() {
        let auto = |p, q, vars| method(machine, [p, q], vars, Method::Auto);
        assert_eq!(auto(3, 3, 6), Method::Sparse);
        assert_eq!(auto(1000, 1000, 16), Method::Dense);
        assert_eq!(auto(1000, 1000, 30), Method::Sparse);
        assert_eq!(auto(100_000, 100_000, 30), Method::Dense);
        assert_eq!(auto(u64::MAX, u64::MAX, 35), Method::Sparse);
        assert_eq!(auto(u64::MAX, u64::MAX, u32::MAX), Method::Sparse);
        for forced in [Method::Sparse, Method::Dense] {
            assert_eq!(method(machine, [1000, 1000], 20, forced), forced);
        }
    }
}

#[test]
fn more_terms_or_fewer_variables_never_turn_dense_to_sparse() {
    for machine in machines() {
        let dense =
            |terms: u64, vars| method(machine, [terms; 2], vars, Method::Auto) == Method::Dense;
        for (terms, vars) in (0..24).flat_map(|log| (1..40).map(move |vars| (1 << log, vars))) {
            assert!(!dense(terms, vars) || dense(2 * terms, vars) && dense(terms, vars - 1));
        }
    }
}

#[test]
fn every_kernel_of_this_cpu_is_among_the_tested_machines() {
    for own in Kernel::available().map(Machine::of) {
        assert!(machines().any(|machine| machine.width_vars == own.width_vars), "{own:?}");
    }
}
