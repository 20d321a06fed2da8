//! Magma scripts: the ring's statement declares the variables, and the assignments that mention them
//! hold the polynomials. All else is blanked, so errors keep their columns.

use super::super::lexer::{Lexer, Token};
use super::super::scan::names_of;
use super::{Translation, unexpected};
use crate::base::error::{Limit, Result};
use crate::base::limits::Limits;
use crate::base::memory;
use crate::text::note::Place;
use foldhash::HashSet;

pub(super) fn is_script(lines: &[&str]) -> bool {
    lines.iter().any(|line| line.contains(":="))
        && lines
            .iter()
            .any(|line| line.contains("PolynomialRing") || line.contains("PolynomialAlgebra"))
}

/// Appends blanks in place of `text`, keeping its lines and columns.
fn blank(out: &mut Vec<u8>, text: &str) -> Result<()> {
    memory::reserve(out, text.len())?;
    out.extend(text.chars().map(|c| if c == '\n' { b'\n' } else { b' ' }));
    Ok(())
}

/// With comments and strings blanked.
fn code(text: &str) -> Result<String> {
    let (mut out, mut rest) = (Vec::new(), text);
    while let Some(at) = rest.find(['/', '"']) {
        memory::extend(&mut out, &rest.as_bytes()[..at])?;
        rest = &rest[at..];
        let marks = [("//", "\n"), ("/*", "*/"), ("\"", "\"")]
            .into_iter()
            .find(|(open, _)| rest.starts_with(open));
        let Some((open, close)) = marks else {
            memory::push(&mut out, b'/')?;
            rest = &rest[1..];
            continue;
        };
        let inside = rest[open.len()..]
            .find(close)
            .ok_or_else(|| Place::of(rest, text).error(format!("this `{open}` is never closed")))?;
        let (hidden, after) = rest.split_at(open.len() + inside + close.len());
        blank(&mut out, hidden)?;
        rest = after;
    }
    memory::extend(&mut out, rest.as_bytes())?;
    Ok(String::from_utf8(out).unwrap_or_default())
}

fn squeezed(text: &str) -> String {
    text.replace([' ', '\n'], "")
}

#[derive(Default)]
struct Script<'a> {
    code: &'a str,
    out: Translation,
    /// The ring's variables.
    variables: HashSet<String>,
    /// The names that stand for GF(2).
    fields: HashSet<String>,
    /// The names of single polynomials.
    labels: HashSet<&'a [u8]>,
}

impl<'a> Script<'a> {
    fn is_gf2(&self, field: &str) -> bool {
        let size = ["GF", "FiniteField", "GaloisField", "Integers", "IntegerRing"]
            .iter()
            .find_map(|name| field.strip_prefix(name));
        matches!(size, Some("(2)" | "(2,1)")) || self.fields.contains(field)
    }

    /// `R<a,b> := BooleanPolynomialRing(2)`, or `R<[x]> := PolynomialRing(GF(2), n)`.
    fn ring(&mut self, left: &str, right: &str, limits: &Limits) -> Result<()> {
        let (place, call) = (Place::of(left, self.code), squeezed(right));
        let mut arguments = call.split_once('(').map_or("", |(_, arguments)| arguments);
        if !call.starts_with("Boolean") {
            let end = arguments.find([',', '(', ')']).unwrap_or(0);
            let end = if arguments[end..].starts_with('(') {
                arguments.find(')').map_or(end, |close| close + 1)
            } else {
                end
            };
            if !self.is_gf2(&arguments[..end]) {
                return Err(unexpected(right, self.code, "a ring over GF(2)"));
            }
            arguments = arguments[end..].trim_start_matches(',');
        }
        if self.out.declaration.is_some() {
            return Err(place.error("a script may have only one ring"));
        }
        let count =
            arguments.split([',', ')']).next().and_then(|count| count.parse::<usize>().ok());
        let list = squeezed(left.split(['<', '>']).nth(1).unwrap_or_default());
        match (list.strip_prefix('[').and_then(|stem| stem.strip_suffix(']')), names_of(list.as_bytes()), count) {
            (Some(stem), _, Some(count)) => self.out.declare_numbered(place.0, [&format!("{stem}["), "]"], count, limits)?,
            (None, Some(names), _) if count.is_none_or(|count| count == names.len()) => {
                limits.check(Limit::Vars, names.len())?;
                self.out.declaration = Some((place.0, names));
            }
            _ => return Err(place.error("expected a ring that names each of its variables, such as R<a,b> := BooleanPolynomialRing(2)")),
        }
        self.variables = self.out.declaration.iter().flat_map(|(_, names)| names.clone()).collect();
        Ok(())
    }

    /// Whether any name in `text` passes the test.
    fn mentions(text: &str, test: impl Fn(&[u8]) -> bool) -> bool {
        let mut lexer = Lexer::new(text.as_bytes());
        loop {
            match lexer.next() {
                Token::End => return false,
                Token::Name if test(lexer.text()) => return true,
                _ => {}
            }
        }
    }

    /// The part of a statement that is polynomials, without any brackets around their list.
    fn statement(&mut self, statement: &'a str, limits: &Limits) -> Result<Option<&'a str>> {
        let is_variable =
            |name: &[u8]| str::from_utf8(name).is_ok_and(|name| self.variables.contains(name));
        let has_variable = Self::mentions(statement, is_variable);
        let (left, right) = statement
            .split_once(":=")
            .map_or(("", statement), |(left, right)| (left.trim(), right.trim()));
        let call = right.split(['(', '<']).next().unwrap_or_default().trim();
        if call.ends_with("PolynomialRing") || call == "PolynomialAlgebra" {
            return self
                .ring(if left.is_empty() { statement } else { left }, right, limits)
                .map(|()| None);
        }
        if self.is_gf2(&squeezed(right)) {
            self.fields.insert(squeezed(left.split('<').next().unwrap_or(left)));
        }
        let is_plain = !left.is_empty() && !left.contains([' ', '\n', '<']);
        let polynomials = match call {
            _ if !has_variable || !is_plain => None,
            "ideal" => right.split_once('|').and_then(|(_, list)| list.strip_suffix('>')),
            "Ideal" => right.split_once('(').and_then(|(_, list)| list.strip_suffix(')')),
            _ if right.starts_with('[') => Some(right),
            _ if !call.is_empty()
                && call.bytes().all(|byte| byte.is_ascii_alphabetic())
                && call != right
                && !self.variables.contains(call) =>
            {
                None
            }
            _ => {
                self.labels.insert(left.as_bytes());
                Some(right)
            }
        };
        if polynomials.is_none()
            && self.out.notes.is_empty()
            && (has_variable || Self::mentions(right, |name| self.labels.contains(name)))
        {
            let message = "this statement is passed over, as is any other that does not write polynomials out";
            self.out.notes.push(Place::of(statement, self.code).note(message));
        }
        let list = polynomials.map(str::trim).map(|list| {
            list.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(list)
        });
        // `[R | p, q]` names the list's ring first.
        Ok(list.map(|list| list.split_once('|').map_or(list, |(_, items)| items)))
    }
}

pub(super) fn translate(text: &str, limits: &Limits) -> Result<Translation> {
    let code = code(text)?;
    let (mut script, mut done) =
        (Script { code: &code, out: Translation::exact(), ..Script::default() }, 0);
    for statement in code.split(';').map(str::trim) {
        let Some(list) = script.statement(statement, limits)? else { continue };
        let start = list.as_ptr().addr() - code.as_ptr().addr();
        blank(&mut script.out.text, &code[done..start])?;
        // The bracket takes the place of a blank where it can.
        if script.out.text.last() == Some(&b' ') {
            script.out.text.pop();
        }
        ["[", list, "]"].iter().try_for_each(|part| script.out.push(part))?;
        done = start + list.len();
    }
    if script.out.declaration.is_none() {
        return Err(Place(1, 1).error("expected a ring such as R<a,b> := BooleanPolynomialRing(2)"));
    }
    Ok(script.out)
}
