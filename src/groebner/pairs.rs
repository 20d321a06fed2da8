//! The critical pairs, and Gebauer and Möller's criteria ("On an installation of Buchberger's algorithm", 1988).
//!
//! The field equations x² + x are never stored. A polynomial's pair with one of them is its product with x, and counts only
//! if x is in its leading term. One *field pair* stands for all those products.

use super::divisors::Divisors;
use super::monomials::{Id, Monomials, Term};
use crate::base::error::Result;
use crate::base::memory;

/// A polynomial that has been paired with the others.
struct Member {
    polynomial: u32,
    lead: Id,
    /// Whether a later member's leading term divides this one's. It then gets no further pairs.
    is_redundant: bool,
    /// The latest member that it was tried with, plus one.
    tried_with: u32,
}

/// Two members, by their places. A field pair has the same one twice.
#[derive(Clone, Copy)]
struct Pair {
    earlier: u32,
    later: u32,
}

/// What a variable is to the member that is being inserted.
#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Plain,
    InLead,
    /// Its product with the leading term is the least common multiple of a pair.
    Taken,
}

pub(super) struct Pairs {
    members: Vec<Member>,
    leads: Divisors,
    /// For each variable, the members that have it in their leading terms. Redundant ones leave when they are met.
    members_with: Vec<Vec<u32>>,
    marks: Vec<Mark>,
    /// The pairs that are still to do, by the degree of their least common multiple.
    by_degree: Vec<Vec<Pair>>,
}

impl Pairs {
    pub(super) fn new(vars: u32, table: &Monomials) -> Result<Self> {
        Ok(Self {
            members: Vec::new(),
            leads: Divisors::new(vars, table, [])?,
            members_with: memory::filled(Vec::new(), vars as usize)?,
            marks: memory::filled(Mark::Plain, vars as usize)?,
            by_degree: Vec::new(),
        })
    }

    /// The number of pairs that are left. The chain criterion may yet drop some.
    pub(super) fn len(&self) -> usize {
        self.by_degree.iter().map(Vec::len).sum()
    }

    pub(super) fn least_degree(&self) -> Option<u32> {
        self.by_degree.iter().position(|pairs| !pairs.is_empty()).map(|degree| degree as u32)
    }

    /// Drops the pairs up to a degree, which are known to reduce to zero.
    pub(super) fn drop_up_to(&mut self, degree: u32) {
        self.by_degree.iter_mut().take(degree as usize + 1).for_each(|pairs| *pairs = Vec::new());
    }

    fn push(&mut self, degree: usize, pair: Pair) -> Result<()> {
        if self.by_degree.len() <= degree {
            self.by_degree.resize(degree + 1, Vec::new());
        }
        memory::push(&mut self.by_degree[degree], pair)
    }

    /// Pairs a polynomial with the members, none of whose leading terms divides its own. Returns how many were tried.
    ///
    /// A member's *quotient* is the part of its leading term that the new one lacks. Only members with minimal quotients
    /// need a pair, and only one for each. Those that share no variable with the new leading term need none.
    pub(super) fn insert(&mut self, polynomial: u32, lead: Id, table: &Monomials) -> Result<usize> {
        let (term, later) = (table.get(lead), self.members.len() as u32);
        let degree = term.variables.len();
        term.variables.iter().for_each(|&variable| self.marks[variable as usize] = Mark::InLead);
        let met = self.members_that_meet(term, later)?;
        let (mut taken, mut longer) = (Vec::new(), Vec::new());
        for &earlier in &met {
            let own = table.get(self.members[earlier as usize].lead).variables;
            let outside = |(count, last), &variable: &u32| match self.marks[variable as usize] {
                Mark::InLead => (count, last),
                _ => (count + 1, variable as usize),
            };
            let (count, last) = own.iter().fold((0, 0), outside);
            self.members[earlier as usize].is_redundant = own.len() - count == degree;
            if count > 1 {
                memory::push(&mut longer, (count as u64) << 32 | u64::from(earlier))?;
            } else if self.marks[last] == Mark::Plain {
                self.marks[last] = Mark::Taken;
                taken.push(last as u32);
                self.push(degree + 1, Pair { earlier, later })?;
            }
        }
        longer.retain(|&both| {
            let own = table.get(self.members[both as u32 as usize].lead).variables;
            own.iter().all(|&variable| self.marks[variable as usize] != Mark::Taken)
        });
        term.variables
            .iter()
            .chain(&taken)
            .for_each(|&variable| self.marks[variable as usize] = Mark::Plain);
        self.pair_minimal(longer, term, later, table)?;
        if degree > 1 {
            self.push(degree + 1, Pair { earlier: later, later })?;
        }
        for &variable in term.variables {
            memory::count(size_of::<Member>())?;
            memory::push(&mut self.members_with[variable as usize], later)?;
        }
        memory::push(
            &mut self.members,
            Member { polynomial, lead, is_redundant: false, tried_with: 0 },
        )?;
        self.leads.push(table, lead).map(|()| met.len())
    }

    /// The members that are not redundant and share a variable with `term`, each once.
    fn members_that_meet(&mut self, term: Term, later: u32) -> Result<Vec<u32>> {
        let mut met = Vec::new();
        for &variable in term.variables {
            let places = &mut self.members_with[variable as usize];
            memory::reserve(&mut met, places.len())?;
            places.retain(|&place| {
                let member = &mut self.members[place as usize];
                if !member.is_redundant
                    && std::mem::replace(&mut member.tried_with, later + 1) != later + 1
                {
                    met.push(place);
                }
                !member.is_redundant
            });
        }
        Ok(met)
    }

    /// Adds a pair for each minimal quotient. `candidates` have their quotient's degree above their place.
    fn pair_minimal(
        &mut self,
        mut candidates: Vec<u64>,
        term: Term,
        later: u32,
        table: &Monomials,
    ) -> Result<()> {
        candidates.sort_unstable();
        let (mut kept, mut quotient) = (Vec::<(u128, Vec<u32>)>::new(), Vec::new());
        for earlier in candidates.into_iter().map(|both| both as u32) {
            table.get(self.members[earlier as usize].lead).without(term, &mut quotient);
            let own = Term::new(&quotient);
            if !kept.iter().any(|(mask, variables)| Term { mask: *mask, variables }.divides(own)) {
                memory::push(&mut kept, (own.mask, quotient.clone()))?;
                self.push(term.variables.len() + quotient.len(), Pair { earlier, later })?;
            }
        }
        Ok(())
    }

    /// Gives `row` a multiplier and a polynomial for each half of each pair of a degree. It leaves out the pairs that the
    /// chain criterion drops: those that a later member cuts into two with smaller least common multiples.
    pub(super) fn rows(
        &self,
        degree: u32,
        table: &Monomials,
        mut row: impl FnMut(Term, u32) -> Result<()>,
    ) -> Result<()> {
        let (mut multiple, mut scratch) = (Vec::new(), Vec::new());
        for &Pair { earlier, later } in
            self.by_degree.get(degree as usize).map_or(&[][..], |pairs| pairs)
        {
            let members = [earlier, later].map(|place| &self.members[place as usize]);
            let leads = members.map(|member| table.get(member.lead));
            if earlier == later {
                for variable in leads[0].variables.chunks(1).filter(|_| !members[0].is_redundant) {
                    row(Term::new(variable), members[0].polynomial)?;
                }
                continue;
            }
            leads[0].times(leads[1], &mut multiple);
            let multiple = Term::new(&multiple);
            let cuts = |other: Id| {
                leads.iter().all(|lead| {
                    lead.times(table.get(other), &mut scratch);
                    scratch.len() < multiple.variables.len()
                })
            };
            if !self.leads.any_from(later + 1, table, multiple, cuts) {
                for (member, lead) in members.into_iter().zip(leads) {
                    multiple.without(lead, &mut scratch);
                    row(Term::new(&scratch), member.polynomial)?;
                }
            }
        }
        Ok(())
    }
}
