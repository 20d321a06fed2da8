//! Solving by F4, by SAT and by both in turns, against brute force.

mod common;

use common::groebner::{Terms, planted, zeros};
use common::size;
use fastrand::Rng;
use multanf::solve::{Event, Method, Options, Search, Step, System};
use multanf::{Context, Error, Polynomial, Ring, SparseAnf};
use std::collections::BTreeSet;

const FORCED: &[Search] =
    if cfg!(feature = "sat") { &[Search::Groebner, Search::Sat] } else { &[Search::Groebner] };

fn context() -> Context {
    Context::new().unwrap()
}

/// The equations with each variable i moved to `offset + i`, in a ring of `vars` variables.
fn placed(system: &[Terms], offset: u32, vars: u32) -> Vec<Polynomial> {
    let terms = |p: &Terms| {
        SparseAnf::from_monomials(
            p.iter().map(|term| (0..64).filter(move |i| term >> i & 1 == 1).map(|i| offset + i)),
        )
    };
    system
        .iter()
        .chain([&Terms::new()])
        .map(|p| Ring::indexed(vars).polynomial(terms(p).unwrap()).unwrap())
        .collect()
}

fn system(equations: &[Polynomial], options: impl Into<Options>) -> multanf::Result<System> {
    System::with_options(&Vec::from_iter(equations), options.into(), &context(), |_, _| ())
}

fn listed(system: &System, context: &Context) -> Vec<Vec<bool>> {
    system.zeros(context).map(Result::unwrap).collect()
}

fn bits(point: u64, vars: u32) -> Vec<bool> {
    (0..vars).map(|i| point >> i & 1 == 1).collect()
}

/// The zeros are those expected, each once, in the same order on any threads. The count agrees.
fn check(system: &System, expected: &BTreeSet<Vec<bool>>) {
    let found = listed(system, &context());
    assert!(
        found.len() == expected.len() && BTreeSet::from_iter(found.iter().cloned()) == *expected,
        "{}",
        system.method()
    );
    assert_eq!(system.count(&context()).unwrap().to_u128(), Some(expected.len() as u128));
    #[cfg(feature = "rayon")]
    assert!(listed(system, &context().with_threads(3).unwrap()) == found);
}

#[test]
fn each_method_finds_every_zero_once() {
    let mut rng = Rng::with_seed(1);
    for round in 0..size(30, 300) {
        let vars = rng.u32(1..=size(8, 11));
        let shape = [rng.usize(..=vars as usize + 2), rng.usize(1..30), rng.usize(1..=4)];
        let equations =
            [planted(&mut rng, vars, shape), planted(&mut rng, vars, [round % 3 / 2, 3, 1])]
                .concat();
        // Two further variables do not occur.
        let expected = zeros(
            &Vec::from_iter(equations.iter().map(|p| p.iter().map(|term| term << 1).collect())),
            vars + 2,
        );
        for &search in FORCED {
            check(
                &system(&placed(&equations, 1, vars + 2), search).unwrap(),
                &expected.iter().map(|&x| bits(x, vars + 2)).collect(),
            );
        }
    }
}

/// Cubic pieces of 8 variables, too many for any search, and their zeros. Only the first few pieces have more than one.
fn pieces(rng: &mut Rng, count: u32, loose: u32) -> (Vec<Polynomial>, BTreeSet<Vec<bool>>) {
    let (mut equations, mut expected) = (Vec::new(), vec![Vec::new()]);
    for piece in 0..count {
        let mut seeds =
            std::iter::repeat_with(|| planted(rng, 8, [if piece < loose { 6 } else { 12 }, 9, 3]));
        let own = seeds.find(|own| piece < loose || zeros(own, 8).len() == 1).unwrap();
        equations.extend(placed(&own, 8 * piece, 8 * count));
        expected = zeros(&own, 8)
            .into_iter()
            .flat_map(|x| expected.iter().map(move |start| [start.clone(), bits(x, 8)].concat()))
            .collect();
    }
    (equations, expected.into_iter().collect())
}

#[test]
fn wide_systems_are_solved_in_turns() {
    let mut rng = Rng::with_seed(2);
    for loose in 0..size(3, 5) {
        let (equations, expected) = pieces(&mut rng, size(14, 30), loose);
        let [auto, sharded] = [false, true].map(|is_sharded| {
            let mut options = Options::default();
            (options.is_sharded, options.memory) =
                (is_sharded, if is_sharded { 0 } else { 1 << 30 });
            system(&equations, options)
        });
        assert!(
            sharded
                .unwrap_err()
                .to_string()
                .contains("the searches groebner and sat take any number")
        );
        let mut little = Options::default();
        little.memory = 0;
        check(&auto.unwrap(), &expected);
        if cfg!(feature = "sat") {
            // F4 drops out, and the SAT solver goes on alone.
            let alone = system(&equations, little).unwrap();
            assert_eq!(alone.method(), Method::Turns);
            check(&alone, &expected);
        }
    }
}

/// Each triple of variables has exactly one 1. No linear equation cuts the basis down to a few variables.
#[test]
fn a_basis_of_many_variables_is_split_and_counted() {
    let triples = |count: u32| {
        let one_hot = |i: u32| {
            format!("x{}*x{} + x{}*x{} + x{}", 3 * i, 3 * i + 1, 3 * i + 1, 3 * i + 2, 3 * i + 2)
        };
        system(&Vec::from_iter((0..count).map(|i| one_hot(i).parse().unwrap())), Search::Groebner)
            .unwrap()
    };
    let holds = |zero: &Vec<bool>| zero.chunks(3).all(|x| x[0] & x[1] ^ x[1] & x[2] == x[2]);
    let first = BTreeSet::from_iter(triples(14).zeros(&context()).take(500).map(Result::unwrap));
    assert!(first.len() == 500 && first.iter().all(holds));
    assert_eq!(triples(14).count(&context()).unwrap().to_u128(), Some(1 << 28));

    let pairs =
        Vec::from_iter((0..100).map(|i| format!("x{}*x{}", 2 * i, 2 * i + 1).parse().unwrap()));
    let pairs = system(&pairs, Search::Auto).unwrap();
    let count = pairs.count_with_steps(&context(), &mut |_| ()).unwrap();
    assert_eq!(count.to_string(), "515377520732011331036461129765621272702107522001", "3¹⁰⁰");
    assert!(pairs.count(&context()).unwrap_err().to_string().contains("count_with_steps"));
}

/// Dense quintics suit neither F4 nor SAT. Only the first blocks of the search that follows are waited for.
#[test]
fn a_system_that_suits_neither_goes_on_to_a_search() {
    let equations = placed(&planted(&mut Rng::with_seed(3), 32, [12, 150, 5]), 0, 32);
    let mut sharded = Options::default();
    sharded.is_sharded = true;
    let (auto, search) =
        (system(&equations, Search::Auto).unwrap(), system(&equations, sharded).unwrap());
    assert_eq!((auto.method(), search.method()), (Method::Turns, Method::Exhaustive));
    let first =
        |system: &System| system.shard(3, 200).unwrap().zeros(&context()).next().unwrap().unwrap();
    assert_eq!(first(&auto), first(&search));
    let (mut zeros, mut steps) = (auto.zeros(&context()), Vec::new());
    let zero = loop {
        if let Event::Zero(zero) =
            zeros.poll_with_steps(&mut |step| steps.push(step)).unwrap().unwrap()
        {
            break zero.to_vec();
        }
    };
    assert!(equations.iter().all(|p| !p.evaluate(|variable| zero[variable as usize])));
    assert!(
        matches!(
            steps[..],
            [Step::Groebner(_), .., Step::Search { method: Method::Exhaustive, vars: 32, .. }]
        ),
        "{steps:?}"
    );
}

#[test]
fn a_cancelled_method_goes_on_where_it_was() {
    let (equations, expected) = pieces(&mut Rng::with_seed(4), 14, 2);
    for &search in FORCED.iter().chain(&[Search::Auto]) {
        let (mut zeros, mut found) =
            (system(&equations, search).unwrap().zeros(&context()), Vec::new());
        for patience in (0..).map(|i| i % 40) {
            let asked = std::sync::atomic::AtomicU32::new(0);
            let is_late = move || {
                patience < 39
                    && asked.fetch_add(1, std::sync::atomic::Ordering::Relaxed) >= patience
            };
            zeros.set_context(&context().with_cancellation(is_late));
            match zeros.poll() {
                Ok(Some(Event::Zero(zero))) => found.push(zero.to_vec()),
                Ok(Some(_)) | Err(Error::Cancelled) => {}
                Ok(None) => break,
                Err(error) => panic!("{error}"),
            }
        }
        assert!(
            found.len() == expected.len() && BTreeSet::from_iter(found) == expected,
            "{search:?}"
        );
    }
}

#[test]
fn forced_methods_have_no_shards() {
    let equations = ["a*b + c".parse().unwrap()];
    for &search in FORCED {
        let mut options = Options::from(search);
        assert!(
            system(&equations, options)
                .unwrap()
                .shard(0, 2)
                .unwrap_err()
                .to_string()
                .contains("cannot be cut")
        );
        options.is_sharded = true;
        assert!(system(&equations, options).unwrap_err().to_string().contains("cannot be cut"));
    }
}
