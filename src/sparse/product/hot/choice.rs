//! Choosing hot variables, one after another: each time the one that merges most terms of a sample.

use crate::base::error::Result;
use crate::base::memory;
use crate::sparse::terms::masks::{self, MAX_VARS, before, bit, width_for};
use crate::sparse::{SparseAnf, union};

/// Larger tables leave the L1 cache.
const MOST_HOT: usize = 12;
/// One term in `SAMPLED_EVERY` is sampled, up to `MOST_SAMPLED` of them.
const SAMPLED_EVERY: usize = 8;
const MOST_SAMPLED: usize = 256;

/// Hot variables, as their places among those that the operands use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hot {
    places: [u16; MOST_HOT],
    count: u8,
}

impl Hot {
    pub(crate) fn count(&self) -> u32 {
        self.count.into()
    }

    pub(super) fn places(&self) -> Vec<u32> {
        self.places[..self.count.into()].iter().map(|&place| place.into()).collect()
    }
}

/// An iterator over ever more hot variables, each time with the cold monomials that both operands then have.
pub(crate) struct Choice {
    hot: Hot,
    width: usize,
    /// For each operand, in order.
    cold: [Vec<u64>; 2],
}

/// For each place, about what share of the terms would be left if it were hot.
fn shares_left<const W: usize>(terms: &[u64]) -> Vec<f32> {
    let (terms, mut left) = (terms.as_chunks::<W>().0, vec![1.0; 64 * W]);
    // An odd step does not fall in with the terms' own pattern.
    let step = (terms.len() / MOST_SAMPLED).max(SAMPLED_EVERY.min(terms.len() / 16)) | 1;
    let share = step as f32 / terms.len() as f32;
    for (i, term) in terms.iter().enumerate().step_by(step) {
        for place in masks::variables(term) {
            let (mut partner, (word, bit)) = (*term, bit(place));
            partner[word] ^= bit;
            let later = &terms[i..];
            if later.get(later.partition_point(|other| before(other, &partner))) == Some(&partner) {
                left[place as usize] = f32::max(left[place as usize] - share, 0.5);
            }
        }
    }
    left
}

/// The terms without a variable, in order and each once.
fn without<const W: usize>(terms: &[u64], place: u32) -> Result<Vec<u64>> {
    let (word, bit) = bit(place);
    let mut sides: [Vec<[u64; W]>; 2] =
        [memory::with_capacity(terms.len() / W)?, memory::with_capacity(terms.len() / W)?];
    for mut term in terms.as_chunks::<W>().0.iter().copied() {
        let side = usize::from(term[word] & bit != 0);
        term[word] &= !bit;
        sides[side].push(term);
    }
    let ([a, b], mut all) = (&sides, memory::with_capacity(terms.len() / W)?);
    let (mut i, mut j) = (0, 0);
    while let (Some(x), Some(y)) = (a.get(i), b.get(j)) {
        let (x_first, y_first) = (before(x, y), before(y, x));
        all.push(*std::hint::select_unpredictable(x_first, x, y));
        (i, j) = (i + usize::from(!y_first), j + usize::from(!x_first));
    }
    all.extend(a[i..].iter().chain(&b[j..]));
    Ok(all.into_flattened())
}

impl Choice {
    /// `None` if an operand is zero, or they have too many variables or terms for masks with 32-bit numbers.
    pub(crate) fn new(p: &SparseAnf, q: &SparseAnf) -> Option<Self> {
        let joint = union(&p.variables(), &q.variables());
        let fits = |p: &SparseAnf| (1..u32::MAX as usize).contains(&p.terms());
        (joint.len() <= MAX_VARS as usize && fits(p) && fits(q)).then_some(())?;
        let width = width_for(joint.len() as u32);
        let words = |p: &SparseAnf| {
            memory::listed(p.settled().masks_in(&joint)?.widened(width)?.iter().copied())
        };
        Some(Self { hot: Hot::default(), width, cold: [words(p).ok()?, words(q).ok()?] })
    }

    /// Makes the variable in a place hot.
    pub(super) fn heat(&mut self, place: u32) -> Option<(Hot, [u64; 2])> {
        *self.hot.places.get_mut(usize::from(self.hot.count))? = place as u16;
        self.hot.count += 1;
        for cold in &mut self.cold {
            *cold = with_width!(self.width, W => without::<W>(cold, place)).ok()?;
        }
        Some((self.hot, self.cold.each_ref().map(|cold| (cold.len() / self.width) as u64)))
    }
}

impl Iterator for Choice {
    type Item = (Hot, [u64; 2]);

    /// It ends when no variable is seen to merge any terms.
    fn next(&mut self) -> Option<Self::Item> {
        (usize::from(self.hot.count) < MOST_HOT).then_some(())?;
        let [p, q] =
            self.cold.each_ref().map(|cold| with_width!(self.width, W => shares_left::<W>(cold)));
        let left = (0..).zip(p.iter().zip(&q).map(|(p, q)| p * q));
        let (place, _) = left.filter(|(_, left)| *left < 1.0).min_by(|a, b| a.1.total_cmp(&b.1))?;
        self.heat(place)
    }
}
