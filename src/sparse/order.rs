//! The orders in which monomials are ranked.

use super::terms::masks;
use super::{Monomial, SparseAnf, Terms};
use crate::base::error::{Error, Result};
use std::cmp::Ordering;
use std::{fmt, str::FromStr};

/// A monomial order. The names and their meanings are Sage's.
///
/// ```
/// use multanf::{Order, SparseAnf};
/// let p: SparseAnf = "x0 + x1*x2".parse()?;
/// let lead = |order: Order| p.monomials().max_by(|a, b| order.compare(a.clone(), b.clone()));
/// assert!(lead(Order::Lex).unwrap().eq([0]) && lead("deglex".parse()?).unwrap().eq([1, 2]));
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// By degree. Within a degree, the monomial that has the last variable in which two differ is the smaller.
    #[default]
    DegRevLex,
    /// By degree, and within a degree as [`Order::Lex`].
    DegLex,
    /// By degree. Within a degree, the monomial that has the first variable in which two differ is the smaller. So x0 < x1.
    DegNegLex,
    /// The monomial that has the first variable in which two differ is the greater.
    Lex,
}

impl Order {
    /// The names that an order is parsed from and printed as.
    pub const NAMES: &'static [&'static str] = &["degrevlex", "deglex", "degneglex", "lex"];

    /// Returns whether the term `a` is greater or less than the term `b`.
    pub fn compare(self, a: Monomial, b: Monomial) -> Ordering {
        let by_degree = || a.clone().count().cmp(&b.clone().count());
        // A term that has ended is below one that goes on.
        let [ended_a, ended_b] =
            [a.clone(), b.clone()].map(|term| term.map(u64::from).chain([u64::MAX]));
        let by_lex = || ended_b.cmp(ended_a);
        let last_difference = || a.clone().zip(b.clone()).filter(|(a, b)| a != b).last();
        match self {
            Self::Lex => by_lex(),
            Self::DegLex => by_degree().then_with(by_lex),
            Self::DegNegLex => by_degree().then_with(|| by_lex().reverse()),
            Self::DegRevLex => by_degree()
                .then_with(|| last_difference().map_or(Ordering::Equal, |(a, b)| b.cmp(&a))),
        }
    }
}

impl SparseAnf {
    /// The place of the leading term among [`Self::monomials`]. The zero polynomial has none.
    pub(crate) fn lead(&self, order: Order) -> Option<usize> {
        let masks = match self.settled() {
            _ if order == Order::Lex => return (!self.is_zero()).then_some(0),
            Terms::Masks(masks) => masks,
            Terms::Placed(placed) => &placed.masks,
            Terms::Lists(_) => {
                return (0..self.terms())
                    .max_by(|&a, &b| order.compare(self.term(a), self.term(b)));
            }
        };
        // The terms descend under lex, which settles two of the orders within a degree.
        let (top, terms) = (masks.degree()?, masks.words.chunks_exact(masks.width).enumerate());
        let mut highest = terms.filter(move |(_, term)| masks::degree(term) == top);
        let found = vectorised!({
            match order {
                Order::DegRevLex => highest.min_by(|a, b| {
                    let words = a.1.iter().rev().zip(b.1.iter().rev());
                    let last = words.map(|(a, b)| a.reverse_bits().cmp(&b.reverse_bits()));
                    last.fold(Ordering::Equal, Ordering::then)
                }),
                Order::DegNegLex => highest.next_back(),
                _ => highest.next(),
            }
        });
        found.map(|(place, _)| place)
    }
}

impl FromStr for Order {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self> {
        let unknown = || {
            Error::Invalid(format!(
                "unknown term order {name:?}; the orders are {}",
                Self::NAMES.join(", ")
            ))
        };
        let place = Self::NAMES.iter().position(|known| *known == name).ok_or_else(unknown)?;
        Ok([Self::DegRevLex, Self::DegLex, Self::DegNegLex, Self::Lex][place])
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize])
    }
}

#[cfg(test)]
#[test]
fn each_order_ranks_the_monomials_as_sage_does() {
    let all: SparseAnf = "x0*x3 + x1*x2 + x0*x1 + x0 + x3 + 1".parse().unwrap();
    for (name, expected) in [
        ("lex", "01 03 0 12 3 "),
        ("deglex", "01 03 12 0 3 "),
        ("degrevlex", "01 12 03 0 3 "),
        ("degneglex", "12 03 01 3 0 "),
    ] {
        let (order, mut terms) = (name.parse::<Order>().unwrap(), Vec::from_iter(all.monomials()));
        terms.sort_by(|a, b| order.compare(b.clone(), a.clone()));
        let digits = terms.into_iter().map(|term| String::from_iter(term.map(|v| v.to_string())));
        assert_eq!(
            (order.to_string(), Vec::from_iter(digits).join(" ")),
            (name.into(), expected.into())
        );
    }
}
