//! Gaussian elimination over GF(2), by the method of four Russians.
//!
//! Columns go 64 at a time. The pivots of such a *panel* are found on its one word of each row, which
//! also gives the combination of pivot rows that each other row needs. Eight tables of 256
//! combinations then apply it with eight look-ups. The matrix is stored in *strips* of columns, so
//! that a strip's tables stay in the L2 cache while its rows stream past.

use crate::base::bits;
use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::context::Context;

/// The words of a row in one strip.
const STRIP: usize = 16;

type Piece = [u64; STRIP];

pub(crate) struct Matrix {
    words: Buffer,
    /// The rows that there is room for.
    capacity: usize,
    rows: usize,
    columns: usize,
    /// The leading column of each of the first rows, after elimination.
    pivots: Vec<usize>,
}

impl Matrix {
    pub(crate) fn new(capacity: usize, columns: usize) -> Result<Self> {
        let words = Buffer::zeroed(
            capacity.max(1).saturating_mul(columns.max(1).div_ceil(64 * STRIP) * STRIP),
        )?;
        Ok(Self { words, capacity: capacity.max(1), rows: 0, columns, pivots: Vec::new() })
    }

    /// The words in a whole row.
    pub(crate) fn row_words(&self) -> usize {
        self.words.len() / self.capacity
    }

    pub(crate) fn rank(&self) -> usize {
        self.pivots.len()
    }

    pub(crate) fn room(&self) -> usize {
        self.capacity - self.rows
    }

    fn strips(&mut self) -> impl Iterator<Item = &mut [Piece]> {
        self.words.as_chunks_mut().0.chunks_mut(self.capacity)
    }

    fn at(&self, row: usize, word: usize) -> usize {
        (word / STRIP * self.capacity + row) * STRIP + word % STRIP
    }

    pub(crate) fn push(&mut self, row: &[u64]) {
        let at = self.rows;
        self.strips().zip(row.as_chunks().0).for_each(|(strip, piece)| strip[at] = *piece);
        self.rows += 1;
    }

    /// Brings the rows to echelon form, reduced if asked, and drops those that become zero.
    /// `progress` hears the share of the work that is done.
    pub(crate) fn eliminate(
        &mut self,
        reduced: bool,
        context: &Context,
        progress: &mut dyn FnMut(f64),
    ) -> Result<()> {
        let (mut tables, panels) = (Buffer::zeroed(8 * 256 * STRIP)?, self.columns.div_ceil(64));
        let (mut panel, mut combinations) = (vec![0; self.rows], vec![0; self.rows]);
        self.pivots.clear();
        for word in 0..panels {
            let (top, rows) = (self.rank(), self.rows);
            if top == rows {
                break;
            }
            let from = if reduced { 0 } else { top };
            (from..rows).for_each(|row| panel[row] = self.words[self.at(row, word)]);
            let basis = self.find_pivots(&mut panel, word);
            let found = self.rank() - top;
            if found > 0 {
                basis.combinations(&panel[from..rows], &mut combinations[from..rows]);
                // Each pivot row becomes the basis vector of its place in column order.
                for (i, column) in bits::ones_of(basis.columns).enumerate() {
                    combinations[top + i] = basis.made_of[column as usize] ^ 1 << i;
                }
                for strip in self.strips().skip(word / STRIP) {
                    context.check_cancelled()?;
                    fill_tables(tables.as_chunks_mut().0, &strip[top..top + found]);
                    apply_tables(
                        tables.as_chunks().0,
                        &mut strip[from..rows],
                        &combinations[from..rows],
                    );
                }
            }
            progress(1.0 - (1.0 - (word + 1) as f64 / panels as f64).powi(3));
        }
        self.rows = self.rank();
        Ok(())
    }

    /// Moves rows that span the panel up under the earlier pivots.
    fn find_pivots(&mut self, panel: &mut [u64], word: usize) -> Basis {
        let (mut basis, top) =
            (Basis { columns: 0, vectors: [0; 64], made_of: [0; 64] }, self.rank());
        for row in top..self.rows {
            let found = basis.columns.count_ones() as usize;
            if found == 64 {
                break;
            }
            if basis.insert(panel[row], 1 << found) {
                panel.swap(row, top + found);
                self.strips().skip(word / STRIP).for_each(|strip| strip.swap(row, top + found));
            }
        }
        self.pivots.extend(bits::ones_of(basis.columns).map(|column| 64 * word + column as usize));
        basis
    }

    /// The columns that are set in a row.
    pub(crate) fn row(&self, row: usize) -> impl Iterator<Item = usize> {
        let ones = move |word| {
            bits::ones_of(self.words[self.at(row, word)]).map(move |at| 64 * word + at as usize)
        };
        (0..self.row_words()).flat_map(ones)
    }

    /// The columns without a pivot.
    pub(crate) fn free_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.columns).filter(|column| self.pivots.binary_search(column).is_err())
    }

    /// The solution that has this free column and no other, by substitution from the bottom up.
    pub(crate) fn solution(&self, free: usize, reduced: bool) -> Vec<u64> {
        let mut solution = vec![0; self.row_words()];
        bits::flip(&mut solution, free as u64);
        for (row, &pivot) in
            self.pivots.iter().enumerate().rev().filter(|&(_, &pivot)| pivot < free)
        {
            let words = if reduced { free / 64 } else { pivot / 64 }..=free / 64;
            if words
                .fold(0, |sum, word| sum ^ self.words[self.at(row, word)] & solution[word])
                .count_ones()
                % 2
                == 1
            {
                bits::flip(&mut solution, pivot as u64);
            }
        }
        solution
    }
}

/// A reduced basis of a panel's words, by leading column.
struct Basis {
    columns: u64,
    vectors: [u64; 64],
    /// The pivot rows that sum to each vector.
    made_of: [u64; 64],
}

impl Basis {
    /// Adds a word, which is the rows `made_of`, if it is independent.
    fn insert(&mut self, mut word: u64, mut made_of: u64) -> bool {
        for column in bits::ones_of(word & self.columns) {
            (word, made_of) =
                (word ^ self.vectors[column as usize], made_of ^ self.made_of[column as usize]);
        }
        if word == 0 {
            return false;
        }
        let lead = word.trailing_zeros() as usize;
        for (vector, rows) in self.vectors.iter_mut().zip(&mut self.made_of) {
            let has = (*vector >> lead & 1).wrapping_neg();
            (*vector, *rows) = (*vector ^ word & has, *rows ^ made_of & has);
        }
        (self.vectors[lead], self.made_of[lead], self.columns) =
            (word, made_of, self.columns | 1 << lead);
        true
    }

    /// For each word, the pivot rows whose sum clears its pivot columns.
    fn combinations(&self, words: &[u64], out: &mut [u64]) {
        let mut by_byte = [[0; 256]; 8];
        for (table, made_of) in by_byte.iter_mut().zip(self.made_of.chunks(8)) {
            (1..256usize)
                .for_each(|i| table[i] = table[i & (i - 1)] ^ made_of[i.trailing_zeros() as usize]);
        }
        for (out, word) in out.iter_mut().zip(words) {
            *out = word
                .to_le_bytes()
                .iter()
                .zip(&by_byte)
                .fold(0, |sum, (&byte, table)| sum ^ table[usize::from(byte)]);
        }
    }
}

/// `a ^= b`.
#[inline(always)]
fn add(a: &mut Piece, b: &Piece) {
    for i in 0..STRIP {
        a[i] ^= b[i];
    }
}

/// Table t gets every sum of the pivot rows 8t to 8t + 7.
fn fill_tables(tables: &mut [Piece], pivots: &[Piece]) {
    vectorised!({
        for (table, pivots) in tables.chunks_exact_mut(256).zip(pivots.chunks(8)) {
            for i in 1..1usize << pivots.len() {
                let mut sum = table[i & (i - 1)];
                add(&mut sum, &pivots[i.trailing_zeros() as usize]);
                table[i] = sum;
            }
        }
    })
}

fn apply_tables(tables: &[Piece], rows: &mut [Piece], combinations: &[u64]) {
    vectorised!({
        let tables = &tables[..8 * 256];
        for (row, &combination) in rows.iter_mut().zip(combinations) {
            if combination != 0 {
                let mut sum = *row;
                for t in 0..8 {
                    add(&mut sum, &tables[256 * t + (combination >> (8 * t)) as usize % 256]);
                }
                *row = sum;
                crate::kernel::flat::keep_loop_scalar();
            }
        }
    })
}
