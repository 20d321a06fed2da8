//! The polynomial that defines a field GF(2^n).

use multanf::{Error, Result};
use std::fmt;

/// Testing a modulus takes time cubic in its degree.
const MAX_DEGREE: usize = 2048;

/// An irreducible polynomial over GF(2).
///
/// It is read from `x^8 + x^4 + x^3 + x + 1`, `0x11b`, `0b100011011` or the exponents `8,4,3,1,0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Modulus(Vec<bool>);

fn trim(mut p: Vec<bool>) -> Vec<bool> {
    p.truncate(p.iter().rposition(|&bit| bit).map_or(0, |top| top + 1));
    p
}

fn remainder(mut p: Vec<bool>, divisor: &[bool]) -> Vec<bool> {
    while p.len() >= divisor.len() {
        let shift = p.len() - divisor.len();
        if p[p.len() - 1] {
            p[shift..].iter_mut().zip(divisor).for_each(|(bit, other)| *bit ^= other);
        }
        p.pop();
    }
    trim(p)
}

impl Modulus {
    /// Returns the degree n of the modulus, whose field is GF(2^n).
    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    /// The coefficients of 1, x, x² and so on, reduced.
    pub(crate) fn powers(&self) -> impl Iterator<Item = Vec<bool>> {
        let one = (0..self.degree()).map(|i| i == 0).collect();
        std::iter::successors(Some(one), |power: &Vec<bool>| {
            let overflows = power[power.len() - 1];
            let shifted = std::iter::once(false).chain(power.iter().copied()).take(power.len());
            Some(shifted.zip(&self.0).map(|(bit, &own)| bit ^ overflows & own).collect())
        })
    }

    /// A factor of degree d would also divide x^(2^d) + x.
    fn is_irreducible(&self) -> bool {
        let mut power = vec![false, true];
        (0..self.degree() / 2).all(|_| {
            power = remainder(power.iter().flat_map(|&bit| [bit, false]).collect(), &self.0);
            let mut b = power.clone();
            b.resize(b.len().max(2), false);
            b[1] ^= true;
            let (mut a, mut b) = (self.0.clone(), trim(b));
            while !b.is_empty() {
                (a, b) = (b.clone(), remainder(a, &b));
            }
            a.len() == 1
        })
    }
}

fn exponents(text: &str) -> Option<Vec<usize>> {
    let bits = |digits: &str, width: usize| {
        let values = digits
            .chars()
            .rev()
            .map(|digit| digit.to_digit(1 << width))
            .collect::<Option<Vec<_>>>()?;
        Some(
            (0..width * values.len())
                .filter(|i| values[i / width] >> (i % width) & 1 == 1)
                .collect(),
        )
    };
    match (text.strip_prefix("0x"), text.strip_prefix("0b")) {
        (Some(digits), _) => bits(digits, 4),
        (_, Some(digits)) => bits(digits, 1),
        _ if text.contains(',') => text.split(',').map(|exponent| exponent.parse().ok()).collect(),
        _ => {
            let exponent = |term: &str| match term {
                "1" => Some(0),
                "x" => Some(1),
                _ => term.strip_prefix("x^").or(term.strip_prefix("x**"))?.parse().ok(),
            };
            text.split('+').map(exponent).collect()
        }
    }
}

impl std::str::FromStr for Modulus {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let invalid = |why: &str| Error::Invalid(format!("the modulus {text:?} {why}"));
        let exponents = exponents(&text.to_lowercase().replace(char::is_whitespace, ""));
        let exponents = exponents
            .ok_or_else(|| invalid("is not written like x^8+x^4+x^3+x+1, 0x11b or 8,4,3,1,0"))?;
        let degree =
            exponents.iter().copied().max().filter(|degree| (1..=MAX_DEGREE).contains(degree));
        let mut bits = vec![
            false;
            1 + degree.ok_or_else(|| invalid(&format!(
                "must have a degree from 1 to {MAX_DEGREE}"
            )))?
        ];
        if exponents.iter().any(|&exponent| std::mem::replace(&mut bits[exponent], true)) {
            return Err(invalid("repeats a term"));
        }
        Some(Self(bits))
            .filter(Self::is_irreducible)
            .ok_or_else(|| invalid("is reducible, so it defines no field"))
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let term = |i| match i {
            0 => "1".into(),
            1 => "x".into(),
            _ => format!("x^{i}"),
        };
        f.write_str(
            &Vec::from_iter((0..self.0.len()).rev().filter(|&i| self.0[i]).map(term)).join(" + "),
        )
    }
}
