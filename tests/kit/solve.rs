//! The zeros of seeded systems against full truth tables, on every kernel.

use super::contexts;
use crate::oracle::{data, random_words, size};
use fastrand::Rng;
use multanf::solve::{self, Event, Search, System, table_blocks, weight};
use multanf::text::{self, Options};
use multanf::{Context, DenseAnf, Error, Polynomial, Ring, SparseAnf, paper};
use std::ops::ControlFlow;

pub(super) type Masks = Vec<u64>;

pub(super) fn context() -> Context {
    Context::new().unwrap()
}

pub(super) fn polynomial(masks: &Masks, vars: u32) -> Polynomial {
    let terms = masks.iter().map(|mask| (0..64).filter(move |i| mask >> i & 1 == 1));
    Ring::indexed(vars).polynomial(SparseAnf::from_monomials(terms).unwrap()).unwrap()
}

pub(super) fn value(masks: &Masks, x: u64) -> bool {
    masks.iter().filter(|&&mask| mask & !x == 0).count() % 2 == 1
}

/// By Bakoev's transform, which has the first point in the top bit of a word.
fn table(masks: &Masks, vars: u32) -> Vec<u64> {
    let mut words = vec![0; 1 << vars.saturating_sub(6)];
    masks.iter().for_each(|&mask| words[mask as usize / 64] ^= 1 << 63 >> (mask % 64));
    paper::bitwise_transform(&mut words).unwrap();
    words.iter().map(|word| word.reverse_bits() & u64::MAX >> (64 - (1 << vars.min(6)))).collect()
}

pub(super) fn expected(equations: &[Masks], vars: u32) -> Vec<u64> {
    let mut zeros = table(&vec![0], vars);
    for equation in equations {
        zeros.iter_mut().zip(table(equation, vars)).for_each(|(zeros, ones)| *zeros &= !ones);
    }
    let live = zeros.iter().enumerate().filter(|(_, word)| **word != 0);
    live.flat_map(|(i, word)| {
        (0..64).filter(move |at| word >> at & 1 == 1).map(move |at| 64 * i as u64 + at)
    })
    .collect()
}

/// Equations of so many terms up to a degree, in the variables of `pool`, with a zero in common.
pub(super) fn planted(
    rng: &mut Rng,
    pool: u64,
    count: usize,
    terms: usize,
    degree: u32,
) -> Vec<Masks> {
    let (zero, vars) = (rng.u64(..), 64 - pool.leading_zeros());
    let equation = |_| {
        let term = |_| (0..degree).fold(0, |mask, _| mask | 1 << rng.u32(..vars.max(1))) & pool;
        let mut masks = Vec::from_iter((0..terms).map(term));
        masks.extend(value(&masks, zero).then_some(0));
        masks
    };
    (0..count).map(equation).collect()
}

fn system(equations: &[Masks], vars: u32) -> System {
    system_by(equations, vars, Search::Exhaustive.into())
}

pub(super) fn system_by(equations: &[Masks], vars: u32, options: solve::Options) -> System {
    let all =
        Vec::from_iter(equations.iter().chain([&Vec::new()]).map(|masks| polynomial(masks, vars)));
    System::with_options(&Vec::from_iter(&all), options, &context(), |_, _| ()).unwrap()
}

pub(super) fn points(system: &System, context: &Context) -> Vec<u64> {
    let number = |zero: Vec<bool>| zero.iter().rev().fold(0, |x, &bit| x << 1 | u64::from(bit));
    system.zeros(context).map(|zero| number(zero.unwrap())).collect()
}

fn check(equations: &[Masks], vars: u32) {
    compare(&system(equations, vars), equations, vars);
}

pub(super) fn compare(system: &System, equations: &[Masks], vars: u32) {
    let (expected, first) = (expected(equations, vars), points(system, &context()));
    let mut sorted = first.clone();
    sorted.sort_unstable();
    assert!(sorted == expected, "n={vars}: {} zeros for {}", sorted.len(), expected.len());
    for context in contexts() {
        assert_eq!(system.count(&context).unwrap().to_u128(), Some(expected.len() as u128));
        assert!(expected.len() > 5000 || points(system, &context) == first, "{context:?} n={vars}");
    }
}

#[test]
fn seeded_systems_match_their_tables() {
    let mut rng = Rng::with_seed(1);
    for vars in size(vec![0, 1, 5, 9, 13, 15], (0..=20).collect()) {
        let all = (1 << vars) - 1;
        for (count, terms, degree) in [
            (1, 9, 3),
            (3, 40, 6),
            (12, 60, 2),
            (14, 99, 3),
            (20, 99, 4),
            (20, 99, 7),
            (70, 2, 4),
            (140, 30, 2),
        ] {
            check(&planted(&mut rng, all, count, terms, degree), vars);
        }
        // Unused variables, linear equations, mixed degrees, repeats and contradictions.
        let pool = rng.u64(..) & all;
        check(&planted(&mut rng, pool, 4, 9, 2), vars);
        let mut mixed = planted(&mut rng.clone(), all, 3, 4, 1);
        mixed.extend(planted(&mut rng.clone(), all, 2, 30, 5));
        check(&mixed, vars);
        mixed.extend(planted(&mut rng, all, 16, 30, 2));
        check(&mixed, vars);
        let few = planted(&mut rng, all, 2, 50, 2);
        let sums = Vec::from_iter((0..20).map(|i| {
            [
                &few[0][..],
                &few[1].iter().map(|m| m | 1 << (i % vars.max(1)) & all).collect::<Masks>(),
            ]
            .concat()
        }));
        check(&[&sums[..], &few, &few].concat(), vars);
        for odd in [vec![], vec![0], [&few[0][..], &[0]].concat()] {
            check(&[few[0].clone(), odd], vars);
        }
    }
}

#[test]
fn threads_and_shards_keep_the_order() {
    let mut rng = Rng::with_seed(2);
    for (vars, count, degree) in size(
        vec![(14, 12, 2)],
        vec![(28, 18, 2), (26, 16, 3), (26, 16, 4), (25, 16, 6), (25, 5, 3)],
    ) {
        let equations = planted(&mut rng, (1 << vars) - 1, count, 300, degree);
        let (system, expected) = (system(&equations, vars), expected(&equations, vars));
        assert!(points(&system, &context()) == expected, "n={vars}");
        #[cfg(feature = "rayon")]
        assert!(points(&system, &context().with_threads(3).unwrap()) == expected);
        let shards = Vec::from_iter((0..3).map(|i| system.shard(i, 3).unwrap()));
        assert!(
            Vec::from_iter(shards.iter().flat_map(|shard| points(shard, &context()))) == expected
        );
        let counted =
            shards.iter().map(|shard| shard.count(&context()).unwrap().found).sum::<u128>();
        assert!(counted == expected.len() as u128 && system.shard(3, 3).is_err());
    }
}

#[test]
fn the_last_block_of_64_variables() {
    let mut equations = planted(&mut Rng::with_seed(3), u64::MAX, 3, 200, 2);
    equations.push((0..64).map(|i| 1 << i | 1 << ((i + 1) % 64)).collect());
    let last = system(&equations, 64).shard((1 << 40) - 1, 1 << 40).unwrap();
    let zero = last.zeros(&context()).next().unwrap().unwrap();
    let x = zero.iter().rev().fold(0, |x, &bit| x << 1 | u64::from(bit));
    assert!(x >> 24 == (1 << 40) - 1 && equations.iter().all(|masks| !value(masks, x)));
}

#[test]
fn cheap_things_cost_no_search() {
    let read = |text: String| text.parse::<Polynomial>().unwrap();
    let mut chain = Vec::from_iter((0..300).map(|i| read(format!("x{i} + x{} + 1", i + 1))));
    chain.extend([read("x0*x2 + x1*x400".into()), read("x500*x7 + x7".into())]);
    let system = System::new(&Vec::from_iter(&chain), &context()).unwrap();
    // x0 = 0 forces x400 = 0 and x500 = 1, and x0 = 1 is no zero. 198 variables are unused.
    let count = system.count(&context()).unwrap();
    assert_eq!((system.searched_vars(), count.to_u128()), (3, None));
    assert_eq!(count.to_string(), "401734511064747568885490523085290650630550748445698208825344");
    for zero in system.zeros(&context()).take(5).map(Result::unwrap) {
        assert!(chain.iter().all(|p| !p.evaluate(|v| zero[v as usize])));
    }
    let wide = read(Vec::from_iter((0..33).map(|i| format!("a{i}*b{i}*c"))).join(" + "));
    assert!(
        System::with_options(&[&wide], Search::Exhaustive.into(), &context(), |_, _| ())
            .unwrap_err()
            .to_string()
            .starts_with("67 variables are left")
    );
    assert_eq!(
        System::new(&[], &context()).unwrap().zeros(&context()).collect::<Vec<_>>(),
        [Ok(vec![])]
    );
}

#[test]
fn one_polynomial_in_blocks_and_its_weight() {
    let mut rng = Rng::with_seed(4);
    for vars in [0, 3, 12, size(14, 26)] {
        let masks = planted(&mut rng, (1 << vars.min(25)) - 1, 1, 50, 5).remove(0);
        let (p, expected) = (polynomial(&masks, vars), table(&masks, vars));
        let dense =
            Ring::indexed(vars).polynomial(p.clone().into_dense(vars.min(25)).unwrap()).unwrap();
        for p in [p, dense] {
            let mut words = Vec::new();
            let visit = |start, block: &[u64]| {
                assert_eq!(start, 64 * words.len() as u64);
                words.extend_from_slice(block);
                ControlFlow::Continue(())
            };
            table_blocks(&p, &context(), visit).unwrap();
            let ones = expected.iter().map(|word| u128::from(word.count_ones())).sum();
            assert!(words == expected && weight(&p, &context()).unwrap().to_u128() == Some(ones));
        }
    }
    let mut visits = 0;
    table_blocks(&"x0*x63".parse().unwrap(), &context(), |_, _| {
        visits += 1;
        ControlFlow::Break(())
    })
    .unwrap();
    assert_eq!(visits, 1);
}

#[test]
fn large_dense_equations_are_not_listed() {
    let mut rng = Rng::with_seed(5);
    let dense = [(); 2].map(|()| DenseAnf::from_words(22, &random_words(&mut rng, 22)).unwrap());
    let tables = dense.each_ref().map(|p| p.to_table(&context()).unwrap());
    let zeros =
        tables[0].words().iter().zip(tables[1].words()).map(|(a, b)| (!a & !b).count_ones());
    let ([p, q], mut limits) = (dense.map(Polynomial::from), multanf::Limits::default());
    limits.max_terms = 10;
    let system =
        System::new(&[&p, &q, &"x22".parse().unwrap()], &context().with_limits(limits)).unwrap();
    assert_eq!(system.count(&context()).unwrap().to_u128(), Some(zeros.sum::<u32>().into()));
}

#[test]
fn a_cancelled_search_can_go_on() {
    let system = system(&planted(&mut Rng::with_seed(6), 0x3fff, 12, 60, 2), 14);
    let stopped = context().with_cancellation(|| true);
    assert_eq!(system.count(&stopped).err(), Some(Error::Cancelled));
    assert_eq!(system.zeros(&stopped).collect::<Vec<_>>(), [Err(Error::Cancelled)]);
    let is_first = std::sync::atomic::AtomicBool::new(true);
    let mut zeros = system.zeros(
        &context()
            .with_cancellation(move || is_first.swap(false, std::sync::atomic::Ordering::Relaxed)),
    );
    assert_eq!(zeros.poll(), Err(Error::Cancelled));
    assert!(matches!(zeros.poll(), Ok(Some(Event::Zero(_)))));
    assert_eq!(1 + zeros.count(), points(&system, &context()).len());
}

fn solutions(path: &str) -> Vec<String> {
    let (variables, entries) = text::parse(data(path), &Options::default(), &context()).unwrap();
    let variables = variables.into();
    let all = Vec::from_iter(
        entries.into_iter().map(|entry| Polynomial::new(entry.polynomial, &variables).unwrap()),
    );
    let zeros = System::new(&Vec::from_iter(&all), &context()).unwrap().zeros(&context());
    zeros
        .map(|zero| zero.unwrap().iter().map(|&bit| if bit { '1' } else { '0' }).collect())
        .collect()
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_answers() {
    let answer = data("mq-challenge/ToyExample-type1-n10-seed0-answer");
    let answer =
        String::from_iter(answer.iter().map(|&byte| char::from(byte)).filter(char::is_ascii_digit));
    assert_eq!(solutions("mq-challenge/ToyExample-type1-n10-seed0"), [answer]);
    let file = String::from_utf8(data("libfes/random_32_quad.in")).unwrap();
    let listed = file.lines().filter_map(|line| line.strip_prefix("#EXPECTED solution found"));
    let mut listed =
        Vec::from_iter(listed.map(|line| line.replace(|c: char| !c.is_ascii_digit(), "")));
    listed.sort_by_key(|zero| String::from_iter(zero.chars().rev()));
    assert_eq!((solutions("libfes/random_32_quad.in"), 2), (listed.clone(), listed.len()));
}

/// At full size, time that grew with the square of their number would be minutes.
#[test]
fn long_runs_of_linear_equations_are_eliminated() {
    let (count, read) = (size(1000, 100_000), |line: String| line.parse::<Polynomial>().unwrap());
    let star = Vec::from_iter((1..count).map(|i| read(format!("x0 + x{i}"))));
    let chain = (2..count).map(|i| format!("x{}*x{} + x{i}", i - 2, i - 1));
    let chain = Vec::from_iter(chain.chain(["x0 + 1".into(), "x1 + 1".into()]).map(read));
    for (equations, values) in [(star, &[false, true][..]), (chain, &[true])] {
        let system = System::new(&Vec::from_iter(&equations), &context()).unwrap();
        assert!(
            system
                .zeros(&context())
                .map(Result::unwrap)
                .eq(values.iter().map(|&value| vec![value; count]))
        );
    }
}
