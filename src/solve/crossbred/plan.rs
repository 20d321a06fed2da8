//! Crossbred's parameters, and what they should cost.

use crate::base::ranks::{binomial, count_up_to};
use crate::base::sort;
use crate::kernel::search::systems;
use crate::solve::cost::{self, PER_SOLUTION, PER_SYSTEM, power};

/// Extra equations in each point's linear system. A random system is then consistent with probability about
/// 2^-`SPARE`, and only those reach the scalar solver.
pub(super) const SPARE: u32 = 9;
const MOST_LINEAR: u32 = 40;
/// The blocks are counted in a `u64`.
const MOST_BLOCK_BITS: u32 = 62;

/// Which variables play which part. From the lowest, they are linear, enumerated or fixed.
#[derive(Clone, Copy, Debug)]
pub(in crate::solve) struct Plan {
    /// The degree of the Macaulay matrix.
    pub(in crate::solve) degree: u32,
    pub(in crate::solve) linear: u32,
    pub(in crate::solve) enumerated: u32,
    pub(in crate::solve) fixed: u32,
    equations: usize,
}

impl Plan {
    fn multiples(&self, degree: u32) -> f64 {
        self.equations as f64 * count_up_to(self.linear + self.enumerated, degree - 2)
    }

    /// The monomials up to a degree that have two linear variables or more.
    fn unwanted(&self, degree: u32) -> f64 {
        (2..=degree)
            .map(|d| binomial(self.linear, d) as f64 * count_up_to(self.enumerated, degree - d))
            .sum()
    }

    /// How many sums of the rows have no such monomial, for random equations.
    fn surplus(&self, degree: u32) -> f64 {
        // Each f·g is g·f, and each f·f is f.
        let trivial =
            if degree == 4 { (self.equations * (self.equations + 1) / 2) as f64 } else { 0.0 };
        self.multiples(degree) - trivial - self.unwanted(degree)
    }

    /// Whether enough of those are more than the multiples of lower ones by enumerated variables.
    fn has_enough(&self) -> bool {
        let repeats = self.surplus(self.degree - 1).max(0.0) * f64::from(self.enumerated);
        let is_enough = |count| count >= f64::from(self.linear + SPARE);
        is_enough(self.surplus(self.degree) - repeats) || is_enough(self.surplus(self.degree - 1))
    }

    fn bytes(&self) -> f64 {
        let monomials = count_up_to(self.linear + self.enumerated, self.degree);
        1.25 * self.multiples(self.degree) * self.unwanted(self.degree) / 8.0 + 64.0 * monomials
    }

    /// Estimated nanoseconds to build and eliminate one Macaulay matrix.
    pub(super) fn preparation(&self) -> f64 {
        let (rank, columns) = (self.unwanted(self.degree), self.multiples(self.degree));
        let terms = count_up_to(self.linear + self.enumerated, 2);
        let products = columns / self.equations.max(1) as f64 * terms;
        cost::crossbred_matrix(products, self.equations as f64)
            + cost::elimination(rank.min(columns), columns)
    }

    /// Estimated nanoseconds for the whole search, from the share of points that reach the scalar solver and the
    /// average number of solutions of a point.
    pub(super) fn cost(&self, [alone, solutions]: [f64; 2]) -> f64 {
        let (columns, rows) = (f64::from(self.linear + 1), f64::from(self.linear + SPARE));
        let each = cost::sifting(rows, columns);
        let point = each + alone * PER_SYSTEM[self.degree as usize - 3] + solutions * PER_SOLUTION;
        power(self.fixed as i32) * (self.preparation() + power(self.enumerated as i32) * point)
    }

    /// The cost for random equations.
    pub(super) fn expected_cost(&self) -> f64 {
        let solutions = power(self.linear as i32 - self.equations.min(999) as i32);
        self.cost([(1.5 / power(SPARE as i32)).max(solutions.min(1.0)), solutions])
    }

    /// Those that should find enough linear equations, and fit in memory, from the cheapest. With too few equations
    /// there is only the last, which has one linear variable and needs no elimination.
    pub(super) fn all(vars: u32, equations: usize, memory: usize) -> Vec<Self> {
        let mut all = Vec::new();
        for (degree, fixed) in
            [3, 4].into_iter().flat_map(|degree| (0..vars).map(move |fixed| (degree, fixed)))
        {
            let plan = |linear| Self {
                degree,
                linear,
                enumerated: vars - fixed - linear,
                fixed,
                equations,
            };
            let plans = (2..=MOST_LINEAR.min(vars - fixed)).map(plan);
            all.extend(plans.filter(|plan| plan.has_enough() && plan.bytes() <= memory as f64));
        }
        sort::by(&mut all, |a, b| a.expected_cost().total_cmp(&b.expected_cost()));
        all.push(Self { degree: 3, linear: 1, enumerated: vars - 1, fixed: 0, equations });
        all.retain(|plan| {
            plan.fixed + plan.enumerated.saturating_sub(systems::MOST_VARS) <= MOST_BLOCK_BITS
        });
        all
    }

    /// The enumerated variables of a block, which should have no more than about a million solutions.
    pub(super) fn block_vars(&self, solutions: f64) -> u32 {
        let fitting =
            (0..=systems::MOST_VARS).rfind(|&vars| solutions * f64::from(1 << vars) <= 1e6);
        let least = (self.fixed + self.enumerated).saturating_sub(MOST_BLOCK_BITS);
        fitting.unwrap_or(0).max(9).max(least).min(self.enumerated)
    }
}
