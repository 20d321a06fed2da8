//! The sparse product of masks.
//!
//! Sorting all the pairs at once is slow and needs memory for every pair. But both operands are
//! sorted, so the terms that agree on the first few variables are ranges, and the pairs whose OR
//! starts a given way are a short list of range × range *blocks*. Splitting that list variable by
//! variable does the top of the sort without touching the pairs. They are generated only when a
//! *bucket* is small, and the buckets come out in order.

use super::bucket::{Block, MANY_PAIRS, Output};
use super::sort::crowded;
use crate::base::error::{Limit, Result};
use crate::base::memory;
use crate::context::Context;
use crate::sparse::terms::masks::Masks;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A bucket of no more pairs than this is not split.
const FEW_PAIRS: u64 = 1 << 11;
/// Splitting pays while blocks average this many pairs,
const PAIRS_PER_BLOCK: u64 = 32;
/// or this many if the terms are crowded, since a counting pass then does the same job well.
const CROWDED_PAIRS_PER_BLOCK: u64 = 400;
/// A bucket of over [`MANY_PAIRS`] is split whatever it costs, unless its blocks are this many.
const MANY_BLOCKS: u64 = 1 << 20;
/// Fewer pairs are done before a second thread has woken.
const THREADED_FROM: u64 = 1 << 16;

/// The blocks on the stack from `start` up. Each range's terms agree on the variables below `next`.
#[derive(Clone, Copy)]
struct Node {
    start: usize,
    next: u32,
    pairs: u64,
    /// The OR of the ranges' first terms, which have their earliest variables: the word with `next`.
    heads: u64,
}

impl Node {
    fn empty(start: usize, next: u32) -> Self {
        Self { start, next, pairs: 0, heads: 0 }
    }
}

/// Two operands of `width` words a term, and the blocks of the nodes that are still to be done.
struct Splitter<'a> {
    p: &'a [u64],
    q: &'a [u64],
    width: usize,
    stack: Vec<Block>,
}

impl Splitter<'_> {
    #[inline(always)]
    fn count(&self, node: &mut Node, block: Block) {
        let word = (node.next as usize / 64).min(self.width - 1);
        node.pairs = node.pairs.saturating_add(block.pairs());
        node.heads |= self.p[block.p.0 * self.width + word] | self.q[block.q.0 * self.width + word];
    }

    /// The node of the blocks from `start` up.
    fn top(&self, start: usize, next: u32) -> Node {
        let mut node = Node::empty(start, next);
        self.stack[start..].iter().for_each(|&block| self.count(&mut node, block));
        node
    }

    /// The first variable from `next` on that some pair of the top node has.
    fn variable(&self, mut node: Node) -> Option<u32> {
        while (node.next as usize) < 64 * self.width {
            match node.heads << (node.next % 64) {
                0 => node = self.top(node.start, (node.next + 1).next_multiple_of(64)),
                rest => return Some(node.next + rest.leading_zeros()),
            }
        }
        None
    }

    /// Splits the top node into the pairs without `variable` and, above them, those with it.
    fn split(&mut self, node: Node, variable: u32) -> Result<[Node; 2]> {
        let (width, word) = (self.width, variable as usize / 64);
        // The terms that have the variable come first in their range.
        let cut = |terms: &[u64], (from, to): (usize, usize)| {
            let has = |term: usize| terms[term * width + word] << (variable % 64) >> 63 == 1;
            if !has(from) {
                return from;
            }
            let (mut last, mut left) = (from, to - from);
            while left > 1 {
                let middle = last + left / 2;
                (last, left) =
                    (std::hint::select_unpredictable(has(middle), middle, last), left - left / 2);
            }
            last + 1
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
        worth: &dyn Fn(u64, u64) -> bool,
        emit: &mut dyn FnMut(&[Block], Node) -> Result<()>,
    ) -> Result<()> {
        memory::extend(&mut self.stack, blocks)?;
        let mut nodes = vec![self.top(0, next)];
        while let Some(node) = nodes.pop() {
            if worth(node.pairs, (self.stack.len() - node.start) as u64)
                && let Some(variable) = self.variable(node)
            {
                nodes.extend(self.split(node, variable)?);
            } else if node.pairs > 0 {
                emit(&self.stack[node.start..], node)?;
                self.stack.truncate(node.start);
            }
        }
        Ok(())
    }
}

/// Decides whether a node is worth splitting, given its numbers of pairs and of blocks.
type Worth<'a> = &'a dyn Fn(u64, u64) -> bool;

/// Some of a product's pairs, which no pair outside them equals.
pub(in crate::sparse) struct Part<'a> {
    splitter: Splitter<'a>,
    blocks: &'a [Block],
    next: u32,
    pub(in crate::sparse) pairs: u64,
}

impl Part<'_> {
    /// Splits it while that is worth it, and hands each bucket to `emit` in order.
    pub(in crate::sparse) fn buckets(
        mut self,
        worth: Worth,
        emit: &mut dyn FnMut(&[Block]) -> Result<()>,
    ) -> Result<()> {
        let worth = |pairs, blocks| worth(pairs, blocks) && blocks < MANY_BLOCKS;
        self.splitter.buckets(self.blocks, self.next, &worth, &mut |blocks, _| emit(blocks))
    }
}

/// Cuts the pairs of two sorted operands into parts for the threads, and joins the words that `solve` gives for each.
pub(in crate::sparse) fn in_parts(
    [p, q]: [&[u64]; 2],
    width: usize,
    context: &Context,
    solve: &(dyn Fn(Part) -> Result<Vec<u64>> + Sync),
) -> Result<Vec<u64>> {
    let whole = Block { p: (0, p.len() / width), q: (0, q.len() / width) };
    let splitter = || Splitter { p, q, width, stack: Vec::new() };
    let threads = context.threads() as u64;
    if threads == 1 || whole.pairs() < THREADED_FROM {
        return solve(Part {
            splitter: splitter(),
            blocks: &[whole],
            next: 0,
            pairs: whole.pairs(),
        });
    }
    let (mut tasks, share) = (Vec::new(), whole.pairs() / (8 * threads));
    let worth_a_task = |pairs, blocks| pairs > share && blocks < MANY_BLOCKS / 64;
    splitter().buckets(&[whole], 0, &worth_a_task, &mut |blocks, node| {
        tasks.push((blocks.to_vec(), node));
        Ok(())
    })?;
    let parts = context.pool().map(tasks.len(), context.cancel(), &|i| {
        let (blocks, node) = &tasks[i];
        solve(Part { splitter: splitter(), blocks, next: node.next, pairs: node.pairs })
    })?;
    let mut out = memory::with_capacity(parts.iter().map(Vec::len).sum())?;
    parts.into_iter().for_each(|part| out.extend_from_slice(&part));
    Ok(out)
}

/// The product of two polynomials that are not zero, up to any degree given.
pub(in crate::sparse) fn product(
    p: &Masks,
    q: &Masks,
    max_degree: Option<u32>,
    context: &Context,
) -> Result<Masks> {
    let (width, whole) = (p.width.max(q.width), Block { p: (0, p.len()), q: (0, q.len()) });
    let (p, q) = (&*p.widened(width)?, &*q.widened(width)?);
    if whole.pairs() <= FEW_PAIRS {
        let mut out = Output::new(width, whole.pairs() as usize, max_degree)?;
        out.add_bucket(p, q, &[whole], context)?;
        return Ok(Masks::from_vec(width, out.finish()));
    }
    let per_block = if crowded(p, width) || crowded(q, width) {
        CROWDED_PAIRS_PER_BLOCK
    } else {
        PAIRS_PER_BLOCK
    };
    let worth = |pairs: u64, blocks: u64| pairs > (per_block * blocks).clamp(FEW_PAIRS, MANY_PAIRS);
    let terms = AtomicUsize::new(0);
    let solve = |part: Part| {
        // Growing by copying would cost as much as the product, so start near the likely size.
        let mut out = Output::new(width, part.pairs.min(1 << 21) as usize, max_degree)?;
        part.buckets(&worth, &mut |blocks| {
            context.check_cancelled()?;
            let added = out.add_bucket(p, q, blocks, context)?;
            context.limits().check(Limit::Terms, terms.fetch_add(added, Ordering::Relaxed) + added)
        })?;
        Ok(out.finish())
    };
    Ok(Masks::from_vec(width, in_parts([p, q], width, context, &solve)?))
}
