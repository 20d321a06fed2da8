//! The core of every class of polynomials. It knows none of them, and no other Python value.

use crate::{LONG, Result, compute};
use multanf::{Context, Polynomial, SparseAnf};
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{Arc, OnceLock};

/// A shared polynomial, whose long operations release the GIL.
#[derive(Clone)]
pub(crate) struct Poly {
    inner: Arc<Polynomial>,
    /// The n of the `variables(n)` that it was made from, or 0.
    family: u32,
}

impl From<Polynomial> for Poly {
    fn from(p: Polynomial) -> Self {
        Self { inner: p.into(), family: 0 }
    }
}

impl std::ops::Deref for Poly {
    type Target = Polynomial;
    fn deref(&self) -> &Polynomial {
        &self.inner
    }
}

impl Poly {
    pub(crate) fn constant(value: bool) -> Self {
        static BOTH: OnceLock<[Poly; 2]> = OnceLock::new();
        let both = || [SparseAnf::zero(), SparseAnf::one()].map(|p| Polynomial::from(p).into());
        multanf::internal::once(&BOTH, both)[usize::from(value)].clone()
    }

    /// Returns a result, in the largest family of those that it was made from.
    pub(crate) fn made_from<'a>(all: impl IntoIterator<Item = &'a Self>, p: Polynomial) -> Self {
        Self::in_family(Self::family_of(all), p)
    }

    pub(crate) fn in_family(family: u32, p: Polynomial) -> Self {
        Self { inner: p.into(), family }
    }

    pub(crate) fn family_of<'a>(all: impl IntoIterator<Item = &'a Self>) -> u32 {
        all.into_iter().map(|p| p.family).max().unwrap_or(0)
    }

    /// Returns the library's view of several.
    pub(crate) fn all(all: &[Self]) -> multanf::Result<Vec<&Polynomial>> {
        multanf::internal::listed(all.iter().map(|p| &**p))
    }

    /// About how many words it takes, which tells a long call from a short one.
    fn size(&self) -> usize {
        self.stored_bytes() / 8
    }

    /// Runs work that takes time in proportion to its size.
    pub(crate) fn run<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce(&Polynomial, &Context) -> multanf::Result<T> + Send,
    ) -> Result<T> {
        compute(py, self.size() >= LONG, |context| work(self, context))
    }

    /// As [`Self::run`], for work that makes a polynomial.
    pub(crate) fn map(
        &self,
        py: Python,
        work: impl FnOnce(&Polynomial, &Context) -> multanf::Result<Polynomial> + Send,
    ) -> Result<Self> {
        self.run(py, work).map(|p| Self::made_from([self], p))
    }

    /// Runs an operation that takes no longer than the product.
    pub(crate) fn combine(
        &self,
        py: Python,
        other: &Self,
        operation: impl FnOnce(&Polynomial, &Polynomial, &Context) -> multanf::Result<Polynomial> + Send,
    ) -> Result<Self> {
        let [p, q] = [self, other].map(Self::size);
        let long = p.saturating_mul(q.max(1)).max(q) >= LONG * 16;
        let result = compute(py, long, |context| operation(self, other, context))?;
        Ok(Self::made_from([self, other], result))
    }

    /// Returns the same function in a ring, matched by name.
    pub(crate) fn placed(&self, py: Python, ring: &multanf::Ring) -> Result<Self> {
        self.map(py, |p, context| p.in_ring(ring, context))
    }

    /// Returns the constant 1, in the same ring.
    pub(crate) fn one(&self) -> Result<Self> {
        self.sibling(SparseAnf::one())
    }

    /// Other terms, in the same ring.
    pub(crate) fn sibling(&self, terms: SparseAnf) -> Result<Self> {
        let p = match self.has_ring() {
            true => self.ring().polynomial(terms)?,
            false => Polynomial::new(terms, self.variables())?,
        };
        Ok(Self::made_from([self], p))
    }

    /// Returns its name, if it is a variable.
    pub(crate) fn as_name(&self) -> Option<String> {
        let is_variable = self.size() == 1 && self.terms() == 1 && self.degree() == Some(1);
        is_variable.then(|| self.variables().name(self.support()[0]).into_owned())
    }

    /// Returns whether work that may multiply all of them is likely to be long.
    pub(crate) fn are_long<'a>(all: impl IntoIterator<Item = &'a Self>) -> bool {
        all.into_iter().fold(1usize, |size, p| size.saturating_mul(p.size().max(1))) >= LONG
    }

    /// Returns the degree, or -1 for zero.
    pub(crate) fn deg(&self) -> i64 {
        self.degree().map_or(-1, i64::from)
    }

    /// Returns a constant equals an integer and a variable equals an item of `variables`, so they hash alike.
    pub(crate) fn python_hash(&self, py: Python) -> Result<isize> {
        match (self.degree(), self.terms()) {
            (None | Some(0), terms) => Ok(terms as isize),
            (Some(1), 1) => {
                Ok(PyString::new(py, &multanf::internal::identity(&self.to_string())).hash()?)
            }
            _ => self.run(py, |p, _| {
                Ok(BuildHasherDefault::<DefaultHasher>::default().hash_one(p) as isize)
            }),
        }
    }
}
