//! Polynomials stored as sorted lists of terms.

#[macro_use]
mod masks;
mod bucket;
mod lists;
mod network;
mod packing;
mod product;
mod sort;
mod split;
mod tiny;

pub(crate) use lists::{Accumulator, Lists};
pub(crate) use packing::{Overlap, union};

use crate::base::error::Result;
use crate::base::memory;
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
            Terms::Lists(lists) => lists.distinct_variables(),
        }
    }

    /// The highest variable that occurs, plus one. It stops at `u32::MAX`.
    pub fn vars(&self) -> u32 {
        match &self.0 {
            Terms::Masks(masks) => masks.vars(),
            Terms::Lists(lists) => {
                lists.all_variables().iter().max().map_or(0, |highest| highest.saturating_add(1))
            }
        }
    }

    /// The degree. The zero polynomial has none.
    pub fn degree(&self) -> Option<u32> {
        match &self.0 {
            Terms::Masks(masks) => masks.degree(),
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
                let width = p.width.max(q.width);
                let (p, q) = (p.widened(width)?, q.widened(width)?);
                let sum = with_width!(width, W => masks::merge::<W>(p.as_chunks().0, q.as_chunks().0)?.into_flattened());
                Ok(Masks::from_vec(width, sum).into())
            }
            _ => self.lists()?.merge(&*other.lists()?),
        }
    }

    /// Its terms up to a degree.
    pub(crate) fn truncated(&self, max_degree: u32) -> Result<Self> {
        match &self.0 {
            Terms::Masks(Masks { width, words }) => {
                let mut kept = Vec::new();
                memory::extend(&mut kept, words)?;
                masks::truncate(&mut kept, 0, *width, max_degree);
                kept.shrink_to_fit();
                Ok(Masks::from_vec(*width, kept).into())
            }
            Terms::Lists(lists) => {
                let mut kept = Lists::default();
                lists
                    .iter()
                    .filter(|term| term.len() <= max_degree as usize)
                    .try_for_each(|term| kept.push_sorted(term))?;
                kept.into_anf()
            }
        }
    }

    /// With each variable v replaced by the variable `rename(v)`.
    pub fn rename(&self, rename: impl FnMut(u32) -> u32) -> Result<Self> {
        let mut terms = Lists::default();
        terms.append(self, rename)?;
        terms.sum()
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

impl Default for SparseAnf {
    fn default() -> Self {
        Self::zero()
    }
}

operators!(SparseAnf, Add add, AddAssign add_assign, |a, b| a.try_add(b), |a, b| a.try_add(b).map(|sum| *a = sum));
