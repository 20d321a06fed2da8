//! Texts that have a second, less likely reading. Each kind of doubt gives one note.

use super::lexer::{Lexer, Token};
use super::names::{has_index, stem};
use super::scan::Scan;
use super::survey::{CComments, Meaning};
use super::{Options, Survey};
use crate::base::error::Result;
use crate::text::decode::quoted;
use crate::text::note::{Note, Place};
use foldhash::{HashMap, HashSet};

/// So many lines of new words are followed, to see whether they come again.
const HEADINGS: usize = 8;

/// What the first pass notices for the sake of the notes. Places are those of the first occurrence.
#[derive(Debug, Default)]
pub(super) struct Signs {
    /// A number above 1 that is a whole polynomial.
    lone_number: Option<Place>,
    /// A `-`, a power or an `=` that is no label's.
    pub(super) has_arithmetic: bool,
    pub(super) has_equation: bool,
    numbers: usize,
    has_large_number: bool,
    /// A comma with more after it on its line.
    comma: Option<Place>,
    /// A bracketed word at the end of a line, after a blank.
    tag: Option<Place>,
    /// A line that starts with `-` after one that could have ended.
    leading_minus: Option<Place>,
    could_have_ended: bool,
    /// The lines that could be truth tables in hex.
    hex_lines: usize,
    /// The spellings that came first on a line of nothing but words, and have not come again.
    headings: Vec<u32>,
}

impl Signs {
    pub(super) fn start_line(&mut self, first: Token, number: usize) {
        if first == Token::Minus && self.could_have_ended {
            self.leading_minus.get_or_insert(Place(number, 1));
        }
    }

    pub(super) fn token(&mut self, token: Token, previous: Token, lexer: &Lexer, number: usize) {
        let mut ahead = lexer.clone();
        let seen = match token {
            Token::Number => {
                let is_large = !matches!(lexer.text(), b"0" | b"1");
                (self.numbers, self.has_large_number) =
                    (self.numbers + 1, self.has_large_number || is_large);
                let starts = matches!(previous, Token::End | Token::Separator | Token::OpenList)
                    || previous == Token::Open && lexer.start <= 2;
                let mut ends = || {
                    matches!(ahead.next(), Token::End | Token::Separator | Token::CloseList)
                        || ahead.text() == b")" && ahead.next() == Token::End
                };
                (is_large && starts && ends()).then_some(&mut self.lone_number)
            }
            Token::Separator => (lexer.text() == b","
                && !matches!(ahead.next(), Token::End | Token::Separator))
            .then_some(&mut self.comma),
            _ => {
                let set_off = matches!(previous, Token::Name | Token::Close)
                    && lexer.line[..lexer.start].ends_with(b" ");
                let is_word = set_off
                    && ahead.next() == Token::Name
                    && ahead.text().iter().all(u8::is_ascii_alphabetic);
                (is_word && ahead.next() == Token::Close && ahead.next() == Token::End)
                    .then_some(&mut self.tag)
            }
        };
        if let Some(seen @ None) = seen {
            *seen = Some(lexer.place(number));
        }
    }

    pub(super) fn saw_again(&mut self, spelling: u32) {
        self.headings.retain(|&heading| heading != spelling);
    }

    #[inline]
    pub(super) fn end_line(&mut self, line: &[u8], last: Token, new_word: Option<u32>) {
        self.could_have_ended =
            matches!(last, Token::Name | Token::Number | Token::Close | Token::Exponent { .. });
        let word = line.trim_ascii();
        self.hex_lines += usize::from(
            word.len() >= 4
                && word.len().is_power_of_two()
                && word.iter().all(u8::is_ascii_hexdigit),
        );
        self.headings.extend(new_word.filter(|_| self.headings.len() < HEADINGS));
    }
}

/// Numbers alone are no polynomials, though each is a constant.
pub(super) fn check_index_list(scan: &Scan) -> Result<()> {
    let only_numbers = scan.names.is_empty()
        && !scan.plus
        && !scan.star
        && !scan.has_labels
        && !scan.sympy
        && !scan.signs.has_arithmetic
        && scan.caret_number.is_none();
    if only_numbers
        && scan.signs.has_large_number
        && scan.signs.numbers > 1
        && scan.signs.hex_lines < scan.lines
    {
        let place = scan.signs.lone_number.unwrap_or(Place(1, 1));
        return Err(place.error(
            "these are only numbers; if each line is a monomial's indices, use --from indices",
        ));
    }
    Ok(())
}

/// The doubts about a text whose notation was not given.
pub(super) fn notes(
    scan: &Scan,
    meanings: &[Meaning],
    caret_is_sum: bool,
    c_comments: CComments,
    options: &Options,
) -> Vec<Note> {
    const TABLES: &str = "`anf` and `analyze --table` read truth tables";
    let (signs, mut notes) = (&scan.signs, Vec::new());
    let mut add =
        |place: Option<Place>, message: &str| notes.extend(place.map(|place| place.note(message)));
    let undeclared = scan.declaration.is_none() && options.variables.is_none();
    let only_bits =
        scan.names.is_empty() && !scan.plus && !scan.star && !scan.has_labels && signs.numbers >= 4;
    if undeclared && (signs.hex_lines == scan.lines || only_bits) {
        add(
            Some(Place(1, 1)),
            &format!("this is read as polynomials, but looks like a truth table; {TABLES}"),
        );
    } else {
        let other = if scan.names.is_empty() {
            TABLES
        } else {
            "if it is a count or a line's number, make it a comment with #"
        };
        add(
            signs.lone_number,
            &format!("this number is read as a constant polynomial, modulo 2; {other}"),
        );
        if let Some((name, place)) = word_of_letters(scan).filter(|_| undeclared) {
            add(
                Some(place),
                &format!(
                    "`{name}` is read as one variable; if it is a product, list its letters in --vars, or write it with *"
                ),
            );
        }
    }
    add(
        signs.leading_minus,
        "this line is read as a new polynomial; to carry on the line before, start it with + for -",
    );
    add(
        signs.tag,
        "this bracket is read as a factor; if it only tags the line, make it a comment with #",
    );
    add(
        scan.caret_number.filter(|_| !caret_is_sum && !scan.power),
        "`^` is read as a power; --from sympy reads it as XOR",
    );
    let like_bosphorus = options.anf_file || c_comments == CComments::Evident;
    add(
        signs.comma.filter(|_| like_bosphorus),
        "what follows this comma is read as another polynomial; --from bosphorus reads it as a description",
    );
    if let Some((label, place)) =
        scan.labels.first().filter(|_| meanings.is_empty() || signs.has_equation)
    {
        add(
            Some(*place),
            &format!(
                "`{label} =` is read as the name of a polynomial; if it is an equation, write `{label} +`"
            ),
        );
    }
    if let Some((word, place)) = heading(scan).filter(|_| undeclared) {
        add(
            Some(*place),
            &format!(
                "`{word}` is read as a variable; if it is a heading, make it a comment with #"
            ),
        );
    }
    notes
}

/// A line of words that come nowhere else, among lines of polynomials.
fn heading(scan: &Scan) -> Option<&(String, Place)> {
    let words = &scan.signs.headings;
    let is_heading = |(word, _): &&(String, Place)| {
        let mut others = (0..).zip(&scan.names).filter(|(spelling, _)| !words.contains(spelling));
        stem(word).chars().count() >= 4 && !others.any(|(_, (name, _))| stem(name) == stem(word))
    };
    words
        .iter()
        .map(|&spelling| &scan.names[spelling as usize])
        .find(is_heading)
        .filter(|_| scan.plus || scan.star)
}

/// A name such as the `xy` of `xy + yz + xz`, which may be one-letter variables side by side.
fn word_of_letters(scan: &Scan) -> Option<(&str, Place)> {
    let bit = |letter: u8| 1u64 << (letter % 64);
    let letters = |name: &str| {
        let set = name
            .bytes()
            .try_fold(0, |set, letter| letter.is_ascii_alphabetic().then(|| set | bit(letter)))?;
        (set.count_ones() as usize == name.len()).then_some(set)
    };
    let (mut alone, mut once, mut shared) = (0, 0, 0);
    for set in scan.names.iter().filter_map(|(name, _)| letters(name)) {
        (alone, shared, once) =
            (alone | if set.is_power_of_two() { set } else { 0 }, shared | once & set, once | set);
    }
    let doubtful = |name: &str| {
        let Some(set) = letters(name).filter(|_| name.len() > 1) else { return false };
        let is_run = name.as_bytes().windows(2).all(|pair| pair[0] + 1 == pair[1]);
        let like_a_product =
            is_run || set & shared != 0 && (name.len() == 2 || name.as_bytes().is_sorted());
        set & !alone == 0 || !scan.star && !scan.sympy && like_a_product
    };
    scan.names.iter().map(|(name, place)| (name.as_str(), *place)).find(|(name, _)| doubtful(name))
}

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
    /// A note on two variables of these texts that may be meant as one, such as `x_1` and `x1`, and
    /// which of the texts it is about.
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
            if crate::algebra::names::identity(other) != crate::algebra::names::identity(name) {
                let [other, name] = [other, name].map(|name| quoted(name.as_bytes()));
                return Some((i, place.note(format!("{name} and {other} are read as two variables; if they are one, spell them alike"))));
            }
        }
        None
    }
}
