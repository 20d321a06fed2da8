//! The `circuit` commands.

use crate::output::{Field, Output, texts, value};
use crate::source::Source;
use crate::values::{Sizes, one_of};
use anyhow::{Context as _, Result};
use clap::{Args, Subcommand};
use multanf::Context;
use multanf::text::Variables;
use multanf_circuits::{
    BuildOptions, Circuit, Format, Matrix, Modulus, Multipliers, Objective, Scheme, Verdict,
    XorProgram,
};
use std::ffi::{OsStr, OsString};
use std::fmt::{self, Display};
use std::io::Write;

#[derive(Args)]
pub struct Written {
    /// The form to write [default: by the extension .nist, .bristol, .v or .c, or else infix]
    #[arg(long, value_parser = one_of::<Format>(["infix", "nist", "bristol", "verilog", "c"]))]
    format: Option<Format>,
}

#[derive(Subcommand)]
pub enum CircuitCommand {
    /// Build and prove a multiplier of two N-term polynomials over GF(2)
    Build {
        /// The number of terms in each operand, from 1 to 1024
        #[arg(value_name = "N")]
        terms: usize,
        /// What to minimise
        #[arg(long, default_value = "gates", value_parser = one_of::<Objective>(["gates", "ands", "depth"]))]
        objective: Objective,
        /// Leave out the steps that save gates but make the circuit much deeper
        #[arg(long)]
        no_interpolation: bool,
        /// Multiply in GF(2^N) instead, modulo x^8+x^4+x^3+x+1, 0x11b or 8,4,3,1,0
        #[arg(long, value_name = "POLY")]
        modulus: Option<String>,
        #[command(flatten)]
        written: Written,
    },
    /// Prove that a circuit multiplies, or show an input where it does not
    Verify {
        /// A circuit in the infix, NIST or either Bristol form
        file: OsString,
        /// Check a product in GF(2^n): x^8+x^4+x^3+x+1, 0x11b or 8,4,3,1,0
        #[arg(long, value_name = "POLY")]
        modulus: Option<String>,
    },
    /// Print each output's polynomial
    Anf {
        /// A circuit in the infix, NIST or either Bristol form
        file: OsString,
    },
    /// Write a circuit in another form
    Convert {
        /// A circuit in the infix, NIST or either Bristol form
        file: OsString,
        /// Remove dead and duplicate gates
        #[arg(long)]
        simplify: bool,
        #[command(flatten)]
        written: Written,
    },
    /// Search for a short XOR program for a matrix
    Search {
        /// A matrix in any form that `matrix` reads, with a row for each output and a column for each input
        matrix: OsString,
        /// The seed of the random choices. The same seed gives the same program
        #[arg(long, default_value_t = 1)]
        seed: u64,
        /// The number of randomised searches
        #[arg(long, default_value_t = 200)]
        tries: usize,
        #[command(flatten)]
        written: Written,
    },
    /// List every symmetric scheme that multiplies K-term polynomials with few products
    Schemes {
        /// The number of terms in each operand, from 1 to 5
        #[arg(value_name = "K")]
        parts: usize,
        /// The number of products [default: the fewest possible]
        #[arg(long, value_name = "M")]
        products: Option<usize>,
    },
    /// Rebuild Find and Peralta's Table 4, with the counts of proved circuits beside theirs
    Table {
        /// Build only these sizes, such as 2-20,283
        #[arg(long, value_name = "SIZES")]
        terms: Option<Sizes>,
    },
}

/// The error after a report of a wrong circuit.
#[derive(Debug)]
pub struct NotAMultiplier(String);

impl Display for NotAMultiplier {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "verification failed at output {}", self.0)
    }
}

impl std::error::Error for NotAMultiplier {}

fn read(file: &OsStr, context: &Context) -> Result<Circuit> {
    Source::open(file)?.read_noting(|text, notes| Circuit::read_with_notes(text, context, notes))
}

fn counts<'a>(circuit: &Circuit) -> [(&'static str, Field<'a>); 3] {
    [
        ("gates", value(circuit.gates())),
        ("ands", value(circuit.ands())),
        ("depth", value(circuit.depth())),
    ]
}

impl Written {
    fn write(&self, circuit: impl FnOnce() -> Result<Circuit>, out: &mut Output) -> Result<()> {
        let by_extension = out
            .format(&["nist", "bristol", "v", "c"])?
            .map(|name| if name == "v" { "verilog" } else { name }.parse())
            .transpose()?;
        let circuit = circuit()?;
        let text = circuit.display(self.format.or(by_extension).unwrap_or_default());
        Ok(if out.json {
            out.record(counts(&circuit).into_iter().chain([("circuit", Field::Text(&text))]))
        } else {
            write!(out, "{text}")
        }?)
    }
}

fn build(terms: usize, modulus: Option<&str>, options: BuildOptions) -> Result<Circuit> {
    let mut multipliers = Multipliers::new(options);
    let Some(modulus) = modulus.map(str::parse::<Modulus>).transpose()? else {
        return Ok(multipliers.build(terms)?);
    };
    let degree = modulus.degree();
    anyhow::ensure!(
        degree == terms,
        "the modulus {modulus} has degree {degree}, so N is {degree}, not {terms}"
    );
    Ok(multipliers.build_modulo(&modulus)?)
}

fn verify(file: &OsStr, modulus: Option<&str>, context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    let (modulus, circuit) =
        (modulus.map(str::parse::<Modulus>).transpose()?, read(file, context)?);
    let (sentence, details, outcome) = match circuit.verify(modulus.as_ref(), context)? {
        Verdict::Proved { terms, high_first, .. } => {
            let order = if high_first { "highest" } else { "lowest" };
            let what = modulus.map_or(format!("{terms}-term polynomials"), |modulus| {
                format!("in GF(2^{terms}) modulo {modulus}, {order} coefficient first")
            });
            (
                format!("proved: it multiplies {what}"),
                vec![("terms", value(terms)), ("high_first", value(high_first))],
                Ok(()),
            )
        }
        Verdict::Wrong { output, ones, expected, hint, .. } => {
            let case = if ones.is_empty() {
                "every input is 0".into()
            } else {
                format!("{} = 1 and every other input is 0", ones.join(" = "))
            };
            let aside =
                hint.map_or(String::new(), |hint| format!("; it passes a random test {hint}"));
            let sentence = format!(
                "wrong: output {output} is {} and should be {} when {case}{aside}",
                u8::from(!expected),
                u8::from(expected)
            );
            (
                sentence,
                vec![
                    ("output", value(&*output)),
                    ("ones", value(ones)),
                    ("expected", value(u8::from(expected))),
                    ("hint", value(hint)),
                ],
                Err(NotAMultiplier(output)),
            )
        }
        _ => anyhow::bail!("unknown verdict"),
    };
    if out.json {
        out.record(
            [("verified", value(outcome.is_ok()))]
                .into_iter()
                .chain(counts(&circuit))
                .chain(details),
        )?;
    } else {
        writeln!(out, "{sentence}\n{}", circuit.summary())?;
    }
    Ok(outcome?)
}

fn anf(file: &OsStr, context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    let circuit = read(file, context)?;
    let (variables, polynomials) = (Variables::new(circuit.inputs())?, circuit.anf(context)?);
    let names = circuit.outputs().iter().map(|(name, _)| name.as_str());
    if out.json {
        let texts = texts(polynomials.iter().map(|p| variables.display(p)));
        return Ok(out.record(
            counts(&circuit)
                .into_iter()
                .chain([("outputs", value(Vec::from_iter(names))), ("polynomials", texts)]),
        )?);
    }
    Ok(names
        .zip(&polynomials)
        .try_for_each(|(name, p)| writeln!(out, "{name} = {}", variables.display(p)))?)
}

fn schemes(parts: usize, products: Option<usize>, out: &mut Output) -> Result<()> {
    const TRIES: usize = 20;
    out.format(&[])?;
    let mut count = products.unwrap_or(1);
    let mut found = Scheme::search(parts, count)?;
    while found.is_empty() && products.is_none() {
        count += 1;
        found = Scheme::search(parts, count)?;
    }
    if !out.json {
        writeln!(
            out,
            "{} schemes multiply {parts}-term polynomials with {count} products",
            found.len()
        )?;
    }
    for scheme in found {
        let cost =
            |matrix: &Matrix| XorProgram::search(matrix, 1, TRIES).map(|program| program.gates());
        let (top, main, extended) =
            (cost(scheme.top())?, cost(scheme.main())?, cost(&scheme.extended())?);
        let rows = |matrix: &Matrix| Vec::from_iter(matrix.to_string().lines().map(String::from));
        if out.json {
            let sizes = [
                ("parts", parts),
                ("products", count),
                ("top_gates", top),
                ("main_gates", main),
                ("extended_gates", extended),
            ];
            out.record(sizes.map(|(key, size)| (key, value(size))).into_iter().chain([
                ("top", value(rows(scheme.top()))),
                ("main", value(rows(scheme.main()))),
            ]))?;
        } else {
            let recurrence = format!(
                "M({parts}n) <= {count} M(n) + {} n - {}",
                2 * top + extended,
                extended.saturating_sub(main)
            );
            writeln!(out, "T = {}   {recurrence}", rows(scheme.top()).join(" "))?;
        }
    }
    Ok(())
}

pub fn run(command: &CircuitCommand, context: &Context, out: &mut Output) -> Result<()> {
    match command {
        CircuitCommand::Build { terms, objective, no_interpolation, modulus, written } => {
            let mut options = BuildOptions::default();
            (options.objective, options.no_interpolation) = (*objective, *no_interpolation);
            written.write(|| build(*terms, modulus.as_deref(), options), out)
        }
        CircuitCommand::Verify { file, modulus } => verify(file, modulus.as_deref(), context, out),
        CircuitCommand::Anf { file } => anf(file, context, out),
        CircuitCommand::Convert { file, simplify, written } => written.write(
            || {
                read(file, context)
                    .map(|circuit| if *simplify { circuit.simplified() } else { circuit })
            },
            out,
        ),
        CircuitCommand::Search { matrix, seed, tries, written } => {
            let matrix = Matrix::try_from(&super::matrix::read(matrix)?)?;
            written.write(|| Ok(XorProgram::search(&matrix, *seed, *tries)?.to_circuit()), out)
        }
        CircuitCommand::Schemes { parts, products } => schemes(*parts, *products, out),
        CircuitCommand::Table { terms } => crate::commands::table4::run(
            terms.as_ref().map(|terms| terms.within(1..=1024)).transpose().context("--terms")?,
            out,
        ),
    }
}
