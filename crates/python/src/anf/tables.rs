//! Conversions between polynomials and truth tables or arrays.

use crate::arguments::convert;
use crate::arguments::tables::Function;
use crate::arguments::vars::{Vars, over_all};
use crate::arrays::{self, Words, reading};
use crate::calls::large;
use crate::calls::settings;
use crate::classes::Anf;
use crate::{LONG, Result, compute, invalid};
use multanf::text::Base;
use multanf::{DenseAnf, Error, Limit};
use numpy::PyArray1;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;
use std::fmt;

struct Binary<'a>(&'a multanf::TruthTable);

impl fmt::Display for Binary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Binary::fmt(self.0, f)
    }
}

#[pymethods]
impl Anf {
    /// Returns the polynomial of a truth table. `table` is a sequence whose entry i is f(i), or a hex or binary
    /// text as Sage writes it. `base` is "hex" or "bin", and settles a text of only 0 and 1. `vars` names the
    /// variables. `dont_care` is the value, 0 or 1, of a PLA file's don't-cares. It raises ValueError if the table
    /// is malformed, or its length is no power of two.
    #[staticmethod]
    #[pyo3(signature = (table, vars=None, *, base=None, dont_care=None))]
    fn from_truth_table(
        table: &Bound<PyAny>,
        vars: Option<Vars>,
        base: Option<&str>,
        dont_care: Option<&Bound<PyAny>>,
    ) -> Result<Self> {
        let (values, own) = convert::truth_table(table, base, dont_care)?;
        let vars = vars.or(own.map(Vars::listed));
        let p =
            compute(table.py(), values.words().len() >= LONG, |context| values.into_anf(context))?;
        over_all(p, vars).map(Self::from)
    }

    /// Returns the polynomial whose coefficients are the bits of a uint64 array. `vars` is needed below 6
    /// variables.
    #[staticmethod]
    #[pyo3(signature = (words, vars=None))]
    fn from_words(words: &Bound<PyAny>, vars: Option<Vars>) -> Result<Self> {
        let words = reading(words)?;
        let words = words.words()?;
        let count = match &vars {
            Some(vars) => vars.ring().vars(),
            None => arrays::vars_of(words, None)?,
        };
        over_all(DenseAnf::from_words(count, words)?, vars).map(Self::from)
    }

    /// Returns the coefficients as a uint64 array: bit m is that of the monomial of the variables set in m.
    #[pyo3(signature = (vars=None))]
    fn words<'py>(
        this: &Bound<'py, Self>,
        vars: Option<Vars>,
    ) -> Result<Bound<'py, PyArray1<u64>>> {
        let (py, function) = (this.py(), Function::new(this, vars)?);
        let p = compute(py, true, |_| function.dense())?;
        arrays::new_array(py, p.words().len(), |out| {
            out.copy_from_slice(p.words());
            Ok(())
        })
    }

    /// Returns the truth table: a list whose entry i is f(i), or with `base` "hex" or "bin" a text as Sage writes
    /// it. The first variable is the low bit of i. `vars` is a number of variables or their names.
    #[pyo3(signature = (vars=None, *, base=None))]
    fn truth_table(
        this: &Bound<Self>,
        vars: Option<Vars>,
        base: Option<&str>,
    ) -> Result<Py<PyAny>> {
        let (py, function) = (this.py(), Function::new(this, vars)?);
        // Below two variables the text is binary after `0b`, and Sage takes four such characters for hex.
        if function.vars == 1 && base == Some("hex") {
            return Err(invalid(
                "a hex digit is a table of two variables; give vars=2, or base=\"bin\"",
            ));
        }
        let table = compute(py, true, |context| function.table(context))?;
        let (most, size) = (settings::context()?.limits().max_terms, 1u64 << table.vars());
        if size / if base.is_some() { 16 } else { 1 } > most as u64 {
            return Err(Error::Limit { limit: Limit::Terms, most }.into());
        }
        Ok(match convert::base(base)? {
            None => {
                let list = PyList::empty(py);
                for x in 0..size {
                    if x % 4096 == 0 {
                        py.check_signals()?;
                    }
                    list.append(u8::from(table.evaluate(x)))?;
                }
                list.into_py_any(py)
            }
            Some(Base::Hex) => large::string(py, size as usize / 4, &table)?.into_py_any(py),
            Some(Base::Binary) => large::string(py, size as usize, Binary(&table))?.into_py_any(py),
            Some(_) => return Err(invalid("a truth table is hex or bin")),
        }?)
    }
}
