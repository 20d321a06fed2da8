//! Readers of the infix, NIST and Bristol Fashion forms.

mod bristol;
mod infix;
mod netlist;
mod nist;

use crate::Circuit;
use multanf::{Context, Error, Result};

/// A word or a sign, with its place.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    line: usize,
    column: usize,
}

impl Token<'_> {
    fn error(&self, message: impl Into<String>) -> Error {
        Error::Syntax { line: self.line, column: self.column, message: message.into() }
    }

    /// The text, safe to show.
    fn quoted(&self) -> String {
        format!("`{}`", String::from_iter(self.text.chars().take(40)).escape_debug())
    }

    fn unexpected(&self, expected: &str) -> Error {
        self.error(format!("expected {expected}, found {}", self.quoted()))
    }

    fn is(&self, word: &str) -> bool {
        self.text.eq_ignore_ascii_case(word)
    }

    fn is_number(&self) -> bool {
        self.text.bytes().all(|digit| digit.is_ascii_digit())
    }
}

/// The tokens of each line that is more than a comment. Commas and trailing semicolons count as spaces.
fn lines(text: &str) -> Vec<Vec<Token<'_>>> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '[' | ']');
    let tokens = |(line, text)| {
        let (mut tokens, mut rest, mut column): (Vec<Token>, &str, _) = (Vec::new(), text, 1);
        while let Some(c) = rest.chars().next().filter(|_| !rest.starts_with("//")) {
            let len = if is_word(c) {
                rest.find(|c| !is_word(c)).unwrap_or(rest.len())
            } else {
                c.len_utf8()
            };
            if !matches!(c, ' ' | ',') {
                tokens.push(Token { text: &rest[..len], line, column });
            }
            (rest, column) = (&rest[len..], column + if is_word(c) { len } else { 1 });
        }
        tokens.truncate(
            tokens.iter().rposition(|token| token.text != ";").map_or(0, |last| last + 1),
        );
        tokens
    };
    (1..)
        .zip(text.lines())
        .map(tokens)
        .filter(|tokens| tokens.first().is_some_and(|first| first.text != "#"))
        .collect()
}

/// A line up to its first `#`.
fn uncommented<'t, 'a>(line: &'t [Token<'a>]) -> &'t [Token<'a>] {
    line.split(|token| token.text == "#").next().unwrap_or(line)
}

impl Circuit {
    /// Reads a circuit in the infix, NIST or Bristol Fashion form, whichever it is in.
    ///
    /// # Errors
    /// If it is malformed, or a wire is undefined, defined twice or part of a cycle. The error has
    /// the line. Inputs count against the context's limit on variables.
    pub fn read(input: impl std::io::Read, context: &Context) -> Result<Self> {
        let text = multanf::text::decode(input)?;
        multanf::internal::check_room(text.len().saturating_mul(48))?;
        let lines = lines(&text);
        let is_nist = |line: &Vec<Token>| matches!(&line[..], [begin, slp, ..] if begin.is("begin") && slp.is("SLP") || begin.is("Inputs") && slp.is(":"));
        let has_equals =
            lines.iter().any(|line| uncommented(line).iter().any(|token| token.is("=")));
        let netlist = match lines.first().map(|first| uncommented(first)) {
            None => {
                return Err(
                    Token { text: "", line: 1, column: 1 }.error("there is no circuit here")
                );
            }
            _ if !has_equals && lines.iter().any(is_nist) => nist::read(&lines, context)?,
            Some(first) if !has_equals && first.iter().all(Token::is_number) => {
                bristol::read(&lines, context)?
            }
            _ => infix::read(&lines)?,
        };
        netlist.resolve(context)
    }
}
