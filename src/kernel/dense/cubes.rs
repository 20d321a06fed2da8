//! The loop of a transform over [chosen](super::chosen) levels, written once over [`Vector`].
//!
//! # Safety
//! Each function needs `V`'s CPU features, and a pointer valid for the sweep's rows and columns.

use super::levels::butterflies;
use super::sweep::Fetch;
use crate::kernel::vector::{Vector, way};

/// One pass over a cube, eight vectors at a time.
pub(in crate::kernel) struct Sweep {
    /// The words between the rows. The levels are those of the first strides. A fourth level takes sixteen rows, and no fetch.
    pub(super) strides: [usize; 4],
    /// The other free bits of a word's index, above a vector's.
    pub(super) columns: usize,
    /// The levels within a vector.
    pub(super) within: u64,
    pub(super) fetch: Fetch,
}

/// `(first, sweep)`, for 0 to 4 levels between the rows.
pub(in crate::kernel) type Sweeps = [unsafe fn(*mut u64, &Sweep); 5];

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

/// A vector of each of eight rows, after the levels between them and those `within`.
#[inline(always)]
unsafe fn group<V: Vector>(
    column: *mut u64,
    rows: &[usize; 8],
    levels: u32,
    within: u64,
) -> [V; 8] {
    let mut v = [V::load(column); 8];
    unroll!(i in [1, 2, 3, 4, 5, 6, 7] if true => { v[i] = V::load(column.add(rows[i])); });
    butterflies(&mut v, levels);
    inside(&mut v, within);
    v
}

#[inline(always)]
unsafe fn columns<V: Vector, const LEVELS: u32>(first: *mut u64, sweep: &Sweep, within: u64) {
    let Sweep { strides: [a, b, c, d], columns, fetch, .. } = *sweep;
    let (rows, mut at) = ([0, a, b, a + b, c, a + c, b + c, a + b + c], 0);
    loop {
        let column = first.add(at);
        if LEVELS < 4 && fetch != Fetch::Nothing && at % 8 == 0 {
            unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { V::prefetch::<false>(column.wrapping_add(rows[i] + 128)); });
        }
        let v = group::<V>(column, &rows, LEVELS.min(3), within);
        // Only the levels within a vector change the first row of a group.
        unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if within != 0 || i & ((1 << LEVELS) - 1) != 0 => { v[i].store(column.add(rows[i])); });
        if LEVELS == 4 {
            let upper = group::<V>(column.add(d), &rows, 3, within);
            unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { upper[i].xor(v[i]).store(column.add(d + rows[i])); });
        }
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
    // The usual sets get loops of their own, which need not ask for each level.
    unroll!(const USUAL: u64 as [0, 0o7, 0o70, 0o700] if true => {
        let usual = const { USUAL & ((1 << V::VARS) - 1) };
        if sweep.within == usual {
            return columns::<V, LEVELS>(first, sweep, usual);
        }
    });
    columns::<V, LEVELS>(first, sweep, sweep.within)
}
