//! The transform of tables of values, and the transform among chosen variables.
#![allow(unsafe_code)]

use super::Context;
use crate::base::bits;
use crate::base::error::{Error, Result};
use std::sync::{Mutex, PoisonError};

/// The bytes in the largest leaf of any kernel.
const LEAF: usize = 512;
/// Rows of odd widths go level by level within so many bytes, and are shared between threads above the second number.
const IN_CACHE: usize = 16 << 10;
const THREADED_FROM: usize = 2 << 20;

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

/// The variables of a table of so many values, in rows of a width.
fn vars_of(values: usize, width: usize) -> Result<u32> {
    let rows =
        values.checked_div(width).filter(|rows| rows.is_power_of_two() && rows * width == values);
    rows.map(usize::ilog2).ok_or_else(|| match width {
        1 => Error::Invalid(format!("a table has a power of two of values, not {values}")),
        _ => Error::Invalid(format!("{values} values are not a power of two of rows of {width}")),
    })
}

#[inline(always)]
fn add(to: &mut [u8], from: &[u8]) {
    let ((words, bytes), (other_words, other_bytes)) =
        (to.as_chunks_mut::<8>(), from.as_chunks::<8>());
    words
        .iter_mut()
        .zip(other_words)
        .for_each(|(a, b)| *a = (u64::from_ne_bytes(*a) ^ u64::from_ne_bytes(*b)).to_ne_bytes());
    bytes.iter_mut().zip(other_bytes).for_each(|(a, b)| *a ^= b);
}

/// # Tables of values, and chosen variables
///
/// These work in place, at any alignment, and allocate nothing. After an error nothing has been written.
impl Context {
    /// [`Self::transform`] over only some of the variables. Entry (u, x) of a truth table, with u in the chosen ones, becomes
    /// the value at x of the polynomial that multiplies the monomial u: every superpoly's table at once.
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

    /// The transform of 2^n rows of `width` values each, which are added by XOR. It gives the ANF of all of a function's output
    /// bits at once, which is all its cube sums.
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

    /// [`Self::transform_values`] over only some of the variables.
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
        if bytes.len() < THREADED_FROM || self.threads.count() == 1 || bytes.len() < 16 * width {
            return by_runs(bytes, width, levels);
        }
        // The threads take a sixteenth of the rows each, and then a sixteenth of the columns of all those parts.
        let each = bytes.len() / 16;
        let (low, mut parts) = ((each / width).ilog2(), bytes.chunks_mut(each));
        let parts = [(); 16].map(|()| Mutex::new(parts.next().unwrap_or_default()));
        self.threads.phases(&[16], &|_, task| {
            by_runs(
                &mut parts[task].lock().unwrap_or_else(PoisonError::into_inner),
                width,
                levels % (1 << low),
            );
        });
        let mut pieces = parts.map(|part| {
            part.into_inner().unwrap_or_else(PoisonError::into_inner).chunks_mut(each.div_ceil(16))
        });
        let columns = [(); 16]
            .map(|()| Mutex::new(pieces.each_mut().map(|part| part.next().unwrap_or_default())));
        self.threads.phases(&[16], &|_, task| {
            let column = &mut *columns[task].lock().unwrap_or_else(PoisonError::into_inner);
            for level in bits::ones_of(levels >> low) {
                for block in column.chunks_mut(2 << level) {
                    let (from, to) = block.split_at_mut(1 << level);
                    vectorised!({ to.iter_mut().zip(from).for_each(|(to, from)| add(to, from)) });
                }
            }
        });
    }
}

/// Level i adds runs of 2^i rows, depth first until they are in the cache.
fn by_runs(bytes: &mut [u8], width: usize, mut levels: u64) {
    if bytes.len() > IN_CACHE.max(width) {
        let below = (bytes.len() / width / 2 - 1) as u64;
        bytes.chunks_mut(bytes.len() / 2).for_each(|half| by_runs(half, width, levels & below));
        levels &= !below;
    }
    vectorised!({
        for run in bits::ones_of(levels).map(|level| width << level) {
            for pair in bytes.chunks_exact_mut(2 * run) {
                let (from, to) = pair.split_at_mut(run);
                add(to, from);
            }
        }
    });
}
