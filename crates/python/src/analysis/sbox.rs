//! S-boxes.

use crate::arguments::convert;
use crate::arguments::vars::over_all;
use crate::calls::progress::with_progress;
use crate::classes::Anf;
use crate::numbers::Count;
use crate::{LONG, Result, compute, invalid};
use multanf::Context;
use multanf::analysis::{self, SboxSearch};
use multanf::text::{self, SboxOptions};
use numpy::{PyArray1, PyArray2, PyArrayMethods};
use pyo3::prelude::*;
use pyo3::types::PyString;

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
    let boxes = crate::arguments::reading::read(table.py(), text.as_bytes(), |_, notes| {
        text::read_sboxes_with_notes(text.as_bytes(), &SboxOptions::default(), notes)
    })?;
    <[_; 1]>::try_from(boxes)
        .map(|[sbox]| sbox.table)
        .map_err(|all| invalid(format!("expected one S-box, found {}", all.len())))
}

/// Returns the polynomials of an S-box's output bits, starting with the low one. Entry x of `table` is S(x), and x0
/// is the low bit of x. By default the largest entry sets the number of `outputs`. It raises ValueError unless the
/// table's length is a power of two.
#[pyfunction]
#[pyo3(signature = (table, outputs=None))]
pub(crate) fn sbox_coordinates(table: &Bound<PyAny>, outputs: Option<Count>) -> Result<Vec<Anf>> {
    let entries = sbox(table)?;
    let coordinates = compute(table.py(), entries.len() >= LONG, |context| {
        analysis::sbox_coordinates(&entries, outputs.map(Count::small), context)
    })?;
    coordinates.into_iter().map(|p| over_all(p, None).map(Anf::from)).collect()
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

/// Returns the highest and the lowest degree over an S-box's non-zero components.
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

/// An S-box of n inputs and m outputs: entry x of `table` is S(x). By default the largest entry sets m.
///
/// A table is an int32 array of 2**n rows and 2**m columns. The summaries hold no table. With a `bound`,
/// one works on a single thread, and gives None as soon as it is known to be above that. Without,
/// it calls `progress` with the share that is done, perhaps from other threads.
#[pyclass(frozen, eq, hash, module = "multanf")]
#[derive(PartialEq, Hash)]
pub(crate) struct Sbox {
    entries: Vec<u32>,
    /// n.
    #[pyo3(get)]
    inputs: u32,
    /// m.
    #[pyo3(get)]
    outputs: u32,
}

type View<'a> = analysis::Sbox<'a, u32>;
type Bounded = fn(&mut SboxSearch, &[u32], u32) -> multanf::Result<Option<u32>>;

impl Sbox {
    fn with<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce(View, &Context) -> multanf::Result<T> + Send,
    ) -> Result<T> {
        /// The most input bits for which every call is short.
        const SHORT: u32 = 8;
        compute(py, self.inputs.max(self.outputs) > SHORT, |context| {
            work(View::new(&self.entries, Some(self.outputs))?, context)
        })
    }

    /// Runs one summary, and reports to `progress`. An exception that `progress` raises stops the work.
    fn summary(
        &self,
        py: Python,
        bound: Option<Count>,
        progress: Option<Py<PyAny>>,
        whole: fn(&View, &Context) -> multanf::Result<u32>,
        bounded: Bounded,
    ) -> Result<Option<u32>> {
        let progress = match (bound, progress) {
            (Some(_), Some(_)) => return Err(invalid("progress does not go with a bound")),
            (Some(bound), None) => {
                return self.with(py, |_, context| {
                    let mut search = SboxSearch::new(self.inputs, self.outputs, context)?;
                    bounded(&mut search, &self.entries, bound.small())
                });
            }
            (None, None) => return self.with(py, |sbox, context| whole(&sbox, context).map(Some)),
            (None, Some(progress)) => progress,
        };
        with_progress(py, &progress, |tell, context| {
            whole(&View::new(&self.entries, Some(self.outputs))?.with_progress(tell), context)
                .map(Some)
        })
    }

    fn table<'py>(
        &self,
        py: Python<'py>,
        make: fn(&View, &Context) -> multanf::Result<Vec<i32>>,
    ) -> Result<Bound<'py, PyArray2<i32>>> {
        let entries = self.with(py, |sbox, context| make(&sbox, context))?;
        Ok(PyArray1::from_vec(py, entries).reshape([self.entries.len(), 1 << self.outputs])?)
    }
}

#[pymethods]
impl Sbox {
    #[new]
    #[pyo3(signature = (table, outputs=None))]
    fn new(table: &Bound<PyAny>, outputs: Option<Count>) -> Result<Self> {
        let entries = sbox(table)?;
        let view = View::new(&entries, outputs.map(Count::small))?;
        Ok(Self { inputs: view.inputs(), outputs: view.outputs(), entries })
    }

    fn __getnewargs__(&self) -> (Vec<u32>, u32) {
        (self.entries.clone(), self.outputs)
    }

    fn __repr__(&self) -> String {
        match self.inputs {
            ..=8 => format!("Sbox({:?}, outputs={})", self.entries, self.outputs),
            inputs => format!("<Sbox of {inputs} bits to {}>", self.outputs),
        }
    }

    /// Returns whether n == m and no two entries are equal.
    fn is_permutation(&self, py: Python) -> Result<bool> {
        self.with(py, |sbox, _| sbox.is_permutation())
    }

    /// Returns the polynomial of the sum of the output bits that `mask` has.
    fn component(&self, py: Python, mask: Count) -> Result<Anf> {
        let mask = u32::try_from(mask.0).map_err(|_| {
            invalid(format!("the mask {:#x} does not fit {} output bits", mask.0, self.outputs))
        })?;
        let p = self.with(py, |sbox, context| sbox.component(mask)?.into_anf(context))?;
        over_all(p, None).map(Anf::from)
    }

    /// Returns the DDT: entry [a, b] counts the x with S(x) ^ S(x ^ a) == b.
    fn difference_table<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyArray2<i32>>> {
        self.table(py, |sbox, context| sbox.difference_table(context))
    }

    /// Returns the LAT in Walsh values, which are twice Sage's default: entry [a, b] is the sum over x of
    /// (-1)**(a.x + b.S(x)).
    fn linear_table<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyArray2<i32>>> {
        self.table(py, |sbox, context| sbox.linear_table(context))
    }

    /// Returns the BCT of a permutation with inverse T: entry [a, b] counts the x with T(S(x) ^ b) ^ T(S(x ^ a) ^
    /// b) == a. Any other box raises ValueError.
    fn boomerang_table<'py>(&self, py: Python<'py>) -> Result<Bound<'py, PyArray2<i32>>> {
        self.table(py, |sbox, context| sbox.boomerang_table(context))
    }

    /// Returns the largest entry of the difference table outside row 0.
    #[pyo3(signature = (*, bound=None, progress=None))]
    fn differential_uniformity(
        &self,
        py: Python,
        bound: Option<Count>,
        progress: Option<Py<PyAny>>,
    ) -> Result<Option<u32>> {
        self.summary(
            py,
            bound,
            progress,
            |sbox, context| sbox.differential_uniformity(context),
            SboxSearch::differential_uniformity,
        )
    }

    /// Returns the largest absolute value in the linear table outside column 0.
    #[pyo3(signature = (*, bound=None, progress=None))]
    fn linearity(
        &self,
        py: Python,
        bound: Option<Count>,
        progress: Option<Py<PyAny>>,
    ) -> Result<Option<u32>> {
        self.summary(
            py,
            bound,
            progress,
            |sbox, context| sbox.linearity(context),
            SboxSearch::linearity,
        )
    }

    /// Returns the largest entry of a permutation's boomerang table outside row 0 and column 0.
    #[pyo3(signature = (*, bound=None, progress=None))]
    fn boomerang_uniformity(
        &self,
        py: Python,
        bound: Option<Count>,
        progress: Option<Py<PyAny>>,
    ) -> Result<Option<u32>> {
        self.summary(
            py,
            bound,
            progress,
            |sbox, context| sbox.boomerang_uniformity(context),
            SboxSearch::boomerang_uniformity,
        )
    }

    /// Returns the least distance of a component from an affine function, which is (2**n - linearity) / 2.
    fn nonlinearity(&self, py: Python) -> Result<u32> {
        self.with(py, |sbox, context| sbox.nonlinearity(context))
    }

    /// Returns the least wt(a) + wt(b) at a non-zero entry of the difference table other than [0, 0].
    fn differential_branch_number(&self, py: Python) -> Result<u32> {
        self.with(py, |sbox, context| sbox.differential_branch_number(context))
    }

    /// Returns the least wt(a) + wt(b) at a non-zero entry [a, b] of the linear table other than [0, 0]. An
    /// unbalanced output bit makes it 1.
    fn linear_branch_number(&self, py: Python) -> Result<u32> {
        self.with(py, |sbox, context| sbox.linear_branch_number(context))
    }
}
