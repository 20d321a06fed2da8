//! Crossbred's inner loop: at each point of a block, whether a small linear system may have a solution.
//!
//! The system's entries are polynomials in the point. The lowest variables lie across a vector's *lanes*, so one
//! elimination serves a vector's worth of points. The others are *row* variables, and are set one at a time as in the
//! [`walk`](super::walk), with the same layers, states and flips. Here the degree is any, since the elimination takes the time.

use crate::base::bits::{VARIABLE, ones_of};
use crate::base::ranks::{CHOOSE, SMALL_DEGREE, small_rank};
use crate::kernel::Kernel;
use crate::kernel::bounded::Spread;

/// The most variables in a block.
pub(crate) const MOST_VARS: u32 = crate::base::ranks::SMALL_VARS as u32;
const MOST_EQUATIONS: usize = 64;

/// Where the coefficients of some entries are, among the words.
struct Layers {
    entries: usize,
    degree: usize,
    /// The flips of the top layer, and the vectors of the one below it before any flip.
    top: usize,
    fixed: usize,
    /// For each number of open row variables, the vectors of each lower layer, and then the flips of the one below the top.
    states: Vec<[usize; SMALL_DEGREE]>,
}

/// Where everything is, for one kernel. The entries go column by column.
pub(crate) struct Layout {
    unknowns: usize,
    equations: usize,
    lane_vars: u32,
    row_vars: usize,
    /// The unknowns' columns, and the right side, whose degree is one higher.
    parts: [Layers; 2],
    /// The words of the input, which come last.
    input: std::ops::Range<usize>,
}

impl Layout {
    /// Prepares the systems. `degree` is that of the right side, 3 or 4. A block has `vars` variables, or a
    /// vector's if those are more.
    pub(crate) fn new(
        kernel: Kernel,
        [unknowns, equations]: [usize; 2],
        degree: usize,
        vars: u32,
    ) -> Self {
        assert!((1..equations).contains(&unknowns) && equations <= MOST_EQUATIONS);
        assert!((3..=SMALL_DEGREE).contains(&degree) && vars <= MOST_VARS);
        let lane_vars = kernel.ops.searches.lane_vars;
        let (row_vars, width, mut words) =
            (vars.saturating_sub(lane_vars) as usize, 1 << (lane_vars - 6), 0);
        let mut take = |len: usize| {
            let start = words;
            words += len.next_multiple_of(8);
            start
        };
        let mut parts =
            [(unknowns * equations, degree - 1), (equations, degree)].map(|(entries, degree)| {
                Layers { entries, degree, top: 0, fixed: 0, states: Vec::new() }
            });
        let mut input = 0;
        for choose in &CHOOSE[..=row_vars] {
            // A state's two lowest layers are one system, with the right side as its last column.
            input = take((unknowns + 1) * equations * width);
            for (part, lowest) in
                parts.iter_mut().zip([input, input + unknowns * equations * width])
            {
                let mut state = [lowest; SMALL_DEGREE];
                for layer in 1..part.degree {
                    let each = if layer + 1 < part.degree { width } else { 1 };
                    state[layer] = take(choose[layer] * part.entries * each);
                }
                part.states.push(state);
            }
        }
        for part in &mut parts {
            part.fixed = take(CHOOSE[row_vars][part.degree - 1] * part.entries * width);
            part.top = take(CHOOSE[row_vars][part.degree] * part.entries);
        }
        Self { unknowns, equations, lane_vars, row_vars, parts, input: input..words }
    }

    pub(crate) fn words(&self) -> usize {
        self.input.end
    }

    /// Makes all the entries zero.
    pub(crate) fn clear(&self, words: &mut [u64]) {
        words[self.input.clone()].fill(0);
    }

    /// Adds a monomial to some entries. Bit i of each column's word says whether it goes to equation i.
    #[inline(always)]
    pub(crate) fn add_term(&self, words: &mut [u64], monomial: u32, columns: &[u64]) {
        let (row, width) = (monomial >> self.lane_vars, 1usize << (self.lane_vars - 6));
        let within =
            ones_of(u64::from(monomial) % 64).fold(!0, |lanes, i| lanes & VARIABLE[i as usize]);
        let between = (monomial >> 6) as usize % width;
        let lanes: [u64; 8] =
            std::array::from_fn(|word| if word & between == between { within } else { 0 });
        let (left, right) = columns.split_at(self.unknowns);
        for (part, columns) in self.parts.iter().zip([left, right]) {
            let (start, each) = match part.degree.checked_sub(row.count_ones() as usize) {
                None => continue,
                Some(0) => (part.top, 1),
                Some(1) => (part.fixed, width),
                Some(below) => (part.states[self.row_vars][part.degree - below], width),
            };
            let entries = &mut words[start + small_rank(row as usize) * part.entries * each..];
            for (column, &which) in columns.iter().enumerate() {
                for i in ones_of(which).map(|i| i as usize).take_while(|&i| i < self.equations) {
                    let entry = &mut entries[(column * self.equations + i) * each..][..each];
                    entry.iter_mut().zip(lanes).for_each(|(word, lanes)| *word ^= lanes);
                }
            }
        }
    }
}

/// `(layout, words, visit)`, as for [`Kernel::sift`].
pub(in crate::kernel) type Sift = unsafe fn(&Layout, *mut u64, &mut dyn FnMut(u32) -> bool);

impl Kernel {
    /// Gives `visit`, in ascending order and while it returns true, each point whose system has a solution, and a few others.
    pub(crate) fn sift(
        &self,
        layout: &Layout,
        words: &mut [u64],
        visit: &mut dyn FnMut(u32) -> bool,
    ) {
        assert!(words.len() >= layout.words() && layout.lane_vars == self.ops.searches.lane_vars);
        // SAFETY: the kernel suits this CPU, and the layout is its own.
        unsafe { (self.ops.searches.sift)(layout, words.as_mut_ptr(), visit) }
    }
}

#[inline(always)]
unsafe fn sum<V: Spread>(to: *mut u64, a: *const u64, b: *const u64, words: usize) {
    let whole = words - words % V::WORDS;
    (0..whole).step_by(V::WORDS).for_each(
        #[inline(always)]
        |at| V::load(a.add(at)).xor(V::load(b.add(at))).store(to.add(at)),
    );
    (whole..words).for_each(|at| *to.add(at) = *a.add(at) ^ *b.add(at));
}

/// Makes the state of `t` open variables from that of `open`, with variable `t` set to 1.
#[inline(always)]
unsafe fn set<V: Spread>(words: *mut u64, part: &Layers, open: usize, t: usize) {
    let (to, from) =
        (part.states[t].map(|at| words.add(at)), part.states[open].map(|at| words.add(at)));
    let (count, top) = (|layer: usize| CHOOSE[t][layer] * part.entries, part.degree);
    for d in 0..top - 2 {
        sum::<V>(to[d], from[d], from[d + 1].add(count(d + 1) * V::WORDS), count(d) * V::WORDS);
    }
    let (fixed, flips) =
        (words.add(part.fixed + count(top - 1) * V::WORDS), from[top - 1].add(count(top - 1)));
    let (new, old) = (to[top - 2], from[top - 2]);
    for entry in 0..count(top - 2) {
        let at = entry * V::WORDS;
        V::load(old.add(at))
            .xor(V::load(fixed.add(at)))
            .xor(V::repeat(*flips.add(entry)))
            .store(new.add(at));
    }
    sum::<V>(to[top - 1], from[top - 1], words.add(part.top + count(top)), count(top - 1));
}

/// One step of an elimination, which clears a column and readies the next.
///
/// In each lane, the pivot row is the first row plus the first that has a one, if that is another. Adding it to all the rows
/// with a one leaves the first row's contents in the other's place, so the first is done with.
struct Step<V> {
    /// The rows that are left, and the words from a column to the next.
    rows: usize,
    stride: usize,
    /// The cleared column in those rows, and which of them make the next pivot row.
    factors: *const u64,
    picks: *mut V,
}

impl<V: Spread> Step<V> {
    /// Updates the next column, and gives the lanes where it has a one.
    #[inline(always)]
    unsafe fn next_column<const CLEARS: bool>(
        &self,
        to: *mut u64,
        from: *const u64,
        pivot: V,
    ) -> V {
        let mut found = V::repeat(0);
        for row in 0..self.rows {
            let mut entry = V::load(from.add(row * V::WORDS));
            if CLEARS {
                entry = entry.xor(V::load(self.factors.add(row * V::WORDS)).and(pivot));
            }
            entry.store(to.add(row * V::WORDS));
            let pick = entry.and(found.xor(V::repeat(!0)));
            self.picks.add(row).write(pick);
            found = found.xor(pick);
        }
        self.picks.write(V::repeat(!0));
        found
    }

    /// Updates `N` later columns, and replaces their entries of the pivot row by those of the next.
    #[inline(always)]
    unsafe fn later_columns<const CLEARS: bool, const N: usize>(
        &self,
        to: *mut u64,
        from: *const u64,
        pivots: *mut V,
    ) {
        let (old, mut new) = (pivots.cast::<[V; N]>().read(), [V::repeat(0); N]);
        for row in 0..self.rows {
            let (factor, pick) = (V::load(self.factors.add(row * V::WORDS)), *self.picks.add(row));
            unroll!(const I: usize as [0, 1, 2, 3] if I < N => {
                let at = I * self.stride + row * V::WORDS;
                let mut entry = V::load(from.add(at));
                if CLEARS {
                    entry = entry.xor(factor.and(old[I % N]));
                }
                entry.store(to.add(at));
                new[I % N] = new[I % N].xor(pick.and(entry));
            });
        }
        pivots.cast::<[V; N]>().write(new);
    }

    /// Goes over `columns` columns, and returns the lanes where the first of them has a one.
    #[inline(always)]
    unsafe fn run<const CLEARS: bool>(
        &self,
        to: *mut u64,
        from: *const u64,
        pivots: *mut V,
        columns: usize,
    ) -> V {
        let (found, mut column) = (self.next_column::<CLEARS>(to, from, *pivots), 1);
        while column < columns {
            let (to, from, pivots) =
                (to.add(column * self.stride), from.add(column * self.stride), pivots.add(column));
            match columns - column {
                1 => self.later_columns::<CLEARS, 1>(to, from, pivots),
                2 => self.later_columns::<CLEARS, 2>(to, from, pivots),
                3 => self.later_columns::<CLEARS, 3>(to, from, pivots),
                _ => self.later_columns::<CLEARS, 4>(to, from, pivots),
            }
            column += 4;
        }
        found
    }
}

/// # Safety
/// It needs `V`'s CPU features, a layout for `V`, and as many words as that has.
#[inline(always)]
pub(in crate::kernel) unsafe fn sift<V: Spread>(
    layout: &Layout,
    words: *mut u64,
    visit: &mut dyn FnMut(u32) -> bool,
) {
    debug_assert!(layout.lane_vars == V::VARS && layout.equations <= MOST_EQUATIONS);
    let (unknowns, stride) = (layout.unknowns, layout.equations * V::WORDS);
    let [mut picks, mut pivots] = [[V::repeat(0); MOST_EQUATIONS]; 2];
    let (picks, pivots, leaves) =
        (picks.as_mut_ptr(), pivots.as_mut_ptr(), 1u32 << layout.row_vars);
    // A leaf's state is that of the lowest variable that is 1 in it, or else the input. No later leaf needs state 0.
    let lowest = |leaf: u32| (leaf | leaves).trailing_zeros() as usize;
    let work = words.add(layout.parts[0].states[0][0]);
    for leaf in 0..leaves {
        for part in &layout.parts[..if leaf > 0 { 2 } else { 0 }] {
            set::<V>(words, part, lowest(leaf & (leaf - 1)), lowest(leaf));
        }
        let system = words.add(layout.parts[0].states[lowest(leaf)][0]);
        let mut step = Step { rows: layout.equations, stride, factors: system, picks };
        let mut wrong = step.run::<false>(work, system, pivots, unknowns + 1);
        for done in 1..=unknowns {
            let corner = work.add(done * (stride + V::WORDS));
            (step.rows, step.factors) = (layout.equations - done, corner.sub(stride));
            wrong = step.run::<true>(corner, corner, pivots.add(done), unknowns + 1 - done);
        }
        let mut lanes = [!0; 8];
        wrong.store(lanes.as_mut_ptr());
        for (word, &lanes) in (0..).zip(&lanes[..V::WORDS]) {
            if !ones_of(!lanes).all(|lane| visit(leaf << V::VARS | word << 6 | lane)) {
                return;
            }
        }
    }
}
