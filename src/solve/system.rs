//! A system, reduced and ready to search.

use super::Count;
use super::batches::next_batch;
use super::block::{Scratch, Space};
use super::linear::{self, Reduced};
use crate::algebra::{Polynomial, Ring, Stored, owned_list};
use crate::base::error::{Error, Limit, Result};
use crate::base::memory;
use crate::context::Context;
use crate::dense::TruthTable;
use crate::kernel::flat;
use crate::sparse::SparseAnf;
use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

/// A dense equation of more terms is not listed.
const LISTED_TERMS: u64 = 1 << 20;

pub(super) struct Prepared {
    pub(super) ring: Ring,
    pub(super) space: Space,
    /// What each variable of the space stands for, in ascending order.
    pub(super) searched: Vec<u32>,
    /// As in [`Reduced`].
    pub(super) values: Vec<(u32, SparseAnf)>,
    /// The equations as they were given, if the space has others.
    pub(super) originals: Vec<SparseAnf>,
}

/// Equations f = 0, with the linear ones eliminated. It is cheap to clone.
#[derive(Clone)]
pub struct System {
    pub(super) prepared: Arc<Prepared>,
    pub(super) blocks: Range<u64>,
}

/// The variables of a table for all the equations, if one of them is about as large already.
fn product_vars(equations: &[Stored]) -> Option<u32> {
    let is_large = |p: &&Stored| matches!(p, Stored::Dense(_)) && p.terms() > LISTED_TERMS;
    let dense = equations.iter().filter(is_large).map(Stored::vars).max()?;
    equations.iter().map(Stored::vars).max().filter(|&vars| vars <= dense + 2)
}

impl Prepared {
    fn of_product(
        ring: Ring,
        equations: Vec<Stored>,
        vars: u32,
        context: &Context,
    ) -> Result<Self> {
        let (vars, mut product) = (vars.min(ring.vars()), None::<TruthTable>);
        for equation in equations {
            let mut table = equation.into_dense(vars)?.into_table(context)?;
            match &mut product {
                Some(product) => flat::and_not(&mut product.0.words, table.words()),
                None => {
                    table.update_words(|words| words.iter_mut().for_each(|word| *word = !*word));
                    product = Some(table);
                }
            }
        }
        let space = Space::of_product(product.ok_or(Error::Internal("a product of no tables"))?);
        Ok(Self {
            ring,
            space,
            searched: (0..vars).collect(),
            values: Vec::new(),
            originals: Vec::new(),
        })
    }

    fn of_terms(ring: Ring, equations: Vec<Stored>, context: &Context) -> Result<Self> {
        let listed = equations.into_iter().map(|p| owned_list(p.into_sparse(context)?));
        let mut originals = memory::collect(listed)?;
        let (mut seen, bytes) = (foldhash::HashSet::default(), 16 * originals.len());
        seen.try_reserve(originals.len()).map_err(|_| Error::OutOfMemory { bytes })?;
        let distinct = memory::collect(
            originals.iter().filter(|p| seen.insert(*p)).map(SparseAnf::try_clone),
        )?;
        drop(seen);
        let Reduced { mut equations, values } = linear::reduce(distinct, context)?;
        if values.is_empty() {
            originals = Vec::new();
        }
        let searched = linear::variables_of(&equations);
        if searched.len() > 64 {
            return Err(Error::Invalid(format!(
                "{} variables are left once the linear equations are eliminated, and an exhaustive search takes at most 64",
                searched.len()
            )));
        }
        memory::check_room(16 * equations.len())?;
        equations.sort_by_cached_key(SparseAnf::degree);
        for equation in &mut equations {
            context.check_cancelled()?;
            *equation = owned_list(equation.packed(&searched)?)?;
        }
        let space = Space::of_terms(&equations, searched.len() as u32)?;
        Ok(Self { ring, space, searched, values, originals })
    }
}

impl System {
    /// The system over the ring in which the equations meet.
    ///
    /// # Errors
    /// If more than 64 variables are left to search, or the equations pass the context's limits.
    pub fn new(equations: &[&Polynomial], context: &Context) -> Result<Self> {
        let (ring, equations) = Polynomial::in_common(equations, context)?;
        context.limits().check(Limit::Vars, ring.vars() as usize)?;
        let prepared = match product_vars(&equations) {
            Some(vars) => Prepared::of_product(ring, equations, vars, context)?,
            None => Prepared::of_terms(ring, equations, context)?,
        };
        let blocks = 0..1 << (prepared.space.vars - prepared.space.block_vars);
        Ok(Self { prepared: prepared.into(), blocks })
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
    /// is cut between blocks of up to 2^26 points, so most parts of a small one are empty.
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

    /// About how many seconds the whole search takes, by timing a few blocks. Listing zeros takes more.
    pub fn estimate_seconds(&self, context: &Context) -> Result<f64> {
        const SAMPLES: u64 = 3;
        let (blocks, mut scratch, alone) =
            (self.blocks.end - self.blocks.start, Scratch::default(), context.alone());
        let mut seconds = Vec::new();
        for sample in 1..=SAMPLES.min(blocks) {
            // The first blocks have few ones, and so few terms.
            let (block, start) = (
                self.blocks.start + sample.wrapping_mul(0x9e37_79b9_7f4a_7c15) % blocks,
                Instant::now(),
            );
            self.prepared.space.search(block, &mut scratch, &alone)?;
            seconds.push(start.elapsed().as_secs_f64());
        }
        seconds.sort_by(f64::total_cmp);
        let median = seconds.get(seconds.len() / 2).copied().unwrap_or(0.0);
        Ok(median * blocks.div_ceil(context.threads() as u64) as f64)
    }

    pub(super) fn share_before(&self, block: u64) -> f64 {
        (block - self.blocks.start) as f64 / (self.blocks.end - self.blocks.start) as f64
    }
}

/// [`System::new`] over all the variables of a ring, which the equations are matched with by name.
pub fn system_in_ring(equations: &[&Polynomial], ring: &Ring, context: &Context) -> Result<System> {
    let placed = equations.iter().map(|p| p.in_ring(ring, context));
    // With no equation, nothing else would carry the ring.
    let placed = memory::collect(placed.chain([ring.polynomial(SparseAnf::zero())]))?;
    System::new(&memory::listed(&placed)?, context)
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
