//! `groebner` and `reduce`.

use crate::input::{Item, Notation, Ring};
use crate::messages::note;
use crate::output::{Output, status_line};
use crate::printer::{Printer, Renaming};
use crate::values::{one_of, size};
use anyhow::{Context as _, Result};
use clap::Args;
use multanf::groebner::{Algorithm, GroebnerBasis, Options, Progress, TermOrder};
use multanf::internal::{collect, listed, names_of, push};
use multanf::text::Variables;
use multanf::{Context, Polynomial, SparseAnf};
use std::ffi::OsString;

/// `reduce` takes polynomials in batches of about this many terms, so that its memory does not grow with their number.
const TERMS_IN_A_BATCH: u64 = 1 << 22;

#[derive(Args)]
struct Method {
    /// The term order, as in Sage: degrevlex, deglex, degneglex, lex, or blocks such as `degrevlex(8),lex`
    #[arg(long, value_name = "ORDER", default_value = "degrevlex")]
    order: TermOrder,
    /// Leave out the critical pairs above degree D. The result may then be no Gröbner basis
    #[arg(long, value_name = "D")]
    max_degree: Option<u32>,
    /// The method. `zeros` finds all the zeros first, which suits a system that has few
    #[arg(long, default_value = "auto", value_parser = one_of::<Algorithm>(Algorithm::NAMES.iter().copied()))]
    algorithm: Algorithm,
    /// The memory that matrices may take, such as 16G [default: most of what is free]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory: Option<usize>,
}

#[derive(Args)]
pub struct GroebnerArgs {
    /// The polynomials that generate the ideal: an expression, a text file or a .bits file
    #[arg(value_name = "SYSTEM")]
    system: OsString,
    /// Print only the basis of the polynomials that are free of these variables, such as `a,b` or `x0-x7`
    #[arg(long, value_name = "LIST")]
    eliminate: Option<Variables>,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    renaming: Renaming,
}

#[derive(Args)]
pub struct ReduceArgs {
    /// The polynomials to reduce: an expression, a text file or a .bits file
    #[arg(value_name = "POLYNOMIALS")]
    polynomials: OsString,
    /// The polynomials that generate the ideal. They need not be a Gröbner basis
    #[arg(long, value_name = "SYSTEM")]
    modulo: OsString,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    renaming: Renaming,
}

impl Method {
    /// The basis of one operand, over all the variables of the operands' ring but those to eliminate.
    fn basis(
        &self,
        ring: &Ring,
        operand: usize,
        eliminate: Option<&Variables>,
        context: &Context,
    ) -> Result<GroebnerBasis> {
        let declared = multanf::Ring::new(&ring.variables, ring.vars)?;
        let equations = ring
            .polynomials(operand, context)?
            .map(|item| Ok(declared.polynomial(item?.polynomial)?));
        // With no equation, nothing else would carry the ring.
        let equations = collect::<_, anyhow::Error>(
            equations.chain([Ok(declared.polynomial(SparseAnf::zero())?)]),
        )?;
        let (equations, mut options) = (listed(&equations)?, Options::from(self.order.clone()));
        (options.max_degree, options.algorithm, options.memory) =
            (self.max_degree, self.algorithm, self.memory);
        let line = status_line();
        let progress = &mut |progress: Progress| {
            if !line.is_hidden() {
                line.set_message(progress.to_string());
            }
        };
        let basis = match eliminate {
            Some(variables) => GroebnerBasis::eliminating(
                &equations,
                &names_of(variables),
                &options,
                context,
                progress,
            ),
            None => GroebnerBasis::with_progress(&equations, &options, context, progress),
        };
        drop(line);
        let basis = basis.with_context(|| ring.name(operand).to_owned())?;
        if let Some(degree) = self.max_degree.filter(|_| !basis.is_complete()) {
            note(
                ring.name(operand),
                format_args!(
                    "pairs above degree {degree} were left out, so the basis may be incomplete"
                ),
            );
        }
        Ok(basis)
    }
}

pub fn groebner(args: &GroebnerArgs, context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    let ring = Ring::open(std::slice::from_ref(&args.system), &args.notation, context)?;
    let mut printer = Printer::of_ring(out, &ring, &args.renaming, context)?;
    let basis = args.method.basis(&ring, 0, args.eliminate.as_ref(), context)?;
    let whole = multanf::Ring::new(&ring.variables, ring.vars)?;
    for (p, lead) in basis.polynomials().iter().zip(basis.leading_terms()) {
        let lead = basis.ring().polynomial(SparseAnf::from_monomials([lead.iter().copied()])?)?;
        printer.print_with_lead(p.in_ring(&whole, context)?, lead.in_ring(&whole, context)?)?;
    }
    Ok(())
}

pub fn reduce(args: &ReduceArgs, context: &Context, out: &mut Output) -> Result<()> {
    let ring =
        Ring::open(&[args.modulo.clone(), args.polynomials.clone()], &args.notation, context)?;
    let mut printer = Printer::of_ring(out, &ring, &args.renaming, context)?;
    let basis = args.method.basis(&ring, 0, None, context)?;
    let mut items = ring.polynomials(1, context)?.peekable();
    while items.peek().is_some() {
        let (mut batch, mut terms) = (Vec::<Item>::new(), 0);
        while terms < TERMS_IN_A_BATCH
            && let Some(item) = items.next().transpose()?
        {
            // Even a polynomial of no terms takes some room.
            terms += item.polynomial.terms() + 16;
            push(&mut batch, item)?;
        }
        let polynomials: Vec<&Polynomial> = listed(batch.iter().map(|item| &item.polynomial))?;
        let reduced =
            basis.reduce_all(&polynomials, context).with_context(|| ring.name(1).to_owned())?;
        reduced.into_iter().zip(batch).try_for_each(|(p, item)| printer.print(p, item.label))?;
    }
    Ok(())
}
