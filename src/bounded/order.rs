//! The order in which coefficients and values go in and out.

use crate::base::error::{Error, Result};
use crate::base::ranks::{binomial, colex_rank};

/// Puts a monomial's variables in ascending order, each once, and checks them against a ring.
pub(super) fn normalise(monomial: &mut Vec<u32>, vars: u32, max_degree: u32) -> Result<()> {
    if !monomial.is_sorted_by(|a, b| a < b) {
        monomial.sort_unstable();
        monomial.dedup();
    }
    match monomial.last() {
        Some(&variable) if variable >= vars => Err(Error::VariableOutOfRange { variable, vars }),
        _ if monomial.len() > max_degree as usize => {
            Err(Error::DegreeOutOfRange { degree: monomial.len() as u32, most: max_degree })
        }
        _ => Ok(()),
    }
}

/// The monomials in n variables up to a degree, by degree and then as in a dictionary:
/// 1, x0, x1, …, x0·x1, x0·x2, …, x1·x2, …, x0·x1·x2 and so on.
///
/// A monomial's rank does not depend on the highest degree, so a lower degree's order is the start of
/// a higher one's. Ranks are the columns of a Macaulay matrix. A point ranks as the monomial of its ones.
///
/// ```
/// let order = multanf::GradedOrder::new(4, 2)?;
/// assert_eq!((order.count(), order.rank(&[1, 2])?, order.monomial(5)), (11, 8, Some(vec![0, 1])));
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GradedOrder {
    vars: u32,
    max_degree: u32,
    count: usize,
}

impl GradedOrder {
    /// Returns the order of the monomials in `vars` variables up to `max_degree`. A degree above `vars` means all
    /// their monomials.
    ///
    /// # Errors
    /// If the monomials are too many to count in a `usize`.
    pub fn new(vars: u32, max_degree: u32) -> Result<Self> {
        let max_degree = max_degree.min(vars);
        let add = |count: usize, degree| {
            count
                .checked_add(binomial(vars, degree).try_into().ok()?)
                .filter(|&count| count < usize::MAX)
        };
        let count = (0..=max_degree).try_fold(0, add);
        Ok(Self {
            vars,
            max_degree,
            count: count.ok_or(Error::TooManyMonomials {
                vars,
                degree: max_degree,
                bytes: None,
            })?,
        })
    }

    /// Returns the number of monomials, C(n, ≤ D).
    pub fn count(&self) -> usize {
        self.count
    }

    /// Returns the number of words that hold one bit for each monomial.
    pub fn words(&self) -> usize {
        self.count.div_ceil(64)
    }

    /// Returns the position of the monomial of these variables, which may come in any order.
    ///
    /// # Errors
    /// If a variable or the degree is too high.
    pub fn rank(&self, monomial: &[u32]) -> Result<usize> {
        let mut monomial = monomial.to_vec();
        normalise(&mut monomial, self.vars, self.max_degree)?;
        let degree = monomial.len() as u32;
        let up_to_degree: u64 = (0..=degree).map(|k| binomial(self.vars, k)).sum();
        // Counted from the end, this order is the colexicographic one of the mirrored variables.
        let mirrored = monomial.iter().rev().map(|variable| self.vars - 1 - variable);
        Ok(up_to_degree as usize - 1 - colex_rank(mirrored, |n, k| binomial(n, k) as usize))
    }

    /// Returns the variables of the monomial at a position, in ascending order, or `None` past the last monomial.
    pub fn monomial(&self, rank: usize) -> Option<Vec<u32>> {
        let mut end = 0;
        let degree = (0..=self.max_degree).find(|&k| {
            end += binomial(self.vars, k);
            end > rank as u64
        })?;
        let mut later = end - 1 - rank as u64;
        let variable = |k: u32| {
            // The most variables that can come after this one.
            let (mut fits, mut too_many) = (k - 1, self.vars);
            while too_many - fits > 1 {
                let middle = fits.midpoint(too_many);
                *(if binomial(middle, k) <= later { &mut fits } else { &mut too_many }) = middle;
            }
            later -= binomial(fits, k);
            self.vars - 1 - fits
        };
        Some((1..=degree).rev().map(variable).collect())
    }
}
