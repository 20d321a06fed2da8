//! Berkeley PLA files: cubes such as `0--1 10`, whose first column is the first variable.

use super::{Row, Tables};
use crate::base::bits::{self, VARIABLE};
use crate::base::error::Result;
use crate::base::memory;
use crate::dense::TruthTable;
use crate::text::decode::{quoted, words};

/// What the cubes of a `.type` say.
#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    /// `f` and `fd`: an output is 1 on any of its cubes.
    #[default]
    Ones,
    /// `fr` and `fdr`: cubes also give the zeros, and the points in neither do not matter.
    OnesAndZeros,
    /// `esop`: an output is the sum of its cubes.
    Sum,
}

#[derive(Default)]
struct Header<'a> {
    inputs: Option<usize>,
    outputs: Option<usize>,
    cubes: Option<(usize, &'a Row<'a>)>,
    input_names: Option<&'a Row<'a>>,
    output_names: Option<&'a Row<'a>>,
    kind: Kind,
}

impl<'a> Header<'a> {
    fn read(&mut self, row: &'a Row<'a>) -> Result<()> {
        let (keyword, rest) = row.text.split_once(' ').unwrap_or((row.text, ""));
        let rest = rest.trim_matches([' ', ',', ';']);
        let number = || {
            rest.parse()
                .map_err(|_| row.error(keyword.len(), format!("expected a number after {keyword}")))
        };
        match (keyword, rest) {
            (".i", _) if self.inputs.is_none() => self.inputs = Some(number()?),
            (".o", _) if self.outputs.is_none() => self.outputs = Some(number()?),
            (".p", _) if self.cubes.is_none() => self.cubes = Some((number()?, row)),
            (".ilb", _) if self.input_names.is_none() => self.input_names = Some(row),
            (".ob", _) if self.output_names.is_none() => self.output_names = Some(row),
            (".type", "f" | "fd") => self.kind = Kind::Ones,
            (".type", "fr" | "fdr") => self.kind = Kind::OnesAndZeros,
            (".type", "esop") => self.kind = Kind::Sum,
            (".model" | ".name", _) => {}
            _ => {
                let expected =
                    ".i, .o, .p, .ilb or .ob, each once, or .type f, fd, fr, fdr or esop";
                return Err(row.error(
                    0,
                    format!("expected {expected}, found {}", quoted(row.text.as_bytes())),
                ));
            }
        }
        Ok(())
    }
}

/// The points where the variables in `fixed` have the values in `ones`.
#[derive(Clone, Copy, Default)]
struct Cube {
    fixed: u64,
    ones: u64,
}

impl Cube {
    fn paint(self, table: &mut TruthTable, add: fn(u64, u64) -> u64) {
        let literal = |i: usize| if self.ones >> i & 1 == 1 { VARIABLE[i] } else { !VARIABLE[i] };
        let within = (0..6)
            .filter(|i| self.fixed >> i & 1 == 1)
            .fold(bits::used(table.vars()), |mask, i| mask & literal(i));
        let (words, ones) = (&mut *table.0.words, (self.ones >> 6) as usize);
        let free = !(self.fixed >> 6) as usize & (words.len() - 1);
        for subset in
            std::iter::successors(Some(free), |&subset| Some(subset.checked_sub(1)? & free))
        {
            words[ones | subset] = add(words[ones | subset], within);
        }
    }
}

/// The names after a keyword, which must be `count`.
fn names<'a>(row: &Row<'a>, count: usize) -> Result<Vec<&'a str>> {
    let names =
        Vec::from_iter(row.text.split(' ').filter(|name| !name.is_empty()).skip(1).take(count + 1));
    if names.len() == count {
        Ok(names)
    } else {
        Err(row.error(0, format!("expected {count} names")))
    }
}

pub(super) fn read(rows: &[Row]) -> Result<Tables> {
    let end = rows
        .iter()
        .position(|row| matches!(words(row.text).next(), Some(".e" | ".end")))
        .unwrap_or(rows.len());
    if let Some(late) = rows.get(end + 1) {
        return Err(late.error(0, "this comes after the end of the PLA"));
    }
    let (mut header, mut read, mut count) = (Header::default(), Tables::default(), 0);
    rows[..end]
        .iter()
        .filter(|row| row.text.starts_with('.'))
        .try_for_each(|row| header.read(row))?;
    let (Some(inputs), Some(outputs @ 1..)) = (header.inputs, header.outputs) else {
        return Err(
            rows[0].error(0, "a PLA file gives its numbers of inputs and outputs, by .i and .o")
        );
    };
    let vars = inputs.try_into().unwrap_or(u32::MAX);
    // Each output's ones, and then any zeros.
    let sets = outputs.saturating_mul(1 + usize::from(header.kind == Kind::OnesAndZeros));
    memory::check_room(sets.saturating_mul(8 * bits::word_count(vars)? + 256))?;
    read.tables = (0..sets).map(|_| TruthTable::zero(vars)).collect::<Result<_>>()?;
    let add: fn(u64, u64) -> u64 =
        if header.kind == Kind::Sum { |a, b| a ^ b } else { |a, b| a | b };
    for row in rows[..end].iter().filter(|row| !row.text.starts_with('.')) {
        let (signs, mut cube) =
            (row.text.char_indices().filter(|(_, sign)| !" |,;".contains(*sign)), Cube::default());
        if signs.clone().count() != inputs + outputs {
            return Err(
                row.error(0, format!("expected a cube of {inputs} inputs and {outputs} outputs"))
            );
        }
        for (i, (at, sign)) in signs.enumerate() {
            match (i.checked_sub(inputs), sign) {
                (None, '0' | '1') => {
                    cube = Cube {
                        fixed: cube.fixed | 1 << i,
                        ones: cube.ones | u64::from(sign == '1') << i,
                    }
                }
                (Some(output), '1' | '4') => cube.paint(&mut read.tables[output], add),
                (Some(output), '0') if header.kind == Kind::OnesAndZeros => {
                    cube.paint(&mut read.tables[outputs + output], add)
                }
                (None, '-' | '2') | (Some(_), '0' | '~' | '3') => {}
                (Some(_), '-' | '2') => {
                    return Err(
                        row.error(at, "a don't-care output is no one function; make it 0 or 1")
                    );
                }
                _ => return Err(row.error(at, format!("expected 0, 1 or -, found {sign:?}"))),
            }
        }
        count += 1;
    }
    let zeros = read.tables.split_off(outputs);
    for (output, (ones, zeros)) in read.tables.iter().zip(&zeros).enumerate() {
        if ones.try_add(zeros)?.weight() != 1 << vars {
            return Err(rows[0].error(0, format!("output {output} is not given as exactly one of 0 and 1 at every point, and a don't-care is no one function")));
        }
    }
    if let Some((declared, row)) = header.cubes.filter(|&(declared, _)| declared != count) {
        read.notes.push(row.note(format!("{declared} cubes are declared, and {count} follow")));
    }
    if let Some(row) = header.input_names {
        read.name_inputs(&names(row, inputs)?, row);
    }
    if let Some(row) = header.output_names {
        read.labels = names(row, outputs)?.into_iter().map(String::from).collect();
    }
    Ok(read)
}
