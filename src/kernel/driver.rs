//! The depth-first recursion over operands larger than a leaf.
//!
//! A product does its top levels in one pass over each operand, recurses into the blocks, which
//! sooner or later fit a cache, and does one pass over the result. A transform has only the last.
//!
//! # Safety
//! `ops` must suit this CPU, and a job's pointers must be valid for 2^`vars` bits.

use super::algorithm::op;
use super::blocking::{Blocking, REGISTER_LEVELS, STAGE_LEVELS};
use super::ops::Ops;
use crate::base::threads::Threads;

/// Operands of fewer variables are done before a second thread has woken.
const THREADED_FROM: u32 = 22;
/// The words of each row that one thread takes from a pass at a time.
const THREAD_COLUMNS: usize = 1024;

/// One operation on one block. `out` may be `a`, and `scratch` may be `b`; nothing else overlaps.
#[derive(Clone, Copy)]
pub(crate) struct Job {
    pub(crate) out: *mut u64,
    pub(crate) a: *const u64,
    /// Written by a product alone.
    pub(crate) scratch: *mut u64,
    pub(crate) b: *const u64,
}

// SAFETY: threads that share a `Job` derive disjoint blocks or columns from it.
unsafe impl Sync for Job {}

impl Job {
    /// The job's other pointers are valid stand-ins for those that a transform does not use.
    pub(crate) fn transform(out: *mut u64, a: *const u64) -> Self {
        Self { out, a, scratch: out, b: a }
    }

    unsafe fn add(&self, words: usize) -> Self {
        Self {
            out: self.out.add(words),
            a: self.a.add(words),
            scratch: self.scratch.add(words),
            b: self.b.add(words),
        }
    }
}

pub(super) struct Driver<'a> {
    pub(super) ops: &'static Ops,
    pub(super) blocking: &'a Blocking,
    pub(super) threads: &'a Threads,
}

impl Driver<'_> {
    #[inline(always)]
    fn is_threaded(&self, vars: u32) -> bool {
        vars >= THREADED_FROM && self.threads.count() > 1
    }

    /// `levels` levels between rows `stride` words apart, over their first `columns` words.
    #[inline(always)]
    unsafe fn sweep(
        &self,
        to: *mut u64,
        from: *const u64,
        stride: usize,
        columns: usize,
        levels: u32,
    ) {
        self.ops.pass[usize::from(to.cast_const() == from)][levels as usize - 1](
            to, from, stride, columns,
        );
    }

    /// As [`Self::sweep`], for more levels than the registers hold: a tile of columns goes through
    /// two sweeps, and the second finds it in the cache.
    unsafe fn tiled_sweep(
        &self,
        to: *mut u64,
        from: *const u64,
        stride: usize,
        columns: usize,
        levels: u32,
    ) {
        if levels <= REGISTER_LEVELS {
            return self.sweep(to, from, stride, columns, levels);
        }
        let (width, group, rest) = (
            self.blocking.tile_columns.min(columns),
            stride << STAGE_LEVELS,
            levels - STAGE_LEVELS,
        );
        for tile in (0..columns).step_by(width) {
            for at in (0..1 << rest).map(|i| tile + i * group) {
                self.sweep(to.add(at), from.add(at), stride, width, STAGE_LEVELS);
            }
            for at in (0..1 << STAGE_LEVELS).map(|i| tile + i * stride) {
                self.sweep(to.add(at), to.add(at), group, width, rest);
            }
        }
    }

    /// The top `levels` levels of 2^`vars` bits.
    #[inline(always)]
    unsafe fn pass(&self, to: *mut u64, from: *const u64, vars: u32, levels: u32) {
        let stride = 1 << (vars - levels - 6);
        if self.is_threaded(vars) {
            let (rows, columns) = (Job::transform(to, from), THREAD_COLUMNS.min(stride / 2).max(8));
            self.threads.for_each(stride / columns, &|i| {
                let rows = rows.add(i * columns);
                self.tiled_sweep(rows.out, rows.a, stride, columns, levels);
            });
        } else if levels <= REGISTER_LEVELS {
            self.sweep(to, from, stride, stride, levels);
        } else {
            self.tiled_sweep(to, from, stride, stride, levels);
        }
    }

    /// Runs `job`. `vars` is at least a leaf's.
    pub(super) unsafe fn start<const OP: u8>(&self, job: &Job, vars: u32) {
        if self.is_threaded(vars) {
            self.threads.enter(&move || self.run::<OP>(*job, vars, 0));
        } else {
            self.run::<OP>(*job, vars, 0);
        }
    }

    /// Runs `job`, whose leaves prefetch `ahead` words on.
    unsafe fn run<const OP: u8>(&self, mut job: Job, vars: u32, ahead: usize) {
        let leaves = self.ops.leaves[usize::from(OP)];
        let words = 1 << (vars - 6);
        if vars == self.ops.leaf_vars {
            return leaves(job.out, job.a, job.b, words, ahead);
        }
        let levels = self.blocking.levels(vars);
        if OP != op::TRANSFORM {
            self.pass(job.out, job.a, vars, levels);
            job.a = job.out;
        }
        if OP == op::MUL {
            self.pass(job.scratch, job.b, vars, levels);
            job.b = job.scratch;
        }
        let (inner, blocks, block) = (vars - levels, 1 << levels, words >> levels);
        // The largest blocks that fit the L2 cache fetch their successors.
        let ahead =
            if vars > self.blocking.prefetch_vars + 1 && inner <= self.blocking.prefetch_vars {
                block
            } else {
                ahead
            };
        if inner == self.ops.leaf_vars {
            leaves(job.out, job.a, job.b, words, ahead);
        } else if self.is_threaded(vars) {
            self.threads.for_each(blocks, &|i| self.run::<OP>(job.add(i * block), inner, ahead));
        } else {
            for i in 0..blocks {
                self.run::<OP>(job.add(i * block), inner, ahead);
            }
        }
        self.pass(job.out, job.out, vars, levels);
    }
}
