//! The zeros in one block of points, by `crossbred` or by exhaustive search.
//!
//! For the latter, a *filter* of random sums of the equations leaves few points, even where the equations themselves are
//! sparse or unbalanced. One of low degree goes through the kernel's walk. Otherwise, or where the walk
//! leaves too many, the polynomials' tables are multiplied until few points are left or all are done.
//! Few points are then tried on every equation.

use super::crossbred::{Crossbred, Plan};
use super::group::Group;
use super::options::Method;
use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::context::Context;
use crate::dense::{Lanes, TruthTable};
use crate::kernel::flat;
use crate::kernel::search::walk::{self, Layout, Walk};
use crate::sparse::SparseAnf;
use std::hash::BuildHasher;
use std::ops::Range;

/// A block's table then fits the caches, and outweighs the terms that go into it.
pub(super) const TABLE_VARS: u32 = 24;
/// Fewer equations would leave a walk too many points.
const WALKED_FROM: usize = 12;
/// A walk gives up when more than one point in 2^this is left.
const CROWDED: u32 = 10;
/// The number of points that can be tried on a term in the time that one word of a table takes.
const POINTS_PER_WORD: usize = 64;

/// The equations that are left to search, on variables from 0.
pub(super) struct Space {
    pub(super) vars: u32,
    pub(super) block_vars: u32,
    equations: Equations,
}

enum Equations {
    /// The product of all the (f + 1), for equations that came as large as it is.
    Product(TruthTable),
    Crossbred(Crossbred),
    Terms {
        filter: Option<Group>,
        walk: Option<Box<Layout>>,
        groups: Vec<Group>,
    },
}

/// A block's zeros, by their places in it.
pub(super) enum Found {
    Points(Vec<u32>),
    /// Where a block has more than 32 variables.
    Far(Vec<u64>),
    Bits(Vec<u64>),
}

impl Found {
    pub(super) fn count(&self) -> u64 {
        match self {
            Self::Points(points) => points.len() as u64,
            Self::Far(points) => points.len() as u64,
            Self::Bits(words) => flat::weight(words),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Points(points) => size_of_val(&points[..]),
            Self::Far(words) | Self::Bits(words) => size_of_val(&words[..]),
        }
    }

    pub(super) fn into_points(self) -> Box<dyn Iterator<Item = u64> + Send + Sync> {
        match self {
            Self::Points(points) => Box::new(points.into_iter().map(u64::from)),
            Self::Far(points) => Box::new(points.into_iter()),
            Self::Bits(words) => {
                let ones = |(i, word): (u64, u64)| {
                    bits::ones_of(word).map(move |at| i << 6 | u64::from(at))
                };
                Box::new((0..).zip(words).flat_map(ones))
            }
        }
    }
}

/// One thread's memory, which it keeps from block to block.
#[derive(Default)]
pub(super) struct Scratch {
    sums: Vec<Lanes>,
    /// Whether the last block had too many zeros for a walk.
    was_crowded: bool,
}

impl Space {
    pub(super) fn of_product(product: TruthTable) -> Self {
        let vars = product.vars();
        Self { vars, block_vars: vars.min(TABLE_VARS), equations: Equations::Product(product) }
    }

    pub(super) fn of_crossbred(crossbred: Crossbred) -> Self {
        let Plan { linear, enumerated, fixed, .. } = crossbred.plan;
        let block_vars = linear + crossbred.block_vars;
        Self {
            vars: linear + enumerated + fixed,
            block_vars,
            equations: Equations::Crossbred(crossbred),
        }
    }

    pub(super) fn method(&self) -> Method {
        match self.equations {
            Equations::Crossbred(Crossbred {
                plan: Plan { degree, linear, fixed, .. }, ..
            }) => Method::Crossbred { degree, linear, fixed },
            _ => Method::Exhaustive,
        }
    }

    /// Does what the first of some blocks share, on all the threads, and gives those.
    pub(super) fn ready(&self, blocks: Range<u64>, context: &Context) -> Result<Range<u64>> {
        match &self.equations {
            Equations::Crossbred(crossbred) if !blocks.is_empty() => {
                Ok(blocks.start..blocks.end.min(crossbred.ready(blocks.start, context)?))
            }
            _ => Ok(blocks),
        }
    }

    /// `equations` ascend in degree.
    pub(super) fn of_terms(equations: &[SparseAnf], vars: u32) -> Result<Self> {
        // The filter takes the equations of the lowest degrees that are enough.
        let degree = |p: &SparseAnf| p.degree().unwrap_or(0).max(*walk::DEGREES.start());
        let enough =
            equations.get(walk::WIDTH.min(equations.len()).max(WALKED_FROM) - 1).map(degree);
        let walked =
            enough.filter(|degree| walk::DEGREES.contains(degree) && vars >= *walk::VARS.start());
        let block_vars = vars.min(if walked.is_some() { *walk::VARS.end() } else { TABLE_VARS });
        let low = &equations[..equations.partition_point(|p| Some(degree(p)) <= enough)];
        // The first ones go in whole, so that few equations give independent sums.
        let sums = |i: usize| match 1u64.unbounded_shl(i as u32) % (1 << walk::WIDTH) {
            0 => foldhash::quality::FixedState::default().hash_one(i) >> (64 - walk::WIDTH),
            own => own,
        };
        let filter = (walked.is_some() || low.len() > walk::WIDTH)
            .then(|| Group::new(low.iter().zip((0..).map(sums)), walk::WIDTH, block_vars));
        let group = |some: &[SparseAnf]| {
            Group::new(some.iter().zip((0..64).map(|i| 1 << i)), some.len(), block_vars)
        };
        let equations = Equations::Terms {
            filter: filter.transpose()?,
            walk: walked.map(|degree| Layout::new(block_vars, degree).into()),
            groups: crate::base::memory::collect(equations.chunks(64).map(group))?,
        };
        Ok(Self { vars, block_vars, equations })
    }

    pub(super) fn search(
        &self,
        block: u64,
        scratch: &mut Scratch,
        context: &Context,
    ) -> Result<Found> {
        let (filter, walk, groups) = match &self.equations {
            Equations::Crossbred(crossbred) => {
                return crossbred.search(block, context).map(Found::Far);
            }
            Equations::Product(product) => {
                let words = bits::word_count(self.block_vars)?;
                return Ok(Found::Bits(
                    product.words()[block as usize * words..][..words].to_vec(),
                ));
            }
            Equations::Terms { filter, walk, groups } => (filter.as_ref(), walk.as_ref(), groups),
        };
        let most = 1 << self.block_vars.saturating_sub(CROWDED);
        let walked = filter.zip(walk).filter(|_| !scratch.was_crowded);
        let walked =
            walked.map(|(filter, layout)| by_walking(filter, layout, block, most, context));
        let mut found = match walked.transpose()?.filter(|points| points.len() <= most) {
            Some(points) => Found::Points(points),
            None => self.by_tables(filter, groups, block, context)?,
        };
        if let Found::Points(points) = &mut found {
            for group in groups {
                group.sieve(block, points, &mut scratch.sums, context)?;
            }
            points.shrink_to_fit();
        }
        scratch.was_crowded = walk.is_some() && found.count() > most as u64;
        Ok(found)
    }

    /// Points that are still to be tried, or else the bits of exactly the zeros.
    fn by_tables(
        &self,
        filter: Option<&Group>,
        groups: &[Group],
        block: u64,
        context: &Context,
    ) -> Result<Found> {
        let words = bits::word_count(self.block_vars)?;
        let mut product = memory::filled(bits::used(self.block_vars), words)?;
        let terms = groups.first().map_or(0, |group| group.terms_on(block));
        // Below this, trying the points is cheaper than the next two tables. Slicing a point costs as much
        // as 2048 terms do.
        let few = 2 * (words + terms) * POINTS_PER_WORD / (terms + 2048);
        let mut all = filter
            .into_iter()
            .chain(groups)
            .flat_map(|group| (0..group.len).map(move |i| (group, i)))
            .peekable();
        Buffer::with_scratch(words, |table| {
            while let Some((group, which)) = all.next() {
                context.check_cancelled()?;
                group.tabulate(which, block, table, context)?;
                flat::and_not(&mut product, table);
                if all.peek().is_some() && flat::weight(&product) <= few as u64 {
                    return Ok(Found::Points(
                        bits::ones(&product).map(|point| point as u32).collect(),
                    ));
                }
            }
            Ok(Found::Bits(product))
        })?
    }
}

/// The points where the filter is 0, or more than `most` of them.
fn by_walking(
    filter: &Group,
    layout: &Layout,
    block: u64,
    most: usize,
    context: &Context,
) -> Result<Vec<u32>> {
    Buffer::with_scratch(layout.words(), |words| {
        words[layout.input()].fill(0);
        layout.add_term(words, 0, (1 << walk::WIDTH) - 1);
        filter
            .on(block)
            .flatten()
            .for_each(|&(monomial, which)| layout.add_term(words, monomial as usize, which));
        context.transform_batch(&mut words[layout.lines()], walk::LINE_VARS)?;
        let mut found = Vec::new();
        context.kernel().walk(Walk { layout, words, found: &mut found, most });
        Ok(found)
    })?
}
