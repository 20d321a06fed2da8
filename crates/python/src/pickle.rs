//! The pickled form of an `Anf`: a call of `multanf._restore(version, names, vars, data)`.
//!
//! In version 1, `names` is the list of the variables' names, or for a stem with any index the name
//! of variable 0. If `vars` is a number, `data` is the `.bits` contents of a ring of that size. If it
//! is None, `data` is little-endian 32-bit numbers: for each term its degree, then its variables.

use crate::anf::Anf;
use crate::convert::Count;
use crate::{Result, compute, invalid};
use multanf::text::Variables;
use multanf::{DenseAnf, Polynomial, SparseAnf};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple};

const VERSION: usize = 1;

pub(crate) fn reduce<'py>(py: Python<'py>, p: &Polynomial) -> Result<Bound<'py, PyTuple>> {
    let names = p
        .variables()
        .names()
        .map_or_else(|| p.variables().name(0).into_py_any(py), |names| names.into_py_any(py))?;
    let (vars, data) = match compute(py, false, |context| p.try_clone()?.into_anf(context))? {
        multanf::Anf::Dense(p) => (Some(p.vars()), PyBytes::new(py, p.as_bytes())),
        multanf::Anf::Sparse(p) => {
            let numbers = p.monomials().flat_map(|monomial| {
                std::iter::once(monomial.clone().count() as u32).chain(monomial)
            });
            (None, PyBytes::new(py, &Vec::from_iter(numbers.flat_map(u32::to_le_bytes))))
        }
    };
    Ok((py.import("multanf")?.getattr("_restore")?, (VERSION, names, vars, data))
        .into_pyobject(py)?)
}

/// Rebuilds a pickled Anf.
#[pyfunction]
pub(crate) fn _restore(
    version: Count,
    names: &Bound<PyAny>,
    vars: Option<Count>,
    data: &[u8],
) -> Result<Anf> {
    if version.0 != VERSION {
        return Err(invalid(format!(
            "this Anf was pickled in format {}, by a later multanf",
            version.0
        )));
    }
    let variables = match names.extract::<String>() {
        Ok(first) => Variables::infer([&*first]),
        Err(_) => Variables::new(names.extract::<Vec<String>>()?)?,
    };
    let anf: multanf::Anf = match vars {
        Some(vars) => DenseAnf::read_bits(data, data.len() as u64)?.with_vars(vars.small())?.into(),
        None => {
            let numbers =
                Vec::from_iter(data.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes)));
            let (mut terms, mut rest) = (Vec::new(), &numbers[..]);
            while let Some((term, after)) = rest
                .split_first()
                .and_then(|(&degree, rest)| rest.split_at_checked(degree as usize))
            {
                terms.push(term.iter().copied());
                rest = after;
            }
            if !rest.is_empty() || !data.len().is_multiple_of(4) {
                return Err(invalid("this pickled Anf is cut short"));
            }
            SparseAnf::from_monomials(terms)?.into()
        }
    };
    Ok(Polynomial::new(anf, &variables.into())?.into())
}
