//! The inner loop of the degree-bounded transform: its three lowest levels, on cubes of 8×8×8 bits.
//!
//! A function on the sets of up to three *places* has a constant, a *row* of one bit for each i, a
//! *triangle* of one for each j > i, and a *tetrahedron* of one for each t > j > i. Places go eight to
//! a *block*. A row has a byte for each block. A triangle has a word, or *tile*, for each pair of
//! blocks, with j choosing the byte. A tetrahedron has a *cube* of eight words for each triple, with t
//! choosing the word.
//!
//! The transform of entry (t, j, i) adds those of its seven proper subsets. For a whole cube, they are
//! one tile repeated, one with each byte spread to a word, and one with each bit spread to a byte.

use super::vector::Vector;
use super::{Kernel, op};
use std::ops::Range;

/// The words in a cube, and the places in a block.
pub(crate) const SIDE: usize = 8;
/// A one in each byte.
pub(crate) const BYTES: u64 = u64::MAX / 255;
/// The entries of a tile on the diagonal that have j > i.
pub(crate) const BELOW_DIAGONAL: u64 = 0x7f3f_1f0f_0703_0100;

/// Each bit of a byte, spread to a byte.
pub(crate) static BITS_TO_BYTES: [u64; 256] = {
    let (mut table, mut i) = ([0; 256], 1usize);
    while i < 256 {
        table[i] = table[i & (i - 1)] | 255 << (8 * i.trailing_zeros());
        i += 1;
    }
    table
};

/// Eight words from `SIDE - k` on are a cube whose first k words are ones.
pub(crate) static FIRST_WORDS: [u64; 2 * SIDE] =
    [!0, !0, !0, !0, !0, !0, !0, !0, 0, 0, 0, 0, 0, 0, 0, 0];
/// The entries of a cube on the diagonal that have t > j.
static BELOW_PLANE: [u64; SIDE] =
    [0, !0 >> 56, !0 >> 48, !0 >> 40, !0 >> 32, !0 >> 24, !0 >> 16, !0 >> 8];
static ZEROS: [u64; SIDE] = [0; SIDE];

/// Returns the number of tiles in a triangle whose side is `blocks`.
#[inline(always)]
pub(crate) const fn tiles_in(blocks: usize) -> usize {
    blocks * (blocks + 1) / 2
}

/// Returns the number of cubes in a tetrahedron whose side is `blocks`.
#[inline(always)]
pub(crate) const fn cubes_in(blocks: usize) -> usize {
    blocks * (blocks + 1) * (blocks + 2) / 6
}

/// A view of a constant, a row and a triangle. A stride of 0 repeats a zero for one that is absent.
#[derive(Clone, Copy)]
pub(crate) struct Face<'a> {
    pub(crate) constant: bool,
    row: &'a [u8],
    row_stride: usize,
    tiles: &'a [u64],
    tile_stride: usize,
}

impl<'a> Face<'a> {
    /// An empty `row` or `tiles` stands for zeros.
    pub(crate) fn new(constant: bool, row: &'a [u64], tiles: &'a [u64]) -> Self {
        let ((row, row_stride), (tiles, tile_stride)) = (or_zeros(row, 1), or_zeros(tiles, 1));
        Self { constant, row: bytemuck::cast_slice(row), row_stride, tiles, tile_stride }
    }

    /// A triangle alone, whose tiles are `stride` words apart.
    #[inline(always)]
    pub(crate) fn of_triangle(tiles: &'a [u64], stride: usize) -> Self {
        Self { tiles, tile_stride: stride, ..Self::new(false, &[], &[]) }
    }

    #[inline(always)]
    pub(crate) fn byte(&self, block: usize) -> u8 {
        self.row[block * self.row_stride]
    }

    /// The tile of blocks `upper` and `lower`.
    #[inline(always)]
    pub(crate) fn tile(&self, upper: usize, lower: usize) -> u64 {
        self.tiles[(tiles_in(upper) + lower) * self.tile_stride]
    }

    /// The triangle's eight rows of block `upper`, with a byte for each of up to eight lower blocks.
    #[inline(always)]
    pub(crate) fn rows(&self, upper: usize, lower: Range<usize>) -> [u64; SIDE] {
        lower.rev().fold([0; SIDE], |rows, block| {
            let tile = self.tile(upper, block);
            std::array::from_fn(|k| rows[k] << 8 | tile >> (8 * k) & 255)
        })
    }

    /// The entries that have place `t` and then only lower ones, given the tetrahedron above this face.
    #[inline(always)]
    pub(crate) fn at(&self, t: usize, cubes: &'a [u64]) -> Self {
        let (block, within) = (t / SIDE, t % SIDE);
        let row: &[u8] = bytemuck::cast_slice(&self.tiles[tiles_in(block) * self.tile_stride..]);
        let (tiles, tile_stride) =
            or_zeros(cubes.get(SIDE * cubes_in(block) + within..).unwrap_or_default(), SIDE);
        Self {
            constant: self.byte(block) >> within & 1 == 1,
            row: &row[within..],
            row_stride: 8 * self.tile_stride,
            tiles,
            tile_stride,
        }
    }
}

#[inline(always)]
fn or_zeros(words: &[u64], stride: usize) -> (&[u64], usize) {
    if words.is_empty() { (&ZEROS, 0) } else { (words, stride) }
}

/// One operand: a tetrahedron, which is empty if it is all zeros, and the face under it.
#[derive(Clone, Copy)]
pub(crate) struct Solid<'a> {
    pub(crate) face: Face<'a>,
    pub(crate) cubes: &'a [u64],
}

/// One operation on the tetrahedra of `places` places. With M the transform:
///
/// - `op::TRANSFORM` gives `M(a) + addend`.
/// - `op::MUL` gives `M(M(a) & M(b)) + addend`, where the faces of a and b are already transformed.
/// - `op::MUL_TABLE` is the same, with all of b already transformed.
///
/// Entries that stand for no set are ignored in the operands, and cleared in the result.
pub(crate) struct Task<'a> {
    pub(crate) out: &'a mut [u64],
    pub(crate) places: usize,
    pub(crate) a: Solid<'a>,
    pub(crate) b: Solid<'a>,
    /// It may be empty.
    pub(crate) addend: &'a [u64],
    /// [`Task::scratch_words`] of them.
    pub(crate) scratch: &'a mut [u64],
}

impl Task<'_> {
    pub(crate) fn scratch_words(places: usize) -> usize {
        3 * SIDE * places.div_ceil(SIDE)
    }

    /// Whether every slice is long enough.
    #[inline(always)]
    pub(crate) fn fits(&self) -> bool {
        let blocks = self.places.div_ceil(SIDE);
        let words = SIDE * cubes_in(blocks);
        let covers = |cubes: &[u64]| cubes.is_empty() || cubes.len() >= words;
        let holds = |Solid { face, cubes }: &Solid| {
            covers(cubes)
                && face.row.len() > (blocks - 1) * face.row_stride
                && face.tiles.len() > (tiles_in(blocks) - 1) * face.tile_stride
        };
        blocks > 0
            && self.out.len() == words
            && holds(&self.a)
            && holds(&self.b)
            && covers(self.addend)
            && self.scratch.len() >= Self::scratch_words(self.places)
    }
}

impl Kernel {
    /// Runs one operation on tetrahedra. A slice that is too short is a bug, and a panic.
    #[inline]
    pub(crate) fn tetrahedron(&self, op: u8, mut task: Task) {
        assert!(task.fits());
        // SAFETY: the kernel suits this CPU, and the task fits.
        unsafe { self.ops.tetrahedron[usize::from(op)](&mut task) }
    }
}

/// What the cubes need from an instruction set. A vector holds a cube's words from `first` on.
///
/// # Safety
/// As for [`Vector`].
pub(super) trait Spread: Vector {
    /// `word` in each word.
    unsafe fn repeat(word: u64) -> Self;
    /// Word k of the cube is byte k of `word`, eight times.
    unsafe fn bytes_to_words(word: u64, first: usize) -> Self;
    /// Byte k of the cube is bit k of `word`, eight times.
    unsafe fn bits_to_bytes(word: u64, first: usize) -> Self;
}

/// For each byte of a cube, its word: the byte shuffle that spreads bytes to words.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) static WORD_OF_BYTE: [u64; SIDE] =
    [0, BYTES, 2 * BYTES, 3 * BYTES, 4 * BYTES, 5 * BYTES, 6 * BYTES, 7 * BYTES];
/// Byte k has bit k.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) const OWN_BITS: u64 = 0x8040_2010_0804_0201;

/// The operands' faces, and their product's.
#[inline(always)]
unsafe fn of_each(faces: &[Face; 2], entry: unsafe fn(&Face, usize) -> u64, at: usize) -> [u64; 3] {
    let (a, b) = (entry(&faces[0], at), entry(&faces[1], at));
    [a, b, a & b]
}

#[inline(always)]
unsafe fn byte_at(face: &Face, block: usize) -> u64 {
    (*face.row.get_unchecked(block * face.row_stride)).into()
}

#[inline(always)]
unsafe fn tile_at(face: &Face, index: usize) -> u64 {
    *face.tiles.get_unchecked(index * face.tile_stride)
}

/// Carries out a task.
///
/// # Safety
/// It needs `V`'s CPU features, and a task that [fits](Task::fits).
#[inline(always)]
pub(super) unsafe fn tetrahedron<V: Spread, const OP: u8>(task: &mut Task) {
    debug_assert!(task.fits());
    let (faces, out) = ([task.a.face, task.b.face], task.out.as_mut_ptr());
    let (rows, [a, b]) = (
        task.scratch.as_mut_ptr(),
        [task.a.face.constant, task.b.face.constant].map(|bit| u64::from(bit).wrapping_neg()),
    );
    let constants = [a, b, a & b];
    let inputs = [or_zeros(task.a.cubes, 1), or_zeros(task.b.cubes, 1), or_zeros(task.addend, 1)];
    // Whether a, b and the product are transformed.
    let is_transformed = [true, OP == op::MUL, OP != op::TRANSFORM];
    for t in 0..task.places.div_ceil(SIDE) {
        let (own, live) = (of_each(&faces, byte_at, t), (task.places - SIDE * t).min(SIDE));
        for first in (0..SIDE).step_by(V::WORDS) {
            let (mut at, mut tile) = (SIDE * cubes_in(t) + first, 0);
            let mut mask = V::load(FIRST_WORDS.as_ptr().add(SIDE - live + first));
            for j in 0..t + 1 {
                // The sets {t, x} and {x}, for the x in block j. They serve as j now and as i from now on.
                let (sides, bytes) =
                    (of_each(&faces, tile_at, tiles_in(t) + j), of_each(&faces, byte_at, j));
                let mut columns = [mask; 3];
                unroll!(k in [0, 1, 2] if is_transformed[k] => {
                    let side = sides[k] ^ (bytes[k] * BYTES);
                    columns[k] = V::bits_to_bytes(side, first);
                    let rest = BITS_TO_BYTES[own[k] as usize % 256] ^ constants[k];
                    V::bytes_to_words(side ^ rest, first).store(rows.add((3 * j + k) * V::WORDS));
                });
                if j == t {
                    mask = mask.and(V::load(BELOW_PLANE.as_ptr().add(first)));
                }
                let step = Step { columns, rows, inputs: &inputs, faces: &faces };
                for i in 0..j {
                    step.cube::<OP>(i, tile + i, at + SIDE * i)
                        .and(mask)
                        .store(out.add(at + SIDE * i));
                }
                let last = step.cube::<OP>(j, tile + j, at + SIDE * j).and(mask);
                last.and(V::repeat(BELOW_DIAGONAL)).store(out.add(at + SIDE * j));
                (at, tile) = (at + SIDE * (j + 1), tile + j + 1);
            }
        }
    }
}

/// What the cubes of one t and j share.
struct Step<'a, V> {
    columns: [V; 3],
    rows: *const u64,
    inputs: &'a [(&'a [u64], usize); 3],
    faces: &'a [Face<'a>; 2],
}

impl<V: Spread> Step<'_, V> {
    #[inline(always)]
    unsafe fn input(&self, k: usize, at: usize) -> V {
        V::load(self.inputs[k].0.as_ptr().add(at * self.inputs[k].1))
    }

    /// The sum over the proper subsets, for function k.
    #[inline(always)]
    unsafe fn subsets(&self, k: usize, i: usize, base: V) -> V {
        base.xor(self.columns[k]).xor(V::load(self.rows.add((3 * i + k) * V::WORDS)))
    }

    #[inline(always)]
    unsafe fn cube<const OP: u8>(&self, i: usize, tile: usize, at: usize) -> V {
        let base_a = V::repeat(tile_at(&self.faces[0], tile));
        let mut cube = self.input(0, at).xor(self.subsets(0, i, base_a));
        if const { OP != op::TRANSFORM } {
            let (base_b, mut b) = (V::repeat(tile_at(&self.faces[1], tile)), self.input(1, at));
            if const { OP == op::MUL } {
                b = b.xor(self.subsets(1, i, base_b));
            }
            cube = cube.and(b).xor(self.subsets(2, i, base_a.and(base_b)));
        }
        cube.xor(self.input(2, at))
    }
}
