//! Macaulay matrices.
//!
//! An equation's row for a monomial m has its coefficient of each t in the column of m·t. Those columns are found once for each m,
//! and serve every equation. A product by transforms would take time in proportion to a row's length, not to its few ones.

use super::columns::Columns;
use crate::algebra::Polynomial;
use crate::base::error::Result;
use crate::base::ranks::Binomials;
use crate::base::{bits, memory, sort};
use crate::bounded::GradedOrder;
use crate::context::Context;
use crate::linear::Matrix;

/// A system's Macaulay matrix, as [`Polynomial::macaulay`] gives it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Macaulay {
    /// For each equation in turn, its product with each monomial that keeps it within the degree: 1, x0, x1, …, x0·x1, ….
    pub matrix: Matrix,
    /// The monomial of each column.
    pub columns: Columns,
}

/// An equation's coefficients in the [`GradedOrder`], and its rows.
struct Equation {
    packed: Vec<u64>,
    first_row: usize,
    rows: usize,
}

/// Steps to the next monomial in the [`GradedOrder`].
fn advance(monomial: &mut Vec<u32>, vars: u32) {
    let degree = monomial.len() as u32;
    match (0..degree).rfind(|&i| monomial[i as usize] + degree - i < vars) {
        Some(raised) => {
            let from = monomial[raised as usize] + 1;
            monomial[raised as usize..]
                .iter_mut()
                .zip(from..)
                .for_each(|(variable, next)| *variable = next);
        }
        None => *monomial = Vec::from_iter(0..=degree),
    }
}

/// Finds columns by a table of binomials.
struct Places<'a> {
    columns: &'a Columns,
    vars: u32,
    binomials: Binomials,
}

impl Places<'_> {
    /// The column of the product of two monomials. It goes from their last variable, and counts the columns that come later.
    #[inline]
    fn of_product<'m>(&self, mut a: &'m [u32], mut b: &'m [u32]) -> usize {
        let mut degree = 0;
        let later = self.binomials.rank(std::iter::from_fn(|| {
            let last = *a.last().max(b.last())?;
            [a, b] = [a, b].map(|monomial| monomial.strip_suffix(&[last]).unwrap_or(monomial));
            degree += 1;
            Some(self.vars - 1 - last)
        }));
        self.columns.of_degree(degree).end - 1 - later
    }
}

/// Writes each equation's rows but its first.
fn multiply(
    matrix: &mut Matrix,
    mut equations: Vec<Equation>,
    places: &Places,
    context: &Context,
) -> Result<()> {
    // Those of a lower degree have more rows, and are left when the others have run out.
    equations.retain(|equation| equation.rows > 1);
    sort::by(&mut equations, |a, b| b.rows.cmp(&a.rows));
    let (vars, mut factor) = (places.vars, Vec::new());
    let (mut terms, mut column_of) = (Vec::new(), Vec::new());
    for row in 1..equations.first().map_or(0, |equation| equation.rows) {
        let left = equations.partition_point(|equation| equation.rows > row);
        if row == 1 || left < equations.len() {
            equations.truncate(left);
            terms = occurring(&equations, vars)?;
            column_of = memory::filled(0, terms.last().map_or(0, |&(rank, _)| rank + 1))?;
        }
        advance(&mut factor, vars);
        terms.iter().for_each(|(rank, term)| column_of[*rank] = places.of_product(&factor, term));
        for equation in &equations {
            context.check_cancelled()?;
            let row = matrix.row_mut(equation.first_row + row);
            bits::ones(&equation.packed)
                .for_each(|rank| bits::flip(row, column_of[rank as usize] as u64));
        }
    }
    Ok(())
}

/// The monomials that any of them has, with their ranks.
fn occurring(equations: &[Equation], vars: u32) -> Result<Vec<(usize, Vec<u32>)>> {
    let mut any = memory::filled(0, equations.last().map_or(0, |equation| equation.packed.len()))?;
    for equation in equations {
        any.iter_mut().zip(&equation.packed).for_each(|(any, word)| *any |= word);
    }
    let (mut monomial, mut reached) = (Vec::new(), 0);
    memory::collect(bits::ones(&any).map(|rank| {
        (std::mem::replace(&mut reached, rank)..rank).for_each(|_| advance(&mut monomial, vars));
        Ok((rank as usize, monomial.clone()))
    }))
}

impl Polynomial {
    /// Returns the Macaulay matrix of a system up to a degree, over all the variables of its ring. An equation that
    /// is zero, or of a higher degree, has no rows.
    ///
    /// # Errors
    /// If it does not fit in memory.
    pub fn macaulay(system: &[&Self], degree: u32, context: &Context) -> Result<Macaulay> {
        let (names, system) = Self::numbered_alike(system, context)?;
        let vars = names.vars(&system);
        let own_degrees =
            system.iter().filter_map(|p| Some((p, p.degree().filter(|&own| own <= degree)?)));
        let count = |own| GradedOrder::new(vars, degree - own).map(|factors| factors.count());
        let rows = own_degrees
            .clone()
            .try_fold(0, |rows, (_, own)| count(own).map(|more| more.saturating_add(rows)))?;
        let mut matrix = Matrix::zero(rows, GradedOrder::new(vars, degree)?.count())?;
        let columns = Columns::new(names, memory::listed(0..vars)?.into(), degree)?;
        let (mut equations, mut first_row) = (Vec::new(), 0);
        for (p, own) in own_degrees {
            context.check_cancelled()?;
            let (packed, rows) = (columns.packed(p, own)?, count(own)?);
            columns.add(matrix.row_mut(first_row), &packed, own);
            memory::push(&mut equations, Equation { packed, first_row, rows })?;
            first_row += rows;
        }
        let places =
            Places { columns: &columns, vars, binomials: Binomials::new(vars, degree.min(vars))? };
        multiply(&mut matrix, equations, &places, context)?;
        Ok(Macaulay { matrix, columns })
    }
}
