//! A matrix that is written out row by row: as plain lines, as a spreadsheet's cells, or in a program's brackets.
//!
//! Outside brackets, a row ends with its line. Inside them, it ends at a semicolon or at the closing bracket.

use super::entries::Entries;
use super::source::{Line, Source};
use super::tokens::{self, Token};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::linear::Matrix;
use crate::text::note::{Note, Place};

/// The size that a line before the rows declares.
struct Size {
    line: usize,
    rows: usize,
    columns: usize,
}

/// The size that a line gives as `2 3`, `2,3` or `2 x 3`, if it is only that.
fn size_on(line: &Line) -> Option<Size> {
    let mut words =
        line.cells().flat_map(|cell| cell.split(['x', '×'])).filter(|word| !word.is_empty());
    let (rows, columns) = (words.next()?.parse().ok()?, words.next()?.parse().ok()?);
    let is_hexadecimal = line.text.trim_start().starts_with("0x");
    (words.next().is_none() && !is_hexadecimal).then_some(Size { line: line.number, rows, columns })
}

/// The number on a line that has only one.
fn count_on(line: &Line) -> Option<usize> {
    line.text.trim_matches([' ', '\t', ',', ';']).parse().ok()
}

/// Whether the first of some lines declares a size. Two words of 0 and 1, such as `10 10`, are a row if they are
/// single digits, or if the next line is grouped as they are.
fn starts_with_size(lines: &[Line]) -> bool {
    let Some((line, size)) = lines.first().and_then(|line| Some((line, size_on(line)?))) else {
        return false;
    };
    let is_grouped_alike = |next: &Line| line.cells().map(str::len).eq(next.cells().map(str::len));
    let has_leading_zero = line.cells().any(|word| word.len() > 1 && word.starts_with('0'));
    let may_be_row = line.cells().all(|word| word.bytes().all(|byte| byte | 1 == b'1'));
    let is_row = size.rows.max(size.columns) <= 1 || lines.get(1).is_none_or(is_grouped_alike);
    !(has_leading_zero || may_be_row && is_row)
}

/// Takes the line with the size, and one before it with the number of matrices, if they are there.
fn read_header(source: &mut Source) -> Result<Option<Size>> {
    let lines = source.ahead();
    if let [first, second, ..] = lines
        && let Some(count) = count_on(first)
        && (starts_with_size(&lines[1..]) || count == 1 && size_on(second).is_some())
    {
        if count != 1 {
            return Err(first.error(
                &first.text,
                format!("this declares {count} matrices; give one at a time"),
            ));
        }
        source.next()?;
    } else if !starts_with_size(lines) {
        return Ok(None);
    }
    Ok(source.next()?.as_ref().and_then(size_on))
}

pub(super) fn read(source: &mut Source, notes: &mut Vec<Note>) -> Result<Matrix> {
    let size = read_header(source)?;
    // This refuses a size beyond the memory before the rows are read. Its pages are never touched.
    let declared = size.as_ref().map(|size| Matrix::zero(size.rows, size.columns)).transpose()?;
    let (mut parser, empty) =
        (Parser::default(), declared.filter(|matrix| matrix.words().is_empty()));
    while let Some(line) = source.next()? {
        if !tokens::is_decoration(&line.text) {
            parser.line(&line)?;
        }
    }
    let matrix = parser.finish(notes)?;
    match (size, empty) {
        (_, Some(empty)) if matrix.rows() == 0 => Ok(empty),
        (Some(Size { line, rows, columns }), _)
            if (rows, columns) != (matrix.rows(), matrix.columns()) =>
        {
            let (found_rows, found_columns) = (matrix.rows(), matrix.columns());
            Err(Place(line, 1).error(format!(
                "{rows} by {columns} is declared, and {found_rows} by {found_columns} follows"
            )))
        }
        _ if matrix.rows() == 0 => Err(Place(1, 1).error("there is no matrix here")),
        _ => Ok(matrix),
    }
}

/// A bracket that has not been closed.
struct Bracket {
    closer: u8,
    place: Place,
    /// The numbers of entries and of rows before it.
    entries: usize,
    rows: usize,
}

/// What the last token allows next.
#[derive(Clone, Copy, Default, PartialEq)]
enum After {
    /// The start of a row, where a comma would leave a cell empty.
    #[default]
    Start,
    /// An entry or a closing bracket.
    Item,
    Separator,
}

#[derive(Default)]
struct Parser {
    entries: Entries,
    open: Vec<Bracket>,
    /// The number of brackets around the first entry that has any. Every other such entry must have as many.
    depth: usize,
    after: After,
    /// The number of entries before the quote that is open.
    quote: Option<usize>,
    /// The number of tabs before the first line outside brackets.
    indent: Option<usize>,
    /// The number of lines with entries, and how many each has. That is `None` once two of them differ.
    lines: usize,
    line_len: Option<usize>,
    /// Whether the rows so far look like a whole matrix, which a bracket or a new name has ended.
    has_ended: bool,
    /// Where an entry first follows such an end.
    second_matrix: Option<Place>,
    /// The first blank line between rows, and whether any rows have none between them.
    after_blank: Option<Place>,
    has_adjacent_rows: bool,
}

fn empty_cell(place: Place) -> Error {
    place.error("a cell is empty; write 0 for a zero")
}

impl Parser {
    fn line(&mut self, line: &Line) -> Result<()> {
        let (text, entries_before, mut at) = (&line.text, self.entries.len(), 0);
        if self.open.is_empty() {
            at = tokens::label_len(text);
            self.has_ended |= at > 0 && entries_before > 0;
            self.note_spacing(line);
            self.check_tabs(line)?;
        }
        let has_semicolon_cells = self.open.is_empty() && tokens::has_semicolon_cells(text);
        loop {
            at += text.as_bytes()[at..]
                .iter()
                .take_while(|byte| matches!(byte, b' ' | b'\t'))
                .count();
            if at == text.len() {
                break;
            }
            let (token, len) = match tokens::first(line, &text[at..])? {
                (Token::Semicolon, len) if has_semicolon_cells => (Token::Comma, len),
                other => other,
            };
            // All that comes before a token is ASCII, so its bytes are characters.
            self.token(token, Place(line.number, at + 1))?;
            at += len;
        }
        if self.quote.is_some() {
            let message =
                "a quote is not closed; note that MATLAB's ' for the transpose is not read";
            return Err(line.error(&text[at..], message));
        }
        let added = self.entries.len() - entries_before;
        if added > 0 {
            self.line_len = Some(added).filter(|_| self.lines == 0 || self.line_len == Some(added));
            self.lines += 1;
        }
        if self.open.is_empty() { self.end_row() } else { Ok(()) }
    }

    fn note_spacing(&mut self, line: &Line) {
        match (self.entries.len(), line.follows_blank) {
            (0, _) => (),
            (_, true) => _ = self.after_blank.get_or_insert(Place(line.number, 1)),
            (_, false) => self.has_adjacent_rows = true,
        }
    }

    /// Refuses the tabs that a spreadsheet writes around an empty cell. Tabs that indent every line alike are blanks.
    fn check_tabs(&mut self, line: &Line) -> Result<()> {
        let cells = line.text.trim();
        if cells.contains(['[', '(', '{', '=']) {
            return Ok(());
        }
        let indent = line
            .text
            .bytes()
            .take_while(u8::is_ascii_whitespace)
            .filter(|&byte| byte == b'\t')
            .count();
        if *self.indent.get_or_insert(indent) != indent {
            return Err(empty_cell(Place(line.number, 1)));
        }
        match cells.split('\t').find(|cell| cell.trim().is_empty()) {
            Some(cell) => Err(empty_cell(Place(line.number, Place::of(cell, &line.text).1))),
            None => Ok(()),
        }
    }

    #[inline]
    fn token(&mut self, token: Token, place: Place) -> Result<()> {
        match token {
            Token::Digits(digits) => self.digits(digits, place)?,
            Token::Open(closer) => self.open(closer, place)?,
            Token::Close(closer) => self.close(closer, place)?,
            Token::Comma if self.after != After::Item => return Err(empty_cell(place)),
            Token::Bar if self.after == After::Separator => return Err(empty_cell(place)),
            Token::Comma | Token::Bar => self.after = After::Separator,
            Token::Semicolon => self.end_row()?,
            Token::Quote => match self.quote.take().map(|before| self.entries.len() - before) {
                None => self.quote = Some(self.entries.len()),
                Some(0) => return Err(empty_cell(place)),
                // In a list such as ["110", "011"], each string is a row.
                Some(2..) if !self.open.is_empty() => self.entries.end_row()?,
                Some(_) => (),
            },
            Token::Decoration => (),
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        self.after = After::Start;
        self.entries.end_row()
    }

    #[inline]
    fn digits(&mut self, digits: &[u8], place: Place) -> Result<()> {
        let depth = self.open.len();
        if depth != self.depth && depth > 0 {
            if self.depth > 0 && !self.has_ended {
                return Err(place.error(format!(
                    "this entry is inside {depth} brackets, and the first is inside {}",
                    self.depth
                )));
            }
            self.depth = depth;
        }
        if std::mem::take(&mut self.has_ended) {
            self.second_matrix.get_or_insert(place);
        }
        self.after = After::Item;
        self.entries.push(digits, place)
    }

    fn open(&mut self, closer: u8, place: Place) -> Result<()> {
        if self.entries.in_row() > 0 {
            return Err(place.error("a bracket opens in the middle of a row"));
        }
        self.after = After::Start;
        let (entries, rows) = (self.entries.len(), self.entries.rows());
        memory::push(&mut self.open, Bracket { closer, place, entries, rows })
    }

    fn close(&mut self, closer: u8, place: Place) -> Result<()> {
        let bracket =
            self.open.pop().filter(|bracket| bracket.closer == closer).ok_or_else(|| {
                place.error(format!("this `{}` closes no bracket of its kind", char::from(closer)))
            })?;
        if bracket.entries == self.entries.len() {
            return Err(bracket.place.error("these brackets hold no entries"));
        }
        self.entries.end_row()?;
        self.has_ended |= self.entries.rows() > bracket.rows + 1;
        self.after = After::Item;
        Ok(())
    }

    fn finish(mut self, notes: &mut Vec<Note>) -> Result<Matrix> {
        if let Some(bracket) = self.open.last() {
            return Err(bracket.place.error("this bracket is not closed"));
        }
        // A text with a blank line after every row is only double-spaced.
        if let Some(place) =
            self.second_matrix.or(self.after_blank.filter(|_| self.has_adjacent_rows))
        {
            notes.push(
                place.note("another matrix may start here; all the rows are read as one matrix"),
            );
        }
        // MATLAB ends a row at each line break, and NumPy wraps a long vector in the same brackets.
        if self.entries.rows() == 1 && self.depth == 1 && self.lines > 1 {
            let message = if self.line_len.is_some() {
                self.entries.cut(self.lines);
                "each line in these brackets is read as a row; for a single row, write it on one line"
            } else {
                "the lines in these brackets differ in length, and are read as one row; end each row with `;` for several"
            };
            notes.push(self.entries.place().note(message));
        }
        self.entries.into_matrix()
    }
}
