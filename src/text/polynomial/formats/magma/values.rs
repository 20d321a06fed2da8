//! The values of a script, and the expressions that give them.

use super::syntax::{before, bracketed, call, parts, split, token};
use crate::base::error::Error;
use crate::base::memory;
use crate::context::Context;
use crate::sparse::Expression;
use crate::sparse::SparseAnf;
use foldhash::{HashMap, HashSet};
use std::rc::Rc;

/// Lists and calls are followed no deeper than this.
const DEEPEST: usize = 32;

/// A polynomial, and where it was written.
pub(super) type Item<'a> = (Rc<SparseAnf>, &'a str);

/// Why an expression has no value.
#[derive(Clone)]
pub(super) enum Failure<'a> {
    /// It is not understood: what was found, and what was expected.
    Unread(&'a str, &'static str),
    Fatal(Error),
}

impl From<Error> for Failure<'_> {
    fn from(error: Error) -> Self {
        Self::Fatal(error)
    }
}

pub(super) type Outcome<'a, T> = Result<T, Failure<'a>>;

#[derive(Clone)]
pub(super) enum Value<'a> {
    /// An integer, of which only the parity is known if it was computed.
    Number(Option<usize>, bool),
    /// GF(2).
    Field,
    Ring,
    /// The `x` of `R<[x]>`.
    Stem,
    Variable(u32),
    Polynomial(Item<'a>),
    List(Rc<Vec<Item<'a>>>),
    /// Generators of an ideal, which need not be those that Magma would list.
    Ideal(Rc<Vec<Item<'a>>>),
    /// It is not known, for this reason.
    Unknown(Failure<'a>),
}

/// What each name stands for.
pub(super) struct Scope<'a> {
    pub(super) context: &'a Context,
    pub(super) values: HashMap<&'a str, Value<'a>>,
    /// The names whose present values went into another.
    pub(super) used: HashSet<&'a str>,
    /// The number of the ring's variables.
    pub(super) vars: usize,
}

impl<'a> Scope<'a> {
    fn named(&mut self, name: &'a str) -> Outcome<'a, Value<'a>> {
        match self.values.get(name).cloned() {
            Some(Value::Unknown(why)) => Err(why),
            value => value
                .inspect(|_| _ = self.used.insert(name))
                .ok_or(Failure::Unread(name, "a name that has a value")),
        }
    }

    pub(super) fn number(&self, text: &'a str) -> Outcome<'a, usize> {
        match self.values.get(text.trim()) {
            Some(&Value::Number(Some(number), _)) => Ok(number),
            _ => text.trim().parse().map_err(|_| Failure::Unread(text, "a whole number")),
        }
    }

    /// Reads an index from 1 to `len`, and returns it counted from 0.
    pub(super) fn index(&self, text: &'a str, len: usize) -> Outcome<'a, usize> {
        let index = self.number(text)?.checked_sub(1).filter(|&index| index < len);
        index.ok_or(Failure::Unread(text, "an index from 1 to the number that there are"))
    }

    pub(super) fn is_gf2(&self, text: &'a str) -> bool {
        let Some((name, size)) = call(text) else {
            return matches!(self.values.get(text), Some(Value::Field));
        };
        let (prime, degree) = split(size, &[",", "^"]);
        matches!(name, "GF" | "FiniteField" | "GaloisField" | "Integers" | "IntegerRing")
            && matches!((self.number(prime), self.number(degree.unwrap_or("1"))), (Ok(2), Ok(1)))
    }

    /// The polynomials of a list, of an ideal, or the one that it is.
    pub(super) fn items(&mut self, text: &'a str, depth: usize) -> Outcome<'a, Rc<Vec<Item<'a>>>> {
        match self.value(text, depth)? {
            Value::List(items) | Value::Ideal(items) => Ok(items),
            value => Ok(vec![item(value, text)?].into()),
        }
    }

    fn joined(
        &mut self,
        texts: impl Iterator<Item = &'a str>,
        depth: usize,
    ) -> Outcome<'a, Rc<Vec<Item<'a>>>> {
        let mut all = Vec::new();
        for text in texts {
            memory::extend(&mut all, &self.items(text, depth + 1)?)?;
        }
        Ok(all.into())
    }

    pub(super) fn value(&mut self, text: &'a str, depth: usize) -> Outcome<'a, Value<'a>> {
        let text = text.trim();
        let (first, rest) = token(text);
        let is_ideal = |name| {
            matches!(name, "ideal" | "Ideal")
                || matches!(self.values.get(name), Some(Value::Ideal(_)))
        };
        let list = bracketed(text).filter(|(_, after)| first != "(" && after.is_empty());
        Ok(match (list, call(text)) {
            _ if depth > DEEPEST => return Err(Failure::Unread(text, "less nesting")),
            _ if self.is_gf2(text) => Value::Field,
            _ if rest.is_empty() && self.values.contains_key(first) => self.named(first)?,
            (Some((inside, _)), _) if first != "<" => {
                let (ring, typed) = split(inside, &["|"]);
                if split(ring, &[":"]).1.is_some() {
                    return Err(Failure::Unread(text, "a list that is written out, with no loop"));
                }
                let single = |text| item(self.value(text, depth + 1)?, text);
                Value::List(
                    memory::collect(parts(typed.unwrap_or(ring), &[","]).map(single))?.into(),
                )
            }
            (_, Some(("ideal", inside))) => Value::Ideal(
                self.joined(parts(split(inside, &["|"]).1.unwrap_or(inside), &[","]), depth)?,
            ),
            (_, Some(("Append" | "Include", inside))) => {
                Value::List(self.joined(parts(inside, &[","]), depth)?)
            }
            (_, Some(("Ideal" | "GroebnerBasis" | "Basis" | "Generators", inside))) => {
                Value::Ideal(self.items(split(inside, &[":"]).0, depth + 1)?)
            }
            _ if split(text, &["cat", "join"]).1.is_some() => {
                Value::List(self.joined(parts(text, &["cat", "join"]), depth)?)
            }
            _ if is_ideal(first) && split(text, &["+"]).1.is_some() => {
                Value::Ideal(self.joined(parts(text, &["+"]), depth)?)
            }
            _ => self.polynomial(text)?,
        })
    }

    /// One factor that is no bracket, and what follows it.
    fn factor(&mut self, text: &'a str) -> Outcome<'a, (Value<'a>, &'a str)> {
        let (first, rest) = token(text);
        if first.bytes().all(|digit| digit.is_ascii_digit()) && !first.is_empty() {
            return Ok((
                Value::Number(first.parse().ok(), first.ends_with(['1', '3', '5', '7', '9'])),
                rest,
            ));
        }
        let (sign, after) = token(rest);
        let index = bracketed(rest).filter(|_| sign == "[");
        let whole = index.map_or(first, |(_, after)| before(text, after).trim());
        Ok(match (self.values.get(first), index) {
            (Some(Value::Ring), _) if sign == "." => {
                (Value::Variable(self.index(token(after).0, self.vars)? as u32), token(after).1)
            }
            (Some(Value::Stem), Some((index, after))) => {
                (Value::Variable(self.index(index, self.vars)? as u32), after)
            }
            (Some(Value::List(items)), Some((index, after))) => {
                (Value::Polynomial(items[self.index(index, items.len())?].clone()), after)
            }
            (Some(Value::Unknown(why)), _) => return Err(why.clone()),
            _ => (self.named(whole)?, index.map_or(rest, |(_, after)| after)),
        })
    }

    fn polynomial(&mut self, text: &'a str) -> Outcome<'a, Value<'a>> {
        let mut sum = Expression::new(self.context);
        let (mut rest, mut open, mut wants_factor, mut is_number) = (text, 0, true, true);
        loop {
            let (first, mut after) = token(rest);
            let is_cast = token(after).0 == "!"
                && matches!(self.values.get(first), Some(Value::Ring | Value::Field));
            match (first, wants_factor) {
                ("", false) if open == 0 => break,
                ("+" | "-", true) => {}
                ("+" | "-", false) => sum.end_term().map(|()| wants_factor = true)?,
                ("*", false) => wants_factor = true,
                ("(", true) => sum.open().map(|()| open += 1)?,
                (")", false) if open > 0 => sum.close().map(|()| open -= 1)?,
                ("^", false) if token(token(after).1).0 != "^" => {
                    if self.number(token(after).0)? == 0 {
                        sum.power_zero();
                    }
                    after = token(after).1;
                }
                (_, true) if is_cast => (after, is_number) = (token(after).1, false),
                (_, true) if !first.is_empty() => {
                    let value;
                    ((value, after), wants_factor) = (self.factor(rest)?, false);
                    is_number &= matches!(value, Value::Number(..));
                    match value {
                        Value::Number(_, is_odd) => sum.constant(is_odd),
                        Value::Variable(variable) => sum.variable(variable)?,
                        value => sum.polynomial(item(value, first)?.0.try_clone()?)?,
                    }
                }
                _ => return Err(Failure::Unread(first, "the rest of a polynomial")),
            }
            rest = after;
        }
        let p = sum.finish()?;
        Ok(if is_number {
            Value::Number(text.parse().ok(), !p.is_zero())
        } else {
            Value::Polynomial((p.into(), text))
        })
    }
}

/// A value as one polynomial.
pub(super) fn item<'a>(value: Value<'a>, text: &'a str) -> Outcome<'a, Item<'a>> {
    let p = match value {
        Value::Polynomial(item) => return Ok(item),
        Value::Variable(variable) => SparseAnf::from_monomials([[variable]])?,
        Value::Number(_, is_odd) => SparseAnf::from_monomials(is_odd.then_some([]))?,
        _ => return Err(Failure::Unread(text, "a polynomial")),
    };
    Ok((p.into(), text))
}
