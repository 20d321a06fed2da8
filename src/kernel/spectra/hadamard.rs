//! The passes of the Walsh transform, written once over [`Integers`].
//!
//! A *level* replaces each pair of values whose indices differ in one bit by their sum and difference.
//! A *pass* cuts each block into up to eight rows, and does the levels between them.

use crate::base::cancel::Cancel;
use crate::base::error::Result;
use crate::kernel::Kernel;
use crate::kernel::vector::Vector;
use wide::i8x16;

/// The most levels in a pass.
pub(super) const LEVELS: u32 = 3;
/// The rows in such a pass.
pub(super) const ROWS: usize = 1 << LEVELS;
/// The levels that a lookup does. They are those within the widest vector of 32-bit values.
pub(super) const LOOKUP_LEVELS: u32 = 4;
const LANES: usize = 1 << LOOKUP_LEVELS;
/// The values in a block of the last pass.
pub(crate) const GROUP: usize = ROWS * LANES;

/// The room for a pass's results, if it writes them to a new place. Long rows get three cache lines between them.
/// Otherwise they would all meet in one set of the L1 cache, and now and then the rows that are read would too.
#[inline(always)]
pub(super) fn spread_len<T>(len: usize) -> usize {
    len + if len * size_of::<T>() >= ROWS * 2048 { ROWS * 192 / size_of::<T>() } else { 0 }
}

/// The `len` values in such room, without the gaps.
pub(super) fn stretches<T>(room: &mut [T], len: usize) -> impl Iterator<Item = &mut [T]> {
    let count = if room.len() == len { 1 } else { ROWS };
    room.chunks_exact_mut(room.len() / count).map(move |stretch| &mut stretch[..len / count])
}

/// A register as signed integers of `BYTES` bytes, which is 2 or 4.
///
/// # Safety
/// As for [`Vector`].
pub(in crate::kernel) trait Integers: Vector {
    unsafe fn plus<const BYTES: usize>(self, other: Self) -> Self;
    unsafe fn minus<const BYTES: usize>(self, other: Self) -> Self;
    /// Loads integers of half the size.
    unsafe fn widened<const BYTES: usize>(from: *const u8) -> Self;
    /// For each 32-bit integer, the larger of it and the other's absolute value.
    unsafe fn max_abs(self, other: Self) -> Self;
}

/// What a pass does with its results.
pub(in crate::kernel) mod end {
    pub(crate) const STORE: u8 = 0;
    pub(crate) const STORE_DOUBLED: u8 = 1;
    pub(crate) const FIND_LARGEST: u8 = 2;
}

/// The levels between the first 2^`levels` of eight rows.
macro_rules! butterflies {
    ($v:ident, $levels:expr, |$a:ident, $b:ident| $pair:expr) => {
        unroll!(apart in [1, 2, 4] if apart < 1 << $levels => {
            unroll!(i in [0, 1, 2, 3, 4, 5, 6] if i & apart == 0 => {
                let ($a, $b) = ($v[i], $v[i | apart]);
                ($v[i], $v[i | apart]) = $pair;
            });
        })
    };
}

/// `DEPTH` levels between rows of `stride` values, over `len` values of `FROM` bytes that become values
/// of `TO` bytes. It returns the largest size among them, if it is to find that. A pass that only widens
/// is over one block, and [spreads](spread_len) its rows.
///
/// # Safety
/// It needs `V`'s CPU features, and whole blocks of rows of whole vectors. `to` may be `from`.
#[inline(always)]
pub(in crate::kernel) unsafe fn pass<
    V: Integers,
    const FROM: usize,
    const TO: usize,
    const DEPTH: u32,
    const END: u8,
>(
    to: *mut u8,
    from: *const u8,
    stride: usize,
    len: usize,
) -> u32 {
    debug_assert!(len.is_multiple_of(stride << DEPTH) && from.addr().is_multiple_of(FROM));
    debug_assert!(to.addr().is_multiple_of(TO));
    let to_stride = match (FROM, TO, END) {
        (1, 2, end::STORE) => spread_len::<i16>(len) / ROWS,
        (2, 4, end::STORE) => spread_len::<i32>(len) / ROWS,
        _ => stride,
    };
    let (mut words, mut block) = ([0; 8], 0);
    let mut largest = V::load(words.as_ptr());
    while block < len {
        let mut at = block;
        while at < block + stride {
            let mut v = [largest; 8];
            unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if i < 1 << DEPTH => {
                let from = from.add(FROM * (at + i * stride));
                v[i] = if const { FROM == TO } { V::load(from.cast()) } else { V::widened::<TO>(from) };
            });
            butterflies!(v, DEPTH, |a, b| (a.plus::<TO>(b), a.minus::<TO>(b)));
            unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if i < 1 << DEPTH => {
                if const { END == end::FIND_LARGEST } {
                    largest = largest.max_abs(v[i]);
                } else {
                    let value = if const { END == end::STORE } { v[i] } else { v[i].plus::<TO>(v[i]) };
                    value.store(to.add(TO * (at + i * to_stride)).cast());
                }
            });
            at += 8 * V::WORDS / TO;
        }
        block += stride << DEPTH;
    }
    largest.store(words.as_mut_ptr());
    bytemuck::cast::<_, [u32; 16]>(words).into_iter().fold(0, u32::max)
}

/// `(to, from, stride, len)`.
type Pass = unsafe fn(*mut u8, *const u8, usize, usize) -> u32;

/// [`pass`], compiled for one instruction set. Each is by the size of its results or, for the last
/// pass, of its inputs: 16 bits or 32.
pub(in crate::kernel) struct Passes {
    /// Then by levels less one.
    pub(in crate::kernel) in_place: [[Pass; 3]; 2],
    pub(in crate::kernel) widening: [Pass; 2],
    pub(in crate::kernel) last: [Pass; 2],
    pub(in crate::kernel) largest: [Pass; 2],
}

/// A type that the values pass through.
pub(super) trait Value {
    /// The type that they come from.
    type Narrower;
    /// Its place in [`Passes`].
    const INDEX: usize;
}

impl Value for i16 {
    type Narrower = i8;
    const INDEX: usize = 0;
}

impl Value for i32 {
    type Narrower = i16;
    const INDEX: usize = 1;
}

/// A slice that is no whole number of blocks is a bug, and a panic.
impl Kernel {
    /// The top `levels` levels of each block of `block` values, in place and depth first.
    pub(super) fn top_levels<T: Value>(&self, blocks: &mut [T], block: usize, levels: u32) {
        let Some(index) = levels.min(LEVELS).checked_sub(1) else { return };
        let (stride, pass) =
            (block >> (index + 1), self.ops.walsh.in_place[T::INDEX][index as usize]);
        assert!(block.is_power_of_two() && blocks.len().is_multiple_of(block) && stride >= GROUP);
        for blocks in blocks.chunks_mut(if levels > LEVELS { block } else { usize::MAX }) {
            let values = blocks.as_mut_ptr().cast();
            // SAFETY: the kernel suits this CPU, and the rows are whole vectors.
            unsafe { pass(values, values, stride, blocks.len()) };
            self.top_levels(blocks, stride, levels - index - 1);
        }
    }

    /// The top three levels, into a wider type and [spread](spread_len).
    pub(super) fn widening_pass<T: Value>(&self, from: &[T::Narrower], to: &mut [T]) {
        let len = from.len();
        assert!(spread_len::<T>(len) == to.len() && len.is_multiple_of(ROWS * GROUP));
        // SAFETY: as above.
        unsafe {
            self.ops.walsh.widening[T::INDEX](
                to.as_mut_ptr().cast(),
                from.as_ptr().cast(),
                len / ROWS,
                len,
            )
        };
    }

    /// The levels within each group. It appends the doubled results to `to`, which has room for them.
    pub(super) fn last_pass<T: Value>(&self, from: &[T], to: &mut Vec<i32>) {
        let len = from.len();
        assert!(len <= to.capacity() - to.len() && len.is_multiple_of(GROUP));
        // SAFETY: as above, and the pass writes all `len` values.
        unsafe {
            self.ops.walsh.last[T::INDEX](
                to.as_mut_ptr().add(to.len()).cast(),
                from.as_ptr().cast(),
                LANES,
                len,
            );
            to.set_len(to.len() + len);
        }
    }

    /// The largest size among what [`Self::last_pass`] would append.
    pub(super) fn largest_of_last_pass<T: Value>(&self, from: &[T]) -> u32 {
        assert!(from.len().is_multiple_of(GROUP));
        // SAFETY: as above, and this pass writes nothing.
        2 * unsafe {
            self.ops.walsh.largest[T::INDEX](
                std::ptr::null_mut(),
                from.as_ptr().cast(),
                LANES,
                from.len(),
            )
        }
    }
}

/// What the low and the high byte of a function of four variables add to half its spectrum.
static HALF_SPECTRA: [[i8x16; 256]; 2] = {
    let (mut spectra, mut at) = ([[i8x16::ZERO; 256]; 2], 0);
    while at < 2 * 256 {
        let (mut spectrum, mut mask) = ([0; LANES], 0);
        while mask < LANES {
            let linear: u8 = [0, 0xaa, 0xcc, 0x66, 0xf0, 0x5a, 0x3c, 0x96][mask % 8];
            let half = 4 - (at as u8 ^ linear).count_ones() as i8;
            spectrum[mask] = if at >= 256 && mask >= 8 { -half } else { half };
            mask += 1;
        }
        spectra[at / 256][at % 256] = i8x16::new(spectrum);
        at += 1;
    }
    spectra
};

#[inline(always)]
fn half_spectrum([low, high]: [u8; 2]) -> i8x16 {
    HALF_SPECTRA[0][usize::from(low)] + HALF_SPECTRA[1][usize::from(high)]
}

/// Half the spectrum of each 16 bits of a table.
pub(super) fn look_up(table: &[u8], to: &mut [i16]) {
    vectorised!({
        for (to, &pair) in to.as_chunks_mut().0.iter_mut().zip(table.as_chunks().0) {
            *to = wide::i16x16::from_i8x16(half_spectrum(pair)).to_array();
        }
    })
}

/// As [`look_up`], and the top three levels too.
///
/// # Safety
/// `to` must be valid for the [spread](spread_len) of a value for each bit.
pub(super) unsafe fn first_pass(table: &[u8], to: *mut i8, cancel: &Cancel) -> Result<()> {
    debug_assert!((8 * table.len()).is_multiple_of(ROWS * LANES));
    const ASKS_EVERY: usize = 1 << 14;
    let len = 8 * table.len();
    let (stride, to_stride) = (len / ROWS / LANES, spread_len::<i8>(len) / ROWS / LANES);
    let (pairs, to) = (table.as_ptr().cast::<[u8; 2]>(), to.cast::<[i8; LANES]>());
    vectorised!({
        for at in 0..stride {
            if at % ASKS_EVERY == 0 {
                cancel.check()?;
            }
            let mut v = [i8x16::ZERO; ROWS];
            // SAFETY: both have a pair of bytes, or a vector, for each of `ROWS * stride` lookups.
            unsafe {
                unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { v[i] = half_spectrum(*pairs.add(at + i * stride)); });
                butterflies!(v, LEVELS, |a, b| (a + b, a - b));
                unroll!(i in [0, 1, 2, 3, 4, 5, 6, 7] if true => { *to.add(at + i * to_stride) = v[i].to_array(); });
            }
        }
        Ok(())
    })
}
