//! Crossbred and linearisation against truth tables, on every kernel.

use super::solve::{
    Masks, compare, context, expected, planted, points, polynomial, system_by, value,
};
use crate::oracle::size;
use fastrand::Rng;
use multanf::solve::{Method, Options, Phase, Search, System};
use multanf::{Error, Polynomial, SparseAnf};
use std::collections::BTreeSet;

fn dense(rng: &mut Rng, vars: u32, count: usize, degree: u32) -> Vec<Masks> {
    planted(rng, u64::MAX >> (64 - vars), count, (vars.pow(degree) / degree) as usize, degree)
}

fn within(memory: usize) -> Options {
    let mut options = Options::from(Search::Crossbred);
    options.memory = memory;
    options
}

#[test]
fn seeded_systems_by_crossbred_match_their_tables() {
    let mut rng = Rng::with_seed(1);
    for vars in size(vec![1, 2, 7, 14], (1..=14).chain([17, 22]).collect()) {
        let (n, all) = (vars as usize, (1 << vars) - 1);
        let mut systems = Vec::from_iter(
            [1, n / 2, n, 2 * n, 4 * n].map(|count| dense(&mut rng, vars, count, 2)),
        );
        // Sparse ones, and those in which the lowest variables hardly occur.
        systems.extend([2, 3, n].map(|terms| planted(&mut rng, all, 2 * n, terms, 2)));
        systems.push(
            [
                planted(&mut rng.clone(), all, 3, 9, 2),
                planted(&mut rng.clone(), all & !15, 2 * n, 40, 2),
            ]
            .concat(),
        );
        // Linear ones mixed in, repeats, and no zeros.
        systems
            .push([planted(&mut rng.clone(), all, 2, 5, 1), dense(&mut rng, vars, n, 2)].concat());
        systems.push([&systems[1][..]; 5].concat());
        systems.push([&systems[3][..], &[[&systems[3][0][..], &[0]].concat()]].concat());
        for equations in systems.iter().skip(if vars > 18 { 1 } else { 0 }) {
            let system = system_by(equations, vars, Search::Crossbred.into());
            assert!(system.method() != Method::Exhaustive || system.searched_vars() == 0);
            compare(&system, equations, vars);
        }
    }
}

#[test]
fn less_memory_fixes_variables_and_shards_keep_the_order() {
    let (mut rng, vars) = (Rng::with_seed(2), size(16, 22));
    let equations = dense(&mut rng, vars, vars as usize - 4, 2);
    for memory in [0, 20_000, 60_000] {
        let system = system_by(&equations, vars, within(memory));
        let is_fixed = matches!(system.method(), Method::Crossbred { fixed: 1.., .. });
        assert!(is_fixed || memory != 20_000, "{}", system.method());
        compare(&system, &equations, vars);
        let (whole, shard) = (points(&system, &context()), |i| system.shard(i, 5).unwrap());
        assert!(Vec::from_iter((0..5).flat_map(|i| points(&shard(i), &context()))) == whole);
        #[cfg(feature = "rayon")]
        assert!(points(&system, &context().with_threads(3).unwrap()) == whole);
        assert_eq!(
            system.count(&context().with_cancellation(|| true)).err(),
            Some(Error::Cancelled)
        );
    }
}

/// The zeros by the tables of a few equations, and then by the values of the others.
fn zeros_by_tables(equations: &[Masks], vars: u32) -> BTreeSet<u64> {
    let (tabled, others) = equations.split_at(equations.len().min(10));
    expected(tabled, vars)
        .into_iter()
        .filter(|&x| others.iter().all(|masks| !value(masks, x)))
        .collect()
}

#[test]
fn the_automatic_choice_finds_every_zero() {
    let (mut rng, vars) = (Rng::with_seed(3), 28);
    let found = |equations: &[Masks]| {
        BTreeSet::from_iter(points(&system_by(equations, vars, Search::Auto.into()), &context()))
    };
    // Two systems in separate variables have small tables, and their zeros pair up freely.
    let [low, high] = [(); 2].map(|()| dense(&mut rng, 14, 10, 2));
    let (low_zeros, high_zeros) = (expected(&low, 14), expected(&high, 14));
    let shifted = high.iter().map(|masks| Vec::from_iter(masks.iter().map(|mask| mask << 14)));
    let pairs = low_zeros.iter().flat_map(|x| high_zeros.iter().map(move |y| x | y << 14));
    assert!(found(&Vec::from_iter(low.iter().cloned().chain(shifted))) == pairs.collect());

    for &(count, terms, degree) in
        size(&[][..], &[(20, 300, 2), (28, 3, 2), (60, 300, 2), (420, 300, 2), (40, 20, 3)])
    {
        let equations = planted(&mut rng, (1 << vars) - 1, count, terms, degree);
        let expected = zeros_by_tables(&equations, vars);
        assert!(found(&equations) == expected && !expected.is_empty(), "{count} equations");
    }
}

/// With little memory, Crossbred fixes most variables, and each of their values is a shard that is quick to search.
#[test]
fn crossbred_finds_the_zeros_of_a_shard_in_more_than_64_variables() {
    let (mut rng, vars) = (Rng::with_seed(5), 70);
    let zero = rng.u128(..1 << vars) | 1 << (vars - 1);
    let mut equation = || {
        let mut terms =
            Vec::from_iter((0..400).map(|_| 1u128 << rng.u32(..vars) | 1 << rng.u32(..vars)));
        terms.extend(
            (terms.iter().filter(|&&mask| mask & !zero == 0).count() % 2 == 1).then_some(0),
        );
        terms
    };
    let equations = Vec::from_iter((0..14).map(|_| equation()));
    let all = Vec::from_iter(equations.iter().map(|terms| {
        let terms = terms.iter().map(|mask| (0..vars).filter(move |i| mask >> i & 1 == 1));
        Polynomial::from(SparseAnf::from_monomials(terms).unwrap())
    }));
    let system =
        System::with_options(&Vec::from_iter(&all), within(70_000), &context(), |_, _| ()).unwrap();
    let Method::Crossbred { fixed: fixed @ 48..=62, .. } = system.method() else {
        panic!("{}", system.method())
    };

    let (open, values) = (vars - fixed, zero >> (vars - fixed));
    let with_values = |terms: &Vec<u128>| {
        Vec::from_iter(
            terms
                .iter()
                .filter(|&&mask| mask >> open & !values == 0)
                .map(|&mask| mask as u64 % (1 << open)),
        )
    };
    let expected = expected(&Vec::from_iter(equations.iter().map(with_values)), open);
    let expected = Vec::from_iter(expected.into_iter().map(|x| values << open | u128::from(x)));
    let number = |zero: Vec<bool>| zero.iter().rev().fold(0, |x, &bit| x << 1 | u128::from(bit));
    let shard = system.shard(values as u64, 1 << fixed).unwrap();
    let found = Vec::from_iter(shard.zeros(&context()).map(|zero| number(zero.unwrap())));
    assert!(found == expected && found.contains(&zero));
}

#[test]
fn many_equations_are_linearised() {
    let mut rng = Rng::with_seed(4);
    for (vars, count, highest) in size(vec![(40, 830, 2)], vec![(64, 2100, 2), (40, 280, 3)]) {
        // With one cubic among them, Crossbred is no rival.
        let cubic =
            planted(&mut rng.clone(), u64::MAX >> (64 - vars), usize::from(highest == 3), 9, 3);
        let equations = [dense(&mut rng, vars, count, 2), cubic].concat();
        let (all, mut phases) =
            (Vec::from_iter(equations.iter().map(|masks| polynomial(masks, vars))), Vec::new());
        let system = System::with_options(
            &Vec::from_iter(&all),
            Options::default(),
            &context(),
            |phase, _| phases.push(phase),
        )
        .unwrap();
        assert!(
            system.is_linearised() && phases.contains(&Phase::Linearisation(highest)),
            "n={vars}"
        );
        let [zero] = points(&system, &context())[..] else { panic!("n={vars}") };
        assert!(equations.iter().all(|masks| !value(masks, zero)));
    }
}

#[test]
fn linearisation_takes_any_width_and_degree() {
    // The two equations for each i differ by x_i + x_(i+1) + 1.
    let pair = |i| {
        [
            format!("x{i}*x{}*x{} + x{i}", i + 2, i + 4),
            format!("x{i}*x{}*x{} + x{} + 1", i + 2, i + 4, i + 1),
        ]
    };
    let all =
        Vec::from_iter((0..196).flat_map(pair).map(|text| text.parse::<Polynomial>().unwrap()));
    let zeros = Vec::from_iter(
        System::new(&Vec::from_iter(&all), &context())
            .unwrap()
            .zeros(&context())
            .map(Result::unwrap),
    );
    let holds = |zero: &Vec<bool>| all.iter().all(|p| !p.evaluate(|v| zero[v as usize]));
    let alternating = |last: usize| {
        Vec::from_iter(
            (0..200)
                .map(|i| if i < 197 { (i + last) % 2 == 1 } else { last >> (i - 196) & 1 == 1 }),
        )
    };
    let expected = Vec::from_iter((0..16).map(alternating).filter(holds));
    assert!(
        !expected.is_empty()
            && zeros.len() == expected.len()
            && expected.iter().all(|zero| zeros.contains(zero))
    );
}

#[test]
fn crossbred_says_why_it_refuses_a_cubic() {
    let cubic = "a*b*c + d*e".parse().unwrap();
    let error = System::with_options(&[&cubic], Search::Crossbred.into(), &context(), |_, _| ())
        .unwrap_err();
    assert!(error.to_string().contains("quadratic systems only, and this one has degree 3"));
}
