//! Turns equations into a space that is ready to search, by elimination, linearisation, and the choice of method.

use super::block::Space;
use super::cost;
use super::crossbred::{self, Planner};
use super::linear_consequences::{self, Budget};
use super::options::{Method, Options, Phase, Search};
use super::substitution::{self, Reduced};
use crate::algebra::{Ring, Stored, owned_list};
use crate::base::error::{Error, Result};
use crate::base::{memory, sort};
use crate::context::Context;
use crate::dense::TruthTable;
use crate::kernel::flat;
use crate::sparse::SparseAnf;
use std::sync::Arc;

/// A dense equation of more terms is not listed.
const LISTED_TERMS: u64 = 1 << 20;
/// Fewer variables are searched sooner than any matrix is made.
const PLANNED_FROM: usize = 28;
/// The share of the memory that a matrix may take. The equations and the scratch need the rest.
const EIGHTHS_FOR_A_MATRIX: usize = 7;

pub(super) struct Prepared {
    pub(super) ring: Ring,
    pub(super) space: Space,
    /// What each variable of the space stands for, in ascending order.
    pub(super) searched: Vec<u32>,
    /// As in [`Reduced`].
    pub(super) values: Vec<(u32, SparseAnf)>,
    /// The equations as they were given, if the space has others.
    pub(super) originals: Arc<Vec<SparseAnf>>,
    /// Whether linearisation found equations.
    pub(super) is_linearised: bool,
}

pub(super) enum Outcome {
    Ready(Box<Prepared>),
    /// The automatic choice found that a search would be long, so other methods go first. These are the equations as they were
    /// given, and the search's estimated nanoseconds, which are infinite if no search takes them.
    Long {
        equations: Vec<SparseAnf>,
        cost: f64,
    },
}

/// The settings of one preparation.
pub(super) struct Preparation<'a> {
    pub(super) options: Options,
    pub(super) context: &'a Context,
    pub(super) progress: &'a mut dyn FnMut(Phase, f64),
}

/// The variables of a table for all the equations, if one of them is about as large already.
fn product_vars(equations: &[Stored]) -> Option<u32> {
    let is_large = |p: &&Stored| matches!(p, Stored::Dense(_)) && p.terms() > LISTED_TERMS;
    let dense = equations.iter().filter(is_large).map(Stored::vars).max()?;
    equations.iter().map(Stored::vars).max().filter(|&vars| vars <= dense + 2)
}

fn highest_degree(equations: &[SparseAnf]) -> u32 {
    equations.iter().filter_map(SparseAnf::degree).max().unwrap_or(0)
}

/// Estimated nanoseconds to search for all the zeros, once the linear equations have removed a variable each. It is infinite
/// if no method takes what is left.
pub(crate) fn estimated_cost(equations: &[SparseAnf], context: &Context) -> Result<f64> {
    let linear = equations.iter().filter(|p| p.degree() <= Some(1)).count();
    if substitution::variables_of(equations).len() > linear + crossbred::MOST_VARS as usize {
        return Ok(f64::INFINITY);
    }
    let rest = substitution::reduce(
        memory::collect(equations.iter().map(SparseAnf::try_clone))?,
        context,
    )?
    .equations;
    let vars = substitution::variables_of(&rest).len();
    Ok(search_cost(&rest, vars, Options::default().memory / 8 * EIGHTHS_FOR_A_MATRIX))
}

/// Estimated nanoseconds for the faster search of some equations in `vars` variables.
fn search_cost(equations: &[SparseAnf], vars: usize, memory: usize) -> f64 {
    let degree = highest_degree(equations);
    let exhaustive = cost::exhaustive(vars, degree);
    if !Preparation::suits_crossbred(vars, degree) {
        return exhaustive;
    }
    exhaustive.min(Planner::expected_cost(vars as u32, equations.len(), memory))
}

fn not_quadratic(degree: u32) -> Error {
    Error::Invalid(format!(
        "Crossbred solves quadratic systems only, and this one has degree {degree}; the searches auto, exhaustive, groebner and sat take any"
    ))
}

impl Preparation<'_> {
    pub(super) fn run(self, ring: Ring, equations: Vec<Stored>) -> Result<Outcome> {
        match product_vars(&equations) {
            Some(_) if self.options.search == Search::Crossbred => {
                Err(not_quadratic(equations.iter().filter_map(Stored::degree).max().unwrap_or(0)))
            }
            Some(vars) => self
                .of_product(ring, equations, vars)
                .map(|prepared| Outcome::Ready(prepared.into())),
            None => self.of_terms(ring, equations),
        }
    }

    /// Prepares a search of some equations, however long it is.
    pub(super) fn search(mut self, ring: Ring, equations: &[SparseAnf]) -> Result<Prepared> {
        self.options.is_sharded = true;
        match self.of_terms(ring, memory::listed(equations.iter().map(Stored::from))?)? {
            Outcome::Ready(prepared) => Ok(*prepared),
            Outcome::Long { .. } => Err(Error::Internal("a search was put off twice")),
        }
    }

    fn may_put_off(&self) -> bool {
        self.options.search == Search::Auto && !self.options.is_sharded
    }

    fn of_product(self, ring: Ring, equations: Vec<Stored>, vars: u32) -> Result<Prepared> {
        let (vars, mut product) = (vars.min(ring.vars()), None::<TruthTable>);
        for equation in equations {
            let mut table = equation.into_dense(vars)?.into_table(self.context)?;
            match &mut product {
                Some(product) => flat::and_not(&mut product.0.words, table.words()),
                None => {
                    table.update_words(|words| words.iter_mut().for_each(|word| *word = !*word));
                    product = Some(table);
                }
            }
        }
        let space = Space::of_product(product.ok_or(Error::Internal("a product of no tables"))?);
        let searched = (0..vars).collect();
        Ok(Prepared {
            ring,
            space,
            searched,
            values: Vec::new(),
            originals: Arc::default(),
            is_linearised: false,
        })
    }

    fn of_terms(mut self, ring: Ring, equations: Vec<Stored>) -> Result<Outcome> {
        let listed = equations.into_iter().map(|p| owned_list(p.into_sparse(self.context)?));
        let mut originals = memory::collect(listed)?;
        let (mut seen, bytes) = (foldhash::HashSet::default(), 16 * originals.len());
        seen.try_reserve(originals.len()).map_err(|_| Error::OutOfMemory { bytes })?;
        let distinct = memory::collect(
            originals.iter().filter(|p| seen.insert(*p)).map(SparseAnf::try_clone),
        )?;
        drop(seen);
        let (mut reduced, mut is_linearised) =
            (substitution::reduce(distinct, self.context)?, false);
        let (searched, equations) = loop {
            let searched = substitution::variables_of(&reduced.equations);
            let equations = self.packed(std::mem::take(&mut reduced.equations), &searched)?;
            match self.linearised(&equations, &searched)? {
                None => break (searched, equations),
                Some(next) => {
                    memory::reserve(&mut reduced.values, next.values.len())?;
                    reduced.values.extend(next.values);
                    (reduced.equations, is_linearised) = (next.equations, true);
                }
            }
        };
        if self.may_put_off() && searched.len() >= PLANNED_FROM {
            let cost = search_cost(&equations, searched.len(), self.matrix_memory());
            if cost > cost::LONG_SEARCH {
                return Ok(Outcome::Long { equations: originals, cost });
            }
        }
        let space = self.space(equations, searched.len())?;
        if reduced.values.is_empty() && space.method() == Method::Exhaustive {
            originals = Vec::new();
        }
        let (values, originals) = (reduced.values, originals.into());
        Ok(Outcome::Ready(
            Prepared { ring, space, searched, values, originals, is_linearised }.into(),
        ))
    }

    /// Returns the equations with each variable replaced by its place in `variables`.
    fn packed(&self, mut equations: Vec<SparseAnf>, variables: &[u32]) -> Result<Vec<SparseAnf>> {
        let is_packed = variables.last().is_none_or(|&last| last as usize + 1 == variables.len());
        for equation in equations.iter_mut().filter(|_| !is_packed) {
            self.context.check_cancelled()?;
            *equation = owned_list(equation.packed(variables)?)?;
        }
        Ok(equations)
    }

    fn matrix_memory(&self) -> usize {
        self.options.memory / 8 * EIGHTHS_FOR_A_MATRIX
    }

    /// Whether Crossbred can take some equations.
    fn suits_crossbred(vars: usize, degree: u32) -> bool {
        degree <= 2 && (1..=crossbred::MOST_VARS as usize).contains(&vars)
    }

    /// Packed equations after one round of linearisation, in the variables that they stand for, if that rids them of any.
    fn linearised(&mut self, equations: &[SparseAnf], searched: &[u32]) -> Result<Option<Reduced>> {
        let (vars, memory) = (searched.len(), self.matrix_memory());
        if self.options.search != Search::Auto || vars < PLANNED_FROM {
            return Ok(None);
        }
        let mut search_cost = search_cost(equations, vars, memory);
        if self.may_put_off() && search_cost > cost::LONG_SEARCH {
            search_cost = cost::LINEARISATION_BEFORE_TURNS;
        }
        let budget = Budget { search_cost, memory, progress: self.progress };
        let linear = linear_consequences::find(equations, vars as u32, budget, self.context)?;
        if linear.is_empty() {
            return Ok(None);
        }
        let is_packed = searched[vars - 1] as usize + 1 == vars;
        let unpacked = |p: &SparseAnf| {
            if is_packed { p.try_clone() } else { p.rename(|i| searched[i as usize]) }
        };
        let next = substitution::reduce(
            memory::collect(linear.iter().chain(equations).map(unpacked))?,
            self.context,
        )?;
        Ok((substitution::variables_of(&next.equations).len() < vars).then_some(next))
    }

    fn space(mut self, mut equations: Vec<SparseAnf>, vars: usize) -> Result<Space> {
        let (degree, search) = (highest_degree(&equations), self.options.search);
        // Crossbred is taken if it costs less than this.
        let limit = match search {
            Search::Crossbred if degree > 2 => return Err(not_quadratic(degree)),
            Search::Crossbred => f64::INFINITY,
            Search::Auto if vars >= PLANNED_FROM => cost::exhaustive(vars, degree),
            _ => 0.0,
        };
        let memory = self.matrix_memory();
        if Self::suits_crossbred(vars, degree)
            && Planner::expected_cost(vars as u32, equations.len(), memory) < limit
        {
            let planner = Planner::new(&equations, vars as u32, memory, self.context)?;
            let progress = &mut self.progress;
            if let Some(found) = planner
                .prepare(limit, self.context, &mut |done| progress(Phase::Crossbred, done))?
            {
                return Ok(Space::of_crossbred(found));
            }
        }
        if vars > 64 {
            let others = match search {
                Search::Exhaustive => "",
                _ if degree > 2 => {
                    "; the equations are too few to linearise, and Crossbred takes only quadratic ones"
                }
                _ => "; the equations are too few to linearise, or for Crossbred",
            };
            return Err(Error::Invalid(format!(
                "{vars} variables are left once the linear equations are eliminated, and an exhaustive search takes at most 64{others}; the searches groebner and sat take any number, but have no shards"
            )));
        }
        memory::check_room(24 * equations.len())?;
        sort::by_key(&mut equations, |p| p.degree().map_or(0, |degree| u64::from(degree) + 1));
        Space::of_terms(&equations, vars as u32)
    }
}
