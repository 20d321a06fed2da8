//! The transform of tables of values, and the transform among chosen variables.
#![allow(unsafe_code)]

use super::Context;
use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::kernel::transform_rows;

/// The bytes in the largest leaf of any kernel.
const LEAF: usize = 512;

/// An integer type that a table of values can hold.
pub trait Value: sealed::Plain {}

mod sealed {
    pub trait Plain: bytemuck::Pod {}
}

macro_rules! values {
    ($($type:ty),*) => { $(impl sealed::Plain for $type {} impl Value for $type {})* };
}
values!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

#[inline]
fn mask_of(among: &[u32], vars: u32) -> Result<u64> {
    among.iter().try_fold(0, |mask, &variable| {
        let is_right = variable < vars && mask >> variable & 1 == 0;
        if is_right { Ok(mask | 1 << variable) } else { Err(wrongly_chosen(variable, vars)) }
    })
}

#[cold]
fn wrongly_chosen(variable: u32, vars: u32) -> Error {
    Error::Invalid(if variable < vars {
        format!("variable {variable} is chosen twice")
    } else {
        format!("there is no variable {variable} among {vars}, which count from 0")
    })
}

/// Returns the number of variables of a table of `values` values in rows of `width`.
fn vars_of(values: usize, width: usize) -> Result<u32> {
    let rows =
        values.checked_div(width).filter(|rows| rows.is_power_of_two() && rows * width == values);
    rows.map(usize::ilog2).ok_or_else(|| match width {
        1 => Error::Invalid(format!("a table has a power of two of values, not {values}")),
        _ => Error::Invalid(format!("{values} values are not a power of two of rows of {width}")),
    })
}

/// # Tables of values, and chosen variables
///
/// These work in place, at any alignment, and allocate nothing. After an error nothing has been written.
impl Context {
    /// Applies [`Self::transform`] to only the variables `among`. Entry (u, x) of a truth table, with u in the
    /// chosen variables, becomes the value at x of the polynomial that multiplies the monomial u. That gives the
    /// table of every superpoly at once.
    ///
    /// ```
    /// let mut words = [0b1110]; // the table of x0 + x1 + x0*x1, which is x1 + x0*(x1 + 1)
    /// multanf::Context::new()?.transform_among(&mut words, 2, &[0])?;
    /// assert_eq!(words, [0b0110]);
    /// # Ok::<(), multanf::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `words` is not a function in `vars` variables, or a variable is repeated or not among them.
    pub fn transform_among(&self, words: &mut [u64], vars: u32, among: &[u32]) -> Result<()> {
        bits::check(words, vars)?;
        let levels = mask_of(among, vars)?;
        if among.len() == vars as usize {
            return self.transform(words, vars);
        }
        self.transform_levels(bytemuck::cast_slice_mut(words), levels);
        Ok(())
    }

    /// Transforms 2^n rows of `width` values each, which are added by XOR. That gives the ANF of all of a
    /// function's output bits at once, which is all its cube sums.
    ///
    /// ```
    /// let mut sbox = [2u8, 0, 3, 1];
    /// multanf::Context::new()?.transform_values(&mut sbox, 1)?;
    /// assert_eq!(sbox, [2, 2, 1, 0]); // the outputs are x1 and 1 + x0
    /// # Ok::<(), multanf::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the number of rows is no power of two.
    pub fn transform_values<T: Value>(&self, values: &mut [T], width: usize) -> Result<()> {
        let all = (1 << vars_of(values.len(), width)?) - 1;
        self.transform_rows(bytemuck::cast_slice_mut(values), width * size_of::<T>(), all);
        Ok(())
    }

    /// Applies [`Self::transform_values`] to only the variables `among`.
    ///
    /// # Errors
    /// Also if a variable is repeated or not among the table's.
    pub fn transform_values_among<T: Value>(
        &self,
        values: &mut [T],
        width: usize,
        among: &[u32],
    ) -> Result<()> {
        let levels = mask_of(among, vars_of(values.len(), width)?)?;
        self.transform_rows(bytemuck::cast_slice_mut(values), width * size_of::<T>(), levels);
        Ok(())
    }

    /// Some levels of the transform of a power of two of bits.
    fn transform_levels(&self, bytes: &mut [u8], levels: u64) {
        let (len, least) = (bytes.len(), 1 << (self.kernel.leaf_vars() - 3));
        if len < least {
            let padded = &mut [0; LEAF][..least];
            padded[..len].copy_from_slice(bytes);
            self.transform_levels(padded, levels);
            return bytes.copy_from_slice(&padded[..len]);
        }
        assert!(len.is_power_of_two() && levels >> (len.ilog2() + 3) == 0);
        // SAFETY: the bytes are exclusive and fill a leaf, and the levels are theirs.
        unsafe {
            self.kernel.transform_levels(bytes.as_mut_ptr(), len.ilog2() + 3, levels, &self.threads)
        }
    }

    /// Some levels of the transform of a power of two of rows, of `width` bytes each.
    fn transform_rows(&self, bytes: &mut [u8], width: usize, levels: u64) {
        if width.is_power_of_two() {
            return self.transform_levels(bytes, levels << (width.ilog2() + 3));
        }
        transform_rows(bytes, width, levels, &self.threads);
    }
}
