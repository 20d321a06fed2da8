//! A prepared search, or a run of its blocks.

use super::batches::next_batch;
use super::block::Scratch;
use super::count::Count;
use super::options::Step;
use super::prepare::Prepared;
use crate::base::error::Result;
use crate::base::sort;
use crate::context::Context;
use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

/// No search of fewer variables is long, so its time is not estimated.
const ESTIMATED_FROM: u32 = 32;

#[derive(Clone)]
pub(super) struct Blocks {
    pub(super) prepared: Arc<Prepared>,
    pub(super) blocks: Range<u64>,
}

impl Blocks {
    pub(super) fn all(prepared: Prepared) -> Self {
        let blocks = 0..1 << (prepared.space.vars - prepared.space.block_vars);
        Self { prepared: prepared.into(), blocks }
    }

    /// Part `index` of `count`, which is more than `index`.
    pub(super) fn shard(&self, index: u64, count: u64) -> Self {
        let len = u128::from(self.blocks.end - self.blocks.start);
        let cut = |index: u64| {
            self.blocks.start + (len * u128::from(index)).div_ceil(count.into()) as u64
        };
        Self { blocks: cut(index)..cut(index + 1), ..self.clone() }
    }

    /// The step that announces this search.
    pub(super) fn start(&self, context: &Context) -> Result<Step> {
        let (method, vars) = (self.prepared.space.method(), self.prepared.space.vars);
        Ok(Step::Search {
            method,
            vars,
            seconds: if vars >= ESTIMATED_FROM { self.estimate_seconds(context)? } else { 0.0 },
        })
    }

    /// The number of zeros. `progress` hears the share that is done about ten times a second.
    pub(super) fn count(&self, context: &Context, progress: &mut dyn FnMut(f64)) -> Result<Count> {
        let (Prepared { ring, space, values, .. }, mut left) =
            (&*self.prepared, self.blocks.clone());
        let mut found = 0;
        while !left.is_empty() {
            let counts = next_batch(space, &mut left, context, |found| (found.count(), 0))?;
            found += counts.iter().map(|&(_, count)| u128::from(count)).sum::<u128>();
            progress(self.share_before(left.start));
        }
        Ok(Count { found, doublings: ring.vars() - space.vars - values.len() as u32 })
    }

    /// About how many seconds the search takes, by timing a few blocks.
    pub(super) fn estimate_seconds(&self, context: &Context) -> Result<f64> {
        const SAMPLES: u64 = 3;
        let (blocks, mut scratch, alone) =
            (self.blocks.end - self.blocks.start, Scratch::default(), context.alone());
        let (mut seconds, ready) =
            (Vec::new(), self.prepared.space.ready(self.blocks.clone(), context)?);
        for sample in 1..=SAMPLES.min(blocks) {
            // The first blocks have few ones, and so few terms.
            let block = ready.start
                + sample.wrapping_mul(0x9e37_79b9_7f4a_7c15) % (ready.end - ready.start);
            let start = Instant::now();
            self.prepared.space.search(block, &mut scratch, &alone)?;
            seconds.push(start.elapsed().as_secs_f64());
        }
        sort::by(&mut seconds, f64::total_cmp);
        let median = seconds.get(seconds.len() / 2).copied().unwrap_or(0.0);
        Ok(median * blocks.div_ceil(context.threads() as u64) as f64)
    }

    pub(super) fn share_before(&self, block: u64) -> f64 {
        (block - self.blocks.start) as f64 / (self.blocks.end - self.blocks.start) as f64
    }
}
