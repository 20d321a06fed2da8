//! Boolean functions stored as their values.

use super::store::Store;
use crate::base::bits;
use crate::base::error::Result;
use crate::kernel::flat;
use std::hash::{Hash, Hasher};
use std::io::Read;

/// The 2^n values of a Boolean function, aligned to 64 bytes: f(m) is bit `m % 64` of word `m / 64`.
///
/// Sums and products are XOR and AND here, so a long computation is fastest on tables, with one
/// transform at the end. Operands with different n meet in the larger ring, and equality ignores
/// variables that only one side has and that it does not depend on.
///
/// ```
/// use multanf::{Context, TruthTable};
/// let table: TruthTable = "e295".parse()?;
/// assert_eq!(table.into_anf(&Context::new()?)?.to_string(), "x0*x1*x3 + x0 + x1*x2 + x3 + 1");
/// # Ok::<(), multanf::Error>(())
/// ```
///
/// # Panics
/// Operators and `clone` panic where their `try_` forms return an error.
#[derive(Clone)]
pub struct TruthTable(pub(crate) Store);

impl TruthTable {
    /// Returns the zero function of `vars` variables.
    ///
    /// # Errors
    /// If 2^`vars` bits do not fit in memory, as for every method that allocates.
    pub fn zero(vars: u32) -> Result<Self> {
        Store::zero(vars).map(Self)
    }

    /// Returns the function with these values.
    ///
    /// # Errors
    /// If `words` is not 2^`vars` bits, or below 6 variables one word with its upper bits zero.
    pub fn from_words(vars: u32, words: &[u64]) -> Result<Self> {
        Store::from_words(vars, words).map(Self)
    }

    /// Returns the function whose value at each point is `f(point)`. Fails as [`Self::zero`] does.
    pub fn from_fn(vars: u32, mut f: impl FnMut(u64) -> bool) -> Result<Self> {
        let mut table = Self::zero(vars)?;
        for (i, word) in (0u64..).zip(table.0.words.iter_mut()) {
            *word =
                (0..1 << vars.min(6)).fold(0, |word, at| word | u64::from(f(i << 6 | at)) << at);
        }
        Ok(table)
    }

    /// Reads a `.bits` file of `bytes` bytes. Its length gives n.
    ///
    /// # Errors
    /// If `bytes` is no power of two, or reading fails.
    pub fn read_bits(reader: impl Read, bytes: u64) -> Result<Self> {
        Store::read(reader, bytes).map(Self)
    }

    /// Returns the contents of a `.bits` file. Such a file has at least 3 variables, so use
    /// [`TruthTable::extended`] first on a smaller table.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.bytes()
    }

    /// Returns the number of variables, n.
    pub fn vars(&self) -> u32 {
        self.0.vars
    }

    /// Returns the values.
    pub fn words(&self) -> &[u64] {
        &self.0.words
    }

    /// Lends the values for writing. Below 6 variables, the unused bits are cleared afterwards.
    pub fn update_words<T>(&mut self, edit: impl FnOnce(&mut [u64]) -> T) -> T {
        self.0.update(edit)
    }

    /// Returns the value where each x_i is bit i of `point`. Bits for variables beyond n have no effect.
    pub fn evaluate(&self, point: u64) -> bool {
        bits::get(self.words(), point & !(u64::MAX << self.vars()))
    }

    /// Returns the number of points where the value is 1.
    pub fn weight(&self) -> u64 {
        flat::weight(self.words())
    }

    /// Returns the same function in at least `vars` variables; it does not depend on the new ones. Fails if memory
    /// runs out.
    pub fn extended(&self, vars: u32) -> Result<Self> {
        let mut table = self.0.padded(vars)?;
        for level in self.vars()..vars {
            match level.checked_sub(6) {
                None => table.words[0] |= table.words[0] << (1 << level),
                Some(level) => table.words.copy_within(..1 << level, 1 << level),
            }
        }
        Ok(Self(table))
    }

    /// Returns a copy. Fails if memory runs out.
    pub fn try_clone(&self) -> Result<Self> {
        self.extended(0)
    }

    /// Returns `self + other`. Fails if memory runs out.
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.combined(other, flat::xor)
    }

    /// Returns `self * other`. Fails if memory runs out.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        self.combined(other, flat::and)
    }

    pub(super) fn extend(&mut self, vars: u32) -> Result<()> {
        if vars > self.vars() {
            *self = self.extended(vars)?;
        }
        Ok(())
    }

    fn combined(&self, other: &Self, operation: fn(&mut [u64], &[u64])) -> Result<Self> {
        let mut result = self.extended(other.vars())?;
        result.combine(other, operation)?;
        Ok(result)
    }

    fn combine(&mut self, other: &Self, operation: fn(&mut [u64], &[u64])) -> Result<()> {
        self.extend(other.vars())?;
        if other.vars() < self.vars().min(6) {
            return self.combine(&other.extended(self.vars().min(12))?, operation);
        }
        self.0
            .words
            .chunks_mut(other.words().len())
            .for_each(|block| operation(block, other.words()));
        Ok(())
    }

    /// The shortest prefix that repeats to give the whole, with a short table repeated to a word.
    fn period(&self) -> (u64, &[u64]) {
        let mut words = self.words();
        while words.len() > 1 && words[..words.len() / 2] == words[words.len() / 2..] {
            words = &words[..words.len() / 2];
        }
        ((self.vars()..6).fold(words[0], |word, level| word | word << (1 << level)), &words[1..])
    }
}

impl PartialEq for TruthTable {
    fn eq(&self, other: &Self) -> bool {
        self.period() == other.period()
    }
}

impl Eq for TruthTable {}

impl Hash for TruthTable {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.period().hash(state);
    }
}

operators!(TruthTable, Add add, AddAssign add_assign, |a, b| a.try_add(b), |a, b| a.combine(b, flat::xor));
operators!(TruthTable, Mul mul, MulAssign mul_assign, |a, b| a.try_mul(b), |a, b| a.combine(b, flat::and));
