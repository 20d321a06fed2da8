//! Products of a few terms by a few, with no planning and no branch that depends on the data.

use crate::base::bits;
use crate::sparse::terms::masks::{
    INLINE_WORDS, Masks, before, before_by_words, cancel_few, or, same, sort_and_cancel, widen,
};
use smallvec::SmallVec;
use std::hint::select_unpredictable;

/// The most pairs that a tiny product has.
pub(in crate::sparse) const MOST_PAIRS: usize = 64;

/// Sorts up to `$len` pairs in registers, by a network given as its comparators.
macro_rules! by_network {
    ($p:expr, $q:expr, $len:literal, $($i:literal $j:literal),*) => {{
        // The padding is the constant term, which sorts last.
        let (mut terms, mut len) = ([[0; W]; $len], 0);
        for &a in $p {
            for b in $q {
                terms[len] = or(a, widen(b));
                len += 1;
            }
        }
        $((terms[$i], terms[$j]) = order(terms[$i], terms[$j]);)*
        if (1..$len).fold(false, |any, i| any | (i < len) & same(&terms[i - 1], &terms[i])) {
            len = cancel_few(&mut terms[..len]);
        }
        if $len * W <= INLINE_WORDS {
            let mut inline = [0; INLINE_WORDS];
            inline.iter_mut().zip(terms.as_flattened()).for_each(|(to, from)| *to = *from);
            Masks::from_words::<W>(SmallVec::from_buf_and_len(inline, len * W))
        } else {
            let mut heap = Vec::from(terms);
            heap.truncate(len);
            Masks::new(heap)
        }
    }};
}

#[inline(always)]
fn order<const W: usize>(mut a: [u64; W], mut b: [u64; W]) -> ([u64; W], [u64; W]) {
    let swap = before(&b, &a);
    for k in 0..W {
        (a[k], b[k]) =
            (select_unpredictable(swap, b[k], a[k]), select_unpredictable(swap, a[k], b[k]));
    }
    (a, b)
}

/// The product of operands with no more than [`MOST_PAIRS`] pairs.
#[inline(always)]
pub(in crate::sparse) fn product(p: &Masks, q: &Masks) -> Masks {
    match (p.width, q.width) {
        (1, 1) => narrow::<1, 1>(p.terms(), q.terms()),
        (2, 2) => narrow::<2, 2>(p.terms(), q.terms()),
        (2, 1) => narrow::<2, 1>(p.terms(), q.terms()),
        (1, 2) => narrow::<2, 1>(q.terms(), p.terms()),
        _ => wide(p, q),
    }
}

/// Above 128 variables the terms do not fit the registers, and networks do not repay their code.
fn wide(p: &Masks, q: &Masks) -> Masks {
    let (p, q) = if p.width >= q.width { (p, q) } else { (q, p) };
    let mut words = Vec::with_capacity(p.words.len() * q.len());
    for b in q.words.chunks_exact(q.width) {
        let start = words.len();
        words.extend_from_slice(&p.words);
        for term in words[start..].chunks_exact_mut(p.width) {
            term.iter_mut().zip(b).for_each(|(word, b)| *word |= b);
        }
    }
    sort_and_cancel(&mut words, p.width);
    Masks::from_vec(p.width, words)
}

/// The product of `p` and a `q` that is no wider.
#[inline(always)]
fn narrow<const W: usize, const V: usize>(p: &[[u64; W]], q: &[[u64; V]]) -> Masks {
    match p.len() * q.len() {
        1 => by_network!(p, q, 1,),
        ..=4 => by_network!(p, q, 4, 0 1, 2 3, 0 2, 1 3, 1 2),
        5..=9 => up_to_nine(p, q),
        10..=16 => vectorised!({ by_rank::<W, V, 16>(p, q) }),
        _ => vectorised!({ by_rank::<W, V, MOST_PAIRS>(p, q) }),
    }
}

/// Three sorted triples, sorted across and then along the diagonals.
#[inline(never)]
fn up_to_nine<const W: usize, const V: usize>(p: &[[u64; W]], q: &[[u64; V]]) -> Masks {
    by_network!(p, q, 9, 0 1, 3 4, 6 7, 1 2, 4 5, 7 8, 0 1, 3 4, 6 7, 0 3, 3 6, 0 3, 1 4, 4 7, 1 4, 2 5, 5 8, 2 5, 1 3, 5 7, 2 6, 4 6, 2 4, 2 3, 5 6)
}

/// A term's place is the number of terms before it, which is counted eight at a time. Equal terms
/// get the same place, so one bit a place, flipped for each arrival, does the cancelling.
#[inline(always)]
fn by_rank<const W: usize, const V: usize, const N: usize>(
    p: &[[u64; W]],
    q: &[[u64; V]],
) -> Masks {
    const LANES: usize = 8;
    let (mut columns, mut len) = ([[0; N]; W], 0);
    for a in p {
        for b in q {
            (0..W).for_each(|k| columns[k][len % N] = a[k] | widen::<W>(b)[k]);
            len += 1;
        }
    }
    let term = |i: usize| -> [u64; W] { std::array::from_fn(|k| columns[k][i % N]) };
    let mut ranks = [0u64; N];
    for (chunk, ranks) in
        ranks.as_chunks_mut::<LANES>().0.iter_mut().enumerate().take(len.div_ceil(LANES))
    {
        for other in (0..len).map(term) {
            for (lane, rank) in ranks.iter_mut().enumerate() {
                *rank += u64::from(before_by_words(&other, &term(chunk * LANES + lane)));
            }
        }
    }
    let (mut at_place, mut odd) = ([0u8; N], 0u64);
    for (i, &rank) in ranks.iter().enumerate().take(len) {
        at_place[rank as usize % N] = i as u8;
        odd ^= 1 << rank;
    }
    let mut terms = bits::ones_of(odd).map(|place| term(at_place[place as usize % N].into()));
    Masks::new((0..odd.count_ones()).map(|_| terms.next().unwrap_or([0; W])).collect())
}
