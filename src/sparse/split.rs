//! The sparse product of masks.
//!
//! Sorting all the pairs at once is slow and needs memory for every pair. But both operands are
//! sorted, so the terms that agree on the first few variables are ranges, and the pairs whose OR
//! starts a given way are a short list of range × range *blocks*. Splitting that list variable by
//! variable does the top of the sort without touching the pairs. They are generated only when a
//! *bucket* is small, and the buckets come out in order.

use super::masks::{self, or};
use super::sort::{Sorter, crowded};
use crate::base::error::Result;
use crate::base::limits::Limit;
use crate::base::memory;
use crate::context::Context;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A bucket of no more pairs than this is not split.
const FEW_PAIRS: u64 = 1 << 11;
/// Splitting pays while blocks average this many pairs,
const PAIRS_PER_BLOCK: u64 = 32;
/// or this many if the terms are crowded, since a counting pass then does the same job well.
const CROWDED_PAIRS_PER_BLOCK: u64 = 400;
/// A bucket of more pairs than this is split for memory's sake, whatever it costs,
const MANY_PAIRS: u64 = 1 << 18;
/// unless its blocks are themselves this many.
const MANY_BLOCKS: u64 = 1 << 20;
/// Fewer pairs are done before a second thread has woken.
const THREADED_FROM: u64 = 1 << 16;

/// The pairs from `p[p.0..p.1]` and `q[q.0..q.1]`. Neither range is empty.
#[derive(Clone, Copy)]
struct Block {
    p: (usize, usize),
    q: (usize, usize),
}

impl Block {
    fn pairs(&self) -> u64 {
        ((self.p.1 - self.p.0) as u64).saturating_mul((self.q.1 - self.q.0) as u64)
    }
}

/// The blocks on the stack from `start` up. Each range's terms agree on the variables below `next`.
#[derive(Clone, Copy)]
struct Node<const W: usize> {
    start: usize,
    next: u32,
    pairs: u64,
    /// The OR of the ranges' first terms, which have their earliest variables.
    heads: [u64; W],
}

impl<const W: usize> Node<W> {
    fn empty(start: usize, next: u32) -> Self {
        Self { start, next, pairs: 0, heads: [0; W] }
    }

    /// The first variable from `next` on that some pair has.
    fn variable(&self) -> Option<u32> {
        (self.next / 64..W as u32).find_map(|i| {
            let word = self.heads[i as usize] & u64::MAX >> self.next.saturating_sub(64 * i);
            (word != 0).then(|| 64 * i + word.leading_zeros())
        })
    }
}

struct Splitter<'a, const W: usize> {
    p: &'a [[u64; W]],
    q: &'a [[u64; W]],
    stack: Vec<Block>,
}

impl<const W: usize> Splitter<'_, W> {
    #[inline(always)]
    fn count(&self, node: &mut Node<W>, block: Block) {
        node.pairs = node.pairs.saturating_add(block.pairs());
        node.heads = or(node.heads, or(self.p[block.p.0], self.q[block.q.0]));
    }

    /// Splits the top node into the pairs without `variable` and, above them, those with it.
    fn split(&mut self, node: Node<W>, variable: u32) -> Result<[Node<W>; 2]> {
        let has = |term: &[u64; W]| term[variable as usize / 64 % W] << (variable % 64) >> 63 == 1;
        let cut = |terms: &[[u64; W]], (from, to): (usize, usize)| {
            if has(&terms[from]) {
                from + 1 + terms[from + 1..to].partition_point(has)
            } else {
                from
            }
        };
        let end = self.stack.len();
        memory::reserve(&mut self.stack, 3 * (end - node.start))?;
        let (mut without, mut with, mut kept) =
            (Node::empty(node.start, variable + 1), Node::empty(end, variable + 1), node.start);
        for i in node.start..end {
            let Block { p, q } = self.stack[i];
            let (p_cut, q_cut) = (cut(self.p, p), cut(self.q, q));
            let (p1, p0, q1, q0) = ((p.0, p_cut), (p_cut, p.1), (q.0, q_cut), (q_cut, q.1));
            if p_cut != p.0 || q_cut != q.0 {
                for (p, q) in [(p1, q1), (p1, q0), (p0, q1)] {
                    if p.0 < p.1 && q.0 < q.1 {
                        self.stack.push(Block { p, q });
                        self.count(&mut with, Block { p, q });
                    }
                }
            }
            if p0.0 < p0.1 && q0.0 < q0.1 {
                self.stack[kept] = Block { p: p0, q: q0 };
                self.count(&mut without, self.stack[kept]);
                kept += 1;
            }
        }
        // The order within a node is free, so its last blocks can close the gap.
        let moved = (end - kept).min(self.stack.len() - end);
        let len = self.stack.len();
        self.stack.copy_within(len - moved.., kept);
        self.stack.truncate(len - (end - kept));
        with.start = kept;
        Ok([without, with])
    }

    /// Splits while `worth(pairs, blocks)`, and hands each bucket to `emit` in order.
    fn buckets(
        &mut self,
        blocks: &[Block],
        next: u32,
        worth: impl Fn(u64, u64) -> bool,
        mut emit: impl FnMut(&[Block], Node<W>) -> Result<()>,
    ) -> Result<()> {
        let mut root = Node::empty(0, next);
        blocks.iter().for_each(|&block| self.count(&mut root, block));
        memory::extend(&mut self.stack, blocks)?;
        let mut nodes = vec![root];
        while let Some(node) = nodes.pop() {
            match node.variable() {
                Some(variable) if worth(node.pairs, (self.stack.len() - node.start) as u64) => {
                    nodes.extend(self.split(node, variable)?)
                }
                _ if node.pairs == 0 => {}
                _ => {
                    emit(&self.stack[node.start..], node)?;
                    self.stack.truncate(node.start);
                }
            }
        }
        Ok(())
    }
}

/// Appends each of `p` times each of `q`.
#[inline(always)]
fn generate<const W: usize>(out: &mut Vec<[u64; W]>, p: &[[u64; W]], q: &[[u64; W]]) -> Result<()> {
    memory::reserve(out, p.len() * q.len())?;
    let (outer, inner) = if p.len() < q.len() { (p, q) } else { (q, p) };
    outer.iter().for_each(|&a| out.extend(inner.iter().map(|&b| or(a, b))));
    Ok(())
}

/// Sorts and cancels `out[start..]`.
fn settle<const W: usize>(
    out: &mut Vec<[u64; W]>,
    start: usize,
    sorter: &mut Sorter<W>,
) -> Result<()> {
    sorter.sort(&mut out[start..])?;
    let kept = masks::cancel(&mut out[start..]);
    out.truncate(start + kept);
    Ok(())
}

/// The product of two sorted, non-empty polynomials.
pub(super) fn product<const W: usize>(
    p: &[[u64; W]],
    q: &[[u64; W]],
    context: &Context,
) -> Result<Vec<[u64; W]>> {
    let (splitter, whole) =
        (|| Splitter { p, q, stack: Vec::new() }, Block { p: (0, p.len()), q: (0, q.len()) });
    if whole.pairs() <= FEW_PAIRS {
        let mut out = Vec::new();
        generate(&mut out, p, q)?;
        settle(&mut out, 0, &mut Sorter::default())?;
        return context.limits().check(Limit::Terms, out.len()).map(|()| out);
    }
    let per_block =
        if crowded(p) || crowded(q) { CROWDED_PAIRS_PER_BLOCK } else { PAIRS_PER_BLOCK };
    let worth = |pairs: u64, blocks: u64| {
        pairs > (per_block * blocks).clamp(FEW_PAIRS, MANY_PAIRS) && blocks < MANY_BLOCKS
    };
    let terms = AtomicUsize::new(0);
    let solve = |blocks: &[Block], next: u32, pairs: u64| {
        // Growing by copying would cost as much as the product, so start near the likely size.
        let (mut out, mut sorter) =
            (memory::with_capacity(pairs.min(1 << 21) as usize)?, Sorter::default());
        splitter().buckets(blocks, next, worth, |blocks, _| {
            let start = out.len();
            let mut full = start + MANY_PAIRS as usize;
            for block in blocks {
                let (p, q) = (&p[block.p.0..block.p.1], &q[block.q.0..block.q.1]);
                for p in p.chunks(if block.pairs() > MANY_PAIRS { 1 } else { p.len() }) {
                    generate(&mut out, p, q)?;
                    if out.len() > full {
                        settle(&mut out, start, &mut sorter)?;
                        context.limits().check(Limit::Terms, out.len())?;
                        full = out.len() + (out.len() - start).max(MANY_PAIRS as usize);
                    }
                }
            }
            settle(&mut out, start, &mut sorter)?;
            let added = out.len() - start;
            context.limits().check(Limit::Terms, terms.fetch_add(added, Ordering::Relaxed) + added)
        })?;
        if out.capacity() > 2 * out.len() {
            out.shrink_to_fit();
        }
        Ok(out)
    };
    let threads = context.threads() as u64;
    if threads == 1 || whole.pairs() < THREADED_FROM {
        return solve(&[whole], 0, whole.pairs());
    }
    let (mut tasks, share) = (Vec::new(), whole.pairs() / (8 * threads));
    splitter().buckets(
        &[whole],
        0,
        |pairs, blocks| pairs > share && blocks < MANY_BLOCKS / 64,
        |blocks, node| {
            tasks.push((blocks.to_vec(), node));
            Ok(())
        },
    )?;
    let parts = context
        .pool()
        .map(tasks.len(), |i| solve(&tasks[i].0, tasks[i].1.next, tasks[i].1.pairs))?;
    let mut out = memory::with_capacity(parts.iter().map(Vec::len).sum())?;
    out.extend(parts.into_iter().flatten());
    Ok(out)
}
