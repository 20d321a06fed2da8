//! Definitions: equations x + f whose leading term is the variable x. They are substituted before any pair is formed.
//!
//! The shortest, which set a variable to a constant or to another, are always taken. Under a degree order the others are long
//! linear equations, and F4's first matrix substitutes those faster. Under lex they include the gates of a circuit. Those are
//! taken unless they make the other equations much longer, as they do in a cipher.

use super::f4::Found;
use super::normal_form::Reducer;
use super::order::Ranking;
use super::run::Run;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::sparse::SparseAnf;
use foldhash::HashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Estimated nanoseconds for one call of a substitution, and for each term that goes in or comes out.
const PER_SUBSTITUTION: f64 = 1000.0;
const PER_TERM: f64 = 50.0;

/// Long definitions are given up if the other equations grow to this many times the system's terms,
const MOST_GROWTH: usize = 2;
/// or if substituting in those takes this many estimated nanoseconds, or one product this many pairs of terms.
const MOST_WORK: f64 = 1e9;
const MOST_PAIRS: usize = 1 << 26;

/// Variables and their values. A value has only lesser variables, though some of those may be defined later.
pub(super) struct Definitions<'a> {
    ranking: &'a Ranking,
    values: HashMap<u32, Value>,
    /// The context that substitutions run under.
    context: Context,
}

struct Value {
    p: SparseAnf,
    /// The number of definitions at which it was last known to have no defined variable.
    settled_at: usize,
}

impl<'a> Definitions<'a> {
    /// Takes the definitions out of a system, and returns them with the other equations. Those have no defined variable.
    pub(super) fn extract(
        system: Vec<SparseAnf>,
        ranking: &'a Ranking,
        run: &mut Run,
    ) -> Result<(Self, Vec<SparseAnf>)> {
        if ranking.graded().is_none() {
            let mut limits = *run.context.limits();
            limits.max_pairs = limits.max_pairs.min(MOST_PAIRS);
            let mut own = Self {
                ranking,
                values: HashMap::default(),
                context: run.context.clone().with_limits(limits),
            };
            let copy = memory::collect(system.iter().map(SparseAnf::try_clone))?;
            match run.within(MOST_WORK, |run| own.take_from(copy, true, run)) {
                Ok(Some(Some(rest))) => {
                    return Ok((Self { context: run.context.clone(), ..own }, rest));
                }
                Ok(_) | Err(Error::Limit { .. }) => {}
                Err(error) => return Err(error),
            }
        }
        let mut own = Self { ranking, values: HashMap::default(), context: run.context.clone() };
        let rest = own
            .take_from(system, false, run)?
            .ok_or(Error::Internal("short definitions lengthened a system"))?;
        Ok((own, rest))
    }

    /// Returns the equations that are no definitions, or `None` if they have grown too much.
    fn take_from(
        &mut self,
        mut system: Vec<SparseAnf>,
        takes_long: bool,
        run: &mut Run,
    ) -> Result<Option<Vec<SparseAnf>>> {
        let mut terms: usize = system.iter().map(SparseAnf::terms).sum();
        let (most_terms, mut is_queued) =
            (MOST_GROWTH * terms, memory::filled(true, system.len())?);
        // For each variable, the equations that have it. The shortest equation goes first.
        let mut watching = memory::filled(Vec::<usize>::new(), self.ranking.vars() as usize)?;
        let mut queue = BinaryHeap::from(memory::listed(
            system.iter().enumerate().map(|(i, p)| Reverse((p.terms(), i))),
        )?);
        while let Some(Reverse((_, i))) = queue.pop() {
            run.context.check_cancelled()?;
            let mut p = std::mem::take(&mut system[i]);
            (is_queued[i], terms) = (false, terms - p.terms());
            // A new definition can wait to have others substituted in it, since that leaves its leading term.
            let mut defined = self.defined_by(&p, takes_long);
            if defined.is_none() {
                p = self.substituted(p, None, run)?;
                defined = self.defined_by(&p, takes_long);
            }
            if let Some(variable) = defined {
                self.define(variable, &p)?;
                for other in std::mem::take(&mut watching[variable as usize]) {
                    if !std::mem::replace(&mut is_queued[other], true) {
                        queue.push(Reverse((system[other].terms(), other)));
                    }
                }
                continue;
            }
            terms += p.terms();
            if p.degree() == Some(0) {
                return Ok(Some(vec![p]));
            } else if terms > most_terms && takes_long {
                return Ok(None);
            }
            for variable in p.variables() {
                memory::push(&mut watching[variable as usize], i).and(memory::count(16))?;
            }
            system[i] = p;
        }
        system.retain(|p| !p.is_zero());
        Ok(Some(system))
    }

    /// The variable that `p` defines, if it has no value yet.
    fn defined_by(&self, p: &SparseAnf, takes_long: bool) -> Option<u32> {
        let is_short = || p.terms() <= 3 && p.degree() == Some(1) && p.variables().len() <= 2;
        let lead = (takes_long || is_short()).then(|| self.ranking.lead(p))??;
        (lead.len() == 1 && !self.values.contains_key(&lead[0])).then(|| lead[0])
    }

    fn define(&mut self, variable: u32, equation: &SparseAnf) -> Result<()> {
        let p = equation.add_now(&SparseAnf::variable(variable))?;
        if self.values.len() == self.values.capacity() {
            memory::check_room(4 * self.values.len() * size_of::<Value>())?;
        }
        self.values.insert(variable, Value { p, settled_at: 0 });
        Ok(())
    }

    fn defined_in(&self, p: &SparseAnf) -> Vec<u32> {
        let mut variables = p.variables();
        variables.retain(|variable| self.values.contains_key(variable));
        variables
    }

    /// `p` with no defined variable left. The values that it needs are brought up to date first, the least first, and
    /// reduced by `modulo` on the way.
    fn substituted(
        &mut self,
        p: SparseAnf,
        modulo: Option<&Reducer>,
        run: &mut Run,
    ) -> Result<SparseAnf> {
        let (now, mut stack) =
            (self.values.len() + usize::from(modulo.is_some()), self.defined_in(&p));
        while let Some(&variable) = stack.last() {
            if self.values[&variable].settled_at < now {
                let mut earlier = self.defined_in(&self.values[&variable].p);
                earlier.retain(|other| self.values[other].settled_at < now);
                if !earlier.is_empty() {
                    memory::extend(&mut stack, &earlier)?;
                    continue;
                }
                let mut p = self.with_values(self.values[&variable].p.try_clone()?, run)?;
                if let Some(modulo) = modulo.filter(|_| p.degree() > Some(1)) {
                    p = modulo.normal_forms(&[p], run)?.remove(0);
                }
                self.values.insert(variable, Value { p, settled_at: now });
            }
            stack.pop();
        }
        self.with_values(p, run)
    }

    /// `p` with each defined variable replaced by its present value.
    fn with_values(&self, p: SparseAnf, run: &mut Run) -> Result<SparseAnf> {
        let values = Vec::from_iter(
            self.defined_in(&p).into_iter().map(|variable| (variable, &self.values[&variable].p)),
        );
        if values.is_empty() {
            return Ok(p);
        }
        let result = match (p.terms(), &values[..]) {
            (1, [(_, value)]) if p.degree() == Some(1) => value.try_clone()?,
            _ => p.substitute(&values, &self.context)?,
        };
        run.spend(PER_SUBSTITUTION + PER_TERM * (p.terms() + result.terms()) as f64)
            .map(|()| result)
    }

    /// The reduced basis of the definitions together with `rest`, which is the reduced basis of the other equations.
    pub(super) fn join(mut self, mut rest: Found, run: &mut Run) -> Result<Found> {
        if self.values.is_empty() || rest.is_whole_ring() {
            return Ok(rest);
        }
        // As definitions, the polynomials that lead with a variable shorten the values before any are multiplied.
        let mut others = Vec::new();
        for p in rest.polynomials {
            match self.ranking.lead(&p).as_deref() {
                Some(&[variable]) => self.define(variable, &p)?,
                _ => memory::push(&mut others, p)?,
            }
        }
        let modulo = Reducer::new(&others, self.ranking, run)?;
        let mut variables = memory::listed(self.values.keys().copied())?;
        variables.sort_unstable();
        for variable in variables.into_iter().map(SparseAnf::variable) {
            let value = self.substituted(variable.clone(), Some(&modulo), run)?;
            memory::push(&mut others, value.add_now(&variable)?)?;
        }
        rest.polynomials = others;
        Ok(rest)
    }
}
