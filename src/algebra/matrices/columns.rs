//! All the monomials up to a degree, as the columns of a matrix.

use crate::algebra::Polynomial;
use crate::algebra::forms::embedded::Embedded;
use crate::algebra::forms::stored::Stored;
use crate::algebra::ring::declared::Names;
use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::bounded::{BoundedAnf, GradedOrder};
use crate::context::Context;
use crate::sparse::SparseAnf;
use std::ops::Range;
use std::sync::Arc;

/// The monomials of a ring up to a degree: the highest degree first, and within a degree as in a dictionary.
/// So in an echelon form, the rows of the lowest degree come last.
#[derive(Clone)]
pub struct Columns {
    names: Names,
    /// The variables, which ascend.
    ring: Arc<[u32]>,
    order: GradedOrder,
    /// Where each degree starts in that order, which has the lowest first, and then the end.
    starts: Vec<usize>,
}

impl Columns {
    pub(in crate::algebra) fn new(names: Names, ring: Arc<[u32]>, degree: u32) -> Result<Self> {
        let (vars, mut starts) = (ring.len() as u32, vec![0]);
        let order = GradedOrder::new(vars, degree)?;
        for degree in 0..=degree.min(vars) {
            starts.push(GradedOrder::new(vars, degree)?.count());
        }
        Ok(Self { names, ring, order, starts })
    }

    /// Returns the number of columns.
    pub fn count(&self) -> usize {
        self.order.count()
    }

    /// Returns the monomial of a column.
    ///
    /// # Errors
    /// If there is no such column.
    pub fn monomial(&self, column: usize) -> Result<Polynomial> {
        let missing =
            || Error::Invalid(format!("there is no column {column} among {}", self.count()));
        let rank = |degree| self.starts[degree] + column - self.of_degree(degree).start;
        let term = self.degree_of(column).and_then(|degree| self.order.monomial(rank(degree)));
        let term = term.ok_or_else(missing)?.into_iter().map(|i| self.ring[i as usize]);
        Ok(Polynomial {
            stored: SparseAnf::from_monomials([term])?.into(),
            names: self.names.clone(),
        })
    }

    /// Returns the polynomial whose coefficients are a packed row.
    ///
    /// # Errors
    /// If the row has another number of words.
    pub fn polynomial(&self, row: &[u64], context: &Context) -> Result<Polynomial> {
        if row.len() != self.order.words() {
            return Err(Error::LengthMismatch { expected: self.order.words(), found: row.len() });
        }
        let first = bits::ones(row).next().and_then(|column| self.degree_of(column as usize));
        let degree = first.unwrap_or(0);
        let mut packed = memory::filled(0, self.starts[degree + 1].div_ceil(64))?;
        (0..=degree)
            .for_each(|d| bits::add_range(&mut packed, self.starts[d], row, self.of_degree(d)));
        let p = BoundedAnf::from_packed(self.ring.len() as u32, degree as u32, &packed)?;
        let stored = Stored::Bounded(Embedded::new(p, self.ring.clone())).compact(context)?;
        Ok(Polynomial { stored, names: self.names.clone() })
    }

    /// The columns of a degree.
    pub(in crate::algebra) fn of_degree(&self, degree: usize) -> Range<usize> {
        self.count() - self.starts[degree + 1]..self.count() - self.starts[degree]
    }

    fn degree_of(&self, column: usize) -> Option<usize> {
        (0..self.starts.len() - 1).find(|&degree| self.of_degree(degree).contains(&column))
    }

    /// The coefficients of a polynomial of one of its degrees, in the [`GradedOrder`].
    pub(in crate::algebra) fn packed(&self, p: &Stored, degree: u32) -> Result<Vec<u64>> {
        p.to_bounded(&self.ring)?.truncated(degree)?.to_packed()
    }

    /// Adds such coefficients to a row.
    pub(in crate::algebra) fn add(&self, row: &mut [u64], packed: &[u64], degree: u32) {
        for d in 0..=degree as usize {
            bits::add_range(
                row,
                self.of_degree(d).start,
                packed,
                self.starts[d]..self.starts[d + 1],
            );
        }
    }
}

impl std::fmt::Debug for Columns {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(
            f,
            "<monomials of {} variables up to degree {}>",
            self.ring.len(),
            self.starts.len() - 2
        )
    }
}
