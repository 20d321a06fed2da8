//! Ideals as algebra systems print them: `ideal(p, q)`, Sage's `Ideal (p, q) of …`, and msolve's `[p, q]:`.

use super::super::scan::names_of;
use super::{Translation, unexpected};
use crate::base::error::Result;
use crate::context::Context;
use crate::text::decode::uncommented;
use crate::text::note::Place;

/// The word before the bracket, if a line starts with an ideal. `ideal(3)` is a variable.
fn opening(line: &str) -> Option<&str> {
    let inside = line
        .strip_prefix("ideal")
        .or(line.strip_prefix("Ideal"))?
        .trim_start()
        .strip_prefix('(')?;
    let is_index = inside.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(')')
        && !line.contains(") of ");
    (!is_index).then(|| &line[..5])
}

pub(super) fn is_start(first: &str, head: &str) -> bool {
    opening(first).is_some()
        || first.starts_with('[')
            && (head.trim_end().ends_with("]:") || head.contains("#Reduced Groebner basis"))
}

pub(super) fn translate(text: &str, _: &Context) -> Result<Translation> {
    let (mut out, mut word) = (Translation::exact(), None);
    for line in text.lines() {
        let mut code = uncommented(line).trim_end();
        let (mut names, mut field) = (line.strip_prefix("#variable order:"), None);
        if let Some(size) = line.strip_prefix("#field characteristic:") {
            field = Some(size.trim()).filter(|&size| size != "2");
        } else if let Some((generators, ring)) = code.split_once(") of ") {
            let (ring, over) =
                ring.split_once(" over ").unwrap_or((ring, "Finite Field of size 2"));
            field = Some(over)
                .filter(|over| over.split(" (using").next() != Some("Finite Field of size 2"));
            (code, names) =
                (&code[..generators.len() + 1], ring.split_once(" in ").map(|(_, names)| names));
        }
        if let Some(field) = field {
            return Err(unexpected(field, text, "the field GF(2)"));
        }
        if let Some(names) = names.and_then(|names| names_of(names.as_bytes())) {
            out.declaration = Some((Place::of(line, text).0, names));
        }
        if word.is_none()
            && let Some(own) = opening(code.trim_start())
        {
            word = Some(own);
            out.push(&code.replacen(own, "     ", 1))?;
        } else {
            out.push(code.strip_suffix(':').unwrap_or(code))?;
        }
        out.push("\n")?;
    }
    Ok(out)
}
