//! Python's values as ours. A value that does not fit is a ValueError, whatever its type.

use super::reading::{self, polynomials, unpacked};
use super::vars::Vars;
use crate::calls::large;
use crate::calls::settings::within_limit;
use crate::classes::{Anf, core};
use crate::numbers::{bit, parity};
use crate::poly::Poly;
use crate::{Failure, Result, invalid, items, sage, warn};
use multanf::TruthTable;
use multanf::internal::{collect, listed};
use multanf::text::{self, Base, Options, Variables};
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyInt, PyList, PyMapping, PySet, PyString};

fn options(dialect: Option<&str>, expression: bool) -> Result<Options> {
    let mut options = Options::default();
    (options.dialect, options.expression) = (dialect.map(str::parse).transpose()?, expression);
    Ok(options)
}

/// Returns a polynomial in the ring that `vars` names. A count is of the polynomial's own variables.
fn placed(py: Python, p: Poly, vars: Option<Vars>) -> Result<Poly> {
    let ring = match vars {
        None => return Ok(p),
        Some(Vars::Named(ring)) => ring,
        Some(Vars::Count(count)) => match multanf::Ring::new(p.variables(), within_limit(count)?) {
            Ok(ring) if p.support().last().is_none_or(|&highest| highest < count) => ring,
            _ => {
                let own = p.vars();
                warn(
                    py,
                    &format!(
                        "vars={count} is ignored, since this polynomial is over {own} variables; name the variables instead"
                    ),
                )?;
                return Ok(p);
            }
        },
    };
    p.placed(py, &ring)
}

/// Returns an `Anf`, an integer, a text, or a polynomial of Sage's or sympy's.
pub(crate) fn polynomial(
    value: &Bound<PyAny>,
    mut vars: Option<Vars>,
    dialect: Option<&str>,
) -> Result<Poly> {
    let py = value.py();
    if let Some(p) = core(value) {
        p.settle()?;
        return placed(py, p.clone(), vars);
    }
    if value.is_exact_instance_of::<PyInt>() {
        return placed(py, Poly::constant(parity(value)? == Some(true)), vars);
    }
    if let (Ok(name), Some(Vars::Named(ring)), None) =
        (value.cast_exact::<PyString>(), &vars, dialect)
        && let Some(variable) = ring.index(&name.to_cow()?)
    {
        return Ok(ring.variable(variable)?.into());
    }
    let package = sage::package(value)?;
    let foreign = ["sage", "sympy"].into_iter().find(|name| *name == package);
    if foreign.is_some() && value.hasattr("algebraic_normal_form")? {
        return polynomial(&value.call_method0("algebraic_normal_form")?, vars, dialect);
    } else if foreign == Some("sage") {
        sage::check_coefficients(value)?;
        if vars.is_none() {
            vars = sage::ring_names(value)?.map(|names| names.extract()).transpose()?;
        }
    } else if foreign.is_none() {
        if let Some(p) = items::from_item(value)? {
            return placed(py, p, vars);
        }
        if !value.is_instance_of::<PyString>() {
            let name = value.get_type().name()?;
            let bit = parity(value)?
                .ok_or_else(|| invalid(format!("cannot read a polynomial from a {name}")))?;
            return placed(py, Poly::constant(bit), vars);
        }
    }
    let text = if foreign == Some("sympy") {
        crate::arguments::sympy::text(value, 0)?
    } else {
        value.str()?.to_string()
    };
    let ring = vars.as_ref().map(Vars::declared).transpose()?;
    match <[_; 1]>::try_from(polynomials(
        py,
        text.as_bytes(),
        ring.as_ref(),
        &options(dialect.or(foreign), true)?,
    )?) {
        Ok([p]) => Ok(p.into()),
        Err(all) => Err(invalid(format!(
            "expected one polynomial, found {}; parse() reads many",
            all.len()
        ))),
    }
}

/// Several polynomials.
pub(crate) fn system(value: &Bound<PyAny>) -> Result<Vec<Poly>> {
    let is_one =
        core(value).is_some() || value.is_instance_of::<PyString>() || sage::is_polynomial(value)?;
    let items = value.try_iter().ok().filter(|_| !is_one);
    let items = items.ok_or_else(|| invalid("expected a list of polynomials"))?;
    collect(items.map(|p| polynomial(&value.py().check_signals().and(p)?, None, None)))
}

/// Returns the other operand of an operator: one of our polynomials, an integer, or an item.
pub(crate) fn operand(value: &Bound<PyAny>) -> Result<Option<Poly>> {
    if let Some(p) = core(value) {
        return Ok(Some(p.clone()));
    }
    match items::from_item(value)? {
        None => Ok(parity(value)?.map(Poly::constant)),
        item => Ok(item),
    }
}

pub(crate) fn base(name: Option<&str>) -> Result<Option<Base>> {
    match name {
        None => Ok(None),
        Some("hex") => Ok(Some(Base::Hex)),
        Some("bin") => Ok(Some(Base::Binary)),
        Some("dec") => Ok(Some(Base::Decimal)),
        Some(other) => Err(invalid(format!("unknown base {other:?}; the bases are hex, bin, dec"))),
    }
}

/// Returns the items of a sequence that has a power of two of them, or the values of a mapping from their places.
pub(crate) fn entries<T>(
    value: &Bound<PyAny>,
    convert: impl Fn(&Bound<PyAny>) -> Result<T>,
) -> Result<Vec<T>> {
    if core(value).is_some()
        || value.is_instance_of::<PySet>()
        || value.is_instance_of::<PyFrozenSet>()
    {
        return Err(invalid(format!(
            "a {} is no table, since its items have no places",
            value.get_type().name()?
        )));
    }
    let convert = |item: Bound<PyAny>| {
        value.py().check_signals().map_err(Failure).and_then(|()| convert(&item))
    };
    let entries = if let Ok(mapping) = value.cast::<PyMapping>() {
        let len = mapping.len()?;
        let missing = |key| {
            invalid(format!(
                "a table of {len} entries has the keys 0 to {}, and this lacks {key}",
                len - 1
            ))
        };
        let entry = |key| {
            if mapping.contains(key)? { convert(mapping.get_item(key)?) } else { Err(missing(key)) }
        };
        collect((0..len).map(entry))?
    } else {
        let items = value.try_iter().map_err(|_| invalid("expected a text or a sequence"))?;
        collect(items.map(|item| convert(item?)))?
    };
    if entries.len().is_power_of_two() {
        Ok(entries)
    } else {
        Err(multanf::Error::NotPowerOfTwo(entries.len()).into())
    }
}

/// Returns the bytes of a `str`, or of a file's contents. Other bytes are a sequence of values.
fn contents(value: &Bound<PyAny>) -> Result<Option<Vec<u8>>> {
    if let Ok(text) = value.cast::<PyString>() {
        return Ok(Some(listed(text.to_cow()?.bytes())?));
    }
    let bytes = value.extract::<&[u8]>().ok().filter(|bytes| bytes.iter().any(|&byte| byte > 1));
    Ok(bytes.map(|bytes| listed(bytes.iter().copied())).transpose()?)
}

/// Returns a table, and its inputs' names if its text has any.
pub(crate) fn truth_table(
    value: &Bound<PyAny>,
    base_name: Option<&str>,
    dont_care: Option<&Bound<PyAny>>,
) -> Result<(TruthTable, Option<Variables>)> {
    let Some(text) = contents(value)? else {
        let values = entries(value, bit)?;
        return Ok((TruthTable::from_fn(values.len().ilog2(), |x| values[x as usize])?, None));
    };
    let mut options = text::TableOptions::default();
    (options.base, options.dont_care) = (base(base_name)?, dont_care.map(bit).transpose()?);
    let read = reading::read(value.py(), &text, |context, notes| {
        text::read_tables_with_options(unpacked(&text), &options, context)
            .inspect(|read| notes.clone_from(&read.notes))
    })?;
    <[_; 1]>::try_from(read.tables)
        .map(|[table]| (table, read.variables))
        .map_err(|all| invalid(format!("expected one truth table, found {}", all.len())))
}

/// Returns a list of all the polynomials in a file's contents, given as text or bytes, gzipped or not. The options
/// are those of `Anf`. A fault raises ValueError with its line and column, and a doubt is a warning.
#[pyfunction]
#[pyo3(signature = (text, vars=None, *, dialect=None))]
pub(crate) fn parse<'py>(
    text: &Bound<'py, PyAny>,
    vars: Option<Vars>,
    dialect: Option<&str>,
) -> Result<Bound<'py, PyList>> {
    let (options, ring) =
        (options(dialect, false)?, vars.as_ref().map(Vars::declared).transpose()?);
    let all = match text.cast::<PyString>() {
        Ok(string) => polynomials(text.py(), string.to_cow()?.as_bytes(), ring.as_ref(), &options),
        Err(_) => polynomials(
            text.py(),
            text.extract().map_err(|_| invalid("expected a str or bytes"))?,
            ring.as_ref(),
            &options,
        ),
    };
    large::list(text.py(), all?.into_iter().map(|p| Ok(Anf::from(p))))
}
