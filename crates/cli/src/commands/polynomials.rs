//! `mul` and `expand`.

use crate::input::{Item, Operand, Product, Ring};
use crate::output::Output;
use crate::printer::{Printer, Renaming, print_each};
use crate::streamed::{Job, Memory, bits::Factors};
use anyhow::{Result, bail};
use clap::Args;
use multanf::{Context, Polynomial};

#[derive(Args)]
pub struct MulArgs {
    #[command(flatten)]
    product: Product,
    #[command(flatten)]
    renaming: Renaming,
    #[command(flatten)]
    memory: Memory,
}

#[derive(Args)]
pub struct ExpandArgs {
    #[command(flatten)]
    operand: Operand,
    #[command(flatten)]
    renaming: Renaming,
}

pub fn expand(args: &ExpandArgs, context: &Context, out: &mut Output) -> Result<()> {
    let ring = args.operand.open(context)?;
    print_each(&ring, &args.renaming, context, out, Ok)
}

pub fn mul(args: &MulArgs, context: &Context, out: &mut Output) -> Result<()> {
    let ring = args.product.open(context)?;
    let written_vars = if out.format(&["bits"])?.is_some() { ring.vars } else { 0 };
    // Two factors, and a copy of one that is in another ring.
    let copies = usize::from(ring.stored_vars() > 0) + 1 + usize::from(ring.resizes_a_file());
    let Some(buffer) = args.memory.buffer(copies, ring.stored_vars().max(written_vars)) else {
        return mul_in_memory(&ring, args, context, out);
    };
    let factors = match Factors::read(&ring, args.product.max_degree, context)? {
        Err(_) if !args.memory.is_given() => return mul_in_memory(&ring, args, context, out),
        factors => factors?,
    };
    let mut job = Job::new(buffer, ring.vars, factors.count(), context, out)?;
    job.multiply(factors, args.product.max_degree)?;
    job.finish(out)?
        .map_or(Ok(()), |p| Printer::of_ring(out, &ring, &args.renaming, context)?.print(p, None))
}

fn mul_in_memory(ring: &Ring, args: &MulArgs, context: &Context, out: &mut Output) -> Result<()> {
    let (mut dense, mut factors, mut many) = (Vec::new(), Vec::new(), None);
    for operand in 0..args.product.operands.len() {
        let mut items = ring.polynomials(operand, context)?;
        let start = items.by_ref().take(2).collect::<Result<Vec<_>>>()?;
        match (<[Item; 1]>::try_from(start), &many) {
            // Dense factors are multiplied as they are read, so that two at most are in memory.
            (Ok([item]), _) if ring.is_bits(operand) => {
                dense.push(item.polynomial);
                dense = vec![Polynomial::product(dense, args.product.max_degree, context)?];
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
    let fixed = Polynomial::product(factors, args.product.max_degree, context)?;
    let mut printer = Printer::of_ring(out, ring, &args.renaming, context)?;
    let Some((_, items)) = many else { return printer.print(fixed, None) };
    let times_fixed = fixed.multiplier(args.product.max_degree, context)?;
    for item in items {
        let item = item?;
        printer.print(times_fixed(item.polynomial)?, item.label)?;
    }
    Ok(())
}
