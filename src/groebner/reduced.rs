//! Takes a system to its reduced basis. This has the steps around the algorithms, and F4 under any order.

use super::definitions::Definitions;
use super::f4::{self, Found, IfDense};
use super::fglm;
use super::order::Ranking;
use super::parts::{self, Part};
use super::run::Run;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::sparse::order::Order;
use crate::sparse::{SparseAnf, union};

/// A way to the reduced basis of connected equations, which use every variable of their ranking.
pub(crate) type Method<'a> = &'a dyn Fn(&[SparseAnf], &Ranking, &mut Run) -> Result<Found>;

/// The reduced basis of a system. It substitutes the definitions, and gives each independent part of the rest to `method`.
pub(crate) fn basis(
    system: Vec<SparseAnf>,
    ranking: &Ranking,
    method: Method,
    run: &mut Run,
) -> Result<Found> {
    let used = union(&memory::listed(system.iter().flat_map(SparseAnf::variables))?, &[]);
    let ranking = &ranking.restricted(&used);
    let system = memory::collect(system.into_iter().map(|p| parts::packed(p, &used)))?;
    let system = if ranking.graded().is_none() {
        with_linear_eliminated(system, ranking.vars(), run)?
    } else {
        system
    };
    let (definitions, rest) = Definitions::extract(system, ranking, run)?;
    if rest.iter().any(|p| p.degree() == Some(0)) {
        return Ok(Found::whole_ring());
    }
    let mut all = Found::complete(Vec::new());
    for Part { variables, equations } in parts::split(rest, ranking.vars())? {
        let found = method(&equations, &ranking.restricted(&variables), run)?;
        if found.is_whole_ring() {
            return Ok(found);
        }
        all.is_complete &= found.is_complete;
        for p in found.polynomials {
            memory::push(&mut all.polynomials, parts::unpacked(p, &variables)?)?;
        }
    }
    let all = definitions.join(all, run)?;
    Ok(Found {
        polynomials: memory::collect(
            all.polynomials.into_iter().map(|p| parts::unpacked(p, &used)),
        )?,
        ..all
    })
}

/// A system in which the linear equations have been replaced by their echelon form. As definitions, they would be
/// substituted in each other one by one.
fn with_linear_eliminated(
    mut system: Vec<SparseAnf>,
    vars: u32,
    run: &mut Run,
) -> Result<Vec<SparseAnf>> {
    let linear = memory::listed(system.extract_if(.., |p| p.degree() == Some(1)))?;
    let reduced = basis(linear, &Ranking::plain(Order::DegRevLex, vars), &by_f4, run)?.polynomials;
    memory::reserve(&mut system, reduced.len())?;
    system.extend(reduced);
    Ok(system)
}

/// The [`Method`] that is F4. Other orders than degrevlex may go by way of its basis, which is mostly far easier to find.
pub(crate) fn by_f4(system: &[SparseAnf], ranking: &Ranking, run: &mut Run) -> Result<Found> {
    let to_the_end = |system: &[SparseAnf], ranking: &Ranking, run: &mut Run| {
        f4::basis(system, ranking, IfDense::GoOn, run)?.ok_or(Error::Internal("F4 gave up unasked"))
    };
    let direct = match ranking.graded() {
        Some(_) => f4::basis(system, ranking, IfDense::GiveUp, run)?,
        None => {
            run.within(run.thresholds.direct_attempt, |run| to_the_end(system, ranking, run))?
        }
    };
    if let Some(found) = direct {
        return Ok(found);
    }
    let degrevlex = Ranking::plain(Order::DegRevLex, ranking.vars());
    let by_degree = to_the_end(system, &degrevlex, run)?;
    if by_degree.is_whole_ring() {
        return Ok(by_degree);
    }
    if by_degree.is_complete
        && let Some(basis) = fglm::changed(&by_degree.polynomials, &degrevlex, ranking, run)?
    {
        return Ok(Found::complete(basis));
    }
    to_the_end(&by_degree.polynomials, ranking, run)
}
