//! The boomerang table of a permutation, a row at a time and with no inverse.
//!
//! Entry (a, b) counts the x and x' with S(x) + S(x') = b that have the same difference S(x) + S(x + a).
//! So the outputs fall into *classes* by that difference, and the row is the sum of the classes'
//! autocorrelations. Most classes are one pair, which adds what it adds to the difference table.

use super::scan::Scan;
use super::table::{SboxWord, Table};
use crate::base::error::{Error, Result};
use crate::base::memory::filled;
use crate::context::Context;
use crate::kernel::spectra::modular;

pub(super) struct Boomerangs {
    row: Vec<u32>,
    /// For each difference, the number of pairs in its class, and one output of the last of them.
    classes: Vec<Class>,
    /// For each such output, one output of the pair before it.
    earlier: Vec<u32>,
    /// The differences whose class has more than one pair, and room for one more.
    crowded: Vec<u32>,
    /// One output of each of a class's pairs, or a mark at each of its outputs.
    members: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Class {
    pairs: u32,
    last: u32,
}

/// An error that says why, unless the box is a permutation. `seen` has a place for each input.
fn check_in<T: SboxWord>(table: &Table<T>, seen: &mut [u32]) -> Result<()> {
    let refuse =
        |why| Err(Error::Invalid(format!("only a permutation has a boomerang table, and {why}")));
    if table.inputs != table.outputs {
        return refuse(format_args!("this box takes {} bits to {}", table.inputs, table.outputs));
    }
    seen.fill(u32::MAX);
    for (&entry, x) in table.entries.iter().zip(0..) {
        let y = entry.into();
        match std::mem::replace(&mut seen[y as usize], x) {
            u32::MAX => (),
            first => return refuse(format_args!("S({first}) and S({x}) are both {y}")),
        }
    }
    Ok(())
}

/// An error that says why, unless the box is a permutation.
pub(super) fn check<T: SboxWord>(table: &Table<T>) -> Result<()> {
    check_in(table, &mut filled(0, table.entries.len())?)
}

impl Boomerangs {
    /// [`check`], with no allocation.
    pub(super) fn check<T: SboxWord>(&mut self, table: &Table<T>) -> Result<()> {
        check_in(table, &mut self.members)
    }

    /// Row `a`, which is not row 0.
    pub(super) fn row<T: SboxWord>(
        &mut self,
        table: &Table<T>,
        a: usize,
        context: &Context,
    ) -> Result<&[u32]> {
        let Self { row, classes, earlier, crowded, members } = self;
        let mut count = 0;
        classes.fill(Class::default());
        table.each_pair(a, |y, other| {
            let class = &mut classes[(y ^ other) as usize];
            earlier[y as usize] = class.last;
            *class = Class { pairs: class.pairs + 1, last: y };
            crowded[count] = y ^ other;
            count += usize::from(class.pairs == 2);
        });
        row.iter_mut().zip(&*classes).for_each(|(entry, class)| *entry = 2 * class.pairs);
        // Past this many pairs, two transforms cost less than the pairs of pairs.
        let most_listed = (row.len() * table.inputs as usize).isqrt().max(4);
        for &difference in &crowded[..count] {
            let Class { pairs, last } = classes[difference as usize];
            let outputs = std::iter::successors(Some(last), |&y| Some(earlier[y as usize]));
            let outputs = outputs.take(pairs as usize);
            if pairs as usize <= most_listed {
                for (i, y) in outputs.enumerate() {
                    members[i] = y;
                    for other in &members[..i] {
                        row[(y ^ other) as usize] += 4;
                        row[(y ^ other ^ difference) as usize] += 4;
                    }
                }
            } else {
                members.fill(0);
                outputs.flat_map(|y| [y, y ^ difference]).for_each(|y| members[y as usize] = 1);
                modular::transform(members, context.cancel())?;
                modular::correlate(members, context.cancel())?;
                row[difference as usize] -= 2 * pairs;
                row.iter_mut().zip(&*members).for_each(|(entry, more)| *entry += more);
            }
        }
        row[0] = 1 << table.inputs;
        Ok(row)
    }
}

impl Scan for Boomerangs {
    fn new(inputs: u32, _: u32) -> Result<Self> {
        let len = 1 << inputs;
        Ok(Self {
            row: filled(0, len)?,
            classes: filled(Class::default(), len)?,
            earlier: filled(0, len)?,
            crowded: filled(0, len / 4 + 1)?,
            members: filled(0, len)?,
        })
    }

    fn largest<T: SboxWord>(&mut self, table: &Table<T>, a: u64, context: &Context) -> Result<u32> {
        let row = &self.row(table, a as usize, context)?[1..];
        Ok(vectorised!({ row.iter().copied().fold(0, u32::max) }))
    }
}
