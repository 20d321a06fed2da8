//! The one grammar of polynomials.

use super::Survey;
use super::label::Label;
use super::lexer::{Lexer, Token};
use super::names::normalise;
use super::quick::{QuickNames, Then};
use super::scan::Columns;
use crate::algebra::Variables;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::sparse::Expression;
use crate::sparse::SparseAnf;
use crate::text::decode::{quoted, syntax};
use crate::text::note::Place;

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

pub(super) struct Grammar<'a> {
    pub(super) survey: &'a Survey,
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
    /// Whether this polynomial has had its `=`.
    equated: bool,
    /// Whether a polynomial has ended with its line, unless the next line carries it on.
    holding: bool,
    /// Whether the innermost bracket holds what may be an equation's number.
    in_tag: bool,
    /// Whether the outermost bracket came first in its polynomial, so that a comma makes it a list's.
    may_be_tuple: bool,
}

impl<'a> Grammar<'a> {
    pub(super) fn new(
        survey: &'a Survey,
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
        Ok(Self {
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
            equated: false,
            holding: false,
            in_tag: false,
            may_be_tuple: false,
        })
    }

    pub(super) fn is_holding(&self) -> bool {
        self.holding
    }

    pub(super) fn is_between_polynomials(&self) -> bool {
        self.state == State::Start || self.holding
    }

    /// Ends the polynomial that is held, if there is one.
    pub(super) fn release(&mut self) -> Result<Option<Entry>> {
        self.holding.then(|| self.finish()).transpose()
    }

    fn finish(&mut self) -> Result<Entry> {
        (self.state, self.equated, self.holding) = (State::Start, false, false);
        Ok(Entry {
            polynomial: self.expression.finish()?,
            label: self.label.take(),
            line: self.first_line,
        })
    }

    /// Reads on to the end of a polynomial or of the line, and says whether the line has more.
    pub(super) fn line(
        &mut self,
        lexer: &mut Lexer,
        number: usize,
    ) -> Result<(Option<Entry>, bool)> {
        let fail =
            |lexer: &Lexer, message: String| Err(syntax(number, lexer.line, lexer.start, message));
        if lexer.at == 0
            && self.state == State::Start
            && self.survey.scan.has_labels
            && let Some(label) = Label::take(lexer)
        {
            self.label = Some(normalise(label.name));
        }
        self.holding = false;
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
            let token = match lexer.next() {
                Token::Close if self.ends_tuple(lexer) => Token::CloseList,
                token => token,
            };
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
                Token::Or if after_operand => self.expression.or().map(|()| State::Operator)?,
                Token::Minus => State::Operator,
                Token::Exponent { is_zero }
                    if matches!(self.state, State::Operand { powers: true, .. }) =>
                {
                    if is_zero {
                        self.expression.power_zero();
                    }
                    State::Operand { powers: false, adjoins: true }
                }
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
                Token::Open if after_operand && lexer.opens_a_tag() => {
                    return fail(lexer, "ambiguous: this may be the equation's number (make it a comment with #) or a factor (write * before it)".into());
                }
                Token::Open if !may_start_factor => return fail(lexer, missing_operator(lexer)),
                Token::Open => {
                    self.in_tag = lexer.opens_a_tag();
                    if self.brackets.is_empty() && self.list.is_none() {
                        self.may_be_tuple = self.state == State::Start;
                    }
                    self.expression.open()?;
                    memory::push(&mut self.brackets, self.columns.place(number, lexer))?;
                    State::Operator
                }
                Token::Close if after_operand && self.brackets.pop().is_some() => {
                    self.expression.close()?;
                    State::Operand { powers: true, adjoins: !std::mem::take(&mut self.in_tag) }
                }
                Token::Separator if after_operand && self.starts_tuple(lexer) => {
                    self.list = self.brackets.pop();
                    self.expression.close()?;
                    return Ok((Some(self.finish()?), true));
                }
                Token::OpenList if self.state == State::Start && self.list.is_none() => {
                    self.may_be_tuple = false;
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
                Token::End if self.survey.scan.continued => {
                    (self.state, self.holding) =
                        (State::Operand { powers: false, adjoins: false }, true);
                    return Ok((None, false));
                }
                Token::End | Token::Separator | Token::CloseList
                    if self.state != State::Operator
                        && self.brackets.is_empty()
                        && (token != Token::CloseList || self.list.take().is_some()) =>
                {
                    if after_operand {
                        return Ok((Some(self.finish()?), token != Token::End));
                    }
                    State::Start
                }
                Token::Equals if after_operand && self.brackets.is_empty() => {
                    self.equate(lexer, number)?
                }
                _ => return fail(lexer, lexer.unexpected()),
            };
        }
    }

    fn starts_tuple(&self, lexer: &Lexer) -> bool {
        self.may_be_tuple && self.list.is_none() && self.brackets.len() == 1 && lexer.text() == b","
    }

    fn ends_tuple(&self, lexer: &Lexer) -> bool {
        let is_open = self.may_be_tuple && self.list.is_some() && self.brackets.is_empty();
        is_open && matches!(lexer.peek(), Token::End | Token::Separator)
    }

    /// p = q is the polynomial p + q. A chain such as `f = p = q` says something else, unless q is 0.
    fn equate(&mut self, lexer: &Lexer, number: usize) -> Result<State> {
        let mut ahead = lexer.clone();
        let is_zero = ahead.next() == Token::Number
            && ahead.text() == b"0"
            && matches!(ahead.next(), Token::End | Token::Separator);
        if lexer.text() == b":="
            || std::mem::replace(&mut self.equated, true)
            || self.label.is_some() && !is_zero
        {
            return Err(lexer
                .place(number)
                .error("a line has one `=`, which names a polynomial or makes an equation"));
        }
        self.expression.equate().map(|()| State::Operator)
    }

    pub(super) fn end_of_text(&self, count: usize) -> Result<()> {
        match (self.brackets.last(), self.list) {
            _ if self.state == State::Operator => {
                Err(self.dangling.error("the text ends where an operand should follow"))
            }
            (Some(place), _) => Err(place.error("this `(` is never closed")),
            (_, Some(place)) => Err(place.error("this list is never closed")),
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
