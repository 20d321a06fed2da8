//! What the `avx2-gfni` and `avx512-gfni` kernels share.
//!
//! `gf2p8affine` multiplies each byte by an 8×8 bit matrix. With the data as the bytes it does
//! levels 0 to 2. With the data as the matrix it does levels 3 to 5 and transposes each word, so
//! that the next one reaches three other levels.

pub(in crate::kernel) mod narrow;
mod short;
pub(in crate::kernel) mod wide;

use crate::kernel::bounded::Spread;
use crate::kernel::matrix::blocks::Affine;
use crate::kernel::vector::{Vector, part, way};

/// The 8×8 matrix whose byte i has bit j set when j ⊆ i, with i and j XORed by the given masks:
/// 7 reverses the rows or the bits, as the instruction's own order requires.
const fn subsets(row_mask: u64, bit_mask: u64) -> u64 {
    let (mut matrix, mut at) = (0, 0);
    while at < 64 {
        let (i, j) = ((at / 8) ^ row_mask, (at % 8) ^ bit_mask);
        matrix |= ((j & i == j) as u64) << at;
        at += 1;
    }
    matrix
}

const SUBSETS: u64 = subsets(0, 0);
const ROWS_REVERSED: u64 = subsets(7, 0);
const BITS_REVERSED: u64 = subsets(0, 7);
const BOTH_REVERSED: u64 = subsets(7, 7);

/// A register, and the instructions on it beyond its own kernel's. The tests also supply a model of them, so that the rest
/// of these kernels runs on CPUs that lack them.
///
/// # Safety
/// As for [`Vector`].
pub(super) trait Instructions: Copy {
    type Register: Vector;
    /// The vector for operands that do not fill the register.
    type Narrow: Vector;
    /// `word` in each word.
    unsafe fn repeat(word: u64) -> Self::Register;
    unsafe fn affine(bytes: Self::Register, matrix: Self::Register) -> Self::Register;
    /// The 8×8 bytes transposed. Only a register of that many is asked.
    #[inline(always)]
    unsafe fn transpose(bytes: Self::Register) -> Self::Register {
        bytes
    }
}

/// The ordinary instructions that the matrix product needs, as [`Affine`] describes them.
///
/// # Safety
/// As for [`Vector`].
pub(super) trait Rows: Sized {
    unsafe fn interleave(self, other: Self) -> [Self; 2];
    unsafe fn load_first(from: *const u64, words: usize) -> Self;
    unsafe fn store_first(self, to: *mut u64, words: usize);
}

#[derive(Clone, Copy)]
pub(super) struct Gfni<I: Instructions>(I::Register);

impl<I: Instructions> Gfni<I> {
    /// The data as the matrix.
    #[inline(always)]
    unsafe fn flip(self, constant: u64) -> Self {
        Self(I::affine(I::repeat(constant), self.0))
    }
    /// All nine levels in four instructions. They permute the bits, which an AND does not mind:
    /// `BOTH_REVERSED` in the middle goes into that order, and `SUBSETS` comes out of it.
    #[inline(always)]
    unsafe fn nine_levels(self, middle: u64) -> Self {
        let transposed = Self(I::transpose(self.flip(SUBSETS).0));
        transposed.flip(middle).map(BOTH_REVERSED)
    }
    /// The data as the bytes.
    #[inline(always)]
    unsafe fn map(self, matrix: u64) -> Self {
        Self(I::affine(self.0, I::repeat(matrix)))
    }
}

impl<I: Instructions> Vector for Gfni<I> {
    const VARS: u32 = I::Register::VARS;
    const EXCHANGE_FROM: u32 = if Self::VARS == 9 { 9 } else { 6 };
    const SHARES: [u8; 3] = [part::WORDS, part::NONE, part::NONE];
    const IS_FUSED: bool = true;
    type Narrow = I::Narrow;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        Self(Vector::load(from))
    }
    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        self.0.store(to);
    }
    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        Self(self.0.xor(other.0))
    }
    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        Self(self.0.and(other.0))
    }
    #[inline(always)]
    unsafe fn level<const L: u32>(self) -> Self {
        Self(self.0.level::<L>())
    }
    #[inline(always)]
    unsafe fn exchange<const L: u32>([x, y]: [Self; 2]) -> [Self; 2] {
        let [x, y] = Vector::exchange::<L>([x.0, y.0]);
        [Self(x), Self(y)]
    }
    #[inline(always)]
    unsafe fn prefetch<const L1: bool>(at: *const u64) {
        I::Register::prefetch::<L1>(at);
    }
    #[inline(always)]
    unsafe fn transform<const N: u32, const WAY: u8>(self) -> Self {
        match N {
            0..3 => self.levels::<0, N>(),
            3..6 => self.levels::<3, N>().map(ROWS_REVERSED),
            9.. if Self::VARS == 9 && WAY == way::FORTH => self.nine_levels(BOTH_REVERSED),
            9.. if Self::VARS == 9 && WAY == way::BACK => self.nine_levels(SUBSETS),
            _ => self.levels::<6, N>().flip(ROWS_REVERSED).flip(BITS_REVERSED),
        }
    }
    #[inline(always)]
    unsafe fn mul<const N: u32>(self, other: Self) -> Self {
        let (a, b) =
            (self.transform::<N, { way::FORTH }>(), other.transform::<N, { way::FORTH }>());
        a.and(b).transform::<N, { way::BACK }>()
    }
}

impl<I: Instructions<Register: Spread>> Spread for Gfni<I> {
    #[inline(always)]
    unsafe fn repeat(word: u64) -> Self {
        Self(Spread::repeat(word))
    }
    #[inline(always)]
    unsafe fn bytes_to_words(word: u64, first: usize) -> Self {
        Self(Spread::bytes_to_words(word, first))
    }
    #[inline(always)]
    unsafe fn bits_to_bytes(word: u64, first: usize) -> Self {
        Self(Spread::bits_to_bytes(word, first))
    }
}

impl<I: Instructions<Register: Rows>> Affine for Gfni<I> {
    #[inline(always)]
    unsafe fn affine(self, bytes: u64) -> Self {
        self.flip(bytes)
    }
    #[inline(always)]
    unsafe fn interleave(self, other: Self) -> [Self; 2] {
        let [lower, upper] = self.0.interleave(other.0);
        [Self(lower), Self(upper)]
    }
    #[inline(always)]
    unsafe fn load_first(from: *const u64, words: usize) -> Self {
        Self(Rows::load_first(from, words))
    }
    #[inline(always)]
    unsafe fn store_first(self, to: *mut u64, words: usize) {
        self.0.store_first(to, words);
    }
}

/// `gf2p8affine`, written from Intel's pseudocode.
#[cfg(test)]
fn modelled_affine<const N: usize>(bytes: [u8; N], matrix: [u8; N]) -> [u8; N] {
    let bit = |at: usize, i: usize| {
        ((matrix[at / 8 * 8 + 7 - i] & bytes[at]).count_ones() as u8 & 1) << i
    };
    std::array::from_fn(|at| (0..8).map(|i| bit(at, i)).sum())
}
