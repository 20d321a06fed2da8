//! The table of one instruction set's dense loops.

use super::sweep::{Fetch, LINE};

/// `(out, a, b)`.
type Single = unsafe fn(*mut u64, *const u64, *const u64);
/// `(out, a, b, words)`.
type Batch = unsafe fn(*mut u64, *const u64, *const u64, usize);
/// `(out, a, b, words, ahead)`.
pub(super) type Leaves = unsafe fn(*mut u64, *const u64, *const u64, usize, usize);
/// `(to, from, stride, columns, fetch)`.
pub(in crate::kernel) type Far = unsafe fn(*mut u64, *const u64, usize, usize, Fetch);
/// `(to, from)`.
pub(super) type Near = unsafe fn(*mut u64, *const u64);

/// The functions of `tiles`, `sweep` and `cubes`, compiled for one instruction set.
pub(in crate::kernel) struct Loops {
    /// The variables in a leaf. `batch` goes no higher.
    pub(in crate::kernel) leaf_vars: u32,
    /// Whether a product of one word is worth a call through `single`.
    pub(in crate::kernel) has_word_product: bool,
    /// The most variables that `single` takes, for each operation.
    pub(in crate::kernel) single_vars: [u32; 2],
    /// The routines for one polynomial, indexed by operation (transform or product) and by variables.
    pub(in crate::kernel) single: [[Single; 14]; 2],
    /// The routines for many polynomials, indexed by operation (transform or product) and by variables.
    pub(in crate::kernel) batch: [[Batch; 14]; 2],
    /// The loops over leaves, indexed by the [shares](crate::kernel::vector::Vector::SHARES) that passes have
    /// taken, and by operation.
    pub(in crate::kernel) leaves: [[Leaves; 3]; 4],
    /// The sweeps just above the leaves, indexed by their levels less one, the shares already taken, and the way.
    pub(in crate::kernel) near: [[[Near; 3]; 4]; 5],
    /// The sweeps over distant rows, indexed by the shares already taken and the way.
    pub(in crate::kernel) far: [[Far; 3]; 4],
    /// A product's outermost sweep on the way in, for rows that [collide](super::sweep::collide).
    pub(in crate::kernel) staged: Far,
    pub(in crate::kernel) chosen: super::cubes::Sweeps,
}

impl Loops {
    /// The words in a vector.
    pub(super) fn width(&self) -> usize {
        1 << (self.leaf_vars - super::tiles::LEAF_LEVELS - 6)
    }

    /// Whether a vector is less than a cache line, so that a sweep comes back to each line.
    pub(super) fn is_narrow(&self) -> bool {
        self.width() < LINE
    }
}

/// Defines `DENSE` for a vector type.
macro_rules! define_dense {
    ($vector:ty $(, $features:literal)?) => {
        use $crate::kernel::dense::{cubes, levels::{first_alike, in_product}, loops, sweep, tiles};
        use $crate::kernel::{op, vector};

        type Register = $vector;
        const SHARES: [u8; 3] = <$vector as vector::Vector>::SHARES;
        const IS_FUSED: bool = <$vector as vector::Vector>::IS_FUSED;

        $(#[target_feature(enable = $features)])?
        unsafe fn single<const OP: u8, const VARS: u32>(out: *mut u64, a: *const u64, b: *const u64) {
            tiles::single::<$vector, OP, VARS>(out, a, b)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn batch<const OP: u8, const VARS: u32>(out: *mut u64, a: *const u64, b: *const u64, words: usize) {
            tiles::batch::<$vector, OP, VARS>(out, a, b, words)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn leaves<const OP: u8, const PARTS: u8>(out: *mut u64, a: *const u64, b: *const u64, words: usize, ahead: usize) {
            tiles::leaves::<$vector, OP, PARTS>(out, a, b, words, ahead)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn far<const PARTS: u8, const WAY: u8>(to: *mut u64, from: *const u64, stride: usize, columns: usize, fetch: sweep::Fetch) {
            sweep::far::<$vector, PARTS, WAY>(to, from, stride, columns, fetch)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn staged(to: *mut u64, from: *const u64, stride: usize, columns: usize, _: sweep::Fetch) {
            sweep::staged::<$vector, { in_product(SHARES[0], IS_FUSED) }, { vector::way::FORTH }>(to, from, stride, columns)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn near<const LEVELS: u32, const PARTS: u8, const WAY: u8>(to: *mut u64, from: *const u64) {
            sweep::near::<$vector, LEVELS, PARTS, WAY>(to, from)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn chosen_levels<const LEVELS: u32>(first: *mut u64, sweep: &cubes::Sweep) {
            cubes::sweep::<$vector, LEVELS>(first, sweep)
        }

        // A large product's hot loops have names of their own, by which profiles and asm-notes find them.
        $(#[target_feature(enable = $features)])?
        unsafe fn mul_leaves(out: *mut u64, a: *const u64, b: *const u64, words: usize, ahead: usize) {
            const LEFT: u8 = vector::part::ALL - in_product(SHARES[0] | SHARES[1], IS_FUSED);
            tiles::leaves::<$vector, { op::MUL }, LEFT>(out, a, b, words, ahead)
        }
        define_dense!(@pass first_pass, in_product(SHARES[0], IS_FUSED), $vector $(, $features)?);
        define_dense!(@pass second_pass, SHARES[1], $vector $(, $features)?);
        define_dense!(@pass third_pass, SHARES[2], $vector $(, $features)?);
        define_dense!(@pass plain_pass, 0, $vector $(, $features)?);

        const OUTERMOST: [loops::Far; 3] = match SHARES[0] {
            vector::part::NONE => [plain_pass; 3],
            _ => [
                far::<{ SHARES[0] }, { vector::way::ORDERED }>,
                first_pass,
                if IS_FUSED { far::<{ vector::part::ALL }, { vector::way::BACK }> } else { first_pass },
            ],
        };
        const SECOND: [loops::Far; 3] = match SHARES[1] {
            vector::part::NONE => [plain_pass; 3],
            _ => [far::<{ SHARES[1] }, { vector::way::ORDERED }>, second_pass, second_pass],
        };
        const THIRD: [loops::Far; 3] = match SHARES[2] {
            vector::part::NONE => [plain_pass; 3],
            _ => [plain_pass, third_pass, third_pass],
        };

        const DENSE: loops::Loops = loops::Loops {
            leaf_vars: <$vector as vector::Vector>::VARS + tiles::LEAF_LEVELS,
            has_word_product: IS_FUSED,
            single_vars: [tiles::single_vars::<$vector>(op::TRANSFORM), tiles::single_vars::<$vector>(op::MUL)],
            single: [define_dense!(@sizes single, op::TRANSFORM), define_dense!(@sizes single, op::MUL)],
            batch: [define_dense!(@sizes batch, op::TRANSFORM), define_dense!(@sizes batch, op::MUL)],
            leaves: [
                define_dense!(@leaves 0, 0),
                define_dense!(@leaves SHARES[0], 0),
                define_dense!(@leaves SHARES[0] | SHARES[1], 0),
                define_dense!(@leaves SHARES[0] | SHARES[1], SHARES[2]),
            ],
            near: [
                [[near::<1, 0, 0>; 3]; 4],
                [[near::<2, 0, 0>; 3]; 4],
                define_dense!(@shares 3),
                define_dense!(@shares 4),
                define_dense!(@shares 5),
            ],
            far: [OUTERMOST, SECOND, THIRD, [plain_pass; 3]],
            staged,
            chosen: [chosen_levels::<0>, chosen_levels::<1>, chosen_levels::<2>, chosen_levels::<3>, chosen_levels::<4>],
        };
    };
    (@pass $name:ident, $parts:expr, $vector:ty $(, $features:literal)?) => {
        $(#[target_feature(enable = $features)])?
        unsafe fn $name(to: *mut u64, from: *const u64, stride: usize, columns: usize, fetch: sweep::Fetch) {
            sweep::far::<$vector, { $parts }, { first_alike::<$vector>($parts, vector::way::FORTH) }>(to, from, stride, columns, fetch)
        }
    };
    (@leaves $taken:expr, $third:expr) => {{
        const LEFT: u8 = vector::part::ALL - ($taken);
        const LEFT_IN_PRODUCT: u8 = vector::part::ALL - in_product($taken, IS_FUSED) - $third;
        const IS_NAMED: bool = $taken == SHARES[0] | SHARES[1] && $third == vector::part::NONE;
        [
            leaves::<{ op::TRANSFORM }, LEFT>,
            if IS_NAMED { mul_leaves } else { leaves::<{ op::MUL }, LEFT_IN_PRODUCT> },
            leaves::<{ op::MUL_TABLE }, LEFT>,
        ]
    }};
    (@shares $levels:literal) => {
        [
            define_dense!(@ways $levels, SHARES[0], 0),
            define_dense!(@ways $levels, SHARES[1], 0),
            define_dense!(@ways $levels, 0, SHARES[2]),
            define_dense!(@ways $levels, 0, 0),
        ]
    };
    // Ways that are alike for these parts get one copy.
    (@ways $levels:literal, $parts:expr, $third:expr) => {{
        const IN_PRODUCT: u8 = in_product($parts, IS_FUSED) | $third;
        const FORTH: u8 = first_alike::<Register>(IN_PRODUCT, vector::way::FORTH);
        const BACK: u8 = first_alike::<Register>(IN_PRODUCT, vector::way::BACK);
        [near::<$levels, { $parts }, { vector::way::ORDERED }>, near::<$levels, IN_PRODUCT, FORTH>, near::<$levels, IN_PRODUCT, BACK>]
    }};
    (@sizes $f:ident, $op:expr) => { define_dense!(@sizes $f, $op, 0 1 2 3 4 5 6 7 8 9 10 11 12 13) };
    (@sizes $f:ident, $op:expr, $($vars:literal)*) => { [$($f::<{ $op }, $vars>),*] };
}
