//! The transform over a chosen set of levels.
//!
//! A set is a mask of the bits of a bit's index. The work is done on *cubes*: the places that differ from a first one
//! only in some free bits. Levels commute, so a cube's may be done in any groups, each on the smaller cubes that hold it.
//!
//! # Safety
//! The loops must suit this CPU, and a pointer must be valid for its cube. It needs no alignment.

use super::blocking::{Blocking, REGISTER_LEVELS};
use super::cubes::{Sweep, Sweeps};
use super::driver::THREADED_FROM;
use super::sweep::Fetch;
use super::tiles::LEAF_LEVELS;
use crate::base::bits::{highest, lowest};
use crate::base::threads::Threads;
use crate::kernel::Kernel;

/// The most variables of a cube that stays in the L1 cache.
const L1_VARS: u32 = 17;
/// The levels that outer passes take, in turn: those between the words of the widest vector, and between the bytes of a word.
const PARTS: [u64; 2] = [0o700, 0o70];
/// Each phase is cut into 2^this tasks for the threads.
const TASK_BITS: u32 = 6;

/// Returns the levels within a vector that one sweep takes when other sweeps will follow it.
fn next_part(within: u64) -> u64 {
    PARTS.iter().map(|part| part & within).find(|&part| part != 0).unwrap_or(0)
}

#[derive(Clone, Copy)]
struct Cube {
    first: *mut u64,
    /// They include a vector's bits and three more.
    free: u64,
}

// SAFETY: threads that share a `Cube` derive disjoint parts from it.
unsafe impl Sync for Cube {}

impl Cube {
    /// The cubes in which some of the free bits are fixed.
    unsafe fn parts(self, fixed: u64) -> impl Iterator<Item = Self> {
        let next = move |at: &u64| Some(at.wrapping_sub(fixed) & fixed).filter(|&at| at != 0);
        std::iter::successors(Some(0), next).map(move |at| Self {
            first: self.first.add((at / 64) as usize),
            free: self.free - fixed,
        })
    }
}

struct Chooser<'a> {
    sweeps: &'a Sweeps,
    blocking: &'a Blocking,
    /// The bits of a place in a vector.
    vector: u64,
}

impl Chooser<'_> {
    /// At most four of the levels are between vectors. The lowest other free bits make up the eight rows.
    #[inline(always)]
    unsafe fn sweep(&self, cube: Cube, levels: u64, fetch: Fetch) {
        let mut between = levels & !self.vector;
        let mut rest = cube.free & !self.vector & !levels;
        let (mut strides, mut count) = ([0; 4], 0);
        for stride in &mut strides[..3] {
            count += usize::from(between != 0);
            let mask = if between != 0 { &mut between } else { &mut rest };
            *stride = (lowest(*mask, 1) / 64) as usize;
            *mask &= *mask - 1;
        }
        strides[3] = (between / 64) as usize;
        count += usize::from(between != 0);
        let sweep =
            Sweep { strides, columns: (rest / 64) as usize, within: levels & self.vector, fetch };
        self.sweeps[count](cube.first, &sweep);
    }

    /// The levels for a large cube's own pass. Its sweeps wait for memory, so they take a part of those within a vector too.
    fn outermost(&self, cube: Cube, levels: u64) -> u64 {
        highest(levels & !self.vector, self.blocking.pass(cube.free.count_ones()).levels)
            | next_part(levels & self.vector)
    }

    /// One pass over memory. With over three levels between vectors, a second sweep finds each tile in the cache.
    unsafe fn pass(&self, cube: Cube, levels: u64, fetch: Fetch) {
        let between = levels & !self.vector;
        if between.count_ones() <= REGISTER_LEVELS {
            return self.sweep(cube, levels, fetch);
        }
        let (others, second) = (cube.free & !between, between - lowest(between, REGISTER_LEVELS));
        for tile in cube.parts(others - lowest(others, self.blocking.tile_columns.ilog2() + 6)) {
            self.sweep(tile, levels - second, fetch);
            self.sweep(tile, second, Fetch::Nothing);
        }
    }

    /// The first sweep waits for the cube to arrive, so it keeps what the later ones leave of the levels within a vector.
    /// It also takes a fourth level between vectors, where that saves a sweep.
    unsafe fn in_cache(&self, cube: Cube, mut levels: u64) {
        let between = levels & !self.vector;
        if between != lowest(between, REGISTER_LEVELS + 1) {
            let own = highest(between, REGISTER_LEVELS) | next_part(levels & self.vector);
            self.in_cache(cube, levels - own);
            levels = own;
        }
        self.sweep(cube, levels, Fetch::Nothing);
    }

    unsafe fn run(&self, cube: Cube, levels: u64) {
        let vars = cube.free.count_ones();
        if levels == 0 {
            return;
        }
        if vars <= L1_VARS {
            return self.in_cache(cube, levels);
        }
        // Where the highest bits are no levels, the parts are independent.
        let above = highest(cube.free, vars - L1_VARS) & u64::MAX << (64 - levels.leading_zeros());
        if above != 0 {
            return cube.parts(above).for_each(|part| self.run(part, levels));
        }
        let own = self.outermost(cube, levels);
        let left = if own & !self.vector == levels & !self.vector { 0 } else { levels - own };
        if left != 0 {
            // The other levels are below this pass's, and the parts keep the lowest bits, which adjoin.
            let least = lowest(cube.free, L1_VARS - REGISTER_LEVELS);
            cube.parts(cube.free & !least & u64::MAX << (own & !self.vector).trailing_zeros())
                .for_each(|part| self.run(part, left));
        }
        self.pass(cube, levels - left, self.blocking.pass(vars).fetch);
    }

    /// The threads share the cubes below the outermost pass, and then that pass's columns.
    unsafe fn threaded(&self, cube: Cube, levels: u64, threads: &Threads) {
        let outer = highest(cube.free, TASK_BITS);
        let fixed = [outer, highest(cube.free - outer, TASK_BITS)];
        let counts = [1 << TASK_BITS, usize::from(levels & outer != 0) << TASK_BITS];
        threads.phases(&counts, &|phase, task| {
            let (Some(part), whole) = (cube.parts(fixed[phase]).nth(task), cube.free.count_ones())
            else {
                return;
            };
            match phase {
                0 => self.run(part, levels & !outer),
                _ => self.pass(part, levels & outer, self.blocking.pass(whole).fetch),
            }
        });
    }
}

impl Kernel {
    /// Does some levels of the transform of 2^`vars` bits.
    ///
    /// # Safety
    /// `first` must be valid for so many, `vars` at least a leaf's, and the levels below `vars`.
    pub(crate) unsafe fn transform_levels(
        &self,
        first: *mut u8,
        vars: u32,
        levels: u64,
        threads: &Threads,
    ) {
        self.transform_levels_by(Blocking::get(), first, vars, levels, threads);
    }

    pub(super) unsafe fn transform_levels_by(
        &self,
        blocking: &Blocking,
        first: *mut u8,
        vars: u32,
        levels: u64,
        threads: &Threads,
    ) {
        debug_assert!((self.leaf_vars()..u64::BITS).contains(&vars) && levels >> vars == 0);
        let vector = (1 << (self.leaf_vars() - LEAF_LEVELS)) - 1;
        let chooser = Chooser { sweeps: &self.ops.dense.chosen, blocking, vector };
        let cube = Cube { first: first.cast(), free: (1 << vars) - 1 };
        if vars <= L1_VARS {
            return chooser.in_cache(cube, levels);
        }
        let unfetched = blocking.unfetched(vars, self.ops.dense.is_narrow());
        let chooser = Chooser { blocking: unfetched.as_ref().unwrap_or(blocking), ..chooser };
        if vars >= THREADED_FROM + 2 && threads.count() > 1 {
            chooser.threaded(cube, levels, threads)
        } else {
            chooser.run(cube, levels)
        }
    }
}
