//! What spreadsheets, NumPy and Markdown add to a table.

use crate::base::error::{Error, Result};

/// The length of the whole number with a point that starts at `text`, and its value: `1.0`, or
/// `1.200000000000000000e+01` as NumPy saves it. A shorter exponent form has lost digits.
fn whole_number(text: &[u8]) -> Option<(usize, u32)> {
    let is_in_number = |byte: &&u8| byte.is_ascii_alphanumeric() || b".+".contains(byte);
    let number =
        str::from_utf8(&text[..text.iter().take(40).take_while(is_in_number).count()]).ok()?;
    let (_, fraction) = number.split_once('.')?;
    let is_exact = fraction.len() > 18
        || fraction.starts_with('0')
            && matches!(fraction.trim_start_matches('0'), "" | "e+00" | "E+00");
    let value =
        number.parse::<f64>().ok().filter(|&value| is_exact && f64::from(value as u32) == value)?;
    Some((number.len(), value as u32))
}

/// The text with blanks for `sep=,`, fences and rules, and with whole numbers as digits. Nothing else moves.
pub(super) fn undressed(text: String) -> Result<String> {
    let mut text = text.into_bytes();
    for line in text.split_mut(|&byte| byte == b'\n') {
        let trimmed = line.trim_ascii();
        let is_rule =
            trimmed.starts_with(b"|") && trimmed.iter().all(|byte| b"|-: ".contains(byte));
        let is_fence = trimmed
            .strip_prefix(b"```")
            .is_some_and(|rest| rest.iter().all(u8::is_ascii_alphanumeric));
        if is_rule
            || is_fence
            || matches!(
                trimmed,
                [b's', b'e', b'p', b'='] | [b's', b'e', b'p', b'=', b',' | b';' | b'|', ..]
            )
        {
            line.fill(b' ');
        }
        let mut from = 0;
        while let Some(point) = memchr::memchr(b'.', &line[from..]).map(|at| from + at) {
            let before =
                line[from..point].iter().rev().take_while(|byte| byte.is_ascii_alphanumeric());
            let start = point - before.count();
            from = point + 1;
            if let Some((len, value)) = whole_number(&line[start..])
                .filter(|_| start < point && !line[..start].ends_with(b"."))
            {
                line[start..start + len].copy_from_slice(format!("{value:<len$}").as_bytes());
            }
        }
    }
    String::from_utf8(text).map_err(|_| Error::Internal("decoded text is not UTF-8"))
}
