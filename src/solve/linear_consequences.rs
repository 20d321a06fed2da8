//! Linearisation: finding linear equations that are sums of the equations, or of their multiples.

use super::cost;
use super::options::Phase;
use crate::algebra::{Polynomial, Ring};
use crate::base::error::Result;
use crate::base::memory;
use crate::base::ranks::count_up_to;
use crate::context::Context;
use crate::linear::Form;
use crate::sparse::SparseAnf;

/// Multiples go at most this far above the equations' own degree.
const MOST_EXTRA_DEGREES: u32 = 4;
/// An elimination that may find nothing takes at most this share of the search's cost.
const SHARE: f64 = 0.1;

/// What linearisation may use, and whom it tells.
pub(super) struct Budget<'a> {
    /// What the search costs without it.
    pub(super) search_cost: f64,
    pub(super) memory: usize,
    pub(super) progress: &'a mut dyn FnMut(Phase, f64),
}

impl Budget<'_> {
    /// Returns whether a matrix of this shape and number of ones fits, and its elimination takes less than `share`
    /// of the search.
    fn allows(&self, [rows, columns, ones]: [f64; 3], share: f64) -> bool {
        let cost = cost::linearisation(rows, columns, ones);
        1.25 * rows * columns / 8.0 <= self.memory as f64 && cost < share * self.search_cost
    }
}

/// For random equations of these degrees, how many monomials up to a degree their multiples leave without a pivot.
fn unreached(vars: u32, degrees: &[u32], degree: u32) -> f64 {
    // The coefficients of (1 + t)^n / (1 - t), divided by 1 + t^d for each equation.
    let mut series = Vec::from_iter((0..=degree).map(|d| count_up_to(vars, d)));
    for own in degrees.iter().map(|&own| own.max(1) as usize) {
        (own..series.len()).for_each(|d| series[d] -= series[d - own]);
    }
    series[degree as usize]
}

/// Some linear equations that follow from others in the first `vars` variables, if the budget finds any.
pub(super) fn find(
    equations: &[SparseAnf],
    vars: u32,
    budget: Budget,
    context: &Context,
) -> Result<Vec<SparseAnf>> {
    let ones = equations.iter().map(|p| p.terms() as f64).sum::<f64>();
    let highest = equations.iter().filter_map(SparseAnf::degree).max().unwrap_or(0);
    if equations.len() < 2
        || !budget
            .allows([equations.len() as f64, ones.min(count_up_to(vars, highest)), ones], SHARE)
    {
        return Ok(Vec::new());
    }
    (budget.progress)(Phase::Linearisation(highest), 0.0);
    let ring = Ring::indexed(vars);
    let system = memory::collect(equations.iter().map(|p| ring.polynomial(p.try_clone()?)))?;
    let basis = Polynomial::interreduce(&memory::listed(&system)?, context)?;
    drop(system);
    let mut linear =
        memory::collect(basis.iter().filter(|p| p.degree() <= Some(1)).map(Polynomial::try_clone))?;
    if linear.is_empty() {
        linear = of_multiples(&basis, vars, budget, context)?;
    }
    memory::collect(
        linear.iter().map(|p| p.to_sparse(context).and_then(crate::algebra::owned_list)),
    )
}

/// The same from the first Macaulay matrix whose rows, by their count, reach the linear columns.
fn of_multiples(
    basis: &[Polynomial],
    vars: u32,
    budget: Budget,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let degrees = memory::listed(basis.iter().filter_map(Polynomial::degree))?;
    let Some(&lowest) = degrees.last() else { return Ok(Vec::new()) };
    let finishes = |&degree: &u32| unreached(vars, &degrees, degree) <= f64::from(vars);
    let Some(degree) = (lowest + 1..=lowest + MOST_EXTRA_DEGREES).find(finishes) else {
        return Ok(Vec::new());
    };
    let rows_of = |p: &Polynomial| {
        degree.checked_sub(p.degree().unwrap_or(0)).map_or(0.0, |rest| count_up_to(vars, rest))
    };
    let (rows, ones) = (
        basis.iter().map(rows_of).sum(),
        basis.iter().map(|p| rows_of(p) * p.terms() as f64).sum::<f64>(),
    );
    if !budget.allows([rows, count_up_to(vars, degree), ones / 4.0], 1.0) {
        return Ok(Vec::new());
    }
    let mut progress = |done| (budget.progress)(Phase::Linearisation(degree), done);
    progress(0.0);
    let found = Polynomial::macaulay(&memory::listed(basis)?, degree, context)?;
    let (matrix, pivots) =
        found.matrix.into_echelon_with_progress(Form::Echelon, context, progress)?;
    let first = pivots.partition_point(|pivot| pivot + (vars as usize) + 1 < matrix.columns());
    memory::collect(
        (first..matrix.rows()).map(|row| found.columns.polynomial(matrix.row(row)?, context)),
    )
}
