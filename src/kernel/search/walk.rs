//! The search's inner loop: the points of a block at which some polynomials of low degree are all 1.
//!
//! The lowest nine variables lie within a *line* of 512 bits, and are transformed beforehand. The others
//! are *row* variables. Each monomial in them has a line for each polynomial: its coefficient's values.
//! *Layer* d has the monomials of degree d in colexicographic order, so that those in the first t variables
//! come first, and then those that also have variable t.
//!
//! Setting the highest variable to 0 just ignores its monomials. Setting it to 1 adds them, without it, to
//! the layers below, in a new *state*. Four row variables are left to a leaf, which transforms in registers.
//!
//! With D the degree, a coefficient in layer D is a constant, and one in layer D - 1 changes only by such
//! constants. So both layers, which are the largest, change by *flips*: one word in place of a line.

use crate::base::bits::ones_of;
use crate::base::ranks::{CHOOSE, SMALL_DEGREE, small_rank};
use crate::kernel::Kernel;
use crate::kernel::bounded::Spread;
use crate::kernel::dense::levels::butterflies;
use std::ops::{Range, RangeInclusive};

/// The polynomials in a walk. Each halves the points that come out, and adds a fifteenth to the time.
pub(crate) const WIDTH: usize = 15;
pub(crate) const DEGREES: RangeInclusive<u32> = 2..=SMALL_DEGREE as u32;
pub(crate) const LINE_VARS: u32 = 9;
/// The variables that a walk may have.
pub(crate) const VARS: RangeInclusive<u32> =
    LINE_VARS + LEAF_ROWS as u32..=LINE_VARS + MOST_ROWS as u32;

const MOST_ROWS: usize = 17;
const LEAF_ROWS: usize = 4;
const LINE: usize = 8;
/// The words of a monomial's lines, and of its flips.
const LINES: usize = WIDTH * LINE;
const FLIPS: usize = WIDTH.next_multiple_of(LINE);

/// Where everything is among a walk's words.
pub(crate) struct Layout {
    degree: usize,
    rows: usize,
    /// The flips of layer D, and the lines of layer D - 1 before any flip.
    top: usize,
    fixed: usize,
    /// For each number of row variables that are still open, the lines of each layer below D - 1, and then
    /// the flips of that one. The last state is the input.
    states: [[usize; SMALL_DEGREE]; MOST_ROWS + 1],
    words: usize,
}

impl Layout {
    pub(crate) fn new(vars: u32, degree: u32) -> Self {
        assert!(VARS.contains(&vars) && DEGREES.contains(&degree));
        let (rows, degree, mut words) = ((vars - LINE_VARS) as usize, degree as usize, 0);
        let mut take = |len: usize| {
            words += len;
            words - len
        };
        let (top, fixed) =
            (take(CHOOSE[rows][degree] * FLIPS), take(CHOOSE[rows][degree - 1] * LINES));
        let mut states = [[0; SMALL_DEGREE]; MOST_ROWS + 1];
        for open in (LEAF_ROWS..=rows).rev() {
            for layer in 0..degree {
                states[open][layer] =
                    take(CHOOSE[open][layer] * if layer + 1 < degree { LINES } else { FLIPS });
            }
        }
        Self { degree, rows, top, fixed, states, words }
    }

    pub(crate) fn words(&self) -> usize {
        self.words
    }

    /// The input's words, which start as zeros.
    pub(crate) fn input(&self) -> Range<usize> {
        0..self.states[self.rows][self.degree - 1] + CHOOSE[self.rows][self.degree - 1] * FLIPS
    }

    /// The input's lines, which need their transforms once the terms are in.
    pub(crate) fn lines(&self) -> Range<usize> {
        self.fixed..self.states[self.rows][self.degree - 1]
    }

    /// Adds a term to those polynomials whose bits are set in `which`.
    #[inline]
    pub(crate) fn add_term(&self, words: &mut [u64], monomial: usize, which: u64) {
        let (row, which) = (monomial >> LINE_VARS, ones_of(which).map(|i| i as usize));
        let start = match self.degree - row.count_ones() as usize {
            0 => return which.for_each(|i| words[self.top + small_rank(row) * FLIPS + i] ^= !0),
            1 => self.fixed,
            below => self.states[self.rows][self.degree - below],
        };
        let at = start + small_rank(row) * LINES + monomial / 64 % LINE;
        which.for_each(|i| words[at + i * LINE] ^= 1 << (monomial % 64));
    }
}

/// One walk. It adds its points to `found` in ascending order, and gives up once they are more than `most`.
pub(crate) struct Walk<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) words: &'a mut [u64],
    pub(crate) found: &'a mut Vec<u32>,
    pub(crate) most: usize,
}

impl Kernel {
    pub(crate) fn walk(&self, mut walk: Walk) {
        assert!(walk.words.len() >= walk.layout.words);
        // SAFETY: the kernel suits this CPU, and the loop is that of the layout's degree.
        unsafe { self.ops.searches.walks[walk.layout.degree - 2](&mut walk) }
    }
}

#[inline(always)]
unsafe fn sum<V: Spread>(to: *mut u64, a: *const u64, b: *const u64, words: usize) {
    let mut at = 0;
    while at < words {
        V::load(a.add(at)).xor(V::load(b.add(at))).store(to.add(at));
        at += V::WORDS;
    }
}

/// Makes the state of `t` open variables from a larger one, with variable `t` set to 1.
#[inline(always)]
unsafe fn set<V: Spread, const D: usize>(
    words: *mut u64,
    layout: &Layout,
    from: &[usize; SMALL_DEGREE],
    t: usize,
) {
    let (to, choose) = (layout.states[t].map(|at| words.add(at)), &CHOOSE[t]);
    let from = from.map(|at| words.add(at));
    for d in 0..D - 2 {
        sum::<V>(to[d], from[d], from[d + 1].add(choose[d + 1] * LINES), choose[d] * LINES);
    }
    let (fixed, flips) =
        (words.add(layout.fixed + choose[D - 1] * LINES), from[D - 1].add(choose[D - 1] * FLIPS));
    for monomial in 0..choose[D - 2] {
        for i in 0..WIDTH {
            let (flip, at) =
                (V::repeat(*flips.add(monomial * FLIPS + i)), monomial * LINES + i * LINE);
            unroll!(word in [0, 2, 4, 6] if word % V::WORDS == 0 => {
                let with = V::load(fixed.add(at + word)).xor(flip);
                V::load(from[D - 2].add(at + word)).xor(with).store(to[D - 2].add(at + word));
            });
        }
    }
    sum::<V>(
        to[D - 1],
        from[D - 1],
        words.add(layout.top + choose[D] * FLIPS),
        choose[D - 1] * FLIPS,
    );
}

/// The product of the polynomials on a leaf's 16 lines, from `word` on in each.
#[inline(always)]
unsafe fn leaf<V: Spread, const D: usize>(
    words: *const u64,
    layout: &Layout,
    state: &[usize; SMALL_DEGREE],
    word: usize,
) -> [[V; 8]; 2] {
    let mut product = [[V::repeat(!0); 8]; 2];
    for i in 0..WIDTH {
        let mut halves = [[V::repeat(0); 8]; 2];
        unroll!(const HALF: usize as [0, 1] if true => {
            unroll!(const ROW: usize as [0, 1, 2, 3, 4, 5, 6, 7] if (8 * HALF + ROW).count_ones() as usize <= D => {
                const LAYER: usize = (8 * HALF + ROW).count_ones() as usize;
                const RANK: usize = small_rank(8 * HALF + ROW);
                let (line, flip) = (RANK * LINES + i * LINE + word, RANK * FLIPS + i);
                halves[HALF][ROW] = if const { LAYER == D } {
                    V::repeat(*words.add(layout.top + flip))
                } else if const { LAYER + 1 == D } {
                    V::load(words.add(layout.fixed + line)).xor(V::repeat(*words.add(state[D - 1] + flip)))
                } else {
                    V::load(words.add(state[LAYER % SMALL_DEGREE] + line))
                };
            });
            butterflies(&mut halves[HALF], 3);
        });
        unroll!(row in [0, 1, 2, 3, 4, 5, 6, 7] if true => {
            product[0][row] = product[0][row].and(halves[0][row]);
            product[1][row] = product[1][row].and(halves[0][row].xor(halves[1][row]));
        });
    }
    product
}

/// # Safety
/// It needs `V`'s CPU features, a layout of degree `D`, and as many words as that has.
#[inline(always)]
pub(in crate::kernel) unsafe fn walk<V: Spread, const D: usize>(walk: &mut Walk) {
    debug_assert!(walk.layout.degree == D && walk.words.len() >= walk.layout.words);
    let (layout, words) = (walk.layout, walk.words.as_mut_ptr());
    let leaves = 1usize << (layout.rows - LEAF_ROWS);
    // A leaf's state is that of the lowest variable that is 1 in it, or else the input.
    let lowest = |leaf: usize| LEAF_ROWS + (leaf | leaves).trailing_zeros() as usize;
    let mut lines = [[0; LINE]; 1 << LEAF_ROWS];
    for index in 0..leaves {
        if index > 0 {
            set::<V, D>(words, layout, &layout.states[lowest(index & (index - 1))], lowest(index));
        }
        for word in (0..LINE).step_by(V::WORDS) {
            let product = leaf::<V, D>(words, layout, &layout.states[lowest(index)], word);
            unroll!(row in [0, 1, 2, 3, 4, 5, 6, 7] if true => {
                product[0][row].store(lines[row].as_mut_ptr().add(word));
                product[1][row].store(lines[8 + row].as_mut_ptr().add(word));
            });
        }
        if lines.as_flattened().iter().fold(0, |any, word| any | word) != 0 {
            list(&lines, (index as u32) << *VARS.start(), walk.found);
            if walk.found.len() > walk.most {
                return;
            }
        }
    }
}

#[inline(always)]
fn list(lines: &[[u64; LINE]; 1 << LEAF_ROWS], start: u32, found: &mut Vec<u32>) {
    for (start, words) in (start..).step_by(64 * 64).zip(lines.as_flattened().as_chunks::<64>().0) {
        let live =
            words.iter().enumerate().fold(0, |live, (i, &word)| live | u64::from(word != 0) << i);
        for i in ones_of(live) {
            found.extend(ones_of(words[i as usize]).map(|at| start + 64 * i + at));
        }
    }
}
