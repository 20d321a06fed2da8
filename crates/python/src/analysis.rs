//! The analysis and S-box functions.

use crate::anf::Anf;
use crate::convert::{self, Count, LONG, polynomial};
use crate::ring::{self, Ring};
use crate::{Result, compute, invalid};
use multanf::text::{self, SboxOptions, Variables};
use multanf::{Context, Polynomial, TruthTable, analysis};
use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::sync::Arc;

fn on_table<T: Send>(
    f: &Bound<PyAny>,
    vars: Option<Ring>,
    work: impl FnOnce(&TruthTable, &Arc<Variables>, &Context) -> multanf::Result<T> + Send,
) -> Result<T> {
    let p = polynomial(f, None, None)?;
    compute(f.py(), true, |context| {
        let (dense, variables) = ring::dense(&p, vars.as_ref(), context)?;
        work(&dense.into_table(context)?, &variables, context)
    })
}

/// The number of points where f is 1. Here and in the other analysis functions, `vars` is the number
/// of variables or their names, as for `Anf.truth_table`.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn weight(f: &Bound<PyAny>, vars: Option<Ring>) -> Result<u64> {
    on_table(f, vars, |table, _, _| Ok(table.weight()))
}

/// The distance from f to the nearest affine function.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn nonlinearity(f: &Bound<PyAny>, vars: Option<Ring>) -> Result<u64> {
    on_table(f, vars, |table, _, _| analysis::nonlinearity(table))
}

/// The Walsh spectrum as an int32 array: entry a is the sum over x of (-1)**(f(x) + a.x).
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn walsh_spectrum<'py>(
    f: &Bound<'py, PyAny>,
    vars: Option<Ring>,
) -> Result<Bound<'py, PyArray1<i32>>> {
    Ok(PyArray1::from_vec(
        f.py(),
        on_table(f, vars, |table, _, _| analysis::walsh_spectrum(table))?,
    ))
}

/// A function's algebraic immunity, with the proof.
#[pyclass(frozen, get_all, module = "multanf")]
pub(crate) struct Immunity {
    /// The lowest degree of a non-zero g with f*g == 0 or (f + 1)*g == 0.
    degree: u32,
    /// Such a g.
    annihilator: Py<Anf>,
    /// Whether it annihilates f + 1 and not f.
    of_complement: bool,
}

#[pymethods]
impl Immunity {
    fn __repr__(&self, py: Python) -> PyResult<String> {
        let of_complement = if self.of_complement { "True" } else { "False" };
        Ok(format!(
            "Immunity(degree={}, annihilator={}, of_complement={of_complement})",
            self.degree,
            self.annihilator.bind(py).repr()?
        ))
    }
}

/// The algebraic immunity of f, with a witness of that degree.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn algebraic_immunity(f: &Bound<PyAny>, vars: Option<Ring>) -> Result<Immunity> {
    let (found, variables) = on_table(f, vars, |table, variables, context| {
        Ok((analysis::algebraic_immunity(table, context)?, variables.clone()))
    })?;
    let annihilator = Py::new(f.py(), Anf::from(Polynomial::new(found.annihilator, &variables)?))?;
    Ok(Immunity { degree: found.degree, annihilator, of_complement: found.of_complement })
}

/// A basis of the g of at most this degree with f*g == 0.
#[pyfunction]
#[pyo3(signature = (f, degree, vars=None))]
pub(crate) fn annihilators(
    f: &Bound<PyAny>,
    degree: Count,
    vars: Option<Ring>,
) -> Result<Vec<Anf>> {
    on_table(f, vars, |table, variables, context| {
        let basis = analysis::annihilators(table, degree.small(), context)?;
        basis.into_iter().map(|g| Polynomial::new(g, variables).map(Anf::from)).collect()
    })
}

fn sbox(table: &Bound<PyAny>) -> Result<Vec<u32>> {
    fn from_array<T: numpy::Element + Copy + Into<u32>>(table: &Bound<PyAny>) -> Option<Vec<u32>> {
        Some(
            table
                .cast::<PyArray1<T>>()
                .ok()?
                .try_readonly()
                .ok()?
                .as_slice()
                .ok()?
                .iter()
                .map(|&entry| entry.into())
                .collect(),
        )
    }
    if let Some(entries) = from_array::<u8>(table)
        .or_else(|| from_array::<u16>(table))
        .or_else(|| from_array::<u32>(table))
    {
        return Ok(entries);
    }
    let Ok(text) = table.cast::<PyString>() else {
        return convert::entries(table, |entry| {
            entry
                .extract()
                .map_err(|_| invalid(format!("an S-box entry is from 0 to 2**32 - 1, not {entry}")))
        });
    };
    let text = text.to_cow()?;
    let boxes = crate::reading::read(table.py(), text.as_bytes(), |_, notes| {
        text::read_sboxes_with_notes(text.as_bytes(), &SboxOptions::default(), notes)
    })?;
    <[_; 1]>::try_from(boxes)
        .map(|[sbox]| sbox.table)
        .map_err(|all| invalid(format!("expected one S-box, found {}", all.len())))
}

/// The polynomials of an S-box's output bits, from the low one. Entry x of `table` is S(x), and x0 is
/// the low bit of x. By default the largest entry sets the number of `outputs`.
#[pyfunction]
#[pyo3(signature = (table, outputs=None))]
pub(crate) fn sbox_coordinates(table: &Bound<PyAny>, outputs: Option<Count>) -> Result<Vec<Anf>> {
    let entries = sbox(table)?;
    let coordinates = compute(table.py(), entries.len() >= LONG, |context| {
        analysis::sbox_coordinates(&entries, outputs.map(Count::small), context)
    })?;
    coordinates.into_iter().map(|p| Anf::from_dense(p, None)).collect()
}

/// The degrees of an S-box's components. One that is the zero function has no degree and is left out.
#[pyclass(frozen, get_all, eq, module = "multanf")]
#[derive(PartialEq)]
pub(crate) struct SboxDegrees {
    /// The highest degree.
    max_degree: Option<u32>,
    /// The lowest degree.
    min_degree: Option<u32>,
    /// The number of linearly independent coordinates.
    rank: u32,
}

#[pymethods]
impl SboxDegrees {
    fn __repr__(&self) -> String {
        let [max, min] = [self.max_degree, self.min_degree]
            .map(|degree| degree.map_or("None".into(), |degree| degree.to_string()));
        format!("SboxDegrees(max_degree={max}, min_degree={min}, rank={})", self.rank)
    }
}

/// The highest and the lowest degree over an S-box's non-zero components.
#[pyfunction]
pub(crate) fn sbox_degrees(table: &Bound<PyAny>) -> Result<SboxDegrees> {
    let entries = sbox(table)?;
    let found = compute(table.py(), entries.len() >= LONG, |context| {
        analysis::sbox_degrees(
            &entries,
            &mut vec![0; analysis::sbox_scratch_words(&entries)],
            context,
        )
    })?;
    Ok(SboxDegrees { max_degree: found.max_degree, min_degree: found.min_degree, rank: found.rank })
}
