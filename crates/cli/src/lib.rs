//! The `multanf` command, and the parts of it that `multanf-mpi` shares. This library is no public
//! interface, and may change in any release.
#![doc(hidden)]
#![allow(missing_docs)]

mod args;
mod commands;
mod disk;
mod input;
mod messages;
mod net;
mod output;
mod printer;
mod source;
mod staged;
mod streamed;
mod values;

pub use args::Settings;
pub use commands::solve::{Progress, Search, SolveArgs, print_count};
pub use disk::{Named, check_free};
pub use input::{Operand, Product};
pub use messages::{silence_notes, tell};
pub use net::{NET, catch_memory_panics};
pub use output::{Output, progress_bar};
pub use source::Source;
pub use staged::Temporary;
pub use streamed::bits::{Bits, Factors, bytes_of};

use anyhow::Result;
use args::{Cli, Command};
use clap::FromArgMatches;
use commands::{
    analyze, bench, circuit, cpu, groebner, matrix, polynomials, sbox, solve, tables, variables,
};
use std::io::{self, Write};
use std::process::ExitCode;

fn run(cli: &Cli) -> Result<()> {
    if cli.settings.quiet {
        silence_notes();
    }
    let context = cli.settings.context()?;
    let mut out = Output::open(cli.settings.output.as_deref(), cli.settings.json)?;
    out.temporary().inspect(|file| disk::work_beside(file));
    let outcome = match &cli.command {
        Command::Mul(args) => polynomials::mul(args, &context, &mut out),
        Command::Expand(args) => polynomials::expand(args, &context, &mut out),
        Command::Substitute(args) => variables::substitute(args, &context, &mut out),
        Command::Derive(args) => variables::derive(args, &context, &mut out),
        Command::Coefficients(args) => variables::coefficients(args, &context, &mut out),
        Command::Solve(args) => solve::run(args, &context, &mut out),
        Command::Groebner(args) => groebner::groebner(args, &context, &mut out),
        Command::Reduce(args) => groebner::reduce(args, &context, &mut out),
        Command::Matrix(command) => matrix::run(command, &context, &mut out),
        Command::Anf(args) => tables::anf(args, &context, &mut out),
        Command::Table(args) => tables::table(args, &context, &mut out),
        Command::Analyze(args) => analyze::run(args, &context, &mut out),
        Command::Sbox(args) => sbox::run(args, &context, &mut out),
        Command::Circuit(command) => circuit::run(command, &context, &mut out),
        Command::Bench(args) => bench::run(args, cli.settings.kernel.is_some(), &context, &mut out),
        Command::Cpu => cpu::run(&context, &mut out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::definition(), "multanf", &mut script);
            Ok(out.write_all(&script)?)
        }
    };
    match outcome {
        // The report of a failed proof is a result, so it is kept; a closed pipe does not hide the failure.
        Err(error) if error.is::<circuit::NotAMultiplier>() => out
            .finish()
            .or_else(|other| if is_closed_pipe(&other) { Ok(()) } else { Err(other) })
            .and(Err(error)),
        outcome => outcome.and_then(|()| out.finish()),
    }
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        cause
            .downcast_ref::<io::Error>()
            .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    })
}

pub fn main() -> ExitCode {
    catch_memory_panics();
    let cli = Cli::from_arg_matches(&Cli::definition().get_matches());
    match run(&cli.unwrap_or_else(|usage| usage.exit())) {
        Err(error) if !is_closed_pipe(&error) => {
            tell("error", format_args!("{error:#}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
