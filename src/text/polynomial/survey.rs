//! Decides what a text's notation means, or says why that cannot be decided.

use super::meaning::{CComments, Meaning, c_comments, caret_is_sum, meanings};
use super::names::{has_index, stem};
use super::scan::Scan;
use super::{Dialect, Options};
use super::{doubts, formats};
use crate::algebra::Variables;
use crate::base::error::{Error, Result, or_panic};
use crate::base::{memory, sort};
use crate::context::Context;
use crate::text::decode::Lines;
use crate::text::note::{Note, Place};
use foldhash::HashSet;
use std::io::Read;

/// The result of a first pass over a text of polynomials: its notation and its variables' names.
///
/// Both depend on the whole text. With them known, [`Survey::read`] streams the polynomials in a
/// second pass, and holds one at a time. A text in LaTeX or a solver's own format is held whole.
#[derive(Debug)]
pub struct Survey {
    pub(super) scan: Scan,
    pub(super) meanings: Vec<Meaning>,
    pub(super) caret_is_sum: bool,
    pub(super) c_comments: CComments,
    pub(super) blank_is_zero: bool,
    /// Whether the notation was recognised, not given.
    pub(super) is_guessed: bool,
    /// The text in plain notation, if it came in another.
    pub(super) translation: Option<Vec<u8>>,
    notes: Vec<Note>,
}

impl Survey {
    /// Reads a text once, to settle its notation and gather its variables' names.
    ///
    /// # Errors
    /// If it is empty, in a format that is not read, ambiguous, or over a limit. Other syntax
    /// errors come from the second pass.
    pub fn new(input: impl Read, options: &Options, context: &Context) -> Result<Self> {
        Self::of(Lines::new(&mut context.cancel().watch(input)), options, context)
    }

    fn of(mut lines: Lines<&mut dyn Read>, options: &Options, context: &Context) -> Result<Self> {
        let limits = context.limits();
        let Some(translate) = formats::recognise(lines.head(formats::HEAD)?, options)? else {
            return Self::decide(Scan::run(lines, None, options, limits)?, options, context);
        };
        let formats::Translation { text, declaration, is_exact, mut notes } =
            translate(&lines.rest()?, context)?;
        let options = Options {
            dialect: if is_exact { Some(Dialect::Sage) } else { options.dialect },
            ..options.clone()
        };
        let scan = Scan::run(Lines::new(&mut &text[..]), declaration, &options, limits)?;
        let mut survey = Self::decide(scan, &options, context)?;
        notes.append(&mut survey.notes);
        Ok(Self { translation: Some(text), notes, ..survey })
    }

    fn decide(mut scan: Scan, options: &Options, context: &Context) -> Result<Self> {
        declare_arguments(&mut scan);
        let c_comments = c_comments(&mut scan, options, context)?;
        if scan.lines == 0 {
            let message = if scan.declaration.is_some() {
                "this line lists variables, and no polynomial follows it"
            } else {
                "there is no polynomial here"
            };
            return Err(Place(scan.declaration.map_or(1, |(line, _)| line), 1).error(message));
        }
        let own = scan.declaration.as_ref().map(|(line, names)| {
            Variables::new(names).map_err(|error| match error {
                Error::Invalid(message) => Place(*line, 1).error(message),
                other => other,
            })
        });
        let own = own.transpose()?;
        if own.is_none() && options.dialect.is_none() {
            check_title(&scan, options)?;
        }
        let meanings =
            meanings(&scan, own.as_ref().or(options.variables.as_ref()), options, c_comments)?;
        if options.dialect.is_none() {
            check_labels(&scan, &meanings)?;
        }
        let (caret_is_sum, blank_is_zero) =
            (caret_is_sum(&scan, options)?, options.dialect == Some(Dialect::Libfes));
        let is_guessed = options.dialect.is_none();
        let notes = if is_guessed {
            doubts::notes(&scan, caret_is_sum, c_comments, options)
        } else {
            Vec::new()
        };
        scan.names = Vec::new();
        let is_guessed = is_guessed && options.variables.is_none();
        let mut survey = Self {
            scan,
            meanings,
            caret_is_sum,
            c_comments,
            blank_is_zero,
            is_guessed,
            translation: None,
            notes,
        };
        if let Some(line) = survey.skipped_blank_line() {
            survey
                .notes
                .push(Place(line, 1).note(
                    "this blank line is skipped; --from libfes reads it as the polynomial 0",
                ));
        }
        Ok(survey)
    }

    /// Returns the doubts about how the text is read. [`Survey::lookalikes`] has one more.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// Returns the names of the variables that the text declares or uses. Some may come more than once.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.declared()
            .chain(self.meanings.iter().flat_map(|meaning| &meaning.names).map(String::as_str))
    }

    /// Returns whether the text lists its variables, as a header does.
    pub fn declares_variables(&self) -> bool {
        self.scan.declaration.is_some()
    }

    fn declared(&self) -> impl Iterator<Item = &str> {
        self.scan.declaration.iter().flat_map(|(_, names)| names).map(String::as_str)
    }

    /// Returns the first blank line that was skipped although libfes would read it as the polynomial 0.
    pub fn skipped_blank_line(&self) -> Option<usize> {
        self.scan.gap.filter(|_| self.scan.listing.is_some() && !self.blank_is_zero)
    }

    /// Returns variables for several texts that are to meet in one ring. The first `dense_vars` of them are `x0`,
    /// `x1`, …. Declared variables keep their order, and the rest follow as in [`Variables::infer`].
    ///
    /// # Panics
    /// If the names do not fit in memory.
    pub fn variables(surveys: &[&Self], dense_vars: u32) -> Variables {
        or_panic(Self::try_variables(surveys, dense_vars))
    }

    pub(super) fn try_variables(surveys: &[&Self], dense_vars: u32) -> Result<Variables> {
        let dense = Vec::from_iter((0..dense_vars).map(|i| format!("x{i}")));
        let names = || {
            dense.iter().map(String::as_str).chain(surveys.iter().flat_map(|survey| survey.names()))
        };
        let (inferred, declared) = (
            Variables::try_infer(&mut names())?,
            memory::listed(surveys.iter().flat_map(|survey| survey.declared()))?,
        );
        if declared.is_empty() && (dense_vars == 0 || inferred.count().is_none()) {
            return Ok(inferred);
        }
        let mut rest = memory::listed(names())?;
        sort::by_key(&mut rest, |name| {
            inferred.index(name).map_or(0, |index| u64::from(index) + 1)
        });
        Variables::listed(dense.iter().map(String::as_str).chain(declared).chain(rest))
    }
}

/// `f(a, b) =` declares the variables, unless it is `f(x) =` for a vector x or they are declared already.
fn declare_arguments(scan: &mut Scan) {
    let Some((line, mut names)) = scan.arguments.take().filter(|_| scan.declaration.is_none())
    else {
        return;
    };
    let mut seen = HashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    let are_vectors = scan
        .names
        .iter()
        .any(|(name, _)| has_index(name) && seen.contains(stem(name).trim_end_matches('_')));
    let is_idle = names.len() == 1 && !scan.names.iter().any(|(name, _)| *name == names[0]);
    if !are_vectors && !is_idle {
        scan.declaration = Some((line, names));
    }
}

/// A first line such as `Equations` or `Round-3` parses as a polynomial. It is a title if its words come nowhere else.
fn check_title(scan: &Scan, options: &Options) -> Result<()> {
    let Some((place, count)) = scan
        .wordy_start
        .filter(|_| scan.lines > 1 && !scan.start_recurs && options.variables.is_none())
    else {
        return Ok(());
    };
    let (words, rest) = scan.names.split_at(count);
    let stems: HashSet<&str> = rest.iter().map(|(name, _)| stem(name)).collect();
    match words.iter().find(|(word, _)| stem(word).chars().count() >= 3 && !stems.contains(stem(word))) {
        Some((word, _)) => Err(place.error(format!("`{word}` looks like a title: make the line a comment with #, or use --from sage if it is a polynomial"))),
        None => Ok(()),
    }
}

/// `b0 = a0 + a1` names a polynomial, but `x0 = x1 + 1` is as likely an equation.
fn check_labels(scan: &Scan, meanings: &[Meaning]) -> Result<()> {
    if scan.labels.is_empty() {
        return Ok(());
    }
    let stems: HashSet<&str> =
        meanings.iter().flat_map(|meaning| &meaning.names).map(|name| stem(name)).collect();
    match scan.labels.iter().find(|(label, _)| stems.contains(stem(label))) {
        Some((label, place)) => Err(place.error(format!(
            "ambiguous: `{label} =` may name the polynomial (--from paper) or make an equation (write `{label} +` instead)"
        ))),
        None => Ok(()),
    }
}
