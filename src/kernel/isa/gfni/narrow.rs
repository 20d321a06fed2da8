//! The `avx2-gfni` kernel. With no permutation of bytes, the two levels between words are as in `avx2`.

use super::{Gfni, Instructions, Rows};
use crate::kernel::bounded::Spread;
use crate::kernel::isa::avx2;
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
pub(super) struct Hardware;

impl Instructions for Hardware {
    type Register = __m256i;
    type Narrow = Gfni<super::short::TwoWords>;

    #[inline(always)]
    unsafe fn repeat(word: u64) -> __m256i {
        Spread::repeat(word)
    }
    #[inline(always)]
    unsafe fn affine(bytes: __m256i, matrix: __m256i) -> __m256i {
        _mm256_gf2p8affine_epi64_epi8::<0>(bytes, matrix)
    }
}

/// All ones in each of the first `words` words.
#[inline(always)]
unsafe fn first(words: usize) -> __m256i {
    _mm256_cmpgt_epi64(_mm256_set1_epi64x(words as i64), _mm256_setr_epi64x(0, 1, 2, 3))
}

impl Rows for __m256i {
    #[inline(always)]
    unsafe fn interleave(self, other: Self) -> [Self; 2] {
        [_mm256_unpacklo_epi8(self, other), _mm256_unpackhi_epi8(self, other)]
    }
    #[inline(always)]
    unsafe fn load_first(from: *const u64, words: usize) -> Self {
        _mm256_maskload_epi64(from.cast(), first(words))
    }
    #[inline(always)]
    unsafe fn store_first(self, to: *mut u64, words: usize) {
        _mm256_maskstore_epi64(to.cast(), first(words), self);
    }
}

define_matrix!(blocks, Gfni<Hardware>, "avx2,gfni");
define_ops!(Gfni<Hardware>, [avx2::SEARCHES, avx2::WALSH, avx2::SMALL_BOXES], "avx2,gfni");

/// This kernel over a model of its one instruction.
#[cfg(test)]
pub(in crate::kernel) mod model {
    use super::{__m128i, __m256i, Gfni, Instructions, Spread, avx2};
    use bytemuck::cast;

    #[derive(Clone, Copy)]
    pub(in super::super) struct Model;

    impl Instructions for Model {
        type Register = __m256i;
        type Narrow = __m128i;

        #[inline(always)]
        unsafe fn repeat(word: u64) -> __m256i {
            Spread::repeat(word)
        }
        #[target_feature(enable = "avx2")]
        #[inline(never)]
        unsafe fn affine(bytes: __m256i, matrix: __m256i) -> __m256i {
            cast(super::super::modelled_affine::<32>(cast(bytes), cast(matrix)))
        }
    }

    define_matrix!(blocks, Gfni<Model>, "avx2");
    define_ops!(Gfni<Model>, [avx2::SEARCHES, avx2::WALSH, avx2::SMALL_BOXES], "avx2");
}
