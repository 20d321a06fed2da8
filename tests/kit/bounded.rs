//! `BoundedAnf` against sets of sets.

use super::contexts;
use crate::oracle::{Sets, set_product, size, sum};
use fastrand::Rng;
use multanf::{BoundedAnf, BoundedTable, Context, Error, GradedOrder, Method, SparseAnf};
use std::collections::BTreeSet;

fn context() -> Context {
    Context::new().unwrap()
}

/// Every monomial up to a degree, in the documented order.
fn graded(vars: u32, degree: u32) -> Vec<Vec<u32>> {
    let (mut all, mut layer) = (vec![vec![]], vec![vec![]]);
    for _ in 0..degree {
        let extend = |set: &Vec<u32>| {
            Vec::from_iter(
                (set.last().map_or(0, |last| last + 1)..vars).map(|v| [&set[..], &[v]].concat()),
            )
        };
        layer = layer.iter().flat_map(extend).collect();
        all.extend(layer.clone());
    }
    all
}

/// Terms whose variables are often at the ends of the ring, where the blocks are cut short.
fn random(rng: &mut Rng, vars: u32, degree: u32, terms: usize) -> Sets {
    let variable = |rng: &mut Rng| match rng.u32(..6) {
        0 => rng.u32(..vars.min(3)),
        1 => vars - 1 - rng.u32(..vars.min(3)),
        _ => rng.u32(..vars),
    };
    let degree = degree.min(vars);
    sum(Vec::from_iter((0..terms).map(|_| {
        BTreeSet::from_iter((0..rng.u32(..=2 * degree).min(degree)).map(|_| variable(rng)))
    })))
}

fn bounded(sets: &Sets, vars: u32, degree: u32) -> BoundedAnf {
    BoundedAnf::from_monomials(vars, degree, sets.iter().map(|term| term.iter().rev().copied()))
        .unwrap()
}

fn sparse(sets: &Sets) -> SparseAnf {
    SparseAnf::from_monomials(sets.iter().map(|term| term.iter().copied())).unwrap()
}

fn up_to(sets: &Sets, degree: u32) -> Sets {
    sets.iter().filter(|term| term.len() <= degree as usize).cloned().collect()
}

/// The count shows any bit that is set but stands for no monomial.
#[track_caller]
fn check(p: &BoundedAnf, expected: &Sets) {
    assert_eq!(p.terms(), expected.len() as u64);
    assert!(expected.iter().all(|term| p.contains(&Vec::from_iter(term.iter().copied()))));
}

#[track_caller]
fn check_views(p: &BoundedAnf, expected: &Sets) {
    let list = sparse(expected);
    assert!(p.monomials().eq(list.monomials().map(Vec::from_iter)));
    assert_eq!(
        (p.degree(), p.is_zero(), p.variables()),
        (list.degree(), list.is_zero(), list.variables())
    );
    assert_eq!(
        (p.to_sparse(&context()).as_ref(), list.to_bounded(p.vars()).as_ref()),
        (Ok(&list), Ok(p))
    );
}

#[test]
fn products_at_all_small_sizes_and_degrees() {
    let mut rng = Rng::with_seed(1);
    for vars in 0..=size(9, 12) {
        for (d, e) in
            (0..=vars + 1).flat_map(|d| (0..=vars + 1).map(move |e| (d, e))).step_by(size(5, 1))
        {
            let (p, q) =
                (random(&mut rng, vars, d, size(12, 60)), random(&mut rng, vars, e, size(12, 60)));
            let (a, b, expected) =
                (bounded(&p, vars, d), bounded(&q, vars, e), set_product(&p, &q));
            for context in contexts() {
                let cut = rng.u32(..=vars + 1);
                check(&a.try_mul(&b, &context).unwrap(), &expected);
                check(&a.mul_truncated(&b, cut, &context).unwrap(), &up_to(&expected, cut));
                check(
                    &a.mul_table(&b.to_table(cut, &context).unwrap(), &context).unwrap(),
                    &up_to(&expected, cut),
                );
            }
            check_views(&(&a * &b), &expected);
            assert_eq!(a.to_dense(vars).unwrap().to_bounded().as_ref(), Ok(&a));
            assert_eq!(a.to_dense(vars), sparse(&p).to_dense(vars));
        }
    }
}

#[test]
fn products_either_side_of_each_boundary() {
    let mut rng = Rng::with_seed(2);
    let boundaries = size(
        vec![(16, 2, 3), (32, 2, 2), (64, 1, 2), (128, 1, 1), (512, 0, 1)],
        vec![
            (16, 4, 5),
            (24, 3, 4),
            (32, 3, 3),
            (64, 1, 4),
            (128, 2, 2),
            (192, 1, 2),
            (256, 2, 1),
            (512, 1, 2),
            (1024, 1, 2),
            (1024, 1, 1),
        ],
    );
    for (vars, d, e) in boundaries
        .into_iter()
        .flat_map(|(vars, d, e)| [vars - 1, vars, vars + 1].map(|vars| (vars, d, e)))
    {
        // The second operand has fewer variables, in every other case.
        let fewer = vars - vars % 2 * rng.u32(..vars / 2);
        let (p, q) =
            (random(&mut rng, vars, d, size(20, 150)), random(&mut rng, fewer, e, size(20, 150)));
        let (a, b, expected) = (bounded(&p, vars, d), bounded(&q, fewer, e), set_product(&p, &q));
        for context in contexts() {
            check(&b.try_mul(&a, &context).unwrap(), &expected);
            check(
                &b.mul_table(&a.to_table(d + e, &context).unwrap(), &context).unwrap(),
                &expected,
            );
        }
        let product = &a * &b;
        check_views(&product, &expected);
        check(&(&b + &product + &a), &(&(&p ^ &q) ^ &expected));
        assert!(
            b == b.with_vars(vars + 9).unwrap()
                && (a == b) == (p == q)
                && (product == &product + &a) == p.is_empty()
        );
        assert_eq!(
            BoundedAnf::from_packed(vars, product.max_degree(), &product.to_packed().unwrap()),
            Ok(product)
        );
    }
}

#[test]
fn full_operands_match_the_sparse_product() {
    let mut rng = Rng::with_seed(3);
    for (vars, d, e) in size(
        vec![(18, 2, 2)],
        vec![(40, 2, 2), (70, 1, 3), (90, 2, 2), (21, 3, 3), (130, 1, 2), (17, 4, 5), (30, 2, 4)],
    ) {
        let [p, q] = [d, e].map(|degree| {
            SparseAnf::from_monomials(graded(vars, degree).into_iter().filter(|_| rng.bool()))
                .unwrap()
        });
        let (a, b) = (p.to_bounded(vars).unwrap(), q.to_bounded(vars).unwrap());
        let expected = p.try_mul(&q, &context().with_method(Method::Sparse)).unwrap();
        contexts().for_each(|context| {
            assert_eq!(a.try_mul(&b, &context).unwrap().to_sparse(&context).as_ref(), Ok(&expected))
        });
    }
}

#[cfg(feature = "rayon")]
#[test]
fn threads_change_nothing() {
    let mut rng = Rng::with_seed(4);
    for (vars, d, e) in
        size(vec![(240, 2, 2)], vec![(240, 2, 2), (60, 3, 3), (110, 1, 4), (28, 5, 5)])
    {
        let [a, b] =
            [d, e].map(|degree| bounded(&random(&mut rng, vars, degree, 500), vars, degree));
        let (threaded, expected) = (context().with_threads(3).unwrap(), &a * &b);
        assert!(expected.stored_bytes() >= 16 << 20, "too small for threads");
        assert!(a.try_mul(&b, &threaded).unwrap() == expected);
        assert!(
            a.mul_table(&b.to_table(d + e, &threaded).unwrap(), &threaded).unwrap() == expected
        );
    }
}

#[test]
fn the_graded_order_and_the_transform() {
    let mut rng = Rng::with_seed(5);
    for (vars, degree) in [
        (0, 0),
        (1, 3),
        (5, 0),
        (7, 7),
        (8, 2),
        (9, 4),
        (size(11, 17), 5),
        (63, 1),
        (64, 1),
        (65, size(1, 3)),
    ] {
        let (order, all, p) = (
            GradedOrder::new(vars, degree).unwrap(),
            graded(vars, degree),
            random(&mut rng, vars, degree, 25),
        );
        assert_eq!((order.count(), order.monomial(all.len())), (all.len(), None));
        let (mut coefficients, mut values) = (vec![0; order.words()], vec![0; order.words()]);
        let a = bounded(&p, vars, degree);
        for (rank, monomial) in all.iter().enumerate() {
            assert_eq!(
                (order.rank(monomial), order.monomial(rank).as_ref()),
                (Ok(rank), Some(monomial))
            );
            let set = BTreeSet::from_iter(monomial.iter().copied());
            let value = p.iter().filter(|term| term.is_subset(&set)).count() % 2 == 1;
            coefficients[rank / 64] |= u64::from(p.contains(&set)) << (rank % 64);
            values[rank / 64] |= u64::from(value) << (rank % 64);
            assert_eq!(a.evaluate(|v| set.contains(&v)), value);
        }
        assert_eq!(a.to_packed().as_ref(), Ok(&coefficients));
        check(&BoundedAnf::from_packed(vars, degree, &coefficients).unwrap(), &p);
        for context in contexts() {
            assert_eq!(a.to_table(degree, &context).unwrap().to_packed().as_ref(), Ok(&values));
            check(
                &BoundedTable::from_packed(vars, degree, &values)
                    .unwrap()
                    .to_anf(&context)
                    .unwrap(),
                &p,
            );
        }
        assert_eq!(a.evaluate(|_| true), p.len() % 2 == 1);
    }
}

#[test]
fn one_variable_at_a_time() {
    let mut rng = Rng::with_seed(6);
    for (vars, degree) in [(1, 0), (1, 1), (4, 4), (9, 2), (size(10, 19), 5), (size(17, 70), 3)] {
        let p = random(&mut rng, vars, degree, 80);
        let a = bounded(&p, vars, degree);
        for v in (0..=vars).step_by(size(3, 1)) {
            let without = |term: &BTreeSet<u32>| term - &BTreeSet::from([v]);
            let (with, rest): (Sets, Sets) = p.iter().cloned().partition(|term| term.contains(&v));
            check(&a.assign(v, false).unwrap(), &rest);
            check(&a.assign(v, true).unwrap(), &sum(p.iter().map(without)));
            check(&a.derivative(v).unwrap(), &sum(with.iter().map(without)));
            let monomial =
                Vec::from_iter((0..v % 3).map(|_| rng.u32(..vars)).chain([v]).take(if vars > 20 {
                    1
                } else {
                    3
                }));
            check(
                &a.mul_monomial(&monomial, &context()).unwrap(),
                &set_product(&p, &Sets::from([BTreeSet::from_iter(monomial)])),
            );
        }
        check(&a.mul_monomial(&[], &context()).unwrap(), &p);
    }
}

#[test]
fn storage_stays_within_six_times_the_packed_size() {
    for (vars, degree) in
        (40..size(42, 70)).flat_map(|vars| (0..=6).map(move |degree| (vars, degree)))
    {
        let packed = 8 * GradedOrder::new(vars, degree).unwrap().words();
        assert!(
            BoundedAnf::zero(vars, degree).unwrap().stored_bytes() <= 6 * packed,
            "{vars} {degree}"
        );
    }
}

#[test]
fn what_does_not_fit_is_an_error() {
    let message = |vars, degree| BoundedAnf::zero(vars, degree).unwrap_err().to_string();
    assert!(
        message(1024, 6).contains("1024 variables up to degree 6 need 1"),
        "{}",
        message(1024, 6)
    );
    assert!(message(u32::MAX, 0).contains("at most 16777216 variables"));
    for (vars, degree) in [(300, 7), (60, 60), (1000, 500), (u32::MAX, 3), (u32::MAX, u32::MAX)] {
        assert!(message(vars, degree).ends_with("MiB"));
    }
    assert_eq!(
        BoundedAnf::from_monomials(3, 1, [[3]]),
        Err(Error::VariableOutOfRange { variable: 3, vars: 3 })
    );
    assert_eq!(
        BoundedAnf::from_monomials(3, 1, [[0, 2]]),
        Err(Error::DegreeOutOfRange { degree: 2, most: 1 })
    );
    assert_eq!(
        BoundedAnf::from_packed(64, 1, &[0]),
        Err(Error::LengthMismatch { expected: 2, found: 1 })
    );
    assert!(
        BoundedAnf::from_packed(3, 1, &[15]).is_ok()
            && BoundedAnf::from_packed(3, 1, &[16]).is_err()
    );
    let p = SparseAnf::variable(5).to_bounded(9).unwrap();
    assert!(
        p.with_vars(6).is_ok()
            && p.with_vars(5).is_err()
            && p.to_dense(5).is_err()
            && SparseAnf::variable(5).to_bounded(5).is_err()
    );
    assert!(p.to_table(1, &context()).unwrap().value(&[0, 1]).is_err());
}
