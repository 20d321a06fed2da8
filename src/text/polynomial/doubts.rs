//! Texts that have a second, less likely reading. Each kind of doubt gives one note.

use super::Options;
use super::meaning::CComments;
use super::names::{glued, stem};
use super::scan::Scan;
use crate::text::note::{Note, Place};

/// The doubts about a text whose notation was not given.
pub(super) fn notes(
    scan: &Scan,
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
    let may_be_xor = scan.caret_number.filter(|_| !caret_is_sum && !scan.power);
    add(may_be_xor, "`^` is read as a power; --from sympy reads it as XOR");
    add(
        signs.idle_power.filter(|_| may_be_xor.is_none() && !(caret_is_sum && scan.sympy)),
        "this is read as a power; if it numbers a round, write x_0^{(1)} in LaTeX, or x_0_1",
    );
    add(
        signs.long_number,
        "this number is read as a constant, modulo 2; if its digits are indices, write x1*x2*x3 for 123",
    );
    add(
        signs.leading_zero.filter(|_| scan.lines > 1),
        "this 0 is read as a polynomial, as with --from libfes; in an msolve file it is a field that is not read",
    );
    add(signs.dashes, "`--` is read as +; if it starts a remark, write # instead");
    if let Some((name, place)) = with_exponents(scan).filter(|_| undeclared) {
        add(
            Some(*place),
            &format!(
                "`{name}` is read as one variable; if it is Singular's short form, write x^2*y for x2y"
            ),
        );
    }
    let like_bosphorus = options.anf_file || c_comments == CComments::Evident;
    add(
        signs.comma.filter(|_| like_bosphorus),
        "what follows this comma is read as another polynomial; --from bosphorus reads it as a description",
    );
    if let Some((label, place)) = scan.labels.first().filter(|_| signs.has_equation) {
        add(
            Some(*place),
            &format!(
                "`{label} =` is read as the name of a polynomial; if it is an equation, write `{label} +` instead"
            ),
        );
    }
    if let Some((word, place)) = heading(scan).filter(|_| undeclared) {
        add(
            Some(*place),
            &format!(
                "`{word}` is read as a variable; if it is a heading or a remark, make it a comment with #"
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

/// A name such as `x2y` or `xy2`, in a text where every number could be an exponent.
fn with_exponents(scan: &Scan) -> Option<&(String, Place)> {
    let letters = |name: &str| Vec::from_iter(name.bytes().filter(|byte| !byte.is_ascii_digit()));
    let is_term = |(name, _): &(String, Place)| {
        let mut numbers = name.split(|c: char| !c.is_ascii_digit());
        let own = letters(name);
        numbers.all(|number| !matches!(number, "0" | "1"))
            && own.iter().all(u8::is_ascii_alphabetic)
            && own.is_sorted_by(|a, b| a < b)
    };
    let all = (!scan.star && scan.names.iter().all(is_term)).then_some(&scan.names)?;
    all.iter()
        .find(|(name, _)| (2..name.len()).contains(&letters(name).len()) && glued(name).is_none())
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
