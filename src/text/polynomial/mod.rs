//! Polynomials as text.

mod bosphorus;
mod doubts;
mod formats;
mod grammar;
mod label;
mod lexer;
mod lookalikes;
mod meaning;
mod names;
mod print;
mod quick;
mod reader;
mod scan;
mod signs;
mod survey;
mod variables;

pub use grammar::Entry;
pub use print::Polynomial;
pub use reader::Reader;
pub use survey::Survey;

use super::{Note, only};
use crate::algebra::{self, Anf, Ring, Variables};
use crate::base::error::{Error, Result};
use crate::base::memory::collect;
use crate::context::Context;
use crate::dense::DenseAnf;
use crate::sparse::SparseAnf;
use std::io::Read;
use std::str::FromStr;
use std::sync::Arc;

/// A tool's notation for polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Each identifier is one variable, and `^` is a power.
    Sage,
    /// Lines that start with `c` are comments, and `X3` is `x3`.
    Bosphorus,
    /// The first line lists the variables, and a blank line between polynomials is 0.
    Libfes,
    /// `a1b2` is a product, and `b0 =` names a polynomial.
    Paper,
    /// `^` is XOR.
    Sympy,
    /// The MQ challenge's rows of coefficients.
    Mq,
    /// A Magma script.
    Magma,
    /// WDSat's, CryptoMiniSat's and plain DIMACS clauses.
    Wdsat,
    /// The variables, the characteristic, then polynomials with commas between them.
    Msolve,
    /// One polynomial, as each monomial's indices on a line. It is never recognised.
    Indices,
}

impl Dialect {
    /// The names that `parse` takes.
    pub const NAMES: &'static [&'static str] = &[
        "sage",
        "bosphorus",
        "libfes",
        "paper",
        "sympy",
        "mq",
        "magma",
        "wdsat",
        "msolve",
        "indices",
    ];
}

impl FromStr for Dialect {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self> {
        match name {
            "sage" => Ok(Self::Sage),
            "bosphorus" => Ok(Self::Bosphorus),
            "libfes" => Ok(Self::Libfes),
            "paper" => Ok(Self::Paper),
            "sympy" => Ok(Self::Sympy),
            "mq" => Ok(Self::Mq),
            "magma" => Ok(Self::Magma),
            "wdsat" => Ok(Self::Wdsat),
            "msolve" => Ok(Self::Msolve),
            "indices" => Ok(Self::Indices),
            _ => Err(Error::Invalid(format!(
                "unknown dialect {name:?}; the dialects are {}",
                Self::NAMES.join(", ")
            ))),
        }
    }
}

/// How to read polynomials where the text leaves it open.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The notation (`--from`). By default it is recognised from the text.
    pub dialect: Option<Dialect>,
    /// The variables and their order (`--vars`).
    pub variables: Option<Variables>,
    /// Whether the text is an expression, not a file: no line declares variables or is a `c` comment.
    pub expression: bool,
    /// Whether the file's name ends in `.anf`, which is a sign of Bosphorus.
    pub anf_file: bool,
}

/// Reads all the polynomials of a text, and names for their variables. [`Survey`] streams them instead.
///
/// # Errors
/// If the text is malformed, ambiguous or over a limit.
pub fn parse(
    text: impl AsRef<[u8]>,
    options: &Options,
    context: &Context,
) -> Result<(Variables, Vec<Entry>)> {
    parse_with_notes(text.as_ref(), options, context, &mut Vec::new())
}

/// Works and fails as [`parse`] does, and adds its doubts to `notes`.
pub fn parse_with_notes(
    text: &[u8],
    options: &Options,
    context: &Context,
    notes: &mut Vec<Note>,
) -> Result<(Variables, Vec<Entry>)> {
    let (survey, variables) = surveyed(text, options, context, notes)?;
    let entries = collect(survey.read(text, &variables, context)?)?;
    Ok((variables, entries))
}

/// The first pass over a text that stands alone, and its variables.
fn surveyed(
    text: impl Read,
    options: &Options,
    context: &Context,
    notes: &mut Vec<Note>,
) -> Result<(Survey, Variables)> {
    let survey = Survey::new(text, options, context)?;
    notes.extend_from_slice(survey.notes());
    notes.extend(Survey::lookalikes(&[&survey]).map(|(_, note)| note));
    let variables =
        options.variables.clone().map_or_else(|| Survey::try_variables(&[&survey], 0), Ok)?;
    Ok((survey, variables))
}

/// As [`parse_with_notes`], for a text that `open` gives from its start. The polynomials have their
/// names, and are in a ring if the options or the text declare one.
pub fn read_named<R: Read>(
    open: impl Fn() -> R,
    options: &Options,
    context: &Context,
    notes: &mut Vec<Note>,
) -> Result<Vec<algebra::Polynomial>> {
    let (survey, variables) = surveyed(open(), options, context, notes)?;
    let variables = Arc::new(variables);
    let is_declared = options.variables.is_some() || survey.declares_variables();
    let count = variables.count().filter(|_| is_declared);
    let ring = count.map(|count| Ring::new(&variables, count)).transpose()?;
    let named = |p| match &ring {
        Some(ring) => ring.polynomial(p),
        None => algebra::Polynomial::new(p, &variables),
    };
    let entries = survey.read(open(), &variables, context)?;
    collect(entries.map(|entry| named(entry?.polynomial)?.compact(context)))
}

/// As [`read_named`], in a ring that takes the place of the options' variables and is not copied.
pub fn read_in_ring<R: Read>(
    open: impl Fn() -> R,
    ring: &Ring,
    options: &Options,
    context: &Context,
    notes: &mut Vec<Note>,
) -> Result<Vec<algebra::Polynomial>> {
    let options = Options { variables: Some(ring.variables().clone()), ..options.clone() };
    let (survey, variables) = surveyed(open(), &options, context, notes)?;
    // A stem numbers any index, in the ring or beyond it.
    let is_beyond = |name: &&String| variables.index(name).is_some_and(|i| i >= ring.vars());
    for meaning in &survey.meanings {
        if let Some(name) = meaning.names.iter().find(is_beyond) {
            return Err(meaning
                .place
                .error(format!("`{name}` is not among the declared variables")));
        }
    }
    let entries = survey.read(open(), &variables, context)?;
    collect(entries.map(|entry| ring.polynomial(entry?.polynomial)?.compact(context)))
}

/// Reads one expression in `x0`, `x1` and so on. For other names, see [`parse`].
impl FromStr for SparseAnf {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let context = Context::shared()?;
        let survey = Survey::new(
            text.as_bytes(),
            &Options { expression: true, ..Options::default() },
            context,
        )?;
        let entries =
            survey.read(text.as_bytes(), &Variables::default(), context)?.collect::<Result<_>>()?;
        only(entries, "polynomial").map(|entry: Entry| entry.polynomial)
    }
}

/// As for [`SparseAnf`]. The ring ends at the highest variable that is left.
impl FromStr for DenseAnf {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let p: SparseAnf = text.parse()?;
        p.to_dense(p.vars())
    }
}

/// As for [`SparseAnf`], in the form that takes less memory.
impl FromStr for Anf {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        Self::Sparse(text.parse()?).compact(Context::shared()?)
    }
}

/// Reads one expression in any names.
impl FromStr for algebra::Polynomial {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let context = Context::shared()?;
        let (variables, entries) =
            parse(text, &Options { expression: true, ..Options::default() }, context)?;
        Self::new(only(entries, "polynomial")?.polynomial, &variables.into())?.compact(context)
    }
}
