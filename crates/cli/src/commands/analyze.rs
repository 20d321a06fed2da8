//! `analyze`.

use crate::commands::tables::{self, TableBase};
use crate::input::{Notation, Ring};
use crate::output::{Field, Output, progress_bar, value};
use anyhow::Result;
use clap::Args;
use multanf::analysis::{self, Immunity};
use multanf::solve::System;
use multanf::text::Variables;
use multanf::{Anf, Context, Polynomial, TruthTable};
use std::ffi::OsString;
use std::fmt::Display;
use std::io::Write;

// The most variables in use at which each property takes a few seconds at worst.
const WEIGHT_VARS: u32 = 40;
const NONLINEARITY_VARS: u32 = 28;
const IMMUNITY_VARS: u32 = 16;
/// The most variables that the Walsh transform takes.
const TABLE_VARS: u32 = 30;

#[derive(Args)]
#[command(group = clap::ArgGroup::new("function").required(true))]
pub struct AnalyzeArgs {
    /// An expression, a text file or a .bits file
    #[arg(value_name = "POLY", group = "function")]
    operand: Option<OsString>,
    /// Analyse a truth table instead
    #[arg(long, group = "function")]
    table: Option<OsString>,
    /// The base of a table of only 0 and 1
    #[arg(long, conflicts_with = "operand")]
    base: Option<TableBase>,
    #[command(flatten)]
    notation: Notation,
    /// Also compute what would be skipped as too slow at this size
    #[arg(long)]
    force: bool,
    /// Also list a basis of the annihilators of f up to this degree
    #[arg(long, value_name = "DEGREE")]
    annihilators: Option<u32>,
}

/// A property, or why it was skipped.
type Property<T> = Result<T, String>;

struct Report {
    weight: Property<u64>,
    nonlinearity: Property<u64>,
    immunity: Property<Immunity>,
    /// The witness, in the ring's own variables.
    annihilator: Option<Anf>,
}

/// Works on the variables in use alone: each idle one doubles the counts and leaves the immunity.
fn report(p: &Anf, vars: u32, force: bool, context: &Context) -> Result<Report> {
    let mut used = p.variables();
    if matches!(p, Anf::Dense(_)) && p.terms() > context.limits().max_terms as u64 {
        used = (0..vars).collect();
    }
    let (count, in_place) = (used.len() as u32, used.iter().copied().eq(0..used.len() as u32));
    let allowed = |most: u32| {
        if force || count <= most {
            Ok(())
        } else {
            Err(format!("slow in {count} variables; --force computes it"))
        }
    };
    let table = match allowed(NONLINEARITY_VARS) {
        // Above this a table serves only the weight, which is streamed, or the immunity, which is out of reach.
        Ok(()) if count > TABLE_VARS => None,
        Ok(()) if in_place => Some(p.try_clone()?.into_dense(count)?.into_table(context)?),
        Ok(()) => Some(
            p.to_sparse(context)?
                .rename(|v| used.partition_point(|&other| other < v) as u32)?
                .to_dense(count)?
                .into_table(context)?,
        ),
        Err(_) => None,
    };
    let within = |most: u32| {
        allowed(most).and_then(|()| {
            table.as_ref().ok_or_else(|| format!("impossible above {TABLE_VARS} variables"))
        })
    };
    let too_large = || "over 2^64; --vars can list only the variables in use".to_string();
    let scaled = |counted: u64| match vars - count {
        _ if counted == 0 => Ok(0),
        idle if idle <= counted.leading_zeros() => Ok(counted << idle),
        _ => Err(too_large()),
    };
    let nonlinearity =
        match within(NONLINEARITY_VARS).map(|table| analysis::nonlinearity_with(table, context)) {
            Ok(found) => scaled(found?),
            Err(why) => Err(why),
        };
    let immunity = match within(IMMUNITY_VARS).map(|table| immunity(table, context)) {
        Ok(found) => Ok(found?),
        Err(why) => Err(why),
    };
    let restore = |found: &Immunity| {
        found.annihilator.to_sparse(context)?.rename(|v| used[v as usize]).map(Anf::from)
    };
    let annihilator = immunity.as_ref().ok().map(restore).transpose()?;
    let weight = match (allowed(WEIGHT_VARS), &table) {
        (Err(why), _) => Err(why),
        (Ok(()), Some(table)) => scaled(table.weight()),
        (Ok(()), None) if count > 64 => Err("impossible above 64 variables".into()),
        (Ok(()), None) => {
            let complement =
                multanf::Ring::indexed(vars).polynomial(!Polynomial::from(p.try_clone()?))?;
            let ones = super::solve::count(&System::new(&[&complement], context)?, context)?;
            ones.to_u128().and_then(|ones| ones.try_into().ok()).ok_or_else(too_large)
        }
    };
    Ok(Report { weight, nonlinearity, immunity, annihilator })
}

fn immunity(table: &TruthTable, context: &Context) -> multanf::Result<Immunity> {
    /// Smaller functions are done in a blink.
    const SHOWN_FROM: u32 = 15;
    let bar = if table.vars() >= SHOWN_FROM {
        progress_bar(1000)
    } else {
        indicatif::ProgressBar::hidden()
    };
    analysis::algebraic_immunity_with_progress(table, context, |progress| {
        if !bar.is_hidden() {
            bar.set_message(format!(
                "annihilators of {} of degree {}",
                side(progress.of_complement),
                progress.degree
            ));
            bar.set_position((1000.0 * progress.done) as u64);
        }
    })
}

fn side(of_complement: bool) -> &'static str {
    if of_complement { "f + 1" } else { "f" }
}

fn analyze(
    p: &Anf,
    variables: &Variables,
    vars: u32,
    args: &AnalyzeArgs,
    context: &Context,
    out: &mut Output,
) -> Result<()> {
    let Report { weight, nonlinearity, immunity, annihilator } =
        report(p, vars, args.force, context)?;
    let basis = |degree| {
        analysis::annihilators(
            &p.try_clone()?.into_dense(vars)?.into_table(context)?,
            degree,
            context,
        )
    };
    let basis = args.annihilators.map(basis).transpose()?;
    let (side, witness) = (
        immunity.as_ref().ok().map(|found| side(found.of_complement)),
        annihilator.as_ref().map(|g| variables.display(g)),
    );
    let numbers: [(&str, Property<Option<u64>>); 6] = [
        ("vars", Ok(Some(vars.into()))),
        ("weight", weight.map(Some)),
        ("terms", Ok(Some(p.terms()))),
        ("degree", Ok(p.degree().map(u64::from))),
        ("nonlinearity", nonlinearity.map(Some)),
        ("algebraic_immunity", immunity.map(|found| Some(found.degree.into()))),
    ];
    if out.json {
        let mut fields = Vec::from_iter(
            numbers.iter().map(|(key, number)| (*key, value(number.clone().unwrap_or(None)))),
        );
        fields.extend([
            ("annihilator", witness.as_ref().map_or(value(()), |witness| Field::Text(witness))),
            ("annihilates", value(side)),
        ]);
        fields.extend(basis.as_ref().map(|basis| {
            (
                "annihilators",
                Field::Texts(
                    basis
                        .iter()
                        .map(|g| Box::new(variables.display(g)) as Box<dyn Display>)
                        .collect(),
                ),
            )
        }));
        let skipped = numbers
            .iter()
            .filter_map(|(key, number)| Some((key.to_string(), number.clone().err()?.into())));
        fields.push(("skipped", value(serde_json::Map::from_iter(skipped))));
        return Ok(out.record(fields)?);
    }
    for (key, number) in numbers {
        let shown = number.map_or_else(
            |why| format!("skipped: {why}"),
            |number| number.map_or("none".into(), |number| number.to_string()),
        );
        writeln!(out, "{:20}{shown}", key.replace('_', " "))?;
    }
    if let Some((witness, side)) = witness.zip(side) {
        writeln!(out, "{:20}{witness}\n{:20}{side}", "annihilator", "annihilates")?;
    }
    if let Some((basis, degree)) = basis.zip(args.annihilators) {
        writeln!(out, "{:20}{} of f up to degree {degree}", "annihilators", basis.len())?;
        basis.iter().try_for_each(|g| writeln!(out, "  {}", variables.display(g)))?;
    }
    Ok(())
}

pub fn run(args: &AnalyzeArgs, context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    let mut count = 0;
    let mut next = |p: Anf, variables: &Variables, vars: u32| {
        if count > 0 && !out.json {
            writeln!(out)?;
        }
        count += 1;
        analyze(&p, variables, vars, args, context, out)
    };
    if let Some(operand) = &args.table {
        let read = tables::read(operand, args.base)?;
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
    let is_hex_name = word.len() == 2
        && word.bytes().all(|digit| digit.is_ascii_hexdigit())
        && ring.variables.index(&word).is_some();
    if is_hex_name && args.notation.is_open() {
        crate::messages::note(
            ring.name(0),
            "this is read as a variable; --table reads it as a truth table",
        );
    }
    ring.polynomials(0, context)?
        .try_for_each(|item| next(item?.polynomial.into_anf(context)?, &ring.variables, ring.vars))
}
