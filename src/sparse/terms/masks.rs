//! Monomials as bit masks, for variables below [`MAX_VARS`].
//!
//! x0 is the *top* bit of the first word, so descending order is the order that Sage prints in.

use crate::base::error::Result;
use crate::base::{bits, memory};
use smallvec::SmallVec;
use std::cmp::Ordering;

pub(in crate::sparse) const MAX_VARS: u32 = 512;
/// A polynomial of this many words or fewer needs no allocation.
pub(in crate::sparse) const INLINE_WORDS: usize = 9;

/// The words in a mask that holds `vars` variables: 1, 2, 3, 4 or 8. Without 3, Trivium's 160
/// variables take a fifth longer.
pub(in crate::sparse) fn width_for(vars: u32) -> usize {
    if vars > 256 { 8 } else { vars.div_ceil(64).max(1) as usize }
}

/// Evaluates an expression with a width as a constant.
macro_rules! with_width {
    ($width:expr, $W:ident => $body:expr) => {
        with_width!(@each $width, $W, $body, 1 2 3 4 8)
    };
    (@each $width:expr, $W:ident, $body:expr, $($value:literal)*) => {
        match $width {
            $($value => { const $W: usize = $value; $body })*
            _ => unreachable!("not a mask width"),
        }
    };
}

/// As `vectorised!`, for the widths where that repays compiling the block three times.
macro_rules! vectorised_if_narrow {
    ($W:ident, $body:block) => {
        if const { $W <= 4 } { vectorised!($body) } else { $body }
    };
}

/// The word of a mask that has a place, and its bit there.
#[inline(always)]
pub(in crate::sparse) fn bit(place: u32) -> (usize, u64) {
    (place as usize / 64, 1 << 63 >> (place % 64))
}

#[inline(always)]
pub(in crate::sparse) fn or<const W: usize>(a: [u64; W], b: [u64; W]) -> [u64; W] {
    std::array::from_fn(|i| a[i] | b[i])
}

#[inline(always)]
pub(in crate::sparse) fn widen<const W: usize>(mask: &[u64]) -> [u64; W] {
    std::array::from_fn(|i| mask.get(i).copied().unwrap_or(0))
}

#[inline(always)]
pub(in crate::sparse) fn degree(mask: &[u64]) -> u32 {
    mask.iter().map(|word| word.count_ones()).sum()
}

/// Drops the terms from word `start` on whose degree is above `max_degree`.
pub(in crate::sparse) fn truncate(
    words: &mut Vec<u64>,
    start: usize,
    width: usize,
    max_degree: u32,
) {
    let kept = with_width!(width, W => {
        let (terms, mut kept) = (words[start..].as_chunks_mut::<W>().0, 0);
        for i in 0..terms.len() {
            terms[kept] = terms[i];
            kept += usize::from(degree(&terms[kept]) <= max_degree);
        }
        kept
    });
    words.truncate(start + kept * width);
}

#[inline(always)]
fn wide<const W: usize>(term: &[u64; W]) -> u128 {
    u128::from(term[0]) << 64 | u128::from(term[W - 1])
}

/// Whether `a` is printed before `b`.
#[inline(always)]
pub(in crate::sparse) fn before<const W: usize>(a: &[u64; W], b: &[u64; W]) -> bool {
    if W == 2 {
        return wide(a) > wide(b);
    }
    before_by_words(a, b)
}

/// [`before`] as the borrow out of b - a, which vectorises.
#[inline(always)]
pub(in crate::sparse) fn before_by_words<const W: usize>(a: &[u64; W], b: &[u64; W]) -> bool {
    (0..W).rev().fold(false, |borrow, i| (b[i] < a[i]) | (borrow & (b[i] == a[i])))
}

#[inline(always)]
pub(in crate::sparse) fn same<const W: usize>(a: &[u64; W], b: &[u64; W]) -> bool {
    (0..W).fold(0, |differ, i| differ | (a[i] ^ b[i])) == 0
}

pub(in crate::sparse) fn sort<const W: usize>(terms: &mut [[u64; W]]) {
    match W {
        1 => terms.sort_unstable_by(|a, b| b[0].cmp(&a[0])),
        2 => terms.sort_unstable_by_key(|term| std::cmp::Reverse(wide(term))),
        _ => terms.sort_unstable_by(|a, b| {
            if before(a, b) { Ordering::Less } else { b.cmp(a).max(Ordering::Equal) }
        }),
    }
}

/// Turns terms of `width` words each into their sum.
pub(in crate::sparse) fn sort_and_cancel(words: &mut Vec<u64>, width: usize) {
    let kept = with_width!(width, W => {
        let terms = words.as_chunks_mut::<W>().0;
        sort(terms);
        cancel(terms)
    });
    words.truncate(kept * width);
}

/// Drops pairs of equal neighbours from sorted terms, and gives the number left at the front.
pub(in crate::sparse) fn cancel<const W: usize>(terms: &mut [[u64; W]]) -> usize {
    if const { W > 2 } || terms.len() <= 16 { cancel_few(terms) } else { cancel_many(terms) }
}

/// [`cancel`], by comparing 64 neighbours at once.
fn cancel_many<const W: usize>(terms: &mut [[u64; W]]) -> usize {
    const EVEN: u64 = 0x5555_5555_5555_5555;
    vectorised!({
        let (mut kept, mut first_is_cancelled) = (0, false);
        for start in (0..terms.len()).step_by(64) {
            // Bit i of `repeats` says that term i equals the next.
            let (rest, mut flags, mut repeats) = (&terms[start..], [0u8; 64], 0u64);
            match rest.first_chunk::<65>() {
                Some(window) => {
                    (0..64).for_each(|i| flags[i] = same(&window[i], &window[i + 1]).into())
                }
                None => {
                    (1..rest.len()).for_each(|i| flags[i - 1] = same(&rest[i - 1], &rest[i]).into())
                }
            }
            for (i, &bytes) in flags.as_chunks().0.iter().enumerate() {
                repeats |=
                    u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * i);
            }
            let live =
                u64::MAX >> 64usize.saturating_sub(rest.len()) & !u64::from(first_is_cancelled);
            repeats &= live;
            // Adding its first bit to a run of ones carries to the run's last term. That term is
            // cancelled if the run is odd, which is when it starts and ends at unlike parities.
            let starts = repeats & !(repeats << 1);
            let (from_even, (from_odd, carry)) =
                (repeats.wrapping_add(starts & EVEN), repeats.overflowing_add(starts & !EVEN));
            let survivors = live & !repeats & !(from_even & !EVEN | from_odd & EVEN);
            if survivors == live && kept == start && !first_is_cancelled {
                kept += live.count_ones() as usize;
            } else {
                for i in bits::ones_of(survivors) {
                    terms[kept] = terms[start + i as usize];
                    kept += 1;
                }
            }
            first_is_cancelled = carry;
        }
        kept
    })
}

/// [`cancel`] for terms that are too few or too wide for a vector.
#[inline(always)]
pub(in crate::sparse) fn cancel_few<const W: usize>(terms: &mut [[u64; W]]) -> usize {
    let mut kept = 0;
    for i in 0..terms.len() {
        let cancels = kept > 0 && same(&terms[kept - 1], &terms[i]);
        terms[kept] = terms[i];
        kept = if cancels { kept - 1 } else { kept + 1 };
    }
    kept
}

/// The sum of two sorted polynomials.
pub(in crate::sparse) fn merge<const W: usize>(
    a: &[[u64; W]],
    b: &[[u64; W]],
) -> Result<Vec<[u64; W]>> {
    let mut sum = memory::with_capacity(a.len() + b.len())?;
    let (mut long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    // A search and a copy for each of a few terms beat a comparison for each of the many.
    if 16 * short.len() < long.len() {
        for term in short {
            let (earlier, rest) = long.split_at(long.partition_point(|other| before(other, term)));
            sum.extend_from_slice(earlier);
            let cancels = rest.first().is_some_and(|first| same(first, term));
            sum.extend((!cancels).then_some(*term));
            long = &rest[usize::from(cancels)..];
        }
        sum.extend_from_slice(long);
        return Ok(sum);
    }
    let (mut i, mut j) = (0, 0);
    while let (Some(x), Some(y)) = (a.get(i), b.get(j)) {
        let (from_a, from_b) = (before(x, y), before(y, x));
        if from_a | from_b {
            sum.push(*std::hint::select_unpredictable(from_a, x, y));
        }
        (i, j) = (i + usize::from(!from_b), j + usize::from(!from_a));
    }
    sum.extend_from_slice(&a[i..]);
    sum.extend_from_slice(&b[j..]);
    Ok(sum)
}

/// Sorted, distinct masks of `width` words each.
#[derive(PartialEq, Eq)]
pub(in crate::sparse) struct Masks {
    pub(in crate::sparse) width: usize,
    pub(in crate::sparse) words: SmallVec<[u64; INLINE_WORDS]>,
}

impl Clone for Masks {
    fn clone(&self) -> Self {
        // The derived one would go word by word.
        Self { width: self.width, words: SmallVec::from_slice(&self.words) }
    }
}

impl Masks {
    /// Takes sorted, distinct terms, and stores them at the least width that holds them.
    #[inline]
    pub(in crate::sparse) fn new<const W: usize>(terms: Vec<[u64; W]>) -> Self {
        Self::from_words::<W>(SmallVec::from_vec(terms.into_flattened()))
    }

    /// As [`Self::new`], for terms of `width` words each.
    pub(in crate::sparse) fn from_vec(width: usize, words: Vec<u64>) -> Self {
        Self { width, words: SmallVec::from_vec(words) }.narrowest(width)
    }

    /// As [`Self::new`].
    #[inline(always)]
    pub(in crate::sparse) fn from_words<const W: usize>(
        words: SmallVec<[u64; INLINE_WORDS]>,
    ) -> Self {
        Self { width: W, words }.narrowest(W)
    }

    /// `width` is its own, which may be a constant.
    #[inline(always)]
    fn narrowest(mut self, width: usize) -> Self {
        let narrower = if width == 8 { 4 } else { width - 1 };
        let is_wide = |term: &[u64]| term[narrower..].iter().any(|&word| word != 0);
        if width > 1 && !self.words.rchunks_exact(width).any(is_wide) {
            self.narrow();
        }
        self
    }

    fn narrow(&mut self) {
        let (old, len) = (self.width, self.len());
        let new = width_for(self.vars());
        for i in 0..len {
            self.words.copy_within(i * old..i * old + new, i * new);
        }
        self.words.truncate(len * new);
        self.width = new;
    }

    #[inline]
    pub(in crate::sparse) fn len(&self) -> usize {
        with_width!(self.width, W => self.words.len() / W)
    }

    #[inline]
    pub(in crate::sparse) fn terms<const W: usize>(&self) -> &[[u64; W]] {
        debug_assert_eq!(W, self.width);
        self.words.as_chunks().0
    }

    /// The words of the terms at a width no less than their own.
    pub(in crate::sparse) fn widened(&self, width: usize) -> Result<std::borrow::Cow<'_, [u64]>> {
        if width == self.width {
            return Ok(self.words[..].into());
        }
        let mut wide = memory::filled(0, self.len() * width)?;
        for i in 0..self.len() {
            wide[i * width..][..self.width]
                .copy_from_slice(&self.words[i * self.width..][..self.width]);
        }
        Ok(wide.into())
    }

    /// Gives back spare capacity.
    pub(in crate::sparse) fn shrink(&mut self) {
        if self.words.capacity() - self.words.len() > self.words.len() / 64 {
            self.words.shrink_to_fit();
        }
    }

    /// `clone`, fallible.
    pub(in crate::sparse) fn try_clone(&self) -> Result<Self> {
        let mut words = Vec::new();
        memory::extend(&mut words, &self.words)?;
        Ok(Self { width: self.width, words: words.into() })
    }

    pub(in crate::sparse) fn degree(&self) -> Option<u32> {
        let (words, width) = (&self.words[..], self.width);
        vectorised!({
            match width {
                1 => words.iter().map(|word| word.count_ones()).max(),
                2 => words.as_chunks::<2>().0.iter().map(|term| degree(term)).max(),
                _ => words.chunks_exact(width).map(degree).max(),
            }
        })
    }

    /// The highest variable in use, plus one.
    pub(in crate::sparse) fn vars(&self) -> u32 {
        let all = self.union();
        (0..self.width)
            .rfind(|&i| all[i] != 0)
            .map_or(0, |i| 64 * (i as u32 + 1) - all[i].trailing_zeros())
    }

    /// The mask of every variable in use.
    pub(in crate::sparse) fn union(&self) -> [u64; 8] {
        let mut all = [0; 8];
        with_width!(self.width, W => all[..W].copy_from_slice(&self.terms::<W>().iter().copied().fold([0; W], or)));
        all
    }
}

/// A mask's variables, in ascending order.
#[derive(Clone, Debug)]
pub(in crate::sparse) struct MaskVariables<'a> {
    rest: &'a [u64],
    word: u64,
    end: u32,
}

#[inline]
pub(in crate::sparse) fn variables(mask: &[u64]) -> MaskVariables<'_> {
    MaskVariables { rest: mask, word: 0, end: 0 }
}

impl Iterator for MaskVariables<'_> {
    type Item = u32;
    #[inline]
    fn next(&mut self) -> Option<u32> {
        while self.word == 0 {
            (self.word, self.rest, self.end) =
                (*self.rest.first()?, &self.rest[1..], self.end + 64);
        }
        let bit = self.word.ilog2();
        self.word ^= 1 << bit;
        Some(self.end - 1 - bit)
    }
}
