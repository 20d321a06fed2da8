//! Other tools' formats. One recogniser picks a format from the start of a text, and the format's
//! file translates the text into plain polynomials, line for line, for the one grammar to read.

mod ideal;
mod indices;
mod latex;
mod magma;
mod mq;
mod msolve;
mod wdsat;

use super::bosphorus::CLine;
use super::lexer::Lexer;
use super::{Dialect, Options};
use crate::base::error::{Error, Limit, Result};
use crate::base::limits::Limits;
use crate::base::memory;
use crate::context::Context;
use crate::text::decode::{is_blank, quoted, uncommented};
use crate::text::foreign;
use crate::text::note::{Note, Place};

/// The bytes at the start of a text that the recogniser sees.
pub(super) const HEAD: usize = 1 << 18;

/// A text in plain notation, with each polynomial on the line where it was.
#[derive(Debug, Default)]
pub(super) struct Translation {
    pub(super) text: Vec<u8>,
    /// The variables that the format declares, and their line.
    pub(super) declaration: Option<(usize, Vec<String>)>,
    /// Whether each name is one variable, and `^` a power.
    pub(super) is_exact: bool,
    pub(super) notes: Vec<Note>,
}

impl Translation {
    fn exact() -> Self {
        Self { is_exact: true, ..Self::default() }
    }

    fn push(&mut self, text: &str) -> Result<()> {
        memory::extend(&mut self.text, text.as_bytes())
    }

    /// Declares the variables 1 to `count`, each named by its number between two parts.
    fn declare_numbered(
        &mut self,
        line: usize,
        [before, after]: [&str; 2],
        count: usize,
        limits: &Limits,
    ) -> Result<()> {
        limits.check(Limit::Vars, count)?;
        memory::check_room(count.saturating_mul(512 + 4 * before.len()))?;
        self.declaration =
            Some((line, (1..=count).map(|i| format!("{before}{i}{after}")).collect()));
        Ok(())
    }
}

impl std::io::Write for Translation {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        memory::extend(&mut self.text, bytes).map(|()| bytes.len()).map_err(std::io::Error::other)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

type Translator = fn(&str, &Context) -> Result<Translation>;

fn unexpected(word: &str, text: &str, expected: &str) -> Error {
    Place::of(word, text).error(format!("expected {expected}, found {}", quoted(word.as_bytes())))
}

/// The translator for a text that starts with `head`, unless it is in plain notation.
///
/// # Errors
/// If it is in a format that is not read.
pub(super) fn recognise(head: &[u8], options: &Options) -> Result<Option<Translator>> {
    match options.dialect {
        Some(Dialect::Mq) => return Ok(Some(mq::translate)),
        Some(Dialect::Magma) => return Ok(Some(magma::translate)),
        Some(Dialect::Wdsat) => return Ok(Some(wdsat::translate)),
        Some(Dialect::Msolve) => return Ok(Some(msolve::translate)),
        Some(Dialect::Indices) => return Ok(Some(indices::translate)),
        _ => {}
    }
    // Sums of products on one line are the commonest text, and none of these.
    if head.iter().all(|byte| byte.is_ascii_alphanumeric() || b" +*_()".contains(byte))
        && head.iter().any(|byte| b"+*".contains(byte))
        && !head.trim_ascii_start().get(1..).is_some_and(|rest| rest.starts_with(b"deal"))
    {
        return Ok(None);
    }
    let head = String::from_utf8_lossy(head).replace("\r\n", "\n").replace('\r', "\n");
    let is_content = |line: &&str| {
        Lexer::new(line.as_bytes()).next() != super::lexer::Token::End
            && !matches!(CLine::of(line.as_bytes()), CLine::Comment | CLine::Bare)
    };
    let lines = Vec::from_iter(
        head.lines().filter(is_content).map(|line| uncommented(line).trim_matches(is_blank)),
    );
    let Some(first) = lines.first() else { return Ok(None) };
    if let Some((line, what)) =
        lines.iter().find_map(|line| Some((line, foreign::script_of(line)?)))
    {
        return Err(Place::of(line, &head).error(format!("this is {what}")));
    }
    if let Some(advice) = indices::advice(&lines).filter(|_| options.dialect.is_none()) {
        return Err(Place::of(first, &head).error(format!("these are only numbers; {advice}")));
    }
    // A DIMACS comment may hold anything, even what looks like a polynomial.
    let dimacs =
        lines.iter().find(|line| !line.starts_with('c')).is_some_and(|line| wdsat::is_header(line));
    Ok(match options.dialect {
        None | Some(Dialect::Paper)
            if latex::is_marked(&lines) && !dimacs && !magma::is_script(&lines) =>
        {
            Some(latex::translate)
        }
        None | Some(Dialect::Sage) if ideal::is_start(first, &head) => Some(ideal::translate),
        Some(_) => None,
        None if mq::is_header(first) => Some(mq::translate),
        None if dimacs => Some(wdsat::translate),
        None if magma::is_script(&lines) => Some(magma::translate),
        None if msolve::is_start(&lines) => Some(msolve::translate),
        None => None,
    })
}
