//! 128-bit registers, for operands too short for the x86 kernels' own.

use crate::base::bits::VARIABLE;
use crate::kernel::vector::{Lookup, Vector};
use core::arch::x86_64::*;

impl Vector for __m128i {
    const VARS: u32 = 7;
    type Narrow = u64;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        _mm_loadu_si128(from.cast())
    }
    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        _mm_storeu_si128(to.cast(), self);
    }
    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        _mm_xor_si128(self, other)
    }
    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        _mm_and_si128(self, other)
    }
    #[inline(always)]
    unsafe fn level<const L: u32>(self) -> Self {
        self.xor(match L {
            0..=2 => _mm_sll_epi64(self, _mm_cvtsi32_si128(1 << L))
                .and(_mm_set1_epi64x(VARIABLE[L as usize % 6] as i64)),
            3 => _mm_slli_epi16::<8>(self),
            4 => _mm_slli_epi32::<16>(self),
            5 => _mm_slli_epi64::<32>(self),
            _ => _mm_bslli_si128::<8>(self),
        })
    }
    #[inline(always)]
    unsafe fn prefetch<const L1: bool>(at: *const u64) {
        if L1 {
            _mm_prefetch::<_MM_HINT_T0>(at.cast())
        } else {
            _mm_prefetch::<_MM_HINT_T1>(at.cast())
        }
    }
    bytes_by_lookup!();
}

impl Lookup for __m128i {
    #[inline(always)]
    unsafe fn lookup(self, table: [u8; 16]) -> Self {
        _mm_shuffle_epi8(_mm_loadu_si128(table.as_ptr().cast()), self)
    }
    #[inline(always)]
    unsafe fn low_nibbles(self) -> Self {
        self.and(_mm_set1_epi8(15))
    }
    #[inline(always)]
    unsafe fn shift_nibble(self) -> Self {
        _mm_srli_epi16::<4>(self)
    }
}
