//! Values at many points at once, bit-sliced.

use super::stored::Stored;
use crate::base::error::Result;
use crate::context::Context;
use crate::dense::variable::at_points;

/// The words of each input that the terms are multiplied out on at a time.
const BLOCK: usize = 32;

/// Sums products of inputs. Neighbouring terms start alike, so the products of their starts are kept.
struct Evaluator<'a, const N: usize> {
    /// Each variable of the last term, and the product up to it.
    products: Vec<(u32, [u64; N])>,
    sum: [u64; N],
    input: &'a dyn Fn(u32) -> &'a [u64],
    start: usize,
}

impl<const N: usize> Evaluator<'_, N> {
    #[inline(always)]
    fn add(&mut self, term: impl Iterator<Item = u32>) {
        let mut depth = 0;
        for variable in term {
            if self.products.get(depth).is_none_or(|kept| kept.0 != variable) {
                self.products.truncate(depth);
                let mut product = self.products.last().map_or([!0; N], |kept| kept.1);
                let input = &(self.input)(variable)[self.start..];
                product.iter_mut().zip(input).for_each(|(product, input)| *product &= input);
                self.products.push((variable, product));
            }
            depth += 1;
        }
        let product = depth.checked_sub(1).map_or(&[!0; N], |last| &self.products[last].1);
        self.sum.iter_mut().zip(product).for_each(|(sum, product)| *sum ^= product);
    }
}

impl Stored<'_> {
    /// Bit i of `out` becomes the value at the point whose variable v is bit i of `input(v)`. That is as
    /// long as `out` for each variable that occurs.
    pub(crate) fn evaluate_many<'a>(
        &self,
        input: &'a dyn Fn(u32) -> &'a [u64],
        out: &mut [u64],
        context: &Context,
    ) -> Result<()> {
        let Self::Dense(p) = self else {
            return if out.len() == 1 {
                self.by_terms::<1>(input, out, context)
            } else {
                self.by_terms::<BLOCK>(input, out, context)
            };
        };
        let inputs = Vec::from_iter((0..p.vars()).map(input));
        match (out, p.vars()) {
            // A point on its own visits the words whose variables it has, which are few of them all.
            ([values], 24..) => {
                let input = |variable| inputs[variable as usize].first().copied().unwrap_or(0);
                *values = at_points(p.vars(), input, |point| p.evaluate(point));
                Ok(())
            }
            (out, _) => p.to_table(context)?.look_up(&inputs, out, context),
        }
    }

    fn by_terms<'a, const N: usize>(
        &self,
        input: &'a dyn Fn(u32) -> &'a [u64],
        out: &mut [u64],
        context: &Context,
    ) -> Result<()> {
        const ASKS_EVERY: usize = 1 << 16;
        let ask = |i: usize| {
            if i.is_multiple_of(ASKS_EVERY) { context.check_cancelled() } else { Ok(()) }
        };
        for (start, out) in (0..).step_by(N).zip(out.chunks_mut(N)) {
            let mut evaluator = Evaluator { products: Vec::new(), sum: [0; N], input, start };
            if let Self::Bounded(p) = self {
                let (mut terms, mut count) = (p.anf.walk(), 0);
                while let Some(term) = terms.advance() {
                    evaluator.add(term.iter().map(|&i| p.ring[i as usize]));
                    ask(count)?;
                    count += 1;
                }
            } else {
                let p = self.to_sparse(context)?;
                for (count, term) in p.monomials().enumerate() {
                    evaluator.add(term);
                    ask(count)?;
                }
            }
            out.copy_from_slice(&evaluator.sum[..out.len()]);
        }
        Ok(())
    }
}
