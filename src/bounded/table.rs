//! Boolean functions stored as their values at the points of low weight.

use super::BoundedAnf;
use super::ball::Ball;
use crate::base::error::Result;
use crate::context::Context;
use crate::kernel::op;
use std::borrow::Cow;
use std::fmt;

/// The values of a function of n variables at all the points with up to D ones.
///
/// ```
/// use multanf::{BoundedAnf, Context};
/// let context = Context::new()?;
/// let p = BoundedAnf::from_monomials(100, 2, [vec![3, 70], vec![3]])?;
/// let table = p.to_table(2, &context)?;
/// assert_eq!([table.value(&[3])?, table.value(&[3, 70])?], [true, false]);
/// assert_eq!(table.to_anf(&context)?, p);
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Clone)]
pub struct BoundedTable(pub(super) Ball);

impl BoundedTable {
    /// Returns the function whose value at the point of rank r in the [`GradedOrder`](super::GradedOrder) is bit `r
    /// % 64` of word `r / 64`.
    ///
    /// # Errors
    /// As for [`BoundedAnf::from_packed`].
    pub fn from_packed(vars: u32, max_weight: u32, words: &[u64]) -> Result<Self> {
        Ball::from_packed(vars, max_weight, words).map(Self)
    }

    /// Returns the values as [`BoundedTable::from_packed`] takes them. Fails if memory runs out.
    pub fn to_packed(&self) -> Result<Vec<u64>> {
        self.0.to_packed()
    }

    /// Returns the number of variables, n.
    pub fn vars(&self) -> u32 {
        self.0.vars()
    }

    /// Returns the most ones that a point has, which is at most n.
    pub fn max_weight(&self) -> u32 {
        self.0.bound()
    }

    /// Returns the value at the point where exactly the variables `ones` are 1.
    ///
    /// # Errors
    /// If they are too many, or one is beyond n.
    pub fn value(&self, ones: &[u32]) -> Result<bool> {
        self.0.get(ones)
    }

    /// Returns the one polynomial of degree at most D that has these values. For a function of higher degree, it is
    /// that function's terms up to degree D. Fails if memory runs out.
    pub fn to_anf(&self, context: &Context) -> Result<BoundedAnf> {
        self.0.transformed(self.max_weight(), context).map(BoundedAnf)
    }
}

impl BoundedAnf {
    /// Returns the values at all the points of up to `max_weight` ones. Fails if memory runs out.
    pub fn to_table(&self, max_weight: u32, context: &Context) -> Result<BoundedTable> {
        self.0.transformed(max_weight, context).map(BoundedTable)
    }

    /// Returns the terms of `self * f` up to the degree that is the table's highest weight, given the table of f.
    /// This is the way to multiply many polynomials by one: its transform is done once.
    ///
    /// # Errors
    /// If `self` uses a variable that the table lacks.
    pub fn mul_table(&self, table: &BoundedTable, context: &Context) -> Result<Self> {
        let p = if self.vars() == table.vars() {
            Cow::Borrowed(self)
        } else {
            Cow::Owned(self.with_vars(table.vars())?)
        };
        p.0.combine(op::MUL_TABLE, &table.0, table.max_weight(), context).map(Self)
    }
}

impl fmt::Debug for BoundedTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "<table of {} variables up to weight {}>", self.vars(), self.max_weight())
    }
}
