//! A list of different names, stored end to end in one buffer that grows fallibly.

use super::names::{identity, split_index};
use crate::base::error::{Error, Result};
use crate::base::memory;
use std::hash::BuildHasher;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Marks a slot that holds no name.
const EMPTY: u32 = u32::MAX;

/// Names that are shared and never copied. Each takes its own length and 8 to 24 bytes.
#[derive(Debug)]
pub(crate) struct List {
    text: String,
    /// Where in the text each name ends.
    ends: Vec<usize>,
    /// A hash table of the names' places, with open addressing. It is at most half full, and its length is a power of two.
    /// It is left empty while the names are numbered, since each then spells its own place.
    slots: Vec<u32>,
    hasher: foldhash::fast::RandomState,
    /// Lists that differ here have different names.
    digest: u64,
    /// Lists that agree here have been found equal, so two lists are compared name by name once at most.
    class: AtomicU64,
    /// The names as separate strings, which are made only if a caller asks for them.
    strings: OnceLock<Vec<String>>,
}

impl List {
    pub(crate) fn new() -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let (text, ends, hasher, digest, strings) = Default::default();
        let class = MADE.fetch_add(1, Relaxed).into();
        Self { text, ends, slots: Vec::new(), hasher, digest, class, strings }
    }

    pub(crate) fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    #[inline]
    pub(crate) fn get(&self, place: u32) -> Option<&str> {
        let end = *self.ends.get(place as usize)?;
        Some(&self.text[place.checked_sub(1).map_or(0, |before| self.ends[before as usize])..end])
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).filter_map(|place| self.get(place))
    }

    pub(super) fn strings(&self) -> &[String] {
        crate::base::once::once(&self.strings, || self.iter().map(String::from).collect())
            .as_slice()
    }

    /// The first slot in a name's sequence of probes that is empty, or whose place passes `is_it`.
    #[inline]
    fn probe(&self, name: &str, is_it: impl Fn(u32) -> bool) -> usize {
        let last = self.slots.len() - 1;
        let mut at = self.hasher.hash_one(identity(name)) as usize & last;
        while self.slots[at] != EMPTY && !is_it(self.slots[at]) {
            at = (at + 1) & last;
        }
        at
    }

    /// The slot that holds a name, or else the empty one where it belongs.
    #[inline]
    fn slot(&self, name: &str) -> usize {
        let own = identity(name);
        self.probe(name, |place| self.get(place).is_some_and(|other| identity(other) == own))
    }

    /// Makes room in the hash table for `count` names in all.
    fn reserve(&mut self, count: usize) -> Result<()> {
        let wanted = count.saturating_mul(2).checked_next_power_of_two().unwrap_or(usize::MAX);
        if wanted > self.slots.len() {
            self.slots = memory::filled(EMPTY, wanted)?;
            for place in 0..self.len() {
                let slot = self.probe(self.get(place).unwrap_or_default(), |_| false);
                self.slots[slot] = place;
            }
        }
        Ok(())
    }

    /// Returns whether the names are one stem with the indices 0, 1, … in order. An empty list is not.
    pub(super) fn is_numbered(&self) -> bool {
        self.slots.is_empty() && !self.ends.is_empty()
    }

    /// Returns the place of a name, if the list has it.
    #[inline]
    pub(super) fn place(&self, name: &str) -> Option<u32> {
        if self.slots.is_empty() {
            let place = split_index(name)?.1;
            return (identity(self.get(place)?) == identity(name)).then_some(place);
        }
        Some(self.slots[self.slot(name)]).filter(|&place| place != EMPTY)
    }

    /// Appends a name unless the list has it already, and returns whether it was new.
    pub(crate) fn insert(&mut self, name: &str) -> Result<bool> {
        let next = || {
            split_index(self.get(0).unwrap_or(name)).map(|(start, _, end)| (start, self.len(), end))
        };
        if !self.slots.is_empty() || split_index(name).is_none_or(|parts| Some(parts) != next()) {
            if self.place(name).is_some() {
                return Ok(false);
            }
            self.reserve(self.ends.len() + 1)?;
        }
        let refused = Error::OutOfMemory { bytes: 2 * self.text.len() };
        if self.len() == EMPTY - 1 || memory::attempt(|| self.text.try_reserve(name.len())).is_err()
        {
            return Err(refused);
        }
        memory::push(&mut self.ends, self.text.len() + name.len())?;
        self.text.push_str(name);
        if !self.slots.is_empty() {
            let slot = self.probe(name, |_| false);
            self.slots[slot] = self.len() - 1;
        }
        self.digest = foldhash::quality::FixedState::default().hash_one((self.digest, name));
        Ok(true)
    }
}

impl PartialEq for List {
    fn eq(&self, other: &Self) -> bool {
        let classes = [self, other].map(|list| list.class.load(Relaxed));
        if classes[0] == classes[1] {
            return true;
        }
        let are_equal =
            self.digest == other.digest && self.ends == other.ends && self.text == other.text;
        if are_equal {
            for list in [self, other] {
                list.class.fetch_min(classes[0].min(classes[1]), Relaxed);
            }
        }
        are_equal
    }
}

impl Eq for List {}

#[cfg(test)]
#[test]
fn it_agrees_with_a_search_of_a_plain_list() {
    let (mut rng, mut list, mut plain) =
        (fastrand::Rng::with_seed(1), List::new(), Vec::<String>::new());
    for i in 0..2000 {
        // The list is numbered at first, and some names come twice even then.
        let random = format!("{}{}", ["x", "key_", "é"][rng.usize(..3)], rng.u32(..400));
        let name = if i < 100 { format!("x{}", i / 2) } else { random };
        assert_eq!(
            list.is_numbered(),
            !plain.is_empty() && (0..).zip(&plain).all(|(i, name)| *name == format!("x{i}"))
        );
        let place = plain.iter().position(|known| *known == name);
        assert_eq!(list.place(&name), place.map(|place| place as u32));
        assert_eq!(list.insert(&name), Ok(place.is_none()));
        plain.extend(place.is_none().then_some(name));
    }
    assert_eq!(list.strings(), plain);
    assert!(list.place("x(7)").is_some() && list.place("x(7)") == list.place("x7"));
}
