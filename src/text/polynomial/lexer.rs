//! The tokens of one line of polynomials.

use crate::text::decode::{column, is_blank, quoted};
use crate::text::note::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Name,
    Number,
    /// `True` or `False`.
    Truth(bool),
    Plus,
    Minus,
    /// `*` or a dot.
    Times,
    /// `&`.
    And,
    /// `|`.
    Or,
    /// `~`.
    Not,
    /// `^`: a power or a sum, depending on the file.
    Caret,
    /// `**`.
    Power,
    /// Raised digits such as `²`, and whether they are all 0.
    Exponent {
        is_zero: bool,
    },
    Open,
    Close,
    OpenList,
    CloseList,
    /// `,` or `;`, or the `.` or `:` that ends a sentence or a statement.
    Separator,
    Equals,
    Invalid,
    End,
}

const WORD: [bool; 256] = {
    let (mut word, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        word[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    word
};

pub(super) fn subscript(c: char) -> Option<char> {
    char::from_digit(u32::from(c).wrapping_sub(u32::from('₀')), 10)
}

fn is_raised(c: char) -> bool {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c)
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    pub(super) line: &'a [u8],
    /// Where the last token starts.
    pub(super) start: usize,
    /// Where it ends.
    pub(super) at: usize,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub(super) fn new(line: &'a [u8]) -> Self {
        Self { line, start: 0, at: 0 }
    }

    /// The last token's text.
    #[inline(always)]
    pub(super) fn text(&self) -> &'a [u8] {
        &self.line[self.start..self.at]
    }

    /// The last token's place, in line `number`. It takes time for all of the line before it.
    pub(super) fn place(&self, number: usize) -> Place {
        Place(number, column(self.line, self.start))
    }

    pub(super) fn peek(&self) -> Token {
        self.clone().next()
    }

    #[inline(always)]
    fn byte(&self) -> u8 {
        self.line.get(self.at).copied().unwrap_or(b'#')
    }

    /// Takes a `*` that comes at once and is not half of `**`.
    #[inline(always)]
    pub(super) fn take_star(&mut self) -> bool {
        let star = matches!(self.line.get(self.at..self.at + 2), Some([b'*', next]) if WORD[usize::from(*next)]);
        self.at += usize::from(star);
        star
    }

    fn character(&self) -> Option<char> {
        if let Some(&byte @ 0..0x80) = self.line.get(self.at) {
            return Some(byte.into());
        }
        self.line[self.at..self.line.len().min(self.at + 4)]
            .utf8_chunks()
            .next()?
            .valid()
            .chars()
            .next()
    }

    #[inline(always)]
    pub(super) fn next(&mut self) -> Token {
        while self.byte() == b' ' {
            self.at += 1;
        }
        self.start = self.at;
        match self.byte() {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.name(),
            b'+' => {
                self.at += 1;
                Token::Plus
            }
            b'#' => Token::End,
            _ => self.other(),
        }
    }

    #[inline(always)]
    fn name(&mut self) -> Token {
        while WORD[usize::from(self.byte())] {
            self.at += 1;
        }
        if matches!(self.byte(), b'(' | b'[' | 0x80..) {
            self.rest_of_name();
        }
        match self.text() {
            b"True" => Token::Truth(true),
            b"False" => Token::Truth(false),
            _ => Token::Name,
        }
    }

    /// Letters beyond ASCII, subscripts, and indices such as `(3)` and `[1, 2]`.
    #[inline(never)]
    fn rest_of_name(&mut self) {
        loop {
            let close = match self.character() {
                Some('(') => b')',
                Some('[') => b']',
                Some(c)
                    if c == '_'
                        || c.is_ascii_digit()
                        || c.is_alphabetic()
                        || subscript(c).is_some() =>
                {
                    self.at += c.len_utf8();
                    continue;
                }
                _ => return,
            };
            // Numbers with one comma between each two.
            let (mut end, mut has_number, mut in_number) = (self.at + 1, false, false);
            loop {
                match self.line.get(end) {
                    Some(b'0'..=b'9') if in_number || !has_number => {
                        (has_number, in_number) = (true, true)
                    }
                    Some(b',') if has_number => (has_number, in_number) = (false, false),
                    Some(b' ' | b'\t') => in_number = false,
                    Some(0xc2) if self.line[end..].starts_with("\u{a0}".as_bytes()) => {
                        (in_number, end) = (false, end + 1)
                    }
                    Some(&byte) if byte == close && has_number => break,
                    _ => return,
                }
                end += 1;
            }
            self.at = end + 1;
        }
    }

    #[inline(never)]
    fn other(&mut self) -> Token {
        while let Some(blank) = self.character().filter(|&c| is_blank(c)) {
            self.at += blank.len_utf8();
        }
        self.start = self.at;
        if self.is_at_comment() {
            return Token::End;
        }
        let c = self.character();
        self.at += c.map_or(1, char::len_utf8);
        match c.unwrap_or('\0') {
            '0'..='9' => {
                while self.byte().is_ascii_digit() {
                    self.at += 1;
                }
                Token::Number
            }
            '*' if self.byte() == b'*' => {
                self.at += 1;
                Token::Power
            }
            '+' | '⊕' | '⊻' => Token::Plus,
            '-' | '−' | '–' => Token::Minus,
            '*' | '·' | '⋅' | '∙' | '×' | '∧' | '∗' => Token::Times,
            '&' => self.doubled(b'&', Token::And),
            '|' | '∨' => self.doubled(b'|', Token::Or),
            c if is_raised(c) => {
                while let Some(digit) = self.character().filter(|&c| is_raised(c)) {
                    self.at += digit.len_utf8();
                }
                Token::Exponent {
                    is_zero: self.text().chunks(3).all(|digit| digit == "⁰".as_bytes()),
                }
            }
            ':' if self.byte() == b'=' => self.doubled(b'=', Token::Equals),
            '.' if self.start > 0 && self.is_at_end() => Token::Separator,
            ':' if self.is_at_end() && memchr::memmem::find(self.line, b":=").is_some() => {
                Token::Separator
            }
            '~' | '¬' => Token::Not,
            '^' => Token::Caret,
            '(' => Token::Open,
            ')' => Token::Close,
            '[' => Token::OpenList,
            ']' => Token::CloseList,
            ',' | ';' => Token::Separator,
            '=' => self.doubled(b'=', Token::Equals),
            c if c == '_' || c.is_alphabetic() => self.name(),
            _ => Token::Invalid,
        }
    }

    /// Takes `second` too, if it comes at once.
    fn doubled(&mut self, second: u8, token: Token) -> Token {
        self.at += usize::from(self.byte() == second);
        token
    }

    /// Whether only blanks and a comment are left.
    fn is_at_end(&self) -> bool {
        let mut rest = self.clone();
        while let Some(blank) = rest.character().filter(|&c| is_blank(c)) {
            rest.at += blank.len_utf8();
        }
        rest.is_at_comment()
    }

    fn is_at_comment(&self) -> bool {
        self.byte() == b'#' || self.line[self.at..].starts_with(b"//")
    }

    /// Whether the bracket just taken holds what an equation's number does, as in `(4)` or `(2a)`.
    pub(super) fn opens_a_tag(&self) -> bool {
        let rest = self.line[self.at..].trim_ascii_start();
        let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let letter = usize::from(rest.get(digits).is_some_and(u8::is_ascii_alphabetic));
        digits > 0 && rest[digits + letter..].trim_ascii_start().starts_with(b")")
    }

    /// Why the last token cannot stand where it does.
    pub(super) fn unexpected(&self) -> String {
        match self.text() {
            [] => "unexpected end of the line".into(),
            [0x80..=0xff] | b"\xef\xbf\xbd" => {
                "this is not valid UTF-8; save the file as UTF-8".into()
            }
            text => format!("unexpected {}", quoted(text)),
        }
    }
}
