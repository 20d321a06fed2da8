//! The `avx512-gfni` kernel.

use super::{Gfni, Instructions, Rows};
use crate::kernel::bounded::Spread;
use crate::kernel::isa::{avx2, avx512};
use core::arch::x86_64::*;

/// The `vpermb` indices that transpose 8×8 bytes.
const TRANSPOSE: [u8; 64] = {
    let (mut indices, mut at) = ([0; 64], 0);
    while at < 64 {
        indices[at] = (at % 8 * 8 + at / 8) as u8;
        at += 1;
    }
    indices
};

#[derive(Clone, Copy)]
struct Hardware;

impl Instructions for Hardware {
    type Register = __m512i;
    type Narrow = Gfni<super::narrow::Hardware>;

    #[inline(always)]
    unsafe fn repeat(word: u64) -> __m512i {
        Spread::repeat(word)
    }
    #[inline(always)]
    unsafe fn affine(bytes: __m512i, matrix: __m512i) -> __m512i {
        _mm512_gf2p8affine_epi64_epi8::<0>(bytes, matrix)
    }
    #[inline(always)]
    unsafe fn transpose(bytes: __m512i) -> __m512i {
        _mm512_permutexvar_epi8(_mm512_loadu_si512(TRANSPOSE.as_ptr().cast()), bytes)
    }
}

impl Rows for __m512i {
    #[inline(always)]
    unsafe fn interleave(self, other: Self) -> [Self; 2] {
        [_mm512_unpacklo_epi8(self, other), _mm512_unpackhi_epi8(self, other)]
    }
    #[inline(always)]
    unsafe fn load_first(from: *const u64, words: usize) -> Self {
        _mm512_maskz_loadu_epi64(!(!0u32 << words) as u8, from.cast())
    }
    #[inline(always)]
    unsafe fn store_first(self, to: *mut u64, words: usize) {
        _mm512_mask_storeu_epi64(to.cast(), !(!0u32 << words) as u8, self);
    }
}

define_matrix!(blocks, Gfni<Hardware>, "avx512f,avx512bw,avx512vbmi,gfni");
define_ops!(
    Gfni<Hardware>,
    [avx512::SEARCHES, avx512::WALSH, avx2::SMALL_BOXES],
    "avx512f,avx512bw,avx512vbmi,gfni"
);

/// This kernel over a model of its two instructions.
#[cfg(test)]
pub(in crate::kernel) mod model {
    use super::{__m512i, Gfni, Instructions, Spread, TRANSPOSE, avx2, avx512};
    use std::mem::transmute;

    #[derive(Clone, Copy)]
    struct Model;

    impl Instructions for Model {
        type Register = __m512i;
        type Narrow = Gfni<super::super::narrow::model::Model>;

        #[inline(always)]
        unsafe fn repeat(word: u64) -> __m512i {
            Spread::repeat(word)
        }
        #[target_feature(enable = "avx512f")]
        #[inline(never)]
        unsafe fn affine(bytes: __m512i, matrix: __m512i) -> __m512i {
            let [bytes, matrix] = transmute::<[__m512i; 2], [[u8; 64]; 2]>([bytes, matrix]);
            transmute::<[u8; 64], __m512i>(super::super::modelled_affine(bytes, matrix))
        }
        #[target_feature(enable = "avx512f")]
        #[inline(never)]
        unsafe fn transpose(bytes: __m512i) -> __m512i {
            let bytes = transmute::<__m512i, [u8; 64]>(bytes);
            transmute::<[u8; 64], __m512i>(TRANSPOSE.map(|i| bytes[usize::from(i)]))
        }
    }

    define_matrix!(blocks, Gfni<Model>, "avx512f,avx512bw");
    define_ops!(
        Gfni<Model>,
        [avx512::SEARCHES, avx512::WALSH, avx2::SMALL_BOXES],
        "avx512f,avx512bw"
    );
}
