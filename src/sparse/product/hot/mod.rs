//! The product by hot variables: MultANF inside a sparse product.
//!
//! A cipher's polynomials have many terms that differ only in a few variables. With k of those *hot*, an
//! operand is a sum of *cold* monomials, each with a coefficient in the hot variables. The coefficients are
//! transformed to tables of 2^k bits. A pair of cold monomials then costs one OR, and one AND and XOR of
//! tables. The pairs are split into buckets as in the sparse product, so that a bucket's sums stay in
//! the cache until they are transformed back and listed. It wins where both operands merge on the same
//! variables, so that most pairs would cancel: the result still has to be sorted.

mod choice;
#[cfg(test)]
mod tests;

pub(crate) use choice::{Choice, Hot};

use super::bucket::Block;
use super::split::{Part, in_parts};
use crate::base::error::{Error, Limit, Result};
use crate::base::{bits, memory};
use crate::context::Context;
use crate::sparse::terms::masks::{self, Masks, bit, or};
use crate::sparse::{SparseAnf, Terms, product::sort, union};
use foldhash::HashMap;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicUsize, Ordering};

/// A bucket is split while its pairs' tables have more words than this,
const BUCKET_WORDS: u64 = 1 << 16;
/// unless its blocks average fewer pairs than this, and the words are fewer than the next.
const PAIRS_PER_BLOCK: u64 = 24;
const MOST_BUCKET_WORDS: u64 = 1 << 22;
/// The number of pairs that find their sums before their tables are multiplied.
const BATCH: usize = 1024;

/// An operand as cold monomials in order, and the table of each one's coefficient.
#[derive(Default)]
struct Operand {
    cold: Vec<u64>,
    tables: Vec<u64>,
}

/// What all the buckets of a product share.
struct Product<'a> {
    operands: [Operand; 2],
    /// The variables of a table, which is never under a word.
    vars: u32,
    /// The mask of each monomial in the hot variables.
    monomials: Vec<u64>,
    max_degree: Option<u32>,
    /// The terms so far.
    terms: AtomicUsize,
    context: &'a Context,
}

impl Operand {
    fn new<const W: usize>(
        terms: &[u64],
        hot: &[u32],
        vars: u32,
        context: &Context,
    ) -> Result<Self> {
        let split = |&term: &[u64; W]| {
            let (mut cold, mut position) = (term, 0);
            for (i, (word, bit)) in hot.iter().map(|&place| bit(place)).enumerate() {
                position |= u64::from(cold[word] & bit != 0) << i;
                cold[word] &= !bit;
            }
            (cold, position)
        };
        let mut terms = memory::listed(terms.as_chunks().0.iter().map(split))?;
        terms.sort_unstable_by_key(|term| std::cmp::Reverse(term.0));
        let (runs, words) = (terms.chunk_by(|a, b| a.0 == b.0), 1 << (vars - 6));
        let mut operand =
            Self { cold: Vec::new(), tables: memory::filled(0, runs.clone().count() * words)? };
        for (run, table) in runs.zip(operand.tables.chunks_exact_mut(words)) {
            memory::extend(&mut operand.cold, &run[0].0)?;
            run.iter().for_each(|term| bits::flip(table, term.1));
        }
        context.transform_batch(&mut operand.tables, vars).map(|()| operand)
    }
}

/// `sums[s] ^= p[i] & q[j]` for each `[s, i, j]`, on tables of `lines` times L words.
fn accumulate<const L: usize>(
    sums: &mut [u64],
    [p, q]: [&[u64]; 2],
    lines: usize,
    pairs: &[[u32; 3]],
) {
    let (sums, p, q) = (sums.as_chunks_mut::<L>().0, p.as_chunks::<L>().0, q.as_chunks::<L>().0);
    vectorised!({
        let lines = if L < 8 { 1 } else { lines };
        for pair in pairs {
            let [s, i, j] = pair.map(|table| table as usize * lines);
            for ((sum, a), b) in
                sums[s..s + lines].iter_mut().zip(&p[i..i + lines]).zip(&q[j..j + lines])
            {
                *sum = std::array::from_fn(|k| sum[k] ^ a[k] & b[k]);
            }
        }
    })
}

/// A cold monomial, which is hashed by words and not by bytes.
#[derive(PartialEq, Eq)]
struct Cold<const W: usize>([u64; W]);

impl<const W: usize> Hash for Cold<W> {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|&word| state.write_u64(word));
    }
}

/// The sums of one bucket.
#[derive(Default)]
struct Sums<const W: usize> {
    numbers: HashMap<Cold<W>, u32>,
    cold: Vec<[u64; W]>,
    tables: Vec<u64>,
    /// For each pair that is still to be added, the numbers of its sum and its factors.
    waiting: Vec<[u32; 3]>,
}

impl Product<'_> {
    fn words(&self) -> usize {
        1 << (self.vars - 6)
    }

    /// Adds the waiting pairs to the tables, of which there are `sums`.
    fn add_waiting(
        &self,
        waiting: &mut Vec<[u32; 3]>,
        tables: &mut Vec<u64>,
        sums: usize,
    ) -> Result<()> {
        let (factors, words) = (self.operands.each_ref().map(|p| &p.tables[..]), self.words());
        memory::reserve(tables, sums * words - tables.len())?;
        tables.resize(sums * words, 0);
        match words {
            1 => accumulate::<1>(tables, factors, 1, waiting),
            2 => accumulate::<2>(tables, factors, 1, waiting),
            4 => accumulate::<4>(tables, factors, 1, waiting),
            _ => accumulate::<8>(tables, factors, words / 8, waiting),
        }
        waiting.clear();
        self.context.check_cancelled()
    }

    fn sum<const W: usize>(&self, blocks: &[Block], sums: &mut Sums<W>) -> Result<()> {
        let [p, q] = self.operands.each_ref().map(|p| p.cold.as_chunks::<W>().0);
        let Sums { numbers, cold, tables, waiting } = sums;
        for (i, (from, to)) in
            blocks.iter().flat_map(|block| (block.p.0..block.p.1).map(|i| (i, block.q)))
        {
            let bytes = size_of::<([u64; W], u32)>() * (numbers.len() + to - from);
            numbers.try_reserve(to - from).map_err(|_| Error::OutOfMemory { bytes })?;
            memory::reserve(cold, to - from)?;
            memory::reserve(waiting, to - from)?;
            for (j, &other) in (from..).zip(&q[from..to]) {
                let monomial = or(p[i], other);
                let number = *numbers.entry(Cold(monomial)).or_insert_with(|| {
                    cold.push(monomial);
                    cold.len() as u32 - 1
                });
                waiting.push([number, i as u32, j as u32]);
            }
            if waiting.len() >= BATCH {
                self.add_waiting(waiting, tables, cold.len())?;
            }
        }
        self.add_waiting(waiting, tables, cold.len())
    }

    /// Appends the terms of a bucket's sums, in no order, and empties it.
    fn list<const W: usize>(&self, sums: &mut Sums<W>, out: &mut Vec<u64>) -> Result<()> {
        self.context.transform_batch(&mut sums.tables, self.vars)?;
        let (start, monomials) = (out.len(), self.monomials.as_chunks::<W>().0.as_chunks::<64>().0);
        let count = crate::kernel::flat::weight(&sums.tables) as usize;
        memory::reserve(out, count * W)?;
        out.resize(start + count * W, 0);
        let mut places = out[start..].as_chunks_mut::<W>().0.iter_mut();
        for (&cold, table) in sums.cold.iter().zip(sums.tables.chunks_exact(self.words())) {
            for (&word, monomials) in table.iter().zip(monomials) {
                let terms = bits::ones_of(word).map(|at| or(cold, monomials[at as usize % 64]));
                terms.zip(&mut places).for_each(|(term, place)| *place = term);
            }
        }
        self.max_degree.inspect(|&most| masks::truncate(out, start, W, most));
        sums.numbers.clear();
        sums.cold.clear();
        sums.tables.clear();
        let added = (out.len() - start) / W;
        self.context
            .limits()
            .check(Limit::Terms, self.terms.fetch_add(added, Ordering::Relaxed) + added)
    }

    fn solve<const W: usize>(&self, part: Part) -> Result<Vec<u64>> {
        let (mut sums, mut out) = (Sums::<W>::default(), Vec::new());
        let worth = |pairs: u64, blocks: u64| {
            let words = pairs.saturating_mul(self.words().clamp(4, 16) as u64);
            words > BUCKET_WORDS && (pairs >= PAIRS_PER_BLOCK * blocks || words > MOST_BUCKET_WORDS)
        };
        part.buckets(&worth, &mut |blocks| {
            self.sum(blocks, &mut sums)?;
            self.list(&mut sums, &mut out)
        })?;
        Ok(out)
    }
}

/// The product of two polynomials that are not zero, with the variables in these places hot.
fn product(
    p: &Masks,
    q: &Masks,
    hot: &[u32],
    max_degree: Option<u32>,
    context: &Context,
) -> Result<Masks> {
    let (width, vars) = (p.width.max(q.width), (hot.len() as u32).max(6));
    let operand = |p: &Masks| with_width!(width, W => Operand::new::<W>(&p.widened(width)?, hot, vars, context));
    let operands = [operand(p)?, operand(q)?];
    let [p, q] = operands.each_ref().map(|operand| operand.cold.len() / width);
    context.limits().check(Limit::Pairs, p.saturating_mul(q))?;
    let mut monomials = memory::filled(0, width << vars)?;
    for (position, monomial) in monomials.chunks_exact_mut(width).enumerate().take(1 << hot.len()) {
        let places = bits::ones_of(position as u64).map(|i| bit(hot[i as usize]));
        places.for_each(|(word, bit)| monomial[word] |= bit);
    }
    let product = Product { operands, vars, monomials, max_degree, terms: 0.into(), context };
    let cold = product.operands.each_ref().map(|operand| &operand.cold[..]);
    let mut terms =
        in_parts(cold, width, context, &|part| with_width!(width, W => product.solve::<W>(part)))?;
    sort::distinct(&mut terms, width, context)?;
    Ok(Masks::from_vec(width, terms))
}

impl SparseAnf {
    /// The product up to any degree given, by the hot variables that [`Choice`] gave for the same operands.
    pub(crate) fn mul_hot(
        &self,
        other: &Self,
        hot: &Hot,
        max_degree: Option<u32>,
        context: &Context,
    ) -> Result<Self> {
        let joint = union(&self.variables(), &other.variables());
        let (p, q) = (self.settled().masks_in(&joint)?, other.settled().masks_in(&joint)?);
        Terms::placed(product(&p, &q, &hot.places(), max_degree, context)?, &joint.into())
            .map(Self::shared)
    }
}
