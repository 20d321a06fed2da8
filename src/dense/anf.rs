//! Polynomials stored as one bit for every possible monomial.

use super::store::Store;
use crate::base::bits;
use crate::base::error::Result;
use crate::context::Context;
use crate::kernel::flat;
use std::hash::{Hash, Hasher};
use std::io::Read;

/// A polynomial in n variables, as 2^n bits aligned to 64 bytes.
///
/// A monomial is a `u64` whose bit i stands for x_i, and it is also the position of its coefficient.
/// Operands with different n meet in the larger ring, and equality ignores n.
///
/// ```
/// use multanf::DenseAnf;
/// let p: DenseAnf = "x0 + 1".parse()?;
/// let q = DenseAnf::from_monomials(2, [0b01, 0b10])?;
/// assert_eq!((&p * &q).to_string(), "x0*x1 + x1");
/// # Ok::<(), multanf::Error>(())
/// ```
///
/// # Panics
/// Operators and `clone` panic where their `try_` forms return an error.
#[derive(Clone)]
pub struct DenseAnf(pub(crate) Store);

impl DenseAnf {
    /// Returns the zero polynomial in `vars` variables.
    ///
    /// # Errors
    /// If 2^`vars` bits do not fit in memory, as for every method that allocates.
    pub fn zero(vars: u32) -> Result<Self> {
        Store::zero(vars).map(Self)
    }

    /// Returns the constant 1 in `vars` variables. Fails as [`Self::zero`] does.
    pub fn one(vars: u32) -> Result<Self> {
        Self::from_monomials(vars, [0])
    }

    /// Returns the polynomial with these coefficients: bit `m % 64` of word `m / 64` is monomial m's.
    ///
    /// # Errors
    /// If `words` is not 2^`vars` bits, or below 6 variables one word with its upper bits zero.
    pub fn from_words(vars: u32, words: &[u64]) -> Result<Self> {
        Store::from_words(vars, words).map(Self)
    }

    /// Returns the sum of the monomials. Repeats cancel.
    ///
    /// # Errors
    /// If one has a variable beyond the first `vars`.
    pub fn from_monomials(vars: u32, monomials: impl IntoIterator<Item = u64>) -> Result<Self> {
        let mut sum = Self::zero(vars)?;
        for monomial in monomials {
            bits::check_monomial(monomial, vars)?;
            bits::flip(&mut sum.0.words, monomial);
        }
        Ok(sum)
    }

    /// Reads a `.bits` file of `bytes` bytes. Its length gives n.
    ///
    /// # Errors
    /// If `bytes` is no power of two, or reading fails.
    pub fn read_bits(reader: impl Read, bytes: u64) -> Result<Self> {
        Store::read(reader, bytes).map(Self)
    }

    /// Returns the contents of a `.bits` file. Below 3 variables it is one byte, which reads back as 3.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.bytes()
    }

    /// Returns the number of variables, n.
    pub fn vars(&self) -> u32 {
        self.0.vars
    }

    /// Returns the coefficients.
    pub fn words(&self) -> &[u64] {
        &self.0.words
    }

    /// Lends the coefficients for writing. Below 6 variables, the unused bits are cleared afterwards.
    pub fn update_words<T>(&mut self, edit: impl FnOnce(&mut [u64]) -> T) -> T {
        self.0.update(edit)
    }

    /// Returns the monomials, in ascending order of their masks.
    pub fn monomials(&self) -> impl Iterator<Item = u64> + Clone {
        bits::ones(self.words())
    }

    /// Returns the number of monomials.
    pub fn terms(&self) -> u64 {
        flat::weight(self.words())
    }

    /// Returns whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.words().iter().all(|&word| word == 0)
    }

    /// Returns the degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<u32> {
        flat::degree(self.words())
    }

    /// Returns the value where each x_i is bit i of `point`. Bits for variables beyond n have no effect.
    pub fn evaluate(&self, point: u64) -> bool {
        flat::evaluate(self.words(), point)
    }

    /// Returns the same polynomial in a ring of `vars` variables.
    ///
    /// # Errors
    /// If it uses a variable that this ring lacks.
    pub fn with_vars(mut self, vars: u32) -> Result<Self> {
        if vars >= self.vars() {
            return self.0.pad(vars).map(|()| self);
        }
        bits::check_monomial(flat::support(self.words()), vars)?;
        Self::from_words(vars, &self.words()[..bits::word_count(vars)?])
    }

    /// Returns a copy. Fails if memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        self.0.padded(0).map(Self)
    }

    /// Returns `self + other`. Fails if memory runs out.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        let mut sum = self.0.padded(other.vars())?;
        flat::xor(&mut sum.words, other.words());
        Ok(Self(sum))
    }

    /// Adds `other` to this polynomial. Fails if memory runs out.
    pub fn try_add_assign(&mut self, other: &Self) -> Result<()> {
        self.0.pad(other.vars())?;
        flat::xor(&mut self.0.words, other.words());
        Ok(())
    }

    /// Returns `self * other`. Fails if memory runs out.
    pub fn try_mul(&self, other: &Self, context: &Context) -> Result<Self> {
        let (large, small) =
            if self.vars() >= other.vars() { (self, other) } else { (other, self) };
        if large.words().len() == small.words().len() {
            return Ok(Self(Store {
                words: context.mul_new(self.words(), other.words())?,
                vars: large.vars(),
            }));
        }
        let mut product = large.try_clone()?;
        product.try_mul_assign(small, context)?;
        Ok(product)
    }

    /// Multiplies this polynomial by `other`. Fails if memory runs out.
    pub fn try_mul_assign(&mut self, other: &Self, context: &Context) -> Result<()> {
        self.0.pad(other.vars())?;
        if self.words().len() == other.words().len() {
            return context.mul_assign(&mut self.0.words, other.words());
        }
        // The variables that only `self` has need no transform, but short blocks waste the vectors.
        const SHORTEST_BLOCK_VARS: u32 = 12;
        let other = Self(other.0.padded(self.vars().min(SHORTEST_BLOCK_VARS))?);
        self.mul_table(&other.into_table(context)?, context)
    }

    /// Returns `self * other`, in no memory beyond that of the two operands. Fails if the smaller one has to grow
    /// and cannot.
    pub fn into_mul(mut self, mut other: Self, context: &Context) -> Result<Self> {
        if self.vars() < other.vars() {
            std::mem::swap(&mut self, &mut other);
        }
        if self.words().len() == other.words().len() {
            context.mul_consuming(&mut self.0.words, &mut other.0.words)?;
        } else {
            self.try_mul_assign(&other, context)?;
        }
        Ok(self)
    }

    /// Multiplies this polynomial by `monomial`, with no transform. Bit i of `monomial` stands for x_i. Fails if
    /// that needs more variables than fit in memory.
    pub fn mul_monomial(&mut self, monomial: u64) -> Result<()> {
        self.0.pad(u64::BITS - monomial.leading_zeros())?;
        flat::mul_monomial(&mut self.0.words, monomial);
        Ok(())
    }

    /// With the order of the variables reversed. Its monomials, from the top, are in printing order.
    pub(crate) fn reversed(&self) -> Result<Self> {
        Self::from_monomials(
            self.vars(),
            self.monomials()
                .map(|monomial| monomial.reverse_bits().unbounded_shr(64 - self.vars())),
        )
    }

    /// The words up to the last that is not zero, which do not depend on n.
    fn trimmed(&self) -> &[u64] {
        &self.words()[..self.words().iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)]
    }
}

impl PartialEq for DenseAnf {
    fn eq(&self, other: &Self) -> bool {
        self.trimmed() == other.trimmed()
    }
}

impl Eq for DenseAnf {}

impl Hash for DenseAnf {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.trimmed().hash(state);
    }
}

operators!(DenseAnf, Add add, AddAssign add_assign, |a, b| a.try_add(b), |a, b| a.try_add_assign(b));
operators!(DenseAnf, Mul mul, MulAssign mul_assign,
    |a, b| Context::shared().and_then(|context| a.try_mul(b, context)),
    |a, b| Context::shared().and_then(|context| a.try_mul_assign(b, context)));
