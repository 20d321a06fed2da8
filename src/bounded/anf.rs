//! Polynomials stored as one bit for each monomial up to a degree.

use super::ball::Ball;
use super::order::normalise;
use super::terms::Terms;
use super::variable::Move;
use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::context::Context;
use crate::kernel::{flat, op};
use std::borrow::Cow;
use std::hash::{Hash, Hasher};

/// A polynomial in n variables with room for every monomial up to a degree D, in a small multiple of
/// C(n, ≤ D) bits. It suits many variables, a low degree and many terms.
///
/// A monomial is a list of its variables. Operands may differ in n and in D, and equality ignores both.
///
/// ```
/// use multanf::BoundedAnf;
/// let p = BoundedAnf::from_monomials(200, 1, [vec![0], vec![]])?;
/// let q = BoundedAnf::from_monomials(200, 2, [vec![0], vec![7, 199]])?;
/// assert_eq!((&p * &q).to_string(), "x0*x7*x199 + x7*x199");
/// # Ok::<(), multanf::Error>(())
/// ```
///
/// # Panics
/// Operators and `clone` panic where their `try_` forms return an error.
#[derive(Clone)]
pub struct BoundedAnf(pub(super) Ball);

impl BoundedAnf {
    /// Returns the zero polynomial in `vars` variables, with room up to `max_degree`.
    ///
    /// # Errors
    /// [`Error::TooManyMonomials`] if it does not fit in memory, as for every method that allocates.
    pub fn zero(vars: u32, max_degree: u32) -> Result<Self> {
        Ball::zero(vars, max_degree).map(Self)
    }

    /// Returns the sum of the monomials, each given by its variables. Repeated monomials cancel.
    ///
    /// # Errors
    /// If a variable or a degree is too high.
    pub fn from_monomials(
        vars: u32,
        max_degree: u32,
        monomials: impl IntoIterator<Item = impl IntoIterator<Item = u32>>,
    ) -> Result<Self> {
        let (mut sum, mut term, mut set) = (Self::zero(vars, max_degree)?, Vec::new(), Vec::new());
        for monomial in monomials {
            term.clear();
            monomial.into_iter().for_each(|variable| term.push(variable));
            normalise(&mut term, vars, max_degree)?;
            sum.flip(term.iter().copied(), &mut set);
        }
        Ok(sum)
    }

    /// Adds a monomial of its ring, whose variables ascend. `set` is scratch.
    #[inline(always)]
    pub(crate) fn flip(&mut self, variables: impl Iterator<Item = u32>, set: &mut Vec<usize>) {
        set.clear();
        variables.for_each(|variable| set.push(self.0.place(variable)));
        let at = self.0.shape.bit(set);
        bits::flip(&mut self.0.words, at);
    }

    /// Returns the polynomial whose coefficient of rank r in the [`GradedOrder`](super::GradedOrder) is bit `r %
    /// 64` of word `r / 64`.
    ///
    /// # Errors
    /// If `words` is not as long as that order needs, or has bits set beyond it.
    pub fn from_packed(vars: u32, max_degree: u32, words: &[u64]) -> Result<Self> {
        Ball::from_packed(vars, max_degree, words).map(Self)
    }

    /// Returns the coefficients as [`BoundedAnf::from_packed`] takes them, which is a row of a Macaulay matrix.
    /// Fails if memory runs out.
    pub fn to_packed(&self) -> Result<Vec<u64>> {
        self.0.to_packed()
    }

    /// Returns the number of variables, n.
    pub fn vars(&self) -> u32 {
        self.0.vars()
    }

    /// Returns the highest degree that it has room for, which is at most n.
    pub fn max_degree(&self) -> u32 {
        self.0.bound()
    }

    /// Returns the bytes that its coefficients take.
    pub fn stored_bytes(&self) -> usize {
        size_of_val(&*self.0.words)
    }

    /// Returns the degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<u32> {
        (0..=self.max_degree())
            .rfind(|&layer| self.0.layer(layer as usize).iter().any(|&word| word != 0))
    }

    /// Returns the number of terms.
    pub fn terms(&self) -> u64 {
        flat::weight(&self.0.words)
    }

    /// Returns whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.degree().is_none()
    }

    /// Returns the variables that occur, in ascending order.
    pub fn variables(&self) -> Vec<u32> {
        let used = self.0.used_places();
        (0..self.vars()).filter(|&variable| used[self.0.place(variable)]).collect()
    }

    /// Returns whether it has the monomial of these variables.
    pub fn contains(&self, monomial: &[u32]) -> bool {
        self.0.get(monomial).unwrap_or(false)
    }

    /// Returns the terms in the order that they are printed, each as its ascending variables.
    pub fn monomials(&self) -> impl Iterator<Item = Vec<u32>> + Clone {
        let mut terms = self.walk();
        std::iter::from_fn(move || terms.advance().map(Vec::from))
    }

    /// [`Self::monomials`], with no allocation for each.
    pub(crate) fn walk(&self) -> Terms<'_> {
        Terms::new(&self.0)
    }

    /// Its `count` terms in that order, as masks of `width` words with x_v at `ring[v]` bits from the top.
    pub(crate) fn masks(&self, ring: &[u32], count: usize, width: usize) -> Result<Vec<u64>> {
        self.0.masks(ring, count, width)
    }

    /// Adds terms that are such masks of one word, where the bit `i` from the top is x_`new(i)`.
    pub(crate) fn add_masks(&mut self, masks: &[u64], new: &dyn Fn(u32) -> u32) {
        let (used, mut place) = (masks.iter().fold(0, |any, mask| any | mask), [0; 64]);
        bits::ones_of(used).for_each(|bit| place[bit as usize] = self.0.place(new(63 - bit)));
        self.0.add_masks(masks, &place);
    }

    /// Returns the value where each variable v is `value(v)`.
    pub fn evaluate(&self, mut value: impl FnMut(u32) -> bool) -> bool {
        let ones = (0..self.vars())
            .rev()
            .filter(|&variable| value(variable))
            .map(|variable| self.0.place(variable));
        self.0.evaluate(self.0.face(), &mut Vec::new(), &Vec::from_iter(ones))
    }

    /// Returns a copy. Fails if memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        self.truncated(self.max_degree())
    }

    /// Returns the terms up to `max_degree`, with room for exactly that degree, which may be higher than its own.
    /// Fails if memory runs out.
    pub fn truncated(&self, max_degree: u32) -> Result<Self> {
        self.0.resized(max_degree).map(Self)
    }

    /// Its terms of exactly one degree.
    pub(crate) fn graded_part(&self, degree: u32) -> Result<Self> {
        if degree > self.max_degree() {
            return Self::zero(self.vars(), 0);
        }
        let mut part = self.truncated(degree)?;
        let lower = part.0.shape.layer(degree as usize).start;
        part.0.words[..lower].fill(0);
        Ok(part)
    }

    /// Returns the same polynomial in `vars` variables. This goes term by term, and so does an operation on
    /// operands with different n.
    ///
    /// # Errors
    /// If it uses a variable that this ring lacks.
    pub fn with_vars(&self, vars: u32) -> Result<Self> {
        if vars < self.vars()
            && let Some(variable) = self.variables().pop().filter(|&highest| highest >= vars)
        {
            return Err(Error::VariableOutOfRange { variable, vars });
        }
        self.renumbered(vars, &|variable| variable)
    }

    /// In a ring of `vars` variables, by a renumbering that is one to one.
    pub(crate) fn renumbered(&self, vars: u32, new: &dyn Fn(u32) -> u32) -> Result<Self> {
        let (mut moved, mut terms) = (Self::zero(vars, self.max_degree())?, self.walk());
        let (mut renamed, mut set) = (Vec::new(), Vec::new());
        while let Some(term) = terms.advance() {
            renamed.clear();
            renamed.extend(term.iter().map(|&variable| new(variable)));
            renamed.sort_unstable();
            moved.flip(renamed.iter().copied(), &mut set);
        }
        Ok(moved)
    }

    fn in_at_least(&self, vars: u32) -> Result<Cow<'_, Self>> {
        if vars > self.vars() {
            self.with_vars(vars).map(Cow::Owned)
        } else {
            Ok(Cow::Borrowed(self))
        }
    }

    /// Returns `self + other`. Fails if memory runs out.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        let mut sum =
            self.in_at_least(other.vars())?.truncated(self.max_degree().max(other.max_degree()))?;
        sum.try_add_assign(other).map(|()| sum)
    }

    /// Adds `other` to this polynomial. Fails if memory runs out.
    pub fn try_add_assign(&mut self, other: &Self) -> Result<()> {
        if other.vars() > self.vars() || other.max_degree() > self.max_degree() {
            return self.try_add(other).map(|sum| *self = sum);
        }
        let other = other.in_at_least(self.vars())?;
        flat::xor(&mut self.0.words, &other.0.words);
        Ok(())
    }

    /// Returns `self * other`, with room for the sum of their degrees. Fails if memory runs out.
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        self.mul_truncated(other, self.degree().unwrap_or(0) + other.degree().unwrap_or(0), context)
    }

    /// Returns the terms of `self * other` up to a degree, with room for exactly that degree. The others cost
    /// nothing. Fails if memory runs out.
    pub fn mul_truncated(&self, other: &Self, max_degree: u32, context: &Context) -> Result<Self> {
        let (p, q) = (self.in_at_least(other.vars())?, other.in_at_least(self.vars())?);
        p.0.combine(op::MUL, &q.0, max_degree, context).map(Self)
    }

    /// Returns `self * monomial`, in more variables if the monomial needs them. Fails if the result is too large.
    pub fn mul_monomial(&self, monomial: &[u32], context: &Context) -> Result<Self> {
        let mut monomial = monomial.to_vec();
        normalise(&mut monomial, u32::MAX, u32::MAX)?;
        let vars = monomial.last().map_or(0, |highest| highest + 1).max(self.vars());
        // The transforms are five times as fast as moving each coefficient.
        self.try_mul(&Self::from_monomials(vars, monomial.len() as u32, [monomial])?, context)
    }

    /// Returns the polynomial with one variable set to a constant, in the same variables. Fails if memory runs out.
    pub fn assign(&self, variable: u32, value: bool) -> Result<Self> {
        let mut fixed = self.try_clone()?;
        let (words, kept) = (&mut fixed.0.words[..], u64::from(value).wrapping_neg());
        self.for_each_move(variable, |Move { from, mask, to, bits }| {
            words[from] &= !mask;
            words[to] ^= bits & kept;
        });
        Ok(fixed)
    }

    /// Returns the derivative by one variable, which is the terms that have it, divided by it. Fails if memory runs
    /// out.
    pub fn derivative(&self, variable: u32) -> Result<Self> {
        let mut derivative = Self::zero(self.vars(), self.max_degree().saturating_sub(1))?;
        let words = &mut derivative.0.words[..];
        self.for_each_move(variable, |Move { to, bits, .. }| words[to] ^= bits);
        Ok(derivative)
    }

    #[inline(always)]
    fn for_each_move(&self, variable: u32, visit: impl FnMut(Move)) {
        if variable < self.vars() && self.max_degree() > 0 {
            self.0.for_each_move(self.0.place(variable), visit);
        }
    }
}

impl PartialEq for BoundedAnf {
    fn eq(&self, other: &Self) -> bool {
        if self.vars() != other.vars() {
            return self.monomials().eq(other.monomials());
        }
        let common = self.0.words.len().min(other.0.words.len());
        self.0.words[..common] == other.0.words[..common] && self.degree() == other.degree()
    }
}

impl Eq for BoundedAnf {}

impl Hash for BoundedAnf {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let mut terms = self.walk();
        while let Some(term) = terms.advance() {
            term.hash(state);
        }
    }
}

operators!(BoundedAnf, Add add, AddAssign add_assign, |a, b| a.try_add(b), |a, b| a.try_add_assign(b));
operators!(BoundedAnf, Mul mul, MulAssign mul_assign,
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)).map(|product| *a = product));
