//! The Walsh transform, in exact integers.

use crate::base::buffer::{self, Buffer};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::dense::TruthTable;
use crate::kernel::spectra::hadamard::GROUP;
use crate::kernel::spectra::walsh::{linearity_scratch, spectrum_scratch};

/// A value of the spectrum is at most 2^n in size, and must fit an `i32`.
pub const MAX_VARS: u32 = 30;
const LEAST_VARS: u32 = GROUP.ilog2();

/// The values that are worked on for a function, which has at most [`MAX_VARS`] variables.
pub(super) fn padded_len(vars: u32) -> usize {
    1 << vars.max(LEAST_VARS)
}

/// Enough scratch for either use of such a function's transform.
pub(super) fn scratch_words(vars: u32) -> usize {
    linearity_scratch(padded_len(vars))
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
        context.kernel().walsh_spectrum(self.bytes(), spectrum, scratch, context.cancel())?;
        if self.idle > 0 {
            spectrum.truncate(GROUP >> self.idle);
            spectrum.iter_mut().for_each(|value| *value >>= self.idle);
        }
        Ok(())
    }

    /// The largest size of a value in the spectrum.
    pub(super) fn linearity(&self, scratch: &mut [u64], context: &Context) -> Result<u32> {
        Ok(context.kernel().linearity(self.bytes(), scratch, context.cancel())? >> self.idle)
    }
}

/// Returns the Walsh spectrum: entry a is the sum over x of (-1)^(f(x) + a·x).
///
/// # Errors
/// Above 30 variables, or if 2^n values and a sixteenth as much scratch do not fit in memory.
pub fn walsh_spectrum(table: &TruthTable) -> Result<Vec<i32>> {
    walsh_spectrum_with(table, Context::infallible())
}

/// Works and fails as [`walsh_spectrum`] does, on a context's kernel, and can be cancelled.
pub fn walsh_spectrum_with(table: &TruthTable, context: &Context) -> Result<Vec<i32>> {
    let padded = Padded::new(table)?;
    let len = padded_len(table.vars());
    let words = spectrum_scratch(len);
    // The spectrum and the scratch are both untouched at first, so neither counts against the other.
    memory::ensure(len.saturating_mul(4).saturating_add(8 * words))?;
    let mut spectrum = buffer::vec_with_room(len)?;
    Buffer::with_scratch(words, |scratch| padded.spectrum(&mut spectrum, scratch, context))??;
    Ok(spectrum)
}

/// Returns the distance to the nearest affine function.
///
/// # Errors
/// Above 30 variables, or if 1.3 times 2^n bytes do not fit in memory.
pub fn nonlinearity(table: &TruthTable) -> Result<u64> {
    nonlinearity_with(table, Context::infallible())
}

/// Works and fails as [`nonlinearity`] does, on a context's kernel, and can be cancelled.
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
        for vars in (0..=size(16, 22)).chain([size(19, 24)]) {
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
