//! Elimination within one word of a few rows, where the recursion ends.

use crate::base::bits;

/// Extra rows beyond a panel's width. A random panel is then short of rank once in 2^`SPARE_ROWS`.
pub(super) const SPARE_ROWS: usize = 8;
pub(super) const MOST_ROWS: usize = 64 + SPARE_ROWS;

/// One word of some rows, reduced.
///
/// A pivot's column would hold only zeros and its own one. So it holds something else: whether each row now has
/// in it the pivot's row, as that was at the start.
pub(super) struct Reduced {
    pub(super) words: [u64; MOST_ROWS],
    /// The pivots.
    pub(super) columns: u64,
    /// The row of each pivot.
    row_of: [u8; 64],
}

impl Reduced {
    /// Each pivot's column and row, from the left.
    #[inline(always)]
    pub(super) fn pivots(&self) -> impl Iterator<Item = (usize, usize)> {
        bits::ones_of(self.columns).map(|at| (at as usize, self.row_of[at as usize % 64].into()))
    }

    /// Puts the pivots' rows first, in any order, and tells `swap` of each exchange.
    pub(super) fn bring_up(&mut self, mut swap: impl FnMut(usize, usize)) {
        let rank = self.columns.count_ones();
        let in_place = self.pivots().fold(0, |all, (_, row)| all | 1u64.unbounded_shl(row as u32));
        let mut gaps = bits::ones_of(!in_place);
        for at in bits::ones_of(if in_place.trailing_ones() < rank { self.columns } else { 0 }) {
            let row = &mut self.row_of[at as usize];
            if u32::from(*row) >= rank
                && let Some(gap) = gaps.next()
            {
                swap(gap as usize, usize::from(*row));
                self.words.swap(gap as usize, usize::from(*row));
                *row = gap as u8;
            }
        }
    }
}

/// Reduces the first `rows` of some words. The others are zero.
pub(super) fn reduce(words: [u64; MOST_ROWS], rows: usize) -> Reduced {
    vectorised!({
        let mut reduced = Reduced { words, columns: 0, row_of: [0; 64] };
        for row in 0..rows.min(MOST_ROWS) {
            let word = reduced.words[row];
            let open = word & !reduced.columns;
            if open != 0 {
                let pivot = open & open.wrapping_neg();
                for other in &mut reduced.words {
                    *other ^= if *other & pivot == 0 { 0 } else { word ^ pivot };
                }
                reduced.words[row] = word;
                reduced.row_of[open.trailing_zeros() as usize % 64] = row as u8;
                reduced.columns |= pivot;
            }
        }
        reduced
    })
}
