//! Writing a matrix in each of the forms that other programs read.

use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::kernel::flat;
use crate::linear::Matrix;
use std::io::{self, BufWriter, Write};

/// A form in which [`write_matrix`] writes. [`read_matrix`](super::read_matrix) reads each of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixFormat {
    /// One line of 0 and 1 for each row. A matrix with no entries is written as its size, such as `0 x 5`.
    #[default]
    Rows,
    /// Matrix Market's `coordinate integer general`.
    MatrixMarket,
    /// MacKay's alist, with each list padded to the largest weight.
    Alist,
    /// The SMS format of LinBox and SpaSM.
    Sms,
}

impl MatrixFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Rows, Self::MatrixMarket, Self::Alist, Self::Sms];

    /// Returns its short name, which is also the usual extension of its files: `rows`, `mtx`, `alist` or `sms`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rows => "rows",
            Self::MatrixMarket => "mtx",
            Self::Alist => "alist",
            Self::Sms => "sms",
        }
    }

    /// Returns the format with this short name, in upper or lower case, or `None` if there is none.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }
}

/// Writes a matrix in a format.
///
/// # Errors
/// If writing fails, or memory runs out. An alist cannot hold the 0 × 0 matrix.
pub fn write_matrix(mut out: impl Write, matrix: &Matrix, format: MatrixFormat) -> Result<()> {
    write(BufWriter::with_capacity(1 << 16, &mut out), matrix, format)
}

type Out<'a> = BufWriter<&'a mut dyn Write>;

fn write(mut out: Out, matrix: &Matrix, format: MatrixFormat) -> Result<()> {
    let (rows, columns) = (matrix.rows(), matrix.columns());
    match format {
        MatrixFormat::Rows if rows == 0 || columns == 0 => writeln!(out, "{rows} x {columns}")?,
        MatrixFormat::Rows => write_rows(&mut out, matrix)?,
        MatrixFormat::MatrixMarket => {
            writeln!(out, "%%MatrixMarket matrix coordinate integer general\n% Field: GF(2)")?;
            writeln!(out, "{rows} {columns} {}", flat::weight(matrix.words()))?;
            write_ones(&mut out, matrix)?;
        }
        MatrixFormat::Alist => write_alist(&mut out, matrix)?,
        MatrixFormat::Sms => {
            writeln!(out, "{rows} {columns} M")?;
            write_ones(&mut out, matrix)?;
            writeln!(out, "0 0 0")?;
        }
    }
    Ok(out.flush()?)
}

fn write_rows(out: &mut Out, matrix: &Matrix) -> io::Result<()> {
    for row in matrix.words().chunks(matrix.row_words()) {
        for (start, word) in (0..).step_by(64).zip(row) {
            let digits: [u8; 64] = std::array::from_fn(|bit| b'0' + (word >> bit & 1) as u8);
            out.write_all(&digits[..(matrix.columns() - start).min(64)])?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}

/// Writes `row column 1` for each entry that is 1, counting from 1.
fn write_ones(out: &mut Out, matrix: &Matrix) -> io::Result<()> {
    for (row, words) in (1u64..).zip(matrix.words().chunks(matrix.row_words().max(1))) {
        bits::ones(words).try_for_each(|column| writeln!(out, "{row} {} 1", column + 1))?;
    }
    Ok(())
}

fn write_line(out: &mut Out, numbers: impl Iterator<Item = u64>) -> io::Result<()> {
    for (i, number) in numbers.enumerate() {
        write!(out, "{}{number}", if i == 0 { "" } else { " " })?;
    }
    writeln!(out)
}

fn write_alist(out: &mut Out, matrix: &Matrix) -> Result<()> {
    if matrix.rows() == 0 && matrix.columns() == 0 {
        return Err(Error::Invalid("an alist cannot hold a 0 × 0 matrix".into()));
    }
    let halves = [&matrix.transpose()?, matrix];
    let weights_of = |half: &Matrix| {
        memory::listed((0..half.rows()).map(|row| flat::weight(half.view().row(row))))
    };
    let weights = [weights_of(halves[0])?, weights_of(halves[1])?];
    let largest = weights.each_ref().map(|weights| weights.iter().copied().max().unwrap_or(0));
    writeln!(out, "{} {}\n{} {}", matrix.columns(), matrix.rows(), largest[0], largest[1])?;
    weights.into_iter().try_for_each(|weights| write_line(out, weights.into_iter()))?;
    for (half, largest) in halves.into_iter().zip(largest) {
        for row in 0..half.rows() {
            let padded =
                bits::ones(half.view().row(row)).map(|one| one + 1).chain(std::iter::repeat(0));
            write_line(out, padded.take(largest.max(1) as usize))?;
        }
    }
    Ok(())
}
