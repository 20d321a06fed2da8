//! Elimination of variables, by a block order in which they come first.

use super::choice;
use crate::algebra::Ring;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::groebner::f4::Found;
use crate::groebner::run::Run;
use crate::groebner::{GroebnerBasis, Options};
use crate::sparse::SparseAnf;
use crate::sparse::order::Order;

pub(super) fn basis(
    ring: &Ring,
    system: Vec<SparseAnf>,
    names: &[&str],
    options: &Options,
    run: &mut Run,
) -> Result<GroebnerBasis> {
    let mut is_eliminated = memory::filled(false, ring.vars() as usize)?;
    for name in names {
        let unknown =
            || Error::Invalid(format!("cannot eliminate {name}: it is not among the variables"));
        is_eliminated[ring.index(name).ok_or_else(unknown)? as usize] = true;
    }
    let count = is_eliminated.iter().filter(|&&is_eliminated| is_eliminated).count() as u32;
    // Each variable's new number: the eliminated ones come first, and both kinds keep their order.
    let mut next = [count, 0];
    let moved = memory::listed(is_eliminated.iter().map(|&is_eliminated| {
        next[usize::from(is_eliminated)] += 1;
        next[usize::from(is_eliminated)] - 1
    }))?;
    let kept = ring.names().zip(&is_eliminated).filter(|(_, is_eliminated)| !**is_eliminated);
    let rest = Ring::listed(kept.map(|(name, _)| name))?;
    options.order.ranking(rest.vars())?;

    let ranking =
        options.order.clone().after_block(Order::DegRevLex, count).ranking(ring.vars())?;
    let system =
        memory::collect(system.into_iter().map(|p| p.rename(|variable| moved[variable as usize])))?;
    let found = choice::reduced(system, &ranking, options, run)?;
    let free = found
        .polynomials
        .iter()
        .filter(|p| p.variables().first().is_none_or(|&first| first >= count));
    let polynomials = memory::collect(free.map(|p| p.rename(|variable| variable - count)))?;
    GroebnerBasis::of(rest, options, Found { polynomials, ..found }, run.context)
}
