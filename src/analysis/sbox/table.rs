//! A table whose length and entries have been checked.

use crate::base::error::{Error, Result};
use crate::dense::TruthTable;
use crate::kernel::spectra::small_box;

mod sealed {
    pub trait Sealed: bytemuck::Pod + Into<u32> + Sync {}
}

/// The types that an S-box's entries may have: `u8`, `u16` and `u32`.
pub trait SboxWord: sealed::Sealed {}

macro_rules! sbox_words {
    ($($word:ty),*) => {$(
        impl sealed::Sealed for $word {}
        impl SboxWord for $word {}
    )*};
}
sbox_words!(u8, u16, u32);

pub(super) fn input_bits<T>(table: &[T]) -> Result<u32> {
    if table.len().is_power_of_two() {
        Ok(table.len().ilog2())
    } else {
        Err(Error::NotPowerOfTwo(table.len()))
    }
}

/// 2^`inputs` entries, each below 2^`outputs`.
#[derive(Clone, Copy)]
pub(super) struct Table<'a, T> {
    pub(super) entries: &'a [T],
    pub(super) inputs: u32,
    pub(super) outputs: u32,
}

impl<'a, T: SboxWord> Table<'a, T> {
    /// Checks a table. If `outputs` is `None`, the largest entry sets the number of output bits.
    pub(super) fn new(entries: &'a [T], outputs: Option<u32>) -> Result<Self> {
        let inputs = input_bits(entries)?;
        let largest =
            vectorised!({ entries.iter().fold(0, |most, &entry| entry.into().max(most)) });
        let needed = u32::BITS - largest.leading_zeros();
        let outputs = outputs.unwrap_or(needed.max(1));
        if !(needed..=u32::BITS).contains(&outputs) {
            return Err(Error::Invalid(format!(
                "the largest entry is {largest}, so the output has {needed} to 32 bits, not {outputs}"
            )));
        }
        Ok(Self { entries, inputs, outputs })
    }

    /// The entries as bytes, if [`small_box`] takes them.
    pub(super) fn small<'b>(&self, room: &'b mut [u8; 256]) -> Option<&'b [u8]> {
        if self.outputs > u8::BITS || !small_box::LENGTHS.contains(&self.entries.len()) {
            return None;
        }
        room.iter_mut().zip(self.entries).for_each(|(byte, &entry)| *byte = entry.into() as u8);
        Some(&room[..self.entries.len()])
    }

    /// Calls `visit` with S(x) and S(x + `a`), for one x of each such pair. `a` is not 0.
    #[inline(always)]
    pub(super) fn each_pair(&self, a: usize, mut visit: impl FnMut(u32, u32)) {
        let half = 1 << a.ilog2();
        for block in self.entries.chunks_exact(2 * half) {
            let (low, high) = block.split_at(half);
            for (x, &entry) in low.iter().enumerate() {
                visit(entry.into(), high[(x ^ a) & (half - 1)].into());
            }
        }
    }

    /// Writes the values of `mask`·S(x).
    pub(super) fn slice(&self, mask: u32, words: &mut [u64]) {
        vectorised!({
            for (word, entries) in words.iter_mut().zip(self.entries.chunks(64)) {
                let values = entries.iter().map(|&entry| (entry.into() & mask).count_ones() & 1);
                *word = values.zip(0..).fold(0, |word, (value, at)| word | u64::from(value) << at);
            }
        })
    }

    pub(super) fn component(&self, mask: u32) -> Result<TruthTable> {
        let mut table = TruthTable::zero(self.inputs)?;
        table.update_words(|words| self.slice(mask, words));
        Ok(table)
    }
}
