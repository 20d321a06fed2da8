//! The span of many rows' remainders, found in rounds of 512.
//!
//! Both kinds of step hold a vector of [`LANES`] bits for each monomial. A *lane* is one position in all those vectors, and so
//! is one polynomial. One pass over the reducers then reduces all the lanes at once.
//!
//! Most rows of a large step reduce to zero. So each lane then starts as a random sum of all the rows, and the step ends with
//! the first round that has [`SPARE_LANES`] lanes which bring nothing new. If anything were still missing, each of those would have
//! missed it with probability one half at most. Summed over all ways to choose them, a round ends a step early with probability
//! below 2⁻⁹⁴. The generator has a fixed seed, so every run is the same.

use super::run::Run;
use crate::base::bits;
use crate::base::error::Result;
use crate::linear::{Basis, Matrix};

pub(super) const LANE_WORDS: usize = 8;
pub(super) const LANES: usize = 64 * LANE_WORDS;
const SPARE_LANES: usize = 96;

/// Operations on single bits that a matrix product does in a nanosecond, between AVX2's and GFNI's rates on a Zen 5.
pub(super) const BITS_PER_NANOSECOND: f64 = 10_000.0;

/// Bits of a matrix that are transposed, searched for pivots or passed over in a nanosecond, from profiles on a Zen 5.
const MOVED_BITS_PER_NANOSECOND: f64 = 8.0;

/// Word `index` of SplitMix64. A generator that is linear over GF(2) would not do: no rank could exceed the size of its state.
pub(super) fn random_word(index: u64) -> u64 {
    let state = index.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let state = (state ^ state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let state = (state ^ state >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    state ^ state >> 31
}

/// Adds one vector of lanes to another.
#[inline(always)]
pub(super) fn add_lanes<const W: usize>(vector: &mut [u64; W], lanes: [u64; W]) {
    for word in 0..W {
        vector[word] ^= lanes[word];
    }
}

/// What the lanes of one round start as.
#[derive(Clone, Copy)]
pub(super) enum Round {
    /// The rows from this one on, one in each lane.
    Rows(usize),
    /// Random sums of all the rows, from this seed.
    Sums(u64),
}

impl Round {
    /// Returns which of `count` rows go into some lane.
    pub(super) fn rows(self, count: usize) -> std::ops::Range<usize> {
        match self {
            Self::Rows(first) => first..count.min(first + LANES),
            Self::Sums(_) => 0..count,
        }
    }

    /// The lanes that a row goes into.
    #[inline(always)]
    pub(super) fn lanes(self, row: usize) -> [u64; LANE_WORDS] {
        let mut lanes = [0; LANE_WORDS];
        match self {
            Self::Rows(first) if (first..first + LANES).contains(&row) => {
                bits::flip(&mut lanes, (row - first) as u64)
            }
            Self::Rows(_) => {}
            Self::Sums(seed) => {
                let first = (seed << 40) + (row * LANE_WORDS) as u64;
                (first..).zip(&mut lanes).for_each(|(index, word)| *word = random_word(index));
            }
        }
        lanes
    }
}

/// One step's rows, and what reducing them takes.
pub(super) struct Rounds<'a> {
    pub(super) rows: usize,
    /// More rows than this are taken in random sums.
    pub(super) most_single: usize,
    /// The monomials that a remainder can have.
    pub(super) columns: usize,
    /// The bytes that all the rounds share, and those that each takes for itself.
    pub(super) shared_bytes: f64,
    pub(super) round_bytes: f64,
    pub(super) round_nanoseconds: f64,
    /// Returns a round's remainders, with a row for each monomial and a column for each lane.
    pub(super) reduce: &'a (dyn Fn(Round) -> Result<Matrix> + Sync),
}

impl Rounds<'_> {
    /// The reduced echelon form of all the remainders. Each thread takes a round of its own, as far as memory allows.
    pub(super) fn span(&self, run: &mut Run) -> Result<Matrix> {
        let (context, is_random) = (run.context, self.rows > self.most_single);
        let (mut basis, mut done) = (Basis::new(self.columns)?, 0);
        while !basis.is_full() && (is_random || done * LANES < self.rows) {
            let rank = basis.rank();
            let bytes = |rounds: usize| {
                let rows = (rank + 3 * rounds * LANES.min(self.rows)) as f64;
                self.shared_bytes
                    + rounds as f64 * self.round_bytes
                    + 1.25 * rows * self.columns as f64 / 8.0
            };
            run.check_memory(bytes(1))?;
            let most = context.threads().min(self.rows.div_ceil(LANES).saturating_sub(done).max(1));
            let count =
                (2..=most).rfind(|&rounds| run.check_memory(bytes(rounds)).is_ok()).unwrap_or(1);
            let round = |i: usize| {
                if is_random {
                    Round::Sums((done + i) as u64)
                } else {
                    Round::Rows((done + i) * LANES)
                }
            };
            let reduce = |i: usize| (self.reduce)(round(i))?.transpose();
            run.spend(self.round_nanoseconds)?;
            let all = if count == 1 {
                vec![reduce(0)?]
            } else {
                context.pool().map(count, context.cancel(), &reduce)?
            };
            for (i, remainders) in all.into_iter().enumerate() {
                let (rows, rank) = (remainders.rows() as f64, basis.rank() as f64);
                let each_column = rows * (rank + rows / 2.0) / BITS_PER_NANOSECOND
                    + (2.0 * rows + rank / 4.0) / MOVED_BITS_PER_NANOSECOND;
                // Each round is accounted for as if it had run alone, so that the threads change no choice.
                if i > 0 {
                    run.spend(self.round_nanoseconds)?;
                }
                run.spend(each_column * self.columns as f64)?;
                let new = basis.extend(remainders, context)?;
                if basis.is_full() || is_random && new + SPARE_LANES <= LANES {
                    return basis.into_matrix();
                }
            }
            done += count;
        }
        basis.into_matrix()
    }
}
