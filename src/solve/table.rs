//! The values of one polynomial, with no table of them all.

use super::block::TABLE_VARS;
use super::group::Group;
use super::{Count, System};
use crate::algebra::{Polynomial, Stored};
use crate::base::bits;
use crate::base::buffer::Buffer;
use crate::base::error::{Error, Result};
use crate::context::Context;
use crate::sparse::SparseAnf;
use std::ops::ControlFlow;

/// Returns the number of points of its ring at which `p` is 1.
///
/// # Errors
/// As for [`System::new`].
pub fn weight(p: &Polynomial, context: &Context) -> Result<Count> {
    weight_with_progress(p, context, |_| ())
}

/// Works and fails as [`weight`] does, and tells `progress` the fraction of the work that is done.
pub fn weight_with_progress(
    p: &Polynomial,
    context: &Context,
    progress: impl FnMut(f64),
) -> Result<Count> {
    let complement = p.ring().polynomial(p.try_add(&SparseAnf::one().into(), context)?)?;
    System::new(&[&complement], context)?.count_with_progress(context, progress)
}

/// Passes the truth table of `p` to `visit` in blocks of up to 2^24 points, in order, until `visit` breaks. Its
/// arguments are the block's first point and its words.
///
/// # Errors
/// If its ring has more than 64 variables, or it has more terms than may be listed.
pub fn table_blocks(
    p: &Polynomial,
    context: &Context,
    mut visit: impl FnMut(u64, &[u64]) -> ControlFlow<()>,
) -> Result<()> {
    let (vars, block_vars) = (p.vars(), p.vars().min(TABLE_VARS));
    if vars > 64 {
        return Err(Error::Invalid(format!(
            "a table in blocks has at most 64 variables, not {vars}"
        )));
    }
    let (words, blocks) = (bits::word_count(block_vars)?, 0..1 << (vars - block_vars));
    // A dense polynomial takes a table's memory as it is, and the table repeats along further variables.
    if let Stored::Dense(dense) = p.stored() {
        let own = p
            .stored()
            .borrowed()
            .into_dense(dense.vars().clamp(block_vars, vars))?
            .into_table(context)?;
        let _ = blocks
            .zip(own.words().chunks(words).cycle())
            .try_for_each(|(block, words)| visit(block << block_vars, words));
        return Ok(());
    }
    let group = Group::new(std::iter::once((&*p.to_sparse(context)?, 1)), 1, block_vars)?;
    let mut table = Buffer::zeroed(words)?;
    for block in blocks {
        context.check_cancelled()?;
        group.tabulate(0, block, &mut table, context)?;
        if visit(block << block_vars, &table).is_break() {
            break;
        }
    }
    Ok(())
}
