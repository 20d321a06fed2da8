//! LaTeX as people paste it. Each command becomes its plain sign and blanks, so errors keep their columns.

use super::super::bosphorus::CLine;
use super::Translation;
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::text::decode::uncommented;
use crate::text::note::Place;

pub(super) fn is_marked(lines: &[&str]) -> bool {
    let marked = |line: &&str| {
        line.contains('\\')
            || line.contains("_{")
            || line.contains("^{")
            || line.matches('$').count() > 1
    };
    lines.iter().any(marked)
}

const GREEK: &str = "alphaα betaβ gammaγ deltaδ epsilonε zetaζ etaη thetaθ kappaκ lambdaλ muμ nuν xiξ piπ rhoρ sigmaσ tauτ phiφ chiχ psiψ omegaω";

/// What a command with no argument stands for.
fn sign(command: &str) -> Option<&'static str> {
    Some(match command {
        "oplus" | "veebar" => "+",
        "cdot" | "times" | "land" | "wedge" | "ast" | "&" => "*",
        "lor" | "vee" => "|",
        "neg" | "lnot" => "~",
        "equiv" | "coloneqq" => "=",
        "dots" | "ldots" | "cdots" => "...",
        "_" => "_",
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "quad" | "qquad"
        | "nonumber" | "notag" | "displaystyle" | "," | ";" | "!" | ":" | " " | "" | "[" | "]"
        | "(" | ")" => " ",
        _ => {
            return GREEK.split(' ').find_map(|pair| {
                pair.strip_prefix(command)
                    .filter(|letter| !letter.starts_with(|c: char| c.is_ascii()))
            });
        }
    })
}

/// What is in the braces that `rest` starts with, and what follows them.
fn braced(rest: &str) -> Option<(&str, &str)> {
    rest.strip_prefix('{')?.split_once('}')
}

/// A subscript, as the end of a name: `_{1,2}` is `_1_2`.
fn subscript(rest: &str) -> Option<(String, &str)> {
    let rest = rest.strip_prefix('_')?;
    let digits = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
    let (index, after) = braced(rest).unwrap_or(rest.split_at(digits));
    let index = index.replace(' ', "").replace(',', "_");
    (!index.is_empty() && index.chars().all(|c| c.is_ascii_alphanumeric() || c == '_'))
        .then(|| (format!("_{index}"), after))
}

/// Translates the construct that `rest` starts with, and gives what follows it. `open` has what
/// each open brace is to be closed with.
fn construct<'a>(rest: &'a str, open: &mut Vec<&'static str>) -> Option<(String, &'a str)> {
    let (first, after) = rest.split_at(rest.chars().next()?.len_utf8());
    let (plain, after) = match first {
        // Two formulas on one line are two polynomials.
        "$" if after.trim_start().starts_with('$') && !after.starts_with('$') => (";", after),
        "$" => (" ", after),
        "%" => ("", ""),
        // An alignment mark stands beside another operator, or at either end of a line.
        "&" if !after
            .trim_start()
            .starts_with(|c: char| c.is_alphanumeric() || "(~".contains(c)) =>
        {
            (" ", after)
        }
        "=" => ("=", after.trim_start().strip_prefix('&').unwrap_or(after)),
        "_" if after.starts_with('{') => return subscript(rest),
        // A superscript in brackets is an index, such as a round's, and follows any subscript.
        "^" if after.starts_with("{(") => {
            let (round, after) = braced(after)?;
            let (index, after) = subscript(after).unwrap_or((String::new(), after));
            return round[1..]
                .strip_suffix(')')?
                .trim()
                .parse::<u32>()
                .ok()
                .map(|round| (format!("{index}({round})"), after));
        }
        "^" if after.starts_with('{') => {
            let (power, after) = braced(after)
                .filter(|(power, _)| power.trim().bytes().all(|digit| digit.is_ascii_digit()))?;
            return Some((format!("**{power}"), after));
        }
        "}" => {
            // In `\bar{x}_1` the subscript belongs within.
            let (index, after) = subscript(after).unwrap_or((String::new(), after));
            return Some((index + open.pop()?, after));
        }
        "\\" => {
            let letters = after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len());
            let (command, after) =
                after.split_at(letters.max(after.chars().next().map_or(0, char::len_utf8)));
            match command {
                // A break within a line ends a polynomial; at its end, the next line decides.
                "\\" if after
                    .trim_start_matches([' ', '&'])
                    .starts_with(|c: char| c.is_alphanumeric() || c == '(') =>
                {
                    (";", after)
                }
                "\\" => (" ", after),
                "begin" | "end" | "label" | "tag" => (" ", braced(after)?.1),
                "pmod" | "bmod" | "mod" => {
                    (" ", ["{2}", "2"].iter().find_map(|two| after.trim_start().strip_prefix(two))?)
                }
                "overline" | "bar" | "mathit" | "mathrm" | "mathsf" | "mathtt" | "mathbf" => {
                    let is_bar = !command.starts_with("math");
                    open.push(if is_bar { ")" } else { "" });
                    (if is_bar { "(1+" } else { "" }, after.strip_prefix('{')?)
                }
                _ => (sign(command)?, after),
            }
        }
        _ => (first, after),
    };
    Some((plain.into(), after))
}

pub(super) fn translate(text: &str, _: &Context) -> Result<Translation> {
    let mut out = Translation::default();
    for line in text.lines() {
        let is_comment = CLine::of(line.as_bytes()) == CLine::Comment
            && !line.trim_start()[1..].trim_start().starts_with(['\\', '&']);
        let code = if is_comment { "" } else { uncommented(line) };
        let (start, mut rest, mut open) =
            (out.text.len(), code.trim_start_matches([' ', '&']), Vec::new());
        while !rest.is_empty() {
            // A name is kept in one piece, so the blanks that it saved come after it.
            if !rest.starts_with(|c: char| c.is_alphanumeric() || "_}".contains(c))
                && !["\\_", "^{("].iter().any(|start| rest.starts_with(start))
            {
                let behind = (start + code.len() - rest.len()).saturating_sub(out.text.len());
                out.push(&" ".repeat(behind))?;
            }
            memory::reserve(&mut open, 1)?;
            let unknown =
                || super::unexpected(rest, text, "LaTeX for a variable, an operator or a bracket");
            let (plain, after) = construct(rest, &mut open).ok_or_else(unknown)?;
            out.push(&plain)?;
            rest = after;
        }
        if !open.is_empty() {
            return Err(Place::of(line, text).error("a `{` in this line is never closed"));
        }
        out.push(&line[code.len()..])?;
        out.push("\n")?;
    }
    Ok(out)
}
