//! Lists of variables as users write them.

use super::lexer::{Lexer, Token};
use super::names::normalise;
use crate::algebra::Variables;
use crate::algebra::ring::names::split_index;
use crate::base::error::{Error, Result};
use crate::text::decode::quoted;

impl Variables {
    /// Exactly these variables, in this order.
    ///
    /// # Errors
    /// If one is not a valid name, or comes twice.
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut listed = Vec::new();
        for name in names {
            let name = name.as_ref().as_bytes();
            let mut lexer = Lexer::new(name);
            if lexer.next() != Token::Name || lexer.text() != name {
                return Err(Error::Invalid(format!("{} is not a variable's name", quoted(name))));
            }
            listed.push(normalise(name));
        }
        let variables = Self::listed(listed.iter().map(String::as_str));
        match (0..).zip(&listed).find(|&(i, name)| variables.index(name) != Some(i)) {
            Some((_, name)) => Err(Error::Invalid(format!("the variable {name} is listed twice"))),
            None => Ok(variables),
        }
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
            return Self::new((0..count).map(|i| format!("x{i}")));
        }
        let (mut lexer, mut names) = (Lexer::new(list.as_bytes()), Vec::<String>::new());
        loop {
            match lexer.next() {
                Token::Name => names.push(normalise(lexer.text())),
                Token::Separator => {}
                Token::End => return Self::new(names),
                Token::Minus if lexer.next() == Token::Name => {
                    let (first, last) = (names.pop().unwrap_or_default(), normalise(lexer.text()));
                    match (split_index(&first), split_index(&last)) {
                        (Some((prefix, from, suffix)), Some((same, to, _)))
                            if prefix == same && from <= to =>
                        {
                            limit(names.len() + (to - from) as usize)?;
                            names.extend((from..=to).map(|i| format!("{prefix}{i}{suffix}")));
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
