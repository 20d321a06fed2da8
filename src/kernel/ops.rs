//! The table of compiled loops that makes up one kernel.

use super::spectra::{hadamard, small_box};
use super::{bounded, dense, matrix, search};

/// The loops of each job, compiled for one instruction set.
pub(super) struct Ops {
    pub(super) dense: dense::loops::Loops,
    /// The bounded form's innermost loops, indexed by operation.
    pub(super) tetrahedron: [unsafe fn(&mut bounded::Task); 3],
    pub(super) products: matrix::Products,
    pub(super) searches: &'static search::Searches,
    pub(super) walsh: &'static hadamard::Passes,
    pub(super) small_boxes: &'static small_box::Summaries,
}

/// Defines `OPS` for a vector type. The tables in brackets may be another instruction set's, where this one
/// adds nothing to them. The `define_` macros' entry points are the only functions that enable CPU
/// features; all else is inlined into them.
macro_rules! define_ops {
    ($vector:ty, [$searches:expr, $walsh:expr, $small_boxes:expr] $(, $features:literal)?) => {
        define_dense!($vector $(, $features)?);

        $(#[target_feature(enable = $features)])?
        unsafe fn tetrahedron<const OP: u8>(task: &mut $crate::kernel::bounded::Task) {
            $crate::kernel::bounded::tetrahedron::<$vector, OP>(task)
        }

        pub(in $crate::kernel) static OPS: $crate::kernel::ops::Ops = $crate::kernel::ops::Ops {
            dense: DENSE,
            tetrahedron: [tetrahedron::<{ op::TRANSFORM }>, tetrahedron::<{ op::MUL }>, tetrahedron::<{ op::MUL_TABLE }>],
            products: PRODUCTS,
            searches: &$searches,
            walsh: &$walsh,
            small_boxes: &$small_boxes,
        };
    };
}
