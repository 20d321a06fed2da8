//! Numbers of points, which idle variables can make too large for any integer type.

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
    /// The number, if it fits.
    pub fn to_u128(self) -> Option<u128> {
        (self.found == 0 || self.doublings <= self.found.leading_zeros())
            .then(|| self.found.unbounded_shl(self.doublings))
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const BASE: u64 = 1_000_000_000;
        if let Some(number) = self.to_u128() {
            return number.fmt(f);
        }
        let rests = std::iter::successors(Some(self.found), |rest| Some(rest / u128::from(BASE)));
        let mut digits = Vec::from_iter(
            rests.take_while(|&rest| rest > 0).map(|rest| (rest % u128::from(BASE)) as u64),
        );
        for done in (0..self.doublings).step_by(29) {
            let mut carry = 0;
            for digit in &mut digits {
                let value = (*digit << (self.doublings - done).min(29)) + carry;
                (*digit, carry) = (value % BASE, value / BASE);
            }
            digits.extend((carry > 0).then_some(carry));
        }
        write!(f, "{}", digits.pop().unwrap_or(0))?;
        digits.iter().rev().try_for_each(|digit| write!(f, "{digit:09}"))
    }
}
