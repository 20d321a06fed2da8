//! Autocorrelation, linear structures and correlation immunity against their definitions.

mod common;

use fastrand::Rng;
use multanf::analysis::{Autocorrelation, correlation_immunity, resiliency};
use multanf::{Context, TruthTable};

fn parity(bits: u64) -> bool {
    bits.count_ones() % 2 == 1
}

fn shifted_sum(f: &TruthTable, a: u64) -> i32 {
    (0..1 << f.vars()).map(|x| if f.evaluate(x) == f.evaluate(x ^ a) { 1 } else { -1 }).sum()
}

/// A random function of a few random sums of the variables, plus another such sum. Unlike a plain
/// random function, it has linear structures and is often correlation immune.
fn structured(rng: &mut Rng, vars: u32) -> TruthTable {
    let sums = Vec::from_iter((0..rng.u32(..=vars.min(6))).map(|_| rng.u64(..)));
    let (inner, linear) = (rng.u64(..), if rng.bool() { rng.u64(..) | rng.u64(..) } else { 0 });
    let point = |x: u64| sums.iter().fold(0, |point, sum| point << 1 | u32::from(parity(x & sum)));
    TruthTable::from_fn(vars, |x| (inner >> point(x) & 1 == 1) ^ parity(x & linear)).unwrap()
}

/// Every function of up to three variables, and seeded ones of up to eight.
fn small_functions() -> Vec<TruthTable> {
    let mut rng = Rng::with_seed(3);
    let all = (0..=3).flat_map(|vars| {
        (0..1 << (1 << vars)).map(move |word| TruthTable::from_words(vars, &[word]).unwrap())
    });
    let seeded = (0..common::size(60, 600)).map(|i| structured(&mut rng, 4 + i % 5));
    all.chain(seeded).collect()
}

#[test]
fn autocorrelation_and_what_is_read_from_it() {
    let context = Context::new().unwrap();
    for f in small_functions() {
        let (found, len) = (Autocorrelation::new(&f, &context).unwrap(), 1u64 << f.vars());
        let expected = Vec::from_iter((0..len).map(|a| shifted_sum(&f, a)));
        assert_eq!(found.values(), expected);
        let largest = expected[1..].iter().map(|value| value.unsigned_abs()).max();
        assert_eq!(found.absolute_indicator(), largest.unwrap_or(0));

        let mut span = vec![0];
        for vector in found.linear_structures() {
            span.extend(span.clone().into_iter().map(|sum| sum ^ vector));
        }
        span.sort_unstable();
        let is_structure = |&a: &u64| expected[a as usize].unsigned_abs() == len as u32;
        assert_eq!(span, Vec::from_iter((0..len).filter(is_structure)));
    }
}

/// From 16 variables up the squares pass the prime. Affine functions have the largest ones.
#[test]
fn autocorrelation_of_large_functions() {
    let (mut rng, context) = (Rng::with_seed(4), Context::new().unwrap());
    for vars in [9, 12, 13, 16, common::size(17, 21)] {
        let random = TruthTable::from_words(vars, &common::random_words(&mut rng, vars)).unwrap();
        let affine = TruthTable::from_fn(vars, |x| !parity(x & 0x1_5a35)).unwrap();
        for f in [random, affine, structured(&mut rng, vars)] {
            let values = Autocorrelation::new(&f, &context).unwrap().into_values();
            for a in [0, 1, (1 << vars) - 1, rng.u64(..1 << vars), rng.u64(..1 << vars)] {
                assert_eq!(values[a as usize], shifted_sum(&f, a), "n={vars} a={a}");
            }
        }
    }
}

/// Siegenthaler's definition: fixing any t inputs leaves the share of ones as it is.
fn is_immune(f: &TruthTable, order: u32) -> bool {
    (0..1u64 << f.vars()).filter(|fixed| fixed.count_ones() == order).all(|fixed| {
        let mut ones = vec![0; 1 << f.vars()];
        (0..1 << f.vars()).for_each(|x| ones[(x & fixed) as usize] += u64::from(f.evaluate(x)));
        (0..1 << f.vars()).all(|x| ones[(x & fixed) as usize] << order == f.weight())
    })
}

#[test]
fn correlation_immunity_and_resiliency() {
    let (context, mut seen) = (Context::new().unwrap(), std::collections::BTreeSet::new());
    for f in small_functions() {
        let order = (1..=f.vars()).take_while(|&order| is_immune(&f, order)).count() as u32;
        let is_balanced = 2 * f.weight() == 1 << f.vars();
        assert_eq!(correlation_immunity(&f, &context), Ok(order));
        assert_eq!(resiliency(&f, &context), Ok(if is_balanced { order as i32 } else { -1 }));
        seen.insert((order, is_balanced));
    }
    assert!((0..=3).all(|order| seen.contains(&(order, true)) && seen.contains(&(order, false))));
}
