//! `substitute`, `derive` and `coefficients`.

use crate::input::{Item, Operand, Ring};
use crate::messages::note;
use crate::output::{Field, Output, value};
use crate::printer::{Renaming, fields_of, print_each};
use anyhow::{Context as _, Result, bail};
use clap::Args;
use multanf::Context;
use multanf::internal::names_of;
use multanf::text::Variables;
use std::io::Write;

#[derive(Args)]
pub struct SubstituteArgs {
    #[command(flatten)]
    operand: Operand,
    /// Replacements such as x3=1 or 'a=b*c + 1', which are all made at the same time. A value may also be a file of one polynomial
    #[arg(required = true, value_name = "NAME=VALUE")]
    values: Vec<String>,
    #[command(flatten)]
    renaming: Renaming,
}

#[derive(Args)]
pub struct DeriveArgs {
    #[command(flatten)]
    operand: Operand,
    /// The variables to derive by in turn: names, lists such as `a,b` or `v0-v7`, or a product such as `a*b`
    #[arg(required = true, value_name = "VARIABLE")]
    variables: Vec<String>,
    #[command(flatten)]
    renaming: Renaming,
}

#[derive(Args)]
pub struct CoefficientsArgs {
    #[command(flatten)]
    operand: Operand,
    /// The variables of the monomials, such as `a,b` or `v0-v79`
    #[arg(long, value_name = "LIST")]
    among: Variables,
}

/// Tells of each name that the first operand lacks.
fn note_unused(ring: &Ring, names: &[&str]) {
    for name in names.iter().filter(|name| !ring.may_use(0, name)) {
        note(ring.name(0), format_args!("it has no variable {name}"));
    }
}

pub fn substitute(args: &SubstituteArgs, context: &Context, out: &mut Output) -> Result<()> {
    let (mut names, mut operands) = (Vec::new(), vec![args.operand.name.clone()]);
    for given in &args.values {
        let Some((name, value)) =
            given.split_once('=').filter(|(_, value)| !value.trim().is_empty())
        else {
            bail!("`{given}` is not NAME=VALUE");
        };
        if value.contains('=') && !std::path::Path::new(value).exists() {
            bail!("`{given}` has a second `=`; give each NAME=VALUE as an argument of its own");
        }
        names.push(name.trim());
        operands.push(value.into());
    }
    let (names, ring) =
        (Variables::new(names)?, Ring::open(&operands, &args.operand.notation, context)?);
    let names = names_of(&names);
    let mut values = Vec::new();
    for operand in 1..operands.len() {
        let start = ring.polynomials(operand, context)?.take(2).collect::<Result<Vec<_>>>()?;
        let Ok([item]) = <[Item; 1]>::try_from(start) else {
            bail!("{}: a value must be one polynomial", ring.name(operand));
        };
        values.push(item.polynomial);
    }
    let values = Vec::from_iter(names.iter().copied().zip(&values));
    note_unused(&ring, &names);
    print_each(&ring, &args.renaming, context, out, |p| p.substitute(&values, context))
}

pub fn derive(args: &DeriveArgs, context: &Context, out: &mut Output) -> Result<()> {
    let mut lists = Vec::new();
    for given in &args.variables {
        if given.trim().bytes().all(|byte| byte.is_ascii_digit()) {
            bail!("`{given}` is not a variable's name");
        }
        lists.push(
            given.replace('*', ",").parse::<Variables>().with_context(|| format!("`{given}`"))?,
        );
    }
    // Refusing a repeat spares a result of 0 that nobody asks for on purpose.
    let all = Variables::new(lists.iter().flat_map(names_of))?;
    let names = names_of(&all);
    let ring = args.operand.open(context)?;
    note_unused(&ring, &names);
    print_each(&ring, &args.renaming, context, out, |p| p.derivative(&names, context))
}

pub fn coefficients(args: &CoefficientsArgs, context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    let (ring, among) = (args.operand.open(context)?, names_of(&args.among));
    for (index, item) in ring.polynomials(0, context)?.enumerate() {
        if index > 0 && !out.json {
            writeln!(out)?;
        }
        for (monomial, p) in item?.polynomial.coefficients(&among, context)? {
            if !out.json {
                writeln!(out, "{monomial}: {p}")?;
                continue;
            }
            let place = [("index", value(index)), ("monomial", Field::Text(&monomial))];
            out.record(place.into_iter().chain(fields_of(&p)))?;
        }
    }
    Ok(())
}
