//! A polynomial's ring, variables, terms and parts.

use crate::arguments::convert::polynomial;
use crate::calls::large;
use crate::classes::{Anf, Ring};
use crate::items::Among;
use crate::matrix::monomials;
use crate::poly::Poly;
use crate::{Result, invalid, items, values};
use multanf::Polynomial;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyTuple};

/// An iterator over a polynomial's terms.
#[pyclass(module = "multanf")]
struct Terms(Box<dyn Iterator<Item = Anf> + Send + Sync>);

#[pymethods]
impl Terms {
    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&mut self, py: Python) -> Result<Option<Anf>> {
        py.check_signals()?;
        multanf::internal::count(256)?;
        Ok(self.0.next())
    }
}

#[pymethods]
impl Anf {
    /// Returns its ring. A polynomial in no fixed ring gives the ring of the variables that its truth table has.
    fn ring(&self) -> Result<Ring> {
        Ok(Ring(self.poly()?.ring()))
    }

    /// Another name for `ring`, as in Sage.
    fn parent(&self) -> Result<Ring> {
        self.ring()
    }

    /// Returns the degree, or None for the zero polynomial. The degree in one `variable` is 1 or 0. With `among`,
    /// only those variables count.
    #[pyo3(signature = (variable=None, *, among=None))]
    fn degree(
        &self,
        py: Python,
        variable: Option<&Bound<PyAny>>,
        among: Option<Among>,
    ) -> Result<Option<u32>> {
        match (variable, among) {
            (Some(_), Some(_)) => return Err(invalid("give one variable or among, not both")),
            (None, Some(among)) => {
                return self.poly()?.run(py, |p, context| p.degree_among(&among.names(), context));
            }
            _ => {}
        }
        let Some(variable) = variable else { return Ok(self.poly()?.degree()) };
        Ok(Some(self.poly()?.degree_in(&values::known_name(self.poly()?, variable)?)))
    }

    /// Returns the degree, or -1 for the zero polynomial.
    fn deg(&self) -> Result<i64> {
        Ok(self.poly()?.deg())
    }

    /// Returns the number of monomials, as `len` gives it.
    fn terms(&self) -> Result<u64> {
        Ok(self.poly()?.terms())
    }

    /// Returns the variables that occur. Each is a str, its name, that also compares and multiplies as the
    /// variable.
    fn variables<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        large::tuple(
            py,
            items::variables(py, self.poly()?, &self.poly.support())?.into_iter().map(Ok),
        )
    }

    /// Returns the number of variables that occur.
    fn nvariables(&self) -> Result<usize> {
        Ok(self.poly()?.support().len())
    }

    /// Returns the monomials in the order they print in. Each is a tuple of names that also compares and multiplies
    /// as the monomial, and the constant 1 is (). Iterating over an Anf gives them as polynomials.
    fn monomials<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyList>> {
        items::monomials(py, self.poly()?)
    }

    /// Returns the leading monomial in lexicographic order, which is printed first. The zero polynomial returns
    /// zero.
    fn lm(&self) -> Result<Self> {
        let term = self.poly()?.leading_monomial().map(|term| Poly::made_from([&self.poly], term));
        Ok(term.unwrap_or_else(|| self.poly.clone()).into())
    }

    /// Another name for `lm`, as in Sage.
    fn lt(&self) -> Result<Self> {
        self.lm()
    }

    /// Another name for `lm`, as in Sage.
    fn lead(&self) -> Result<Self> {
        self.lm()
    }

    /// Returns 1 if the polynomial has this monomial, and otherwise 0.
    fn monomial_coefficient(&self, monomial: &Bound<PyAny>) -> Result<u8> {
        self.__contains__(monomial).map(u8::from)
    }

    /// Returns 1 if the polynomial has the term 1, and otherwise 0.
    fn constant_coefficient(&self) -> Result<u8> {
        Ok(self.poly()?.constant_term().into())
    }

    /// Returns whether it is 0 or 1.
    fn is_constant(&self) -> Result<bool> {
        Ok(self.deg()? <= 0)
    }

    /// Returns whether it is 0.
    fn is_zero(&self) -> Result<bool> {
        Ok(self.poly()?.is_zero())
    }

    /// Returns whether it is 1.
    fn is_one(&self) -> Result<bool> {
        Ok(self.deg()? == 0)
    }

    /// Returns its terms of exactly this degree. With `among`, only those variables count.
    #[pyo3(signature = (degree, *, among=None))]
    fn graded_part(&self, py: Python, degree: i64, among: Option<Among>) -> Result<Self> {
        let degree = degree.try_into().unwrap_or(u32::MAX);
        self.poly()?
            .map(py, |p, context| match &among {
                Some(among) => p.graded_part_among(degree, &among.names(), context),
                None => p.graded_part(degree),
            })
            .map(Self::from)
    }

    /// Returns a dictionary from each monomial in the variables `among` to its coefficient, a polynomial in the
    /// others. That is every cube's superpoly, where the rest of `among` is 0.
    ///
    /// >>> Anf("k*u*v + u*v + k*u").coefficients("u, v")
    /// {u*v: k + 1, u: k}
    fn coefficients<'py>(&self, py: Python<'py>, among: Among) -> Result<Bound<'py, PyDict>> {
        let (p, all) = (self.poly()?, PyDict::new(py));
        let made = |part| Self::from(Poly::made_from([p], part));
        for (monomial, coefficient) in
            p.run(py, |p, context| p.coefficients(&among.names(), context))?
        {
            py.check_signals()?;
            all.set_item(made(monomial), made(coefficient))?;
        }
        Ok(all)
    }

    /// Returns the derivative by each of the variables in turn. That is the sum over the cube of their values, and
    /// `p / m` for their product m: the superpoly.
    ///
    /// >>> Anf("k*u*v + u*v + u").derivative("u", "v")
    /// k + 1
    #[pyo3(signature = (*variables))]
    fn derivative(&self, variables: &Bound<PyTuple>) -> Result<Self> {
        let names = variables.iter().map(|variable| values::known_name(&self.poly, &variable));
        let names = names.collect::<Result<Vec<_>>>()?;
        let names = Vec::from_iter(names.iter().map(String::as_str));
        self.poly()?.map(variables.py(), |p, context| p.derivative(&names, context)).map(Self::from)
    }

    fn __len__(&self) -> Result<usize> {
        Ok(self.terms()? as usize)
    }

    fn __iter__(&self, py: Python) -> Result<Terms> {
        let (terms, family) =
            (self.poly()?.run(py, Polynomial::monomials)?, Poly::family_of([self.poly()?]));
        Ok(Terms(Box::new(terms.map(move |term| Poly::in_family(family, term).into()))))
    }

    fn __contains__(&self, monomial: &Bound<PyAny>) -> Result<bool> {
        let monomial = match monomial.cast::<PyTuple>() {
            Ok(variables) => {
                monomials::sum(PyTuple::new(monomial.py(), [variables])?.as_any(), None)?.into()
            }
            Err(_) => polynomial(monomial, None, None)?,
        };
        Ok(self.poly()?.contains(&monomial))
    }
}
