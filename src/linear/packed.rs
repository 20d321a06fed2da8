//! Packed rows in a caller's own memory.

use super::eliminate::Elimination;
use super::product::Product;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::kernel::matrix::{View, ViewMut};
use std::ops::Range;

/// How far an elimination goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Each row starts to the right of the one above. This form is not unique, and is at most half as much work.
    Echelon,
    /// Also, each pivot is alone in its column.
    Reduced,
}

/// Brings packed rows that start `stride` words apart to echelon form in place, and gives the first column of
/// each row that is not zero. The others go last. The words between the rows are not touched.
///
/// `progress` hears the share of the work that is done. Unlike the other operations in place, this one can be cancelled.
///
/// # Errors
/// If `words` is too short for the rows. After an error of another kind, their contents are unspecified.
pub fn eliminate(
    words: &mut [u64],
    [rows, columns, stride]: [usize; 3],
    form: Form,
    context: &Context,
    mut progress: impl FnMut(f64),
) -> Result<Vec<usize>> {
    check_rows(words.len(), rows, columns, stride)?;
    let (mut pivots, mut matrix) =
        (Vec::new(), ViewMut::new(words, rows, columns.div_ceil(64), stride));
    if rows == 0 || columns == 0 {
        progress(1.0);
        return Ok(pivots);
    }
    clear_stray_bits(&mut matrix, columns);
    Elimination::new(matrix, columns, &mut pivots, context, &mut progress)?
        .run(columns.div_ceil(64), form == Form::Reduced)?;
    Ok(pivots)
}

/// Packed rows that are read where they lie.
#[derive(Clone, Copy)]
pub struct Packed<'a> {
    pub(super) view: View<'a>,
    pub(super) columns: usize,
}

impl<'a> Packed<'a> {
    /// Borrows packed rows, which are laid out as for [`eliminate`].
    #[inline]
    pub fn new(words: &'a [u64], [rows, columns, stride]: [usize; 3]) -> Result<Self> {
        check_rows(words.len(), rows, columns, stride)?;
        Ok(Self { view: View::new(words, rows, columns.div_ceil(64), stride), columns })
    }

    /// Returns the numbers of rows and of columns.
    #[inline]
    pub fn shape(&self) -> [usize; 2] {
        [self.view.rows(), self.columns]
    }

    /// Checks that some rows and columns lie within it.
    pub(super) fn check_block(&self, rows: &Range<usize>, columns: &Range<usize>) -> Result<()> {
        let [height, width] = self.shape();
        let lies_within =
            |range: &Range<usize>, count| range.start <= range.end && range.end <= count;
        if lies_within(rows, height) && lies_within(columns, width) {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "a {height} × {width} matrix has no block of rows {rows:?} and columns {columns:?}"
        )))
    }

    /// Returns whether every entry is zero.
    pub fn is_zero(self) -> bool {
        let Some(last) = self.view.words().checked_sub(1) else { return true };
        vectorised!({
            for row in 0..self.view.rows() {
                let row = self.view.row(row);
                if row[..last]
                    .iter()
                    .fold(row[last] & last_word_mask(self.columns), |any, word| any | word)
                    != 0
                {
                    return false;
                }
            }
            true
        })
    }

    /// Writes `self * other` to `out`, with its rows `stride` words apart.
    pub fn mul(self, other: Self, out: &mut [u64], stride: usize, context: &Context) -> Result<()> {
        check_rows(out.len(), self.view.rows(), other.columns, stride)?;
        let mut c = ViewMut::new(out, self.view.rows(), other.view.words(), stride);
        Product { c: c.whole(), a: self.view, b: other.view }.overwrite(context)?;
        clear_stray_bits(&mut c, other.columns);
        Ok(())
    }

    /// Returns the product with a packed column vector.
    pub fn mul_vector(self, vector: &[u64]) -> Result<Vec<u64>> {
        check_row(vector, self.columns)?;
        let mut product = memory::filled(0, self.view.rows().div_ceil(64))?;
        let Some((last, whole)) = vector.split_last() else { return Ok(product) };
        let (last, out) = (last & last_word_mask(self.columns), &mut product[..]);
        vectorised!({
            for i in 0..self.view.rows() {
                let row = self.view.row(i);
                let sum =
                    row.iter().zip(whole).fold(row[whole.len()] & last, |sum, (a, b)| sum ^ a & b);
                out[i / 64] |= u64::from(sum.count_ones() & 1) << (i % 64);
            }
        });
        Ok(product)
    }
}

/// Checks that `len` words hold a matrix of this layout.
#[inline]
pub(super) fn check_rows(len: usize, rows: usize, columns: usize, stride: usize) -> Result<()> {
    let words = columns.div_ceil(64);
    if rows == 0 || words == 0 {
        return Ok(());
    }
    let needed = (rows - 1).saturating_mul(stride).saturating_add(words);
    if words <= stride && needed <= len {
        return Ok(());
    }
    Err(invalid(move || {
        let fault = match stride < words {
            true => format!("a stride of {stride} words is less than a row's {words}"),
            false => {
                format!("at a stride of {stride} it takes {needed} words, and {len} are given")
            }
        };
        format!("a {rows} × {columns} matrix does not fit: {fault}")
    }))
}

/// Checks that `place` is one of the `count` rows or columns, which is their `kind`, of a matrix of this shape.
#[inline]
pub(super) fn check_place(
    [rows, columns]: [usize; 2],
    kind: &str,
    place: usize,
    count: usize,
) -> Result<()> {
    if place < count {
        return Ok(());
    }
    Err(invalid(move || format!("a {rows} × {columns} matrix has no {kind} {place}")))
}

/// Keeps the making of a message out of calls that take only nanoseconds.
#[cold]
#[inline(never)]
fn invalid(message: impl FnOnce() -> String) -> Error {
    Error::Invalid(message())
}

/// Checks that a packed row or vector has exactly the words that `entries` entries need.
pub(super) fn check_row(words: &[u64], entries: usize) -> Result<()> {
    let (found, expected) = (words.len(), entries.div_ceil(64));
    if found == expected {
        return Ok(());
    }
    Err(Error::Invalid(format!("{entries} entries are {expected} packed words, not {found}")))
}

/// The bits of a row's last word that are entries.
#[inline]
pub(super) fn last_word_mask(columns: usize) -> u64 {
    u64::MAX >> (columns.wrapping_neg() % 64)
}

#[inline]
pub(super) fn clear_stray_bits(matrix: &mut ViewMut, columns: usize) {
    if !columns.is_multiple_of(64) {
        (0..matrix.rows()).for_each(|row| matrix.row(row)[columns / 64] &= last_word_mask(columns));
    }
}
