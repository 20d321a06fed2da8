//! Operations that keep some of the terms, and drop some of their variables.
//!
//! Terms that all have the dropped variables stay in order without them, so most of these need no sort.

use super::terms::lists::{self, Lists};
use super::terms::masks::{self, Masks};
use super::{SparseAnf, Terms};
use crate::base::error::Result;
use crate::base::memory;
use std::ops::RangeInclusive;

/// The mask of those variables that its width holds, and whether that is all of them.
fn mask_of<const W: usize>(variables: &[u32]) -> ([u64; W], bool) {
    let (mut mask, mut fits) = ([0; W], true);
    for &variable in variables {
        let (word, bit) = masks::bit(variable);
        match mask.get_mut(word) {
            Some(word) => *word |= bit,
            None => fits = false,
        }
    }
    (mask, fits)
}

#[inline(always)]
fn without<const W: usize>(term: &[u64; W], mask: &[u64; W]) -> [u64; W] {
    std::array::from_fn(|i| term[i] & !mask[i])
}

#[inline(always)]
fn meets<const W: usize>(term: &[u64; W], mask: &[u64; W]) -> bool {
    (0..W).fold(0, |any, i| any | term[i] & mask[i]) != 0
}

/// The terms that `keep` gives something for.
#[inline(always)]
fn kept<const W: usize>(
    terms: &[[u64; W]],
    keep: impl Fn(&[u64; W]) -> Option<[u64; W]>,
) -> Result<Vec<[u64; W]>> {
    let mut kept = Vec::new();
    terms.iter().filter_map(keep).try_for_each(|term| memory::push(&mut kept, term))?;
    Ok(kept)
}

/// The terms that `keep` accepts, without the ascending variables `dropped`.
fn kept_lists(lists: &Lists, dropped: &[u32], keep: impl Fn(&[u32]) -> bool) -> Result<Lists> {
    let (mut kept, mut rest) = (Lists::default(), Vec::new());
    for term in lists.iter().filter(|term| keep(term)) {
        rest.clear();
        rest.extend(term.iter().filter(|variable| dropped.binary_search(variable).is_err()));
        kept.push_sorted(&rest)?;
    }
    Ok(kept)
}

fn assigned<const W: usize>(terms: &[[u64; W]], zeros: &[u32], ones: &[u32]) -> Result<Masks> {
    let [zeros, ones] = [zeros, ones].map(|variables| mask_of::<W>(variables).0);
    let (fixed, mut moved) = (masks::or(zeros, ones), Vec::new());
    let mut same = memory::with_capacity(terms.len())?;
    for run in terms.split_inclusive(|term| meets(term, &fixed)) {
        let last = run.last().filter(|term| meets(term, &fixed));
        same.extend_from_slice(&run[..run.len() - usize::from(last.is_some())]);
        if let Some(term) = last.filter(|term| !meets(term, &zeros)) {
            memory::extend(&mut moved, &without(term, &ones))?;
        }
    }
    masks::sort_and_cancel(&mut moved, W);
    Ok(Masks::new(if moved.is_empty() { same } else { masks::merge(&same, moved.as_chunks().0)? }))
}

impl Masks {
    fn of_degrees(&self, degrees: RangeInclusive<u32>, among: Option<&[u32]>) -> Result<Self> {
        let (least, most) = degrees.into_inner();
        with_width!(self.width, W => {
            let among = among.map_or([!0; W], |among| mask_of::<W>(among).0);
            let keep = move |term: &[u64; W]| {
                let degree = masks::degree(&std::array::from_fn::<_, W, _>(|i| term[i] & among[i]));
                (least <= degree && degree <= most).then_some(*term)
            };
            vectorised!({ kept(self.terms::<W>(), keep) }).map(Self::new)
        })
    }

    fn quotient(&self, variables: &[u32]) -> Result<Self> {
        with_width!(self.width, W => {
            let (mask, fits) = mask_of::<W>(variables);
            // No multiple of a monomial is printed after it.
            let end = self.terms().partition_point(|term| fits && !masks::before(&mask, term));
            // Few terms are multiples, and one word rules out most of the others.
            let word = (0..W).max_by_key(|&i| mask[i].count_ones()).unwrap_or(0);
            let wanted = mask[word];
            let divides = move |term: &[u64; W]| term[word] & wanted == wanted && masks::same(&without(&mask, term), &[0; W]);
            let keep = move |term: &[u64; W]| divides(term).then(|| without(term, &mask));
            kept(&self.terms()[..end], keep).map(Self::new)
        })
    }

    fn with_constants(&self, zeros: &[u32], ones: &[u32]) -> Result<Self> {
        with_width!(self.width, W => assigned::<W>(self.terms(), zeros, ones))
    }

    fn common_terms(&self, other: &Self) -> Result<Self> {
        let width = self.width.max(other.width);
        let (p, q) = (self.widened(width)?, other.widened(width)?);
        let (mut common, mut others) = (Vec::new(), q.chunks_exact(width).peekable());
        for term in p.chunks_exact(width) {
            while others.next_if(|&other| other > term).is_some() {}
            if others.next_if(|other| other.iter().eq(term)).is_some() {
                memory::extend(&mut common, term)?;
            }
        }
        Ok(Self::from_vec(width, common))
    }

    fn position(&self, monomial: &[u32]) -> Option<usize> {
        with_width!(self.width, W => {
            let (mask, fits) = mask_of::<W>(monomial);
            self.terms::<W>().binary_search_by(|term| mask.cmp(term)).ok().filter(|_| fits)
        })
    }
}

/// Returns the sum of the terms that both polynomials have.
pub fn common_terms(p: &SparseAnf, q: &SparseAnf) -> Result<SparseAnf> {
    if let (Terms::Masks(p), Terms::Masks(q)) = (p.try_settled()?, q.try_settled()?) {
        return Terms::plain(p.common_terms(q)?).map(SparseAnf::of);
    }
    let (shorter, longer) = if p.terms() < q.terms() { (p, q) } else { (q, p) };
    let mut variables = Vec::new();
    SparseAnf::from_monomials(shorter.monomials().filter(|term| {
        variables.clear();
        variables.extend(term.clone());
        longer.position(&variables).is_some()
    }))
}

/// In each of these, a list of variables ascends.
impl SparseAnf {
    /// Its terms whose degrees are in a range. With `among`, only those variables count.
    pub(crate) fn of_degrees(
        &self,
        degrees: RangeInclusive<u32>,
        among: Option<&[u32]>,
    ) -> Result<Self> {
        match self.settled() {
            Terms::Masks(p) => Terms::plain(p.of_degrees(degrees, among)?).map(Self::of),
            Terms::Placed(p) => {
                let among = among.map(|among| p.places(among));
                p.with(p.masks.of_degrees(degrees, among.as_deref())?).map(Self::of)
            }
            Terms::Lists(p) => {
                let counts = |variable: &&u32| {
                    among.is_none_or(|among| among.binary_search(variable).is_ok())
                };
                kept_lists(p, &[], |term| {
                    degrees.contains(&(term.iter().filter(counts).count() as u32))
                })?
                .into_anf()
            }
        }
    }

    /// The terms that have all these variables, without them.
    pub(crate) fn quotient(&self, variables: &[u32]) -> Result<Self> {
        match self.settled() {
            Terms::Masks(p) => Terms::plain(p.quotient(variables)?).map(Self::of),
            Terms::Placed(p) if !p.holds(variables) => Ok(Self::zero()),
            Terms::Placed(p) => p.with(p.masks.quotient(&p.places(variables))?).map(Self::of),
            Terms::Lists(p) => {
                let has_all =
                    |term: &[u32]| variables.iter().all(|v| term.binary_search(v).is_ok());
                kept_lists(p, variables, has_all)?.into_anf()
            }
        }
    }

    /// With some variables set to 0, and others to 1.
    pub(crate) fn with_constants(&self, zeros: &[u32], ones: &[u32]) -> Result<Self> {
        match self.settled() {
            Terms::Masks(p) => Terms::plain(p.with_constants(zeros, ones)?).map(Self::of),
            Terms::Placed(p) => {
                p.with(p.masks.with_constants(&p.places(zeros), &p.places(ones))?).map(Self::of)
            }
            Terms::Lists(p) => {
                kept_lists(p, ones, |term| term.iter().all(|v| zeros.binary_search(v).is_err()))?
                    .sum()
            }
        }
    }

    /// The place of a monomial among the terms, if it is one.
    pub(crate) fn position(&self, monomial: &[u32]) -> Option<usize> {
        match self.settled() {
            Terms::Masks(p) => p.position(monomial),
            Terms::Placed(p) => p.masks.position(&p.places(monomial)).filter(|_| p.holds(monomial)),
            Terms::Lists(p) => {
                let (mut low, mut high) = (0, p.len());
                while low < high {
                    let middle = low.midpoint(high);
                    match lists::order(p.get(middle), monomial) {
                        std::cmp::Ordering::Less => low = middle + 1,
                        std::cmp::Ordering::Equal => return Some(middle),
                        std::cmp::Ordering::Greater => high = middle,
                    }
                }
                None
            }
        }
    }
}
