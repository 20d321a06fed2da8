//! The loop of a transform over [chosen](super::chosen) levels, written once over [`Vector`].
//!
//! # Safety
//! Each function needs `V`'s CPU features, and a pointer valid for the sweep's rows and columns.

use super::levels::butterflies;
use super::sweep::Fetch;
use crate::kernel::vector::{Vector, way};

/// One pass over a cube, eight vectors at a time.
pub(in crate::kernel) struct Sweep {
    /// The words between the rows. The levels are those of the first strides.
    pub(super) strides: [usize; 3],
    /// The other free bits of a word's index, above a vector's.
    pub(super) columns: usize,
    /// The levels within a vector.
    pub(super) within: u64,
    pub(super) fetch: Fetch,
}

/// `(first, sweep)`, for 0 to 3 levels between the rows.
pub(in crate::kernel) type Sweeps = [unsafe fn(*mut u64, &Sweep); 4];

/// The levels within each vector that `within` has.
#[inline(always)]
unsafe fn inside<V: Vector>(v: &mut [V; 8], mut within: u64) {
    if V::IS_FUSED && within & 0o77 == 0o77 {
        each!(v => v.transform::<6, { way::ORDERED }>());
        within -= 0o77;
    } else if within & 0o7 == 0o7 {
        each!(v => v.transform_bytes());
        within -= 0o7;
    }
    unroll!(const FROM: u32 as [0, 3, 6] if FROM < V::VARS => {
        if within >> FROM & 7 != 0 {
            unroll!(const L: u32 as [0, 1, 2, 3, 4, 5, 6, 7, 8] if L / 3 == FROM / 3 && L < V::VARS => {
                if within >> L & 1 == 1 {
                    each!(v => v.level::<L>());
                }
            });
        }
    });
}

#[inline(always)]
unsafe fn columns<V: Vector, const LEVELS: u32, const IS_PLAIN: bool>(
    first: *mut u64,
    sweep: &Sweep,
) {
    let Sweep { strides: [a, b, c], columns, within, fetch } = *sweep;
    let (rows, mut at) = ([0, a, b, a + b, c, a + c, b + c, a + b + c], 0);
    loop {
        let column = first.add(at);
        if fetch != Fetch::Nothing && at % 8 == 0 {
            unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { V::prefetch::<false>(column.wrapping_add(rows[i] + 128)); });
        }
        let mut v = [V::load(column); 8];
        unroll!(i in [1, 2, 3, 4, 5, 6, 7] if true => { v[i] = V::load(column.add(rows[i])); });
        butterflies(&mut v, LEVELS);
        if !IS_PLAIN {
            inside(&mut v, within);
        }
        // Only the levels within a vector change the first row of a group.
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if !IS_PLAIN || i & ((1 << LEVELS) - 1) != 0 => { v[i].store(column.add(rows[i])); });
        at = at.wrapping_sub(columns) & columns;
        if at == 0 {
            return;
        }
    }
}

#[inline(always)]
pub(in crate::kernel) unsafe fn sweep<V: Vector, const LEVELS: u32>(
    first: *mut u64,
    sweep: &Sweep,
) {
    if sweep.within == 0 {
        columns::<V, LEVELS, true>(first, sweep)
    } else {
        columns::<V, LEVELS, false>(first, sweep)
    }
}
