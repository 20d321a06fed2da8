//! A table as a spreadsheet has it: a row for each point, with its inputs or its number, then its values.

use super::{Row, Tables};
use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::dense::TruthTable;
use crate::text::decode::quoted;

fn cells<'a>(row: &Row<'a>) -> impl Iterator<Item = &'a str> + use<'a> {
    row.text
        .split([' ', ',', ';', '|'])
        .map(|cell| cell.trim_matches('"'))
        .filter(|cell| !cell.is_empty())
}

fn bit(cell: &str) -> Option<u64> {
    match cell {
        "0" | "False" | "false" | "FALSE" => Some(0),
        "1" | "True" | "true" | "TRUE" => Some(1),
        _ => None,
    }
}

/// Each row's point, if the first `width` cells give every point once. One cell is the point's
/// number, and more are its bits, with the first variable first.
fn points(rows: &[Row], width: usize) -> Option<Vec<u64>> {
    let mut seen = vec![false; rows.len()];
    let point = |row: &Row| {
        let point = match width {
            1 => cells(row).next().and_then(|cell| bit(cell).or(cell.parse().ok()))?,
            _ => (0..width)
                .zip(cells(row))
                .map(|(i, cell)| Some(bit(cell)? << i))
                .sum::<Option<u64>>()?,
        };
        (!std::mem::replace(seen.get_mut(point as usize)?, true)).then_some(point)
    };
    rows.iter().map(point).collect()
}

/// Reads the rows into `read` and says so, if they are such a table.
pub(super) fn read(rows: &[Row], read: &mut Tables) -> Result<bool> {
    let is_name = |cell: &str| cell.starts_with(char::is_alphabetic) && bit(cell).is_none();
    let has_heading =
        cells(&rows[0]).all(is_name) && cells(&rows[0]).nth(1).is_some() && rows.len() > 1;
    let found = read_columns(rows, has_heading, read)?;
    if found || !has_heading {
        return Ok(found);
    }
    let odd = rows[1..]
        .iter()
        .find_map(|row| Some((row, cells(row).skip(1).find(|cell| bit(cell).is_none())?)));
    Err(match odd {
        Some((row, cell)) => row.error(cell.as_ptr().addr() - row.text.as_ptr().addr(), format!("expected 0 or 1, found {}", quoted(cell.as_bytes()))),
        None => rows[0].error(0, "rows under these names must give each point once, with its inputs first and then its values; make a title a comment with #"),
    })
}

fn read_columns(rows: &[Row], has_heading: bool, read: &mut Tables) -> Result<bool> {
    let (heading, rows) = (has_heading.then(|| &rows[0]), &rows[usize::from(has_heading)..]);
    if rows.len() < 2 || !rows.len().is_power_of_two() {
        return Ok(false);
    }
    let (vars, columns) = (rows.len().ilog2(), cells(&rows[0]).count());
    let inputs = [vars as usize, 1]
        .into_iter()
        .filter(|&width| width < columns)
        .find_map(|width| Some((width, points(rows, width)?)));
    let Some((width, points)) = inputs else { return Ok(false) };
    let fits = |row: &Row| {
        cells(row).count() == columns && cells(row).skip(width).all(|cell| bit(cell).is_some())
    };
    if !rows.iter().all(fits) {
        return Ok(false);
    }
    // All bits, as many as a table has, may also be one list of values that was broken into lines.
    if !has_heading
        && width == vars as usize
        && columns.is_power_of_two()
        && rows[0].text.contains(',')
    {
        let counts = |point: fn(u64, u32) -> u64| {
            points.iter().zip(0..).all(|(&found, i)| found == point(i, vars))
        };
        let is_counting = counts(|i, _| i) || counts(|i, vars| i.reverse_bits() >> (64 - vars));
        if columns > width + 1 {
            let message = "all the rows are read as one list of values; if their first columns are the inputs, put a line of names above them";
            read.notes.extend((is_counting && width > 1).then(|| rows[0].note(message)));
            return Ok(false);
        }
        read.notes.push(rows[0].note("the last column is read as the values, and what is before it as the inputs; to read all as one list of values, put [ ] around it"));
    }
    memory::check_room((columns - width).saturating_mul(512))?;
    read.tables = (width..columns).map(|_| TruthTable::zero(vars)).collect::<Result<_>>()?;
    for (row, point) in rows.iter().zip(points) {
        for (table, cell) in read.tables.iter_mut().zip(cells(row).skip(width)) {
            if bit(cell) == Some(1) {
                bits::flip(&mut table.0.words, point);
            }
        }
    }
    if let Some(heading) = heading {
        let names = Vec::from_iter(cells(heading));
        if names.len() != columns {
            return Err(heading.error(
                0,
                format!("this line names {} columns, and the rows have {columns}", names.len()),
            ));
        }
        if width == vars as usize {
            read.name_inputs(&names[..width], heading);
        }
        read.labels = names[width..].iter().map(|&name| name.into()).collect();
    }
    Ok(true)
}
