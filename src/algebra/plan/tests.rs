//! The routes that the planner takes, on every kernel.

use super::*;
use crate::kernel::Kernel;
use crate::sparse::Overlap;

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
        (Summary { degree: Some(4), ..alike(10) }, Keep::Any, Method::Auto, Route::BySum),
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
        for kernel in Kernel::available() {
            let context = Context::with_kernel(kernel).with_method(method);
            assert_eq!(
                plan(&summary, keep, &context),
                expected,
                "{summary:?} {keep:?} {method:?} {kernel}"
            );
        }
    }
}

#[test]
fn choices() {
    for kernel in Kernel::available() {
        let context = Context::with_kernel(kernel);
        let method = |p, q, vars| Plan::new([p, q], vars, &context).method;
        assert_eq!(method(3, 3, 6), Method::Sparse);
        assert_eq!(method(1000, 1000, 16), Method::Dense);
        assert_eq!(method(1000, 1000, 30), Method::Sparse);
        assert_eq!(method(100_000, 100_000, 30), Method::Dense);
        assert_eq!(method(u64::MAX, u64::MAX, 35), Method::Sparse);
        assert_eq!(method(u64::MAX, u64::MAX, u32::MAX), Method::Sparse);
        for forced in [Method::Sparse, Method::Dense] {
            assert_eq!(
                Plan::new([1000, 1000], 20, &context.clone().with_method(forced)).method,
                forced
            );
        }
    }
}

#[test]
fn more_terms_or_fewer_variables_never_turn_dense_to_sparse() {
    let context = Context::with_kernel(Kernel::best());
    let dense = |terms: u64, vars| Plan::new([terms; 2], vars, &context).method == Method::Dense;
    for (terms, vars) in (0..24).flat_map(|log| (1..40).map(move |vars| (1 << log, vars))) {
        assert!(!dense(terms, vars) || dense(2 * terms, vars) && dense(terms, vars - 1));
    }
}
