//! Joux and Vitse's Crossbred method (IACR ePrint 2017/1181), for quadratic systems.
//!
//! Some `sums` of the equations' multiples are linear in the lowest variables. So only the others are enumerated, and each of
//! their points leaves a small linear system. The kernel rules out nearly all of those, a vector's worth at a time. The rest
//! are solved in full, and each solution is tried on the equations. Every zero solves its point's system, so none is missed.

mod block;
mod plan;
mod quadratics;
mod sums;

pub(super) use plan::Plan;

use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::kernel::search::systems::Layout;
use crate::sparse::SparseAnf;
use block::{Block, Solutions};
use plan::SPARE;
use quadratics::Quadratics;
use std::sync::{Arc, Mutex, PoisonError};
use sums::{Sums, scattered};

pub(super) const MOST_VARS: u32 = 128;

/// The system with its fixed variables set.
struct Subsystem {
    values: u64,
    sums: Sums,
}

pub(super) struct Crossbred {
    pub(super) plan: Plan,
    /// The enumerated variables within a block.
    pub(super) block_vars: u32,
    equations: Arc<Quadratics>,
    latest: Mutex<Arc<Subsystem>>,
}

/// What the planner knows of a quadratic system.
pub(super) struct Planner {
    equations: Arc<Quadratics>,
    plans: Vec<Plan>,
}

impl Planner {
    /// There is at least one variable, and at most [`MOST_VARS`].
    pub(super) fn new(
        equations: &[SparseAnf],
        vars: u32,
        memory: usize,
        context: &Context,
    ) -> Result<Self> {
        let equations = Quadratics::new(equations, vars, context)?;
        Ok(Self { plans: Plan::all(vars, equations.count(), memory), equations: equations.into() })
    }

    /// Estimates the cost of the best plan for `equations` random equations.
    pub(super) fn expected_cost(vars: u32, equations: usize, memory: usize) -> f64 {
        Plan::all(vars, equations, memory).first().map_or(f64::INFINITY, Plan::expected_cost)
    }

    /// The plan that costs least by its own sums, if that is below `limit`. Where the first does not suit the equations,
    /// a few with fewer linear variables are tried.
    pub(super) fn prepare(
        self,
        mut limit: f64,
        context: &Context,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Option<Crossbred>> {
        let (mut best, mut most_linear, mut spent) = (None, u32::MAX, 0.0);
        for plan in self.plans {
            if plan.linear > most_linear {
                continue;
            }
            if plan.expected_cost() >= limit || spent > limit / 8.0 {
                break;
            }
            let subsystem = Subsystem::new(&self.equations, &plan, 0, context, progress)?;
            let sample = subsystem.sample(&plan)?;
            (most_linear, spent) =
                (plan.linear.saturating_sub(1 + plan.linear / 8), spent + plan.preparation());
            if plan.cost(sample) < limit {
                limit = plan.cost(sample);
                let (block_vars, equations) = (plan.block_vars(sample[1]), self.equations.clone());
                best = Some(Crossbred {
                    plan,
                    block_vars,
                    equations,
                    latest: Arc::new(subsystem).into(),
                });
            }
        }
        Ok(best)
    }
}

impl Subsystem {
    fn new(
        all: &Quadratics,
        plan: &Plan,
        values: u64,
        context: &Context,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        let own = all.fixed(plan.fixed, values, context)?;
        Ok(Self { values, sums: Sums::new(&own, plan, context, progress)? })
    }

    /// The share of the points that the kernel will leave, and the solutions of an average point's system.
    fn sample(&self, plan: &Plan) -> Result<[f64; 2]> {
        const AT_ONCE: usize = 32;
        // One point in a few hundred can decide the cost, so a long search is worth many samples.
        let samples = AT_ONCE * ((plan.expected_cost() / 5e6) as usize).clamp(8, 512);
        let (vars, mut found) = (plan.enumerated.min(12), [0.0; 2]);
        for first in (0..samples).step_by(AT_ONCE) {
            let above = u128::from(scattered(first)) << 64 | u128::from(scattered(first + 1));
            let block = Block::new(&self.sums, plan, vars, above)?;
            for point in
                (first..first + AT_ONCE).map(|i| scattered(samples + i) as u32 % (1 << vars))
            {
                let mut system = vec![0; plan.linear as usize + 1];
                block.at(point, &mut system);
                let mut sifted =
                    Vec::from_iter(system.iter().map(|word| word % (1 << (plan.linear + SPARE))));
                found[0] += f64::from(u8::from(Solutions::of(&mut sifted).is_some()));
                found[1] += Solutions::of(&mut system)
                    .map_or(0.0, |all| (1u64 << all.differences.len()) as f64);
            }
        }
        Ok(found.map(|total| total / samples as f64))
    }
}

impl Crossbred {
    /// The blocks of each subsystem, as a power of two.
    fn inner_bits(&self) -> u32 {
        self.plan.enumerated - self.block_vars
    }

    fn latest(&self) -> Arc<Subsystem> {
        self.latest.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Eliminates the matrix of a block's subsystem, unless that was the latest, and gives the end of that subsystem's blocks.
    pub(super) fn ready(&self, block: u64, context: &Context) -> Result<u64> {
        let (values, bits) = (block >> self.inner_bits(), self.inner_bits());
        self.subsystem(values, context).map(|_| (values + 1) << bits)
    }

    fn subsystem(&self, values: u64, context: &Context) -> Result<Arc<Subsystem>> {
        let mut subsystem = self.latest();
        if subsystem.values != values {
            subsystem =
                Subsystem::new(&self.equations, &self.plan, values, context, &mut |_| ())?.into();
            *self.latest.lock().unwrap_or_else(PoisonError::into_inner) = subsystem.clone();
        }
        Ok(subsystem)
    }

    /// A block's zeros in ascending order, by their places in it.
    pub(super) fn search(&self, index: u64, context: &Context) -> Result<Vec<u64>> {
        let (Plan { linear, degree, .. }, vars) = (self.plan, self.block_vars);
        let subsystem = self.subsystem(index >> self.inner_bits(), context)?;
        let block = Block::new(&subsystem.sums, &self.plan, vars, index.into())?;
        let layout = Layout::new(
            context.kernel(),
            [linear, linear + SPARE].map(|count| count as usize),
            degree as usize,
            vars,
        );
        let (mut zeros, mut outcome) = (Vec::new(), Ok(()));
        Buffer::with_scratch(layout.words(), |words| {
            layout.clear(words);
            let (layout, block, input) = (&layout, &block, &mut *words);
            vectorised!({
                block.terms().for_each(
                    #[inline(always)]
                    |(monomial, columns)| layout.add_term(input, monomial, columns),
                )
            });
            context.kernel().sift(layout, words, &mut |point| {
                // The lanes may be more than a small block's points.
                outcome = if point >> vars == 0 {
                    self.solve_alone(block, index, point, &mut zeros, context)
                } else {
                    Ok(())
                };
                outcome.is_ok()
            });
        })?;
        zeros.sort_unstable();
        outcome.map(|()| zeros)
    }

    fn solve_alone(
        &self,
        block: &Block,
        index: u64,
        point: u32,
        zeros: &mut Vec<u64>,
        context: &Context,
    ) -> Result<()> {
        let linear = self.plan.linear;
        let above = u128::from(index) << (self.block_vars + linear);
        vectorised!({
            let system = &mut [0; 64][..=linear as usize];
            block.at(point, system);
            let Some(solutions) = Solutions::of(system) else { return Ok(()) };
            for (i, solution) in solutions.all().enumerate() {
                let place = u64::from(point) << linear | solution;
                if i % 4096 == 0 {
                    context.check_cancelled()?;
                }
                if self.equations.hold_at(above | u128::from(place)) {
                    memory::push(zeros, place)?;
                }
            }
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Kernel;
    use crate::base::bits;

    /// The planner takes degree 4 only for systems that are too large for a test.
    #[test]
    fn every_degree_finds_the_zeros_and_sifts_out_most_points() {
        let (mut rng, vars) = (fastrand::Rng::with_seed(1), 17);
        let products = || (0..vars).flat_map(|i| (0..=i).map(move |j| 1u32 << i | 1 << j));
        let masks =
            Vec::from_iter((0..15).map(|_| Vec::from_iter(products().filter(|_| rng.bool()))));
        let is_zero = |&x: &u64| {
            masks
                .iter()
                .all(|terms| terms.iter().filter(|&&mask| mask & !x as u32 == 0).count() % 2 == 0)
        };
        let expected = Vec::from_iter((0..1 << vars).filter(is_zero));
        let listed = |terms: &Vec<u32>| {
            SparseAnf::from_monomials(terms.iter().map(|&mask| bits::ones_of(mask.into()))).unwrap()
        };
        let equations = Vec::from_iter(masks.iter().map(listed));
        for (kernel, degree) in Kernel::available().flat_map(|kernel| [(kernel, 3), (kernel, 4)]) {
            let context = Context::with_kernel(kernel);
            let mut planner = Planner::new(&equations, vars, usize::MAX, &context).unwrap();
            planner.plans.retain(|plan| (plan.degree, plan.fixed) == (degree, 0));
            planner.plans =
                Vec::from_iter(planner.plans.into_iter().max_by_key(|plan| plan.linear));
            let found = planner.prepare(f64::INFINITY, &context, &mut |_| ()).unwrap().unwrap();
            assert!(found.latest().sample(&found.plan).unwrap()[0] < 0.1, "{:?}", found.plan);
            assert_eq!(found.search(0, &context).unwrap(), expected, "{kernel} {degree}");
        }
    }
}
