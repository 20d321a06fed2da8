//! One pass over the variables, which multiplies a level's generators and reduces the results.
//!
//! A variable's products with many sums of rows are one matrix product: the rows' coefficients times the lanes that each row
//! goes into. Multiplying by the variable then only renames that product's monomials. A reducer changes no monomial that a
//! reducer by the same or an earlier variable leads with, so one product for each variable reduces everything.

use super::level::Level;
use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::groebner::span::add_lanes;
use crate::kernel::matrix::{View, ViewMut};
use crate::linear::Matrix;
use crate::linear::factor::Factor;
use crate::linear::product::Product;

/// The rows of one product in a pass on a sample. Their copy and their product stay in the L2 cache.
const GATHERED_ROWS: usize = 1024;

/// Marks a column that a pass does not compute.
pub(super) const NO_SLOT: u32 = u32::MAX;

/// Some of the top-degree columns of a step, for a pass that computes only those.
pub(super) struct Sample {
    /// The vector of each top-degree column. The reducers' leading terms all have one.
    pub(super) slot_of: Vec<u32>,
    pub(super) slots: usize,
    /// For each variable, the rows of the tails whose products with it have a slot.
    pub(super) rows_for: Vec<Vec<u32>>,
}

/// The rows of a step are *candidates*: each generator times each variable that does not make it a reducer. They are
/// numbered by variable and then by generator. Every other product of a row and a variable is a sum of those and of reducers.
pub(super) struct Pass<'a> {
    pub(super) level: &'a Level,
    /// The level's columns that no row leads with.
    pub(super) standard: Vec<u32>,
    /// The coefficients in those columns, with a row for each of them and a column for each row of the level.
    tails: Matrix,
    packed_tails: Factor,
}

/// Writes the lanes that a candidate goes into.
pub(super) type Source<'a> = &'a dyn Fn(usize, &mut [u64]);

impl<'a> Pass<'a> {
    pub(super) fn new(level: &'a Level, context: &Context) -> Result<Self> {
        let mut leads = level.leads.iter().peekable();
        let standard = memory::listed(
            (0..level.columns.count())
                .filter(|column| leads.next_if_eq(&column).is_none())
                .map(|c| c as u32),
        )?;
        let tails =
            level.rows.transpose()?.chosen_rows(standard.iter().map(|&column| column as usize))?;
        Ok(Self { level, standard, packed_tails: Factor::new(tails.view(), context)?, tails })
    }

    /// The generators that make candidates with a variable.
    fn generators(&self, variable: u32) -> &'a [(usize, Vec<u32>)] {
        let all = &self.level.generators;
        &all[all.partition_point(|(_, lead)| lead.last() < Some(&variable))..]
    }

    pub(super) fn candidates(&self) -> usize {
        (0..self.level.columns.vars).map(|variable| self.generators(variable).len()).sum()
    }

    /// How many of the level's first rows a variable's product takes.
    pub(super) fn depth(&self, variable: u32) -> usize {
        self.generators(variable)
            .last()
            .map_or(0, |(row, _)| row + 1)
            .max(self.level.reducers(variable))
    }

    /// The columns above that the reducers lead with.
    pub(super) fn pivots(&self) -> impl Iterator<Item = usize> {
        (0..=self.level.columns.vars).flat_map(|variable| {
            let products = self.level.products(variable);
            self.level.leads[..self.level.reducers(variable)]
                .iter()
                .map(|&lead| products[lead] as usize)
        })
    }

    /// The bytes of the level and of its tails.
    pub(super) fn bytes(&self) -> f64 {
        let products = 4 * self.level.columns.vars as usize * self.level.columns.count();
        (8 * (self.level.rows.words().len() + 2 * self.tails.words().len()) + products) as f64
    }

    /// Returns a vector of `words` words for each column above, or for each slot of a sample. Those of the pivots are zero.
    pub(super) fn run(
        &self,
        sample: Option<&Sample>,
        words: usize,
        source: Source,
        context: &Context,
    ) -> Result<Buffer> {
        let (level, context) = (self.level, &context.alone());
        let mut sums =
            Buffer::untouched(sample.map_or(level.above.count(), |sample| sample.slots) * words)?;
        let mut factors = Buffer::untouched(level.leads.len().max(1) * words)?;
        let band = self.packed_tails.bands().first().map_or(0, |rows| rows.len());
        let mut product = Buffer::untouched(band.max(GATHERED_ROWS) * words)?;
        let mut candidate = 0;
        // Multiples by 1 are below the top degree, so a sample has none of their terms.
        for variable in 0..level.columns.vars + u32::from(sample.is_none()) {
            let (products, depth) = (level.products(variable), self.depth(variable));
            let slot = |column: usize| match sample {
                Some(sample) => {
                    sample.slot_of.get(products[column] as usize).copied().unwrap_or(NO_SLOT)
                }
                None => products[column],
            };
            let factors = &mut factors[..depth * words];
            factors.fill(0);
            for (lanes, &lead) in
                factors.chunks_mut(words).zip(&level.leads[..level.reducers(variable)])
            {
                lanes.swap_with_slice(&mut sums[slot(lead) as usize * words..][..words]);
            }
            for &(row, _) in self.generators(variable) {
                let lanes = &mut factors[row * words..][..words];
                source(candidate, lanes);
                scatter(&mut sums, lanes, words, |_| slot(level.leads[row]));
                candidate += 1;
            }
            if factors.iter().all(|&word| word == 0) {
                continue;
            }
            let factors = View::new(factors, depth, words, words);
            if let Some(sample) = sample {
                for rows in sample.rows_for[variable as usize].chunks(GATHERED_ROWS) {
                    let product = &mut product[..rows.len() * words];
                    self.multiply_rows(rows, factors, product, context)?;
                    scatter(&mut sums, product, words, |i| {
                        slot(self.standard[rows[i] as usize] as usize)
                    });
                }
            } else {
                for (band, rows) in self.packed_tails.bands().iter().enumerate() {
                    let product = &mut product[..rows.len() * words];
                    self.packed_tails.product(
                        band,
                        ViewMut::new(product, rows.len(), words, words),
                        factors,
                        context,
                    )?;
                    scatter(&mut sums, product, words, |i| {
                        slot(self.standard[rows.start + i] as usize)
                    });
                }
            }
        }
        Ok(sums)
    }

    /// Sets `product` to some rows of the tails times `factors`.
    fn multiply_rows(
        &self,
        rows: &[u32],
        factors: View,
        product: &mut [u64],
        context: &Context,
    ) -> Result<()> {
        let width = factors.rows().div_ceil(64);
        let mut gathered = memory::with_capacity(rows.len() * width)?;
        rows.iter().for_each(|&row| {
            gathered.extend_from_slice(&self.tails.view().row(row as usize)[..width])
        });
        let c = ViewMut::new(product, rows.len(), factors.words(), factors.words());
        Product { c, a: View::new(&gathered, rows.len(), width, width), b: factors }
            .overwrite(context)
    }
}

/// Adds each of some vectors of `words` words, a multiple of 8, to the vector in its slot, if it has one.
#[inline]
fn scatter(sums: &mut [u64], vectors: &[u64], words: usize, slot: impl Fn(usize) -> u32) {
    let (sums, vectors, lines) =
        (sums.as_chunks_mut::<8>().0, vectors.as_chunks::<8>().0, words / 8);
    vectorised!({
        for (i, vector) in vectors.chunks(lines).enumerate() {
            let Some(slot) = Some(slot(i)).filter(|&slot| slot != NO_SLOT) else { continue };
            for (sum, line) in sums[slot as usize * lines..].iter_mut().zip(vector) {
                add_lanes(sum, *line);
                crate::kernel::flat::keep_loop_scalar();
            }
        }
    })
}
