//! Sorts masks: by counting while they are many, then by the network.
//!
//! Terms that differ within 62 bits are their own keys for the network. Others get a *digest* that
//! keeps their order, above their position; the few that tie are then compared in full.

use super::network::{self, KEY_BITS, LANES, PADDING, decode, encode};
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::sparse::terms::masks::{self, before};
use std::sync::{Mutex, PoisonError};

/// The bits of a key that hold a position, which bounds the network's size.
const POSITION_BITS: u32 = 16;
const DIGEST_BITS: u32 = KEY_BITS - POSITION_BITS;
/// A counting pass makes groups of this many terms, which the network sorts within the L1 cache.
const GROUP: usize = 1024;
/// The terms that one thread sorts at a time, which fit in the L2 cache.
const SHARE: usize = 1 << 14;
const DIGIT_BITS: u32 = 12;
/// Loops whose stores go where their data says load this many items first. With speculative store
/// bypass disabled, as on many cloud hosts, each load waits for every earlier store's address.
const BATCH: usize = 8;

/// Returns whether the terms have enough variables for their leading bits to tell them apart.
pub(in crate::sparse) fn crowded(words: &[u64], width: usize) -> bool {
    let (mut ones, mut sampled) = (0, 0);
    for term in words.chunks_exact(width).step_by(words.len() / width / 8 + 1) {
        ones += term.iter().map(|word| word.count_ones()).sum::<u32>();
        sampled += 1;
    }
    ones > 10 * sampled
}

/// The bits that all the terms have, and those where they differ.
#[derive(Clone, Copy)]
struct Span<const W: usize> {
    common: [u64; W],
    differ: [u64; W],
    /// The first difference is in this word, after `skip` bits.
    word: usize,
    skip: u32,
}

impl<const W: usize> Span<W> {
    /// `None` if the terms are all equal.
    #[inline(always)]
    fn of(terms: &[[u64; W]]) -> Option<Self> {
        let (mut differ, mut common) = ([0; W], [u64::MAX; W]);
        for term in terms {
            for k in 0..W {
                (differ[k], common[k]) = (differ[k] | term[k], common[k] & term[k]);
            }
        }
        (0..W).for_each(|k| differ[k] ^= common[k]);
        let word = differ.iter().position(|&bits| bits != 0)?;
        Some(Self { common, differ, word, skip: differ[word].leading_zeros() })
    }

    #[inline(always)]
    fn word_of(&self, term: &[u64; W], offset: usize) -> u64 {
        (offset..W).fold(0, |found, k| {
            found | term[k] & u64::from(W == 1 || k == self.word + offset).wrapping_neg()
        })
    }

    /// 64 bits of a term, `offset` words on from the first difference.
    #[inline(always)]
    fn window(&self, term: &[u64; W], offset: usize) -> u64 {
        self.word_of(term, offset) << self.skip
            | self.word_of(term, offset + 1) >> 1 >> (63 - self.skip)
    }
}

/// Memory that is kept from one sort to the next.
#[derive(Default)]
pub(in crate::sparse) struct Sorter {
    spare: Vec<u64>,
    keys: Vec<f64>,
}

/// Sorts many distinct terms of `width` words. Counting passes cut them into groups, which the threads share.
pub(in crate::sparse) fn distinct(
    words: &mut [u64],
    width: usize,
    context: &Context,
) -> Result<()> {
    let (mut uncut, mut shares) = (vec![words], Vec::new());
    let (mut sorter, most) = (Sorter::default(), SHARE * width);
    while let Some(mut words) = uncut.pop() {
        context.check_cancelled()?;
        if words.len() <= most {
            shares.push(Mutex::new(words));
            continue;
        }
        let ends =
            with_width!(width, W => sorter.group_by_counting(words.as_chunks_mut::<W>().0, SHARE))?;
        let lengths =
            ends.iter().scan(0, |start, &end| Some(width * (end - std::mem::replace(start, end))));
        uncut.extend(lengths.filter_map(|length| words.split_off_mut(..length)));
    }
    drop(sorter);
    let sort = |i: usize| {
        let mut words = shares[i].lock().unwrap_or_else(PoisonError::into_inner);
        with_width!(width, W => Sorter::default().sort_by_counting(words.as_chunks_mut::<W>().0))
    };
    context.pool().map(shares.len(), context.cancel(), &sort).map(drop)
}

impl Sorter {
    pub(in crate::sparse) fn sort<const W: usize>(&mut self, terms: &mut [[u64; W]]) -> Result<()> {
        if const { W <= 2 }
            && terms.len() > 2 * GROUP
            && terms.len() <= u32::MAX as usize
            && crowded(terms.as_flattened(), W)
        {
            return self.sort_by_counting(terms);
        }
        self.sort_group(terms);
        Ok(())
    }

    fn sort_group<const W: usize>(&mut self, terms: &mut [[u64; W]]) {
        if !(network::FEWEST / 2..=1 << POSITION_BITS).contains(&terms.len()) {
            return masks::sort(terms);
        }
        let len = terms.len().next_power_of_two().max(network::FEWEST);
        if self.keys.len() < len + LANES {
            self.keys.resize(len + LANES, PADDING);
        }
        let aligned = self.keys.as_ptr().align_offset(64) % LANES;
        sort_by_network(terms, &mut self.keys[aligned..][..len], &mut self.spare);
    }

    fn sort_by_counting<const W: usize>(&mut self, terms: &mut [[u64; W]]) -> Result<()> {
        if terms.len() <= 2 * GROUP {
            return self.sort(terms);
        }
        let mut start = 0;
        for end in self.group_by_counting(terms, GROUP)? {
            self.sort(&mut terms[std::mem::replace(&mut start, end)..end])?;
        }
        Ok(())
    }

    /// Orders the terms by their first bits that differ, and gives the end of each group. One is longer than
    /// `most` only if all its terms share those bits. There is none if all the terms are equal.
    fn group_by_counting<const W: usize>(
        &mut self,
        terms: &mut [[u64; W]],
        most: usize,
    ) -> Result<Vec<usize>> {
        let Some(span) = ({
            let terms = &*terms;
            vectorised!({ Span::of(terms) })
        }) else {
            return Ok(Vec::new());
        };
        let digit = |term: &[u64; W]| (!span.window(term, 0) >> (64 - DIGIT_BITS)) as usize;
        let mut places = vec![0u32; 1 << DIGIT_BITS];
        let (batches, rest) = terms.as_chunks::<BATCH>();
        let digits = |batch: &[[u64; W]; BATCH]| {
            let mut digits = [0; BATCH];
            digits.iter_mut().zip(batch).for_each(|(to, term)| *to = digit(term));
            digits
        };
        batches.iter().for_each(|batch| digits(batch).iter().for_each(|&digit| places[digit] += 1));
        rest.iter().for_each(|term| places[digit(term)] += 1);
        let mut total = 0;
        places.iter_mut().for_each(|place| total += std::mem::replace(place, total));

        self.spare.clear();
        memory::extend(&mut self.spare, terms.as_flattened())?;
        let (batches, rest) = self.spare.as_chunks::<W>().0.as_chunks::<BATCH>();
        let mut next = |digit: usize| {
            let place = &mut places[digit];
            std::mem::replace(place, *place + 1) as usize
        };
        for batch in batches {
            let mut at = digits(batch);
            at.iter_mut().for_each(|at| *at = next(*at));
            at.iter().zip(*batch).for_each(|(&at, term)| terms[at] = term);
        }
        rest.iter().for_each(|term| terms[next(digit(term))] = *term);

        // Neighbouring digits share a group as far as it has room.
        let (mut ends, mut start, mut end) = (Vec::new(), 0, 0);
        for next in places.into_iter().map(|next| next as usize) {
            if next - start > most && start < end {
                ends.push(end);
                start = end;
            }
            end = next;
        }
        ends.push(terms.len());
        Ok(ends)
    }
}

#[inline(always)]
fn fill<const W: usize>(keys: &mut [f64], terms: &[[u64; W]], key: impl Fn(&[u64; W], u64) -> u64) {
    let (used, rest) = keys.split_at_mut(terms.len());
    for (i, (place, term)) in used.iter_mut().zip(terms).enumerate() {
        *place = encode(key(term, i as u64));
    }
    rest.fill(PADDING);
    network::sort(keys.as_chunks_mut().0);
}

#[inline(always)]
fn drain<const W: usize>(keys: &[f64], terms: &mut [[u64; W]], term: impl Fn(u64) -> [u64; W]) {
    let rows = keys.as_chunks::<LANES>().0;
    for (lane, terms) in terms.chunks_mut(rows.len()).enumerate() {
        for (place, row) in terms.iter_mut().zip(rows) {
            *place = term(decode(row[lane % LANES]));
        }
    }
}

fn sort_by_network<const W: usize>(terms: &mut [[u64; W]], keys: &mut [f64], spare: &mut Vec<u64>) {
    vectorised_if_narrow!(W, {
        let Some(span) = Span::of(terms) else { return };
        let (varying, unused) = (span.differ[span.word], span.differ[span.word].trailing_zeros());
        if span.differ[span.word + 1..].iter().all(|&bits| bits == 0)
            && span.skip + unused >= 64 - KEY_BITS
        {
            fill(
                keys,
                terms,
                #[inline(always)]
                |term, _| (!span.word_of(term, 0) & varying) >> unused,
            );
            return drain(
                keys,
                terms,
                #[inline(always)]
                |key| {
                    let mut term = span.common;
                    (0..W).for_each(|k| term[k] |= !(key << unused) & span.differ[k]);
                    term
                },
            );
        }
        if W == 1 || crowded(terms.as_flattened(), W) {
            fill(
                keys,
                terms,
                #[inline(always)]
                |term, i| !span.window(term, 0) >> (64 - DIGEST_BITS) << POSITION_BITS | i,
            );
        } else {
            // Low-degree terms are mostly zeros, so where their first ones are says more.
            fill(
                keys,
                terms,
                #[inline(always)]
                |term, i| {
                    positions(span.window(term, 0), span.window(term, 1)) << POSITION_BITS | i
                },
            );
        }
        spare.clear();
        spare.extend_from_slice(terms.as_flattened());
        let spare = spare.as_chunks::<W>().0;
        drain(
            keys,
            terms,
            #[inline(always)]
            |key| spare[key as usize % (1 << POSITION_BITS)],
        );
        let rows = keys.as_chunks::<LANES>().0;
        settle_ties(terms, |i| decode(rows[i % rows.len()][i / rows.len()]) >> POSITION_BITS);
    })
}

/// The positions of the first six ones in 128 bits, seven bits each. A one in the last position
/// reads as none, which only makes a tie.
#[inline(always)]
fn positions(mut first: u64, mut second: u64) -> u64 {
    let (mut digest, mut base) = (0, 0);
    for _ in 0..DIGEST_BITS / 7 {
        let exhausted = u64::from(first == 0).wrapping_neg();
        (first, second, base) =
            (first | second & exhausted, second & !exhausted, base | 64 & exhausted);
        let at = u64::from((first | 1).leading_zeros());
        first &= u64::MAX >> 1 >> at;
        digest = digest << 7 | base | at;
    }
    digest
}

/// Sorts each run of equal digests that is out of order.
#[inline(always)]
fn settle_ties<const W: usize>(terms: &mut [[u64; W]], digest: impl Fn(usize) -> u64) {
    let mut i = 1;
    while i < terms.len() {
        if before(&terms[i], &terms[i - 1]) {
            let tie = digest(i);
            let start = i - (0..i).rev().take_while(|&j| digest(j) == tie).count();
            i += (i..terms.len()).take_while(|&j| digest(j) == tie).count();
            masks::sort(&mut terms[start..i]);
        }
        i += 1;
    }
}
