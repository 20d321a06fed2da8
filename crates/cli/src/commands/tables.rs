//! `anf` and `table`: the transform, each way.

use crate::input::{Names, Operand, Ring};
use crate::output::{Field, Output, value};
use crate::printer::Printer;
use crate::source::Source;
use crate::streamed::bits::{Bits, Factors};
use crate::streamed::{Job, Memory};
use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use multanf::text::{self, Base, TableOptions, Tables};
use multanf::{Context, TruthTable};
use std::ffi::{OsStr, OsString};
use std::fmt;
use std::io::Write;

#[derive(Clone, Copy, ValueEnum)]
pub enum TableBase {
    Hex,
    #[value(alias = "binary")]
    Bin,
}

#[derive(Args)]
pub struct DontCare {
    /// The value of a PLA file's don't-care outputs
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    dont_care: Option<u8>,
}

#[derive(Args)]
pub struct AnfArgs {
    /// Hex, binary or a list of values; or a file of them, or a CSV, PLA, .truth or .bits file
    table: OsString,
    /// Whether a table that has only the digits 0 and 1 is hex or binary
    #[arg(long)]
    base: Option<TableBase>,
    #[command(flatten)]
    dont_care: DontCare,
    #[command(flatten)]
    names: Names,
    #[command(flatten)]
    memory: Memory,
}

#[derive(Clone, Copy, ValueEnum)]
enum Spelling {
    /// Hex as Sage writes it, after 0x if it could pass for binary; the last digit holds f(0)
    Hex,
    /// Binary, with f(0) as the last digit; `anf --base bin` reads it back
    Bin,
    /// [f(0), f(1), ...]
    List,
}

#[derive(Args)]
pub struct TableArgs {
    #[command(flatten)]
    operand: Operand,
    /// How to write the table [default: bin for a .truth file, or else hex]
    #[arg(long)]
    to: Option<Spelling>,
    #[command(flatten)]
    memory: Memory,
}

/// The tables of an operand, of which there is at least one.
pub fn read(
    operand: &OsStr,
    base: Option<TableBase>,
    dont_care: &DontCare,
    context: &Context,
) -> Result<Tables> {
    let source = Source::open(operand)?;
    read_source(&source, source.bits_len()?, base, dont_care, context)
}

fn read_source(
    source: &Source,
    bits_len: Option<u64>,
    base: Option<TableBase>,
    dont_care: &DontCare,
    context: &Context,
) -> Result<Tables> {
    if let Some(len) = bits_len {
        let mut read = Tables::default();
        read.tables.push(source.read(|bits| TruthTable::read_bits(bits, len))?);
        return Ok(read);
    }
    let mut options = TableOptions::default();
    options.dont_care = dont_care.dont_care.map(|value| value == 1);
    options.base =
        base.or((source.extension == "truth").then_some(TableBase::Bin)).map(|base| match base {
            TableBase::Hex => Base::Hex,
            TableBase::Bin => Base::Binary,
        });
    source.read_noting(|text, notes| {
        text::read_tables_with_options(text, &options, context)
            .inspect(|read| notes.clone_from(&read.notes))
    })
}

pub fn anf(args: &AnfArgs, context: &Context, out: &mut Output) -> Result<()> {
    let source = Source::open(&args.table)?;
    let bits_len = source.bits_len()?;
    if let Some(len) = bits_len
        && let vars = len.ilog2() + 3
        && let Some(buffer) = args.memory.buffer(1, vars)
    {
        let names = args.names.for_table(vars, None)?;
        let mut job = Job::new(buffer, vars, 1, context, out)?;
        job.transform(&mut Bits::of_file(&source, len, vars, &job.folder)?)?;
        let print = |p, out| Printer::new(out, &names, vars, None, context)?.print(p, None);
        return job.finish(out)?.map_or(Ok(()), |p| print(p, out));
    }
    let Tables { tables, variables, labels, .. } =
        read_source(&source, bits_len, args.base, &args.dont_care, context)?;
    let mut labels = labels.into_iter();
    let vars = tables.iter().map(TruthTable::vars).max().unwrap_or(0);
    let mut printer =
        Printer::new(out, &args.names.for_table(vars, variables.as_ref())?, vars, None, context)?;
    tables
        .into_iter()
        .try_for_each(|table| printer.print(table.into_anf(context)?.into(), labels.next()))
}

/// Whether a table's hex digits would read as binary: all 0 and 1, perhaps after `0b`.
fn looks_binary(table: &TruthTable) -> bool {
    let (top, rest) = table.as_bytes().split_last().unwrap_or((&0, &[]));
    let is_binary = |byte: &u8| byte & 0xee == 0;
    rest.iter().all(is_binary) && (is_binary(top) || *top == 0x0b && !rest.is_empty())
}

struct Spelled<'a>(&'a TruthTable, Spelling);

impl fmt::Display for Spelled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.1 {
            Spelling::Hex if looks_binary(self.0) => write!(f, "{:#}", self.0),
            Spelling::Hex => write!(f, "{}", self.0),
            Spelling::Bin => write!(f, "{:b}", self.0),
            Spelling::List => {
                (0..1u64 << self.0.vars()).try_for_each(|x| {
                    write!(f, "{}{}", if x == 0 { "[" } else { ", " }, u8::from(self.0.evaluate(x)))
                })?;
                f.write_str("]")
            }
        }
    }
}

pub fn table(args: &TableArgs, context: &Context, out: &mut Output) -> Result<()> {
    let (format, ring) = (out.format(&["bits", "truth"])?, args.operand.open(context)?);
    write_tables(args, &ring, format, context, out).map(|()| ring.note_unused_first())
}

fn write_tables(
    args: &TableArgs,
    ring: &Ring,
    format: Option<&str>,
    context: &Context,
    out: &mut Output,
) -> Result<()> {
    ensure!(
        format.is_none() || args.to.is_none(),
        "--to does not go with a .bits or .truth file, whose extension picks the format"
    );
    let copies = 1 + usize::from(ring.resizes_a_file());
    if let Some(buffer) = args.memory.buffer(copies, ring.vars.max(ring.stored_vars())) {
        if format == Some("bits") {
            let operand = Factors::read(ring, None, context)??;
            let mut job = Job::new(buffer, ring.vars, 1, context, out)?;
            job.transform(&mut operand.open(&job.folder, context)?[0])?;
            return job.finish(out).map(drop);
        }
        ensure!(
            !args.memory.is_given(),
            "a table of {} variables does not fit in --memory, and only -o FILE.bits is streamed",
            ring.vars.max(ring.stored_vars())
        );
    }
    let spelling =
        args.to.unwrap_or(if format == Some("truth") { Spelling::Bin } else { Spelling::Hex });
    for (i, item) in ring.polynomials(0, context)?.enumerate() {
        let vars = if format == Some("bits") { ring.vars.max(3) } else { ring.vars };
        let table = item?.polynomial.into_dense(vars)?.into_table(context)?;
        if format == Some("bits") {
            ensure!(i == 0, "a .bits file holds one table, and there are more");
            out.write_all(table.as_bytes())?;
        } else if out.json {
            out.record([
                ("vars", value(vars)),
                ("table", Field::Text(&Spelled(&table, spelling))),
            ])?;
        } else {
            writeln!(out, "{}", Spelled(&table, spelling))?;
        }
    }
    Ok(())
}
