//! One polynomial, as a monomial a line: `66 67` is x66·x67. This is never guessed.

use super::{Translation, unexpected};
use crate::base::error::Result;
use crate::context::Context;
use crate::text::decode::{content, is_blank, words};
use crate::text::note::Place;

/// What lines of nothing but numbers may be, unless they pass for constants or truth tables.
pub(super) fn advice(lines: &[&str]) -> Option<&'static str> {
    let is_separator = |c: char| is_blank(c) || ",;()[]{}".contains(c);
    let numbers = |line: &&str| {
        line.split(is_separator)
            .filter(|word| !word.is_empty())
            .map(|word| word.parse().ok())
            .collect()
    };
    let rows: Vec<Vec<i64>> = lines.iter().map(numbers).collect::<Option<_>>()?;
    let all = || rows.iter().flatten();
    let has_gaps = lines.iter().zip(&rows).any(|(line, row)| {
        row.len() > 1 && !line.contains([',', ';'])
            || row.len() > 2 && !line.contains(',') && line.matches(';').count() == 1
    });
    let are_tables = lines.iter().all(|line| {
        line.len() >= 4 && line.len().is_power_of_two() && !line.contains(is_separator)
    });
    // `1,23` is also how papers write x1 + x2*x3.
    let may_be_digits =
        lines.iter().all(|line| line.contains(',') && !line.starts_with(['(', '[', '{']))
            && all().all(|number| number.to_string().as_bytes().is_sorted_by(|a, b| a < b))
            && all().any(|&number| number > 9);
    let is_monomial = |row: &Vec<i64>| {
        row.iter().all(|&index| index >= 0)
            && (row.is_sorted_by(|a, b| a < b) || row.is_sorted_by(|a, b| a > b))
    };
    Some(match all().any(|number| !(0..2).contains(number)) {
        is_large if !has_gaps && (!is_large || are_tables || all().count() < 2) => return None,
        false if !rows.iter().all(|row| row.len() <= 2) => {
            "rows of an MQ challenge need its header, and `multanf anf` reads truth tables"
        }
        _ if rows.iter().all(|row| row.len() > 1 && row.ends_with(&[0])) => {
            "if they are DIMACS clauses, start with the line `p cnf VARIABLES CLAUSES`"
        }
        _ if !may_be_digits && rows.iter().all(is_monomial) => {
            "if each line is a monomial's indices, use --from indices"
        }
        _ => "write each polynomial with its variables, as in x1 + x2*x3",
    })
}

pub(super) fn translate(text: &str, _: &Context) -> Result<Translation> {
    let (mut out, mut any, mut gap) = (Translation::exact(), false, None);
    for (number, line) in (1..).zip(text.lines()) {
        let monomial = content(line);
        if monomial.is_empty() {
            gap = gap.or((any && !line.contains('#')).then_some(number));
        } else {
            if let Some(gap) = gap.filter(|_| out.notes.is_empty()) {
                out.notes.push(Place(gap, 1).note(
                    "this blank line is skipped; if it is the constant term, write it as ()",
                ));
            }
            let unwrap = |(open, close)| monomial.strip_prefix(open)?.strip_suffix(close);
            let monomial = [('(', ')'), ('[', ']'), ('{', '}')]
                .into_iter()
                .find_map(unwrap)
                .unwrap_or(monomial);
            for word in words(monomial) {
                let index = word
                    .parse::<u32>()
                    .ok()
                    .filter(|&index| index < u32::MAX && !word.starts_with('+'));
                out.push(&format!(
                    "x{}*",
                    index.ok_or_else(|| unexpected(word, text, "a variable's index"))?
                ))?;
            }
            if words(monomial).next().is_none() {
                out.push("1*")?;
            }
            out.text.pop();
            out.push("+")?;
            any = true;
        }
        out.push("\n")?;
    }
    out.push(if any { "0" } else { "" })?;
    Ok(out)
}
