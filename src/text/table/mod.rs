//! Truth tables as text.

mod columns;
mod list;
mod pla;
mod print;

use super::decode::{quoted, syntax, uncommented, words};
use super::foreign::name_format;
use super::note::Note;
use super::sheet::undressed;
use crate::algebra::Variables;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::dense::TruthTable;

/// All that a text of truth tables holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Tables {
    /// The tables, of which there is at least one.
    pub tables: Vec<TruthTable>,
    /// The inputs' names, if the text gives them.
    pub variables: Option<Variables>,
    /// The tables' names. It is empty unless the text gives them.
    pub labels: Vec<String>,
    /// The doubts about how the text was read.
    pub notes: Vec<Note>,
}

impl Tables {
    /// Takes the inputs' names from a line, if they are names that a variable can have.
    fn name_inputs(&mut self, names: &[&str], row: &Row) {
        match Variables::new(names) {
            Ok(variables) => self.variables = Some(variables),
            Err(why) => self.notes.push(row.note(format!(
                "the inputs are called x0, x1, ..., since {why}; --vars names them"
            ))),
        }
    }
}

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

/// How to read truth tables where the text leaves it open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TableOptions {
    /// The base of a string of only 0 and 1.
    pub base: Option<Base>,
    /// The value of a PLA file's don't-cares, which are an error without it.
    pub dont_care: Option<bool>,
}

/// A line's text before any comment, and where in the line that starts.
struct Row<'a> {
    number: usize,
    line: &'a str,
    start: usize,
    text: &'a str,
}

impl Row<'_> {
    fn note(&self, message: impl Into<String>) -> Note {
        Note::new(self.number, self.start + 1, message)
    }

    fn error(&self, at: usize, message: impl Into<String>) -> Error {
        syntax(self.number, self.line.as_bytes(), self.start + at, message)
    }
}

/// Reads truth tables: one a line, lists of values, columns, or a PLA file.
///
/// Hex and binary have the most significant digit first, so the last is f(0). `base` settles a
/// string of only 0 and 1. In a list such as `[0, 1, 0, 0]`, entry i is f(i).
///
/// # Errors
/// If the text is malformed or ambiguous, or a length is no power of two.
pub fn read_tables(input: impl std::io::Read, base: Option<Base>) -> Result<Vec<TruthTable>> {
    read_tables_with_notes(input, base).map(|read| read.tables)
}

/// Works and fails as [`read_tables`] does, and also returns any names that the text gives, and the doubts about
/// it.
pub fn read_tables_with_notes(input: impl std::io::Read, base: Option<Base>) -> Result<Tables> {
    read_tables_with_options(input, &TableOptions { base, dont_care: None }, Context::infallible())
}

/// Works as [`read_tables_with_notes`] does, with every option. The context can cancel a long PLA file.
pub fn read_tables_with_options(
    input: impl std::io::Read,
    options: &TableOptions,
    context: &Context,
) -> Result<Tables> {
    let text = undressed(super::decode(input)?)?;
    read(&text, options, context).map_err(|own| name_format(&text, own))
}

/// Espresso writes this comment when its cubes cover the zeros of the function that it was given.
fn phase(row: &Row) -> Option<Note> {
    row.line.strip_prefix("#.phase")?.contains('0').then(|| row.note("the cubes are read as they stand; each output with a 0 here is the complement of the function that espresso was given, so add 1 to it for that one"))
}

fn read(text: &str, options: &TableOptions, context: &Context) -> Result<Tables> {
    let (mut rows, mut read, base) = (Vec::new(), Tables::default(), options.base);
    for (number, line) in (1..).zip(text.lines()) {
        let text = uncommented(line).trim_end();
        let row = Row {
            number,
            line,
            start: text.len() - text.trim_start().len(),
            text: text.trim_start(),
        };
        if !row.text.trim_matches([',', ';', ' ']).is_empty() {
            memory::push(&mut rows, row)?;
        } else if read.notes.is_empty() {
            read.notes.extend(phase(&row));
        }
    }
    let first = rows.first().ok_or_else(|| syntax(1, b"", 0, "there is no truth table here"))?;
    if first.text.starts_with('.') {
        let mut pla = pla::read(&rows, options.dont_care, context)?;
        pla.notes.append(&mut read.notes);
        return Ok(pla);
    }
    if columns::read(&rows, &mut read)? || list::read(&rows, base, &mut read)? {
        return Ok(read);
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
        memory::push(&mut tables, table)?;
        memory::count(256)?;
    }
    Ok(Tables { tables, ..read })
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
        let rest = row.text[skip + at..].trim_start_matches([' ', ',', ';']);
        let is_digits =
            |group: &str| group.len() <= at && group.bytes().all(|digit| digit.is_ascii_hexdigit());
        if " ,;".contains(found) && at.is_power_of_two() && at > 1 && !words(rest).all(is_digits) {
            let message = format!(
                "{} is a second column; keep only the tables, or put # before it",
                quoted(rest.as_bytes())
            );
            return Err(row.error(row.text.len() - rest.len(), message));
        }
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

/// Reads one table, as [`read_tables`] does with no base given.
impl std::str::FromStr for TruthTable {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        super::only(read_tables(text.as_bytes(), None)?, "truth table")
    }
}
