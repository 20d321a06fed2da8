//! A left operand that is packed once, for many products.

use super::product::{add_panel, parts};
use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::kernel::Kernel;
use crate::kernel::matrix::{Target, View, ViewMut};
use std::ops::Range;

/// A matrix in a kernel's packed form. Its rows are cut into *bands*, whose products fit in the L2 cache, so that a
/// caller can use each product while it is there.
pub(crate) struct Factor {
    kernel: Kernel,
    bands: Vec<Range<usize>>,
    /// The words of a row that each panel of a band has.
    cuts: Vec<Range<usize>>,
    /// The panels, band after band, each in this many words.
    panels: Buffer,
    panel_words: usize,
}

impl Factor {
    /// Packs `a` for the context's kernel.
    pub(crate) fn new(a: View, context: &Context) -> Result<Self> {
        let kernel = context.kernel();
        let bands = memory::listed(parts(a.rows(), kernel.cuts().rows, 16))?;
        let cuts = memory::listed(parts(a.words(), kernel.cuts().depth / 64, 8))?;
        let [rows, words] = [&bands, &cuts].map(|all| all.first().map_or(0, Range::len));
        let panel_words = kernel.packed_words(rows, 64 * words);
        let mut panels = Buffer::untouched((bands.len() * cuts.len()).max(1) * panel_words)?;
        let parts = bands
            .iter()
            .flat_map(|rows| cuts.iter().map(|words| a.part(rows.clone(), words.clone())));
        for (part, room) in parts.zip(panels.chunks_mut(panel_words)) {
            context.check_cancelled()?;
            kernel.pack(part, room);
        }
        Ok(Self { kernel, bands, cuts, panels, panel_words })
    }

    /// The rows of each band. None is longer than the first.
    pub(crate) fn bands(&self) -> &[Range<usize>] {
        &self.bands
    }

    /// Sets `c` to the product of one band and `b`, on the caller's thread. The columns beyond the rows of `b` do not count.
    /// The context has the kernel that packed it.
    pub(crate) fn product(
        &self,
        band: usize,
        mut c: ViewMut,
        b: View,
        context: &Context,
    ) -> Result<()> {
        assert!(context.kernel() == self.kernel);
        if b.rows() == 0 {
            c.set_zero();
        }
        let (rows, rooms) = (
            self.bands[band].len(),
            self.panels.chunks(self.panel_words).skip(band * self.cuts.len()),
        );
        Buffer::with_scratch(self.kernel.scratch_words(rows), |scratch| {
            for (words, room) in
                self.cuts.iter().zip(rooms).take_while(|(words, _)| 64 * words.start < b.rows())
            {
                let target = if words.start == 0 { Target::Overwrite } else { Target::AddTo };
                let b = b.part(64 * words.start..b.rows().min(64 * words.end), 0..b.words());
                add_panel(
                    c.whole(),
                    self.kernel.packed(room, rows, words.len()),
                    b,
                    target,
                    scratch,
                    context,
                )?;
            }
            Ok(())
        })?
    }
}

#[cfg(test)]
#[test]
fn each_band_times_any_first_rows_is_the_plain_sum() {
    let (mut rng, [rows, words]) =
        (fastrand::Rng::with_seed(1), crate::oracle::size([20, 70], [4200, 70]));
    let [a, b] =
        [rows * words, 64 * words].map(|len| Vec::from_iter((0..len).map(|_| rng.u64(..))));
    for context in Kernel::available().map(Context::with_kernel) {
        let factor = Factor::new(View::new(&a, rows, words, words), &context).unwrap();
        for depth in [0, 1, 700, 64 * words - 3] {
            for (band, rows) in factor.bands().iter().enumerate() {
                let mut c = vec![1; rows.len()];
                factor
                    .product(
                        band,
                        ViewMut::new(&mut c, rows.len(), 1, 1),
                        View::new(&b, depth, 1, 1),
                        &context,
                    )
                    .unwrap();
                let sum = |row: usize| {
                    (0..depth)
                        .fold(0, |sum, k| sum ^ ((a[row * words + k / 64] >> (k % 64) & 1) * b[k]))
                };
                assert!(rows.clone().map(sum).eq(c), "{depth} rows on {}", context.kernel());
            }
        }
    }
}
