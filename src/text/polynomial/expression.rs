//! Evaluates an expression as its parts arrive. Brackets live on a stack of its own, so that no
//! depth can overflow the thread's.

use crate::base::error::Result;
use crate::base::limits::Limit;
use crate::context::Context;
use crate::sparse::Accumulator;
use crate::sparse::SparseAnf;

/// The last factor, which a power of 0 takes back.
#[derive(Clone, Copy)]
enum Last {
    Variable,
    Constant { was_zero: bool },
    Polynomial,
}

/// The sum so far within one pair of brackets, and the product that is being built.
#[derive(Default)]
struct Level {
    sum: Accumulator,
    variables: Vec<u32>,
    factors: Vec<SparseAnf>,
    is_zero: bool,
    /// Whether the next factor is complemented.
    complement: bool,
}

pub(super) struct Expression<'a> {
    context: &'a Context,
    level: Level,
    outer: Vec<Level>,
    last: Last,
}

impl<'a> Expression<'a> {
    pub(super) fn new(context: &'a Context) -> Self {
        Self { context, level: Level::default(), outer: Vec::new(), last: Last::Variable }
    }

    #[inline(always)]
    pub(super) fn variable(&mut self, variable: u32) -> Result<()> {
        if self.level.complement {
            return self.polynomial(SparseAnf::from_monomials([[variable]])?);
        }
        self.last = Last::Variable;
        crate::base::memory::push(&mut self.level.variables, variable)
    }

    pub(super) fn constant(&mut self, value: bool) {
        self.last = Last::Constant { was_zero: self.level.is_zero };
        self.level.is_zero |= value == std::mem::take(&mut self.level.complement);
    }

    fn polynomial(&mut self, mut p: SparseAnf) -> Result<()> {
        if std::mem::take(&mut self.level.complement) {
            p = p.try_add(&SparseAnf::one())?;
        }
        self.last = Last::Polynomial;
        crate::base::memory::push(&mut self.level.factors, p)
    }

    pub(super) fn complement(&mut self) {
        self.level.complement ^= true;
    }

    /// Raises the last factor to the power 0. Any other power leaves it as it is.
    pub(super) fn power_zero(&mut self) {
        match self.last {
            Last::Variable => drop(self.level.variables.pop()),
            Last::Constant { was_zero } => self.level.is_zero = was_zero,
            Last::Polynomial => drop(self.level.factors.pop()),
        }
    }

    #[inline(always)]
    pub(super) fn end_term(&mut self) -> Result<()> {
        let level = &mut self.level;
        if std::mem::take(&mut level.is_zero) {
            level.factors.clear();
        } else if level.factors.is_empty() {
            level.sum.push(&mut level.variables, self.context)?;
        } else {
            Self::multiply_out(level, self.context)?;
        }
        level.variables.clear();
        Ok(())
    }

    fn multiply_out(level: &mut Level, context: &Context) -> Result<()> {
        if !level.variables.is_empty() {
            level.factors.push(SparseAnf::from_monomials([level.variables.iter().copied()])?);
        }
        let product = if level.factors.len() == 1 {
            level.factors.remove(0)
        } else {
            SparseAnf::product(&level.factors, context)?
        };
        level.factors.clear();
        level.sum.add(product, context)
    }

    pub(super) fn open(&mut self) -> Result<()> {
        self.context.limits().check(Limit::Depth, self.outer.len() + 1)?;
        crate::base::memory::push(&mut self.outer, std::mem::take(&mut self.level))
    }

    pub(super) fn close(&mut self) -> Result<()> {
        let inner = self.finish()?;
        self.level = self.outer.pop().unwrap_or_default();
        self.polynomial(inner)
    }

    /// Ends the last term and gives the sum.
    pub(super) fn finish(&mut self) -> Result<SparseAnf> {
        self.end_term()?;
        self.level.sum.take(self.context)
    }
}
