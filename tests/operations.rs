//! The operations besides arithmetic, in each stored form, against sets of sets of variables.

mod common;

use common::{Sets, set_product, size, sum};
use fastrand::Rng;
use multanf::{Context, Method, Polynomial, Ring, SparseAnf};
use std::collections::{BTreeSet, HashSet};
use std::hash::{BuildHasher, RandomState};

fn context() -> Context {
    Context::new().unwrap()
}

fn listed(p: &Sets) -> SparseAnf {
    SparseAnf::from_monomials(p.iter().map(|term| term.iter().copied())).unwrap()
}

fn sets(p: &Polynomial) -> Sets {
    let terms = p.to_sparse(&context()).unwrap();
    let sets = Sets::from_iter(terms.monomials().map(BTreeSet::from_iter));
    assert!(*terms == listed(&sets), "the terms are in order, and stored alike");
    sets
}

fn random(rng: &mut Rng, pool: &[u32], terms: usize, degree: usize) -> Sets {
    sum((0..terms)
        .map(|_| (0..rng.usize(..=degree)).map(|_| pool[rng.usize(..pool.len())]).collect()))
}

/// Calls `check` with variables, a polynomial in them, and that polynomial in each form that holds it.
fn for_each_form(mut check: impl FnMut(&mut Rng, &[u32], &Sets, &Polynomial)) {
    let mut rng = Rng::with_seed(1);
    let spaced = |step: u32| Vec::from_iter((0..9).map(|i| i * step + 1));
    let pools =
        [vec![0, 1], (0..9).collect(), spaced(2), spaced(15), spaced(22), spaced(60), spaced(999)];
    for (pool, terms) in pools.iter().flat_map(|pool| {
        size(vec![0, 30], vec![0, 1, 5, 30, 300]).into_iter().map(move |n| (pool, n))
    }) {
        let p = random(&mut rng, pool, terms, 4);
        let (list, vars) = (Polynomial::from(listed(&p)), pool[pool.len() - 1] + 1);
        let dense = (vars < size(10, 20)).then(|| list.clone().into_dense(vars).unwrap().into());
        let bounded =
            list.try_mul(&SparseAnf::one().into(), &context().with_method(Method::Bounded));
        for form in [list, bounded.unwrap()].into_iter().chain(dense) {
            check(&mut rng, pool, &p, &form);
        }
    }
}

#[test]
fn terms_and_parts() {
    for_each_form(|rng, pool, p, form| {
        let terms = Vec::from_iter(form.monomials(&context()).unwrap());
        assert_eq!((sets(&terms.iter().sum()), terms.len()), (p.clone(), p.len()));
        assert_eq!(form.leading_monomial().as_ref(), terms.first());
        assert_eq!(form.constant_term(), p.contains(&BTreeSet::new()));
        for degree in [0, 1, 2, 3, 4, 5, u32::MAX] {
            let part =
                Sets::from_iter(p.iter().filter(|term| term.len() == degree as usize).cloned());
            assert_eq!(sets(&form.graded_part(degree).unwrap()), part);
        }
        for cube in
            random(rng, &[pool, &[7777]].concat(), 12, 3).into_iter().chain(p.first().cloned())
        {
            let monomial = Polynomial::from(listed(&Sets::from([cube.clone()])));
            let quotient = Sets::from_iter(
                p.iter().filter(|term| term.is_superset(&cube)).map(|term| term - &cube),
            );
            let names = Vec::from_iter(cube.iter().map(|v| format!("x{v}")));
            let names = Vec::from_iter(names.iter().map(String::as_str));
            assert_eq!(form.contains(&monomial), p.contains(&cube));
            assert_eq!(sets(&form.quotient(&monomial, &context()).unwrap()), quotient);
            assert_eq!(sets(&form.derivative(&names, &context()).unwrap()), quotient);
            if let [name] = names[..] {
                assert_eq!(form.degree_in(name) == 1, !quotient.is_empty());
                assert!(form.derivative(&[name, name], &context()).unwrap().is_zero());
            }
        }
        assert!(form.derivative(&["other"], &context()).unwrap().is_zero());
        assert!(form.quotient(&"x0 + x1".parse().unwrap(), &context()).is_err());
    });
}

#[test]
fn substitution_by_every_way() {
    for_each_form(|rng, pool, p, form| {
        for (count, terms, degree) in
            [(1, 1, 0), (9, 2, 0), (1, 4, 2), (4, 3, 1), (7, 1, 1), (9, 2, 1), (9, 6, 2)]
        {
            let values = Vec::from_iter(
                pool.iter().rev().take(count).map(|&v| (v, random(rng, pool, terms, degree))),
            );
            let image = |v: &u32| {
                values
                    .iter()
                    .find(|value| value.0 == *v)
                    .map_or(Sets::from([[*v].into()]), |value| value.1.clone())
            };
            let one = || Sets::from([BTreeSet::new()]);
            let expected = sum(p
                .iter()
                .flat_map(|term| term.iter().fold(one(), |all, v| set_product(&all, &image(v)))));
            let named = Vec::from_iter(
                values.iter().map(|(v, value)| (format!("x{v}"), Polynomial::from(listed(value)))),
            );
            let named = Vec::from_iter(named.iter().map(|(name, value)| (name.as_str(), value)));
            for method in [Method::Auto, Method::Sparse] {
                assert_eq!(
                    sets(&form.substitute(&named, &context().with_method(method)).unwrap()),
                    expected
                );
            }
            if pool[pool.len() - 1] < 200 {
                let all = Vec::from_iter(
                    (0..=pool[pool.len() - 1]).map(|v| Polynomial::from(listed(&image(&v)))),
                );
                assert_eq!(
                    sets(&form.compose(&Vec::from_iter(&all), &context()).unwrap()),
                    expected
                );
            }
        }
    });
}

#[test]
fn many_points_and_the_hash() {
    let hasher = RandomState::new();
    for_each_form(|rng, pool, p, form| {
        for words in [1, 33] {
            let mut inputs = vec![Vec::new(); pool[pool.len() - 1] as usize + 1];
            pool.iter()
                .for_each(|&v| inputs[v as usize] = (0..words).map(|_| rng.u64(..)).collect());
            let product = |term: &BTreeSet<u32>, at: usize| {
                term.iter().fold(!0, |all, &v| all & inputs[v as usize][at])
            };
            let expected = Vec::from_iter(
                (0..words).map(|at| p.iter().fold(0, |sum, term| sum ^ product(term, at))),
            );
            let (inputs, mut out) =
                (Vec::from_iter(inputs.iter().map(|input| &input[..])), vec![5; words]);
            form.evaluate_many(&inputs, &mut out, &context()).unwrap();
            assert_eq!(out, expected);
            assert_eq!(
                form.evaluate_many(&[], &mut out, &context()).is_err(),
                form.degree() > Some(0)
            );
        }
        assert_eq!(hasher.hash_one(form), hasher.hash_one(Polynomial::from(listed(p))));
        let (table, variables) = form.support_table(&context()).unwrap();
        for x in 0..1 << variables.len() {
            let is_one = |v: &u32| x >> variables.binary_search(v).unwrap() & 1 == 1;
            assert_eq!(
                table.evaluate(x),
                p.iter().filter(|term| term.iter().all(is_one)).count() % 2 == 1
            );
        }
    });
    let wide: Polynomial = "x0*x23 + x5*x7*x11 + x9 + 1".parse().unwrap();
    assert_eq!(
        hasher.hash_one(&wide),
        hasher.hash_one(Polynomial::from(wide.clone().into_dense(24).unwrap()))
    );
    let ring = Ring::indexed(30);
    let pairs = (0..30).flat_map(|i| (0..i).map(move |j| (i, j)));
    let products = pairs.map(|(i, j)| ring.variable(i).unwrap() * ring.variable(j).unwrap());
    assert_eq!(HashSet::<u64>::from_iter(products.map(|p| hasher.hash_one(p))).len(), 435);
}

#[test]
fn logic_sums_in_place_and_the_coefficient_matrix() {
    for_each_form(|rng, pool, p, form| {
        let q = random(rng, pool, 6, 5);
        let (other, both) = (Polynomial::from(listed(&q)), set_product(p, &q));
        assert_eq!([sets(&(form ^ &other)), sets(&(form & &other))], [p ^ &q, both.clone()]);
        assert_eq!(sets(&(form | &other)), &(p ^ &q) ^ &both);
        assert_eq!(!(!form & !other.clone()), form | &other);
        let mut running = form.clone();
        other.monomials(&context()).unwrap().for_each(|term| running += term);
        assert_eq!(sets(&running), p ^ &q);
        let matrix = Polynomial::coefficient_matrix(&[form, &other], &context()).unwrap();
        assert_eq!(sets(&matrix.columns), p | &q);
        for (row, expected) in matrix.rows.iter().zip([p, &q]) {
            let columns = matrix.columns.monomials(&context()).unwrap().enumerate();
            assert_eq!(
                sets(
                    &columns
                        .filter(|(c, _)| row[c / 64] >> (c % 64) & 1 == 1)
                        .map(|(_, term)| term)
                        .sum()
                ),
                *expected
            );
        }
    });
}

#[test]
fn a_long_sum_keeps_each_earlier_value() {
    let mut rng = Rng::with_seed(2);
    for step in [1, 9, 100] {
        let pool = Vec::from_iter((0..24).map(|i| i * step));
        let (mut running, mut expected, mut earlier) = (SparseAnf::zero(), Sets::new(), Vec::new());
        for i in 0..size(1500, 20_000) {
            let few = random(&mut rng, &pool, 1 + i % 3, 4);
            running = if i % 2 == 0 { &running + &listed(&few) } else { &listed(&few) + &running };
            few.into_iter().for_each(|term| _ = expected.remove(&term) || expected.insert(term));
            if i % 199 == 0 {
                earlier.push((running.clone(), listed(&expected)));
            } else if i % 500 == 0 {
                assert_eq!(running.terms(), expected.len());
            }
        }
        assert!(
            earlier
                .iter()
                .all(|(found, expected)| found == expected && &(found * found) == expected)
        );
        assert!((&running + &listed(&expected)).is_zero());
    }
}

#[test]
fn rings_meet_in_an_order_that_does_not_depend_on_the_operands() {
    let zero = |list: &str| match list.strip_prefix("open ") {
        Some(text) => text.parse().unwrap(),
        None => list.parse::<Ring>().unwrap().polynomial(SparseAnf::zero()).unwrap(),
    };
    for (a, b, union) in [
        ("b, a", "b, a", "b, a"),
        ("b, a", "a, b", "a, b"),
        ("c, b, a", "a, b", "c, b, a"),
        ("v1, v0", "k1, z, k0", "k1, z, k0, v1, v0"),
        ("z, m, a", "y, m, b", "y, z, m, a, b"),
        ("c, b, a", "a, b, d", "a, b, c, d"),
        ("4", "x0, x1", "4"),
        ("4", "open x7", "8"),
        ("2", "open x4000000000", "x0, x1, x4000000000"),
        ("x1, x2", "open x0*x2 + a", "x1, x2, a, x0"),
        ("b, a", "open 1", "b, a"),
        ("open b*c", "open a + c", "a, b, c"),
    ] {
        let (p, q, union) = (zero(a), zero(b), union.parse::<Ring>().unwrap());
        for result in [&p + &q, &q + &p, &p * &q, &q * &p] {
            assert_eq!(result.ring(), union, "{a} with {b}");
            assert_eq!((result.vars(), result.has_ring()), (union.vars(), !a.starts_with("open")));
        }
    }
    let (ring, inner) = (Ring::indexed(5), "b, a".parse::<Ring>().unwrap());
    let (p, b) = (ring.variable(0).unwrap(), inner.variable(0).unwrap());
    let results = [
        p.graded_part(3),
        p.quotient(&p, &context()),
        p.substitute(&[("x0", &zero("open 1"))], &context()),
    ];
    assert!(results.iter().all(|result| result.as_ref().unwrap().ring() == ring));
    assert_eq!(p.compose(&[&b], &context()).unwrap().ring(), inner);
    assert!(ring.variable(5).is_err() && p.compose(&[], &context()).is_err());
}
