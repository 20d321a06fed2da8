//! Moving the bits of masks to other places.

use super::masks::{Masks, or, width_for};
use crate::base::error::Result;
use crate::base::{bits, memory};

/// Moves bits between two layouts, a run of neighbours at a time. A place is a variable's index.
pub(in crate::sparse) struct Remap(Vec<Run>);

struct Run {
    from: usize,
    to: usize,
    mask: u64,
    rotation: u32,
}

impl Remap {
    pub(in crate::sparse) fn new(moves: impl Iterator<Item = (u32, u32)>) -> Self {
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

    pub(in crate::sparse) fn is_identity(&self) -> bool {
        self.0.iter().all(|run| run.from == run.to && run.rotation == 0)
    }

    pub(in crate::sparse) fn runs(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub(in crate::sparse) fn apply<const W: usize>(&self, mask: &[u64]) -> [u64; W] {
        let mut moved = [0; W];
        for run in &self.0 {
            moved[if W == 1 { 0 } else { run.to }] |=
                (mask.get(run.from).unwrap_or(&0) & run.mask).rotate_right(run.rotation);
        }
        moved
    }

    /// Goes over the terms once for each run.
    fn by_runs(&self, from: &Masks, to: &mut [u64], width: usize) {
        /// The terms in one batch, which stays in the L1 cache for the next run.
        const BATCH: usize = 256;
        for (to, terms) in to.chunks_mut(BATCH * width).zip(from.words.chunks(BATCH * from.width)) {
            for run in self.0.iter().filter(|run| run.from < from.width) {
                for (to, term) in to.chunks_exact_mut(width).zip(terms.chunks_exact(from.width)) {
                    to[run.to] |= (term[run.from] & run.mask).rotate_right(run.rotation);
                }
            }
        }
    }

    /// Looks each byte of a term up in a table, however many runs there are.
    fn by_bytes<const W: usize>(&self, from: &Masks, to: &mut [u64]) -> Result<()> {
        let mut tables = memory::filled([[0; W]; 256], 8 * from.width)?;
        for run in self.0.iter().filter(|run| run.from < from.width) {
            for at in bits::ones_of(run.mask).map(|at| at as usize) {
                tables[8 * run.from + at / 8][1 << (at % 8)][run.to] =
                    (1u64 << at).rotate_right(run.rotation);
            }
        }
        for table in &mut tables {
            (3..256usize).for_each(|byte| {
                table[byte] = or(table[byte & (byte - 1)], table[byte & byte.wrapping_neg()])
            });
        }
        for (to, term) in
            to.as_chunks_mut::<W>().0.iter_mut().zip(from.words.chunks_exact(from.width))
        {
            let mut moved = [0; W];
            for (word, tables) in term.iter().zip(tables.as_chunks::<8>().0) {
                (0..8).for_each(|i| {
                    moved = or(moved, tables[i][usize::from((word >> (8 * i)) as u8)])
                });
            }
            *to = moved;
        }
        Ok(())
    }
}

impl Masks {
    /// Moved to places below `vars`, in a way that keeps the variables' order, and so the terms'.
    pub(in crate::sparse) fn remapped(&self, moves: &Remap, vars: u32) -> Result<Self> {
        let (width, terms) = (width_for(vars), self.len());
        let mut moved = memory::filled(0, terms * width)?;
        // A word of a table takes a third of a run's time to look up, and three times that to make.
        if 3 * moves.runs() * terms > 8 * self.width * width.div_ceil(2) * (terms + 3 * 256) {
            with_width!(width, W => moves.by_bytes::<W>(self, &mut moved))?;
        } else {
            moves.by_runs(self, &mut moved, width);
        }
        Ok(Self::from_vec(width, moved))
    }
}
