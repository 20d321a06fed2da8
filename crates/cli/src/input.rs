//! Operands that hold polynomials, and the ring that they share.

use crate::messages::note;
use crate::source::Source;
use crate::values::one_of;
use anyhow::{Context as _, Result, bail, ensure};
use clap::Args;
use multanf::text::{Dialect, Options, Survey, Variables};
use multanf::{Context, DenseAnf, Polynomial};
use std::ffi::OsString;
use std::sync::Arc;

#[derive(Args)]
pub struct Names {
    /// The variables and their order: `a,b,c`, `x1-x8`, or a count of x0, x1, ...
    #[arg(long, value_name = "LIST")]
    vars: Option<String>,
}

impl Names {
    pub fn given(&self) -> Result<Option<Variables>> {
        self.vars.as_deref().map(str::parse).transpose().context("--vars")
    }

    /// Names for a table of `vars` variables: those given, or else the file's `own`.
    pub fn for_table(&self, vars: u32, own: Option<&Variables>) -> Result<Arc<Variables>> {
        let variables = self.given()?.or_else(|| own.cloned()).unwrap_or_default();
        match variables.count() {
            Some(count) if count != vars => {
                bail!("--vars names {count} variables, and the table has {vars}")
            }
            _ => Ok(variables.into()),
        }
    }
}

#[derive(Args)]
pub struct Notation {
    #[command(flatten)]
    pub names: Names,
    /// The notation or format, where the text leaves it open. `indices` is never guessed
    #[arg(long, value_name = "DIALECT", value_parser = one_of::<Dialect>(Dialect::NAMES.iter().copied()))]
    from: Option<Dialect>,
}

impl Notation {
    /// Whether neither the notation nor the variables were given.
    pub fn is_open(&self) -> bool {
        self.from.is_none() && self.names.vars.is_none()
    }
}

#[derive(Args)]
pub struct Operand {
    /// An expression, a text file or a .bits file
    #[arg(value_name = "POLY")]
    pub name: OsString,
    #[command(flatten)]
    pub notation: Notation,
}

impl Operand {
    pub fn open(&self, context: &Context) -> Result<Ring> {
        Ring::open(std::slice::from_ref(&self.name), &self.notation, context)
    }
}

#[derive(Args)]
pub struct Product {
    /// Expressions, text files or .bits files
    #[arg(required = true, num_args = 2.., value_name = "POLY")]
    pub operands: Vec<OsString>,
    /// Keep only the product's terms of up to this degree
    #[arg(long, value_name = "D")]
    pub max_degree: Option<u32>,
    #[command(flatten)]
    notation: Notation,
}

impl Product {
    pub fn open(&self, context: &Context) -> Result<Ring> {
        Ring::open(&self.operands, &self.notation, context)
    }
}

/// One polynomial of an operand, and its label.
pub struct Item {
    pub polynomial: Polynomial,
    pub label: Option<String>,
}

/// What a first look at an operand has found.
enum Kind {
    /// A `.bits` file, and its length in bytes.
    Bits(u64),
    Text(Box<Survey>),
}

impl Kind {
    fn survey(&self) -> Option<&Survey> {
        match self {
            Self::Bits(_) => None,
            Self::Text(survey) => Some(survey),
        }
    }
}

/// Operands that hold polynomials, with their variables numbered in common.
pub struct Ring {
    pub variables: Arc<Variables>,
    /// The number of variables that a table or a `.bits` file of this ring has.
    pub vars: u32,
    operands: Vec<(Source, Kind)>,
}

impl Ring {
    pub fn open(operands: &[OsString], notation: &Notation, context: &Context) -> Result<Self> {
        ensure!(
            operands.iter().filter(|operand| *operand == "-").count() <= 1,
            "standard input can be only one of the operands"
        );
        let mut options = Options::default();
        (options.dialect, options.variables) = (notation.from, notation.names.given()?);
        let (mut opened, mut dense_vars) = (Vec::new(), 0);
        for operand in operands {
            let source = Source::open(operand)?;
            ensure!(
                source.extension != "truth",
                "{}: a .truth file holds tables; `multanf anf` gives their polynomials",
                source.name
            );
            (options.expression, options.anf_file) =
                (source.is_expression, source.extension == "anf");
            let bits = source.bits_len()?;
            dense_vars = bits.map_or(0, |len| len.ilog2() + 3).max(dense_vars);
            let kind = match bits {
                Some(len) => Kind::Bits(len),
                None => {
                    Kind::Text(source.read(|text| Survey::new(text, &options, context))?.into())
                }
            };
            let notes = kind.survey().map_or(&[][..], Survey::notes);
            notes.iter().for_each(|doubt| note(&source.name, doubt));
            if notes.is_empty() && source.is_expression && notation.is_open() {
                note_if_like_a_file(&operand.to_string_lossy(), &source.name);
            }
            opened.push((source, kind));
        }
        let surveys = Vec::from_iter(opened.iter().filter_map(|(_, kind)| kind.survey()));
        if let Some((which, doubt)) = Survey::lookalikes(&surveys) {
            let mut texts = opened.iter().filter(|(_, kind)| kind.survey().is_some());
            note(texts.nth(which).map_or("", |(source, _)| &source.name), doubt);
        }
        let variables =
            options.variables.unwrap_or_else(|| Survey::variables(&surveys, dense_vars));
        let vars = match variables.count() {
            Some(count) => count,
            None => surveys
                .iter()
                .flat_map(|survey| survey.names())
                .filter_map(|name| variables.index(name))
                .fold(dense_vars, |vars, index| vars.max(index + 1)),
        };
        Ok(Self { variables: variables.into(), vars, operands: opened })
    }

    /// Notes that x0 counts as a variable only because indices start there. That matters to results that depend on
    /// the number of variables.
    pub fn note_unused_first(&self) {
        let is_inferred = self.variables.count().is_none() && self.bits_files().next().is_none();
        if is_inferred && let Some(low @ 1..) = self.used().first().copied() {
            let [first, low, high] = [0, low, self.vars - 1].map(|i| self.variables.name(i));
            let range = if low == high { low } else { format!("{low}-{high}").into() };
            let quote = if range.contains(['(', '[']) { "'" } else { "" };
            let advice = format_args!("--vars {quote}{range}{quote} leaves it out");
            note(self.name(0), format_args!("{first} counts although it never occurs; {advice}"));
        }
    }

    pub fn name(&self, operand: usize) -> &str {
        &self.operands[operand].0.name
    }

    /// The listed variables or, for a stem with any index, those that the texts name.
    pub fn used(&self) -> Vec<u32> {
        if let Some(count) = self.variables.count() {
            return (0..count).collect();
        }
        let names =
            self.operands.iter().filter_map(|(_, kind)| kind.survey()).flat_map(Survey::names);
        std::collections::BTreeSet::from_iter(names.filter_map(|name| self.variables.index(name)))
            .into_iter()
            .collect()
    }

    /// Whether an operand names this variable, or is a `.bits` file that has it.
    pub fn may_use(&self, operand: usize, name: &str) -> bool {
        self.variables.index(name).is_some_and(|variable| match self.operands[operand].1.survey() {
            Some(survey) => survey.names().any(|own| self.variables.index(own) == Some(variable)),
            None => variable < self.vars,
        })
    }

    /// Whether an operand is a `.bits` file.
    pub fn is_bits(&self, operand: usize) -> bool {
        matches!(self.operands[operand].1, Kind::Bits(_))
    }

    pub fn operand_count(&self) -> usize {
        self.operands.len()
    }

    /// The `.bits` files among the operands, with their lengths.
    pub fn bits_files(&self) -> impl Iterator<Item = (&Source, u64)> {
        self.operands.iter().filter_map(|(source, kind)| match kind {
            Kind::Bits(len) => Some((source, *len)),
            Kind::Text(_) => None,
        })
    }

    /// Whether a `.bits` file has other variables than the ring, so that it is copied in memory.
    pub fn resizes_a_file(&self) -> bool {
        self.bits_files().any(|(_, len)| len.ilog2() + 3 != self.vars)
    }

    /// The variables of the largest `.bits` file, or 0.
    pub fn stored_vars(&self) -> u32 {
        self.bits_files().map(|(_, len)| len.ilog2() + 3).max().unwrap_or(0)
    }

    /// Streams one operand's polynomials.
    pub fn polynomials<'a>(
        &'a self,
        operand: usize,
        context: &'a Context,
    ) -> Result<Box<dyn Iterator<Item = Result<Item>> + 'a>> {
        let (source, survey) = match &self.operands[operand] {
            (source, Kind::Text(survey)) => (source, survey),
            (source, Kind::Bits(len)) => {
                let within =
                    |p: DenseAnf| if p.vars() > self.vars { p.with_vars(self.vars) } else { Ok(p) };
                let p = source.read(|bits| DenseAnf::read_bits(bits, *len).and_then(within))?;
                let polynomial = Polynomial::new(p, &self.variables)?;
                return Ok(Box::new(std::iter::once(Ok(Item { polynomial, label: None }))));
            }
        };
        let entries = survey
            .read(source.reader()?, &self.variables, context)
            .with_context(|| source.name.clone())?;
        Ok(Box::new(entries.map(|entry| {
            let entry = entry.with_context(|| source.name.clone())?;
            Ok(Item {
                polynomial: Polynomial::new(entry.polynomial, &self.variables)?,
                label: entry.label,
            })
        })))
    }
}

/// A mistyped file name such as `polys` or `challenge-1-55-0` is a polynomial too.
fn note_if_like_a_file(text: &str, name: &str) {
    let is_one_word = text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-');
    let has_a_word = text
        .split(|c: char| !c.is_alphabetic())
        .any(|run| run.chars().count() >= 3 && !matches!(run, "key" | "True" | "False"));
    let why = match std::path::Path::new(text).is_dir() {
        true => "it is a folder",
        false if is_one_word && has_a_word => "no file has this name",
        false => return,
    };
    note(
        name,
        format_args!(
            "{why}, so it is read as a polynomial; write ./{text} for a file, or --from sage for the polynomial"
        ),
    );
}
