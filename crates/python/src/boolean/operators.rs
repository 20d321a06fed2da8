//! Arithmetic, comparison, and Python's other protocols.

use super::element::{Object, Operand, element, helper, join};
use crate::Result;
use crate::classes::{Anf, Element, RingCore};
use crate::poly::Poly;
use multanf::Polynomial;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyNotImplementedError, PyRuntimeError, PyTypeError, PyZeroDivisionError};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::PyString;

/// Two operands in the ring where they meet.
struct Pair<'py> {
    ring: Bound<'py, RingCore>,
    p: Poly,
    q: Poly,
    /// Whether each is a monomial or an odd number.
    are_monomials: bool,
}

impl<'py> Pair<'py> {
    /// Pairs up an operator's operands, of which at least one is an element.
    fn of(a: &Object<'py>, b: &Object<'py>) -> Result<Option<Self>> {
        let (py, Some(a), Some(b)) = (a.py(), Operand::of(a)?, Operand::of(b)?) else {
            return Ok(None);
        };
        let ring = match (&a, &b) {
            (Operand::Element(a), Operand::Element(b)) => join(a.ring.bind(py), b.ring.bind(py))?,
            (Operand::Element(own), _) | (_, Operand::Element(own)) => {
                Some(own.ring.bind(py).clone())
            }
            _ => None,
        };
        let Some(ring) = ring else { return Ok(None) };
        let is_monomial = |operand: &Operand| match *operand {
            Operand::Element(own) => own.is_monomial,
            Operand::Bit(bit) => bit,
        };
        let are_monomials = is_monomial(&a) && is_monomial(&b);
        Ok(Some(Self { p: a.within(&ring)?, q: b.within(&ring)?, ring, are_monomials }))
    }

    fn settled(self) -> Result<Self> {
        self.p.settle().and_then(|()| self.q.settle())?;
        Ok(self)
    }
}

/// Leaves a function of Python's module `operator` to `multanf.sage`, which may leave it to Sage.
fn foreign<'py>(operator: &str, a: &Object<'py>, b: &Object<'py>) -> Result<Object<'py>> {
    helper(a.py(), "operate", (operator, a, b))
}

fn add<'py>(operator: &str, a: &Object<'py>, b: &Object<'py>) -> Result<Object<'py>> {
    let Some(Pair { ring, p, q, .. }) = Pair::of(a, b)? else { return foreign(operator, a, b) };
    element(&ring, p.combine(a.py(), &q, Polynomial::try_add)?, false)
}

fn mul<'py>(a: &Object<'py>, b: &Object<'py>) -> Result<Object<'py>> {
    let Some(pair) = Pair::of(a, b)? else { return foreign("mul", a, b) };
    let Pair { ring, p, q, are_monomials } = pair.settled()?;
    element(&ring, p.combine(a.py(), &q, Polynomial::try_mul)?, are_monomials)
}

fn divide<'py>(operator: &str, a: &Object<'py>, b: &Object<'py>) -> Result<Object<'py>> {
    let Some(pair) = Pair::of(a, b)? else { return foreign(operator, a, b) };
    let Pair { ring, p, q, .. } = pair.settled()?;
    match q.terms() {
        0 => Err(PyZeroDivisionError::new_err("division by zero").into()),
        1 => {
            let p = if p.has_ring() { p } else { p.placed(a.py(), &ring.get().ring)? };
            let quotient = p.combine(a.py(), &q, Polynomial::quotient)?;
            let is_monomial =
                operator == "floordiv" && a.cast::<Element>().is_ok_and(|a| a.get().is_monomial);
            let is_monomial = is_monomial && !quotient.is_zero();
            element(&ring, quotient, is_monomial)
        }
        _ => helper(a.py(), "by_sage", (operator, a, b)),
    }
}

#[pymethods]
impl Element {
    fn __add__<'py>(this: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        add("add", this, other)
    }

    fn __radd__<'py>(this: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        add("add", other, this)
    }

    fn __sub__<'py>(this: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        add("sub", this, other)
    }

    fn __rsub__<'py>(this: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        add("sub", other, this)
    }

    fn __mul__<'py>(this: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        mul(this, other)
    }

    fn __rmul__<'py>(this: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        mul(other, this)
    }

    fn __truediv__<'py>(this: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        divide("truediv", this, other)
    }

    fn __rtruediv__<'py>(this: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        divide("truediv", other, this)
    }

    fn __floordiv__<'py>(this: &Bound<'py, Self>, other: &Object<'py>) -> Result<Object<'py>> {
        divide("floordiv", this, other)
    }

    fn __pow__<'py>(
        this: &Bound<'py, Self>,
        exponent: i128,
        modulus: Option<Object>,
    ) -> Result<Object<'py>> {
        let own = this.get();
        match (exponent, own.poly()?.degree()) {
            _ if modulus.is_some() => {
                Err(PyTypeError::new_err("a power of a polynomial takes no modulus").into())
            }
            (0, _) => element(own.ring.bind(this.py()), own.poly.one()?, own.is_monomial),
            (..0, None) => Err(PyZeroDivisionError::new_err("division by zero").into()),
            (..0, Some(1..)) => {
                Err(PyNotImplementedError::new_err("only a constant has negative powers").into())
            }
            _ => Ok(this.clone().into_any()),
        }
    }

    fn __xor__(&self, _other: Object) -> Result<()> {
        Err(PyRuntimeError::new_err("a sum is written +, and in Python a power is written **")
            .into())
    }

    fn __neg__<'py>(&self, py: Python<'py>) -> Result<Object<'py>> {
        self.sibling(py, self.poly.clone())
    }

    fn __pos__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __richcmp__<'py>(
        this: &Bound<'py, Self>,
        other: &Object<'py>,
        op: CompareOp,
    ) -> Result<Object<'py>> {
        let (py, is_equality) = (this.py(), matches!(op, CompareOp::Eq | CompareOp::Ne));
        let Some(pair) = Pair::of(this, other)? else {
            return foreign(["lt", "le", "eq", "ne", "gt", "ge"][op as usize], this, other);
        };
        let Pair { ring, p, q, .. } = pair.settled()?;
        if is_equality {
            // To Sage, the monomial 1 is no number.
            let is_comparable = !this.get().is_monomial || other.is_instance_of::<Self>();
            let are_equal = match q.has_ring() {
                true => p.run(py, |p, context| p.try_eq(&q, context))?,
                false => p.terms() == q.terms() && p.degree() == q.degree(),
            };
            return Ok(((is_comparable && are_equal) == matches!(op, CompareOp::Eq))
                .into_bound_py_any(py)?);
        }
        let ring = ring.get();
        Ok(op
            .matches(p.run(py, |p, context| ring.compare(p, &q, context))?)
            .into_bound_py_any(py)?)
    }

    fn __hash__(this: &Bound<Self>) -> Result<isize> {
        let own = this.get();
        if let Some(&hash) = own.hash.get() {
            return Ok(hash);
        }
        let hash = match own.ring.get().hashes_as_sage {
            true => this.call_method0("_to_sage")?.hash()?,
            false => own.poly()?.python_hash(this.py())?,
        };
        Ok(*own.hash.get_or_init(|| hash))
    }

    fn __bool__(&self) -> Result<bool> {
        Ok(!self.poly()?.is_zero())
    }

    fn __int__(&self) -> Result<u64> {
        match self.poly()?.deg() {
            ..=0 => Ok(self.poly.terms()),
            _ => Err(PyTypeError::new_err("the polynomial is not a constant").into()),
        }
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyString>> {
        let ring = self.ring.get();
        Ok(PyString::from_bytes(py, &self.poly()?.run(py, |p, context| ring.text(p, context))?)?)
    }

    /// Returns the same function as a `multanf.Anf`, with no copy.
    fn _anf(&self) -> Anf {
        self.poly.clone().into()
    }
}
