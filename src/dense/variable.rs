//! Operations on single variables of a dense polynomial, each in one pass, and tables of compositions.

use super::{DenseAnf, TruthTable};
use crate::base::bits::{self, VARIABLE};
use crate::base::error::Result;
use crate::context::Context;

impl DenseAnf {
    /// With p = a + x·b, replaces p by the sum of a, if `keeps_rest`, and of b, if `keeps_factor`.
    /// Those are a variable's value at 0, its value at 1, and the derivative by it.
    pub(crate) fn split_on(&mut self, variable: u32, keeps_rest: bool, keeps_factor: bool) {
        let [rest, factor] =
            [keeps_rest, keeps_factor].map(|keeps| u64::from(keeps).wrapping_neg());
        let (vars, words) = (self.vars(), &mut self.0.words[..]);
        vectorised!({
            if variable >= vars {
                words.iter_mut().for_each(|word| *word &= rest);
            } else if let Some(with) = VARIABLE.get(variable as usize) {
                let (rest, factor) = (rest & !with, factor & with);
                words
                    .iter_mut()
                    .for_each(|word| *word = *word & rest ^ (*word & factor) >> (1 << variable));
            } else {
                for pair in words.chunks_exact_mut(2 << (variable - 6)) {
                    let (without, with) = pair.split_at_mut(pair.len() / 2);
                    without
                        .iter_mut()
                        .zip(with)
                        .for_each(|(a, b)| *a = *a & rest ^ std::mem::take(b) & factor);
                }
            }
        })
    }

    /// The term that is printed first: it has each variable in turn if any term that is left does.
    pub(crate) fn leading_monomial(&self) -> Option<u64> {
        let earliest =
            |monomials: &mut dyn Iterator<Item = u64>| monomials.max_by_key(|m| m.reverse_bits());
        let any = self.words().iter().fold(0, |any, word| any | word);
        let low = earliest(&mut bits::ones_of(any).map(u64::from))?;
        let words = (0u64..).zip(self.words());
        earliest(&mut words.filter(|&(_, word)| word >> low & 1 == 1).map(|(i, _)| i << 6 | low))
    }
}

/// Calls `value` on 64 points, whose variable v is in the bits of `input(v)`.
#[inline(always)]
pub(crate) fn at_points(vars: u32, input: impl Fn(u32) -> u64, value: impl Fn(u64) -> bool) -> u64 {
    let mut points = [0; 64];
    for variable in 0..vars {
        let word = input(variable);
        points.iter_mut().enumerate().for_each(|(i, point)| *point |= (word >> i & 1) << variable);
    }
    points.iter().rev().fold(0, |values, &point| values << 1 | u64::from(value(point)))
}

impl TruthTable {
    /// Its values at many points. Bit i of `inputs[v]` is variable v of point i, and the words that an
    /// input lacks are zeros.
    pub(crate) fn look_up(
        &self,
        inputs: &[&[u64]],
        out: &mut [u64],
        context: &Context,
    ) -> Result<()> {
        const STRETCH: usize = 1 << 10;
        let (table, vars) = (self.words(), self.vars());
        for (start, out) in (0..).step_by(STRETCH).zip(out.chunks_mut(STRETCH)) {
            context.check_cancelled()?;
            vectorised!({
                for (at, out) in (start..).zip(out) {
                    let input = |variable| inputs[variable as usize].get(at).copied().unwrap_or(0);
                    *out = at_points(vars, input, |point| bits::get(table, point));
                }
            });
        }
        Ok(())
    }
}
