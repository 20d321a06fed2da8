//! The `multanf` command.

mod args;
mod commands;
mod input;
mod messages;
mod output;
mod printer;
mod source;
mod staged;
mod streamed;
mod values;

use anyhow::Result;
use args::{Cli, Command};
use clap::{CommandFactory, Parser};
use commands::{analyze, bench, circuit, cpu, polynomials, sbox, solve, tables, variables};
use messages::tell;
use output::Output;
use std::io::{self, Write};
use std::process::ExitCode;

fn run(cli: &Cli) -> Result<()> {
    if cli.settings.quiet {
        messages::silence_notes();
    }
    let context = cli.settings.context()?;
    let mut out = Output::open(cli.settings.output.as_deref(), cli.settings.json)?;
    let outcome = match &cli.command {
        Command::Mul(args) => polynomials::mul(args, &context, &mut out),
        Command::Expand(args) => polynomials::expand(args, &context, &mut out),
        Command::Substitute(args) => variables::substitute(args, &context, &mut out),
        Command::Derive(args) => variables::derive(args, &context, &mut out),
        Command::Solve(args) => solve::run(args, &context, &mut out),
        Command::Anf(args) => tables::anf(args, &context, &mut out),
        Command::Table(args) => tables::table(args, &context, &mut out),
        Command::Analyze(args) => analyze::run(args, &context, &mut out),
        Command::Sbox(args) => sbox::run(args, &context, &mut out),
        Command::Circuit(command) => circuit::run(command, &context, &mut out),
        Command::Bench(args) => bench::run(args, cli.settings.kernel.is_some(), &context, &mut out),
        Command::Cpu => cpu::run(&context, &mut out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "multanf", &mut script);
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

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        cause
            .downcast_ref::<io::Error>()
            .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
    })
}

fn main() -> ExitCode {
    match run(&Cli::parse()) {
        Err(error) if !is_closed_pipe(&error) => {
            tell("error", format_args!("{error:#}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
