//! msolve: a line of variables, the characteristic, then polynomials.

use super::super::scan::names_of;
use super::{Translation, unexpected};
use crate::base::error::{Limit, Result};
use crate::context::Context;
use crate::text::decode::{content, uncommented};

/// A list of variables followed by 0 is as likely libfes's, unless the rest has signs that libfes lacks.
pub(super) fn is_start(lines: &[&str]) -> bool {
    let [variables, characteristic, rest @ ..] = lines else { return false };
    let is_number =
        |text: &str| !text.is_empty() && text.trim().bytes().all(|digit| digit.is_ascii_digit());
    let has_coefficient = |line: &&str| {
        line.split(['+', '*'])
            .any(|factor| is_number(factor.trim()) && !matches!(factor.trim(), "0" | "1"))
    };
    let is_msolve = |line: &&str| {
        line.ends_with(',') && !characteristic.ends_with(',')
            || line.contains(['^', '-', '/'])
            || has_coefficient(line)
    };
    let is_characteristic = match content(characteristic) {
        "0" => rest.iter().any(is_msolve),
        size => size != "1" && size.replace("**", "^").split('^').all(is_number),
    };
    is_characteristic && !rest.is_empty() && names_of(variables.as_bytes()).is_some()
}

pub(super) fn translate(text: &str, context: &Context) -> Result<Translation> {
    let (mut out, mut closing, mut ends_in_term) = (Translation::exact(), None, false);
    for (number, line) in (1..).zip(text.lines()) {
        if closing.is_some() {
            // A line that starts with a sign carries on the one before.
            let follows_term = closing == Some("") && ends_in_term;
            ends_in_term = content(line).ends_with(|c: char| c.is_alphanumeric() || c == ')')
                || ends_in_term && content(line).is_empty();
            out.push(if follows_term && line.trim_start().starts_with('-') { "+" } else { "" })?;
            out.push(line)?;
        } else if content(line).is_empty() {
        } else if out.declaration.is_none() {
            let names = names_of(line.as_bytes())
                .ok_or_else(|| unexpected(line, text, "the variables, with commas between them"))?;
            context.limits().check(Limit::Vars, names.len())?;
            out.declaration = Some((number, names));
        } else if content(line) == "2" {
            // Within a list, only a comma ends a polynomial. With no commas, each line is one.
            let has_commas = text.lines().skip(number).any(|line| uncommented(line).contains(','));
            out.push(if has_commas { "[" } else { "" })?;
            closing = Some(if has_commas { "]" } else { "" });
        } else {
            return Err(unexpected(content(line), text, "the characteristic 2 of an msolve file"));
        }
        out.push("\n")?;
    }
    out.push(closing.unwrap_or_default())?;
    Ok(out)
}
