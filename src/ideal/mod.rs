//! The ways into [`GroebnerBasis`] from a system. They lie above both `groebner` and `solve`, since they choose between F4 and
//! the way through the zeros.

mod choice;
mod eliminate;
#[cfg(test)]
mod tests;

use crate::algebra::{Polynomial, Ring, owned_list};
use crate::base::error::{Limit, Result};
use crate::base::memory;
use crate::context::Context;
use crate::groebner::run::Run;
use crate::groebner::{GroebnerBasis, Options, Progress};
use crate::sparse::SparseAnf;

impl GroebnerBasis {
    /// Returns the reduced basis of the ideal of some equations, over the ring in which they meet.
    ///
    /// `options` is an [`Order`](crate::Order), a [`TermOrder`](crate::groebner::TermOrder), or whole [`Options`].
    ///
    /// # Errors
    /// [`Error::BasisTooLarge`](crate::Error) if a step needs more than [`Options::memory`]. It also fails if the order's blocks
    /// do not fit the ring, if it is cancelled, or if it is told to go through zeros that are too hard to find or too many.
    pub fn new(
        equations: &[&Polynomial],
        options: impl Into<Options>,
        context: &Context,
    ) -> Result<Self> {
        Self::with_progress(equations, &options.into(), context, &mut |_| ())
    }

    /// Works and fails as [`Self::new`] does, and tells `progress` of each step as it starts.
    pub fn with_progress(
        equations: &[&Polynomial],
        options: &Options,
        context: &Context,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Self> {
        let (ring, system) = listed(equations, context)?;
        choice::basis(ring, system, options, &mut Run::new(context, options.memory, progress))
    }

    /// Returns the reduced basis of those polynomials of the ideal that have none of the named variables. Its zeros are the
    /// system's without those coordinates. Its ring has the other variables, and the order of the options is on that ring.
    ///
    /// # Errors
    /// If the system's ring has no variable of one of the names, or as for [`Self::new`].
    pub fn eliminating(
        equations: &[&Polynomial],
        variables: &[&str],
        options: &Options,
        context: &Context,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Self> {
        let (ring, system) = listed(equations, context)?;
        eliminate::basis(
            &ring,
            system,
            variables,
            options,
            &mut Run::new(context, options.memory, progress),
        )
    }
}

/// The ring in which some equations meet, and their terms there.
fn listed(equations: &[&Polynomial], context: &Context) -> Result<(Ring, Vec<SparseAnf>)> {
    let (ring, equations) = Polynomial::in_common(equations, context)?;
    context.limits().check(Limit::Vars, ring.vars() as usize)?;
    Ok((ring, memory::collect(equations.into_iter().map(|p| owned_list(p.into_sparse(context)?)))?))
}
