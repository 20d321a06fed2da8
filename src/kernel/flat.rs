//! Flat loops over the 2^n bits of a dense function, which the compiler vectorises.

use crate::base::bits::{VARIABLE, ones_of};

/// Runs `work` compiled for the widest vectors that this CPU has. Only what is inlined into it is
/// recompiled, so mark the closure and its callees `#[inline(always)]`.
#[multiversion::multiversion(targets(
    "x86_64+avx512f+avx512bw+avx512cd+avx512dq+avx512vl+bmi1+bmi2+lzcnt+popcnt",
    "x86_64+avx2+bmi1+bmi2+lzcnt+popcnt",
))]
pub fn widest<T, F: FnOnce() -> T>(work: F) -> T {
    work()
}

/// Stops the compiler from vectorising a loop across iterations with gathers. It is for loops whose body is already
/// a vector's worth.
#[inline(always)]
pub(crate) fn keep_loop_scalar() {
    std::hint::black_box(());
}

/// Adds `b` to `a` by XOR, over the shorter of the two.
pub fn xor(a: &mut [u64], b: &[u64]) {
    vectorised!({
        a.iter_mut().zip(b).for_each(|(a, b)| *a ^= b);
    })
}

/// `sum = a ^ b`, over the shortest of the three.
pub(crate) fn sum(sum: &mut [u64], a: &[u64], b: &[u64]) {
    vectorised!({
        sum.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| *sum = a ^ b);
    })
}

/// `a &= b`, over the shorter of the two.
pub(crate) fn and(a: &mut [u64], b: &[u64]) {
    vectorised!({
        a.iter_mut().zip(b).for_each(|(a, b)| *a &= b);
    })
}

/// `a &= !b`, over the shorter of the two.
pub(crate) fn and_not(a: &mut [u64], b: &[u64]) {
    vectorised!({
        a.iter_mut().zip(b).for_each(|(a, b)| *a &= !b);
    })
}

/// `sum ^= a & b`.
pub(crate) fn xor_and(sum: &mut [u64], a: &[u64], b: &[u64]) {
    vectorised!({
        sum.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| *sum ^= a & b);
    })
}

/// The number of set bits.
pub(crate) fn weight(words: &[u64]) -> u64 {
    vectorised!({ words.iter().map(|word| u64::from(word.count_ones())).sum() })
}

/// `AT_LEAST[k]` marks the positions in a cache line whose index has k or more bits set.
static AT_LEAST: [[u64; 8]; 11] = {
    let (mut masks, mut i) = ([[0; 8]; 11], 0usize);
    while i < 512 * 10 {
        let (k, at) = (i / 512, i % 512);
        masks[k][at / 64] |= ((at.count_ones() as usize >= k) as u64) << (at % 64);
        i += 1;
    }
    masks
};

/// The highest weight of a set bit's position: the degree of a polynomial.
#[inline]
pub(crate) fn degree(words: &[u64]) -> Option<u32> {
    const LINES: usize = 8;
    vectorised!({
        // One more than the best degree so far. The scan starts at the top, where the high ones are.
        let mut bound = 0u32;
        let raise = |line: &[u64; 8], high: u32, bound: &mut u32| {
            let mut k = bound.saturating_sub(high).min(10) as usize;
            while line.iter().zip(&AT_LEAST[k]).fold(0, |any, (word, mask)| any | word & mask) != 0
            {
                k += 1;
                *bound = high + k as u32;
            }
        };
        let (lines, short) = words.as_chunks::<8>();
        for (i, chunk) in lines.chunks(LINES).enumerate().rev() {
            if i.count_ones() + LINES.ilog2() + 9 >= bound
                && chunk.as_flattened().iter().fold(0, |any, word| any | word) != 0
            {
                for (j, line) in chunk.iter().enumerate().rev() {
                    raise(line, i.count_ones() + j.count_ones(), &mut bound);
                }
            }
        }
        for (j, word) in short.iter().enumerate().rev() {
            let from = bound.saturating_sub(j.count_ones()) as usize;
            let above = AT_LEAST[from..].iter().take_while(|mask| word & mask[0] != 0).count();
            if above > 0 {
                bound = j.count_ones() + (from + above) as u32;
            }
        }
        bound.checked_sub(1)
    })
}

/// Clears the bits whose position's weight is outside a range.
pub(crate) fn keep_degrees(words: &mut [u64], degrees: std::ops::RangeInclusive<u32>) {
    for (i, line) in words.chunks_mut(8).enumerate() {
        let [least, above] = [*degrees.start(), degrees.end().saturating_add(1)]
            .map(|degree| &AT_LEAST[degree.saturating_sub(i.count_ones()).min(10) as usize]);
        line.iter_mut()
            .zip(least)
            .zip(above)
            .for_each(|((word, least), above)| *word &= least & !above);
    }
}

/// As [`keep_degrees`], where only the variables in the mask `among` count.
pub(crate) fn keep_degrees_among(
    words: &mut [u64],
    degrees: std::ops::RangeInclusive<u32>,
    among: u64,
) {
    // For each degree of a word's own position, the bits that it keeps.
    let kept: [u64; 64] = std::array::from_fn(|above| {
        let is_kept = |at: &u64| degrees.contains(&(above as u32 + (at & among).count_ones()));
        (0..64).filter(is_kept).map(|at| 1 << at).sum()
    });
    for (i, word) in (0u64..).zip(words) {
        *word &= kept[(i & among >> 6).count_ones() as usize];
    }
}

/// Multiplies a polynomial by a monomial of its ring, with no transform: each variable moves
/// the terms that lack it onto their partners that have it.
pub(crate) fn mul_monomial(words: &mut [u64], monomial: u64) {
    vectorised!({
        // Each variable above a word halves what is left to do for the others.
        let (mut done, high) = (0, (monomial >> 6) as usize);
        for level in (0..usize::BITS).rev().filter(|level| high >> level & 1 == 1) {
            let half = 1 << level;
            for (i, pair) in words.chunks_exact_mut(2 * half).enumerate() {
                if (i * 2 * half) & done == done {
                    let (without, with) = pair.split_at_mut(half);
                    with.iter_mut()
                        .zip(without)
                        .for_each(|(with, without)| *with ^= std::mem::take(without));
                }
            }
            done |= half;
        }
        let run = (1 << high.trailing_zeros().min(9)).min(words.len());
        for (i, chunk) in words.chunks_exact_mut(run).enumerate() {
            if (i * run) & high == high {
                for level in ones_of(monomial & 63) {
                    let with = VARIABLE[level as usize];
                    chunk
                        .iter_mut()
                        .for_each(|word| *word = (*word ^ *word << (1 << level)) & with);
                }
            }
        }
    })
}

/// The variables that occur in a polynomial, as a mask.
pub(crate) fn support(words: &[u64]) -> u64 {
    let (mut any, mut high) = (0, 0);
    for (i, &word) in (0u64..).zip(words) {
        any |= word;
        high |= if word != 0 { i } else { 0 };
    }
    (0..6).filter(|&i| any & VARIABLE[i] != 0).fold(high << 6, |mask, i| mask | 1 << i)
}

/// A polynomial's value at `point`: the parity of its terms that divide it.
pub(crate) fn evaluate(words: &[u64], point: u64) -> bool {
    let within =
        (0..6).filter(|i| point >> i & 1 == 0).fold(u64::MAX, |mask, i| mask & !VARIABLE[i]);
    let high = (point >> 6) as usize & (words.len() - 1);
    let subsets = std::iter::successors(Some(high), |&subset| Some(subset.checked_sub(1)? & high));
    (subsets.fold(0, |sum, i| sum ^ words[i]) & within).count_ones() & 1 == 1
}
