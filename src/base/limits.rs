//! The bounds on runaway input.

use super::error::{Error, Limit, Result};

/// Bounds that turn runaway input into a quick [`Error::Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deeply brackets may nest in text. Default 10,000.
    pub max_depth: usize,
    /// How many different variables one text may name. Default 2^22.
    pub max_vars: usize,
    /// How many terms a sparse result may have. Default 2^26.
    pub max_terms: usize,
    /// How many pairs of terms a sparse product may multiply. Default 2^34, some minutes' work.
    pub max_pairs: usize,
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self {
        max_depth: 10_000,
        max_vars: 1 << 22,
        max_terms: 1 << 26,
        max_pairs: (1usize << 17).saturating_mul(1 << 17),
    };

    /// Checks terms that may yet cancel. They are no result, so only runaway growth is refused.
    pub(crate) fn check_unfinished(&self, terms: usize) -> Result<()> {
        if terms > Self::DEFAULT.max_terms { self.check(Limit::Terms, terms) } else { Ok(()) }
    }

    /// Returns a number of terms as a length, or fails if it passes the limit on listed terms.
    pub(crate) fn listable(&self, terms: u64) -> Result<usize> {
        let len = terms.try_into().unwrap_or(usize::MAX);
        self.check(Limit::Terms, len).map(|()| len)
    }

    pub(crate) fn check(&self, limit: Limit, count: usize) -> Result<()> {
        let most = match limit {
            Limit::Depth => self.max_depth,
            Limit::Vars => self.max_vars,
            Limit::Terms => self.max_terms,
            Limit::Pairs => self.max_pairs,
        };
        if count > most { Err(Error::Limit { limit, most }) } else { Ok(()) }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}
