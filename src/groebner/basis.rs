//! A finished Gröbner basis, and what it tells.

use super::count::ZeroCount;
use super::f4::Found;
use super::normal_form::Reducer;
use super::options::{Options, Progress};
use super::order::{Ranking, TermOrder};
use super::run::Run;
use super::{points, standard};
use crate::algebra::{Polynomial, Ring, owned_list};
use crate::base::error::{Error, Result};
use crate::base::{bits, memory, sort};
use crate::context::Context;
use crate::linear::Matrix;
use crate::sparse::SparseAnf;
use std::sync::{Arc, OnceLock};

/// The reduced Gröbner basis of an ideal of Boolean polynomials. It is cheap to clone.
///
/// The ideal and the order alone decide it, so it is the same by every algorithm, kernel and number of threads. Its
/// polynomials descend by their leading terms. The zero ideal has none, and the whole ring has only 1.
///
/// ```
/// use multanf::{Context, Order, Polynomial, groebner::GroebnerBasis};
/// let (p, q): (Polynomial, Polynomial) = ("a*b + c".parse()?, "a + 1".parse()?);
/// let context = Context::new()?;
/// let basis = GroebnerBasis::new(&[&p, &q], Order::DegRevLex, &context)?;
/// assert_eq!(basis.polynomials(), ["a + 1".parse()?, "b + c".parse()?]);
/// assert_eq!(basis.reduce(&"a*b".parse()?, &context)?.to_string(), "c");
/// assert_eq!(basis.count_zeros(&context)?.to_u128(), Some(2));
/// # Ok::<(), multanf::Error>(())
/// ```
#[derive(Clone)]
pub struct GroebnerBasis(Arc<Inner>);

struct Inner {
    ring: Ring,
    order: TermOrder,
    ranking: Ranking,
    polynomials: Vec<Polynomial>,
    leads: Vec<Vec<u32>>,
    is_complete: bool,
    /// The memory that it was computed in, which reductions keep to as well.
    memory: Option<usize>,
    /// It is made by the first reduction.
    reducer: OnceLock<Reducer>,
}

impl GroebnerBasis {
    /// Sorts a reduced basis, and gives it its ring.
    pub(crate) fn of(
        ring: Ring,
        options: &Options,
        found: Found,
        context: &Context,
    ) -> Result<Self> {
        let ranking = options.order.ranking(ring.vars())?;
        let mut all = memory::collect::<_, Error>(found.polynomials.into_iter().map(|p| {
            context.check_cancelled().and(context.limits().listable(p.terms() as u64))?;
            let lead = ranking
                .lead(&p)
                .ok_or_else(|| Error::Invalid("a basis cannot hold the polynomial 0".into()))?;
            Ok((ranking.key(&lead), lead, ring.polynomial(p)?))
        }))?;
        sort::by(&mut all, |a, b| b.0.cmp(&a.0));
        let (mut leads, mut polynomials) =
            (memory::with_capacity(all.len())?, memory::with_capacity(all.len())?);
        for (_, lead, p) in all {
            leads.push(lead);
            polynomials.push(p);
        }
        let (order, memory, reducer) = (options.order.clone(), options.memory, OnceLock::new());
        Ok(Self(Arc::new(Inner {
            ring,
            order,
            ranking,
            polynomials,
            leads,
            is_complete: found.is_complete,
            memory,
            reducer,
        })))
    }

    /// Returns the basis of all the polynomials of `ring` that vanish on some points, such as the graph of an S-box.
    /// A point has a value for each variable, and may come more than once. Of the options, only the order and the memory count.
    ///
    /// # Errors
    /// If a point has the wrong length, if the order's blocks do not fit the ring, or if the matrices do not fit in memory.
    pub fn of_points(
        ring: &Ring,
        points: &[impl AsRef<[bool]>],
        options: impl Into<Options>,
        context: &Context,
    ) -> Result<Self> {
        let vars = ring.vars() as usize;
        let mut rows = Matrix::zero(points.len(), vars)?;
        for (i, point) in points.iter().map(AsRef::as_ref).enumerate() {
            if point.len() != vars {
                return Err(Error::Invalid(format!(
                    "point {i} has {} values, and the ring has {vars} variables",
                    point.len()
                )));
            }
            (0..vars)
                .filter(|&variable| point[variable])
                .for_each(|variable| bits::flip(rows.row_mut(i), variable as u64));
        }
        Self::of_point_rows(ring, &rows, &options.into(), context)
    }

    fn of_point_rows(
        ring: &Ring,
        rows: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Self> {
        let (mut places, view) = (memory::listed(0..rows.rows())?, rows.view());
        sort::by(&mut places, |&a, &b| view.row(a).cmp(view.row(b)));
        places.dedup_by_key(|place| view.row(*place));
        let (coordinates, quiet) =
            (rows.chosen_rows(places.into_iter())?.transpose()?, &mut |_: Progress| ());
        let run = &mut Run::new(context, options.memory, quiet);
        let polynomials = points::basis(&coordinates, &options.order.ranking(ring.vars())?, run)?;
        Self::of(ring.clone(), options, Found::complete(polynomials), context)
    }

    /// Returns the ring, which has all the variables of the system, whether or not the basis uses them.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// Returns the term order.
    pub fn order(&self) -> &TermOrder {
        &self.0.order
    }

    /// Returns the polynomials, from the greatest leading term to the least.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.0.polynomials
    }

    /// Returns the leading term of each polynomial, as ascending variables of the ring.
    pub fn leading_terms(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.0.leads.iter().map(|lead| &lead[..])
    }

    /// Returns false if [`Options::max_degree`] left critical pairs undone. The polynomials then still generate the ideal,
    /// but may be no Gröbner basis.
    pub fn is_complete(&self) -> bool {
        self.0.is_complete
    }

    /// Returns the normal form of `p`: the one sum of standard monomials that differs from it by a member of the ideal.
    /// If the basis is not complete, other such sums may exist.
    ///
    /// # Errors
    /// If `p` has a variable that the ring lacks, or if the reduction does not fit in memory.
    pub fn reduce(&self, p: &Polynomial, context: &Context) -> Result<Polynomial> {
        Ok(self.reduce_all(&[p], context)?.remove(0))
    }

    /// Returns the normal form of each polynomial. They are reduced as the rows of one matrix, which is far faster than
    /// one by one. It fails as [`Self::reduce`] does.
    pub fn reduce_all(
        &self,
        polynomials: &[&Polynomial],
        context: &Context,
    ) -> Result<Vec<Polynomial>> {
        let Inner { ring, memory, .. } = &*self.0;
        let list = |p: &Polynomial| owned_list(p.in_ring(ring, context)?.to_sparse(context)?);
        let (given, quiet) =
            (memory::collect(polynomials.iter().copied().map(list))?, &mut |_: Progress| ());
        let run = &mut Run::new(context, *memory, quiet);
        run.degree = given.iter().filter_map(SparseAnf::degree).max().unwrap_or(0);
        memory::collect(
            self.reducer(run)?.normal_forms(&given, run)?.into_iter().map(|p| {
                context.limits().listable(p.terms() as u64).and_then(|_| ring.polynomial(p))
            }),
        )
    }

    fn reducer(&self, run: &mut Run) -> Result<&Reducer> {
        if let Some(reducer) = self.0.reducer.get() {
            return Ok(reducer);
        }
        let lists = self.polynomials().iter().map(|p| owned_list(p.to_sparse(run.context)?));
        let new = Reducer::new(&memory::collect(lists)?, &self.0.ranking, run)?;
        Ok(crate::base::once::once(&self.0.reducer, || new))
    }

    /// Returns whether `p` is in the ideal, which is whether it vanishes on all the zeros.
    ///
    /// # Errors
    /// As for [`Self::reduce`], and if the basis is not complete and does not reduce `p` to zero.
    pub fn contains(&self, p: &Polynomial, context: &Context) -> Result<bool> {
        if self.reduce(p, context)?.is_zero() {
            Ok(true)
        } else {
            self.check_complete("rule out a member").map(|()| false)
        }
    }

    /// Returns the number of zeros among all the points of the ring, without listing them.
    ///
    /// # Errors
    /// If the basis is not complete. Counting is hard for some sets of leading terms, so it can be cancelled.
    pub fn count_zeros(&self, context: &Context) -> Result<ZeroCount> {
        self.check_complete("count the zeros")?;
        standard::count(&self.0.leads, self.ring().vars(), context)
    }

    /// Returns an iterator over the monomials that no leading term divides, each as ascending variables of the ring. They
    /// come as in a dictionary: 1, x0, x0·x1, …, x1, …. There are as many as zeros.
    ///
    /// # Errors
    /// If the basis is not complete.
    pub fn standard_monomials(
        &self,
    ) -> Result<impl Iterator<Item = Vec<u32>> + Send + Sync + use<>> {
        self.check_complete("tell the standard monomials")?;
        Ok(standard::Walk::new(&self.0.leads, self.ring().vars()))
    }

    fn check_complete(&self, task: &str) -> Result<()> {
        if self.is_complete() {
            return Ok(());
        }
        Err(Error::Invalid(format!(
            "a basis that stopped at its bound on the degree cannot {task}"
        )))
    }
}

/// Bases are equal if their rings, their orders and their polynomials are.
impl PartialEq for GroebnerBasis {
    fn eq(&self, other: &Self) -> bool {
        (self.ring(), self.order(), self.polynomials())
            == (other.ring(), other.order(), other.polynomials())
    }
}

impl Eq for GroebnerBasis {}

impl std::fmt::Debug for GroebnerBasis {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let (count, vars) = (self.polynomials().len(), self.ring().vars());
        write!(
            f,
            "<Gröbner basis of {count} polynomials in {vars} variables under {}>",
            self.order()
        )
    }
}

/// Rebuilds a basis from what its accessors gave, for a caller that has stored it. The polynomials are taken on
/// trust.
pub fn restore_basis(
    ring: &Ring,
    order: TermOrder,
    polynomials: &[&Polynomial],
    is_complete: bool,
    context: &Context,
) -> Result<GroebnerBasis> {
    let polynomials = memory::collect(
        polynomials.iter().map(|p| owned_list(p.in_ring(ring, context)?.to_sparse(context)?)),
    )?;
    GroebnerBasis::of(ring.clone(), &order.into(), Found { polynomials, is_complete }, context)
}

/// Returns whether the polynomials that [`restore_basis`] took on trust are a Gröbner basis. They need not be
/// reduced.
pub fn is_groebner(basis: &GroebnerBasis, context: &Context) -> Result<bool> {
    let quiet = &mut |_: Progress| ();
    let run = &mut Run::new(context, None, quiet);
    basis.reducer(run)?.is_basis(run)
}
