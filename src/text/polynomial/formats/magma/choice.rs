//! Chooses which of a script's lists and ideals is the system of equations.

use super::syntax::{before, bracketed, loop_variables, split, tokens};
use super::values::{Failure, Item, Outcome, Value, item};
use super::{NOT_RUN, Script};
use crate::base::{memory, sort};
use crate::sparse::SparseAnf;
use crate::text::note::Place;
use foldhash::HashSet;
use std::rc::Rc;

impl<'a> Script<'a> {
    /// Records the systems that a statement hands to a call.
    pub(super) fn hand(&mut self, statement: &'a str) -> Outcome<'a, ()> {
        let mut end = statement.as_ptr();
        for (name, rest, _) in tokens(statement) {
            let solves =
                matches!(name, "Variety" | "VarietySequence" | "GroebnerBasis" | "Groebner");
            let is_wanted = name.as_ptr() >= end && (solves || matches!(name, "Ideal" | "ideal"));
            let Some((inside, after)) = is_wanted.then(|| bracketed(rest)).flatten() else {
                continue;
            };
            let (system, more) = split(split(inside, &[":"]).0, &[","]);
            if let Some(field) =
                more.filter(|field| name.starts_with('V') && !self.scope.is_gf2(field.trim()))
            {
                return Err(Failure::Unread(field.trim(), "the field GF(2)"));
            }
            let whole = &statement[before(statement, name).len()..before(statement, after).len()];
            let given = if solves { system } else { whole };
            // A loop may run the call with other values, which it sets before or after it.
            let may_vary = |name: &str| match self.scope.values.get(name) {
                Some(Value::Number(..) | Value::List(_))
                    if !self.blocks.is_empty() && !self.candidates.contains_key(name) =>
                {
                    true
                }
                _ => loop_variables(statement).any(|own| own == name),
            };
            if tokens(given).any(|token| may_vary(token.0)) {
                return Err(Failure::Unread(whole, NOT_RUN));
            }
            let items = self.scope.items(given, 0)?;
            memory::push(&mut self.handed, (solves, name, items))?;
            end = after.as_ptr();
        }
        Ok(())
    }

    /// The last system that was solved or else made an ideal, or else the last list, or else the unused polynomials.
    pub(super) fn system(&mut self) -> Outcome<'a, Rc<Vec<Item<'a>>>> {
        let mut systems = std::mem::take(&mut self.handed);
        sort::by(&mut systems, |a, b| a.0.cmp(&b.0));
        let mut names = memory::collect(self.candidates.values().map(|&name| Outcome::Ok(name)))?;
        // What is set after a system was handed to a call is left out of it, which gets a note.
        let handed = systems.pop();
        names.retain(|name| handed.as_ref().is_none_or(|handed| name.as_ptr() > handed.1.as_ptr()));
        sort::by_key(&mut names, |name| name.as_ptr().addr() as u64);
        let mut unused = Vec::new();
        for name in names {
            match self.scope.values[name].clone() {
                Value::Unknown(_) | Value::Ideal(_) if handed.is_some() => {}
                Value::Unknown(why) => return Err(why),
                Value::List(items) if !items.is_empty() => {
                    memory::push(&mut systems, (false, name, items))?
                }
                Value::List(_) | Value::Ring | Value::Stem => {}
                value if !self.scope.used.contains(name) => {
                    memory::push(&mut unused, item(value, name)?)?
                }
                _ => {}
            }
        }
        let Some((_, at, items)) = handed.or_else(|| systems.pop()) else {
            return Ok(unused.into());
        };
        memory::check_room(items.len().saturating_mul(64))?;
        #[expect(
            clippy::mutable_key_type,
            reason = "merging a pending sum does not change its value"
        )]
        let taken = HashSet::<&SparseAnf>::from_iter(items.iter().map(|item| &*item.0));
        let mut others = systems.iter().flat_map(|system| system.2.iter()).chain(&unused);
        if let Some(other) = others.find(|other| !taken.contains(&*other.0)) {
            let line = Place::of(other.1, self.code).0;
            let message = format!(
                "this is read as the system, without the polynomials of line {line}; a last statement such as Variety(Ideal(B)) chooses another"
            );
            self.out.notes.push(Place::of(at, self.code).note(message));
        }
        drop(taken);
        Ok(items)
    }
}
