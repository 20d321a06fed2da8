//! DIMACS files: WDSat's sums of monomials, CryptoMiniSat's XOR clauses, and plain clauses.
//!
//! Each clause becomes the polynomial that is 0 where the clause is true.

use super::{Translation, unexpected};
use crate::base::error::Result;
use crate::base::memory;
use crate::context::Context;
use crate::text::decode::{content, is_blank, words};
use crate::text::note::Place;

pub(super) fn is_header(line: &str) -> bool {
    let mut words = line.split(is_blank).filter(|word| !word.is_empty());
    words.next() == Some("p") && matches!(words.next(), Some("cnf" | "anf"))
}

/// Where in a clause the next word is.
#[derive(Clone, Copy, PartialEq)]
enum State {
    Between,
    Disjunction,
    Sum,
    /// Within a monomial of a sum, with this number of factors still to come.
    Monomial(usize),
}

/// Translates one word of a clause.
fn step(state: State, word: &str, vars: usize) -> Option<(State, String)> {
    // The literal's value, or its complement.
    let literal = |complement: bool| {
        let digits = word.strip_prefix('-').unwrap_or(word);
        let index = digits.parse().ok().filter(|index| (1..=vars).contains(index))?;
        Some(if word.starts_with('-') == complement {
            format!("x{index}")
        } else {
            format!("(x{index}+1)")
        })
    };
    Some(match (state, word) {
        (State::Between, _) => match word.strip_prefix('x') {
            Some("") => (State::Sum, String::new()),
            Some(first) => step(State::Sum, first, vars)?,
            None => step(State::Disjunction, word, vars)?,
        },
        (State::Disjunction | State::Sum, "0") => (State::Between, "1;".into()),
        (State::Disjunction, _) => (state, literal(true)? + "*"),
        (State::Sum, "T") => (state, "1+".into()),
        (State::Sum, _) if word.starts_with('.') => {
            (State::Monomial(word[1..].parse().ok().filter(|&degree| degree > 0)?), String::new())
        }
        (State::Sum | State::Monomial(1), _) => (State::Sum, literal(false)? + "+"),
        (State::Monomial(left), _) => (State::Monomial(left - 1), literal(false)? + "*"),
    })
}

/// The comments that model counters obey.
#[derive(Default)]
struct Remarks {
    projection: Option<Place>,
    shown: Vec<usize>,
    weights: Option<Place>,
    factor: Option<Place>,
    /// The number of variables that `c var` lines name in turn, as they do in our own output.
    named: usize,
}

impl Remarks {
    fn read(&mut self, number: usize, line: &str) -> Result<()> {
        let mut words = words(line).skip(1).skip_while(|&word| word == "p").peekable();
        match (words.next(), words.peek().is_some_and(|word| word.parse::<i64>().is_ok())) {
            (Some("ind" | "show"), true) => _ = self.projection.get_or_insert(Place(number, 1)),
            (Some("weight"), true) => self.weights = self.weights.or(Some(Place(number, 1))),
            (Some("var"), true) => {
                self.named += usize::from(words.next() == Some(&(self.named + 1).to_string()));
                return Ok(());
            }
            (Some("MUST"), _) if words.next() == Some("MULTIPLY") => {
                self.factor = Some(Place(number, 1));
                return Ok(());
            }
            _ => return Ok(()),
        }
        let shown = words.filter_map(|word| word.parse().ok()).filter(|_| !line.contains("weight"));
        shown
            .filter(|&variable| variable > 0)
            .try_for_each(|variable| memory::push(&mut self.shown, variable))
    }
}

pub(super) fn translate(text: &str, context: &Context) -> Result<Translation> {
    let (mut out, mut header, mut state, mut clauses) =
        (Translation::exact(), None, State::Between, 0);
    let (mut remarks, mut has_ended) = (Remarks::default(), false);
    for (number, line) in (1..).zip(text.lines().map(content)) {
        match header {
            _ if line.is_empty() => {}
            _ if line.starts_with('c') => remarks.read(number, line)?,
            // SATLIB ends its files with `%` and `0`.
            Some(_) if line == "%" && state == State::Between => has_ended = true,
            _ if has_ended && line == "0" => {}
            _ if has_ended => return Err(unexpected(line, text, "nothing after `%` but 0")),
            None => {
                let counts = Vec::from_iter(words(line).skip(2).take(3).map(str::parse::<usize>));
                let (true, &[Ok(vars), Ok(count)]) = (is_header(line), &counts[..]) else {
                    return Err(unexpected(
                        line,
                        text,
                        "`p cnf` and the numbers of variables and of clauses",
                    ));
                };
                out.declare_numbered(number, ["x", ""], vars, context.limits())?;
                header = Some((number, vars, count));
            }
            Some((_, vars, _)) => {
                for word in words(line) {
                    let expected = || {
                        unexpected(
                            word,
                            text,
                            &format!(
                                "a variable from 1 to {vars}, or the 0 that ends a whole clause"
                            ),
                        )
                    };
                    let (next, plain) = step(state, word, vars).ok_or_else(expected)?;
                    out.push(&plain)?;
                    (state, clauses) = (next, clauses + usize::from(next == State::Between));
                }
            }
        }
        out.push("\n")?;
    }
    if state != State::Between {
        return Err(
            Place(text.lines().count(), 1).error("the last clause is cut short: it has no 0")
        );
    }
    if let Some((line, _, count)) = header.filter(|&(_, _, count)| count != clauses) {
        out.notes.push(
            Place(line, 1).note(format!("{count} clauses are declared, and {clauses} follow")),
        );
    }
    let vars = header.map_or(0, |(_, vars, _)| vars);
    remarks.shown.sort_unstable();
    remarks.shown.dedup();
    // In our own output, the named variables determine the others, so the projection changes nothing.
    let is_own = remarks.shown.iter().copied().eq(1..=remarks.named);
    let notes = [
        remarks.factor.map(|place| place.note("model counters multiply their count by this factor; zeros are counted without it")),
        remarks.projection.filter(|_| remarks.shown.len() < vars && !is_own).map(|place| place.note("the file asks for a count projected on these variables; zeros are listed and counted over all of them")),
        remarks.weights.map(|place| place.note("the file gives weights, which are passed over; each zero counts as 1")),
    ];
    out.notes.extend(notes.into_iter().flatten());
    // No clause is no condition.
    out.push(if clauses == 0 && header.is_some() { "0" } else { "" })?;
    Ok(out)
}
