//! Truth tables as text.

use super::decode::{quoted, syntax};
use crate::base::bits;
use crate::base::error::{Error, Result};
use crate::dense::TruthTable;
use std::fmt;

/// The base of digits that do not say it themselves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Base {
    /// Base 2.
    Binary,
    /// Base 10.
    Decimal,
    /// Base 16.
    Hex,
}

/// A line's text before any comment, and where in the line that starts.
struct Row<'a> {
    number: usize,
    line: &'a str,
    start: usize,
    text: &'a str,
}

impl Row<'_> {
    fn error(&self, at: usize, message: impl Into<String>) -> Error {
        syntax(self.number, self.line.as_bytes(), self.start + at, message)
    }
}

/// Reads truth tables, one a line, or lists of values.
///
/// Hex and binary have the most significant digit first, so the last is f(0). `base` settles a
/// string of only 0 and 1. In a list such as `[0, 1, 0, 0]`, entry i is f(i).
///
/// # Errors
/// If the text is malformed or ambiguous, or a length is no power of two.
pub fn read_tables(input: impl std::io::Read, base: Option<Base>) -> Result<Vec<TruthTable>> {
    let text = super::decode(input)?;
    let rows = (1..).zip(text.lines()).map(|(number, line)| {
        let text = line.split('#').next().unwrap_or(line).trim_end();
        Row { number, line, start: text.len() - text.trim_start().len(), text: text.trim_start() }
    });
    let mut rows =
        Vec::from_iter(rows.filter(|row| !row.text.trim_matches([',', ';', ' ']).is_empty()));
    let first = rows.first().ok_or_else(|| syntax(1, b"", 0, "there is no truth table here"))?;
    if first.text.starts_with(['[', '(', '{'])
        || first.text.trim_end_matches([',', ';', ' ']).contains(',')
    {
        return lists(&rows);
    }
    rows.iter_mut().for_each(|row| row.text = row.text.trim_end_matches([',', ';', ' ']));
    let evidently_hex = rows
        .iter()
        .any(|row| !row.text.starts_with("0b") && row.text.bytes().any(|digit| digit > b'1'));
    let mut tables = Vec::<TruthTable>::new();
    for row in &rows {
        let table = digits(row, base, evidently_hex)?;
        if tables.first().is_some_and(|first| first.vars() != table.vars()) {
            return Err(row.error(
                0,
                format!(
                    "this table has {} variables, and the first has {}",
                    table.vars(),
                    tables[0].vars()
                ),
            ));
        }
        tables.push(table);
    }
    Ok(tables)
}

fn digits(row: &Row, base: Option<Base>, evidently_hex: bool) -> Result<TruthTable> {
    let text = row.text.as_bytes();
    // `0b3f` is four hex digits.
    let binary_prefix = |rest: &[u8]| {
        base != Some(Base::Hex)
            && !rest.is_empty()
            && (!text.len().is_power_of_two()
                || rest.iter().all(|digit| matches!(digit, b'0' | b'1')))
    };
    let (skip, base) = match text {
        [b'0', b'x' | b'X', ..] => (2, Some(Base::Hex)),
        [b'0', b'b' | b'B', rest @ ..] if binary_prefix(rest) => (2, Some(Base::Binary)),
        _ => (
            0,
            base.or((evidently_hex || text.iter().any(|&digit| digit > b'1')).then_some(Base::Hex)),
        ),
    };
    let (width, name): (u32, _) = match base {
        Some(Base::Decimal) => {
            return Err(Error::Invalid("a truth table is hex or binary, not decimal".into()));
        }
        Some(Base::Binary) => (1, "binary"),
        _ => (4, "hex"),
    };
    let (value, digits) = (|digit: u8| char::from(digit).to_digit(1 << width), &text[skip..]);
    if let Some(at) = digits.iter().position(|&digit| value(digit).is_none()) {
        let found = row.text[skip + at..].chars().next().unwrap_or(' ');
        let hint = if found == ' ' {
            "; write a table without spaces, or as a list such as [0, 1, 0, 0]"
        } else {
            ""
        };
        return Err(row.error(skip + at, format!("{found:?} is not a {name} digit{hint}")));
    }
    if !digits.len().is_power_of_two() {
        return Err(row.error(
            skip,
            format!("a truth table has a power of two of digits, and this has {}", digits.len()),
        ));
    }
    let log = digits.len().ilog2();
    if base.is_none() {
        let readings = format!(
            "binary in {log} variables (0b or --base bin) or hex in {} (0x or --base hex)",
            log + 2
        );
        return Err(row.error(0, format!("ambiguous: {} may be {readings}", quoted(text))));
    }
    let mut table = TruthTable::zero(log + width.ilog2())?;
    for (word, digits) in table.0.words.iter_mut().zip(digits.rchunks(64 / width as usize)) {
        *word = digits
            .iter()
            .fold(0, |word, &digit| word << width | u64::from(value(digit).unwrap_or(0)));
    }
    Ok(table)
}

/// Bracketed lists, or the values of one table with commas between them.
fn lists(rows: &[Row]) -> Result<Vec<TruthTable>> {
    let (mut tables, mut words, mut len, mut open) = (Vec::new(), Vec::new(), 0usize, false);
    let bracketed = rows[0].text.starts_with(['[', '(', '{']);
    let mut finish = |words: &mut Vec<u64>, len: usize, row: &Row, at: usize| {
        if !len.is_power_of_two() {
            return Err(row.error(
                at,
                format!("a truth table has a power of two of entries, and this has {len}"),
            ));
        }
        TruthTable::from_words(len.ilog2(), &std::mem::take(words)).map(|table| tables.push(table))
    };
    for row in rows {
        let (mut at, mut separated) = (0, true);
        for token in row
            .text
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric())
        {
            match token {
                b" " => {}
                b"," | b";"
                    if !separated
                        || !open && bracketed
                        || row.text[at..].trim_start_matches([',', ';', ' ']).is_empty() =>
                {
                    separated = true
                }
                b"[" | b"(" | b"{" if bracketed && !open => (open, separated) = (true, true),
                b"]" | b")" | b"}" if open => {
                    finish(&mut words, std::mem::take(&mut len), row, at)?;
                    open = false;
                }
                b"0" | b"1" | b"True" | b"False" | b"true" | b"false" if open == bracketed => {
                    if len % 64 == 0 {
                        crate::base::memory::push(&mut words, 0)?;
                    }
                    words[len / 64] |=
                        u64::from(matches!(token[0], b'1' | b'T' | b't')) << (len % 64);
                    (len, separated) = (len + 1, false);
                }
                _ => {
                    return Err(row.error(
                        at,
                        format!(
                            "expected 0 or 1 in a list of values, found {}",
                            quoted(&row.text.as_bytes()[at..])
                        ),
                    ));
                }
            }
            at += token.len();
        }
    }
    let last = &rows[rows.len() - 1];
    if open {
        return Err(last.error(last.text.len(), "the list is never closed"));
    }
    if !bracketed {
        finish(&mut words, len, last, last.text.len())?;
    }
    Ok(tables)
}

/// Reads one table, as [`read_tables`] does with no base given.
impl std::str::FromStr for TruthTable {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        super::only(read_tables(text.as_bytes(), None)?, "truth table")
    }
}

fn print(table: &TruthTable, f: &mut fmt::Formatter, width: usize, prefix: &str) -> fmt::Result {
    let digits = (bits::used(table.vars()).count_ones() as usize).div_ceil(width);
    let mut text = String::from(if f.alternate() { prefix } else { "" });
    for words in table.words().rchunks(512) {
        for word in words.iter().rev() {
            text.extend((0..digits).rev().map(|i| {
                char::from(b"0123456789abcdef"[(word >> (i * width)) as usize % (1 << width)])
            }));
        }
        f.write_str(&text)?;
        text.clear();
    }
    Ok(())
}

/// Most significant digit first; `{:#x}` adds `0x`. One digit has four values, so a table of fewer
/// than two variables is repeated to fill it.
impl fmt::LowerHex for TruthTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.vars() < 2 {
            print(&self.extended(2).map_err(|_| fmt::Error)?, f, 4, "0x")
        } else {
            print(self, f, 4, "0x")
        }
    }
}

/// Most significant digit first; `{:#b}` adds `0b`.
impl fmt::Binary for TruthTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        print(self, f, 1, "0b")
    }
}

/// Hex as Sage writes it, or below two variables binary after `0b`. `{:#}` adds `0x` to hex, which
/// makes sure that it reads back.
impl fmt::Display for TruthTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.vars() < 2 { write!(f, "{self:#b}") } else { fmt::LowerHex::fmt(self, f) }
    }
}

impl fmt::Debug for TruthTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.vars() > 12 {
            write!(f, "<table of {} variables>", self.vars())
        } else {
            write!(f, "{self:#}")
        }
    }
}
