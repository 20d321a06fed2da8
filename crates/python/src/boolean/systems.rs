//! Work on many of a ring's polynomials in one call.

use super::element::{Object, Operand, element, monomial};
use crate::calls::large;
use crate::classes::{Matrix, RingCore};
use crate::poly::Poly;
use crate::{Failure, Result, compute};
use multanf::internal::{collect, combinations, sum_of, term_at};
use multanf::{Polynomial, linear};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyList;

/// Returns the cores of some elements and constants, in a ring.
fn cores(ring: &Bound<RingCore>, values: &Object) -> Result<Vec<Poly>> {
    collect(values.try_iter()?.map(|value| {
        let value = value?;
        let refused = || PyTypeError::new_err(format!("{value} is no Boolean polynomial"));
        let p = match Operand::of(&value)?.ok_or_else(refused)? {
            Operand::Bit(bit) => ring.get().constant(bit)?,
            element => element.within(ring)?,
        };
        Ok(p.settle().map(|()| p)?)
    }))
}

fn elements<'py>(ring: &Bound<'py, RingCore>, all: Vec<Polynomial>) -> Result<Bound<'py, PyList>> {
    large::list(
        ring.py(),
        all.into_iter().map(|p| element(ring, ring.get().ring.polynomial(p)?.into(), false)),
    )
}

#[pymethods]
impl RingCore {
    /// Returns the products of a matrix of bits with each of some sequences of polynomials, end to end.
    fn _combinations<'py>(
        this: &Bound<'py, Self>,
        matrix: PyRef<Matrix>,
        vectors: &Object,
    ) -> Result<Bound<'py, PyList>> {
        let (matrix, vectors) = (
            &matrix.0,
            collect::<_, Failure>(vectors.try_iter()?.map(|vector| cores(this, &vector?)))?,
        );
        let products = compute(this.py(), true, |context| {
            collect(vectors.iter().map(|vector| combinations(matrix, &Poly::all(vector)?, context)))
        })?;
        elements(this, multanf::internal::listed(products.into_iter().flatten())?)
    }

    /// Returns the sum of the products of each of some rows with each of some columns, row by row.
    fn _products<'py>(
        this: &Bound<'py, Self>,
        rows: &Object,
        columns: &Object,
    ) -> Result<Bound<'py, PyList>> {
        let [rows, columns] = [rows, columns]
            .map(|all| collect::<_, Failure>(all.try_iter()?.map(|line| cores(this, &line?))));
        let (rows, columns) = (rows?, columns?);
        let products = compute(this.py(), true, |context| {
            collect(
                rows.iter().flat_map(|row| columns.iter().map(move |column| (row, column))).map(
                    |(row, column)| {
                        context.check_cancelled()?;
                        let pairs =
                            row.iter().zip(column).filter(|(p, q)| !p.is_zero() && !q.is_zero());
                        let products = collect(pairs.map(|(p, q)| p.try_mul(q, context)))?;
                        sum_of(&Vec::from_iter(&products), context)
                    },
                ),
            )
        })?;
        elements(this, products)
    }

    /// Returns the coefficients of some polynomials, and the monomials of the columns in the ring's order.
    fn _coefficients<'py>(
        this: &Bound<'py, Self>,
        system: &Object,
    ) -> Result<(Matrix, Bound<'py, PyList>)> {
        let (system, order) = (cores(this, system)?, &this.get().order);
        let (matrix, columns) = compute(this.py(), true, |context| {
            let found = Polynomial::coefficient_matrix(&Poly::all(&system)?, context)?;
            let all = found.columns.to_sparse(context)?;
            let mut by_lex = linear::Matrix::zero(found.rows.len(), all.terms())?;
            found.rows.iter().enumerate().try_for_each(|(i, row)| by_lex.set_row(i, row))?;
            let (by_lex, mut sorted) = (
                by_lex.transpose_with(context)?,
                linear::Matrix::zero(all.terms(), found.rows.len())?,
            );
            let columns = collect(order.descending(&all, context)?.into_iter().enumerate().map(
                |(i, place)| {
                    sorted.set_row(i, by_lex.row(place as usize)?)?;
                    context.check_cancelled().map(|()| Vec::from_iter(term_at(&all, place)))
                },
            ))?;
            Ok((sorted.transpose_with(context)?, columns))
        })?;
        Ok((
            Matrix(matrix),
            large::list(this.py(), columns.into_iter().map(|term| monomial(this, term)))?,
        ))
    }
}
