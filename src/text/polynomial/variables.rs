//! Lists of variables as users write them.

use super::lexer::{Lexer, Token};
use super::names::normalise;
use crate::algebra::Variables;
use crate::algebra::ring::{list::List, names::split_index};
use crate::base::error::{Error, Result};
use crate::text::decode::quoted;

/// Appends a name as a user spells it. It must be valid and new.
fn append(list: &mut List, name: &[u8]) -> Result<()> {
    let mut lexer = Lexer::new(name);
    if lexer.next() != Token::Name || lexer.text() != name {
        return Err(Error::Invalid(format!("{} is not a variable's name", quoted(name))));
    }
    let name = normalise(name);
    if list.insert(&name)? {
        Ok(())
    } else {
        Err(Error::Invalid(format!("the variable {name} is listed twice")))
    }
}

impl Variables {
    /// Returns exactly these variables, in this order.
    ///
    /// # Errors
    /// If one is not a valid name or comes twice, or if they do not fit in memory.
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut list = List::new();
        names.into_iter().try_for_each(|name| append(&mut list, name.as_ref().as_bytes()))?;
        Ok(Self::of_list(list))
    }
}

/// Reads a list such as `a,b,s[1,2]`. `x0-x7` is a range, and a lone number n means `x0` up to x(n-1).
impl std::str::FromStr for Variables {
    type Err = Error;
    fn from_str(list: &str) -> Result<Self> {
        let limit = |count: usize| {
            crate::base::limits::Limits::DEFAULT
                .check(crate::base::error::Limit::Vars, count)
                .map_err(|_| Error::Invalid(format!("{count} variables are too many to list")))
        };
        if let Ok(count) = list.trim().parse() {
            limit(count)?;
            return Self::listed((0..count).map(|i| format!("x{i}")));
        }
        let (mut lexer, mut names) = (Lexer::new(list.as_bytes()), List::new());
        loop {
            match lexer.next() {
                Token::Name => append(&mut names, lexer.text())?,
                Token::Separator => {}
                Token::End => return Ok(Self::of_list(names)),
                Token::Minus if lexer.next() == Token::Name => {
                    let first =
                        names.get(names.len().wrapping_sub(1)).unwrap_or_default().to_owned();
                    let last = normalise(lexer.text());
                    match (split_index(&first), split_index(&last)) {
                        (Some((prefix, from, suffix)), Some((same, to, _)))
                            if prefix == same && from <= to =>
                        {
                            limit(names.len() as usize + (to - from) as usize)?;
                            for i in from + 1..=to {
                                append(&mut names, format!("{prefix}{i}{suffix}").as_bytes())?;
                            }
                        }
                        _ => {
                            return Err(Error::Invalid(format!(
                                "{first}-{last} is not a range such as x0-x7"
                            )));
                        }
                    }
                }
                _ => {
                    return Err(Error::Invalid(format!(
                        "{} in a list of variables",
                        lexer.unexpected()
                    )));
                }
            }
        }
    }
}

/// Reads a list as [`Variables`] does.
impl std::str::FromStr for crate::algebra::Ring {
    type Err = Error;
    fn from_str(list: &str) -> Result<Self> {
        list.parse().map(crate::algebra::ring_of_list)
    }
}
