//! Conversions between the stored forms.

use super::stored::Stored;
use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::bounded::BoundedAnf;
use crate::context::Context;
use crate::dense::DenseAnf;
use crate::sparse::{Lists, SparseAnf, position};
use std::borrow::Cow;

impl SparseAnf {
    /// Returns the same polynomial in a dense ring of `vars` variables.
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

    /// Returns the same polynomial in a bounded ring of `vars` variables, with room for its own degree.
    ///
    /// # Errors
    /// If it uses a variable that the ring lacks, or the ring does not fit in memory.
    pub fn to_bounded(&self, vars: u32) -> Result<BoundedAnf> {
        if self.vars() > vars {
            return Err(Error::VariableOutOfRange { variable: self.vars() - 1, vars });
        }
        self.to_bounded_by(vars, &|variable| variable)
    }

    /// In a ring of `vars` variables, by a renumbering that keeps their order.
    pub(in crate::algebra) fn to_bounded_by(
        &self,
        vars: u32,
        new: &dyn Fn(u32) -> u32,
    ) -> Result<BoundedAnf> {
        let (mut bounded, mut set) =
            (BoundedAnf::zero(vars, self.degree().unwrap_or(0))?, Vec::new());
        match self.as_words() {
            Some(masks) => bounded.add_masks(masks, new),
            None => self.monomials().for_each(|monomial| bounded.flip(monomial.map(new), &mut set)),
        }
        Ok(bounded)
    }

    /// In the dense ring whose variables, from the top, are the ascending `variables`.
    pub(in crate::algebra) fn to_reversed(&self, variables: &[u32]) -> Result<DenseAnf> {
        let vars = variables.len() as u32;
        bits::word_count(vars)?;
        let packed = self.packed(variables)?;
        let terms =
            packed.as_words().ok_or(Error::Internal("a packed term is wider than a word"))?;
        DenseAnf::from_monomials(vars, terms.iter().map(|term| term.unbounded_shr(64 - vars)))
    }

    /// The inverse of [`Self::to_reversed`].
    pub(in crate::algebra) fn from_reversed(
        dense: &DenseAnf,
        variables: &[u32],
        context: &Context,
    ) -> Result<Self> {
        Self::from_bits(dense.words(), context.limits().listable(dense.terms())?, variables)
    }
}

impl BoundedAnf {
    /// Returns the same polynomial as a list of terms.
    ///
    /// # Errors
    /// If it has more than [`Limits::max_terms`](crate::Limits).
    pub fn to_sparse(&self, context: &Context) -> Result<SparseAnf> {
        self.to_sparse_in(&Vec::from_iter(0..self.vars()), context)
    }

    /// As [`Self::to_sparse`], with each variable v as `ring[v]`. Those ascend.
    pub(in crate::algebra) fn to_sparse_in(
        &self,
        ring: &[u32],
        context: &Context,
    ) -> Result<SparseAnf> {
        let count = context.limits().listable(self.terms())?;
        if let Some(width) =
            SparseAnf::mask_width(ring.last().map_or(0, |highest| highest.saturating_add(1)))
        {
            return SparseAnf::from_masks(width, self.masks(ring, count, width)?);
        }
        let (mut lists, mut terms, mut term) = (Lists::default(), self.walk(), Vec::new());
        while let Some(variables) = terms.advance() {
            term.clear();
            term.extend(variables.iter().map(|&variable| ring[variable as usize]));
            lists.push_sorted(&term)?;
        }
        lists.into_anf()
    }

    /// Returns the same polynomial in a dense ring of `vars` variables.
    ///
    /// # Errors
    /// As for [`SparseAnf::to_dense`].
    pub fn to_dense(&self, vars: u32) -> Result<DenseAnf> {
        self.to_dense_by(vars, &|variable| variable)
    }

    /// As [`Self::to_dense`], with each variable v renumbered to `new(v)`.
    pub(in crate::algebra) fn to_dense_by(
        &self,
        vars: u32,
        new: &dyn Fn(u32) -> u32,
    ) -> Result<DenseAnf> {
        if let Some(variable) =
            self.variables().into_iter().map(new).max().filter(|&highest| highest >= vars)
        {
            return Err(Error::VariableOutOfRange { variable, vars });
        }
        let mut terms = self.walk();
        let next = || Some(terms.advance()?.iter().map(|&variable| 1 << new(variable)).sum());
        DenseAnf::from_monomials(vars, std::iter::from_fn(next))
    }
}

impl DenseAnf {
    /// Returns the same polynomial in a bounded ring of the same variables, with room for its own degree. Fails if
    /// memory runs out.
    pub fn to_bounded(&self) -> Result<BoundedAnf> {
        self.to_bounded_by(self.vars(), &|variable| variable)
    }

    /// In a ring of `vars` variables, by a renumbering that keeps their order.
    pub(in crate::algebra) fn to_bounded_by(
        &self,
        vars: u32,
        new: &dyn Fn(u32) -> u32,
    ) -> Result<BoundedAnf> {
        let (mut bounded, mut set) =
            (BoundedAnf::zero(vars, self.degree().unwrap_or(0))?, Vec::new());
        self.monomials()
            .for_each(|monomial| bounded.flip(bits::ones_of(monomial).map(new), &mut set));
        Ok(bounded)
    }

    /// Returns the same polynomial as a list of terms.
    ///
    /// # Errors
    /// If it has more than [`Limits::max_terms`](crate::Limits).
    pub fn to_sparse(&self, context: &Context) -> Result<SparseAnf> {
        let len = context.limits().listable(self.terms())?;
        SparseAnf::from_bits(self.reversed()?.words(), len, &Vec::from_iter(0..self.vars()))
    }
}

impl Stored<'_> {
    /// The variables that it needs in a bounded ring: all of its own if it has one.
    pub(in crate::algebra) fn ring(&self) -> Cow<'_, [u32]> {
        match self {
            Self::Bounded(p) => Cow::Borrowed(&p.ring),
            _ => self.variables().into(),
        }
    }

    /// Returns the polynomial in the bounded ring of x0 up to x(`vars` - 1).
    pub(in crate::algebra) fn to_bounded_ring(&self, vars: u32) -> Result<BoundedAnf> {
        if let Some(variable) = self.variables().pop().filter(|&highest| highest >= vars) {
            return Err(Error::VariableOutOfRange { variable, vars });
        }
        match self {
            Self::Bounded(p) if p.ring.iter().copied().eq(0..vars) => p.anf.try_clone(),
            Self::Bounded(p) => p.anf.renumbered(vars, &|i| p.ring[i as usize]),
            Self::Dense(p) => p.to_bounded_by(vars, &|variable| variable),
            Self::Sparse(p) => p.to_bounded(vars),
        }
    }

    /// In the bounded ring of some ascending variables, which include those of [`Self::ring`].
    pub(in crate::algebra) fn to_bounded(&self, ring: &[u32]) -> Result<Cow<'_, BoundedAnf>> {
        let vars = ring.len() as u32;
        Ok(Cow::Owned(match self {
            Self::Bounded(p) if *p.ring == *ring => return Ok(Cow::Borrowed(&p.anf)),
            Self::Bounded(p) => {
                let moved = Vec::from_iter(p.ring.iter().map(|&variable| position(ring, variable)));
                p.anf.renumbered(vars, &|i| moved[i as usize])?
            }
            Self::Dense(p) => p.to_bounded_by(vars, &|variable| position(ring, variable))?,
            Self::Sparse(p) if ring.last() < Some(&vars) => {
                p.to_bounded_by(vars, &|variable| variable)?
            }
            Self::Sparse(p) => p.to_bounded_by(vars, &|variable| position(ring, variable))?,
        }))
    }
}
