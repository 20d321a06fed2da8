//! PEIGEN's lists and result files.

use super::tokens::Token;
use super::{SboxEntry, Source};
use crate::base::error::{Error, Result};
use crate::text::note::Place;

impl<'a> Source<'a> {
    /// Lines of `Name,0C05...`, if any line is one. Under PEIGEN's own header, more columns may follow.
    pub(super) fn peigen(&self) -> Result<Option<Vec<SboxEntry>>> {
        let offset = |part: &str| part.as_ptr().addr() - self.text.as_ptr().addr();
        let split = |line: &'a str| {
            // A spreadsheet may have put a tab for the comma, but a row of numbers has no name.
            let named = |name: &str| {
                name.contains(|c: char| c.is_alphabetic() && !c.is_ascii_hexdigit())
                    && !name.contains("0x")
            };
            let tabbed = line
                .trim()
                .rsplit_once(' ')
                .filter(|(name, _)| !line.contains([',', ';']) && named(name));
            let fields = tabbed.map_or_else(
                || line.split([',', ';']).collect(),
                |(name, table)| vec![name, table],
            );
            fields.into_iter().map(|field| field.trim().trim_matches('"'))
        };
        let content = |line: &&'a str| {
            !line.trim_start().starts_with('#')
                && !line.trim_start().starts_with("//")
                && split(line).any(|field| !field.is_empty())
        };
        let lines = || self.text.lines().filter(content);
        let is_table =
            |field: &str| field.len() >= 8 && field.bytes().all(|digit| digit.is_ascii_hexdigit());
        let is_name = |field: &str| !is_table(field) && !field.contains(['[', '{', '=']);
        if !lines().take(3).any(|line| {
            split(line).take(1).all(is_name) && split(line).nth(1).is_some_and(is_table)
        }) {
            return Ok(None);
        }
        let header = lines()
            .next()
            .is_some_and(|line| split(line).take(2).map(str::to_lowercase).eq(["cipher", "lut"]));
        let read = |line: &'a str| {
            let mut fields = split(line);
            let (name, table) = (fields.next(), fields.next().filter(|table| !table.is_empty()));
            let table = table
                .ok_or_else(|| self.error(offset(line), "expected a name, a comma and a table"))?;
            if let Some(at) = line.find(char::REPLACEMENT_CHARACTER) {
                return Err(self
                    .error(offset(line) + at, "this is not valid UTF-8; save the file as UTF-8"));
            }
            if let Some(extra) = fields.find(|field| !header && !field.is_empty()) {
                return Err(self.error(offset(extra), "expected nothing after the table"));
            }
            self.entry(
                name,
                self.hex_string(
                    Token::plain(table, offset(table)),
                    self.options.digits.unwrap_or(2),
                )?,
                offset(table),
            )
        };
        lines().skip(header.into()).map(read).collect::<Result<_>>().map(Some)
    }

    /// What to say of a text that no form fits, if PEIGEN's header is near its start.
    pub(super) fn altered_peigen(&self) -> Option<Error> {
        let header = self.text.lines().take(3).find(|line| {
            line.split([',', ';', ' '])
                .skip(1)
                .any(|column| column.trim_matches('"') == "bit_slice")
                && !line.contains(['=', '[', '{'])
        })?;
        Some(Place::of(header, self.text).error(
            "a PEIGEN result file must start with the columns Cipher and LUT, between commas, with each table in hex digits",
        ))
    }
}
