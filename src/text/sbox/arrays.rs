//! S-boxes in source code.

use super::tokens::Token;
use super::{SboxEntry, Source};
use crate::base::error::Result;

impl Source<'_> {
    /// Initialisers in C, Python and their like. What comes before an `=` is a declaration.
    pub(super) fn arrays(&self, mut tokens: &[Token]) -> Result<Vec<SboxEntry>> {
        let (mut boxes, mut odd) = (Vec::new(), None);
        // An `=` after the data, as in `array([...], dtype=uint8)`, declares nothing.
        let first_data = data_start(tokens, false).unwrap_or(tokens.len());
        let declares = tokens[..first_data].iter().any(|token| token.text == "=")
            || tokens.get(first_data + 2).is_some_and(|token| token.text == ";")
            || is_in_a_statement(tokens, first_data);
        while !tokens.is_empty() {
            let (mut name, mut size, mut compares) = (None, None, false);
            if declares {
                let Some(equals) = tokens.iter().position(|token| token.text == "=") else { break };
                (name, size) = self.declaration(&tokens[..equals])?;
                compares = self.text[..tokens[equals].at].ends_with(['=', '!']);
                tokens = &tokens[equals + 1..];
            }
            let Some(start) = data_start(tokens, declares) else {
                if declares { continue } else { break }
            };
            if !declares {
                self.check_no_data(&tokens[..start], false)?;
            }
            let first = tokens[start..].iter().find(|token| !token.is_any("[{(\n"));
            let is_code = first.is_some_and(|first| {
                !first.is_number() && !first.is_any("-")
                    || tokens[start].text == "(" && !first.is_literal()
            });
            // Slices, fractions and negative numbers are no table, but are the error if nothing else is one.
            let other = bracket(&tokens[start..])
                .take_while(|token| !token.is_any("="))
                .find(|token| token.is_any(".:-"));
            if declares && (is_code || compares || other.is_some() || is_computed(tokens, start)) {
                odd = odd.or(other.filter(|_| !is_code).map(|token| self.unexpected(token)));
                self.note(tokens[start].at, "this is passed over, since it is no list of numbers");
                tokens = &tokens[start
                    + bracket(&tokens[start..]).take_while(|token| !token.is_any("=")).count()..];
                continue;
            }
            let (rows, len) = self.nested(&tokens[start..])?;
            let (at, count) = (tokens[start].at, rows.iter().map(Vec::len).sum::<usize>());
            if size.is_some_and(|size| size != count) {
                return Err(self.error(
                    at,
                    format!(
                        "this array is declared with {} entries and has {count}",
                        size.unwrap_or(0)
                    ),
                ));
            }
            // Source files keep round constants and the like beside their S-boxes.
            let fits = |len: usize| len.is_power_of_two() && len > 1;
            if declares && !fits(count) && !rows.iter().all(|row| fits(row.len())) {
                self.note(
                    at,
                    format!(
                        "{} is passed over, since it has {count} entries",
                        name.unwrap_or("this array")
                    ),
                );
                odd = odd.or_else(|| self.check_len(count, at).err());
            } else {
                boxes.extend(self.rows(
                    name,
                    self.values(&rows, None, true)?,
                    self.options.split_rows,
                    at,
                )?);
            }
            tokens = &tokens[start + len..];
            if let Some(operator) = tokens.first().filter(|token| token.is_any("+*[")) {
                return Err(self.error(operator.at, "an array must be written out in full"));
            }
        }
        self.check_no_data(tokens, declares && !boxes.is_empty())?;
        odd.filter(|_| boxes.is_empty()).map_or(Ok(boxes), Err)
    }

    /// Tells of numbers that are passed over. Only a program has a use for them.
    fn check_no_data(&self, tokens: &[Token], is_program: bool) -> Result<()> {
        let is_data =
            |pair: &&[Token]| pair[0].is_literal() && (pair[1].is_literal() || pair[1].text == ",");
        match tokens.windows(2).find(is_data) {
            Some(pair) if !is_program => {
                return Err(self.error(pair[0].at, "these numbers are outside any array"));
            }
            Some(pair) => self.note(
                pair[0].at,
                "these numbers are passed over, since they are in no array that follows an =",
            ),
            None => {}
        }
        Ok(())
    }

    /// The name and any size in `static const uint8_t sbox[256]` or `sbox: list[int]`.
    fn declaration<'t>(&self, tokens: &[Token<'t>]) -> Result<(Option<&'t str>, Option<usize>)> {
        self.check_no_data(tokens, true)?;
        let line = tokens
            .split(|token| token.text == "\n")
            .rfind(|line| !line.is_empty())
            .unwrap_or_default();
        let is_scope = |token: &Token| {
            self.text[token.at..].starts_with("::")
                || self.text[..token.at + token.text.len()].ends_with("::")
        };
        let name = line
            .iter()
            .take_while(|token| !token.is_any("[:") || is_scope(token))
            .filter(|token| token.is_word())
            .last();
        let sizes = line.split(|token| token.text == "[").skip(1).map(|inside| match inside {
            [size, close, ..]
                if close.text == "]"
                    && line.first().map(|token| token.at) != name.map(|token| token.at) =>
            {
                size.text.parse().ok()
            }
            _ => None,
        });
        Ok((
            name.map(|token| token.text),
            sizes.reduce(|a: Option<usize>, b| a?.checked_mul(b?)).flatten(),
        ))
    }

    /// The innermost rows of the bracket that `tokens` starts with, and its length in tokens.
    fn nested<'t>(&self, tokens: &[Token<'t>]) -> Result<(Vec<Vec<Token<'t>>>, usize)> {
        let (mut rows, mut depth, mut from) = (Vec::new(), 0, 0);
        for (i, token) in tokens.iter().enumerate().filter(|(_, token)| token.is_any("[{()}]")) {
            let between = &tokens[from..i];
            if token.is_any(")}]") && tokens[from.saturating_sub(1)].is_any("[{(") {
                rows.push(self.numbers_of(between)?);
            } else if let Some(stray) = between.iter().find(|token| !token.is_any(",\n")) {
                return Err(self.error(stray.at, "expected a bracket"));
            }
            (depth, from) = (if token.is_any("[{(") { depth + 1 } else { depth - 1 }, i + 1);
            if depth == 0 {
                return Ok((rows, from));
            }
        }
        Err(self.error(tokens[0].at, "this bracket is never closed"))
    }
}

/// The arrays of a JSON object, with each `"key":` turned into a line that starts `key =`. Other texts give `None`.
pub(super) fn keys_as_names<'t>(tokens: &[Token<'t>]) -> Option<Vec<Token<'t>>> {
    let mut declared = Vec::new();
    for (i, pair) in
        tokens.windows(3).enumerate().filter(|(_, pair)| pair[1].text == ":" && pair[2].text == "[")
    {
        // An array of objects is entered, and their own arrays are found in turn.
        if tokens[i + 3..]
            .iter()
            .find(|token| !token.is_any("[\n"))
            .is_none_or(|first| !first.is_number())
        {
            continue;
        }
        let name = pair[0].text.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
        declared.extend(["\n", name, "="].map(|text| Token::plain(text, pair[0].at)));
        declared.extend(tokens[i + 2..].iter().take(bracket(&tokens[i + 2..]).count() + 1));
    }
    (!declared.is_empty() && !tokens.iter().any(|token| token.text == "=")).then_some(declared)
}

/// The tokens of the bracket that `tokens` starts with, without its closing one.
fn bracket<'a, 't>(tokens: &'a [Token<'t>]) -> impl Iterator<Item = &'a Token<'t>> {
    let mut depth = 0;
    tokens.iter().take_while(move |token| {
        depth += i32::from(token.is_any("[{(")) - i32::from(token.is_any(")}]"));
        depth > 0
    })
}

/// Whether a bracket is in a line of a program that declares its arrays later.
fn is_in_a_statement(tokens: &[Token], start: usize) -> bool {
    let line = tokens[..start].rsplit(|token| token.text == "\n").next().unwrap_or_default();
    let later = &tokens[start..];
    line.first().is_some_and(Token::is_word)
        && later.windows(2).any(|pair| pair[0].text == "=" && pair[1].is_any("[{("))
}

/// Whether a bracket is a comprehension, or a call or an index with few numbers, such as `range(0, 4)` or `T[2, 3]`.
fn is_computed(tokens: &[Token], start: usize) -> bool {
    let inside = || bracket(&tokens[start..]).take_while(|token| !token.is_any("="));
    let called = start
        .checked_sub(1)
        .map(|i| tokens[i])
        .filter(|name| name.is_word() && tokens[start].is_any("(["));
    let is_short = inside().filter(|token| token.is_literal()).count() < 4;
    inside().any(|token| token.text == "for")
        || is_short && called.is_some_and(|name| !name.text.eq_ignore_ascii_case("sbox"))
}

/// The bracket that opens an array's data, as in `np.array([1, 2], ...)`. In a declaration it must
/// come before the statement ends.
fn data_start(tokens: &[Token], one_statement: bool) -> Option<usize> {
    let visible = |from: usize| tokens[from..].iter().filter(|token| token.text != "\n");
    let mut begun = false;
    for (i, token) in tokens.iter().enumerate() {
        if one_statement
            && (token.is_any(";=") || begun && token.text == "\n" && !tokens[i - 1].is_any("("))
        {
            return None;
        }
        begun |= token.text != "\n";
        let next = if token.is_any("[{(") { visible(i + 1).next()? } else { continue };
        // `sbox[256]` and `range(16)` hold one number, and no table does.
        let lone = next.is_word() && visible(i + 1).nth(1).is_some_and(|close| close.is_any(")]"));
        let wraps = token.text == "(" && next.is_any("[{(") && i > 0 && tokens[i - 1].is_word();
        if !lone && !wraps && !next.is_any(")]}") {
            return Some(i);
        }
    }
    None
}
