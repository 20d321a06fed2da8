//! The choice between F4 and the way through the zeros.
//!
//! The cost of a search for the zeros can be estimated, and F4's cannot. So F4 goes first with that estimate as its budget,
//! and the whole takes a small multiple of the better method's time.

use crate::algebra::Ring;
use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::groebner::f4::Found;
use crate::groebner::order::Ranking;
use crate::groebner::reduced::{self, Method, by_f4};
use crate::groebner::run::Run;
use crate::groebner::{Algorithm, GroebnerBasis, Options, Progress, points};
use crate::linear::Matrix;
use crate::solve::{self, Event, System};
use crate::sparse::SparseAnf;

/// The automatic choice gives up on a search that finds more zeros than this. Their basis would take minutes.
const MOST_ZEROS: usize = 1 << 16;
/// In a wide ring it gives up sooner: once listing has taken as long as the search, and at least this many estimated nanoseconds.
const LONGEST_LISTING: f64 = 2e8;
/// Estimated nanoseconds to list one variable's value in one zero, from profiles on a Zen 5.
const PER_LISTED_VALUE: f64 = 10.0;
/// F4's budget, as a share of the other method's estimated time.
const SHARE_OF_F4: f64 = 0.5;
/// F4 always has this many estimated nanoseconds, which is about what it takes to set up a search.
const LEAST_BUDGET: f64 = 2e5;
/// If F4 runs out of memory, the zeros are tried only if that is estimated to take under an hour.
const LONGEST_SEARCH: f64 = 3.6e12;

pub(super) fn basis(
    ring: Ring,
    system: Vec<SparseAnf>,
    options: &Options,
    run: &mut Run,
) -> Result<GroebnerBasis> {
    let found = reduced(system, &options.order.ranking(ring.vars())?, options, run)?;
    GroebnerBasis::of(ring, options, found, run.context)
}

pub(super) fn reduced(
    system: Vec<SparseAnf>,
    ranking: &Ranking,
    options: &Options,
    run: &mut Run,
) -> Result<Found> {
    run.max_degree = options.max_degree;
    let method: Method = match options.algorithm {
        Algorithm::Zeros => &by_zeros,
        Algorithm::Auto if options.max_degree.is_none() => &by_either,
        _ => &by_f4,
    };
    reduced::basis(system, ranking, method, run)
}

fn by_either(system: &[SparseAnf], ranking: &Ranking, run: &mut Run) -> Result<Found> {
    // `None` means that the other method should be tried.
    let attempt = |cost: f64, run: &mut Run| match run
        .within(LEAST_BUDGET.max(SHARE_OF_F4 * cost), |run| by_f4(system, ranking, run))
    {
        Err(Error::BasisTooLarge { .. }) if cost < LONGEST_SEARCH => Ok(None),
        outcome => outcome,
    };
    if let Some(found) = attempt(0.0, run)? {
        return Ok(found);
    }
    let search_cost = solve::estimated_cost(system, run.context)?;
    if SHARE_OF_F4 * search_cost > LEAST_BUDGET
        && let Some(found) = attempt(search_cost, run)?
    {
        return Ok(found);
    }
    let listable =
        search_cost.max(LONGEST_LISTING) / (PER_LISTED_VALUE * f64::from(ranking.vars()));
    let zeros = match zeros(system, ranking.vars(), MOST_ZEROS.min(listable as usize), run) {
        Ok(Some(zeros)) => zeros,
        // The search may refuse what its estimate allowed, if the equations are far from random.
        Ok(None) | Err(Error::Invalid(_)) => return by_f4(system, ranking, run),
        Err(error) => return Err(error),
    };
    let points_cost = points::cost(zeros.rows());
    if points_cost > 2.0 * search_cost.max(LEAST_BUDGET)
        && let Some(found) = attempt(points_cost, run)?
    {
        return Ok(found);
    }
    match points::basis(&zeros.transpose()?, ranking, run) {
        Err(Error::BasisTooLarge { .. }) => by_f4(system, ranking, run),
        basis => basis.map(Found::complete),
    }
}

fn by_zeros(system: &[SparseAnf], ranking: &Ranking, run: &mut Run) -> Result<Found> {
    // Their matrices have a few bits for each two of them.
    let most = run.memory().saturating_mul(2).isqrt();
    let too_many = || {
        Error::Invalid(format!(
            "the system has over {most} zeros, which is too many to take their basis in this memory; the algorithm f4 does not list them"
        ))
    };
    let zeros = zeros(system, ranking.vars(), most, run)?.ok_or_else(too_many)?;
    points::basis(&zeros.transpose()?, ranking, run).map(Found::complete)
}

/// The zeros of a system in `vars` variables as the rows of a matrix, unless there are more than `most`.
fn zeros(system: &[SparseAnf], vars: u32, most: usize, run: &mut Run) -> Result<Option<Matrix>> {
    let (ring, context, mut options) =
        (Ring::indexed(vars), run.context, solve::Options::default());
    // That asks for a search, where solve would otherwise turn to F4 again.
    (options.is_sharded, options.memory) = (true, options.memory.min(run.memory()));
    let equations = memory::collect(system.iter().map(|p| ring.polynomial(p.try_clone()?)))?;
    run.tell(Progress::Search(0.0));
    let mut search =
        System::with_options(&memory::listed(&equations)?, options, context, |_, _| ())?
            .zeros(context);
    let mut zeros = Matrix::zero(0, vars as usize)?;
    while let Some(event) = search.poll()? {
        match event {
            Event::Zero(_) if zeros.rows() == most => return Ok(None),
            Event::Zero(zero) => {
                let row = zeros.push_row()?;
                (0..)
                    .zip(zero)
                    .filter(|(_, value)| **value)
                    .for_each(|(variable, _)| bits::flip(row, variable));
            }
            Event::Searched(done) => run.tell(Progress::Search(done)),
        }
    }
    Ok(Some(zeros))
}
