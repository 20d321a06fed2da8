//! Polynomials stored as sorted lists of terms.

#[macro_use]
mod terms;
mod among;
mod expression;
pub(crate) mod order;
mod product;
mod select;
mod sum;

pub(crate) use expression::Expression;
pub(crate) use product::hot::{Choice, Hot};
pub use select::common_terms;
pub(crate) use terms::lists::{Accumulator, Lists};
pub(crate) use terms::packing::{Overlap, position, union};

use crate::base::error::Result;
use std::borrow::Cow;
use terms::masks::{MaskVariables, Masks};
use terms::placed::Placed;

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
/// Operators panic where their `try_` forms return an error. The first call that reads a sum of many terms
/// and few may have to merge them, and like `clone` it panics if there is no memory for that.
#[derive(Clone)]
pub struct SparseAnf(Form);

#[derive(Clone)]
enum Form {
    Settled(Terms),
    Pending(std::sync::Arc<sum::Pending>),
}

/// Terms whose variables are all below 64 are always plain masks of one word. Others may be equal in different forms.
#[derive(Clone)]
enum Terms {
    Masks(Masks),
    Placed(Box<Placed>),
    Lists(Lists),
}

impl Terms {
    #[inline]
    fn len(&self) -> usize {
        match self {
            Self::Masks(masks) => masks.len(),
            Self::Placed(placed) => placed.masks.len(),
            Self::Lists(lists) => lists.len(),
        }
    }

    #[inline]
    fn get(&self, i: usize) -> Monomial<'_> {
        Monomial(match self {
            Self::Masks(Masks { width, words }) => {
                Variables::Mask(terms::masks::variables(&words[i * width..][..*width]))
            }
            Self::Placed(placed) => {
                let Masks { width, words } = &placed.masks;
                Variables::Placed(
                    terms::masks::variables(&words[i * width..][..*width]),
                    &placed.variables,
                )
            }
            Self::Lists(lists) => Variables::List(lists.get(i).iter()),
        })
    }

    fn try_clone(&self) -> Result<Self> {
        Ok(match self {
            Self::Masks(masks) => Self::Masks(masks.try_clone()?),
            Self::Placed(placed) => Self::Placed(
                Placed { masks: placed.masks.try_clone()?, variables: placed.variables.clone() }
                    .into(),
            ),
            Self::Lists(lists) => Self::Lists(lists.try_clone()?),
        })
    }

    fn lists(&self) -> Result<Cow<'_, Lists>> {
        if let Self::Lists(lists) = self {
            return Ok(Cow::Borrowed(lists));
        }
        let mut lists = Lists::default();
        (0..self.len()).try_for_each(|i| lists.push_ascending(self.get(i)))?;
        Ok(Cow::Owned(lists))
    }
}

impl From<Masks> for SparseAnf {
    #[inline]
    fn from(masks: Masks) -> Self {
        Self::of(Terms::Masks(masks))
    }
}

/// One term of a [`SparseAnf`]: an iterator over its variables, in ascending order.
#[derive(Clone, Debug)]
pub struct Monomial<'a>(Variables<'a>);

#[derive(Clone, Debug)]
enum Variables<'a> {
    Mask(MaskVariables<'a>),
    Placed(MaskVariables<'a>, &'a [u32]),
    List(std::slice::Iter<'a, u32>),
}

impl Iterator for Monomial<'_> {
    type Item = u32;
    #[inline]
    fn next(&mut self) -> Option<u32> {
        match &mut self.0 {
            Variables::Mask(variables) => variables.next(),
            Variables::Placed(places, variables) => {
                places.next().map(|place| variables[place as usize])
            }
            Variables::List(variables) => variables.next().copied(),
        }
    }
}

impl SparseAnf {
    #[inline]
    const fn of(terms: Terms) -> Self {
        Self(Form::Settled(terms))
    }

    #[inline]
    fn settled(&self) -> &Terms {
        crate::base::error::or_panic(self.try_settled())
    }

    /// `clone`, fallible.
    pub(crate) fn try_clone(&self) -> Result<Self> {
        match &self.0 {
            Form::Settled(Terms::Masks(masks)) if !masks.words.spilled() => Ok(self.clone()),
            Form::Settled(terms) => terms.try_clone().map(Self::of),
            Form::Pending(_) => Ok(self.clone()),
        }
    }

    /// No fewer than its terms, found without merging a pending sum.
    #[inline]
    pub(crate) fn most_terms(&self) -> usize {
        match &self.0 {
            Form::Settled(terms) => terms.len(),
            Form::Pending(pending) => pending.most_terms(),
        }
    }

    /// Returns the zero polynomial.
    pub const fn zero() -> Self {
        Self::of(Terms::Masks(Masks { width: 1, words: smallvec::SmallVec::new_const() }))
    }

    /// Returns the constant 1.
    pub fn one() -> Self {
        Masks::new(vec![[0]]).into()
    }

    /// Returns the variable x_`index`.
    pub fn variable(index: u32) -> Self {
        crate::base::error::or_panic(Self::from_monomials([[index]]))
    }

    /// Returns the sum of the monomials, each given by its variables. Repeated monomials cancel.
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

    /// Returns the number of terms.
    #[inline]
    pub fn terms(&self) -> usize {
        self.settled().len()
    }

    /// Returns whether this is the zero polynomial.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.settled(), Terms::Masks(masks) if masks.words.is_empty())
    }

    /// Returns the terms, in the order that they are printed: lexicographic, with x0 first.
    pub fn monomials(&self) -> impl ExactSizeIterator<Item = Monomial<'_>> + Clone {
        let terms = self.settled();
        (0..terms.len()).map(|i| terms.get(i))
    }

    /// Term number `i` of those.
    pub(crate) fn term(&self, i: usize) -> Monomial<'_> {
        self.settled().get(i)
    }

    /// Returns the variables that occur, in ascending order.
    pub fn variables(&self) -> Vec<u32> {
        self.settled().used()
    }

    /// Returns one more than the highest variable that occurs, but at most `u32::MAX`.
    pub fn vars(&self) -> u32 {
        match self.settled() {
            Terms::Masks(masks) => masks.vars(),
            Terms::Placed(placed) => {
                placed.variables[placed.masks.vars() as usize - 1].saturating_add(1)
            }
            Terms::Lists(lists) => {
                lists.all_variables().iter().max().map_or(0, |highest| highest.saturating_add(1))
            }
        }
    }

    /// Returns the degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<u32> {
        match self.settled() {
            Terms::Masks(masks) => masks.degree(),
            Terms::Placed(placed) => placed.masks.degree(),
            Terms::Lists(lists) => lists.iter().map(|term| term.len() as u32).max(),
        }
    }

    /// Returns the value where each variable v is `value(v)`.
    pub fn evaluate(&self, mut value: impl FnMut(u32) -> bool) -> bool {
        self.monomials().fold(false, |sum, mut monomial| sum ^ monomial.all(&mut value))
    }

    /// Returns the polynomial with each variable v replaced by the variable `rename(v)`. Fails if memory runs out.
    pub fn rename(&self, rename: impl FnMut(u32) -> u32) -> Result<Self> {
        let mut terms = Lists::default();
        terms.append(self, rename)?;
        terms.sum()
    }
}

impl Default for SparseAnf {
    fn default() -> Self {
        Self::zero()
    }
}

impl PartialEq for SparseAnf {
    fn eq(&self, other: &Self) -> bool {
        match (self.settled(), other.settled()) {
            (Terms::Masks(p), Terms::Masks(q)) => p == q,
            (Terms::Lists(p), Terms::Lists(q)) => p == q,
            (Terms::Placed(p), Terms::Placed(q)) if p.variables == q.variables => p == q,
            _ => {
                self.terms() == other.terms()
                    && self.monomials().zip(other.monomials()).all(|(a, b)| a.eq(b))
            }
        }
    }
}

impl Eq for SparseAnf {}

impl std::hash::Hash for SparseAnf {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match self.as_words() {
            Some(words) => words.hash(state),
            None => self.monomials().for_each(|term| {
                term.fold(0, |sum: u64, v| {
                    sum.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ (u64::from(v) + 1)
                })
                .hash(state)
            }),
        }
    }
}
