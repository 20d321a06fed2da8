//! Solving the linear equations for some variables and substituting those, round after round.

use super::cost::POINTS_PER_TERM;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::sparse::SparseAnf;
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
fn solved(linear: &[&SparseAnf], context: &Context) -> Result<Option<BTreeMap<u32, SparseAnf>>> {
    let mut rows = BTreeMap::<u32, SparseAnf>::new();
    for &equation in linear {
        context.check_cancelled()?;
        let mut row = equation.try_clone()?;
        while !row.is_zero() {
            let Some(first) = row.term(0).next() else { return Ok(None) };
            let Some(other) = rows.get(&first) else {
                memory::count(256)?;
                rows.insert(first, row);
                break;
            };
            row = row.add_now(other)?;
        }
    }
    let mut values = BTreeMap::new();
    for (first, row) in rows.into_iter().rev() {
        context.check_cancelled()?;
        let value = replaced(&row.add_now(&SparseAnf::variable(first))?, &values, context)?;
        memory::count(256)?;
        values.insert(first, value);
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

/// Whether substituting takes less time than it saves. Long terms can multiply out to very many.
fn repays(equations: &[SparseAnf], values: &BTreeMap<u32, SparseAnf>) -> bool {
    let size = |variable| values.get(&variable).map_or(1.0, |value| value.terms() as f64);
    let terms = equations.iter().flat_map(SparseAnf::monomials);
    let made: f64 = terms.map(|term| term.map(size).product::<f64>()).sum();
    let vars = variables_of(equations).len();
    vars > 64 || made <= FEW_TERMS.max((vars as f64).exp2() / POINTS_PER_TERM)
}

pub(super) fn reduce(mut equations: Vec<SparseAnf>, context: &Context) -> Result<Reduced> {
    let (mut eliminated, is_linear) = (Vec::new(), |p: &SparseAnf| p.degree() <= Some(1));
    loop {
        equations.retain(|p| !p.is_zero());
        let linear = memory::listed(equations.iter().filter(|p| is_linear(p)))?;
        let Some(values) = solved(&linear, context)? else {
            return Ok(Reduced { equations: vec![SparseAnf::one()], values: Vec::new() });
        };
        if values.is_empty() || !repays(&equations, &values) {
            return Ok(Reduced { equations, values: eliminated });
        }
        let others = equations.iter().filter(|p| !is_linear(p));
        equations = memory::collect(others.map(|p| replaced(p, &values, context)))?;
        memory::reserve(&mut eliminated, values.len())?;
        eliminated.extend(values);
    }
}
