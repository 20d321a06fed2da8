//! Conversions between the stored forms.

use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::context::Context;
use crate::dense::DenseAnf;
use crate::sparse::SparseAnf;

impl SparseAnf {
    /// The same polynomial in a dense ring of `vars` variables.
    ///
    /// # Errors
    /// If it uses a variable that the ring lacks, or the ring does not fit in memory.
    pub fn to_dense(&self, vars: u32) -> Result<DenseAnf> {
        bits::word_count(vars)?;
        let beyond = || Error::VariableOutOfRange { variable: self.vars() - 1, vars };
        DenseAnf::from_monomials(
            vars,
            self.as_words().ok_or_else(beyond)?.iter().map(|term| term.reverse_bits()),
        )
    }

    /// In the dense ring whose variables, from the top, are the ascending `variables`.
    pub(super) fn to_reversed(&self, variables: &[u32]) -> Result<DenseAnf> {
        let vars = variables.len() as u32;
        bits::word_count(vars)?;
        let packed = self.packed(variables)?;
        let terms =
            packed.as_words().ok_or(Error::Internal("a packed term is wider than a word"))?;
        DenseAnf::from_monomials(vars, terms.iter().map(|term| term.unbounded_shr(64 - vars)))
    }

    /// The inverse of [`Self::to_reversed`].
    pub(super) fn from_reversed(
        dense: &DenseAnf,
        variables: &[u32],
        context: &Context,
    ) -> Result<Self> {
        Self::from_bits(dense.words(), context.limits().listable(dense.terms())?, variables)
    }
}

impl DenseAnf {
    /// The same polynomial as a list of terms.
    ///
    /// # Errors
    /// If it has more than [`Limits::max_terms`](crate::Limits).
    pub fn to_sparse(&self, context: &Context) -> Result<SparseAnf> {
        let len = context.limits().listable(self.terms())?;
        SparseAnf::from_bits(self.reversed()?.words(), len, &Vec::from_iter(0..self.vars()))
    }
}
