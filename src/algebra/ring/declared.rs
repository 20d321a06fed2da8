//! Declared rings, and their unions.

use super::names::{identity, natural_order};
use crate::algebra::Variables;
use crate::base::error::{Error, Result};
use crate::base::{memory, sort};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

/// A fixed list of variables. A [`Polynomial`](crate::algebra::Polynomial) in a ring keeps them all, in order, through every operation.
///
/// Where rings meet, the result is in their union, whichever operand came first. One that has all the others'
/// variables is that union. Otherwise each keeps its order as far as they agree, and the names' own order
/// settles the rest. The further variables of a polynomial in no ring come last.
///
/// ```
/// use multanf::Ring;
/// let ring: Ring = "k0, k1, v0, v1".parse()?;
/// let p = ring.variable(0)? * ring.variable(2)?;
/// assert_eq!((p.to_string(), p.vars()), ("k0*v0".into(), 4));
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ring {
    pub(in crate::algebra) variables: Arc<Variables>,
    pub(in crate::algebra) count: u32,
}

impl Ring {
    /// Returns the ring of the `count` variables `x0`, `x1`, ….
    pub fn indexed(count: u32) -> Self {
        Self { variables: Variables::indexed(), count }
    }

    /// Returns the ring of the first `count` of some variables. If they are a list, `count` must be its length.
    ///
    /// # Errors
    /// If they are listed, and not so many.
    pub fn new(variables: &Arc<Variables>, count: u32) -> Result<Self> {
        match variables.count() {
            Some(listed) if listed != count => {
                Err(Error::Invalid(format!("{listed} variables are listed, not {count}")))
            }
            _ => Ok(Self::of(variables, count)),
        }
    }

    /// A list of one stem with the indices from 0 is kept as that stem, so that such rings meet at no cost.
    pub(in crate::algebra) fn of(variables: &Arc<Variables>, count: u32) -> Self {
        Self {
            variables: variables.stem().map_or_else(|| variables.clone(), Variables::shared),
            count,
        }
    }

    /// Returns the number of variables.
    pub fn vars(&self) -> u32 {
        self.count
    }

    /// Returns its variables' names, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> + Clone {
        (0..self.count).map(|variable| self.variables.name(variable))
    }

    /// Returns the index of the variable with this name, or `None` if the ring has none.
    pub fn index(&self, name: &str) -> Option<u32> {
        self.variables.index(name).filter(|&variable| variable < self.count)
    }

    pub(crate) fn variables(&self) -> &Variables {
        &self.variables
    }

    fn includes(&self, other: &Self) -> bool {
        other.count <= self.count
            && (numbers_alike(&self.variables, &other.variables)
                || other.names().all(|name| self.index(&name).is_some()))
    }

    pub(crate) fn listed<'a>(names: impl IntoIterator<Item = Cow<'a, str>>) -> Result<Self> {
        Variables::listed(names).map(ring_of_list)
    }

    /// The union with a ring that is no larger.
    pub(in crate::algebra) fn union(&self, other: &Self) -> Result<Self> {
        if self.includes(other) && (other.count < self.count || self == other) {
            return Ok(self.clone());
        }
        let (mut a, mut b, mut merged) = (
            self.names().peekable(),
            other.names().peekable(),
            memory::with_capacity(self.count as usize + other.count as usize)?,
        );
        while let (Some(x), Some(y)) = (a.peek(), b.peek()) {
            // A name that both have waits until it is next in both.
            match (other.index(x).is_some(), self.index(y).is_some()) {
                (true, true) if identity(x) == identity(y) => merged.extend(a.next().min(b.next())),
                (true, true) => {
                    merged.clear();
                    merged.extend(self.names().chain(other.names()));
                    sort::by(&mut merged, |x, y| by_name(x, y));
                    return Self::listed(merged);
                }
                (false, true) => merged.extend(a.next()),
                (true, false) => merged.extend(b.next()),
                (false, false) => {
                    // A ring goes on while its names are its own, so that unrelated rings do not interleave.
                    let (first, rest) =
                        if by_name(x, y).is_lt() { (&mut a, other) } else { (&mut b, self) };
                    merged.extend(std::iter::from_fn(|| {
                        first.next_if(|name| rest.index(name).is_none())
                    }));
                }
            }
        }
        merged.extend(a.chain(b));
        Self::listed(merged)
    }
}

/// Returns the ring of all the variables of a list.
pub fn ring_of_list(variables: Variables) -> Ring {
    let count = variables.count().unwrap_or(0);
    Ring::of(&variables.into(), count)
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        // A list that is a stem is kept as that stem, so equal rings have equal variables.
        self.count == other.count
            && (self.count == 0 || numbers_alike(&self.variables, &other.variables))
    }
}

impl Eq for Ring {}

pub(in crate::algebra) fn by_name(a: &str, b: &str) -> Ordering {
    natural_order(&identity(a), &identity(b)).then(a.cmp(b))
}

/// Whether both give each variable the same name.
pub(in crate::algebra) fn numbers_alike(a: &Arc<Variables>, b: &Arc<Variables>) -> bool {
    Arc::ptr_eq(a, b) || a == b
}

/// The names of a polynomial's variables, and how many it keeps if it is in a [`Ring`].
#[derive(Clone)]
pub(in crate::algebra) struct Names {
    pub(in crate::algebra) variables: Arc<Variables>,
    pub(in crate::algebra) declared: Option<u32>,
}

impl From<&Ring> for Names {
    fn from(ring: &Ring) -> Self {
        Self { variables: ring.variables.clone(), declared: Some(ring.count) }
    }
}

impl Names {
    pub(in crate::algebra) fn open(variables: Arc<Variables>) -> Self {
        Self { variables, declared: None }
    }
}
