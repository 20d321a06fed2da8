//! `c ^= a * b` on rectangles of any size: which method, and how it is cut for the caches and the threads.

use crate::base::bits;
use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::context::Context;
use crate::kernel::Kernel;
use crate::kernel::matrix::{Cuts, Panel, Target, View, ViewMut};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// The kernel is given at most this many words of each row of `c`. Cancellation is checked between its calls.
const MOST_WORDS: usize = 1024;

/// Strassen's step pays where every side is at least this long.
const STRASSEN_FROM: usize = 8192;

/// The least work that is worth waking a thread for, in words of `c` times rows of `b`.
const WORK_OF_A_THREAD: usize = 1 << 22;

/// `0..len` in as few parts of at most `most` as can be. They are about equal, and start at multiples of `unit`.
pub(super) fn parts(
    len: usize,
    most: usize,
    unit: usize,
) -> impl Iterator<Item = Range<usize>> + Clone {
    let size =
        if len <= most { most } else { len.div_ceil(len.div_ceil(most)).next_multiple_of(unit) };
    let starts = std::iter::successors(Some(0), move |start| Some(start + size));
    starts.take_while(move |&start| start < len).map(move |start| start..len.min(start + size))
}

/// The operands of a product. The bits of `a` beyond the rows of `b` do not count.
pub(crate) struct Product<'a> {
    pub(crate) c: ViewMut<'a>,
    pub(crate) a: View<'a>,
    pub(crate) b: View<'a>,
}

impl<'a> Product<'a> {
    /// `c ^= a * b`. After an error, `c` is unspecified.
    pub(crate) fn run(self, context: &Context) -> Result<()> {
        let count = self.threads(context);
        if count < 2 {
            return if self.work() == 0 { Ok(()) } else { self.run_alone(context) };
        }
        let (mut shares, outcome) = (Vec::new(), Mutex::new(Ok(())));
        self.share(count, &mut shares);
        context.pool().phases(&[count], &|_, i| {
            let share = shares[i].lock().unwrap_or_else(PoisonError::into_inner).take();
            if let Some(Err(error)) = share.map(|share| share.run_alone(context)) {
                *outcome.lock().unwrap_or_else(PoisonError::into_inner) = Err(error);
            }
        });
        outcome.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// `c = a * b`. After an error, `c` is unspecified.
    pub(crate) fn overwrite(mut self, context: &Context) -> Result<()> {
        let kernel = context.kernel();
        if self.threads(context) < 2 && self.fits_one_panel(kernel) && !self.is_sparse(kernel) {
            return self.by_one_panel_alone(Target::Overwrite, context);
        }
        self.c.set_zero();
        self.run(context)
    }

    /// The words of `c` times the rows of `b`.
    fn work(&self) -> usize {
        self.c.rows().saturating_mul(self.b.rows()).saturating_mul(self.c.words())
    }

    /// The threads that it is worth.
    fn threads(&self, context: &Context) -> usize {
        context.threads().min(self.work() / WORK_OF_A_THREAD)
    }

    fn fits_one_panel(&self, kernel: Kernel) -> bool {
        self.work() > 0
            && self.c.rows() <= kernel.cuts().rows
            && self.b.rows() <= kernel.cuts().depth
    }

    /// [`Self::by_one_panel`] with scratch of its own.
    #[inline]
    fn by_one_panel_alone(self, target: Target, context: &Context) -> Result<()> {
        let (kernel, rows) = (context.kernel(), self.c.rows());
        let len = kernel.packed_words(rows, self.b.rows()) + kernel.scratch_words(rows);
        Buffer::with_scratch(len, |scratch| self.by_one_panel(target, scratch, context))?
    }

    /// Cuts `c` into `count` shares. Those side by side repack the same `a`, which costs less than the same tables.
    fn share(self, count: usize, shares: &mut Vec<Mutex<Option<Self>>>) {
        if count == 1 {
            return shares.push(Some(self).into());
        }
        let (Self { c, a, b }, first) = (self, count / 2);
        let (rows, words) = (c.rows(), c.words());
        let halves = if words >= 16 && 256 * words >= rows {
            let at = (words * first / count).next_multiple_of(8);
            let [left, right] = c.split_words(at);
            [(left, 0..at), (right, at..words)].map(|(c, words)| Self {
                c,
                a,
                b: b.part(0..b.rows(), words),
            })
        } else {
            let at = rows * first / count;
            let [upper, lower] = c.split_rows(at);
            [(upper, 0..at), (lower, at..rows)].map(|(c, rows)| Self {
                c,
                a: a.part(rows, 0..a.words()),
                b,
            })
        };
        halves
            .into_iter()
            .zip([first, count - first])
            .for_each(|(half, count)| half.share(count, shares));
    }

    fn run_alone(self, context: &Context) -> Result<()> {
        let kernel = context.kernel();
        if self.is_sparse(kernel) {
            return self.by_rows(context);
        } else if self.fits_one_panel(kernel) {
            return self.by_one_panel_alone(Target::AddTo, context);
        }
        let len = scratch_words(kernel, [self.c.rows(), self.b.rows(), self.c.words()]);
        Buffer::with_scratch(len, |scratch| self.dense(scratch, context))?
    }

    /// Whether `a` has so few ones that adding a row of `b` for each beats the kernel.
    fn is_sparse(&self, kernel: Kernel) -> bool {
        let (a, words) = (self.a, self.c.words());
        // Both costs are in cycles. A dense `a` passes the bound after a few rows.
        let steps = self.b.rows().div_ceil(32).saturating_mul(words.div_ceil(8));
        let mut ones_left = steps.saturating_mul(kernel.step_cycles(a.rows())) / (16 + words / 4);
        vectorised!({
            (0..a.rows()).all(
                #[inline(always)]
                |row| {
                    let ones = a.row(row).iter().map(|word| word.count_ones() as usize).sum();
                    ones_left.checked_sub(ones).map(|left| ones_left = left).is_some()
                },
            )
        })
    }

    fn by_rows(mut self, context: &Context) -> Result<()> {
        for rows in parts(self.c.rows(), 64, 1) {
            context.check_cancelled()?;
            let (mut c, a, b) = (self.c.whole(), self.a, self.b);
            vectorised!({
                for row in rows {
                    // Four rows at a time share a load and a store of the sum.
                    let (sum, mut four, mut count) = (c.row(row), [&[][..]; 4], 0);
                    for (word, &ones) in a.row(row).iter().enumerate() {
                        for k in bits::ones_of(ones)
                            .map(|at| 64 * word + at as usize)
                            .filter(|&k| k < b.rows())
                        {
                            four[count] = b.row(k);
                            count = (count + 1) % 4;
                            if count == 0 {
                                add_rows(sum, four);
                            }
                        }
                    }
                    four[..count].iter().for_each(
                        #[inline(always)]
                        |&other| add_rows(sum, [other]),
                    );
                }
            });
        }
        Ok(())
    }

    /// The product of some rows of `a`, some rows of `b` from a multiple of 64, and some words.
    fn part(&mut self, [rows, depth, words]: [Range<usize>; 3]) -> Product<'_> {
        Product {
            c: self.c.part(rows.clone(), words.clone()),
            a: self.a.part(rows, depth.start / 64..depth.end.div_ceil(64)),
            b: self.b.part(depth, words),
        }
    }

    fn dense(mut self, scratch: &mut [u64], context: &Context) -> Result<()> {
        let sides @ [rows, depth, words] = [self.c.rows(), self.b.rows(), self.c.words()];
        let Some(halves) = halves(sides) else {
            return self.by_kernel(scratch, context);
        };
        let [m, k, n] = halves.map(|half| 2 * half);
        self.part([0..m, 0..k, 0..n]).by_quarters(scratch, context)?;
        for edge in
            [[0..m, k..depth, 0..n], [0..m, 0..depth, n..words], [m..rows, 0..depth, 0..words]]
        {
            self.part(edge).by_kernel(scratch, context)?;
        }
        Ok(())
    }

    fn by_kernel(mut self, scratch: &mut [u64], context: &Context) -> Result<()> {
        let (kernel, words) = (context.kernel(), self.c.words());
        for rows in parts(if words == 0 { 0 } else { self.c.rows() }, kernel.cuts().rows, 16) {
            for depth in parts(self.b.rows(), kernel.cuts().depth, 512) {
                match self.part([rows.clone(), depth, 0..words]) {
                    part if part.is_sparse(kernel) => part.by_rows(context)?,
                    part => part.by_one_panel(Target::AddTo, scratch, context)?,
                }
            }
        }
        Ok(())
    }

    /// Packs `a` once, for all the columns of `b`.
    #[inline]
    fn by_one_panel(self, target: Target, scratch: &mut [u64], context: &Context) -> Result<()> {
        let (Self { c, a, b }, kernel) = (self, context.kernel());
        let (room, scratch) = scratch.split_at_mut(kernel.packed_words(a.rows(), b.rows()));
        let panel = kernel.pack(a.part(0..a.rows(), 0..b.rows().div_ceil(64)), room);
        add_panel(c, panel, b, target, scratch, context)
    }

    /// Strassen's seven products of quarters, in Winograd's form. Those that several quarters of `c` need are added to the
    /// last alone. Another quarter adds that one before and after the products that it needs, and so gains just those.
    fn by_quarters(self, scratch: &mut [u64], context: &Context) -> Result<()> {
        let (m, k, n) = (self.c.rows() / 2, self.b.rows() / 2, self.c.words() / 2);
        let ([a11, a12, a21, a22], [b11, b12, b21, b22]) = (quarters(self.a), quarters(self.b));
        let [[mut c11, mut c12], [mut c21, mut c22]] =
            self.c.split_rows(m).map(|half| half.split_words(n));
        let (x, rest) = scratch.split_at_mut(m * (k / 64));
        let (y, rest) = rest.split_at_mut(k * n);
        let (mut x, mut y) = (ViewMut::new(x, m, k / 64, k / 64), ViewMut::new(y, k, n, n));
        let mut add =
            |c: &mut ViewMut, a: View, b: View| Product { c: c.whole(), a, b }.dense(rest, context);

        c12.add(c22.view());
        x.set_sum(a21, a22);
        y.set_sum(b11, b12);
        add(&mut c22, x.view(), y.view())?;
        c21.add(c22.view());
        x.add(a11);
        y.add(b22);
        add(&mut c22, x.view(), y.view())?;
        c11.add(c22.view());
        add(&mut c22, a11, b11)?;
        c11.add(c22.view());
        c12.add(c22.view());
        x.add(a12);
        y.add(b21);
        add(&mut c12, x.view(), b22)?;
        add(&mut c21, a22, y.view())?;
        x.set_sum(a11, a21);
        y.set_sum(b12, b22);
        add(&mut c22, x.view(), y.view())?;
        c21.add(c22.view());
        add(&mut c11, a12, b21)
    }
}

/// `c ^= panel * b` or `c = panel * b`, in parts between which it can be cancelled.
#[inline]
pub(super) fn add_panel(
    mut c: ViewMut,
    panel: Panel,
    b: View,
    target: Target,
    scratch: &mut [u64],
    context: &Context,
) -> Result<()> {
    for words in parts(c.words(), MOST_WORDS, 8) {
        context.check_cancelled()?;
        let (c, b) = (c.part(0..c.rows(), words.clone()), b.part(0..b.rows(), words));
        context.kernel().add_product(c, panel, b, target, scratch);
    }
    Ok(())
}

#[inline(always)]
fn add_rows<const N: usize>(sum: &mut [u64], rows: [&[u64]; N]) {
    let rows = rows.map(|row| &row[..sum.len()]);
    (0..sum.len()).for_each(|i| sum[i] = rows.iter().fold(sum[i], |sum, row| sum ^ row[i]));
}

fn quarters(all: View) -> [View; 4] {
    let (rows, words) = (all.rows() / 2, all.words() / 2);
    [(0, 0), (0, words), (rows, 0), (rows, words)]
        .map(|(top, left)| all.part(top..top + rows, left..left + words))
}

/// The sides of the quarters, if Strassen's step pays. They leave out an edge, so that they are whole words and cache lines.
fn halves([rows, depth, words]: [usize; 3]) -> Option<[usize; 3]> {
    (rows.min(depth).min(64 * words) >= STRASSEN_FROM).then_some([
        rows / 2,
        depth / 128 * 64,
        words / 16 * 8,
    ])
}

fn scratch_words(kernel: Kernel, sides @ [rows, depth, _]: [usize; 3]) -> usize {
    let Cuts { rows: most_rows, depth: most_depth } = kernel.cuts();
    let rows = rows.min(most_rows);
    let kernels = kernel.packed_words(rows, depth.min(most_depth)) + kernel.scratch_words(rows);
    let quarters = std::iter::successors(halves(sides), |&sides| halves(sides));
    kernels + quarters.map(|[m, k, n]| m * (k / 64) + k * n).sum::<usize>()
}
