//! S-boxes as text: source-code arrays, bare numbers, digit strings and PEIGEN lists.

mod arrays;

use super::Base;
use super::decode::{quoted, syntax};
use crate::base::error::{Error, Result};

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

/// A run of letters and digits, or one other character, with its offset in the text.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    at: usize,
}

impl Token<'_> {
    fn is_word(&self) -> bool {
        self.text.starts_with(is_word)
    }

    fn is_any(&self, characters: &str) -> bool {
        !self.is_word() && characters.contains(self.text)
    }

    fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
            || self.text.bytes().all(|digit| digit.is_ascii_hexdigit())
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

struct Source<'a> {
    text: &'a str,
    options: &'a SboxOptions,
}

/// Reads the S-boxes of a text.
///
/// # Errors
/// If the text is malformed or ambiguous, or a table's length is no power of two.
pub fn read_sboxes(input: impl std::io::Read, options: &SboxOptions) -> Result<Vec<SboxEntry>> {
    let text = super::decode(input)?;
    let source = Source { text: &text, options };
    let tokens = source.tokens()?;
    let boxes = match source.peigen()? {
        Some(boxes) => boxes,
        None if tokens.iter().any(|token| token.is_any("[{(")) => source.arrays(&tokens)?,
        None => source.bare(&tokens)?,
    };
    if boxes.is_empty() { Err(source.error(0, "there is no S-box here")) } else { Ok(boxes) }
}

impl<'a> Source<'a> {
    fn error(&self, at: usize, message: impl Into<String>) -> Error {
        let start = self.text[..at].rfind('\n').map_or(0, |newline| newline + 1);
        syntax(
            1 + self.text[..start].matches('\n').count(),
            &self.text.as_bytes()[start..],
            at - start,
            message,
        )
    }

    fn unexpected(&self, token: &Token) -> Error {
        self.error(token.at, format!("expected a number, found {}", quoted(token.text.as_bytes())))
    }

    /// Everything but spaces and comments. Line ends are tokens.
    fn tokens(&self) -> Result<Vec<Token<'a>>> {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while let Some(c) = self.text[at..].chars().next() {
            let rest = &self.text[at..];
            at += if c == '#' || rest.starts_with("//") {
                rest.find('\n').unwrap_or(rest.len())
            } else if let Some(comment) = rest.strip_prefix("/*") {
                4 + comment
                    .find("*/")
                    .ok_or_else(|| self.error(at, "this comment is never closed"))?
            } else if c == ' ' {
                1
            } else {
                let len = if is_word(c) {
                    rest.find(|c| !is_word(c)).unwrap_or(rest.len())
                } else {
                    c.len_utf8()
                };
                crate::base::memory::push(&mut tokens, Token { text: &rest[..len], at })?;
                len
            };
        }
        Ok(tokens)
    }

    fn entry(&self, name: Option<&str>, table: Vec<u32>, at: usize) -> Result<SboxEntry> {
        if !table.len().is_power_of_two() || table.len() == 1 {
            return Err(self.error(
                at,
                format!("an S-box has 2, 4, 8, ... entries, and this has {}", table.len()),
            ));
        }
        Ok(SboxEntry { name: name.map(String::from), table })
    }

    fn hex_string(&self, token: Token, digits: usize) -> Result<Vec<u32>> {
        if let Some(bad) = token.text.find(|c: char| !c.is_ascii_hexdigit()) {
            return Err(self.error(token.at + bad, "expected a hex digit"));
        }
        if !(1..=8).contains(&digits) || !token.text.len().is_multiple_of(digits) {
            return Err(self.error(
                token.at,
                format!("{} digits do not make entries of {digits}", token.text.len()),
            ));
        }
        let value = |entry: &[u8]| {
            entry
                .iter()
                .fold(0, |value, &digit| value << 4 | char::from(digit).to_digit(16).unwrap_or(0))
        };
        Ok(token.text.as_bytes().chunks(digits).map(value).collect())
    }

    /// Lines of `Name,0C05...`, if any line is one. Under PEIGEN's own header, more columns may follow.
    fn peigen(&self) -> Result<Option<Vec<SboxEntry>>> {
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
        let header = lines().next().is_some_and(|line| split(line).take(2).eq(["Cipher", "LUT"]));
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
                    Token { text: table, at: offset(table) },
                    self.options.digits.unwrap_or(2),
                )?,
                offset(table),
            )
        };
        lines().skip(header.into()).map(read).collect::<Result<_>>().map(Some)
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
        self.rows(None, self.values(&rows, false)?, self.options.split_rows.or(Some(false)), at)
    }

    /// The numbers of one row, which has a separator between two of them at most.
    fn numbers_of<'t>(&self, row: &[Token<'t>]) -> Result<Vec<Token<'t>>> {
        let (mut numbers, mut separated) = (Vec::new(), true);
        for token in row.iter().filter(|token| !token.is_any("\n\\")) {
            if token.is_word() && token.is_number() {
                numbers.push(*token);
            } else if separated || !token.is_any(",;") {
                return Err(self.unexpected(token));
            }
            separated = !token.is_word();
        }
        if numbers.is_empty() {
            Err(self.error(row.first().map_or(0, |token| token.at), "expected a number"))
        } else {
            Ok(numbers)
        }
    }

    fn string(&self, token: Token) -> Result<Vec<u32>> {
        let token =
            token.text.strip_prefix("0x").map_or(token, |text| Token { text, at: token.at + 2 });
        if self.options.digits.is_none()
            && token.text.len() >= 8
            && self
                .hex_string(token, 2)
                .is_ok_and(|pairs| pairs.iter().all(|&entry| (entry as usize) < pairs.len()))
        {
            return Err(self.error(token.at, "ambiguous: this may have one hex digit to an entry (--digits 1) or two (--digits 2)"));
        }
        self.hex_string(token, self.options.digits.unwrap_or(1))
    }

    /// The rows' values, all in one base. Source code is decimal unless it shows otherwise.
    fn values(&self, rows: &[Vec<Token>], source_code: bool) -> Result<Vec<Vec<u32>>> {
        let read = |radix: u32| -> Result<Vec<Vec<u32>>> {
            let value = |token: &Token| {
                let text = token.text.trim_end_matches(['u', 'U', 'l', 'L']);
                let (digits, radix) = text
                    .strip_prefix("0x")
                    .or(text.strip_prefix("0X"))
                    .map_or((text, radix), |digits| (digits, 16));
                u32::from_str_radix(digits, radix).map_err(|_| {
                    self.error(
                        token.at,
                        format!(
                            "{} is not a number of 32 bits in base {radix}",
                            quoted(token.text.as_bytes())
                        ),
                    )
                })
            };
            rows.iter().map(|row| row.iter().map(value).collect()).collect()
        };
        let any = |test: fn(&str) -> bool| rows.iter().flatten().any(|token| test(token.text));
        let prefixed = any(|text| text.starts_with("0x") || text.starts_with("0X"));
        match self.options.base {
            Some(Base::Binary) => return read(2),
            Some(Base::Decimal) => return read(10),
            Some(Base::Hex) => return read(16),
            None if !prefixed
                && any(|text| {
                    text.contains(|c: char| c.is_ascii_hexdigit() && !c.is_ascii_digit())
                }) =>
            {
                return read(16);
            }
            None => {}
        }
        let decimal = read(10)?;
        let padded = any(|text| {
            text.len() > 1
                && text.starts_with('0')
                && text.bytes().all(|digit| digit.is_ascii_digit())
        });
        if ((source_code || prefixed) && !padded)
            || is_permutation(&decimal.concat())
            || read(16).is_ok_and(|hex| hex == decimal)
        {
            return Ok(decimal);
        }
        Err(self.error(
            rows[0][0].at,
            "ambiguous: these numbers may be decimal (--base dec) or hex (--base hex)",
        ))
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
