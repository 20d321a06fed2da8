//! Terms in a ring's own order.

use crate::classes::{Order, RingCore};
use multanf::internal::{listed, push};
use multanf::{Context, Error, Monomial, Polynomial, Result, SparseAnf};
use std::cmp::Ordering;

impl Order {
    /// Whether the term `a` is above or below `b`.
    pub(super) fn compare(self, a: Monomial, b: Monomial) -> Ordering {
        let by_degree = || a.clone().count().cmp(&b.clone().count());
        // A term that has ended is below one that goes on.
        let by_lex = || {
            b.clone()
                .map(u64::from)
                .chain([u64::MAX])
                .cmp(a.clone().map(u64::from).chain([u64::MAX]))
        };
        let last_difference = || a.clone().zip(b.clone()).filter(|(a, b)| a != b).last();
        match self {
            Self::Lex => by_lex(),
            Self::DegLex => by_degree().then_with(by_lex),
            Self::DegNegLex => by_degree().then_with(|| by_lex().reverse()),
            Self::DegRevLex => by_degree()
                .then_with(|| last_difference().map_or(Ordering::Equal, |(a, b)| b.cmp(&a))),
        }
    }

    /// The terms from the highest, each with its place in the list.
    pub(super) fn sorted(self, p: &SparseAnf) -> Result<Vec<(usize, Monomial<'_>)>> {
        let mut terms = listed(p.monomials().enumerate())?;
        if self != Self::Lex {
            terms.sort_unstable_by(|a, b| self.compare(b.1.clone(), a.1.clone()));
        }
        Ok(terms)
    }

    /// Compares polynomials term by term, from the highest.
    pub(super) fn compare_all(
        self,
        p: &Polynomial,
        q: &Polynomial,
        context: &Context,
    ) -> Result<Ordering> {
        let (p, q) = (p.to_sparse(context)?, q.to_sparse(context)?);
        let pairs = self.sorted(&p)?.into_iter().zip(self.sorted(&q)?);
        let difference = pairs.map(|(a, b)| self.compare(a.1, b.1)).find(|order| order.is_ne());
        Ok(difference.unwrap_or(p.terms().cmp(&q.terms())))
    }

    /// A term's variables as Sage goes through them.
    pub(super) fn within(self, mut variables: Vec<u32>) -> Vec<u32> {
        if self == Self::DegRevLex {
            variables.reverse();
        }
        variables
    }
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
        for (i, (_, term)) in self.order.sorted(&p)?.into_iter().enumerate() {
            if i % 4096 == 0 {
                context.check_cancelled()?;
            }
            variables.clear();
            term.into_iter().try_for_each(|variable| push(&mut variables, variable))?;
            variables = self.order.within(variables);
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
