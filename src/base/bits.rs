//! Addressing 2^n bits in a slice of words.

use crate::base::error::{Error, Result};

/// The most variables whose bits can be addressed: 2^48 bits are 32 TiB.
pub(crate) const MAX_VARS: u32 = if usize::BITS >= 64 { 48 } else { 31 };

/// `VARIABLE[i]` is the truth table of x_i within a word: the bits that level i changes.
pub(crate) const VARIABLE: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

/// `OF_WEIGHT[k]` marks the positions in a word whose index has k bits set.
pub(crate) const OF_WEIGHT: [u64; 7] = {
    let (mut masks, mut i) = ([0; 7], 0u32);
    while i < 64 {
        masks[i.count_ones() as usize] |= 1 << i;
        i += 1;
    }
    masks
};

/// The words in a function of `vars` variables.
#[inline]
pub(crate) fn word_count(vars: u32) -> Result<usize> {
    if vars > MAX_VARS {
        return Err(Error::TooManyVariables { vars, most: MAX_VARS });
    }
    Ok(1 << vars.saturating_sub(6))
}

/// The bits of a word that a function of `vars` variables uses.
#[inline]
pub(crate) fn used(vars: u32) -> u64 {
    u64::MAX >> (64 - (1 << vars.min(6)))
}

/// Returns the number of variables whose coefficients fill `words`. Fails unless their number is a power of two.
#[inline]
pub fn vars_of(words: &[u64]) -> Result<u32> {
    if words.len().is_power_of_two() {
        Ok(words.len().trailing_zeros() + 6)
    } else {
        Err(Error::NotPowerOfTwo(words.len()))
    }
}

/// Checks that `words` is a function of `vars` variables.
#[inline]
pub(crate) fn check(words: &[u64], vars: u32) -> Result<()> {
    let expected = word_count(vars)?;
    if words.len() != expected {
        return Err(Error::LengthMismatch { expected, found: words.len() });
    }
    if vars < 6 && words[0] & !used(vars) != 0 {
        return Err(Error::StrayBits { vars });
    }
    Ok(())
}

/// Checks that a monomial or point has no variable beyond the first `vars`.
pub(crate) fn check_monomial(monomial: u64, vars: u32) -> Result<()> {
    match monomial.checked_ilog2() {
        Some(variable) if variable >= vars => Err(Error::VariableOutOfRange { variable, vars }),
        _ => Ok(()),
    }
}

/// The positions of a word's set bits, from the lowest.
#[inline]
pub(crate) fn ones_of(mut word: u64) -> impl Iterator<Item = u32> + Clone {
    std::iter::from_fn(move || {
        let at = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(at)
    })
}

/// The positions of the set bits, from the lowest.
pub(crate) fn ones(words: &[u64]) -> impl Iterator<Item = u64> + Clone {
    (0u64..).zip(words).flat_map(|(i, &word)| ones_of(word).map(move |at| i << 6 | u64::from(at)))
}

/// The numbers below 2^`vars` with `weight` bits set, by Gosper's rule. Both are below 63.
#[inline]
pub(crate) fn of_weight(weight: u32, vars: u32) -> impl Iterator<Item = u64> {
    let next = |&x: &u64| {
        let carried = x + (x & x.wrapping_neg());
        (x != 0).then(|| carried | (x ^ carried) >> 2 >> x.trailing_zeros())
    };
    std::iter::successors(Some((1 << weight) - 1), next).take_while(move |x| x >> vars == 0)
}

#[inline]
pub(crate) fn get(words: &[u64], at: u64) -> bool {
    words[(at >> 6) as usize] >> (at & 63) & 1 == 1
}

#[inline]
pub(crate) fn flip(words: &mut [u64], at: u64) {
    words[(at >> 6) as usize] ^= 1 << (at & 63);
}

/// The lowest bits of eight bytes as one byte, with the first byte's in bit 0.
#[inline]
pub(crate) fn pack_bytes(bytes: [u8; 8]) -> u8 {
    // The product adds bit 0 of each byte into the top byte.
    ((u64::from_le_bytes(bytes) & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56)
        as u8
}

/// Adds a range of the bits of `from` to those of `to` from bit `at` on.
pub(crate) fn add_range(
    to: &mut [u64],
    mut at: usize,
    from: &[u64],
    range: std::ops::Range<usize>,
) {
    let mut start = range.start;
    while start < range.end {
        let len = (range.end - start).min(64 - at % 64).min(64 - start % 64);
        to[at / 64] ^= (from[start / 64] >> (start % 64) & u64::MAX >> (64 - len)) << (at % 64);
        (start, at) = (start + len, at + len);
    }
}

/// The lowest ones of a mask, up to a count.
#[inline]
pub(crate) fn lowest(mask: u64, count: u32) -> u64 {
    mask - (0..count).fold(mask, |rest, _| rest & rest.wrapping_sub(1))
}

/// The highest ones of a mask, up to a count.
#[inline]
pub(crate) fn highest(mask: u64, count: u32) -> u64 {
    mask - (0..count).fold(mask, |rest, _| rest & !(1 << (rest | 1).ilog2()))
}
