//! Places in a text, and what a reader has to say about them.

use crate::base::error::Error;
use std::fmt;

/// A doubt that did not stop a reader. It says how the text was read or what was passed over, and
/// how to ask for the other reading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// The doubt.
    pub message: String,
}

impl Note {
    /// Returns a note about a line and a column of a text.
    pub fn new(line: usize, column: usize, message: impl Into<String>) -> Self {
        Self { line, column, message: message.into() }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.message)
    }
}

/// A line and a column.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place(pub(super) usize, pub(super) usize);

impl Place {
    /// The place of `part`, which is a slice of `text`.
    pub(super) fn of(part: &str, text: &str) -> Self {
        let before = &text[..part.as_ptr().addr() - text.as_ptr().addr()];
        let start = memchr::memrchr(b'\n', before.as_bytes()).map_or(0, |newline| newline + 1);
        Self(
            1 + memchr::memchr_iter(b'\n', before.as_bytes()).count(),
            1 + before[start..].chars().count(),
        )
    }

    pub(super) fn error(self, message: impl Into<String>) -> Error {
        Error::Syntax { line: self.0, column: self.1, message: message.into() }
    }

    pub(super) fn note(self, message: impl Into<String>) -> Note {
        Note::new(self.0, self.1, message)
    }
}
