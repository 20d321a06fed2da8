//! The `avx512` kernel: F and BW only, as on Skylake and Cascade Lake Xeons.

use crate::base::bits::VARIABLE;
use crate::kernel::bounded::{Spread, WORD_OF_BYTE};
use crate::kernel::spectra::hadamard::Integers;
use crate::kernel::vector::{Lookup, Vector, part};
use core::arch::x86_64::*;

impl Vector for __m512i {
    const VARS: u32 = 9;
    const EXCHANGE_FROM: u32 = 5;
    const SHARES: [u8; 3] = [part::WORDS, part::BYTES, part::NONE];
    type Narrow = __m256i;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        _mm512_loadu_si512(from.cast())
    }
    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        _mm512_storeu_si512(to.cast(), self);
    }
    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        _mm512_xor_si512(self, other)
    }
    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        _mm512_and_si512(self, other)
    }
    #[inline(always)]
    unsafe fn level<const L: u32>(self) -> Self {
        self.xor(match L {
            0..=2 => _mm512_sll_epi64(self, _mm_cvtsi32_si128(1 << L))
                .and(_mm512_set1_epi64(VARIABLE[L as usize % 6] as i64)),
            3 => _mm512_slli_epi16::<8>(self),
            4 => _mm512_slli_epi32::<16>(self),
            5 => _mm512_slli_epi64::<32>(self),
            6 => _mm512_bslli_epi128::<8>(self),
            7 => _mm512_maskz_shuffle_i64x2::<0xa0>(0xcc, self, self),
            _ => _mm512_maskz_shuffle_i64x2::<0x44>(0xf0, self, self),
        })
    }
    #[inline(always)]
    unsafe fn exchange<const L: u32>([x, y]: [Self; 2]) -> [Self; 2] {
        match L {
            5 => [
                _mm512_mask_shuffle_epi32::<0xa0>(x, 0xaaaa, y),
                _mm512_mask_shuffle_epi32::<0xf5>(y, 0x5555, x),
            ],
            6 => [_mm512_unpacklo_epi64(x, y), _mm512_unpackhi_epi64(x, y)],
            7 => [
                _mm512_permutex2var_epi64(x, _mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13), y),
                _mm512_permutex2var_epi64(x, _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15), y),
            ],
            _ => [_mm512_shuffle_i64x2::<0x44>(x, y), _mm512_shuffle_i64x2::<0xee>(x, y)],
        }
    }
    #[inline(always)]
    unsafe fn prefetch<const L1: bool>(at: *const u64) {
        __m128i::prefetch::<L1>(at);
    }
    bytes_by_lookup!();
}

impl Lookup for __m512i {
    #[inline(always)]
    unsafe fn lookup(self, table: [u8; 16]) -> Self {
        _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())), self)
    }
    #[inline(always)]
    unsafe fn low_nibbles(self) -> Self {
        self.and(_mm512_set1_epi8(15))
    }
    #[inline(always)]
    unsafe fn shift_nibble(self) -> Self {
        _mm512_srli_epi16::<4>(self)
    }
}

impl Spread for __m512i {
    #[inline(always)]
    unsafe fn repeat(word: u64) -> Self {
        _mm512_set1_epi64(word as i64)
    }
    #[inline(always)]
    unsafe fn bytes_to_words(word: u64, first: usize) -> Self {
        _mm512_shuffle_epi8(Self::repeat(word), Self::load(WORD_OF_BYTE.as_ptr().add(first)))
    }
    #[inline(always)]
    unsafe fn bits_to_bytes(word: u64, _: usize) -> Self {
        _mm512_movm_epi8(word)
    }
}

impl Integers for __m512i {
    #[inline(always)]
    unsafe fn plus<const BYTES: usize>(self, other: Self) -> Self {
        if BYTES == 2 { _mm512_add_epi16(self, other) } else { _mm512_add_epi32(self, other) }
    }
    #[inline(always)]
    unsafe fn minus<const BYTES: usize>(self, other: Self) -> Self {
        if BYTES == 2 { _mm512_sub_epi16(self, other) } else { _mm512_sub_epi32(self, other) }
    }
    #[inline(always)]
    unsafe fn widened<const BYTES: usize>(from: *const u8) -> Self {
        let half = _mm256_loadu_si256(from.cast());
        if BYTES == 2 { _mm512_cvtepi8_epi16(half) } else { _mm512_cvtepi16_epi32(half) }
    }
    #[inline(always)]
    unsafe fn max_abs(self, other: Self) -> Self {
        _mm512_max_epi32(self, _mm512_abs_epi32(other))
    }
}

define_matrix!(tables, __m512i, "avx512f,avx512bw");
define_searches!(__m512i, "avx512f,avx512bw");
define_walsh!(__m512i, "avx512f,avx512bw");
define_ops!(__m512i, [SEARCHES, WALSH, super::avx2::SMALL_BOXES], "avx512f,avx512bw");
