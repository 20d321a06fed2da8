//! The words and signs of a circuit's text.

use multanf::internal::check_room;
use multanf::text::Note;
use multanf::{Error, Result};

/// A bound on the memory that reading a circuit takes for each token.
const BYTES_PER_TOKEN: usize = 256;

/// A word or a sign, with its place.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Token<'_> {
    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        Error::Syntax { line: self.line, column: self.column, message: message.into() }
    }

    pub(super) fn note(&self, message: impl Into<String>) -> Note {
        Note::new(self.line, self.column, message)
    }

    /// The text, safe to show.
    pub(super) fn quoted(&self) -> String {
        format!("`{}`", String::from_iter(self.text.chars().take(40)).escape_debug())
    }

    pub(super) fn unexpected(&self, expected: &str) -> Error {
        self.error(format!("expected {expected}, found {}", self.quoted()))
    }

    pub(super) fn is(&self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }

    pub(super) fn is_number(&self) -> bool {
        self.text.bytes().all(|digit| digit.is_ascii_digit())
    }
}

/// A line's tokens before any `//`. Commas count as spaces.
fn tokens_of(line: usize, text: &str) -> impl Iterator<Item = Token<'_>> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '[' | ']');
    let (mut rest, mut column) = (text, 1);
    let next = move || {
        let c = rest.chars().next().filter(|_| !rest.starts_with("//"))?;
        let len = if is_word(c) {
            rest.find(|c| !is_word(c)).unwrap_or(rest.len())
        } else {
            c.len_utf8()
        };
        let token = Token { text: &rest[..len], line, column };
        (rest, column) = (&rest[len..], column + if is_word(c) { len } else { 1 });
        Some(token)
    };
    std::iter::from_fn(next).filter(|token| !matches!(token.text, " " | ","))
}

/// The tokens of the lines that are more than a comment.
pub(super) fn all(text: &str) -> Result<Vec<Token<'_>>> {
    let tokens = || {
        let lines = (1..)
            .zip(text.lines())
            .filter(|(_, text)| !text.trim_start_matches([' ', ',']).starts_with(['#', '%']));
        lines.flat_map(|(line, text)| tokens_of(line, text))
    };
    let count = tokens().count();
    check_room(count.saturating_mul(BYTES_PER_TOKEN).saturating_add(4 * text.len()))?;
    let mut all = Vec::with_capacity(count);
    all.extend(tokens());
    Ok(all)
}

/// The tokens by line, without trailing semicolons. No line is empty.
pub(super) fn lines<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let trimmed =
        |line: &'t [Token<'a>]| Some(&line[..=line.iter().rposition(|token| token.text != ";")?]);
    tokens.chunk_by(|a, b| a.line == b.line).filter_map(trimmed).collect()
}

/// A line up to the first of the marks.
pub(super) fn before<'t, 'a>(line: &'t [Token<'a>], marks: &[&str]) -> &'t [Token<'a>] {
    line.split(|token| marks.contains(&token.text)).next().unwrap_or(line)
}

/// A line up to its first `#`.
pub(super) fn uncommented<'t, 'a>(line: &'t [Token<'a>]) -> &'t [Token<'a>] {
    before(line, &["#"])
}
