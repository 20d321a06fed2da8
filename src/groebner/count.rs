//! Numbers of zeros, which can be too large for any integer type.

use std::fmt;

/// The digits are in this base, which makes printing plain.
const BASE: u64 = 1_000_000_000;

/// The number of zeros of an ideal. It prints in decimal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ZeroCount {
    /// The digits, starting with the lowest. The last is not zero.
    digits: Vec<u32>,
}

impl ZeroCount {
    /// Returns the number, or `None` if it does not fit in 128 bits.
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

    /// The number whose digits are these, before any carries.
    fn carried(digits: impl Iterator<Item = u128>) -> Self {
        let (mut carry, base) = (0, u128::from(BASE));
        // The last carry fits in three further digits.
        let mut digits = Vec::from_iter(digits.chain([0; 3]).map(|digit| {
            let sum = digit + carry;
            carry = sum / base;
            (sum - carry * base) as u32
        }));
        digits.truncate(digits.iter().rposition(|&digit| digit > 0).map_or(0, |last| last + 1));
        Self { digits }
    }

    fn wide_digits(&self) -> Vec<u64> {
        self.digits.iter().map(|&digit| digit.into()).collect()
    }

    pub(super) fn plus(self, other: &Self) -> Self {
        Self::carried(sum(&self.wide_digits(), &other.wide_digits()).into_iter().map(u128::from))
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        Self::carried(convolution(&self.wide_digits(), &other.wide_digits()).into_iter())
    }

    /// Returns the number times 2^`exponent`.
    pub(crate) fn doubled(self, exponent: u32) -> Self {
        if exponent == 0 {
            return self;
        }
        let square_and_double = |power: Self, bit: u32| {
            power.times(&power).times(&Self::new(1 << (exponent >> bit & 1)))
        };
        (0..=exponent.ilog2()).rev().fold(Self::new(1), square_and_double).times(&self)
    }
}

/// The sums of two lists, place by place.
fn sum(a: &[u64], b: &[u64]) -> Vec<u64> {
    let at = |list: &[u64], place| list.get(place).copied().unwrap_or(0);
    (0..a.len().max(b.len())).map(|place| at(a, place) + at(b, place)).collect()
}

/// The product of two numbers' digits with no carries, by Karatsuba's method. Each level adds one bit to a digit.
///
/// The crates for big integers work in binary, and printing a million digits from that takes them longer than this does.
fn convolution(a: &[u64], b: &[u64]) -> Vec<u128> {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (mut product, half) = (vec![0; a.len() + b.len()], long.len().div_ceil(2));
    if short.len() <= 32 {
        for (shift, &factor) in short.iter().enumerate() {
            let places = product[shift..].iter_mut().zip(long);
            places.for_each(|(sum, &digit)| *sum += u128::from(digit) * u128::from(factor));
        }
        return product;
    }
    let ((a_low, a_high), (b_low, b_high)) =
        (long.split_at(half), short.split_at(half.min(short.len())));
    let mut middle = convolution(&sum(a_low, a_high), &sum(b_low, b_high));
    for (shift, part) in [(0, convolution(a_low, b_low)), (2 * half, convolution(a_high, b_high))] {
        middle.iter_mut().zip(&part).for_each(|(middle, part)| *middle -= part);
        product.iter_mut().skip(shift).zip(part).for_each(|(sum, part)| *sum += part);
    }
    product[half..].iter_mut().zip(middle).for_each(|(sum, part)| *sum += part);
    product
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

#[cfg(test)]
#[test]
fn products_agree_with_doubling_decimal_digits() {
    let (mut digits, mut count) = (vec![7u8], ZeroCount::new(7));
    for exponent in [0, 1, 29, 100, 1000, 2500, 977, 6000] {
        for _ in 0..exponent {
            let carry = digits.iter_mut().fold(0, |carry, digit| {
                let twice = 2 * *digit + carry;
                *digit = twice % 10;
                twice / 10
            });
            digits.extend((carry > 0).then_some(carry));
        }
        count = count.doubled(exponent);
        assert_eq!(count.to_string(), String::from_iter(digits.iter().rev().map(u8::to_string)));
        assert_eq!(count.clone().plus(&count), count.clone().doubled(1));
    }
    assert_eq!(ZeroCount::new(0).doubled(5000), ZeroCount::new(0));
}
