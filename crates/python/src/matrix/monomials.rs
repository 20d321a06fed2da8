//! Polynomials from their monomials, and a system's monomials as the columns of a matrix.

use crate::arguments::convert::polynomial;
use crate::arguments::vars::Vars;
use crate::classes::{Anf, core};
use crate::poly::Poly;
use crate::{Result, compute, invalid};
use multanf::internal::{collect, count, push};
use multanf::text::Variables;
use multanf::{Polynomial, SparseAnf};
use numpy::{PyArray2, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::collections::HashMap;

/// Returns the sum of monomials that are each a polynomial, a text, or variables by name or by number.
pub(crate) fn sum(monomials: &Bound<PyAny>, vars: Option<Vars>) -> Result<Polynomial> {
    let (py, ring) = (monomials.py(), vars.as_ref().map(Vars::declared).transpose()?);
    let refused = || {
        invalid(
            "expected monomials, each a polynomial or a sequence of variables, such as [(0, 1), ()]",
        )
    };
    let (mut ids, mut terms, mut whole) =
        (HashMap::<String, u32>::new(), Vec::new(), Polynomial::from(SparseAnf::zero()));
    let items = monomials.try_iter().ok().filter(|_| !monomials.is_instance_of::<PyString>());
    for monomial in items.ok_or_else(refused)? {
        let monomial = py.check_signals().and(monomial)?;
        if core(&monomial).is_some()
            || monomial.is_instance_of::<PyString>()
            || monomial.hasattr("parent")?
        {
            let term = polynomial(&monomial, None, None)?;
            compute(py, false, |context| whole.try_add_assign(&term, context))?;
            continue;
        }
        let mut term = Vec::new();
        for variable in monomial.try_iter().map_err(|_| refused())? {
            let variable = variable?;
            let name = match (variable.extract::<u32>(), &ring) {
                (Ok(index), Some(ring)) => ring.variable(index)?.to_string(),
                (Ok(index), None) => format!("x{index}"),
                (Err(_), _) => variable.str()?.to_string(),
            };
            let next = ids.len() as u32;
            term.push(*ids.entry(name).or_insert(next));
        }
        count(64 + 8 * term.len())?;
        push(&mut terms, term)?;
    }
    let mut names = vec![String::new(); ids.len()];
    for (name, id) in ids {
        names[id as usize] = Variables::new([name])?.name(0).into_owned();
    }
    compute(py, true, |context| {
        let variables = Variables::infer(names.iter().map(String::as_str));
        let numbers = Vec::from_iter(names.iter().filter_map(|name| variables.index(name)));
        let terms = terms.iter().map(|term| term.iter().map(|&id| numbers[id as usize]));
        let sum = Polynomial::new(SparseAnf::from_monomials(terms)?, &variables.into())?
            .try_add(&whole, context)?;
        ring.map_or(Ok(None), |ring| sum.in_ring(&ring, context).map(Some))?
            .unwrap_or(sum)
            .compact(context)
    })
}

/// Returns the coefficients of a system as a uint8 array with a row for each polynomial, and the monomial of each
/// column. The columns are the monomials that occur, in the order that they print in.
///
/// >>> coefficient_matrix(["a*b + 1", "a + 1"])[1]
/// [a*b, a, 1]
#[pyfunction]
pub(crate) fn coefficient_matrix<'py>(
    system: &Bound<'py, PyAny>,
) -> Result<(Bound<'py, PyAny>, Vec<Anf>)> {
    let (py, system) = (system.py(), crate::arguments::convert::system(system)?);
    let (rows, columns) = compute(py, true, |context| {
        let matrix = Polynomial::coefficient_matrix(&Poly::all(&system)?, context)?;
        Ok((
            matrix.rows,
            collect(
                matrix
                    .columns
                    .monomials(context)?
                    .map(|term| Ok::<_, multanf::Error>(Anf::from(term))),
            )?,
        ))
    })?;
    let array =
        py.import("numpy")?.call_method1("zeros", ((rows.len(), columns.len()), "uint8"))?;
    let mut entries = array.cast::<PyArray2<u8>>().map_err(PyErr::from)?.readwrite();
    for (out, row) in
        entries.as_slice_mut().map_err(invalid)?.chunks_mut(columns.len().max(1)).zip(&rows)
    {
        py.check_signals()?;
        out.iter_mut()
            .enumerate()
            .for_each(|(c, entry)| *entry = (row[c / 64] >> (c % 64)) as u8 & 1);
    }
    Ok((array.clone(), columns))
}
