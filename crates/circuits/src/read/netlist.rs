//! Named definitions in any order, and their checking and sorting into a circuit.

use super::tokens::Token;
use crate::circuit::is_name;
use crate::{Circuit, Gate, Wire};
use foldhash::HashMap;
use multanf::internal::check_room;
use multanf::text::Note;
use multanf::{Context, Error, Limit, Result};
use std::borrow::Cow;

/// A wire's name where it is mentioned. It may come from a range, so it need not be the token's text.
#[derive(Clone)]
pub(super) struct Name<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) at: Token<'a>,
}

impl<'a> From<Token<'a>> for Name<'a> {
    fn from(at: Token<'a>) -> Self {
        Self { text: at.text.into(), at }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operation {
    And,
    Xor,
    Xnor,
    Not,
    Copy,
    Constant(bool),
}

pub(super) struct Definition<'a> {
    pub(super) target: Name<'a>,
    pub(super) operation: Operation,
    /// Two or more for AND and XOR, which chain.
    pub(super) operands: Vec<Name<'a>>,
}

#[derive(Default)]
pub(super) struct Netlist<'a> {
    pub(super) inputs: Vec<Name<'a>>,
    pub(super) outputs: Vec<Name<'a>>,
    pub(super) definitions: Vec<Definition<'a>>,
    /// Names for the inputs and then the outputs, where the wires are only numbered.
    pub(super) ports: Option<(Vec<String>, Vec<String>)>,
    /// The first thing that was passed over although it could be part of the circuit.
    pub(super) unread: Option<Note>,
    /// The other doubts.
    pub(super) notes: Vec<Note>,
}

pub(super) fn constant(name: &str) -> Option<bool> {
    match name {
        "ONE" | "1" => Some(true),
        "ZERO" | "0" => Some(false),
        _ => None,
    }
}

pub(super) fn check_count(count: usize, context: &Context) -> Result<()> {
    let most = context.limits().max_vars;
    if count > most {
        Err(Error::Limit { limit: Limit::Vars, most })
    } else {
        check_room(count.saturating_mul(512))
    }
}

#[derive(Clone, Copy)]
enum Progress {
    Waiting,
    Started,
    Done(Wire),
}

impl Netlist<'_> {
    pub(super) fn pass_over(&mut self, at: &Token, message: &str) {
        self.unread.get_or_insert_with(|| at.note(message));
    }

    pub(super) fn resolve(self, context: &Context) -> Result<Circuit> {
        check_count(self.inputs.len(), context)?;
        let (first, mut sources) = (self.inputs.len(), HashMap::<&str, (usize, usize)>::default());
        for (i, name) in self
            .inputs
            .iter()
            .chain(self.definitions.iter().map(|definition| &definition.target))
            .enumerate()
        {
            if self.ports.is_none() && !is_name(&name.text) {
                return Err(name.at.unexpected("a wire's name"));
            }
            if let Some((_, line)) = sources.insert(&name.text, (i, name.at.line)) {
                return Err(name.at.error(format!(
                    "the wire {} is defined twice; line {line} has it first",
                    name.text
                )));
            }
        }
        let undefined = |name: &Name| {
            name.at.error(format!(
                "the wire {} is undefined",
                Token { text: &name.text, ..name.at }.quoted()
            ))
        };
        let mut progress = Vec::from_iter((0..first as Wire).map(Progress::Done));
        progress.resize(first + self.definitions.len(), Progress::Waiting);
        let mut steps = Vec::new();
        let mut add = |gate: Gate| {
            steps.push(gate);
            (first + steps.len() - 1) as Wire
        };
        // Depth first on a stack of its own: a definition, and the wires of its operands so far.
        for root in first..progress.len() {
            let mut stack = Vec::from_iter(
                matches!(progress[root], Progress::Waiting).then_some((root, Vec::new())),
            );
            while let Some((at, wires)) = stack.last_mut() {
                let definition = &self.definitions[*at - first];
                progress[*at] = Progress::Started;
                let Some(operand) = definition.operands.get(wires.len()) else {
                    let mut chain = |gate: fn(Wire, Wire) -> Gate| {
                        wires[1..].iter().fold(wires[0], |so_far, &wire| add(gate(so_far, wire)))
                    };
                    progress[*at] = Progress::Done(match definition.operation {
                        Operation::And => chain(Gate::And),
                        Operation::Xor => chain(Gate::Xor),
                        Operation::Xnor => chain(Gate::Xnor),
                        Operation::Not => add(Gate::Not(wires[0])),
                        Operation::Copy => wires[0],
                        Operation::Constant(value) => add(Gate::Constant(value)),
                    });
                    stack.pop();
                    continue;
                };
                match sources.get(&*operand.text).map(|&(source, _)| (source, progress[source])) {
                    Some((_, Progress::Done(wire))) => wires.push(wire),
                    Some((source, Progress::Waiting)) => stack.push((source, Vec::new())),
                    Some(_) => {
                        return Err(operand
                            .at
                            .error(format!("the wire {} is part of a cycle", operand.text)));
                    }
                    None => wires.push(add(Gate::Constant(
                        constant(&operand.text)
                            .filter(|_| self.ports.is_none())
                            .ok_or_else(|| undefined(operand))?,
                    ))),
                }
            }
        }
        let (mut outputs, mut listed) = (Vec::new(), foldhash::HashSet::default());
        for name in &self.outputs {
            let Some(Progress::Done(wire)) =
                sources.get(&*name.text).map(|&(source, _)| progress[source])
            else {
                return Err(undefined(name));
            };
            if !listed.insert(&name.text) {
                return Err(name.at.error(format!("the output {} is listed twice", name.text)));
            }
            outputs.push((name.text.to_string(), wire));
        }
        if outputs.is_empty() {
            return Err(Error::Invalid("the circuit has no outputs".into()));
        }
        match self.ports {
            Some((inputs, names)) => Circuit::new(
                inputs,
                steps,
                names.into_iter().zip(outputs).map(|(name, (_, wire))| (name, wire)).collect(),
            ),
            None => Circuit::new(
                self.inputs.iter().map(|name| name.text.to_string()).collect(),
                steps,
                outputs,
            ),
        }
    }
}
