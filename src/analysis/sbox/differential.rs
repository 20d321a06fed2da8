//! The difference table, by counting.

use super::scan::Scan;
use super::table::{SboxWord, Table};
use crate::base::bits::of_weight;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::kernel::Kernel;

/// The output bits beyond the input bits up to which a whole row is worth clearing and reading.
const SPARE_BITS: u32 = 4;

pub(super) enum Differences {
    /// A row of the table.
    Counted(Vec<u32>),
    /// Room for the differences themselves, where a row would be nearly all zeros.
    Sorted(Vec<u32>),
}

/// Adds row `a`, which is not row 0, to `row`.
pub(super) fn count<T: SboxWord>(table: &Table<T>, a: usize, row: &mut [u32]) {
    table.each_pair(a, |y, other| row[(y ^ other) as usize] += 2);
}

impl Scan for Differences {
    fn new(inputs: u32, outputs: u32) -> Result<Self> {
        if outputs <= (inputs + SPARE_BITS).min(30) {
            memory::filled(0, 1 << outputs).map(Self::Counted)
        } else {
            memory::with_capacity(1 << (inputs - 1)).map(Self::Sorted)
        }
    }

    fn at_once<T: SboxWord>(table: &Table<T>, bound: u32, kernel: Kernel) -> Option<u32> {
        Some(kernel.small_uniformity(table.small(&mut [0; 256])?, bound))
    }

    fn largest<T: SboxWord>(&mut self, table: &Table<T>, a: u64, _: &Context) -> Result<u32> {
        Ok(match self {
            Self::Counted(row) => {
                count(table, a as usize, row);
                vectorised!({ row.iter_mut().map(std::mem::take).fold(0, u32::max) })
            }
            Self::Sorted(list) => {
                list.clear();
                table.each_pair(a as usize, |y, other| list.push(y ^ other));
                list.sort_unstable();
                2 * list.chunk_by(u32::eq).map(<[_]>::len).fold(0, usize::max) as u32
            }
        })
    }
}

/// It tries the lightest input differences first, and stops when they alone weigh as much as the best.
pub(super) fn branch_number<T: SboxWord>(table: &Table<T>, context: &Context) -> Result<u32> {
    let mut best = u32::MAX;
    for weight in 1..=table.inputs {
        for a in of_weight(weight, table.inputs) {
            if best <= weight {
                return Ok(best);
            }
            context.check_cancelled()?;
            best = vectorised!({
                let mut best = best;
                table.each_pair(a as usize, |y, other| {
                    best = best.min(weight + (y ^ other).count_ones())
                });
                best
            });
        }
    }
    Ok(best)
}
