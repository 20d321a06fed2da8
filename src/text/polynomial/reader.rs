//! The second pass over a text: its grammar.

use super::Survey;
use super::expression::Expression;
use super::lexer::{Lexer, Token};
use super::names::normalise;
use super::quick::{QuickNames, Then};
use super::scan::{CLine, Columns, Place, is_empty, take_label};
use super::survey::CComments;
use crate::algebra::Variables;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::sparse::SparseAnf;
use crate::text::decode::{Lines, quoted, syntax};
use std::io::Read;

/// One polynomial of a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The polynomial.
    pub polynomial: SparseAnf,
    /// The `b0` of `b0 = a0 + a1`.
    pub label: Option<String>,
    /// The line that it starts on.
    pub line: usize,
}

/// What came last.
#[derive(Clone, Copy, PartialEq)]
enum State {
    /// Nothing of this polynomial.
    Start,
    /// An operator or an opening bracket.
    Operator,
    /// A factor. It may take a power, and may be multiplied by what stands beside it.
    Operand { powers: bool, adjoins: bool },
}

/// A spelling's variables: its last, and the range of `Grammar::glued` that holds any others.
struct Resolved {
    last: u32,
    others: std::ops::Range<usize>,
    adjoins: bool,
}

struct Grammar<'a> {
    survey: &'a Survey,
    resolved: Vec<Resolved>,
    glued: Vec<u32>,
    quick: QuickNames,
    expression: Expression<'a>,
    state: State,
    /// The open brackets, and the open `[`.
    brackets: Vec<Place>,
    list: Option<Place>,
    /// Where the last line that stopped in mid-polynomial ends.
    dangling: Place,
    columns: Columns,
    label: Option<String>,
    first_line: usize,
}

/// An iterator over the polynomials of a text, from [`Survey::read`]. It ends after an error.
pub struct Reader<'a, R> {
    lines: Lines<R>,
    /// Where to go on in the current line.
    resume: Option<usize>,
    grammar: Grammar<'a>,
    /// Blank lines that are zeros if another polynomial follows them.
    blanks: usize,
    count: usize,
    done: bool,
}

impl<'a, R: Read> Reader<'a, R> {
    pub(super) fn new(
        survey: &'a Survey,
        input: R,
        variables: &Variables,
        context: &'a Context,
    ) -> Result<Self> {
        let (mut resolved, mut glued) = (Vec::new(), Vec::new());
        for meaning in &survey.meanings {
            let start = glued.len();
            for name in &meaning.names {
                let unknown = || {
                    meaning.place.error(format!(
                        "`{name}` is not among the variables {}",
                        variables.summary()
                    ))
                };
                glued.push(variables.index(name).ok_or_else(unknown)?);
            }
            resolved.push(Resolved {
                last: glued.pop().unwrap_or(0),
                others: start..glued.len(),
                adjoins: meaning.adjoins,
            });
        }
        let expression = Expression::new(context);
        let grammar = Grammar {
            survey,
            resolved,
            glued,
            quick: QuickNames::default(),
            expression,
            state: State::Start,
            brackets: Vec::new(),
            list: None,
            dangling: Place::default(),
            columns: Columns::default(),
            label: None,
            first_line: 0,
        };
        Ok(Self {
            lines: Lines::new(input),
            resume: None,
            grammar,
            blanks: 0,
            count: 0,
            done: false,
        })
    }

    fn read(&mut self) -> Result<Option<Entry>> {
        let survey = self.grammar.survey;
        loop {
            if self.resume.is_none() {
                if !self.lines.advance()? {
                    return self.grammar.end_of_text(self.count).map(|()| None);
                }
                let (line, kind) = (self.lines.line(), CLine::of(self.lines.line()));
                let comment = match survey.c_comments {
                    CComments::None => false,
                    CComments::Evident => matches!(kind, CLine::Comment | CLine::Bare),
                    CComments::All => kind != CLine::No,
                };
                if comment
                    || survey
                        .scan
                        .declaration
                        .as_ref()
                        .is_some_and(|(declared, _)| *declared == self.lines.number())
                {
                    continue;
                }
                if survey.blank_is_zero && is_empty(line) {
                    self.blanks += usize::from(
                        self.count > 0
                            && self.grammar.state == State::Start
                            && !line.contains(&b'#'),
                    );
                    continue;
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
            let mut lexer = Lexer { line: self.lines.line(), start: at, at };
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

impl Grammar<'_> {
    /// Reads on to the end of a polynomial or of the line, and says whether the line has more.
    fn line(&mut self, lexer: &mut Lexer, number: usize) -> Result<(Option<Entry>, bool)> {
        let fail =
            |lexer: &Lexer, message: String| Err(syntax(number, lexer.line, lexer.start, message));
        if lexer.at == 0
            && self.state == State::Start
            && !self.survey.scan.labels.is_empty()
            && let Some(label) = take_label(lexer)
        {
            self.label = Some(normalise(label));
        }
        loop {
            if self.state == State::Start {
                self.first_line = number;
            }
            if !matches!(self.state, State::Operand { .. }) {
                let last = self.quick.run(
                    lexer.line,
                    &mut lexer.at,
                    #[inline(always)]
                    |variable, then| {
                        self.expression.variable(variable)?;
                        if then == Then::Plus { self.expression.end_term() } else { Ok(()) }
                    },
                )?;
                self.state = match last {
                    None => self.state,
                    Some(Then::End) => State::Operand { powers: false, adjoins: false },
                    Some(_) => State::Operator,
                };
            }
            let token = lexer.next();
            let after_operand = matches!(self.state, State::Operand { .. });
            let may_start_factor = !matches!(self.state, State::Operand { adjoins: false, .. });
            self.state = match token {
                Token::Name => {
                    let Some(known) =
                        self.survey.scan.spellings.get(lexer.line, lexer.start, lexer.at)
                    else {
                        return fail(lexer, "the text has changed since it was first read".into());
                    };
                    let name = &self.resolved[known as usize];
                    if after_operand && !(may_start_factor && name.adjoins) {
                        return fail(lexer, missing_operator(lexer));
                    }
                    if name.others.is_empty() {
                        self.quick.insert(lexer.text(), name.last, self.resolved.len());
                    } else {
                        self.glued[name.others.clone()]
                            .iter()
                            .try_for_each(|&variable| self.expression.variable(variable))?;
                    }
                    self.expression.variable(name.last)?;
                    if lexer.take_star() {
                        State::Operator
                    } else {
                        State::Operand { powers: true, adjoins: name.adjoins }
                    }
                }
                Token::Plus | Token::Minus if after_operand => {
                    self.expression.end_term().map(|()| State::Operator)?
                }
                Token::Caret if after_operand && self.survey.caret_is_sum => {
                    self.expression.end_term().map(|()| State::Operator)?
                }
                Token::Times | Token::And if after_operand => State::Operator,
                Token::Minus => State::Operator,
                Token::Not if !after_operand => {
                    self.expression.complement();
                    State::Operator
                }
                Token::Caret | Token::Power
                    if matches!(self.state, State::Operand { powers: true, .. }) =>
                {
                    if lexer.next() != Token::Number {
                        return fail(
                            lexer,
                            "a power needs a whole number here; if `^` is XOR, use --from sympy"
                                .into(),
                        );
                    }
                    if lexer.text().iter().all(|&digit| digit == b'0') {
                        self.expression.power_zero();
                    }
                    State::Operand { powers: false, adjoins: true }
                }
                Token::Number | Token::Truth(_) if after_operand => {
                    return fail(lexer, missing_operator(lexer));
                }
                Token::Number if looks_like_table(lexer) => {
                    return fail(lexer, "this looks like a truth table, not a polynomial".into());
                }
                Token::Number | Token::Truth(_) => {
                    self.expression.constant(
                        token == Token::Truth(true)
                            || token == Token::Number && lexer.line[lexer.at - 1] & 1 == 1,
                    );
                    // `2x0` is a coefficient, but `1 x0` may be a numbered line.
                    State::Operand {
                        powers: true,
                        adjoins: lexer
                            .line
                            .get(lexer.at)
                            .is_some_and(|&next| next.is_ascii_alphabetic() || next == b'('),
                    }
                }
                Token::Open if !may_start_factor => return fail(lexer, missing_operator(lexer)),
                Token::Open => {
                    self.expression.open()?;
                    memory::push(&mut self.brackets, self.columns.place(number, lexer))?;
                    State::Operator
                }
                Token::Close if after_operand && self.brackets.pop().is_some() => {
                    self.expression.close()?;
                    State::Operand { powers: true, adjoins: true }
                }
                Token::OpenList if self.state == State::Start && self.list.is_none() => {
                    self.list = Some(self.columns.place(number, lexer));
                    State::Start
                }
                Token::End if self.state == State::Start && self.label.is_some() => {
                    return fail(lexer, "a polynomial must follow `=`".into());
                }
                Token::End if !after_operand => {
                    if self.state == State::Operator && lexer.start > 0 {
                        self.dangling = self.columns.place(number, lexer);
                    }
                    return Ok((None, false));
                }
                Token::End if !self.brackets.is_empty() || self.list.is_some() => {
                    self.state = State::Operand { powers: false, adjoins: false };
                    return Ok((None, false));
                }
                Token::End | Token::Separator | Token::CloseList
                    if self.state != State::Operator
                        && self.brackets.is_empty()
                        && (token != Token::CloseList || self.list.take().is_some()) =>
                {
                    self.state = State::Start;
                    if after_operand {
                        let entry = Entry {
                            polynomial: self.expression.finish()?,
                            label: self.label.take(),
                            line: self.first_line,
                        };
                        return Ok((Some(entry), token != Token::End));
                    }
                    State::Start
                }
                Token::Equals => {
                    return fail(lexer, "unexpected `=`: write an equation p = q as p + q".into());
                }
                _ => return fail(lexer, lexer.unexpected()),
            };
        }
    }

    fn end_of_text(&self, count: usize) -> Result<()> {
        match (self.brackets.last(), self.list) {
            _ if self.state == State::Operator => {
                Err(self.dangling.error("the text ends where an operand should follow"))
            }
            (Some(place), _) => Err(place.error("this `(` is never closed")),
            (_, Some(place)) => Err(place.error("this `[` is never closed")),
            _ if count == 0 => Err(Place(1, 1).error("there is no polynomial here")),
            _ => Ok(()),
        }
    }
}

fn missing_operator(lexer: &Lexer) -> String {
    format!(
        "expected an operator before {}; only indexed or declared variables multiply side by side",
        quoted(lexer.text())
    )
}

/// `0110`, `0x1e` and `1e95` would otherwise read as constants and products.
fn looks_like_table(lexer: &Lexer) -> bool {
    let rest = &lexer.line[lexer.start..];
    let word = &rest[..rest.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count()];
    word.len() > 1 && word[0] == b'0'
        || word.len() >= 4
            && word.len() > lexer.text().len()
            && word.iter().all(u8::is_ascii_hexdigit)
}
