//! Matrices over GF(2) as text. A file's form is told from its first lines, never from its name.

mod alist;
mod coordinates;
mod entries;
mod print;
mod rows;
mod source;
mod tokens;

pub use print::{MatrixFormat, write_matrix};

use super::note::{Note, Place};
use crate::base::error::Result;
use crate::linear::Matrix;
use source::{Line, Source};
use std::io::Read;

/// Reads one matrix. The text may be rows of 0 and 1, what Python, NumPy, Sage or MATLAB prints, or a Matrix Market,
/// alist or SMS file. `docs/formats.md` gives the rules of each.
///
/// ```
/// let matrix = multanf::text::read_matrix("H = [1 1 0; 0 1 1];".as_bytes())?;
/// assert_eq!(matrix.to_string(), "110\n011");
/// # Ok::<(), multanf::Error>(())
/// ```
///
/// # Errors
/// [`Error::Syntax`](crate::Error::Syntax), with the line and the column, if the text breaks its form's rules.
/// [`Error::MatrixTooLarge`](crate::Error::MatrixTooLarge) if the size that it declares does not fit in memory.
pub fn read_matrix(input: impl Read) -> Result<Matrix> {
    read_matrix_with_notes(input).map(|(matrix, _)| matrix)
}

/// Works and fails as [`read_matrix`] does, and also returns a note for each doubt, such as a blank line that may
/// part two matrices.
pub fn read_matrix_with_notes(mut input: impl Read) -> Result<(Matrix, Vec<Note>)> {
    read(&mut input)
}

fn read(input: &mut dyn Read) -> Result<(Matrix, Vec<Note>)> {
    let (mut source, mut notes) = (Source::new(input)?, Vec::new());
    let matrix = if let Some(banner) = source.take_banner() {
        coordinates::read_matrix_market(&banner, &mut source, &mut notes)
    } else if let Some((line, what)) = foreign_format(source.ahead()) {
        Err(Place(line.number, 1).error(format!("this is {what}")))
    } else if coordinates::is_sms(source.ahead()) {
        coordinates::read_sms(&mut source, &mut notes)
    } else if alist::is_alist(source.ahead()) {
        alist::read(&mut source)
    } else {
        rows::read(&mut source, &mut notes)
    }?;
    Ok((matrix, notes))
}

/// If the first lines show a format that is not read, returns the line that shows it and a description.
fn foreign_format(lines: &[Line]) -> Option<(&Line, &'static str)> {
    let first = lines.first()?;
    let after_magic_byte = first.text.trim_start_matches(char::REPLACEMENT_CHARACTER);
    let mut words = first.words();
    let what = match (words.next()?, words.next().unwrap_or("")) {
        ("P1" | "P4", next) if !next.starts_with(['=', ':']) => "a PBM image, which is not read",
        _ if after_magic_byte.starts_with("PNG") => "a PNG image, which is not read",
        _ if after_magic_byte.starts_with("NUMPY") => {
            "NumPy's binary format, which is not read; save the array with numpy.savetxt"
        }
        ("MATLAB", _) if first.text.contains("MAT-file") => {
            "MATLAB's binary format, which is not read; save the matrix with writematrix"
        }
        ("matrix", next) if next.starts_with("field=") => "a MeatAxe file, which is not read",
        _ => {
            // A table of shifts has -1 for each zero block.
            let is_shift = |word: &str| word.parse::<u32>().is_ok() && word.contains(|c| c > '1');
            let has_shifts = lines.iter().any(|line| line.cells().any(is_shift));
            let line = lines.iter().find(|line| line.cells().any(|word| word == "-1"));
            let what = "a quasi-cyclic code's table of shifts, which is not read; expand it to rows of 0 and 1";
            return line
                .filter(|_| has_shifts && !coordinates::is_sms(lines))
                .map(|line| (line, what));
        }
    };
    Some((first, what))
}
