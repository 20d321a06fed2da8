//! A table as a spreadsheet has it: a row for each point, with its inputs or its number, then its values.

use super::{Row, Tables};
use crate::base::error::{Error, Result};
use crate::base::{bits, memory};
use crate::dense::TruthTable;
use crate::text::decode::quoted;
use std::ops::Range;

pub(super) fn cells<'a>(row: &Row<'a>) -> impl Iterator<Item = &'a str> + use<'a> {
    row.text
        .split([' ', ',', ';', '|'])
        .map(|cell| cell.trim_matches('"'))
        .filter(|cell| !cell.is_empty())
}

pub(super) fn bit(cell: &str) -> Option<u64> {
    match cell {
        "0" | "False" | "false" | "FALSE" => Some(0),
        "1" | "True" | "true" | "TRUE" => Some(1),
        _ => None,
    }
}

pub(super) fn is_name(cell: &str) -> bool {
    cell.starts_with(char::is_alphabetic) && bit(cell).is_none()
}

fn number(row: &Row) -> Option<u64> {
    cells(row).next().and_then(|cell| bit(cell).or(cell.parse().ok()))
}

/// The names of the columns that `row` fills. An index column may have none, and one for remarks no cells.
fn names<'a>(heading: &Row<'a>, row: &Row) -> Result<Vec<&'a str>> {
    let bare = |cell: &'a str| cell.trim_matches([' ', '"']);
    let separators = [',', ';', '|'];
    let is_aligned = heading.text.matches(separators).count()
        == row.text.matches(separators).count()
        && row.text.split(separators).all(|cell| !cell.trim().contains(' '));
    if !is_aligned {
        return memory::collect(cells(heading).map(Ok));
    }
    let columns = heading.text.split(separators).zip(row.text.split(separators));
    let filled = columns.filter(|(_, cell)| !cell.trim_matches([' ', '"']).is_empty());
    memory::collect(filled.map(|(name, _)| Ok(bare(name))))
}

/// Each row's point, if these cells give every point once. One cell is the point's number, and
/// more are its bits, with the first variable first.
fn points(rows: &[Row], inputs: &Range<usize>) -> Result<Option<Vec<u64>>> {
    let (mut seen, mut points) = (memory::filled(false, rows.len())?, Vec::new());
    for row in rows {
        let bits = cells(row).skip(inputs.start).zip(0..inputs.len());
        let point = if *inputs == (0..1) {
            number(row)
        } else {
            bits.map(|(cell, i)| Some(bit(cell)? << i)).sum()
        };
        let is_new = |&point: &u64| {
            seen.get_mut(point as usize).is_some_and(|seen| !std::mem::replace(seen, true))
        };
        let Some(point) = point.filter(is_new) else { return Ok(None) };
        memory::push(&mut points, point)?;
    }
    Ok(Some(points))
}

/// Whether the points are these numbers, with their bits in either order.
fn spell(points: &[u64], numbers: impl Iterator<Item = Option<u64>> + Clone) -> bool {
    let reversed = |point: &u64| point.reverse_bits() >> (64 - points.len().ilog2());
    points.iter().copied().map(Some).eq(numbers.clone())
        || points.iter().map(reversed).map(Some).eq(numbers)
}

/// Reads the rows into `read` and says so, if they are such a table.
pub(super) fn read(rows: &[Row], read: &mut Tables) -> Result<bool> {
    let (first, rest) = (&rows[0], &rows[1..]);
    if !(cells(first).all(is_name) && cells(first).nth(1).is_some() && !rest.is_empty()) {
        return read_columns(rows, None, read);
    }
    if read_columns(rest, Some(first), read)? { Ok(true) } else { Err(fault(first, rest)) }
}

/// What is wrong with the rows under a heading.
fn fault(heading: &Row, rows: &[Row]) -> Error {
    let count = |row| cells(row).count();
    let columns = rows.iter().map(count).max().unwrap_or(0).min(count(heading) + 1);
    let columns =
        if rows.iter().any(|row| count(row) == count(heading)) { count(heading) } else { columns };
    let faulty = |row| match cells(row)
        .skip(usize::from(number(row).is_some()))
        .find(|cell| bit(cell).is_none())
    {
        Some(cell) => Some(row.error(
            cell.as_ptr().addr() - row.text.as_ptr().addr(),
            format!("expected 0 or 1, found {}", quoted(cell.as_bytes())),
        )),
        None => (count(row) != columns)
            .then(|| row.error(0, format!("expected {columns} cells, found {}", count(row)))),
    };
    let has_names_below = cells(&rows[0]).all(is_name);
    rows.iter().find_map(faulty).filter(|_| !has_names_below).unwrap_or_else(|| heading.error(0, "rows under these names must give each point once, with its inputs first and then its values; make a title a comment with #"))
}

fn read_columns(rows: &[Row], heading: Option<&Row>, read: &mut Tables) -> Result<bool> {
    if rows.len() < 2 || !rows.len().is_power_of_two() {
        return Ok(false);
    }
    let (vars, columns) = (rows.len().ilog2() as usize, cells(&rows[0]).count());
    let names = heading.map(|heading| names(heading, &rows[0])).transpose()?;
    let is_index = names.as_ref().is_some_and(|names| names.first() == Some(&""));
    let is_numbered = |points: &[u64]| {
        let from = |first| rows.iter().map(move |row| number(row)?.checked_sub(first));
        is_index || vars > 1 && (spell(points, from(0)) || spell(points, from(1)))
    };
    let mut found = None;
    for inputs in [1..vars + 1, 0..vars, 0..1].into_iter().filter(|inputs| inputs.end < columns) {
        let points =
            points(rows, &inputs)?.filter(|points| inputs.start == 0 || is_numbered(points));
        if let Some(points) = points {
            found = Some((inputs, points));
            break;
        }
    }
    let Some((inputs, points)) = found else { return Ok(false) };
    let values = |row| cells(row).skip(inputs.end).map(bit);
    if !rows.iter().all(|row| cells(row).count() == columns && values(row).all(|bit| bit.is_some()))
    {
        return Ok(false);
    }
    let (are_bits, is_counting) =
        (inputs.len() == vars, spell(&points, (0..rows.len() as u64).map(Some)));
    // All bits, as many as a table has, may also be one list of values that was broken into lines.
    if heading.is_none()
        && inputs == (0..vars)
        && columns.is_power_of_two()
        && rows[0].text.contains(',')
    {
        if columns > vars + 1 {
            let message = "all the rows are read as one list of values; if their first columns are the inputs, put a line of names above them";
            read.notes.extend((is_counting && vars > 1).then(|| rows[0].note(message)));
            return Ok(false);
        }
        read.notes.push(rows[0].note("the last column is read as the values, and what is before it as the inputs; to read all as one list of values, put [ ] around it"));
    } else if are_bits && !is_counting {
        let name = names.as_ref().and_then(|names| names.get(inputs.end));
        let name = name.map_or(format!("{}", inputs.end + 1), |name| quoted(name.as_bytes()));
        let more = if columns > inputs.end + 1 { " and those after it are" } else { " is" };
        read.notes.push(heading.unwrap_or(&rows[0]).note(format!("column {name}{more} read as the output, though the inputs do not count up; inputs must come first")));
    }
    read.tables = memory::collect((inputs.end..columns).map(|_| TruthTable::zero(vars as u32)))?;
    for (row, point) in rows.iter().zip(points) {
        let ones = read.tables.iter_mut().zip(values(row)).filter(|(_, bit)| *bit == Some(1));
        ones.for_each(|(table, _)| bits::flip(&mut table.0.words, point));
    }
    if let Some((heading, names)) = heading.zip(names) {
        if names.len() != columns {
            return Err(heading.error(
                0,
                format!("this line names {} columns, and the rows have {columns}", names.len()),
            ));
        }
        if are_bits {
            read.name_inputs(&names[inputs.clone()], heading);
        }
        read.labels =
            memory::collect(names[inputs.end..].iter().map(|&name| Ok::<_, Error>(name.into())))?;
    }
    Ok(true)
}
