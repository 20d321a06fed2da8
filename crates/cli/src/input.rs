//! Operands: files, standard input and expressions, and the ring that polynomials among them share.

use crate::output::extension;
use crate::values::one_of;
use anyhow::{Context as _, Result, bail, ensure};
use clap::Args;
use multanf::text::{Dialect, Options, Survey, Variables};
use multanf::{Context, DenseAnf, Polynomial};
use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::sync::Arc;

/// A pipe longer than this is kept in a temporary file, since it is read twice.
const PIPE_IN_MEMORY: u64 = 8 << 20;

enum Content {
    File(File),
    Bytes(Vec<u8>),
}

/// An operand that can be read from its start any number of times.
pub struct Source {
    /// What error messages call it.
    pub name: String,
    pub extension: String,
    is_expression: bool,
    content: Content,
}

fn spool(mut pipe: impl Read) -> io::Result<Content> {
    let mut start = Vec::new();
    if (pipe.by_ref().take(PIPE_IN_MEMORY).read_to_end(&mut start)? as u64) < PIPE_IN_MEMORY {
        return Ok(Content::Bytes(start));
    }
    let mut file = tempfile::tempfile()?;
    io::copy(&mut start.chain(pipe), &mut file)?;
    Ok(Content::File(file))
}

impl Source {
    pub fn open(operand: &OsStr) -> Result<Self> {
        let (path, text) = (Path::new(operand), operand.to_string_lossy());
        let file = |name: String, content: io::Result<Content>| {
            let content = content.with_context(|| format!("cannot read {name}"))?;
            Ok(Self { name, extension: extension(path), is_expression: false, content })
        };
        if operand == "-" {
            return file("standard input".into(), spool(io::stdin().lock()));
        }
        // No expression has a dot or a slash in a single word, so that is a missing file.
        let looks_like_path =
            text.contains(['.', '/']) && !text.contains(['+', '*', '[', '{', '=', '\n']);
        if path.metadata().is_ok_and(|found| !found.is_dir()) || looks_like_path {
            let open = File::open(path).and_then(|file| {
                if file.metadata()?.is_file() { Ok(Content::File(file)) } else { spool(file) }
            });
            return file(text.into(), open);
        }
        let shown = String::from_iter(text.chars().take(30));
        let name = format!("'{shown}{}'", if shown.len() < text.len() { "..." } else { "" });
        Ok(Self {
            name,
            extension: String::new(),
            is_expression: true,
            content: Content::Bytes(text.as_bytes().into()),
        })
    }

    pub fn reader(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(match &self.content {
            Content::Bytes(bytes) => Box::new(&bytes[..]),
            Content::File(file) => {
                (&mut &*file).rewind()?;
                Box::new(file)
            }
        })
    }

    /// Reads it, and puts its name before any error.
    pub fn read<T>(
        &self,
        read: impl FnOnce(Box<dyn Read + '_>) -> multanf::Result<T>,
    ) -> Result<T> {
        self.reader().map_err(Into::into).and_then(read).with_context(|| self.name.clone())
    }

    /// The length in bytes, if it is a `.bits` file.
    pub fn bits_len(&self) -> Result<Option<u64>> {
        let len = match &self.content {
            _ if self.extension != "bits" => return Ok(None),
            Content::Bytes(bytes) => bytes.len() as u64,
            Content::File(file) => file.metadata()?.len(),
        };
        ensure!(
            len.is_power_of_two(),
            "{}: a .bits file is a power of two of bytes long, and this is {len}",
            self.name
        );
        Ok(Some(len))
    }
}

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

    /// Names for a table of `vars` variables.
    pub fn for_table(&self, vars: u32) -> Result<Arc<Variables>> {
        let variables = self.given()?.unwrap_or_default();
        match variables.names() {
            Some(names) if names.len() != vars as usize => {
                bail!("--vars names {} variables, and the table has {vars}", names.len())
            }
            _ => Ok(variables.into()),
        }
    }
}

#[derive(Args)]
pub struct Notation {
    #[command(flatten)]
    pub names: Names,
    /// The notation, where the text leaves it open
    #[arg(long, value_name = "DIALECT", value_parser = one_of::<Dialect>(["sage", "bosphorus", "libfes", "paper", "sympy"]))]
    from: Option<Dialect>,
}

/// One polynomial of an operand, and its label.
pub struct Item {
    pub polynomial: Polynomial,
    pub label: Option<String>,
}

/// Operands that hold polynomials, with their variables numbered in common.
pub struct Ring {
    pub variables: Arc<Variables>,
    /// The number of variables that a table or a `.bits` file of this ring has.
    pub vars: u32,
    /// Each source, and its survey unless it is a `.bits` file.
    operands: Vec<(Source, Option<Survey>)>,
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
            let survey = bits
                .is_none()
                .then(|| source.read(|text| Survey::new(text, &options, context)))
                .transpose()?;
            if let Some(line) = survey.as_ref().and_then(Survey::skipped_blank_line) {
                crate::messages::tell(
                    "note",
                    format_args!(
                        "{}: blank line {line} is skipped; --from libfes reads it as the polynomial 0",
                        source.name
                    ),
                );
            }
            opened.push((source, survey));
        }
        let surveys = Vec::from_iter(opened.iter().filter_map(|(_, survey)| survey.as_ref()));
        let variables =
            options.variables.unwrap_or_else(|| Survey::variables(&surveys, dense_vars));
        let vars = match variables.names() {
            Some(names) => names.len() as u32,
            None => surveys
                .iter()
                .flat_map(|survey| survey.names())
                .filter_map(|name| variables.index(name))
                .fold(dense_vars, |vars, index| vars.max(index + 1)),
        };
        Ok(Self { variables: variables.into(), vars, operands: opened })
    }

    pub fn name(&self, operand: usize) -> &str {
        &self.operands[operand].0.name
    }

    /// Whether an operand is a `.bits` file.
    pub fn is_bits(&self, operand: usize) -> bool {
        self.operands[operand].1.is_none()
    }

    /// Streams one operand's polynomials.
    pub fn polynomials<'a>(
        &'a self,
        operand: usize,
        context: &'a Context,
    ) -> Result<Box<dyn Iterator<Item = Result<Item>> + 'a>> {
        let (source, survey) = &self.operands[operand];
        let Some(survey) = survey else {
            let len = source.bits_len()?.unwrap_or(0);
            let p = source.read(|bits| {
                DenseAnf::read_bits(bits, len)
                    .and_then(|p| if p.vars() > self.vars { p.with_vars(self.vars) } else { Ok(p) })
            })?;
            let polynomial = Polynomial::new(p, &self.variables)?;
            return Ok(Box::new(std::iter::once(Ok(Item { polynomial, label: None }))));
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
