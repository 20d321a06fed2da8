//! Matrix Market and SMS files, which give an integer for each place. Only its parity counts.

use super::source::{Line, Source};
use crate::base::bits;
use crate::base::error::Result;
use crate::linear::Matrix;
use crate::text::decode::quoted;
use crate::text::note::Note;

/// What Matrix Market's first line declares.
#[derive(Clone, Copy)]
struct Kind {
    /// Every entry is given, column by column, with no places.
    is_array: bool,
    /// Places are given with no values, and each holds a 1.
    is_pattern: bool,
    /// Only one triangle is given.
    is_symmetric: bool,
    /// An array leaves out the diagonal too.
    is_skew: bool,
}

impl Kind {
    /// The kind of an SMS file.
    const GENERAL: Self =
        Self { is_array: false, is_pattern: false, is_symmetric: false, is_skew: false };

    fn of(banner: &Line) -> Result<Self> {
        let mut words =
            banner.text.trim_start_matches(['%', ' ', '\t']).split_ascii_whitespace().skip(1);
        let mut one_of = |names: &[&'static str]| {
            let expected = format!("expected {}", names.join(" or "));
            let word = words.next().ok_or_else(|| {
                banner.error(&banner.text[banner.text.len()..], format!("{expected} here"))
            })?;
            let name = names.iter().find(|name| name.eq_ignore_ascii_case(word));
            name.copied().ok_or_else(|| {
                banner.error(word, format!("{expected}, found {}", quoted(word.as_bytes())))
            })
        };
        one_of(&["matrix"])?;
        let is_array = one_of(&["coordinate", "array"])? == "array";
        let fields = ["integer", "unsigned-integer", "real", "double", "pattern"];
        let is_pattern = one_of(&fields[..fields.len() - usize::from(is_array)])? == "pattern";
        let symmetry = one_of(&["general", "symmetric", "skew-symmetric"])?;
        let (is_symmetric, is_skew) = (symmetry != "general", symmetry == "skew-symmetric");
        Ok(Self { is_array, is_pattern, is_symmetric, is_skew })
    }
}

/// Whether a word is an odd integer. It may be written as a real number, if that is exact.
fn is_odd(line: &Line, word: &str) -> Result<bool> {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Ok(digits.ends_with(['1', '3', '5', '7', '9']));
    }
    // Writers of real numbers keep six digits or more, so a larger one may have lost its last.
    match word.parse::<f64>() {
        Ok(value) if value.fract() == 0.0 && value.abs() < 1e6 => Ok(value % 2.0 != 0.0),
        _ => {
            Err(line.error(word, format!("expected an integer, found {}", quoted(word.as_bytes()))))
        }
    }
}

/// Adds a 1 to an entry, and to its mirror image in a symmetric matrix.
fn add_one(matrix: &mut Matrix, row: usize, column: usize, kind: Kind) {
    bits::flip(matrix.row_mut(row), column as u64);
    if kind.is_symmetric && row != column {
        bits::flip(matrix.row_mut(column), row as u64);
    }
}

/// Adds the entry that a line gives as `row column value`, or as `row column` in a pattern.
fn add_entry(matrix: &mut Matrix, line: &Line, kind: Kind, notes: &mut Vec<Note>) -> Result<()> {
    let (row, column, is_odd) = match (line.exactly(), line.exactly()) {
        (Some([row, column]), _) if kind.is_pattern => (row, column, true),
        (_, Some([row, column, value])) if !kind.is_pattern => (row, column, is_odd(line, value)?),
        _ if kind.is_pattern => return Err(line.unexpected("a row and a column")),
        _ => return Err(line.unexpected("a row, a column and a value")),
    };
    let (i, j) =
        (line.index(row, "row", matrix.rows())?, line.index(column, "column", matrix.columns())?);
    if matrix.get(i, j)? {
        let twice = format!("row {row}, column {column} is given twice");
        if kind.is_symmetric {
            return Err(
                line.error(row, format!("{twice}: a symmetric file lists only one triangle"))
            );
        } else if kind.is_pattern {
            return Err(line.error(row, twice));
        } else if notes.is_empty() {
            notes.push(Note::new(line.number, 1, format!("{twice}, and its values are added")));
        }
    }
    if is_odd {
        add_one(matrix, i, j, kind);
    }
    Ok(())
}

/// Reads what follows Matrix Market's first line.
pub(super) fn read_matrix_market(
    banner: &Line,
    source: &mut Source,
    notes: &mut Vec<Note>,
) -> Result<Matrix> {
    let kind = Kind::of(banner)?;
    let size = source.expect("the line with the matrix's size")?;
    let (rows, columns, count) = match (size.exactly(), size.exactly()) {
        (Some([rows, columns]), _) if kind.is_array => (rows, columns, 0),
        (_, Some([rows, columns, count])) if !kind.is_array => (rows, columns, size.count(count)?),
        _ if kind.is_array => return Err(size.unexpected("the numbers of rows and columns")),
        _ => return Err(size.unexpected("the numbers of rows, columns and entries")),
    };
    let mut matrix = Matrix::zero(size.count(rows)?, size.count(columns)?)?;
    if kind.is_symmetric && matrix.rows() != matrix.columns() {
        return Err(size.error(rows, format!("a symmetric matrix cannot be {rows} by {columns}")));
    }
    if kind.is_array {
        read_array(&mut matrix, source, kind)?;
    }
    for taken in 0..count {
        let line =
            source.expect(format_args!("entry {} of the {count} that are declared", taken + 1))?;
        add_entry(&mut matrix, &line, kind, notes)?;
    }
    source.expect_end("the entries that are declared").map(|()| matrix)
}

/// Reads one value a line, column by column.
fn read_array(matrix: &mut Matrix, source: &mut Source, kind: Kind) -> Result<()> {
    for column in 0..if matrix.rows() == 0 { 0 } else { matrix.columns() } {
        let top = if kind.is_symmetric { column + usize::from(kind.is_skew) } else { 0 };
        for row in top..matrix.rows() {
            let line = source.expect(format_args!(
                "the entry in row {}, column {}",
                row + 1,
                column + 1
            ))?;
            let [value] =
                line.exactly().ok_or_else(|| line.unexpected("one value on each line"))?;
            if is_odd(&line, value)? {
                add_one(matrix, row, column, kind);
            }
        }
    }
    Ok(())
}

/// Whether the first line is `rows columns M`. Some writers put another letter, for the type of the values.
pub(super) fn is_sms(lines: &[Line]) -> bool {
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    matches!(
        lines.first().and_then(Line::exactly),
        Some([rows, columns, "M" | "m" | "I" | "R"]) if is_number(rows) && is_number(columns)
    )
}

pub(super) fn read_sms(source: &mut Source, notes: &mut Vec<Note>) -> Result<Matrix> {
    let size = source.expect("its first line")?;
    let [rows, columns, _] = size.exactly().ok_or_else(|| size.unexpected("`rows columns M`"))?;
    let mut matrix = Matrix::zero(size.count(rows)?, size.count(columns)?)?;
    loop {
        let line = source.expect("the line `0 0 0` that closes an SMS file")?;
        if line.exactly() == Some(["0"; 3]) {
            return source.expect_end("`0 0 0`").map(|()| matrix);
        }
        add_entry(&mut matrix, &line, Kind::GENERAL, notes)?;
    }
}
