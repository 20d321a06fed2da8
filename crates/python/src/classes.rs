//! The classes that arguments are recognised by. Their methods are in `anf`, `ring`, `matrix` and `boolean`.

use crate::poly::Poly;
use pyo3::prelude::*;
use std::sync::OnceLock;

/// A Boolean function in algebraic normal form: a polynomial over GF(2) with x*x == x.
///
/// `value` is a text, an integer, or a polynomial of Sage's or sympy's. `vars` puts it in a `Ring`,
/// and one of Sage's keeps its own. `dialect` is "sage", "bosphorus", "libfes", "paper", "sympy", "mq", "magma",
/// "wdsat", "msolve" or "indices", for a text that is ambiguous. A doubtful text gives a UserWarning.
/// An Anf is immutable, and picks dense, sparse or bounded storage itself.
///
/// >>> Anf("x0 + 1") * Anf("x0 + x1")
/// x0*x1 + x1
#[pyclass(frozen, module = "multanf")]
pub(crate) struct Anf {
    pub(crate) poly: Poly,
    pub(crate) hash: OnceLock<isize>,
}

impl Anf {
    /// Returns its core, ready to be read. Only a sum takes the field as it is.
    pub(crate) fn poly(&self) -> crate::Result<&Poly> {
        self.poly.settle()?;
        Ok(&self.poly)
    }
}

impl<P: Into<Poly>> From<P> for Anf {
    fn from(p: P) -> Self {
        Self { poly: p.into(), hash: OnceLock::new() }
    }
}

/// Returns the core of a value that is one of our polynomials.
pub(crate) fn core<'a>(value: &'a Bound<PyAny>) -> Option<&'a Poly> {
    match value.cast_exact::<Anf>() {
        Ok(p) => Some(&p.get().poly),
        Err(_) => value.cast::<Element>().ok().map(|p| &p.get().poly),
    }
}

/// A fixed list of variables, which its polynomials keep in order through every operation. Their tables,
/// weights and positional calls are over all of them. Where rings meet, the result is in their union.
///
/// `vars` is a number of variables x0, x1, ..., their names, or a ring of Sage's. After a number, `names`
/// may give a stem in place of x, or the names.
///
/// >>> k0, k1, v0, v1 = Ring("k0, k1, v0, v1").gens()
/// >>> (k0 * v0)(1, 0, 1, 0), len((k0 * v0).truth_table())
/// (1, 16)
#[pyclass(frozen, eq, weakref, module = "multanf")]
#[derive(PartialEq)]
pub(crate) struct Ring(pub(crate) multanf::Ring);

/// A matrix over GF(2). `rows` are equally long sequences of 0 and 1, or an array of them. Vectors go in
/// the same way, and come out as uint8 arrays. `m[i]` is a row, `m[i, j]` an entry, `m[:, j]` a column and `m[2:5, 1:]`
/// a block. Each is a copy, and each can be assigned to. SciPy's sparse matrices are taken too.
///
/// >>> m = Matrix([[1, 1, 0], [0, 1, 1], [1, 0, 1]])
/// >>> m.rank(), m.kernel()
/// (2, Matrix([[1, 1, 1]]))
#[pyclass(eq, module = "multanf")]
#[derive(PartialEq)]
pub(crate) struct Matrix(pub(crate) multanf::linear::Matrix);

/// The part of `multanf.sage.BooleanPolynomialRing` that arithmetic needs.
#[pyclass(frozen, subclass, module = "multanf._multanf", name = "_RingCore")]
pub(crate) struct RingCore {
    pub(crate) ring: multanf::Ring,
    pub(crate) order: multanf::internal::Ranking,
    /// Whether its elements hash as Sage's do. That holds for a ring that came from Sage.
    pub(crate) hashes_as_sage: bool,
    /// How each variable is printed.
    pub(crate) labels: multanf::text::Variables,
}

/// What the polynomials and the monomials of `multanf.sage` share.
#[pyclass(frozen, subclass, module = "multanf._multanf", name = "_Element")]
pub(crate) struct Element {
    pub(crate) poly: Poly,
    pub(crate) ring: Py<RingCore>,
    pub(crate) is_monomial: bool,
    pub(crate) hash: OnceLock<isize>,
}
