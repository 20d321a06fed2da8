//! Replacing variables by constants, variables and polynomials.

use crate::base::error::{Error, Result};
use crate::context::Context;
use crate::sparse::{Accumulator, Lists, SparseAnf};
use foldhash::HashMap;
use std::collections::BTreeMap;

fn by_variable<T: Copy>(values: &[(u32, T)]) -> Result<HashMap<u32, T>> {
    let mut map = HashMap::default();
    for &(variable, value) in values {
        if map.insert(variable, value).is_some() {
            return Err(Error::Invalid(format!("variable {variable} is given two values")));
        }
    }
    Ok(map)
}

impl SparseAnf {
    /// With the given variables set to constants.
    ///
    /// # Errors
    /// If a variable is given twice.
    pub fn assign(&self, values: &[(u32, bool)]) -> Result<Self> {
        let (values, mut terms, mut term) = (by_variable(values)?, Lists::default(), Vec::new());
        for monomial in self
            .monomials()
            .filter(|monomial| monomial.clone().all(|v| values.get(&v) != Some(&false)))
        {
            term.clear();
            term.extend(monomial.filter(|variable| !values.contains_key(variable)));
            terms.push(&mut term)?;
        }
        terms.sum()
    }

    /// With the given variables replaced by polynomials, all at the same time.
    ///
    /// # Errors
    /// If a variable is given twice, or as for [`SparseAnf::try_mul`].
    pub fn substitute(&self, values: &[(u32, &Self)], context: &Context) -> Result<Self> {
        let values = by_variable(values)?;
        let mut groups = BTreeMap::<Vec<u32>, Lists>::new();
        for monomial in self.monomials() {
            let (replaced, mut rest) = monomial.partition(|variable| values.contains_key(variable));
            groups.entry(replaced).or_default().push(&mut rest)?;
        }
        // In this order, neighbours share their first factors, whose products are kept.
        let (mut sum, mut prefixes, one) =
            (Accumulator::default(), Vec::<(u32, Self)>::new(), Self::one());
        for (replaced, rest) in groups {
            let shared = prefixes
                .iter()
                .zip(&replaced)
                .take_while(|(prefix, variable)| prefix.0 == **variable)
                .count();
            prefixes.truncate(shared);
            for variable in &replaced[shared..] {
                let product = prefixes
                    .last()
                    .map_or(&one, |last| &last.1)
                    .try_mul(values[variable], context)?;
                prefixes.push((*variable, product));
            }
            sum.add(
                prefixes.last().map_or(&one, |last| &last.1).try_mul(&rest.sum()?, context)?,
                context,
            )?;
        }
        sum.take(context)
    }
}
