//! Sums and products of a few short terms with high variables, on the stack.

use crate::base::error::Result;
use crate::sparse::Terms;
use crate::sparse::terms::lists::Lists;
use std::hint::select_unpredictable;

const MOST_TERMS: usize = 16;
const MOST_DEGREE: usize = 4;
const NONE: u32 = u32::MAX;

/// A term's ascending variables from the top bits down, and then [`NONE`]. Terms ascend in the order of printing.
type Term = u128;

const ONE: Term = Term::MAX;

#[inline(always)]
fn first(term: Term) -> u32 {
    (term >> 96) as u32
}

#[inline(always)]
fn rest(term: Term) -> Term {
    term << 32 | Term::from(NONE)
}

/// The term of some ascending variables, unless that is too long.
#[inline(always)]
fn packed(variables: impl Iterator<Item = u32>) -> Option<Term> {
    let mut term = [NONE; MOST_DEGREE];
    for (i, variable) in variables.enumerate() {
        *term.get_mut(i).filter(|_| variable != NONE)? = variable;
    }
    Some(term.into_iter().fold(0, |term, variable| term << 32 | Term::from(variable)))
}

/// `a * b`, unless that is too long. It merges their variables with no branch.
#[inline(always)]
fn times(mut a: Term, mut b: Term) -> Option<Term> {
    let mut product = 0;
    for _ in 0..MOST_DEGREE {
        let next = first(a).min(first(b));
        product = product << 32 | Term::from(next);
        [a, b] = [a, b].map(|term| select_unpredictable(first(term) == next, rest(term), term));
    }
    (a & b == ONE).then_some(product)
}

struct Few {
    terms: [Term; MOST_TERMS],
    len: usize,
}

impl Few {
    const EMPTY: Self = Self { terms: [0; MOST_TERMS], len: 0 };

    #[inline(always)]
    fn push(&mut self, term: Option<Term>) -> Option<()> {
        self.terms[self.len] = term?;
        self.len += 1;
        Some(())
    }

    #[inline(always)]
    fn extend(&mut self, p: &Terms) -> Option<()> {
        match p {
            Terms::Lists(p) => {
                p.iter().try_for_each(|term| self.push(packed(term.iter().copied())))
            }
            _ => (0..p.len()).try_for_each(|i| self.push(packed(p.get(i)))),
        }
    }

    fn sum(&mut self) -> Result<Terms> {
        let terms = &mut self.terms[..self.len];
        terms.sort_unstable();
        let (mut vars, mut ends) = ([0; MOST_TERMS * MOST_DEGREE], [0; MOST_TERMS]);
        let (mut end, mut kept) = (0, 0);
        for equal in terms.chunk_by(|a, b| a == b).filter(|equal| equal.len() % 2 == 1) {
            let term = [96, 64, 32, 0].map(|shift| (equal[0] >> shift) as u32);
            vars[end..][..MOST_DEGREE].copy_from_slice(&term);
            end += MOST_DEGREE - equal[0].trailing_ones() as usize / 32;
            ends[kept] = end;
            kept += 1;
        }
        Lists::short(&vars[..end], &ends[..kept]).into_terms()
    }
}

/// Returns `p * q`, or `None` unless it is small enough and has at most `most` pairs.
pub(in crate::sparse) fn product(p: &Terms, q: &Terms, most: usize) -> Option<Result<Terms>> {
    let (mut factors, mut pairs, lens) = (Few::EMPTY, Few::EMPTY, [p.len(), q.len()]);
    (lens[0].saturating_mul(lens[1]).max(lens[0] + lens[1]) <= MOST_TERMS.min(most))
        .then_some(())?;
    factors.extend(p).and_then(|()| factors.extend(q))?;
    let (p, q) = factors.terms[..factors.len].split_at(lens[0]);
    for &a in p {
        q.iter().try_for_each(|&b| pairs.push(times(a, b)))?;
    }
    Some(pairs.sum())
}

/// `p + q`, if it is small enough.
pub(in crate::sparse) fn sum(p: &Terms, q: &Terms) -> Option<Result<Terms>> {
    let mut all = Few::EMPTY;
    (p.len() + q.len() <= MOST_TERMS).then_some(())?;
    all.extend(p).and_then(|()| all.extend(q))?;
    Some(all.sum())
}
