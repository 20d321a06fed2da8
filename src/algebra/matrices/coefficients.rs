//! A system's coefficients as a matrix, and its elimination.

use super::columns::Columns;
use crate::algebra::Polynomial;
use crate::algebra::forms::embedded::bounded_words;
use crate::algebra::forms::stored::Stored;
use crate::algebra::ring::declared::Names;
use crate::base::error::{Error, Result};
use crate::base::numbering::Numbering;
use crate::base::{bits, memory};
use crate::context::Context;
use crate::linear::{Form, Matrix};
use crate::sparse::{SparseAnf, union};
use std::cmp::Reverse;

/// The coefficients of a system, as [`Polynomial::coefficient_matrix`] gives them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoefficientMatrix {
    /// The sum of every monomial that occurs. Its [terms](Polynomial::monomials) are the columns.
    pub columns: Polynomial,
    /// A row for each polynomial. Column c is bit `c % 64` of word `c / 64`.
    pub rows: Vec<Vec<u64>>,
}

/// The sum of every monomial that some polynomials have, and the places of each one's terms in that sum.
pub(in crate::algebra) fn terms_among_all(
    system: &[Stored],
    context: &Context,
) -> Result<(SparseAnf, Vec<Vec<usize>>)> {
    let (mut seen, mut numbered, mut term) =
        (Numbering::<Vec<u32>>::default(), Vec::new(), Vec::new());
    for p in system {
        context.check_cancelled()?;
        let p = p.to_sparse(context)?;
        let mut numbers = memory::with_capacity(p.terms())?;
        for monomial in p.monomials() {
            term.clear();
            term.extend(monomial);
            numbers.push(seen.number(&term[..])?);
            context.limits().listable(seen.len() as u64)?;
        }
        memory::push(&mut numbered, numbers)?;
    }
    let all = SparseAnf::from_monomials(seen.iter().map(|(term, _)| term.iter().copied()))?;
    let mut place_of = memory::filled(0, all.terms())?;
    for (term, number) in seen.iter() {
        place_of[number] = all.position(term).ok_or(Error::Internal("a lost column"))?;
    }
    numbered.iter_mut().flatten().for_each(|number| *number = place_of[*number]);
    Ok((all, numbered))
}

/// Interreduces over the monomials that occur.
fn interreduce_terms(
    names: &Names,
    system: &[Stored],
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let (all, places) = terms_among_all(system, context)?;
    let mut by_degree =
        memory::listed((0..all.terms()).map(|place| (Reverse(all.term(place).count()), place)))?;
    by_degree.sort_unstable();
    let mut column_of = memory::filled(0, all.terms())?;
    (0..).zip(&by_degree).for_each(|(column, &(_, place))| column_of[place] = column);
    let mut matrix = Matrix::zero(system.len(), all.terms())?;
    for (row, places) in places.into_iter().enumerate() {
        places.into_iter().for_each(|place| bits::flip(matrix.row_mut(row), column_of[place]));
    }
    let (matrix, _) = matrix.into_echelon(Form::Reduced, context)?;
    memory::collect((0..matrix.rows()).map(|row| {
        context.check_cancelled()?;
        let terms =
            bits::ones(matrix.row(row)?).map(|column| all.term(by_degree[column as usize].1));
        Ok(Polynomial { stored: SparseAnf::from_monomials(terms)?.into(), names: names.clone() })
    }))
}

/// Interreduces over all the monomials up to a degree.
fn interreduce_bounded(
    columns: &Columns,
    system: &[Stored],
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let mut matrix = Matrix::zero(system.len(), columns.count())?;
    for (row, p) in system.iter().enumerate() {
        context.check_cancelled()?;
        let degree = p.degree().unwrap_or(0);
        columns.add(matrix.row_mut(row), &columns.packed(p, degree)?, degree);
    }
    let (matrix, _) = matrix.into_echelon(Form::Reduced, context)?;
    let polynomial = |row| {
        context.check_cancelled().and_then(|()| columns.polynomial(matrix.row(row)?, context))
    };
    memory::collect((0..matrix.rows()).map(polynomial))
}

impl Polynomial {
    /// A row of coefficients for each polynomial, with a column for each monomial that any of them has.
    ///
    /// # Errors
    /// As for [`Polynomial::to_sparse`].
    pub fn coefficient_matrix(system: &[&Self], context: &Context) -> Result<CoefficientMatrix> {
        let (names, system) = Self::numbered_alike(system, context)?;
        let (columns, places) = terms_among_all(&system, context)?;
        let words = columns.terms().div_ceil(64);
        memory::ensure(system.len().saturating_mul(8 * words))?;
        let mut rows = memory::with_capacity(system.len())?;
        for places in places {
            context.check_cancelled()?;
            let mut row = memory::filled(0, words)?;
            places.into_iter().for_each(|place| bits::flip(&mut row, place as u64));
            rows.push(row);
        }
        Ok(CoefficientMatrix { columns: Self { stored: columns.into(), names }, rows })
    }

    /// The reduced echelon basis of the sums of some polynomials, in their ring. Monomials rank as a
    /// [`Macaulay`](crate::algebra::Macaulay) matrix's columns do, so the highest degree comes first, and the linear
    /// polynomials come last. The work depends on the monomials that occur, and not on the ring.
    ///
    /// # Errors
    /// If a bit for each of those in each polynomial does not fit in memory.
    pub fn interreduce(system: &[&Self], context: &Context) -> Result<Vec<Self>> {
        let (names, system) = Self::numbered_alike(system, context)?;
        let used = union(&memory::listed(system.iter().flat_map(|p| p.ring().into_owned()))?, &[]);
        let degree = system.iter().filter_map(Stored::degree).max().unwrap_or(0);
        let terms: u64 = system.iter().map(Stored::terms).sum();
        // Where the bounded form is no larger than the lists, few of its columns are empty.
        if bounded_words(used.len() as u32, degree).saturating_mul(system.len() as u64) <= terms {
            interreduce_bounded(&Columns::new(names, used.into(), degree)?, &system, context)
        } else {
            interreduce_terms(&names, &system, context)
        }
    }
}
