//! One polynomial, as a monomial a line: `66 67` is x66·x67. This is never guessed.

use super::{Translation, unexpected};
use crate::base::error::Result;
use crate::context::Context;
use crate::text::decode::{content, words};
use crate::text::note::Place;

pub(super) fn translate(text: &str, _: &Context) -> Result<Translation> {
    let (mut out, mut any, mut gap) = (Translation::exact(), false, None);
    for (number, line) in (1..).zip(text.lines()) {
        let monomial = content(line);
        if monomial.is_empty() {
            gap = gap.or((any && !line.contains('#')).then_some(number));
        } else {
            if let Some(gap) = gap.filter(|_| out.notes.is_empty()) {
                out.notes.push(Place(gap, 1).note(
                    "this blank line is skipped; if it is the constant term, write it as ()",
                ));
            }
            let unwrap = |(open, close)| monomial.strip_prefix(open)?.strip_suffix(close);
            let monomial = [('(', ')'), ('[', ']'), ('{', '}')]
                .into_iter()
                .find_map(unwrap)
                .unwrap_or(monomial);
            for word in words(monomial) {
                let index = word
                    .parse::<u32>()
                    .ok()
                    .filter(|&index| index < u32::MAX && !word.starts_with('+'));
                out.push(&format!(
                    "x{}*",
                    index.ok_or_else(|| unexpected(word, text, "a variable's index"))?
                ))?;
            }
            if words(monomial).next().is_none() {
                out.push("1*")?;
            }
            out.text.pop();
            out.push("+")?;
            any = true;
        }
        out.push("\n")?;
    }
    out.push(if any { "0" } else { "" })?;
    Ok(out)
}
