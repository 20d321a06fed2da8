//! The fast path of both passes: plain sums of products of names that have been met before.
//!
//! A name such as `x12` is parsed in one word and looked up in an array. Any other is taken up to
//! the next operator, a word at a time, and hashed. Whatever is not found is left to the lexer, so
//! this path decides nothing by itself.

use foldhash::HashMap;

const ABSENT: u32 = u32::MAX;
const BYTES: u64 = u64::MAX / 255;

/// The top bit of each byte that is `+` or below it.
#[inline(always)]
fn low_bytes(word: u64) -> u64 {
    !((word & (BYTES * 127)) + BYTES * u64::from(127 - b'+')) & !word & (BYTES * 128)
}

/// The top bit of each byte that is `(` or `)`, whatever its own top bit.
#[inline(always)]
fn round_brackets(word: u64) -> u64 {
    let differences = ((word | BYTES) ^ (BYTES * u64::from(b')'))) & (BYTES * 127);
    !(differences + BYTES * 127) & (BYTES * 128)
}

/// The bytes below the first whose top bit is marked, or all of them.
#[inline(always)]
fn before_first(marks: u64) -> u64 {
    ((marks & marks.wrapping_neg()) >> 7).wrapping_sub(1)
}

/// The first eight bytes, with zeros past the end.
#[inline(always)]
fn word_at(line: &[u8], at: usize) -> u64 {
    match (line[at..].first_chunk(), line.last_chunk()) {
        (Some(bytes), _) => u64::from_le_bytes(*bytes),
        (None, Some(last)) => {
            u64::from_le_bytes(*last).unbounded_shr(8 * (at + 8 - line.len()) as u32)
        }
        (None, None) => line[at..].iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// The bytes up to the first that is `+` or below it, as `*` and blanks are, and their number.
#[inline(always)]
fn long_name(line: &[u8], at: usize) -> Option<((u128, u128), usize)> {
    let mut key = [0; 4];
    for i in 0..key.len() {
        let word = word_at(line, at + 8 * i);
        // Round brackets are below `+` too, but belong to names.
        let stops = low_bytes(word) & !round_brackets(word);
        key[i] = word & before_first(stops);
        if stops != 0 {
            let half = |i: usize| u128::from(key[i + 1]) << 64 | u128::from(key[i]);
            return Some(((half(0), half(2)), 8 * i + stops.trailing_zeros() as usize / 8));
        }
    }
    None
}

/// A letter with a number of up to seven digits, or with none.
#[derive(Clone, Copy)]
struct Short {
    letter: usize,
    /// The number plus one, or 0.
    slot: usize,
    len: usize,
}

impl Short {
    /// [`Self::parse`] for one or two digits, in a third of the steps. A further digit is not noticed.
    #[inline(always)]
    fn parse_small(word: u64) -> Option<Self> {
        let [letter, first, second, ..] = word.to_le_bytes();
        let [first, second] = [first, second].map(|digit| usize::from(digit).wrapping_sub(48));
        let more = usize::from(second < 10);
        // The first of two digits is not 0.
        if first.wrapping_sub(more) >= 10 - more {
            return None;
        }
        let number =
            std::hint::select_unpredictable(second < 10, second.wrapping_add(10 * first), first);
        // Any byte but a letter gives a `letter` that has no names.
        Some(Self { letter: usize::from(letter ^ 64), slot: number + 1, len: 2 + more })
    }

    #[inline(always)]
    fn parse(word: u64) -> Option<Self> {
        let (letter, values) = (word as u8, (word >> 8) ^ (BYTES * u64::from(b'0')));
        let digits = ((((values & (BYTES * 127)) + BYTES * 118) | values) & (BYTES * 128))
            .trailing_zeros()
            / 8;
        if !letter.is_ascii_alphabetic() | (digits > 1) & (values as u8 == 0) {
            return None;
        }
        // Neighbouring digits, then pairs, then fours are joined by one multiplication each.
        let number = values << 8 << (56 - 8 * digits);
        let number = number.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
        let number = number.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
        let number = number.wrapping_mul(10_000 << 32 | 1) >> 32;
        Some(Self {
            letter: usize::from(letter % 64),
            slot: number as usize + usize::from(digits > 0),
            len: 1 + digits as usize,
        })
    }
}

/// What follows a name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Then {
    Times,
    Plus,
    /// The end of the line.
    End,
}

/// A value for each of some names.
#[derive(Debug, Default)]
pub(super) struct QuickNames {
    /// The values of the short names, indexed by letter and by slot.
    short: Vec<Vec<u32>>,
    /// Whether any name is not a letter with one or two digits.
    has_others: bool,
    long: HashMap<(u128, u128), u32>,
}

impl QuickNames {
    /// Remembers a name, one of `count`, if it is of a form that can be found again.
    pub(super) fn insert(&mut self, spelling: &[u8], value: u32, count: usize) {
        self.has_others |=
            Short::parse_small(word_at(spelling, 0)).is_none_or(|name| name.len != spelling.len());
        // The arrays stay in proportion to the number of names.
        match Short::parse(word_at(spelling, 0))
            .filter(|name| name.len == spelling.len() && name.slot < 128 + 16 * count)
        {
            Some(name) => {
                self.short.resize_with(self.short.len().max(name.letter + 1), Vec::new);
                let slots = &mut self.short[name.letter];
                slots.resize(slots.len().max(name.slot + 1), ABSENT);
                slots[name.slot] = value;
            }
            None => self.long.extend(
                long_name(spelling, 0)
                    .filter(|&(_, len)| len == spelling.len())
                    .map(|(key, _)| (key, value)),
            ),
        }
    }

    /// The value of the name at `at`, what follows it, and where that ends.
    #[inline(always)]
    fn get(
        &self,
        line: &[u8],
        at: usize,
        parse: impl Fn(u64) -> Option<Short>,
    ) -> Option<(u32, Then, usize)> {
        let operator = |end: usize| match line[end..] {
            [b'*', next, ..] if next != b'*' => Some((Then::Times, end + 1)),
            [b' ', b'+', b' ', ..] => Some((Then::Plus, end + 3)),
            [] => Some((Then::End, end)),
            [b'+', ..] => Some((Then::Plus, end + 1)),
            [b' ', b'+', ..] => Some((Then::Plus, end + 2)),
            [b' ', b'*', b' ', ..] => Some((Then::Times, end + 3)),
            _ => None,
        };
        if let Some(name) = parse(word_at(line, at))
            && let Some((then, end)) = operator(at + name.len)
            && let Some(&value) = self.short.get(name.letter).and_then(|slots| slots.get(name.slot))
            && value != ABSENT
        {
            return Some((value, then, end));
        }
        let (key, len) = long_name(line, at).filter(|&(_, len)| len > 0)?;
        let (then, end) = operator(at + len)?;
        Some((*self.long.get(&key)?, then, end))
    }

    /// Visits the names from `*at` on, for as long as each is known and is followed by `*`, `+` or
    /// the end of the line. Moves `at` past them, and gives what followed the last.
    #[inline(always)]
    pub(super) fn run<E>(
        &self,
        line: &[u8],
        at: &mut usize,
        mut visit: impl FnMut(u32, Then) -> Result<(), E>,
    ) -> Result<Option<Then>, E> {
        let (mut next, mut last) = (*at + usize::from(line.get(*at) == Some(&b' ')), None);
        // A loop for each, since a choice at every name costs long names a tenth.
        if self.has_others {
            while let Some((value, then, end)) = self.get(line, next, Short::parse) {
                visit(value, then)?;
                (next, last) = (end, Some(then));
            }
        } else {
            while let Some((value, then, end)) = self.get(line, next, Short::parse_small) {
                visit(value, then)?;
                (next, last) = (end, Some(then));
            }
        }
        *at = next;
        Ok(last)
    }
}
