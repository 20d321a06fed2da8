//! The summaries again, for a loop over many boxes.

use super::boomerang::Boomerangs;
use super::differential::{self, Differences};
use super::linear::Components;
use super::scan::{Scan, within};
use super::table::{SboxWord, Table};
use crate::analysis::walsh;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use std::fmt;

/// The memory to measure S-boxes of one shape. Only [`SboxSearch::new`] and errors allocate.
///
/// The methods are those of [`Sbox`](super::Sbox), on the caller's thread. Where one takes a `bound`, it gives
/// `None` as soon as the value is known to be above that. `u32::MAX` is no bound.
///
/// ```
/// use multanf::{Context, analysis::SboxSearch};
/// let mut search = SboxSearch::new(3, 3, &Context::new()?)?;
/// assert_eq!(search.differential_uniformity(&[0u8, 1, 3, 6, 7, 4, 5, 2], 2)?, Some(2));
/// assert_eq!(search.differential_uniformity(&[0u8, 1, 2, 3, 4, 5, 7, 6], 2)?, None);
/// # Ok::<(), multanf::Error>(())
/// ```
///
/// # Errors
/// Any method fails if the table does not have the shape, or if it is cancelled.
pub struct SboxSearch {
    inputs: u32,
    outputs: u32,
    differences: Differences,
    components: Components,
    column: Vec<i32>,
    boomerangs: Boomerangs,
    context: Context,
}

impl SboxSearch {
    /// Prepares a search among tables of 2^`inputs` entries, each below 2^`outputs`.
    ///
    /// # Errors
    /// Unless there are 1 to 30 inputs and 1 to 32 outputs, or if the memory is not to be had.
    pub fn new(inputs: u32, outputs: u32, context: &Context) -> Result<Self> {
        super::check_widths(inputs, outputs)?;
        Ok(Self {
            inputs,
            outputs,
            differences: Differences::new(inputs, outputs)?,
            components: Components::new(inputs, outputs)?,
            column: memory::with_capacity(walsh::padded_len(inputs))?,
            boomerangs: Boomerangs::new(if inputs == outputs { inputs } else { 0 }, outputs)?,
            context: context.clone(),
        })
    }

    fn checked<'a, T: SboxWord>(&self, table: &'a [T]) -> Result<Table<'a, T>> {
        if table.len() != 1 << self.inputs {
            return Err(Error::LengthMismatch { expected: 1 << self.inputs, found: table.len() });
        }
        Table::new(table, Some(self.outputs))
    }

    /// Returns the differential uniformity, or `None` as soon as it passes `bound`. Fails if the table does not
    /// have the search's size.
    pub fn differential_uniformity<T: SboxWord>(
        &mut self,
        table: &[T],
        bound: u32,
    ) -> Result<Option<u32>> {
        let table = self.checked(table)?;
        within(&mut self.differences, &table, bound, &self.context)
    }

    /// Returns the linearity, or `None` as soon as it passes `bound`. Fails if the table does not have the search's
    /// size.
    pub fn linearity<T: SboxWord>(&mut self, table: &[T], bound: u32) -> Result<Option<u32>> {
        let table = self.checked(table)?;
        within(&mut self.components, &table, bound, &self.context)
    }

    /// Returns the boomerang uniformity, or `None` as soon as it passes `bound`.
    ///
    /// # Errors
    /// If the box is no permutation.
    pub fn boomerang_uniformity<T: SboxWord>(
        &mut self,
        table: &[T],
        bound: u32,
    ) -> Result<Option<u32>> {
        let table = self.checked(table)?;
        self.boomerangs.check(&table)?;
        within(&mut self.boomerangs, &table, bound, &self.context)
    }

    /// Returns the differential branch number. The lower it is, the sooner it is found. Fails if the table does not
    /// have the search's size.
    pub fn differential_branch_number<T: SboxWord>(&mut self, table: &[T]) -> Result<u32> {
        differential::branch_number(&self.checked(table)?, &self.context)
    }

    /// Returns the linear branch number. The lower it is, the sooner it is found. Fails if the table does not have
    /// the search's size.
    pub fn linear_branch_number<T: SboxWord>(&mut self, table: &[T]) -> Result<u32> {
        let table = self.checked(table)?;
        self.components.branch_number(&table, &mut self.column, &self.context)
    }
}

impl fmt::Debug for SboxSearch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "SboxSearch({} bits to {})", self.inputs, self.outputs)
    }
}
