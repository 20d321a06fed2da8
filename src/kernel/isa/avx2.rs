//! The `avx2` kernel.

use crate::base::bits::VARIABLE;
use crate::kernel::bounded::{OWN_BITS, Spread, WORD_OF_BYTE};
use crate::kernel::spectra::hadamard::Integers;
use crate::kernel::spectra::small_box::Bytes;
use crate::kernel::vector::{Lookup, Vector, part};
use core::arch::x86_64::*;

impl Vector for __m256i {
    const VARS: u32 = 8;
    const EXCHANGE_FROM: u32 = 6;
    const SHARES: [u8; 3] = [part::WORDS, part::BYTES, part::BITS];
    const TRANSPOSES_SHORTS: bool = true;
    type Narrow = __m128i;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        _mm256_loadu_si256(from.cast())
    }
    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        _mm256_storeu_si256(to.cast(), self);
    }
    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        _mm256_xor_si256(self, other)
    }
    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        _mm256_and_si256(self, other)
    }
    #[inline(always)]
    unsafe fn level<const L: u32>(self) -> Self {
        self.xor(match L {
            0..=2 => _mm256_sll_epi64(self, _mm_cvtsi32_si128(1 << L))
                .and(_mm256_set1_epi64x(VARIABLE[L as usize % 6] as i64)),
            3 => _mm256_slli_epi16::<8>(self),
            4 => _mm256_slli_epi32::<16>(self),
            5 => _mm256_slli_epi64::<32>(self),
            6 => _mm256_bslli_epi128::<8>(self),
            _ => _mm256_permute2x128_si256::<0x08>(self, self),
        })
    }
    #[inline(always)]
    unsafe fn exchange<const L: u32>([x, y]: [Self; 2]) -> [Self; 2] {
        match L {
            6 => [_mm256_unpacklo_epi64(x, y), _mm256_unpackhi_epi64(x, y)],
            _ => [_mm256_permute2x128_si256::<0x20>(x, y), _mm256_permute2x128_si256::<0x31>(x, y)],
        }
    }
    #[inline(always)]
    unsafe fn transpose_shorts(rows: &mut [Self; 8]) {
        // Each step interleaves neighbours, and puts the upper halves `apart` rows after the lower.
        macro_rules! interleave {
            ($lower:ident, $upper:ident, $apart:literal) => {
                let old = *rows;
                unroll!(i in [0, 1, 2, 3] if true => {
                    let at = i + i / $apart * $apart;
                    rows[at] = $lower(old[2 * i], old[2 * i + 1]);
                    rows[at + $apart] = $upper(old[2 * i], old[2 * i + 1]);
                });
            };
        }
        interleave!(_mm256_unpacklo_epi16, _mm256_unpackhi_epi16, 4);
        interleave!(_mm256_unpacklo_epi32, _mm256_unpackhi_epi32, 2);
        interleave!(_mm256_unpacklo_epi64, _mm256_unpackhi_epi64, 1);
    }
    #[inline(always)]
    unsafe fn prefetch<const L1: bool>(at: *const u64) {
        __m128i::prefetch::<L1>(at);
    }
    bytes_by_lookup!();
}

impl Lookup for __m256i {
    #[inline(always)]
    unsafe fn lookup(self, table: [u8; 16]) -> Self {
        _mm256_shuffle_epi8(
            _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())),
            self,
        )
    }
    #[inline(always)]
    unsafe fn low_nibbles(self) -> Self {
        self.and(_mm256_set1_epi8(15))
    }
    #[inline(always)]
    unsafe fn shift_nibble(self) -> Self {
        _mm256_srli_epi16::<4>(self)
    }
}

impl Spread for __m256i {
    #[inline(always)]
    unsafe fn repeat(word: u64) -> Self {
        _mm256_set1_epi64x(word as i64)
    }
    #[inline(always)]
    unsafe fn bytes_to_words(word: u64, first: usize) -> Self {
        _mm256_shuffle_epi8(Self::repeat(word), Self::load(WORD_OF_BYTE.as_ptr().add(first)))
    }
    #[inline(always)]
    unsafe fn bits_to_bytes(word: u64, first: usize) -> Self {
        let own = Self::repeat(OWN_BITS);
        _mm256_cmpeq_epi8(Self::bytes_to_words(word, first).and(own), own)
    }
}

impl Integers for __m256i {
    #[inline(always)]
    unsafe fn plus<const BYTES: usize>(self, other: Self) -> Self {
        if BYTES == 2 { _mm256_add_epi16(self, other) } else { _mm256_add_epi32(self, other) }
    }
    #[inline(always)]
    unsafe fn minus<const BYTES: usize>(self, other: Self) -> Self {
        if BYTES == 2 { _mm256_sub_epi16(self, other) } else { _mm256_sub_epi32(self, other) }
    }
    #[inline(always)]
    unsafe fn widened<const BYTES: usize>(from: *const u8) -> Self {
        let half = _mm_loadu_si128(from.cast());
        if BYTES == 2 { _mm256_cvtepi8_epi16(half) } else { _mm256_cvtepi16_epi32(half) }
    }
    #[inline(always)]
    unsafe fn max_abs(self, other: Self) -> Self {
        _mm256_max_epi32(self, _mm256_abs_epi32(other))
    }
}

impl Bytes for __m256i {
    #[inline(always)]
    unsafe fn every(byte: u8) -> Self {
        _mm256_set1_epi8(byte as i8)
    }
    #[inline(always)]
    unsafe fn sum(self, other: Self) -> Self {
        _mm256_add_epi8(self, other)
    }
    #[inline(always)]
    unsafe fn difference(self, other: Self) -> Self {
        _mm256_sub_epi8(self, other)
    }
    #[inline(always)]
    unsafe fn least(self, other: Self) -> Self {
        _mm256_min_epu8(self, other)
    }
    #[inline(always)]
    unsafe fn most(self, other: Self) -> Self {
        _mm256_max_epu8(self, other)
    }
}

define_matrix!(tables, __m256i, "avx2");
define_searches!(__m256i, "avx2");
define_walsh!(__m256i, "avx2");
define_small_boxes!(__m256i, "avx2");
define_ops!(__m256i, [SEARCHES, WALSH, SMALL_BOXES], "avx2");
