//! Giving variables values: bits, many bits at once, and polynomials.

use crate::arguments::convert::polynomial;
use crate::arrays::{Words, new_array, reading};
use crate::classes::{Anf, core};
use crate::items::name_of;
use crate::numbers::{as_bit, bit, is_other_integer, not_a_bit, parity};
use crate::poly::Poly;
use crate::{Failure, Result, compute, invalid, warn};
use multanf::Polynomial;
use multanf::internal::collect;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping, PyString, PyTuple};

/// A bit for a variable, unless that is one which the polynomial lacks.
type Assignment = (Option<u32>, bool);

fn variable_of(p: &Poly, name: &Bound<PyAny>) -> Result<Option<u32>> {
    Ok(p.variables().index(&name.str()?.to_cow()?))
}

/// Warns of values beyond a ring or a list of names. They were likely meant for other variables.
fn warn_of_unused(p: &Polynomial, py: Python, given: usize) -> Result<()> {
    let vars =
        if p.has_ring() || p.variables().count().is_some() { p.vars() as usize } else { given };
    if given <= vars {
        return Ok(());
    }
    let mut names =
        Vec::from_iter((0..vars.min(8) as u32).map(|variable| p.variables().name(variable)));
    names.extend((vars > 8).then(|| "...".into()));
    let (unused, names) = (given - vars, names.join(", "));
    warn(
        py,
        &format!(
            "the last {unused} of {given} values are not used, since the variables are ({names}); give the values by name, or make the polynomial in a Ring"
        ),
    )
}

fn assignments(p: &Poly, point: &Bound<PyAny>) -> Result<Vec<Assignment>> {
    if let Ok(mapping) = point.cast::<PyMapping>() {
        let assign = |item: Bound<PyAny>| {
            Ok((variable_of(p, &item.get_item(0)?)?, bit(&item.get_item(1)?)?))
        };
        mapping.items()?.into_iter().map(assign).collect()
    } else if let Some(items) = point.try_iter().ok().filter(|_| core(point).is_none()) {
        let all = collect(
            (0..)
                .zip(items)
                .map(|(variable, item)| Ok::<_, Failure>((Some(variable), bit(&item?)?))),
        )?;
        warn_of_unused(p, point.py(), all.len()).map(|()| all)
    } else if parity(point)?.is_some() && point.ge(0)? {
        let point = point.call_method0("__index__")?;
        let assign =
            |variable| Ok((Some(variable), parity(&point.rshift(variable)?)? == Some(true)));
        p.support().into_iter().map(assign).collect()
    } else {
        Err(invalid("a point is a mapping, a sequence or an integer that is not negative"))
    }
}

/// Returns the value at a point, or else a variable that the point leaves open.
fn at_point(p: &Poly, py: Python, point: Vec<Assignment>) -> Result<std::result::Result<u8, u32>> {
    let used = p.support();
    let mut values = vec![None; used.len()];
    for (variable, value) in point {
        if let Some(i) = variable.and_then(|variable| used.binary_search(&variable).ok()) {
            values[i] = Some(value);
        }
    }
    if let Some(missing) = values.iter().position(Option::is_none) {
        return Ok(Err(used[missing]));
    }
    let is_one = |variable| used.binary_search(&variable).is_ok_and(|i| values[i] == Some(true));
    p.run(py, |p, _| Ok(Ok(p.evaluate(is_one).into())))
}

fn no_value(p: &Poly, open: u32) -> Failure {
    invalid(format!("{} has no value", p.variables().name(open)))
}

pub(crate) fn evaluate(p: &Poly, point: &Bound<PyAny>) -> Result<u8> {
    at_point(p, point.py(), assignments(p, point)?)?.map_err(|open| no_value(p, open))
}

/// `p(...)`: a bit if the arguments are a point, and otherwise a polynomial.
pub(crate) fn call(
    p: &Poly,
    values: &Bound<PyTuple>,
    named: Option<&Bound<PyDict>>,
) -> Result<Py<PyAny>> {
    let py = values.py();
    let is_many = |value: &Bound<PyAny>| {
        let is_one = core(value).is_some()
            || value.is_instance_of::<PyString>()
            || crate::sage::is_polynomial(value)?;
        Ok::<_, crate::Failure>(!is_one && value.try_iter().is_ok())
    };
    let given = match (values.len(), named.filter(|named| !named.is_empty())) {
        (0, Some(named)) => named.as_any().clone(),
        (_, Some(_)) => return Err(invalid("give the values by position or by name, not both")),
        (1, None) if is_many(&values.get_item(0)?)? => values.get_item(0)?,
        _ => values.as_any().clone(),
    };
    let is_mapping = given.cast::<PyMapping>().is_ok();
    let items = if is_mapping { given.call_method0("values")? } else { given.clone() };
    let items = items.try_iter()?.collect::<PyResult<Vec<_>>>()?;
    let Some(bits) = items.iter().map(as_bit).collect::<Option<Vec<_>>>() else {
        if let Some(number) = items.iter().find(|item| is_other_integer(item).unwrap_or(false)) {
            return Err(not_a_bit(number));
        }
        let result = if is_mapping { substitute(p, py, &[&given]) } else { compose(p, py, &items) };
        return Ok(Anf::from(result?).into_py_any(py)?);
    };
    let variables = match is_mapping {
        true => given.try_iter()?.map(|name| variable_of(p, &name?)).collect::<Result<_>>()?,
        false => {
            warn_of_unused(p, py, bits.len())?;
            Vec::from_iter((0..bits.len() as u32).map(Some))
        }
    };
    Ok(match at_point(p, py, variables.into_iter().zip(bits).collect())? {
        Ok(value) => value.into_py_any(py),
        // With no ring to check the names against, a missing one is more likely mistyped.
        Err(_) if is_mapping && p.has_ring() => {
            Anf::from(substitute(p, py, &[&given])?).into_py_any(py)
        }
        Err(open) => return Err(no_value(p, open)),
    }?)
}

fn compose(p: &Poly, py: Python, values: &[Bound<PyAny>]) -> Result<Poly> {
    let (given, vars) = (values.len(), p.vars() as usize);
    if given != vars && p.has_ring() {
        return Err(invalid(format!(
            "the ring has {vars} variables, and {given} values are given"
        )));
    }
    // A text of digits is a point with its commas left out, and no polynomial.
    let is_digits = |value: &Bound<PyAny>| {
        value.extract::<String>().is_ok_and(|text| text.bytes().all(|c| c.is_ascii_digit()))
    };
    if let Some(digits) = values.iter().find(|value| is_digits(value)) {
        return Err(not_a_bit(digits));
    }
    warn_of_unused(p, py, given)?;
    let values =
        values.iter().map(|value| polynomial(value, None, None)).collect::<Result<Vec<_>>>()?;
    let result = compute(py, true, |context| p.compose(&Poly::all(&values)?, context))?;
    Ok(Poly::made_from(&values, result))
}

/// Warns of a name that a declared ring lacks, which is most likely mistyped.
pub(crate) fn known_name(p: &Polynomial, variable: &Bound<PyAny>) -> Result<String> {
    let name = name_of(variable)?;
    if p.has_ring() && p.ring().index(&name).is_none() {
        warn(variable.py(), &format!("{name} is not a variable of this polynomial's ring"))?;
    }
    Ok(name)
}

pub(crate) fn substitute(p: &Poly, py: Python, mappings: &[&Bound<PyAny>]) -> Result<Poly> {
    let mut given = Vec::new();
    for mapping in mappings {
        let mapping = mapping
            .cast::<PyMapping>()
            .map_err(|_| invalid("expected a mapping from variables to values"))?;
        for item in mapping.items()? {
            given.push((
                known_name(p, &item.get_item(0)?)?,
                polynomial(&item.get_item(1)?, None, None)?,
            ));
        }
    }
    let values = Vec::from_iter(given.iter().map(|(name, value)| (name.as_str(), &**value)));
    let long = Poly::are_long(given.iter().map(|(_, value)| value).chain([p]));
    compute(py, long, |context| p.substitute(&values, context))
        .map(|result| Poly::made_from([p], result))
}

pub(crate) fn evaluate_many<'py>(
    p: &Polynomial,
    points: &Bound<'py, PyAny>,
) -> Result<Bound<'py, PyAny>> {
    let (py, used) = (points.py(), p.support());
    let helpers = py.import("multanf._points")?;
    let variables =
        Vec::from_iter(used.iter().map(|&variable| (variable, p.variables().name(variable))));
    let (count, columns): (usize, Vec<Bound<PyAny>>) =
        helpers.call_method1("sliced", (points, variables))?.extract()?;
    if points.cast::<PyMapping>().is_err()
        && let Ok(width) = points.get_item(0).and_then(|row| row.len())
    {
        warn_of_unused(p, py, width)?;
    }
    let columns = columns.iter().map(reading).collect::<Result<Vec<_>>>()?;
    let mut inputs = vec![&[][..]; used.last().map_or(0, |&highest| highest as usize + 1)];
    for (&variable, column) in used.iter().zip(&columns) {
        inputs[variable as usize] = column.words()?;
    }
    let values = new_array(py, count.div_ceil(64), |out| {
        compute(py, true, |context| p.evaluate_many(&inputs, out, context))
    })?;
    Ok(helpers.call_method1("unsliced", (values, count))?)
}
