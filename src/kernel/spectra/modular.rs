//! Autocorrelation, as a Walsh transform of squares modulo the prime 2^31 - 1.
//!
//! The squares of a spectrum take 2n bits, and the results only n. Residues stay within the spectrum's
//! own 32 bits, so the work is in place, and to divide one by 2^n is to rotate it.

use crate::base::cancel::Cancel;
use crate::base::error::Result;

const BITS: u32 = 31;
/// A residue is below this.
pub(crate) const PRIME: u32 = (1 << BITS) - 1;
/// The values that stay in the L1 cache for all of their levels.
const BLOCK: usize = 1 << 12;

/// The residue of a number below twice the prime.
#[inline(always)]
fn reduced(value: u32) -> u32 {
    value.min(value.wrapping_sub(PRIME))
}

#[inline(always)]
fn butterfly(a: u32, b: u32) -> (u32, u32) {
    let difference = a.wrapping_sub(b);
    (reduced(a + b), difference.min(difference.wrapping_add(PRIME)))
}

/// The top level of each block of 2·`half` values.
#[inline(always)]
fn level(values: &mut [u32], half: usize) {
    for block in values.chunks_exact_mut(2 * half) {
        let (low, high) = block.split_at_mut(half);
        low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = butterfly(*a, *b));
    }
}

/// The Walsh transform of a power of two of residues.
pub(crate) fn transform(values: &mut [u32], cancel: &Cancel) -> Result<()> {
    let len = values.len();
    if len > BLOCK {
        cancel.check()?;
        let whole = &mut *values;
        vectorised!({ level(whole, len / 2) });
        return values.chunks_mut(len / 2).try_for_each(|half| transform(half, cancel));
    }
    vectorised!({
        // Short rows are vectorised only where their length is a constant.
        unroll!(half in [1, 2, 4, 8, 16] if true => { level(values, half); });
        for above in 5..len.ilog2() {
            level(values, 1 << above);
        }
    });
    Ok(())
}

/// Turns the residues of a spectrum, or of its absolute values, into those of the autocorrelation.
pub(crate) fn correlate(values: &mut [u32], cancel: &Cancel) -> Result<()> {
    let (vars, squares) = (values.len().ilog2(), &mut *values);
    vectorised!({
        for value in squares {
            let square = u64::from(*value) * u64::from(*value);
            let square = reduced((square >> BITS) as u32 + (square as u32 & PRIME));
            *value = (square >> vars | square << (BITS - vars)) & PRIME;
        }
    });
    transform(values, cancel)
}
