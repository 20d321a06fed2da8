//! What the first pass notices for the sake of the notes.

use super::lexer::{Lexer, Token};
use crate::text::note::Place;

/// The number of lines of new words that are followed, to see whether those words come again.
const HEADINGS: usize = 8;

/// Places are those of the first occurrence.
#[derive(Debug, Default)]
pub(super) struct Signs {
    /// A number above 1 that is a whole polynomial.
    pub(super) lone_number: Option<Place>,
    /// A number of several digits that is a term of a sum.
    pub(super) long_number: Option<Place>,
    /// A power of 0 or 1, which nobody writes.
    pub(super) idle_power: Option<Place>,
    /// A 0 on the line after the list of variables.
    pub(super) leading_zero: Option<Place>,
    /// `--`, with which other languages start a comment.
    pub(super) dashes: Option<Place>,
    /// Whether a polynomial has no label, or is a lone constant after one.
    pub(super) has_equation: bool,
    pub(super) numbers: usize,
    /// A comma with more after it on its line.
    pub(super) comma: Option<Place>,
    /// A bracketed word at the end of a line, after a blank.
    pub(super) tag: Option<Place>,
    /// A line that starts with `-` after one that could have ended.
    pub(super) leading_minus: Option<Place>,
    pub(super) could_have_ended: bool,
    pub(super) was_separated: bool,
    /// The lines that could be truth tables in hex.
    pub(super) hex_lines: usize,
    /// The spellings that came first on a line of nothing but words, and have not come again.
    pub(super) headings: Vec<u32>,
}

impl Signs {
    pub(super) fn start_line(&mut self, first: Token, number: usize) {
        if first == Token::Minus && self.could_have_ended {
            self.leading_minus.get_or_insert(Place(number, 1));
        }
    }

    pub(super) fn token(&mut self, token: Token, previous: Token, lexer: &Lexer, number: usize) {
        let mut ahead = lexer.clone();
        let seen = match token {
            Token::Number => {
                let is_large = !matches!(lexer.text(), b"0" | b"1");
                self.numbers += 1;
                let next = lexer.peek();
                let is_term = matches!(
                    (previous, next),
                    (Token::Plus, Token::Plus | Token::End | Token::Separator)
                        | (Token::End | Token::Equals, Token::Plus)
                );
                if is_term && lexer.text().len() > 1 {
                    self.long_number.get_or_insert_with(|| lexer.place(number));
                }
                if !is_large && matches!(previous, Token::Caret | Token::Power) {
                    self.idle_power.get_or_insert_with(|| lexer.place(number));
                }
                let starts = matches!(previous, Token::End | Token::Separator | Token::OpenList)
                    || previous == Token::Open && lexer.start <= 2;
                let mut ends = || {
                    matches!(ahead.next(), Token::End | Token::Separator | Token::CloseList)
                        || ahead.text() == b")" && ahead.next() == Token::End
                };
                (is_large && starts && ends()).then_some(&mut self.lone_number)
            }
            Token::Minus => lexer.line[lexer.at..].starts_with(b"-").then_some(&mut self.dashes),
            Token::Exponent { is_zero } => {
                (is_zero || lexer.text() == "¹".as_bytes()).then_some(&mut self.idle_power)
            }
            Token::Separator => (lexer.text() == b","
                && !matches!(ahead.next(), Token::End | Token::Separator))
            .then_some(&mut self.comma),
            _ => {
                let set_off = matches!(previous, Token::Name | Token::Close)
                    && lexer.line[..lexer.start].ends_with(b" ");
                let is_word = set_off
                    && ahead.next() == Token::Name
                    && ahead.text().iter().all(u8::is_ascii_alphabetic);
                (is_word && ahead.next() == Token::Close && ahead.next() == Token::End)
                    .then_some(&mut self.tag)
            }
        };
        if let Some(seen @ None) = seen {
            *seen = Some(lexer.place(number));
        }
    }

    /// A new spelling stands where a remark could.
    pub(super) fn saw_word(&mut self, spelling: u32) {
        self.headings.extend((self.headings.len() < HEADINGS).then_some(spelling));
    }

    pub(super) fn saw_again(&mut self, spelling: u32) {
        self.headings.retain(|&heading| heading != spelling);
    }

    #[inline]
    pub(super) fn end_line(&mut self, line: &[u8], last: Token) {
        self.could_have_ended =
            matches!(last, Token::Name | Token::Number | Token::Close | Token::Exponent { .. });
        self.was_separated = last == Token::Separator;
        let word = line.trim_ascii();
        self.hex_lines += usize::from(
            word.len() >= 4
                && word.len().is_power_of_two()
                && word.iter().all(u8::is_ascii_hexdigit),
        );
    }
}
