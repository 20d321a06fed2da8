//! The infix form: `T1 = A0 + A3`.

use super::netlist::{Definition, Name, Netlist, Operation, constant};
use super::tokens::{Token, uncommented};
use crate::circuit::{is_name, split_name};
use foldhash::HashSet;
use multanf::Result;

pub(super) fn read<'a>(lines: &[&[Token<'a>]]) -> Result<Netlist<'a>> {
    let mut netlist = Netlist::default();
    let is_statement = |line: &[Token]| uncommented(line).iter().any(|token| token.is("="));
    let body = lines
        .iter()
        .position(|line| line[0].is("begin") || is_statement(line))
        .unwrap_or(lines.len());
    header(&lines[..body], &mut netlist)?;
    let begun = lines.get(body).is_some_and(|line| !is_statement(line));
    let opening = lines.get(body).filter(|_| begun);
    let lines = &lines[body + usize::from(begun)..];
    let end = lines
        .iter()
        .position(|line| line[0].is("end") && !is_statement(line))
        .unwrap_or(lines.len());
    // Some tools append test vectors, but a statement there would be lost.
    if let Some(late) = lines[end..].iter().find(|line| is_statement(line)) {
        return Err(late[0].error("this statement comes after `end`"));
    }
    let edges =
        lines.get(end).into_iter().chain(opening).filter_map(|line| uncommented(line).get(1));
    let mut late = lines.iter().skip(end + 1).flat_map(|line| uncommented(line));
    if let Some(odd) = edges
        .chain(late.clone())
        .find(|token| !token.is("0") && !token.is("1") && !token.is("SLP") && !token.is(":"))
    {
        netlist.pass_over(
            odd,
            "this is passed over, as is all that follows `end` or is on the line of `begin`",
        );
    } else if let Some(vector) = late.next() {
        netlist.notes.push(vector.note("the test vectors after `end` are passed over"));
    }
    let mentioned = lines[..end].iter().flat_map(|line| uncommented(line)).map(|token| token.text);
    let known: HashSet<&str> =
        netlist.inputs.iter().map(|name| name.at.text).chain(mentioned).collect();
    for line in &lines[..end] {
        let mut rest = &line[..];
        while let [first, ..] = rest {
            rest = match first.text {
                "#" => break,
                ";" => &rest[1..],
                _ => statement(rest, &known, &mut netlist)?,
            };
        }
    }
    super::ports::infer(&mut netlist);
    Ok(netlist)
}

/// Counts, which are often wrong and so are not used, and the lists of names after them.
fn header<'a>(lines: &[&[Token<'a>]], netlist: &mut Netlist<'a>) -> Result<()> {
    let mut list = None;
    for line in lines {
        let mut line = uncommented(line);
        let Some(first) = line.first() else { continue };
        let heading = line.get(usize::from(line[0].is_number()));
        let is = |word: &str| {
            heading.is_some_and(|heading| {
                heading.is(word) || heading.is(&word[..word.len() - 1]) && line[0].is_number()
            })
        };
        if is("inputs") || is("outputs") {
            list = Some(if is("inputs") { &mut netlist.inputs } else { &mut netlist.outputs });
            line = &line[1 + usize::from(line[0].is_number())..];
        } else if is("gates") {
            list = None;
            if let Some(odd) = line
                .iter()
                .skip(1 + usize::from(first.is_number()))
                .find(|token| !token.is_number() && !token.is(":"))
            {
                netlist.pass_over(odd, "the rest of this line is passed over");
            }
            continue;
        }
        for token in line.iter().filter(|token| !token.is(":")) {
            match &mut list {
                Some(list) if is_name(token.text) => list.push((*token).into()),
                _ => {
                    return Err(
                        token.unexpected("a count, a list of inputs or outputs, or `begin`")
                    );
                }
            }
        }
    }
    Ok(())
}

/// What follows a `#`, which is XNOR between two operands and elsewhere starts a comment.
enum Hash {
    /// One wire or constant.
    Operand,
    /// One word, which would have to be an input that comes nowhere else.
    Word,
    /// More wires, constants and operators.
    Expression,
    Comment,
}

impl Hash {
    fn before(tokens: &[Token], known: &HashSet<&str>) -> Self {
        let tokens = super::tokens::before(tokens, &["#", ";"]);
        let is_operand = |token: &Token| {
            let like_a_wire = known.contains(token.text)
                || token.text.len() == 1
                || split_name(token.text).1.is_some();
            constant(token.text).is_some() || is_name(token.text) && like_a_wire
        };
        let is_operator =
            |token: &Token| "+ ^ ⊕ × * & ∧ ~ ! ¬ ( ) | =".split(' ').any(|sign| token.text == sign);
        match tokens {
            [one] if is_operand(one) => Self::Operand,
            [one] if is_name(one.text) => Self::Word,
            [one] if one.is("True") || one.is("False") => Self::Expression,
            [_, _, ..]
                if tokens.iter().any(is_operand)
                    && tokens.iter().all(|token| is_operand(token) || is_operator(token)) =>
            {
                Self::Expression
            }
            _ => Self::Comment,
        }
    }
}

/// Reads one statement, and gives the tokens after it.
fn statement<'t, 'a>(
    tokens: &'t [Token<'a>],
    known: &HashSet<&str>,
    netlist: &mut Netlist<'a>,
) -> Result<&'t [Token<'a>]> {
    let [target, equals, first, rest @ ..] = tokens else {
        return Err(tokens[0].unexpected("a statement such as `T1 = A0 + A3`"));
    };
    if !equals.is("=") {
        return Err(equals.unexpected("`=`"));
    }
    let operand = |token: &Token<'a>| {
        if is_name(token.text) || constant(token.text).is_some() {
            Ok(Name::from(*token))
        } else {
            Err(token.unexpected("a wire"))
        }
    };
    let (mut operation, mut operands, mut rest) = match (first.text, rest) {
        ("~" | "!" | "¬", [wire, rest @ ..]) => (Operation::Not, vec![operand(wire)?], rest),
        _ => (Operation::Copy, vec![operand(first)?], rest),
    };
    while let [sign, after @ ..] = rest {
        let next = match (sign.text, after) {
            (";", _) => break,
            ("+" | "^" | "⊕", _) => Operation::Xor,
            ("x" | "X" | "×" | "*" | "&" | "∧", _) => Operation::And,
            ("#", _) => match Hash::before(after, known) {
                Hash::Operand if operation == Operation::Copy => Operation::Xnor,
                Hash::Word if operation != Operation::Copy || !netlist.inputs.is_empty() => break,
                Hash::Comment => break,
                _ => {
                    let message = "ambiguous: this `#` is read as the start of a comment (write // for that), but may be XNOR (give that a statement of its own, and list the inputs)";
                    netlist.pass_over(sign, message);
                    break;
                }
            },
            _ => return Err(sign.unexpected("+, x or #")),
        };
        if operation != Operation::Copy && operation != next {
            return Err(sign.error("a statement has one kind of gate"));
        }
        operands.push(operand(after.first().ok_or_else(|| sign.error("an operand must follow"))?)?);
        (operation, rest) = (next, &after[1..]);
    }
    netlist.definitions.push(Definition { target: (*target).into(), operation, operands });
    Ok(rest)
}
