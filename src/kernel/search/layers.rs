//! Monomials by degree, and within a degree in colexicographic order.

pub(super) const MOST_DEGREE: usize = 4;
pub(super) const MOST_VARS: usize = 22;

/// C(n, k): the monomials of degree k in the first n variables.
pub(super) static CHOOSE: [[usize; MOST_DEGREE + 1]; MOST_VARS + 1] = {
    let (mut table, mut at) = ([[1, 0, 0, 0, 0]; MOST_VARS + 1], 0);
    while at < MOST_VARS * MOST_DEGREE {
        let (n, k) = (at / MOST_DEGREE + 1, at % MOST_DEGREE + 1);
        table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
        at += 1;
    }
    table
};

/// A monomial's place in its layer.
#[inline(always)]
pub(super) const fn rank(mut monomial: usize) -> usize {
    let (mut rank, mut k) = (0, 1);
    while monomial != 0 {
        rank += CHOOSE[monomial.trailing_zeros() as usize][k];
        (monomial, k) = (monomial & (monomial - 1), k + 1);
    }
    rank
}
