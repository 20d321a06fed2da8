//! A quadratic system in up to 128 variables, with its equations side by side.

use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::context::Context;
use crate::linear::{Form, Matrix};
use crate::sparse::SparseAnf;

/// The variables of a monomial or the ones of a point, from the lowest.
#[inline(always)]
pub(super) fn ones(mask: u128) -> impl Iterator<Item = u32> + Clone {
    bits::ones_of(mask as u64).chain(bits::ones_of((mask >> 64) as u64).map(|at| at + 64))
}

/// Independent equations.
pub(super) struct Quadratics {
    pub(super) vars: u32,
    /// A row for each monomial, as [`place`] numbers them, and a column for each equation.
    coefficients: Matrix,
}

/// Returns the place of the coefficient of x_i·x_j, with j ≤ i. The constant comes first.
#[inline(always)]
fn place(i: u32, j: u32) -> usize {
    (1 + i * (i + 1) / 2 + j) as usize
}

fn place_of(monomial: u128) -> usize {
    monomial.checked_ilog2().map_or(0, |highest| place(highest, monomial.trailing_zeros()))
}

impl Quadratics {
    /// The equations are of degree 2 at most, in the first `vars` variables.
    pub(super) fn new(equations: &[SparseAnf], vars: u32, context: &Context) -> Result<Self> {
        let mut rows = Matrix::zero(equations.len(), place(vars, 0))?;
        for (i, equation) in equations.iter().enumerate() {
            context.check_cancelled()?;
            let (row, mask) = (rows.row_mut(i), |mask: u128, variable: u32| mask | 1 << variable);
            equation
                .monomials()
                .for_each(|term| bits::flip(row, place_of(term.fold(0, mask)) as u64));
        }
        Self::of_rows(rows, vars, context)
    }

    fn of_rows(rows: Matrix, vars: u32, context: &Context) -> Result<Self> {
        let (independent, _) = rows.into_echelon(Form::Echelon, context)?;
        Ok(Self { vars, coefficients: independent.transpose()? })
    }

    pub(super) fn count(&self) -> usize {
        self.coefficients.columns()
    }

    /// Each monomial that occurs, with a bit for each equation.
    pub(super) fn terms(&self) -> Result<Vec<(u128, &[u64])>> {
        let products = (0..self.vars).flat_map(|i| (0..=i).map(move |j| 1 << i | 1 << j));
        let rows = self.coefficients.words().chunks(self.coefficients.row_words().max(1));
        let all = std::iter::once(0).chain(products).zip(rows);
        memory::listed(all.filter(|(_, which)| which.iter().any(|&word| word != 0)))
    }

    /// Returns the system with its last `count` variables set to the bits of `values`.
    pub(super) fn fixed(&self, count: u32, values: u64, context: &Context) -> Result<Self> {
        let vars = self.vars - count;
        let mut columns = Matrix::zero(place(vars, 0), self.count())?;
        for (monomial, which) in self.terms()? {
            if monomial.unbounded_shr(vars) & !u128::from(values) == 0 {
                let rest = monomial & !u128::MAX.unbounded_shl(vars);
                columns
                    .row_mut(place_of(rest))
                    .iter_mut()
                    .zip(which)
                    .for_each(|(sum, word)| *sum ^= word);
            }
        }
        Self::of_rows(columns.transpose()?, vars, context)
    }

    /// Whether all the equations hold at a point. It tries 64 of them at a time.
    #[inline(always)]
    pub(super) fn hold_at(&self, point: u128) -> bool {
        let (all, stride) = (self.coefficients.words(), self.coefficients.row_words());
        let (mut set, mut count) = ([0; 128], 0);
        ones(point).for_each(|variable| (set[count], count) = (variable, count + 1));
        (0..stride).all(|word| {
            let with = |k: usize| {
                set[..=k].iter().fold(0, |sum, &j| sum ^ all[place(set[k], j) * stride + word])
            };
            (0..count).fold(all[word], |sum, k| sum ^ with(k)) == 0
        })
    }
}
