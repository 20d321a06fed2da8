//! The Walsh transform, in exact integers.
//!
//! After k levels a value is even and at most 2^k in size, so its half fits 8 bits for 7 levels and 16
//! bits for 15. Levels commute, and here the top ones come first: they need the whole function, which
//! is then still narrow. By the time that the values take 32 bits, a block of them fits a cache.

use crate::base::buffer::{self, Buffer};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::dense::TruthTable;
use crate::kernel::spectra::hadamard::{self, GROUP, LEVELS, LOOKUP_LEVELS, ROWS};
use bytemuck::cast_slice_mut;

/// A value of the spectrum is at most 2^n in size, and must fit an `i32`.
pub const MAX_VARS: u32 = 30;
const LEAST_VARS: u32 = GROUP.ilog2();
/// The levels after which halves still fit 16 bits.
const SHORT_LEVELS: u32 = 15;
/// The levels of the lookups, the first pass and the pass that widens to 16 bits.
const EARLY_LEVELS: u32 = LOOKUP_LEVELS + 2 * LEVELS;
/// Those of the pass that widens to 32 bits, and of the last one.
const LATE_LEVELS: u32 = 2 * LEVELS;

/// A stretch of the halved spectrum that lacks only its last pass.
enum Block<'a> {
    Short(&'a [i16]),
    Wide(&'a [i32]),
}

/// How a transform that is too long for 16 bits is cut up.
struct Cuts {
    /// The levels in place on 16 bits, and then on 32.
    short_levels: u32,
    wide_levels: u32,
    slice_len: usize,
    block_len: usize,
}

impl Cuts {
    fn new(len: usize) -> Option<Self> {
        let between = len.ilog2().checked_sub(EARLY_LEVELS + LATE_LEVELS)?;
        let short_levels = between.min(SHORT_LEVELS - EARLY_LEVELS);
        Some(Self {
            short_levels,
            wide_levels: between - short_levels,
            slice_len: len / ROWS,
            block_len: (len / ROWS / ROWS) >> short_levels,
        })
    }
}

/// The values that are worked on for a function, which has at most [`MAX_VARS`] variables.
pub(super) fn padded_len(vars: u32) -> usize {
    1 << vars.max(LEAST_VARS)
}

/// The scratch that a transform of such a function needs.
pub(super) fn scratch_words(vars: u32) -> usize {
    let len = padded_len(vars);
    Cuts::new(len).map_or(len / 4, |cuts| len / 8 + cuts.slice_len / 4 + cuts.block_len / 2)
}

/// Hands the blocks to `finish` in order. The table has at least [`LEAST_VARS`] variables.
fn each_block(
    context: &Context,
    bytes: &[u8],
    scratch: &mut [u64],
    finish: &mut dyn FnMut(Block),
) -> Result<()> {
    let (kernel, len) = (context.kernel(), 8 * bytes.len());
    let Some(Cuts { short_levels, wide_levels, slice_len, block_len }) = Cuts::new(len) else {
        let shorts = cast_slice_mut(scratch);
        hadamard::look_up(bytes, shorts);
        kernel.top_levels::<i16>(shorts, len, len.ilog2() - LEAST_VARS);
        finish(Block::Short(shorts));
        return Ok(());
    };
    let (narrow, rest) = scratch.split_at_mut(len / 8);
    let (shorts, wide) = rest.split_at_mut(slice_len / 4);
    let (narrow, shorts, wide) =
        (cast_slice_mut(narrow), cast_slice_mut(shorts), cast_slice_mut(wide));
    hadamard::first_pass(bytes, narrow, context.cancel())?;
    for slice in narrow.chunks_exact(slice_len) {
        kernel.widening_pass::<i16>(slice, shorts);
        for row in shorts.chunks_exact_mut(slice_len / ROWS) {
            kernel.top_levels::<i16>(row, slice_len / ROWS, short_levels);
            for block in row.chunks_exact(block_len) {
                context.check_cancelled()?;
                kernel.widening_pass::<i32>(block, wide);
                kernel.top_levels(wide, block_len / ROWS, wide_levels);
                finish(Block::Wide(wide));
            }
        }
    }
    Ok(())
}

/// A table, repeated if it is shorter than a group.
pub(super) struct Padded<'a> {
    table: &'a TruthTable,
    repeated: [u64; GROUP / 64],
    /// The variables that were added. Each one doubles the values.
    idle: u32,
}

impl<'a> Padded<'a> {
    pub(super) fn new(table: &'a TruthTable) -> Result<Self> {
        let vars = table.vars();
        if vars > MAX_VARS {
            return Err(Error::TooManyVariables { vars, most: MAX_VARS });
        }
        let word = (vars..6).fold(table.words()[0], |word, var| word | word << (1 << var));
        Ok(Self { table, repeated: [word; GROUP / 64], idle: LEAST_VARS.saturating_sub(vars) })
    }

    fn bytes(&self) -> &[u8] {
        if self.idle == 0 { self.table.as_bytes() } else { bytemuck::cast_slice(&self.repeated) }
    }

    /// Replaces the content of `spectrum`, which has room for [`padded_len`] values.
    pub(super) fn spectrum(
        &self,
        spectrum: &mut Vec<i32>,
        scratch: &mut [u64],
        context: &Context,
    ) -> Result<()> {
        let kernel = context.kernel();
        spectrum.clear();
        each_block(context, self.bytes(), scratch, &mut |block| match block {
            Block::Short(block) => kernel.last_pass(block, spectrum),
            Block::Wide(block) => kernel.last_pass(block, spectrum),
        })?;
        if self.idle > 0 {
            spectrum.truncate(GROUP >> self.idle);
            spectrum.iter_mut().for_each(|value| *value >>= self.idle);
        }
        Ok(())
    }

    /// The largest size of a value in the spectrum.
    pub(super) fn linearity(&self, scratch: &mut [u64], context: &Context) -> Result<u32> {
        let kernel = context.kernel();
        let mut largest = 0;
        each_block(context, self.bytes(), scratch, &mut |block| {
            largest = largest.max(match block {
                Block::Short(block) => kernel.largest_of_last_pass(block),
                Block::Wide(block) => kernel.largest_of_last_pass(block),
            });
        })?;
        Ok(largest >> self.idle)
    }
}

/// The Walsh spectrum: entry a is the sum over x of (-1)^(f(x) + a·x).
///
/// # Errors
/// Above 30 variables, or if 2^n values and a third as much scratch do not fit in memory.
pub fn walsh_spectrum(table: &TruthTable) -> Result<Vec<i32>> {
    walsh_spectrum_with(table, Context::infallible())
}

/// [`walsh_spectrum`] on a context's kernel, which can also be cancelled.
pub fn walsh_spectrum_with(table: &TruthTable, context: &Context) -> Result<Vec<i32>> {
    let padded = Padded::new(table)?;
    let (len, words) = (padded_len(table.vars()), scratch_words(table.vars()));
    // The spectrum and the scratch are both untouched at first, so neither counts against the other.
    memory::ensure(len.saturating_mul(4).saturating_add(8 * words))?;
    let mut spectrum = buffer::vec_with_room(len)?;
    Buffer::with_scratch(words, |scratch| padded.spectrum(&mut spectrum, scratch, context))??;
    Ok(spectrum)
}

/// The distance to the nearest affine function.
///
/// # Errors
/// Above 30 variables, or if 1.3 times 2^n bytes do not fit in memory.
pub fn nonlinearity(table: &TruthTable) -> Result<u64> {
    nonlinearity_with(table, Context::infallible())
}

/// [`nonlinearity`] on a context's kernel, which can also be cancelled.
pub fn nonlinearity_with(table: &TruthTable, context: &Context) -> Result<u64> {
    let padded = Padded::new(table)?;
    let words = scratch_words(table.vars());
    let largest = Buffer::with_scratch(words, |scratch| padded.linearity(scratch, context))??;
    Ok(((1 << table.vars()) - u64::from(largest)) / 2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Kernel;
    use crate::oracle::{random_words, size};

    fn plain_spectrum(table: &TruthTable) -> Vec<i32> {
        let signs = (0..1 << table.vars()).map(|x| if table.evaluate(x) { -1 } else { 1 });
        let mut values = Vec::from_iter(signs);
        for half in (0..table.vars()).map(|level| 1 << level) {
            for block in values.chunks_mut(2 * half) {
                let (low, high) = block.split_at_mut(half);
                low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
            }
        }
        values
    }

    /// Affine functions reach the largest values that each width must hold, of either sign.
    #[test]
    fn every_kernel_on_random_and_affine_functions() {
        let mut rng = fastrand::Rng::with_seed(7);
        for vars in (0..=size(17, 23)).chain(size(None, Some(25))) {
            let random = TruthTable::from_words(vars, &random_words(&mut rng, vars)).unwrap();
            let mut cases = vec![(plain_spectrum(&random), random)];
            for constant in [0, 1] {
                let (mask, mut spectrum) = (rng.u64(..1 << vars), vec![0; 1 << vars]);
                spectrum[mask as usize] = [1, -1][constant as usize] << vars;
                let affine = TruthTable::from_fn(vars, |x| (x & mask).count_ones() % 2 != constant);
                cases.push((spectrum, affine.unwrap()));
            }
            for (expected, table) in cases {
                let largest = expected.iter().map(|value| value.unsigned_abs()).max().unwrap();
                let distance = ((1 << vars) - u64::from(largest)) / 2;
                for kernel in Kernel::available().filter(|kernel| !kernel.is_baseline()) {
                    let context = Context::with_kernel(kernel);
                    let spectrum = walsh_spectrum_with(&table, &context).unwrap();
                    assert!(spectrum == expected, "{kernel} n={vars}");
                    assert_eq!(
                        nonlinearity_with(&table, &context),
                        Ok(distance),
                        "{kernel} n={vars}"
                    );
                }
            }
        }
    }
}
