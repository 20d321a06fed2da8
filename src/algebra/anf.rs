//! A polynomial that is stored whichever way suits it.

use crate::algebra::Plan;
use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::context::{Context, Method};
use crate::dense::DenseAnf;
use crate::kernel::flat;
use crate::sparse::SparseAnf;
use std::borrow::Cow;

/// A dense or a sparse polynomial. Operations mix the two and pick the form of their result, so a
/// chain of dense products converts nothing on the way.
///
/// # Panics
/// Operators panic where their `try_` forms return an error.
#[derive(Clone)]
pub enum Anf {
    /// One bit for each possible monomial.
    Dense(DenseAnf),
    /// A list of terms.
    Sparse(SparseAnf),
}

impl From<DenseAnf> for Anf {
    fn from(p: DenseAnf) -> Self {
        Self::Dense(p)
    }
}

impl From<SparseAnf> for Anf {
    fn from(p: SparseAnf) -> Self {
        Self::Sparse(p)
    }
}

impl Anf {
    /// The variables of a dense ring, or the highest that a sparse polynomial uses plus one.
    pub fn vars(&self) -> u32 {
        match self {
            Self::Dense(p) => p.vars(),
            Self::Sparse(p) => p.vars(),
        }
    }

    /// The variables that occur, in ascending order.
    pub fn variables(&self) -> Vec<u32> {
        match self {
            Self::Dense(p) => bits::ones_of(flat::support(p.words())).collect(),
            Self::Sparse(p) => p.variables(),
        }
    }

    /// The number of terms.
    pub fn terms(&self) -> u64 {
        match self {
            Self::Dense(p) => p.terms(),
            Self::Sparse(p) => p.terms() as u64,
        }
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        match self {
            Self::Dense(p) => p.is_zero(),
            Self::Sparse(p) => p.is_zero(),
        }
    }

    /// The degree. The zero polynomial has none.
    pub fn degree(&self) -> Option<u32> {
        match self {
            Self::Dense(p) => p.degree(),
            Self::Sparse(p) => p.degree(),
        }
    }

    /// The value where each variable v is `value(v)`.
    pub fn evaluate(&self, mut value: impl FnMut(u32) -> bool) -> bool {
        match self {
            Self::Dense(p) => p.evaluate(
                (0..p.vars()).map(|variable| u64::from(value(variable)) << variable).sum(),
            ),
            Self::Sparse(p) => p.evaluate(value),
        }
    }

    /// As a list of terms.
    ///
    /// # Errors
    /// As for [`DenseAnf::to_sparse`].
    pub fn to_sparse(&self, context: &Context) -> Result<Cow<'_, SparseAnf>> {
        match self {
            Self::Dense(p) => p.to_sparse(context).map(Cow::Owned),
            Self::Sparse(p) => Ok(Cow::Borrowed(p)),
        }
    }

    /// In a dense ring of `vars` variables.
    ///
    /// # Errors
    /// As for [`SparseAnf::to_dense`].
    pub fn into_dense(self, vars: u32) -> Result<DenseAnf> {
        match self {
            Self::Dense(p) => p.with_vars(vars),
            Self::Sparse(p) => p.to_dense(vars),
        }
    }

    /// `clone`, fallible for a dense polynomial.
    pub fn try_clone(&self) -> Result<Self> {
        match self {
            Self::Dense(p) => p.try_clone().map(Self::Dense),
            Self::Sparse(_) => Ok(self.clone()),
        }
    }

    /// In the form that takes less memory.
    pub fn compact(self, context: &Context) -> Result<Self> {
        let Ok(words) = bits::word_count(self.vars()) else { return Ok(self) };
        match (&self, self.terms() > words.max(8) as u64) {
            (Self::Sparse(p), true) => p.to_dense(p.vars()).map(Self::Dense),
            (Self::Dense(p), false) => p.to_sparse(context).map(Self::Sparse),
            _ => Ok(self),
        }
    }

    fn dense(&self) -> Result<Cow<'_, DenseAnf>> {
        match self {
            Self::Dense(p) => Ok(Cow::Borrowed(p)),
            Self::Sparse(p) => p.to_dense(p.vars()).map(Cow::Owned),
        }
    }

    /// `self + other`.
    pub fn try_add(&self, other: &Self, context: &Context) -> Result<Self> {
        let dense = match (self, other) {
            (Self::Dense(_), Self::Dense(_)) => true,
            (Self::Sparse(_), Self::Sparse(_)) => false,
            (Self::Dense(p), Self::Sparse(q)) | (Self::Sparse(q), Self::Dense(p)) => {
                q.vars() <= p.vars()
                    || bits::word_count(q.vars()).is_ok_and(|words| words as u64 <= p.terms())
            }
        };
        if dense {
            return self.dense()?.try_add(&*other.dense()?).map(Self::Dense);
        }
        self.to_sparse(context)?.try_add(&*other.to_sparse(context)?).map(Self::Sparse)
    }

    /// Whether to multiply in the dense ring of x0 up to the highest variable, and stay there.
    /// Otherwise [`SparseAnf`] plans again, on only the variables in use.
    fn stays_dense(&self, other: &Self, context: &Context) -> Result<bool> {
        Ok(match (self, other) {
            _ if context.method() == Method::Sparse => false,
            (Self::Dense(_), Self::Dense(_)) => true,
            (Self::Sparse(p), Self::Sparse(q)) => {
                // One unused variable is let pass, since many texts count from x1.
                let vars = p.vars().max(q.vars());
                Plan::new([p.terms() as u64, q.terms() as u64], vars, context).method
                    == Method::Dense
                    && vars <= p.joint_vars(q) + 1
            }
            (Self::Dense(p), Self::Sparse(q)) | (Self::Sparse(q), Self::Dense(p)) => {
                q.vars() <= p.vars()
                    || Plan::new(
                        [p.terms(), q.terms() as u64],
                        q.vars(),
                        &context.clone().with_method(Method::Auto),
                    )
                    .method
                        == Method::Dense
            }
        })
    }

    /// `self * other`.
    ///
    /// # Errors
    /// As for [`SparseAnf::try_mul`].
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        if self.stays_dense(other, context)? {
            match self.dense_mul(other, context) {
                Err(Error::OutOfMemory { .. })
                    if matches!((self, other), (Self::Sparse(_), Self::Sparse(_))) => {}
                result => return result.map(Self::Dense),
            }
        }
        self.to_sparse(context)?.try_mul(&*other.to_sparse(context)?, context).map(Self::Sparse)
    }

    fn dense_mul(&self, other: &Self, context: &Context) -> Result<DenseAnf> {
        match (self, other) {
            (Self::Dense(p), Self::Dense(q)) => p.try_mul(q, context),
            (Self::Dense(p), Self::Sparse(q)) | (Self::Sparse(q), Self::Dense(p)) => {
                times_sparse(p.try_clone()?, q, context)
            }
            (Self::Sparse(p), Self::Sparse(q)) => times_sparse(p.to_dense(p.vars())?, q, context),
        }
    }

    /// `self * other`, reusing the memory of dense operands.
    pub fn into_mul(self, other: Self, context: &Context) -> Result<Self> {
        match (self.stays_dense(&other, context)?, self, other) {
            (true, Self::Dense(p), Self::Dense(q)) => p.into_mul(q, context).map(Self::Dense),
            (true, Self::Dense(p), Self::Sparse(q)) | (true, Self::Sparse(q), Self::Dense(p)) => {
                times_sparse(p, &q, context).map(Self::Dense)
            }
            (_, p, q) => p.try_mul(&q, context),
        }
    }
}

fn times_sparse(mut p: DenseAnf, q: &SparseAnf, context: &Context) -> Result<DenseAnf> {
    if q.terms() == 1 {
        bits::word_count(q.vars())?;
        p.mul_monomial(q.monomials().flatten().map(|variable| 1 << variable).sum())?;
        return Ok(p);
    }
    p.into_mul(q.to_dense(q.vars())?, context)
}

impl PartialEq for Anf {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Dense(p), Self::Dense(q)) => p == q,
            (Self::Sparse(p), Self::Sparse(q)) => p == q,
            (Self::Dense(p), Self::Sparse(q)) | (Self::Sparse(q), Self::Dense(p)) => {
                q.vars() <= p.vars()
                    && p.terms() == q.terms() as u64
                    && q.monomials().all(|monomial| {
                        bits::get(p.words(), monomial.map(|variable| 1 << variable).sum())
                    })
            }
        }
    }
}

impl Eq for Anf {}

operators!(Anf, Add add, AddAssign add_assign,
    |a, b| Context::shared().and_then(|context| a.try_add(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_add(b, context)).map(|sum| *a = sum));
operators!(Anf, Mul mul, MulAssign mul_assign,
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)).map(|product| *a = product));
