//! Texts: unpacking them, and turning their readers' doubts into warnings.

use crate::{Result, compute, warn};
use multanf::internal::{read_in_ring, read_named};
use multanf::text::{Note, Options};
use multanf::{Context, Error, Polynomial, Ring};
use multanf_gzip::{MAGIC, Unpacked};
use pyo3::prelude::*;
use std::io::Read;

/// Returns a text from its start, unpacked as it is read if it is gzipped.
pub(crate) fn unpacked(text: &[u8]) -> Box<dyn Read + '_> {
    if is_gzipped(text) { Box::new(Unpacked::new(text)) } else { Box::new(text) }
}

fn is_gzipped(text: &[u8]) -> bool {
    text.starts_with(&MAGIC)
}

/// Runs a reader of `text`, and warns of each of its notes.
pub(crate) fn read<T: Send>(
    py: Python,
    text: &[u8],
    reader: impl FnOnce(&Context, &mut Vec<Note>) -> multanf::Result<T> + Send,
) -> Result<T> {
    // A short text can still be a long product or a wide PLA, or unpack to a long text.
    let long = text.len() >= crate::LONG
        || text.contains(&b'(')
        || text.contains(&b'.')
        || is_gzipped(text);
    let mut notes = Vec::new();
    let value = compute(py, long, |context| {
        reader(context, &mut notes).map_err(|error| match error {
            Error::Syntax { line, column, message } => Error::Syntax {
                line,
                column,
                message: message.replace("--dont-care ", "dont_care="),
            },
            other => other,
        })
    })?;
    notes.iter().try_for_each(|note| warn(py, &in_python_terms(note)))?;
    Ok(value)
}

/// Rewrites a message so that it names keywords and methods in place of the command's flags.
fn in_python_terms(note: &Note) -> String {
    let mut text = note
        .to_string()
        .replace("`anf` and `analyze --table` read", "Anf.from_truth_table reads")
        .replace("--vars", "vars=");
    for dialect in multanf::text::Dialect::NAMES {
        text = text.replace(&format!("--from {dialect}"), &format!("dialect={dialect:?}"));
    }
    text
}

pub(crate) fn polynomials(
    py: Python,
    text: &[u8],
    ring: Option<&Ring>,
    options: &Options,
) -> Result<Vec<Polynomial>> {
    read(py, text, |context, notes| match ring {
        Some(ring) => read_in_ring(|| unpacked(text), ring, options, context, notes),
        None => read_named(|| unpacked(text), options, context, notes),
    })
}
