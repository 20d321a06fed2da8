//! `sbox`.

mod grid;
mod heat_map;
mod summary;

use crate::commands::tables::{self, DontCare, TableBase};
use crate::input::Names;
use crate::output::{Field, Output, texts, value};
use crate::source::Source;
use anyhow::{Context as _, Result, bail, ensure};
use clap::{Args, ValueEnum};
use grid::{Grid, Kind};
use multanf::analysis::Sbox;
use multanf::text::{self, Base, SboxOptions};
use multanf::{Context, analysis};
use std::ffi::OsString;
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
    /// The number of hex digits in each entry of an unbroken string
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=8))]
    digits: Option<u8>,
    /// Whether the rows of a nested array or of bare numbers make one S-box or several
    #[arg(long)]
    rows: Option<Rows>,
    #[command(flatten)]
    dont_care: DontCare,
    /// Leave out the coordinate polynomials
    #[arg(long)]
    degrees_only: bool,
    /// Also find the uniformities, linearity, nonlinearity and branch numbers
    #[arg(long)]
    all: bool,
    /// Also compute what --all would skip as too slow at this size
    #[arg(long, requires = "all")]
    force: bool,
    /// Print this table, as text or by -o as .csv or as an .svg heat map
    #[arg(long, value_name = "TABLE")]
    show: Option<Kind>,
    /// Also print the sum of the output bits in this mask, such as 5 or 0x1f
    #[arg(long, value_name = "MASK", value_parser = mask)]
    component: Vec<u32>,
    #[command(flatten)]
    names: Names,
}

fn mask(text: &str) -> Result<u32, std::num::ParseIntError> {
    match (text.strip_prefix("0x"), text.strip_prefix("0b")) {
        (Some(digits), _) => u32::from_str_radix(digits, 16),
        (_, Some(digits)) => u32::from_str_radix(digits, 2),
        _ => text.parse(),
    }
}

struct Given {
    name: Option<String>,
    table: Vec<u32>,
    /// The output width, if an option or the file tells it.
    outputs: Option<u32>,
}

impl Given {
    fn title(&self) -> String {
        self.name.as_ref().map_or("S-box".into(), |name| name.replace(char::is_control, " "))
    }

    fn outputs(&self) -> multanf::Result<u32> {
        match self.outputs {
            // A constant has coordinates and degrees, but is no box with tables.
            Some(outputs) if self.table.len() == 1 => Ok(outputs),
            _ => self.sbox().map(|sbox| sbox.outputs()),
        }
    }

    fn sbox(&self) -> multanf::Result<Sbox<'_, u32>> {
        Sbox::new(&self.table, self.outputs)
    }
}

fn read(args: &SboxArgs, context: &Context) -> Result<Vec<Given>> {
    if matches!(&*crate::output::extension(args.table.as_ref()), "truth" | "pla") {
        let bits =
            tables::read(&args.table, Some(TableBase::Bin), &args.dont_care, context)?.tables;
        ensure!(
            bits.len() <= 32 && bits[0].vars() <= 26,
            "an S-box has at most 26 inputs and 32 outputs"
        );
        let entry =
            |x| bits.iter().rev().fold(0, |entry, bit| entry << 1 | u32::from(bit.evaluate(x)));
        let table = multanf::internal::listed((0..1 << bits[0].vars()).map(entry))?;
        return Ok(vec![Given {
            name: None,
            table,
            outputs: args.outputs.or(Some(bits.len() as u32)),
        }]);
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
    Ok(boxes
        .into_iter()
        .map(|sbox| Given { name: sbox.name, table: sbox.table, outputs: args.outputs })
        .collect())
}

fn report(given: &Given, args: &SboxArgs, context: &Context, out: &mut Output) -> Result<()> {
    let table = &given.table;
    let grid = args.show.map(|kind| Grid::new(kind, given, context)).transpose()?;
    if let Some(grid) = &grid
        && !(out.json || args.all || args.degrees_only || !args.component.is_empty())
    {
        return Ok(grid.write_text(out)?);
    }
    let component = |&mask: &u32| given.sbox()?.component(mask)?.into_anf(context);
    let components = args.component.iter().map(component).collect::<Result<Vec<_>, _>>()?;
    let (inputs, outputs) = (table.len().ilog2(), given.outputs()?);
    let coordinates = match args.degrees_only {
        true => Vec::new(),
        false => analysis::sbox_coordinates(table, given.outputs, context)?,
    };
    let degrees =
        analysis::sbox_degrees(table, &mut vec![0; analysis::sbox_scratch_words(table)], context)?;
    let variables = args.names.for_table(inputs, None)?;
    let summary = args.all.then(|| summary::of(given.sbox()?, args.force, context)).transpose()?;
    if out.json {
        let mut fields = vec![
            ("name", value(given.name.clone())),
            ("inputs", value(inputs)),
            ("outputs", value(outputs)),
            ("bit_order", value(BIT_ORDER)),
        ];
        let [coordinates, components] =
            [&coordinates, &components].map(|all| texts(all.iter().map(|p| variables.display(p))));
        fields.extend((!args.degrees_only).then_some(("coordinates", coordinates)));
        fields.extend((!args.component.is_empty()).then_some(("components", components)));
        fields.extend([
            ("max_degree", value(degrees.max_degree)),
            ("min_degree", value(degrees.min_degree)),
            ("rank", value(degrees.rank)),
        ]);
        fields
            .extend(summary.iter().flat_map(|summary| summary.fields().chain([summary.skipped()])));
        fields.extend(grid.as_ref().map(|grid| ("table", Field::Rows(grid.rows()))));
        return Ok(out.record(fields)?);
    }
    writeln!(out, "{}: {inputs} bits to {outputs}\nbit order: {BIT_ORDER}", given.title())?;
    for (bit, p) in coordinates.iter().enumerate() {
        writeln!(out, "y{bit} = {}", variables.display(p))?;
    }
    for (mask, p) in args.component.iter().zip(&components) {
        writeln!(out, "component {mask:#x} = {}", variables.display(p))?;
    }
    let [max, min] = [degrees.max_degree, degrees.min_degree]
        .map(|degree| degree.map_or("none".into(), |degree| degree.to_string()));
    writeln!(out, "max degree: {max}\nmin degree: {min}")?;
    if degrees.rank < outputs {
        writeln!(
            out,
            "rank: {}, so some components are 0; they have no degree and are left out",
            degrees.rank
        )?;
    }
    summary.iter().try_for_each(|summary| summary.print(|name| format!("{name}: "), out))?;
    Ok(grid.iter().try_for_each(|grid| grid.write_text(out))?)
}

pub fn run(args: &SboxArgs, context: &Context, out: &mut Output) -> Result<()> {
    let format = out.format(if args.show.is_some() { &["csv", "svg"] } else { &[] })?;
    let boxes = read(args, context)?;
    if let Some((format, kind)) = format.zip(args.show) {
        ensure!(
            !args.all && args.component.is_empty(),
            "a .{format} file holds only the table, so --all and --component do not go with it"
        );
        let [given] = &boxes[..] else {
            bail!("a .{format} file holds one table, and there are {} S-boxes", boxes.len())
        };
        let grid = Grid::new(kind, given, context)?;
        return Ok(if format == "csv" {
            grid.write_csv(out)
        } else {
            heat_map::write(&grid, out)
        }?);
    }
    for (i, given) in boxes.iter().enumerate() {
        if i > 0 && !out.json {
            writeln!(out)?;
        }
        let reported = report(given, args, context, out);
        if boxes.len() > 1 {
            reported.with_context(|| {
                format!("{}, number {} of {}", given.title(), i + 1, boxes.len())
            })?;
        } else {
            reported?;
        }
    }
    Ok(())
}
