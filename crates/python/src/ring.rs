//! The argument `vars`: which variables a table or an array is over.

use multanf::text::Variables;
use multanf::{Context, DenseAnf, Polynomial, Result};
use std::sync::Arc;

pub(crate) enum Ring {
    /// The first so many.
    Count(u32),
    Listed(Arc<Variables>),
}

impl Ring {
    pub(crate) fn count(&self) -> u32 {
        match self {
            Self::Count(count) => *count,
            Self::Listed(variables) => variables.count().unwrap_or(0),
        }
    }

    /// Gives a polynomial's variables this ring's names.
    pub(crate) fn name(&self, p: impl Into<Polynomial>) -> Result<Polynomial> {
        match self {
            Self::Count(_) => Ok(p.into()),
            Self::Listed(variables) => Polynomial::new(p, variables),
        }
    }
}

/// The coefficients over a ring, by default the polynomial's own, and that ring's names.
pub(crate) fn dense(
    p: &Polynomial,
    ring: Option<&Ring>,
    context: &Context,
) -> Result<(DenseAnf, Arc<Variables>)> {
    let variables =
        if let Some(Ring::Listed(variables)) = ring { variables } else { p.variables() };
    let vars = ring.map_or_else(|| p.vars(), Ring::count);
    Ok((p.in_ring(variables, context)?.into_dense(vars)?, variables.clone()))
}
