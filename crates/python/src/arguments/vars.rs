//! The argument `vars`.

use crate::calls::settings::within_limit;
use crate::classes::{Ring, RingCore, core};
use crate::numbers::Count;
use crate::poly::Poly;
use crate::{Failure, Result, invalid};
use multanf::DenseAnf;
use multanf::text::Variables;
use pyo3::prelude::*;
use pyo3::types::PyString;

/// Which variables a polynomial, a table or an array is over.
#[derive(Clone)]
pub(crate) enum Vars {
    /// The first variables, up to this count.
    Count(u32),
    Named(multanf::Ring),
}

impl Vars {
    pub(crate) fn listed(variables: Variables) -> Self {
        Self::Named(multanf::internal::ring_of_list(variables))
    }

    /// Returns the ring, in which a count is of x0, x1 and so on.
    pub(crate) fn ring(&self) -> multanf::Ring {
        match self {
            Self::Count(count) => multanf::Ring::indexed(*count),
            Self::Named(ring) => ring.clone(),
        }
    }

    /// Returns the ring, for polynomials to be put in.
    pub(crate) fn declared(&self) -> Result<multanf::Ring> {
        let ring = self.ring();
        within_limit(ring.vars()).map(|_| ring)
    }
}

/// Returns a dense polynomial in the ring of all its variables, which `vars` may name.
pub(crate) fn over_all(p: DenseAnf, vars: Option<Vars>) -> Result<Poly> {
    let ring = vars.unwrap_or(Vars::Count(p.vars())).ring();
    if ring.vars() != p.vars() {
        return Err(invalid(format!(
            "vars has {} variables, and the table has {}",
            ring.vars(),
            p.vars()
        )));
    }
    Ok(ring.polynomial(p)?.into())
}

/// Returns the variables that some items name, in order. Only one name at a time is copied.
pub(crate) fn listed_names(items: &Bound<PyAny>) -> Result<Variables> {
    let mut failure = None;
    let name = |item: PyResult<Bound<PyAny>>| {
        items.py().check_signals()?;
        item?.str()?.to_cow().map(String::from)
    };
    let names = items
        .try_iter()?
        .map(name)
        .map_while(|name| name.map_err(|error| failure = Some(error)).ok());
    let variables = Variables::new(names);
    failure.map_or_else(|| Ok(variables?), |error| Err(error.into()))
}

impl FromPyObject<'_, '_> for Vars {
    type Error = Failure;
    fn extract(value: Borrowed<'_, '_, PyAny>) -> Result<Self> {
        if let Ok(ring) = value.cast::<Ring>() {
            return Ok(Self::Named(ring.get().0.clone()));
        }
        if let Ok(ring) = value.cast::<RingCore>() {
            return Ok(Self::Named(ring.get().ring.clone()));
        }
        if let Ok(list) = value.cast::<PyString>() {
            return Ok(Self::Named(list.to_cow()?.parse()?));
        }
        let names = match crate::sage::is_ring(&value)? {
            true => value.call_method0("variable_names")?,
            false => value.to_owned(),
        };
        match names.try_iter().ok().filter(|_| core(&value).is_none()) {
            Some(items) => listed_names(&items).map(Self::listed),
            None => Ok(Self::Count(value.extract::<Count>()?.small())),
        }
    }
}
