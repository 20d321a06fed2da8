//! The largest entry of a table that is made one line at a time, and never held whole.

use super::table::{SboxWord, Table};
use crate::base::error::Result;
use crate::context::Context;
use crate::kernel::Kernel;
use std::ops::Range;
use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

/// The memory for one line of one kind of table, and the way to fill it.
pub(super) trait Scan: Sized {
    fn new(inputs: u32, outputs: u32) -> Result<Self>;

    /// The number of lines.
    fn lines<T>(table: &Table<T>) -> u64 {
        1 << table.inputs
    }

    /// The whole answer, where there is a quicker way to it. Once above `bound` it need not be exact.
    fn at_once<T: SboxWord>(_table: &Table<T>, _bound: u32, _kernel: Kernel) -> Option<u32> {
        None
    }

    /// Comes before the lines of each box.
    fn load<T: SboxWord>(&mut self, _table: &Table<T>) {}

    /// The largest entry that counts in a line other than 0.
    fn largest<T: SboxWord>(
        &mut self,
        table: &Table<T>,
        line: u64,
        context: &Context,
    ) -> Result<u32>;
}

/// The lines that are worth a thread, and a question whether to stop: about a millisecond's.
fn batch<T>(table: &Table<T>) -> u64 {
    ((1 << 20) >> table.inputs).max(1)
}

/// It stops above `bound`, and at 2^n, which no entry passes.
fn largest_in<T: SboxWord>(
    scan: &mut impl Scan,
    table: &Table<T>,
    lines: Range<u64>,
    bound: u32,
    context: &Context,
) -> Result<u32> {
    let (mut largest, batch) = (0, batch(table));
    for line in lines {
        if line & (batch - 1) == 0 {
            context.check_cancelled()?;
        }
        largest = largest.max(scan.largest(table, line, context)?);
        if largest > bound || largest == 1 << table.inputs {
            break;
        }
    }
    Ok(largest)
}

/// On the caller's thread, with no allocation. It is `None` if it is above `bound`.
pub(super) fn within<S: Scan, T: SboxWord>(
    scan: &mut S,
    table: &Table<T>,
    bound: u32,
    context: &Context,
) -> Result<Option<u32>> {
    let largest = match S::at_once(table, bound, context.kernel()) {
        Some(largest) => largest,
        None => {
            scan.load(table);
            largest_in(scan, table, 1..S::lines(table), bound, context)?
        }
    };
    Ok((largest <= bound).then_some(largest))
}

/// On the context's threads, which tell `progress` the share that is done.
pub(super) fn largest<S: Scan, T: SboxWord>(
    table: &Table<T>,
    progress: &(dyn Fn(f64) + Sync),
    context: &Context,
) -> Result<u32> {
    if let Some(largest) = S::at_once(table, u32::MAX, context.kernel()) {
        progress(1.0);
        return Ok(largest);
    }
    let (lines, batch) = (S::lines(table), batch(table));
    let (next, done, largest) = (AtomicU64::new(0), AtomicU64::new(0), AtomicU32::new(0));
    let work = |_| {
        let mut scan = S::new(table.inputs, table.outputs)?;
        scan.load(table);
        loop {
            let from = next.fetch_add(batch, Relaxed);
            if from >= lines || largest.load(Relaxed) == 1 << table.inputs {
                return Ok(());
            }
            let taken = from.max(1)..lines.min(from + batch);
            largest.fetch_max(largest_in(&mut scan, table, taken, u32::MAX, context)?, Relaxed);
            progress((done.fetch_add(batch, Relaxed) as f64 / lines as f64).min(1.0));
        }
    };
    match lines.div_ceil(batch).min(context.threads() as u64) {
        1 => work(0)?,
        workers => _ = context.pool().map(workers as usize, context.cancel(), &work)?,
    }
    progress(1.0);
    Ok(largest.into_inner())
}
