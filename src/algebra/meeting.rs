//! The names under which polynomials meet, and their terms renumbered for those.

use super::forms::stored::Stored;
use super::ring::declared::{Names, Ring, by_name, numbers_alike};
use super::ring::list::List;
use super::{Polynomial, Variables};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::{memory, sort};
use crate::context::Context;
use crate::sparse::{SparseAnf, position};
use std::borrow::Cow;
use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::Arc;

impl Polynomial {
    /// Returns the same function in a ring, matched by name.
    ///
    /// # Errors
    /// If it uses a name that the ring lacks.
    pub fn in_ring(&self, ring: &Ring, context: &Context) -> Result<Self> {
        self.stored.settle()?;
        let names = ring.into();
        let stored = self.numbered_by(&names, context)?;
        // A stem numbers any index, in the ring or beyond it.
        if stored.vars() > ring.vars()
            && let Some(beyond) = stored.variables().into_iter().find(|&v| v >= ring.vars())
        {
            return Err(not_among(&ring.variables.name(beyond)));
        }
        Ok(Self { stored: stored.into_owned()?, names })
    }

    /// The names of the variables that occur.
    pub(super) fn used_names(&self) -> Result<impl Iterator<Item = Cow<'_, str>>> {
        self.stored.settle()?;
        Ok(self.support().into_iter().map(|variable| self.variables().name(variable)))
    }

    /// Returns the terms with each variable numbered as `target` numbers its name.
    pub(super) fn numbered_by(&self, target: &Names, context: &Context) -> Result<Stored<'_>> {
        let target = &target.variables;
        if numbers_alike(target, self.variables()) || self.stored.is_plain_constant() {
            return Ok(self.stored.borrowed());
        }
        self.stored.settle()?;
        let (old, mut new) = (self.support(), Vec::new());
        for name in old.iter().map(|&variable| self.variables().name(variable)) {
            new.push(target.index(&name).ok_or_else(|| not_among(&name))?);
        }
        if old == new {
            return Ok(self.stored.borrowed());
        }
        if let Stored::Bounded(p) = &self.stored {
            return p.borrowed().renamed(&old, &new).map(Stored::Bounded);
        }
        let renamed = |variable| new[position(&old, variable) as usize];
        self.to_sparse(context)?.rename(renamed).map(Stored::from)
    }
}

/// Returns the equations in a ring, matched by name. A zero polynomial is appended, which carries the ring even if
/// there is no equation.
pub fn placed_in_ring(
    equations: &[&Polynomial],
    ring: &Ring,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let placed = equations.iter().map(|p| p.in_ring(ring, context));
    memory::collect(placed.chain([ring.polynomial(SparseAnf::zero())]))
}

fn not_among(name: &str) -> Error {
    Error::Invalid(format!("{name} is not among the variables"))
}

impl Names {
    /// Names that cover all the polynomials, whatever their order.
    pub(super) fn joint(all: &[&Polynomial]) -> Result<Self> {
        // A constant in no ring fits any.
        let mut telling =
            all.iter().filter(|p| p.names.declared.is_some() || !p.stored.is_plain_constant());
        let Some(first) = telling.next() else {
            let shared = all
                .first()
                .filter(|p| all.iter().all(|q| Arc::ptr_eq(p.variables(), q.variables())));
            return Ok(shared.map_or_else(|| Self::open(Variables::indexed()), |p| p.names.clone()));
        };
        let is_alike = |p: &&Polynomial| {
            p.names.declared == first.names.declared
                && numbers_alike(&p.names.variables, &first.names.variables)
        };
        if telling.clone().all(is_alike) {
            return Ok(first.names.clone());
        }
        let (mut rings, mut open) = (Vec::new(), Vec::new());
        for &p in telling.chain([first]) {
            match p.names.declared {
                Some(_) => memory::push(&mut rings, p.ring())?,
                None => memory::push(&mut open, p)?,
            }
        }
        rings.dedup();
        if rings.is_empty() {
            return Self::covering(open);
        }
        let union = if rings.len() == 1 { rings.remove(0) } else { remembered(rings, Vec::new())? };
        Ok(Self::from(&with_open(union, &open)?))
    }

    /// The variables in the ring of some polynomials that have these names.
    pub(super) fn vars(&self, all: &[Stored]) -> u32 {
        let highest = || all.iter().map(Stored::vars).max().unwrap_or(0);
        self.declared.or(self.variables.count()).unwrap_or_else(highest)
    }

    /// For polynomials in no ring: the longest of their own lists that covers them, or else their names.
    fn covering(mut all: Vec<&Polynomial>) -> Result<Self> {
        sort::by(&mut all, |p, q| {
            let [a, b] = [p, q].map(|p| p.variables());
            if numbers_alike(a, b) {
                Ordering::Equal
            } else {
                let [own, others] =
                    [a, b].map(|variables| variables.list().into_iter().flat_map(List::iter));
                b.count()
                    .cmp(&a.count())
                    .then_with(|| own.cmp(others))
                    .then_with(|| a.name(0).cmp(&b.name(0)))
            }
        });
        'candidates: for variables in all.iter().take(2).map(|p| p.variables()) {
            // Leaving out those that plainly fit spares a long sum from being read.
            for p in all.iter().filter(|p| !numbers_alike(p.variables(), variables)) {
                if !p.used_names()?.all(|name| variables.index(&name).is_some()) {
                    continue 'candidates;
                }
            }
            return Ok(Self::open(variables.clone()));
        }
        let names = used_names(&all)?;
        Ok(Self::open(Variables::try_infer(&mut names.iter().map(|name| &**name))?.shared()))
    }
}

/// The names that any of them uses, each once.
fn used_names<'a>(all: &[&'a Polynomial]) -> Result<BTreeSet<Cow<'a, str>>> {
    let mut names = BTreeSet::new();
    for p in all {
        for name in p.used_names()? {
            if names.insert(name) {
                memory::count(256)?;
            }
        }
    }
    Ok(names)
}

/// A ring, extended by what some polynomials in no ring use. A stem stays a stem, up to its highest index.
fn with_open(mut ring: Ring, open: &[&Polynomial]) -> Result<Ring> {
    let mut further = Vec::new();
    for name in used_names(open)? {
        // The ring may yet have to list its names, which for a vast index would not fit in memory.
        let most = ring.count.max(Limits::DEFAULT.max_vars as u32);
        match ring.variables.index(&name).filter(|&variable| variable < most) {
            Some(variable) => ring.count = ring.count.max(variable + 1),
            None => further.push(name),
        }
    }
    if further.is_empty() {
        return Ok(ring);
    }
    remembered(vec![ring], further.into_iter().map(Cow::into_owned).collect())
}

/// The union of some rings, and then further names.
fn union_of(mut rings: Vec<Ring>, mut further: Vec<String>) -> Result<Ring> {
    sort::by(&mut rings, |a, b| {
        let first_difference = || a.names().zip(b.names()).find(|(x, y)| x != y);
        b.count
            .cmp(&a.count)
            .then_with(|| first_difference().map_or(Ordering::Equal, |(x, y)| by_name(&x, &y)))
    });
    let mut rings = rings.into_iter();
    let first = rings.next().unwrap_or_else(|| Ring::indexed(0));
    let union = rings.try_fold(first, |a, b| a.union(&b))?;
    if further.is_empty() {
        return Ok(union);
    }
    sort::by(&mut further, |a, b| by_name(a, b));
    Ring::listed(union.names().chain(further.iter().map(Cow::from)))
}

/// [`union_of`]. That lists whole rings, and a script meets the same few again and again, so each
/// thread keeps its latest.
fn remembered(rings: Vec<Ring>, further: Vec<String>) -> Result<Ring> {
    const KEPT: usize = 32;
    type Meeting = (Vec<Ring>, Vec<String>);
    thread_local!(static LATEST: Cell<Vec<(Meeting, Ring)>> = const { Cell::new(Vec::new()) });
    if rings.len() + further.len() > 4 * KEPT {
        return union_of(rings, further);
    }
    let (meeting, mut latest) = ((rings, further), LATEST.try_with(Cell::take).unwrap_or_default());
    let entry = match latest.iter().rposition(|entry| entry.0 == meeting) {
        Some(found) => latest.remove(found),
        None => (meeting.clone(), union_of(meeting.0, meeting.1)?),
    };
    let union = entry.1.clone();
    latest.push(entry);
    // Wide unions soon push out the others, so that little memory is held.
    let names = |latest: &[(Meeting, Ring)]| {
        latest.iter().map(|entry| u64::from(entry.1.count)).sum::<u64>()
    };
    while latest.len() > KEPT || latest.len() > 4 && names(&latest) > 1 << 17 {
        latest.remove(0);
    }
    _ = LATEST.try_with(|kept| kept.set(latest));
    Ok(union)
}
