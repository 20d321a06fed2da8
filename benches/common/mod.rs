//! Interleaved timing and random operands for the comparison benchmarks.
#![allow(dead_code)]

use multanf::{BoundedAnf, DenseAnf, GradedOrder, SparseAnf};
use std::collections::BTreeSet;
use std::time::Instant;

/// Each contender's best time in seconds. They take turns, so that noise falls on all alike.
pub fn race<const N: usize>(mut contenders: [&mut dyn FnMut(); N]) -> [f64; N] {
    let (mut best, mut repeats, start) = ([f64::INFINITY; N], [1u32; N], Instant::now());
    let mut rounds = 0;
    while rounds < 5 || start.elapsed().as_secs_f64() < 0.4 {
        for ((run, best), repeats) in contenders.iter_mut().zip(&mut best).zip(&mut repeats) {
            if *best < 0.02 {
                // Warms the caches and the allocator after the last contender.
                run();
            }
            let lap = Instant::now();
            (0..*repeats).for_each(|_| run());
            *best = best.min(lap.elapsed().as_secs_f64() / f64::from(*repeats));
            *repeats = (1e-4 / *best).clamp(1.0, 1e4) as u32;
        }
        rounds += 1;
    }
    best
}

pub fn words(rng: &mut fastrand::Rng, len: usize) -> Vec<u64> {
    (0..len).map(|_| rng.u64(..)).collect()
}

pub fn dense(rng: &mut fastrand::Rng, vars: u32) -> DenseAnf {
    let mut p = DenseAnf::zero(vars).unwrap();
    p.update_words(|words| words.fill_with(|| rng.u64(..)));
    p
}

/// Distinct random monomials: uniform over all of them, or over those up to a degree.
pub fn monomials(
    rng: &mut fastrand::Rng,
    terms: usize,
    vars: u32,
    degree: Option<u32>,
) -> Vec<u128> {
    let mut set = BTreeSet::new();
    while set.len() < terms {
        set.insert(match degree {
            None => rng.u128(..) >> (128 - vars),
            Some(degree) => (0..degree).fold(0, |mask, _| mask | 1 << rng.u32(..vars)),
        });
    }
    set.into_iter().collect()
}

pub fn sparse(monomials: &[u128]) -> SparseAnf {
    SparseAnf::from_monomials(
        monomials.iter().map(|mask| (0..128).filter(move |i| mask >> i & 1 == 1)),
    )
    .unwrap()
}

/// A polynomial that has each monomial up to a degree with a probability.
pub fn bounded(rng: &mut fastrand::Rng, vars: u32, degree: u32, density: f64) -> BoundedAnf {
    let order = GradedOrder::new(vars, degree).unwrap();
    let mut words = vec![0; order.words()];
    (0..order.count()).for_each(|i| words[i / 64] |= u64::from(rng.f64() < density) << (i % 64));
    BoundedAnf::from_packed(vars, degree, &words).unwrap()
}

/// The textbook fast Walsh transform.
#[inline]
pub fn plain_walsh(values: &mut [i32]) {
    for half in (0..values.len().ilog2()).map(|level| 1 << level) {
        for block in values.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
}
