//! One operand: a file, standard input or an expression, unpacked if it is gzipped.

use crate::disk::{Named, check_free, work_folder};
use crate::messages::note;
use crate::output::{extension, is_gzipped};
use anyhow::{Context as _, Result, ensure};
use multanf::text::Note;
use multanf_gzip::{MAGIC, Unpacked};
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

/// A pipe longer than this is kept in a temporary file, since it is read twice.
const PIPE_IN_MEMORY: u64 = 8 << 20;

pub trait Seekable: Read + Seek {}
impl<T: Read + Seek> Seekable for T {}

enum Content {
    File(File),
    Bytes(Vec<u8>),
}

/// An operand that can be read from its start any number of times.
pub struct Source {
    /// What error messages call it.
    pub name: String,
    pub extension: String,
    pub is_expression: bool,
    is_gzipped: bool,
    content: Content,
}

fn spool(name: &str, pipe: impl Read) -> Result<Content> {
    let (mut pipe, mut start) = (Named { name: name.into(), file: pipe }, Vec::new());
    if (pipe.by_ref().take(PIPE_IN_MEMORY).read_to_end(&mut start)? as u64) < PIPE_IN_MEMORY {
        return Ok(Content::Bytes(start));
    }
    let mut copy = Named::temporary(&std::env::temp_dir(), 0)?;
    io::copy(&mut start.chain(pipe), &mut copy)?;
    Ok(Content::File(copy.file))
}

/// Counts the bytes, but gives up once they could be held neither in memory nor on disk.
fn unpacked_len(mut bits: Box<dyn Read + '_>) -> multanf::Result<u64> {
    let mut len = 0u64;
    loop {
        if let Err(full) = check_free(&work_folder(), len)
            && multanf::internal::check_room(len.try_into().unwrap_or(usize::MAX)).is_err()
        {
            let why = format!("unpacked, it is too large for memory, and there is {full}");
            return Err(io::Error::other(why).into());
        }
        match io::copy(&mut bits.by_ref().take(len.max(1 << 20)), &mut io::sink())? {
            0 => return Ok(len),
            more => len += more,
        }
    }
}

impl Source {
    pub fn open(operand: &OsStr) -> Result<Self> {
        let (path, text) = (Path::new(operand), operand.to_string_lossy());
        let file = |name: String, content: Content| {
            let mut source = Self {
                name,
                extension: extension(path),
                is_expression: false,
                is_gzipped: false,
                content,
            };
            let mut start = Vec::new();
            source.read(|raw| Ok(raw.take(2).read_to_end(&mut start)?))?;
            // A .bits file may start with any bytes, so its name decides.
            source.is_gzipped = start == MAGIC && (source.extension != "bits" || is_gzipped(path));
            Ok(source)
        };
        if operand == "-" {
            return file("standard input".into(), spool("standard input", io::stdin().lock())?);
        }
        // A dot or a slash in an expression comes with an operator, or ends it.
        let looks_like_path = (text.trim_end_matches('.').contains(['.', '/'])
            || text.starts_with('.'))
            && !text.contains(['+', '*', '[', '{', '=', '\n', '\\', '$', '&', '|', '⊕']);
        if path.metadata().is_ok_and(|found| !found.is_dir()) || looks_like_path {
            let open = File::open(path).and_then(|file| Ok((file.metadata()?.is_file(), file)));
            let (is_plain, open) = open.with_context(|| format!("cannot read {text}"))?;
            let content = if is_plain { Content::File(open) } else { spool(&text, open)? };
            return file(text.into(), content);
        }
        let shown = String::from_iter(text.chars().take(30));
        let name = format!("'{shown}{}'", if shown.len() < text.len() { "..." } else { "" });
        Ok(Self {
            name,
            extension: String::new(),
            is_expression: true,
            is_gzipped: false,
            content: Content::Bytes(text.as_bytes().into()),
        })
    }

    pub fn reader(&self) -> io::Result<Box<dyn Read + '_>> {
        let raw: Box<dyn Read> = match &self.content {
            Content::Bytes(bytes) => Box::new(&bytes[..]),
            Content::File(file) => {
                (&mut &*file).rewind()?;
                Box::new(file)
            }
        };
        Ok(if self.is_gzipped { Box::new(Unpacked::new(raw)) } else { raw })
    }

    /// Its `len` bytes, to be read in any order. If it is gzipped, they are unpacked into `folder`.
    pub fn seekable(&self, len: u64, folder: &Path) -> Result<Box<dyn Seekable + '_>> {
        Ok(match &self.content {
            _ if self.is_gzipped => {
                let mut file = Named::temporary(folder, len)?;
                let copied = self.read(|mut bytes| Ok(io::copy(&mut bytes, &mut file)?))?;
                ensure!(copied == len, "{}: it had {len} bytes, and now has {copied}", self.name);
                Box::new(file)
            }
            Content::Bytes(bytes) => Box::new(io::Cursor::new(bytes)),
            Content::File(file) => Box::new(file),
        })
    }

    /// Reads it, and puts its name before any error.
    pub fn read<T>(
        &self,
        read: impl FnOnce(Box<dyn Read + '_>) -> multanf::Result<T>,
    ) -> Result<T> {
        self.reader().map_err(Into::into).and_then(read).with_context(|| self.name.clone())
    }

    /// As [`Self::read`], and tells of the reader's doubts.
    pub fn read_noting<T>(
        &self,
        read: impl FnOnce(Box<dyn Read + '_>, &mut Vec<Note>) -> multanf::Result<T>,
    ) -> Result<T> {
        let mut notes = Vec::new();
        let value = self.read(|text| read(text, &mut notes))?;
        notes.iter().for_each(|doubt| note(&self.name, doubt));
        Ok(value)
    }

    /// The length in bytes, if it is a `.bits` file.
    pub fn bits_len(&self) -> Result<Option<u64>> {
        let len = match &self.content {
            _ if self.extension != "bits" => return Ok(None),
            _ if self.is_gzipped => self.read(unpacked_len)?,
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
