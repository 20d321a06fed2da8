//! A system's coefficients as a matrix.

use super::Polynomial;
use super::ring::Names;
use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::context::Context;
use crate::sparse::SparseAnf;
use foldhash::HashMap;

/// The coefficients of a system, as [`Polynomial::coefficient_matrix`] gives them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoefficientMatrix {
    /// The sum of every monomial that occurs. Its [terms](Polynomial::monomials) are the columns.
    pub columns: Polynomial,
    /// A row for each polynomial. Column c is bit `c % 64` of word `c / 64`.
    pub rows: Vec<Vec<u64>>,
}

/// Monomials, numbered in the order that they first come.
#[derive(Default)]
struct Seen(HashMap<Vec<u32>, usize>);

impl Seen {
    fn number(&mut self, monomial: &[u32], context: &Context) -> Result<usize> {
        if let Some(&number) = self.0.get(monomial) {
            return Ok(number);
        }
        let number = self.0.len();
        context.limits().listable(number as u64 + 1)?;
        if number == self.0.capacity() {
            // The doubled table, and the keys that will fill it.
            memory::check_room(number * (128 + size_of_val(monomial)))?;
        }
        self.0.insert(monomial.into(), number);
        Ok(number)
    }
}

impl Polynomial {
    /// A row of coefficients for each polynomial, with a column for each monomial that any of them has.
    ///
    /// # Errors
    /// As for [`Polynomial::to_sparse`].
    pub fn coefficient_matrix(system: &[&Self], context: &Context) -> Result<CoefficientMatrix> {
        let names = Names::joint(system)?;
        let (mut seen, mut numbered, mut term) = (Seen::default(), Vec::new(), Vec::new());
        for p in system {
            context.check_cancelled()?;
            let p = p.numbered_by(&names, context)?.into_sparse(context)?;
            let mut numbers = memory::with_capacity(p.terms())?;
            for monomial in p.monomials() {
                term.clear();
                term.extend(monomial);
                numbers.push(seen.number(&term, context)?);
            }
            memory::push(&mut numbered, numbers)?;
        }
        let columns = SparseAnf::from_monomials(seen.0.keys().map(|term| term.iter().copied()))?;
        let mut column_of = memory::filled(0, columns.terms())?;
        for (term, number) in seen.0 {
            column_of[number] = columns.position(&term).ok_or(Error::Internal("a lost column"))?;
        }
        let words = columns.terms().div_ceil(64);
        memory::ensure(system.len().saturating_mul(8 * words))?;
        let mut rows = memory::with_capacity(system.len())?;
        for numbers in numbered {
            context.check_cancelled()?;
            let mut row = memory::filled(0, words)?;
            numbers.iter().for_each(|&number| bits::flip(&mut row, column_of[number] as u64));
            rows.push(row);
        }
        Ok(CoefficientMatrix { columns: Self { stored: columns.into(), names }, rows })
    }
}
