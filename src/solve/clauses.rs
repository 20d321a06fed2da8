//! A system as clauses for a SAT solver.

use crate::algebra::{Polynomial, Ring};
use crate::base::error::{Error, Limit, Result};
use crate::base::{bits, memory};
use crate::context::Context;
use crate::sparse::SparseAnf;
use foldhash::HashMap;
use std::fmt;

/// A sum of more variables is cut, since it takes a clause for each of half their values.
const LONGEST_SUM: usize = 5;
/// A polynomial of more variables is never encoded by its table.
const MOST_TABLED: usize = 8;

/// Equations f = 0 in DIMACS form, which is how it prints.
///
/// The ring's variables are 1 to n in order. They determine each further one, so the clauses have as many solutions as the
/// system has zeros.
///
/// ```
/// use multanf::{Context, Polynomial, solve::Clauses};
/// let p: Polynomial = "a*b".parse()?;
/// let clauses = Clauses::new(&[&p], false, &Context::new()?)?;
/// assert_eq!(clauses.to_string(), "c var 1 a\nc var 2 b\np cnf 2 1\nc ind 1 2 0\n-1 -2 0\n");
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Debug)]
pub struct Clauses {
    ring: Ring,
    has_xor: bool,
    vars: i64,
    /// The clauses and the sums that are 1, each ended by 0.
    clauses: Vec<i64>,
    sums: Vec<i64>,
    /// The variable of each monomial of degree 2 or more.
    products: HashMap<Vec<u32>, i64>,
}

fn literal(variable: u32) -> i64 {
    i64::from(variable) + 1
}

fn write(all: &mut Vec<i64>, literals: impl IntoIterator<Item = i64>) -> Result<()> {
    literals.into_iter().chain([0]).try_for_each(|literal| memory::push(all, literal))
}

/// Subcubes that together are just the points where a table is 1, each as a point and the variables that are free in it.
fn cover(table: &[u64], vars: usize) -> Vec<(u64, u64)> {
    let points = |point: u64, free: u64| {
        std::iter::successors(Some(free), move |&some| Some(some.checked_sub(1)? & free))
            .map(move |some| point ^ some)
    };
    let (mut left, mut cubes) = (table.to_vec(), Vec::new());
    while let Some(point) = { bits::ones(&left).next() } {
        let widened = |free: u64, i| {
            if points(point ^ 1u64 << i, free).all(|x| bits::get(table, x)) {
                free | 1u64 << i
            } else {
                free
            }
        };
        let free = (0..vars).fold(0, widened);
        points(point, free).for_each(|x| left[x as usize / 64] &= !(1 << (x % 64)));
        cubes.push((point, free));
    }
    cubes
}

impl Clauses {
    /// Returns clauses which say that each equation is 0. With `has_xor`, a long sum is one of CryptoMiniSat's `x`
    /// lines, and otherwise it is cut into short ones.
    ///
    /// # Errors
    /// If the equations pass the context's limits.
    pub fn new(equations: &[&Polynomial], has_xor: bool, context: &Context) -> Result<Self> {
        let (ring, equations) = Polynomial::in_common(equations, context)?;
        context.limits().check(Limit::Vars, ring.vars() as usize)?;
        let vars = ring.vars().into();
        let mut all = Self {
            ring,
            has_xor,
            vars,
            clauses: Vec::new(),
            sums: Vec::new(),
            products: HashMap::default(),
        };
        for equation in equations {
            context.check_cancelled()?;
            all.add(&*equation.into_sparse(context)?, context)?;
        }
        Ok(all)
    }

    /// The clauses, each a list of DIMACS literals. Sums are not among them.
    #[cfg(feature = "sat")]
    pub(super) fn plain(&self) -> impl Iterator<Item = &[i64]> + Clone {
        self.clauses
            .split_inclusive(|&literal| literal == 0)
            .map(|clause| &clause[..clause.len() - 1])
    }

    /// Adds the clause that rules out these values of the first variables.
    pub(super) fn exclude(&mut self, values: &[bool]) -> Result<()> {
        write(
            &mut self.clauses,
            (0..).zip(values).map(
                |(variable, &value)| if value { -literal(variable) } else { literal(variable) },
            ),
        )
    }

    fn add(&mut self, p: &SparseAnf, context: &Context) -> Result<()> {
        let is_odd = p.position(&[]).is_some();
        let terms = p.terms() - usize::from(is_odd);
        match (terms, is_odd) {
            (0, false) => return Ok(()),
            (0, true) => return write(&mut self.clauses, []),
            (1, false) => {
                return write(&mut self.clauses, p.term(0).map(|variable| -literal(variable)));
            }
            (1, true) => {
                return p
                    .term(0)
                    .try_for_each(|variable| write(&mut self.clauses, [literal(variable)]));
            }
            _ => {}
        }
        let used = p.variables();
        if used.len() <= MOST_TABLED {
            let table = p.packed(&used)?.to_dense(used.len() as u32)?.into_table(context)?;
            let cubes = cover(table.words(), used.len());
            if cubes.len() <= self.clauses_by_terms(p, terms) {
                return cubes.into_iter().try_for_each(|(point, free)| {
                    let set = (0..).zip(&used).filter(|(i, _)| free >> i & 1 == 0);
                    write(
                        &mut self.clauses,
                        set.map(
                            |(i, &v)| if point >> i & 1 == 1 { -literal(v) } else { literal(v) },
                        ),
                    )
                });
            }
        }
        let summands =
            memory::collect(p.monomials().take(terms).map(|term| self.product(term.collect())))?;
        self.add_sum(summands, is_odd)
    }

    /// Returns the lines that a polynomial takes as a sum of `terms` monomials.
    fn clauses_by_terms(&self, p: &SparseAnf, terms: usize) -> usize {
        let new = p
            .monomials()
            .map(Vec::from_iter)
            .filter(|term| term.len() > 1 && !self.products.contains_key(term));
        let cuts = terms.saturating_sub(LONGEST_SUM).div_ceil(LONGEST_SUM - 2);
        let sum = (cuts << (LONGEST_SUM - 1)) + (1 << (terms - cuts * (LONGEST_SUM - 2) - 1));
        new.map(|term| term.len() + 1).sum::<usize>() + if self.has_xor { 1 } else { sum }
    }

    fn further_variable(&mut self) -> i64 {
        self.vars += 1;
        self.vars
    }

    /// The variable that equals a monomial.
    fn product(&mut self, term: Vec<u32>) -> Result<i64> {
        if let [variable] = term[..] {
            return Ok(literal(variable));
        }
        if let Some(&known) = self.products.get(&term) {
            return Ok(known);
        }
        let product = self.further_variable();
        term.iter()
            .try_for_each(|&variable| write(&mut self.clauses, [-product, literal(variable)]))?;
        write(&mut self.clauses, term.iter().map(|&variable| -literal(variable)).chain([product]))?;
        let bytes = 64 * self.products.len();
        self.products.try_reserve(1).map_err(|_| Error::OutOfMemory { bytes })?;
        self.products.insert(term, product);
        Ok(product)
    }

    /// Says that the sum of some variables is 1, or else 0.
    fn add_sum(&mut self, mut summands: Vec<i64>, is_odd: bool) -> Result<()> {
        if self.has_xor {
            summands[0] *= if is_odd { 1 } else { -1 };
            return write(&mut self.sums, summands);
        }
        // Each partial sum waits its turn, which makes a tree of them and not a chain.
        let mut start = 0;
        while summands.len() - start > LONGEST_SUM {
            let (partial, end) = (self.further_variable(), start + LONGEST_SUM - 1);
            self.add_short_sum(&[&summands[start..end], &[partial]].concat(), false)?;
            memory::push(&mut summands, partial)?;
            start = end;
        }
        self.add_short_sum(&summands[start..], is_odd)
    }

    fn add_short_sum(&mut self, summands: &[i64], is_odd: bool) -> Result<()> {
        (0..1u32 << summands.len())
            .filter(|point| (point.count_ones() % 2 == 1) != is_odd)
            .try_for_each(|point| {
                write(
                    &mut self.clauses,
                    (0..).zip(summands).map(|(i, &v)| if point >> i & 1 == 1 { -v } else { v }),
                )
            })
    }
}

impl fmt::Display for Clauses {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        (1..).zip(self.ring.names()).try_for_each(|(i, name)| writeln!(f, "c var {i} {name}"))?;
        let count = self.clauses.iter().chain(&self.sums).filter(|&&literal| literal == 0).count();
        write!(f, "p cnf {} {count}\nc ind", self.vars)?;
        (1..=self.ring.vars()).try_for_each(|i| write!(f, " {i}"))?;
        writeln!(f, " 0")?;
        for (start, all) in [("", &self.clauses), ("x", &self.sums)] {
            for line in all.split_inclusive(|&literal| literal == 0) {
                f.write_str(start)?;
                line[..line.len() - 1].iter().try_for_each(|literal| write!(f, "{literal} "))?;
                f.write_str("0\n")?;
            }
        }
        Ok(())
    }
}
