//! The `portable` kernel: 128 bits through `wide`, with shifts and masks alone.

use crate::base::bits::VARIABLE;
use crate::kernel::bounded::{BITS_TO_BYTES, BYTES, Spread};
use crate::kernel::spectra::hadamard::Integers;
use crate::kernel::spectra::small_box::Bytes;
use crate::kernel::vector::Vector;
use bytemuck::cast;
use wide::{i16x16, i32x4, i32x8, u8x16, u16x8, u32x4, u64x2};

impl Vector for u64x2 {
    const VARS: u32 = 7;
    const EXCHANGE_FROM: u32 = 6;
    type Narrow = u64;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        from.cast::<Self>().read_unaligned()
    }
    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        to.cast::<Self>().write_unaligned(self);
    }
    #[inline(always)]
    unsafe fn xor(self, other: Self) -> Self {
        self ^ other
    }
    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        self & other
    }
    #[inline(always)]
    unsafe fn level<const L: u32>(self) -> Self {
        self ^ match L {
            0..=2 => self << (1u32 << L) & Self::splat(VARIABLE[L as usize % 6]),
            3 => cast(cast::<_, u16x8>(self) << 8u32),
            4 => cast(cast::<_, u32x4>(self) << 16u32),
            5 => self << 32u32,
            _ => Self::from([0, self.to_array()[0]]),
        }
    }
    #[inline(always)]
    unsafe fn exchange<const L: u32>([x, y]: [Self; 2]) -> [Self; 2] {
        let (x, y) = (x.to_array(), y.to_array());
        [Self::from([x[0], y[0]]), Self::from([x[1], y[1]])]
    }
}

impl Spread for u64x2 {
    #[inline(always)]
    unsafe fn repeat(word: u64) -> Self {
        Self::splat(word)
    }
    #[inline(always)]
    unsafe fn bytes_to_words(word: u64, first: usize) -> Self {
        Self::from([first, first + 1].map(|k| (word >> (8 * k) & 255) * BYTES))
    }
    #[inline(always)]
    unsafe fn bits_to_bytes(word: u64, first: usize) -> Self {
        Self::from([first, first + 1].map(|k| BITS_TO_BYTES[(word >> (8 * k)) as usize % 256]))
    }
}

impl Integers for u64x2 {
    #[inline(always)]
    unsafe fn plus<const BYTES: usize>(self, other: Self) -> Self {
        if BYTES == 2 {
            cast(cast::<_, u16x8>(self) + cast::<_, u16x8>(other))
        } else {
            cast(cast::<_, u32x4>(self) + cast::<_, u32x4>(other))
        }
    }
    #[inline(always)]
    unsafe fn minus<const BYTES: usize>(self, other: Self) -> Self {
        if BYTES == 2 {
            cast(cast::<_, u16x8>(self) - cast::<_, u16x8>(other))
        } else {
            cast(cast::<_, u32x4>(self) - cast::<_, u32x4>(other))
        }
    }
    #[inline(always)]
    unsafe fn widened<const BYTES: usize>(from: *const u8) -> Self {
        let half = [from.cast::<u64>().read_unaligned(), 0];
        let [low, _]: [Self; 2] = if BYTES == 2 {
            cast(i16x16::from_i8x16(cast(half)))
        } else {
            cast(i32x8::from_i16x8(cast(half)))
        };
        low
    }
    #[inline(always)]
    unsafe fn max_abs(self, other: Self) -> Self {
        cast(cast::<_, i32x4>(self).max(cast::<_, i32x4>(other).abs()))
    }
}

impl Bytes for u64x2 {
    #[inline(always)]
    unsafe fn every(byte: u8) -> Self {
        cast(u8x16::splat(byte))
    }
    #[inline(always)]
    unsafe fn sum(self, other: Self) -> Self {
        cast(cast::<_, u8x16>(self) + cast::<_, u8x16>(other))
    }
    #[inline(always)]
    unsafe fn difference(self, other: Self) -> Self {
        cast(cast::<_, u8x16>(self) - cast::<_, u8x16>(other))
    }
    #[inline(always)]
    unsafe fn least(self, other: Self) -> Self {
        cast(cast::<_, u8x16>(self).min(cast(other)))
    }
    #[inline(always)]
    unsafe fn most(self, other: Self) -> Self {
        cast(cast::<_, u8x16>(self).max(cast(other)))
    }
}

define_matrix!(tables, u64x2);
define_searches!(u64x2);
define_walsh!(u64x2);
define_small_boxes!(u64x2);
define_ops!(u64x2, [SEARCHES, WALSH, SMALL_BOXES]);
