//! Numbers of points, which idle variables can make too large for any integer type.

use crate::groebner::ZeroCount;
use std::fmt;

/// A number of points: `found` times 2^`doublings`. It prints in decimal.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Count {
    /// The points among the variables that were searched.
    pub found: u128,
    /// The variables that are free at each of them.
    pub doublings: u32,
}

impl Count {
    pub(super) fn parts(self) -> (ZeroCount, u32) {
        (ZeroCount::new(self.found), self.doublings)
    }

    /// Returns the number, or `None` if it does not fit in 128 bits.
    pub fn to_u128(self) -> Option<u128> {
        (self.found == 0 || self.doublings <= self.found.leading_zeros())
            .then(|| self.found.unbounded_shl(self.doublings))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        ZeroCount::new(self.found).doubled(self.doublings).fmt(f)
    }
}
