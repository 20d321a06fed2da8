//! How variables are spelled: their normal form, their indices, and names written side by side.

use super::lexer::subscript;
use crate::algebra::ring::names::split_index;
use crate::base::error::Result;
use crate::base::memory;
use crate::text::decode::is_blank;
use foldhash::HashMap;

/// A name without blanks, and with plain digits for subscripts.
pub(super) fn normalise(spelling: &[u8]) -> String {
    String::from_utf8_lossy(spelling)
        .chars()
        .filter(|&c| !is_blank(c))
        .map(|c| subscript(c).unwrap_or(c))
        .collect()
}

/// The index of `x3`, `X3`, `x(3)` or `X(3)`.
pub(super) fn bosphorus_index(name: &str) -> Option<u32> {
    split_index(name)
        .filter(|(prefix, ..)| matches!(*prefix, "x" | "X" | "x(" | "X("))
        .map(|(_, index, _)| index)
}

pub(super) fn has_index(name: &str) -> bool {
    name.ends_with(|c: char| c.is_ascii_digit() || c == ')' || c == ']')
}

/// What comes before a name's first index.
pub(super) fn stem(name: &str) -> &str {
    name.split(|c: char| c.is_ascii_digit() || c == '(' || c == '[').next().unwrap_or(name)
}

/// `x1x2` as `["x1", "x2"]`, if a name is two or more indexed names, each of one letter or all of one stem.
pub(super) fn glued(name: &str) -> Option<Vec<&str>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, _) in
        name.char_indices().filter(|&(at, c)| c.is_alphabetic() && has_index(&name[..at]))
    {
        pieces.push(&name[std::mem::replace(&mut start, at)..at]);
    }
    if pieces.is_empty() {
        return None;
    }
    pieces.push(&name[start..]);
    let letter = |piece: &&str| stem(piece).trim_end_matches('_').chars().count() == 1;
    (pieces.iter().all(|piece| has_index(piece))
        && (pieces.iter().all(letter) || one_stem(&pieces)))
    .then_some(pieces)
}

pub(super) fn one_stem(pieces: &[&str]) -> bool {
    pieces.iter().all(|piece| stem(piece) == stem(pieces[0]))
}

/// The ways, up to two, to write `name` as known names side by side, and one of them.
pub(super) fn decompose(name: &str, known: impl Fn(&str) -> bool) -> (u8, Vec<&str>) {
    const LONGEST_PIECE: usize = 64;
    // For each suffix: its number of ways, and where its first piece ends.
    let mut ways = vec![(0u8, 0); name.len() + 1];
    ways[name.len()].0 = 1;
    for start in (0..name.len()).rev() {
        for end in start + 1..=name.len().min(start + LONGEST_PIECE) {
            if ways[end].0 > 0 && name.get(start..end).is_some_and(&known) {
                ways[start] = ((ways[start].0 + ways[end].0).min(2), end);
            }
        }
    }
    let (mut pieces, mut start) = (Vec::new(), 0);
    while start < name.len() && ways[start].0 > 0 {
        pieces.push(&name[start..ways[start].1]);
        start = ways[start].1;
    }
    (ways[0].0, pieces)
}

/// Numbers the different spellings in a text. This is the readers' hottest look-up.
#[derive(Clone, Debug, Default)]
pub(super) struct Spellings {
    /// Those of up to eight bytes, packed.
    short: HashMap<u64, u32>,
    long: HashMap<Box<[u8]>, u32>,
}

impl Spellings {
    /// The bytes `line[start..end]` in a word, if they fit. A name has no zero byte.
    #[inline(always)]
    fn packed(line: &[u8], start: usize, end: usize) -> Option<u64> {
        let unused = 8usize.checked_sub(end - start)?;
        Some(match line[start..].first_chunk() {
            Some(bytes) => u64::from_be_bytes(*bytes) >> (8 * unused),
            None => line[start..end].iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        })
    }

    #[inline(always)]
    pub(super) fn get(&self, line: &[u8], start: usize, end: usize) -> Option<u32> {
        match Self::packed(line, start, end) {
            Some(key) => self.short.get(&key).copied(),
            None => self.long.get(&line[start..end]).copied(),
        }
    }

    /// Gives a new spelling the next number.
    pub(super) fn insert(&mut self, spelling: &[u8]) -> Result<()> {
        let number = self.short.len() + self.long.len();
        if number.is_power_of_two() {
            // Each spelling costs a few hundred bytes, and there may soon be twice as many.
            memory::check_room(1024 * number)?;
        }
        match Self::packed(spelling, 0, spelling.len()) {
            Some(key) => self.short.insert(key, number as u32),
            None => self.long.insert(spelling.into(), number as u32),
        };
        Ok(())
    }
}
