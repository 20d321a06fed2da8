//! The depth-first recursion over operands larger than a leaf.
//!
//! A product does its top levels in one pass over each operand, recurses into the blocks, which
//! sooner or later fit a cache, and does one pass over the result. A transform has only the last.
//! The outermost passes also take the kernel's [shares](super::levels) of the levels within a vector.
//!
//! # Safety
//! `loops` must suit this CPU, and a job's pointers must be valid for 2^`vars` bits.

use super::blocking::{Blocking, NEAR_LEVELS, Pass, REGISTER_LEVELS};
use super::loops::{Leaves, Loops, Near};
use super::sweep::{Fetch, LINE, Lines, collide};
use super::tiles::LEAF_LEVELS;
use crate::base::cancel::Latch;
use crate::base::threads::Threads;
use crate::kernel::op;
use crate::kernel::vector::way;
use smallvec::SmallVec;

/// Operands of fewer variables are done before a second thread has woken.
pub(super) const THREADED_FROM: u32 = 22;
/// The words of each row that one thread takes from a pass at a time.
const THREAD_COLUMNS: usize = 1024;
/// The variables from which a block takes long enough to check for cancellation first.
pub(super) const ASKS_FROM: u32 = 22;
/// With fewer blocks for each thread, those that finish first would wait too long.
const BLOCKS_A_THREAD: usize = 4;
/// Smaller blocks are not cut further for the threads' sake.
const SPLIT_FROM: u32 = 21;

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

    /// What is left once a pass has written the operands that it transforms.
    fn after_pass<const OP: u8>(&self) -> Self {
        let a = if OP == op::TRANSFORM { self.a } else { self.out };
        Self { a, b: if OP == op::MUL { self.scratch } else { self.b }, ..*self }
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

/// What a block inherits from the passes around it.
#[derive(Clone, Copy, Default)]
pub(super) struct Around {
    /// How many shares they have taken.
    shares: u32,
    /// How many words ahead its leaves fetch, or 0.
    ahead: u32,
}

/// A pass in its place in the recursion.
#[derive(Clone, Copy)]
struct Step {
    pass: Pass,
    /// How many shares the passes around it have taken.
    shares: u32,
    /// The variables of the blocks that it leaves, and what they inherit.
    left: u32,
    inner: Around,
}

impl Step {
    /// The words in each of those blocks, which are its rows.
    fn stride(&self) -> usize {
        1 << (self.left - 6)
    }
}

/// A kernel has at most this many shares. A pass takes one if it has eight rows or more.
const SHARES: u32 = 3;

/// The [ways](way) of the passes before the leaves and after them.
const fn ways(op: u8) -> [usize; 2] {
    if op == op::MUL {
        [way::FORTH as usize, way::BACK as usize]
    } else {
        [way::ORDERED as usize; 2]
    }
}

/// Runs `job` on 2^`levels` leaves, where `levels` is at most [`NEAR_LEVELS`].
#[inline(always)]
pub(super) unsafe fn near<const OP: u8>(loops: &Loops, job: Job, levels: u32, around: Around) {
    debug_assert!(levels <= NEAR_LEVELS);
    let (words, ahead) = (1 << (loops.leaf_vars + levels - 6), around.ahead as usize);
    let leaves =
        &loops.leaves[(around.shares + u32::from(levels >= REGISTER_LEVELS)).min(SHARES) as usize];
    let Some(sweeps) = loops.near.get((levels as usize).wrapping_sub(1)) else {
        return leaves[usize::from(OP)](job.out, job.a, job.b, words, ahead);
    };
    let [forth, back] = ways(OP).map(|way| sweeps[around.shares.min(SHARES) as usize][way]);
    let is_misaligned = job.out.addr() & (8 * loops.width() - 1) != 0;
    if OP == op::MUL && is_misaligned && levels >= REGISTER_LEVELS && loops.is_narrow() {
        return realigned(&job, [forth, back], leaves[usize::from(OP)], words);
    }
    if OP != op::TRANSFORM {
        forth(job.out, job.a);
    }
    if OP == op::MUL {
        forth(job.scratch, job.b);
    }
    let job = job.after_pass::<OP>();
    leaves[usize::from(OP)](job.out, job.a, job.b, words, ahead);
    back(job.out, job.out);
}

/// A product as in [`near`], between copies on the stack. A misaligned store takes twice as long, and this leaves one of four.
#[inline(never)]
unsafe fn realigned(job: &Job, [forth, back]: [Near; 2], leaves: Leaves, words: usize) {
    const MOST: usize = (LINE / 2) << (LEAF_LEVELS + NEAR_LEVELS);
    debug_assert!(words <= MOST);
    let mut copies = Lines::<{ 2 * MOST }>::new();
    let a = copies.words();
    let b = a.add(words);
    forth(a, job.a);
    forth(b, job.b);
    leaves(a, a, b, words, 0);
    back(job.out, a);
}

pub(super) struct Driver<'a> {
    pub(super) loops: &'static Loops,
    pub(super) blocking: &'a Blocking,
    pub(super) threads: &'a Threads,
    /// Once it is set, the rest of the work is skipped.
    pub(super) stop: Option<&'a Latch<'a>>,
}

impl Driver<'_> {
    /// After a part was skipped, the later ones must not read what it would have written.
    #[inline(always)]
    fn has_stopped(&self) -> bool {
        self.stop.is_some_and(|stop| stop.outcome().is_err())
    }

    fn should_stop(&self) -> bool {
        self.stop.is_some_and(Latch::should_stop)
    }

    /// A pass over `columns` words of each row. In a tiled one, the second sweep finds the tile in the cache.
    unsafe fn sweep(
        &self,
        to: *mut u64,
        from: *const u64,
        step: &Step,
        columns: usize,
        way: usize,
    ) {
        let (stride, fetch) = (step.stride(), step.pass.fetch);
        let plain = self.loops.far[SHARES as usize][way];
        // Only the outermost pass can write elsewhere than it reads.
        let is_staged =
            way == usize::from(way::FORTH) && self.loops.is_narrow() && collide(to, from, stride);
        let sharing =
            if is_staged { self.loops.staged } else { self.loops.far[step.shares as usize][way] };
        if self.has_stopped() {
            return;
        }
        if step.pass.levels == REGISTER_LEVELS {
            return sharing(to, from, stride, columns, fetch);
        }
        let (width, apart) = (self.blocking.tile_columns.min(columns), stride << REGISTER_LEVELS);
        for tile in (0..columns).step_by(width).take_while(|_| !self.should_stop()) {
            for at in (0..1 << REGISTER_LEVELS).map(|i| tile + i * apart) {
                sharing(to.add(at), from.add(at), stride, width, fetch);
            }
            for at in (0..1 << REGISTER_LEVELS).map(|i| tile + i * stride) {
                plain(to.add(at), to.add(at), apart, width, Fetch::Nothing);
            }
        }
    }

    /// The sweeps before the blocks, over `columns` words of each row of `job`.
    #[inline(always)]
    unsafe fn forth<const OP: u8>(&self, job: &Job, step: &Step, columns: usize) {
        if OP != op::TRANSFORM {
            self.sweep(job.out, job.a, step, columns, ways(OP)[0]);
        }
        if OP == op::MUL {
            self.sweep(job.scratch, job.b, step, columns, ways(OP)[0]);
        }
    }

    /// The outermost pass over `vars` variables.
    #[inline(always)]
    fn step(&self, vars: u32, around: Around) -> Step {
        let pass = self.blocking.pass(vars);
        let (left, shares) = (vars - pass.levels, around.shares);
        let ahead = if pass.leaves_fetch { 1 << (left - 6) } else { around.ahead };
        Step { pass, shares, left, inner: Around { shares: SHARES.min(shares + 1), ahead } }
    }

    /// Runs `job`. `vars` is at least a leaf's.
    pub(super) unsafe fn start<const OP: u8>(&self, job: &Job, vars: u32) {
        let unfetched = self.blocking.unfetched(vars, self.loops.is_narrow());
        let driver = Driver { blocking: unfetched.as_ref().unwrap_or(self.blocking), ..*self };
        if vars >= THREADED_FROM && self.threads.count() > 1 {
            driver.threaded::<OP>(job, vars);
        } else {
            driver.block::<OP>(*job, vars, Around::default());
        }
    }

    #[inline(always)]
    unsafe fn block<const OP: u8>(&self, job: Job, vars: u32, around: Around) {
        match vars - self.loops.leaf_vars {
            _ if self.has_stopped() => {}
            levels @ ..=NEAR_LEVELS => near::<OP>(self.loops, job, levels, around),
            _ => self.far::<OP>(&job, vars, around),
        }
    }

    /// Runs a block that is too large for [`near`].
    unsafe fn far<const OP: u8>(&self, job: &Job, vars: u32, around: Around) {
        if vars >= ASKS_FROM && self.should_stop() {
            return;
        }
        let step = self.step(vars, around);
        self.forth::<OP>(job, &step, step.stride());
        for i in 0..1 << step.pass.levels {
            self.block::<OP>(job.after_pass::<OP>().add(i * step.stride()), step.left, step.inner);
        }
        self.sweep(job.out, job.out, &step, step.stride(), ways(OP)[1]);
    }

    /// The threads share the outer passes by columns, until there are enough blocks to share those.
    unsafe fn threaded<const OP: u8>(&self, job: &Job, vars: u32) {
        let mut last = self.step(vars, Around::default());
        let mut steps = SmallVec::<[Step; 4]>::from_slice(&[last]);
        while 1 << (vars - last.left) < BLOCKS_A_THREAD * self.threads.count()
            && last.left >= SPLIT_FROM
        {
            last = self.step(last.left, last.inner);
            steps.push(last);
        }
        let columns = |step: &Step| match step.pass.levels {
            REGISTER_LEVELS => THREAD_COLUMNS.min(step.stride()),
            _ => self.blocking.tile_columns.min(step.stride()),
        };
        let tasks = steps.iter().map(|step| (1 << (vars - step.pass.levels - 6)) / columns(step));
        let before = tasks.clone().map(|tasks| if OP == op::TRANSFORM { 0 } else { tasks });
        let counts: SmallVec<[usize; 9]> =
            before.chain([1 << (vars - last.left)]).chain(tasks.rev()).collect();
        self.threads.phases(&counts, &|phase, task| {
            if self.should_stop() {
                return;
            }
            let job = if phase == 0 { *job } else { job.after_pass::<OP>() };
            let Some(step) = steps.get(phase.min(2 * steps.len() - phase)) else {
                return self.block::<OP>(job.add(task * last.stride()), last.left, last.inner);
            };
            let (columns, stride) = (columns(step), step.stride());
            let (block, column) = (task * columns / stride, task * columns % stride);
            let job = job.add(((block * stride) << step.pass.levels) + column);
            if phase < steps.len() {
                self.forth::<OP>(&job, step, columns);
            } else {
                self.sweep(job.out, job.out, step, columns, ways(OP)[1]);
            }
        });
    }
}
