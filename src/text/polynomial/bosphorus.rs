//! Bosphorus's comments and descriptions.

use super::lexer::{Lexer, Token};

/// What a line that may be a Bosphorus comment looks like.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum CLine {
    /// It does not start with `c`.
    No,
    /// `c` alone.
    Bare,
    /// `c`, a blank, and something that does not carry on a polynomial.
    Comment,
    /// Anything else that starts with `c`.
    Polynomial,
}

impl CLine {
    #[inline]
    pub(super) fn of(line: &[u8]) -> Self {
        if line.trim_ascii_start().first() != Some(&b'c') {
            return Self::No;
        }
        let mut lexer = Lexer::new(line);
        lexer.next();
        let (alone, end) = (lexer.text() == b"c", lexer.at);
        let operand = |token| {
            matches!(
                token,
                Token::Name | Token::Number | Token::Open | Token::Truth(_) | Token::Not
            )
        };
        match lexer.next() {
            _ if !alone => Self::Polynomial,
            Token::End => Self::Bare,
            Token::Separator if matches!(lexer.peek(), Token::End | Token::Separator) => Self::Bare,
            _ if lexer.start == end => Self::Polynomial,
            Token::Plus | Token::Times | Token::And | Token::Caret | Token::Power
                if lexer.peek() == Token::End || operand(lexer.peek()) =>
            {
                Self::Polynomial
            }
            Token::Minus | Token::Or | Token::Equals | Token::Separator
                if operand(lexer.next())
                    && lexer.peek() != Token::Invalid
                    && (lexer.peek() != Token::Name
                        || lexer.text().last().is_some_and(u8::is_ascii_digit)) =>
            {
                Self::Polynomial
            }
            _ => Self::Comment,
        }
    }
}

/// A line up to the comma after which Bosphorus has a description.
pub(super) fn without_description(line: &[u8]) -> &[u8] {
    if memchr::memchr(b',', line).is_none() {
        return line;
    }
    let mut lexer = Lexer::new(line);
    while lexer.text() != b"," {
        if lexer.next() == Token::End {
            return line;
        }
    }
    &line[..lexer.start]
}
