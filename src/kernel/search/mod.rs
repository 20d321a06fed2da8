//! The inner loops of the search for common zeros.

pub(crate) mod systems;
pub(crate) mod walk;

/// The loops of one instruction set.
pub(super) struct Searches {
    /// The walks for degrees 2, 3 and 4.
    pub(super) walks: [unsafe fn(&mut walk::Walk); 3],
    pub(super) sift: systems::Sift,
    /// The variables across a vector's lanes.
    pub(super) lane_vars: u32,
}

/// Defines `SEARCHES` for a vector type.
macro_rules! define_searches {
    ($vector:ty $(, $features:literal)?) => {
        $(#[target_feature(enable = $features)])?
        unsafe fn walk<const DEGREE: usize>(walk: &mut $crate::kernel::search::walk::Walk) {
            $crate::kernel::search::walk::walk::<$vector, DEGREE>(walk)
        }

        $(#[target_feature(enable = $features)])?
        unsafe fn sift(layout: &$crate::kernel::search::systems::Layout, words: *mut u64, visit: &mut dyn FnMut(u32) -> bool) {
            $crate::kernel::search::systems::sift::<$vector>(layout, words, visit)
        }

        pub(super) static SEARCHES: $crate::kernel::search::Searches = $crate::kernel::search::Searches {
            walks: [walk::<2>, walk::<3>, walk::<4>],
            sift,
            lane_vars: <$vector as $crate::kernel::vector::Vector>::VARS,
        };
    };
}
