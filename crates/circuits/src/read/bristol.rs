//! Bristol Fashion and the older Bristol Format: `2 1 a b out XOR`.

use super::netlist::{Definition, Name, Netlist, Operation, check_count};
use super::tokens::{Token, uncommented};
use crate::circuit::numbered;
use multanf::{Context, Result};

fn number(token: &Token) -> Result<usize> {
    token
        .text
        .parse::<u32>()
        .map(|number| number as usize)
        .map_err(|_| token.unexpected("a number of 32 bits"))
}

/// A count, and that many widths.
fn widths(line: &[Token]) -> Result<Vec<usize>> {
    let numbers = line.iter().map(number).collect::<Result<Vec<_>>>()?;
    if numbers.first().is_none_or(|&count| count != numbers.len() - 1) {
        return Err(line[0].error("expected a count and that many widths"));
    }
    Ok(numbers[1..].to_vec())
}

/// Up to two values get the usual letters, and more get numbers.
fn port_names(widths: &[usize], letters: [&str; 2], stem: &str) -> Vec<String> {
    let stem = |i: usize| if widths.len() <= 2 { letters[i].into() } else { format!("{stem}{i}_") };
    widths
        .iter()
        .enumerate()
        .flat_map(|(i, &width)| Vec::from_iter(numbered(&stem(i), width)))
        .collect()
}

pub(super) fn read<'a>(lines: &[&[Token<'a>]], context: &Context) -> Result<Netlist<'a>> {
    let [counts, inputs, third, ..] = lines else {
        return Err(lines[0][0].error(
            "a Bristol file starts with the counts of its gates, wires, inputs and outputs",
        ));
    };
    let [gate_count, wire_count] = uncommented(counts) else {
        return Err(counts[0].error("expected the numbers of gates and of wires"));
    };
    let (input_widths, output_widths, outputs, gates) = match uncommented(inputs) {
        // The older format has the widths of two inputs and of the output on one line, and then gates.
        [a, b, out] if !uncommented(third).iter().all(Token::is_number) => {
            let widths = [number(a)?, number(b)?].into_iter().filter(|&width| width > 0);
            (widths.collect(), vec![number(out)?], inputs, &lines[2..])
        }
        counted => (widths(counted)?, widths(uncommented(third))?, third, &lines[3..]),
    };
    [&input_widths, &output_widths]
        .iter()
        .try_for_each(|widths| check_count(widths.iter().sum(), context))?;
    let wires = number(wire_count)?;
    let ports = (
        port_names(&input_widths, ["A", "B"], "in"),
        port_names(&output_widths, ["C", "D"], "out"),
    );
    if ports.0.len().max(ports.1.len()) > wires {
        return Err(wire_count.error("there are fewer wires than inputs or outputs"));
    }
    let name = |wire: usize, at: Token<'a>| Name { text: wire.to_string().into(), at };
    let mut netlist = Netlist {
        inputs: (0..ports.0.len()).map(|wire| name(wire, inputs[0])).collect(),
        outputs: (wires - ports.1.len()..wires).map(|wire| name(wire, outputs[0])).collect(),
        ports: Some(ports),
        ..Netlist::default()
    };
    for line in gates {
        let [ins, outs, listed @ .., kind] = uncommented(line) else {
            return Err(line[0].error("expected a gate such as `2 1 0 1 2 XOR`"));
        };
        let (ins, outs) = (number(ins)?, number(outs)?);
        let (operation, arity) = match (&*kind.text.to_ascii_uppercase(), listed) {
            ("XOR", _) => (Operation::Xor, 2),
            ("AND" | "MAND", _) => (Operation::And, 2),
            ("INV" | "NOT", _) => (Operation::Not, 1),
            ("EQW", _) => (Operation::Copy, 1),
            ("EQ", [value, ..]) if value.is("0") || value.is("1") => {
                (Operation::Constant(value.is("1")), 1)
            }
            _ => return Err(kind.unexpected("XOR, AND, MAND, INV, EQW, or EQ of 0 or 1")),
        };
        if ins != arity * outs || listed.len() != ins + outs || (outs != 1 && !kind.is("MAND")) {
            return Err(line[0].error(format!(
                "these counts do not fit {} and the {} wires listed",
                kind.text,
                listed.len()
            )));
        }
        let wire = |token: &Token<'a>| match number(token)? {
            wire if wire < wires => Ok(name(wire, *token)),
            wire => Err(token.error(format!("wire {wire} is beyond the {wires} declared"))),
        };
        for i in 0..outs {
            let operands = listed[..ins]
                .iter()
                .skip(i)
                .step_by(outs)
                .filter(|_| !kind.is("EQ"))
                .map(wire)
                .collect::<Result<_>>()?;
            netlist.definitions.push(Definition {
                target: wire(&listed[ins + i])?,
                operation,
                operands,
            });
        }
    }
    if number(gate_count)? != gates.len() {
        return Err(gate_count.error(format!(
            "{} gates are declared, and {} follow",
            gate_count.text,
            gates.len()
        )));
    }
    Ok(netlist)
}
