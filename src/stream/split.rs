//! The split on the top variables, wherever the blocks are kept.
//!
//! Cut 2^n bits into blocks by their top variables. The transform's levels for those variables add whole
//! blocks to each other, and its other levels stay within a block. So after the top levels, block i of a
//! product is the ordinary product of the factors' blocks i.

use crate::base::error::Result;
use crate::context::Context;
use crate::kernel::flat;

/// Work on one block.
pub type OnBlock<'a> = &'a dyn Fn(&mut [u64]) -> Result<()>;
/// Work on a block of the result and one that it may spoil.
pub type OnPair<'a> = &'a dyn Fn(&mut [u64], &mut [u64]) -> Result<()>;

/// Operands that are cut into blocks alike. Operand 0 becomes the result.
pub trait Storage {
    /// For each top variable, adds each block without it to the block with it.
    fn top_levels(&mut self, operand: usize) -> Result<()>;
    /// Calls `work` on each block of operand 0.
    fn each_block(&mut self, work: OnBlock) -> Result<()>;
    /// Calls `work` on each block of operand 0, with the same block of each other operand in turn.
    fn each_pair(&mut self, work: OnPair) -> Result<()>;
}

/// Multiplies operand 0 by the others, which hold no useful value afterwards.
pub fn multiply(storage: &mut dyn Storage, factors: usize, context: &Context) -> Result<()> {
    (0..factors).try_for_each(|factor| storage.top_levels(factor))?;
    storage.each_pair(&|a, b| context.mul_consuming(a, b))?;
    storage.top_levels(0)
}

/// Applies the ANF transform to operand 0.
pub fn transform(storage: &mut dyn Storage, context: &Context) -> Result<()> {
    storage.each_block(&|block| context.transform_consuming(block, block.len().ilog2() + 6))?;
    storage.top_levels(0)
}

/// Clears the terms above a degree in block `index` of a polynomial.
pub fn truncate(block: &mut [u64], index: u64, max_degree: u32) {
    match max_degree.checked_sub(index.count_ones()) {
        Some(degree) => flat::keep_degrees(block, 0..=degree),
        None => block.fill(0),
    }
}

/// The top levels of `words`, down to those between rows of `width` words.
pub(super) fn levels_between_rows(words: &mut [u64], width: usize) {
    /// The rows of a tile, which stays in the L2 cache while all its levels are done.
    const ROWS: usize = 16;
    const COLUMNS: usize = 512;
    let stride = width.max(words.len() / ROWS);
    let (rows, columns) = (words.len() / stride, COLUMNS.min(stride));
    for column in (0..stride).step_by(columns) {
        for apart in (0..rows.ilog2()).map(|level| 1 << level) {
            for row in (0..rows).filter(|row| row & apart != 0) {
                let (without, with) = words.split_at_mut(row * stride + column);
                flat::xor(&mut with[..columns], &without[(row - apart) * stride + column..]);
            }
        }
    }
    if stride > width {
        words.chunks_exact_mut(stride).for_each(|rows| levels_between_rows(rows, width));
    }
}

#[cfg(test)]
mod tests {
    use super::levels_between_rows;

    #[test]
    fn each_row_becomes_the_sum_of_the_rows_below_it() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (rows, width) in [(1, 4), (2, 1), (16, 1024), (32, 2), (512, 1)] {
            let before = Vec::from_iter((0..rows * width).map(|_| rng.u64(..)));
            let mut after = before.clone();
            levels_between_rows(&mut after, width);
            for (at, &word) in after.iter().enumerate() {
                let below = (0..rows).filter(|row| row & (at / width) == *row);
                assert_eq!(word, below.fold(0, |sum, row| sum ^ before[row * width + at % width]));
            }
        }
    }
}
