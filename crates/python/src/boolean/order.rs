//! Terms in a ring's own order.

use crate::classes::RingCore;
use multanf::internal::{listed, push};
use multanf::{Context, Error, Monomial, Order, Polynomial, Result, SparseAnf};
use std::cmp::Ordering;

/// The terms from the highest, each with its place in the list.
pub(super) fn sorted(order: Order, p: &SparseAnf) -> Result<Vec<(usize, Monomial<'_>)>> {
    let mut terms = listed(p.monomials().enumerate())?;
    if order != Order::Lex {
        terms.sort_unstable_by(|a, b| order.compare(b.1.clone(), a.1.clone()));
    }
    Ok(terms)
}

/// Compares polynomials term by term, from the highest.
pub(super) fn compare_all(
    order: Order,
    p: &Polynomial,
    q: &Polynomial,
    context: &Context,
) -> Result<Ordering> {
    let (p, q) = (p.to_sparse(context)?, q.to_sparse(context)?);
    let pairs = sorted(order, &p)?.into_iter().zip(sorted(order, &q)?);
    let difference = pairs.map(|(a, b)| order.compare(a.1, b.1)).find(|order| order.is_ne());
    Ok(difference.unwrap_or(p.terms().cmp(&q.terms())))
}

/// A term's variables as Sage goes through them.
pub(super) fn within(order: Order, mut variables: Vec<u32>) -> Vec<u32> {
    if order == Order::DegRevLex {
        variables.reverse();
    }
    variables
}

impl RingCore {
    pub(super) fn text(&self, p: &Polynomial, context: &Context) -> Result<Vec<u8>> {
        let (p, mut text, mut variables) = (p.to_sparse(context)?, Vec::new(), Vec::new());
        let mut write = |piece: &str| {
            let bytes = text.len() + piece.len();
            text.try_reserve(piece.len())
                .map_err(|_| Error::OutOfMemory { bytes })
                .map(|()| text.extend(piece.bytes()))
        };
        for (i, (_, term)) in sorted(self.order, &p)?.into_iter().enumerate() {
            if i % 4096 == 0 {
                context.check_cancelled()?;
            }
            variables.clear();
            term.into_iter().try_for_each(|variable| push(&mut variables, variable))?;
            variables = within(self.order, variables);
            write(if i == 0 { "" } else { " + " })?;
            write(if variables.is_empty() { "1" } else { "" })?;
            for (k, &variable) in variables.iter().enumerate() {
                write(if k == 0 { "" } else { "*" })
                    .and_then(|()| write(&self.labels[variable as usize]))?;
            }
        }
        write(if p.is_zero() { "0" } else { "" }).map(|()| text)
    }
}
