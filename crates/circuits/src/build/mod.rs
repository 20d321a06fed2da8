//! The inductive choice of section 6 of the paper: each size tries the recurrences on the best
//! smaller circuits, and keeps the best result.

mod assemble;
mod field;
mod knockout;
mod programs;
mod share;
mod step;

pub use step::Step;

use crate::net::Net;
use crate::{Circuit, Modulus, Verdict};
use fastrand::Rng;
use foldhash::HashMap;
use multanf::{Context, Error, Kernel, Result};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// The most terms that an operand may have.
const MAX_TERMS: usize = 1024;

/// What to make least.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The number of gates.
    #[default]
    Gates,
    /// The number of AND gates, and then of all gates.
    Ands,
    /// The depth. This is the schoolbook circuit with its sums in trees, whose depth no circuit beats.
    /// In a field it is the shallowest circuit found, which need not be the shallowest there is.
    Depth,
}

impl std::str::FromStr for Objective {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self> {
        match name {
            "gates" => Ok(Self::Gates),
            "ands" => Ok(Self::Ands),
            "depth" => Ok(Self::Depth),
            _ => Err(Error::Invalid(format!(
                "unknown objective {name:?}; the objectives are gates, ands, depth"
            ))),
        }
    }
}

/// How [`Multipliers`] chooses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BuildOptions {
    /// What to make least.
    pub objective: Objective,
    /// Leaves out the recurrences that make circuits deep: three-way interpolation and, unless the objective
    /// is ANDs, the splits in 8 or more.
    pub no_interpolation: bool,
}

/// Builds multipliers, and remembers them for the larger ones that use them. The result for a size
/// depends on the options alone.
pub struct Multipliers {
    options: BuildOptions,
    /// By size, what the recurrences' formulas promise. It only rules out steps not worth building.
    estimates: Vec<usize>,
    built: HashMap<usize, (Step, Arc<Net>)>,
    /// The same without interpolation. Annealing is a matter of luck, so its circuits compete too.
    plain: Option<Box<Self>>,
}

/// The moves of annealing in each stage of a knockout. Small products get more, since all others are made of them.
fn moves(terms: usize) -> usize {
    if terms <= 32 { 3_000_000 } else { 500_000 }
}

/// The same for a field, which needs no knockout of its own for each smaller size.
const FIELD_MOVES: usize = 8_000_000;

/// A small field gains more from fresh starts than from longer annealing.
const SMALL_FIELDS: RangeInclusive<usize> = 6..=12;
const SMALL_FIELD_KNOCKOUTS: usize = 8;

fn check_terms(terms: usize) -> Result<()> {
    if !(1..=MAX_TERMS).contains(&terms) {
        return Err(Error::Invalid(format!(
            "a multiplier has 1 to {MAX_TERMS} terms, not {terms}"
        )));
    }
    // A search is many small allocations, which take up to 80 KiB for each term.
    multanf::internal::check_room((4 << 20) + (128 << 10) * terms)
}

fn proved(net: &Net, modulus: Option<&Modulus>) -> Result<Circuit> {
    let circuit = net.to_circuit();
    match circuit.verify(modulus, &Context::with_kernel(Kernel::best()))? {
        Verdict::Proved { high_first: false, .. } => Ok(circuit),
        _ => Err(Error::Internal("a circuit that was built does not multiply")),
    }
}

impl Multipliers {
    /// Returns a builder with nothing built yet.
    pub fn new(options: BuildOptions) -> Self {
        let interpolates = !options.no_interpolation && options.objective != Objective::Depth;
        let plain = interpolates
            .then(|| Self::new(BuildOptions { no_interpolation: true, ..options }).into());
        Self { options, estimates: vec![0], built: HashMap::default(), plain }
    }

    /// Returns a circuit with inputs `A0…` and `B0…` and outputs `C0…` that has been proved to multiply two
    /// polynomials of `terms` terms.
    ///
    /// # Errors
    /// Unless `terms` is from 1 to 1024.
    pub fn build(&mut self, terms: usize) -> Result<Circuit> {
        check_terms(terms)?;
        proved(&self.net(terms), None)
    }

    /// Returns a circuit that has been proved to multiply in GF(2^n), with ports as for [`Self::build`]: n for each
    /// operand and for the result, in which wire i is the coefficient of x^i.
    ///
    /// ```
    /// use multanf_circuits::{BuildOptions, Multipliers};
    /// let circuit = Multipliers::new(BuildOptions::default()).build_modulo(&"x^2 + x + 1".parse()?)?;
    /// assert_eq!((circuit.gates(), circuit.outputs().len()), (7, 2));
    /// # Ok::<(), multanf::Error>(())
    /// ```
    ///
    /// # Errors
    /// If n is above 1024.
    pub fn build_modulo(&mut self, modulus: &Modulus) -> Result<Circuit> {
        check_terms(modulus.degree())?;
        proved(&self.reduced(modulus.degree(), &field::Reductions::new(modulus)?)?, Some(modulus))
    }

    fn reduced(&mut self, terms: usize, reductions: &field::Reductions) -> Result<Net> {
        let (objective, product) = (self.options.objective, self.net(terms));
        let mut rival = None;
        if let Some(plain) = &mut self.plain {
            let reduced = plain.reduced(terms, reductions)?;
            if Arc::ptr_eq(&plain.net(terms), &product) {
                return Ok(reduced);
            }
            rival = Some(reduced);
        }
        let mut all = reductions.after(&product, objective)?;
        // The smallest product need not be the smallest once its last sums are gone.
        if terms <= field::SEARCHED_WHOLE {
            let karatsuba = Step::Split { parts: 2, block: terms.div_ceil(2), below: 0 };
            let also = (objective == Objective::Depth && terms > 1).then_some(karatsuba);
            for step in self.plan(terms).into_iter().chain(also) {
                all.extend(reductions.after(&assemble::assemble(step, terms, self), objective)?);
            }
        }
        let (field, mut rng) =
            (Vec::from_iter(all.into_iter().map(|net| ((), net))), Rng::with_seed(terms as u64));
        let knockouts = if SMALL_FIELDS.contains(&terms) { SMALL_FIELD_KNOCKOUTS } else { 1 };
        let winners =
            (0..knockouts).map(|_| objective.knockout(field.clone(), FIELD_MOVES, &mut rng).1);
        let best = rival.into_iter().chain(winners).min_by_key(|net| objective.rank(net));
        best.ok_or(Error::Internal("a field has no circuit"))
    }

    /// Returns the outermost recurrence of the circuit for this size.
    ///
    /// # Errors
    /// As for [`Self::build`].
    pub fn step(&mut self, terms: usize) -> Result<Step> {
        check_terms(terms)?;
        Ok(self.best(terms).0)
    }

    fn estimate(&self, step: Step, terms: usize) -> usize {
        let (sizes, gates) = step.recurrence(terms);
        let own = if self.options.objective == Objective::Ands { step.ands(terms) } else { gates };
        own + sizes
            .iter()
            .map(|&size| {
                self.estimates.get(size).filter(|_| size < terms).unwrap_or(&(usize::MAX >> 16))
            })
            .sum::<usize>()
    }

    /// The steps whose formulas come close enough to the best that building them may tell otherwise.
    fn plan(&mut self, terms: usize) -> Vec<Step> {
        if self.options.objective == Objective::Depth {
            return vec![Step::Schoolbook];
        }
        let candidates = |terms| Step::candidates(terms, self.options);
        for size in self.estimates.len()..=terms {
            let best = candidates(size).into_iter().map(|step| self.estimate(step, size)).min();
            self.estimates.push(best.unwrap_or(0));
        }
        let (best, mut steps) = (self.estimates[terms], candidates(terms));
        steps.retain(|&step| {
            self.estimate(step, terms) <= best + (best / 16).min(best / 100 + 60) + 2
        });
        steps.sort_by_key(|&step| self.estimate(step, terms));
        steps.truncate(4 + (1000 / terms).pow(2));
        steps
    }

    fn net(&mut self, terms: usize) -> Arc<Net> {
        self.best(terms).1
    }

    fn best(&mut self, terms: usize) -> (Step, Arc<Net>) {
        if !self.built.contains_key(&terms) {
            let best = self.choose(terms);
            self.built.insert(terms, best);
        }
        self.built[&terms].clone()
    }

    fn choose(&mut self, terms: usize) -> (Step, Arc<Net>) {
        let (objective, steps, mut rival) = (self.options.objective, self.plan(terms), None);
        if let Some(plain) = &mut self.plain {
            let built = plain.best(terms);
            // Interpolation is of no use yet.
            if self.estimates[..terms] == plain.estimates[..terms] && steps == plain.plan(terms) {
                return built;
            }
            rival = Some(built);
        }
        let field =
            steps.into_iter().map(|step| (step, assemble::assemble(step, terms, self))).collect();
        let moves = if objective == Objective::Depth { 0 } else { moves(terms) };
        let (step, net) = objective.knockout(field, moves, &mut Rng::with_seed(terms as u64));
        rival
            .filter(|(_, rival)| objective.rank(rival) <= objective.rank(&net))
            .unwrap_or((step, net.into()))
    }
}
