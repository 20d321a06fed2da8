//! The second pass over a text: which of its lines the grammar is given.

use super::Survey;
use super::bosphorus::{CLine, without_description};
use super::grammar::{Entry, Grammar};
use super::lexer::Lexer;
use super::meaning::CComments;
use super::scan::{continues, is_empty};
use crate::algebra::Variables;
use crate::base::error::Result;
use crate::context::Context;
use crate::sparse::SparseAnf;
use crate::text::decode::Lines;
use std::io::{self, Read};

enum Input<'a, R> {
    Original(R),
    Translated(&'a [u8]),
}

impl<R: Read> Read for Input<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Original(input) => input.read(buffer),
            Self::Translated(text) => text.read(buffer),
        }
    }
}

/// An iterator over the polynomials of a text, from [`Survey::read`]. It ends after an error.
pub struct Reader<'a, R> {
    lines: Lines<Input<'a, R>>,
    /// How much of the current line is polynomials.
    length: usize,
    /// Where to go on in the current line.
    resume: Option<usize>,
    grammar: Grammar<'a>,
    /// Blank lines that are zeros if another polynomial follows them.
    blanks: usize,
    count: usize,
    done: bool,
}

impl Survey {
    /// Streams the polynomials of the same text, with their variables numbered by `variables`.
    ///
    /// # Errors
    /// If the text uses a name that `variables` lacks.
    pub fn read<'a, R: Read>(
        &'a self,
        input: R,
        variables: &Variables,
        context: &'a Context,
    ) -> Result<Reader<'a, R>> {
        let grammar = Grammar::new(self, variables, context)?;
        let input = self.translation.as_deref().map_or(Input::Original(input), Input::Translated);
        Ok(Reader {
            lines: Lines::new(input),
            length: 0,
            resume: None,
            grammar,
            blanks: 0,
            count: 0,
            done: false,
        })
    }
}

impl<R: Read> Reader<'_, R> {
    fn read(&mut self) -> Result<Option<Entry>> {
        let survey = self.grammar.survey;
        loop {
            if self.resume.is_none() {
                if !self.lines.advance()? {
                    let last = self.grammar.release()?;
                    self.count += usize::from(last.is_some());
                    return self.grammar.end_of_text(self.count).map(|()| last);
                }
                let (line, kind) = (self.lines.line(), CLine::of(self.lines.line()));
                let comment = match survey.c_comments {
                    CComments::None => false,
                    CComments::Evident => matches!(kind, CLine::Comment | CLine::Bare),
                    CComments::All => kind != CLine::No,
                };
                if comment || survey.scan.listing == Some(self.lines.number()) {
                    continue;
                }
                if survey.blank_is_zero && is_empty(line) {
                    self.blanks += usize::from(
                        (self.count > 0 || self.grammar.is_holding())
                            && self.grammar.is_between_polynomials()
                            && !line.iter().any(|byte| b"#/".contains(byte)),
                    );
                    continue;
                }
                self.length = if survey.c_comments == CComments::All {
                    without_description(line).len()
                } else {
                    line.len()
                };
                if self.grammar.is_holding() {
                    if is_empty(line) {
                        continue;
                    }
                    if self.blanks > 0 || !continues(line) {
                        (self.resume, self.count) = (Some(0), self.count + 1);
                        return self.grammar.release();
                    }
                }
            }
            let at = *self.resume.get_or_insert(0);
            if self.blanks > 0 {
                self.blanks -= 1;
                return Ok(Some(Entry {
                    polynomial: SparseAnf::zero(),
                    label: None,
                    line: self.lines.number() - self.blanks - 1,
                }));
            }
            let mut lexer = Lexer { line: &self.lines.line()[..self.length], start: at, at };
            let (entry, more) = self.grammar.line(&mut lexer, self.lines.number())?;
            self.resume = more.then_some(lexer.at);
            if entry.is_some() {
                self.count += 1;
                return Ok(entry);
            }
        }
    }
}

impl<R: Read> Iterator for Reader<'_, R> {
    type Item = Result<Entry>;
    fn next(&mut self) -> Option<Self::Item> {
        let next = if self.done { None } else { self.read().transpose() };
        self.done = !matches!(next, Some(Ok(_)));
        next
    }
}
