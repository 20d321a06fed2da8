//! A function over some variables: what tables, arrays and the analysis functions work on.

use super::convert::polynomial;
use super::vars::Vars;
use crate::poly::Poly;
use crate::{Result, compute, warn};
use multanf::{Context, DenseAnf, Error, Polynomial, TruthTable};
use pyo3::prelude::*;

pub(crate) struct Function {
    pub(crate) p: Poly,
    pub(crate) vars: u32,
    /// Whether `vars` was declared, by an argument or by a ring.
    is_declared: bool,
}

/// Warns that an open ring ends before the `variables(family)` that its polynomials were made from.
pub(crate) fn warn_if_cut_short(py: Python, vars: u32, family: u32) -> Result<()> {
    if vars >= family {
        return Ok(());
    }
    let advice = format!("use Ring({family}).gens() or vars={family} for all of them");
    warn(
        py,
        &format!(
            "a polynomial of variables({family}) is taken only up to its own highest variable; {advice}"
        ),
    )
}

impl Function {
    /// Makes the table over `vars`, or by default over the polynomial's own ring.
    pub(crate) fn new(f: &Bound<PyAny>, vars: Option<Vars>) -> Result<Self> {
        let mut p = polynomial(f, None, None)?;
        if let Some(Vars::Named(ring)) = &vars {
            p = p.placed(f.py(), ring)?;
        }
        let is_declared = vars.is_some() || p.has_ring();
        let vars = vars.map_or_else(|| p.vars(), |vars| vars.ring().vars());
        if vars < p.vars()
            && let Some(variable) = p.support().pop().filter(|&highest| highest >= vars)
        {
            return Err(Error::VariableOutOfRange { variable, vars }.into());
        }
        if !is_declared && p.variables().count().is_none() {
            warn_if_cut_short(f.py(), vars, Poly::family_of([&p]))?;
        }
        Ok(Self { p, vars, is_declared })
    }

    pub(crate) fn dense(&self) -> multanf::Result<DenseAnf> {
        self.p.try_clone()?.into_dense(self.vars)
    }

    pub(crate) fn table(&self, context: &Context) -> multanf::Result<TruthTable> {
        self.dense()?.into_table(context)
    }

    /// Another polynomial over the same variables.
    pub(crate) fn sibling(&self, g: impl Into<Polynomial>) -> multanf::Result<Polynomial> {
        match multanf::Ring::new(self.p.variables(), self.vars) {
            Ok(ring) if self.is_declared => ring.polynomial(g),
            _ => Polynomial::new(g, self.p.variables()),
        }
    }

    /// Returns a count of points, taken on the variables in use and doubled for each of the others.
    pub(crate) fn count<'py>(
        &self,
        py: Python<'py>,
        count: impl FnOnce(&TruthTable, &Context) -> multanf::Result<u64> + Send,
    ) -> Result<Bound<'py, PyAny>> {
        let (counted, idle) = compute(py, true, |context| {
            let (table, _) = self.p.support_table(context)?;
            Ok((count(&table, context)?, self.vars - table.vars()))
        })?;
        let Ok(counted) = counted.into_pyobject(py);
        Ok(counted.lshift(idle)?)
    }
}
