//! Replacing variables by constants, variables and polynomials.
//!
//! Constants take one pass over the stored form. For the other values there are four ways:
//!
//! - A few are *split* on one at a time: with p = a + x·b, the result is a + value·b.
//! - In few variables, the result's *table* is looked up in p's, at the points that the values' tables give.
//! - Values of degree 1 in a polynomial of low degree are a product of matrices, in `affine`.
//! - Otherwise each group of *terms* with the same replaced variables is multiplied out.

use super::affine::{self, Shape};
use super::forms::stored::Stored;
use super::plan::Keep;
use super::product::multiply;
use crate::base::error::{Error, Result};
use crate::base::sort;
use crate::context::{Context, Method};
use crate::dense::{DenseAnf, TruthTable};
use crate::sparse::{Accumulator, Lists, SparseAnf, union};
use foldhash::HashMap;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// Splitting takes up to 2^k products for k values.
const MOST_SPLIT: usize = 4;
/// The tables of more variables would not repay their memory.
const MOST_TABLE_VARS: usize = 28;
/// About the nanoseconds in which a term is made and sorted, and in which a point is looked up.
const PER_TERM: f64 = 16.0;
const PER_POINT: f64 = 2.0;

fn tables_cost(used: usize, joint: usize) -> f64 {
    match used.max(joint) {
        ..=MOST_TABLE_VARS => PER_POINT * f64::from((1 << joint) + (1 << used.saturating_sub(6))),
        _ => f64::INFINITY,
    }
}

fn by_variable<T>(mut values: Vec<(u32, T)>) -> Result<Vec<(u32, T)>> {
    sort::by(&mut values, |a, b| a.0.cmp(&b.0));
    match values.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(pair) => Err(Error::Invalid(format!("variable {} is given two values", pair[0].0))),
        None => Ok(values),
    }
}

/// Variables in ascending order, and what replaces each.
type Values<'a> = [(u32, Stored<'a>)];

fn value_of<'a, 'v>(values: &'a Values<'v>, variable: u32) -> Option<&'a Stored<'v>> {
    values.binary_search_by_key(&variable, |value| value.0).ok().map(|i| &values[i].1)
}

impl Stored<'_> {
    /// With variables replaced, all at the same time. No variable comes twice. The result is in whichever
    /// form made it.
    pub(super) fn substituted(
        &self,
        mut values: Vec<(u32, Stored)>,
        context: &Context,
    ) -> Result<Stored<'static>> {
        sort::by(&mut values, |a, b| a.0.cmp(&b.0));
        let (constants, mut values): (Vec<_>, _) =
            values.into_iter().partition(|(_, value)| value.degree().unwrap_or(0) == 0);
        let [zeros, ones] = [true, false].map(|is_zero| {
            Vec::from_iter(constants.iter().filter(|c| c.1.is_zero() == is_zero).map(|c| c.0))
        });
        let p = if constants.is_empty() {
            self.borrowed()
        } else {
            self.with_constants(&zeros, &ones, context)?
        };
        let used = if values.is_empty() { Vec::new() } else { p.variables() };
        values.retain(|value| used.binary_search(&value.0).is_ok());
        if values.is_empty() {
            return p.into_owned();
        }
        if values.len() <= MOST_SPLIT {
            return p.by_splitting(&values, context);
        }
        let kept = used.iter().copied().filter(|&variable| value_of(&values, variable).is_none());
        let joint = union(
            &Vec::from_iter(kept.chain(values.iter().flat_map(|value| value.1.variables()))),
            &[],
        );
        let (method, made) = (context.method(), p.terms_made(&used, &values, joint.len()));
        let allows = |own: Method, cost: f64| {
            if method == Method::Auto || method == own { cost } else { f64::INFINITY }
        };
        let tables = allows(Method::Dense, tables_cost(used.len(), joint.len()));
        let matrices = allows(Method::Bounded, p.matrices_cost(&used, &values, joint.len(), made));
        if tables.min(matrices) <= PER_TERM * made {
            let way = if tables < matrices { Stored::by_tables } else { Stored::by_matrices };
            match way(&p, &used, &values, &joint, context) {
                Err(Error::OutOfMemory { .. } | Error::TooManyMonomials { .. }) => {}
                result => return result,
            }
        }
        p.into_sparse(context)?.by_terms(&values, context).map(Stored::from)
    }

    fn by_splitting(&self, values: &Values, context: &Context) -> Result<Stored<'static>> {
        let Some(((variable, value), others)) = values.split_first().filter(|_| !self.is_zero())
        else {
            return self.borrowed().into_owned();
        };
        context.check_cancelled()?;
        let factor = self.quotient(&[*variable], context)?.by_splitting(others, context)?;
        let product = multiply(factor, value.borrowed(), None, Keep::Any, context)?;
        self.with_constants(&[*variable], &[], context)?
            .by_splitting(others, context)?
            .try_add(&product, context)
    }

    /// About how many terms multiplying out would make on the way.
    fn terms_made(&self, used: &[u32], values: &Values, joint: usize) -> f64 {
        let (points, sizes) = (
            (joint as f64).exp2(),
            Vec::from_iter(values.iter().map(|value| value.1.terms() as f64)),
        );
        let size = |v| values.binary_search_by_key(&v, |value| value.0).map_or(1.0, |i| sizes[i]);
        match self {
            Self::Sparse(p) => {
                p.monomials().map(|term| term.map(size).product::<f64>().min(points)).sum()
            }
            _ => {
                let share = (f64::from(self.degree().unwrap_or(0)) / used.len() as f64).min(0.5);
                let each = used.iter().map(|&v| size(v).powf(share)).product::<f64>();
                self.terms() as f64 * each.min(points)
            }
        }
    }

    fn matrices_cost(&self, used: &[u32], values: &Values, joint: usize, made: f64) -> f64 {
        if values.iter().any(|value| value.1.degree() > Some(1)) {
            return f64::INFINITY;
        }
        let each =
            values.iter().map(|value| value.1.terms()).sum::<u64>() as f64 / values.len() as f64;
        let shape = Shape { degree: self.degree().unwrap_or(0), vars: joint };
        shape.cost(self.terms() as f64, used.len() as f64, each, made)
    }

    fn by_matrices(
        &self,
        used: &[u32],
        values: &Values,
        joint: &[u32],
        context: &Context,
    ) -> Result<Stored<'static>> {
        let value = |&variable: &u32| match value_of(values, variable) {
            Some(value) => value.to_sparse(context),
            None => Ok(Cow::Owned(SparseAnf::variable(variable))),
        };
        let values = crate::base::memory::collect(used.iter().map(value))?;
        let values = Vec::from_iter(values.iter().map(|value| &**value));
        affine::changed(&*self.to_sparse(context)?, used, &values, joint, context)
            .map(Stored::Bounded)
    }

    /// `used` has its own variables, and `joint` those of the result.
    fn by_tables(
        &self,
        used: &[u32],
        values: &Values,
        joint: &[u32],
        context: &Context,
    ) -> Result<Stored<'static>> {
        let (outer, inner) = (Places::of(used), Places::of(joint));
        let mut tables = Vec::new();
        for variable in outer.variables() {
            let own = SparseAnf::variable(variable).into();
            let value = value_of(values, variable).unwrap_or(&own);
            let is_used = used.binary_search(&variable).is_ok();
            tables.push(is_used.then(|| inner.table(value, context)).transpose()?);
        }
        let inputs = Vec::from_iter(
            tables.iter().map(|table| table.as_ref().map_or(&[][..], TruthTable::words)),
        );
        let (own, mut result) =
            (outer.table(self, context)?, TruthTable::zero(inner.variables().len() as u32)?);
        result.update_words(|words| own.look_up(&inputs, words, context))?;
        inner.restore(result.into_anf(context)?, context)
    }
}

/// Where some variables go in a dense ring.
enum Places<'a> {
    /// The ring has this number of variables, and each keeps its own index.
    Own(u32),
    /// From the top down, the ring's variables are these.
    Packed(&'a [u32]),
}

impl<'a> Places<'a> {
    /// `variables` ascend. One idle variable costs less than renumbering would.
    fn of(variables: &'a [u32]) -> Self {
        match variables.last().map_or(0, |highest| highest.saturating_add(1)) {
            vars if vars as usize <= variables.len() + 1 => Self::Own(vars),
            _ => Self::Packed(variables),
        }
    }

    /// What each variable of the ring stands for.
    fn variables(&self) -> Vec<u32> {
        match *self {
            Self::Own(vars) => (0..vars).collect(),
            Self::Packed(variables) => variables.iter().rev().copied().collect(),
        }
    }

    fn table(&self, p: &Stored, context: &Context) -> Result<TruthTable> {
        let dense = match *self {
            Self::Own(vars) => p.borrowed().into_dense(vars),
            Self::Packed(variables) => p.to_sparse(context)?.to_reversed(variables),
        };
        dense?.into_table(context)
    }

    fn restore(&self, p: DenseAnf, context: &Context) -> Result<Stored<'static>> {
        match self {
            Self::Own(_) => Ok(p.into()),
            Self::Packed(variables) => {
                SparseAnf::from_reversed(&p, variables, context).map(Stored::from)
            }
        }
    }
}

impl SparseAnf {
    /// Returns the polynomial with the given variables set to constants.
    ///
    /// # Errors
    /// If a variable is given twice.
    pub fn assign(&self, values: &[(u32, bool)]) -> Result<Self> {
        let values = by_variable(values.to_vec())?;
        let [zeros, ones] = [false, true]
            .map(|bit| Vec::from_iter(values.iter().filter(|v| v.1 == bit).map(|v| v.0)));
        self.with_constants(&zeros, &ones)
    }

    /// Returns the polynomial with the given variables replaced by polynomials, all at the same time.
    ///
    /// # Errors
    /// If a variable is given twice, or as for [`SparseAnf::try_mul`].
    pub fn substitute(&self, values: &[(u32, &Self)], context: &Context) -> Result<Self> {
        let values = values.iter().map(|&(variable, value)| (variable, value.into())).collect();
        let result =
            Stored::from(self).substituted(by_variable(values)?, context)?.into_sparse(context)?;
        context.limits().listable(result.terms() as u64).map(|_| result.into_owned())
    }

    fn by_terms(&self, values: &Values, context: &Context) -> Result<Self> {
        let listed =
            values.iter().map(|(variable, value)| Ok((*variable, value.to_sparse(context)?)));
        let values = listed.collect::<Result<HashMap<_, _>>>()?;
        if values.values().all(|value| value.terms() == 1 && value.degree() == Some(1)) {
            return self
                .rename(|v| values.get(&v).and_then(|value| value.term(0).next()).unwrap_or(v));
        }
        let mut groups = BTreeMap::<Vec<u32>, Lists>::new();
        for monomial in self.monomials() {
            context.check_cancelled()?;
            let (replaced, mut rest) = monomial.partition(|variable| values.contains_key(variable));
            groups.entry(replaced).or_default().push(&mut rest)?;
        }
        // In this order, neighbours share their first factors, whose products are kept.
        let (mut sum, mut prefixes, one) =
            (Accumulator::default(), Vec::<(u32, Self)>::new(), Self::one());
        for (replaced, rest) in groups {
            context.check_cancelled()?;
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
                    .try_mul(&values[variable], context)?;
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
