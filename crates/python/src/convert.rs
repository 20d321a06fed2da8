//! Python's values as ours. A value that does not fit is a ValueError, whatever its type.

use crate::anf::Anf;
use crate::reading::{self, polynomials, unpacked};
use crate::ring::{Vars, within_limit};
use crate::{Failure, Result, compute, invalid, monomials, sage, warn};
use multanf::text::{self, Base, Options, Variables};
use multanf::{Polynomial, SparseAnf, TruthTable};
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyInt, PyMapping, PySet, PyString};
use std::sync::Arc;

/// Texts and operands from this many bytes or words up release the GIL.
pub(crate) const LONG: usize = 1 << 10;

/// A whole number that is not negative.
#[derive(Clone, Copy)]
pub(crate) struct Count(pub(crate) usize);

impl Count {
    pub(crate) fn small(self) -> u32 {
        self.0.try_into().unwrap_or(u32::MAX)
    }
}

impl FromPyObject<'_, '_> for Count {
    type Error = Failure;
    fn extract(value: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        value.extract().map(Self).map_err(|_| {
            invalid(format!("expected a whole number that is not negative, found {}", &*value))
        })
    }
}

/// The first part of the name of the module that a value's type comes from.
pub(crate) fn package(value: &Bound<PyAny>) -> Result<String> {
    Ok(value.get_type().module()?.to_cow()?.split('.').next().unwrap_or_default().to_owned())
}

pub(crate) fn constant(value: bool) -> Polynomial {
    if value { SparseAnf::one() } else { SparseAnf::zero() }.into()
}

/// An integer of any kind, modulo 2.
pub(crate) fn parity(value: &Bound<PyAny>) -> Result<Option<bool>> {
    if value.is_instance_of::<PyInt>() {
        return Ok(Some(value.bitand(1)?.is_truthy()?));
    }
    let index = || value.call_method0("__index__").ok()?.bitand(1).ok()?.is_truthy().ok();
    let parity = value.extract::<bool>().ok().or_else(index);
    if parity.is_some() && package(value)? == "sage" {
        sage::check_coefficients(value)?;
    }
    Ok(parity)
}

pub(crate) fn bit(value: &Bound<PyAny>) -> Result<bool> {
    // Comparing also takes Sage's elements of GF(2).
    [false, true]
        .into_iter()
        .find(|&bit| value.eq(u8::from(bit)).unwrap_or(false))
        .ok_or_else(|| invalid(format!("expected 0 or 1, found {value}")))
}

pub(crate) fn options(
    vars: Option<&Vars>,
    dialect: Option<&str>,
    expression: bool,
) -> Result<Options> {
    let mut options = Options::default();
    (options.dialect, options.expression) = (dialect.map(str::parse).transpose()?, expression);
    options.variables = match vars {
        Some(Vars::Named(ring)) => Some(Variables::new(ring.names())?),
        Some(Vars::Count(count)) => Some(count.to_string().parse()?),
        None => None,
    };
    Ok(options)
}

/// A polynomial in the ring that `vars` names. A count is of the polynomial's own variables.
fn placed(py: Python, p: Arc<Polynomial>, vars: Option<Vars>) -> Result<Arc<Polynomial>> {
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
    compute(py, true, |context| p.in_ring(&ring, context).map(Arc::new))
}

/// An `Anf`, an integer, a text, or a polynomial of Sage's or sympy's.
pub(crate) fn polynomial(
    value: &Bound<PyAny>,
    mut vars: Option<Vars>,
    dialect: Option<&str>,
) -> Result<Arc<Polynomial>> {
    let py = value.py();
    if let Ok(p) = value.cast::<Anf>() {
        return placed(py, p.get().inner.clone(), vars);
    }
    let package = package(value)?;
    let foreign = ["sage", "sympy"].into_iter().find(|name| *name == package);
    if foreign.is_some() && value.hasattr("algebraic_normal_form")? {
        return polynomial(&value.call_method0("algebraic_normal_form")?, vars, dialect);
    } else if foreign == Some("sage") {
        sage::check_coefficients(value)?;
        vars = vars.map_or_else(|| sage::ring_of(value), |vars| Ok(Some(vars)))?;
    } else if foreign.is_none() {
        if let Some(p) = monomials::from_item(value)? {
            return placed(py, p.into(), vars);
        }
        if !value.is_instance_of::<PyString>() {
            let name = value.get_type().name()?;
            let bit = parity(value)?
                .ok_or_else(|| invalid(format!("cannot read a polynomial from a {name}")))?;
            return placed(py, constant(bit).into(), vars);
        }
    }
    let text = if foreign == Some("sympy") {
        crate::sympy::text(value, 0)?
    } else {
        value.str()?.to_string()
    };
    match <[_; 1]>::try_from(polynomials(
        py,
        text.as_bytes(),
        &options(vars.as_ref(), dialect.or(foreign), true)?,
    )?) {
        Ok([p]) => Ok(Arc::new(p)),
        Err(all) => Err(invalid(format!(
            "expected one polynomial, found {}; parse() reads many",
            all.len()
        ))),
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

/// The items of a sequence that has a power of two of them, or the values of a mapping from their places.
pub(crate) fn entries<T>(
    value: &Bound<PyAny>,
    convert: impl Fn(&Bound<PyAny>) -> Result<T>,
) -> Result<Vec<T>> {
    if value.is_instance_of::<Anf>()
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
        (0..len).map(entry).collect::<Result<Vec<_>>>()?
    } else {
        let items = value.try_iter().map_err(|_| invalid("expected a text or a sequence"))?;
        items.map(|item| convert(item?)).collect::<Result<Vec<_>>>()?
    };
    if entries.len().is_power_of_two() {
        Ok(entries)
    } else {
        Err(multanf::Error::NotPowerOfTwo(entries.len()).into())
    }
}

/// The bytes of a `str`, or of a file's contents. Other bytes are a sequence of values.
fn contents(value: &Bound<PyAny>) -> Result<Option<Vec<u8>>> {
    if let Ok(text) = value.cast::<PyString>() {
        return Ok(Some(text.to_cow()?.as_bytes().into()));
    }
    Ok(value
        .extract::<&[u8]>()
        .ok()
        .filter(|bytes| bytes.iter().any(|&byte| byte > 1))
        .map(Vec::from))
}

/// A table, and its inputs' names if its text has any.
pub(crate) fn truth_table(
    value: &Bound<PyAny>,
    base_name: Option<&str>,
) -> Result<(TruthTable, Option<Variables>)> {
    let Some(text) = contents(value)? else {
        let values = entries(value, bit)?;
        return Ok((TruthTable::from_fn(values.len().ilog2(), |x| values[x as usize])?, None));
    };
    let base = base(base_name)?;
    let read = reading::read(value.py(), &text, |_, notes| {
        text::read_tables_with_notes(unpacked(&text), base)
            .inspect(|read| notes.clone_from(&read.notes))
    })?;
    <[_; 1]>::try_from(read.tables)
        .map(|[table]| (table, read.variables))
        .map_err(|all| invalid(format!("expected one truth table, found {}", all.len())))
}
