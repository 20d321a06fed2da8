//! Lists of values: entry i is f(i).

use super::Row;
use crate::base::error::Result;
use crate::base::memory;
use crate::dense::TruthTable;
use crate::text::decode::quoted;

/// Bracketed lists, or the values of one table with commas between them.
pub(super) fn read(rows: &[Row]) -> Result<Vec<TruthTable>> {
    let (mut tables, mut words, mut len, mut open) = (Vec::new(), Vec::new(), 0usize, false);
    let bracketed = rows[0].text.starts_with(['[', '(', '{']);
    let mut finish = |words: &mut Vec<u64>, len: usize, row: &Row, at: usize| {
        if !len.is_power_of_two() {
            return Err(row.error(
                at,
                format!("a truth table has a power of two of entries, and this has {len}"),
            ));
        }
        memory::push(&mut tables, TruthTable::from_words(len.ilog2(), &std::mem::take(words))?)
    };
    for row in rows {
        let (mut at, mut separated) = (0, true);
        for token in row
            .text
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric())
        {
            match token {
                b" " => {}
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
                b"0" | b"1" | b"True" | b"False" | b"true" | b"false" if open == bracketed => {
                    if len % 64 == 0 {
                        memory::push(&mut words, 0)?;
                    }
                    words[len / 64] |=
                        u64::from(matches!(token[0], b'1' | b'T' | b't')) << (len % 64);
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
