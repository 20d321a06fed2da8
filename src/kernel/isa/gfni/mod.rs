//! The `avx512-gfni` kernel.
//!
//! `gf2p8affine` multiplies each byte by an 8×8 bit matrix. With the data as the bytes it does
//! levels 0 to 2. With the data as the matrix it does levels 3 to 5 and transposes each word, so
//! that the next one reaches three other levels.

use crate::kernel::bounded::Spread;
use crate::kernel::matrix::blocks::Affine;
use crate::kernel::vector::{Vector, part, way};
use core::arch::x86_64::*;
use std::marker::PhantomData;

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

/// The `vpermb` indices that transpose 8×8 bytes.
const TRANSPOSE: [u8; 64] = {
    let (mut indices, mut at) = ([0; 64], 0);
    while at < 64 {
        indices[at] = (at % 8 * 8 + at / 8) as u8;
        at += 1;
    }
    indices
};

/// The two instructions beyond AVX-512 BW. The tests also supply a model of them, so that the rest
/// of this kernel runs on CPUs that lack them.
///
/// # Safety
/// As for [`Vector`].
pub(super) trait Instructions: Copy {
    unsafe fn affine(bytes: __m512i, matrix: __m512i) -> __m512i;
    unsafe fn permute(indices: __m512i, bytes: __m512i) -> __m512i;
}

#[derive(Clone, Copy)]
struct Hardware;

impl Instructions for Hardware {
    #[inline(always)]
    unsafe fn affine(bytes: __m512i, matrix: __m512i) -> __m512i {
        _mm512_gf2p8affine_epi64_epi8::<0>(bytes, matrix)
    }
    #[inline(always)]
    unsafe fn permute(indices: __m512i, bytes: __m512i) -> __m512i {
        _mm512_permutexvar_epi8(indices, bytes)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Gfni<I>(__m512i, PhantomData<I>);

impl<I: Instructions> Gfni<I> {
    #[inline(always)]
    fn new(bits: __m512i) -> Self {
        Self(bits, PhantomData)
    }
    /// The data as the matrix.
    #[inline(always)]
    unsafe fn flip(self, constant: u64) -> Self {
        Self::new(I::affine(_mm512_set1_epi64(constant as i64), self.0))
    }
    /// All nine levels in four instructions. They permute the bits, which an AND does not mind:
    /// `BOTH_REVERSED` in the middle goes into that order, and `SUBSETS` comes out of it.
    #[inline(always)]
    unsafe fn nine_levels(self, middle: u64) -> Self {
        let indices = _mm512_loadu_si512(TRANSPOSE.as_ptr().cast());
        let transposed = Self::new(I::permute(indices, self.flip(SUBSETS).0));
        transposed.flip(middle).map(BOTH_REVERSED)
    }
    /// The data as the bytes.
    #[inline(always)]
    unsafe fn map(self, matrix: u64) -> Self {
        Self::new(I::affine(self.0, _mm512_set1_epi64(matrix as i64)))
    }
}

impl<I: Instructions> Vector for Gfni<I> {
    const VARS: u32 = 9;
    const SHARES: [u8; 2] = [part::WORDS, part::NONE];
    const IS_FUSED: bool = true;
    type Narrow = __m256i;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        Self::new(Vector::load(from))
    }
    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        self.0.store(to);
    }
    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        Self::new(self.0.xor(other.0))
    }
    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        Self::new(self.0.and(other.0))
    }
    #[inline(always)]
    unsafe fn level<const L: u32>(self) -> Self {
        Self::new(self.0.level::<L>())
    }
    #[inline(always)]
    unsafe fn prefetch<const L1: bool>(at: *const u64) {
        __m512i::prefetch::<L1>(at);
    }
    #[inline(always)]
    unsafe fn transform<const N: u32, const WAY: u8>(self) -> Self {
        match N {
            0..3 => self.levels::<0, N>(),
            3..6 => self.levels::<3, N>().map(ROWS_REVERSED),
            9.. if WAY == way::FORTH => self.nine_levels(BOTH_REVERSED),
            9.. if WAY == way::BACK => self.nine_levels(SUBSETS),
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

impl<I: Instructions> Spread for Gfni<I> {
    #[inline(always)]
    unsafe fn repeat(word: u64) -> Self {
        Self::new(Spread::repeat(word))
    }
    #[inline(always)]
    unsafe fn bytes_to_words(word: u64, first: usize) -> Self {
        Self::new(Spread::bytes_to_words(word, first))
    }
    #[inline(always)]
    unsafe fn bits_to_bytes(word: u64, first: usize) -> Self {
        Self::new(Spread::bits_to_bytes(word, first))
    }
}

impl<I: Instructions> Affine for Gfni<I> {
    #[inline(always)]
    unsafe fn affine(self, bytes: u64) -> Self {
        self.flip(bytes)
    }
}

define_matrix!(blocks, Gfni<Hardware>, "avx512f,avx512bw,avx512vbmi,gfni");
define_ops!(
    Gfni<Hardware>,
    [super::avx512::SEARCHES, super::avx512::WALSH, super::avx2::SMALL_BOXES],
    "avx512f,avx512bw,avx512vbmi,gfni"
);

/// This kernel over a model of its two instructions, written from Intel's pseudocode.
#[cfg(test)]
pub(in crate::kernel) mod model {
    use super::{__m512i, Gfni, Instructions};
    use std::array::from_fn;
    use std::mem::transmute;

    #[derive(Clone, Copy)]
    struct Model;

    impl Instructions for Model {
        #[target_feature(enable = "avx512f")]
        #[inline(never)]
        unsafe fn affine(bytes: __m512i, matrix: __m512i) -> __m512i {
            let [bytes, matrix] = transmute::<[__m512i; 2], [[u8; 64]; 2]>([bytes, matrix]);
            let bit = |at: usize, i: usize| {
                ((matrix[at / 8 * 8 + 7 - i] & bytes[at]).count_ones() as u8 & 1) << i
            };
            transmute::<[u8; 64], __m512i>(from_fn(|at| (0..8).map(|i| bit(at, i)).sum()))
        }
        #[target_feature(enable = "avx512f")]
        #[inline(never)]
        unsafe fn permute(indices: __m512i, bytes: __m512i) -> __m512i {
            let [indices, bytes] = transmute::<[__m512i; 2], [[u8; 64]; 2]>([indices, bytes]);
            transmute::<[u8; 64], __m512i>(indices.map(|i| bytes[usize::from(i % 64)]))
        }
    }

    define_matrix!(blocks, Gfni<Model>, "avx512f,avx512bw");
    define_ops!(
        Gfni<Model>,
        [
            crate::kernel::isa::avx512::SEARCHES,
            crate::kernel::isa::avx512::WALSH,
            crate::kernel::isa::avx2::SMALL_BOXES
        ],
        "avx512f,avx512bw"
    );
}
