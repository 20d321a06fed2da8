//! S-boxes as text: source-code arrays, bare numbers, digit strings, grids and PEIGEN lists.

mod arrays;
mod grid;
mod numbers;
mod peigen;
mod tokens;

use super::Base;
use super::decode::quoted;
use super::foreign::name_format;
use super::note::{Note, Place};
use crate::base::error::{Error, Result};
use std::cell::RefCell;
use tokens::Token;

/// How to read S-boxes where the text leaves it open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SboxOptions {
    /// The base of numbers without `0x`.
    pub base: Option<Base>,
    /// The hex digits to an entry in an unbroken string.
    pub digits: Option<usize>,
    /// Whether each row is a box (`true`), or the rows make one box together (`false`).
    pub split_rows: Option<bool>,
}

/// An S-box from a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SboxEntry {
    /// Its name, if the text gives one.
    pub name: Option<String>,
    /// Entry x is S(x). The length is a power of two.
    pub table: Vec<u32>,
}

struct Source<'a> {
    text: &'a str,
    options: &'a SboxOptions,
    notes: RefCell<Vec<Note>>,
}

/// Reads the S-boxes of a text.
///
/// # Errors
/// If the text is malformed or ambiguous, or a table's length is no power of two.
pub fn read_sboxes(input: impl std::io::Read, options: &SboxOptions) -> Result<Vec<SboxEntry>> {
    read_sboxes_with_notes(input, options, &mut Vec::new())
}

/// Works and fails as [`read_sboxes`] does, and adds its doubts to `notes`.
pub fn read_sboxes_with_notes(
    input: impl std::io::Read,
    options: &SboxOptions,
    notes: &mut Vec<Note>,
) -> Result<Vec<SboxEntry>> {
    let text = super::sheet::undressed(super::decode(input)?)?;
    let source = Source { text: &text, options, notes: RefCell::default() };
    let boxes = source.boxes().map_err(|own| name_format(source.text, own))?;
    notes.extend(source.notes.take());
    Ok(boxes)
}

impl<'a> Source<'a> {
    /// The one recogniser of the forms.
    fn boxes(&self) -> Result<Vec<SboxEntry>> {
        let tokens = self.tokens()?;
        let boxes = match self.peigen()? {
            Some(boxes) => boxes,
            None => {
                self.other_forms(&tokens).map_err(|error| self.altered_peigen().unwrap_or(error))?
            }
        };
        if boxes.is_empty() { Err(self.error(0, "there is no S-box here")) } else { Ok(boxes) }
    }

    fn other_forms(&self, tokens: &[Token]) -> Result<Vec<SboxEntry>> {
        if let Some(sbox) = self.grid(tokens)? {
            Ok(vec![sbox])
        } else if tokens.iter().any(|token| token.is_any("[{(")) {
            self.arrays(&arrays::keys_as_names(tokens).unwrap_or_else(|| tokens.to_vec()))
        } else {
            self.bare(tokens)
        }
    }

    fn error(&self, at: usize, message: impl Into<String>) -> Error {
        Place::of(&self.text[at..], self.text).error(message)
    }

    /// Adds a note, unless there are already as many as anyone reads.
    fn note(&self, at: usize, message: impl Into<String>) {
        const MOST: usize = 10;
        let mut notes = self.notes.borrow_mut();
        if notes.len() < MOST {
            notes.push(Place::of(&self.text[at..], self.text).note(message));
        }
    }

    fn unexpected(&self, token: &Token) -> Error {
        self.error(token.at, format!("expected a number, found {}", quoted(token.text.as_bytes())))
    }

    fn check_len(&self, len: usize, at: usize) -> Result<()> {
        if len.is_power_of_two() && len > 1 {
            return Ok(());
        }
        Err(self.error(at, format!("an S-box has 2, 4, 8, ... entries, and this has {len}")))
    }

    fn entry(&self, name: Option<&str>, table: Vec<u32>, at: usize) -> Result<SboxEntry> {
        self.check_len(table.len(), at)?;
        if !table.contains(&0)
            && table.iter().max().is_some_and(|&most| most > 1 && most.is_power_of_two())
        {
            self.note(
                at,
                "these entries are read as they stand; if they count from 1, subtract 1 from each",
            );
        }
        Ok(SboxEntry { name: name.map(String::from), table })
    }

    /// Numbers or digit strings with only spaces and separators between them.
    fn bare(&self, tokens: &[Token]) -> Result<Vec<SboxEntry>> {
        let mut rows = Vec::new();
        for line in tokens.split(|token| token.text == "\n") {
            let line = &line
                [..line.iter().rposition(|token| !token.is_any(",;")).map_or(0, |last| last + 1)];
            if !line.is_empty() {
                rows.push(self.numbers_of(line)?);
            }
        }
        let Some(at) = rows.first().map(|row| row[0].at) else { return Ok(Vec::new()) };
        let strings = rows.iter().all(|row| row.len() == 1)
            && (rows.len() == 1
                || self.options.digits.is_some()
                || rows.iter().all(|row| row[0].text.len() >= 16));
        if strings {
            return self.rows(
                None,
                rows.iter().map(|row| self.string(row[0])).collect::<Result<_>>()?,
                self.options.split_rows,
                at,
            );
        }
        self.rows(
            None,
            self.values(&rows, None, false)?,
            self.options.split_rows.or(Some(false)),
            at,
        )
    }

    /// One box of all the rows, or one box a row.
    fn rows(
        &self,
        name: Option<&str>,
        rows: Vec<Vec<u32>>,
        split: Option<bool>,
        at: usize,
    ) -> Result<Vec<SboxEntry>> {
        let joined = rows.concat();
        match split {
            None if rows.len() > 1 && !is_permutation(&joined) => Err(self.error(
                at,
                "ambiguous: these rows may be one S-box (--rows join) or one each (--rows split)",
            )),
            Some(true) => {
                let row = |(i, row)| {
                    self.entry(name.map(|name| format!("{name}[{i}]")).as_deref(), row, at)
                };
                rows.into_iter().enumerate().map(row).collect()
            }
            _ => Ok(vec![self.entry(name, joined, at)?]),
        }
    }
}

fn is_permutation(table: &[u32]) -> bool {
    let mut seen = vec![false; table.len()];
    table.iter().all(|&entry| {
        seen.get_mut(entry as usize).is_some_and(|seen| !std::mem::replace(seen, true))
    })
}
