//! Crossbred and linearisation against truth tables, on every kernel.

use super::solve::{Masks, compare, context, planted, points, polynomial, system_by, value};
use crate::oracle::size;
use fastrand::Rng;
use multanf::solve::{Method, Options, Phase, Search, System};
use multanf::{Error, Polynomial};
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

#[test]
fn the_automatic_choice_finds_every_zero() {
    let (mut rng, vars) = (Rng::with_seed(3), 28);
    for (count, terms, degree) in size(
        vec![(20, 40, 2)],
        vec![(20, 300, 2), (28, 3, 2), (60, 300, 2), (420, 300, 2), (40, 20, 3)],
    ) {
        let equations = planted(&mut rng, (1 << vars) - 1, count, terms, degree);
        let [found, expected] = [Search::Auto, Search::Exhaustive].map(|search| {
            BTreeSet::from_iter(points(&system_by(&equations, vars, search.into()), &context()))
        });
        assert!(found == expected && !found.is_empty(), "{count} equations");
    }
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
