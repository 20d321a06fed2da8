//! The zeros of a search: the search's points, with the free and the eliminated variables filled in.

use super::batches::next_batch;
use super::block::Found;
use super::blocks::Blocks;
use crate::algebra::Stored;
use crate::base::error::{Error, Result};
use crate::context::Context;
use std::ops::Range;

/// The zeros that are completed and checked at a time, unless their values take more than `READY_BYTES`.
const READY_ZEROS: usize = 2048;
const READY_BYTES: usize = 1 << 20;

/// Where a poll of any method has stopped.
#[derive(Clone, Copy)]
pub(super) enum Next {
    /// At a zero, which the method holds.
    Zero,
    /// This fraction of a search is done.
    Searched(f64),
    End,
}

pub(super) struct SearchedZeros {
    system: Blocks,
    /// The blocks not yet searched, and the points of those that were.
    left: Range<u64>,
    points: Box<dyn Iterator<Item = u128> + Send + Sync>,
    has_searched: bool,
    /// The variables that are free at each point, which count up from all zeros.
    free: Vec<u32>,
    /// The latest zero, once there is one.
    latest: Option<Vec<bool>>,
    /// Checked zeros end to end, and the numbers of those not yet given.
    ready: Vec<bool>,
    waiting: Range<usize>,
}

impl SearchedZeros {
    pub(super) fn new(system: &Blocks) -> Self {
        let prepared = &system.prepared;
        let bound = foldhash::HashSet::from_iter(
            prepared.values.iter().map(|value| value.0).chain(prepared.searched.iter().copied()),
        );
        Self {
            system: system.clone(),
            left: system.blocks.clone(),
            points: Box::new(std::iter::empty()),
            has_searched: false,
            free: (0..prepared.ring.vars()).filter(|variable| !bound.contains(variable)).collect(),
            latest: None,
            ready: Vec::new(),
            waiting: 0..0,
        }
    }

    /// The zero that the latest poll has found.
    pub(super) fn current(&self) -> &[bool] {
        let vars = self.system.prepared.ring.vars() as usize;
        &self.ready[(self.waiting.start - 1) * vars..][..vars]
    }

    /// Goes on until it has a zero, or has searched for about a tenth of a second.
    pub(super) fn poll(&mut self, context: &Context) -> Result<Next> {
        while self.waiting.is_empty() && !self.complete(context)? {
            if std::mem::take(&mut self.has_searched) {
                return Ok(Next::Searched(self.system.share_before(self.left.start)));
            }
            if self.left.is_empty() {
                return Ok(Next::End);
            }
            let space = &self.system.prepared.space;
            let keep = |found: Found| {
                let bytes = found.bytes();
                (found, bytes)
            };
            let (blocks, block_vars) =
                (next_batch(space, &mut self.left, context, keep)?, space.block_vars);
            let points = move |(block, found): (u64, Found)| {
                found
                    .into_points()
                    .map(move |point| u128::from(block) << block_vars | u128::from(point))
            };
            (self.points, self.has_searched) =
                (Box::new(blocks.into_iter().flat_map(points)), true);
        }
        self.waiting.start += 1;
        Ok(Next::Zero)
    }

    /// Moves `latest` to the next zero among the points found, if there is one.
    fn advance(&mut self) -> Option<&[bool]> {
        let prepared = &self.system.prepared;
        let lowest_clear =
            self.latest.as_ref().and_then(|zero| self.free.iter().position(|&v| !zero[v as usize]));
        let point = if lowest_clear.is_some() { None } else { Some(self.points.next()?) };
        let zero = self.latest.get_or_insert_with(|| vec![false; prepared.ring.vars() as usize]);
        for (i, &variable) in
            self.free.iter().enumerate().take(lowest_clear.map_or(usize::MAX, |i| i + 1))
        {
            zero[variable as usize] = Some(i) == lowest_clear;
        }
        if let Some(point) = point {
            (0..)
                .zip(&prepared.searched)
                .for_each(|(i, &variable)| zero[variable as usize] = point >> i & 1 == 1);
        }
        for (variable, value) in prepared.values.iter().rev() {
            zero[*variable as usize] = value.evaluate(|other| zero[other as usize]);
        }
        Some(zero)
    }

    /// Makes some zeros ready, and says whether there were any.
    fn complete(&mut self, context: &Context) -> Result<bool> {
        context.check_cancelled()?;
        let (vars, mut ready, mut count) =
            (self.system.prepared.ring.vars() as usize, std::mem::take(&mut self.ready), 0);
        ready.clear();
        while count < READY_ZEROS
            && ready.len() < READY_BYTES
            && let Some(zero) = self.advance()
        {
            ready.extend_from_slice(zero);
            count += 1;
        }
        // The search has tried the reduced equations. The given ones check the elimination.
        let originals = &self.system.prepared.originals;
        if count > 0 && !originals.is_empty() {
            let words = count.div_ceil(64);
            let (mut inputs, mut values) = (vec![0; vars * words], vec![0; words]);
            // The last word is filled up with repeats.
            for (i, zero) in (0..64 * words).zip(ready.chunks(vars).cycle()) {
                (0..vars)
                    .for_each(|v| inputs[v * words + i / 64] |= u64::from(zero[v]) << (i % 64));
            }
            for equation in originals.iter() {
                let input = |variable: u32| &inputs[variable as usize * words..][..words];
                Stored::from(equation).evaluate_many(&input, &mut values, Context::infallible())?;
                if values.iter().any(|&word| word != 0) {
                    return Err(Error::Internal("a zero breaks an equation"));
                }
            }
        }
        (self.ready, self.waiting) = (ready, 0..count);
        Ok(count > 0)
    }
}
