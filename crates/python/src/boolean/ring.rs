//! Making a ring's elements.

use super::element::{Object, element, monomial};
use crate::arguments::vars::listed_names;
use crate::calls::large;
use crate::calls::settings::within_limit;
use crate::classes::{RingCore, core};
use crate::numbers::parity;
use crate::{Result, compute, invalid};
use multanf::SparseAnf;
use multanf::internal::{Ranking, ring_of_list};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyTuple};

#[pymethods]
impl RingCore {
    #[new]
    fn new(names: &Object, labels: &Object, order: &str, hashes_as_sage: bool) -> Result<Self> {
        let own = listed_names(names)?;
        let labels = if labels.eq(names)? { own.clone() } else { listed_names(labels)? };
        let ring = ring_of_list(own);
        if labels.count() != Some(within_limit(ring.vars())?) {
            return Err(invalid("each variable needs one label"));
        }
        let order = Ranking::of(&order.parse()?, ring.vars())?;
        Ok(Self { ring, order, hashes_as_sage, labels })
    }

    /// Returns the polynomial of a constant, a text, or a polynomial whose variables it has.
    #[pyo3(signature = (value=None))]
    fn __call__<'py>(this: &Bound<'py, Self>, value: Option<&Object<'py>>) -> Result<Object<'py>> {
        let (py, own) = (this.py(), this.get());
        let Some(value) = value else { return element(this, own.constant(false)?, false) };
        if let Some(p) = core(value) {
            if p.has_ring() && p.ring() == own.ring {
                return element(this, p.clone(), false);
            }
            let placed = compute(py, p.stored_bytes() >= 8 * crate::LONG, |context| {
                match p.in_ring(&own.ring, context) {
                    Err(multanf::Error::Invalid(reason)) => Ok(Err(reason)),
                    placed => placed.map(Ok),
                }
            })?;
            let refused = |reason| {
                PyTypeError::new_err(format!(
                    "cannot convert the polynomial to this ring: {reason}"
                ))
            };
            return element(this, placed.map_err(refused)?.into(), false);
        }
        if value.is_instance_of::<PyInt>() {
            return element(this, own.constant(parity(value)? == Some(true))?, false);
        }
        if let Ok(name) = value.cast::<PyString>()
            && let Some(variable) = own.ring.index(&name.to_cow()?)
        {
            return element(this, own.ring.variable(variable)?.into(), false);
        }
        Ok(this.call_method1("_converted", (value,))?)
    }

    /// Returns all the variables, as polynomials.
    fn _generators<'py>(this: &Bound<'py, Self>) -> Result<Bound<'py, PyTuple>> {
        let ring = &this.get().ring;
        large::tuple(
            this.py(),
            (0..ring.vars()).map(|i| element(this, ring.variable(i)?.into(), false)),
        )
    }

    /// Returns a variable's level in Sage's decision diagrams, or the variable of a level.
    fn _level(&self, variable: u32) -> u32 {
        self.level(variable)
    }

    /// Returns the monomial of some indices.
    fn _monomial<'py>(this: &Bound<'py, Self>, variables: Vec<u32>) -> Result<Object<'py>> {
        monomial(this, variables)
    }

    /// Returns the sum of such monomials.
    fn _from_terms<'py>(this: &Bound<'py, Self>, terms: &Object<'py>) -> Result<Object<'py>> {
        let terms =
            terms.try_iter()?.map(|term| Ok::<_, crate::Failure>(term?.extract::<Vec<u32>>()?));
        let sum = SparseAnf::from_monomials(multanf::internal::collect(terms)?)?;
        element(this, this.get().ring.polynomial(sum)?.into(), false)
    }
}
