//! `SparseAnf` and `Anf` against sets of sets.

mod common;
#[path = "common/lists.rs"]
mod lists;

use common::{Sets, set_product, size, sum};
use fastrand::Rng;
use lists::{check, sparse};
use multanf::{Anf, Context, Error, Limit, Limits, Method, SparseAnf, paper};
use std::collections::BTreeSet;

const WIDTH_BOUNDARIES: [u32; 22] = [
    1,
    7,
    31,
    32,
    33,
    62,
    63,
    64,
    65,
    127,
    128,
    129,
    191,
    192,
    193,
    256,
    257,
    511,
    512,
    513,
    1500,
    4_000_000_000,
];

fn random(rng: &mut Rng, pool: &[u32], terms: usize, degree: usize) -> Sets {
    sum(Vec::from_iter((0..terms).map(|_| {
        BTreeSet::from_iter(
            (0..rng.usize(degree / 2..=degree)).map(|_| pool[rng.usize(..pool.len())]),
        )
    })))
}

fn with(method: Method) -> Context {
    Context::new().unwrap().with_method(method)
}

#[test]
fn every_method_equals_naive_at_every_width() {
    let mut rng = Rng::with_seed(1);
    for (vars, round) in WIDTH_BOUNDARIES
        .into_iter()
        .flat_map(|vars| (0..size(12, 60)).map(move |round| (vars, round)))
    {
        let pool = match round % 3 {
            0 => Vec::from_iter(vars.saturating_sub(12)..vars),
            _ => Vec::from_iter((0..11).map(|_| rng.u32(..vars)).chain([vars - 1])),
        };
        let [p, q] = [(); 2]
            .map(|()| rng.usize(..=[3, 5, 9, 60][round % 4]))
            .map(|terms| random(&mut rng, &pool, terms, 1 + round % 7));
        let (a, b, expected) = (sparse(&p), sparse(&q), set_product(&p, &q));
        for method in [Method::Auto, Method::Sparse, Method::Dense, Method::Bounded, Method::Hot] {
            check(&a.try_mul(&b, &with(method)).unwrap(), &expected);
            let low = expected.iter().filter(|term| term.len() <= round % 6).cloned().collect();
            check(&a.mul_truncated(&b, round as u32 % 6, &with(method)).unwrap(), &low);
        }
        check(&(&a + &b), &(&p ^ &q));
        assert_eq!(a.degree(), p.iter().map(|term| term.len() as u32).max());
        assert_eq!(a.variables(), Vec::from_iter(BTreeSet::from_iter(p.iter().flatten().copied())));
    }
}

#[test]
fn large_products_at_every_width() {
    let mut rng = Rng::with_seed(2);
    for (vars, degree) in
        WIDTH_BOUNDARIES.into_iter().flat_map(|vars| [2, 5, 24].map(|degree| (vars, degree)))
    {
        let pool = Vec::from_iter(vars.saturating_sub(2000)..vars);
        let (p, q) = (
            random(&mut rng, &pool, size(40, 150), degree),
            random(&mut rng, &pool, size(8, 70), degree),
        );
        let expected = set_product(&p, &q);
        check(&sparse(&p).try_mul(&sparse(&q), &with(Method::Sparse)).unwrap(), &expected);
    }
}

#[test]
fn many_pairs_match_the_quadratic_product() {
    let mut rng = Rng::with_seed(3);
    let masks = |p: &SparseAnf| {
        Vec::from_iter(p.monomials().map(|term| term.map(|v| 1u64 << v).sum::<u64>()))
    };
    for (vars, terms, degree) in [
        (9, 400, 9),
        (14, 1500, 14),
        (30, 900, 30),
        (64, 900, 64),
        (64, 900, 4),
        (24, 2000, 3),
        (16, 700, 60),
    ] {
        let pool = Vec::from_iter(0..vars);
        let [p, q] =
            [(); 2].map(|()| sparse(&random(&mut rng, &pool, size(terms / 7, terms), degree)));
        let mut product = masks(&p.try_mul(&q, &with(Method::Sparse)).unwrap());
        assert!(product.is_sorted_by(|a, b| a.reverse_bits() > b.reverse_bits()));
        product.sort_unstable();
        assert!(product == paper::quadratic_product(&masks(&p), &masks(&q)).unwrap(), "n={vars}");
        #[cfg(feature = "rayon")]
        assert_eq!(p.try_mul(&q, &with(Method::Sparse).with_threads(3).unwrap()).unwrap(), &p * &q);
    }
}

#[test]
fn substitution_commutes_with_evaluation() {
    let mut rng = Rng::with_seed(4);
    for vars in WIDTH_BOUNDARIES {
        let pool = Vec::from_iter(BTreeSet::from_iter((0..10).map(|_| rng.u32(..vars))));
        let sets = random(&mut rng, &pool, 30, 5);
        let (p, values) = (
            sparse(&sets),
            Vec::from_iter(
                pool.iter().step_by(2).map(|&v| (v, sparse(&random(&mut rng, &pool, 4, 2)))),
            ),
        );
        let substituted = p
            .substitute(
                &Vec::from_iter(values.iter().map(|(v, value)| (*v, value))),
                &with(Method::Auto),
            )
            .unwrap();
        for _ in 0..30 {
            let ones = BTreeSet::from_iter(pool.iter().copied().filter(|_| rng.bool()));
            let at = |v: u32| ones.contains(&v);
            assert_eq!(
                p.evaluate(at),
                sets.iter().filter(|term| term.is_subset(&ones)).count() % 2 == 1
            );
            let through = |v: u32| {
                values.iter().find(|value| value.0 == v).map_or(at(v), |value| value.1.evaluate(at))
            };
            assert_eq!(substituted.evaluate(at), p.evaluate(through));
            let assigned = p
                .assign(&Vec::from_iter(values.iter().map(|value| (value.0, through(value.0)))))
                .unwrap();
            assert_eq!(assigned.evaluate(at), p.evaluate(through));
        }
    }
    assert!(matches!(SparseAnf::one().assign(&[(1, true), (1, false)]), Err(Error::Invalid(_))));
}

#[test]
fn mixed_forms_agree() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..size(40, 300) {
        let [p, q] = [(); 2].map(|()| [1, 4, 9, 13, 70][rng.usize(..5)]).map(|vars| {
            let terms = [1, 3, 100][rng.usize(..3)];
            random(&mut rng, &Vec::from_iter(0..vars), terms, 6)
        });
        let forms = |sets: &Sets| {
            let p = sparse(sets);
            Vec::from_iter(
                p.to_dense(p.vars())
                    .ok()
                    .filter(|_| p.vars() < 20)
                    .map(Anf::Dense)
                    .into_iter()
                    .chain([Anf::Sparse(p)]),
            )
        };
        let (product, total) =
            (Anf::Sparse(sparse(&set_product(&p, &q))), Anf::Sparse(sparse(&(&p ^ &q))));
        if product.vars() > 20 && product.vars() < 50 {
            continue;
        }
        for (a, b) in forms(&p).iter().flat_map(|a| forms(&q).into_iter().map(move |b| (a, b))) {
            assert_eq!((a * &b, a + &b), (product.clone(), total.clone()));
            assert_eq!(a.to_string(), sparse(&p).to_string());
            assert_eq!(*a.to_sparse(&with(Method::Auto)).unwrap(), sparse(&p));
            assert_eq!(a.clone().into_mul(b, &with(Method::Sparse)).unwrap(), product);
        }
    }
}

#[test]
fn nearly_equal_operands() {
    let (mut rng, pool) = (Rng::with_seed(6), Vec::from_iter(0..90));
    let common = random(&mut rng, &pool, size(300, 400), 4);
    let [p, q] = [(); 2].map(|()| &common ^ &random(&mut rng, &pool, 5, 3));
    let mut limits = Limits::default();
    limits.max_pairs = 10_000;
    check(
        &sparse(&p).try_mul(&sparse(&q), &with(Method::Auto).with_limits(limits)).unwrap(),
        &set_product(&p, &q),
    );
    let forced = sparse(&p).try_mul(&sparse(&q), &with(Method::Sparse).with_limits(limits));
    assert_eq!(forced, Err(Error::Limit { limit: Limit::Pairs, most: 10_000 }));
}

#[test]
fn terms_that_cancel_do_not_count_against_the_limit() {
    let mut limits = Limits::default();
    limits.max_terms = 10_000;
    let p = SparseAnf::from_monomials((0..size(520, 3000)).map(|v| [v])).unwrap();
    for method in [Method::Auto, Method::Sparse] {
        assert_eq!(p.try_mul(&p, &with(method).with_limits(limits)).as_ref(), Ok(&p));
    }
}

#[test]
fn limits() {
    let mut limits = Limits::default();
    limits.max_terms = 1000;
    let over = Err(Error::Limit { limit: Limit::Terms, most: 1000 });
    let linear = |from: u32, to: u32| SparseAnf::from_monomials((from..to).map(|v| [v])).unwrap();
    for (p, q) in [
        (linear(0, 40), linear(39, 80)),
        (linear(0, 300), linear(299, 500)),
        (linear(0, 600), linear(599, 700)),
    ] {
        assert_eq!(p.try_mul(&q, &with(Method::Auto).with_limits(limits)), over);
    }
    let factors = Vec::from_iter((1..=60).map(|v| SparseAnf::variable(v) + SparseAnf::one()));
    assert_eq!(SparseAnf::product(&factors, &with(Method::Auto).with_limits(limits)), over);
    assert_eq!(
        SparseAnf::product(factors.iter().chain([&SparseAnf::zero()]), &with(Method::Auto)),
        Ok(SparseAnf::zero())
    );
    assert!(matches!(
        linear(0, 90).try_mul(&linear(0, 9), &with(Method::Dense)),
        Err(Error::TooManyVariables { vars: 90, .. })
    ));
}

#[test]
fn terms_above_the_degree_count_against_no_limit() {
    let mut limits = Limits::default();
    limits.max_terms = 1300;
    // Masks of one word, of eight, and lists.
    for vars in [18, 60, 400, 1200] {
        let half = |from| {
            SparseAnf::from_monomials((from..from + vars / 2).map(|v| vec![v]).chain([vec![]]))
                .unwrap()
        };
        let (p, q) = (half(0), half(vars / 2));
        let methods = [Method::Auto, Method::Sparse, Method::Bounded, Method::Dense];
        for method in methods.into_iter().take(if vars < 20 { 4 } else { 3 }) {
            let context = with(method).with_limits(limits);
            assert_eq!(p.mul_truncated(&q, 1, &context), Ok(&p + &q + SparseAnf::one()));
        }
    }
}
