//! Degrees in some of the variables, against filtering the whole.

mod common;

use common::{Sets, set_product, size, sum};
use fastrand::Rng;
use multanf::{Context, Error, Limits, Method, Polynomial, Ring, SparseAnf};
use std::collections::BTreeSet;

fn polynomial(sets: &Sets) -> Polynomial {
    SparseAnf::from_monomials(sets.iter().map(|term| term.iter().copied())).unwrap().into()
}

#[test]
fn every_form_equals_filtering() {
    let (mut rng, context) = (Rng::with_seed(1), Context::new().unwrap());
    for round in 0..size(60, 600) {
        let (ring, used) = [(9, 9), (40, 12), (300, 70), (9000, 30), (9000, 900)][round % 5];
        let pool = Vec::from_iter((0..used).map(|_| rng.u32(..ring)));
        let [p, q] = [(); 2].map(|()| {
            let terms = rng.usize(..[4, 60][round % 2]);
            let mut term = || (0..rng.usize(..6)).map(|_| pool[rng.usize(..used)]).collect();
            sum(Vec::from_iter((0..terms).map(|_| term())))
        });
        let is_all = round % 7 == 0;
        let among = BTreeSet::from_iter(pool.iter().copied().filter(|_| is_all || rng.bool()));
        let names = Vec::from_iter(among.iter().map(|v| format!("x{v}")));
        let names = Vec::from_iter(names.iter().map(String::as_str));
        let degree = |term: &BTreeSet<u32>| term.intersection(&among).count() as u32;
        let (least, most, whole) = (rng.u32(..6), [u32::MAX, 2, 5][round % 3], set_product(&p, &q));
        let within = |least, most| {
            polynomial(
                &whole
                    .iter()
                    .filter(|term| (least..=most).contains(&degree(term)))
                    .cloned()
                    .collect(),
            )
        };
        let methods = [Method::Auto, Method::Sparse, Method::Dense, Method::Bounded];
        for method in methods.into_iter().take(if used <= 12 { 4 } else { 2 }) {
            let (p, q, context) =
                (polynomial(&p), polynomial(&q), context.clone().with_method(method));
            let found =
                p.mul_within(&q, least..=most, (!is_all).then_some(&names), &context).unwrap();
            assert_eq!(found, within(least, most), "{round} {method:?}");
            let product = p.try_mul(&q, &context).unwrap();
            assert_eq!(product.degree_among(&names, &context), Ok(whole.iter().map(degree).max()));
            assert_eq!(
                product.graded_part_among(least, &names, &context),
                Ok(within(least, least))
            );
            let all = product.coefficients(&names, &context).unwrap();
            assert_eq!(
                all.len(),
                BTreeSet::from_iter(whole.iter().map(|term| term & &among)).len()
            );
            assert!(all.iter().all(|(m, c)| m.support().iter().all(|v| among.contains(v))
                && c.support().iter().all(|v| !among.contains(v))));
            assert_eq!(
                all.iter()
                    .map(|(monomial, coefficient)| monomial * coefficient)
                    .sum::<Polynomial>(),
                product
            );
        }
    }
}

#[test]
fn pairs_that_cannot_reach_the_degree_are_not_formed() {
    // Each has 100,000 terms in the key alone, so the whole product has 10^10.
    let side = |first: u32, cube: [u32; 2]| {
        let keys = (0..100_000).map(|i| vec![first + i % 400, first + 400 + i / 400]);
        Polynomial::from(
            SparseAnf::from_monomials(keys.chain([vec![cube[0], cube[1], first]])).unwrap(),
        )
    };
    let mut limits = Limits::default();
    (limits.max_pairs, limits.max_terms) = (1, 1);
    let (p, q, context) =
        (side(10, [0, 1]), side(1000, [2, 3]), Context::new().unwrap().with_limits(limits));
    let top = p.mul_within(&q, 3.., Some(&["x0", "x1", "x2", "x3"]), &context).unwrap();
    assert_eq!(top.to_string(), "x0*x1*x2*x3*x10*x1000");
}

#[test]
fn an_unknown_variable_is_an_error() {
    let context = Context::new().unwrap();
    for (p, unknown) in
        [("a*b".parse().unwrap(), "c"), (Ring::indexed(3).variable(0).unwrap(), "x3")]
    {
        let (p, among): (Polynomial, _) = (p, &[unknown][..]);
        let errors = [
            p.mul_within(&p, .., Some(among), &context).err(),
            p.degree_among(among, &context).err(),
            p.graded_part_among(0, among, &context).err(),
            p.coefficients(among, &context).err(),
        ];
        assert!(
            errors.iter().all(
                |error| matches!(error, Some(Error::Invalid(why)) if why.starts_with(unknown))
            )
        );
    }
}
