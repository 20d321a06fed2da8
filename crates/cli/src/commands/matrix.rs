//! `matrix`: linear algebra over GF(2) on matrices in files.

use crate::output::{Field, Output, progress_bar, status_line, texts, value};
use crate::source::Source;
use anyhow::{Context as _, Result, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Subcommand};
use multanf::Context;
use multanf::linear::{Form, Matrix};
use multanf::text::{MatrixFormat, read_matrix_with_notes, write_matrix};
use std::ffi::{OsStr, OsString};
use std::io::Write;

#[derive(Subcommand)]
pub enum MatrixCommand {
    /// Print the rank
    Rank(Operand),
    /// Print the reduced echelon form, without its zero rows
    Echelon(One),
    /// Print a basis of the x with A x = 0, one in each row
    Kernel(One),
    /// Print the inverse
    Inverse(One),
    /// Print the transpose
    Transpose(One),
    /// Print the product A B
    Mul(Two),
    /// Print one X with A X = B. Each column of B is a right side
    Solve(Two),
}

#[derive(Args)]
pub struct Operand {
    /// Rows of 0 and 1, what Python, Sage or MATLAB prints, or a Matrix Market, alist or SMS file
    #[arg(value_name = "A")]
    name: OsString,
}

#[derive(Args)]
pub struct One {
    #[command(flatten)]
    a: Operand,
    #[command(flatten)]
    written: Written,
}

#[derive(Args)]
pub struct Two {
    #[command(flatten)]
    a: Operand,
    /// The second matrix
    b: OsString,
    #[command(flatten)]
    written: Written,
}

#[derive(Args)]
struct Written {
    /// The form to write [default: by the extension of -o, or else rows]
    #[arg(long, value_name = "FORM", value_parser = format_parser())]
    to: Option<MatrixFormat>,
}

fn format_parser() -> impl TypedValueParser<Value = MatrixFormat> {
    PossibleValuesParser::new(MatrixFormat::ALL.iter().map(|format| format.name()))
        .map(|name| MatrixFormat::named(&name).unwrap_or_default())
}

/// Reads the matrix in an operand, and prints the reader's notes.
pub fn read(operand: &OsStr) -> Result<Matrix> {
    let source = Source::open(operand)?;
    let matrix = source.read_noting(|text, notes| {
        let matrix;
        (matrix, *notes) = read_matrix_with_notes(text)?;
        Ok(matrix)
    });
    let is_like_a_name =
        operand.to_string_lossy().chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
    match source.is_expression && is_like_a_name {
        true => matrix.context("no file has this name, and it is not a matrix itself"),
        false => matrix,
    }
}

fn size(matrix: &Matrix) -> [(&'static str, Field<'static>); 2] {
    [("rows", value(matrix.rows())), ("columns", value(matrix.columns()))]
}

impl Written {
    /// Writes the matrix that `make` gives. The format is checked first, since that may take long.
    fn write(&self, out: &mut Output, make: impl FnOnce() -> Result<Matrix>) -> Result<()> {
        out.format(&[])?;
        let named = MatrixFormat::named(out.extension());
        match (self.to, named) {
            (Some(to), Some(named)) if to != named => {
                bail!("--to {} does not go with a .{} file", to.name(), named.name())
            }
            (Some(format), _) | (_, Some(format)) if out.json => {
                bail!("--json does not go with the form {}", format.name())
            }
            _ => (),
        }
        out.has_named_form = named.is_some();
        let matrix = make()?;
        if !out.json {
            return Ok(write_matrix(out, &matrix, self.to.or(named).unwrap_or_default())?);
        }
        multanf::internal::check_room(
            matrix.rows().saturating_mul(matrix.columns().saturating_add(128)),
        )?;
        let rows = texts((0..matrix.rows()).map(|row| digits(&matrix, row)));
        Ok(out.record(size(&matrix).into_iter().chain([("matrix", rows)]))?)
    }
}

/// One row as a word of 0 and 1.
fn digits(matrix: &Matrix, row: usize) -> String {
    let entries = matrix.entries(row).into_iter().flatten();
    String::from_iter(entries.map(|entry| char::from(b'0' + entry)))
}

impl Two {
    fn read(&self) -> Result<(Matrix, Matrix)> {
        ensure!(self.a.name != "-" || self.b != "-", "only one operand can be standard input");
        Ok((read(&self.a.name)?, read(&self.b)?))
    }
}

/// Runs `work`, while a terminal shows what it is and the time so far.
fn shown<T>(what: &'static str, work: impl FnOnce() -> multanf::Result<T>) -> Result<T> {
    let line = status_line();
    line.set_message(what);
    Ok(work()?)
}

fn echelon(a: Matrix, context: &Context) -> Result<Matrix> {
    let bar = progress_bar(1000);
    let progress = |done| bar.set_position((1000.0 * done) as u64);
    Ok(a.into_echelon_with_progress(Form::Reduced, context, progress)?.0)
}

fn solve(a: &Matrix, b: &Matrix, context: &Context) -> Result<Matrix> {
    ensure!(
        a.rows() == b.rows() || (b.rows(), b.columns()) != (1, a.rows()),
        "B is one row, and a right side is a column; write one entry on each line"
    );
    shown("solving", || a.solve_many(b, context))?.context("A X = B has no solution")
}

pub fn run(command: &MatrixCommand, context: &Context, out: &mut Output) -> Result<()> {
    let mut of_one = |args: &One, work: &dyn Fn(Matrix) -> Result<Matrix>| {
        args.written.write(out, || work(read(&args.a.name)?))
    };
    match command {
        MatrixCommand::Echelon(args) => of_one(args, &|a| echelon(a, context)),
        MatrixCommand::Kernel(args) => {
            of_one(args, &|a| shown("eliminating", || a.kernel(context)))
        }
        MatrixCommand::Inverse(args) => {
            of_one(args, &|a| shown("inverting", || a.inverse(context)))
        }
        MatrixCommand::Transpose(args) => of_one(args, &|a| Ok(a.transpose()?)),
        MatrixCommand::Mul(args) => args.written.write(out, || {
            args.read().and_then(|(a, b)| shown("multiplying", || a.try_mul(&b, context)))
        }),
        MatrixCommand::Solve(args) => {
            args.written.write(out, || args.read().and_then(|(a, b)| solve(&a, &b, context)))
        }
        MatrixCommand::Rank(operand) => rank(&operand.name, context, out),
    }
}

fn rank(operand: &OsStr, context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    let a = read(operand)?;
    let rank = shown("eliminating", || a.rank(context))?;
    match out.json {
        true => out.record(size(&a).into_iter().chain([("rank", value(rank))]))?,
        false => writeln!(out, "{rank}")?,
    }
    Ok(())
}
