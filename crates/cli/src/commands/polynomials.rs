//! `mul` and `expand`, and the writing of polynomials.

use crate::input::{Notation, Ring};
use crate::output::{Field, Output, value};
use anyhow::{Result, bail, ensure};
use clap::{Args, ValueEnum};
use multanf::text::Variables;
use multanf::{Anf, Context, Method, SparseAnf};
use std::ffi::OsString;
use std::io::Write;

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    /// Names become identifiers: s[1,2] is s_1_2
    Sage,
    /// Variables become x0, x1, ..., and comments give their names
    Bosphorus,
}

#[derive(Args)]
pub struct MulArgs {
    /// Expressions, text files or .bits files. One file may hold many polynomials, and gives a line for each
    #[arg(required = true, num_args = 2.., value_name = "POLY")]
    operands: Vec<OsString>,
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

/// Refuses to print a dense polynomial that is over the limit as a list of terms.
pub fn check_printable(terms: u64, context: &Context) -> Result<()> {
    let most = context.limits().max_terms;
    ensure!(
        terms <= most as u64,
        "{terms} terms are over the limit of {most} for text; --max-terms raises it, and a .bits file has none"
    );
    Ok(())
}

/// Writes polynomials of one ring, in the output's format.
pub struct Printer<'a> {
    out: &'a mut Output,
    context: &'a Context,
    variables: Variables,
    vars: u32,
    bits: bool,
    count: usize,
}

impl<'a> Printer<'a> {
    pub fn new(
        out: &'a mut Output,
        variables: &Variables,
        vars: u32,
        to: Option<Target>,
        context: &'a Context,
    ) -> Result<Self> {
        let bits = out.format(&["bits"])?.is_some();
        let identifier = |name: &str| name.replace(['(', '[', ','], "_").replace([')', ']'], "");
        let variables = match (to, variables.names()) {
            (None, _) => variables.clone(),
            (Some(Target::Sage), Some(names)) => {
                Variables::new(names.iter().map(|name| identifier(name)))?
            }
            (Some(Target::Sage), None) => {
                Variables::infer([&*identifier(&variables.name(0)).replace("x_0", "x0")])
            }
            (Some(Target::Bosphorus), names) => {
                for (i, name) in names
                    .unwrap_or_default()
                    .iter()
                    .enumerate()
                    .filter(|(i, name)| !bits && !out.json && **name != format!("x{i}"))
                    .collect::<Vec<_>>()
                {
                    writeln!(out, "c x{i} is {name}")?;
                }
                Variables::default()
            }
        };
        Ok(Self { out, context, variables, vars, bits, count: 0 })
    }

    pub fn print(&mut self, p: Anf, label: Option<String>) -> Result<()> {
        self.count += 1;
        if self.bits {
            ensure!(self.count == 1, "a .bits file holds one polynomial, and there are more");
            return Ok(self.out.write_all(p.into_dense(self.vars)?.as_bytes())?);
        }
        check_printable(p.terms(), self.context)?;
        let text = self.variables.display(&p);
        if self.out.json {
            let fields = [
                ("polynomial", Field::Text(&text)),
                ("terms", value(p.terms())),
                ("degree", value(p.degree())),
            ];
            return Ok(self
                .out
                .record(label.map(|label| ("label", value(label))).into_iter().chain(fields))?);
        }
        Ok(writeln!(self.out, "{text}")?)
    }
}

pub fn expand(args: &ExpandArgs, context: &Context, out: &mut Output) -> Result<()> {
    let ring = Ring::open(std::slice::from_ref(&args.operand), &args.notation, context)?;
    let (items, mut printer) = (
        ring.polynomials(0, context)?,
        Printer::new(out, &ring.variables, ring.vars, args.to, context)?,
    );
    items.into_iter().try_for_each(|item| item.and_then(|(p, label)| printer.print(p, label)))
}

pub fn mul(args: &MulArgs, context: &Context, out: &mut Output) -> Result<()> {
    let ring = Ring::open(&args.operands, &args.notation, context)?;
    // Dense factors are multiplied as they are read, so that two at most are in memory.
    let (mut dense, mut sparse, mut many) = (None::<Anf>, Vec::new(), None);
    let times = |product: Option<Anf>, factor: Anf| {
        product.into_iter().try_fold(factor, |factor, product| product.into_mul(factor, context))
    };
    for operand in 0..args.operands.len() {
        let mut items = ring.polynomials(operand, context)?;
        let start = items.by_ref().take(2).collect::<Result<Vec<_>>>()?;
        match (<[_; 1]>::try_from(start), &many) {
            (Ok([(Anf::Sparse(p), _)]), _) => sparse.push(p),
            (Ok([(p, _)]), _) => dense = Some(times(dense, p)?),
            (Err(start), None) => many = Some((operand, start.into_iter().map(Ok).chain(items))),
            (Err(_), Some((first, _))) => bail!(
                "{} and {} both hold many polynomials; only one operand may",
                ring.name(*first),
                ring.name(operand)
            ),
        }
    }
    // Many small factors go together, which lets a hopeless product be refused at once.
    if sparse.len() > 2 && ring.vars > 34 {
        sparse = vec![SparseAnf::product(&sparse, context)?];
    }
    let fixed =
        sparse.into_iter().try_fold(dense, |product, p| times(product, p.into()).map(Some))?;
    let fixed = fixed.unwrap_or_else(|| SparseAnf::one().into());
    let mut printer = Printer::new(out, &ring.variables, ring.vars, args.to, context)?;
    let Some((_, items)) = many else { return printer.print(fixed, None) };
    let table = match &fixed {
        Anf::Dense(p) if context.method() != Method::Sparse => Some(p.to_table(context)?),
        _ => None,
    };
    for item in items {
        let (p, label) = item?;
        let product = match table.as_ref().filter(|table| p.vars() <= table.vars()) {
            Some(table) => p
                .into_dense(table.vars())
                .and_then(|mut p| p.mul_table(table, context).map(|()| p.into()))?,
            None => p.try_mul(&fixed, context)?,
        };
        printer.print(product, label)?;
    }
    Ok(())
}
