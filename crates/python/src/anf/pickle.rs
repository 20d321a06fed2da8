//! The pickled form of an `Anf`: a call of `multanf._restore(version, names, vars, data, ring)`.
//!
//! In version 1, `names` is the list of the variables' names, or for a stem with any index the name
//! of variable 0. If `vars` is a number, `data` is the `.bits` contents of a ring of that size. If it
//! is None, `data` is little-endian 32-bit numbers: for each term its degree, then its variables.
//!
//! Version 2 adds `ring`: the number of variables in a declared ring, or None. Version 1 did not say, so
//! there a list of names is a declared ring unless it is just what the polynomial's text would give.
//!
//! In version 3, `names` is a `Ring` of the listed names. All the polynomials of one pickle share that object, so the names are
//! stored once. It is written only for a long list, and every other polynomial is still written in version 2.

use crate::arguments::vars::listed_names;
use crate::calls::large::{self, bytes};
use crate::classes::{self, Anf};
use crate::numbers::Count;
use crate::{Result, compute, invalid};
use multanf::internal::{listed, push};
use multanf::text::Variables;
use multanf::{DenseAnf, Error, Polynomial, Ring, SparseAnf};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;
use std::sync::Arc;

const VERSION: usize = 3;
/// A list of this many names or more is shared.
const SHARED_FROM: u32 = 8;

/// Returns the `Ring` object for a list of names. It stays the same one for as long as a pickler holds it.
fn shared_ring<'py>(
    py: Python<'py>,
    ring: Ring,
    variables: &Arc<Variables>,
) -> Result<Bound<'py, PyAny>> {
    static RINGS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let new = || py.import("weakref")?.call_method0("WeakValueDictionary").map(Bound::unbind);
    // The ring keeps these variables alive, so no others can have their address meanwhile.
    let key = Arc::as_ptr(variables).addr();
    Ok(RINGS
        .get_or_try_init(py, new)?
        .bind(py)
        .call_method1("setdefault", (key, classes::Ring(ring)))?)
}

pub(crate) fn reduce<'py>(py: Python<'py>, p: &Polynomial) -> Result<Bound<'py, PyTuple>> {
    crate::calls::reserve::make_room()?;
    let (variables, ring) = (p.variables(), p.ring());
    let (version, names) = match variables.count() {
        None => (2, large::name(py, &variables.name(0))?.into_any()),
        // A ring keeps a list that is one stem as that stem.
        Some(SHARED_FROM..)
            if Arc::ptr_eq(ring.polynomial(SparseAnf::zero())?.variables(), variables) =>
        {
            (VERSION, shared_ring(py, ring, variables)?)
        }
        Some(_) => {
            (2, large::list(py, ring.names().map(|name| large::name(py, &name)))?.into_any())
        }
    };
    let (vars, data) = match compute(py, true, |context| p.try_clone()?.into_anf(context))? {
        multanf::Anf::Dense(p) => (Some(p.vars()), bytes(py, p.as_bytes())?),
        multanf::Anf::Sparse(p) => {
            let mut data = Vec::new();
            for monomial in p.monomials() {
                py.check_signals()?;
                let degree = monomial.clone().count();
                let needed = data.len() + 4 * (degree + 1);
                data.try_reserve(4 * (degree + 1))
                    .map_err(|_| Error::OutOfMemory { bytes: needed })?;
                std::iter::once(degree as u32)
                    .chain(monomial)
                    .for_each(|number| data.extend(number.to_le_bytes()));
            }
            (None, bytes(py, &data)?)
        }
    };
    Ok((
        py.import("multanf")?.getattr("_restore")?,
        (version, names, vars, data, p.has_ring().then(|| p.vars())),
    )
        .into_pyobject(py)?)
}

/// Rebuilds a pickled Anf.
#[pyfunction]
#[pyo3(signature = (version, names, vars, data, ring=None))]
pub(crate) fn _restore(
    version: Count,
    names: &Bound<PyAny>,
    vars: Option<Count>,
    data: &[u8],
    ring: Option<Count>,
) -> Result<Anf> {
    if !(1..=VERSION).contains(&version.0) {
        return Err(invalid(format!(
            "this Anf was pickled in format {}, by a later multanf",
            version.0
        )));
    }
    let variables = if let Ok(shared) = names.cast::<classes::Ring>() {
        shared.get().0.polynomial(SparseAnf::zero())?.variables().clone()
    } else if let Ok(first) = names.extract::<String>() {
        let stem = Some(Variables::infer([&*Variables::new([first])?.name(0)]))
            .filter(|stem| stem.count().is_none());
        stem.ok_or_else(|| invalid("this pickled Anf has a stem with no index"))?.into()
    } else {
        listed_names(names)?.into()
    };
    let anf: multanf::Anf = match vars {
        Some(vars) if 1usize.checked_shl(vars.small().saturating_sub(3)) != Some(data.len()) => {
            return Err(invalid(format!(
                "this pickled Anf has {} bytes for {} variables",
                data.len(),
                vars.0
            )));
        }
        Some(vars) => DenseAnf::read_bits(data, data.len() as u64)?.with_vars(vars.small())?.into(),
        None => {
            let numbers =
                listed(data.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)))?;
            let (mut terms, mut rest) = (Vec::new(), &numbers[..]);
            while let Some((term, after)) = rest
                .split_first()
                .and_then(|(&degree, rest)| rest.split_at_checked(degree as usize))
            {
                push(&mut terms, term.iter().copied())?;
                rest = after;
            }
            if !rest.is_empty() || !data.len().is_multiple_of(4) {
                return Err(invalid("this pickled Anf is cut short"));
            }
            SparseAnf::from_monomials(terms)?.into()
        }
    };
    let p = Polynomial::new(anf, &variables)?;
    let is_inferred = || {
        let used =
            Vec::from_iter(p.support().into_iter().map(|variable| p.variables().name(variable)));
        Variables::infer(used.iter().map(|name| &**name)) == **p.variables()
    };
    let count = if version.0 == 1 {
        p.variables().count().filter(|_| !is_inferred())
    } else {
        ring.map(Count::small)
    };
    Ok(match count {
        Some(count) => Ring::new(p.variables(), count)?.polynomial(p)?,
        None => p,
    }
    .into())
}
