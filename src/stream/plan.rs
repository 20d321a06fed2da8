//! How a file is cut up to go through a buffer.

use crate::base::bits;
use crate::base::error::{Error, Result};
use std::ops::Range;

/// No read or write is shorter than a page, unless the whole file is. Another pass costs less.
const PAGE_WORDS: u64 = 512;
/// A level needs two rows at once.
pub(super) const LEAST_MEMORY: usize = 2 * 8 * PAGE_WORDS as usize;

/// One pass over a file, by tiles. A tile is a row of `width` words from each of the blocks whose
/// numbers differ only in `levels`, which are bits of a word's index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Pass {
    levels: Range<u32>,
    pub(super) width: usize,
}

impl Pass {
    pub(super) fn tile_words(&self) -> usize {
        self.width << self.levels.len()
    }

    /// The first word of each tile.
    pub(super) fn tiles(&self, words: u64) -> impl Iterator<Item = u64> + use<> {
        let (Range { start, end }, width) = (self.levels.clone(), self.width as u64);
        let columns = (1 << start) / width;
        (0..words >> end).flat_map(move |high| (0..columns).map(move |i| (high << end) + i * width))
    }

    /// The first word of each row of a tile.
    pub(super) fn rows(&self, tile: u64) -> impl Iterator<Item = u64> + use<> {
        let apart = 1 << self.levels.start;
        (0..1 << self.levels.len()).map(move |row| tile + row * apart)
    }
}

/// The passes over files of one size.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) bytes: u64,
    pub(super) buffer_words: usize,
    /// The pass whose tiles are single blocks.
    pub(super) blocks: Pass,
    /// The passes that do the top levels once.
    pub(super) top: Vec<Pass>,
}

impl Plan {
    /// For files of `bytes` bytes, a power of two, of which `held` blocks must be in `memory` at once.
    pub(super) fn new(bytes: u64, held: u64, memory: usize) -> Result<Self> {
        let vars = bytes.ilog2() + 3;
        if vars > bits::MAX_VARS {
            return Err(Error::TooManyVariables { vars, most: bits::MAX_VARS });
        }
        if memory < LEAST_MEMORY {
            return Err(Error::Invalid(format!(
                "streaming needs at least {LEAST_MEMORY} bytes of memory, and {memory} are allowed"
            )));
        }
        let words = bytes.div_ceil(8);
        let buffer = (held * words).min(1 << (memory / 8).ilog2());
        let (low, all) = ((buffer / held).ilog2(), words.ilog2());
        let most_levels = (buffer / PAGE_WORDS).max(2).ilog2();
        let count = (all - low).div_ceil(most_levels);
        let top = (0..count).map(|i| {
            let levels = low + (all - low) * i / count..low + (all - low) * (i + 1) / count;
            Pass { width: (buffer >> levels.len()) as usize, levels }
        });
        Ok(Self {
            bytes,
            buffer_words: buffer as usize,
            blocks: Pass { levels: low..low, width: 1 << low },
            top: top.collect(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_pass_does_the_top_levels_of_a_product_up_to_the_documented_sizes() {
        for (memory, most_vars) in [(32 << 20, 40), (256 << 20, 46), (300 << 20, 46)] {
            for vars in 33..=48 {
                let plan = Plan::new(1 << (vars - 3), 2, memory).unwrap();
                assert_eq!(plan.top.len(), if vars <= most_vars { 1 } else { 2 }, "n={vars}");
                assert!(8 * plan.buffer_words <= memory);
                assert!(plan.top.iter().all(|pass| pass.width >= 512));
            }
        }
        assert_eq!(Plan::new(1 << 20, 2, 2 << 20).unwrap().top, []);
    }
}
