//! MultANF_w: Algorithms 1 to 6 of Samajder and Sarkar, "Fast Multiplication of the Algebraic
//! Normal Forms of Two Boolean Functions".
//!
//! The paper draws the least significant bit on the left, so its right shift is `<<` here.

use crate::base::bits::VARIABLE;
use std::ops::{BitAnd, BitXor, Shl, Shr};

/// T: `PRODUCTS[(a << 8) + b]` is the product of the 3-variable polynomials a and b.
static PRODUCTS: &[u8; 1 << 16] = include_bytes!(concat!(env!("OUT_DIR"), "/products.bin"));

/// A w-bit word.
pub(crate) trait Word:
    bytemuck::Pod
    + From<u8>
    + Into<u64>
    + BitAnd<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// log2 w.
    const VARS: u32 = 3 + size_of::<Self>().ilog2();
    fn truncate(word: u64) -> Self;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            fn truncate(word: u64) -> Self {
                word as Self
            }
        }
    )*};
}
words!(u8, u32, u64);

/// Algorithm 1: level `i` of both operands' recursion trees.
fn pre_process<W: Word>(a: &mut [W], b: &mut [W], i: u32) {
    let half = a.len() >> (i + 1);
    for (a, b) in a.chunks_exact_mut(2 * half).zip(b.chunks_exact_mut(2 * half)) {
        let ((a0, a1), (b0, b1)) = (a.split_at_mut(half), b.split_at_mut(half));
        for k in 0..half {
            a1[k] = a1[k] ^ a0[k];
            b1[k] = b1[k] ^ b0[k];
        }
    }
}

/// One level within a word, through one of the masks M_i.
#[inline(always)]
fn mask_and_shift<W: Word>(x: W, level: u32) -> W {
    x ^ (x & W::truncate(!VARIABLE[level as usize])) << (1 << level)
}

/// Algorithm 2: the levels from a word down to its bytes.
#[inline(always)]
fn unpack<W: Word>(x: W) -> W {
    (3..W::VARS).rev().fold(x, mask_and_shift)
}

/// Algorithm 3: the bytes' products, from the table.
#[inline(always)]
fn extract_and_lookup<W: Word>(x: W, y: W) -> W {
    (0..size_of::<W>() as u32).fold(W::from(0), |z, i| {
        let byte = |word: W| (word >> (8 * i)).into() as usize & 255;
        z ^ W::from(PRODUCTS[(byte(x) << 8) + byte(y)]) << (8 * i)
    })
}

/// Algorithm 4: the levels from the bytes up to a word.
#[inline(always)]
fn pack<W: Word>(z: W) -> W {
    (3..W::VARS).fold(z, mask_and_shift)
}

/// Algorithm 5: level `i` on the way back up.
fn post_process<W: Word>(c: &mut [W], i: u32) {
    let half = c.len() >> (i + 1);
    for c in c.chunks_exact_mut(2 * half) {
        let (c0, c1) = c.split_at_mut(half);
        for k in 0..half {
            c1[k] = c1[k] ^ c0[k];
        }
    }
}

/// Algorithm 6, with the result C stored over A. The lengths are one power of two.
pub(crate) fn multanf<W: Word>(a: &mut [u64], b: &mut [u64]) {
    let (a, b): (&mut [W], &mut [W]) = (bytemuck::cast_slice_mut(a), bytemuck::cast_slice_mut(b));
    let levels = a.len().ilog2();
    for i in 0..levels {
        pre_process(a, b, i);
    }
    for (a, b) in a.iter_mut().zip(b) {
        *a = pack(extract_and_lookup(unpack(*a), unpack(*b)));
    }
    for i in (0..levels).rev() {
        post_process(a, i);
    }
}
