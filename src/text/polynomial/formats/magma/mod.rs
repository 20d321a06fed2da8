//! Magma scripts. The statements are run in turn, over rings, polynomials, lists and ideals.
//!
//! A statement that is not understood is an error if it could change such a value. Otherwise it leaves the
//! names that it sets unknown, which is an error only if the system may depend on them.

mod choice;
mod syntax;
mod values;

use super::super::scan::names_of;
use super::{Translation, unexpected};
use crate::algebra::Variables;
use crate::base::error::{Limit, Result};
use crate::base::memory;
use crate::context::Context;
use crate::text::note::Place;
use foldhash::{HashMap, HashSet};
use std::io::Write;
use std::rc::Rc;
use syntax::{before, bracketed, call, loop_variables, parts, split, token, tokens};
use values::{Failure, Item, Outcome, Scope, Value, item};

const NOT_RUN: &str = "a statement that is run: loops, conditions and unknown procedures are not, and may not change a polynomial, a list or an ideal";
/// Functions that give no polynomial, besides those that start with `Is` or `Has`.
const MEASURES: &str = "# Degree TotalDegree Rank Ngens Dimension QuotientDimension Cputime Realtime Variety VarietySequence Sprint Sprintf";

pub(super) fn is_script(lines: &[&str]) -> bool {
    let has = |word: &str| lines.iter().any(|line| line.contains(word));
    has(":=") && (has("PolynomialRing") || has("PolynomialAlgebra"))
}

struct Script<'a> {
    code: &'a str,
    scope: Scope<'a>,
    out: Translation,
    /// Where each name that may stand for polynomials was last set.
    candidates: HashMap<&'a str, &'a str>,
    /// The systems that were handed to a call: whether it solves them, and the call.
    handed: Vec<(bool, &'a str, Rc<Vec<Item<'a>>>)>,
    /// For each open block, whether it defines a function.
    blocks: Vec<bool>,
}

impl<'a> Script<'a> {
    /// `R<a,b> := BooleanPolynomialRing(2)`, or `R<[x]> := PolynomialRing(GF(2), n)`.
    fn ring(
        &mut self,
        left: &'a str,
        right: &'a str,
        is_boolean: bool,
        arguments: &'a str,
    ) -> Outcome<'a, ()> {
        let (line, limits) = (Place::of(left, self.code).0, self.scope.context.limits());
        let mut arguments = parts(split(arguments, &[":"]).0, &[","]);
        if !is_boolean && !arguments.next().is_some_and(|field| self.scope.is_gf2(field)) {
            return Err(Failure::Unread(right, "a ring over GF(2)"));
        }
        if self.out.declaration.is_some() {
            return Err(Failure::Unread(left, "only one ring in a script"));
        }
        let count = arguments.next().and_then(|count| self.scope.number(count).ok());
        let list = bracketed(token(left).1).map_or("", |(list, _)| list.trim());
        let stem = bracketed(list).map(|(stem, _)| stem.trim());
        match (stem, names_of(list.replace('\n', " ").as_bytes()), count) {
            (Some(stem), _, Some(count)) => {
                self.out.declare_numbered(line, [&format!("{stem}["), "]"], count, limits)?;
                self.scope.values.insert(stem, Value::Stem);
            }
            (None, None, Some(count)) if list.is_empty() => {
                self.out.declare_numbered(line, ["x", ""], count, limits)?
            }
            (None, Some(names), _) if count.is_none_or(|count| count == names.len()) => {
                limits.check(Limit::Vars, names.len())?;
                self.scope.values.extend(parts(list, &[","]).zip((0..).map(Value::Variable)));
                self.out.declaration = Some((line, names));
            }
            _ => {
                return Err(Failure::Unread(
                    left,
                    "a ring that names each of its variables, such as R<a,b> := BooleanPolynomialRing(2)",
                ));
            }
        }
        self.scope.vars = self.out.declaration.as_ref().map_or(0, |(_, names)| names.len());
        self.scope.values.insert(token(left).0, Value::Ring);
        Ok(())
    }

    /// Whether a statement may make polynomials.
    fn is_about_polynomials(&self, text: &'a str) -> bool {
        tokens(text).any(|(name, ..)| match self.scope.values.get(name) {
            None => name == "eval",
            Some(Value::Number(..) | Value::Field) => false,
            Some(Value::Unknown(_) | Value::List(_)) => self.candidates.contains_key(name),
            Some(_) => true,
        })
    }

    fn set(&mut self, name: &'a str, value: Value<'a>, is_candidate: bool) -> Outcome<'a, ()> {
        memory::count(512)?;
        self.scope.used.remove(name);
        self.scope.values.insert(name, value);
        if is_candidate {
            self.candidates.insert(name, name)
        } else {
            self.candidates.remove(name)
        };
        Ok(())
    }

    /// `name` gets a value that is not known, which `right` computes.
    fn lose(&mut self, name: &'a str, right: &'a str, why: Failure<'a>) -> Outcome<'a, ()> {
        let is_known = !matches!(self.scope.values.get(name), Some(Value::Unknown(_)));
        if matches!(why, Failure::Fatal(_)) || is_known && self.is_about_polynomials(name) {
            return Err(why);
        }
        let first = token(right).0;
        let is_measure = MEASURES.split(' ').any(|name| name == first)
            || first.starts_with("Is")
            || first.starts_with("Has");
        let is_candidate =
            !is_measure && self.is_about_polynomials(right) || self.candidates.contains_key(name);
        self.set(name, Value::Unknown(why), is_candidate)
    }

    /// The value of `name` after `name operator:= right`. A list grows in place.
    fn updated(&mut self, name: &'a str, operator: &str, right: &'a str) -> Outcome<'a, Value<'a>> {
        let (old, context) = (self.scope.value(name, 0)?, self.scope.context);
        let more = self.scope.items(right, 0)?;
        let is_ideal = matches!(old, Value::Ideal(_));
        match (old, operator, &more[..]) {
            (Value::List(mut items), "cat" | "join", _) | (Value::Ideal(mut items), "+", _) => {
                self.scope.values.remove(name);
                memory::extend(Rc::make_mut(&mut items), &more)?;
                Ok(if is_ideal { Value::Ideal(items) } else { Value::List(items) })
            }
            (old, "+" | "-" | "*", [(q, _)]) => {
                let is_number =
                    !self.is_about_polynomials(name) && !self.is_about_polynomials(right);
                let (p, at) = item(old, name)?;
                let p = if operator == "*" { p.try_mul(q, context) } else { p.try_add(q) }?;
                Ok(if is_number {
                    Value::Number(None, !p.is_zero())
                } else {
                    Value::Polynomial((p.into(), at))
                })
            }
            _ => Err(Failure::Unread(name, NOT_RUN)),
        }
    }

    /// The value of the name that `left` starts with, after `left := right`.
    fn assigned(&mut self, left: &'a str, right: &'a str) -> Outcome<'a, Value<'a>> {
        let (name, after) = token(left);
        // `f := f + …` and `B := Append(B, …)` are done in place too, or a run of them would take quadratic time.
        let (start, rest) = split(right, &["+", "cat"]);
        let appended =
            call(right).filter(|call| call.0 == "Append").map(|call| split(call.1, &[","]));
        match (token(after).0, rest, appended) {
            ("", Some(rest), _) if start == name => {
                self.updated(name, before(right, rest)[name.len()..].trim(), rest)
            }
            ("", _, Some((list, Some(more)))) if list == name => self.updated(name, "cat", more),
            ("", ..) => self.scope.value(right, 0),
            ("<", ..) if self.scope.is_gf2(right) => Ok(Value::Field),
            ("[", ..) => {
                let (index, operator) = bracketed(after).ok_or(Failure::Unread(left, NOT_RUN))?;
                let entry = before(left, operator);
                let new = match operator.trim() {
                    "" => self.scope.value(right, 0)?,
                    operator => self.updated(entry, operator, right)?,
                };
                let Value::List(mut items) = self.scope.value(name, 0)? else {
                    return Err(Failure::Unread(left, NOT_RUN));
                };
                let (index, new) = (self.scope.index(index, items.len() + 1)?, item(new, right)?);
                self.scope.values.remove(name);
                let list = Rc::make_mut(&mut items);
                memory::push(list, new)?;
                if index + 1 < list.len() {
                    list.swap_remove(index);
                }
                Ok(Value::List(items))
            }
            _ => self.updated(name, after.trim(), right),
        }
    }

    fn statement(&mut self, whole: &'a str) -> Outcome<'a, ()> {
        let mut statement = whole;
        let was_in_function = self.blocks.contains(&true);
        for (word, rest, depth) in tokens(whole) {
            match word {
                "end" | "until" => {
                    self.blocks.pop();
                    break;
                }
                "function" | "procedure" => memory::push(&mut self.blocks, true)?,
                "for" | "while" | "if" | "repeat" | "case" | "try"
                    if depth == 0 && token(rest).0 != "<" =>
                {
                    memory::push(&mut self.blocks, false)?
                }
                "do" | "then" | "time" => {}
                "else" if !self.blocks.is_empty() && split(statement, &["select"]).1.is_none() => {}
                _ => continue,
            }
            statement = rest;
        }
        // A function sees the script's values, but changes only those that it is given with `~`.
        if was_in_function || self.blocks.contains(&true) {
            return Ok(());
        }
        self.hand(whole)?;
        let not_run = Failure::Unread(whole, NOT_RUN);
        for name in loop_variables(before(whole, statement)) {
            self.lose(name, "", not_run.clone())?;
        }
        let (first, rest) = token(statement);
        let appended = call(statement)
            .filter(|call| matches!(call.0, "Append" | "Include"))
            .map(|call| split(call.1, &[","]));
        let assignment = tokens(statement)
            .find(|(sign, rest, depth)| *sign == ":" && rest.starts_with('=') && *depth == 0);
        let (name, right, outcome) = match (appended, assignment) {
            _ if matches!(first, "load" | "iload" | "restore" | "clear")
                && self.out.declaration.is_some() =>
            {
                return Err(not_run);
            }
            (Some((list, Some(more))), _) if self.blocks.is_empty() && list.starts_with('~') => {
                (list[1..].trim(), more, self.updated(list[1..].trim(), "cat", more))
            }
            (_, Some((sign, right, _)))
                if self.blocks.is_empty() && split(before(statement, sign), &[","]).1.is_none() =>
            {
                let (left, right) = (before(statement, sign).trim(), right[1..].trim());
                if let Some((kind, arguments)) = call(right).filter(|call| {
                    call.0.ends_with("PolynomialRing") || call.0 == "PolynomialAlgebra"
                }) {
                    return self.ring(left, right, kind.starts_with("Boolean"), arguments);
                }
                for generator in tokens(left)
                    .filter(|token| token.2 > 0 && token.0 != "," && left.ends_with('>'))
                {
                    self.lose(generator.0, right, not_run.clone())?;
                }
                (first, right, self.assigned(left, right))
            }
            _ => {
                let (left, right) = assignment.map_or(("", statement), |(sign, right, _)| {
                    (before(statement, sign), &right[1..])
                });
                let left = if matches!(first, "delete" | "read" | "readi") { rest } else { left };
                let passed =
                    tokens(statement).filter(|token| token.0 == "~").map(|sign| token(sign.1).0);
                let set = tokens(left)
                    .filter(|token| token.2 == 0 || left.trim_end().ends_with('>'))
                    .map(|token| token.0);
                let is_name = |word: &&str| {
                    word.starts_with(char::is_alphabetic) && !matches!(*word, "cat" | "join")
                };
                return set
                    .chain(passed)
                    .filter(is_name)
                    .try_for_each(|name| self.lose(name, right, not_run.clone()));
            }
        };
        match outcome {
            Ok(value) => {
                if let Value::Ideal(items) = &value {
                    memory::push(&mut self.handed, (false, name, items.clone()))?;
                }
                let is_empty = matches!(&value, Value::List(items) if items.is_empty());
                let is_candidate = is_empty
                    || self.is_about_polynomials(right)
                    || self.candidates.contains_key(name) && !matches!(value, Value::Number(..));
                self.set(name, value, is_candidate)
            }
            Err(why) => self.lose(name, right, why),
        }
    }

    fn run(&mut self) -> Outcome<'a, Rc<Vec<Item<'a>>>> {
        for statement in self.code.split(';').map(str::trim) {
            self.scope.context.check_cancelled()?;
            if matches!(token(statement).0, "quit" | "exit") && self.blocks.is_empty() {
                break;
            }
            self.statement(statement)?;
        }
        self.system()
    }
}

pub(super) fn translate(text: &str, context: &Context) -> Result<Translation> {
    let code = &syntax::code(text)?;
    let scope = Scope { context, values: HashMap::default(), used: HashSet::default(), vars: 0 };
    let mut script = Script {
        code,
        scope,
        out: Translation::exact(),
        candidates: HashMap::default(),
        handed: Vec::new(),
        blocks: Vec::new(),
    };
    let system = script.run().map_err(|failure| match failure {
        Failure::Unread(found, expected) => unexpected(found, code, expected),
        Failure::Fatal(error) => error,
    })?;
    let mut out = script.out;
    let Some((_, names)) = &out.declaration else {
        return Err(Place(1, 1).error("expected a ring such as R<a,b> := BooleanPolynomialRing(2)"));
    };
    let (variables, mut done) = (Variables::new(names)?, 0);
    for (p, at) in system.iter() {
        // Each stays on its line, as far as their order allows.
        let start = before(code, at).len().max(done);
        code[done..start].matches('\n').try_for_each(|end| out.push(end))?;
        write!(out, "{};", variables.display(&**p))?;
        done = start;
    }
    Ok(out)
}
