//! Writes polynomials in the output's format.

use crate::input::{Item, Ring};
use crate::output::{Field, Output, value};
use anyhow::{Result, bail, ensure};
use clap::{Args, ValueEnum};
use multanf::internal::{collect, listed};
use multanf::solve::Clauses;
use multanf::text::Variables;
use multanf::{Context, Polynomial, SparseAnf};
use std::io::Write;
use std::sync::Arc;

#[derive(Clone, Copy, ValueEnum)]
pub enum Target {
    /// Names become identifiers: s[1,2] is s_1_2
    Sage,
    /// Variables become x0, x1, ..., and comments give their names
    Bosphorus,
    /// Clauses for a SAT solver, which say that each polynomial is 0
    Dimacs,
    /// Clauses, with sums as CryptoMiniSat's x lines
    XorDimacs,
}

#[derive(Args)]
pub struct Renaming {
    /// Write in the notation of another tool
    #[arg(long, value_name = "TOOL")]
    to: Option<Target>,
}

/// Prints what `change` makes of each polynomial of the first operand.
pub fn print_each(
    ring: &Ring,
    renaming: &Renaming,
    context: &Context,
    out: &mut Output,
    change: impl Fn(Polynomial) -> multanf::Result<Polynomial>,
) -> Result<()> {
    let items = ring.polynomials(0, context)?;
    if let Some(to @ (Target::Dimacs | Target::XorDimacs)) = renaming.to {
        ensure!(!out.json, "clauses have no JSON form");
        out.format(&[])?;
        out.has_named_form = matches!(out.extension(), "cnf" | "dimacs");
        let declared = multanf::Ring::new(&ring.variables, ring.vars)?;
        // With no equation, nothing else would carry the ring.
        let zero = Ok(declared.polynomial(SparseAnf::zero())?);
        let all = items.map(|item| Ok(change(declared.polynomial(item?.polynomial)?)?));
        let all = collect::<_, anyhow::Error>(all.chain([zero]))?;
        return Ok(write!(
            out,
            "{}",
            Clauses::new(&listed(&all)?, matches!(to, Target::XorDimacs), context)?
        )?);
    }
    let mut printer = Printer::of_ring(out, ring, renaming, context)?;
    for item in items {
        let Item { polynomial, label } = item?;
        printer.print(change(polynomial)?, label)?;
    }
    Ok(())
}

/// A polynomial in JSON.
pub fn fields_of(p: &Polynomial) -> [(&'static str, Field<'_>); 3] {
    [("polynomial", Field::Text(p)), ("terms", value(p.terms())), ("degree", value(p.degree()))]
}

/// Refuses to print a dense or bounded polynomial that is over the limit as a list of terms.
fn check_printable(terms: u64, context: &Context) -> Result<()> {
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
    /// The names to print in place of the polynomials' own.
    variables: Arc<Variables>,
    vars: u32,
    bits: bool,
    count: usize,
}

impl<'a> Printer<'a> {
    /// `to` has the tool to rename the variables for, and those that the polynomials may use.
    pub fn new(
        out: &'a mut Output,
        variables: &Arc<Variables>,
        vars: u32,
        to: Option<(Target, Vec<u32>)>,
        context: &'a Context,
    ) -> Result<Self> {
        let bits = out.format(&["bits"])?.is_some();
        let is_text = !bits && !out.json;
        let identifier = |name: &str| name.replace(['(', '[', ','], "_").replace([')', ']'], "");
        let variables = match (to, variables.count()) {
            (None, _) => variables.clone(),
            (Some((Target::Dimacs | Target::XorDimacs, _)), _) => {
                bail!("only a system has clauses; pass the result to expand")
            }
            (Some((Target::Sage, _)), Some(count)) => {
                Variables::new((0..count).map(|i| identifier(&variables.name(i))))?.into()
            }
            (Some((Target::Sage, _)), None) => {
                Variables::infer([&*identifier(&variables.name(0)).replace("x_0", "x0")]).into()
            }
            (Some((Target::Bosphorus, used)), _) => {
                // `x(3)` is Bosphorus's own spelling of x3.
                let renamed =
                    used.iter().filter(|&&i| variables.index(&format!("x{i}")) != Some(i));
                for &i in renamed.filter(|_| is_text) {
                    writeln!(out, "c x{i} is {}", variables.name(i))?;
                }
                Arc::default()
            }
        };
        Ok(Self { out, context, variables, vars, bits, count: 0 })
    }

    pub fn of_ring(
        out: &'a mut Output,
        ring: &Ring,
        renaming: &Renaming,
        context: &'a Context,
    ) -> Result<Self> {
        Self::new(out, &ring.variables, ring.vars, renaming.to.map(|to| (to, ring.used())), context)
    }

    /// Prints a polynomial of a Gröbner basis. In JSON it has its leading term too.
    pub fn print_with_lead(&mut self, p: Polynomial, lead: Polynomial) -> Result<()> {
        if !self.out.json {
            return self.print(p, None);
        }
        let [p, lead] =
            [Polynomial::new(p, &self.variables)?, Polynomial::new(lead, &self.variables)?];
        Ok(self.out.record(fields_of(&p).into_iter().chain([("lead", Field::Text(&lead))]))?)
    }

    pub fn print(&mut self, p: Polynomial, label: Option<String>) -> Result<()> {
        self.count += 1;
        if self.bits {
            ensure!(self.count == 1, "a .bits file holds one polynomial, and there are more");
            return Ok(self.out.write_all(p.into_dense(self.vars)?.as_bytes())?);
        }
        check_printable(p.terms(), self.context)?;
        let p = Polynomial::new(p, &self.variables)?;
        if self.out.json {
            return Ok(self.out.record(
                label.map(|label| ("label", value(label))).into_iter().chain(fields_of(&p)),
            )?);
        }
        Ok(writeln!(self.out, "{p}")?)
    }
}
