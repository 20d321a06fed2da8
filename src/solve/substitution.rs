//! Solving the linear equations for some variables and substituting those, round after round.

use super::cost::POINTS_PER_TERM;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::groebner::order::Ranking;
use crate::groebner::reduced::{self, by_f4};
use crate::groebner::run::Run;
use crate::sparse::SparseAnf;
use crate::sparse::order::Order;
use foldhash::HashMap;
use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

/// A substitution of no more terms than this is too quick to weigh.
const FEW_TERMS: f64 = 1e6;

pub(super) struct Reduced {
    /// None of them is zero. A contradiction leaves the equation 1 alone.
    pub(super) equations: Vec<SparseAnf>,
    /// Each eliminated variable and its value, in variables that were never eliminated or later.
    pub(super) values: Vec<(u32, SparseAnf)>,
}

pub(super) fn variables_of(equations: &[SparseAnf]) -> Vec<u32> {
    let mut all = BTreeSet::new();
    all.extend(equations.iter().flat_map(SparseAnf::variables));
    Vec::from_iter(all)
}

/// Each first variable of the reduced echelon form, and its value. `None` is a contradiction.
///
/// That form is the equations' Gröbner basis, whose code propagates short equations and puts long ones into matrices.
fn solved(linear: &[&SparseAnf], context: &Context) -> Result<Option<BTreeMap<u32, SparseAnf>>> {
    let mut rows = memory::collect(linear.iter().map(|p| p.try_clone()))?;
    if rows.len() > 1 {
        let (ranking, quiet) = (Ranking::plain(Order::DegRevLex, u32::MAX), &mut |_| ());
        rows = reduced::basis(rows, &ranking, &by_f4, &mut Run::new(context, None, quiet))?
            .polynomials;
    }
    let mut values = BTreeMap::new();
    for row in rows {
        let Some(first) = row.term(0).next() else { return Ok(None) };
        memory::count(256)?;
        values.insert(first, row.add_now(&SparseAnf::variable(first))?);
    }
    Ok(Some(values))
}

fn replaced(
    p: &SparseAnf,
    values: &BTreeMap<u32, SparseAnf>,
    context: &Context,
) -> Result<SparseAnf> {
    let own =
        p.variables().into_iter().filter_map(|variable| Some((variable, values.get(&variable)?)));
    p.substitute(&Vec::from_iter(own), context)
}

/// Whether substituting takes less time than it saves, in equations of `vars` variables. Long terms can multiply out to very many.
fn repays(equations: &[SparseAnf], vars: usize, values: &BTreeMap<u32, SparseAnf>) -> bool {
    let size = |variable| values.get(&variable).map_or(1.0, |value| value.terms() as f64);
    let made = || {
        equations
            .iter()
            .flat_map(SparseAnf::monomials)
            .map(|term| term.map(size).product::<f64>())
            .sum::<f64>()
    };
    vars > 64 || made() <= FEW_TERMS.max((vars as f64).exp2() / POINTS_PER_TERM)
}

/// For each variable that occurs: the number of equations that have it, and a list that includes the places of those.
#[derive(Default)]
struct Occurrences(HashMap<u32, (usize, Vec<usize>)>);

impl Occurrences {
    /// Records that the equation at a place has changed from `old` to `new`.
    fn update(&mut self, place: usize, old: &SparseAnf, new: &SparseAnf) -> Result<()> {
        let (old, new) = (old.variables(), new.variables());
        for &variable in new.iter().filter(|variable| old.binary_search(variable).is_err()) {
            self.0.try_reserve(1).map_err(|_| Error::OutOfMemory { bytes: 64 * self.0.len() })?;
            let (count, places) = self.0.entry(variable).or_default();
            *count += 1;
            memory::push(places, place).and(memory::count(32))?;
        }
        for &variable in old.iter().filter(|variable| new.binary_search(variable).is_err()) {
            if let Entry::Occupied(mut entry) = self.0.entry(variable) {
                entry.get_mut().0 -= 1;
                if entry.get().0 == 0 {
                    entry.remove();
                }
            }
        }
        Ok(())
    }
}

/// Substitutes the linear equations until none is left. A round touches only the equations that have its variables.
pub(super) fn reduce(mut equations: Vec<SparseAnf>, context: &Context) -> Result<Reduced> {
    let is_linear = |p: &SparseAnf| p.degree().is_some_and(|degree| degree <= 1);
    let mut linear =
        memory::listed((0..equations.len()).filter(|&place| is_linear(&equations[place])))?;
    let (mut eliminated, mut occurrences) = (Vec::new(), Occurrences::default());
    for (place, p) in equations.iter().enumerate().filter(|_| !linear.is_empty()) {
        occurrences.update(place, &SparseAnf::zero(), p)?;
    }
    while !linear.is_empty() {
        let Some(values) =
            solved(&memory::listed(linear.iter().map(|&place| &equations[place]))?, context)?
        else {
            return Ok(Reduced { equations: vec![SparseAnf::one()], values: Vec::new() });
        };
        if !repays(&equations, occurrences.0.len(), &values) {
            break;
        }
        for place in linear.drain(..) {
            occurrences.update(
                place,
                &std::mem::take(&mut equations[place]),
                &SparseAnf::zero(),
            )?;
        }
        let lists = values.keys().filter_map(|variable| occurrences.0.get(variable));
        let mut touched = memory::listed(lists.flat_map(|own| own.1.iter().copied()))?;
        touched.sort_unstable();
        touched.dedup();
        for place in touched {
            context.check_cancelled()?;
            let new = replaced(&equations[place], &values, context)?;
            occurrences.update(place, &equations[place], &new)?;
            if is_linear(&new) {
                memory::push(&mut linear, place)?;
            }
            equations[place] = new;
        }
        memory::reserve(&mut eliminated, values.len())?;
        eliminated.extend(values);
    }
    equations.retain(|p| !p.is_zero());
    Ok(Reduced { equations, values: eliminated })
}
