//! Berkeley PLA files as espresso(5) defines them: cubes such as `0--1 10`, whose first column is the first variable.

use super::{Row, Tables};
use crate::base::bits::{self, VARIABLE};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::context::Context;
use crate::dense::TruthTable;
use crate::text::decode::{quoted, words};

const UNSETTLED: &str = "is no one function; --dont-care 0 or 1 gives it that value";

/// The points where the variables in `fixed` have the values in `ones`.
#[derive(Clone, Copy, Default)]
struct Cube {
    fixed: u64,
    ones: u64,
}

impl Cube {
    fn paint(self, table: &mut TruthTable, is_sum: bool) {
        let literal = |i: usize| if self.ones >> i & 1 == 1 { VARIABLE[i] } else { !VARIABLE[i] };
        let within = (0..6)
            .filter(|i| self.fixed >> i & 1 == 1)
            .fold(bits::used(table.vars()), |mask, i| mask & literal(i));
        let (words, ones) = (&mut *table.0.words, (self.ones >> 6) as usize);
        let free = !(self.fixed >> 6) as usize & (words.len() - 1);
        for subset in
            std::iter::successors(Some(free), |&subset| Some(subset.checked_sub(1)? & free))
        {
            let word = &mut words[ones | subset];
            *word = if is_sum { *word ^ within } else { *word | within };
        }
    }
}

struct Pla<'a> {
    inputs: usize,
    outputs: usize,
    /// The `.type`. Its letters say which sets the cubes give: `f` the ones, `d` the don't-cares, `r` the zeros.
    kind: &'a str,
    dont_care: Option<bool>,
    /// For each output, those three sets. One that no cube is in takes no room.
    sets: Vec<[Option<TruthTable>; 3]>,
}

/// What follows a keyword, which may be there only once.
fn argument<'a>(rows: &'a [Row<'a>], keyword: &str) -> Result<Option<(&'a Row<'a>, &'a str)>> {
    let mut found = rows
        .iter()
        .filter(|row| row.text.starts_with(keyword) && words(row.text).next() == Some(keyword));
    match (found.next(), found.next()) {
        (Some(first), Some(second)) if keyword != ".type" || first.text != second.text => {
            Err(second.error(0, format!("{keyword} may be given only once")))
        }
        (first, _) => {
            Ok(first.map(|row| (row, row.text[keyword.len()..].trim_matches([' ', ',', ';']))))
        }
    }
}

fn number<'a>(rows: &'a [Row<'a>], keyword: &str) -> Result<Option<(&'a Row<'a>, usize)>> {
    let Some((row, text)) = argument(rows, keyword)? else { return Ok(None) };
    let unfit = |_| row.error(keyword.len(), format!("expected a number after {keyword}"));
    Ok(Some((row, text.parse().map_err(unfit)?)))
}

/// The `count` names after a keyword, and the rows that they take.
fn names<'a>(rows: &[Row<'a>], count: usize) -> Result<(Vec<&'a str>, usize)> {
    let mut names = Vec::new();
    for (i, row) in rows.iter().enumerate() {
        let is_cube = row.text.bytes().all(|sign| b"01-~ |".contains(&sign));
        if i > 0 && (is_cube || row.text.starts_with('.')) {
            break;
        }
        let more = row.text.split(' ').filter(|name| !name.is_empty()).skip(usize::from(i == 0));
        more.take(count + 1).try_for_each(|name| memory::push(&mut names, name))?;
        if names.len() == count {
            memory::count(count.saturating_mul(256))?;
            return Ok((names, i + 1));
        }
    }
    Err(rows[0].error(0, format!("expected {count} names")))
}

impl Pla<'_> {
    /// Reads the cube that `rows` start with, and gives the rows that it takes.
    fn cube(&mut self, rows: &[Row], context: &Context) -> Result<usize> {
        let (mut cube, mut i, width) = (Cube::default(), 0usize, self.inputs + self.outputs);
        let unfit = |pla: &Self| {
            rows[0].error(
                0,
                format!("expected a cube of {} inputs and {} outputs", pla.inputs, pla.outputs),
            )
        };
        for (taken, row) in (1..).zip(rows.iter().take_while(|row| !row.text.starts_with('.'))) {
            for (at, sign) in row.text.char_indices().filter(|(_, sign)| !" |,;".contains(*sign)) {
                let (output, set) = match (i.checked_sub(self.inputs), sign) {
                    _ if i == width => return Err(unfit(self)),
                    (None, '0' | '1') => {
                        cube.fixed |= 1 << i;
                        cube.ones |= u64::from(sign == '1') << i;
                        (0, None)
                    }
                    (None, '-' | '2') | (Some(_), '~' | '3') => (0, None),
                    (Some(output), '1' | '4') => {
                        (output, (self.kind.contains('f') || self.kind == "esop").then_some(0))
                    }
                    (Some(output), '-' | '2') => {
                        (output, (self.kind.contains('d') || self.kind == "esop").then_some(1))
                    }
                    (Some(output), '0') => (output, self.kind.contains('r').then_some(2)),
                    _ => return Err(row.error(at, format!("expected 0, 1 or -, found {sign:?}"))),
                };
                i += 1;
                let Some(set) = set else { continue };
                if set == 1 && self.dont_care.is_none() {
                    return Err(row.error(at, format!("a don't-care output {UNSETTLED}")));
                }
                let table = match &mut self.sets[output][set] {
                    Some(table) => table,
                    none => none.insert(TruthTable::zero(self.inputs as u32)?),
                };
                cube.paint(table, self.kind == "esop" && set == 0);
                context.check_cancelled()?;
            }
            if i == width {
                return Ok(taken);
            }
        }
        Err(unfit(self))
    }

    /// The table of one output. The points that no cube has are the set that the type leaves out.
    fn table(&mut self, output: usize, error: impl Fn(String) -> Error) -> Result<TruthTable> {
        let ([ones, free, zeros], vars) =
            (std::mem::take(&mut self.sets[output]), self.inputs as u32);
        let mut table = ones.map_or_else(|| TruthTable::zero(vars), Ok)?;
        let (has_ones, has_zeros) = (self.kind.contains('f'), self.kind.contains('r'));
        for (i, word) in table.0.words.iter_mut().enumerate() {
            let [mut free, zeros] =
                [&free, &zeros].map(|set| set.as_ref().map_or(0, |set| set.0.words[i]));
            let rest = bits::used(vars) & !(*word | zeros | free);
            if *word & zeros != 0 {
                return Err(error(format!(
                    "output {output} is given as both 0 and 1 at some point"
                )));
            }
            match (has_ones, has_zeros) {
                (true, true) => free |= rest,
                (false, true) => *word = rest,
                _ => {}
            }
            *word = match self.dont_care {
                None if free != 0 => {
                    return Err(error(format!(
                        "output {output} is not given at every point, and a don't-care {UNSETTLED}"
                    )));
                }
                Some(true) => *word | free,
                _ => *word & !free,
            };
        }
        Ok(table)
    }
}

pub(super) fn read(rows: &[Row], dont_care: Option<bool>, context: &Context) -> Result<Tables> {
    let is_end = |row: &Row| matches!(words(row.text).next(), Some(".e" | ".end"));
    let (first, end) = (&rows[0], rows.iter().position(is_end).unwrap_or(rows.len()));
    if let Some(late) = rows.get(end + 1) {
        return Err(late.error(0, "this comes after the end of the PLA"));
    }
    let (Some((_, inputs)), Some((_, outputs @ 1..))) = (number(rows, ".i")?, number(rows, ".o")?)
    else {
        return Err(
            first.error(0, "a PLA file gives its numbers of inputs and outputs, by .i and .o")
        );
    };
    let kind = match argument(rows, ".type")? {
        None => "fd",
        Some((_, kind @ ("f" | "r" | "fd" | "fr" | "dr" | "fdr" | "esop"))) => kind,
        Some((row, _)) => {
            return Err(row.error(0, "expected the type f, r, fd, fr, dr, fdr or esop"));
        }
    };
    let words_each = bits::word_count(inputs.try_into().unwrap_or(u32::MAX))?;
    memory::check_room(outputs.saturating_mul(8 * words_each + 256))?;
    let sets = memory::filled([const { None }; 3], outputs)?;
    let (mut pla, mut read) = (Pla { inputs, outputs, kind, dont_care, sets }, Tables::default());
    let (mut rest, mut cubes) = (&rows[..end], 0);
    while let [row, ..] = rest {
        let taken = match words(row.text).next().unwrap_or("") {
            ".ilb" if read.variables.is_none() => {
                let (names, taken) = names(rest, inputs)?;
                read.name_inputs(&names, row);
                taken
            }
            ".ob" if read.labels.is_empty() => {
                let (names, taken) = names(rest, outputs)?;
                read.labels = names.into_iter().map(String::from).collect();
                taken
            }
            // The last two steer espresso's search, and leave the function as it is.
            ".i" | ".o" | ".p" | ".type" | ".model" | ".name" | ".phase" | ".pair" => 1,
            keyword if keyword.starts_with('.') => {
                let expected = ".i, .o, .p, .type, .phase, .pair, or .ilb or .ob once";
                return Err(row.error(
                    0,
                    format!("expected {expected}, found {}", quoted(row.text.as_bytes())),
                ));
            }
            _ => {
                let taken = pla.cube(rest, context)?;
                if taken > 1
                    && cubes == 0
                    && row.text.contains(' ')
                    && row.text.len() == rest[1].text.len()
                {
                    read.notes.push(row.note("this cube is read on into the next line; if each line is a cube, correct .i and .o"));
                }
                cubes += 1;
                taken
            }
        };
        rest = &rest[taken..];
    }
    let table = |output| pla.table(output, |message| first.error(0, message));
    read.tables = memory::collect((0..outputs).map(table))?;
    if let Some((row, declared)) = number(rows, ".p")?.filter(|&(_, declared)| declared != cubes) {
        read.notes.push(row.note(format!("{declared} cubes are declared, and {cubes} follow")));
    }
    Ok(read)
}
