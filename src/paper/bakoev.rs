//! The two transforms of Bakoev, "Fast Bitwise Implementation of the Algebraic Normal Form Transform".

use crate::base::bits::VARIABLE;
use crate::base::error::{Error, Result};
use std::ops::BitXorAssign;

/// Each block is added to the next, for block sizes 1, 2, 4 and so on.
fn add_blocks<T: Copy + BitXorAssign>(f: &mut [T]) {
    for step in 0..f.len().ilog2() {
        for pair in f.chunks_exact_mut(2 << step) {
            let (source, target) = pair.split_at_mut(1 << step);
            target.iter_mut().zip(source).for_each(|(target, source)| *target ^= *source);
        }
    }
}

/// Applies Bakoev's Algorithm 1, the ANF transform with one value in each byte.
///
/// # Errors
/// If the length is no power of two.
pub fn bytewise_transform(f: &mut [u8]) -> Result<()> {
    if !f.len().is_power_of_two() {
        return Err(Error::NotPowerOfTwo(f.len()));
    }
    add_blocks(f);
    Ok(())
}

/// Applies Bakoev's Listing 1, the ANF transform of 6 or more variables with 64 values in each word.
///
/// This keeps his bit order, in which f(0) is the *top* bit of the first word. Apply
/// [`u64::reverse_bits`] to each word to convert to and from the order of the rest of this crate.
///
/// # Errors
/// If the length is no power of two.
pub fn bitwise_transform(f: &mut [u64]) -> Result<()> {
    crate::base::bits::vars_of(f)?;
    for word in f.iter_mut() {
        *word = (0..6).fold(*word, |word, step| word ^ (word & VARIABLE[step]) >> (1 << step));
    }
    add_blocks(f);
    Ok(())
}
