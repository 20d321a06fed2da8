//! Solves a system of Boolean equations by XL (Courtois, Klimov, Patarin and Shamir, 2000).
//!
//! Each equation is multiplied by every monomial that keeps it within a degree. The products'
//! packed coefficients are the rows of a Macaulay matrix, and elimination leaves linear equations.
//!
//! `cargo run --release --example xl -- FILE` reads any format of docs/formats.md, such as an MQ challenge.

use multanf::{BoundedAnf, Context, GradedOrder, Result, text};
use std::collections::BTreeMap;
use std::process::ExitCode;

/// The matrix goes this far above the equations' own degree, and then a variable is guessed.
const EXTRA_DEGREES: u32 = 2;

/// Rows in echelon form, by the rank of each one's highest monomial.
#[derive(Default)]
struct Echelon(BTreeMap<usize, Vec<u64>>);

impl Echelon {
    fn insert(&mut self, mut row: Vec<u64>) {
        while let Some(last) = row.iter().rposition(|&word| word != 0) {
            row.truncate(last + 1);
            let lead = 64 * last + row[last].ilog2() as usize;
            let Some(pivot) = self.0.get(&lead) else {
                self.0.insert(lead, row);
                return;
            };
            row.iter_mut().zip(pivot).for_each(|(word, other)| *word ^= other);
        }
    }

    /// The values of x0, x1 and so on, as far as linear rows fix them. x_v has rank v + 1.
    fn values(&self, vars: u32) -> Vec<bool> {
        let mut values = Vec::new();
        while let Some(row) =
            self.0.get(&(values.len() + 1)).filter(|_| values.len() < vars as usize)
        {
            let has = |rank: usize| row[rank / 64] >> (rank % 64) & 1 == 1;
            values.push(
                (1..).zip(&values).fold(has(0), |sum, (rank, &value)| sum ^ (value && has(rank))),
            );
        }
        values
    }
}

/// The Macaulay matrix of a system up to a degree, eliminated.
fn macaulay(system: &[BoundedAnf], vars: u32, degree: u32, context: &Context) -> Result<Echelon> {
    let mut matrix = Echelon::default();
    for equation in system {
        let Some(own) = equation.degree() else { continue };
        // One transform serves all of an equation's rows.
        let (table, factors) =
            (equation.to_table(degree, context)?, GradedOrder::new(vars, degree - own)?);
        for monomial in (0..).map_while(|rank| factors.monomial(rank)) {
            let factor = BoundedAnf::from_monomials(vars, degree - own, [monomial])?;
            matrix.insert(factor.mul_table(&table, context)?.to_packed()?);
        }
    }
    Ok(matrix)
}

/// A point where all the polynomials are zero, if there is one.
fn solve(system: &[BoundedAnf], vars: u32, context: &Context) -> Result<Option<Vec<bool>>> {
    let (least, mut values) =
        (system.iter().filter_map(BoundedAnf::degree).max().unwrap_or(0), Vec::new());
    for degree in least..=least + EXTRA_DEGREES {
        let matrix = macaulay(system, vars, degree, context)?;
        if matrix.0.contains_key(&0) {
            // A sum of the rows says that 1 = 0.
            return Ok(None);
        }
        values = matrix.values(vars);
        if values.len() == vars as usize {
            let holds = !system.iter().any(|equation| equation.evaluate(|v| values[v as usize]));
            return Ok(holds.then_some(values));
        }
    }
    let open = values.len() as u32;
    for value in [false, true] {
        let mut rest = system
            .iter()
            .map(|equation| equation.assign(open, value))
            .collect::<Result<Vec<_>>>()?;
        rest.push(BoundedAnf::from_monomials(
            vars,
            1,
            [vec![open]].into_iter().chain(value.then(Vec::new)),
        )?);
        if let Some(point) = solve(&rest, vars, context)? {
            return Ok(Some(point));
        }
    }
    Ok(None)
}

/// The answer for a file's contents, as the MQ challenge writes it.
fn answer(contents: &[u8]) -> Result<String> {
    let context = Context::new()?;
    let mut notes = Vec::new();
    let (variables, entries) =
        text::parse_with_notes(contents, &Default::default(), &context, &mut notes)?;
    notes.iter().for_each(|note| eprintln!("note: {note}"));
    let highest = entries.iter().map(|entry| entry.polynomial.vars()).max();
    let vars = variables.count().or(highest).unwrap_or(0);
    let system = entries
        .iter()
        .map(|entry| entry.polynomial.to_bounded(vars))
        .collect::<Result<Vec<_>>>()?;
    Ok(match solve(&system, vars, &context)? {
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
