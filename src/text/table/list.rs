//! Lists of values: entry i is f(i).

use super::columns::{bit, cells, is_name};
use super::{Base, Row, Tables};
use crate::base::error::Result;
use crate::base::memory;
use crate::dense::TruthTable;
use crate::text::decode::quoted;

/// Reads the rows into `read` and says so, if they are lists: in brackets, with separators, or as one column.
pub(super) fn read(rows: &[Row], base: Option<Base>, read: &mut Tables) -> Result<bool> {
    let first = rows[0].text.trim_end_matches([',', ';', ' ']);
    let are_bits = |rows: &[Row]| rows.iter().flat_map(cells).all(|cell| bit(cell).is_some());
    let is_column = |rows: &[Row]| {
        base.is_none()
            && rows.len() > 1
            && are_bits(rows)
            && rows.iter().all(|row| cells(row).count() == 1)
    };
    let rows = if first.starts_with(['[', '(', '{']) || first.contains(',') || is_column(rows) {
        rows
    } else if first.contains([' ', ';']) && are_bits(rows) {
        let message =
            "all the rows are read as one list of values; for a table a row, put [ ] around each";
        read.notes.extend((rows.len() > 1).then(|| rows[0].note(message)));
        rows
    } else if is_name(first)
        && cells(&rows[0]).count() == 1
        && rows.len() > 2
        && (rows.len() - 1).is_power_of_two()
        && is_column(&rows[1..])
    {
        if first.len() == 1 && first.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            read.notes.push(rows[0].note(
                "this is read as the name of a column of values; --base hex reads a table a line",
            ));
        }
        read.labels.push(first.into());
        &rows[1..]
    } else {
        return Ok(false);
    };
    read.tables = lists(rows)?;
    Ok(true)
}

fn lists(rows: &[Row]) -> Result<Vec<TruthTable>> {
    let (mut tables, mut words, mut len, mut open) = (Vec::new(), Vec::new(), 0usize, false);
    let bracketed = rows[0].text.starts_with(['[', '(', '{']);
    let mut finish = |words: &mut Vec<u64>, len: usize, row: &Row, at: usize| {
        if !len.is_power_of_two() {
            return Err(row.error(
                at,
                format!("a truth table has a power of two of entries, and this has {len}"),
            ));
        }
        memory::count(256)?;
        memory::push(&mut tables, TruthTable::from_words(len.ilog2(), &std::mem::take(words))?)
    };
    for row in rows {
        let (mut at, mut separated) = (0, true);
        for token in row
            .text
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric())
        {
            let value = str::from_utf8(token).ok().and_then(bit);
            match token {
                b" " | b"\"" => {}
                b"," | b";"
                    if !separated
                        || !open && bracketed
                        || row.text[at..].trim_start_matches([',', ';', ' ']).is_empty() =>
                {
                    separated = true
                }
                b"[" | b"(" | b"{" if bracketed && !open => (open, separated) = (true, true),
                b"]" | b")" | b"}" if open => {
                    finish(&mut words, std::mem::take(&mut len), row, at)?;
                    open = false;
                }
                _ if open == bracketed && value.is_some() => {
                    if len % 64 == 0 {
                        memory::push(&mut words, 0)?;
                    }
                    words[len / 64] |= value.unwrap_or(0) << (len % 64);
                    (len, separated) = (len + 1, false);
                }
                _ => {
                    return Err(row.error(
                        at,
                        format!(
                            "expected 0 or 1 in a list of values, found {}",
                            quoted(&row.text.as_bytes()[at..])
                        ),
                    ));
                }
            }
            at += token.len();
        }
    }
    let last = &rows[rows.len() - 1];
    if open {
        return Err(last.error(last.text.len(), "the list is never closed"));
    }
    if !bracketed {
        finish(&mut words, len, last, last.text.len())?;
    }
    Ok(tables)
}
