//! The table of compiled loops that makes up one kernel.

use super::sweep::Fetch;

/// `(out, a, b)`.
type Single = unsafe fn(*mut u64, *const u64, *const u64);
/// `(out, a, b, words)`.
type Batch = unsafe fn(*mut u64, *const u64, *const u64, usize);
/// `(out, a, b, words, ahead)`.
type Leaves = unsafe fn(*mut u64, *const u64, *const u64, usize, usize);
/// `(to, from, stride, columns, fetch)`.
type Far = unsafe fn(*mut u64, *const u64, usize, usize, Fetch);
/// `(to, from)`.
type Near = unsafe fn(*mut u64, *const u64);

/// The functions of `algorithm`, `sweep`, `cubes`, `walk`, `hadamard` and `small_box`, compiled for one instruction set.
pub(super) struct Ops {
    /// The variables in a leaf. `batch` goes no higher, and `single` one higher.
    pub(super) leaf_vars: u32,
    /// By operation (transform or product) and variables.
    pub(super) single: [[Single; 14]; 2],
    /// By operation (transform or product) and variables.
    pub(super) batch: [[Batch; 14]; 2],
    /// By the [shares](super::vector::Vector::SHARES) that passes have taken, and operation.
    pub(super) leaves: [[Leaves; 3]; 3],
    /// By levels less one, the shares already taken, and way.
    pub(super) near: [[[Near; 3]; 3]; 5],
    /// By the shares already taken, and way.
    pub(super) far: [[Far; 3]; 3],
    /// By operation.
    pub(super) tetrahedron: [unsafe fn(&mut super::cubes::Task); 3],
    /// By degree less two.
    pub(super) walk: [unsafe fn(&mut super::walk::Walk); 3],
    pub(super) walsh: &'static super::hadamard::Passes,
    pub(super) small_boxes: &'static super::small_box::Summaries,
}

impl Ops {
    /// With the named loops in place of the unnamed ones that do the same.
    pub(super) const fn with_named(
        mut self,
        shares: [u8; 2],
        is_fused: bool,
        leaves: Leaves,
        [first, second, plain]: [Far; 3],
    ) -> Self {
        let mut taken = (shares[0] != 0) as usize + (shares[1] != 0) as usize;
        self.far[0] = [self.far[0][0], first, if is_fused { self.far[0][2] } else { first }];
        self.far[1] = [second; 3];
        while taken < 3 {
            (self.leaves[taken][super::op::MUL as usize], self.far[taken]) = (leaves, [plain; 3]);
            taken += 1;
        }
        self
    }
}

/// Defines `OPS` for a vector type. These entry points are the only functions that enable CPU
/// features; all else is inlined into them.
macro_rules! define_ops {
    ($vector:ty, $walsh:expr, $small_boxes:expr $(, $features:literal)?) => {
        use $crate::kernel::algorithm::{self, op};
        use $crate::kernel::{eight, sweep};

        const SHARES: [u8; 2] = <$vector as $crate::kernel::vector::Vector>::SHARES;
        const IS_FUSED: bool = <$vector as $crate::kernel::vector::Vector>::IS_FUSED;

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
        unsafe fn leaves<const OP: u8, const PARTS: u8>(out: *mut u64, a: *const u64, b: *const u64, words: usize, ahead: usize) {
            algorithm::leaves::<$vector, OP, PARTS>(out, a, b, words, ahead)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn far<const PARTS: u8, const WAY: u8>(to: *mut u64, from: *const u64, stride: usize, columns: usize, fetch: sweep::Fetch) {
            sweep::far::<$vector, PARTS, WAY>(to, from, stride, columns, fetch)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn near<const LEVELS: u32, const PARTS: u8, const WAY: u8>(to: *mut u64, from: *const u64) {
            sweep::near::<$vector, LEVELS, PARTS, WAY>(to, from)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn walk<const DEGREE: usize>(walk: &mut $crate::kernel::walk::Walk) {
            $crate::kernel::walk::walk::<$vector, DEGREE>(walk)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn tetrahedron<const OP: u8>(task: &mut $crate::kernel::cubes::Task) {
            $crate::kernel::cubes::tetrahedron::<$vector, OP>(task)
        }

        // A large product's hot loops have names of their own, by which profiles and asm-notes find them.
        $(#[target_feature(enable = $features)])?
        unsafe fn mul_leaves(out: *mut u64, a: *const u64, b: *const u64, words: usize, ahead: usize) {
            const LEFT: u8 = eight::part::ALL - eight::in_product(SHARES[0] | SHARES[1], IS_FUSED);
            algorithm::leaves::<$vector, { op::MUL }, LEFT>(out, a, b, words, ahead)
        }
        define_ops!(@pass first_pass, eight::in_product(SHARES[0], IS_FUSED), FORTH, $vector $(, $features)?);
        define_ops!(@pass second_pass, SHARES[1], ORDERED, $vector $(, $features)?);
        define_ops!(@pass plain_pass, 0, ORDERED, $vector $(, $features)?);

        pub(in $crate::kernel) static OPS: $crate::kernel::ops::Ops = $crate::kernel::ops::Ops {
            leaf_vars: LEAF_VARS,
            single: [define_ops!(@sizes single, op::TRANSFORM), define_ops!(@sizes single, op::MUL)],
            batch: [define_ops!(@sizes batch, op::TRANSFORM), define_ops!(@sizes batch, op::MUL)],
            leaves: [define_ops!(@leaves 0), define_ops!(@leaves SHARES[0]), define_ops!(@leaves SHARES[0] | SHARES[1])],
            near: [
                [[near::<1, 0, 0>; 3]; 3],
                [[near::<2, 0, 0>; 3]; 3],
                define_ops!(@shares near [3]),
                define_ops!(@shares near [4]),
                define_ops!(@shares near [5]),
            ],
            walk: [walk::<2>, walk::<3>, walk::<4>],
            walsh: &$walsh,
            small_boxes: &$small_boxes,
            far: define_ops!(@shares far []),
            tetrahedron: [tetrahedron::<{ op::TRANSFORM }>, tetrahedron::<{ op::MUL }>, tetrahedron::<{ op::MUL_TABLE }>],
        }
        .with_named(SHARES, IS_FUSED, mul_leaves, [first_pass, second_pass, plain_pass]);
    };
    (@pass $name:ident, $parts:expr, $way:ident, $vector:ty $(, $features:literal)?) => {
        $(#[target_feature(enable = $features)])?
        unsafe fn $name(to: *mut u64, from: *const u64, stride: usize, columns: usize, fetch: sweep::Fetch) {
            sweep::far::<$vector, { $parts }, { eight::way::$way }>(to, from, stride, columns, fetch)
        }
    };
    (@leaves $taken:expr) => {{
        const LEFT: u8 = eight::part::ALL - ($taken);
        const LEFT_IN_PRODUCT: u8 = eight::part::ALL - eight::in_product($taken, IS_FUSED);
        [leaves::<{ op::TRANSFORM }, LEFT>, leaves::<{ op::MUL }, LEFT_IN_PRODUCT>, leaves::<{ op::MUL_TABLE }, LEFT>]
    }};
    (@shares $f:ident $levels:tt) => {
        [define_ops!(@ways $f $levels SHARES[0]), define_ops!(@ways $f $levels SHARES[1]), define_ops!(@ways $f $levels 0)]
    };
    // Ways that are alike for these parts get one copy.
    (@ways $f:ident [$($levels:literal)?] $parts:expr) => {{
        const IN_PRODUCT: u8 = eight::in_product($parts, IS_FUSED);
        const FORTH: u8 = if IN_PRODUCT & eight::part::WORDS == 0 { eight::way::ORDERED } else { eight::way::FORTH };
        const BACK: u8 = if IN_PRODUCT == eight::part::ALL { eight::way::BACK } else { FORTH };
        [$f::<$($levels,)? { $parts }, { eight::way::ORDERED }>, $f::<$($levels,)? IN_PRODUCT, FORTH>, $f::<$($levels,)? IN_PRODUCT, BACK>]
    }};
    (@sizes $f:ident, $op:expr) => { define_ops!(@sizes $f, $op, 0 1 2 3 4 5 6 7 8 9 10 11 12 13) };
    (@sizes $f:ident, $op:expr, $($vars:literal)*) => { [$($f::<{ $op }, $vars>),*] };
}

/// Defines `WALSH` for a vector type, as [`define_ops`] defines `OPS`.
macro_rules! define_walsh {
    ($vector:ty $(, $features:literal)?) => {
        use $crate::kernel::hadamard::{self, end::{FIND_LARGEST, STORE, STORE_DOUBLED}};

        $(#[target_feature(enable = $features)])?
        unsafe fn walsh<const FROM: usize, const TO: usize, const DEPTH: u32, const END: u8>(to: *mut u8, from: *const u8, stride: usize, len: usize) -> u32 {
            hadamard::pass::<$vector, FROM, TO, DEPTH, END>(to, from, stride, len)
        }

        pub(super) static WALSH: hadamard::Passes = hadamard::Passes {
            in_place: [
                [walsh::<2, 2, 1, STORE>, walsh::<2, 2, 2, STORE>, walsh::<2, 2, 3, STORE>],
                [walsh::<4, 4, 1, STORE>, walsh::<4, 4, 2, STORE>, walsh::<4, 4, 3, STORE>],
            ],
            widening: [walsh::<1, 2, 3, STORE>, walsh::<2, 4, 3, STORE>],
            last: [walsh::<2, 4, 3, STORE_DOUBLED>, walsh::<4, 4, 3, STORE_DOUBLED>],
            largest: [walsh::<2, 4, 3, FIND_LARGEST>, walsh::<4, 4, 3, FIND_LARGEST>],
        };
    };
}

/// Defines `SMALL_BOXES` for a vector type, as [`define_ops`] defines `OPS`.
macro_rules! define_small_boxes {
    ($vector:ty $(, $features:literal)?) => {
        $(#[target_feature(enable = $features)])?
        unsafe fn uniformity<const LEN: usize>(table: *const u8, _: u32, bound: u32) -> u32 {
            $crate::kernel::small_box::uniformity::<$vector, LEN>(&*table.cast(), bound)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn linearity<const LEN: usize>(table: *const u8, outputs: u32, bound: u32) -> u32 {
            $crate::kernel::small_box::linearity::<$vector, LEN>(&*table.cast(), outputs, bound)
        }

        pub(super) static SMALL_BOXES: $crate::kernel::small_box::Summaries = $crate::kernel::small_box::Summaries {
            uniformity: [uniformity::<16>, uniformity::<32>, uniformity::<64>, uniformity::<128>, uniformity::<256>],
            linearity: [linearity::<16>, linearity::<32>, linearity::<64>, linearity::<128>, linearity::<256>],
        };
    };
}
