//! From a polynomial to its table and back, and the products that stay in a table meanwhile.

use super::{DenseAnf, TruthTable};
use crate::base::buffer::Buffer;
use crate::base::error::Result;
use crate::context::Context;
use crate::kernel::flat;

impl DenseAnf {
    /// Converts the polynomial to its truth table, in place. Fails only if it is cancelled.
    pub fn into_table(mut self, context: &Context) -> Result<TruthTable> {
        context.transform_consuming(&mut self.0.words, self.0.vars)?;
        Ok(TruthTable(self.0))
    }

    /// Returns the truth table. Fails if memory runs out.
    pub fn to_table(&self, context: &Context) -> Result<TruthTable> {
        self.try_clone()?.into_table(context)
    }

    /// Multiplies this polynomial by the function with the given truth table. To multiply many polynomials by one,
    /// make its table once with [`DenseAnf::into_table`]. Fails if memory runs out.
    pub fn mul_table(&mut self, table: &TruthTable, context: &Context) -> Result<()> {
        self.0.pad(table.vars())?;
        if table.vars() < self.vars().min(6) {
            return self.mul_table(&table.extended(self.vars().min(6))?, context);
        }
        let mut blocks = self.0.words.chunks_mut(table.words().len());
        blocks.try_for_each(|block| context.mul_table(block, table.words(), table.vars()))
    }

    /// Returns the product of any number of factors, with one transform each and one back. Fails if memory runs
    /// out.
    pub fn product<'a>(
        factors: impl IntoIterator<Item = &'a Self>,
        context: &Context,
    ) -> Result<Self> {
        let mut product = TruthTable::from_words(0, &[1])?;
        for factor in factors {
            product.mul_anf(factor, context)?;
        }
        product.into_anf(context)
    }

    /// Returns the sum of the pairs' products, with one transform each and one back. Fails if memory runs out.
    pub fn sum_of_products<'a>(
        pairs: impl IntoIterator<Item = (&'a Self, &'a Self)>,
        context: &Context,
    ) -> Result<Self> {
        let mut sum = TruthTable::zero(0)?;
        for (a, b) in pairs {
            sum.add_product(a, b, context)?;
        }
        sum.into_anf(context)
    }
}

impl TruthTable {
    /// Converts the table to its polynomial, in place. Fails only if it is cancelled.
    pub fn into_anf(mut self, context: &Context) -> Result<DenseAnf> {
        context.transform_consuming(&mut self.0.words, self.0.vars)?;
        Ok(DenseAnf(self.0))
    }

    /// Returns the polynomial. Fails if memory runs out.
    pub fn to_anf(&self, context: &Context) -> Result<DenseAnf> {
        self.try_clone()?.into_anf(context)
    }

    /// Adds the table of `a * b` to this one, so that a sum of products needs only one transform back. Fails if
    /// memory runs out.
    pub fn add_product(&mut self, a: &DenseAnf, b: &DenseAnf, context: &Context) -> Result<()> {
        self.extend(a.vars().max(b.vars()))?;
        let len = self.words().len();
        Buffer::with_scratch(2 * len, |scratch| {
            let (x, y) = scratch.split_at_mut(len);
            self.tabulate(x, a, context)?;
            self.tabulate(y, b, context)?;
            flat::xor_and(&mut self.0.words, x, y);
            Ok(())
        })?
    }

    /// `self *= factor`, leaving the transform back for the end.
    fn mul_anf(&mut self, factor: &DenseAnf, context: &Context) -> Result<()> {
        self.extend(factor.vars())?;
        Buffer::with_scratch(self.words().len(), |scratch| {
            self.tabulate(scratch, factor, context)?;
            flat::and(&mut self.0.words, scratch);
            Ok(())
        })?
    }

    /// Writes the table of `p` over this table's variables, which include all of its own.
    fn tabulate(&self, out: &mut [u64], p: &DenseAnf, context: &Context) -> Result<()> {
        if p.vars() == self.vars() {
            return context.transform_into(out, p.words(), p.vars());
        }
        let (own, rest) = out.split_at_mut(p.words().len());
        own.copy_from_slice(p.words());
        context.transform(own, p.vars().max(self.vars().min(6)))?;
        rest.chunks_mut(own.len()).for_each(|copy| copy.copy_from_slice(own));
        Ok(())
    }
}
