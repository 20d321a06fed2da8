//! An element's ring, degree, terms and variables.

use super::element::{Object, element, monomial};
use super::order::{sorted, within};
use crate::calls::large;
use crate::classes::{Element, RingCore};
use crate::{Result, compute, invalid};
use multanf::Order;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyTuple};

impl Element {
    fn list_terms<'py, T: IntoPyObject<'py>>(
        &self,
        py: Python<'py>,
        order: Order,
        item: impl Fn(multanf::Monomial) -> Result<T>,
    ) -> Result<Bound<'py, PyList>> {
        let p = self.poly()?;
        let terms =
            compute(py, p.stored_bytes() >= 8 * crate::LONG, |context| p.to_sparse(context))?;
        large::list(py, sorted(order, &terms)?.into_iter().map(|(_, term)| item(term)))
    }
}

#[pymethods]
impl Element {
    /// The ring that it is in.
    fn ring(&self, py: Python) -> Py<RingCore> {
        self.ring.clone_ref(py)
    }

    /// The degree, which is -1 for zero. The degree in one variable `x` is 1 or 0.
    #[pyo3(signature = (x=None))]
    fn degree(&self, x: Option<&Bound<Self>>) -> Result<i64> {
        let Some(x) = x else { return self.deg() };
        let name = x.get().poly()?.as_name().ok_or_else(|| invalid("x must be a variable"))?;
        Ok(self.poly()?.degree_in(&name).into())
    }

    /// The degree, which is -1 for zero.
    fn deg(&self) -> Result<i64> {
        Ok(self.poly()?.deg())
    }

    /// Whether it is 0.
    fn is_zero(&self) -> Result<bool> {
        Ok(self.poly()?.is_zero())
    }

    /// Whether it is 1.
    fn is_one(&self) -> Result<bool> {
        Ok(self.deg()? == 0)
    }

    /// Whether it is 0 or 1.
    fn is_constant(&self) -> Result<bool> {
        Ok(self.deg()? <= 0)
    }

    /// Whether it has the term 1.
    fn has_constant_part(&self) -> Result<bool> {
        Ok(self.poly()?.constant_term())
    }

    /// Its terms of exactly this degree.
    fn graded_part<'py>(&self, py: Python<'py>, deg: i64) -> Result<Object<'py>> {
        self.sibling(
            py,
            self.poly()?.map(py, |p, _| p.graded_part(deg.try_into().unwrap_or(u32::MAX)))?,
        )
    }

    /// Its terms, from the highest in the ring's order.
    fn monomials<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        self.list_terms(py, self.ring.get().order, |term| monomial(self.ring.bind(py), term))
    }

    /// The highest term in the ring's order. For zero it is zero.
    fn lm<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        let (ring, order) = (self.ring.bind(py), self.ring.get().order);
        let variables = self.poly()?.run(py, |p, context| {
            if order == Order::Lex {
                return Ok(p.leading_monomial().map(|term| term.support()));
            }
            let top = p.graded_part(p.degree().unwrap_or(0))?;
            let terms = top.to_sparse(context)?;
            Ok(terms
                .monomials()
                .max_by(|a, b| order.compare(a.clone(), b.clone()))
                .map(Vec::from_iter))
        })?;
        variables.map_or_else(
            || element(ring, self.poly.clone(), false),
            |variables| monomial(ring, variables),
        )
    }

    /// The variables that occur, as monomials.
    fn variables<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let used = self.poly()?.support();
        let used = if self.is_monomial { within(self.ring.get().order, used) } else { used };
        large::tuple(py, used.into_iter().map(|variable| monomial(self.ring.bind(py), [variable])))
    }

    /// The indices of the variables that occur.
    fn iterindex<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(PyList::new(py, within(self.ring.get().order, self.poly()?.support()))?.try_iter()?)
    }

    /// The index of a monomial's first variable.
    fn index(&self) -> Result<u32> {
        let variables = within(self.ring.get().order, self.poly()?.support());
        let first = variables.first().filter(|_| self.poly.terms() == 1);
        first.copied().ok_or_else(|| invalid("only a monomial other than 1 has an index"))
    }

    /// The indices in each term, in lexicographic order.
    fn _terms<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        self.list_terms(py, Order::Lex, |term| Ok(PyTuple::new(py, Vec::from_iter(term))?))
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
