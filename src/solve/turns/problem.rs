//! A system for the methods that are no searches.

use crate::algebra::Ring;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::solve::clauses::Clauses;
use crate::solve::options::{Method, Options, Search};
use crate::solve::substitution::variables_of;
use crate::sparse::{SparseAnf, position};
use std::ffi::OsString;
use std::sync::Arc;

pub(in crate::solve) struct Problem {
    pub(in crate::solve) ring: Ring,
    /// As they were given. Substituting a cipher's linear equations would make all the others longer.
    pub(super) equations: Arc<Vec<SparseAnf>>,
    /// The variables that occur, in ascending order.
    pub(in crate::solve) used: Vec<u32>,
    /// The number of terms in all the equations.
    pub(super) terms: usize,
    pub(super) options: Options,
    /// The installed SAT solver that takes the place of the built-in one.
    pub(super) program: Option<OsString>,
    /// The estimated nanoseconds of the search that follows if nothing else finishes. It is infinite if there is none.
    pub(in crate::solve) search_cost: f64,
}

impl Problem {
    pub(in crate::solve) fn new(
        ring: Ring,
        equations: Vec<SparseAnf>,
        options: Options,
        program: Option<OsString>,
        search_cost: f64,
    ) -> Result<Self> {
        if options.search == Search::Sat && program.is_none() && !cfg!(feature = "sat") {
            return Err(Error::Invalid(
                "the search sat needs the library's feature `sat`, or an installed solver".into(),
            ));
        }
        let (used, terms) =
            (variables_of(&equations), equations.iter().map(SparseAnf::terms).sum());
        Ok(Self { ring, used, terms, equations: equations.into(), options, program, search_cost })
    }

    pub(in crate::solve) fn method(&self) -> Method {
        match self.options.search {
            Search::Groebner => Method::Groebner,
            Search::Sat => Method::Sat,
            _ => Method::Turns,
        }
    }

    /// The number of variables of the ring that do not occur.
    pub(super) fn free(&self) -> u32 {
        self.ring.vars() - self.used.len() as u32
    }

    /// The equations as clauses, in which variable i + 1 stands for the used variable i.
    pub(super) fn clauses(&self, has_xor: bool, context: &Context) -> Result<Clauses> {
        let (ring, zero) = (Ring::indexed(self.used.len() as u32), SparseAnf::zero());
        let packed =
            |p: &SparseAnf| ring.polynomial(p.rename(|variable| position(&self.used, variable))?);
        let equations = memory::collect(self.equations.iter().chain([&zero]).map(packed))?;
        Clauses::new(&memory::listed(&equations)?, has_xor, context)
    }

    /// The point of the ring that has these values of the used variables, and 0 for the others.
    pub(super) fn point(&self, values: &[bool]) -> Result<Vec<bool>> {
        let mut point = memory::filled(false, self.ring.vars() as usize)?;
        self.used
            .iter()
            .zip(values)
            .for_each(|(&variable, &value)| point[variable as usize] = value);
        Ok(point)
    }

    /// The values of the used variables at a point of the ring.
    pub(super) fn values(&self, point: &[bool]) -> Vec<bool> {
        self.used.iter().map(|&variable| point[variable as usize]).collect()
    }

    pub(super) fn is_zero_at(&self, point: &[bool]) -> bool {
        self.equations.iter().all(|p| !p.evaluate(|variable| point[variable as usize]))
    }

    /// Counts the variables that do not occur up by one. Returns false if they were all 1.
    pub(super) fn step_free(&self, point: &mut [bool]) -> bool {
        let mut used = self.used.iter().peekable();
        (0..self.ring.vars()).filter(|variable| used.next_if_eq(&variable).is_none()).any(
            |variable| {
                point[variable as usize] ^= true;
                point[variable as usize]
            },
        )
    }
}
