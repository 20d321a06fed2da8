//! Sharing blocks among threads, with the results in the blocks' order.

use super::block::{Found, Scratch, Space};
use crate::base::error::Result;
use crate::base::sort;
use crate::context::Context;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

/// A batch ends after this long, or with this many bytes of results, and one more block for each thread.
const DURATION: Duration = Duration::from_millis(100);
const BYTES: usize = 4 << 20;

/// Searches some of the first `blocks`, and removes them. `keep` turns each one's zeros into a result, and
/// says how many bytes that holds.
pub(super) fn next_batch<T: Send>(
    space: &Space,
    blocks: &mut Range<u64>,
    context: &Context,
    keep: fn(Found) -> (T, usize),
) -> Result<Vec<(u64, T)>> {
    let end = space.ready(blocks.clone(), context)?.end;
    let (next, bytes, start) = (AtomicU64::new(blocks.start), AtomicUsize::new(0), Instant::now());
    // The threads are all in use here, so each one's transforms stay on it.
    let alone = &context.alone();
    let worker = |_| {
        let (mut scratch, mut results) = (Scratch::default(), Vec::new());
        loop {
            context.check_cancelled()?;
            let block = next.fetch_add(1, Ordering::Relaxed);
            if block >= end {
                return Ok(results);
            }
            let (result, held) = keep(space.search(block, &mut scratch, alone)?);
            results.push((block, result));
            if bytes.fetch_add(held, Ordering::Relaxed) + held > BYTES || start.elapsed() > DURATION
            {
                return Ok(results);
            }
        }
    };
    let parts = match (end - blocks.start).min(context.threads() as u64) {
        0 | 1 => vec![worker(0)?],
        workers => context.pool().map(workers as usize, context.cancel(), &worker)?,
    };
    let mut results = Vec::from_iter(parts.into_iter().flatten());
    sort::by_key(&mut results, |result| result.0);
    blocks.start += results.len() as u64;
    Ok(results)
}
