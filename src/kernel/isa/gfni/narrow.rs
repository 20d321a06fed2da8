//! The `avx2-gfni` kernel. With no permutation of bytes, the two levels between words are as in `avx2`.

use super::{Gfni, Instructions};
use crate::kernel::isa::avx2;
use core::arch::x86_64::*;

#[derive(Clone, Copy)]
struct Hardware;

impl Instructions for Hardware {
    type Register = __m256i;

    #[inline(always)]
    unsafe fn affine(bytes: __m256i, matrix: __m256i) -> __m256i {
        _mm256_gf2p8affine_epi64_epi8::<0>(bytes, matrix)
    }
}

define_matrix!(blocks, Gfni<Hardware>, "avx2,gfni");
define_ops!(Gfni<Hardware>, [avx2::SEARCHES, avx2::WALSH, avx2::SMALL_BOXES], "avx2,gfni");

/// This kernel over a model of its one instruction.
#[cfg(test)]
pub(in crate::kernel) mod model {
    use super::{__m256i, Gfni, Instructions, avx2};
    use bytemuck::cast;

    #[derive(Clone, Copy)]
    struct Model;

    impl Instructions for Model {
        type Register = __m256i;

        #[target_feature(enable = "avx2")]
        #[inline(never)]
        unsafe fn affine(bytes: __m256i, matrix: __m256i) -> __m256i {
            cast(super::super::modelled_affine::<32>(cast(bytes), cast(matrix)))
        }
    }

    define_matrix!(blocks, Gfni<Model>, "avx2");
    define_ops!(Gfni<Model>, [avx2::SEARCHES, avx2::WALSH, avx2::SMALL_BOXES], "avx2");
}
