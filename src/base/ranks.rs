//! Counting monomials, and ranking those of one degree.
//!
//! The *colexicographic* order compares monomials by their last variable, then by the one before it, and so on. The rank of
//! the monomial whose variables are v₁ < v₂ < … is then C(v₁, 1) + C(v₂, 2) + …, whatever the number of variables.

use crate::base::error::Result;
use crate::base::memory;

/// C(n, k), or `u64::MAX` if that is less.
pub(crate) fn binomial(n: u32, k: u32) -> u64 {
    let Some(rest) = n.checked_sub(k) else { return 0 };
    let next = |so_far: u64, i: u32| match so_far.checked_mul((n - i).into()) {
        Some(product) => Some(product / u64::from(i + 1)),
        None => u64::try_from(u128::from(so_far) * u128::from(n - i) / u128::from(i + 1)).ok(),
    };
    (0..k.min(rest)).try_fold(1, next).unwrap_or(u64::MAX)
}

/// C(n, ≤ D), the number of monomials up to a degree, for cost models. It is exact up to 10^12 and the same on
/// every machine. It is infinite if no memory could hold a bit for each.
pub(crate) fn count_up_to(vars: u32, degree: u32) -> f64 {
    let (mut sum, mut layer) = (1.0, 1.0);
    for k in 0..degree.min(vars) {
        layer = layer * f64::from(vars - k) / f64::from(k + 1);
        sum += layer;
        if sum > 1e15 {
            return f64::INFINITY;
        }
    }
    sum
}

/// The colexicographic rank of the monomial of some ascending variables. `choose(n, k)` gives C(n, k).
#[inline(always)]
pub(crate) fn colex_rank(
    variables: impl IntoIterator<Item = u32>,
    choose: impl Fn(u32, u32) -> usize,
) -> usize {
    variables.into_iter().zip(1..).map(|(variable, k)| choose(variable, k)).sum()
}

/// A table of binomials, for ranking many monomials of one ring.
pub(crate) struct Binomials {
    /// C(n, k) is at `k * stride + n`.
    table: Vec<usize>,
    stride: usize,
}

impl Binomials {
    /// Tabulates C(n, k) for n up to `vars` and k up to `degree`. The caller has checked that they fit a `usize`.
    pub(crate) fn new(vars: u32, degree: u32) -> Result<Self> {
        let all = (0..=degree).flat_map(|k| (0..=vars).map(move |n| binomial(n, k) as usize));
        Ok(Self { table: memory::listed(all)?, stride: vars as usize + 1 })
    }

    #[inline(always)]
    pub(crate) fn choose(&self, n: u32, k: u32) -> usize {
        self.table[k as usize * self.stride + n as usize]
    }

    /// The colexicographic rank of the monomial of some ascending variables.
    #[inline(always)]
    pub(crate) fn rank(&self, variables: impl IntoIterator<Item = u32>) -> usize {
        colex_rank(variables, |n, k| self.choose(n, k))
    }
}

/// The highest degree and the most variables in [`CHOOSE`]. They are those of the searches' inner loops.
pub(crate) const SMALL_DEGREE: usize = 4;
pub(crate) const SMALL_VARS: usize = 22;

/// C(n, k) at `[n][k]`, as a table that is known at compile time.
pub(crate) static CHOOSE: [[usize; SMALL_DEGREE + 1]; SMALL_VARS + 1] = {
    let (mut table, mut at) = ([[1, 0, 0, 0, 0]; SMALL_VARS + 1], 0);
    while at < SMALL_VARS * SMALL_DEGREE {
        let (n, k) = (at / SMALL_DEGREE + 1, at % SMALL_DEGREE + 1);
        table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
        at += 1;
    }
    table
};

/// The colexicographic rank of a mask within the bounds of [`CHOOSE`]. Unrolled loops evaluate it at compile time.
#[inline(always)]
pub(crate) const fn small_rank(mut monomial: usize) -> usize {
    let (mut rank, mut k) = (0, 1);
    while monomial != 0 {
        rank += CHOOSE[monomial.trailing_zeros() as usize][k];
        (monomial, k) = (monomial & (monomial - 1), k + 1);
    }
    rank
}

#[cfg(test)]
#[test]
fn ranks_and_counts_follow_the_masks_in_numerical_order() {
    let (table, mut total) = (Binomials::new(12, 4).unwrap(), 0);
    for degree in 0..=4 {
        for (rank, mask) in (0..1usize << 12).filter(|mask| mask.count_ones() == degree).enumerate()
        {
            let variables = (0..12).filter(|variable| mask >> variable & 1 == 1);
            assert_eq!([table.rank(variables), small_rank(mask)], [rank; 2]);
            total += 1;
        }
        assert_eq!(count_up_to(12, degree), f64::from(total));
    }
    assert_eq!([count_up_to(128, 4), count_up_to(u32::MAX, 9)], [11_017_633.0, f64::INFINITY]);
}
