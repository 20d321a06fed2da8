//! The inner loops of the search for common zeros.

pub(crate) mod walk;

/// By degree less two.
pub(super) type Walks = [unsafe fn(&mut walk::Walk); 3];

/// Defines `WALKS` for a vector type.
macro_rules! define_walks {
    ($vector:ty $(, $features:literal)?) => {
        $(#[target_feature(enable = $features)])?
        unsafe fn walk<const DEGREE: usize>(walk: &mut $crate::kernel::search::walk::Walk) {
            $crate::kernel::search::walk::walk::<$vector, DEGREE>(walk)
        }

        pub(super) static WALKS: $crate::kernel::search::Walks = [walk::<2>, walk::<3>, walk::<4>];
    };
}
