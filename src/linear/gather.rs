//! Picking some of a row's columns out, and packing them.

use crate::base::error::Result;
use crate::base::memory;

/// The chosen bits of one word.
struct Piece {
    word: usize,
    mask: u64,
    /// Where they go.
    to: usize,
    /// Stage i moves these down by 2^i, so that each bit falls by the number of gaps below it. `None` if there is no gap.
    moves: Option<[u64; 6]>,
}

fn moves(mask: u64) -> [u64; 6] {
    let mut moves = [0; 6];
    for (packed, at) in (0..).zip(crate::base::bits::ones_of(mask)) {
        let fall = at - packed;
        for (stage, moves) in moves.iter_mut().enumerate() {
            *moves |= u64::from(fall >> stage & 1) << (at - fall % (1 << stage));
        }
    }
    moves
}

/// Some columns, ready to be picked out of many rows.
pub(super) struct Gather(Vec<Piece>);

impl Gather {
    /// The columns ascend.
    pub(super) fn new(columns: &[usize]) -> Result<Self> {
        let (mut pieces, mut to) = (Vec::new(), 0);
        for within in columns.chunk_by(|a, b| a / 64 == b / 64) {
            let mask = within.iter().fold(0u64, |mask, column| mask | 1 << (column % 64));
            let moves = (mask & mask.wrapping_add(1) != 0).then(|| moves(mask));
            memory::push(&mut pieces, Piece { word: within[0] / 64, mask, to, moves })?;
            to += within.len();
        }
        Ok(Self(pieces))
    }

    /// Writes a row's bits in these columns, with no gaps.
    #[inline(always)]
    pub(super) fn pick(&self, row: &[u64], out: &mut [u64]) {
        let mut pending = 0;
        for (i, piece) in self.0.iter().enumerate() {
            let mut bits = row[piece.word] & piece.mask;
            if let Some(moves) = piece.moves.as_ref().filter(|_| bits != 0) {
                for (stage, moves) in moves.iter().enumerate() {
                    bits = bits & !moves | (bits & moves) >> (1 << stage);
                }
            }
            let (word, shift) = (piece.to / 64, piece.to % 64);
            pending |= bits << shift;
            out[word] = pending;
            if self.0.get(i + 1).is_none_or(|next| next.to / 64 > word) {
                pending = bits >> 1 >> (63 - shift);
                out.get_mut(word + 1).into_iter().for_each(|next| *next = pending);
            }
        }
    }

    /// Clears a row's bits in these columns, in the words before `end`.
    #[inline(always)]
    pub(super) fn clear(&self, row: &mut [u64], end: usize) {
        self.0
            .iter()
            .take_while(|piece| piece.word < end)
            .for_each(|piece| row[piece.word] &= !piece.mask);
    }
}
