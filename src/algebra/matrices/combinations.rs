//! Sums of many polynomials, and the product of a matrix of bits with a column of them.

use super::coefficients::terms_among_all;
use crate::algebra::Polynomial;
use crate::algebra::forms::stored::Stored;
use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::context::Context;
use crate::kernel::flat;
use crate::linear::Matrix;
use crate::sparse::SparseAnf;

/// The ones in an average row from which numbering the monomials once costs less than merging for each row.
const DENSE_ROW: u64 = 24;

/// Returns the sum of some polynomials. It adds halves, so that a term is merged a logarithmic number of times.
pub fn sum_of(all: &[&Polynomial], context: &Context) -> Result<Polynomial> {
    match all {
        [] => Ok(SparseAnf::zero().into()),
        [p] => p.try_clone(),
        [p, q] => p.try_add(q, context),
        _ => {
            let (first, rest) = all.split_at(all.len().next_power_of_two() / 2);
            sum_of(first, context)?.try_add(&sum_of(rest, context)?, context)
        }
    }
}

/// Returns, for each row of a matrix, the sum of the polynomials in whose columns it has a one.
pub fn combinations(
    matrix: &Matrix,
    all: &[&Polynomial],
    context: &Context,
) -> Result<Vec<Polynomial>> {
    if matrix.columns() != all.len() {
        return Err(Error::LengthMismatch { expected: matrix.columns(), found: all.len() });
    }
    let are_lists = all.iter().all(|p| matches!(p.stored, Stored::Sparse(_)));
    if !are_lists || flat::weight(matrix.words()) <= DENSE_ROW * matrix.rows().max(all.len()) as u64
    {
        return memory::collect((0..matrix.rows()).map(|row| {
            context.check_cancelled()?;
            sum_of(&memory::listed(bits::ones(matrix.row(row)?).map(|i| all[i as usize]))?, context)
        }));
    }
    let (names, all) = Polynomial::numbered_alike(all, context)?;
    let (terms, places) = terms_among_all(&all, context)?;
    let mut coefficients = Matrix::zero(all.len(), terms.terms())?;
    for (row, places) in places.into_iter().enumerate() {
        places.into_iter().for_each(|place| bits::flip(coefficients.row_mut(row), place as u64));
    }
    let product = matrix.try_mul(&coefficients, context)?;
    memory::collect((0..product.rows()).map(|row| {
        context.check_cancelled()?;
        let sum = SparseAnf::from_monomials(
            bits::ones(product.row(row)?).map(|place| terms.term(place as usize)),
        )?;
        Ok(Polynomial { stored: sum.into(), names: names.clone() })
    }))
}
