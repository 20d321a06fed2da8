//! Cutting a script into parts. Each is a slice of it, and so knows its place.

use crate::base::error::Result;
use crate::base::memory;
use crate::text::note::Place;

/// With blanks in place of comments, strings and a terminal's prompts, so that all else keeps its line and column.
pub(super) fn code(text: &str) -> Result<String> {
    let (mut out, mut rest) = (memory::with_capacity(text.len())?, text);
    let has_prompts = text
        .lines()
        .any(|line| prompt(line).is_some() && line.contains(":=") && line.contains("Polynomial"));
    while let Some(c) = rest.chars().next() {
        let marks = [("//", "\n"), ("/*", "*/"), ("\"", "\"")];
        let mut len = c.len_utf8();
        if has_prompts
            && out.last().is_none_or(|&last| last == b'\n')
            && let Some(prompt) = prompt(rest)
        {
            len = prompt.len();
            out.extend(prompt.bytes().map(|_| b' '));
        } else if let Some((open, close)) =
            marks.into_iter().find(|(open, _)| rest.starts_with(open))
        {
            let mut is_escaped = false;
            let mut inside = rest.char_indices().skip(open.len());
            let end = inside.find(|&(at, c)| {
                let escapes = c == '\\' && open == "\"" && !is_escaped;
                !std::mem::replace(&mut is_escaped, escapes) && rest[at..].starts_with(close)
            });
            let unclosed = || Place::of(rest, text).error(format!("this `{open}` is never closed"));
            len = end.ok_or_else(unclosed)?.0 + close.len();
            out.extend(rest[..len].chars().map(|c| if c == '\n' { b'\n' } else { b' ' }));
        } else {
            out.extend(&rest.as_bytes()[..len]);
        }
        rest = &rest[len..];
    }
    Ok(String::from_utf8(out).unwrap_or_default())
}

/// The `>` or `for|if>` that a line starts with, if it was pasted from a terminal.
fn prompt(line: &str) -> Option<&str> {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '|' || c == ' ');
    rest.strip_prefix('>').map(|rest| before(line, rest))
}

/// The names that a `for` or a list's constructor runs over, as in `for k in` or `[f : j, k in`.
pub(super) fn loop_variables(text: &str) -> impl Iterator<Item = &str> {
    let is_bound = |rest: &str| {
        let mut after = tokens(rest).map(|token| token.0).step_by(2).take(8);
        after.find(|&word| word != ",") == Some("in")
    };
    tokens(text).filter_map(move |(word, rest, _)| {
        let (name, after) = token(rest);
        let is_variable = word == "for" || matches!(word, ":" | ",") && is_bound(after);
        (is_variable && name.starts_with(char::is_alphabetic)).then_some(name)
    })
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The word or the one sign that a text starts with, and what follows it.
pub(super) fn token(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    let word = text.find(|c| !is_in_word(c)).unwrap_or(text.len());
    text.split_at(word.max(text.chars().next().map_or(0, char::len_utf8)))
}

/// Each token, what follows it, and how many brackets are around it.
pub(super) fn tokens(mut rest: &str) -> impl Iterator<Item = (&str, &str, usize)> {
    let (mut depth, mut last) = (0usize, "");
    std::iter::from_fn(move || {
        let first;
        (first, rest) = token(rest);
        let closes = matches!(first, ")" | "]" | "}") || first == ">" && last != "-";
        let around = depth.saturating_sub(closes.into());
        (depth, last) = (around + usize::from(matches!(first, "(" | "[" | "{" | "<")), first);
        (!first.is_empty()).then_some((first, rest, around))
    })
}

/// A text up to one of its ends.
pub(super) fn before<'a>(text: &'a str, end: &str) -> &'a str {
    &text[..end.as_ptr().addr() - text.as_ptr().addr()]
}

/// What is before and after the first of some tokens outside brackets.
pub(super) fn split<'a>(text: &'a str, marks: &[&str]) -> (&'a str, Option<&'a str>) {
    let found = tokens(text).find(|(token, _, depth)| *depth == 0 && marks.contains(token));
    found.map_or((text.trim(), None), |(mark, rest, _)| (before(text, mark).trim(), Some(rest)))
}

/// The parts between such tokens.
pub(super) fn parts<'a>(text: &'a str, marks: &[&str]) -> impl Iterator<Item = &'a str> {
    let first = Some(split(text, marks)).filter(|_| !text.trim().is_empty());
    std::iter::successors(first, |last| Some(split(last.1?, marks))).map(|part| part.0)
}

/// What is in the brackets that a text starts with, and what follows them.
pub(super) fn bracketed(text: &str) -> Option<(&str, &str)> {
    let mut all = tokens(text);
    let (_, inside, _) = all.next().filter(|(open, ..)| "([{<".contains(open))?;
    all.find(|token| token.2 == 0).map(|(close, rest, _)| (before(inside, close), rest))
}

/// The name and the arguments, if a text is nothing but `name(…)` or `name<…>`.
pub(super) fn call(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = token(text);
    let (arguments, after) = bracketed(rest).filter(|_| name.starts_with(is_in_word))?;
    (after.trim().is_empty() && token(rest).0 != "[").then_some((name, arguments))
}
