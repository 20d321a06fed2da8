//! Terms grouped by their part in some of the variables.

use super::SparseAnf;
use super::terms::lists::{self, Lists};
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use foldhash::HashMap;

impl SparseAnf {
    /// Each monomial in the ascending variables `among` that has a coefficient in the others, and that
    /// coefficient, in the order of printing.
    pub(crate) fn coefficients(
        &self,
        among: &[u32],
        context: &Context,
    ) -> Result<Vec<(Vec<u32>, Self)>> {
        let mut groups = HashMap::<Vec<u32>, Lists>::default();
        let (mut monomial, mut rest) = (Vec::new(), Vec::new());
        for (i, term) in self.monomials().enumerate() {
            if i % 4096 == 0 {
                context.check_cancelled()?;
            }
            monomial.clear();
            rest.clear();
            term.for_each(|v| {
                if among.binary_search(&v).is_ok() { monomial.push(v) } else { rest.push(v) }
            });
            // Terms that lose the same variables stay in order.
            if let Some(group) = groups.get_mut(&monomial) {
                group.push_sorted(&rest)?;
                continue;
            }
            if groups.len().is_power_of_two() {
                memory::check_room(512 * groups.len())?;
            }
            groups.entry(monomial.clone()).or_default().push_sorted(&rest)?;
        }
        let sum = |(monomial, group): (_, Lists)| group.into_anf().map(|sum| (monomial, sum));
        let mut all = memory::collect(groups.into_iter().map(sum))?;
        all.sort_unstable_by(|a, b| lists::order(&a.0, &b.0));
        Ok(all)
    }

    /// How many terms have each degree in the ascending variables `among`, from 0 to the highest.
    pub(crate) fn count_by_degree(&self, among: &[u32]) -> Vec<u64> {
        let mut counts = Vec::new();
        for term in self.monomials() {
            let degree = term.filter(|variable| among.binary_search(variable).is_ok()).count();
            counts.resize(counts.len().max(degree + 1), 0);
            counts[degree] += 1;
        }
        counts
    }
}
