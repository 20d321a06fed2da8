//! The coordinate polynomials and the degrees of an S-box.

use super::SboxWord;
use super::table::{Table, input_bits};
use crate::base::bits::{of_weight, used};
use crate::base::error::{Error, Result};
use crate::context::Context;
use crate::dense::DenseAnf;

/// The degrees of an S-box's components, which are the sums of its coordinates.
///
/// A component that is the zero function has no degree and is left out. There is one exactly when
/// `rank` is less than the output width. Both degrees are `None` only for the table of zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SboxDegrees {
    /// The highest degree.
    pub max_degree: Option<u32>,
    /// The lowest degree.
    pub min_degree: Option<u32>,
    /// The number of linearly independent coordinates.
    pub rank: u32,
}

/// Returns the polynomials of output bits 0 to `outputs` - 1, where entry x of `table` is S(x), x0 is the low bit
/// of x, and bit 0 is the low bit of S(x). By default the largest entry sets the width.
///
/// # Errors
/// If the length is no power of two, or an entry does not fit the width.
pub fn sbox_coordinates<T: SboxWord>(
    table: &[T],
    outputs: Option<u32>,
    context: &Context,
) -> Result<Vec<DenseAnf>> {
    let table = Table::new(table, outputs)?;
    (0..table.outputs).map(|bit| table.component(1 << bit)?.into_anf(context)).collect()
}

/// Returns the scratch words that [`sbox_degrees`] needs for a table: as many bytes as the table has.
pub fn sbox_scratch_words<T: SboxWord>(table: &[T]) -> usize {
    size_of_val(table).div_ceil(8)
}

/// Returns the highest and the lowest degree of the components, with no allocation.
///
/// The whole entries are transformed at once, which gives each monomial's coefficients as a vector
/// over the outputs. A component has degree below d when it is orthogonal to the vectors of all
/// monomials of degree d and up. So the vectors go into a basis from the highest degree down, and
/// the last one to enter it has the lowest degree.
///
/// ```
/// use multanf::{Context, analysis::sbox_degrees};
/// let present: [u8; 16] = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2];
/// let degrees = sbox_degrees(&present, &mut [0; 2], &Context::new()?)?;
/// assert_eq!((degrees.max_degree, degrees.min_degree), (Some(3), Some(2)));
/// # Ok::<(), multanf::Error>(())
/// ```
///
/// # Errors
/// If the length is no power of two, or `scratch` is shorter than [`sbox_scratch_words`].
pub fn sbox_degrees<T: SboxWord>(
    table: &[T],
    scratch: &mut [u64],
    context: &Context,
) -> Result<SboxDegrees> {
    let (vars, entry_vars, len) =
        (input_bits(table)?, 3 + size_of::<T>().ilog2(), sbox_scratch_words(table));
    let short = Error::LengthMismatch { expected: len, found: scratch.len() };
    let scratch = scratch.get_mut(..len).ok_or(short)?;
    let any = copy(bytemuck::cast_slice(table), scratch);
    let outputs = (entry_vars..6).rev().fold(any, |any, level| any >> (1 << level) | any);
    let outputs = (outputs & used(entry_vars)).count_ones();
    context.transform_values(
        &mut bytemuck::cast_slice_mut::<_, u8>(scratch)[..size_of_val(table)],
        size_of::<T>(),
    )?;
    let coefficients: &[T] = &bytemuck::cast_slice(scratch)[..table.len()];

    let (mut basis, mut degrees) =
        ([0u32; 32], SboxDegrees { max_degree: None, min_degree: None, rank: 0 });
    let mut highest = vars;
    for degree in (0..=vars).rev() {
        // A box of low degree would have most of its monomials visited for nothing.
        if degree + 2 == vars && degrees.rank == 0 {
            highest = highest_degree(scratch, entry_vars);
        }
        if degree > highest {
            continue;
        }
        for monomial in of_weight(degree, vars) {
            let vector = coefficients[monomial as usize].into();
            if vector == 0 {
                continue;
            }
            let rest = basis[..degrees.rank as usize]
                .iter()
                .fold(vector, |rest, &known| rest.min(rest ^ known));
            if rest != 0 {
                basis[degrees.rank as usize] = rest;
                degrees = SboxDegrees {
                    max_degree: degrees.max_degree.or(Some(degree)),
                    min_degree: Some(degree),
                    rank: degrees.rank + 1,
                };
                if degrees.rank == outputs {
                    return Ok(degrees);
                }
            }
        }
    }
    Ok(degrees)
}

/// Copies a power of two of bytes to as many words as they need, and gives the OR of those.
fn copy(bytes: &[u8], words: &mut [u64]) -> u64 {
    let (whole, rest) = bytes.as_chunks();
    words[0] = rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
    let first = words[0];
    vectorised!({
        words.iter_mut().zip(whole).fold(first, |any, (word, &bytes)| {
            *word = u64::from_le_bytes(bytes);
            any | *word
        })
    })
}

/// The highest weight of a non-zero entry's index, or 0.
fn highest_degree(words: &[u64], entry_vars: u32) -> u32 {
    vectorised!({
        let mut by_weight = [0; u64::BITS as usize];
        for (i, word) in words.iter().enumerate().filter(|(_, word)| **word != 0) {
            by_weight[i.count_ones() as usize % 64] |= word;
        }
        let within = |word: u64| {
            (0..64u32 >> entry_vars)
                .filter(move |lane| word >> (lane << entry_vars) & used(entry_vars) != 0)
                .map(u32::count_ones)
                .max()
        };
        let weights = (0..=words.len().ilog2()).filter(|&weight| by_weight[weight as usize] != 0);
        weights
            .filter_map(|weight| Some(weight + within(by_weight[weight as usize])?))
            .max()
            .unwrap_or(0)
    })
}
