//! `analyze`.

mod report;

use crate::commands::properties::Properties;
use crate::commands::tables::{self, DontCare, TableBase};
use crate::input::{Notation, Ring};
use crate::output::{Field, Output, texts, value};
use anyhow::Result;
use clap::{Args, ValueEnum};
use multanf::analysis::{self, Autocorrelation};
use multanf::internal::MAX_WALSH_VARS;
use multanf::text::Variables;
use multanf::{Context, Polynomial, TruthTable};
use report::{Report, report, side};
use std::ffi::OsString;
use std::io::Write;

#[derive(Clone, Copy, ValueEnum)]
enum Shown {
    /// The Walsh spectrum
    Walsh,
    /// The autocorrelation
    Autocorrelation,
    /// A basis of the linear structures, each with the first variable first
    Structures,
}

#[derive(Args)]
#[command(group = clap::ArgGroup::new("function").required(true))]
pub struct AnalyzeArgs {
    /// An expression, a text file or a .bits file
    #[arg(value_name = "POLY", group = "function")]
    operand: Option<OsString>,
    /// Analyse a truth table instead
    #[arg(long, group = "function")]
    table: Option<OsString>,
    /// Whether a table that has only the digits 0 and 1 is hex or binary
    #[arg(long, conflicts_with = "operand")]
    base: Option<TableBase>,
    #[command(flatten)]
    dont_care: DontCare,
    #[command(flatten)]
    notation: Notation,
    /// Also compute what would be skipped as too slow at this size
    #[arg(long)]
    force: bool,
    /// Also list a basis of the annihilators of f up to this degree
    #[arg(long, value_name = "DEGREE")]
    annihilators: Option<u32>,
    /// Also find correlation immunity, resiliency, the absolute indicator and the linear space's dimension
    #[arg(long)]
    all: bool,
    /// Also list a spectrum or the linear structures
    #[arg(long, value_name = "WHAT")]
    show: Option<Shown>,
}

/// What `--show` adds.
enum Listing {
    Values(&'static str, Vec<i32>),
    Structures(Vec<String>),
}

impl Listing {
    fn new(shown: Shown, table: &TruthTable, context: &Context) -> multanf::Result<Self> {
        let digits =
            |a: u64| (0..table.vars()).map(|i| if a >> i & 1 == 1 { '1' } else { '0' }).collect();
        let shifts = || Autocorrelation::new(table, context);
        Ok(match shown {
            Shown::Walsh => {
                Self::Values("walsh spectrum", analysis::walsh_spectrum_with(table, context)?)
            }
            Shown::Autocorrelation => Self::Values("autocorrelation", shifts()?.into_values()),
            Shown::Structures => {
                Self::Structures(shifts()?.linear_structures().into_iter().map(digits).collect())
            }
        })
    }
}

fn analyze(
    p: Polynomial,
    variables: &Variables,
    vars: u32,
    args: &AnalyzeArgs,
    context: &Context,
    out: &mut Output,
) -> Result<()> {
    let p = multanf::Ring::indexed(vars).polynomial(p)?;
    let table = || p.try_clone()?.into_dense(vars)?.into_table(context);
    let listing = args.show.map(|shown| {
        anyhow::ensure!(
            vars <= MAX_WALSH_VARS,
            "--show takes at most {MAX_WALSH_VARS} variables, not {vars}"
        );
        Ok(Listing::new(shown, &table()?, context)?)
    });
    let listing = listing.transpose()?;
    let Report { weight, nonlinearity, immunity, annihilator, correlations } =
        report(&p, args, context)?;
    let basis = args
        .annihilators
        .map(|degree| analysis::annihilators(&table()?, degree, context))
        .transpose()?;
    let side = immunity.as_ref().ok().map(|found| side(found.of_complement));
    let witness = annihilator.as_ref().map(|g| variables.display(g));
    let mut numbers = Properties::default();
    numbers.add("vars", Ok(vars));
    numbers.add("weight", weight);
    numbers.add("terms", Ok(p.terms()));
    numbers.add("degree", Ok(p.degree()));
    numbers.add("nonlinearity", nonlinearity);
    numbers.add("algebraic_immunity", immunity.map(|found| found.degree));
    if let Some(found) = correlations {
        numbers.add("correlation_immunity", found.clone().map(|found| found.immunity));
        numbers.add("resiliency", found.clone().map(|found| found.resiliency));
        numbers.add("absolute_indicator", found.clone().and_then(|found| found.absolute_indicator));
        numbers.add("linear_space_dimension", found.map(|found| found.linear_dimension));
    }
    if out.json {
        let mut fields = Vec::from_iter(numbers.fields());
        fields.extend([
            ("annihilator", witness.as_ref().map_or(value(()), |witness| Field::Text(witness))),
            ("annihilates", value(side)),
        ]);
        if let Some(basis) = &basis {
            fields.push(("annihilators", texts(basis.iter().map(|g| variables.display(g)))));
        }
        fields.extend(listing.as_ref().map(|listing| match listing {
            Listing::Values(_, values) => ("table", Field::Numbers(values)),
            Listing::Structures(basis) => ("linear_structures", value(basis.clone())),
        }));
        fields.push(numbers.skipped());
        return Ok(out.record(fields)?);
    }
    let width = if args.all { 24 } else { 20 };
    let label = |name: &str| format!("{name:width$}");
    numbers.print(label, out)?;
    if let Some((witness, side)) = witness.zip(side) {
        writeln!(out, "{}{witness}\n{}{side}", label("annihilator"), label("annihilates"))?;
    }
    if let Some((basis, degree)) = basis.zip(args.annihilators) {
        writeln!(out, "{}{} of f up to degree {degree}", label("annihilators"), basis.len())?;
        basis.iter().try_for_each(|g| writeln!(out, "  {}", variables.display(g)))?;
    }
    match listing {
        Some(Listing::Values(name, values)) => {
            write!(out, "{}", label(name))?;
            out.numbers(&values, " ")?;
            writeln!(out)?;
        }
        Some(Listing::Structures(basis)) => {
            let basis = if basis.is_empty() { "none".into() } else { basis.join(" ") };
            writeln!(out, "{}{basis}", label("linear structures"))?;
        }
        None => (),
    }
    Ok(())
}

pub fn run(args: &AnalyzeArgs, context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    let mut count = 0;
    let mut next = |p: Polynomial, variables: &Variables, vars: u32| {
        if count > 0 && !out.json {
            writeln!(out)?;
        }
        count += 1;
        analyze(p, variables, vars, args, context, out)
    };
    if let Some(operand) = &args.table {
        let read = tables::read(operand, args.base, &args.dont_care, context)?;
        for table in read.tables {
            let vars = table.vars();
            next(
                table.into_anf(context)?.into(),
                &*args.notation.names.for_table(vars, read.variables.as_ref())?,
                vars,
            )?;
        }
        return Ok(());
    }
    let ring = Ring::open(args.operand.as_slice(), &args.notation, context)?;
    // The reader tells of longer hex words. Two digits are a usual name anywhere but here.
    let word = args.operand.as_deref().unwrap_or_default().to_string_lossy();
    let is_hex = word.bytes().all(|digit| digit.is_ascii_hexdigit());
    let is_hex_name = word.len() == 2 && is_hex && ring.variables.index(&word).is_some();
    if is_hex_name && args.notation.is_open() {
        crate::messages::note(
            ring.name(0),
            "this is read as a variable; --table reads it as a truth table",
        );
    }
    ring.polynomials(0, context)?
        .try_for_each(|item| next(item?.polynomial, &ring.variables, ring.vars))?;
    if !is_hex {
        ring.note_unused_first();
    }
    Ok(())
}
