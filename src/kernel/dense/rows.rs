//! The transform of rows whose width is no power of two.
//!
//! Level i adds runs of 2^i rows. A sweep takes three levels, and covers each run with pieces of 32 bytes, of which the last
//! may overlap the one before.

use super::blocking::REGISTER_LEVELS;
use crate::base::bits::{highest, lowest, ones_of};
use crate::base::threads::Threads;
use crate::kernel::flat::keep_loop_scalar;
use std::sync::{Mutex, PoisonError};

/// The most bytes that stay in the L1 cache.
const IN_CACHE: usize = 16 << 10;
/// Fewer bytes are done before a second thread has woken.
const THREADED_FROM: usize = 2 << 20;

#[inline(always)]
fn add(to: &mut [u8], from: &[u8]) {
    let (words, bytes) = to.as_chunks_mut::<8>();
    let (other_words, other_bytes) = from.as_chunks::<8>();
    for (a, b) in words.iter_mut().zip(other_words) {
        *a = (u64::from_ne_bytes(*a) ^ u64::from_ne_bytes(*b)).to_ne_bytes();
    }
    bytes.iter_mut().zip(other_bytes).for_each(|(a, b)| *a ^= b);
}

type Piece = [u64; 4];
const PIECE: usize = size_of::<Piece>();

#[inline(always)]
fn sum(a: Piece, b: Piece) -> Piece {
    [a[0] ^ b[0], a[1] ^ b[1], a[2] ^ b[2], a[3] ^ b[3]]
}

/// One level whose runs are shorter than a piece: each piece gains the bytes one run before it, under a mask.
/// It goes backwards, so that no load waits for a store.
#[inline(always)]
fn short_runs(bytes: &mut [u8], run: usize) {
    let mut masks = [0u8; 3 * PIECE];
    masks.chunks_mut(run).skip(1).step_by(2).for_each(|upper| upper.fill(!0));
    let piece =
        |bytes: &[u8], at: usize| bytemuck::pod_read_unaligned::<Piece>(&bytes[at..at + PIECE]);
    let (mut at, mut phase, step) = (bytes.len(), 0, PIECE % (2 * run));
    while at >= run + PIECE {
        at -= PIECE;
        phase = if phase < step { phase + 2 * run - step } else { phase - step };
        let (lower, mask) = (piece(bytes, at - run), piece(&masks, phase));
        let new = sum(piece(bytes, at), std::array::from_fn(|i| lower[i] & mask[i]));
        bytes[at..at + PIECE].copy_from_slice(bytemuck::bytes_of(&new));
    }
    (run..at).for_each(|i| bytes[i] ^= bytes[i - run] & masks[i]);
}

/// A piece of each of eight runs, after the levels between them.
#[inline(always)]
unsafe fn transformed(first: *mut u8, runs: &[usize; 8]) -> [Piece; 8] {
    let mut v = [Piece::default(); 8];
    unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { v[i] = first.add(runs[i]).cast::<Piece>().read_unaligned(); });
    unroll!(apart in [1, 2, 4] if true => {
        unroll!(i in [0, 1, 2, 3, 4, 5, 6] if i & apart == 0 => { v[i | apart] = sum(v[i | apart], v[i]); });
    });
    v
}

#[inline(always)]
unsafe fn store(v: &[Piece; 8], first: *mut u8, runs: &[usize; 8]) {
    unroll!(i in [1, 2, 3, 4, 5, 6, 7] if true => { first.add(runs[i]).cast::<Piece>().write_unaligned(v[i]); });
}

/// Three levels whose runs are at least a piece.
#[inline(always)]
fn three_levels(bytes: &mut [u8], width: usize, levels: u64) {
    let mut strides = ones_of(levels).map(|level| width << level);
    let [a, b, c] = [(); 3].map(|()| strides.next().unwrap_or(0));
    let (rows, levels) = (bytes.len() / width, levels as usize);
    assert!(rows.is_power_of_two() && levels < rows && a >= PIECE && c != 0);
    let runs = [0, a, b, a + b, c, a + c, b + c, a + b + c];
    let others = (rows - 1) & !levels & usize::MAX << levels.trailing_zeros();
    let (last, mut row) = (a - PIECE, 0);
    loop {
        // SAFETY: `row` and the levels are bits of a row's index, and each piece lies in its run. The last is read
        // before the others are written, so that both give the same bytes where they overlap.
        unsafe {
            let first = bytes.as_mut_ptr().add(row * width);
            let end = transformed(first.add(last), &runs);
            for at in (0..last).step_by(PIECE) {
                store(&transformed(first.add(at), &runs), first.add(at), &runs);
                keep_loop_scalar();
            }
            store(&end, first.add(last), &runs);
        }
        row = row.wrapping_sub(others) & others;
        if row == 0 {
            return;
        }
    }
}

/// Sweeps over all the bytes, until the levels are done.
fn sweeps(bytes: &mut [u8], width: usize, mut levels: u64) {
    vectorised!({
        while levels != 0 {
            let run = width << levels.trailing_zeros();
            levels -= if run < PIECE {
                short_runs(bytes, run);
                lowest(levels, 1)
            } else if levels.count_ones() >= REGISTER_LEVELS {
                let own = lowest(levels, REGISTER_LEVELS);
                three_levels(bytes, width, own);
                own
            } else {
                for pair in bytes.chunks_exact_mut(2 * run) {
                    let (from, to) = pair.split_at_mut(run);
                    add(to, from);
                }
                lowest(levels, 1)
            };
        }
    })
}

/// Depth first, until the rows are in the cache.
fn run(bytes: &mut [u8], width: usize, mut levels: u64) {
    if bytes.len() > IN_CACHE && levels != 0 {
        let spanned = width << (levels.ilog2() + 1);
        if bytes.len() > spanned.max(2 * IN_CACHE) {
            return bytes.chunks_mut(bytes.len() / 2).for_each(|half| run(half, width, levels));
        }
        let own = highest(levels, REGISTER_LEVELS);
        if own != levels {
            let parts = bytes.chunks_mut(width << own.trailing_zeros());
            parts.for_each(|part| run(part, width, levels - own));
            levels = own;
        }
    }
    sweeps(bytes, width, levels);
}

/// Some levels of the transform of a power of two of rows.
pub(crate) fn transform_rows(bytes: &mut [u8], width: usize, levels: u64, threads: &Threads) {
    if bytes.len() < THREADED_FROM || threads.count() == 1 || bytes.len() < 16 * width {
        return run(bytes, width, levels);
    }
    // The threads take a sixteenth of the rows each, and then a sixteenth of the columns of all those parts.
    let each = bytes.len() / 16;
    let (low, mut parts) = ((each / width).ilog2(), bytes.chunks_mut(each));
    let parts = [(); 16].map(|()| Mutex::new(parts.next().unwrap_or_default()));
    threads.phases(&[16], &|_, task| {
        run(
            &mut parts[task].lock().unwrap_or_else(PoisonError::into_inner),
            width,
            levels % (1 << low),
        );
    });
    let mut pieces = parts.map(|part| {
        part.into_inner().unwrap_or_else(PoisonError::into_inner).chunks_mut(each.div_ceil(16))
    });
    let columns = [(); 16]
        .map(|()| Mutex::new(pieces.each_mut().map(|part| part.next().unwrap_or_default())));
    threads.phases(&[16], &|_, task| {
        let column = &mut *columns[task].lock().unwrap_or_else(PoisonError::into_inner);
        for level in ones_of(levels >> low) {
            for block in column.chunks_mut(2 << level) {
                let (from, to) = block.split_at_mut(1 << level);
                vectorised!({ to.iter_mut().zip(from).for_each(|(to, from)| add(to, from)) });
            }
        }
    });
}
