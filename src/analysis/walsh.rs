//! The Walsh transform, in exact integers.

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::dense::TruthTable;
use std::ops::{Add, Sub};

/// A value of the spectrum is at most 2^n in size, and must fit an `i32`.
const MAX_VARS: u32 = 30;
/// The first levels are done on 16-bit values, in blocks that fit the L1 cache.
const NARROW_VARS: u32 = 13;

/// The spectrum of each function of three variables.
static BYTE_SPECTRA: [[i16; 8]; 256] = {
    let (mut spectra, mut at) = ([[0; 8]; 256], 0usize);
    while at < 256 * 64 {
        let (byte, mask, x) = (at / 64, at / 8 % 8, at % 8);
        spectra[byte][mask] += 1 - 2 * (((byte >> x) as u32 ^ (mask & x).count_ones()) & 1) as i16;
        at += 1;
    }
    spectra
};

/// Two levels, between the quarters of `block`.
#[inline(always)]
fn radix4<T: Copy + Add<Output = T> + Sub<Output = T>>(block: &mut [T]) {
    let quarter = block.len() / 4;
    let (front, back) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (front.split_at_mut(quarter), back.split_at_mut(quarter));
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        let (w, x, y, z) = (*a + *b, *a - *b, *c + *d, *c - *d);
        (*a, *b, *c, *d) = (w + y, x + z, w - y, x - z);
    }
}

/// One level, between the halves of `block`.
#[inline(always)]
fn radix2<T: Copy + Add<Output = T> + Sub<Output = T>>(block: &mut [T]) {
    let (a, b) = block.split_at_mut(block.len() / 2);
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) = (*a + *b, *a - *b);
    }
}

/// The spectrum of 2^`NARROW_VARS` values or fewer, but at least eight.
fn narrow_block(bytes: &[u8], narrow: &mut [i16], out: &mut Vec<i32>) {
    vectorised!({
        for (spectrum, &byte) in narrow.as_chunks_mut().0.iter_mut().zip(bytes) {
            *spectrum = BYTE_SPECTRA[usize::from(byte)];
        }
        // Constant lengths let the short levels be unrolled.
        for block in narrow.as_chunks_mut::<32>().0 {
            radix4(block);
        }
        for block in narrow.as_chunks_mut::<128>().0 {
            radix4(block);
        }
        for block in narrow.as_chunks_mut::<512>().0 {
            radix4(block);
        }
        for block in narrow.as_chunks_mut::<2048>().0 {
            radix4(block);
        }
        for block in narrow.as_chunks_mut::<8192>().0 {
            radix4(block);
        }
        if narrow.len().ilog2().is_multiple_of(2) {
            radix2(narrow);
        }
        out.extend(narrow.iter().map(|&value| i32::from(value)));
    })
}

/// Appends the spectrum of `bytes`, depth first.
fn append_spectrum(bytes: &[u8], narrow: &mut [i16], out: &mut Vec<i32>) {
    let (start, blocks) = (out.len(), 8 * bytes.len() / narrow.len());
    if blocks == 1 {
        return narrow_block(bytes, narrow, out);
    }
    let parts = blocks.min(4);
    bytes.chunks(bytes.len() / parts).for_each(|part| append_spectrum(part, narrow, out));
    let block = &mut out[start..];
    vectorised!({ if parts == 4 { radix4(block) } else { radix2(block) } });
}

/// The Walsh spectrum: entry a is the sum over x of (-1)^(f(x) + a·x).
///
/// # Errors
/// Above 30 variables, or if 2^n values do not fit in memory.
pub fn walsh_spectrum(table: &TruthTable) -> Result<Vec<i32>> {
    let vars = table.vars();
    if vars > MAX_VARS {
        return Err(Error::TooManyVariables { vars, most: MAX_VARS });
    }
    if vars < 3 {
        // Each idle variable doubles the values.
        return Ok(walsh_spectrum(&table.extended(3)?)?[..1 << vars]
            .iter()
            .map(|value| value >> (3 - vars))
            .collect());
    }
    let mut spectrum = memory::with_capacity(1 << vars)?;
    let mut narrow = crate::base::buffer::Buffer::zeroed(1 << (vars.min(NARROW_VARS) - 2))?;
    append_spectrum(table.as_bytes(), bytemuck::cast_slice_mut(&mut narrow), &mut spectrum);
    Ok(spectrum)
}

/// The distance to the nearest affine function.
///
/// # Errors
/// As for [`walsh_spectrum`].
pub fn nonlinearity(table: &TruthTable) -> Result<u64> {
    let spectrum = walsh_spectrum(table)?;
    let largest = vectorised!({
        spectrum.iter().fold(0, |largest, value| value.unsigned_abs().max(largest))
    });
    Ok(((1 << table.vars()) - u64::from(largest)) / 2)
}
