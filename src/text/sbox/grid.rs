//! S-boxes as papers and spreadsheets lay them out: with the inputs beside the entries, or as a
//! grid with headings. Plain text, CSV, Markdown and LaTeX all come down to rows of cells.

use super::tokens::Token;
use super::{SboxEntry, Source, is_permutation};
use crate::base::error::Result;
use crate::base::{memory, sort};
use crate::text::Base;

type Row<'a> = Vec<Token<'a>>;

/// LaTeX's commands whose arguments are not cells.
const SETTINGS: [&str; 8] =
    ["begin", "end", "cline", "cmidrule", "caption", "label", "setlength", "renewcommand"];

/// Whether a cell is no number, as `x`, `S(x)` and a grid's corner are.
fn is_label(cell: &Token) -> bool {
    !cell.is_number() || cell.text.contains(['(', '[', '/', '\\'])
}

/// A heading's number. Papers write a row of the AES box as `1x`, `1.` or `10`, and a column as `x1`.
fn heading(cell: &Token, radix: u32) -> Option<usize> {
    let digits = cell
        .text
        .strip_prefix("0x")
        .filter(|digits| !digits.is_empty())
        .map_or((cell.text, radix), |digits| (digits, 16));
    usize::from_str_radix(digits.0.trim_matches(['x', 'y', 'X', 'Y', '_', '.', '*']), digits.1).ok()
}

/// Whether the cells count 0, `step`, 2·`step` and so on, and the base if only one fits.
fn counts<'a>(
    cells: impl Iterator<Item = &'a Token<'a>> + Clone,
    step: usize,
) -> Option<Option<Base>> {
    let fits =
        |radix| cells.clone().enumerate().all(|(i, cell)| heading(cell, radix) == Some(i * step));
    match (fits(10), fits(16)) {
        (true, true) => Some(None),
        (true, false) => Some(Some(Base::Decimal)),
        (false, true) => Some(Some(Base::Hex)),
        _ => fits(2).then_some(Some(Base::Binary)),
    }
}

/// The entries in order, and the base that the headings show.
struct Layout<'a> {
    entries: Row<'a>,
    base: Option<Base>,
    /// What was taken for the inputs, if all the cells together might be a table too.
    doubt: Option<&'static str>,
}

/// Rows of inputs, each above its row of entries.
fn by_rows<'a>(rows: &[Row<'a>]) -> Option<Layout<'a>> {
    let labels = rows[0].iter().take_while(|cell| is_label(cell)).count();
    let data = |row: &'_ Row<'a>| {
        row.iter().skip_while(|cell| is_label(cell) && labels > 0).copied().collect::<Row>()
    };
    let (mut inputs, mut entries) = (Row::new(), Row::new());
    for pair in rows.chunks(2) {
        let (above, mut below) = (data(&pair[0]), data(pair.get(1)?));
        // A box may be called by a hex letter, as in `F`.
        if labels > 0 && below.len() == above.len() + 1 && !below[0].is_literal() {
            below.remove(0);
        }
        (above.len() == below.len() && above.len() > 1).then_some(())?;
        inputs.extend(above);
        entries.extend(below);
    }
    let doubt =
        (labels == 0).then_some(if rows.len() == 2 { "the first row" } else { "every other row" });
    Some(Layout { base: counts(inputs.iter(), 1)?, entries, doubt })
}

/// Which of a heading's first two cells names the inputs.
fn input_column(heading: &[Token]) -> Option<usize> {
    heading.iter().take(2).position(|cell| {
        ["x", "i", "in", "input", "index"].iter().any(|name| cell.text.eq_ignore_ascii_case(name))
    })
}

/// A column of inputs, in any order, beside a column of entries.
fn by_columns<'a>(rows: &[Row<'a>]) -> Option<Layout<'a>> {
    let titled = rows[0].iter().any(is_label);
    let input = input_column(&rows[0]).unwrap_or(0);
    let mut rows = Vec::from_iter(&rows[usize::from(titled)..]);
    (rows.len() > 1 && rows.iter().all(|row| row.len() == 2)).then_some(())?;
    sort::by(&mut rows, |a, b| heading(&a[input], 16).cmp(&heading(&b[input], 16)));
    let base = counts(rows.iter().map(|row| &row[input]), 1)?;
    Some(Layout {
        entries: rows.iter().map(|row| row[1 - input]).collect(),
        base,
        doubt: (!titled).then_some("the first column"),
    })
}

/// A grid with headings above its columns, before its rows, or both.
fn by_headings<'a>(rows: &[Row<'a>]) -> Option<Layout<'a>> {
    let (above, body) = rows.split_at(usize::from(!rows.len().is_power_of_two()));
    let lead = usize::from(!body.first()?.len().is_power_of_two());
    let width = body[0].len() - lead;
    (above.len() + lead > 0
        && body.len() > 1
        && width > 1
        && body.iter().all(|row| row.len() == lead + width))
    .then_some(())?;
    let mut base = None;
    if lead == 1 {
        let headings = body.iter().map(|row| &row[0]);
        base = counts(headings.clone(), 1).or_else(|| counts(headings, width))?;
    }
    if let [above] = above {
        let (corner, headings) = above.split_at(above.len().checked_sub(width)?);
        corner.iter().all(is_label).then_some(())?;
        base = base.or(counts(headings.iter(), 1)?);
    }
    // Headings in binary or decimal are common above entries in another base.
    let base = base.filter(|&base| base == Base::Hex);
    Some(Layout {
        entries: body.iter().flat_map(|row| &row[lead..]).copied().collect(),
        base,
        doubt: None,
    })
}

impl<'a> Source<'a> {
    /// The cells of each row. `None` if the text has signs that no such layout does.
    fn cells(&self, tokens: &[Token<'a>]) -> Result<Option<Vec<Row<'a>>>> {
        let is_latex = tokens.iter().any(|token| token.text == "&");
        let (mut rows, mut row, mut rest) = (Vec::new(), Row::new(), tokens);
        while let [token, after @ ..] = rest {
            let touches = |other: &&Token| other.at == token.at + token.text.len();
            let next = after.first().filter(touches);
            let mut skip = 0;
            match (token.text, next.map_or("", |next| next.text)) {
                ("\\", "\\") if is_latex => {
                    memory::push(&mut rows, std::mem::take(&mut row))?;
                    skip = 1;
                }
                ("\n", _) if !is_latex => memory::push(&mut rows, std::mem::take(&mut row))?,
                ("\\", command) if is_latex => {
                    skip = 1 + if SETTINGS.contains(&command) { arguments(&after[1..]) } else { 0 }
                }
                ("%", _) if is_latex => {
                    skip = after.iter().take_while(|token| token.text != "\n").count()
                }
                ("{" | "}" | "$" | "&" | "\n", _) if is_latex => {}
                ("-", digits) if digits.starts_with(|c: char| c.is_ascii_digit()) => {
                    return Ok(None);
                }
                (".", digits)
                    if !digits.is_empty()
                        && row.last().is_some_and(|last| last.at + last.text.len() == token.at) =>
                {
                    return Ok(None);
                }
                (
                    "," | ";" | "|" | ":" | "-" | "+" | ">" | "→" | "↦" | "." | "*" | "/" | "\\",
                    _,
                ) => {}
                (_, "(" | "[") if token.is_word() && !token.is_literal() => {
                    // `S(x)` is one label.
                    let Some(close) = after.iter().take(4).position(|token| token.is_any(")]"))
                    else {
                        return Ok(None);
                    };
                    row.push(Token::plain(&self.text[token.at..=after[close].at], token.at));
                    skip = close + 1;
                }
                _ if token.is_word() || token.text.len() > 2 && token.text.starts_with('"') => {
                    row.push(*token)
                }
                _ => return Ok(None),
            }
            rest = after.get(skip..).unwrap_or_default();
        }
        rows.push(row);
        rows.retain(|row| !row.is_empty());
        Ok(Some(rows).filter(|rows| rows.len() > 1))
    }

    /// Names the first row that is wrong under a heading such as `x, S(x)`.
    fn check_columns(&self, rows: &[Row], input: usize) -> Result<()> {
        let mut seen = foldhash::HashSet::default();
        for row in rows {
            if let Some(cell) = row.iter().find(|cell| is_label(cell)) {
                return Err(self.unexpected(cell));
            }
            if row.len() != 2 {
                let message =
                    format!("expected 2 cells, an input and its entry, found {}", row.len());
                return Err(self.error(row[0].at, message));
            }
            if heading(&row[input], 16).is_some_and(|value| !seen.insert(value)) {
                return Err(self.error(row[input].at, "this input already has a row"));
            }
        }
        Ok(())
    }

    /// Says what is wrong with rows that have labels, but fit no layout.
    fn check_unlabelled(&self, rows: &[Row]) -> Result<()> {
        let (first, rest) = (&rows[0], &rows[1..]);
        let has_corner = self.text[..first[0].at].trim_end().ends_with([',', ';']);
        if !has_corner && !first.iter().any(is_label)
            || self.text.contains(['[', '{']) && !self.text.contains('&')
        {
            return Ok(());
        }
        if let Some(input) = input_column(first)
            && first.len() == 2
            && first.iter().all(is_label)
        {
            self.check_columns(rest, input)?;
        }
        Err(match rest.iter().flat_map(|row| row.iter().skip(1)).find(|cell| is_label(cell) && !cell.text.contains('(')) {
            Some(cell) if has_corner || first.iter().any(|cell| cell.text.len() == 1) => self.unexpected(cell),
            _ => self.error(first[0].at, "this line is no numbers, so it must head rows that have each input from 0 up once, with its entry; make a title a comment with #"),
        })
    }

    /// The S-box, if the text is laid out in one of these ways.
    pub(super) fn grid(&self, tokens: &[Token<'a>]) -> Result<Option<SboxEntry>> {
        let Some(rows) = self.cells(tokens)? else { return Ok(None) };
        let is_table = |layout: &Layout| {
            layout.entries.len().is_power_of_two() && !layout.entries.iter().any(is_label)
        };
        let Some(layout) = [by_rows, by_columns, by_headings]
            .iter()
            .find_map(|layout| layout(&rows).filter(is_table))
        else {
            return self.check_unlabelled(&rows).map(|()| None);
        };
        let at = rows[0][0].at;
        if let Some(inputs) = layout.doubt {
            if self.options.split_rows.is_some() {
                return Ok(None);
            }
            let whole = self.options.base.or(layout.base).or(Some(Base::Decimal));
            if [whole, Some(Base::Hex)].iter().any(|&base| {
                self.values(&rows, base, false).is_ok_and(|all| is_permutation(&all.concat()))
            }) {
                self.note(at, format!("all the numbers are read as entries; if {inputs} holds the inputs, label it x and the other S(x)"));
                return Ok(None);
            }
            self.note(
                at,
                format!(
                    "{inputs} is read as the inputs; --rows join reads all the numbers as entries"
                ),
            );
        }
        // Decimal inputs may stand beside entries in hex or binary.
        let base = layout.base.filter(|&base| {
            base != Base::Decimal
                && self.values(std::slice::from_ref(&layout.entries), Some(base), false).is_ok()
        });
        let is_plain = layout.base == Some(Base::Decimal);
        self.entry(None, self.values(&[layout.entries], base, is_plain)?.concat(), at).map(Some)
    }
}

/// The number of tokens in the groups of braces and brackets that `tokens` starts with.
fn arguments(tokens: &[Token]) -> usize {
    let mut depth = 0usize;
    let within = |token: &&Token| {
        let inside = depth > 0 || token.is_any("{[");
        depth = (depth + usize::from(token.is_any("{["))).saturating_sub(token.is_any("}]").into());
        inside
    };
    tokens.iter().take_while(within).count()
}
