//! Sums and products of a few short terms with high variables, on the stack.

use super::lists::Lists;
use super::masks::cancel_few;
use super::{Monomial, Terms};
use crate::base::error::Result;

const MOST_TERMS: usize = 16;
const MOST_DEGREE: usize = 4;
const NONE: u32 = u32::MAX;

/// A term's ascending variables, and then [`NONE`]. As arrays, terms ascend in the order of printing.
type Term = [u32; MOST_DEGREE];

/// `term` times some variables, unless that is too long.
#[inline(always)]
fn times(mut term: Term, variables: impl Iterator<Item = u32>) -> Option<Term> {
    for mut variable in variables {
        if term.contains(&variable) {
            (variable != NONE).then_some(())?;
            continue;
        }
        for place in &mut term {
            (*place, variable) = (variable.min(*place), variable.max(*place));
        }
        (variable == NONE).then_some(())?;
    }
    Some(term)
}

#[inline(always)]
fn variables(term: Term) -> impl Iterator<Item = u32> {
    term.into_iter().take_while(|&variable| variable != NONE)
}

struct Few {
    terms: [Term; MOST_TERMS],
    len: usize,
}

impl Few {
    const EMPTY: Self = Self { terms: [[NONE; MOST_DEGREE]; MOST_TERMS], len: 0 };

    #[inline(always)]
    fn push(&mut self, term: Term) {
        self.terms[self.len] = term;
        self.len += 1;
    }

    fn extend(&mut self, p: &Terms) -> Option<()> {
        let term = |term: Monomial| times([NONE; MOST_DEGREE], term);
        (0..p.len()).try_for_each(|i| term(p.get(i)).map(|term| self.push(term)))
    }

    fn sum(&mut self) -> Result<Terms> {
        let pair = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
        let mut keys = [[0; 2]; MOST_TERMS];
        let keys = &mut keys[..self.len];
        keys.iter_mut()
            .zip(&self.terms)
            .for_each(|(key, &[a, b, c, d])| *key = [pair(a, b), pair(c, d)]);
        keys.sort_unstable_by_key(|key| u128::from(key[0]) << 64 | u128::from(key[1]));
        let kept = cancel_few(keys);
        let mut sum = Lists::with_capacity(kept, 2 * kept)?;
        for [high, low] in &keys[..kept] {
            sum.push_ascending(variables(
                [high >> 32, *high, low >> 32, *low].map(|half| half as u32),
            ))?;
        }
        sum.into_terms()
    }
}

/// `p * q`, if it is small enough.
pub(super) fn product(p: &Terms, q: &Terms) -> Option<Result<Terms>> {
    let (mut factors, mut pairs, first) = (Few::EMPTY, Few::EMPTY, p.len());
    (first.saturating_mul(q.len()).max(first + q.len()) <= MOST_TERMS).then_some(())?;
    factors.extend(p).and_then(|()| factors.extend(q))?;
    let (p, q) = factors.terms[..factors.len].split_at(first);
    for &a in p {
        q.iter().try_for_each(|&b| times(a, variables(b)).map(|term| pairs.push(term)))?;
    }
    Some(pairs.sum())
}

/// `p + q`, if it is small enough.
pub(super) fn sum(p: &Terms, q: &Terms) -> Option<Result<Terms>> {
    let mut all = Few::EMPTY;
    (p.len() + q.len() <= MOST_TERMS).then_some(())?;
    all.extend(p).and_then(|()| all.extend(q))?;
    Some(all.sum())
}
