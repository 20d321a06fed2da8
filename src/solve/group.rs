//! Up to 64 polynomials in one list of terms, and what they are on one block of points.

use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::context::Context;
use crate::dense::Lanes;
use crate::kernel::flat::keep_loop_scalar;
use crate::sparse::SparseAnf;
use std::ops::Range;

pub(super) struct Group {
    /// Each monomial's part within a block, and a bit for each polynomial that has it.
    terms: Vec<(u32, u64)>,
    /// The terms that share their variables above a block, and those variables.
    runs: Vec<(u64, Range<usize>)>,
    pub(super) len: usize,
    block_vars: u32,
}

impl Group {
    /// Polynomial i of `len` is the sum of the `parts` whose words have bit i. Their variables are below 64.
    pub(super) fn new<'a>(
        parts: impl Iterator<Item = (&'a SparseAnf, u64)>,
        len: usize,
        block_vars: u32,
    ) -> Result<Self> {
        let mut sums = foldhash::HashMap::<u64, u64>::default();
        for (p, which) in parts {
            let bytes = 32 * (sums.len() + p.terms());
            memory::ensure(bytes)?;
            sums.try_reserve(p.terms()).map_err(|_| Error::OutOfMemory { bytes })?;
            for monomial in p.as_words().unwrap_or_default() {
                *sums.entry(monomial.reverse_bits()).or_default() ^= which;
            }
        }
        let mut all = memory::with_capacity(sums.len())?;
        all.extend(sums);
        all.sort_unstable_by_key(|term| term.0);
        let (mut terms, mut runs) = (memory::with_capacity(all.len())?, Vec::new());
        for run in all.chunk_by(|a, b| a.0 >> block_vars == b.0 >> block_vars) {
            memory::push(
                &mut runs,
                (run[0].0 >> block_vars, terms.len()..terms.len() + run.len()),
            )?;
            terms.extend(
                run.iter()
                    .map(|&(monomial, which)| (monomial as u32 & ((1 << block_vars) - 1), which)),
            );
        }
        Ok(Self { terms, runs, len, block_vars })
    }

    /// The terms that are left when the variables above a block are the bits of `block`. They may repeat.
    pub(super) fn on(&self, block: u64) -> impl Iterator<Item = &[(u32, u64)]> {
        self.runs
            .iter()
            .filter(move |run| run.0 & !block == 0)
            .map(|run| &self.terms[run.1.clone()])
    }

    pub(super) fn terms_on(&self, block: u64) -> usize {
        self.on(block).map(<[_]>::len).sum()
    }

    /// Writes the table of polynomial `which` on a block.
    pub(super) fn tabulate(
        &self,
        which: usize,
        block: u64,
        out: &mut [u64],
        context: &Context,
    ) -> Result<()> {
        out.fill(0);
        for &(monomial, all) in self.on(block).flatten() {
            out[monomial as usize / 64] ^= (all >> which & 1) << (monomial % 64);
        }
        context.transform(out, self.block_vars)
    }

    /// Keeps the points of a block at which all the polynomials are 0.
    pub(super) fn sieve(
        &self,
        block: u64,
        points: &mut Vec<u32>,
        sums: &mut Vec<Lanes>,
        context: &Context,
    ) -> Result<()> {
        const LANES: usize = 512;
        let mut kept = 0;
        for start in (0..points.len()).step_by(LANES) {
            context.check_cancelled()?;
            let batch = start..points.len().min(start + LANES);
            sums.clear();
            sums.resize(256 * self.len.div_ceil(8), Lanes::default());
            let zeros = !self.any_at(block, &points[batch.clone()], sums.as_chunks_mut().0);
            for i in bits::ones(&zeros.0).map(|i| start + i as usize).take_while(|&i| i < batch.end)
            {
                points[kept] = points[i];
                kept += 1;
            }
        }
        points.truncate(kept);
        Ok(())
    }

    /// Where any polynomial is 1, bit-sliced. Each term goes to one of 256 sums for each eight polynomials,
    /// by which of them have it.
    fn any_at(&self, block: u64, points: &[u32], sums: &mut [[Lanes; 256]]) -> Lanes {
        vectorised!({
            // A monomial with no variable left has 32 trailing zeros, and finds ones.
            let mut inputs = [Lanes::splat(true); 33];
            for (word, points) in points.chunks(64).enumerate() {
                for (variable, input) in (0..self.block_vars).zip(&mut inputs) {
                    let bit = |(i, &point): (usize, &u32)| u64::from(point >> variable & 1) << i;
                    input.0[word] =
                        points.iter().enumerate().map(bit).fold(0, |all, bit| all | bit);
                }
            }
            // Neighbouring terms mostly differ in their lowest variable alone.
            let (mut upper, mut shared) = (0, Lanes::splat(true));
            for run in self.on(block) {
                for &(monomial, which) in run {
                    if monomial & monomial.wrapping_sub(1) != upper {
                        (upper, shared) = (monomial & monomial.wrapping_sub(1), Lanes::splat(true));
                        for variable in bits::ones_of(upper.into()) {
                            shared &= inputs[variable as usize];
                            keep_loop_scalar();
                        }
                    }
                    let product = shared & inputs[monomial.trailing_zeros() as usize];
                    for (sums, byte) in sums.iter_mut().zip(which.to_le_bytes()) {
                        sums[usize::from(byte)] ^= product;
                    }
                }
            }
            let mut any = Lanes::default();
            for sums in sums {
                // The upper half is one polynomial's. Folded onto the lower, it serves the others.
                for half in [128, 64, 32, 16, 8, 4, 2, 1] {
                    let mut value = Lanes::default();
                    for i in 0..half {
                        let upper = sums[half + i];
                        (value, sums[i]) = (value ^ upper, sums[i] ^ upper);
                        keep_loop_scalar();
                    }
                    any |= value;
                }
            }
            any
        })
    }
}
