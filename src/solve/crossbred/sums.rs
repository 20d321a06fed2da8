//! Sums of the Macaulay matrix's rows that are linear in the lowest variables.
//!
//! Only the unwanted columns are ever stored, and transposed. A vector of that matrix's kernel says which rows to add, and
//! 64 random ones, side by side in a word, are all that the search can use.

use super::plan::Plan;
use super::quadratics::Quadratics;
use crate::base::error::Result;
use crate::base::numbering::Numbering;
use crate::base::{bits, memory};
use crate::context::Context;
use crate::linear::{Form, Matrix};

/// Up to 64 polynomials. Each is a linear form in the unknowns, whose coefficients are polynomials in the other variables.
pub(super) struct Sums {
    /// The monomials in the other variables, which are numbered from 0.
    monomials: Vec<u128>,
    /// For each monomial, a word for each unknown and one for the rest, with a bit for each polynomial.
    columns: Vec<u64>,
    width: usize,
}

/// Numbers that follow no pattern, and are the same on every machine.
pub(super) fn scattered(i: usize) -> u64 {
    let mix = |x: u64| (x ^ x >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = mix(mix((i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15)));
    x ^ x >> 32
}

/// A Macaulay matrix, whose row `f * equations + e` is factor f times equation e.
struct Rows<'a> {
    factors: Vec<u128>,
    terms: Vec<(u128, &'a [u64])>,
    equations: usize,
    linear: u32,
    context: &'a Context,
}

impl Rows<'_> {
    /// Visits each product of a factor and a term that has two unknowns or more, or else each other one. It is given
    /// the factor's first row, and the equations that have the term.
    #[inline(always)]
    fn each(
        &self,
        is_unwanted: bool,
        mut visit: impl FnMut(u128, usize, &[u64]) -> Result<()>,
    ) -> Result<()> {
        for (i, factor) in self.factors.iter().enumerate() {
            self.context.check_cancelled()?;
            for (term, which) in &self.terms {
                let unknowns = (factor | term) as u64 % (1 << self.linear);
                if (unknowns & unknowns.wrapping_sub(1) != 0) == is_unwanted {
                    visit(factor | term, i * self.equations, which)?;
                }
            }
        }
        Ok(())
    }

    /// For each row, the sums that it goes into.
    fn chosen(&self, progress: &mut dyn FnMut(f64)) -> Result<Vec<u64>> {
        let (mut unwanted, rows) =
            (Numbering::<u128>::default(), self.factors.len() * self.equations);
        self.each(true, |monomial, _, _| unwanted.number(&monomial).map(drop))?;
        let mut matrix = Matrix::zero(unwanted.len(), rows)?;
        self.each(true, |monomial, first, which| {
            bits::add_range(
                matrix.row_mut(unwanted.number(&monomial)?),
                first,
                which,
                0..self.equations,
            );
            Ok(())
        })?;
        let (matrix, pivots) =
            matrix.into_echelon_with_progress(Form::Reduced, self.context, progress)?;
        let mut chosen = memory::listed((0..rows).map(scattered))?;
        pivots.iter().for_each(|&pivot| chosen[pivot] = 0);
        let forced = matrix.try_mul(&Matrix::from_words(&chosen, rows, 64, 1)?, self.context)?;
        pivots.iter().zip(forced.words()).for_each(|(&pivot, &sums)| chosen[pivot] = sums);
        Ok(chosen)
    }
}

impl Sums {
    pub(super) fn new(
        system: &Quadratics,
        plan: &Plan,
        context: &Context,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self> {
        let pairs = (0..system.vars)
            .flat_map(|i| (if plan.degree == 4 { 0 } else { i }..=i).map(move |j| 1 << i | 1 << j));
        let factors = memory::listed(pairs.chain([0]))?;
        let rows = Rows {
            factors,
            terms: system.terms()?,
            equations: system.count(),
            linear: plan.linear,
            context,
        };
        let (chosen, width) = (rows.chosen(progress)?, plan.linear as usize + 1);
        let (mut numbers, mut monomials, mut columns) =
            (Numbering::<u128>::default(), Vec::new(), Vec::new());
        rows.each(false, |monomial, first, which| {
            let number = numbers.number(&(monomial >> plan.linear))?;
            if number == monomials.len() {
                memory::push(&mut monomials, monomial >> plan.linear)?;
                (0..width).try_for_each(|_| memory::push(&mut columns, 0))?;
            }
            let column = monomial.trailing_zeros().min(plan.linear) as usize;
            columns[number * width + column] ^=
                bits::ones(which).fold(0, |sum, e| sum ^ chosen[first + e as usize]);
            Ok(())
        })?;
        let mut sums = Self { monomials, columns, width };
        sums.put_independent_first();
        Ok(sums)
    }

    /// Where the sums span fewer than 64 polynomials, keeps only independent ones, in the lowest bits.
    fn put_independent_first(&mut self) {
        let (mut basis, mut pivots) = ([0; 64], 0u64);
        for mut word in self.columns.iter().copied() {
            while pivots != u64::MAX && word != 0 {
                let lead = word.trailing_zeros() as usize;
                if basis[lead] == 0 {
                    (basis[lead], pivots) = (word, pivots | 1 << lead);
                }
                word ^= basis[lead];
            }
        }
        for word in self.columns.iter_mut().filter(|_| pivots != u64::MAX) {
            *word = (0..)
                .zip(bits::ones_of(pivots))
                .fold(0, |packed, (i, at)| packed | (*word >> at & 1) << i);
        }
    }

    /// Each monomial, with its words.
    #[inline(always)]
    pub(super) fn terms(&self) -> impl Iterator<Item = (u128, &[u64])> {
        self.monomials.iter().copied().zip(self.columns.chunks_exact(self.width))
    }
}
