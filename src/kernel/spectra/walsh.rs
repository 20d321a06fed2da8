//! The order of the Walsh transform's [passes](super::hadamard).
//!
//! After k levels a value is even and at most 2^k in size, so its half fits 8 bits for 7 levels and 16
//! bits for 15. Levels commute, and here the top ones come first: they need the whole function, which
//! is then still narrow. By the time that the values take 32 bits, a block of them fits a cache.

use super::hadamard::{self, GROUP, LEVELS, LOOKUP_LEVELS, ROWS, spread_len};
use crate::base::cancel::Cancel;
use crate::base::error::Result;
use crate::kernel::Kernel;
use bytemuck::cast_slice_mut;

/// The levels after which halves still fit 16 bits.
const SHORT_LEVELS: u32 = 15;
/// The levels of the lookups, the first pass and the pass that widens to 16 bits.
const EARLY_LEVELS: u32 = LOOKUP_LEVELS + 2 * LEVELS;
/// Fewer values have too few levels for those passes and the last, and begin at 16 bits.
const NARROW_FROM: usize = 1 << (EARLY_LEVELS + LEVELS);

/// A stretch of the halved spectrum that lacks only its last pass.
enum Block<'a> {
    Short(&'a [i16]),
    Wide(&'a [i32]),
}

/// How a transform is cut up.
struct Cuts {
    /// The levels in place on 16 bits.
    short_levels: u32,
    /// Those on 32 bits, unless the last pass can follow at once.
    wide_levels: Option<u32>,
    /// The values that are widened at once, to 16 bits and to 32.
    slice_len: usize,
    block_len: usize,
}

impl Cuts {
    #[inline]
    fn new(len: usize) -> Option<Self> {
        let between = (len >= NARROW_FROM).then(|| len.ilog2() - EARLY_LEVELS - LEVELS)?;
        let most = SHORT_LEVELS - EARLY_LEVELS;
        let short_levels = if between <= most { between } else { most.min(between - LEVELS) };
        let wide_levels = (between > most).then(|| between - LEVELS - short_levels);
        let slice_len = len / ROWS;
        Some(Self {
            short_levels,
            wide_levels,
            slice_len,
            block_len: (slice_len / ROWS) >> short_levels,
        })
    }

    /// The words for the values of 16 bits, and for those of 32.
    fn words(&self) -> [usize; 2] {
        let wide = self.wide_levels.map_or(0, |_| spread_len::<i32>(self.block_len));
        [spread_len::<i16>(self.slice_len) / 4, wide / 2]
    }
}

/// The words for the values of 8 bits.
fn narrow_words(len: usize) -> usize {
    Cuts::new(len).map_or(0, |_| spread_len::<i8>(len) / 8)
}

/// Returns the length of the scratch that [`Kernel::walsh_spectrum`] needs for `len` values.
pub(crate) fn spectrum_scratch(len: usize) -> usize {
    Cuts::new(len).map_or(len / 4, |cuts| cuts.words().iter().sum())
}

/// The scratch for [`Kernel::linearity`], which is no less.
pub(crate) fn linearity_scratch(len: usize) -> usize {
    narrow_words(len) + spectrum_scratch(len)
}

/// A table has a power of two of bits, and at least a [`GROUP`].
impl Kernel {
    /// Replaces the content of `spectrum`, which has room for a value for each bit.
    pub(crate) fn walsh_spectrum(
        &self,
        table: &[u8],
        spectrum: &mut Vec<i32>,
        scratch: &mut [u64],
        cancel: &Cancel,
    ) -> Result<()> {
        let len = 8 * table.len();
        assert!(len <= spectrum.capacity());
        spectrum.clear();
        // SAFETY: the values of 8 bits take the last quarter of the spectrum, and a little more. Eighth i of the spectrum
        // is appended after eighth i of them was read, and ends before the next of them begins.
        unsafe {
            let narrow = spectrum.as_mut_ptr().add(len - 2 * narrow_words(len)).cast();
            self.each_block(table, narrow, scratch, cancel, &mut |block| match block {
                Block::Short(block) => self.last_pass(block, spectrum),
                Block::Wide(block) => self.last_pass(block, spectrum),
            })
        }
    }

    /// The largest size of a value in the spectrum.
    pub(crate) fn linearity(
        &self,
        table: &[u8],
        scratch: &mut [u64],
        cancel: &Cancel,
    ) -> Result<u32> {
        let (narrow, scratch) = scratch.split_at_mut(narrow_words(8 * table.len()));
        let mut largest = 0;
        let mut finish = |block: Block| {
            largest = largest.max(match block {
                Block::Short(block) => self.largest_of_last_pass(block),
                Block::Wide(block) => self.largest_of_last_pass(block),
            });
        };
        // SAFETY: `narrow` is long enough, and nothing else uses it.
        unsafe {
            self.each_block(table, narrow.as_mut_ptr().cast(), scratch, cancel, &mut finish)
        }?;
        Ok(largest)
    }

    /// Hands the blocks to `finish` in order.
    ///
    /// # Safety
    /// `narrow` must be valid for [`narrow_words`]. Each eighth of it must be left alone until the first of its blocks is handed over.
    unsafe fn each_block(
        &self,
        table: &[u8],
        narrow: *mut i8,
        scratch: &mut [u64],
        cancel: &Cancel,
        finish: &mut dyn FnMut(Block),
    ) -> Result<()> {
        let len = 8 * table.len();
        assert!(len.is_power_of_two() && len >= GROUP);
        let Some(cuts) = Cuts::new(len) else {
            let shorts = &mut cast_slice_mut(scratch)[..len];
            hadamard::look_up(table, shorts);
            self.top_levels::<i16>(shorts, len, (len / GROUP).ilog2());
            finish(Block::Short(shorts));
            return Ok(());
        };
        let [shorts, wide] = cuts.words();
        let (shorts, wide) = scratch[..shorts + wide].split_at_mut(shorts);
        let (shorts, wide) = (cast_slice_mut(shorts), cast_slice_mut(wide));
        hadamard::first_pass(table, narrow, cancel)?;
        for slice in (0..ROWS).map(|i| narrow.add(i * spread_len::<i8>(len) / ROWS)) {
            self.widening_pass::<i16>(std::slice::from_raw_parts(slice, cuts.slice_len), shorts);
            for row in hadamard::stretches(shorts, cuts.slice_len) {
                self.top_levels::<i16>(row, cuts.slice_len / ROWS, cuts.short_levels);
                let Some(wide_levels) = cuts.wide_levels else {
                    finish(Block::Short(row));
                    continue;
                };
                for block in row.chunks_exact(cuts.block_len) {
                    cancel.check()?;
                    self.widening_pass::<i32>(block, wide);
                    for stretch in hadamard::stretches(wide, cuts.block_len) {
                        self.top_levels(stretch, cuts.block_len / ROWS, wide_levels);
                        finish(Block::Wide(stretch));
                    }
                }
            }
        }
        Ok(())
    }
}
