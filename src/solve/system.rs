//! A system, reduced and ready to search.

use super::Count;
use super::batches::next_batch;
use super::block::Scratch;
use super::options::{Method, Options, Phase};
use super::prepare::{Preparation, Prepared};
use crate::algebra::{Polynomial, Ring, placed_in_ring};
use crate::base::error::{Error, Limit, Result};
use crate::base::{memory, sort};
use crate::context::Context;
use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

/// Equations f = 0, with the linear ones eliminated and a method chosen. It is cheap to clone.
#[derive(Clone)]
pub struct System {
    pub(super) prepared: Arc<Prepared>,
    pub(super) blocks: Range<u64>,
}

impl System {
    /// The system over the ring in which the equations meet, for whichever method should be fastest.
    ///
    /// # Errors
    /// If no method takes the variables that are left to search, or the equations pass the context's limits.
    pub fn new(equations: &[&Polynomial], context: &Context) -> Result<Self> {
        Self::with_options(equations, Options::default(), context, |_, _| ())
    }

    /// [`Self::new`] with options. `progress` hears each elimination, and the share of it that is done.
    ///
    /// # Errors
    /// Also if Crossbred is forced on equations that are not quadratic.
    pub fn with_options(
        equations: &[&Polynomial],
        options: Options,
        context: &Context,
        mut progress: impl FnMut(Phase, f64),
    ) -> Result<Self> {
        let (ring, equations) = Polynomial::in_common(equations, context)?;
        context.limits().check(Limit::Vars, ring.vars() as usize)?;
        let prepared =
            Preparation { options, context, progress: &mut progress }.run(ring, equations)?;
        let blocks = 0..1 << (prepared.space.vars - prepared.space.block_vars);
        Ok(Self { prepared: prepared.into(), blocks })
    }

    /// How the variables that are left are searched.
    pub fn method(&self) -> Method {
        self.prepared.space.method()
    }

    /// Whether linearisation found equations by which further variables were eliminated.
    pub fn is_linearised(&self) -> bool {
        self.prepared.is_linearised
    }

    /// The variables that a zero gives values for, in order.
    pub fn ring(&self) -> &Ring {
        &self.prepared.ring
    }

    /// The n of the 2^n points that are searched. Eliminated variables and unused ones do not count.
    pub fn searched_vars(&self) -> u32 {
        self.prepared.space.vars
    }

    /// Part `index` of `count`, from 0. The parts' zeros, one after another, are those of the whole. A search
    /// is cut between blocks that take some milliseconds, so most parts of a small one are empty. The cuts depend on the method.
    ///
    /// # Errors
    /// If there is no such part.
    pub fn shard(&self, index: u64, count: u64) -> Result<Self> {
        if index >= count {
            return Err(Error::Invalid(format!(
                "there is no shard {index} among {count}, which count from 0"
            )));
        }
        let len = u128::from(self.blocks.end - self.blocks.start);
        let cut = |index: u64| {
            self.blocks.start + (len * u128::from(index)).div_ceil(count.into()) as u64
        };
        Ok(Self { blocks: cut(index)..cut(index + 1), ..self.clone() })
    }

    /// The number of zeros.
    pub fn count(&self, context: &Context) -> Result<Count> {
        self.count_with_progress(context, |_| ())
    }

    /// [`Self::count`], which tells `progress` the share that is done about ten times a second.
    pub fn count_with_progress(
        &self,
        context: &Context,
        mut progress: impl FnMut(f64),
    ) -> Result<Count> {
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

    /// About how many seconds the whole search takes, by timing a few blocks. Listing zeros takes more, and so do
    /// Crossbred's further matrices.
    pub fn estimate_seconds(&self, context: &Context) -> Result<f64> {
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

/// [`System::with_options`] over all the variables of a ring, which the equations are matched with by name.
pub fn system_in_ring(
    equations: &[&Polynomial],
    ring: &Ring,
    options: Options,
    context: &Context,
) -> Result<System> {
    let placed = placed_in_ring(equations, ring, context)?;
    System::with_options(&memory::listed(&placed)?, options, context, |_, _| ())
}

impl std::fmt::Debug for System {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            f,
            "<system in {} variables, {} of them searched>",
            self.ring().vars(),
            self.searched_vars()
        )
    }
}
