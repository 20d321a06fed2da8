//! A small matrix over GF(2).

use multanf::{Error, Result};
use std::fmt;

/// A matrix over GF(2), which maps one input for each column to one output for each row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub(super) rows: Vec<Vec<bool>>,
    columns: usize,
}

impl Matrix {
    /// The matrix whose entry at row i and column j is `entry(i, j)`.
    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> bool,
    ) -> Self {
        Self {
            rows: (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect(),
            columns,
        }
    }

    /// Reads rows of 0 and 1, one a line, with or without spaces, commas and brackets. They may
    /// follow a line with the numbers of rows and columns, and that a line with the count 1.
    ///
    /// # Errors
    /// If there is anything else, or the rows' lengths differ.
    pub fn read(input: impl std::io::Read) -> Result<Self> {
        let text = multanf::text::decode(input)?;
        let (mut rows, mut shape) = (Vec::<Vec<bool>>::new(), None);
        let error = |line, column, message: String| Err(Error::Syntax { line, column, message });
        let row_ends = text.bytes().filter(|byte| b"\n])};".contains(byte)).count();
        multanf::internal::check_room(row_ends.saturating_mul(128).saturating_add(4 * text.len()))?;
        let lines = (1..)
            .zip(text.lines())
            .map(|(number, line)| (number, line.split('#').next().unwrap_or(line)));
        let lines = lines.filter(|(_, line)| !line.trim_matches([' ', ',', ';']).is_empty());
        let mut start = lines.clone().map(|(number, line)| (number, numbers(line)));
        let ((first, counts), (second, sizes)) =
            (start.next().unwrap_or_default(), start.next().unwrap_or_default());
        let header = match (&counts[..], &sizes[..]) {
            (&[count], &[m, n]) if count == 1 || m.max(n) > 1 => {
                if count != 1 {
                    return error(
                        first,
                        1,
                        format!("this declares {count} matrices; give one at a time"),
                    );
                }
                shape = Some((second, m, n));
                2
            }
            (&[m, n], _) if m.max(n) > 1 => {
                shape = Some((first, m, n));
                1
            }
            _ => 0,
        };
        for (number, line) in lines.skip(header) {
            if let Some((column, c)) =
                (1..).zip(line.chars()).find(|(_, c)| !"01 ,;[](){}".contains(*c))
            {
                return error(number, column, format!("expected 0 or 1, found {c:?}"));
            }
            for part in line.split([']', ')', '}', ';']).filter(|part| part.contains(['0', '1'])) {
                let row = Vec::from_iter(
                    part.chars().filter(char::is_ascii_digit).map(|digit| digit == '1'),
                );
                if rows.first().is_some_and(|first| first.len() != row.len()) {
                    return error(
                        number,
                        1,
                        format!(
                            "this row has {} entries, and the first has {}",
                            row.len(),
                            rows[0].len()
                        ),
                    );
                }
                rows.push(row);
            }
        }
        match (rows.first().map(Vec::len), shape) {
            (None, _) => error(1, 1, "there is no matrix here".into()),
            (Some(columns), Some((line, m, n))) if (m, n) != (rows.len(), columns) => error(
                line,
                1,
                format!("{m} by {n} is declared, and {} by {columns} follows", rows.len()),
            ),
            (Some(columns), _) => Ok(Self { rows, columns }),
        }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The entry at a row and a column; `false` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> bool {
        self.rows.get(row).and_then(|row| row.get(column)) == Some(&true)
    }

    pub(super) fn transposed(&self) -> Self {
        Self::from_fn(self.columns, self.rows(), |i, j| self.rows[j][i])
    }
}

/// The numbers on a line that may be a count or a size: one or two, and nothing else.
fn numbers(line: &str) -> Vec<usize> {
    let words = line.split([' ', ',', ';']).filter(|word| !word.is_empty());
    words.take(3).map(str::parse).collect::<Result<_, _>>().unwrap_or_default()
}

/// One row a line.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.rows.iter().try_for_each(|row| {
            writeln!(f, "{}", String::from_iter(row.iter().map(|&bit| if bit { '1' } else { '0' })))
        })
    }
}
