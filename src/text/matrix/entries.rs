//! The entries of a matrix as they are read, and the checks that they make equally long rows.

use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::linear::Matrix;
use crate::text::note::Place;

/// How the digits of a row are grouped into words.
#[derive(Default, PartialEq)]
struct Grouping {
    words: usize,
    /// The first column and the length of each word that has several digits.
    long_words: Vec<(usize, usize)>,
}

impl Grouping {
    /// Whether the row is neither one run of digits, nor only single digits.
    fn has_groups(&self) -> bool {
        self.words > 1 && !self.long_words.is_empty()
    }

    fn is_even(&self) -> bool {
        self.long_words.len() == self.words
            && self.long_words.iter().all(|word| word.1 == self.long_words[0].1)
    }
}

/// Collects entries row by row.
#[derive(Default)]
pub(super) struct Entries {
    /// One bit for each entry, with no gaps between the rows.
    bits: Vec<u64>,
    len: usize,
    /// The number of rows that have ended, and their length.
    rows: usize,
    columns: usize,
    /// Where the current row starts in the text.
    place: Place,
    grouping: Grouping,
    /// The first row that has groups. Every other such row must be grouped alike.
    first_groups: Option<(Place, Grouping)>,
    /// Whether a word such as `01` has shown that words are runs of entries, and not decimal numbers.
    has_leading_zero: bool,
}

impl Entries {
    /// The number of entries so far.
    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The number of rows that have ended.
    pub(super) fn rows(&self) -> usize {
        self.rows
    }

    /// Where the latest row starts in the text.
    pub(super) fn place(&self) -> Place {
        self.place
    }

    /// The number of entries in the current row.
    pub(super) fn in_row(&self) -> usize {
        self.len - self.rows * self.columns
    }

    /// Appends a word of the digits 0 and 1, which stands at `place`, to the current row.
    #[inline]
    pub(super) fn push(&mut self, digits: &[u8], place: Place) -> Result<()> {
        if self.grouping.words == 0 {
            self.place = place;
        }
        self.grouping.words += 1;
        if digits.len() > 1 {
            self.has_leading_zero |= digits[0] == b'0';
            let word = (self.in_row(), digits.len());
            memory::push(&mut self.grouping.long_words, word)?;
        }
        let (eights, rest) = digits.as_chunks();
        for &eight in eights {
            self.push_bits(bits::pack_bytes(eight).into(), 8)?;
        }
        rest.iter().try_for_each(|digit| self.push_bits(u64::from(digit & 1), 1))
    }

    #[inline(always)]
    fn push_bits(&mut self, bits: u64, count: usize) -> Result<()> {
        let (word, shift) = (self.len / 64, self.len % 64);
        while self.bits.len() < word + 2 {
            memory::push(&mut self.bits, 0)?;
        }
        self.bits[word] |= bits << shift;
        if shift + count > 64 {
            self.bits[word + 1] = bits >> (64 - shift);
        }
        self.len += count;
        Ok(())
    }

    /// Ends the current row, unless it has no entries.
    pub(super) fn end_row(&mut self) -> Result<()> {
        let (found, columns) = (self.in_row(), self.columns);
        if found == 0 {
            return Ok(());
        } else if self.rows > 0 && found != columns {
            let entries = if found == 1 { "entry" } else { "entries" };
            return Err(self
                .place
                .error(format!("this row has {found} {entries}, and the first has {columns}")));
        }
        (self.rows, self.columns) = (self.rows + 1, found);
        let grouping = std::mem::take(&mut self.grouping);
        match &self.first_groups {
            _ if !grouping.has_groups() => (),
            None => self.first_groups = Some((self.place, grouping)),
            Some((_, first)) if *first == grouping => (),
            Some((Place(line, _), _)) => {
                let message = format!(
                    "these digits are not grouped like those on line {line}, so they may be numbers; each entry must be 0 or 1"
                );
                return Err(self.place.error(message));
            }
        }
        Ok(())
    }

    /// Cuts its only row into `rows` equal ones.
    pub(super) fn cut(&mut self, rows: usize) {
        (self.rows, self.columns) = (rows, self.len / rows);
    }

    /// The matrix of the rows that have ended.
    pub(super) fn into_matrix(self) -> Result<Matrix> {
        if let Some((place, groups)) = &self.first_groups
            && !groups.is_even()
            && !self.has_leading_zero
        {
            return Err(place.error(
                "these may be numbers or groups of entries; write each entry apart, or each row as one word",
            ));
        }
        let mut matrix = Matrix::zero(self.rows, self.columns)?;
        for row in 0..self.rows {
            let start = row * self.columns;
            bits::add_range(matrix.row_mut(row), 0, &self.bits, start..start + self.columns);
        }
        Ok(matrix)
    }
}
