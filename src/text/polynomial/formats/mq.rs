//! The Fukuoka MQ challenge: a header, then a row of coefficients for each quadratic polynomial.
//!
//! Their order is x1², x1x2, x2², x1x3, x2x3, x3² and so on, then x1 to xn, then 1.

use super::{Translation, unexpected};
use crate::base::error::Result;
use crate::context::Context;
use crate::text::decode::{content, is_blank};
use crate::text::note::Place;

pub(super) fn is_header(line: &str) -> bool {
    line.replace(is_blank, "").to_lowercase().starts_with("galoisfield")
}

#[derive(Default)]
struct Header {
    vars: Option<usize>,
    /// The number of polynomials, and where it is declared.
    count: Option<(usize, Place)>,
}

impl Header {
    /// Says whether it knows the line.
    fn read(&mut self, key: &str, value: &str, text: &str) -> Result<bool> {
        let plain = |text: &str| text.replace(' ', "").to_lowercase();
        let number = || value.parse().map_err(|_| unexpected(value, text, "a number"));
        match &*plain(key) {
            _ if plain(value) == "gf(2)" => {}
            field if field.contains("field") || plain(value).contains("gf(") => {
                return Err(unexpected(value, text, "the field GF(2)"));
            }
            "numberofvariables(n)" if self.vars.is_none() => self.vars = Some(number()?),
            "numberofpolynomials(m)" | "numberofequations(m)" if self.count.is_none() => {
                self.count = Some((number()?, Place::of(value, text)))
            }
            "seed" => {}
            "order" if plain(value) == "gradedreverselexorder" => {}
            "order" => return Err(unexpected(value, text, "graded reverse lex order")),
            known
                if known.starts_with("numberof")
                    && (known.ends_with("(n)") || known.ends_with("(m)")) =>
            {
                return Err(unexpected(key, text, "each line of an MQ challenge's header once"));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

pub(super) fn translate(text: &str, context: &Context) -> Result<Translation> {
    let (mut out, mut header) = (Translation::exact(), Header::default());
    // The next coefficient is that of x(i+1)·x(j+1), where x(n+1) stands for 1.
    let (mut i, mut j, mut rows) = (0, 0, 0);
    for (number, line) in (1..).zip(text.lines()) {
        if let Some((key, value)) = content(line).split_once(':') {
            if !header.read(key, value.trim(), text)? && out.notes.is_empty() {
                out.notes.push(Place(number, 1).note("this line is passed over, as is any other that is no part of an MQ challenge's header"));
            }
            if let Some(vars) = header.vars.filter(|_| out.declaration.is_none()) {
                out.declare_numbered(number, ["x", ""], vars, context.limits())?;
            }
        } else if !line.contains('*') || !content(line).trim_matches('*').is_empty() {
            for (at, c) in
                line.char_indices().take_while(|&(_, c)| c != '#').filter(|&(_, c)| c != ' ')
            {
                let word = || line[at..].split(' ').next().unwrap_or_default();
                let Some(n) = header.vars else {
                    return Err(unexpected(word(), text, "`Number of variables (n) :` first"));
                };
                let alone = !line[at + c.len_utf8()..].starts_with(|c: char| c.is_ascii_digit());
                match c {
                    ';' if (i, j) == (0, 0) => {}
                    ';' if j > n => {
                        out.push("0;")?;
                        (i, j, rows) = (0, 0, rows + 1);
                    }
                    '0' | '1' if alone && j <= n => {
                        if c == '1' {
                            out.push(&monomial(i + 1, j + 1, n))?;
                        }
                        (i, j) = if i == j { (0, j + 1) } else { (i + 1, j) };
                    }
                    _ => {
                        let expected = if j > n { "`;` after" } else { "0 or 1, as one of" };
                        return Err(unexpected(
                            word(),
                            text,
                            &format!(
                                "{expected} the {} coefficients of a row",
                                (n + 1) * (n + 2) / 2
                            ),
                        ));
                    }
                }
            }
        }
        out.push("\n")?;
    }
    if (i, j) != (0, 0) {
        return Err(
            Place(text.lines().count(), 1).error("the last row is cut short: it has no `;`")
        );
    }
    match header.count {
        Some((count, place)) if count != rows => {
            Err(place.error(format!("{count} polynomials are declared, and {rows} follow")))
        }
        _ => Ok(out),
    }
}

fn monomial(i: usize, j: usize, n: usize) -> String {
    match (i <= n, j <= n) {
        (true, true) => format!("x{i}*x{j}+"),
        (true, false) => format!("x{i}+"),
        _ => "1+".into(),
    }
}
