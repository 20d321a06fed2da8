//! The stream of zeros: the search's points, with the free and the eliminated variables filled in.

use super::System;
use super::batches::next_batch;
use super::block::Found;
use crate::algebra::Stored;
use crate::base::error::{Error, Result};
use crate::context::Context;
use std::ops::Range;

/// So many zeros are completed and checked at a time, if their values take no more than so many bytes.
const READY_ZEROS: usize = 2048;
const READY_BYTES: usize = 1 << 20;

/// What [`Zeros::poll`] gives.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The next zero.
    Zero(&'a [bool]),
    /// This share of the search is done, and all its zeros have been given.
    Searched(f64),
}

/// An iterator over a system's zeros, from [`System::zeros`]. It ends after an error.
pub struct Zeros {
    system: System,
    context: Context,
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

impl System {
    /// The zeros, each a value for every variable of the ring. Their order depends on the system and its options alone.
    /// Drop the iterator to stop.
    pub fn zeros(&self, context: &Context) -> Zeros {
        let prepared = &self.prepared;
        let bound = foldhash::HashSet::from_iter(
            prepared.values.iter().map(|value| value.0).chain(prepared.searched.iter().copied()),
        );
        Zeros {
            system: self.clone(),
            context: context.clone(),
            left: self.blocks.clone(),
            points: Box::new(std::iter::empty()),
            has_searched: false,
            free: (0..prepared.ring.vars()).filter(|variable| !bound.contains(variable)).collect(),
            latest: None,
            ready: Vec::new(),
            waiting: 0..0,
        }
    }
}

impl Zeros {
    /// Goes on under another context.
    pub fn set_context(&mut self, context: &Context) {
        self.context = context.clone();
    }

    /// As `next`, but it also returns about ten times a second while it finds nothing, unless it is eliminating a matrix. After
    /// [`Error::Cancelled`] it can go on where it was.
    pub fn poll(&mut self) -> Result<Option<Event<'_>>> {
        while self.waiting.is_empty() && !self.complete()? {
            if std::mem::take(&mut self.has_searched) {
                return Ok(Some(Event::Searched(self.system.share_before(self.left.start))));
            }
            if self.left.is_empty() {
                return Ok(None);
            }
            let space = &self.system.prepared.space;
            let keep = |found: Found| {
                let bytes = found.bytes();
                (found, bytes)
            };
            let (blocks, block_vars) =
                (next_batch(space, &mut self.left, &self.context, keep)?, space.block_vars);
            let points = move |(block, found): (u64, Found)| {
                found
                    .into_points()
                    .map(move |point| u128::from(block) << block_vars | u128::from(point))
            };
            (self.points, self.has_searched) =
                (Box::new(blocks.into_iter().flat_map(points)), true);
        }
        let vars = self.system.ring().vars() as usize;
        Ok(self.waiting.next().map(|i| Event::Zero(&self.ready[i * vars..][..vars])))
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
    fn complete(&mut self) -> Result<bool> {
        self.context.check_cancelled()?;
        let (vars, mut ready, mut count) =
            (self.system.ring().vars() as usize, std::mem::take(&mut self.ready), 0);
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
            for equation in originals {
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

impl Iterator for Zeros {
    type Item = Result<Vec<bool>>;
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.poll() {
                Ok(Some(Event::Searched(_))) => {}
                Ok(Some(Event::Zero(zero))) => return Some(Ok(zero.to_vec())),
                Ok(None) => return None,
                Err(error) => {
                    (self.left.end, self.points, self.latest) =
                        (self.left.start, Box::new(std::iter::empty()), None);
                    self.context = Context::infallible().clone();
                    return Some(Err(error));
                }
            }
        }
    }
}
