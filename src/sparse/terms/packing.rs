//! Renumbering onto the variables in use, and back. That keeps the order of the terms.

use super::masks::{self, Masks};
use super::remap::Remap;
use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::sparse::{Form, SparseAnf, Terms};
use std::borrow::Cow;

/// How the variables of two polynomials meet.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Overlap {
    /// The number that either uses.
    pub(crate) joint: u32,
    /// Whether they share none.
    pub(crate) disjoint: bool,
}

impl Overlap {
    /// From the variables of each, in ascending order.
    pub(crate) fn of(p: &[u32], q: &[u32]) -> Self {
        let joint = union(p, q).len();
        Self { joint: joint as u32, disjoint: joint == p.len() + q.len() }
    }
}

/// The place of a variable among ascending ones.
pub(crate) fn position(variables: &[u32], variable: u32) -> u32 {
    variables.partition_point(|&other| other < variable) as u32
}

/// The variables in either list, in ascending order.
pub(crate) fn union(p: &[u32], q: &[u32]) -> Vec<u32> {
    let mut joint = [p, q].concat();
    // This sort merges runs that are in order already.
    joint.sort();
    joint.dedup();
    joint
}

impl SparseAnf {
    pub(crate) fn overlap(&self, other: &Self) -> Overlap {
        let (Terms::Masks(p), Terms::Masks(q)) = (self.settled(), other.settled()) else {
            return Overlap::of(&self.variables(), &other.variables());
        };
        let words = || p.union().into_iter().zip(q.union()).take(p.width.max(q.width));
        words().fold(Overlap { joint: 0, disjoint: true }, |so_far, (p, q)| Overlap {
            joint: so_far.joint + (p | q).count_ones(),
            disjoint: so_far.disjoint && p & q == 0,
        })
    }

    /// With each variable replaced by its position in `variables`, which ascend and include it.
    pub(crate) fn packed(&self, variables: &[u32]) -> Result<Cow<'_, Self>> {
        if is_prefix(variables) {
            return Ok(Cow::Borrowed(self));
        }
        Ok(Cow::Owned(if variables.len() > masks::MAX_VARS as usize {
            self.rename(|variable| position(variables, variable))?
        } else {
            match self.settled().masks_in(variables)? {
                Cow::Borrowed(masks) => masks.try_clone()?.into(),
                Cow::Owned(masks) => masks.into(),
            }
        }))
    }

    /// The inverse of [`Self::packed`].
    pub(crate) fn unpacked(self, variables: &[u32]) -> Result<Self> {
        match self.0 {
            _ if is_prefix(variables) => Ok(self),
            Form::Settled(Terms::Masks(masks)) => {
                Terms::placed(masks, &variables.into()).map(Self::of)
            }
            _ => self.rename(|position| variables[position as usize]),
        }
    }

    /// Returns the words in a mask of `vars` variables, or `None` if they are too many to store as masks.
    pub(crate) fn mask_width(vars: u32) -> Option<usize> {
        (vars <= masks::MAX_VARS).then(|| masks::width_for(vars))
    }

    /// From distinct masks in printing order, with x0 in the top bit of the first word.
    pub(crate) fn from_masks(width: usize, words: Vec<u64>) -> Result<Self> {
        Terms::plain(Masks::from_vec(width, words)).map(Self::of)
    }

    /// The terms as words with x0 in the top bit, if all the variables are below 64.
    pub(crate) fn as_words(&self) -> Option<&[u64]> {
        match self.settled() {
            Terms::Masks(Masks { width: 1, words }) => Some(words),
            _ => None,
        }
    }

    /// The `len` terms whose bits are set in `words`. The top bit of a position stands for the first
    /// of `variables`, so the terms, read from the end, are already in order.
    pub(crate) fn from_bits(words: &[u64], len: usize, variables: &[u32]) -> Result<Self> {
        if !fit_masks(variables) {
            return Self::from_bits(words, len, &Vec::from_iter(0..variables.len() as u32))?
                .unpacked(variables);
        }
        let up = Remap::new((64 - variables.len() as u32..).zip(variables.iter().copied()));
        with_width!(masks::width_for(variables.last().map_or(0, |highest| highest + 1)), W => {
            let mut terms = memory::filled([0; W], len)?;
            spread(&mut terms, words, &up);
            Terms::plain(Masks::new(terms)).map(Self::of)
        })
    }
}

/// Whether ascending variables are 0, 1, 2 and so on.
fn is_prefix(variables: &[u32]) -> bool {
    variables.last().is_none_or(|&highest| highest as usize == variables.len() - 1)
}

fn fit_masks(variables: &[u32]) -> bool {
    variables.last().is_none_or(|&highest| highest < masks::MAX_VARS)
}

/// Writes the remapped position of each set bit, from the last.
fn spread<const W: usize>(terms: &mut [[u64; W]], words: &[u64], up: &Remap) {
    let low: [[u64; W]; 64] = std::array::from_fn(|at| up.apply(&[at as u64]));
    let mut places = terms.iter_mut().rev();
    for (i, &word) in (0u64..).zip(words).filter(|(_, word)| **word != 0) {
        let high = up.apply(&[i << 6]);
        bits::ones_of(word)
            .zip(&mut places)
            .for_each(|(at, place)| *place = masks::or(high, low[at as usize % 64]));
    }
}
