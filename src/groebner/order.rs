//! Term orders: one of the four plain orders, or blocks of variables that each have one.

use crate::base::error::{Error, Result};
use crate::base::{memory, sort};
use crate::context::Context;
use crate::sparse::SparseAnf;
use crate::sparse::order::Order;
use std::ops::Range;
use std::{fmt, str::FromStr};

/// The order under which a Gröbner basis is taken: a plain [`Order`], or a block order.
///
/// A block order cuts the ring's variables into consecutive blocks. It compares two monomials by their parts in the first
/// block, then by those in the second, and so on. It is written as in Sage, and the last block may leave out its size.
///
/// ```
/// use multanf::{Order, groebner::TermOrder};
/// let order = TermOrder::from(Order::Lex).after_block(Order::DegRevLex, 8);
/// assert_eq!(order, "degrevlex(8),lex".parse()?);
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TermOrder {
    /// Each block's order and its number of variables. Only the last may have no number, and then takes all the rest.
    blocks: Vec<(Order, Option<u32>)>,
}

impl TermOrder {
    /// Returns this order with a further block of `vars` variables in front of its own.
    #[must_use]
    pub fn after_block(mut self, order: Order, vars: u32) -> Self {
        self.blocks.insert(0, (order, Some(vars)));
        self
    }

    /// Lays the blocks over a ring of `vars` variables. Fails if their sizes do not add up to that.
    pub(crate) fn ranking(&self, vars: u32) -> Result<Ranking> {
        let sized: u64 = self.blocks.iter().filter_map(|block| block.1).map(u64::from).sum();
        let is_open = self.blocks.iter().any(|block| block.1.is_none());
        if sized > vars.into() || sized < vars.into() && !is_open {
            return Err(Error::Invalid(format!(
                "the blocks of the order {self} have {sized} variables, and the ring has {vars}"
            )));
        }
        let mut end = 0;
        let blocks = self.blocks.iter().map(|&(order, size)| {
            let start = end;
            end = size.map_or(vars, |size| start + size);
            Block { variables: start..end, order }
        });
        Ok(Ranking::new(blocks, vars))
    }
}

impl From<Order> for TermOrder {
    fn from(order: Order) -> Self {
        Self { blocks: vec![(order, None)] }
    }
}

/// Degrevlex.
impl Default for TermOrder {
    fn default() -> Self {
        Order::default().into()
    }
}

impl FromStr for TermOrder {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let malformed = || {
            Error::Invalid(format!(
                "in the order {text:?}, each block but the last needs its number of variables, as in degrevlex(8),lex"
            ))
        };
        let mut blocks = Vec::<(Order, Option<u32>)>::new();
        for block in text.split(',') {
            let (name, size) =
                block.split_once('(').map_or((block, None), |(name, size)| (name, Some(size)));
            let number = |size: &str| size.trim().strip_suffix(')')?.trim().parse().ok();
            if blocks.last().is_some_and(|earlier| earlier.1.is_none()) {
                return Err(malformed());
            }
            blocks.push((
                name.trim().parse()?,
                size.map(|size| number(size).ok_or_else(malformed)).transpose()?,
            ));
        }
        Ok(Self { blocks })
    }
}

impl fmt::Display for TermOrder {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.blocks.iter().enumerate().try_for_each(|(i, (order, size))| {
            write!(f, "{}{order}", if i == 0 { "" } else { "," })?;
            size.map_or(Ok(()), |size| write!(f, "({size})"))
        })
    }
}

#[derive(Clone, Debug)]
struct Block {
    variables: Range<u32>,
    order: Order,
}

/// A term order on a known number of variables. No block is empty.
#[derive(Clone, Debug)]
pub struct Ranking {
    blocks: Vec<Block>,
    vars: u32,
}

impl Ranking {
    fn new(blocks: impl Iterator<Item = Block>, vars: u32) -> Self {
        Self { blocks: blocks.filter(|block| !block.variables.is_empty()).collect(), vars }
    }

    /// Lays an order over a ring of `vars` variables. Fails if the sizes of its blocks do not add up to that.
    pub fn of(order: &TermOrder, vars: u32) -> Result<Self> {
        order.ranking(vars)
    }

    /// Returns each block's variables and its order.
    pub fn blocks(&self) -> impl Iterator<Item = (Range<u32>, Order)> {
        self.blocks.iter().map(|block| (block.variables.clone(), block.order))
    }

    pub(crate) fn plain(order: Order, vars: u32) -> Self {
        Self::new([Block { variables: 0..vars, order }].into_iter(), vars)
    }

    pub(crate) fn vars(&self) -> u32 {
        self.vars
    }

    /// The same order on some ascending variables, once they are renumbered from 0.
    pub(super) fn restricted(&self, variables: &[u32]) -> Self {
        let before = |bound: u32| variables.partition_point(|&variable| variable < bound) as u32;
        let blocks = self.blocks.iter().map(|Block { variables, order }| Block {
            variables: before(variables.start)..before(variables.end),
            order: *order,
        });
        Self::new(blocks, variables.len() as u32)
    }

    /// The plain order that this is, if it compares degrees first.
    pub(super) fn graded(&self) -> Option<Order> {
        match self.blocks[..] {
            [] => Some(Order::DegRevLex),
            [Block { order, .. }] => (order != Order::Lex).then_some(order),
            _ => None,
        }
    }

    /// The runs of variables that are compared by degree, from the least to the greatest. Under lex, each variable is one.
    pub(super) fn graded_runs(&self) -> impl Iterator<Item = Range<u32>> {
        self.blocks.iter().rev().flat_map(|Block { variables, order }| {
            let len = if *order == Order::Lex { 1 } else { variables.len() as u32 };
            variables.clone().step_by(len as usize).rev().map(move |start| start..start + len)
        })
    }

    /// Spells a monomial as digits from 0 to the number of variables. One monomial is greater than another exactly
    /// when its digits come later in a dictionary.
    #[inline(always)]
    pub(super) fn digits(&self, mut monomial: &[u32], mut digit: impl FnMut(u32)) {
        let mut blocks = self.blocks.iter();
        while let Some(&first) = monomial.first()
            && let Some(Block { variables, order }) =
                blocks.find(|block| first < block.variables.end)
        {
            let own;
            (own, monomial) =
                monomial.split_at(monomial.iter().take_while(|&&v| v < variables.end).count());
            if *order != Order::Lex {
                digit(self.vars - variables.start);
                digit(own.len() as u32);
            }
            match order {
                Order::Lex | Order::DegLex => own.iter().for_each(|&v| digit(self.vars - v)),
                Order::DegRevLex => own.iter().rev().for_each(|&v| digit(self.vars - v)),
                Order::DegNegLex => own.iter().for_each(|&v| digit(v + 1)),
            }
        }
    }

    /// Returns the digits of a monomial, as a key to sort by.
    pub fn key(&self, monomial: &[u32]) -> Vec<u32> {
        let mut key = Vec::new();
        self.digits(monomial, |digit| key.push(digit));
        key
    }

    /// Packs as many of a monomial's digits as fit into the upper 96 bits of a number, and gives the others to `rest`.
    #[inline(always)]
    pub(super) fn packed_digits(&self, monomial: &[u32], mut rest: impl FnMut(u32)) -> u128 {
        let width = u32::BITS - self.vars.leading_zeros();
        let (mut packed, mut room) = (0, u128::BITS);
        self.digits(monomial, |digit| {
            if room >= u32::BITS + width {
                room -= width;
                packed |= u128::from(digit) << room;
            } else {
                rest(digit);
            }
        });
        packed
    }

    /// Returns the places of the terms of `p` among its `monomials`, from the greatest term to the least.
    pub fn descending(&self, p: &SparseAnf, context: &Context) -> Result<Vec<u32>> {
        let count =
            u32::try_from(p.terms()).map_err(|_| Error::OutOfMemory { bytes: usize::MAX })?;
        if let [Block { order: Order::Lex, .. }] = self.blocks[..] {
            return memory::listed(0..count);
        }
        let (mut keys, mut term) = (memory::with_capacity(p.terms())?, Vec::new());
        for (place, monomial) in (0..count).zip(p.monomials()) {
            if place % (1 << 16) == 0 {
                context.check_cancelled()?;
            }
            term.clear();
            term.extend(monomial);
            keys.push(!self.packed_digits(&term, |_| ()) >> 32 << 32 | u128::from(place));
        }
        sort::in_pieces(&mut keys, &|| context.check_cancelled())?;
        let whole = |&key: &u128| self.key(&Vec::from_iter(p.term(key as u32 as usize)));
        for tied in keys.chunk_by_mut(|a, b| (a ^ b) >> 32 == 0).filter(|tied| tied.len() > 1) {
            context.check_cancelled()?;
            sort::by(tied, |a, b| whole(b).cmp(&whole(a)));
        }
        memory::listed(keys.into_iter().map(|key| key as u32))
    }

    /// Returns the variables of the leading term of `p`, unless `p` is zero.
    pub fn lead(&self, p: &SparseAnf) -> Option<Vec<u32>> {
        if let [Block { order, .. }] = self.blocks[..] {
            return p.lead(order).map(|place| p.term(place).collect());
        }
        let (mut term, mut key) = (Vec::new(), Vec::new());
        let (mut lead, mut greatest) = (Vec::new(), Vec::new());
        for monomial in p.monomials() {
            term.clear();
            term.extend(monomial);
            key.clear();
            self.digits(&term, |digit| key.push(digit));
            if key > greatest {
                (lead, greatest, term, key) = (term, key, lead, greatest);
            }
        }
        (!p.is_zero()).then_some(lead)
    }
}

/// Returns the term of `p` at a place among its `monomials`.
pub fn term_at(p: &SparseAnf, place: u32) -> crate::sparse::Monomial<'_> {
    p.term(place as usize)
}

#[cfg(test)]
#[test]
fn leads_and_sorted_terms_agree_with_the_comparison_of_two_terms() {
    let (mut rng, context) = (fastrand::Rng::with_seed(1), Context::new().unwrap());
    // These take one word, several words, placed masks and lists, and the long terms tie in their packed digits.
    for (vars, used, degree) in [(9, 9, 4), (200, 200, 3), (600, 30, 25), (5000, 5000, 2)] {
        let mut term =
            || Vec::from_iter((0..rng.u32(..=degree)).map(|_| rng.u32(vars - used..vars)));
        let p = SparseAnf::from_monomials((0..300).map(|_| term())).unwrap();
        for order in [Order::Lex, Order::DegLex, Order::DegNegLex, Order::DegRevLex] {
            let (ranking, mut expected) =
                (Ranking::plain(order, vars), Vec::from_iter(0..p.terms() as u32));
            expected.sort_by(|&a, &b| order.compare(term_at(&p, b), term_at(&p, a)));
            assert_eq!(ranking.lead(&p), Some(term_at(&p, expected[0]).collect()));
            assert_eq!(ranking.descending(&p, &context), Ok(expected));
        }
    }
}
