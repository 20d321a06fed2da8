//! A table that gives each monomial a number, in rings of any width.

use super::order::Ranking;
use crate::base::error::{Error, Result};
use crate::base::{bits, memory, sort};
use crate::sparse::SparseAnf;

/// A monomial's number in a [`Monomials`] table.
pub(super) type Id = u32;

/// In a *narrow* ring, of up to this many variables, a monomial's mask tells all about it.
const NARROW_VARS: u32 = u128::BITS;

/// A monomial, borrowed from a table or from a list of variables.
#[derive(Clone, Copy)]
pub(super) struct Term<'a> {
    /// Bit `v % 128` is set for each variable v. Most monomials that do not divide another are ruled out by this alone.
    pub(super) mask: u128,
    /// They ascend.
    pub(super) variables: &'a [u32],
}

impl<'a> Term<'a> {
    #[inline]
    pub(super) fn new(variables: &'a [u32]) -> Self {
        Self { mask: variables.iter().fold(0, |mask, v| mask | 1 << (v % NARROW_VARS)), variables }
    }

    #[inline]
    pub(super) fn divides(self, other: Term) -> bool {
        let mut others = other.variables.iter();
        self.mask & !other.mask == 0
            && self.variables.iter().all(|v| others.any(|other| other == v))
    }

    /// Replaces the content of `out` by the variables that this has and `other` lacks.
    #[inline]
    pub(super) fn without(self, other: Term, out: &mut Vec<u32>) {
        out.clear();
        out.extend(self.variables.iter().filter(|v| !other.variables.contains(v)));
    }

    /// Replaces the content of `out` by the variables of the product, which is also the least common multiple.
    #[inline]
    pub(super) fn times(self, other: Term, out: &mut Vec<u32>) {
        let (mut a, mut b) = (self.variables, other.variables);
        out.clear();
        while let (Some(&x), Some(&y)) = (a.first(), b.first()) {
            out.push(x.min(y));
            (a, b) = (&a[usize::from(x <= y)..], &b[usize::from(y <= x)..]);
        }
        a.iter().chain(b).for_each(|&variable| out.push(variable));
    }
}

/// A place in the hash table. The tag is half of the monomial's hash, and the empty place has the id [`EMPTY`].
#[derive(Clone, Copy)]
struct Slot {
    tag: u32,
    id: Id,
}

const EMPTY: Id = Id::MAX;

/// Monomials, numbered from 0 in the order that they first come.
pub(super) struct Monomials {
    is_narrow: bool,
    masks: Vec<u128>,
    /// The variables of all the monomials end to end, and where each one's start. A last entry marks the end.
    variables: Vec<u32>,
    starts: Vec<usize>,
    /// Open addressing, at most half full. The length is a power of two.
    slots: Vec<Slot>,
    scratch: Vec<u32>,
}

impl Monomials {
    /// About the bytes that a monomial of low degree takes in a table.
    pub(super) const BYTES_EACH: usize = 80;

    /// An empty table for a ring of `vars` variables.
    pub(super) fn new(vars: u32) -> Self {
        let slots = vec![Slot { tag: 0, id: EMPTY }; 64];
        let (masks, variables, scratch) = Default::default();
        Self { is_narrow: vars <= NARROW_VARS, masks, variables, starts: vec![0], slots, scratch }
    }

    pub(super) fn len(&self) -> usize {
        self.masks.len()
    }

    /// Whether comparing masks is exact.
    #[inline]
    pub(super) fn is_narrow(&self) -> bool {
        self.is_narrow
    }

    #[inline]
    pub(super) fn get(&self, id: Id) -> Term<'_> {
        let id = id as usize;
        Term {
            mask: self.masks[id],
            variables: &self.variables[self.starts[id]..self.starts[id + 1]],
        }
    }

    #[inline]
    pub(super) fn degree(&self, id: Id) -> u32 {
        self.get(id).variables.len() as u32
    }

    /// The slot that holds a monomial or else would, and its tag. A narrow ring looks at the mask alone.
    #[inline(always)]
    fn probe(&self, term: Term) -> (usize, u32) {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let mix = |hash: u64, word: u64| {
            let product = u128::from(hash ^ word) * u128::from(ODD);
            (product >> 64) as u64 ^ product as u64
        };
        let hash = match self.is_narrow {
            true => mix(mix(ODD, term.mask as u64), (term.mask >> 64) as u64),
            false => term.variables.iter().fold(ODD, |hash, &variable| mix(hash, variable.into())),
        };
        let (tag, last) = ((hash >> 32) as u32, self.slots.len() - 1);
        let is_equal = |id: Id| match self.is_narrow {
            true => self.masks[id as usize] == term.mask,
            false => self.get(id).variables.iter().eq(term.variables),
        };
        let mut at = tag as usize & last;
        while self.slots[at].id != EMPTY
            && !(self.slots[at].tag == tag && is_equal(self.slots[at].id))
        {
            at = (at + 1) & last;
        }
        (at, tag)
    }

    /// The number of a monomial, if the table has it.
    #[inline(always)]
    pub(super) fn find(&self, term: Term) -> Option<Id> {
        Some(self.slots[self.probe(term).0].id).filter(|&id| id != EMPTY)
    }

    /// The number of a monomial, which is added if it is new.
    #[inline]
    pub(super) fn number(&mut self, term: Term) -> Result<Id> {
        let (at, tag) = self.probe(term);
        match self.slots[at].id {
            EMPTY => self.add(term, at, tag),
            id => Ok(id),
        }
    }

    /// The number of the product of `multiplier` and a monomial of another table.
    #[inline(always)]
    pub(super) fn product(&mut self, multiplier: Term, table: &Self, id: Id) -> Result<Id> {
        if self.is_narrow {
            return self.of_mask(multiplier.mask | table.masks[id as usize]);
        }
        self.of_list(|variables| multiplier.times(table.get(id), variables))
    }

    /// The number of the quotient of `term` by a monomial of another table.
    #[inline]
    pub(super) fn quotient(&mut self, term: Term, table: &Self, id: Id) -> Result<Id> {
        if self.is_narrow {
            return self.of_mask(term.mask & !table.masks[id as usize]);
        }
        self.of_list(|variables| term.without(table.get(id), variables))
    }

    /// The number of a monomial of a narrow ring. Its variables are listed only if it is new.
    #[inline(always)]
    fn of_mask(&mut self, mask: u128) -> Result<Id> {
        let (at, tag) = self.probe(Term { mask, variables: &[] });
        if self.slots[at].id != EMPTY {
            return Ok(self.slots[at].id);
        }
        memory::reserve(&mut self.variables, NARROW_VARS as usize)?;
        bits::ones_of(mask as u64).for_each(|at| self.variables.push(at));
        bits::ones_of((mask >> 64) as u64).for_each(|at| self.variables.push(at + 64));
        self.add(Term { mask, variables: &[] }, at, tag)
    }

    /// The number of the monomial whose variables `write` gives.
    #[inline(always)]
    fn of_list(&mut self, write: impl FnOnce(&mut Vec<u32>)) -> Result<Id> {
        let mut variables = std::mem::take(&mut self.scratch);
        write(&mut variables);
        let id = self.number(Term::new(&variables));
        self.scratch = variables;
        id
    }

    /// Puts a new monomial into its empty slot. Its variables follow any that were appended since the last monomial.
    fn add(&mut self, term: Term, at: usize, tag: u32) -> Result<Id> {
        let id = Id::try_from(self.len()).ok().filter(|&id| id < EMPTY / 2);
        let id =
            id.ok_or(Error::OutOfMemory { bytes: self.len().saturating_mul(Self::BYTES_EACH) })?;
        memory::extend(&mut self.variables, term.variables)?;
        memory::push(&mut self.starts, self.variables.len())?;
        memory::push(&mut self.masks, term.mask)?;
        self.slots[at] = Slot { tag, id };
        if 2 * self.len() > self.slots.len() {
            let mut slots = memory::filled(Slot { tag: 0, id: EMPTY }, 2 * self.slots.len())?;
            let last = slots.len() - 1;
            for &slot in self.slots.iter().filter(|slot| slot.id != EMPTY) {
                let mut at = slot.tag as usize & last;
                while slots[at].id != EMPTY {
                    at = (at + 1) & last;
                }
                slots[at] = slot;
            }
            self.slots = slots;
        }
        Ok(id)
    }

    /// The numbers of the terms of `p`, in its own order.
    pub(super) fn number_terms(&mut self, p: &SparseAnf) -> Result<Vec<Id>> {
        let (mut ids, mut variables) = (memory::with_capacity(p.terms())?, Vec::new());
        for monomial in p.monomials() {
            variables.clear();
            variables.extend(monomial);
            ids.push(self.number(Term::new(&variables))?);
        }
        Ok(ids)
    }

    /// The sum of some monomials.
    pub(super) fn sum(&self, ids: &[Id]) -> Result<SparseAnf> {
        SparseAnf::from_monomials(ids.iter().map(|&id| self.get(id).variables.iter().copied()))
    }

    /// A monomial's key under an order.
    #[inline]
    pub(super) fn key(&self, id: Id, ranking: &Ranking) -> Key {
        let mut rest = Vec::new();
        let first = ranking.packed_digits(self.get(id).variables, |digit| rest.push(digit));
        Key {
            first: ((first >> 64) as u64, (first >> 32) as u32),
            rest: (!rest.is_empty()).then(|| rest.into()),
            id,
        }
    }

    /// Puts some different monomials in descending order.
    pub(super) fn sort(&self, ids: &mut [Id], ranking: &Ranking) -> Result<()> {
        let short = |&id: &Id| {
            let (high, low) = self.key(id, ranking).first;
            u128::from(!high) << 64 | u128::from(!low) << 32 | u128::from(id)
        };
        let mut keys = memory::listed(ids.iter().map(short))?;
        keys.sort_unstable();
        for tied in keys.chunk_by_mut(|a, b| (a ^ b) >> Id::BITS == 0).filter(|tied| tied.len() > 1)
        {
            let mut full = memory::collect::<_, Error>(
                tied.iter().map(|&key| Ok(self.key(key as Id, ranking))),
            )?;
            sort::by(&mut full, |a, b| b.cmp(a));
            tied.iter_mut().zip(full).for_each(|(key, full)| *key = full.id.into());
        }
        ids.iter_mut().zip(keys).for_each(|(id, key)| *id = key as Id);
        Ok(())
    }
}

/// Keys compare as their monomials do. They hold the [digits](Ranking::digits): as many as fit in 96 bits, and seldom more.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    first: (u64, u32),
    #[allow(clippy::box_collection, reason = "a thin pointer keeps the keys in a heap small")]
    rest: Option<Box<Vec<u32>>>,
    id: Id,
}

impl Key {
    pub(super) fn id(&self) -> Id {
        self.id
    }
}
