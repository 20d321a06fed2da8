//! The first pass over a text: it gathers the names, and the marks of each tool's notation.

use super::lexer::{Lexer, Token, foreign_format};
use super::names::{Spellings, normalise};
use super::quick::{QuickNames, Then};
use super::{Dialect, Options};
use crate::base::error::{Error, Result};
use crate::base::limits::{Limit, Limits};
use crate::text::decode::{Lines, syntax};
use std::io::Read;

/// A line and a column.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place(pub(super) usize, pub(super) usize);

impl Place {
    pub(super) fn error(self, message: impl Into<String>) -> Error {
        Error::Syntax { line: self.0, column: self.1, message: message.into() }
    }
}

/// Turns ascending byte offsets in a line into places, in linear time overall.
#[derive(Default)]
pub(super) struct Columns {
    line: usize,
    offset: usize,
    column: usize,
}

impl Columns {
    pub(super) fn place(&mut self, line: usize, lexer: &Lexer) -> Place {
        if line != self.line {
            *self = Self { line, offset: 0, column: 1 };
        }
        self.column += lexer.line[self.offset..lexer.start]
            .iter()
            .filter(|&&byte| byte & 0xc0 != 0x80)
            .count();
        self.offset = lexer.start;
        Place(self.line, self.column)
    }
}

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
            Token::Minus | Token::Equals | Token::Separator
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

/// Everything that the first pass saw. Places are those of the first occurrence.
#[derive(Debug, Default)]
pub(super) struct Scan {
    pub(super) spellings: Spellings,
    /// Spellings that need no second look.
    quick: QuickNames,
    /// By spelling's number.
    pub(super) names: Vec<(String, Place)>,
    pub(super) labels: Vec<(String, Place)>,
    /// The line that lists the variables, and them.
    pub(super) declaration: Option<(usize, Vec<String>)>,
    pub(super) lines: usize,
    /// The first line with polynomials, if it is nothing but words, and how many spellings it has.
    pub(super) wordy_start: Option<(Place, usize)>,
    /// Whether any of those spellings comes again on a later line.
    pub(super) start_recurs: bool,
    pub(super) star: bool,
    pub(super) plus: bool,
    /// `&`, `~`, `True`, `False`, or a `^` before something other than a number.
    pub(super) sympy: bool,
    /// A `^` before a number above 1.
    pub(super) power: bool,
    /// A `^` before any number.
    pub(super) caret_number: Option<Place>,
    pub(super) side_by_side: bool,
    pub(super) c_comment: Option<usize>,
    pub(super) c_bare: Option<usize>,
    pub(super) c_polynomial: Option<usize>,
    /// A blank line between two lines of polynomials.
    pub(super) gap: Option<usize>,
}

impl Scan {
    pub(super) fn run(input: impl Read, options: &Options, limits: &Limits) -> Result<Self> {
        let (mut scan, mut lines, mut blank) = (Self::default(), Lines::new(input), None);
        while lines.advance()? {
            let (line, number) = (lines.line(), lines.number());
            if is_empty(line) {
                blank = blank.or((scan.lines > 0 && !line.contains(&b'#')).then_some(number));
                continue;
            }
            if scan.is_comment(line, number, options) {
                continue;
            }
            if scan.lines == 0 && scan.declaration.is_none() {
                if let Some(format) = foreign_format(line) {
                    return Err(syntax(
                        number,
                        line,
                        0,
                        format!("this is {format}, which is not read; write one polynomial a line"),
                    ));
                }
                if let Some(names) = declaration(line, options) {
                    limits.check(Limit::Vars, names.len())?;
                    scan.declaration = Some((number, names));
                    continue;
                }
            }
            scan.gap = scan.gap.or(blank);
            scan.line(line, number, limits)?;
        }
        Ok(scan)
    }

    fn is_comment(&mut self, line: &[u8], number: usize, options: &Options) -> bool {
        let kind = CLine::of(line);
        let seen = match kind {
            CLine::No => return false,
            _ if options.dialect == Some(Dialect::Bosphorus) => return true,
            _ if options.dialect.is_some() || options.expression || self.declaration.is_some() => {
                return false;
            }
            CLine::Bare => &mut self.c_bare,
            CLine::Comment => &mut self.c_comment,
            CLine::Polynomial => &mut self.c_polynomial,
        };
        seen.get_or_insert(number);
        kind != CLine::Polynomial
    }

    pub(super) fn add_name(
        &mut self,
        spelling: &[u8],
        place: Place,
        limits: &Limits,
    ) -> Result<()> {
        limits.check(Limit::Vars, self.names.len() + 1)?;
        self.names.push((normalise(spelling), place));
        self.spellings.insert(spelling)
    }

    fn line(&mut self, line: &[u8], number: usize, limits: &Limits) -> Result<()> {
        let (mut lexer, mut columns) = (Lexer::new(line), Columns::default());
        if let Some(label) = take_label(&mut lexer) {
            // These are enough to tell a system of equations from a list of outputs.
            if self.labels.len() < 1 << 16 {
                self.labels.push((normalise(label), Place(number, 1)));
            }
        }
        let (start_names, mut wordy) =
            (self.wordy_start.map_or(0, |(_, names)| names), lexer.at == 0);
        let mut previous = Token::End;
        loop {
            if previous != Token::Name {
                let (mut star, mut plus) = (false, false);
                self.quick.run(line, &mut lexer.at, |_, then| {
                    (star, plus) = (star | (then == Then::Times), plus | (then == Then::Plus));
                    Ok::<_, Error>(())
                })?;
                (self.star, self.plus, wordy) =
                    (self.star | star, self.plus | plus, wordy & !star & !plus);
            }
            let mut token = lexer.next();
            match token {
                Token::Name => {
                    match self.spellings.get(line, lexer.start, lexer.at) {
                        Some(known) => {
                            self.start_recurs |= (known as usize) < start_names;
                            if self.lines > 0 || !wordy {
                                self.quick.insert(lexer.text(), known, self.names.len());
                            }
                        }
                        None => {
                            self.add_name(lexer.text(), columns.place(number, &lexer), limits)?
                        }
                    }
                    self.side_by_side |= previous == Token::Name;
                    if lexer.take_star() {
                        (self.star, wordy, token) = (true, false, Token::Times);
                    }
                }
                Token::Plus => (self.plus, wordy) = (true, false),
                Token::Times => (self.star, wordy) = (true, false),
                Token::And | Token::Not | Token::Truth(_) => (self.sympy, wordy) = (true, false),
                Token::Caret => {
                    let mut ahead = lexer.clone();
                    wordy = false;
                    if ahead.next() == Token::Number {
                        self.power |= !matches!(ahead.text(), b"0" | b"1");
                        self.caret_number =
                            self.caret_number.or_else(|| Some(columns.place(number, &lexer)));
                    } else {
                        self.sympy = true;
                    }
                }
                Token::Invalid => {
                    return Err(syntax(number, line, lexer.start, lexer.unexpected()));
                }
                Token::End => break,
                Token::Power | Token::OpenList => wordy = false,
                _ => {}
            }
            previous = token;
        }
        if self.lines == 0 && wordy {
            self.wordy_start = Some((Place(number, 1), self.names.len()));
        }
        self.lines += 1;
        Ok(())
    }
}

/// Whether a line has nothing but blanks and a comment.
#[inline]
pub(super) fn is_empty(line: &[u8]) -> bool {
    !line.first().is_some_and(u8::is_ascii_alphanumeric) && Lexer::new(line).next() == Token::End
}

/// Takes the `b0 =` from the start of a line, if it has one.
#[inline]
pub(super) fn take_label<'a>(lexer: &mut Lexer<'a>) -> Option<&'a [u8]> {
    memchr::memchr(b'=', lexer.line)?;
    let mut ahead = lexer.clone();
    let label = (ahead.next() == Token::Name).then(|| ahead.text())?;
    (!ahead.take_star() && ahead.next() == Token::Equals).then(|| *lexer = ahead)?;
    Some(label)
}

/// The names on a line of nothing but names and commas.
fn declaration(line: &[u8], options: &Options) -> Option<Vec<String>> {
    let fewest = match options.dialect {
        Some(Dialect::Libfes) => 1,
        None if !options.expression => 2,
        _ => return None,
    };
    let (mut lexer, mut names, mut separated) = (Lexer::new(line), Vec::new(), true);
    loop {
        match lexer.next() {
            Token::Name if separated => names.push(normalise(lexer.text())),
            Token::Separator => {}
            Token::End => return (names.len() >= fewest).then_some(names),
            _ => return None,
        }
        separated = matches!(lexer.text(), b"," | b";");
    }
}
