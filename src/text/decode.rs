//! The one place where bytes become lines: byte-order marks, UTF-16 and every line ending.

use crate::base::error::{Error, Result};
use crate::base::memory;
use std::io::{ErrorKind, Read};

const CHUNK: usize = 1 << 16;

/// The column of byte `at` of a line.
pub(super) fn column(line: &[u8], at: usize) -> usize {
    1 + line[..at.min(line.len())].iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

/// A syntax error at byte `at` of a line.
pub(super) fn syntax(line: usize, text: &[u8], at: usize, message: impl Into<String>) -> Error {
    Error::Syntax { line, column: column(text, at), message: message.into() }
}

/// Text for an error message: quoted, escaped and cut short.
pub(super) fn quoted(text: &[u8]) -> String {
    let shown: String =
        String::from_utf8_lossy(&text[..text.len().min(200)]).chars().take(40).collect();
    format!("`{}{}`", shown.escape_debug(), if shown.len() < text.len() { "..." } else { "" })
}

/// Whether a character is blank, counting those of no width.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

/// The name of the compression or archive whose files start like this.
fn packing(start: &[u8]) -> Option<&'static str> {
    Some(match start {
        [0x1f, 0x8b, ..] => "gzip",
        [0x1f, 0x9d, ..] => "compress",
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', b'&', ..] => "bzip2",
        [0xfd, b'7', b'z', b'X', b'Z', ..] => "xz",
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "zstd",
        [0x04, 0x22, 0x4d, 0x18, ..] => "lz4",
        [b'P', b'K', 3, 4, ..] => "zip, as spreadsheets also are",
        [b'7', b'z', 0xbc, 0xaf, ..] => "7-Zip",
        _ if start.get(257..262) == Some(b"ustar") && start.contains(&0) => "tar",
        _ => return None,
    })
}

/// A line before any `#` or `//`.
pub(super) fn uncommented(line: &str) -> &str {
    let starts_comment = |&at: &usize| line.as_bytes()[at] == b'#' || line[at..].starts_with("//");
    &line[..memchr::memchr2_iter(b'#', b'/', line.as_bytes())
        .find(starts_comment)
        .unwrap_or(line.len())]
}

/// Returns the line without its comment, and without the blanks and separators around it.
pub(super) fn content(line: &str) -> &str {
    uncommented(line).trim_end_matches([' ', ',', ';']).trim_start()
}

/// The words of a line that blanks or commas separate.
pub(super) fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split([' ', ',', ';']).filter(|word| !word.is_empty())
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Unknown,
    Utf8,
    Utf16 { big_endian: bool },
}

/// Reads lines as UTF-8, without their endings. Invalid bytes pass through, since comments may hold anything.
pub(super) struct Lines<R> {
    input: R,
    encoding: Encoding,
    /// UTF-16 bytes not yet decoded.
    raw: Vec<u8>,
    text: Vec<u8>,
    line: std::ops::Range<usize>,
    next: usize,
    at_end: bool,
    number: usize,
}

impl<R: Read> Lines<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            input,
            encoding: Encoding::Unknown,
            raw: Vec::new(),
            text: Vec::new(),
            line: 0..0,
            next: 0,
            at_end: false,
            number: 0,
        }
    }

    #[inline]
    pub(super) fn line(&self) -> &[u8] {
        &self.text[self.line.clone()]
    }

    /// The current line's number, from 1.
    #[inline]
    pub(super) fn number(&self) -> usize {
        self.number
    }

    /// The first `bytes` or so, before any line has been taken.
    pub(super) fn head(&mut self, bytes: usize) -> Result<&[u8]> {
        while !self.at_end && self.text.len() < bytes {
            self.fill()?;
        }
        Ok(&self.text)
    }

    /// The lines that are left, as [`decode`] gives them.
    pub(super) fn rest(&mut self) -> Result<String> {
        let mut text = Vec::new();
        while self.advance()? {
            let line = self.line();
            if line.iter().all(|byte| (b' '..=b'~').contains(byte)) {
                memory::extend(&mut text, line)?;
            } else {
                memory::check_room(line.len().saturating_mul(8))?;
                memory::extend(
                    &mut text,
                    String::from_utf8_lossy(line).replace(is_blank, " ").as_bytes(),
                )?;
            }
            memory::push(&mut text, b'\n')?;
        }
        String::from_utf8(text).map_err(|_| Error::Internal("decoded text is not UTF-8"))
    }

    /// Moves to the next line, if there is one.
    pub(super) fn advance(&mut self) -> Result<bool> {
        let mut searched = 0;
        loop {
            let rest = &self.text[self.next..];
            let end = memchr::memchr2(b'\n', b'\r', &rest[searched..]).map(|at| searched + at);
            // A carriage return needs the byte after it.
            if self.at_end || end.is_some_and(|end| end + 1 < rest.len()) {
                if rest.is_empty() {
                    return Ok(false);
                }
                let end = end.unwrap_or(rest.len());
                let ending = if rest[end..].starts_with(b"\r\n") { 2 } else { 1 };
                self.line = self.next..self.next + end;
                (self.next, self.number) =
                    ((self.line.end + ending).min(self.text.len()), self.number + 1);
                return Ok(true);
            }
            searched = end.unwrap_or(rest.len());
            self.text.drain(..self.next);
            (self.line, self.next) = (0..0, 0);
            self.fill()?;
        }
    }

    fn fill(&mut self) -> Result<()> {
        // Short texts are common, so the first read is small.
        let want = if self.encoding == Encoding::Unknown { 512 } else { CHUNK };
        memory::reserve(&mut self.raw, want)?;
        match self.input.by_ref().take(want as u64).read_to_end(&mut self.raw) {
            Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error.into()),
            read => self.at_end = read.is_ok_and(|read| read < want),
        }
        if self.encoding == Encoding::Unknown {
            if let Some(packing) = packing(&self.raw) {
                return Err(syntax(
                    1,
                    b"",
                    0,
                    format!("this is packed with {packing}; unpack it first"),
                ));
            }
            let mark;
            (self.encoding, mark) = match self.raw[..] {
                [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                    return Err(syntax(1, b"", 0, "UTF-32 is not read; save the file as UTF-8"));
                }
                [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
                [0xff, 0xfe, ..] => (Encoding::Utf16 { big_endian: false }, 2),
                [0xfe, 0xff, ..] => (Encoding::Utf16 { big_endian: true }, 2),
                [1..=255, 0, ..] => (Encoding::Utf16 { big_endian: false }, 0),
                [0, 1..=255, ..] => (Encoding::Utf16 { big_endian: true }, 0),
                _ => (Encoding::Utf8, 0),
            };
            self.raw.drain(..mark);
        }
        let Encoding::Utf16 { big_endian } = self.encoding else {
            memory::extend(&mut self.text, &self.raw)?;
            self.raw.clear();
            return Ok(());
        };
        let unit = |pair: &[u8; 2]| {
            if big_endian { u16::from_be_bytes(*pair) } else { u16::from_le_bytes(*pair) }
        };
        let mut units = self.raw.as_chunks().0;
        if !self.at_end && units.last().is_some_and(|last| (0xd800..0xdc00).contains(&unit(last))) {
            units = &units[..units.len() - 1];
        }
        let mut decoded: String = char::decode_utf16(units.iter().map(unit))
            .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect();
        self.raw.drain(..2 * units.len());
        if self.at_end && !self.raw.is_empty() {
            decoded.push(char::REPLACEMENT_CHARACTER);
        }
        memory::extend(&mut self.text, decoded.as_bytes())
    }
}

/// Reads a whole text as every reader here does. It may be UTF-8 or UTF-16, with or without a
/// byte-order mark. Each line then ends in `\n`, each blank character is a space, and invalid bytes
/// are U+FFFD.
///
/// # Errors
/// If reading fails, or the text is UTF-32 or compressed.
pub fn decode(input: impl Read) -> Result<String> {
    Lines::new(input).rest()
}
