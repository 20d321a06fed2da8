//! S-boxes: their components, their three tables, and the numbers that sum those up.

mod boomerang;
mod degrees;
mod differential;
mod linear;
mod scan;
mod search;
mod table;

pub use degrees::{SboxDegrees, sbox_coordinates, sbox_degrees, sbox_scratch_words};
pub use search::SboxSearch;
pub use table::SboxWord;

use super::walsh;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::dense::TruthTable;
use boomerang::Boomerangs;
use differential::Differences;
use linear::Components;
use scan::Scan;
use std::fmt;
use table::Table;

/// An S-box of n inputs and m outputs. It need not be square or bijective, except for boomerangs.
///
/// A table comes as 2^n rows of 2^m entries, end to end: entry (a, b) is at `a << m | b`, where a is on the
/// input's side. The summaries hold only a row or a column for each of the context's threads. To try
/// many boxes, use an [`SboxSearch`].
///
/// ```
/// use multanf::{Context, analysis::Sbox};
/// let present: [u8; 16] = [12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2];
/// let (sbox, context) = (Sbox::new(&present, None)?, Context::new()?);
/// assert_eq!((sbox.differential_uniformity(&context)?, sbox.linearity(&context)?), (4, 8));
/// assert_eq!(sbox.difference_table(&context)?[0x1 << 4 | 0x3], 4);
/// # Ok::<(), multanf::Error>(())
/// ```
///
/// # Errors
/// Any method fails if its memory is not to be had, or if it is cancelled.
#[derive(Clone, Copy)]
pub struct Sbox<'a, T> {
    table: Table<'a, T>,
    progress: &'a (dyn Fn(f64) + Sync),
}

/// The widths for which there are tables.
fn check_widths(inputs: u32, outputs: u32) -> Result<()> {
    if (1..=walsh::MAX_VARS).contains(&inputs) && (1..=u32::BITS).contains(&outputs) {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "an S-box has 1 to {} inputs and 1 to 32 outputs, not {inputs} and {outputs}",
        walsh::MAX_VARS
    )))
}

impl<'a, T: SboxWord> Sbox<'a, T> {
    /// Returns the S-box whose value at x is entry x of `table`. If `outputs` is `None`, the largest entry sets the
    /// number of output bits.
    ///
    /// # Errors
    /// If the length is no power of two from 2 to 2^30, or an entry does not fit the width.
    pub fn new(table: &'a [T], outputs: Option<u32>) -> Result<Self> {
        let table = Table::new(table, outputs)?;
        check_widths(table.inputs, table.outputs)?;
        Ok(Self { table, progress: &|_| () })
    }

    /// Sets a function that is told, from any thread, the fraction of the work that is done on a uniformity, the
    /// linearity or a table. Each of those ends by telling it 1.
    #[must_use]
    pub fn with_progress(self, progress: &'a (dyn Fn(f64) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// Returns the number of input bits, n.
    pub fn inputs(&self) -> u32 {
        self.table.inputs
    }

    /// Returns the number of output bits, m.
    pub fn outputs(&self) -> u32 {
        self.table.outputs
    }

    /// Returns whether n = m and no two entries are equal. Fails if memory runs out.
    pub fn is_permutation(&self) -> Result<bool> {
        match boomerang::check(&self.table) {
            Err(Error::Invalid(_)) => Ok(false),
            checked => checked.map(|()| true),
        }
    }

    /// Returns the truth table of the sum of the output bits in `mask`.
    ///
    /// # Errors
    /// If `mask` has more than m bits.
    pub fn component(&self, mask: u32) -> Result<TruthTable> {
        let outputs = self.outputs();
        if u64::from(mask) >> outputs != 0 {
            return Err(Error::Invalid(format!(
                "the mask {mask:#x} does not fit {outputs} output bits"
            )));
        }
        self.table.component(mask)
    }

    /// Returns the largest entry of the difference table outside row 0. Fails if memory runs out.
    pub fn differential_uniformity(&self, context: &Context) -> Result<u32> {
        scan::largest::<Differences, T>(&self.table, self.progress, context)
    }

    /// Returns the largest absolute value in the linear table outside column 0. It is 2^n if a component is affine.
    /// Fails if memory runs out.
    pub fn linearity(&self, context: &Context) -> Result<u32> {
        scan::largest::<Components, T>(&self.table, self.progress, context)
    }

    /// Returns the least distance of a component from an affine function: (2^n - linearity) / 2. Fails if memory
    /// runs out.
    pub fn nonlinearity(&self, context: &Context) -> Result<u32> {
        Ok(((1 << self.inputs()) - self.linearity(context)?) / 2)
    }

    /// Returns the largest entry of the boomerang table outside row 0 and column 0.
    ///
    /// # Errors
    /// If the box is no permutation.
    pub fn boomerang_uniformity(&self, context: &Context) -> Result<u32> {
        boomerang::check(&self.table)?;
        scan::largest::<Boomerangs, T>(&self.table, self.progress, context)
    }

    /// Returns the least wt(a) + wt(b) at a non-zero entry (a, b) of the difference table other than (0, 0). It
    /// allocates nothing, and fails only if it is cancelled.
    pub fn differential_branch_number(&self, context: &Context) -> Result<u32> {
        differential::branch_number(&self.table, context)
    }

    /// Returns the least wt(a) + wt(b) at a non-zero entry (a, b) of the linear table other than (0, 0). An
    /// unbalanced output bit makes it 1. Fails if memory runs out.
    pub fn linear_branch_number(&self, context: &Context) -> Result<u32> {
        let mut column = memory::with_capacity(walsh::padded_len(self.inputs()))?;
        Components::new(self.inputs(), self.outputs())?.branch_number(
            &self.table,
            &mut column,
            context,
        )
    }

    /// Returns the DDT: entry (a, b) counts the x with S(x) + S(x + a) = b. Fails if memory runs out.
    pub fn difference_table(&self, context: &Context) -> Result<Vec<i32>> {
        self.by_rows(1, context, |a, row| {
            differential::count(&self.table, a, row);
            Ok(())
        })
    }

    /// Returns the LAT, in Walsh values: entry (a, b) is the sum over x of (-1)^(a·x + b·S(x)). Fails if memory
    /// runs out.
    pub fn linear_table(&self, context: &Context) -> Result<Vec<i32>> {
        let (mut entries, width) = (self.zeros()?, 1 << self.outputs());
        let mut components = Components::new(self.inputs(), self.outputs())?;
        let mut column = memory::with_capacity(walsh::padded_len(self.inputs()))?;
        components.load(&self.table);
        for b in 0..width {
            components.column(b as u64, &mut column, context)?;
            entries.chunks_exact_mut(width).zip(&column).for_each(|(row, &value)| row[b] = value);
            (self.progress)((b + 1) as f64 / width as f64);
        }
        Ok(entries)
    }

    /// Returns the BCT: entry (a, b) counts the x with S⁻¹(S(x) + b) + S⁻¹(S(x + a) + b) = a.
    ///
    /// # Errors
    /// If the box is no permutation.
    pub fn boomerang_table(&self, context: &Context) -> Result<Vec<i32>> {
        boomerang::check(&self.table)?;
        let mut boomerangs = Boomerangs::new(self.inputs(), self.outputs())?;
        self.by_rows(1 << self.outputs(), context, |a, row| {
            row.copy_from_slice(boomerangs.row(&self.table, a, context)?);
            Ok(())
        })
    }

    fn zeros(&self) -> Result<Vec<i32>> {
        let len = 1usize.checked_shl(self.inputs() + self.outputs());
        memory::filled(0, len.ok_or(Error::OutOfMemory { bytes: usize::MAX })?)
    }

    /// A table whose row 0 starts with `full` entries of 2^n, and whose other rows `fill` writes over zeros.
    fn by_rows(
        &self,
        full: usize,
        context: &Context,
        mut fill: impl FnMut(usize, &mut [u32]) -> Result<()>,
    ) -> Result<Vec<i32>> {
        let (mut entries, height) = (self.zeros()?, self.table.entries.len());
        entries[..full].fill(height as i32);
        for (a, row) in entries.chunks_exact_mut(1 << self.outputs()).enumerate().skip(1) {
            context.check_cancelled()?;
            fill(a, bytemuck::cast_slice_mut(row))?;
            (self.progress)((a + 1) as f64 / height as f64);
        }
        Ok(entries)
    }
}

impl<T> fmt::Debug for Sbox<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Sbox({} bits to {})", self.table.inputs, self.table.outputs)
    }
}
