//! The analysis and S-box functions.

use crate::anf::Anf;
use crate::convert::{self, Count, LONG};
use crate::ring::Vars;
use crate::tables::Function;
use crate::{Result, compute, invalid};
use multanf::analysis;
use multanf::text::{self, SboxOptions};
use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyString;

/// The number of points where f is 1. Here and in the other analysis functions, `vars` is the number
/// of variables or their names, as for `Anf.truth_table`.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn weight<'py>(f: &Bound<'py, PyAny>, vars: Option<Vars>) -> Result<Bound<'py, PyAny>> {
    /// A table of more variables would outgrow the caches, and then the memory.
    const TABLED: usize = 26;
    let (py, function) = (f.py(), Function::new(f, vars)?);
    if function.p.support().len() <= TABLED {
        return function.count(py, |table, _| Ok(table.weight()));
    }
    let weight = crate::solve::number(
        py,
        compute(py, true, |context| multanf::solve::weight(&function.p, context))?,
    )?;
    Ok(weight.lshift(function.vars)?.rshift(function.p.vars())?)
}

/// The distance from f to the nearest affine function.
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn nonlinearity<'py>(
    f: &Bound<'py, PyAny>,
    vars: Option<Vars>,
) -> Result<Bound<'py, PyAny>> {
    Function::new(f, vars)?.count(f.py(), analysis::nonlinearity_with)
}

/// The Walsh spectrum as an int32 array: entry a is the sum over x of (-1)**(f(x) + a.x).
#[pyfunction]
#[pyo3(signature = (f, vars=None))]
pub(crate) fn walsh_spectrum<'py>(
    f: &Bound<'py, PyAny>,
    vars: Option<Vars>,
) -> Result<Bound<'py, PyArray1<i32>>> {
    let function = Function::new(f, vars)?;
    let spectrum = |context: &_| analysis::walsh_spectrum_with(&function.table(context)?, context);
    Ok(PyArray1::from_vec(f.py(), compute(f.py(), true, spectrum)?))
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
    #[new]
    fn new(degree: u32, annihilator: Py<Anf>, of_complement: bool) -> Self {
        Self { degree, annihilator, of_complement }
    }

    fn __getnewargs__(&self, py: Python) -> (u32, Py<Anf>, bool) {
        (self.degree, self.annihilator.clone_ref(py), self.of_complement)
    }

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
pub(crate) fn algebraic_immunity(f: &Bound<PyAny>, vars: Option<Vars>) -> Result<Immunity> {
    let function = Function::new(f, vars)?;
    // A variable that is not in use changes nothing, and no witness needs it.
    let (found, annihilator) = compute(f.py(), true, |context| {
        let (table, used) = function.p.support_table(context)?;
        let found = analysis::algebraic_immunity(&table, context)?;
        let annihilator = found.annihilator.to_sparse(context)?.rename(|i| used[i as usize])?;
        Ok((found, function.sibling(annihilator)?))
    })?;
    let annihilator = Py::new(f.py(), annihilator)?;
    Ok(Immunity { degree: found.degree, annihilator, of_complement: found.of_complement })
}

/// A basis of the g of at most this degree with f*g == 0. Its degrees ascend, and are the lowest possible.
#[pyfunction]
#[pyo3(signature = (f, degree, vars=None))]
pub(crate) fn annihilators(
    f: &Bound<PyAny>,
    degree: Count,
    vars: Option<Vars>,
) -> Result<Vec<Anf>> {
    let function = Function::new(f, vars)?;
    compute(f.py(), true, |context| {
        let basis = analysis::annihilators(&function.table(context)?, degree.small(), context)?;
        basis.into_iter().map(|g| function.sibling(g)).collect()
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
    #[new]
    fn new(max_degree: Option<u32>, min_degree: Option<u32>, rank: u32) -> Self {
        Self { max_degree, min_degree, rank }
    }

    fn __getnewargs__(&self) -> (Option<u32>, Option<u32>, u32) {
        (self.max_degree, self.min_degree, self.rank)
    }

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
