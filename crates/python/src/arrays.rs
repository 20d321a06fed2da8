//! Products and transforms on NumPy arrays, in the arrays' own memory.

use crate::numbers::Count;
use crate::{LONG, Result, compute, invalid};
use numpy::{
    PyArray1, PyArrayDescrMethods, PyArrayMethods, PyReadonlyArray1, PyReadwriteArray1,
    PyUntypedArray, PyUntypedArrayMethods,
};
use pyo3::prelude::*;

const UNFIT: &str = "expected a contiguous, aligned, one-dimensional NumPy array of uint64";
const UNWRITABLE: &str = "an array to be written is read-only, or overlaps another";

fn array<'a, 'py>(value: &'a Bound<'py, PyAny>) -> Result<&'a Bound<'py, PyArray1<u64>>> {
    value.cast().map_err(|_| invalid(UNFIT))
}

pub(crate) fn reading<'py>(value: &Bound<'py, PyAny>) -> Result<PyReadonlyArray1<'py, u64>> {
    array(value)?.try_readonly().map_err(|_| invalid("an array overlaps one that is being written"))
}

fn writing<'py>(value: &Bound<'py, PyAny>) -> Result<PyReadwriteArray1<'py, u64>> {
    array(value)?.try_readwrite().map_err(|_| invalid(UNWRITABLE))
}

pub(crate) trait Words {
    fn words(&self) -> Result<&[u64]>;
}

impl Words for PyReadonlyArray1<'_, u64> {
    fn words(&self) -> Result<&[u64]> {
        self.as_slice().map_err(|_| invalid(UNFIT))
    }
}

fn words_mut<'a>(array: &'a mut PyReadwriteArray1<u64>) -> Result<&'a mut [u64]> {
    array.as_slice_mut().map_err(|_| invalid(UNFIT))
}

/// Two arrays can share memory without NumPy's knowing, if they came from one buffer by different routes.
fn check_apart(written: &Bound<PyAny>, other: &Bound<PyAny>) -> Result<()> {
    let range = |value| Ok::<_, crate::Failure>(reading(value)?.words()?.as_ptr_range());
    let (a, b) = (range(written)?, range(other)?);
    if a.start < b.end && b.start < a.end {
        Err(invalid("an array to be written overlaps another"))
    } else {
        Ok(())
    }
}

/// Returns a new array from NumPy's own allocator, whose failure is a MemoryError.
pub(crate) fn new_array<'py>(
    py: Python<'py>,
    len: usize,
    fill: impl FnOnce(&mut [u64]) -> Result<()>,
) -> Result<Bound<'py, PyArray1<u64>>> {
    let out = py.import("numpy")?.call_method1("zeros", (len, "uint64"))?;
    fill(words_mut(&mut writing(&out)?)?)?;
    Ok(array(&out)?.clone())
}

pub(crate) fn vars_of(words: &[u64], vars: Option<Count>) -> Result<u32> {
    Ok(vars.map_or_else(|| multanf::internal::vars_of(words), |vars| Ok(vars.small()))?)
}

fn with_pair(
    a: &Bound<PyAny>,
    b: &Bound<PyAny>,
    work: impl FnOnce(&multanf::Context, &mut [u64], &mut [u64]) -> multanf::Result<()> + Send,
) -> Result<()> {
    check_apart(a, b)?;
    let (py, mut a, mut b) = (a.py(), writing(a)?, writing(b)?);
    let (a, b) = (words_mut(&mut a)?, words_mut(&mut b)?);
    compute(py, a.len() >= LONG, |context| work(context, a, b))
}

/// Returns the product of two uint64 arrays of coefficients, in `out` or in a new array. It raises ValueError
/// unless their lengths are the same power of two.
#[pyfunction]
#[pyo3(signature = (a, b, out=None))]
pub(crate) fn mul<'py>(
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
    out: Option<Bound<'py, PyAny>>,
) -> Result<Bound<'py, PyAny>> {
    let (py, len) = (a.py(), reading(a)?.words()?.len());
    let out = out.map_or_else(|| new_array(py, len, |_| Ok(())).map(Bound::into_any), Ok)?;
    check_apart(&out, a).and_then(|()| check_apart(&out, b))?;
    let (mut written, a, b) = (writing(&out)?, reading(a)?, reading(b)?);
    let (product, a, b) = (words_mut(&mut written)?, a.words()?, b.words()?);
    compute(py, len >= LONG, |context| context.mul(product, a, b))?;
    Ok(out)
}

/// Sets `a` to `a * b`, for uint64 arrays of coefficients, with no allocation. `b` is overwritten. It raises
/// ValueError if they overlap, or unless their lengths are the same power of two.
#[pyfunction]
pub(crate) fn mul_in_place(a: &Bound<PyAny>, b: &Bound<PyAny>) -> Result<()> {
    with_pair(a, b, multanf::Context::mul_in_place)
}

/// Multiplies each polynomial in `a` by the one at the same place in `b`. The polynomials lie back to back, 2**vars
/// bits each. The products replace `a`, and `b` is overwritten.
#[pyfunction]
pub(crate) fn mul_batch(a: &Bound<PyAny>, b: &Bound<PyAny>, vars: Count) -> Result<()> {
    with_pair(a, b, |context, a, b| context.mul_batch(a, b, vars.small()))
}

/// Applies the ANF transform to a uint64 array, in place. A truth table becomes its polynomial, and a polynomial
/// its truth table. `vars` is needed below 6 variables. With `among`, only the variables with those indices are
/// transformed. It raises ValueError if the length does not suit `vars`.
#[pyfunction]
#[pyo3(signature = (words, vars=None, *, among=None))]
pub(crate) fn transform(
    words: &Bound<PyAny>,
    vars: Option<Count>,
    among: Option<Bound<PyAny>>,
) -> Result<()> {
    let (py, among, mut words) = (words.py(), among.map(chosen).transpose()?, writing(words)?);
    let words = words_mut(&mut words)?;
    let vars = vars_of(words, vars)?;
    compute(py, words.len() >= LONG, |context| match &among {
        Some(among) => context.transform_among(words, vars, among),
        None => context.transform(words, vars),
    })
}

/// More than 64 variables are sure to have a wrong one among the first 65.
fn chosen(among: Bound<PyAny>) -> Result<Vec<u32>> {
    among.try_iter()?.take(65).map(|variable| Ok(variable?.extract::<Count>()?.small())).collect()
}

/// Applies the ANF transform to a NumPy array of 2**n integers, or of 2**n rows of them, in place. They are added
/// by XOR, so this gives the ANF of all of a function's outputs at once. With `among`, only the variables with
/// those indices are transformed. It raises ValueError unless the number of rows is a power of two.
#[pyfunction]
#[pyo3(signature = (values, *, among=None))]
pub(crate) fn transform_values(values: &Bound<PyAny>, among: Option<Bound<PyAny>>) -> Result<()> {
    let (py, among) = (values.py(), among.map(chosen).transpose()?);
    let is_fit = |array: &&Bound<PyUntypedArray>| {
        array.is_c_contiguous() && array.ndim() > 0 && b"iub".contains(&array.dtype().kind())
    };
    let array = values
        .cast()
        .ok()
        .filter(is_fit)
        .ok_or_else(|| invalid("expected a C-contiguous NumPy array of integers"))?;
    let rows = array.shape()[0];
    if !rows.is_power_of_two() || array.is_empty() {
        return Err(invalid(format!(
            "a table has a power of two of rows, none of them empty, and this has the shape {:?}",
            array.shape()
        )));
    }
    let flat = py.import("numpy")?.call_method1("frombuffer", (values, "uint8"))?;
    let mut bytes = flat
        .cast::<PyArray1<u8>>()
        .map_err(PyErr::from)?
        .try_readwrite()
        .map_err(|_| invalid(UNWRITABLE))?;
    let bytes = bytes.as_slice_mut().map_err(|_| invalid(UNFIT))?;
    let width = bytes.len() / rows;
    compute(py, bytes.len() / 8 >= LONG, |context| match &among {
        Some(among) => context.transform_values_among(bytes, width, among),
        None => context.transform_values(bytes, width),
    })
}

/// Transforms many functions at once, in place. They are laid out as for `mul_batch`.
#[pyfunction]
pub(crate) fn transform_batch(words: &Bound<PyAny>, vars: Count) -> Result<()> {
    let (py, mut words) = (words.py(), writing(words)?);
    let words = words_mut(&mut words)?;
    compute(py, words.len() >= LONG, |context| context.transform_batch(words, vars.small()))
}
