//! Borrowed rectangles of words. Unlike a slice, a rectangle can be cut between its columns.

use std::marker::PhantomData;
use std::ops::{Deref, Range};
use std::slice;

/// Where some equally long rows lie.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub(super) start: *mut u64,
    rows: usize,
    words: usize,
    /// The words from one row to the next.
    pub(super) stride: usize,
}

// SAFETY: it is only ever held by the two views, which borrow as slices do.
unsafe impl Send for Layout {}
// SAFETY: as above.
unsafe impl Sync for Layout {}

impl Layout {
    #[inline]
    fn new(start: *mut u64, len: usize, [rows, words, stride]: [usize; 3]) -> Self {
        let end = |last: usize| last.checked_mul(stride)?.checked_add(words);
        let fits = |last| words <= stride && end(last).is_some_and(|end| end <= len);
        assert!(words == 0 || rows.checked_sub(1).is_none_or(fits));
        Self { start, rows, words, stride: if words == 0 { 0 } else { stride } }
    }

    #[inline(always)]
    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    /// The words in a row.
    #[inline(always)]
    pub(crate) fn words(&self) -> usize {
        self.words
    }

    /// An address, which need not be within the rectangle.
    #[inline(always)]
    pub(super) fn at(&self, row: usize, word: usize) -> *mut u64 {
        self.start.wrapping_add(row.wrapping_mul(self.stride).wrapping_add(word))
    }

    #[inline(always)]
    fn cut(&self, rows: Range<usize>, words: Range<usize>) -> Self {
        assert!(rows.start <= rows.end && rows.end <= self.rows);
        assert!(words.start <= words.end && words.end <= self.words);
        let start = self.at(rows.start, words.start);
        Self { start, rows: rows.len(), words: words.len(), stride: self.stride }
    }
}

/// Rows that can be read.
#[derive(Clone, Copy)]
pub(crate) struct View<'a>(Layout, PhantomData<&'a [u64]>);

/// Rows that can be written.
pub(crate) struct ViewMut<'a>(Layout, PhantomData<&'a mut [u64]>);

impl Deref for View<'_> {
    type Target = Layout;
    #[inline(always)]
    fn deref(&self) -> &Layout {
        &self.0
    }
}

impl Deref for ViewMut<'_> {
    type Target = Layout;
    #[inline(always)]
    fn deref(&self) -> &Layout {
        &self.0
    }
}

impl<'a> View<'a> {
    #[inline]
    pub(crate) fn new(all: &'a [u64], rows: usize, words: usize, stride: usize) -> Self {
        Self(Layout::new(all.as_ptr().cast_mut(), all.len(), [rows, words, stride]), PhantomData)
    }

    #[inline(always)]
    pub(crate) fn part(self, rows: Range<usize>, words: Range<usize>) -> Self {
        Self(self.cut(rows, words), PhantomData)
    }

    #[inline(always)]
    pub(crate) fn row(self, row: usize) -> &'a [u64] {
        assert!(row < self.rows);
        // SAFETY: the row is within what is borrowed.
        unsafe { slice::from_raw_parts(self.at(row, 0), self.words) }
    }
}

impl<'a> ViewMut<'a> {
    #[inline]
    pub(crate) fn new(all: &'a mut [u64], rows: usize, words: usize, stride: usize) -> Self {
        Self(Layout::new(all.as_mut_ptr(), all.len(), [rows, words, stride]), PhantomData)
    }

    #[inline(always)]
    pub(crate) fn view(&self) -> View<'_> {
        View(self.0, PhantomData)
    }

    #[inline(always)]
    pub(crate) fn part(&mut self, rows: Range<usize>, words: Range<usize>) -> ViewMut<'_> {
        ViewMut(self.cut(rows, words), PhantomData)
    }

    #[inline(always)]
    pub(crate) fn whole(&mut self) -> ViewMut<'_> {
        ViewMut(self.0, PhantomData)
    }

    #[inline(always)]
    pub(crate) fn into_rows(self, rows: Range<usize>) -> Self {
        Self(self.cut(rows, 0..self.words), PhantomData)
    }

    #[inline(always)]
    pub(crate) fn split_rows(self, at: usize) -> [Self; 2] {
        [0..at, at..self.rows].map(|rows| Self(self.cut(rows, 0..self.words), PhantomData))
    }

    #[inline(always)]
    pub(crate) fn split_words(self, at: usize) -> [Self; 2] {
        [0..at, at..self.words].map(|words| Self(self.cut(0..self.rows, words), PhantomData))
    }

    #[inline(always)]
    pub(crate) fn row(&mut self, row: usize) -> &mut [u64] {
        assert!(row < self.rows);
        // SAFETY: the row is within what is borrowed, and the borrow is exclusive.
        unsafe { slice::from_raw_parts_mut(self.at(row, 0), self.words) }
    }

    /// Two rows at once. The first must lie above the second.
    #[inline(always)]
    pub(crate) fn two_rows(&mut self, upper: usize, lower: usize) -> [&mut [u64]; 2] {
        assert!(upper < lower && lower < self.rows);
        // SAFETY: both rows are within what is borrowed, they differ, and the stride is at least a row long.
        [upper, lower].map(|row| unsafe { slice::from_raw_parts_mut(self.at(row, 0), self.words) })
    }

    #[inline(always)]
    pub(crate) fn swap_rows(&mut self, a: usize, b: usize) {
        if a != b {
            let [upper, lower] = self.two_rows(a.min(b), a.max(b));
            upper.swap_with_slice(lower);
        }
    }

    /// Replaces each word by what `new` makes of it and of those in the same place of some others.
    #[inline(always)]
    fn update<const N: usize>(&mut self, others: [View; N], new: impl Fn(u64, [u64; N]) -> u64) {
        assert!(others.iter().all(|other| (other.rows, other.words) == (self.rows, self.words)));
        let mut all = self.whole();
        vectorised!({
            for row in 0..if all.words == 0 { 0 } else { all.rows } {
                for (i, word) in all.row(row).iter_mut().enumerate() {
                    // SAFETY: the shapes are equal.
                    *word = new(*word, others.map(|other| unsafe { *other.at(row, i) }));
                }
            }
        })
    }

    pub(crate) fn set_zero(&mut self) {
        if self.stride == self.words {
            // SAFETY: the rows have no gaps between them, and the borrow is exclusive.
            return unsafe { self.start.write_bytes(0, self.rows * self.words) };
        }
        self.update([], |_, []| 0);
    }

    pub(crate) fn copy(&mut self, other: View) {
        self.update([other], |_, [other]| other);
    }

    /// `self ^= other`.
    pub(crate) fn add(&mut self, other: View) {
        self.update([other], |own, [other]| own ^ other);
    }

    /// `self = a ^ b`.
    pub(crate) fn set_sum(&mut self, a: View, b: View) {
        self.update([a, b], |_, [a, b]| a ^ b);
    }
}
