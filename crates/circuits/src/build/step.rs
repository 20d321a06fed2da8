//! The recurrences, as plain data: which apply to a size, and what each should cost.

use super::programs::{MOST_PARTS, MOST_PUBLISHED, programs};
use super::{BuildOptions, Objective};
use std::fmt;

const MOST_LEVELS: u32 = 5;

/// One way to make a multiplier from smaller ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Every product a_i·b_j, summed in trees.
    Schoolbook,
    /// One term more than a smaller multiplier: M(n + 1) ≤ M(n) + 4n.
    Extend,
    /// Equation 7 of the paper. The operands are padded with zeros to `parts` blocks of `block` terms.
    #[non_exhaustive]
    Split {
        /// k, from 2 to 16.
        parts: usize,
        /// The terms in a block.
        block: usize,
        /// How many of the zeros go below the lowest term.
        below: usize,
    },
    /// Bernstein's two levels of Karatsuba, whose middle product is any multiplier of two blocks.
    #[non_exhaustive]
    TwoLevel {
        /// The terms in each of the four blocks.
        block: usize,
        /// As for `Split`.
        below: usize,
    },
    /// The same refinement over three or more levels at once, of 2^`levels` blocks.
    #[non_exhaustive]
    MultiLevel {
        /// 3 or more.
        levels: u32,
        /// The terms in a block.
        block: usize,
        /// As for `Split`.
        below: usize,
    },
    /// Bernstein's three-way split, evaluated at 0, 1, t, t + 1 and infinity. Blocks that are not
    /// `stride` long give Cenk and Hasan's variants, whose evaluations are shorter.
    #[non_exhaustive]
    Interpolate {
        /// The terms in each block.
        blocks: [usize; 3],
        /// The power of t that separates the blocks.
        stride: usize,
    },
}

/// The range that covers the given ones.
fn span(ranges: &[(isize, isize)]) -> usize {
    (ranges.iter().map(|range| range.1).max().unwrap_or(0)
        - ranges.iter().map(|range| range.0).min().unwrap_or(0)) as usize
}

/// The block sizes that cut `terms` into `parts` with few zeros, each with how many of those may go below.
fn paddings(terms: usize, parts: usize) -> impl Iterator<Item = (usize, usize)> {
    let blocks =
        (terms.div_ceil(parts)..terms).take_while(move |block| parts * block <= terms + parts);
    blocks.flat_map(move |block| {
        let zeros = parts * block - terms;
        (0..=zeros)
            .filter(move |&below| below.max(zeros - below) < block)
            .map(move |below| (block, below))
    })
}

/// [`Step::recurrence`] for Karatsuba refined over some levels.
fn refined(terms: usize, levels: u32, block: usize, below: usize) -> (Vec<usize>, usize) {
    let (parts, depth) = (1 << levels, levels as usize);
    let zeros = parts * block - terms;
    let mut sizes = vec![block; parts];
    (sizes[0], sizes[1]) = (block - below, block - (zeros - below));
    (0..levels)
        .for_each(|level| sizes.extend(std::iter::repeat_n(block << level, parts >> level >> 1)));
    let added = (3 * depth * parts + parts - 1) * block - 2 * (parts - 1) - depth;
    (sizes, added.saturating_sub((4 * depth + 2) * zeros))
}

impl Step {
    /// The steps that make a multiplier of `terms` terms.
    pub(super) fn candidates(terms: usize, options: BuildOptions) -> Vec<Self> {
        if terms == 1 {
            return vec![Self::Schoolbook];
        }
        let mut steps = vec![Self::Extend];
        let interpolation = !options.no_interpolation;
        let takes_all = interpolation || options.objective == Objective::Ands;
        for parts in 2..=if takes_all { MOST_PARTS } else { MOST_PUBLISHED } {
            steps.extend(paddings(terms, parts).map(|(block, below)| Self::Split {
                parts,
                block,
                below,
            }));
        }
        steps.extend(paddings(terms, 4).map(|(block, below)| Self::TwoLevel { block, below }));
        for levels in 3..=MOST_LEVELS {
            steps.extend(paddings(terms, 1 << levels).map(|(block, below)| Self::MultiLevel {
                levels,
                block,
                below,
            }));
        }
        for stride in (terms.div_ceil(3)..=terms / 3 + 1).filter(|_| interpolation && terms >= 18) {
            for (low, middle) in (stride - 2..=stride + 1)
                .flat_map(|low| (stride - 1..=stride + 1).map(move |middle| (low, middle)))
            {
                steps.push(Self::Interpolate {
                    blocks: [low, middle, terms - low - middle],
                    stride,
                });
            }
        }
        steps
    }

    /// The sizes of the smaller multipliers that it uses, and about how many gates it adds to them.
    pub(super) fn recurrence(self, terms: usize) -> (Vec<usize>, usize) {
        match self {
            Self::Schoolbook => (Vec::new(), terms * terms + (terms - 1) * (terms - 1)),
            Self::Extend => (vec![terms - 1], 4 * (terms - 1)),
            Self::Split { parts, block, below } => {
                let (programs, zeros) = (programs(parts), parts * block - terms);
                let mut sizes = vec![block; programs.main.inputs()];
                (sizes[0], sizes[1]) = (block - below, block - (zeros - below));
                let added = 2 * block * programs.top.gates()
                    + (block - 1) * programs.extended.gates()
                    + programs.main.gates();
                (sizes, added.saturating_sub((2 * parts + 2) * zeros))
            }
            Self::TwoLevel { block, below } => refined(terms, 2, block, below),
            Self::MultiLevel { levels, block, below } => refined(terms, levels, block, below),
            Self::Interpolate { blocks, stride } => {
                let ([a, b, c], stride) = (blocks.map(|len| len as isize), stride as isize);
                let at = |shift: isize| {
                    [
                        (0, a),
                        (a - stride + shift, a + b - stride + shift),
                        (a + b + 2 * (shift - stride), a + b + c + 2 * (shift - stride)),
                    ]
                };
                (
                    vec![
                        blocks[0],
                        blocks[2],
                        span(&at(0)),
                        span(&at(1)),
                        span(&[at(0), at(1)].concat()),
                    ],
                    35 * terms / 3 - 25,
                )
            }
        }
    }

    /// The AND gates that it adds to those of the smaller multipliers.
    pub(super) fn ands(self, terms: usize) -> usize {
        match self {
            Self::Schoolbook => terms * terms,
            Self::Extend => 2 * terms - 1,
            _ => 0,
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&match self {
            Self::Schoolbook => "schoolbook".into(),
            Self::Extend => "one more term".into(),
            Self::Split { parts, block, .. } => format!("{parts} x {block}"),
            Self::TwoLevel { block, .. } => format!("two-level 4 x {block}"),
            Self::MultiLevel { levels, block, .. } => {
                format!("{levels}-level {} x {block}", 1 << levels)
            }
            Self::Interpolate { blocks: [a, b, c], .. } => format!("interpolation {a}+{b}+{c}"),
        })
    }
}
