//! An element's ring, degree, terms and variables.

use super::element::{Object, element, monomial};
use crate::calls::large;
use crate::classes::{Element, RingCore};
use crate::{Result, invalid};
use multanf::internal::{common_terms, term_at};
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyTuple};

#[pymethods]
impl Element {
    /// Returns the ring that it is in.
    fn ring(&self, py: Python) -> Py<RingCore> {
        self.ring.clone_ref(py)
    }

    /// Returns the degree, which is -1 for zero. The degree in one variable `x` is 1 or 0.
    #[pyo3(signature = (x=None))]
    fn degree(&self, x: Option<&Bound<Self>>) -> Result<i64> {
        let Some(x) = x else { return self.deg() };
        let name = x.get().poly()?.as_name().ok_or_else(|| invalid("x must be a variable"))?;
        Ok(self.poly()?.degree_in(&name).into())
    }

    /// The degree, which is -1 for zero.
    pub(super) fn deg(&self) -> Result<i64> {
        Ok(self.poly()?.deg())
    }

    /// Returns whether it is 0.
    fn is_zero(&self) -> Result<bool> {
        Ok(self.poly()?.is_zero())
    }

    /// Returns whether it is 1.
    fn is_one(&self) -> Result<bool> {
        Ok(self.deg()? == 0)
    }

    /// Returns whether it is 0 or 1.
    fn is_constant(&self) -> Result<bool> {
        Ok(self.deg()? <= 0)
    }

    /// Returns whether it has the term 1.
    fn has_constant_part(&self) -> Result<bool> {
        Ok(self.poly()?.constant_term())
    }

    /// Returns its terms of exactly this degree.
    fn graded_part<'py>(&self, py: Python<'py>, deg: i64) -> Result<Object<'py>> {
        self.sibling(
            py,
            self.poly()?.map(py, |p, _| p.graded_part(deg.try_into().unwrap_or(u32::MAX)))?,
        )
    }

    /// Returns its terms, from the highest in the ring's order.
    fn monomials<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        let (p, order) = (self.poly()?, &self.ring.get().order);
        let (terms, places) = p.run(py, |_, context| {
            let terms = p.to_sparse(context)?;
            order.descending(&terms, context).map(|places| (terms, places))
        })?;
        large::list(
            py,
            places.into_iter().map(|place| monomial(self.ring.bind(py), term_at(&terms, place))),
        )
    }

    /// Returns the highest term in the ring's order. For zero it is zero.
    fn lm<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        let (ring, core, p) = (self.ring.bind(py), self.ring.get(), self.poly()?);
        // One scan of the terms is too short to release the GIL for, unless they are very many.
        let is_long = p.stored_bytes() >= 1 << 20;
        let variables = crate::compute(py, is_long, |context| core.lead(p, context))?;
        variables.map_or_else(
            || element(ring, self.poly.clone(), false),
            |variables| monomial(ring, variables),
        )
    }

    /// Returns the variables that occur, as monomials.
    fn variables<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let used = self.poly()?.support();
        let used = if self.is_monomial { self.ring.get().by_level(used) } else { used };
        large::tuple(py, used.into_iter().map(|variable| monomial(self.ring.bind(py), [variable])))
    }

    /// Returns the indices of the variables that occur.
    fn iterindex<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(PyList::new(py, self.ring.get().by_level(self.poly()?.support()))?.try_iter()?)
    }

    /// Returns the index of a monomial's first variable.
    fn index(&self) -> Result<u32> {
        let variables = self.ring.get().by_level(self.poly()?.support());
        let first = variables.first().filter(|_| self.poly.terms() == 1);
        first.copied().ok_or_else(|| invalid("only a monomial other than 1 has an index"))
    }

    /// Returns the indices in each term, in lexicographic order.
    fn _terms<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        let p = self.poly()?;
        let terms = p.run(py, |_, context| p.to_sparse(context))?;
        large::list(py, terms.monomials().map(|term| Ok(PyTuple::new(py, Vec::from_iter(term))?)))
    }

    /// Returns the sum of the terms that it shares with a polynomial of the same ring.
    fn _common<'py>(&self, py: Python<'py>, other: &Self) -> Result<Object<'py>> {
        let common = self.poly()?.combine(py, other.poly()?, |p, q, context| {
            p.ring().polynomial(common_terms(&*p.to_sparse(context)?, &*q.to_sparse(context)?)?)
        })?;
        self.sibling(py, common)
    }

    fn __len__(&self) -> Result<usize> {
        Ok(self.poly()?.terms() as usize)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(if self.is_monomial {
            self.variables(py)?.try_iter()?
        } else {
            self.monomials(py)?.try_iter()?
        })
    }

    fn __contains__(&self, item: &Object) -> Result<bool> {
        let Ok(item) = item.cast::<Self>().map(Bound::get) else { return Ok(false) };
        match self.is_monomial {
            true => Ok(item.poly()?.as_name().is_some_and(|name| self.poly.degree_in(&name) == 1)),
            false => Ok(self.poly()?.contains(item.poly()?)),
        }
    }
}
