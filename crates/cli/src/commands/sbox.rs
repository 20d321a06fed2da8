//! `sbox`.

use crate::commands::tables::{self, TableBase};
use crate::input::Names;
use crate::output::{Field, Output, value};
use crate::source::Source;
use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use multanf::text::{self, Base, SboxOptions};
use multanf::{Context, analysis};
use std::ffi::OsString;
use std::fmt::Display;
use std::io::Write;

const BIT_ORDER: &str =
    "entry x is S(x); variable 0 is the low bit of x, and y0 is the low bit of S(x)";

#[derive(Clone, Copy, ValueEnum)]
enum NumberBase {
    Hex,
    #[value(alias = "decimal")]
    Dec,
    #[value(alias = "binary")]
    Bin,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Rows {
    /// The rows make one S-box
    Join,
    /// Each row is an S-box
    Split,
}

#[derive(Args)]
pub struct SboxArgs {
    /// A C array, a Python list, bare numbers, a headed grid, hex digits, a PEIGEN list, or a .truth or .pla file
    table: OsString,
    /// The number of output bits [default: that of the largest entry]
    #[arg(long, value_name = "M", value_parser = clap::value_parser!(u32).range(1..=32))]
    outputs: Option<u32>,
    /// The base of numbers without 0x
    #[arg(long)]
    base: Option<NumberBase>,
    /// The hex digits to an entry in an unbroken string
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=8))]
    digits: Option<u8>,
    /// What the rows of a nested array or of bare numbers are
    #[arg(long)]
    rows: Option<Rows>,
    /// Leave out the coordinate polynomials
    #[arg(long)]
    degrees_only: bool,
    #[command(flatten)]
    names: Names,
}

/// Each box's name, table and, if the file tells it, output width.
type Boxes = Vec<(Option<String>, Vec<u32>, Option<u32>)>;

fn read(args: &SboxArgs) -> Result<Boxes> {
    if matches!(&*crate::output::extension(args.table.as_ref()), "truth" | "pla") {
        let bits = tables::read(&args.table, Some(TableBase::Bin))?.tables;
        ensure!(
            bits.len() <= 32 && bits[0].vars() <= 26,
            "an S-box has at most 26 inputs and 32 outputs"
        );
        let entry =
            |x| bits.iter().rev().fold(0, |entry, bit| entry << 1 | u32::from(bit.evaluate(x)));
        return Ok(vec![(
            None,
            (0..1 << bits[0].vars()).map(entry).collect(),
            Some(bits.len() as u32),
        )]);
    }
    let mut options = SboxOptions::default();
    options.base = args.base.map(|base| match base {
        NumberBase::Hex => Base::Hex,
        NumberBase::Dec => Base::Decimal,
        NumberBase::Bin => Base::Binary,
    });
    (options.digits, options.split_rows) =
        (args.digits.map(usize::from), args.rows.map(|rows| rows == Rows::Split));
    let boxes = Source::open(&args.table)?
        .read_noting(|text, notes| text::read_sboxes_with_notes(text, &options, notes))?;
    Ok(boxes.into_iter().map(|sbox| (sbox.name, sbox.table, None)).collect())
}

pub fn run(args: &SboxArgs, context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    for (i, (name, table, width)) in read(args)?.into_iter().enumerate() {
        let coordinates = analysis::sbox_coordinates(&table, args.outputs.or(width), context)?;
        let degrees = analysis::sbox_degrees(
            &table,
            &mut vec![0; analysis::sbox_scratch_words(&table)],
            context,
        )?;
        let (inputs, outputs, variables) = (
            table.len().ilog2(),
            coordinates.len(),
            args.names.for_table(table.len().ilog2(), None)?,
        );
        let shown = if args.degrees_only { &[] } else { &coordinates[..] };
        if out.json {
            let sizes = [
                ("name", value(name)),
                ("inputs", value(inputs)),
                ("outputs", value(outputs)),
                ("bit_order", value(BIT_ORDER)),
            ];
            let texts = Field::Texts(
                shown.iter().map(|p| Box::new(variables.display(p)) as Box<dyn Display>).collect(),
            );
            let degrees = [
                ("max_degree", value(degrees.max_degree)),
                ("min_degree", value(degrees.min_degree)),
                ("rank", value(degrees.rank)),
            ];
            out.record(
                sizes
                    .into_iter()
                    .chain((!args.degrees_only).then_some(("coordinates", texts)))
                    .chain(degrees),
            )?;
            continue;
        }
        let title = name.map_or("S-box".into(), |name| name.replace(char::is_control, " "));
        writeln!(
            out,
            "{}{title}: {inputs} bits to {outputs}\nbit order: {BIT_ORDER}",
            if i == 0 { "" } else { "\n" }
        )?;
        shown
            .iter()
            .enumerate()
            .try_for_each(|(bit, p)| writeln!(out, "y{bit} = {}", variables.display(p)))?;
        let [max, min] = [degrees.max_degree, degrees.min_degree]
            .map(|degree| degree.map_or("none".into(), |degree| degree.to_string()));
        writeln!(out, "max degree: {max}\nmin degree: {min}")?;
        if (degrees.rank as usize) < outputs {
            writeln!(
                out,
                "rank: {}, so some components are 0; they have no degree and are left out",
                degrees.rank
            )?;
        }
    }
    Ok(())
}
