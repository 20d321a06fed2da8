//! `mul` and `expand`.

use crate::input::{Item, Operand, Product, Ring};
use crate::output::Output;
use crate::printer::{Printer, Renaming, print_each};
use crate::streamed::{Job, Memory, bits::Factors};
use anyhow::{Result, bail, ensure};
use clap::Args;
use multanf::internal::names_of;
use multanf::text::Variables;
use multanf::{Context, Polynomial, SparseAnf};

#[derive(Args)]
struct Degrees {
    /// Keep only the terms of at least this degree
    #[arg(long, value_name = "D")]
    min_degree: Option<u32>,
    /// Count only these variables in --min-degree and --max-degree, such as `a,b` or `v0-v79`
    #[arg(long, value_name = "LIST")]
    among: Option<Variables>,
}

impl Degrees {
    fn are_given(&self) -> bool {
        self.min_degree.is_some() || self.among.is_some()
    }

    /// Those terms of `p * q` that can still be kept, if further factors may add `to_come` to their degrees.
    fn product(
        &self,
        [p, q]: [&Polynomial; 2],
        max_degree: Option<u32>,
        to_come: u32,
        context: &Context,
    ) -> multanf::Result<Polynomial> {
        let degrees =
            self.min_degree.unwrap_or(0).saturating_sub(to_come)..=max_degree.unwrap_or(u32::MAX);
        p.mul_within(q, degrees, self.among.as_ref().map(names_of).as_deref(), context)
    }

    /// The same for any number of factors.
    fn product_of_all(
        &self,
        factors: &[Polynomial],
        max_degree: Option<u32>,
        mut to_come: u32,
        context: &Context,
    ) -> multanf::Result<Polynomial> {
        let mut later = Vec::new();
        for factor in factors.iter().rev() {
            later.push(to_come);
            let degree = match &self.among {
                Some(among) => factor.degree_among(&names_of(among), context)?,
                None => factor.degree(),
            };
            to_come = to_come.saturating_add(degree.unwrap_or(0));
        }
        factors.iter().zip(later.into_iter().rev()).try_fold(one(), |product, (factor, to_come)| {
            self.product([&product, factor], max_degree, to_come, context)
        })
    }
}

fn one() -> Polynomial {
    SparseAnf::one().into()
}

#[derive(Args)]
pub struct MulArgs {
    #[command(flatten)]
    product: Product,
    #[command(flatten)]
    degrees: Degrees,
    #[command(flatten)]
    renaming: Renaming,
    #[command(flatten)]
    memory: Memory,
}

#[derive(Args)]
pub struct ExpandArgs {
    #[command(flatten)]
    operand: Operand,
    /// Keep only the terms of up to this degree
    #[arg(long, value_name = "D")]
    max_degree: Option<u32>,
    #[command(flatten)]
    degrees: Degrees,
    #[command(flatten)]
    renaming: Renaming,
}

pub fn expand(args: &ExpandArgs, context: &Context, out: &mut Output) -> Result<()> {
    let ring = args.operand.open(context)?;
    let is_whole = args.max_degree.is_none() && !args.degrees.are_given();
    print_each(&ring, &args.renaming, context, out, |p| {
        if is_whole {
            Ok(p)
        } else {
            args.degrees.product([&p, &one()], args.max_degree, 0, context)
        }
    })
}

pub fn mul(args: &MulArgs, context: &Context, out: &mut Output) -> Result<()> {
    let ring = args.product.open(context)?;
    if args.degrees.are_given() {
        ensure!(
            !args.memory.is_given(),
            "--min-degree and --among work in memory, and do not go with --memory"
        );
        return mul_in_memory(&ring, args, context, out);
    }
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
            (Ok([item]), _) if ring.is_bits(operand) && !args.degrees.are_given() => {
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
    let (max_degree, degrees) = (args.product.max_degree, &args.degrees);
    let fixed = match degrees.are_given() {
        true => degrees.product_of_all(
            &factors,
            max_degree,
            if many.is_some() { u32::MAX } else { 0 },
            context,
        )?,
        false => Polynomial::product(factors, max_degree, context)?,
    };
    let mut printer = Printer::of_ring(out, ring, &args.renaming, context)?;
    let Some((_, items)) = many else { return printer.print(fixed, None) };
    let times_fixed = fixed.multiplier(max_degree, context)?;
    for item in items {
        let item = item?;
        let product = match degrees.are_given() {
            true => degrees.product([&item.polynomial, &fixed], max_degree, 0, context),
            false => times_fixed(item.polynomial),
        };
        printer.print(product?, item.label)?;
    }
    Ok(())
}
