//! A polynomial that carries its variables' names.

use super::embedded::Embedded;
use super::plan::Keep;
use super::product::{may_stay_unlisted, multiply, refuse_hopeless};
use super::stored::Stored;
use super::{Anf, Variables};
use crate::base::error::{Error, Result, or_panic};
use crate::bounded::BoundedAnf;
use crate::context::{Context, Method};
use crate::dense::{DenseAnf, TruthTable};
use crate::sparse::SparseAnf;
use std::borrow::Cow;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher};
use std::sync::Arc;

/// A polynomial with its variables' names, stored whichever way suits it: dense, sparse or bounded.
/// A product stays in the form that it was made in, so a chain of them lists no terms on the way.
///
/// Operands meet by name, so there is no ring to declare. Those that share one [`Variables`] meet
/// at no cost. Equality and hashing go by name too, whatever the storage and the variables' order.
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
    stored: Stored<'static>,
    variables: Arc<Variables>,
}

/// With the names `x0`, `x1` and so on.
impl<P: Into<Anf>> From<P> for Polynomial {
    fn from(p: P) -> Self {
        Self { stored: p.into().into(), variables: Variables::indexed() }
    }
}

/// With the names `x0`, `x1` and so on.
impl From<BoundedAnf> for Polynomial {
    fn from(p: BoundedAnf) -> Self {
        let ring = (0..p.vars()).collect();
        Self { stored: Stored::Bounded(Embedded::new(p, ring)), variables: Variables::indexed() }
    }
}

impl Polynomial {
    /// The polynomial whose variable i has name i. Any names that `p` had are dropped.
    ///
    /// # Errors
    /// If it uses a variable that has no name.
    pub fn new(p: impl Into<Self>, variables: &Arc<Variables>) -> Result<Self> {
        let p = p.into();
        if let Some(vars) = variables.count().filter(|&named| named < p.stored.vars())
            && let Some(variable) = p.support().pop().filter(|&highest| highest >= vars)
        {
            return Err(Error::VariableOutOfRange { variable, vars });
        }
        let variables = if **variables == Variables::default() {
            Variables::indexed()
        } else {
            variables.clone()
        };
        Ok(Self { variables, ..p })
    }

    /// The names of the ring that it is in, which may have more variables than it uses.
    pub fn variables(&self) -> &Arc<Variables> {
        &self.variables
    }

    /// The number of variables that its truth table has: all the named ones, or for a stem with
    /// any index those up to the highest.
    pub fn vars(&self) -> u32 {
        self.variables.count().unwrap_or_else(|| self.stored.vars())
    }

    /// The variables that occur, in ascending order.
    pub fn support(&self) -> Vec<u32> {
        self.stored.variables()
    }

    /// The number of terms.
    pub fn terms(&self) -> u64 {
        self.stored.terms()
    }

    /// About how many bytes it is stored in, found with no work.
    pub fn stored_bytes(&self) -> usize {
        8 * self.stored.size()
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.stored.is_zero()
    }

    /// The degree. The zero polynomial has none.
    pub fn degree(&self) -> Option<u32> {
        self.stored.degree()
    }

    /// The value where each variable v is `value(v)`.
    pub fn evaluate(&self, mut value: impl FnMut(u32) -> bool) -> bool {
        self.stored.evaluate(&mut value)
    }

    /// As a list of terms, without the names.
    ///
    /// # Errors
    /// If it has more than [`Limits::max_terms`](crate::Limits).
    pub fn to_sparse(&self, context: &Context) -> Result<Cow<'_, SparseAnf>> {
        self.stored.to_sparse(context)
    }

    /// In a dense ring of `vars` variables, without the names.
    ///
    /// # Errors
    /// As for [`SparseAnf::to_dense`].
    pub fn into_dense(self, vars: u32) -> Result<DenseAnf> {
        self.stored.into_dense(vars)
    }

    /// In a bounded ring of `vars` variables, without the names.
    ///
    /// # Errors
    /// As for [`SparseAnf::to_bounded`].
    pub fn to_bounded(&self, vars: u32) -> Result<BoundedAnf> {
        self.stored.to_bounded_ring(vars)
    }

    /// Without the names: dense if it is stored so or fits only so, and otherwise as a list of terms.
    ///
    /// # Errors
    /// As for [`Polynomial::to_sparse`].
    pub fn into_anf(self, context: &Context) -> Result<Anf> {
        self.stored.into_anf(context)
    }

    /// `clone`, fallible.
    pub fn try_clone(&self) -> Result<Self> {
        self.stored.borrowed().into_owned().map(|stored| self.with(stored))
    }

    /// In the form that takes the least memory.
    pub fn compact(self, context: &Context) -> Result<Self> {
        Ok(Self { stored: self.stored.compact(context)?, ..self })
    }

    /// The same function in the ring of `variables`, matched by name.
    ///
    /// # Errors
    /// If it uses a name that they lack.
    pub fn in_ring(&self, variables: &Arc<Variables>, context: &Context) -> Result<Self> {
        Ok(Self {
            stored: self.numbered_by(variables, context)?.into_owned()?,
            variables: variables.clone(),
        })
    }

    /// `self + other`.
    pub fn try_add(&self, other: &Self, context: &Context) -> Result<Self> {
        let variables = joint(&[self, other]);
        let (p, q) =
            (self.numbered_by(&variables, context)?, other.numbered_by(&variables, context)?);
        Ok(Self { stored: p.try_add(&q, context)?, variables })
    }

    /// `self * other`.
    ///
    /// # Errors
    /// As for [`SparseAnf::try_mul`].
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        self.mul_up_to(other, None, context)
    }

    /// The terms of `self * other` up to a degree, as for [`SparseAnf::mul_truncated`].
    pub fn mul_truncated(&self, other: &Self, max_degree: u32, context: &Context) -> Result<Self> {
        self.mul_up_to(other, Some(max_degree), context)
    }

    fn mul_up_to(&self, other: &Self, max_degree: Option<u32>, context: &Context) -> Result<Self> {
        let variables = joint(&[self, other]);
        let (p, q) =
            (self.numbered_by(&variables, context)?, other.numbered_by(&variables, context)?);
        Ok(Self { stored: multiply(p, q, max_degree, Keep::Any, context)?, variables })
    }

    /// The product of any number of factors, up to any degree given. It works in their own memory
    /// where they are dense.
    ///
    /// # Errors
    /// As for [`SparseAnf::product`].
    pub fn product(factors: Vec<Self>, max_degree: Option<u32>, context: &Context) -> Result<Self> {
        if factors.is_empty() {
            return Ok(SparseAnf::one().into());
        }
        let variables = joint(&Vec::from_iter(&factors));
        let numbered = |p: Self| {
            if Arc::ptr_eq(&p.variables, &variables) {
                Ok(p.stored)
            } else {
                p.numbered_by(&variables, context)?.into_owned()
            }
        };
        let mut factors = factors.into_iter().map(numbered).collect::<Result<Vec<_>>>()?;
        if max_degree.is_none() && !may_stay_unlisted(&factors, context) {
            refuse_hopeless(&factors, context)?;
        }
        // A dense ring goes first, and holds the product from then on. Small factors go next, while
        // the product is small too.
        factors.sort_unstable_by_key(|factor| {
            (matches!(factor, Stored::Dense(_)), std::cmp::Reverse(factor.size()))
        });
        let mut stored = factors.pop().unwrap_or_else(|| SparseAnf::one().into());
        while let Some(factor) = factors.pop() {
            stored = multiply(stored, factor, max_degree, Keep::Any, context)?;
        }
        Ok(Self { stored: stored.truncated(max_degree)?, variables })
    }

    /// A function that multiplies by this polynomial, up to any degree given. What can be done once,
    /// such as the transform of a dense one, is done now.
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
                if Arc::ptr_eq(&p.variables, &self.variables)
                    && p.stored.vars() <= table.vars() =>
            {
                let mut product = p.into_dense(table.vars())?;
                product.mul_table(table, context)?;
                Ok(self.with(Stored::from(product).truncated(max_degree)?))
            }
            _ => p.mul_up_to(self, max_degree, context),
        })
    }

    /// With the named variables replaced by polynomials, all at the same time. A name that is not in
    /// the ring replaces nothing.
    ///
    /// # Errors
    /// As for [`SparseAnf::substitute`].
    pub fn substitute(&self, values: &[(&str, &Self)], context: &Context) -> Result<Self> {
        let all = std::iter::once(self).chain(values.iter().map(|&(_, value)| value));
        let variables = joint(&Vec::from_iter(all));
        let mut present = Vec::new();
        for (name, value) in values {
            if let Some(variable) = variables.index(name) {
                present.push((
                    variable,
                    value.numbered_by(&variables, context)?.into_sparse(context)?,
                ));
            }
        }
        let present = Vec::from_iter(present.iter().map(|(variable, value)| (*variable, &**value)));
        let p = self
            .numbered_by(&variables, context)?
            .into_sparse(context)?
            .substitute(&present, context)?;
        Self { stored: p.into(), variables }.compact(context)
    }

    /// `self == other`.
    ///
    /// # Errors
    /// If their variables are in different orders, and there is no memory to put one in the other's.
    pub fn try_eq(&self, other: &Self, context: &Context) -> Result<bool> {
        if self.terms() != other.terms() {
            return Ok(false);
        }
        let mut limits = *context.limits();
        limits.max_terms = usize::MAX;
        let (variables, context) = (joint(&[self, other]), context.clone().with_limits(limits));
        Ok(self
            .numbered_by(&variables, &context)?
            .equals(&other.numbered_by(&variables, &context)?))
    }

    pub(crate) fn stored(&self) -> &Stored<'static> {
        &self.stored
    }

    fn with(&self, stored: Stored<'static>) -> Self {
        Self { stored, variables: self.variables.clone() }
    }

    /// The names of the variables that occur.
    fn names(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.support().into_iter().map(|variable| self.variables.name(variable))
    }

    /// With each variable numbered as `target` numbers its name.
    fn numbered_by(&self, target: &Arc<Variables>, context: &Context) -> Result<Stored<'_>> {
        if Arc::ptr_eq(target, &self.variables) {
            return Ok(self.stored.borrowed());
        }
        let (old, mut new) = (self.support(), Vec::new());
        for name in old.iter().map(|&variable| self.variables.name(variable)) {
            new.push(
                target
                    .index(&name)
                    .ok_or_else(|| Error::Invalid(format!("{name} is not among the variables")))?,
            );
        }
        if old == new {
            return Ok(self.stored.borrowed());
        }
        if let Stored::Bounded(p) = &self.stored {
            return p.borrowed().renamed(&old, &new).map(Stored::Bounded);
        }
        let renamed = |variable| new[old.partition_point(|&other| other < variable)];
        self.to_sparse(context)?.rename(renamed).map(Stored::from)
    }
}

/// Variables that cover all the polynomials: those of one of them if they do, to keep its order.
fn joint(all: &[&Polynomial]) -> Arc<Variables> {
    if all.iter().all(|p| Arc::ptr_eq(&p.variables, &all[0].variables)) {
        return all[0].variables.clone();
    }
    let names = Vec::from_iter(all.iter().flat_map(|p| p.names()));
    let covers =
        |variables: &&Arc<Variables>| names.iter().all(|name| variables.index(name).is_some());
    let mut own = all.iter().filter(|p| p.stored.vars() > 0).take(2).map(|p| &p.variables);
    own.find(covers)
        .cloned()
        .unwrap_or_else(|| Variables::infer(names.iter().map(|name| &**name)).shared())
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        or_panic(Context::shared().and_then(|context| self.try_eq(other, context)))
    }
}

impl Eq for Polynomial {}

/// Hashes the counts, and the values at points that the names decide.
impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        const POINTS: u32 = 32;
        let (hasher, used) = (BuildHasherDefault::<DefaultHasher>::default(), self.support());
        let seeds =
            Vec::from_iter(self.names().map(|name| hasher.hash_one(super::names::identity(&name))));
        for point in 0..POINTS {
            // Three variables in four are 1, so that long terms count too.
            let is_one = |i: usize| seeds[i] >> (2 * point) & 3 != 0;
            self.evaluate(|variable| used.binary_search(&variable).is_ok_and(is_one)).hash(state);
        }
        (seeds.iter().fold(0, |sum, seed| sum ^ seed), self.terms()).hash(state);
    }
}

operators!(Polynomial, Add add, AddAssign add_assign,
    |a, b| Context::shared().and_then(|context| a.try_add(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_add(b, context)).map(|sum| *a = sum));
operators!(Polynomial, Mul mul, MulAssign mul_assign,
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)).map(|product| *a = product));
