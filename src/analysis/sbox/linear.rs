//! The linear table, whose column b is the Walsh spectrum of the component b·S(x).

use super::scan::Scan;
use super::table::{SboxWord, Table};
use crate::analysis::correlation::lowest_weight;
use crate::analysis::walsh::{self, Padded};
use crate::base::bits::{of_weight, ones_of};
use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::context::Context;
use crate::dense::TruthTable;
use crate::kernel::{Kernel, flat};

/// One component at a time, each made from the last by adding the coordinates in which they differ.
pub(super) struct Components {
    /// The truth tables of the output bits, end to end.
    coordinates: Buffer,
    component: TruthTable,
    mask: u64,
    scratch: Buffer,
}

impl Components {
    fn select(&mut self, mask: u64) {
        self.component.update_words(|words| {
            for bit in ones_of(self.mask ^ mask) {
                flat::xor(words, &self.coordinates[bit as usize * words.len()..]);
            }
        });
        self.mask = mask;
    }

    /// Column `mask` of the loaded box's table. `column` has room for [`walsh::padded_len`] values.
    pub(super) fn column(
        &mut self,
        mask: u64,
        column: &mut Vec<i32>,
        context: &Context,
    ) -> Result<()> {
        context.check_cancelled()?;
        self.select(mask);
        Padded::new(&self.component)?.spectrum(column, &mut self.scratch, context)
    }

    /// It tries the lightest output masks first, and stops when they alone weigh as much as the best.
    pub(super) fn branch_number<T: SboxWord>(
        &mut self,
        table: &Table<T>,
        column: &mut Vec<i32>,
        context: &Context,
    ) -> Result<u32> {
        self.load(table);
        // No spectrum is all zeros, so any coordinate does as well as this.
        let mut best = 1 + table.inputs;
        for weight in 1..=table.outputs {
            for mask in of_weight(weight, table.outputs) {
                if best <= weight {
                    return Ok(best);
                }
                self.column(mask, column, context)?;
                best = lowest_weight(column, 0..best - weight).map_or(best, |input| input + weight);
            }
        }
        Ok(best)
    }
}

impl Scan for Components {
    fn new(inputs: u32, outputs: u32) -> Result<Self> {
        let component = TruthTable::zero(inputs)?;
        Ok(Self {
            coordinates: Buffer::zeroed(outputs as usize * component.words().len())?,
            component,
            mask: 0,
            scratch: Buffer::zeroed(walsh::scratch_words(inputs))?,
        })
    }

    fn lines<T>(table: &Table<T>) -> u64 {
        1 << table.outputs
    }

    fn at_once<T: SboxWord>(table: &Table<T>, bound: u32, kernel: Kernel) -> Option<u32> {
        Some(kernel.small_linearity(table.small(&mut [0; 256])?, table.outputs, bound))
    }

    fn load<T: SboxWord>(&mut self, table: &Table<T>) {
        self.select(0);
        for (words, bit) in self.coordinates.chunks_mut(self.component.words().len()).zip(0..) {
            table.slice(1 << bit, words);
        }
    }

    fn largest<T: SboxWord>(&mut self, _: &Table<T>, mask: u64, context: &Context) -> Result<u32> {
        self.select(mask);
        Padded::new(&self.component)?.linearity(&mut self.scratch, context)
    }
}
