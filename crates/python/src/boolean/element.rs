//! Making polynomials and monomials, and recognising what meets them.

use crate::Result;
use crate::classes::{Element, RingCore};
use crate::numbers::parity;
use crate::poly::Poly;
use multanf::SparseAnf;
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyInt;
use std::sync::OnceLock;

/// A Boolean polynomial, with the methods and meanings of Sage's.
#[pyclass(frozen, extends = Element, module = "multanf.sage")]
pub(crate) struct BooleanPolynomial;

/// A product of variables, with the methods and meanings of Sage's.
#[pyclass(frozen, extends = Element, module = "multanf.sage")]
pub(crate) struct BooleanMonomial;

pub(super) type Object<'py> = Bound<'py, PyAny>;

#[pymethods]
impl BooleanPolynomial {
    /// Returns the zero of a ring.
    #[new]
    fn new(ring: &Bound<RingCore>) -> Result<PyClassInitializer<Self>> {
        Ok(initializer(ring, ring.get().constant(false)?, false).add_subclass(Self))
    }
}

fn initializer(
    ring: &Bound<RingCore>,
    poly: Poly,
    is_monomial: bool,
) -> PyClassInitializer<Element> {
    Element { poly, ring: ring.clone().unbind(), is_monomial, hash: OnceLock::new() }.into()
}

/// `poly` is in this ring.
pub(super) fn element<'py>(
    ring: &Bound<'py, RingCore>,
    poly: Poly,
    is_monomial: bool,
) -> Result<Object<'py>> {
    let (py, base) = (ring.py(), initializer(ring, poly, is_monomial));
    Ok(match is_monomial {
        true => Bound::new(py, base.add_subclass(BooleanMonomial))?.into_any(),
        false => Bound::new(py, base.add_subclass(BooleanPolynomial))?.into_any(),
    })
}

pub(super) fn monomial<'py>(
    ring: &Bound<'py, RingCore>,
    variables: impl IntoIterator<Item = u32>,
) -> Result<Object<'py>> {
    element(ring, ring.get().ring.polynomial(SparseAnf::from_monomials([variables])?)?.into(), true)
}

/// Calls a function of `multanf.sage._coercion`.
pub(super) fn helper<'py>(
    py: Python<'py>,
    name: &str,
    arguments: impl PyCallArgs<'py>,
) -> Result<Object<'py>> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let module =
        MODULE.get_or_try_init(py, || py.import("multanf.sage._coercion").map(Bound::unbind))?;
    Ok(module.bind(py).call_method1(name, arguments)?)
}

/// A value that arithmetic takes as it is.
pub(super) enum Operand<'a> {
    Element(&'a Element),
    Bit(bool),
}

impl<'a> Operand<'a> {
    /// One of our elements, an integer, or an element of GF(2).
    pub(super) fn of(value: &'a Object) -> Result<Option<Self>> {
        if let Ok(element) = value.cast::<Element>() {
            return Ok(Some(Self::Element(element.get())));
        }
        let bit = match value.is_instance_of::<PyInt>() {
            true => parity(value)?,
            false => helper(value.py(), "parity", (value,))?.extract()?,
        };
        Ok(bit.map(Self::Bit))
    }

    /// Its core in a ring that has all its variables. A constant stays in no ring, and so fits any.
    pub(super) fn within(&self, ring: &Bound<RingCore>) -> Result<Poly> {
        match *self {
            Self::Bit(bit) => Ok(Poly::constant(bit)),
            Self::Element(own) if own.ring.is(ring) => Ok(own.poly.clone()),
            Self::Element(own) => own.poly.placed(ring.py(), &ring.get().ring),
        }
    }
}

/// The one of two rings that has all the other's names, and the first if both do.
pub(super) fn join<'py>(
    a: &Bound<'py, RingCore>,
    b: &Bound<'py, RingCore>,
) -> Result<Option<Bound<'py, RingCore>>> {
    if a.is(b) {
        return Ok(Some(a.clone()));
    }
    Ok(helper(a.py(), "join", (a, b))?.cast_into().ok())
}

impl RingCore {
    pub(super) fn constant(&self, bit: bool) -> Result<Poly> {
        Ok(self.ring.polynomial(if bit { SparseAnf::one() } else { SparseAnf::zero() })?.into())
    }
}

impl Element {
    /// Its core, ready to be read.
    pub(super) fn poly(&self) -> Result<&Poly> {
        self.poly.settle()?;
        Ok(&self.poly)
    }

    /// A polynomial of the same ring.
    pub(super) fn sibling<'py>(&self, py: Python<'py>, poly: Poly) -> Result<Object<'py>> {
        element(self.ring.bind(py), poly, false)
    }

    /// Its index, if it is a variable.
    pub(super) fn as_variable(&self) -> Result<Option<u32>> {
        let p = self.poly()?;
        Ok((p.terms() == 1 && p.degree() == Some(1)).then(|| p.support()[0]))
    }
}
