//! The words and signs in a line of a matrix that is written out row by row.

use super::source::Line;
use crate::base::error::Result;
use crate::text::decode::quoted;

/// The functions that programs print around a matrix's rows, without the name of their module.
const WRAPPERS: [&str; 5] = ["array", "asarray", "matrix", "Matrix", "tensor"];

#[derive(Clone, Copy)]
pub(super) enum Token<'a> {
    /// One or more entries, as the digits 0 and 1 run together.
    Digits(&'a [u8]),
    /// An opening bracket, given by the bracket that closes it.
    Open(u8),
    Close(u8),
    Comma,
    Semicolon,
    /// The bar of Sage's block matrices, and of Markdown's tables.
    Bar,
    Quote,
    /// Something that says nothing about the entries, such as `dtype=uint8`.
    Decoration,
}

/// Whether a line only draws or announces a table: a rule, a Markdown fence, or a spreadsheet's `sep=,`.
pub(super) fn is_decoration(line: &str) -> bool {
    let line = line.trim();
    let is_rule = line.bytes().all(|byte| b"[]|+-: ".contains(&byte)) && line.contains('-');
    is_rule || line.starts_with("```") || line.trim_matches(['"', ',', ';']) == "sep="
}

/// The length of what names a matrix at the start of a line, such as `H =` or `int h[2][3] =`. It is 0 if nothing does.
pub(super) fn label_len(line: &str) -> usize {
    if !line.trim_start().starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
        return 0;
    }
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.:[] \t".contains(byte);
    let len = line.bytes().take_while(is_in_name).count();
    if line[len..].starts_with('=') { len + 1 } else { 0 }
}

/// Whether the semicolons of a line part single entries, as in a spreadsheet, and not rows, as in MATLAB.
pub(super) fn has_semicolon_cells(line: &str) -> bool {
    line.split(';').map(|cell| cell.trim_matches([' ', '\t', '"', '\''])).all(|cell| {
        let is_digits = cell.len() > 1 && cell.bytes().all(|byte| byte.is_ascii_digit());
        !is_digits && cell.bytes().all(is_in_word)
    })
}

fn is_in_word(byte: u8) -> bool {
    !matches!(
        byte,
        b' ' | b'\t' | b',' | b';' | b'|' | b'"' | b'\'' | b'[' | b']' | b'(' | b')' | b'{' | b'}'
    )
}

/// The token at the start of `rest`, which is the rest of a line from a character that is not blank, and its length.
#[inline]
pub(super) fn first<'a>(line: &Line, rest: &'a str) -> Result<(Token<'a>, usize)> {
    let bytes = rest.as_bytes();
    let sign = match bytes[0] {
        b'[' => Token::Open(b']'),
        b'(' => Token::Open(b')'),
        b'{' => Token::Open(b'}'),
        close @ (b']' | b')' | b'}') => Token::Close(close),
        b',' => Token::Comma,
        b';' => Token::Semicolon,
        b'|' => Token::Bar,
        b'"' | b'\'' => Token::Quote,
        _ => {
            let len = bytes.iter().take_while(|&&byte| byte | 1 == b'1').count();
            return match bytes.get(len) {
                Some(&next) if is_in_word(next) => other_word(line, rest),
                _ => Ok((Token::Digits(&bytes[..len]), len)),
            };
        }
    };
    Ok((sign, 1))
}

/// As [`first`], for a word that is more than the digits 0 and 1.
fn other_word(line: &Line, rest: &str) -> Result<(Token<'static>, usize)> {
    let (word, after) = rest.split_at(rest.bytes().take_while(|&byte| is_in_word(byte)).count());
    if let Some(entry) = entry(word) {
        return Ok((Token::Digits(if entry { b"1" } else { b"0" }), word.len()));
    }
    let function = word.rsplit('.').next().unwrap_or(word);
    if WRAPPERS.contains(&function) && after.starts_with('(') || word.starts_with("dtype=") {
        return Ok((Token::Decoration, word.len()));
    }
    if rest.starts_with("GF(2),") {
        return Ok((Token::Decoration, "GF(2),".len()));
    }
    let shown = quoted(word.as_bytes());
    let message = if word.contains("...") || word.contains(['…', '⋮', '⋯']) {
        format!("{shown} stands for entries that were left out; print or save the whole matrix")
    } else if word == "GF" {
        "this matrix is over another field, and only GF(2) is read".into()
    } else if word.parse::<i64>().is_ok() {
        format!(
            "expected 0 or 1, found {shown}; headings, lists of positions and quasi-cyclic shifts are not read"
        )
    } else {
        format!("expected 0 or 1, found {shown}")
    };
    Err(line.error(word, message))
}

/// The entry that a word such as `1.0`, `0.000e+00` or `True` stands for.
fn entry(word: &str) -> Option<bool> {
    match word {
        "True" | "true" | "TRUE" => return Some(true),
        "False" | "false" | "FALSE" => return Some(false),
        _ => (),
    }
    let (whole, fraction) = word.split_at(word.find(['.', 'e', 'E'])?);
    let exponent = fraction.strip_prefix('.').unwrap_or(fraction).trim_start_matches('0');
    let is_whole = matches!(exponent, "" | "e+00" | "E+00" | "e+000" | "e0");
    match whole {
        "0" | "-0" | "1" if is_whole => Some(whole == "1"),
        _ => None,
    }
}
