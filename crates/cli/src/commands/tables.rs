//! `anf` and `table`: the transform, each way.

use crate::input::{Names, Notation, Ring, Source};
use crate::output::{Field, Output, value};
use crate::printer::Printer;
use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use multanf::text::{self, Base};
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
pub struct AnfArgs {
    /// Hex, binary or a list of values; or a file of them, a .truth file or a .bits file
    table: OsString,
    /// The base of a table of only 0 and 1
    #[arg(long)]
    base: Option<TableBase>,
    #[command(flatten)]
    names: Names,
}

#[derive(Clone, Copy, ValueEnum)]
enum Spelling {
    /// As Sage writes it; the last digit holds f(0)
    Hex,
    /// The last digit is f(0)
    Bin,
    /// [f(0), f(1), ...]
    List,
}

#[derive(Args)]
pub struct TableArgs {
    /// An expression, a text file or a .bits file
    #[arg(value_name = "POLY")]
    operand: OsString,
    #[command(flatten)]
    notation: Notation,
    /// How to write the table [default: bin for a .truth file, or else hex]
    #[arg(long)]
    to: Option<Spelling>,
}

/// The tables of an operand, of which there is at least one.
pub fn read(operand: &OsStr, base: Option<TableBase>) -> Result<Vec<TruthTable>> {
    let source = Source::open(operand)?;
    if let Some(len) = source.bits_len()? {
        return Ok(vec![source.read(|bits| TruthTable::read_bits(bits, len))?]);
    }
    let base =
        base.or((source.extension == "truth").then_some(TableBase::Bin)).map(|base| match base {
            TableBase::Hex => Base::Hex,
            TableBase::Bin => Base::Binary,
        });
    source.read(|text| text::read_tables(text, base))
}

pub fn anf(args: &AnfArgs, context: &Context, out: &mut Output) -> Result<()> {
    let tables = read(&args.table, args.base)?;
    let vars = tables.iter().map(TruthTable::vars).max().unwrap_or(0);
    let mut printer = Printer::new(out, &args.names.for_table(vars)?, vars, None, context)?;
    tables.into_iter().try_for_each(|table| printer.print(table.into_anf(context)?.into(), None))
}

struct Spelled<'a>(&'a TruthTable, Spelling);

impl fmt::Display for Spelled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.1 {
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
    let (format, ring) = (
        out.format(&["bits", "truth"])?,
        Ring::open(std::slice::from_ref(&args.operand), &args.notation, context)?,
    );
    ensure!(
        format.is_none() || args.to.is_none(),
        "--to does not go with a .bits or .truth file, whose extension picks the format"
    );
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
