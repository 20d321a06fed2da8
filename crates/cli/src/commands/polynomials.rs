//! `mul` and `expand`.

use crate::input::{Item, Notation, Ring};
use crate::output::Output;
use crate::printer::{Printer, Target};
use anyhow::{Result, bail};
use clap::Args;
use multanf::{Context, Polynomial};
use std::ffi::OsString;

#[derive(Args)]
pub struct MulArgs {
    /// Expressions, text files or .bits files. One file may hold many polynomials, and gives a line for each
    #[arg(required = true, num_args = 2.., value_name = "POLY")]
    operands: Vec<OsString>,
    /// Keep only the product's terms of up to this degree
    #[arg(long, value_name = "D")]
    max_degree: Option<u32>,
    #[command(flatten)]
    notation: Notation,
    /// Rename the variables for another tool
    #[arg(long, value_name = "TOOL")]
    to: Option<Target>,
}

#[derive(Args)]
pub struct ExpandArgs {
    /// An expression, a text file or a .bits file
    #[arg(value_name = "POLY")]
    operand: OsString,
    #[command(flatten)]
    notation: Notation,
    /// Rename the variables for another tool
    #[arg(long, value_name = "TOOL")]
    to: Option<Target>,
}

pub fn expand(args: &ExpandArgs, context: &Context, out: &mut Output) -> Result<()> {
    let ring = Ring::open(std::slice::from_ref(&args.operand), &args.notation, context)?;
    let (items, mut printer) = (
        ring.polynomials(0, context)?,
        Printer::new(
            out,
            &ring.variables,
            ring.vars,
            args.to.map(|to| (to, ring.used())),
            context,
        )?,
    );
    items
        .into_iter()
        .try_for_each(|item| item.and_then(|item| printer.print(item.polynomial, item.label)))
}

pub fn mul(args: &MulArgs, context: &Context, out: &mut Output) -> Result<()> {
    let ring = Ring::open(&args.operands, &args.notation, context)?;
    let (mut dense, mut factors, mut many) = (Vec::new(), Vec::new(), None);
    for operand in 0..args.operands.len() {
        let mut items = ring.polynomials(operand, context)?;
        let start = items.by_ref().take(2).collect::<Result<Vec<_>>>()?;
        match (<[Item; 1]>::try_from(start), &many) {
            // Dense factors are multiplied as they are read, so that two at most are in memory.
            (Ok([item]), _) if ring.is_bits(operand) => {
                dense.push(item.polynomial);
                dense = vec![Polynomial::product(dense, args.max_degree, context)?];
            }
            (Ok([item]), _) => factors.push(item.polynomial),
            (Err(start), None) => many = Some((operand, start.into_iter().map(Ok).chain(items))),
            (Err(_), Some((first, _))) => bail!(
                "{} and {} both hold many polynomials; only one operand may",
                ring.name(*first),
                ring.name(operand)
            ),
        }
    }
    factors.append(&mut dense);
    let fixed = Polynomial::product(factors, args.max_degree, context)?;
    let mut printer = Printer::new(
        out,
        &ring.variables,
        ring.vars,
        args.to.map(|to| (to, ring.used())),
        context,
    )?;
    let Some((_, items)) = many else { return printer.print(fixed, None) };
    let times_fixed = fixed.multiplier(args.max_degree, context)?;
    for item in items {
        let item = item?;
        printer.print(times_fixed(item.polynomial)?, item.label)?;
    }
    Ok(())
}
