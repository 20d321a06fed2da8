//! Where results go, and in which format.

use crate::disk::Named;
use crate::messages::note;
use crate::staged::Staged;
use anyhow::{Context, Result, bail};
use flate2::write::GzEncoder;
use serde_json::Value;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// The extensions that pick a format. A command refuses those that it cannot write; any other is text.
const FORMATS: [&str; 8] = ["bits", "truth", "csv", "svg", "v", "c", "bristol", "nist"];

/// The extensions that name a form which only one command writes. Any other command writes its usual text, with a note.
const NAMED_FORMS: [(&[&str], &str); 2] = [
    (&["cnf", "dimacs"], "`expand --to dimacs` writes clauses"),
    (&["mtx", "alist", "sms"], "only `matrix` writes that form"),
];

/// The extensions of other compressions, which a file of plain text should not get.
const PACKINGS: [&str; 8] = ["bz2", "xz", "zst", "lz4", "lzma", "zip", "7z", "tgz"];

enum Sink {
    Stdout(io::Stdout),
    File(Staged),
    Gzip(Box<GzEncoder<Staged>>),
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stdout(out) => out.write(bytes),
            Self::File(file) => file.write(bytes),
            Self::Gzip(file) => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stdout(out) => out.flush(),
            Self::File(file) => file.flush(),
            Self::Gzip(_) => Ok(()),
        }
    }
}

/// A value in a JSON record. Text is streamed, since a polynomial can be gigabytes long.
pub enum Field<'a> {
    Value(Value),
    Text(&'a dyn Display),
    Texts(Vec<Box<dyn Display + 'a>>),
    Numbers(&'a [i32]),
    Rows(std::slice::Chunks<'a, i32>),
}

pub fn value<'a>(value: impl Into<Value>) -> Field<'a> {
    Field::Value(value.into())
}

pub fn texts<'a>(all: impl Iterator<Item = impl Display + 'a>) -> Field<'a> {
    Field::Texts(all.map(|text| Box::new(text) as Box<dyn Display>).collect())
}

fn last_extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

pub fn is_gzipped(path: &Path) -> bool {
    last_extension(path) == "gz"
}

/// The extension, or the one before `.gz`.
pub fn extension(path: &Path) -> String {
    last_extension(&if is_gzipped(path) { path.with_extension("") } else { path.into() })
}

pub struct Output {
    writer: BufWriter<Sink>,
    name: String,
    extension: String,
    /// Whether the command writes the form that such an extension names.
    pub has_named_form: bool,
    pub json: bool,
}

impl Output {
    pub fn open(path: Option<&Path>, json: bool) -> Result<Self> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.map_or("standard output".into(), |path| path.display().to_string());
        let extension = path.map(extension).unwrap_or_default();
        if PACKINGS.contains(&&*extension) {
            bail!("cannot write {name}: .{extension} is not written; .gz is");
        }
        let create = |path| Staged::create(path).with_context(|| format!("cannot write {name}"));
        let sink = match path {
            None => Sink::Stdout(io::stdout()),
            Some(path) if is_gzipped(path) => {
                Sink::Gzip(GzEncoder::new(create(path)?, Default::default()).into())
            }
            Some(path) => Sink::File(create(path)?),
        };
        Ok(Self {
            writer: BufWriter::with_capacity(1 << 16, sink),
            json: json || matches!(&*extension, "json" | "jsonl"),
            name,
            extension,
            has_named_form: false,
        })
    }

    /// The format that the file's extension picks, which must be one of `supported`.
    pub fn format(&self, supported: &[&'static str]) -> Result<Option<&'static str>> {
        match FORMATS.into_iter().find(|format| *format == self.extension) {
            Some(format) if self.json => bail!("--json does not go with a .{format} file"),
            Some(format) if !supported.contains(&format) => {
                bail!("this command does not write .{format} files")
            }
            format => Ok(format),
        }
    }

    /// The file's extension in lower case, or the one before `.gz`.
    pub fn extension(&self) -> &str {
        &self.extension
    }

    /// The file that is written until [`Self::finish`], unless the output is a device or a pipe.
    pub fn temporary(&self) -> Option<&Path> {
        match self.writer.get_ref() {
            Sink::Stdout(_) => None,
            Sink::File(file) => file.temporary(),
            Sink::Gzip(file) => file.get_ref().temporary(),
        }
    }

    /// The file itself, if it can be written in any order and read back.
    pub fn seekable(&self) -> io::Result<Option<Named<File>>> {
        match self.writer.get_ref() {
            Sink::File(file) if file.temporary().is_some() => {
                Ok(Some(Named { name: self.name.clone(), file: file.file().try_clone()? }))
            }
            _ => Ok(None),
        }
    }

    /// One JSON object on a line.
    pub fn record<'a>(
        &mut self,
        fields: impl IntoIterator<Item = (&'a str, Field<'a>)>,
    ) -> io::Result<()> {
        let text = |out: &mut Self, text: &dyn Display| {
            serde_json::to_writer(out, &format_args!("{text}"))
        };
        for (i, (key, field)) in fields.into_iter().enumerate() {
            write!(self, "{}{}:", if i == 0 { "{" } else { "," }, Value::from(key))?;
            match field {
                Field::Value(value) => write!(self, "{value}")?,
                Field::Text(one) => text(self, one)?,
                Field::Numbers(numbers) => serde_json::to_writer(&mut *self, numbers)?,
                Field::Rows(rows) => serde_json::to_writer(&mut *self, &Vec::from_iter(rows))?,
                Field::Texts(many) => {
                    write!(self, "[")?;
                    for (i, one) in many.iter().enumerate() {
                        write!(self, "{}", if i == 0 { "" } else { "," })?;
                        text(self, one)?;
                    }
                    write!(self, "]")?;
                }
            }
        }
        writeln!(self, "}}")
    }

    /// Numbers on one line, with no end to it.
    pub fn numbers(&mut self, numbers: &[i32], separator: &str) -> io::Result<()> {
        let separators = std::iter::once("").chain(std::iter::repeat(separator));
        separators.zip(numbers).try_for_each(|(before, number)| write!(self, "{before}{number}"))
    }

    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        let named =
            NAMED_FORMS.iter().find(|(extensions, _)| extensions.contains(&&*self.extension));
        if let Some((_, advice)) = named.filter(|_| !self.has_named_form) {
            note(
                &self.name,
                format_args!("this file is not in the form that its name suggests; {advice}"),
            );
        }
        match self.writer.into_parts().0 {
            Sink::Stdout(_) => Ok(()),
            Sink::File(file) => file.commit(),
            Sink::Gzip(file) => file.finish().and_then(Staged::commit),
        }
        .with_context(|| format!("cannot write {}", self.name))
    }

    fn named(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", self.name))
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| self.named(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().map_err(|error| self.named(error))
    }
}

/// Text that is safe inside an SVG element.
pub fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(is_forbidden, " ")
}

/// A progress bar on standard error, which shows only on a terminal and goes when dropped.
pub fn progress_bar(len: u64) -> indicatif::ProgressBar {
    let style = indicatif::ProgressStyle::with_template("{bar:30} {percent:>3}% {elapsed} {msg}");
    let bar = indicatif::ProgressBar::new(len).with_finish(indicatif::ProgressFinish::AndClear);
    bar.with_style(style.unwrap_or_else(|_| indicatif::ProgressStyle::default_bar()))
}

/// A line on standard error with a message and the time so far. It shows only on a terminal, and goes when dropped.
pub fn status_line() -> indicatif::ProgressBar {
    let line =
        indicatif::ProgressBar::new_spinner().with_finish(indicatif::ProgressFinish::AndClear);
    if let Ok(style) = indicatif::ProgressStyle::with_template("{elapsed} {wide_msg}") {
        line.set_style(style);
    }
    if !line.is_hidden() {
        line.enable_steady_tick(std::time::Duration::from_millis(200));
    }
    line
}
