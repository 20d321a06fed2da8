//! Terms in a ring's own order.

use crate::classes::RingCore;
use multanf::internal::{push, term_at};
use multanf::{Context, Error, Order, Polynomial, Result};
use std::cmp::Ordering;

impl RingCore {
    /// The ring's order, unless it has several blocks.
    pub(super) fn plain_order(&self) -> Option<Order> {
        let mut blocks = self.order.blocks();
        blocks.next().filter(|_| blocks.next().is_none()).map(|(_, order)| order)
    }

    /// Compares polynomials term by term, from the highest.
    pub(super) fn compare(
        &self,
        p: &Polynomial,
        q: &Polynomial,
        context: &Context,
    ) -> Result<Ordering> {
        // The greater one has the highest term that they do not share.
        let difference = p.try_add(q, context)?;
        let Some(lead) = self.lead(&difference, context)? else { return Ok(Ordering::Equal) };
        let lead = self.ring.polynomial(multanf::SparseAnf::from_monomials([lead])?)?;
        Ok(if p.contains(&lead) { Ordering::Greater } else { Ordering::Less })
    }

    /// The variables of the highest term, unless `p` is zero.
    pub(super) fn lead(&self, p: &Polynomial, context: &Context) -> Result<Option<Vec<u32>>> {
        p.settle()?;
        // A list takes a word or more for each term. In any other form, it pays to list only the top degree.
        let is_listed = p.stored_bytes() as u64 >= 8 * p.terms();
        Ok(match self.plain_order() {
            Some(Order::Lex) => p.leading_monomial().map(|term| term.support()),
            Some(_) if !is_listed => {
                self.order.lead(&*p.graded_part(p.degree().unwrap_or(0))?.to_sparse(context)?)
            }
            _ => self.order.lead(&*p.to_sparse(context)?),
        })
    }

    /// A variable's level in Sage's decision diagrams, which run backwards through each block of degrevlex. It is its own inverse.
    pub(super) fn level(&self, variable: u32) -> u32 {
        match self.order.blocks().find(|(block, _)| variable < block.end) {
            Some((block, Order::DegRevLex)) => block.start + (block.end - 1 - variable),
            _ => variable,
        }
    }

    /// Puts a term's ascending variables in the order in which Sage goes through them.
    pub(super) fn by_level(&self, mut variables: Vec<u32>) -> Vec<u32> {
        for (block, _) in self.order.blocks().filter(|block| block.1 == Order::DegRevLex) {
            // Reversing an earlier block leaves the list partitioned at the bounds of this one.
            let [start, end] =
                [block.start, block.end].map(|bound| variables.partition_point(|&v| v < bound));
            variables[start..end].reverse();
        }
        variables
    }

    pub(super) fn text(&self, p: &Polynomial, context: &Context) -> Result<Vec<u8>> {
        let (p, mut text, mut variables) = (p.to_sparse(context)?, Vec::new(), Vec::new());
        let mut write = |piece: &str| {
            let bytes = text.len() + piece.len();
            text.try_reserve(piece.len())
                .map_err(|_| Error::OutOfMemory { bytes })
                .map(|()| text.extend(piece.bytes()))
        };
        for (i, place) in self.order.descending(&p, context)?.into_iter().enumerate() {
            if i % 4096 == 0 {
                context.check_cancelled()?;
            }
            variables.clear();
            term_at(&p, place).try_for_each(|variable| push(&mut variables, variable))?;
            variables = self.by_level(variables);
            write(if i == 0 { "" } else { " + " })?;
            write(if variables.is_empty() { "1" } else { "" })?;
            for (k, &variable) in variables.iter().enumerate() {
                write(if k == 0 { "" } else { "*" })
                    .and_then(|()| write(&self.labels.name(variable)))?;
            }
        }
        write(if p.is_zero() { "0" } else { "" }).map(|()| text)
    }
}
