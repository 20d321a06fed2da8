//! Variables that differ only in ways that people overlook.

use super::Survey;
use super::names::{has_index, stem};
use crate::algebra::ring::names::identity;
use crate::text::decode::quoted;
use crate::text::note::Note;
use foldhash::{HashMap, HashSet};

/// A name without the differences that people overlook: `x_1`, `x[1]`, `X1` and `x01` are all `x1`.
fn plain(name: &str) -> String {
    let own = stem(name);
    let numbers =
        name[own.len()..].split(['_', '(', ')', '[', ']', ',']).filter(|number| !number.is_empty());
    let numbers = Vec::from_iter(numbers.map(|number| number.trim_start_matches('0')));
    let own = own.trim_end_matches('_');
    format!("{}.{}", if own == "X" { "x" } else { own }, numbers.join("."))
}

impl Survey {
    /// Looks for two variables of these texts that may be meant as one, such as `x_1` and `x1`. Returns the index
    /// of the text concerned, and a note.
    pub fn lookalikes(surveys: &[&Self]) -> Option<(usize, Note)> {
        let names = || {
            let guessed = surveys
                .iter()
                .enumerate()
                .filter(|(_, survey)| survey.is_guessed && survey.scan.declaration.is_none());
            guessed.flat_map(|(i, survey)| {
                survey.meanings.iter().flat_map(move |meaning| {
                    meaning.names.iter().map(move |name| (i, name, meaning.place))
                })
            })
        };
        let is_odd = |name: &str| {
            name.contains(['_', '(', '[', 'X'])
                || name[stem(name).len()..].starts_with('0') && name.len() > stem(name).len() + 1
        };
        let odd_stems: HashSet<_> = names()
            .filter(|(_, name, _)| is_odd(name))
            .map(|(_, name, _)| name.as_bytes()[0] | 32)
            .collect();
        let mut seen = HashMap::default();
        for (i, name, place) in names().filter(|(_, name, _)| {
            odd_stems.contains(&(name.as_bytes()[0] | 32)) && has_index(name)
        }) {
            let other = *seen.entry(plain(name)).or_insert(name);
            if identity(other) != identity(name) {
                let [other, name] = [other, name].map(|name| quoted(name.as_bytes()));
                return Some((i, place.note(format!("{name} and {other} are read as two variables; if they are one, spell them alike"))));
            }
        }
        None
    }
}
