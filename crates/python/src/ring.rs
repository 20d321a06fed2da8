//! The class `Ring`, and the argument `vars`.

use crate::anf::Anf;
use crate::convert::{constant, polynomial};
use crate::numbers::Count;
use crate::settings::within_limit;
use crate::{Failure, Result, invalid};
use multanf::Polynomial;
use multanf::text::Variables;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyString, PyTuple};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Which variables a polynomial, a table or an array is over.
#[derive(Clone)]
pub(crate) enum Vars {
    /// The first so many.
    Count(u32),
    Named(multanf::Ring),
}

impl Vars {
    pub(crate) fn listed(variables: Variables) -> Result<Self> {
        let count = variables.count().unwrap_or(0);
        Ok(Self::Named(multanf::Ring::new(&variables.into(), count)?))
    }

    /// The ring, in which a count is of x0, x1 and so on.
    pub(crate) fn ring(&self) -> multanf::Ring {
        match self {
            Self::Count(count) => multanf::Ring::indexed(*count),
            Self::Named(ring) => ring.clone(),
        }
    }
}

/// The ring that polynomials are to be put in.
pub(crate) fn declared(vars: &Vars) -> Result<multanf::Ring> {
    let ring = vars.ring();
    within_limit(ring.vars()).map(|_| ring)
}

impl FromPyObject<'_, '_> for Vars {
    type Error = Failure;
    fn extract(value: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        if let Ok(ring) = value.cast::<Ring>() {
            return Ok(Self::Named(ring.get().0.clone()));
        }
        if let Ok(list) = value.cast::<PyString>() {
            return Ok(Self::Named(list.to_cow()?.parse()?));
        }
        let names = match crate::sage::is_ring(&value)? {
            true => value.call_method0("variable_names")?,
            false => value.to_owned(),
        };
        match names.try_iter().ok().filter(|_| !value.is_instance_of::<Anf>()) {
            Some(items) => {
                let names = items.map(|item| Ok(item?.str()?.to_string()));
                Self::listed(Variables::new(names.collect::<Result<Vec<_>>>()?)?)
            }
            None => Ok(Self::Count(value.extract::<Count>()?.small())),
        }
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
#[pyclass(frozen, eq, module = "multanf")]
#[derive(PartialEq)]
pub(crate) struct Ring(pub(crate) multanf::Ring);

#[pymethods]
impl Ring {
    #[new]
    #[pyo3(signature = (vars, names=None))]
    fn new(vars: Vars, names: Option<Vars>) -> Result<Self> {
        let ring = match (&vars, names.map(|names| names.ring())) {
            (_, None) => vars.ring(),
            (&Vars::Count(count), Some(names)) if names.vars() == count => names,
            (&Vars::Count(count), Some(names)) if names.vars() == 1 => {
                let stem = String::from_iter(names.names());
                Vars::listed(Variables::new(
                    (0..within_limit(count)?).map(|i| format!("{stem}{i}")),
                )?)?
                .ring()
            }
            _ => return Err(invalid("names follow a number, and are one stem or that many names")),
        };
        within_limit(ring.vars()).map(|_| Self(ring))
    }

    /// Its variables, as polynomials.
    fn gens<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        let generators =
            (0..within_limit(self.0.vars())?).map(|i| self.0.variable(i).map(Anf::from));
        Ok(PyTuple::new(py, generators.collect::<multanf::Result<Vec<_>>>()?)?)
    }

    /// One of its variables, as a polynomial.
    #[pyo3(name = "gen", signature = (index=Count(0)), text_signature = "($self, index=0)")]
    fn generator(&self, index: Count) -> Result<Anf> {
        Ok(self.0.variable(index.small())?.into())
    }

    /// The number of variables.
    fn ngens(&self) -> u32 {
        self.0.vars()
    }

    /// The names of the variables.
    fn variable_names<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyTuple>> {
        within_limit(self.0.vars())?;
        Ok(PyTuple::new(py, self.0.names())?)
    }

    /// The constant 0.
    fn zero(&self) -> Result<Anf> {
        Ok(self.0.polynomial(constant(false))?.into())
    }

    /// The constant 1.
    fn one(&self) -> Result<Anf> {
        Ok(self.0.polynomial(constant(true))?.into())
    }

    fn __call__(&self, value: &Bound<PyAny>) -> Result<Anf> {
        polynomial(value, Some(Vars::Named(self.0.clone())), None).map(Anf::from)
    }

    fn __len__(&self) -> usize {
        self.0.vars() as usize
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyIterator>> {
        Ok(self.gens(py)?.try_iter()?)
    }

    fn __hash__(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.0.vars(), self.0.names().next()).hash(&mut hasher);
        hasher.finish()
    }

    fn __repr__(&self) -> String {
        if self.0 == multanf::Ring::indexed(self.0.vars()) {
            return format!("Ring({})", self.0.vars());
        }
        format!("Ring('{}')", Vec::from_iter(self.0.names()).join(", "))
    }

    fn __getnewargs__<'py>(&self, py: Python<'py>) -> Result<(Bound<'py, PyTuple>,)> {
        self.variable_names(py).map(|names| (names,))
    }
}

/// Generators. For names they are those of `Ring(names)`. For a number n they are `x0` to x(n-1) in no
/// fixed ring: a polynomial's table then ends at its own highest variable, unlike one of `Ring(n)`.
///
/// >>> a, b = variables("a, b")
/// >>> (a + 1) * b
/// a*b + b
#[pyfunction]
pub(crate) fn variables<'py>(py: Python<'py>, vars: Vars) -> Result<Bound<'py, PyTuple>> {
    let Vars::Count(count) = vars else { return Ring(vars.ring()).gens(py) };
    let open = |i| Anf::from(Polynomial::from(multanf::SparseAnf::variable(i))).of_family(count);
    Ok(PyTuple::new(py, (0..within_limit(count)?).map(open))?)
}
