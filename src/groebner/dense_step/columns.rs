//! All the monomials up to a degree, as the columns of a dense step's matrices.

use crate::base::error::Result;
use crate::base::ranks::{Binomials, binomial};
use std::ops::Range;

/// The monomials of `vars` variables up to a degree, descending under degrevlex: the highest degree first, and within a
/// degree in colexicographic order. So a lower degree's columns are the last of a higher one's, and the monomials of the top
/// degree that have only the first v variables are the first C(v, degree).
pub(super) struct Columns {
    pub(super) vars: u32,
    pub(super) degree: u32,
    binomials: Binomials,
    /// The columns of each degree.
    of_degree: Vec<Range<usize>>,
}

impl Columns {
    /// The caller has checked that the columns fit in memory.
    pub(super) fn new(vars: u32, degree: u32) -> Result<Self> {
        let (mut of_degree, mut end) = (vec![0..0; degree as usize + 1], 0);
        for own in (0..=degree).rev() {
            of_degree[own as usize] = end..end + binomial(vars, own) as usize;
            end = of_degree[own as usize].end;
        }
        Ok(Self { vars, degree, binomials: Binomials::new(vars, degree)?, of_degree })
    }

    pub(super) fn count(&self) -> usize {
        self.of_degree[0].end
    }

    /// The number of columns of the top degree.
    pub(super) fn top(&self) -> usize {
        self.of_degree[self.degree as usize].end
    }

    /// The number of columns of the top degree whose variables all come before this one.
    pub(super) fn top_before(&self, variable: u32) -> usize {
        self.binomials.choose(variable, self.degree)
    }

    /// The first column of a degree.
    pub(super) fn start_of(&self, degree: u32) -> usize {
        self.of_degree[degree as usize].start
    }

    pub(super) fn degree_of(&self, column: usize) -> u32 {
        self.of_degree.iter().position(|columns| columns.contains(&column)).unwrap_or(0) as u32
    }

    /// The column of the monomial of some ascending variables.
    #[inline]
    pub(super) fn column(&self, variables: &[u32]) -> usize {
        self.of_degree[variables.len()].start + self.binomials.rank(variables.iter().copied())
    }

    /// The column of a monomial's product with a variable.
    #[inline]
    pub(super) fn of_product(&self, variables: &[u32], variable: u32) -> usize {
        let (before, after) =
            variables.split_at(variables.iter().take_while(|&&own| own < variable).count());
        if after.first() == Some(&variable) {
            return self.column(variables);
        }
        let product = before.iter().chain([&variable]).chain(after).copied();
        self.of_degree[variables.len() + 1].start + self.binomials.rank(product)
    }

    /// Visits each column in turn, with its variables.
    pub(super) fn each(&self, mut visit: impl FnMut(usize, &[u32]) -> Result<()>) -> Result<()> {
        for degree in (0..=self.degree).rev() {
            let mut variables = Vec::from_iter(0..degree);
            for column in self.of_degree[degree as usize].clone() {
                visit(column, &variables)?;
                // The first variable that has room moves up, and those before it go back to the start.
                let has_room =
                    |&i: &usize| variables.get(i + 1).is_none_or(|&next| variables[i] + 1 < next);
                if let Some(moved) = (0..variables.len()).find(has_room) {
                    variables[moved] += 1;
                    (0..moved).for_each(|i| variables[i] = i as u32);
                }
            }
        }
        Ok(())
    }
}
