//! The `neon` kernel.

use crate::base::bits::VARIABLE;
use crate::kernel::bounded::{OWN_BITS, Spread, WORD_OF_BYTE};
use crate::kernel::spectra::hadamard::Integers;
use crate::kernel::vector::{Lookup, Vector};
use bytemuck::cast;
use core::arch::aarch64::*;

impl Vector for uint8x16_t {
    const VARS: u32 = 7;
    const EXCHANGE_FROM: u32 = 3;
    type Narrow = u64;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        vld1q_u8(from.cast())
    }
    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        vst1q_u8(to.cast(), self);
    }
    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        veorq_u8(self, other)
    }
    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        vandq_u8(self, other)
    }
    #[inline(always)]
    unsafe fn level<const L: u32>(self) -> Self {
        self.xor(match L {
            0..=2 => vshlq_u8(self, vdupq_n_s8(1 << (L % 3)))
                .and(vdupq_n_u8(VARIABLE[L as usize % 6] as u8)),
            3 => cast(vshlq_n_u16::<8>(cast(self))),
            4 => cast(vshlq_n_u32::<16>(cast(self))),
            5 => cast(vshlq_n_u64::<32>(cast(self))),
            _ => vextq_u8::<8>(vdupq_n_u8(0), self),
        })
    }
    #[inline(always)]
    unsafe fn exchange<const L: u32>([x, y]: [Self; 2]) -> [Self; 2] {
        match L {
            3 => [vtrn1q_u8(x, y), vtrn2q_u8(x, y)],
            4 => cast([vtrn1q_u16(cast(x), cast(y)), vtrn2q_u16(cast(x), cast(y))]),
            5 => cast([vtrn1q_u32(cast(x), cast(y)), vtrn2q_u32(cast(x), cast(y))]),
            _ => cast([vtrn1q_u64(cast(x), cast(y)), vtrn2q_u64(cast(x), cast(y))]),
        }
    }
    bytes_by_lookup!();
}

impl Lookup for uint8x16_t {
    #[inline(always)]
    unsafe fn lookup(self, table: [u8; 16]) -> Self {
        vqtbl1q_u8(cast(table), self)
    }
    #[inline(always)]
    unsafe fn low_nibbles(self) -> Self {
        self.and(vdupq_n_u8(15))
    }
    #[inline(always)]
    unsafe fn shift_nibble(self) -> Self {
        vshrq_n_u8::<4>(self)
    }
}

impl Spread for uint8x16_t {
    #[inline(always)]
    unsafe fn repeat(word: u64) -> Self {
        cast(vdupq_n_u64(word))
    }
    #[inline(always)]
    unsafe fn bytes_to_words(word: u64, first: usize) -> Self {
        vqtbl1q_u8(Self::repeat(word), Self::load(WORD_OF_BYTE.as_ptr().add(first)))
    }
    #[inline(always)]
    unsafe fn bits_to_bytes(word: u64, first: usize) -> Self {
        vtstq_u8(Self::bytes_to_words(word, first), Self::repeat(OWN_BITS))
    }
}

impl Integers for uint8x16_t {
    #[inline(always)]
    unsafe fn plus<const BYTES: usize>(self, other: Self) -> Self {
        if BYTES == 2 {
            cast(vaddq_s16(cast(self), cast(other)))
        } else {
            cast(vaddq_s32(cast(self), cast(other)))
        }
    }
    #[inline(always)]
    unsafe fn minus<const BYTES: usize>(self, other: Self) -> Self {
        if BYTES == 2 {
            cast(vsubq_s16(cast(self), cast(other)))
        } else {
            cast(vsubq_s32(cast(self), cast(other)))
        }
    }
    #[inline(always)]
    unsafe fn widened<const BYTES: usize>(from: *const u8) -> Self {
        let half = vld1_u8(from);
        if BYTES == 2 { cast(vmovl_s8(cast(half))) } else { cast(vmovl_s16(cast(half))) }
    }
    #[inline(always)]
    unsafe fn max_abs(self, other: Self) -> Self {
        cast(vmaxq_s32(cast(self), vabsq_s32(cast(other))))
    }
}

define_matrix!(tables, uint8x16_t, "neon");
define_searches!(uint8x16_t, "neon");
define_walsh!(uint8x16_t, "neon");
define_ops!(uint8x16_t, [SEARCHES, WALSH, super::portable::SMALL_BOXES], "neon");
