//! The loops over what fits the registers, written once over [`Vector`].
//!
//! A *tile* is one polynomial small enough for the registers. A *leaf* is the largest tile, eight
//! vectors.
//!
//! # Safety
//! Each function needs `V`'s CPU features, and pointers valid for the words that it is told to
//! cover. An output may be the same as an input, but may not overlap it otherwise.

use super::levels::{self, butterflies};
use crate::kernel::op;
use crate::kernel::vector::{Vector, part, way};
use std::mem::MaybeUninit;

/// log2 of the vectors in a leaf.
pub(in crate::kernel) const LEAF_LEVELS: u32 = 3;

/// Loads 2^`levels` vectors that are `stride` words apart.
#[inline(always)]
pub(super) unsafe fn gather<V: Vector>(from: *const u64, stride: usize, levels: u32) -> [V; 8] {
    let mut v = [V::load(from); 8];
    unroll!(i in [1, 2, 3, 4, 5, 6, 7] if i < 1 << levels => { v[i] = V::load(from.add(i * stride)); });
    v
}

/// Stores vectors `first..1 << levels`.
#[inline(always)]
pub(super) unsafe fn scatter<V: Vector>(
    v: &[V; 8],
    to: *mut u64,
    stride: usize,
    first: usize,
    levels: u32,
) {
    unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if (first..1 << levels).contains(&i) => {
        v[i].store(to.add(i * stride));
    });
}

/// One vector of polynomials in `VARS` variables, or one polynomial of several vectors.
#[inline(always)]
unsafe fn tile<V: Vector, const OP: u8, const VARS: u32>(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
) {
    if const { VARS >= V::VARS + LEAF_LEVELS } {
        leaf::<V, OP, { part::ALL }>(out, a, b);
    } else if const { VARS > V::VARS } {
        several::<V, OP, VARS>(out, a, b);
    } else if const { OP == op::MUL } {
        V::load(a).mul::<VARS>(V::load(b)).store(out);
    } else {
        debug_assert_eq!(OP, op::TRANSFORM);
        V::load(a).transform::<VARS, { way::ORDERED }>().store(out);
    }
}

/// One polynomial of several vectors, or the first leaf of a larger one, a pair of vectors at a time.
#[inline(always)]
unsafe fn several<V: Vector, const OP: u8, const VARS: u32>(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
) {
    let levels = const { VARS.saturating_sub(V::VARS) }.min(LEAF_LEVELS);
    let mut x = gather::<V>(a, V::WORDS, levels);
    butterflies(&mut x, levels);
    if const { OP == op::MUL } {
        let mut y = gather::<V>(b, V::WORDS, levels);
        butterflies(&mut y, levels);
        unroll!(const I: usize as [0, 2, 4, 6] if I < 1 << VARS.saturating_sub(V::VARS) => {
            [x[I], x[I + 1]] = V::mul_pair([x[I], x[I + 1]], [y[I], y[I + 1]]);
        });
    } else {
        unroll!(const I: usize as [0, 1, 2, 3, 4, 5, 6, 7] if I < 1 << VARS.saturating_sub(V::VARS) => {
            x[I] = x[I].transform::<VARS, { way::ORDERED }>();
            if const { OP == op::MUL_TABLE } {
                x[I] = x[I].and(V::load(b.add(I * V::WORDS))).transform::<VARS, { way::ORDERED }>();
            }
        });
    }
    if const { OP != op::TRANSFORM } {
        butterflies(&mut x, levels);
    }
    scatter(&x, out, V::WORDS, 0, levels);
}

/// One leaf, of whose levels within a vector the passes have left `PARTS`.
#[inline(always)]
unsafe fn leaf<V: Vector, const OP: u8, const PARTS: u8>(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
) {
    if const { V::SHARES[0] == part::NONE || (V::IS_FUSED && OP == op::MUL && PARTS == part::ALL) }
    {
        // No vector is wider than this, so it is a whole leaf for each.
        several::<V, OP, 12>(out, a, b);
    } else {
        leaf_by_parts::<V, OP, PARTS>(out, a, b);
    }
}

#[inline(always)]
unsafe fn leaf_by_parts<V: Vector, const OP: u8, const PARTS: u8>(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
) {
    let mut x = gather::<V>(a, V::WORDS, LEAF_LEVELS);
    if const { OP == op::MUL } {
        levels::mul::<V, PARTS>(&mut x, &mut gather(b, V::WORDS, LEAF_LEVELS));
    } else {
        levels::levels::<V, PARTS, { way::ORDERED }>(&mut x);
    }
    if const { OP == op::MUL_TABLE } {
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { x[i] = x[i].and(V::load(b.add(i * V::WORDS))); });
        levels::levels::<V, PARTS, { way::ORDERED }>(&mut x);
    }
    scatter(&x, out, V::WORDS, 0, LEAF_LEVELS);
}

/// One polynomial of two leaves. At this size, three calls for the level between them would cost a
/// fifth of the time.
#[inline(always)]
unsafe fn two_leaves<V: Vector, const OP: u8>(out: *mut u64, a: *const u64, b: *const u64) {
    let half = V::WORDS << LEAF_LEVELS;
    let mut sums = [MaybeUninit::<[V; 8]>::uninit(); 2];
    let mut upper = [a.add(half), b.add(half)];
    if const { OP == op::MUL } {
        unroll!(operand in [0, 1] if true => {
            let to = sums[operand].as_mut_ptr().cast();
            add_leaf::<V>(to, [a, b][operand], upper[operand]);
            upper[operand] = to;
        });
    }
    for (out, a, b) in [(out, a, b), (out.add(half), upper[0], upper[1])] {
        leaf::<V, OP, { part::ALL }>(out, a, b);
    }
    add_leaf::<V>(out.add(half), out, out.add(half));
}

/// The most variables that [`single`] takes.
pub(in crate::kernel) const fn single_vars<V: Vector>(op: u8) -> u32 {
    V::VARS + LEAF_LEVELS + if V::TRANSPOSES_SHORTS && op == op::MUL { 2 } else { 1 }
}

/// The product of two or four leaves, cut into eight rows instead. Each step then holds one operand's eight
/// vectors, or a few of both, and nothing spills.
#[inline(always)]
unsafe fn short_rows<V: Vector, const VARS: u32>(out: *mut u64, a: *const u64, b: *const u64) {
    const OUTER: u8 = part::WORDS | part::BYTES;
    let levels = const { VARS.saturating_sub(V::VARS + LEAF_LEVELS) };
    let stride = V::WORDS << levels;
    let mut copies = [MaybeUninit::<[V; 32]>::uninit(); 2];
    let (x, y) = (copies[0].as_mut_ptr().cast::<u64>(), copies[1].as_mut_ptr().cast::<u64>());
    for (to, from) in [(x, a), (y, b)] {
        for at in (0..stride).step_by(V::WORDS) {
            let mut v = gather::<V>(from.add(at), stride, 3);
            levels::levels::<V, OUTER, { way::FORTH }>(&mut v);
            scatter(&v, to.add(at), stride, 0, 3);
        }
    }
    for at in (0..8 * stride).step_by(stride) {
        let mut v = gather::<V>(x.add(at), V::WORDS, levels);
        let mut w = gather::<V>(y.add(at), V::WORDS, levels);
        butterflies(&mut v, levels);
        butterflies(&mut w, levels);
        unroll!(i in [0, 1, 2, 3] if i < 1 << levels => { v[i] = v[i].mul_bytes(w[i]); });
        butterflies(&mut v, levels);
        scatter(&v, x.add(at), V::WORDS, 0, levels);
    }
    for at in (0..stride).step_by(V::WORDS) {
        let mut v = gather::<V>(x.add(at), stride, 3);
        levels::levels::<V, OUTER, { way::BACK }>(&mut v);
        scatter(&v, out.add(at), stride, 0, 3);
    }
}

/// `to = a + b`, for a leaf.
#[inline(always)]
unsafe fn add_leaf<V: Vector>(to: *mut u64, a: *const u64, b: *const u64) {
    unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => {
        V::load(a.add(i * V::WORDS)).xor(V::load(b.add(i * V::WORDS))).store(to.add(i * V::WORDS));
    });
}

/// One polynomial, in the widest register that it fills.
#[inline(always)]
pub(in crate::kernel) unsafe fn single<V: Vector, const OP: u8, const VARS: u32>(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
) {
    if const { VARS > single_vars::<V>(OP) } {
        unreachable!("too large to be done in one call");
    } else if const { V::TRANSPOSES_SHORTS && OP == op::MUL && VARS > V::VARS + LEAF_LEVELS } {
        short_rows::<V, VARS>(out, a, b);
    } else if const { VARS > V::VARS + LEAF_LEVELS } {
        two_leaves::<V, OP>(out, a, b);
    } else if const { VARS >= V::VARS || V::WORDS == 1 } {
        tile::<V, OP, VARS>(out, a, b);
    } else {
        single::<V::Narrow, OP, VARS>(out, a, b);
    }
}

/// `words` words of polynomials in `VARS` variables, back to back.
#[inline(always)]
pub(in crate::kernel) unsafe fn batch<V: Vector, const OP: u8, const VARS: u32>(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
    words: usize,
) {
    debug_assert!(words.is_multiple_of(1 << VARS.saturating_sub(6)));
    if const { VARS > V::VARS + LEAF_LEVELS } {
        unreachable!("larger than a leaf");
    } else {
        let each = 1 << VARS.saturating_sub(6);
        let (mut at, step) = (0, V::WORDS.max(each));
        while at + step <= words {
            tile::<V, OP, VARS>(out.add(at), a.add(at), b.add(at));
            at += step;
        }
        if const { VARS < V::VARS } {
            while at < words {
                single::<V, OP, VARS>(out.add(at), a.add(at), b.add(at));
                at += each;
            }
        }
    }
}

/// `words` words of leaves. They keep the ALUs busy and the memory idle, so they fetch the words
/// `ahead` further on meanwhile, unless that is 0.
#[inline(always)]
pub(in crate::kernel) unsafe fn leaves<V: Vector, const OP: u8, const PARTS: u8>(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
    words: usize,
    ahead: usize,
) {
    debug_assert!(words.is_multiple_of(V::WORDS << LEAF_LEVELS));
    let mut at = 0;
    while at < words {
        unroll!(line in [0, 1, 2, 3, 4, 5, 6, 7] if line < V::WORDS && ahead != 0 => {
            V::prefetch::<false>(a.wrapping_add(at + ahead + 8 * line));
            if const { OP != op::TRANSFORM } {
                V::prefetch::<false>(b.wrapping_add(at + ahead + 8 * line));
            }
        });
        leaf::<V, OP, PARTS>(out.add(at), a.add(at), b.add(at));
        at += V::WORDS << LEAF_LEVELS;
    }
}
