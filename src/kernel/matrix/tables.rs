//! The product by tables of row sums: the method of four Russians.
//!
//! `b` and `c` go by *strips* of one cache line, and `a` by *steps* of 32 columns. For each step, a few tables
//! hold every sum of a few of its 32 rows of `b`, and a row of `c` adds one entry of each. The tables stay in the
//! L1 cache while the strip and a repacked `a` stream past, so the bound is the core's loads.
//!
//! # Safety
//! As for [`Vector`], with the shapes and the scratch that [`Kernel::add_product`](super::Kernel::add_product) checks.

use super::panel::{Cuts, Panel, Target};
use super::view::{View, ViewMut};
use crate::kernel::vector::Vector;

const STEP: usize = 32;
const LINE: usize = 8;

/// The words in the tables of any shape.
const MOST_WORDS: usize = 1024 * LINE;

/// A cache line for each row of `c` stays in the L2 cache.
pub(in crate::kernel) const CUTS: Cuts = Cuts { rows: 4096, depth: 2048 };

/// The words from one run of a packed `a` to the next. An odd number of lines spreads the runs over the cache's sets.
fn pitch(rows: usize) -> usize {
    rows.next_multiple_of(2 * LINE) + LINE
}

/// The words of a packed `a` with this many rows and `depth` columns.
pub(in crate::kernel) fn packed_words(rows: usize, depth: usize) -> usize {
    pitch(rows) * depth.div_ceil(64)
}

/// The words of the tables, and of one strip of `c` with this many rows.
pub(in crate::kernel) fn scratch_words(rows: usize) -> usize {
    MOST_WORDS + LINE * rows
}

/// The cycles of one step of one strip: filling the tables, and then a pass over this many rows.
pub(in crate::kernel) fn step_cycles(rows: usize) -> usize {
    400 + 7 * rows
}

/// From `LINE - k` on, these clear the first k words.
static KEPT: [u64; 2 * LINE] = [0, 0, 0, 0, 0, 0, 0, 0, !0, !0, !0, !0, !0, !0, !0, !0];

/// The first bit that table `t` of `tables` takes from a step.
const fn first_bit(tables: usize, t: usize) -> usize {
    STEP * t / tables
}

/// The entries before table `t`.
const fn first_entry(tables: usize, t: usize) -> usize {
    match t.checked_sub(1) {
        None => 0,
        Some(last) => {
            first_entry(tables, last) + (1 << (first_bit(tables, t) - first_bit(tables, last)))
        }
    }
}

/// `W` words of a row, in as many vectors as that takes.
#[derive(Clone, Copy)]
struct Piece<V, const W: usize>([V; 4]);

impl<V: Vector, const W: usize> Piece<V, W> {
    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        let mut piece = [V::load(from); 4];
        unroll!(const I: usize as [1, 2, 3] if I * V::WORDS < W => { piece[I] = V::load(from.add(I * V::WORDS)); });
        Self(piece)
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        unroll!(const I: usize as [0, 1, 2, 3] if I * V::WORDS < W => { self.0[I].store(to.add(I * V::WORDS)); });
    }

    #[inline(always)]
    unsafe fn xor(mut self, other: Self) -> Self {
        unroll!(const I: usize as [0, 1, 2, 3] if I * V::WORDS < W => { self.0[I] = self.0[I].xor(other.0[I]); });
        self
    }

    #[inline(always)]
    unsafe fn and(mut self, other: Self) -> Self {
        unroll!(const I: usize as [0, 1, 2, 3] if I * V::WORDS < W => { self.0[I] = self.0[I].and(other.0[I]); });
        self
    }
}

/// One strip's work.
struct Strip<'a> {
    c: &'a ViewMut<'a>,
    b: View<'a>,
    /// Its first word.
    start: usize,
    /// Its first few words may be the last of the strip before, and then stay as they are.
    overlap: usize,
    /// Word w of row r of `a` is at `w * pitch + r`.
    a: *const u64,
    pitch: usize,
    /// Where its rows lie between the first step and the last.
    rows: *mut u64,
    tables: *mut u64,
}

impl Strip<'_> {
    /// Fills a table with the sums of `bits` rows of `b`. A row beyond the last is zero.
    #[inline(always)]
    unsafe fn fill<V: Vector, const W: usize>(&self, table: *mut u64, first: usize, bits: usize) {
        let zero = Piece::<V, W>::load(KEPT.as_ptr());
        let kept = Piece::<V, W>::load(KEPT.as_ptr().add(LINE - self.overlap));
        let mut rows = [[0; W]; 8];
        for (row, k) in rows.iter_mut().zip(first..self.b.rows().min(first + bits)) {
            Piece::load(self.b.at(k, self.start)).and(kept).store(row.as_mut_ptr());
            V::prefetch::<false>(self.b.at(k + STEP, self.start));
            V::prefetch::<false>(self.b.at(k + STEP, self.start + W - 1));
        }
        // The higher rows go in Gray's order, so each entry is one sum of registers.
        let (first, second) = (Piece::load(rows[0].as_ptr()), Piece::load(rows[1].as_ptr()));
        let (low, mut high) = ([first, second, first.xor(second)], zero);
        for i in 0..1usize << (bits - 2) {
            let four = table.add((i ^ i >> 1) * 4 * W);
            high.store(four);
            unroll!(const K: usize as [0, 1, 2] if true => { high.xor(low[K]).store(four.add((K + 1) * W)); });
            high = high.xor(Piece::load(rows[(2 + i.trailing_ones() as usize) % 8].as_ptr()));
        }
    }

    /// Adds an entry of each table to each row, on its way from one place and stride to another.
    #[inline(always)]
    unsafe fn pass<V: Vector, const W: usize, const TABLES: usize>(
        &self,
        step: usize,
        (mut from, from_stride): (*mut u64, usize),
        (mut to, to_stride): (*mut u64, usize),
    ) {
        let steps = self.a.add(step / 2 * self.pitch).cast::<u32>().add(step % 2);
        for row in 0..self.c.rows() {
            let (bits, mut sum) = (*steps.add(2 * row) as usize, Piece::<V, W>::load(from));
            unroll!(const T: usize as [0, 1, 2, 3, 4, 5, 6, 7] if T < TABLES => {
                let (first, end) = const { (first_bit(TABLES, T), first_bit(TABLES, T + 1)) };
                let table = self.tables.add(const { first_entry(TABLES, T) } * W);
                sum = sum.xor(Piece::load(table.add((bits >> first) % (1 << (end - first)) * W)));
            });
            sum.store(to);
            (from, to) = (from.wrapping_add(from_stride), to.wrapping_add(to_stride));
        }
    }

    #[inline(always)]
    unsafe fn by_tables<V: Vector, const W: usize, const TABLES: usize>(&self) {
        const { assert!(first_entry(TABLES, TABLES) * W <= MOST_WORDS) };
        let (own, between) = ((self.c.at(0, self.start), self.c.stride), (self.rows, W));
        let last = (self.b.rows() - 1) / STEP;
        for step in 0..=last {
            let mut table = self.tables;
            for t in 0..TABLES {
                let (first, end) = (first_bit(TABLES, t), first_bit(TABLES, t + 1));
                self.fill::<V, W>(table, STEP * step + first, end - first);
                table = table.add(W << (end - first));
            }
            let [from, to] = [0, last].map(|end| if step == end { own } else { between });
            self.pass::<V, W, TABLES>(step, from, to);
        }
    }

    /// [`Self::run`] with this register or the next narrower, whichever `W` words fill.
    #[inline(always)]
    unsafe fn narrow<V: Vector, const W: usize>(&self) {
        if const { V::WORDS <= W } { self.run::<V, W, 4>() } else { self.run::<V::Narrow, W, 4>() }
    }

    /// Fewer and larger tables repay their making on more rows. The `FEWEST` just fit the L1 cache.
    #[inline(always)]
    unsafe fn run<V: Vector, const W: usize, const FEWEST: usize>(&self) {
        match self.c.rows() {
            ..128 => self.by_tables::<V, W, 8>(),
            128..768 => self.by_tables::<V, W, 6>(),
            _ => self.by_tables::<V, W, FEWEST>(),
        }
    }
}

/// Lays out each word of the rows of `a` as a run.
#[inline(always)]
#[allow(clippy::extra_unused_type_parameters, reason = "`define_matrix!` calls both methods alike")]
pub(in crate::kernel) unsafe fn pack<V: Vector>(a: View, to: *mut u64) {
    let pitch = pitch(a.rows());
    for top in (0..a.rows()).step_by(LINE) {
        let rows = LINE.min(a.rows() - top);
        for word in 0..a.words() {
            let run = to.add(word * pitch + top);
            unroll!(row in [0, 1, 2, 3, 4, 5, 6, 7] if row < rows => { *run.add(row) = *a.at(top + row, word); });
        }
    }
}

#[inline(always)]
pub(in crate::kernel) unsafe fn add_product<V: Vector>(
    c: &mut ViewMut,
    a: Panel,
    b: View,
    target: Target,
    scratch: *mut u64,
) {
    debug_assert!(a.rows == c.rows() && b.rows() <= a.depth && b.words() == c.words());
    debug_assert!(a.words.len() >= packed_words(a.rows, a.depth));
    if target == Target::Overwrite {
        c.set_zero();
    }
    let c = &*c;
    type Narrow<V> = <V as Vector>::Narrow;
    let (packed, pitch, rows) = (a.words.as_ptr(), pitch(a.rows), scratch.add(MOST_WORDS));
    let mut done = 0;
    while done < c.words() {
        let width = (c.words() - done).next_power_of_two().min(1 << c.words().ilog2()).min(LINE);
        let start = done.min(c.words() - width);
        let strip =
            Strip { c, b, start, overlap: done - start, a: packed, pitch, rows, tables: scratch };
        match width {
            LINE => strip.run::<V, LINE, 5>(),
            4 => strip.narrow::<V, 4>(),
            2 => strip.narrow::<Narrow<V>, 2>(),
            _ => strip.run::<u64, 1, 4>(),
        }
        done = start + width;
    }
}
