//! Polynomials whose variables are scattered over a wide ring, against sets of sets.

mod common;
#[path = "common/lists.rs"]
mod lists;

use common::{Sets, set_product, size, sum};
use fastrand::Rng;
use lists::{check, sparse};
use multanf::{Context, Method, Polynomial, Ring, SparseAnf};
use std::collections::BTreeSet;

fn random(rng: &mut Rng, pool: &[u32], terms: usize, degree: usize) -> Sets {
    let mut term = || (0..rng.usize(..=degree)).map(|_| pool[rng.usize(..pool.len())]).collect();
    sum(Vec::from_iter((0..terms).map(|_| term())))
}

#[test]
fn scattered_terms_equal_sets_through_every_operation() {
    let (mut rng, context) = (Rng::with_seed(1), Context::new().unwrap());
    // The cases below repeat after 120 rounds.
    for round in 0..size(40, 120) {
        let (ring, used) = (
            [200, 512, 600, 20_000, 4_000_000_000][round % 5],
            [9, 64, 65, 130, 300, 600, 20, 100][round % 8],
        );
        let pool = Vec::from_iter((0..used).map(|_| rng.u32(..ring)));
        let (a, b) = ([3, 20, 300, 700][round / 5 % 4], [2, 17, 400][round % 3]);
        let (p, q) = (random(&mut rng, &pool, a, 6), random(&mut rng, &pool[used / 3..], b, 4));
        let (x, y, v) = (sparse(&p), sparse(&q), pool[0]);
        check(&x, &p);
        check(&(&x + &y), &(&p ^ &q));
        check(&(&(&x + &y) + &x), &q);
        if a * b < size(15_000, 300_000) {
            check(&(&x * &y), &set_product(&p, &q));
        }
        let without = |term: &BTreeSet<u32>| term - &BTreeSet::from([v]);
        check(&x.assign(&[(v, true)]).unwrap(), &sum(p.iter().map(without)));
        check(
            &x.assign(&[(v, false)]).unwrap(),
            &p.iter().filter(|term| !term.contains(&v)).cloned().collect(),
        );
        let named = Polynomial::from(x);
        let listed = |p: Polynomial| p.to_sparse(&context).unwrap().into_owned();
        let derivative = named.derivative(&[&format!("x{v}")], &context).unwrap();
        check(
            &listed(derivative),
            &p.iter().filter(|term| term.contains(&v)).map(without).collect(),
        );
        check(
            &listed(named.graded_part(1).unwrap()),
            &p.iter().filter(|term| term.len() == 1).cloned().collect(),
        );
        for term in q.iter().take(20).chain(p.iter().take(20)) {
            assert_eq!(named.contains(&sparse(&[term.clone()].into()).into()), p.contains(term));
        }
    }
}

#[test]
fn rings_that_meet_again_give_the_same_union() {
    let list = |stems: &[&str]| {
        Vec::from_iter(stems.iter().flat_map(|stem| (0..9).map(move |i| format!("{stem}{i}"))))
    };
    let ring = |stems: &[&str]| list(stems).join(",").parse::<Ring>().unwrap();
    // More pairs than are remembered, twice over, with each ring made anew.
    for stem in (0..80).map(|i| format!("{}_", "y".repeat(1 + i % 40))) {
        let (wide, small) = (ring(&["k", "v"]), ring(&[&stem]));
        let product = wide.variable(10).unwrap() * small.variable(2).unwrap();
        assert_eq!(
            (product.to_string(), product.ring()),
            (format!("v1*{stem}2"), ring(&["k", "v", &stem]))
        );
        assert!(wide == ring(&["k", "v"]) && wide != ring(&["v", "k"]));
    }
}

#[test]
fn a_linear_change_equals_multiplying_out() {
    let mut rng = Rng::with_seed(2);
    for (round, (vars, degree)) in [(70, 1), (63, 2), (64, 2), (130, 2), (20, 3), (9, 4), (7, 5)]
        .into_iter()
        .cycle()
        .take(size(7, 35))
        .enumerate()
    {
        let pool = Vec::from_iter((0..vars).map(|i| i * [1, 97][round % 2]));
        let p = random(&mut rng, &pool, 40, degree);
        // Two variables keep their places, and the values have constants.
        let values = Vec::from_iter(
            pool[2..].iter().map(|&v| (v, random(&mut rng, &pool, vars as usize / 2 + 8, 1))),
        );
        let value = |v| {
            values
                .iter()
                .find(|value| value.0 == v)
                .map_or([[v].into()].into(), |value| value.1.clone())
        };
        let product = |term: &BTreeSet<u32>| {
            term.iter().fold([BTreeSet::new()].into(), |all, &v| set_product(&all, &value(v)))
        };
        let expected = sum(p.iter().flat_map(product));
        let listed = Vec::from_iter(values.iter().map(|(v, value)| (*v, sparse(value))));
        for method in [Method::Auto, Method::Bounded] {
            let values = Vec::from_iter(listed.iter().map(|(v, value)| (*v, value)));
            check(
                &sparse(&p)
                    .substitute(&values, &Context::new().unwrap().with_method(method))
                    .unwrap(),
                &expected,
            );
        }
    }
}

#[test]
fn a_ciphers_product_is_planned_with_hot_variables() {
    fn simon(round: i32, i: u32) -> SparseAnf {
        if round <= 0 {
            return SparseAnf::variable(37 * (i % 16 + 16 * -round as u32));
        }
        let [a, b, c] = [15, 8, 14].map(|turn| simon(round - 1, i + turn));
        simon(round - 2, i)
            + a * b
            + c
            + SparseAnf::variable(37 * (16 + 16 * round as u32 + i % 16))
    }
    let [p, q] = [15, 8].map(|i| simon(3, i) * simon(2, i + 1));
    let p = size(p, simon(4, 15));
    let context = Context::new().unwrap();
    let mut limits = *context.limits();
    limits.max_pairs = p.terms() * q.terms() / 2;
    let expected = p.try_mul(&q, &context.clone().with_method(Method::Sparse)).unwrap();
    assert!(p.try_mul(&q, &context.with_limits(limits)).unwrap() == expected);
}
