//! MacKay's alist files, which list the ones of each column, and then again those of each row.

use super::source::{Line, Source};
use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::linear::Matrix;

fn two_numbers(line: &Line) -> Option<[usize; 2]> {
    let [first, second] = line.exactly()?;
    Some([first.parse().ok()?, second.parse().ok()?])
}

/// Whether the first lines are an alist's: the size, the two largest weights, and then a weight for each column.
/// Rows after a size line can start with two pairs of numbers too, but then go on with pairs.
pub(super) fn is_alist(lines: &[Line]) -> bool {
    let [size, largest, rest @ ..] = lines else { return false };
    let (Some([columns, rows]), Some(_)) = (two_numbers(size), two_numbers(largest)) else {
        return false;
    };
    let weights = if columns == 0 { rows } else { columns };
    let has_weights = rest.first().is_some_and(|line| line.words().count() == weights);
    has_weights && (weights != 2 || rest.len() > 1)
        || columns.max(rows) > 1 && largest.text.contains(|c| c > '1')
}

/// Reads the weights of `count` rows or columns, which is their `kind`. They may take several lines.
fn read_weights(
    source: &mut Source,
    kind: &str,
    count: usize,
    largest: usize,
) -> Result<Vec<usize>> {
    let mut weights = Vec::new();
    while weights.len() < count {
        let line =
            source.expect(format_args!("the alist's weight of {kind} {}", weights.len() + 1))?;
        for word in line.words() {
            let weight = line.count(word)?;
            if weights.len() == count {
                return Err(line
                    .error(word, format!("this alist has more weights than its {count} {kind}s")));
            } else if weight > largest {
                return Err(line.error(
                    word,
                    format!("this alist declares {largest} as a {kind}'s largest weight"),
                ));
            }
            memory::push(&mut weights, weight)?;
        }
    }
    Ok(weights)
}

/// The words of a list without its padding.
fn listed(line: &Line) -> impl Iterator<Item = &str> {
    line.words().filter(|&word| word != "0")
}

/// Reads the line that lists the ones of a row or a column, and checks that it has `weight` of them.
fn read_list(source: &mut Source, kind: &str, index: usize, weight: usize) -> Result<Line> {
    loop {
        let line = source.expect(format_args!("the alist's list for {kind} {}", index + 1))?;
        match listed(&line).count() {
            // The list of a zero row or column is a blank line, or only padding.
            0 => (),
            found if found == weight => return Ok(line),
            found => {
                let message =
                    format!("{kind} {} has weight {weight}, and this lists {found}", index + 1);
                return Err(line.error(&line.text, message));
            }
        }
    }
}

pub(super) fn read(source: &mut Source) -> Result<Matrix> {
    let mut pair = || {
        let line = source.expect("the alist's first two lines")?;
        two_numbers(&line).ok_or_else(|| line.unexpected("two numbers"))
    };
    let ([columns, rows], [heaviest_column, heaviest_row]) = (pair()?, pair()?);
    let mut matrix = Matrix::zero(rows, columns)?;
    let column_weights = read_weights(source, "column", columns, heaviest_column)?;
    let row_weights = read_weights(source, "row", rows, heaviest_row)?;
    // For each row, the number of ones that the columns' lists may still put in it.
    let mut room = memory::listed(row_weights.iter().copied())?;
    for (column, &weight) in column_weights.iter().enumerate().filter(|&(_, &weight)| weight > 0) {
        let line = read_list(source, "column", column, weight)?;
        for word in listed(&line) {
            let row = line.index(word, "row", rows)?;
            if matrix.get(row, column)? {
                return Err(line.error(word, format!("row {word} is listed twice")));
            }
            room[row] = room[row].checked_sub(1).ok_or_else(|| {
                line.error(
                    word,
                    format!("more columns list row {word} than its weight of {}", row_weights[row]),
                )
            })?;
            bits::flip(matrix.row_mut(row), column as u64);
        }
    }
    for (row, &weight) in row_weights.iter().enumerate().filter(|&(_, &weight)| weight > 0) {
        check_row(&matrix, row, &read_list(source, "row", row, weight)?)?;
    }
    while let Some(line) = source.next()? {
        if listed(&line).next().is_some() {
            return Err(line.unexpected("nothing after the last row's list"));
        }
    }
    Ok(matrix)
}

/// Checks that a row's list names different columns, and that each of those has listed the row.
fn check_row(matrix: &Matrix, row: usize, line: &Line) -> Result<()> {
    let mut columns = Vec::new();
    for word in listed(line) {
        let column = line.index(word, "column", matrix.columns())?;
        if !matrix.get(row, column)? {
            let row = row + 1;
            return Err(line.error(
                word,
                format!("row {row} lists column {word}, but that column does not list row {row}"),
            ));
        }
        memory::push(&mut columns, (column, word))?;
    }
    columns.sort_unstable();
    match columns.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(&[_, (_, word)]) => Err(line.error(word, format!("column {word} is listed twice"))),
        _ => Ok(()),
    }
}
