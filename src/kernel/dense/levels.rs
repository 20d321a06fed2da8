//! The levels between eight vectors, with some of the levels within them.
//!
//! The levels within a vector keep the ALUs busy, and a pass over memory leaves them idle. So a kernel
//! may hand *parts* of those levels to the outermost passes, and its leaves do only the rest.
//!
//! # Safety
//! Each function needs `V`'s CPU features.

use crate::kernel::vector::{Vector, part, way};

/// Replaces each of eight vectors.
macro_rules! each {
    ($v:ident => $new:expr) => {
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { $v[i] = { let $v = $v[i]; $new }; })
    };
}

/// What a product's passes take in place of `parts`: a [fused](Vector::IS_FUSED) kernel's take all.
pub(in crate::kernel) const fn in_product(parts: u8, is_fused: bool) -> u8 {
    if is_fused && parts != part::NONE { part::ALL } else { parts }
}

/// The first [way] that does the same as `way` to a pass with these parts, so that the two are compiled once.
pub(in crate::kernel) const fn first_alike<V: Vector>(parts: u8, way: u8) -> u8 {
    let transposed = if V::TRANSPOSES_SHORTS { part::WORDS | part::BYTES } else { part::WORDS };
    match parts {
        part::ALL => way,
        _ if parts & transposed == 0 => way::ORDERED,
        // One transposition undoes itself.
        _ => way::FORTH,
    }
}

/// The levels between the first 2^`levels` vectors. Two levels take three three-way XORs.
#[inline(always)]
pub(in crate::kernel) unsafe fn butterflies<V: Vector>(v: &mut [V; 8], levels: u32) {
    if levels == 1 {
        unroll!(i in [0, 2, 4, 6] if true => { v[i + 1] = v[i + 1].xor(v[i]); });
    }
    unroll!(i in [0, 4] if levels >= 2 => {
        v[i + 1] = v[i + 1].xor(v[i]);
        v[i + 3] = v[i + 3].xor(v[i + 2]).xor(v[i + 1]);
        v[i + 2] = v[i + 2].xor(v[i]);
    });
    unroll!(i in [0, 1, 2, 3] if levels == 3 => { v[i + 4] = v[i + 4].xor(v[i]); });
}

/// The levels between the vectors, and the three from `FROM` up within them. Each of one kind shares a
/// three-way XOR with one of the other.
#[inline(always)]
unsafe fn six_levels<V: Vector, const FROM: u32>(v: &mut [V; 8]) {
    unroll!(const L: u32 as [3, 4, 5, 6, 7, 8] if FROM <= L && L < FROM + 3 => {
        if const { L < V::VARS } {
            each!(v => v.level::<L>());
        }
        let apart = 1 << (L % 3);
        unroll!(i in [0, 1, 2, 3, 4, 5, 6] if i & apart == 0 => { v[i | apart] = v[i | apart].xor(v[i]); });
    });
}

/// The levels between words, as levels between vectors after a transposition. That takes one shuffle
/// a vector and a level, and half an XOR. Doing it again restores the order.
#[inline(always)]
unsafe fn transposed_levels<V: Vector>(v: &mut [V; 8]) {
    unroll!(const L: u32 as [6, 7, 8] if L < V::VARS => {
        let apart = 1 << (L - 6);
        unroll!(i in [0, 1, 2, 3, 4, 5, 6] if i & apart == 0 => {
            [v[i], v[i | apart]] = V::exchange::<L>([v[i], v[i | apart]]);
        });
    });
    butterflies(v, V::VARS - 6);
}

/// As [`levels`] in a product, on a kernel that [transposes shorts](Vector::TRANSPOSES_SHORTS). A transposed level
/// takes one and a half instructions a vector, and a shifted one two.
#[inline(always)]
unsafe fn levels_by_shorts<V: Vector, const PARTS: u8, const WAY: u8>(v: &mut [V; 8]) {
    butterflies(v, 3);
    if const { PARTS & part::BYTES != 0 && WAY == way::FORTH } {
        V::transpose_shorts(v);
        butterflies(v, 3);
    }
    if const { PARTS & part::WORDS != 0 } {
        each!(v => v.level::<3>());
        unroll!(i in [0, 2, 4, 6] if true => { [v[i], v[i + 1]] = V::exchange::<7>([v[i], v[i + 1]]); });
        butterflies(v, 1);
    }
    if const { PARTS & part::BYTES != 0 && WAY == way::BACK } {
        V::transpose_shorts(v);
        butterflies(v, 3);
    }
    if const { PARTS & part::BITS != 0 } {
        each!(v => v.transform_bytes());
    }
}

/// The three levels between the vectors, and `PARTS` of those within them.
#[inline(always)]
pub(super) unsafe fn levels<V: Vector, const PARTS: u8, const WAY: u8>(v: &mut [V; 8]) {
    if const { V::TRANSPOSES_SHORTS && WAY != way::ORDERED } {
        levels_by_shorts::<V, PARTS, WAY>(v);
    } else if const { V::IS_FUSED && PARTS == part::ALL && WAY != way::ORDERED } {
        each!(v => v.transform::<9, WAY>());
        butterflies(v, 3);
    } else if const { WAY != way::ORDERED && PARTS & part::WORDS != 0 } {
        if const { PARTS & part::BYTES != 0 } {
            six_levels::<V, 3>(v)
        } else {
            butterflies(v, 3)
        }
        transposed_levels(v);
    } else if const { V::IS_FUSED && PARTS & part::BITS != 0 } {
        if const { PARTS & part::WORDS != 0 } {
            six_levels::<V, 6>(v)
        } else {
            butterflies(v, 3)
        }
        each!(v => v.transform::<6, { way::ORDERED }>());
    } else {
        if const { PARTS & part::WORDS != 0 } {
            if const { PARTS & part::BYTES != 0 } {
                each!(v => v.levels::<3, 6>());
            }
            six_levels::<V, 6>(v);
        } else if const { PARTS & part::BYTES != 0 } {
            six_levels::<V, 3>(v);
        } else {
            butterflies(v, 3);
        }
        if const { PARTS & part::BITS != 0 } {
            each!(v => v.transform_bytes());
        }
    }
}

/// The product of `x` and `y`, of whose levels within a vector only `PARTS` are left to do.
#[inline(always)]
pub(super) unsafe fn mul<V: Vector, const PARTS: u8>(x: &mut [V; 8], y: &mut [V; 8]) {
    unroll!(const ABOVE: u8 as [0, 2, 4, 6] if ABOVE == PARTS & !part::BITS => {
        levels::<V, ABOVE, { way::FORTH }>(x);
        levels::<V, ABOVE, { way::FORTH }>(y);
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => {
            x[i] = if const { PARTS == ABOVE } { x[i].and(y[i]) } else { x[i].mul_bytes(y[i]) };
        });
        levels::<V, ABOVE, { way::BACK }>(x);
    });
}
