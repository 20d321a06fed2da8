//! A polynomial that carries its variables' names.

use super::forms::embedded::Embedded;
use super::forms::stored::Stored;
use super::plan::Keep;
use super::product::{may_stay_unlisted, multiply, refuse_hopeless};
use super::ring::declared::{Names, Ring, numbers_alike};
use super::{Anf, Variables};
use crate::base::error::{Error, Result, or_panic};
use crate::base::sort;
use crate::bounded::BoundedAnf;
use crate::context::{Context, Method};
use crate::dense::{DenseAnf, TruthTable};
use crate::sparse::SparseAnf;
use std::borrow::Cow;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

/// A polynomial with its variables' names, stored whichever way suits it: dense, sparse or bounded.
/// A product stays in the form that it was made in, so a chain of them lists no terms on the way.
///
/// Operands meet by name, so a [`Ring`] need not be declared. Those that share one, or one
/// [`Variables`], meet at no cost. Equality and hashing go by name too, whatever the storage and the variables' order.
///
/// ```
/// use multanf::Polynomial;
/// let (p, q): (Polynomial, Polynomial) = ("key*iv + 1".parse()?, "key + nonce".parse()?);
/// assert_eq!((&p * &q).to_string(), "iv*key*nonce + iv*key + key + nonce");
/// # Ok::<(), multanf::Error>(())
/// ```
///
/// # Panics
/// Operators, `==` and `clone` panic where the `try_` forms return an error.
#[derive(Clone)]
pub struct Polynomial {
    pub(super) stored: Stored<'static>,
    pub(super) names: Names,
}

/// With the names `x0`, `x1` and so on.
impl<P: Into<Anf>> From<P> for Polynomial {
    fn from(p: P) -> Self {
        Self { stored: p.into().into(), names: Names::open(Variables::indexed()) }
    }
}

/// With the names `x0`, `x1` and so on.
impl From<BoundedAnf> for Polynomial {
    fn from(p: BoundedAnf) -> Self {
        let ring = (0..p.vars()).collect();
        Self {
            stored: Stored::Bounded(Embedded::new(p, ring)),
            names: Names::open(Variables::indexed()),
        }
    }
}

impl Polynomial {
    /// Returns `p` with variable i named by entry i of `variables`. Any names and ring that `p` had are dropped.
    ///
    /// # Errors
    /// If it uses a variable that has no name.
    pub fn new(p: impl Into<Self>, variables: &Arc<Variables>) -> Result<Self> {
        let is_default = **variables == Variables::default();
        p.into().named(Names::open(if is_default {
            Variables::indexed()
        } else {
            variables.clone()
        }))
    }

    /// Returns the polynomial with other names for the same numbered variables.
    pub(super) fn named(self, names: Names) -> Result<Self> {
        if let Some(vars) =
            names.declared.or(names.variables.count()).filter(|&named| named < self.stored.vars())
            && let Some(variable) = self.support().pop().filter(|&highest| highest >= vars)
        {
            return Err(Error::VariableOutOfRange { variable, vars });
        }
        Ok(Self { names, ..self })
    }

    /// Returns the ring that it was declared in, or else that of its [`Polynomial::vars`] variables.
    pub fn ring(&self) -> Ring {
        match self.names.declared {
            Some(count) => Ring { variables: self.variables().clone(), count },
            None => Ring::of(self.variables(), self.vars()),
        }
    }

    /// Returns whether it is in a declared [`Ring`].
    pub fn has_ring(&self) -> bool {
        self.names.declared.is_some()
    }

    /// Returns the names of the ring that it is in, which may have more variables than it uses.
    pub fn variables(&self) -> &Arc<Variables> {
        &self.names.variables
    }

    /// Returns the number of variables of its truth table. Those are the variables of its ring, or else all the
    /// named ones. If the names are x0, x1, … without end, they are those up to the highest that occurs.
    pub fn vars(&self) -> u32 {
        self.names.declared.or(self.variables().count()).unwrap_or_else(|| self.stored.vars())
    }

    /// Returns the variables that occur, in ascending order.
    pub fn support(&self) -> Vec<u32> {
        self.stored.variables()
    }

    /// Returns the number of terms.
    pub fn terms(&self) -> u64 {
        self.stored.terms()
    }

    /// Returns about how many bytes the polynomial takes. This is a constant-time call.
    pub fn stored_bytes(&self) -> usize {
        8 * self.stored.size()
    }

    /// Returns whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.stored.is_zero()
    }

    /// Returns the degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<u32> {
        self.stored.degree()
    }

    /// Returns the value where each variable v is `value(v)`.
    pub fn evaluate(&self, mut value: impl FnMut(u32) -> bool) -> bool {
        self.stored.evaluate(&mut value)
    }

    /// Returns the polynomial as a list of terms, without the names.
    ///
    /// # Errors
    /// If it has more than [`Limits::max_terms`](crate::Limits).
    pub fn to_sparse(&self, context: &Context) -> Result<Cow<'_, SparseAnf>> {
        self.stored.to_sparse(context)
    }

    /// Converts the polynomial to a dense one in `vars` variables, without the names.
    ///
    /// # Errors
    /// As for [`SparseAnf::to_dense`].
    pub fn into_dense(self, vars: u32) -> Result<DenseAnf> {
        self.stored.into_dense(vars)
    }

    /// Returns the polynomial in the bounded form in `vars` variables, without the names.
    ///
    /// # Errors
    /// As for [`SparseAnf::to_bounded`].
    pub fn to_bounded(&self, vars: u32) -> Result<BoundedAnf> {
        self.stored.to_bounded_ring(vars)
    }

    /// Drops the names. The result is dense if the polynomial is stored so or fits only so, and otherwise a list of
    /// terms.
    ///
    /// # Errors
    /// As for [`Polynomial::to_sparse`].
    pub fn into_anf(self, context: &Context) -> Result<Anf> {
        self.stored.into_anf(context)
    }

    /// Merges a sum that [`Self::try_add`] has put off, and fails if memory runs out. Otherwise the first call that
    /// reads the sum merges it, and panics in that case.
    #[inline]
    pub fn settle(&self) -> Result<()> {
        self.stored.settle()
    }

    /// Returns a copy. Fails if memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        self.stored.borrowed().into_owned().map(|stored| self.with(stored))
    }

    /// Converts the polynomial to the form that takes the least memory. Fails if memory runs out.
    pub fn compact(self, context: &Context) -> Result<Self> {
        Ok(Self { stored: self.stored.compact(context)?, ..self })
    }

    /// Returns `self + other`. A long run of sums that each add a few terms to a list does not copy it each time.
    /// Fails if memory runs out.
    pub fn try_add(&self, other: &Self, context: &Context) -> Result<Self> {
        // Most sums are of short lists in one ring, which take less time than settling their names.
        if let (Stored::Sparse(p), Stored::Sparse(q)) = (&self.stored, &other.stored)
            && self.has_names_for(other)
        {
            return Ok(self.with(p.try_add(q)?.into()));
        }
        let names = Names::joint(&[self, other])?;
        let (p, q) = (self.numbered_by(&names, context)?, other.numbered_by(&names, context)?);
        Ok(Self { stored: p.try_add(&q, context)?, names })
    }

    /// Whether it is in a ring, and the other is plainly in the same or is a constant in none.
    fn has_names_for(&self, other: &Self) -> bool {
        match (self.names.declared, other.names.declared) {
            (None, _) => false,
            (_, None) => other.stored.is_plain_constant(),
            (own, others) => own == others && Arc::ptr_eq(self.variables(), other.variables()),
        }
    }

    /// Adds `other`, in place if `self` is dense or bounded and has room for the terms. Fails if memory runs out.
    pub fn try_add_assign(&mut self, other: &Self, context: &Context) -> Result<()> {
        if !matches!(self.stored, Stored::Sparse(_)) && matches!(other.stored, Stored::Sparse(_)) {
            let names = Names::joint(&[self, other])?;
            if numbers_alike(&names.variables, self.variables())
                && self.stored.absorb(&*other.numbered_by(&names, context)?.into_sparse(context)?)
            {
                self.names = names;
                return Ok(());
            }
        }
        self.try_add(other, context).map(|sum| *self = sum)
    }

    /// Returns `self * other`.
    ///
    /// # Errors
    /// As for [`SparseAnf::try_mul`].
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        self.mul_up_to(other, None, context)
    }

    /// Returns the terms of `self * other` up to a degree. It works and fails as [`SparseAnf::mul_truncated`] does.
    pub fn mul_truncated(&self, other: &Self, max_degree: u32, context: &Context) -> Result<Self> {
        self.mul_up_to(other, Some(max_degree), context)
    }

    fn mul_up_to(&self, other: &Self, max_degree: Option<u32>, context: &Context) -> Result<Self> {
        let names = Names::joint(&[self, other])?;
        let (p, q) = (self.numbered_by(&names, context)?, other.numbered_by(&names, context)?);
        Ok(Self { stored: multiply(p, q, max_degree, Keep::Any, context)?, names })
    }

    /// Returns the product of any number of factors, or its terms up to `max_degree`. Dense factors are multiplied
    /// in their own memory.
    ///
    /// # Errors
    /// As for [`SparseAnf::product`].
    pub fn product(factors: Vec<Self>, max_degree: Option<u32>, context: &Context) -> Result<Self> {
        if factors.is_empty() {
            return Ok(SparseAnf::one().into());
        }
        let names = Names::joint(&Vec::from_iter(&factors))?;
        let numbered = |p: Self| {
            if numbers_alike(p.variables(), &names.variables) {
                Ok(p.stored)
            } else {
                p.numbered_by(&names, context)?.into_owned()
            }
        };
        let mut factors = factors.into_iter().map(numbered).collect::<Result<Vec<_>>>()?;
        if max_degree.is_none() && !may_stay_unlisted(&factors, context) {
            refuse_hopeless(&factors, context)?;
        }
        // A dense ring goes first, and holds the product from then on. Small factors go next, while
        // the product is small too.
        let rank = |factor: &Stored| {
            (matches!(factor, Stored::Dense(_)), std::cmp::Reverse(factor.size()))
        };
        sort::by(&mut factors, |a, b| rank(a).cmp(&rank(b)));
        let mut stored = factors.pop().unwrap_or_else(|| SparseAnf::one().into());
        while let Some(factor) = factors.pop() {
            stored = multiply(stored, factor, max_degree, Keep::Any, context)?;
        }
        Ok(Self { stored: stored.truncated(max_degree)?, names })
    }

    /// Returns a function that multiplies its argument by this polynomial, and keeps the terms up to `max_degree`
    /// if that is given. Work that all the products share, such as the transform of a dense polynomial, is done
    /// now. Both steps fail as [`Self::try_mul`] does.
    pub fn multiplier<'a>(
        &'a self,
        max_degree: Option<u32>,
        context: &'a Context,
    ) -> Result<impl Fn(Self) -> Result<Self> + 'a> {
        let table: Option<TruthTable> = match &self.stored {
            Stored::Dense(p) if matches!(context.method(), Method::Auto | Method::Dense) => {
                Some(p.to_table(context)?)
            }
            _ => None,
        };
        Ok(move |p: Self| match &table {
            Some(table)
                if numbers_alike(p.variables(), self.variables())
                    && p.names.declared == self.names.declared
                    && p.stored.vars() <= table.vars() =>
            {
                let mut product = p.into_dense(table.vars())?;
                product.mul_table(table, context)?;
                Ok(self.with(Stored::from(product).truncated(max_degree)?))
            }
            _ => p.mul_up_to(self, max_degree, context),
        })
    }

    /// Returns whether `self == other`.
    ///
    /// # Errors
    /// If their variables are in different orders, and there is no memory to put one in the other's.
    pub fn try_eq(&self, other: &Self, context: &Context) -> Result<bool> {
        if self.terms() != other.terms() {
            return Ok(false);
        }
        let mut limits = *context.limits();
        limits.max_terms = usize::MAX;
        let (names, context) = (Names::joint(&[self, other])?, context.clone().with_limits(limits));
        Ok(self.numbered_by(&names, &context)?.equals(&other.numbered_by(&names, &context)?))
    }

    pub(crate) fn stored(&self) -> &Stored<'static> {
        &self.stored
    }

    pub(super) fn with(&self, stored: Stored<'static>) -> Self {
        Self { stored, names: self.names.clone() }
    }
}

impl Ring {
    /// Returns the variable at `index`, as a polynomial.
    ///
    /// # Errors
    /// If it has no such variable.
    pub fn variable(&self, index: u32) -> Result<Polynomial> {
        self.polynomial(SparseAnf::variable(index))
    }

    /// Returns `p` with its variable i taken as this ring's variable i. [`Polynomial::in_ring`] goes by name
    /// instead.
    ///
    /// # Errors
    /// If it uses more variables than the ring has.
    pub fn polynomial(&self, p: impl Into<Polynomial>) -> Result<Polynomial> {
        p.into().named(self.into())
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        or_panic(Context::shared().and_then(|context| self.try_eq(other, context)))
    }
}

impl Eq for Polynomial {}

/// Hashes the counts, and the values at 64 points that the names decide. Of over a million terms, only
/// those up to degree 3 are evaluated.
impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (hasher, used) = (foldhash::quality::FixedState::default(), self.support());
        // Three variables in four are 1, so that long terms count too.
        let seed =
            |name: &str| [1, 2].into_iter().fold(0, |seed, i| seed | hasher.hash_one((i, name)));
        let seeds = Vec::from_iter(
            used.iter().map(|&v| seed(&super::ring::names::identity(&self.variables().name(v)))),
        );
        let input = |variable| used.binary_search(&variable).map_or(&[][..], |i| &seeds[i..=i]);
        let mut values = [0];
        let terms = self.terms();
        let part = or_panic(self.stored.borrowed().truncated((terms > 1 << 20).then_some(3)));
        or_panic(part.evaluate_many(&input, &mut values, Context::infallible()));
        (values, seeds.iter().fold(0, |sum, seed| sum ^ seed), terms).hash(state);
    }
}

operators!(Polynomial, Add add, AddAssign add_assign,
    |a, b| Context::shared().and_then(|context| a.try_add(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_add_assign(b, context)));
sums!(Polynomial, SparseAnf::zero().into());
operators!(Polynomial, Mul mul, MulAssign mul_assign,
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)).map(|product| *a = product));
