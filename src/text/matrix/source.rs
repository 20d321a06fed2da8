//! The lines of a matrix file without their comments. The first few can be seen before they are taken.

use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::text::decode::{Lines, is_blank, quoted, syntax, uncommented};
use crate::text::note::Place;
use std::io::Read;

/// The number of lines that it takes to tell the forms apart.
const LOOKAHEAD: usize = 4;

/// What a spreadsheet writes in a cell whose formula failed. Each would otherwise start a comment.
const FAILED_CELLS: [&str; 9] =
    ["#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#ERROR!"];

/// A line that is not blank. Its only blank characters are spaces and tabs.
pub(super) struct Line {
    pub(super) number: usize,
    pub(super) text: String,
    /// Whether a blank line stands between this line and the one before.
    pub(super) follows_blank: bool,
}

impl Line {
    /// The words between its blanks.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> + Clone {
        self.text.split_ascii_whitespace()
    }

    /// The words between its blanks, commas, semicolons and quotes.
    pub(super) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.text.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty())
    }

    /// Its words, if it has exactly `N`.
    pub(super) fn exactly<const N: usize>(&self) -> Option<[&str; N]> {
        let mut words = self.words();
        let taken = std::array::from_fn(|_| words.next().unwrap_or(""));
        (!taken.contains(&"") && words.next().is_none()).then_some(taken)
    }

    /// An error at `part`, which is a slice of its text.
    pub(super) fn error(&self, part: &str, message: impl Into<String>) -> Error {
        let at = part.as_ptr().addr() - self.text.as_ptr().addr();
        syntax(self.number, self.text.as_bytes(), at, message)
    }

    /// An error about the whole line, which is not what was `expected`.
    pub(super) fn unexpected(&self, expected: &str) -> Error {
        let found = self.text.trim();
        self.error(found, format!("expected {expected}, found {}", quoted(found.as_bytes())))
    }

    /// The value of one of its words, which must be a count or an index.
    pub(super) fn count(&self, word: &str) -> Result<usize> {
        word.parse().map_err(|_| {
            let shown = quoted(word.as_bytes());
            match word.bytes().all(|byte| byte.is_ascii_digit()) {
                true => self.error(word, format!("{shown} is too large")),
                false => self.error(word, format!("expected a whole number, found {shown}")),
            }
        })
    }

    /// The index from 0 that one of its words gives from 1. The matrix has `count` of this `kind`, rows or columns.
    pub(super) fn index(&self, word: &str, kind: &str, count: usize) -> Result<usize> {
        match self.count(word)? {
            0 => Err(self.error(word, format!("there is no {kind} 0, since {kind}s count from 1"))),
            index if index > count => {
                Err(self
                    .error(word, format!("{kind} {index} is beyond the {count} that are declared")))
            }
            index => Ok(index - 1),
        }
    }
}

/// Gives out the lines of a file that hold more than blanks and comments.
pub(super) struct Source<'a> {
    lines: Lines<&'a mut dyn Read>,
    /// The first lines, until they are taken.
    ahead: Vec<Line>,
    /// Matrix Market's first line, which looks like a comment.
    banner: Option<Line>,
    is_matrix_market: bool,
    has_content: bool,
}

impl<'a> Source<'a> {
    pub(super) fn new(input: &'a mut dyn Read) -> Result<Self> {
        let lines = Lines::new(input);
        let mut source = Self {
            lines,
            ahead: Vec::new(),
            banner: None,
            is_matrix_market: false,
            has_content: false,
        };
        // Matrix Market's size line is enough, and a size that is too large is then refused before more is read.
        while source.ahead.len() < LOOKAHEAD
            && !source.is_matrix_market
            && let Some(line) = source.read_line()?
        {
            source.ahead.push(line);
        }
        Ok(source)
    }

    /// Returns those of the first four lines that have not been taken.
    pub(super) fn ahead(&self) -> &[Line] {
        &self.ahead
    }

    pub(super) fn take_banner(&mut self) -> Option<Line> {
        self.banner.take()
    }

    pub(super) fn next(&mut self) -> Result<Option<Line>> {
        if self.ahead.is_empty() { self.read_line() } else { Ok(Some(self.ahead.remove(0))) }
    }

    /// The next line. If there is none, the error says that `missing` is.
    pub(super) fn expect(&mut self, missing: impl std::fmt::Display) -> Result<Line> {
        let line = self.next()?;
        line.ok_or_else(|| {
            Place(self.lines.number().max(1), 1).error(format!("the file ends before {missing}"))
        })
    }

    /// Checks that nothing follows `last`.
    pub(super) fn expect_end(&mut self, last: &str) -> Result<()> {
        self.next()?.map_or(Ok(()), |line| Err(line.unexpected(&format!("nothing after {last}"))))
    }

    fn read_line(&mut self) -> Result<Option<Line>> {
        let mut follows_blank = false;
        while self.lines.advance()? {
            let text = with_plain_blanks(self.lines.line())?;
            let mut line = Line { number: self.lines.number(), text, follows_blank };
            let code = uncommented(&line.text);
            let (code, comment) = line.text.split_at(code.find('%').unwrap_or(code.len()));
            // A spreadsheet writes an empty row as its separators.
            let is_empty = code.bytes().all(|byte| b" \t,;".contains(&byte));
            follows_blank |= is_empty && comment.is_empty();
            self.check_comment(&line, comment)?;
            if !is_empty {
                line.text.truncate(code.len());
                self.has_content = true;
                return Ok(Some(line));
            }
            if !self.has_content && !self.is_matrix_market && is_banner(comment) {
                (self.banner, self.is_matrix_market) = (Some(line), true);
            }
        }
        Ok(None)
    }

    fn check_comment(&self, line: &Line, comment: &str) -> Result<()> {
        if let Some(cell) = FAILED_CELLS.iter().find(|&cell| comment.starts_with(cell)) {
            return Err(line.error(comment, format!("{cell} is a spreadsheet's error, not 0 or 1")));
        }
        match other_field(comment).filter(|_| self.is_matrix_market) {
            Some(field) => {
                let shown = quoted(field.as_bytes());
                Err(line
                    .error(field, format!("this matrix is over {shown}, and only GF(2) is read")))
            }
            None => Ok(()),
        }
    }
}

/// A line as text, with a space for each blank character but the tab.
fn with_plain_blanks(line: &[u8]) -> Result<String> {
    // A fold has no early exit, so the compiler vectorises it.
    if line.iter().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~' | b'\t')) {
        let mut text = memory::with_capacity(line.len())?;
        text.extend_from_slice(line);
        return String::from_utf8(text).map_err(|_| Error::Internal("ASCII is not UTF-8"));
    }
    memory::check_room(line.len().saturating_mul(8))?;
    Ok(String::from_utf8_lossy(line).replace(|c| c != '\t' && is_blank(c), " "))
}

fn is_banner(comment: &str) -> bool {
    let name = comment.trim_start_matches(['%', ' ']).split_ascii_whitespace().next();
    comment.starts_with('%') && name.is_some_and(|name| name.eq_ignore_ascii_case("MatrixMarket"))
}

/// The field or ring that a comment names, such as `GF(5)` or `Z(4)`, unless it names GF(2).
fn other_field(comment: &str) -> Option<&str> {
    let start = comment.find("GF(").or_else(|| {
        let ring = comment.find("Ring:")?;
        Some(ring + comment[ring..].find("Z(")?)
    })?;
    let name = &comment[start..=start + comment[start..].find(')')?];
    let is_binary = ["GF(2)", "GF(2^1)", "Z(2)"].contains(&&*name.replace(' ', ""));
    (!is_binary).then_some(name)
}
