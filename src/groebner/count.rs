//! Numbers of zeros, which can be too large for any integer type.

use std::fmt;

/// The digits are in this base, which makes printing plain.
const BASE: u64 = 1_000_000_000;

/// The number of zeros of an ideal. It prints in decimal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ZeroCount {
    /// From the lowest. The last is not zero.
    digits: Vec<u32>,
}

impl ZeroCount {
    /// Returns the number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        self.digits.iter().rev().try_fold(0u128, |number, &digit| {
            number.checked_mul(BASE.into())?.checked_add(digit.into())
        })
    }

    pub(crate) fn new(number: u128) -> Self {
        let rests = std::iter::successors(Some(number), |rest| Some(rest / u128::from(BASE)));
        Self {
            digits: rests
                .take_while(|&rest| rest > 0)
                .map(|rest| (rest % u128::from(BASE)) as u32)
                .collect(),
        }
    }

    /// Adds `other` times a factor below the base, times the base to the power `shift`.
    fn add_multiple(&mut self, other: &Self, factor: u32, shift: usize) {
        let (mut carry, mut at) = (0, shift);
        while factor > 0 && (carry > 0 || at - shift < other.digits.len()) {
            self.digits.resize(self.digits.len().max(at + 1), 0);
            let digit = other.digits.get(at - shift).map_or(0, |&digit| u64::from(digit));
            let sum = u64::from(self.digits[at]) + digit * u64::from(factor) + carry;
            (self.digits[at], carry, at) = ((sum % BASE) as u32, sum / BASE, at + 1);
        }
    }

    pub(super) fn plus(mut self, other: &Self) -> Self {
        self.add_multiple(other, 1, 0);
        self
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut product = Self::new(0);
        other
            .digits
            .iter()
            .enumerate()
            .for_each(|(shift, &digit)| product.add_multiple(self, digit, shift));
        product
    }

    /// Returns the number times 2^`exponent`.
    pub(crate) fn doubled(mut self, exponent: u32) -> Self {
        for done in (0..exponent).step_by(29) {
            let mut carry = 0;
            for digit in &mut self.digits {
                let value = (u64::from(*digit) << (exponent - done).min(29)) + carry;
                (*digit, carry) = ((value % BASE) as u32, value / BASE);
            }
            self.digits.extend((carry > 0).then_some(carry as u32));
        }
        self
    }
}

impl fmt::Display for ZeroCount {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(number) = self.to_u128() {
            return number.fmt(f);
        }
        let mut digits = self.digits.iter().rev();
        write!(f, "{}", digits.next().unwrap_or(&0))?;
        digits.try_for_each(|digit| write!(f, "{digit:09}"))
    }
}
