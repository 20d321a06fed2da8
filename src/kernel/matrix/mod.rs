//! The inner loops of the matrix product, on which elimination also spends its time.

#[cfg(any(test, target_arch = "x86_64"))]
pub(super) mod blocks;
pub(super) mod tables;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use view::{View, ViewMut};

use super::Kernel;

/// `(c, a, b, scratch)`, as for [`Kernel::add_product`].
pub(super) type AddProduct = unsafe fn(&ViewMut, View, View, *mut u64);

/// The scratch for a product of so many rows, whose `b` has `depth` rows.
pub(crate) fn scratch_words(rows: usize, depth: usize) -> usize {
    let (rows, depth) = (rows.next_multiple_of(32) + 8, depth.div_ceil(64));
    // A cache line to align by, `a` repacked, one strip of `c`, and what is made of one strip of `b`.
    8 + rows * depth + 8 * rows + tables::MOST_WORDS.max(256 * depth)
}

impl Kernel {
    /// `c ^= a * b`. The bits of `a` beyond the rows of `b` do not count. It is fastest where a cache line for
    /// each row of `c` fits in the L2 cache.
    pub(crate) fn add_product(&self, c: ViewMut, a: View, b: View, scratch: &mut [u64]) {
        assert!(a.rows() == c.rows() && b.words() == c.words() && b.rows() <= 64 * a.words());
        assert!(scratch.len() >= scratch_words(c.rows(), b.rows()));
        let scratch = scratch.as_mut_ptr();
        // SAFETY: the kernel is available, and the shapes and the scratch have been checked.
        unsafe {
            (self.ops.add_product)(&c, a, b, scratch.add(scratch.addr().wrapping_neg() % 64 / 8))
        }
    }
}

/// Defines `add_product` for a vector type, by `tables` or by `blocks`.
macro_rules! define_matrix {
    ($method:ident, $vector:ty $(, $features:literal)?) => {
        $(#[target_feature(enable = $features)])?
        unsafe fn add_product(
            c: &$crate::kernel::matrix::ViewMut,
            a: $crate::kernel::matrix::View,
            b: $crate::kernel::matrix::View,
            scratch: *mut u64,
        ) {
            $crate::kernel::matrix::$method::add_product::<$vector>(c, a, b, scratch)
        }
    };
}
