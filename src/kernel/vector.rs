//! What the algorithm needs from an instruction set.
//!
//! A vector of 2^k bits is a polynomial in k variables. *Level* i of the transform adds each
//! coefficient whose index lacks bit i to its partner that has it. Levels commute.

use crate::base::bits::VARIABLE;

/// The transforms of the bytes `0x00..=0x0f`.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
const LOW_NIBBLE: [u8; 16] = *include_bytes!(concat!(env!("OUT_DIR"), "/low_nibble.bin"));
/// The transforms of the bytes `0x00, 0x10, ..=0xf0`.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
const HIGH_NIBBLE: [u8; 16] = *include_bytes!(concat!(env!("OUT_DIR"), "/high_nibble.bin"));

/// Sets of the levels within a vector.
pub(super) mod part {
    pub(crate) const NONE: u8 = 0;
    /// Levels 0 to 2, within a byte.
    pub(crate) const BITS: u8 = 1;
    /// Levels 3 to 5, between the bytes of a word.
    pub(crate) const BYTES: u8 = 2;
    /// The levels between words.
    pub(crate) const WORDS: u8 = 4;
    pub(crate) const ALL: u8 = BITS | BYTES | WORDS;
}

/// Where the bits may be left. A product does not mind where they sit between its transforms.
pub(super) mod way {
    /// The bits stay in their places.
    pub(crate) const ORDERED: u8 = 0;
    /// The bits go into an order of the kernel's own.
    pub(crate) const FORTH: u8 = 1;
    /// The bits come back from that order to their places.
    pub(crate) const BACK: u8 = 2;
}

/// A SIMD register.
///
/// # Safety
/// Each method needs the implementing type's CPU features. Pointers must be valid for
/// [`Self::WORDS`] words and need no alignment.
pub(super) trait Vector: Copy {
    /// log2 of the width in bits.
    const VARS: u32;
    /// The width in words.
    const WORDS: usize = 1 << (Self::VARS - 6);
    /// Levels from this one up are cheaper through [`Self::exchange`].
    const EXCHANGE_FROM: u32 = Self::VARS;
    /// The [parts](part) that the outermost passes take over from the leaves, in turn. The third is for products alone:
    /// a transform's leaves are the first to read the operand, so they have time to spare.
    const SHARES: [u8; 3] = [part::NONE; 3];
    /// Whether a word's levels are cheapest together, and in a product the whole vector's.
    const IS_FUSED: bool = false;
    /// Whether it has [`Self::transpose_shorts`]. A product then groups the levels otherwise:
    /// [`part::BYTES`] stands for levels 4 to 6, and [`part::WORDS`] for 3 and 7.
    const TRANSPOSES_SHORTS: bool = false;
    /// The next narrower register, for operands that do not fill this one.
    type Narrow: Vector;

    unsafe fn load(from: *const u64) -> Self;
    unsafe fn store(self, to: *mut u64);
    unsafe fn xor(self, other: Self) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    /// Level `L` of the transform, which is below [`Self::VARS`].
    unsafe fn level<const L: u32>(self) -> Self;

    /// Regroups a pair so that the first holds both vectors' halves without bit `L`, and the
    /// second their partners. It is its own inverse.
    #[inline(always)]
    unsafe fn exchange<const L: u32>(pair: [Self; 2]) -> [Self; 2] {
        pair
    }

    /// Transposes the 8×8 matrix of 16-bit values that each 128 bits of the vectors make.
    #[inline(always)]
    unsafe fn transpose_shorts(_rows: &mut [Self; 8]) {}

    /// Asks for the line at `at` to be brought to the L1 cache, or else the L2. Any address will do.
    #[inline(always)]
    unsafe fn prefetch<const L1: bool>(_at: *const u64) {}

    /// The transform of each byte.
    #[inline(always)]
    unsafe fn transform_bytes(self) -> Self {
        self.levels::<0, 3>()
    }

    /// The product of each pair of bytes, as 3-variable polynomials.
    #[inline(always)]
    unsafe fn mul_bytes(self, other: Self) -> Self {
        self.transform_bytes().and(other.transform_bytes()).transform_bytes()
    }

    /// Applies those of the levels `FROM..TO` that lie within the vector.
    #[inline(always)]
    unsafe fn levels<const FROM: u32, const TO: u32>(mut self) -> Self {
        unroll!(const L: u32 as [8, 7, 6, 5, 4, 3, 2, 1, 0] if FROM < L + 1 && L < TO && L < Self::VARS => {
            self = self.level::<L>();
        });
        self
    }

    /// The transform of each group of 2^`N` bits, or of the whole vector if that is less. Only a
    /// [fused](Self::IS_FUSED) kernel has an order of its own; for any other, each [way] is the ordered one.
    #[inline(always)]
    unsafe fn transform<const N: u32, const WAY: u8>(self) -> Self {
        if const { N < 3 } {
            self.levels::<0, N>()
        } else {
            self.levels::<3, N>().transform_bytes()
        }
    }

    /// The product of each pair of groups of 2^`N` bits: UNPACK, lookup, PACK.
    #[inline(always)]
    unsafe fn mul<const N: u32>(self, other: Self) -> Self {
        if const { N < 3 } {
            self.levels::<0, N>().and(other.levels::<0, N>()).levels::<0, N>()
        } else {
            self.levels::<3, N>().mul_bytes(other.levels::<3, N>()).levels::<3, N>()
        }
    }

    /// The product over the levels below [`Self::EXCHANGE_FROM`].
    #[inline(always)]
    unsafe fn mul_unexchanged(mut self, other: Self) -> Self {
        unroll!(const N: u32 as [3, 5, 6, 7, 9] if N == Self::EXCHANGE_FROM => { self = self.mul::<N>(other); });
        const { assert!(matches!(Self::EXCHANGE_FROM, 3 | 5 | 6 | 7 | 9)) };
        self
    }

    /// Two whole-vector products. An exchanged level costs three instructions a pair, not four,
    /// and the product does not mind where the coefficients sit meanwhile.
    #[inline(always)]
    unsafe fn mul_pair(mut a: [Self; 2], mut b: [Self; 2]) -> [Self; 2] {
        unroll!(const L: u32 as [8, 7, 6, 5, 4, 3] if Self::EXCHANGE_FROM <= L && L < Self::VARS => {
            (a, b) = (Self::exchange::<L>(a), Self::exchange::<L>(b));
            (a[1], b[1]) = (a[1].xor(a[0]), b[1].xor(b[0]));
        });
        let mut c = [a[0].mul_unexchanged(b[0]), a[1].mul_unexchanged(b[1])];
        unroll!(const L: u32 as [3, 4, 5, 6, 7, 8] if Self::EXCHANGE_FROM <= L && L < Self::VARS => {
            c = Self::exchange::<L>([c[0], c[1].xor(c[0])]);
        });
        c
    }
}

/// A register with a 16-entry byte lookup.
///
/// # Safety
/// As for [`Vector`].
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) trait Lookup: Vector {
    /// `table[byte]` for each byte, which is below 16.
    unsafe fn lookup(self, table: [u8; 16]) -> Self;
    unsafe fn low_nibbles(self) -> Self;
    /// Shifts down four bits. What enters each high nibble is unspecified.
    unsafe fn shift_nibble(self) -> Self;

    /// The transform is linear, so a byte's is the sum of its nibbles'.
    #[inline(always)]
    unsafe fn transform_by_lookup(self) -> Self {
        let high = self.shift_nibble().low_nibbles();
        self.low_nibbles().lookup(LOW_NIBBLE).xor(high.lookup(HIGH_NIBBLE))
    }

    /// The truth tables of the halves x2 = 0 and x2 = 1 of each byte, each in a low nibble.
    #[inline(always)]
    unsafe fn half_tables(self) -> [Self; 2] {
        const TABLE: [u8; 16] = {
            let (mut table, mut i) = (LOW_NIBBLE, 0);
            while i < 16 {
                table[i] &= 15;
                i += 1;
            }
            table
        };
        [
            self.low_nibbles().lookup(TABLE),
            self.shift_nibble().xor(self).low_nibbles().lookup(TABLE),
        ]
    }

    /// The nibbles stay apart between the transforms, which saves joining and splitting them.
    #[inline(always)]
    unsafe fn mul_by_lookup(self, other: Self) -> Self {
        let (a, b) = (self.half_tables(), other.half_tables());
        a[0].and(b[0]).lookup(LOW_NIBBLE).xor(a[1].and(b[1]).lookup(HIGH_NIBBLE))
    }
}

/// The items of a [`Vector`] that is also a [`Lookup`].
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! bytes_by_lookup {
    () => {
        #[inline(always)]
        unsafe fn transform_bytes(self) -> Self {
            self.transform_by_lookup()
        }
        #[inline(always)]
        unsafe fn mul_bytes(self, other: Self) -> Self {
            self.mul_by_lookup(other)
        }
    };
}

impl Vector for u64 {
    const VARS: u32 = 6;
    type Narrow = Self;

    #[inline(always)]
    unsafe fn load(from: *const u64) -> Self {
        from.read_unaligned()
    }
    #[inline(always)]
    unsafe fn store(self, to: *mut u64) {
        to.write_unaligned(self);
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
        self ^ (self << (1 << (L % 6)) & VARIABLE[L as usize % 6])
    }
}
