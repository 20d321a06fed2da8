//! The linear systems on one block of points, and solving one of them alone.

use super::plan::Plan;
use super::sums::Sums;
use crate::base::error::Result;
use crate::base::ranks::{CHOOSE, small_rank};
use crate::base::{bits, memory};
use crate::kernel::search::systems::MOST_VARS;

/// The sums with all but a block's variables set.
pub(super) struct Block {
    vars: u32,
    degree: usize,
    width: usize,
    /// For each monomial, by degree and then in colexicographic order, its words as in [`Sums`].
    columns: Vec<u64>,
    /// Where each degree starts.
    starts: [usize; 6],
}

/// The solutions of a linear system: one, and a basis of their differences.
pub(super) struct Solutions {
    pub(super) first: u64,
    pub(super) differences: Vec<u64>,
}

impl Block {
    /// The variables from `vars` up are the bits of `above`.
    pub(super) fn new(sums: &Sums, plan: &Plan, vars: u32, above: u128) -> Result<Self> {
        let (degree, width) = (plan.degree as usize, plan.linear as usize + 1);
        let starts = std::array::from_fn(|d| CHOOSE[vars as usize][..d].iter().sum());
        let mut block = Self {
            vars,
            degree,
            width,
            columns: memory::filled(0, starts[degree + 1] * width)?,
            starts,
        };
        for (monomial, words) in sums.terms().filter(|(monomial, _)| monomial >> vars & !above == 0)
        {
            let own = monomial as usize % (1 << vars);
            let at = starts[own.count_ones() as usize] + small_rank(own);
            block.columns[at * width..].iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word);
        }
        Ok(block)
    }

    /// Each monomial, with its words.
    pub(super) fn terms(&self) -> impl Iterator<Item = (u32, &[u64])> {
        let monomials =
            (0..=self.degree as u32).flat_map(|degree| bits::of_weight(degree, self.vars));
        monomials.map(|monomial| monomial as u32).zip(self.columns.chunks_exact(self.width))
    }

    /// The system at a point: a word for each unknown and one for the right side, with a bit for each equation.
    #[inline(always)]
    pub(super) fn at(&self, point: u32, system: &mut [u64]) {
        let (mut set, mut count) = ([0; MOST_VARS as usize], 0);
        bits::ones_of(point.into())
            .for_each(|variable| (set[count], count) = (variable as usize, count + 1));
        let (set, starts, width) = (&set[..count], &self.starts, self.width);
        // A monomial of the top degree occurs on the right side alone.
        let top = |at: usize, k: usize, later: &[usize]| {
            later
                .iter()
                .fold(0, |sum, &v| sum ^ self.columns[(at + CHOOSE[v][k + 1]) * width + width - 1])
        };
        let (mut right, system) = (0, &mut system[..width]);
        system.copy_from_slice(&self.columns[..width]);
        let mut add = |at: usize| {
            system.iter_mut().zip(&self.columns[at * width..]).for_each(|(sum, word)| *sum ^= word)
        };
        for (i, &a) in set.iter().enumerate() {
            add(starts[1] + a);
            for (j, &b) in set.iter().enumerate().skip(i + 1) {
                let pair = a + CHOOSE[b][2];
                add(starts[2] + pair);
                if self.degree == 3 {
                    right ^= top(starts[3] + pair, 2, &set[j + 1..]);
                    continue;
                }
                for (k, &c) in set.iter().enumerate().skip(j + 1) {
                    add(starts[3] + pair + CHOOSE[c][3]);
                    right ^= top(starts[4] + pair + CHOOSE[c][3], 3, &set[k + 1..]);
                }
            }
        }
        system[width - 1] ^= right;
    }
}

impl Solutions {
    /// Solves A·x = b, overwriting the system (the columns of A, then b). Returns `None` if it is inconsistent.
    #[inline(always)]
    pub(super) fn of(system: &mut [u64]) -> Option<Self> {
        let (unknowns, mut differences) = (system.len() - 1, Vec::new());
        // The columns that each one is now the sum of, itself aside.
        let mut made_of = [0; 64];
        for column in 0..unknowns {
            let (word, sources) = (system[column], made_of[column] | 1 << column);
            if word == 0 {
                differences.push(sources);
            }
            let pivot = word & word.wrapping_neg();
            for (later, made_of) in system[column + 1..].iter_mut().zip(&mut made_of[column + 1..])
            {
                let has = u64::from(*later & pivot != 0).wrapping_neg();
                (*later, *made_of) = (*later ^ word & has, *made_of ^ sources & has);
            }
        }
        (system[unknowns] == 0).then_some(Self { first: made_of[unknowns], differences })
    }

    pub(super) fn all(&self) -> impl Iterator<Item = u64> {
        let steps = (1..1u64 << self.differences.len())
            .map(|i| self.differences[i.trailing_zeros() as usize]);
        std::iter::once(self.first).chain(steps).scan(0, |solution, step| {
            *solution ^= step;
            Some(*solution)
        })
    }
}
