//! GFNI on two words and on one, for operands that fill no wider register.

use super::{Gfni, Instructions};
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
pub(super) struct TwoWords;

impl Instructions for TwoWords {
    type Register = __m128i;
    type Narrow = Gfni<OneWord>;

    #[inline(always)]
    unsafe fn repeat(word: u64) -> __m128i {
        _mm_set1_epi64x(word as i64)
    }
    #[inline(always)]
    unsafe fn affine(bytes: __m128i, matrix: __m128i) -> __m128i {
        _mm_gf2p8affine_epi64_epi8::<0>(bytes, matrix)
    }
}

#[derive(Clone, Copy)]
pub(super) struct OneWord;

impl Instructions for OneWord {
    type Register = u64;
    type Narrow = Gfni<Self>;

    #[inline(always)]
    unsafe fn repeat(word: u64) -> u64 {
        word
    }
    #[inline(always)]
    unsafe fn affine(bytes: u64, matrix: u64) -> u64 {
        let (bytes, matrix) = (_mm_cvtsi64_si128(bytes as i64), _mm_cvtsi64_si128(matrix as i64));
        _mm_cvtsi128_si64(TwoWords::affine(bytes, matrix)) as u64
    }
}
