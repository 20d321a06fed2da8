//! What a function has in common with its shifts, and with the sums of few of its inputs.

use super::walsh::walsh_spectrum_with;
use crate::base::bits::of_weight;
use crate::base::error::Result;
use crate::context::Context;
use crate::dense::TruthTable;
use crate::kernel::spectra::modular::{self, PRIME};

/// A function's autocorrelation: entry a is the sum over x of (-1)^(f(x) + f(x + a)).
///
/// ```
/// use multanf::{Context, TruthTable, analysis::Autocorrelation};
/// let majority = TruthTable::from_fn(3, |x| x.count_ones() > 1)?;
/// let found = Autocorrelation::new(&majority, &Context::new()?)?;
/// assert_eq!(found.values(), [8, 0, 0, 0, 0, 0, 0, -8]);
/// assert_eq!((found.absolute_indicator(), found.linear_structures()), (8, vec![0b111]));
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Autocorrelation(Vec<i32>);

impl Autocorrelation {
    /// Computes the autocorrelation of a function, by two Walsh transforms in the memory of one.
    ///
    /// # Errors
    /// As for [`walsh_spectrum`](super::walsh_spectrum).
    pub fn new(table: &TruthTable, context: &Context) -> Result<Self> {
        Self::of_spectrum(walsh_spectrum_with(table, context)?, context)
    }

    fn of_spectrum(mut values: Vec<i32>, context: &Context) -> Result<Self> {
        let sizes = &mut values[..];
        vectorised!({ sizes.iter_mut().for_each(|value| *value = value.abs()) });
        modular::correlate(bytemuck::cast_slice_mut(&mut values), context.cancel())?;
        // Entry 0 is positive. The others are even, so an odd residue stands for a negative one.
        let others = &mut values[1..];
        vectorised!({ others.iter_mut().for_each(|value| *value -= (*value & 1) * PRIME as i32) });
        Ok(Self(values))
    }

    /// Returns the 2^n entries.
    pub fn values(&self) -> &[i32] {
        &self.0
    }

    /// Returns the 2^n entries as a vector, without copying them.
    pub fn into_values(self) -> Vec<i32> {
        self.0
    }

    /// Returns the largest absolute value after entry 0. It is 0 for a bent function, and for a function of no
    /// variables.
    pub fn absolute_indicator(&self) -> u32 {
        largest_size(&self.0[1..])
    }

    /// Returns a basis of the linear structures, which are the a that make f(x) + f(x + a) a constant. That
    /// constant is 1 where entry a is negative. The vectors ascend, and each is the least with its top bit.
    pub fn linear_structures(&self) -> Vec<u64> {
        let least_with_top = |bit: u32| {
            let from = 1 << bit;
            let found = self.0[from..2 * from].iter().position(|value| value.abs() == self.0[0]);
            found.map(|at| (from + at) as u64)
        };
        (0..self.0.len().ilog2()).filter_map(least_with_top).collect()
    }
}

fn largest_size(values: &[i32]) -> u32 {
    vectorised!({ values.iter().fold(0, |most, value| value.unsigned_abs().max(most)) })
}

/// The lowest of `weights` that the index of a non-zero value has.
pub(super) fn lowest_weight(spectrum: &[i32], mut weights: std::ops::Range<u32>) -> Option<u32> {
    let vars = spectrum.len().ilog2();
    weights.find(|&weight| of_weight(weight, vars).any(|mask| spectrum[mask as usize] != 0))
}

/// Returns the order of correlation immunity: the largest t up to n such that the Walsh spectrum is 0 at all masks
/// of weight 1 to t. It is n for a constant, and for no other function.
///
/// # Errors
/// As for [`walsh_spectrum`](super::walsh_spectrum).
pub fn correlation_immunity(table: &TruthTable, context: &Context) -> Result<u32> {
    walsh_spectrum_with(table, context).map(|spectrum| immunity_of(&spectrum))
}

fn immunity_of(spectrum: &[i32]) -> u32 {
    let vars = spectrum.len().ilog2();
    lowest_weight(spectrum, 1..vars + 1).map_or(vars, |weight| weight - 1)
}

/// All that follows from one Walsh spectrum.
pub struct Correlations {
    /// As [`nonlinearity`](super::nonlinearity) gives it.
    pub nonlinearity: u64,
    /// As [`correlation_immunity`] gives it.
    pub immunity: u32,
    /// The autocorrelation.
    pub shifts: Autocorrelation,
}

impl Correlations {
    /// Computes the Walsh spectrum of a function. Fails as [`Autocorrelation::new`] does.
    pub fn new(table: &TruthTable, context: &Context) -> Result<Self> {
        let spectrum = walsh_spectrum_with(table, context)?;
        let largest = largest_size(&spectrum);
        Ok(Self {
            nonlinearity: (spectrum.len() as u64 - u64::from(largest)) / 2,
            immunity: immunity_of(&spectrum),
            shifts: Autocorrelation::of_spectrum(spectrum, context)?,
        })
    }
}

/// Returns the order of resiliency: the [`correlation_immunity`] of a balanced function, and -1 for any other.
///
/// # Errors
/// As for [`walsh_spectrum`](super::walsh_spectrum), if the function is balanced.
pub fn resiliency(table: &TruthTable, context: &Context) -> Result<i32> {
    if 2 * table.weight() != 1 << table.vars() {
        return Ok(-1);
    }
    Ok(correlation_immunity(table, context)? as i32)
}
