//! Solves a system of Boolean equations by XL (Courtois, Klimov, Patarin and Shamir, 2000).
//!
//! Each equation is multiplied by every monomial that keeps it within a degree. The products
//! are the rows of a Macaulay matrix, and elimination leaves linear equations.
//!
//! `cargo run --release --example xl -- FILE` reads any format of docs/formats.md, such as an MQ challenge.

use multanf::linear::Form;
use multanf::{Context, Macaulay, Polynomial, Result, Ring, text};
use std::process::ExitCode;

/// The matrix goes this far above the equations' own degree, and then a variable is guessed.
const EXTRA_DEGREES: u32 = 2;

/// The linear equations that a system's Macaulay matrix of one degree spans, reduced.
fn linear_rows(
    system: &[Polynomial],
    ring: &Ring,
    degree: u32,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let Macaulay { matrix, columns, .. } =
        Polynomial::macaulay(&Vec::from_iter(system), degree, context)?;
    let (matrix, pivots) = matrix.into_echelon(Form::Reduced, context)?;
    let first =
        pivots.partition_point(|pivot| pivot + (ring.vars() as usize) + 1 < columns.count());
    (first..matrix.rows()).map(|row| columns.polynomial(matrix.row(row)?, context)).collect()
}

/// A point where all the polynomials are zero, if there is one. The first `guessed` variables are fixed by some of them.
fn solve(
    system: &[Polynomial],
    ring: &Ring,
    guessed: u32,
    context: &Context,
) -> Result<Option<Vec<bool>>> {
    let least = system.iter().filter_map(Polynomial::degree).max().unwrap_or(0).max(1);
    for degree in least..=least + EXTRA_DEGREES {
        let linear = linear_rows(system, ring, degree, context)?;
        if linear.last().is_some_and(|p| p.degree() == Some(0)) {
            // A sum of the rows says that 1 = 0.
            return Ok(None);
        }
        if linear.len() == ring.vars() as usize {
            let point = Vec::from_iter(linear.iter().map(Polynomial::constant_term));
            return Ok((!system.iter().any(|p| p.evaluate(|v| point[v as usize]))).then_some(point));
        }
    }
    let variable = ring.variable(guessed)?;
    for guess in [variable.clone(), !variable] {
        if let Some(point) = solve(&[system, &[guess]].concat(), ring, guessed + 1, context)? {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// The answer for a file's contents, as the MQ challenge writes it.
fn answer(contents: &[u8]) -> Result<String> {
    let (context, mut notes) = (Context::new()?, Vec::new());
    let (variables, entries) =
        text::parse_with_notes(contents, &Default::default(), &context, &mut notes)?;
    notes.iter().for_each(|note| eprintln!("note: {note}"));
    let highest = entries.iter().map(|entry| entry.polynomial.vars()).max();
    let ring = Ring::indexed(variables.count().or(highest).unwrap_or(0));
    let system = entries.into_iter().map(|entry| ring.polynomial(entry.polynomial));
    Ok(match solve(&system.collect::<Result<Vec<_>>>()?, &ring, 0, &context)? {
        Some(point) => format!("{:?}", Vec::from_iter(point.into_iter().map(u8::from))),
        None => "no solution".into(),
    })
}

fn main() -> ExitCode {
    let Ok([path]) = <[_; 1]>::try_from(Vec::from_iter(std::env::args_os().skip(1))) else {
        eprintln!("usage: xl FILE");
        return ExitCode::from(2);
    };
    let contents = std::fs::read(&path).map_err(|error| error.to_string());
    match contents.and_then(|contents| answer(&contents).map_err(|error| error.to_string())) {
        Ok(answer) => println!("{answer}"),
        Err(error) => {
            eprintln!("xl: {}: {error}", path.display());
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
#[path = "xl/tests.rs"]
mod tests;
