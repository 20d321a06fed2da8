//! What a [`Polynomial`] can do besides arithmetic. Each result is in the ring of its operands.

use super::Polynomial;
use super::forms::stored::{Stored, owned_list};
use super::ring::declared::{Names, Ring, numbers_alike};
use crate::base::bits;
use crate::base::error::{Error, Result, or_panic};
use crate::base::memory;
use crate::context::Context;
use crate::dense::TruthTable;
use crate::sparse::{SparseAnf, union};

impl Polynomial {
    fn monomial(&self, variables: impl IntoIterator<Item = u32>) -> Result<Self> {
        SparseAnf::from_monomials([variables]).map(|term| self.with(term.into()))
    }

    /// The names' variables in ascending order, with no repeats, unless it lacks one of them.
    fn numbered(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Option<Vec<u32>> {
        let variables = names.into_iter().map(|name| self.variables().index(name.as_ref()));
        variables.collect::<Option<Vec<_>>>().map(|variables| union(&variables, &[]))
    }

    /// The variables of `monomial`, as for [`Self::numbered`].
    fn variables_of(&self, monomial: &Self) -> Result<Option<Vec<u32>>> {
        match monomial.terms() {
            1 if numbers_alike(self.variables(), monomial.variables()) => {
                Ok(Some(monomial.support()))
            }
            1 => Ok(self.numbered(monomial.used_names()?)),
            terms => Err(Error::Invalid(format!("expected a monomial, found {terms} terms"))),
        }
    }

    /// Returns the terms in the order that they are printed, each as a polynomial.
    ///
    /// # Errors
    /// As for [`Polynomial::to_sparse`].
    pub fn monomials(
        &self,
        context: &Context,
    ) -> Result<impl ExactSizeIterator<Item = Self> + Send + Sync + use<>> {
        let (terms, ring) =
            (owned_list(self.to_sparse(context)?)?, self.with(SparseAnf::zero().into()));
        Ok((0..terms.terms()).map(move |i| or_panic(ring.monomial(terms.term(i)))))
    }

    /// Returns whether `monomial` is one of the terms. That is false if `monomial` is zero or has several terms.
    pub fn contains(&self, monomial: &Self) -> bool {
        matches!(self.variables_of(monomial), Ok(Some(variables)) if self.stored.contains(&variables))
    }

    /// Returns whether it has the term 1.
    pub fn constant_term(&self) -> bool {
        self.stored.contains(&[])
    }

    /// Returns the term that is printed first, which leads in lexicographic order. The zero polynomial has none.
    pub fn leading_monomial(&self) -> Option<Self> {
        self.stored.leading_monomial().map(|variables| or_panic(self.monomial(variables)))
    }

    /// Returns 1 if the named variable occurs, and otherwise 0.
    pub fn degree_in(&self, name: &str) -> u32 {
        self.variables()
            .index(name)
            .is_some_and(|variable| self.support().contains(&variable))
            .into()
    }

    /// Returns its terms of exactly one degree. Fails if memory runs out.
    pub fn graded_part(&self, degree: u32) -> Result<Self> {
        self.stored.graded_part(degree).map(|part| self.with(part))
    }

    /// Returns the terms that `monomial` divides, each divided by it: the superpoly of that cube.
    ///
    /// # Errors
    /// If `monomial` has several terms or none.
    pub fn quotient(&self, monomial: &Self, context: &Context) -> Result<Self> {
        self.quotient_by(self.variables_of(monomial)?, context)
    }

    fn quotient_by(&self, variables: Option<Vec<u32>>, context: &Context) -> Result<Self> {
        let quotient =
            variables.map(|variables| self.stored.quotient(&variables, context)).transpose()?;
        Ok(self.with(quotient.unwrap_or_else(|| SparseAnf::zero().into())))
    }

    /// Returns the derivative by each named variable in turn. That is the sum over the cube of their values, and
    /// the [quotient](Self::quotient) by their product. A variable that comes twice gives zero. Fails if memory
    /// runs out.
    pub fn derivative(&self, names: &[&str], context: &Context) -> Result<Self> {
        self.quotient_by(
            self.numbered(names).filter(|distinct| distinct.len() == names.len()),
            context,
        )
    }

    /// Returns the polynomial with the named variables replaced by polynomials, all at the same time. A name that
    /// is not in the ring replaces nothing.
    ///
    /// # Errors
    /// As for [`SparseAnf::substitute`].
    pub fn substitute(&self, values: &[(&str, &Self)], context: &Context) -> Result<Self> {
        let all = std::iter::once(self).chain(values.iter().map(|&(_, value)| value));
        let (names, mut present) = (Names::joint(&Vec::from_iter(all))?, Vec::new());
        let mut seen = foldhash::HashSet::default();
        for (name, value) in values {
            if !seen.insert(super::ring::names::identity(name)) {
                return Err(Error::Invalid(format!("{name} is given two values")));
            }
            if let Some(variable) = names.variables.index(name) {
                present.push((variable, value.numbered_by(&names, context)?));
            }
        }
        let stored = self.numbered_by(&names, context)?.substituted(present, context)?;
        Self { stored, names }.compact(context)
    }

    /// Returns the polynomial with variable i replaced by `values[i]`. The result is in the ring of the values.
    ///
    /// # Errors
    /// If a variable that occurs has no value, or as for [`SparseAnf::substitute`].
    pub fn compose(&self, values: &[&Self], context: &Context) -> Result<Self> {
        self.check_covered(|variable| (variable as usize) < values.len())?;
        let names = Names::joint(values)?;
        let values =
            (0..).zip(values).map(|(i, value)| Ok((i, value.numbered_by(&names, context)?)));
        let stored = self.stored.substituted(values.collect::<Result<_>>()?, context)?;
        Self { stored, names }.compact(context)
    }

    fn check_covered(&self, has_value: impl Fn(u32) -> bool) -> Result<()> {
        match self.support().into_iter().find(|&variable| !has_value(variable)) {
            Some(missing) => {
                Err(Error::Invalid(format!("{} has no value", self.variables().name(missing))))
            }
            None => Ok(()),
        }
    }

    /// Evaluates the polynomial at many points, bit-sliced. Bit i of `inputs[v]` is variable v of point i, and bit
    /// i of `out` becomes the value there.
    ///
    /// # Errors
    /// If a variable that occurs has no input as long as `out`.
    pub fn evaluate_many(
        &self,
        inputs: &[&[u64]],
        out: &mut [u64],
        context: &Context,
    ) -> Result<()> {
        let input = |variable: u32| inputs.get(variable as usize).copied().unwrap_or_default();
        self.check_covered(|variable| input(variable).len() == out.len())?;
        self.stored.evaluate_many(&input, out, context)
    }

    /// Returns a truth table over the variables that occur and perhaps a few more, and the list of those variables,
    /// starting with the low bit of a point. Each variable of the ring that it leaves out doubles the weight and
    /// the nonlinearity.
    ///
    /// # Errors
    /// If that does not fit in memory.
    pub fn support_table(&self, context: &Context) -> Result<(TruthTable, Vec<u32>)> {
        let used = self.support();
        let dense = match &self.stored {
            Stored::Dense(p) if context.limits().listable(p.terms()).is_err() => {
                let vars = used.last().map_or(0, |highest| highest + 1);
                return Ok((
                    self.stored.borrowed().into_dense(vars)?.into_table(context)?,
                    (0..vars).collect(),
                ));
            }
            p if used.iter().copied().eq(0..used.len() as u32) => {
                p.borrowed().into_dense(used.len() as u32)?
            }
            p => {
                bits::word_count(used.len() as u32)?;
                p.to_sparse(context)?.packed(&used)?.to_dense(used.len() as u32)?
            }
        };
        Ok((dense.into_table(context)?, used))
    }

    /// The ring in which some polynomials meet, and each with that ring's numbers.
    pub(crate) fn in_common<'a>(
        all: &[&'a Self],
        context: &Context,
    ) -> Result<(Ring, Vec<Stored<'a>>)> {
        let (names, numbered) = Self::numbered_alike(all, context)?;
        Ok((Ring::of(&names.variables, names.vars(&numbered)), numbered))
    }

    /// The names under which some polynomials meet, and each with their numbers.
    pub(super) fn numbered_alike<'a>(
        all: &[&'a Self],
        context: &Context,
    ) -> Result<(Names, Vec<Stored<'a>>)> {
        let names = Names::joint(all)?;
        let numbered = memory::collect(
            all.iter().map(|p| p.settle().and_then(|()| p.numbered_by(&names, context))),
        )?;
        Ok((names, numbered))
    }

    /// Returns `self | other`, which is `self + other + self * other`. Fails as [`Self::try_mul`] does.
    pub fn try_or(&self, other: &Self, context: &Context) -> Result<Self> {
        self.try_mul(other, context)?.try_add(&self.try_add(other, context)?, context)
    }
}

operators!(Polynomial, BitXor bitxor, BitXorAssign bitxor_assign,
    |a, b| Context::shared().and_then(|context| a.try_add(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_add_assign(b, context)));
operators!(Polynomial, BitAnd bitand, BitAndAssign bitand_assign,
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)).map(|product| *a = product));
operators!(Polynomial, BitOr bitor, BitOrAssign bitor_assign,
    |a, b| Context::shared().and_then(|context| a.try_or(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_or(b, context)).map(|either| *a = either));

impl std::ops::Not for &Polynomial {
    type Output = Polynomial;
    fn not(self) -> Polynomial {
        self + &Polynomial::from(SparseAnf::one())
    }
}

impl std::ops::Not for Polynomial {
    type Output = Self;
    fn not(self) -> Self {
        self + &Self::from(SparseAnf::one())
    }
}
