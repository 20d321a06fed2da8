//! The table of compiled loops that makes up one kernel.

/// `(out, a, b)`.
type Single = unsafe fn(*mut u64, *const u64, *const u64);
/// `(out, a, b, words)`.
type Batch = unsafe fn(*mut u64, *const u64, *const u64, usize);
/// `(out, a, b, words, ahead)`.
type Leaves = unsafe fn(*mut u64, *const u64, *const u64, usize, usize);
/// `(to, from, stride, columns)`.
type Pass = unsafe fn(*mut u64, *const u64, usize, usize);

/// The functions of `algorithm` and `cubes`, compiled for one instruction set.
pub(super) struct Ops {
    /// The variables in a leaf. `batch` goes no higher, and `single` one higher.
    pub(super) leaf_vars: u32,
    /// By operation (transform or product) and variables.
    pub(super) single: [[Single; 14]; 2],
    /// By operation (transform or product) and variables.
    pub(super) batch: [[Batch; 14]; 2],
    /// By operation.
    pub(super) leaves: [Leaves; 3],
    /// By whether it is in place, and levels less one.
    pub(super) pass: [[Pass; 4]; 2],
    /// By operation.
    pub(super) tetrahedron: [unsafe fn(&mut super::cubes::Task); 3],
}

/// Defines `OPS` for a vector type. These entry points are the only functions that enable CPU
/// features; all else is inlined into them.
macro_rules! define_ops {
    ($vector:ty $(, $features:literal)?) => {
        use $crate::kernel::algorithm::{self, op};

        const LEAF_VARS: u32 = <$vector as $crate::kernel::vector::Vector>::VARS + algorithm::LEAF_LEVELS;

        $(#[target_feature(enable = $features)])?
        unsafe fn single<const OP: u8, const VARS: u32>(out: *mut u64, a: *const u64, b: *const u64) {
            algorithm::single::<$vector, OP, VARS>(out, a, b)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn batch<const OP: u8, const VARS: u32>(out: *mut u64, a: *const u64, b: *const u64, words: usize) {
            algorithm::batch::<$vector, OP, VARS>(out, a, b, words)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn pass<const LEVELS: u32, const IN_PLACE: bool>(to: *mut u64, from: *const u64, stride: usize, columns: usize) {
            algorithm::pass::<$vector, LEVELS, IN_PLACE>(to, from, stride, columns)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn tetrahedron<const OP: u8>(task: &mut $crate::kernel::cubes::Task) {
            $crate::kernel::cubes::tetrahedron::<$vector, OP>(task)
        }
        // The hot loops have names of their own, by which profiles and asm-notes find them.
        define_ops!(@leaves transform_leaves, op::TRANSFORM, $vector $(, $features)?);
        define_ops!(@leaves mul_leaves, op::MUL, $vector $(, $features)?);
        define_ops!(@leaves mul_table_leaves, op::MUL_TABLE, $vector $(, $features)?);
        $(#[target_feature(enable = $features)])?
        unsafe fn radix8_pass(to: *mut u64, from: *const u64, stride: usize, columns: usize) {
            algorithm::pass::<$vector, 3, true>(to, from, stride, columns)
        }

        pub(in $crate::kernel) static OPS: $crate::kernel::ops::Ops = $crate::kernel::ops::Ops {
            leaf_vars: LEAF_VARS,
            single: [define_ops!(@sizes single, op::TRANSFORM), define_ops!(@sizes single, op::MUL)],
            batch: [define_ops!(@sizes batch, op::TRANSFORM), define_ops!(@sizes batch, op::MUL)],
            leaves: [transform_leaves, mul_leaves, mul_table_leaves],
            pass: [
                [pass::<1, false>, pass::<2, false>, pass::<3, false>, pass::<4, false>],
                [pass::<1, true>, pass::<2, true>, radix8_pass, pass::<4, true>],
            ],
            tetrahedron: [tetrahedron::<{ op::TRANSFORM }>, tetrahedron::<{ op::MUL }>, tetrahedron::<{ op::MUL_TABLE }>],
        };
    };
    (@leaves $name:ident, $op:expr, $vector:ty $(, $features:literal)?) => {
        $(#[target_feature(enable = $features)])?
        unsafe fn $name(out: *mut u64, a: *const u64, b: *const u64, words: usize, ahead: usize) {
            algorithm::leaves::<$vector, { $op }, LEAF_VARS>(out, a, b, words, ahead)
        }
    };
    (@sizes $f:ident, $op:expr) => { define_ops!(@sizes $f, $op, 0 1 2 3 4 5 6 7 8 9 10 11 12 13) };
    (@sizes $f:ident, $op:expr, $($vars:literal)*) => { [$($f::<{ $op }, $vars>),*] };
}
