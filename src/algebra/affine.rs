//! A linear change of variables in a polynomial of low degree, as products of matrices.
//!
//! With the constant 1 as one more variable, each term is a product of exactly d factors and each value is a
//! row of bits. The terms that start alike are neighbours in the list. Their sum without those first factors
//! is a tensor, which the last of them then multiplies by whole rows: for quadratics that is Aᵀ(QA).
//! Only the finished tensor is folded into monomials, in a bounded ring.

use super::forms::embedded::Embedded;
use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::bounded::BoundedAnf;
use crate::context::Context;
use crate::sparse::{SparseAnf, position};

/// The tensors of a change from some variables to `vars` others.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) degree: u32,
    pub(super) vars: usize,
}

impl Shape {
    fn row(self) -> usize {
        (self.vars + 1).div_ceil(64)
    }

    /// Returns the words in a tensor with `factors` factors, which is at least 1.
    fn words(self, factors: u32) -> f64 {
        self.row() as f64 * (self.vars as f64 + 1.0).powi(factors as i32 - 1)
    }

    /// Estimates the nanoseconds to substitute in `terms` terms of `used` variables, whose values have `each` terms
    /// and which multiply out to `made`. It is infinite if a tensor would pass 128 MiB.
    pub(super) fn cost(self, terms: f64, used: f64, each: f64, made: f64) -> f64 {
        if self.degree == 0 || self.words(self.degree) > f64::from(1 << 24) {
            return f64::INFINITY;
        }
        let spread = |depth: u32| {
            terms.min(used.powi(depth as i32))
                * (each + 1.0)
                * (2.0 + self.words(self.degree - depth) / 2.0)
        };
        let folded = made.min(32.0 * self.words(self.degree));
        (1..self.degree).map(spread).sum::<f64>()
            + 20.0 * terms
            + self.words(self.degree)
            + 10.0 * folded
    }
}

fn add(sum: &mut [u64], other: &[u64]) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum ^= other);
}

/// `p` with variable `used[i]` replaced by `values[i]`, which has degree 1 at most in the variables `joint`.
pub(super) fn changed(
    p: &SparseAnf,
    used: &[u32],
    values: &[&SparseAnf],
    joint: &[u32],
    context: &Context,
) -> Result<Embedded<'static>> {
    let shape = Shape { degree: p.degree().unwrap_or(0).max(1), vars: joint.len() };
    let (degree, row, one) = (shape.degree as usize, shape.row(), SparseAnf::one());
    let mut rows = memory::filled(0, (used.len() + 1) * row)?;
    for (row, value) in rows.chunks_exact_mut(row).zip(values.iter().copied().chain([&one])) {
        let column = |mut term: crate::sparse::Monomial| {
            term.next().map_or(joint.len() as u32, |v| position(joint, v))
        };
        value.monomials().for_each(|term| bits::flip(row, column(term).into()));
    }
    let row_of = |factor: usize| &rows[factor * row..][..row];
    // Tensor k sums the terms that share their first k factors with the last one, without those.
    let tensor = |k: usize| memory::filled(0u64, shape.words((degree - k) as u32) as usize);
    let mut tensors = memory::collect((0..degree).map(tensor))?;
    let close = |tensors: &mut [Vec<u64>], last: &[usize], shared: usize| {
        for k in (shared + 1..degree).rev() {
            let (outer, inner) = tensors.split_at_mut(k);
            let (outer, inner) = (&mut outer[k - 1], &mut inner[0]);
            bits::ones(row_of(last[k - 1]))
                .for_each(|j| add(&mut outer[j as usize * inner.len()..], inner));
            inner.fill(0);
        }
    };
    let (mut last, mut next) = (vec![used.len(); degree], Vec::new());
    for term in p.monomials() {
        next.clear();
        next.extend(term.map(|variable| position(used, variable) as usize));
        next.resize(degree, used.len());
        let shared = last.iter().zip(&next).take_while(|(a, b)| a == b).count();
        if shared + 1 < degree {
            context.check_cancelled()?;
            close(&mut tensors, &last, shared);
        }
        add(&mut tensors[degree - 1], row_of(next[degree - 1]));
        std::mem::swap(&mut last, &mut next);
    }
    close(&mut tensors, &last, 0);
    Ok(Embedded::new(folded(&tensors[0], shape, context)?, joint.into()))
}

/// The sum of the monomials that a tensor's entries stand for.
fn folded(tensor: &[u64], shape: Shape, context: &Context) -> Result<BoundedAnf> {
    let (vars, side) = (shape.vars as u32, shape.vars + 1);
    let (mut sum, mut set, mut first) =
        (BoundedAnf::zero(vars, shape.degree)?, Vec::new(), Vec::new());
    for (index, row) in tensor
        .chunks_exact(shape.row())
        .enumerate()
        .filter(|(_, row)| row.iter().any(|&word| word != 0))
    {
        context.check_cancelled()?;
        let digits = std::iter::successors(Some(index), |rest| Some(rest / side))
            .take(shape.degree as usize - 1);
        first.clear();
        first.extend(digits.map(|rest| (rest % side) as u32).filter(|&variable| variable < vars));
        first.sort_unstable();
        first.dedup();
        for last in bits::ones(row).map(|last| last as u32) {
            let (below, above) = first.split_at(position(&first, last) as usize);
            let new = (last < vars && above.first() != Some(&last)).then_some(last);
            sum.flip(below.iter().copied().chain(new).chain(above.iter().copied()), &mut set);
        }
    }
    Ok(sum)
}
