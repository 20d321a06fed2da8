//! Evaluates an expression as its parts arrive. Brackets live on a stack of its own, so that no
//! depth can overflow the thread's.

use super::{Accumulator, SparseAnf};
use crate::base::error::{Limit, Result};
use crate::base::memory;
use crate::context::Context;

/// Terms within this many brackets are multiplied out from the outside.
const DEFERRED_FROM: usize = 2;

/// The last factor, which a power of 0 takes back.
#[derive(Clone, Copy)]
enum Last {
    Variable,
    Constant { was_zero: bool },
    Polynomial,
}

/// A closed bracket: some terms, plus monomials times other brackets.
///
/// Multiplying out from the inside would rewrite the innermost terms once for each bracket around
/// them. From the outside, each term is written once.
#[derive(Default)]
struct Bracket {
    terms: SparseAnf,
    /// Each monomial, and the place of its bracket in `Expression::closed`.
    nested: Vec<(Vec<u32>, usize)>,
}

impl From<SparseAnf> for Bracket {
    fn from(terms: SparseAnf) -> Self {
        Self { terms, nested: Vec::new() }
    }
}

/// The sum so far within one pair of brackets, and the product that is being built.
#[derive(Default)]
struct Level {
    sum: Accumulator,
    nested: Vec<(Vec<u32>, usize)>,
    /// The product of the complements of the alternatives before the last `|`.
    neither: Option<SparseAnf>,
    variables: Vec<u32>,
    factors: Vec<Bracket>,
    is_zero: bool,
    /// Whether the next factor is complemented.
    complement: bool,
}

pub(crate) struct Expression<'a> {
    context: &'a Context,
    level: Level,
    outer: Vec<Level>,
    last: Last,
    closed: Vec<Bracket>,
    /// What stood before `=`.
    left_side: Option<SparseAnf>,
}

impl<'a> Expression<'a> {
    pub(crate) fn new(context: &'a Context) -> Self {
        Self {
            context,
            level: Level::default(),
            outer: Vec::new(),
            last: Last::Variable,
            closed: Vec::new(),
            left_side: None,
        }
    }

    #[inline(always)]
    pub(crate) fn variable(&mut self, variable: u32) -> Result<()> {
        if self.level.complement {
            return self.bracket(SparseAnf::from_monomials([[variable]])?.into());
        }
        self.last = Last::Variable;
        memory::push(&mut self.level.variables, variable)
    }

    pub(crate) fn constant(&mut self, value: bool) {
        self.last = Last::Constant { was_zero: self.level.is_zero };
        self.level.is_zero |= value == std::mem::take(&mut self.level.complement);
    }

    pub(crate) fn polynomial(&mut self, p: SparseAnf) -> Result<()> {
        self.bracket(p.into())
    }

    fn bracket(&mut self, mut p: Bracket) -> Result<()> {
        if std::mem::take(&mut self.level.complement) {
            p.terms = p.terms.add_now(&SparseAnf::one())?;
        }
        self.last = Last::Polynomial;
        memory::push(&mut self.level.factors, p)
    }

    pub(crate) fn complement(&mut self) {
        self.level.complement ^= true;
    }

    /// Raises the last factor to the power 0. Any other power leaves it as it is.
    pub(crate) fn power_zero(&mut self) {
        match self.last {
            Last::Variable => drop(self.level.variables.pop()),
            Last::Constant { was_zero } => self.level.is_zero = was_zero,
            Last::Polynomial => drop(self.level.factors.pop()),
        }
    }

    #[inline(always)]
    pub(crate) fn end_term(&mut self) -> Result<()> {
        let level = &mut self.level;
        if std::mem::take(&mut level.is_zero) {
            level.factors.clear();
        } else if level.factors.is_empty() {
            level.sum.push(&mut level.variables, self.context)?;
        } else {
            self.end_product()?;
        }
        self.level.variables.clear();
        Ok(())
    }

    /// Ends a term that has brackets among its factors.
    fn end_product(&mut self) -> Result<()> {
        let (mut monomial, mut factors) = (std::mem::take(&mut self.level.variables), Vec::new());
        for factor in std::mem::take(&mut self.level.factors) {
            if factor.nested.is_empty() && factor.terms.terms() == 1 {
                monomial.extend(factor.terms.monomials().flatten());
            } else {
                memory::push(&mut factors, factor)?;
            }
        }
        // Within a few brackets, little is rewritten and a product is quicker.
        if let [only] = &factors[..]
            && (self.outer.len() >= DEFERRED_FROM || !only.nested.is_empty())
        {
            memory::push(&mut self.level.nested, (monomial, self.closed.len()))?;
            return memory::push(&mut self.closed, factors.remove(0));
        }
        let mut factors = factors
            .into_iter()
            .map(|factor| self.multiply_out(factor))
            .collect::<Result<Vec<_>>>()?;
        if factors.len() == 1 && monomial.is_empty() {
            return self.level.sum.add(factors.remove(0), self.context);
        }
        factors.push(SparseAnf::from_monomials([monomial])?);
        self.level.sum.add(SparseAnf::product(&factors, self.context)?, self.context)
    }

    fn multiply_out(&mut self, root: Bracket) -> Result<SparseAnf> {
        if root.nested.is_empty() {
            return Ok(root.terms);
        }
        let (mut sum, mut term) = (Accumulator::default(), Vec::new());
        sum.add(root.terms, self.context)?;
        // The distinct variables of the monomials on the way down, and how many each open bracket had.
        let (mut prefix, mut in_prefix) = (Vec::new(), foldhash::HashSet::default());
        let mut stack = vec![(0, root.nested)];
        while let Some((depth, waiting)) = stack.last_mut() {
            prefix.drain(*depth..).for_each(|variable| _ = in_prefix.remove(&variable));
            let Some((monomial, at)) = waiting.pop() else {
                stack.pop();
                continue;
            };
            prefix.extend(monomial.into_iter().filter(|&variable| in_prefix.insert(variable)));
            let inner = std::mem::take(&mut self.closed[at]);
            for rest in inner.terms.monomials() {
                term.clear();
                term.extend(prefix.iter().copied().chain(rest));
                sum.push(&mut term, self.context)?;
            }
            memory::push(&mut stack, (prefix.len(), inner.nested))?;
        }
        sum.take(self.context)
    }

    /// Ends the last term and takes this level's sum.
    fn take_sum(&mut self) -> Result<Bracket> {
        self.end_term()?;
        Ok(Bracket {
            terms: self.level.sum.take(self.context)?,
            nested: std::mem::take(&mut self.level.nested),
        })
    }

    /// a | b is 1 + (1 + a)(1 + b), and binds less tightly than a sum.
    pub(crate) fn or(&mut self) -> Result<()> {
        let alternative = self.take_sum()?;
        let complement = self.multiply_out(alternative)?.add_now(&SparseAnf::one())?;
        let neither = self.level.neither.take().unwrap_or_else(SparseAnf::one);
        self.level.neither = Some(neither.try_mul(&complement, self.context)?);
        Ok(())
    }

    /// Takes the value of all that this level holds.
    fn take_level(&mut self) -> Result<Bracket> {
        if self.level.neither.is_none() {
            return self.take_sum();
        }
        self.or()?;
        self.level.neither.take().unwrap_or_default().add_now(&SparseAnf::one()).map(Bracket::from)
    }

    /// Ends the left side of an equation.
    pub(crate) fn equate(&mut self) -> Result<()> {
        self.left_side = Some(self.finish()?);
        Ok(())
    }

    pub(crate) fn open(&mut self) -> Result<()> {
        self.context.limits().check(Limit::Depth, self.outer.len() + 1)?;
        memory::push(&mut self.outer, std::mem::take(&mut self.level))
    }

    pub(crate) fn close(&mut self) -> Result<()> {
        let inner = self.take_level()?;
        self.level = self.outer.pop().unwrap_or_default();
        self.bracket(inner)
    }

    /// Ends the polynomial and gives it.
    pub(crate) fn finish(&mut self) -> Result<SparseAnf> {
        let whole = self.take_level()?;
        let p = self.multiply_out(whole)?;
        self.closed.clear();
        let p = match self.left_side.take() {
            Some(left) => left.add_now(&p)?,
            None => p,
        };
        self.context.limits().check(Limit::Terms, p.terms()).map(|()| p)
    }
}
