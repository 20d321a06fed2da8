//! Formats that are recognised only to be named in an error.

use super::decode::is_blank;
use super::note::Place;
use crate::base::error::Error;

/// What a line shows its file to be, if no reader takes that.
pub(super) fn format_of(line: &str) -> Option<&'static str> {
    let mut words = line.split(is_blank).filter(|word| !word.is_empty());
    let (first, second) = (words.next()?, words.next().unwrap_or(""));
    let calls = ["Xor[", "And[", "Or[", "Not[", "BooleanFunction[", "BooleanConvert["];
    let is_called =
        |call| line.match_indices(call).any(|(at, _)| !line[..at].ends_with(char::is_alphanumeric));
    Some(match (first, second.chars().next().unwrap_or(' ')) {
        (".inputs" | ".outputs" | ".names", _) => "a BLIF netlist, which is not read",
        (".mv" | ".symbolic" | ".symbolic-output" | ".kiss", _) => {
            "a multiple-valued PLA, which is not read"
        }
        ("aag" | "aig", '0'..='9') => "an AIGER file, which is not read",
        ("module", next) if next.is_alphabetic() && line.contains(['(', ';']) => {
            "a Verilog module, which is not read"
        }
        ("entity", _) if words.next() == Some("is") => "a VHDL entity, which is not read",
        ("p", _) if second == "xnf" => "an XNF file, which is not read",
        ("p", _) if second == "wcnf" => "a weighted CNF file, which is not read",
        ("LCANET,", _) => "an XNF netlist, which is not read",
        ("(set-logic" | "(declare-fun" | "(declare-const", _) => {
            "an SMT-LIB file, which is not read"
        }
        _ if line.contains('[') && calls.into_iter().any(is_called) => {
            "Mathematica's notation, which is not read; write + for Xor and * for And"
        }
        _ => return None,
    })
}

/// Returns a description of the script or foreign format that a line belongs to, for the reader of polynomials.
pub(super) fn script_of(line: &str) -> Option<&'static str> {
    let mut words = line.split(is_blank).filter(|word| !word.is_empty());
    let (first, second) = (words.next()?, words.next().unwrap_or(""));
    let assigned = line
        .split_once('=')
        .filter(|(left, _)| !left.ends_with(':'))
        .map(|(_, right)| right.trim_start());
    let names = second.starts_with(char::is_alphabetic);
    Some(match (first, assigned) {
        ("ring" | "qring" | "ideal" | "poly", Some(_)) if names => {
            "a Singular script, which is not read; keep only its polynomials, one a line"
        }
        (_, Some(right))
            if right.starts_with("ZZ/")
                || right.starts_with("(ZZ/")
                || right.starts_with("GF(2)[") && !first.contains('<') =>
        {
            "a Macaulay2 script, which is not read; keep only its polynomials, one a line"
        }
        (_, Some(right)) if right.contains("PolynomialRing(") || first.contains(".<") => {
            "a Sage script, which is not read; keep only its polynomials, one a line"
        }
        (".i", _) => "a PLA file, which holds truth tables; `multanf anf` gives their polynomials",
        _ => return format_of(line),
    })
}

/// Returns the error for a text that a reader has refused: one that names its format, or else the reader's `own`.
pub fn name_format(text: &str, own: Error) -> Error {
    let named = text.lines().take(1000).find_map(|line| Some((line, format_of(line)?)));
    named.map_or(own, |(line, what)| Place::of(line, text).error(format!("this is {what}")))
}
