//! Finding the leading terms that divide a monomial.

use super::monomials::{Id, Monomials, Term};
use crate::base::error::Result;
use crate::base::memory;

#[derive(Clone, Copy)]
struct Entry {
    mask: u128,
    monomial: Id,
    place: u32,
}

/// A list of monomials other than 1, indexed by variable. Each is filed under one of its variables, so a search for the
/// divisors of a monomial reads only what is filed under that monomial's variables.
pub(super) struct Divisors {
    /// The places ascend within each file.
    files: Vec<Vec<Entry>>,
    len: u32,
}

impl Divisors {
    /// Indexes monomials of `table` in a ring of `vars` variables. Each one's *place* is its position in `monomials`.
    pub(super) fn new(
        vars: u32,
        table: &Monomials,
        monomials: impl IntoIterator<Item = Id>,
    ) -> Result<Self> {
        let mut divisors = Self { files: memory::filled(Vec::new(), vars as usize)?, len: 0 };
        monomials.into_iter().try_for_each(|monomial| divisors.push(table, monomial))?;
        Ok(divisors)
    }

    /// Appends a monomial, under whichever of its variables has the shortest file.
    pub(super) fn push(&mut self, table: &Monomials, monomial: Id) -> Result<()> {
        let (term, place) = (table.get(monomial), self.len);
        self.len += 1;
        let shortest =
            term.variables.iter().min_by_key(|&&variable| self.files[variable as usize].len());
        let Some(&variable) = shortest else { return Ok(()) };
        memory::count(2 * size_of::<Entry>())?;
        memory::push(&mut self.files[variable as usize], Entry { mask: term.mask, monomial, place })
    }

    #[inline(always)]
    fn files_of(&self, term: Term) -> impl Iterator<Item = &[Entry]> {
        term.variables
            .iter()
            .filter_map(|&variable| self.files.get(variable as usize).map(|file| &file[..]))
    }

    /// The first place whose monomial divides `term`.
    #[inline]
    pub(super) fn first(&self, table: &Monomials, term: Term) -> Option<u32> {
        let mut first = u32::MAX;
        for file in self.files_of(term) {
            let mut earlier = file.iter().take_while(|entry| entry.place < first);
            first =
                earlier.find(|entry| entry.divides(table, term)).map_or(first, |entry| entry.place);
        }
        (first != u32::MAX).then_some(first)
    }

    /// Whether a monomial at a place from `least` on divides `term`, and passes `test`.
    #[inline]
    pub(super) fn any_from(
        &self,
        least: u32,
        table: &Monomials,
        term: Term,
        mut test: impl FnMut(Id) -> bool,
    ) -> bool {
        self.files_of(term).any(|file| {
            let mut later = file.iter().rev().take_while(|entry| entry.place >= least);
            later.any(|entry| entry.divides(table, term) && test(entry.monomial))
        })
    }
}

impl Entry {
    #[inline(always)]
    fn divides(&self, table: &Monomials, term: Term) -> bool {
        self.mask & !term.mask == 0 && (table.is_narrow() || table.get(self.monomial).divides(term))
    }
}
