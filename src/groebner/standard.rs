//! The standard monomials: those that no leading term of a basis divides. There are as many as the ideal has zeros.

use super::count::ZeroCount;
use super::monomials::Term;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::sparse::{SparseAnf, position, union};
use foldhash::HashMap;

/// Monomials that a standard one may not contain, each as ascending variables.
type Leads = Vec<Vec<u32>>;

/// Counts that are remembered may have this many variables in all their leading terms.
const MOST_REMEMBERED: usize = 1 << 24;

/// What is left to do in a count. A stack of these takes the place of recursion, which wide rings would overflow.
enum Task {
    /// Push the count for these leading terms, in a ring of this many variables.
    Count(Leads, u32),
    /// Replace the top counts, this many, by their product times 2 to this power.
    Multiply(usize, u32),
    /// Replace the top two counts by their sum, which is the count for these connected leading terms.
    Add(Leads),
}

/// The number of standard monomials in a ring of `vars` variables.
///
/// Groups of leading terms that share no variable multiply. Within a group, the monomials without its commonest variable
/// and those with it are counted apart.
pub(super) fn count(leads: &[Vec<u32>], vars: u32, context: &Context) -> Result<ZeroCount> {
    let (mut tasks, mut counts) = (vec![Task::Count(leads.to_vec(), vars)], Vec::new());
    let (mut known, mut remembered) = (HashMap::<Leads, ZeroCount>::default(), 0);
    while let Some(task) = tasks.pop() {
        context.check_cancelled()?;
        match task {
            Task::Count(leads, _) if leads.iter().any(Vec::is_empty) => {
                counts.push(ZeroCount::new(0))
            }
            Task::Count(leads, vars) => {
                memory::check_room(256 * leads.len())?;
                let (groups, used) = groups(leads)?;
                tasks.push(Task::Multiply(groups.len(), vars - used));
                for (group, vars) in groups {
                    match known.get(&group) {
                        Some(count) => memory::push(&mut counts, count.clone())?,
                        None => tasks.extend(branches(group, vars)),
                    }
                }
            }
            Task::Multiply(factors, doublings) => {
                let mut product = ZeroCount::new(1);
                for factor in counts.split_off(counts.len() - factors) {
                    context.check_cancelled()?;
                    product = product.times(&factor);
                }
                counts.push(product.doubled(doublings));
            }
            Task::Add(group) => {
                let sum = counts
                    .split_off(counts.len() - 2)
                    .iter()
                    .fold(ZeroCount::new(0), ZeroCount::plus);
                remembered += group.iter().map(|lead| lead.len() + 8).sum::<usize>();
                if remembered > MOST_REMEMBERED {
                    (known, remembered) = Default::default();
                }
                known.insert(group, sum.clone());
                counts.push(sum);
            }
        }
    }
    Ok(counts.remove(0))
}

/// The groups of leading terms that share variables, each renumbered from 0 and with its number of variables. Also returns
/// the number of variables that are not free. A leading term that is one variable needs no group, and nor do its multiples.
fn groups(mut leads: Leads) -> Result<(Vec<(Leads, u32)>, u32)> {
    let barred = union(
        &Vec::from_iter(leads.iter().filter(|lead| lead.len() == 1).map(|lead| lead[0])),
        &[],
    );
    leads.retain(|lead| lead.iter().all(|variable| barred.binary_search(variable).is_err()));
    let used = union(&leads.concat(), &[]);
    let terms = leads.iter().map(|lead| {
        SparseAnf::from_monomials([lead.iter().map(|&variable| position(&used, variable))])
    });
    let parts = super::parts::split(memory::collect(terms)?, used.len() as u32)?;
    let group = |part: super::parts::Part| {
        (
            Vec::from_iter(part.equations.iter().map(SparseAnf::variables)),
            part.variables.len() as u32,
        )
    };
    Ok((parts.into_iter().map(group).collect(), (barred.len() + used.len()) as u32))
}

/// The tasks that count one group by a variable's two cases, in the order that they are pushed.
fn branches(group: Leads, vars: u32) -> [Task; 3] {
    let mut uses = vec![0; vars as usize];
    group.iter().flatten().for_each(|&variable| uses[variable as usize] += 1);
    // Among equals, the middle one cuts a chain in half.
    let rank =
        |&variable: &u32| (uses[variable as usize], std::cmp::Reverse(variable.abs_diff(vars / 2)));
    let chosen = (0..vars).max_by_key(rank).unwrap_or(0);
    let without = group.iter().filter(|lead| !lead.contains(&chosen)).cloned().collect();
    let with = group
        .iter()
        .map(|lead| lead.iter().copied().filter(|&variable| variable != chosen).collect())
        .collect();
    [Task::Add(group), Task::Count(without, vars - 1), Task::Count(with, vars - 1)]
}

/// The standard monomials as lists of variables, in the order of a dictionary.
pub(super) struct Walk {
    /// The leading terms, by their last variable.
    ending_with: HashMap<u32, Leads>,
    vars: u32,
    next: Option<Vec<u32>>,
}

impl Walk {
    pub(super) fn new(leads: &[Vec<u32>], vars: u32) -> Self {
        let mut ending_with = HashMap::<u32, Leads>::default();
        for lead in leads {
            lead.last()
                .into_iter()
                .for_each(|&last| ending_with.entry(last).or_default().push(lead.clone()));
        }
        Self { ending_with, vars, next: leads.iter().all(|lead| !lead.is_empty()).then(Vec::new) }
    }

    /// Whether a monomial is standard, given that it is so without its last variable.
    fn is_standard(&self, monomial: &[u32]) -> bool {
        let leads = monomial.last().and_then(|last| self.ending_with.get(last));
        leads.is_none_or(|leads| {
            !leads.iter().any(|lead| {
                Term { mask: 0, variables: lead }.divides(Term { mask: 0, variables: monomial })
            })
        })
    }
}

impl Iterator for Walk {
    type Item = Vec<u32>;
    fn next(&mut self) -> Option<Vec<u32>> {
        let current = self.next.take()?;
        let (mut next, mut variable) = (current.clone(), current.last().map_or(0, |last| last + 1));
        loop {
            if variable < self.vars {
                next.push(variable);
                if self.is_standard(&next) {
                    self.next = Some(next);
                    break;
                }
            }
            let Some(last) = next.pop() else { break };
            variable = last + 1;
        }
        Some(current)
    }
}
