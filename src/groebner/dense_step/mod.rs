//! F4's steps on dense polynomials, as matrix products. They work under degrevlex.
//!
//! The known polynomials up to each degree are one reduced matrix, a [`Level`]. A step multiplies the top level by every
//! variable. If some sums of those products have a lower degree, they join their level, and the steps go on from there.
//! If none has, the span is *closed*: every critical pair up to the step's degree reduces to zero. Its new polynomials of the
//! top degree then start the next level.

mod columns;
mod generators;
mod level;
mod pass;
mod remainders;

use super::monomials::Id;
use super::polynomials::Polynomials;
use super::run::Run;
use crate::base::error::Result;
use generators::Generators;
use level::Level;
use pass::Pass;

/// What the dense steps hand back to F4.
pub(super) struct Outcome {
    /// Polynomials of the ideal with different leading terms.
    pub(super) polynomials: Vec<Vec<Id>>,
    /// Up to this degree, all their pairs reduce to zero. There is none if the steps stopped for linear polynomials.
    pub(super) closed_up_to: Option<u32>,
}

/// Takes dense steps from some polynomials of degree 2 or more, which have only `variables`, from the greatest.
///
/// It stops when linear polynomials appear, when a step brings no new leading term, and at the bound on the degree.
pub(super) fn close(
    all: &mut Polynomials,
    given: &[u32],
    variables: &[u32],
    run: &mut Run,
) -> Result<Outcome> {
    let (vars, asked) = (variables.len() as u32, run.degree);
    let mut generators = Generators::of_lists(all, given, variables, run)?;
    let mut degree = given.iter().map(|&p| all.lead_degree(p)).min().unwrap_or(2);
    let mut levels = Vec::<Level>::new();
    while degree > 1 {
        run.degree = degree + 1;
        let level = Level::new(vars, degree, levels.last(), &generators.of_degree(degree)?.1, run)?;
        generators.of_degree(degree)?.1 =
            level.rows.chosen_rows(level.generators.iter().map(|own| own.0))?;
        let mut least =
            generators.add(&level.fallen(levels.last())?, &level.columns, |column| column, run)?;
        // Only a level can reduce the polynomials of the next degree that an earlier fall has left.
        let has_leftovers = generators.of_degree(degree + 1)?.1.rows() > 0;
        if least.is_none() {
            let found = remainders::new_polynomials(&Pass::new(&level, run.context)?, run)?;
            least = generators.add(
                &found.rows,
                &level.above,
                |column| found.columns[column] as usize,
                run,
            )?;
        }
        if let Some(fallen) = least.filter(|&least| least <= degree) {
            degree = fallen;
            levels.retain(|level| level.columns.degree < degree);
            continue;
        }
        levels.push(level);
        degree += 1;
        let is_growing = has_leftovers
            || least.is_some()
                && !generators.minimal_rows(&levels[levels.len() - 1], run)?.is_empty();
        if degree >= asked && (!is_growing || run.max_degree.is_some_and(|bound| degree >= bound)) {
            for level in &levels {
                let kept = generators.minimal_rows(level, run)?;
                let rows = &mut generators.of_degree(level.above.degree)?.1;
                *rows = rows.chosen_rows(kept.into_iter())?;
            }
            drop(levels);
            return Ok(Outcome {
                polynomials: generators.into_lists(degree, all, variables, run)?,
                closed_up_to: Some(degree),
            });
        }
    }
    drop(levels);
    let most = generators.worth_keeping();
    Ok(Outcome {
        polynomials: generators.into_lists(most, all, variables, run)?,
        closed_up_to: None,
    })
}
