//! The Walsh transform, the autocorrelation, and the summaries of small S-boxes.

pub(crate) mod hadamard;
pub(crate) mod modular;
pub(crate) mod small_box;
pub(crate) mod walsh;

/// Defines `WALSH` for a vector type.
macro_rules! define_walsh {
    ($vector:ty $(, $features:literal)?) => {
        use $crate::kernel::spectra::hadamard::{self, end::{FIND_LARGEST, STORE, STORE_DOUBLED}};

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

/// Defines `SMALL_BOXES` for a vector type.
macro_rules! define_small_boxes {
    ($vector:ty $(, $features:literal)?) => {
        $(#[target_feature(enable = $features)])?
        unsafe fn uniformity<const LEN: usize>(table: *const u8, _: u32, bound: u32) -> u32 {
            $crate::kernel::spectra::small_box::uniformity::<$vector, LEN>(&*table.cast(), bound)
        }
        $(#[target_feature(enable = $features)])?
        unsafe fn linearity<const LEN: usize>(table: *const u8, outputs: u32, bound: u32) -> u32 {
            $crate::kernel::spectra::small_box::linearity::<$vector, LEN>(&*table.cast(), outputs, bound)
        }

        pub(super) static SMALL_BOXES: $crate::kernel::spectra::small_box::Summaries = $crate::kernel::spectra::small_box::Summaries {
            uniformity: [uniformity::<16>, uniformity::<32>, uniformity::<64>, uniformity::<128>, uniformity::<256>],
            linearity: [linearity::<16>, linearity::<32>, linearity::<64>, linearity::<128>, linearity::<256>],
        };
    };
}
