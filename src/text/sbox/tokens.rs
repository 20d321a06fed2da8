//! The words and signs of a text of S-boxes, without what only dresses a number.

use super::Source;
use crate::base::error::Result;
use crate::base::memory;

/// A run of letters and digits, or one other character, with its offset in the text.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    /// The base that Verilog's `4'h` gave it.
    pub(super) radix: Option<u32>,
}

impl<'a> Token<'a> {
    pub(super) fn plain(text: &'a str, at: usize) -> Self {
        Self { text, at, radix: None }
    }

    pub(super) fn is_word(&self) -> bool {
        self.text.starts_with(is_word)
    }

    pub(super) fn is_any(&self, characters: &str) -> bool {
        !self.is_word() && characters.contains(self.text)
    }

    /// Whether it is a number in any language, where `ab` is one only in a table.
    pub(super) fn is_literal(&self) -> bool {
        self.radix.is_some() || self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    pub(super) fn is_number(&self) -> bool {
        self.is_literal() || self.text.bytes().all(|digit| digit.is_ascii_hexdigit())
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn word(text: &str) -> &str {
    &text[..text.find(|c| !is_word(c)).unwrap_or(text.len())]
}

/// The length of the `4'h` that `text` starts with, and its base.
fn verilog_prefix(text: &str) -> Option<(usize, u32)> {
    let width = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
    let radix = match text.as_bytes()[width..] {
        [b'\'', base, digit, ..] if width > 0 && digit.is_ascii_hexdigit() => {
            match base.to_ascii_lowercase() {
                b'b' => 2,
                b'o' => 8,
                b'd' => 10,
                b'h' => 16,
                _ => return None,
            }
        }
        _ => return None,
    };
    Some((width + 2, radix))
}

/// The length of a cast such as `(byte)` before a number.
fn cast(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('(')?;
    let name = &inside[..inside.find(|c| !is_word(c) && c != ' ')?];
    let after = inside[name.len()..].strip_prefix(')')?;
    let is_type = name.trim_start().starts_with(char::is_alphabetic)
        && !name.bytes().all(|digit| digit.is_ascii_hexdigit())
        && name.len() > 1;
    (is_type && after.trim_start_matches(' ').starts_with(|c: char| c.is_ascii_digit()))
        .then_some(name.len() + 2)
}

/// The length of the string that `text` starts with, unless it is only a number in quotes.
fn string(text: &str) -> Option<usize> {
    let quote = text.chars().next().filter(|&c| c == '"' || c == '\'')?;
    let inside = &text[1..];
    let end = inside.find([quote, '\n']).filter(|&end| inside[end..].starts_with(quote))?;
    let is_data = inside[..end]
        .split([' ', ',', ';'])
        .all(|part| word(part) == part && Token::plain(part, 0).is_number());
    (!is_data).then_some(end + 2)
}

impl<'a> Source<'a> {
    /// Everything but spaces, comments, casts and the quotes around numbers. Line ends are tokens,
    /// and so is each other string.
    pub(super) fn tokens(&self) -> Result<Vec<Token<'a>>> {
        let (mut tokens, mut at, mut quote) = (Vec::new(), 0, None);
        while let Some(c) = self.text[at..].chars().next() {
            let rest = &self.text[at..];
            let mut keep = |skip: usize, text: &'a str, radix| {
                memory::push(&mut tokens, Token { text, at: at + skip, radix })
                    .map(|()| skip + text.len())
            };
            let block = [("/*", "*/"), ("\"\"\"", "\"\"\""), ("'''", "'''")]
                .into_iter()
                .find(|(open, _)| rest.starts_with(open));
            at += if c == ' ' || quote.take_if(|quote| *quote == c).is_some() {
                1
            } else if c == '#' || rest.starts_with("//") {
                rest.find('\n').unwrap_or(rest.len())
            } else if let Some((open, close)) = block {
                let len = rest[open.len()..]
                    .find(close)
                    .ok_or_else(|| self.error(at, "this comment is never closed"))?;
                if open != "/*" && rest[..open.len() + len].contains(['[', '{', '(']) {
                    self.note(at, "this string is passed over, with the brackets in it");
                }
                open.len() + len + close.len()
            } else if let Some(len) = string(rest) {
                keep(0, &rest[..len], None)?
            } else if (c == '"' || c == '\'')
                && rest[1..].find([c, '\n']).is_some_and(|end| rest[1 + end..].starts_with(c))
            {
                quote = Some(c);
                1
            } else if let Some(len) = cast(rest) {
                len
            } else if let Some((len, radix)) = verilog_prefix(rest) {
                keep(len, word(&rest[len..]), Some(radix))?
            } else {
                keep(0, if is_word(c) { word(rest) } else { &rest[..c.len_utf8()] }, None)?
            };
        }
        // The rows and values that are made of them are many small allocations.
        memory::check_room(tokens.len().saturating_mul(128))?;
        Ok(tokens)
    }
}
