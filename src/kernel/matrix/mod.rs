//! The inner loops of the matrix product, on which elimination also spends its time.
//!
//! A product has two steps. The left operand is packed into a [`Panel`], in an order that suits the kernel. That panel
//! can then multiply any number of right operands.

#[cfg(any(test, target_arch = "x86_64"))]
pub(super) mod blocks;
mod panel;
pub(super) mod tables;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use panel::{Cuts, Panel, Target};
pub(crate) use view::{View, ViewMut};

use super::Kernel;

/// The words in a cache line. Packed operands and scratch start at a multiple of it.
const LINE: usize = 8;

/// One instruction set's matrix product.
pub(super) struct Products {
    pub(super) cuts: Cuts,
    /// The words of a panel, from its rows and its depth.
    pub(super) packed_words: fn(usize, usize) -> usize,
    /// The words of scratch that `add_product` needs, from the panel's rows.
    pub(super) scratch_words: fn(usize) -> usize,
    /// About how many cycles it takes to multiply this many rows by 32 × 512 bits of `b`.
    pub(super) step_cycles: fn(usize) -> usize,
    /// `(a, to)`.
    pub(super) pack: unsafe fn(View, *mut u64),
    /// `(c, a, b, target, scratch)`.
    pub(super) add_product: unsafe fn(&mut ViewMut, Panel, View, Target, *mut u64),
}

/// The words of `room` before its first cache line.
fn before_line(room: &[u64]) -> usize {
    room.as_ptr().addr().wrapping_neg() % (8 * LINE) / 8
}

/// The first `len` words of `room` that start on a cache line.
fn aligned(room: &mut [u64], len: usize) -> &mut [u64] {
    let start = before_line(room);
    &mut room[start..][..len]
}

impl Kernel {
    pub(crate) fn cuts(&self) -> Cuts {
        self.ops.products.cuts
    }

    /// The words of room that [`Self::pack`] needs for a matrix with `rows` rows and `depth` columns.
    pub(crate) fn packed_words(&self, rows: usize, depth: usize) -> usize {
        LINE + (self.ops.products.packed_words)(rows, depth.next_multiple_of(64))
    }

    /// The words of scratch that [`Self::add_product`] needs for a panel with `rows` rows.
    pub(crate) fn scratch_words(&self, rows: usize) -> usize {
        LINE + (self.ops.products.scratch_words)(rows)
    }

    /// About how many cycles [`Self::add_product`] takes for each 32 × 512 bits of `b`, with a panel of `rows` rows.
    pub(crate) fn step_cycles(&self, rows: usize) -> usize {
        (self.ops.products.step_cycles)(rows)
    }

    /// Packs `a` into `room`, which has [`Self::packed_words`] words.
    pub(crate) fn pack<'a>(&self, a: View, room: &'a mut [u64]) -> Panel<'a> {
        let (rows, depth) = (a.rows(), 64 * a.words());
        let words = aligned(room, (self.ops.products.packed_words)(rows, depth));
        // SAFETY: the kernel is available, and the room is as long as the routine says that it must be.
        unsafe { (self.ops.products.pack)(a, words.as_mut_ptr()) };
        Panel { words, rows, depth }
    }

    /// The panel that [`Self::pack`] has left in `room`, of a matrix with `rows` rows of `words` words.
    pub(crate) fn packed<'a>(&self, room: &'a [u64], rows: usize, words: usize) -> Panel<'a> {
        let (depth, start) = (64 * words, before_line(room));
        Panel {
            words: &room[start..][..(self.ops.products.packed_words)(rows, depth)],
            rows,
            depth,
        }
    }

    /// `c ^= a * b` or `c = a * b`, where this kernel has packed `a`. The columns of `a` beyond the rows of `b` do not count.
    pub(crate) fn add_product(
        &self,
        mut c: ViewMut,
        a: Panel,
        b: View,
        target: Target,
        scratch: &mut [u64],
    ) {
        let products = &self.ops.products;
        assert!(a.rows == c.rows() && b.words() == c.words() && (1..=a.depth).contains(&b.rows()));
        assert!(a.words.len() == (products.packed_words)(a.rows, a.depth));
        let scratch = aligned(scratch, (products.scratch_words)(a.rows));
        // SAFETY: the kernel is available, and the shapes and the scratch have been checked.
        unsafe { (products.add_product)(&mut c, a, b, target, scratch.as_mut_ptr()) }
    }
}

/// Defines `PRODUCTS` for a vector type, by `tables` or by `blocks`.
macro_rules! define_matrix {
    ($method:ident, $vector:ty $(, $features:literal)?) => {
        const PRODUCTS: $crate::kernel::matrix::Products = {
            use $crate::kernel::matrix::{Panel, Products, Target, View, ViewMut, $method};

            $(#[target_feature(enable = $features)])?
            unsafe fn pack(a: View, to: *mut u64) {
                $method::pack::<$vector>(a, to)
            }
            $(#[target_feature(enable = $features)])?
            unsafe fn add_product(c: &mut ViewMut, a: Panel, b: View, target: Target, scratch: *mut u64) {
                $method::add_product::<$vector>(c, a, b, target, scratch)
            }
            Products {
                cuts: $method::CUTS,
                packed_words: $method::packed_words,
                scratch_words: $method::scratch_words,
                step_cycles: $method::step_cycles,
                pack,
                add_product,
            }
        };
    };
}
