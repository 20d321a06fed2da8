//! The first pass over a text: it gathers the names, and the marks of each tool's notation.

use super::bosphorus::{CLine, without_description};
use super::label::Label;
use super::lexer::{Lexer, Token};
use super::names::{Spellings, has_index, normalise};
use super::quick::{QuickNames, Then};
use super::signs::Signs;
use super::{Dialect, Options};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::base::memory;
use crate::text::decode::{Lines, syntax};
use crate::text::note::Place;
use std::io::Read;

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

/// Everything that the first pass saw. Places are those of the first occurrence.
#[derive(Debug, Default)]
pub(super) struct Scan {
    pub(super) spellings: Spellings,
    /// Spellings that need no second look.
    quick: QuickNames,
    /// The name and the first place of each spelling, indexed by its number.
    pub(super) names: Vec<(String, Place)>,
    /// The labels that might be the left side of an equation.
    pub(super) labels: Vec<(String, Place)>,
    pub(super) has_labels: bool,
    /// The variables that the text declares, and where.
    pub(super) declaration: Option<(usize, Vec<String>)>,
    /// The line that does nothing but list them.
    pub(super) listing: Option<usize>,
    /// The variables in labels such as `f(a, b) =`, and the first such line.
    pub(super) arguments: Option<(usize, Vec<String>)>,
    pub(super) signs: Signs,
    /// Whether any line starts with an operator that carries on the line before.
    pub(super) continued: bool,
    /// The first line that reads as words, not as a polynomial.
    prose: Option<Place>,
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
    /// `declaration` is that of a translated format.
    pub(super) fn run(
        mut lines: Lines<&mut dyn Read>,
        declaration: Option<(usize, Vec<String>)>,
        options: &Options,
        limits: &Limits,
    ) -> Result<Self> {
        let (mut scan, mut blank) = (Self { declaration, ..Self::default() }, None);
        while lines.advance()? {
            let (line, number) = (lines.line(), lines.number());
            if is_empty(line) {
                blank = blank.or((scan.lines > 0 && !line.iter().any(|byte| b"#/".contains(byte)))
                    .then_some(number));
                continue;
            }
            if scan.is_comment(line, number, options) {
                continue;
            }
            if scan.lines == 0
                && scan.declaration.is_none()
                && let Some(names) = listing(line, options)
            {
                limits.check(Limit::Vars, names.len())?;
                (scan.declaration, scan.listing) = (Some((number, names)), Some(number));
                continue;
            }
            if scan.lines == 0 && line.trim_ascii() == b"0" && scan.listing.is_some() {
                scan.signs.leading_zero = Some(Place(number, 1));
            }
            scan.gap = scan.gap.or(blank);
            let line = if options.dialect == Some(Dialect::Bosphorus) {
                without_description(line)
            } else {
                line
            };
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
        if let Some(label) = Label::take(&mut lexer) {
            self.add_label(&label, number)?;
        }
        self.start_line(&lexer, number);
        let known_names = self.names.len();
        let (start_names, mut wordy) =
            (self.wordy_start.map_or(0, |(_, names)| names), lexer.at == 0);
        let mut previous = Token::End;
        loop {
            if previous != Token::Name {
                let (mut star, mut plus) = (false, false);
                let last = self.quick.run(line, &mut lexer.at, |_, then| {
                    (star, plus) = (star | (then == Then::Times), plus | (then == Then::Plus));
                    Ok::<_, Error>(())
                })?;
                (self.star, self.plus, wordy) =
                    (self.star | star, self.plus | plus, wordy & !star & !plus);
                previous = match last {
                    None => previous,
                    Some(Then::End) => Token::Close,
                    Some(_) => Token::Plus,
                };
            }
            let mut token = lexer.next();
            match token {
                Token::Name => {
                    match self.spellings.get(line, lexer.start, lexer.at) {
                        Some(known) => {
                            self.start_recurs |= (known as usize) < start_names;
                            self.signs.saw_again(known);
                            if self.lines > 0 || !wordy {
                                self.quick.insert(lexer.text(), known, self.names.len());
                            }
                        }
                        None => {
                            let follows_end =
                                || line[..lexer.start].trim_ascii_end().ends_with(b";");
                            if previous == Token::Separator
                                && lexer.peek() == Token::End
                                && follows_end()
                            {
                                self.signs.saw_word(self.names.len() as u32);
                            }
                            self.add_name(lexer.text(), columns.place(number, &lexer), limits)?
                        }
                    }
                    self.side_by_side |= previous == Token::Name;
                    if previous == Token::Name
                        && wordy
                        && self.declaration.is_none()
                        && !has_index(&normalise(lexer.text()))
                    {
                        self.prose.get_or_insert(Place(number, 1));
                    }
                    if lexer.take_star() {
                        (self.star, wordy, token) = (true, false, Token::Times);
                    }
                }
                Token::Plus => (self.plus, wordy) = (true, false),
                Token::Times => (self.star, wordy) = (true, false),
                Token::And | Token::Or | Token::Not | Token::Truth(_) => {
                    (self.sympy, wordy) = (true, false)
                }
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
                    return Err(self.invalid(
                        &lexer,
                        number,
                        wordy && self.names.len() > known_names,
                    ));
                }
                Token::End => break,
                Token::OpenList | Token::Power | Token::Equals => wordy = false,
                Token::Number
                | Token::Separator
                | Token::Open
                | Token::Minus
                | Token::Exponent { .. } => {
                    wordy &= !matches!(token, Token::Exponent { .. });
                    self.signs.token(token, previous, &lexer, number)
                }
                _ => {}
            }
            previous = token;
        }
        if self.lines == 0 && wordy {
            self.wordy_start = Some((Place(number, 1), self.names.len()));
        }
        if wordy && self.lines > 0 && self.names.len() > known_names {
            self.signs.saw_word(known_names as u32);
        }
        self.signs.end_line(line, previous);
        self.lines += 1;
        Ok(())
    }

    fn add_label(&mut self, label: &Label, number: usize) -> Result<()> {
        self.has_labels = true;
        // These are enough to tell a system of equations from a list of outputs.
        if !label.is_definition && self.labels.len() < 1 << 16 {
            self.labels.push((normalise(label.name), Place(number, 1)));
        }
        let Some(names) = label.variables() else { return Ok(()) };
        let (_, all) = self.arguments.get_or_insert((number, Vec::new()));
        if !all.ends_with(&names) {
            if all.capacity() < all.len() + names.len() {
                memory::check_room((all.len() + names.len()).saturating_mul(512))?;
            }
            all.extend(names);
        }
        Ok(())
    }

    #[inline]
    fn start_line(&mut self, lexer: &Lexer, number: usize) {
        let starts_oddly = !lexer.line.first().is_some_and(u8::is_ascii_alphanumeric);
        if lexer.at > 0 {
            let mut ahead = lexer.clone();
            self.signs.has_equation |= ahead.next() == Token::Number
                && matches!(ahead.next(), Token::End | Token::Separator);
        } else if starts_oddly && continues(lexer.line) {
            self.continued = true;
        } else {
            self.signs.has_equation |=
                self.lines == 0 || self.signs.could_have_ended || self.signs.was_separated;
            if starts_oddly {
                self.signs.start_line(lexer.peek(), number);
            }
        }
    }

    /// The error for a sign that no polynomial has. Among words, the fault is that they are no comment.
    fn invalid(&self, lexer: &Lexer, number: usize, among_new_words: bool) -> Error {
        let is_heading = among_new_words && lexer.text() == b":";
        let title = self.prose.or(is_heading.then_some(Place(number, 1)));
        match title.map(|place| self.wordy_start.filter(|_| !self.plus && !self.star).map_or(place, |(first, _)| first)) {
            Some(place) if lexer.text().is_ascii() => place.error("this looks like a title or a remark, not a polynomial: start each such line with #"),
            _ => syntax(number, lexer.line, lexer.start, lexer.unexpected()),
        }
    }
}

/// Whether a line has nothing but blanks and a comment.
#[inline]
pub(super) fn is_empty(line: &[u8]) -> bool {
    !line.first().is_some_and(u8::is_ascii_alphanumeric) && Lexer::new(line).next() == Token::End
}

/// Whether a line starts with an operator that only the line before can give a left side.
pub(super) fn continues(line: &[u8]) -> bool {
    matches!(
        Lexer::new(line).next(),
        Token::Plus | Token::Times | Token::And | Token::Or | Token::Caret
    )
}

/// The variables of a first line that only lists them.
fn listing(line: &[u8], options: &Options) -> Option<Vec<String>> {
    let fewest = match options.dialect {
        Some(Dialect::Libfes) => 1,
        None if !options.expression => 2,
        _ => return None,
    };
    names_of(line).filter(|names| names.len() >= fewest)
}

/// The names on a line of nothing but names and commas.
pub(super) fn names_of(line: &[u8]) -> Option<Vec<String>> {
    let (mut lexer, mut names, mut separated) = (Lexer::new(line), Vec::new(), true);
    loop {
        match lexer.next() {
            Token::Name if separated => {
                if names.len().is_power_of_two() && names.len() > 1000 {
                    memory::check_room(512 * names.len()).ok()?;
                }
                names.push(normalise(lexer.text()));
            }
            Token::Separator => {}
            Token::End => return (!names.is_empty()).then_some(names),
            _ => return None,
        }
        separated = matches!(lexer.text(), b"," | b";");
    }
}
