//! Changing the order of a basis, after Faugère, Gianni, Lazard and Mora (1993).
//!
//! A polynomial's normal form under the old order is a vector over the old standard monomials. Multiplying by a variable is a
//! linear map on those, and that is all that the basis of a set of points needs to know about the points.

use super::monomials::{Id, Monomials, Term};
use super::normal_form::Reducer;
use super::order::Ranking;
use super::run::Run;
use super::{points, standard};
use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::linear::Matrix;
use crate::sparse::SparseAnf;

/// The most standard monomials times variables. Each such product may need a normal form.
const MOST_PRODUCTS: usize = 1 << 18;

/// The reduced basis under `new`, from that under `old`, which is not the whole ring's. `None` if it has too many zeros.
pub(super) fn changed(
    basis: &[SparseAnf],
    old: &Ranking,
    new: &Ranking,
    run: &mut Run,
) -> Result<Option<Vec<SparseAnf>>> {
    let (vars, context) = (old.vars(), run.context);
    let leads = memory::listed(basis.iter().filter_map(|p| old.lead(p)))?;
    // The standard monomials take the first numbers, and their other products with a variable follow.
    let mut monomials = Monomials::new(vars);
    for monomial in standard::Walk::new(&leads, vars) {
        if monomials.number(Term::new(&monomial))? as usize * vars as usize >= MOST_PRODUCTS {
            return Ok(None);
        }
    }
    let (count, mut product) = (monomials.len(), Vec::new());
    run.spend(points::cost(count))?;
    let mut products = memory::with_capacity(count * vars as usize)?;
    for (variable, id) in
        (0..vars).flat_map(|variable| (0..count as Id).map(move |id| (variable, id)))
    {
        monomials.get(id).times(Term::new(&[variable]), &mut product);
        products.push(monomials.number(Term::new(&product))? as usize);
    }
    run.check_memory((monomials.len() + count) as f64 * count as f64 / 8.0)?;
    let mut vectors = Matrix::zero(monomials.len(), count)?;
    (0..count).for_each(|id| bits::flip(vectors.row_mut(id), id as u64));
    Reducer::new(basis, old, run)?.write_vectors(&monomials, &mut vectors, run)?;

    let times = |variable: u32, rows: Matrix| {
        let own = &products[variable as usize * count..][..count];
        rows.try_mul(&vectors.chosen_rows(own.iter().copied())?, context)
    };
    points::basis_by_vectors(vectors.chosen_rows(0..1)?, &times, new, run).map(Some)
}
