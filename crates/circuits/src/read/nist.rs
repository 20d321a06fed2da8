//! The form of NIST's circuit complexity project: `AND t1 f2 g2`.

use super::netlist::{Definition, Name, Netlist, Operation, check_count};
use super::tokens::{Token, before};
use crate::circuit::{is_name, split_name};
use multanf::{Context, Result};

/// Whether a line is `begin circuit` or `end circuit`, and any name.
pub(super) fn is_title(line: &[Token]) -> bool {
    matches!(line, [edge, circuit, ..] if (edge.is("begin") || edge.is("end")) && circuit.is("circuit"))
}

/// Whether only this form has such a line.
pub(super) fn is_mark(line: &[Token]) -> bool {
    matches!(line, [first, second, ..] if first.is("begin") && second.is("SLP") || first.is("Inputs") && second.is(":"))
}

fn is_gate(token: &Token) -> bool {
    ["AND", "XOR", "XNOR", "NOT", "EQUAL"].iter().any(|gate| token.is(gate))
}

fn is_exactly(tokens: &[Token], words: &[&str]) -> bool {
    tokens.len() == words.len() && tokens.iter().zip(words).all(|(token, word)| token.is(word))
}

pub(super) fn read<'a>(lines: &[&[Token<'a>]], context: &Context) -> Result<Netlist<'a>> {
    let (mut netlist, mut ended) = (Netlist::default(), false);
    for line in lines {
        let Some((first, rest)) = before(line, &["#", "%"]).split_first() else { continue };
        if ended && !first.is("end") {
            return Err(first.error("this comes after the end of the circuit; a file holds one"));
        }
        let (operation, arity) = match (&*first.text.to_ascii_uppercase(), rest) {
            ("INPUTS", [colon, list @ ..]) if colon.is(":") => {
                names(list, &mut netlist.inputs, context)?;
                continue;
            }
            ("OUTPUTS", [colon, list @ ..]) if colon.is(":") => {
                names(list, &mut netlist.outputs, context)?;
                continue;
            }
            ("BEGIN" | "END", _) => {
                if !is_title(line) && !rest.is_empty() && !is_exactly(rest, &["SLP"]) {
                    netlist.pass_over(&rest[0], "the rest of this line is passed over");
                }
                ended = first.is("end");
                continue;
            }
            ("INTERNAL", [colon, list @ ..]) if colon.is(":") => {
                if let Some(odd) = list
                    .iter()
                    .find(|token| !token.is(":") && !is_name(token.text) || is_gate(token))
                {
                    netlist.pass_over(odd, "this is passed over, with the list of internal wires");
                }
                continue;
            }
            ("GATESYNTAX", _) if is_exactly(rest, &[":", "GateName", "Output", "Inputs"]) => {
                continue;
            }
            ("GATESYNTAX", _) => {
                return Err(first.error("only the syntax `GateName Output Inputs` is read"));
            }
            ("AND", _) => (Operation::And, 2),
            ("XOR", _) => (Operation::Xor, 2),
            ("XNOR", _) => (Operation::Xnor, 2),
            ("NOT", _) => (Operation::Not, 1),
            ("EQUAL", _) => (Operation::Copy, 1),
            _ => return Err(first.unexpected("AND, XOR, XNOR, NOT or EQUAL")),
        };
        if rest.len() != arity + 1 {
            return Err(first.error(format!(
                "{} takes {} wires, and has {}",
                first.text,
                arity + 1,
                rest.len()
            )));
        }
        netlist.definitions.push(Definition {
            target: rest[0].into(),
            operation,
            operands: rest[1..].iter().map(|&token| token.into()).collect(),
        });
    }
    Ok(netlist)
}

/// Names, and inclusive ranges such as `f0:f10` in either direction.
fn names<'a>(mut list: &[Token<'a>], out: &mut Vec<Name<'a>>, context: &Context) -> Result<()> {
    loop {
        list = match list {
            [] => return Ok(()),
            [first, colon, last, rest @ ..] if colon.is(":") => {
                let ((stem, from), (same, to)) = (split_name(first.text), split_name(last.text));
                let (from, to) = from
                    .zip(to)
                    .filter(|_| stem == same && stem.len() <= 64)
                    .ok_or_else(|| first.unexpected("a range such as f0:f10"))?;
                check_count(out.len().saturating_add(from.abs_diff(to)), context)?;
                let close = if first.text.ends_with(']') { "]" } else { "" };
                let name = |step| Name {
                    text: format!(
                        "{stem}{}{close}",
                        if from <= to { from + step } else { from - step }
                    )
                    .into(),
                    at: *first,
                };
                out.extend((0..=from.abs_diff(to)).map(name));
                rest
            }
            [name, rest @ ..] => {
                out.push((*name).into());
                rest
            }
        };
    }
}
