//! The ways into the dense loops, by size.

use super::blocking::{Blocking, NEAR_LEVELS};
use super::driver::{self, Around, Driver, Job};
use super::tiles;
use crate::base::bits::MAX_VARS;
use crate::base::cancel::Cancel;
use crate::base::error::Result;
use crate::base::threads::Threads;
use crate::kernel::{Kernel, op};
use std::slice;

impl Kernel {
    /// Runs one transform or product.
    ///
    /// # Safety
    /// `job` must be valid for 2^`vars` bits, and at least a word.
    #[inline(always)]
    pub(crate) unsafe fn run<const OP: u8>(&self, job: Job, vars: u32, threads: &Threads) {
        debug_assert!(vars <= MAX_VARS && job.out.is_aligned() && job.a.is_aligned());
        debug_assert!(OP != op::MUL_TABLE || vars >= self.leaf_vars());
        let small = OP == op::TRANSFORM || (OP == op::MUL && self.paper.is_none());
        if small && vars == 6 && !(OP == op::MUL && self.ops.dense.has_word_product) {
            // Without GFNI, a call through the table costs more than it saves on one word.
            tiles::single::<u64, OP, 6>(job.out, job.a, job.b);
        } else if small && vars <= self.ops.dense.single_vars[usize::from(OP)] {
            self.ops.dense.single[usize::from(OP)][vars as usize](job.out, job.a, job.b);
        } else {
            self.run_large::<OP>(job.out, job.a, job.scratch, job.b, vars, threads);
        }
    }

    /// The rest of [`Self::run`], out of the small sizes' way.
    #[inline(never)]
    unsafe fn run_large<const OP: u8>(
        &self,
        out: *mut u64,
        a: *const u64,
        scratch: *mut u64,
        b: *const u64,
        vars: u32,
        threads: &Threads,
    ) {
        match self.paper {
            Some(routine) if OP == op::MUL => {
                let len = 1 << vars.saturating_sub(6);
                let [a, b] = [(out, a), (scratch, b)].map(|(to, from)| {
                    if to.cast_const() != from {
                        to.copy_from_nonoverlapping(from, len);
                    }
                    slice::from_raw_parts_mut(to, len)
                });
                routine(a, b);
            }
            _ if vars <= self.ops.dense.leaf_vars + NEAR_LEVELS => {
                let job = Job { out, a, scratch, b };
                driver::near::<OP>(
                    &self.ops.dense,
                    job,
                    vars - self.ops.dense.leaf_vars,
                    Around::default(),
                );
            }
            _ => {
                let driver = Driver {
                    loops: &self.ops.dense,
                    blocking: Blocking::get(),
                    threads,
                    stop: None,
                };
                driver.start::<OP>(&Job { out, a, scratch, b }, vars);
            }
        }
    }

    /// As [`Self::run`], unless it is cancelled. What the job writes is then unspecified, and may be
    /// uninitialised if it was so before.
    ///
    /// # Safety
    /// As for [`Self::run`].
    #[inline(always)]
    pub(crate) unsafe fn run_or_stop<const OP: u8>(
        &self,
        job: Job,
        vars: u32,
        threads: &Threads,
        cancel: &Cancel,
    ) -> Result<()> {
        if vars < driver::ASKS_FROM || !cancel.is_possible() || self.is_baseline() {
            self.run::<OP>(job, vars, threads);
            return Ok(());
        }
        let stop = cancel.latch();
        let driver = Driver {
            loops: &self.ops.dense,
            blocking: Blocking::get(),
            threads,
            stop: Some(&stop),
        };
        driver.start::<OP>(&job, vars);
        stop.outcome()
    }

    /// The variables that the registers hold. A batch takes no more, and a product by a table no fewer.
    #[inline]
    pub(crate) fn leaf_vars(&self) -> u32 {
        self.ops.dense.leaf_vars
    }

    /// Whether its products are one of the paper's routines.
    #[inline]
    pub(crate) fn is_baseline(&self) -> bool {
        self.paper.is_some()
    }

    /// Transforms or multiplies `len` words of functions in `vars` variables, over `a`.
    ///
    /// # Safety
    /// Both must be valid for `len` words of whole functions, and `vars` at most a leaf's.
    #[inline]
    pub(crate) unsafe fn batch<const OP: u8>(
        &self,
        a: *mut u64,
        b: *const u64,
        len: usize,
        vars: u32,
    ) {
        debug_assert!(vars <= self.leaf_vars() && a.is_aligned());
        self.ops.dense.batch[usize::from(OP)][vars as usize](a, a, b, len);
    }
}
