//! The commands, and the options that they share. Each command's own options are beside its code.

use crate::commands::{
    analyze, bench, circuit, groebner, matrix, polynomials, sbox, solve, tables, variables,
};
use crate::values::one_of;
use anyhow::{Context as _, Result};
use clap::{Args, CommandFactory, Parser, Subcommand};
use multanf::{Context, Kernel, Limits, Method};
use std::path::PathBuf;

/// Fast products of Boolean functions in algebraic normal form.
///
/// An operand is a file if one has that name, `-` for standard input, and otherwise the text itself.
/// Files may be gzipped, and `-o FILE.gz` writes one. Where input has a second reading, a note says so.
/// The exit status is 1 for bad input or a failed verification, and 2 for bad usage.
#[derive(Parser)]
#[command(name = "multanf", version, after_help = "Example: multanf mul 'x0 + 1' 'x0 + x1'")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub settings: Settings,
}

/// The common options that have no effect on a command which reads no polynomial.
const ABOUT_POLYNOMIALS: [&str; 5] = ["method", "max_terms", "max_pairs", "max_vars", "max_depth"];

impl Cli {
    /// The command line's definition, in which each command's help leaves out the common options that it ignores.
    pub fn definition() -> clap::Command {
        let common = Self::command();
        let hide = |command: clap::Command, more: &[&str]| {
            let ignored = common.get_arguments().filter(|option| {
                ABOUT_POLYNOMIALS.iter().chain(more).any(|&id| option.get_id() == id)
            });
            command.args(ignored.map(|option| option.clone().hide(true)))
        };
        (common.clone())
            .mut_subcommand("bench", |command| hide(command, &["threads", "quiet"]))
            .mut_subcommand("cpu", |command| hide(command, &["quiet"]))
            .mut_subcommand("matrix", |command| hide(command, &[]))
            .mut_subcommand("completions", |command| {
                hide(command, &["threads", "quiet", "kernel", "json"])
            })
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Multiply polynomials. One operand may be a file of many, and then each gives a line
    Mul(polynomials::MulArgs),
    /// Multiply out each polynomial, and print it in algebraic normal form
    Expand(polynomials::ExpandArgs),
    /// Replace variables by constants or polynomials
    Substitute(variables::SubstituteArgs),
    /// Take the derivative by some variables, which is the sum over their cube (the superpoly)
    Derive(variables::DeriveArgs),
    /// Print the coefficient of each monomial in some variables: all the superpolys at once
    Coefficients(variables::CoefficientsArgs),
    /// Solve a system: print each point where all its polynomials are 0, with the first variable first
    Solve(solve::SolveArgs),
    /// Print the reduced Gröbner basis of a system, one polynomial a line
    Groebner(groebner::GroebnerArgs),
    /// Print each polynomial's normal form modulo a system. It is 0 exactly when the polynomial is in the ideal
    Reduce(groebner::ReduceArgs),
    /// Find a matrix's rank, echelon form, kernel or inverse over GF(2), multiply, and solve
    #[command(subcommand)]
    Matrix(matrix::MatrixCommand),
    /// Turn truth tables into polynomials
    Anf(tables::AnfArgs),
    /// Turn polynomials into truth tables
    Table(tables::TableArgs),
    /// Find weight, terms, degree, nonlinearity, algebraic immunity and correlations
    Analyze(analyze::AnalyzeArgs),
    /// Find an S-box's polynomials and degrees, and its difference, linear and boomerang tables
    Sbox(sbox::SboxArgs),
    /// Build, prove, convert and search for circuits
    #[command(subcommand)]
    Circuit(circuit::CircuitCommand),
    /// Time the dense product on this CPU. With --table1, compare it with the MultANF paper's Table 1
    Bench(bench::BenchArgs),
    /// Show the CPU's features and caches, and the kernels that it can run
    Cpu,
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Settings {
    /// Write to FILE, whose extension picks the format; it is replaced only on success
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print each result as a JSON object on a line of its own
    #[arg(long, global = true)]
    pub json: bool,
    /// Print no notes on how doubtful input was read
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// The instruction set to use, from those that `cpu` lists [default: MULTANF_KERNEL, or the fastest]
    #[arg(long, global = true, value_name = "NAME")]
    pub kernel: Option<String>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<usize>,
    /// Force a way to multiply. `auto` picks the fastest
    #[arg(long, global = true, default_value = "auto", value_parser = one_of::<Method>(["auto", "sparse", "dense", "bounded", "hot"]))]
    method: Method,
    /// Refuse to list a result of more than N terms
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().max_terms)]
    max_terms: usize,
    /// Refuse a sparse product of more than N pairs of terms
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().max_pairs)]
    max_pairs: usize,
    /// Refuse a file of more than N variables
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().max_vars)]
    max_vars: usize,
    /// Refuse brackets that are nested more than N deep
    #[arg(long, global = true, value_name = "N", default_value_t = Limits::default().max_depth)]
    max_depth: usize,
}

impl Settings {
    pub fn context(&self) -> Result<Context> {
        let kernel = match &self.kernel {
            Some(name) => name.parse()?,
            None => Kernel::selected().context("MULTANF_KERNEL")?,
        };
        let mut limits = Limits::default();
        (limits.max_terms, limits.max_vars, limits.max_depth) =
            (self.max_terms, self.max_vars, self.max_depth);
        limits.max_pairs = self.max_pairs;
        let context = Context::with_kernel(kernel).with_method(self.method).with_limits(limits);
        Ok(match self.threads {
            Some(count) => context.with_threads(count)?,
            None => context.clone().with_threads(0).unwrap_or(context),
        })
    }
}
