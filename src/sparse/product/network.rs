//! A bitonic sorting network for 62-bit keys, in a form that the compiler vectorises.
//!
//! No branch and no address depends on the data. Keys are compared as `f64`s, which orders them as
//! integers and has a minimum and a maximum instruction at every vector width. A key's rank is
//! `lane * rows + row`, so all stages but six compare whole rows.

use crate::kernel::flat::keep_loop_scalar;

pub(in crate::sparse) const LANES: usize = 8;
/// The fewest keys that the network takes.
pub(in crate::sparse) const FEWEST: usize = 8 * LANES;
/// The bits in a key.
pub(in crate::sparse) const KEY_BITS: u32 = 62;
/// Comes after every key.
pub(in crate::sparse) const PADDING: f64 = f64::MAX;

pub(in crate::sparse) type Row = [f64; LANES];

/// Lifts keys above the subnormals, which a caller's floating-point mode might flush to zero.
const BIAS: u64 = 1 << 52;

#[inline(always)]
pub(in crate::sparse) fn encode(key: u64) -> f64 {
    f64::from_bits(key + BIAS)
}

#[inline(always)]
pub(in crate::sparse) fn decode(key: f64) -> u64 {
    key.to_bits() - BIAS
}

/// The lane-wise minima and maxima.
#[inline(always)]
fn order(a: Row, b: Row) -> (Row, Row) {
    let (mut low, mut high) = (a, b);
    for i in 0..LANES {
        (low[i], high[i]) =
            (if a[i] < b[i] { a[i] } else { b[i] }, if a[i] > b[i] { a[i] } else { b[i] });
    }
    (low, high)
}

/// Orders each lane i of `a` with lane `i ^ MASK` of `b`. The lower lane gets the less.
#[inline(always)]
fn order_across<const MASK: usize>(a: Row, b: Row) -> Row {
    let mut partner = b;
    for (i, lane) in partner.iter_mut().enumerate() {
        *lane = b[i ^ MASK];
    }
    let (mut low, high) = order(a, partner);
    for i in 0..LANES {
        if i ^ MASK < i {
            low[i] = high[i];
        }
    }
    low
}

/// Applies comparators to a block of rows, in registers.
macro_rules! in_blocks {
    ($rows:expr, $len:literal, $($i:literal $j:literal),*) => {
        for block in $rows.as_chunks_mut::<$len>().0 {
            let mut v = *block;
            $((v[$i], v[$j]) = order(v[$i], v[$j]);)*
            *block = v;
            keep_loop_scalar();
        }
    };
}

#[inline(always)]
fn quarters(run: &mut [Row]) -> [&mut [Row]; 4] {
    let quarter = run.len() / 4;
    let (front, back) = run.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (front.split_at_mut(quarter), back.split_at_mut(quarter));
    [a, b, c, d]
}

/// Sorts bitonic runs of `len` rows, at least four, two or three stages to a pass.
#[inline(always)]
fn clean(rows: &mut [Row], mut len: usize) {
    while len > 8 {
        for run in rows.chunks_exact_mut(len) {
            let [a, b, c, d] = quarters(run);
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                let ((w, y), (x, z)) = (order(*a, *c), order(*b, *d));
                ((*a, *b), (*c, *d)) = (order(w, x), order(y, z));
                keep_loop_scalar();
            }
        }
        len /= 4;
    }
    if len == 8 {
        in_blocks!(rows, 8, 0 4, 1 5, 2 6, 3 7, 0 2, 1 3, 4 6, 5 7, 0 1, 2 3, 4 5, 6 7);
    } else {
        in_blocks!(rows, 4, 0 2, 1 3, 0 1, 2 3);
    }
}

/// Merges pairs of sorted runs into runs of `MASK + 1` lanes.
#[inline(always)]
fn merge_lanes<const MASK: usize>(rows: &mut [Row]) {
    let len = rows.len();
    let (front, back) = rows.split_at_mut(len / 2);
    for (a, b) in front.iter_mut().zip(back.iter_mut().rev()) {
        let mut pair = [order_across::<MASK>(*a, *b), order_across::<MASK>(*b, *a)];
        for row in &mut pair {
            if MASK > 3 {
                *row = order_across::<2>(*row, *row);
            }
            if MASK > 1 {
                *row = order_across::<1>(*row, *row);
            }
        }
        [*a, *b] = pair;
        keep_loop_scalar();
    }
    clean(rows, len);
}

/// Sorts a power of two of rows, at least eight, ascending down lane 0, then lane 1, and so on.
pub(in crate::sparse) fn sort(rows: &mut [Row]) {
    debug_assert!(rows.len().is_power_of_two() && rows.len() >= 8);
    vectorised!({
        in_blocks!(rows, 8, 0 1, 2 3, 4 5, 6 7, 0 2, 1 3, 4 6, 5 7, 1 2, 5 6, 0 4, 1 5, 2 6, 3 7, 2 4, 3 5, 1 2, 3 4, 5 6);
        let mut len = 16;
        while len <= rows.len() {
            for run in rows.chunks_exact_mut(len) {
                let [a, b, c, d] = quarters(run);
                for (((a, b), c), d) in
                    a.iter_mut().zip(b).zip(c.iter_mut().rev()).zip(d.iter_mut().rev())
                {
                    let ((w, z), (x, y)) = (order(*a, *d), order(*b, *c));
                    ((*a, *b), (*c, *d)) = (order(w, x), order(y, z));
                    keep_loop_scalar();
                }
            }
            clean(rows, len / 4);
            len *= 2;
        }
        merge_lanes::<1>(rows);
        merge_lanes::<3>(rows);
        merge_lanes::<7>(rows);
    })
}
