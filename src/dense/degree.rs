//! The degree of a function from its truth table.

use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::context::Context;
use crate::dense::TruthTable;
use crate::kernel::flat;

/// Tables of more variables go block by block, since fresh pages for a copy would cost as much as
/// its transform.
const WHOLE_VARS: u32 = 27;
/// Each block sums those below it, which for more than this many levels costs more than it saves.
const BLOCK_LEVELS: u32 = 2;

#[repr(align(64))]
struct Small<const WORDS: usize>([u64; WORDS]);

impl TruthTable {
    /// Returns the degree of its polynomial. The zero function has none. Fails if memory runs out.
    pub fn degree(&self, context: &Context) -> Result<Option<u32>> {
        let (words, vars) = (self.words(), self.vars());
        let whole = |scratch: &mut [u64]| {
            context.transform_into(scratch, words, vars).map(|()| flat::degree(scratch))
        };
        match vars {
            ..=9 => whole(&mut Small([0; 8]).0[..words.len()]),
            10..=12 => whole(&mut Small([0; 64]).0[..words.len()]),
            13..=WHOLE_VARS => Buffer::with_scratch(words.len(), whole)?,
            _ => by_blocks(words, vars, (vars - WHOLE_VARS).min(BLOCK_LEVELS), context),
        }
    }
}

/// Makes the polynomial one block at a time, for those blocks that could raise the degree.
fn by_blocks(words: &[u64], vars: u32, levels: u32, context: &Context) -> Result<Option<u32>> {
    const PIECE: usize = 512;
    let len = words.len() >> levels;
    Buffer::with_scratch(len, |scratch| {
        let mut best = None;
        for block in (0..1usize << levels).rev() {
            if Some(block.count_ones() + vars - levels) <= best {
                continue;
            }
            if block == 0 {
                context.transform_into(scratch, &words[..len], vars - levels)?;
            } else {
                for (at, piece) in (0..).step_by(PIECE).zip(scratch.chunks_mut(PIECE)) {
                    piece.copy_from_slice(&words[at..][..piece.len()]);
                    (1..=block)
                        .filter(|below| below & block == *below)
                        .for_each(|below| flat::xor(piece, &words[below * len + at..]));
                }
                context.transform(scratch, vars - levels)?;
            }
            best = best.max(flat::degree(scratch).map(|degree| degree + block.count_ones()));
        }
        Ok(best)
    })?
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::dense::DenseAnf;

    #[test]
    fn blocks_give_the_degree() {
        let (mut rng, context) = (fastrand::Rng::with_seed(1), Context::new().unwrap());
        for round in 0..200 {
            let p =
                DenseAnf::from_monomials(17, (0..round % 5).map(|_| rng.u64(..1 << 17))).unwrap();
            let (table, expected) =
                (p.to_table(&context).unwrap(), p.monomials().map(u64::count_ones).max());
            assert_eq!(
                by_blocks(table.words(), 17, 1 + round % BLOCK_LEVELS, &context),
                Ok(expected)
            );
        }
    }
}
