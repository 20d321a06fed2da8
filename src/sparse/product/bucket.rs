//! Turns a bucket of pairs into terms: generate, sort, cancel.

use super::sort::Sorter;
use crate::base::error::{Limit, Result};
use crate::base::memory;
use crate::context::Context;
use crate::sparse::terms::masks::{self, or};

/// No more pairs than this wait to be sorted, unless the terms so far are more.
pub(in crate::sparse) const MANY_PAIRS: u64 = 1 << 18;

/// The pairs from `p[p.0..p.1]` and `q[q.0..q.1]`. Neither range is empty.
#[derive(Clone, Copy)]
pub(in crate::sparse) struct Block {
    pub(in crate::sparse) p: (usize, usize),
    pub(in crate::sparse) q: (usize, usize),
}

impl Block {
    #[inline]
    pub(in crate::sparse) fn pairs(&self) -> u64 {
        ((self.p.1 - self.p.0) as u64).saturating_mul((self.q.1 - self.q.0) as u64)
    }
}

/// The terms of a product so far, `width` words each.
pub(in crate::sparse) struct Output {
    width: usize,
    /// Terms above this degree are dropped.
    max_degree: Option<u32>,
    words: Vec<u64>,
    sorter: Sorter,
}

impl Output {
    pub(in crate::sparse) fn new(
        width: usize,
        room: usize,
        max_degree: Option<u32>,
    ) -> Result<Self> {
        Ok(Self {
            width,
            max_degree,
            words: memory::with_capacity(room * width)?,
            sorter: Sorter::default(),
        })
    }

    /// Appends the sum of the blocks' pairs, which come after all the terms so far. Gives their number.
    pub(in crate::sparse) fn add_bucket(
        &mut self,
        p: &[u64],
        q: &[u64],
        blocks: &[Block],
        context: &Context,
    ) -> Result<usize> {
        let limits = context.limits();
        let (width, start) = (self.width, self.words.len());
        let many = MANY_PAIRS as usize * width;
        let mut full = start + many;
        for block in blocks {
            let [p, q] = [
                &p[block.p.0 * width..block.p.1 * width],
                &q[block.q.0 * width..block.q.1 * width],
            ];
            for p in p.chunks(if block.pairs() > MANY_PAIRS { width } else { p.len() }) {
                with_width!(width, W => generate::<W>(&mut self.words, p, q))?;
                if self.words.len() > full {
                    context.check_cancelled()?;
                    self.settle(start)?;
                    limits.check_unfinished(self.words.len() / width)?;
                    full = self.words.len() + (self.words.len() - start).max(many);
                }
            }
        }
        self.settle(start)?;
        limits.check(Limit::Terms, self.words.len() / width)?;
        Ok((self.words.len() - start) / width)
    }

    /// Sorts and cancels the words from `start` on.
    fn settle(&mut self, start: usize) -> Result<()> {
        if let Some(max_degree) = self.max_degree {
            masks::truncate(&mut self.words, start, self.width, max_degree);
        }
        let kept = with_width!(self.width, W => {
            let terms = self.words[start..].as_chunks_mut::<W>().0;
            self.sorter.sort(terms)?;
            masks::cancel(terms)
        });
        self.words.truncate(start + kept * self.width);
        Ok(())
    }

    pub(in crate::sparse) fn finish(mut self) -> Vec<u64> {
        if self.words.capacity() > 2 * self.words.len() {
            self.words.shrink_to_fit();
        }
        self.words
    }
}

/// Appends each of `p` times each of `q`.
#[inline(always)]
fn generate<const W: usize>(out: &mut Vec<u64>, p: &[u64], q: &[u64]) -> Result<()> {
    let (outer, inner) = if p.len() < q.len() { (p, q) } else { (q, p) };
    memory::reserve(out, outer.len() / W * inner.len())?;
    for &a in outer.as_chunks::<W>().0 {
        if let [a] = a[..] {
            out.extend(inner.iter().map(|b| a | b));
        } else {
            let start = out.len();
            out.extend_from_slice(inner);
            out[start..].as_chunks_mut().0.iter_mut().for_each(|b| *b = or(a, *b));
        }
    }
    Ok(())
}
