//! Texts that have a second, less likely reading. Each kind of doubt gives one note.

use super::Options;
use super::meaning::{CComments, Meaning};
use super::names::stem;
use super::scan::Scan;
use crate::base::error::Result;
use crate::text::note::{Note, Place};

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
