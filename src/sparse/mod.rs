//! Polynomials stored as sorted lists of terms.

#[macro_use]
mod masks;
mod lists;
mod network;
mod product;
mod sort;
mod split;
mod tiny;

pub(crate) use lists::{Accumulator, Lists};

use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::base::limits::Limit;
use crate::context::Context;
use crate::dense::DenseAnf;
use masks::{MaskVariables, Masks};
use std::borrow::Cow;

/// A polynomial in any number of variables, as a list of its terms.
///
/// A product looks at the variables that the operands really use, and is done sparsely or on the
/// dense kernels, whichever the [`Plan`](crate::Plan) expects to be faster.
///
/// ```
/// use multanf::SparseAnf;
/// let p: SparseAnf = "x1000000 + x7".parse()?;
/// assert_eq!((&p * &SparseAnf::variable(7)).to_string(), "x7*x1000000 + x7");
/// # Ok::<(), multanf::Error>(())
/// ```
///
/// # Panics
/// Operators panic where their `try_` forms return an error.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SparseAnf(Terms);

/// The highest variable decides the form, so equal polynomials are stored alike.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Terms {
    Masks(Masks),
    Lists(Box<Lists>),
}

impl From<Masks> for SparseAnf {
    #[inline]
    fn from(masks: Masks) -> Self {
        Self(Terms::Masks(masks))
    }
}

/// One term of a [`SparseAnf`]: an iterator over its variables, in ascending order.
#[derive(Clone, Debug)]
pub struct Monomial<'a>(Variables<'a>);

#[derive(Clone, Debug)]
enum Variables<'a> {
    Mask(MaskVariables<'a>),
    List(std::slice::Iter<'a, u32>),
}

impl Iterator for Monomial<'_> {
    type Item = u32;
    #[inline]
    fn next(&mut self) -> Option<u32> {
        match &mut self.0 {
            Variables::Mask(variables) => variables.next(),
            Variables::List(variables) => variables.next().copied(),
        }
    }
}

impl SparseAnf {
    /// The zero polynomial.
    pub const fn zero() -> Self {
        Self(Terms::Masks(Masks { width: 1, words: smallvec::SmallVec::new_const() }))
    }

    /// The constant 1.
    pub fn one() -> Self {
        Masks::new(vec![[0]]).into()
    }

    /// The variable x_`index`.
    pub fn variable(index: u32) -> Self {
        crate::base::error::or_panic(Self::from_monomials([[index]]))
    }

    /// The sum of the monomials, each given by its variables. Repeated monomials cancel.
    ///
    /// # Errors
    /// If they do not fit in memory, as for every method that returns a `Result`.
    pub fn from_monomials(
        monomials: impl IntoIterator<Item = impl IntoIterator<Item = u32>>,
    ) -> Result<Self> {
        let (mut terms, mut term) = (Lists::default(), Vec::new());
        for monomial in monomials {
            term.clear();
            term.extend(monomial);
            terms.push(&mut term)?;
        }
        terms.sum()
    }

    /// The number of terms.
    #[inline]
    pub fn terms(&self) -> usize {
        match &self.0 {
            Terms::Masks(masks) => masks.len(),
            Terms::Lists(lists) => lists.len(),
        }
    }

    /// Whether this is the zero polynomial.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(&self.0, Terms::Masks(masks) if masks.words.is_empty())
    }

    /// The terms, in the order that they are printed: lexicographic, with x0 first.
    pub fn monomials(&self) -> impl ExactSizeIterator<Item = Monomial<'_>> + Clone {
        (0..self.terms()).map(|i| match &self.0 {
            Terms::Masks(Masks { width, words }) => {
                Monomial(Variables::Mask(masks::variables(&words[i * width..][..*width])))
            }
            Terms::Lists(lists) => Monomial(Variables::List(lists.get(i).iter())),
        })
    }

    /// The variables that occur, in ascending order.
    pub fn variables(&self) -> Vec<u32> {
        match &self.0 {
            Terms::Masks(masks) => masks::variables(&masks.union()).collect(),
            Terms::Lists(lists) => {
                let mut variables = Vec::from_iter(
                    lists.all_variables().iter().copied().collect::<foldhash::HashSet<_>>(),
                );
                variables.sort_unstable();
                variables
            }
        }
    }

    /// The highest variable that occurs, plus one. It stops at `u32::MAX`.
    pub fn vars(&self) -> u32 {
        let highest = match &self.0 {
            Terms::Masks(masks) => masks::variables(&masks.union()).last(),
            Terms::Lists(lists) => lists.all_variables().iter().copied().max(),
        };
        highest.map_or(0, |highest| highest.saturating_add(1))
    }

    /// The degree. The zero polynomial has none.
    pub fn degree(&self) -> Option<u32> {
        match &self.0 {
            Terms::Masks(masks) => masks
                .words
                .chunks_exact(masks.width)
                .map(|mask| mask.iter().map(|word| word.count_ones()).sum())
                .max(),
            Terms::Lists(lists) => lists.iter().map(|term| term.len() as u32).max(),
        }
    }

    /// The value where each variable v is `value(v)`.
    pub fn evaluate(&self, mut value: impl FnMut(u32) -> bool) -> bool {
        self.monomials().fold(false, |sum, mut monomial| sum ^ monomial.all(&mut value))
    }

    /// `self + other`.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        match (&self.0, &other.0) {
            (Terms::Masks(p), Terms::Masks(q)) => {
                with_width!(p.width.max(q.width), W => Ok(Masks::new(masks::merge::<W>(&p.widened()?, &q.widened()?)?).into()))
            }
            _ => self.lists()?.merge(&*other.lists()?),
        }
    }

    /// The product of any number of factors.
    ///
    /// # Errors
    /// As for [`SparseAnf::try_mul`]. Factors that share no variable are refused before any work.
    pub fn product<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        context: &Context,
    ) -> Result<Self> {
        let mut factors = Vec::from_iter(factors);
        factors.sort_by_key(|factor| factor.terms());
        let most = factors.iter().fold(1usize, |most, factor| most.saturating_mul(factor.terms()));
        if let Err(over) = context.limits().check(Limit::Terms, most) {
            let mut seen = foldhash::HashSet::default();
            if factors
                .iter()
                .flat_map(|factor| factor.variables())
                .all(|variable| seen.insert(variable))
            {
                return Err(over);
            }
        }
        // One at a time, a long run of single terms would take quadratic time.
        let (single, rest) =
            factors.split_at(factors.partition_point(|factor| factor.terms() <= 1));
        if single.first().is_some_and(|factor| factor.is_zero()) {
            return Ok(Self::zero());
        }
        let monomial =
            Self::from_monomials([single.iter().flat_map(|factor| factor.monomials().flatten())])?;
        rest.iter().try_fold(monomial, |product, factor| product.try_mul(factor, context))
    }

    /// The same polynomial in a dense ring of `vars` variables.
    ///
    /// # Errors
    /// If it uses a variable that the ring lacks, or the ring does not fit in memory.
    pub fn to_dense(&self, vars: u32) -> Result<DenseAnf> {
        bits::word_count(vars)?;
        match &self.0 {
            Terms::Masks(Masks { width: 1, words }) => {
                DenseAnf::from_monomials(vars, words.iter().map(|mask| mask.reverse_bits()))
            }
            _ => Err(Error::VariableOutOfRange { variable: self.vars() - 1, vars }),
        }
    }

    fn lists(&self) -> Result<Cow<'_, Lists>> {
        if let Terms::Lists(lists) = &self.0 {
            return Ok(Cow::Borrowed(lists));
        }
        let mut lists = Lists::default();
        lists.append(self, |variable| variable)?;
        Ok(Cow::Owned(lists))
    }
}

impl DenseAnf {
    /// The same polynomial as a list of terms.
    ///
    /// # Errors
    /// If it has more than [`Limits::max_terms`](crate::Limits).
    pub fn to_sparse(&self, context: &Context) -> Result<SparseAnf> {
        context.limits().check(Limit::Terms, self.terms().try_into().unwrap_or(usize::MAX))?;
        SparseAnf::from_reversed(&self.reversed()?, &Vec::from_iter(0..self.vars()), context)
    }
}

impl Default for SparseAnf {
    fn default() -> Self {
        Self::zero()
    }
}

operators!(SparseAnf, Add add, AddAssign add_assign, |a, b| a.try_add(b), |a, b| a.try_add(b).map(|sum| *a = sum));
operators!(SparseAnf, Mul mul, MulAssign mul_assign,
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)).map(|product| *a = product));
