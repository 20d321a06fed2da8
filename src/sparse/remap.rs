//! Moving the bits of masks to other places.

use super::masks::{self, Masks, width_for};
use crate::base::error::Result;
use crate::base::{bits, memory};

/// Moves bits between two layouts, a run of neighbours at a time. A place is a variable's index.
pub(super) struct Remap(Vec<Run>);

struct Run {
    from: usize,
    to: usize,
    mask: u64,
    rotation: u32,
}

impl Remap {
    pub(super) fn new(moves: impl Iterator<Item = (u32, u32)>) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for (from, to) in moves {
            let run = Run {
                from: from as usize / 64,
                to: to as usize / 64,
                mask: 1 << 63 >> (from % 64),
                rotation: to.wrapping_sub(from) % 64,
            };
            match runs.last_mut() {
                Some(last)
                    if (last.from, last.to, last.rotation) == (run.from, run.to, run.rotation) =>
                {
                    last.mask |= run.mask
                }
                _ => runs.push(run),
            }
        }
        Self(runs)
    }

    pub(super) fn is_identity(&self) -> bool {
        self.0.iter().all(|run| run.from == run.to && run.rotation == 0)
    }

    pub(super) fn runs(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub(super) fn apply<const W: usize>(&self, mask: &[u64]) -> [u64; W] {
        let mut moved = [0; W];
        for run in &self.0 {
            moved[if W == 1 { 0 } else { run.to }] |=
                (mask.get(run.from).unwrap_or(&0) & run.mask).rotate_right(run.rotation);
        }
        moved
    }
}

impl Masks {
    /// Moved to places below `vars`, in a way that keeps the variables' order, and so the terms'.
    pub(super) fn remapped(&self, moves: &Remap, vars: u32) -> Result<Self> {
        /// A run goes over so many terms at a time, which stay in the L1 cache for the next.
        const BATCH: usize = 256;
        /// Moving one bit takes as long as so many runs.
        const RUNS_PER_BIT: u32 = 3;
        let width = width_for(vars);
        let mut moved = memory::filled(0, self.len() * width)?;
        let runs = || moves.0.iter().filter(|run| run.from < self.width);
        let middle = self.words.chunks_exact(self.width).nth(self.len() / 2).unwrap_or_default();
        if self.len() > 16 && moves.runs() as u32 > RUNS_PER_BIT * (masks::degree(middle) + 2) {
            let mut targets = [[0u16; 64]; 8];
            for run in runs() {
                for at in bits::ones_of(run.mask) {
                    targets[run.from][at as usize] =
                        (64 * run.to as u32 + at.wrapping_sub(run.rotation) % 64) as u16;
                }
            }
            for (to, from) in moved.chunks_exact_mut(width).zip(self.words.chunks_exact(self.width))
            {
                for (&word, targets) in from.iter().zip(&targets) {
                    let targets =
                        bits::ones_of(word).map(|at| usize::from(targets[at as usize % 64]));
                    targets.for_each(|at| to[at / 64] |= 1 << (at % 64));
                }
            }
        } else {
            for (to, from) in
                moved.chunks_mut(BATCH * width).zip(self.words.chunks(BATCH * self.width))
            {
                for run in runs() {
                    for (to, from) in to.chunks_exact_mut(width).zip(from.chunks_exact(self.width))
                    {
                        to[run.to] |= (from[run.from] & run.mask).rotate_right(run.rotation);
                    }
                }
            }
        }
        Ok(Self::from_vec(width, moved))
    }
}
