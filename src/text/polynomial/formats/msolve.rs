//! msolve: a line of variables, the characteristic, then polynomials with commas between them.

use super::super::scan::names_of;
use super::{Translation, unexpected};
use crate::base::error::{Limit, Result};
use crate::context::Context;
use crate::text::decode::content;

/// A list of variables followed by 0 is as likely libfes's, unless commas end the polynomials.
pub(super) fn is_start(lines: &[&str]) -> bool {
    let [variables, characteristic, rest @ ..] = lines else { return false };
    let is_characteristic = match content(characteristic).parse::<u64>() {
        Ok(0) => rest.iter().any(|line| line.ends_with(',')) && !characteristic.ends_with(','),
        Ok(number) => number > 1,
        Err(_) => false,
    };
    is_characteristic && !rest.is_empty() && names_of(variables.as_bytes()).is_some()
}

pub(super) fn translate(text: &str, context: &Context) -> Result<Translation> {
    let (mut out, mut begun) = (Translation::exact(), false);
    for (number, line) in (1..).zip(text.lines()) {
        if begun {
            out.push(line)?;
        } else if content(line).is_empty() {
        } else if out.declaration.is_none() {
            let names = names_of(line.as_bytes())
                .ok_or_else(|| unexpected(line, text, "the variables, with commas between them"))?;
            context.limits().check(Limit::Vars, names.len())?;
            out.declaration = Some((number, names));
        } else if content(line) == "2" {
            // Within a list, only a comma ends a polynomial.
            out.push("[")?;
            begun = true;
        } else {
            return Err(unexpected(content(line), text, "the characteristic 2 of an msolve file"));
        }
        out.push("\n")?;
    }
    out.push(if begun { "]" } else { "" })?;
    Ok(out)
}
