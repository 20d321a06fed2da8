//! A system's coefficients as a matrix, and its elimination.

use super::columns::Columns;
use crate::algebra::Polynomial;
use crate::algebra::forms::embedded::bounded_words;
use crate::algebra::forms::stored::Stored;
use crate::algebra::ring::declared::Names;
use crate::base::error::{Error, Result};
use crate::base::numbering::Numbering;
use crate::base::{bits, memory, sort};
use crate::context::Context;
use crate::linear::{Form, Matrix};
use crate::sparse::{SparseAnf, union};

/// The coefficients of a system, as [`Polynomial::coefficient_matrix`] gives them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CoefficientMatrix {
    /// The sum of every monomial that occurs. Its [terms](Polynomial::monomials) are the columns.
    pub columns: Polynomial,
    /// A row for each polynomial. Column c is bit `c % 64` of word `c / 64`.
    pub rows: Vec<Vec<u64>>,
}

/// The most monomials in one hash table. Growing, sorting or freeing a larger one would delay a cancellation.
const PIECE: usize = if cfg!(test) { 20 } else { 1 << 18 };

/// The sum of some numbered monomials, and the place in that sum of each number.
fn sorted(seen: Numbering<Vec<u32>>, context: &Context) -> Result<(SparseAnf, Vec<usize>)> {
    let sum = SparseAnf::from_monomials(seen.iter().map(|(term, _)| term.iter().copied()))?;
    let mut place_of = memory::filled(0, sum.terms())?;
    for (i, (term, number)) in seen.iter().enumerate() {
        if i % 4096 == 0 {
            context.check_cancelled()?;
        }
        place_of[number] = sum.position(term).ok_or(Error::Internal("a lost column"))?;
    }
    Ok((sum, place_of))
}

/// As [`sorted`], for several of its results that are numbered one after another and may share monomials.
fn merged(
    mut pieces: Vec<(SparseAnf, Vec<usize>)>,
    context: &Context,
) -> Result<(SparseAnf, Vec<usize>)> {
    if pieces.len() == 1 {
        return Ok(pieces.remove(0));
    }
    let (mut all, mut place_of) = (SparseAnf::zero(), Vec::new());
    for (piece, _) in &pieces {
        context.check_cancelled()?;
        let terms = piece.monomials().map(Vec::from_iter);
        let new = SparseAnf::from_monomials(terms.filter(|term| all.position(term).is_none()))?;
        all = all.try_add(&new)?;
        context.limits().listable(all.terms() as u64)?;
    }
    for (piece, own_places) in pieces {
        context.check_cancelled()?;
        let place = |term| all.position(&Vec::from_iter(term));
        let places = memory::collect(
            piece.monomials().map(|term| place(term).ok_or(Error::Internal("a lost column"))),
        )?;
        own_places.into_iter().try_for_each(|own| memory::push(&mut place_of, places[own]))?;
    }
    Ok((all, place_of))
}

/// The sum of every monomial that some polynomials have, and the places of each one's terms in that sum.
pub(in crate::algebra) fn terms_among_all(
    system: &[Stored],
    context: &Context,
) -> Result<(SparseAnf, Vec<Vec<usize>>)> {
    let (mut seen, mut pieces) = (Numbering::default(), Vec::new());
    let (mut numbered, mut term) = (Vec::new(), Vec::new());
    for p in system {
        context.check_cancelled()?;
        let p = p.to_sparse(context)?;
        let mut numbers = memory::with_capacity(p.terms())?;
        for monomial in p.monomials() {
            if seen.len() == PIECE {
                context.check_cancelled()?;
                memory::push(&mut pieces, sorted(std::mem::take(&mut seen), context)?)?;
            }
            term.clear();
            term.extend(monomial);
            numbers.push(pieces.len() * PIECE + seen.number(&term[..])?);
            context.limits().listable(seen.len() as u64)?;
        }
        memory::push(&mut numbered, numbers)?;
    }
    memory::push(&mut pieces, sorted(seen, context)?)?;
    let (all, place_of) = merged(pieces, context)?;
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
    // A key is the complement of a term's degree, and then the term's place.
    let key = |place| u128::from(!all.term(place).count() as u32) << 64 | place as u128;
    let mut by_degree = memory::listed((0..all.terms()).map(key))?;
    sort::in_pieces(&mut by_degree, &|| context.check_cancelled())?;
    let place_of = |column: usize| by_degree[column] as u64 as usize;
    let mut column_of = memory::filled(0, all.terms())?;
    (0..all.terms()).for_each(|column| column_of[place_of(column)] = column as u64);
    let mut matrix = Matrix::zero(system.len(), all.terms())?;
    for (row, places) in places.into_iter().enumerate() {
        places.into_iter().for_each(|place| bits::flip(matrix.row_mut(row), column_of[place]));
    }
    let (matrix, _) = matrix.into_echelon(Form::Reduced, context)?;
    memory::collect((0..matrix.rows()).map(|row| {
        context.check_cancelled()?;
        let terms = bits::ones(matrix.row(row)?).map(|column| all.term(place_of(column as usize)));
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
    /// Returns a row of coefficients for each polynomial, with a column for each monomial that any of them has.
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

    /// Returns the reduced echelon basis of the span of some polynomials, in their ring. Monomials rank as a
    /// [`Macaulay`](crate::algebra::Macaulay) matrix's columns do, so the highest degree comes first, and the
    /// linear polynomials come last. The work depends on the monomials that occur, and not on the ring.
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

#[cfg(test)]
#[test]
fn each_term_is_found_in_the_union_of_several_pieces() {
    let (mut rng, context) = (fastrand::Rng::with_seed(1), Context::new().unwrap());
    let mut random = |_| {
        let terms = Vec::from_iter((0..30).map(|_| [rng.u32(..12), rng.u32(..12), 700]));
        SparseAnf::from_monomials(terms).unwrap()
    };
    let system = [(); 6].map(&mut random);
    let (all, places) = terms_among_all(&system.clone().map(Stored::from), &context).unwrap();
    let listed = |p: &SparseAnf| Vec::from_iter(p.monomials().map(Vec::from_iter));
    let union = std::collections::BTreeSet::from_iter(system.iter().flat_map(listed));
    assert!(all.terms() == union.len() && union.len() > PIECE);
    for (p, places) in system.iter().zip(places) {
        assert_eq!(listed(p), Vec::from_iter(places.iter().map(|&at| listed(&all)[at].clone())));
    }
}
