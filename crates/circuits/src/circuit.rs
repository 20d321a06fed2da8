//! Straight-line programs.

use foldhash::{HashMap, HashSet};
use multanf::{Error, Result};
use std::ops::{BitAnd, BitXor, Not};

/// A value in a circuit: the inputs are numbered first, and then the gates in order.
pub type Wire = u32;

/// One step of a circuit. Its operands are earlier wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Gate {
    /// The product.
    And(Wire, Wire),
    /// The sum.
    Xor(Wire, Wire),
    /// The sum plus 1.
    Xnor(Wire, Wire),
    /// The operand plus 1.
    Not(Wire),
    /// A constant, which does not count as a gate.
    Constant(bool),
}

impl Gate {
    pub(crate) fn operands(self) -> impl Iterator<Item = usize> {
        let (wires, count) = match self {
            Self::And(a, b) | Self::Xor(a, b) | Self::Xnor(a, b) => ([a, b], 2),
            Self::Not(a) => ([a, a], 1),
            Self::Constant(_) => ([0, 0], 0),
        };
        wires.into_iter().take(count).map(|wire| wire as usize)
    }

    /// Returns the gate with its operands renumbered.
    pub(crate) fn map(self, new: impl Fn(Wire) -> Wire) -> Self {
        match self {
            Self::And(a, b) => Self::And(new(a), new(b)),
            Self::Xor(a, b) => Self::Xor(new(a), new(b)),
            Self::Xnor(a, b) => Self::Xnor(new(a), new(b)),
            Self::Not(a) => Self::Not(new(a)),
            Self::Constant(_) => self,
        }
    }
}

/// A straight-line program over AND, XOR and NOT, with named inputs and outputs.
#[derive(Clone, Debug, Eq)]
pub struct Circuit {
    pub(crate) inputs: Vec<String>,
    pub(crate) steps: Vec<Gate>,
    pub(crate) outputs: Vec<(String, Wire)>,
    /// What its reader passed over although it could be part of the circuit, which bars a proof.
    pub(crate) unread: Option<multanf::text::Note>,
}

impl PartialEq for Circuit {
    fn eq(&self, other: &Self) -> bool {
        (&self.inputs, &self.steps, &self.outputs) == (&other.inputs, &other.steps, &other.outputs)
    }
}

/// Whether every format can carry this as a wire's name, with nothing to escape.
pub(crate) fn is_name(name: &str) -> bool {
    let indexed = split_name(name)
        .0
        .strip_suffix('[')
        .filter(|_| name.ends_with(']') && split_name(name).1.is_some());
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && indexed.unwrap_or(name).chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        && !matches!(name, "ONE" | "ZERO" | "True" | "False")
        && !["begin", "end", "gates", "inputs", "outputs"]
            .iter()
            .any(|keyword| name.eq_ignore_ascii_case(keyword))
}

/// `A12` as `("A", Some(12))`.
pub(crate) fn split_name(name: &str) -> (&str, Option<usize>) {
    let body = name.strip_suffix(']').unwrap_or(name);
    let stem = body.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem, body[stem.len()..].parse().ok())
}

/// `A0`, `A1` and so on.
pub(crate) fn numbered(stem: &str, count: usize) -> impl Iterator<Item = String> {
    (0..count).map(move |i| format!("{stem}{i}"))
}

impl Circuit {
    /// Returns a circuit from its parts.
    ///
    /// # Errors
    /// If a step or an output uses a wire that is not yet defined, or a name is repeated or is not
    /// an identifier.
    pub fn new(
        inputs: Vec<String>,
        steps: Vec<Gate>,
        outputs: Vec<(String, Wire)>,
    ) -> Result<Self> {
        let invalid = |message: String| Err(Error::Invalid(message));
        let mut seen = HashSet::default();
        let own_names = outputs
            .iter()
            .filter(|(name, wire)| inputs.get(*wire as usize) != Some(name))
            .map(|(name, _)| name);
        if let Some(name) =
            inputs.iter().chain(own_names).find(|name| !is_name(name) || !seen.insert(*name))
        {
            return invalid(format!("the name {name:?} is repeated, or is not an identifier"));
        }
        if let Some(i) =
            (0..steps.len()).find(|&i| steps[i].operands().any(|wire| wire >= inputs.len() + i))
        {
            return invalid(format!("step {i} uses a wire that is not yet defined"));
        }
        if let Some((name, _)) =
            outputs.iter().find(|(_, wire)| *wire as usize >= inputs.len() + steps.len())
        {
            return invalid(format!("the output {name} is not a wire"));
        }
        Ok(Self { inputs, steps, outputs, unread: None })
    }

    /// Returns the inputs' names.
    pub fn inputs(&self) -> &[String] {
        &self.inputs
    }

    /// Returns the steps. Step i defines wire `inputs().len() + i`.
    pub fn steps(&self) -> &[Gate] {
        &self.steps
    }

    /// Returns the outputs' names and wires.
    pub fn outputs(&self) -> &[(String, Wire)] {
        &self.outputs
    }

    /// Returns the number of gates. Copies and constants are free.
    pub fn gates(&self) -> usize {
        self.steps.iter().filter(|gate| !matches!(gate, Gate::Constant(_))).count()
    }

    /// Returns the number of AND gates.
    pub fn ands(&self) -> usize {
        self.steps.iter().filter(|gate| matches!(gate, Gate::And(..))).count()
    }

    /// Returns the most gates on a path to an output.
    pub fn depth(&self) -> usize {
        let mut depths = vec![0; self.inputs.len()];
        for gate in &self.steps {
            depths.push(gate.operands().map(|wire| depths[wire] + 1).max().unwrap_or(0));
        }
        self.outputs.iter().map(|&(_, wire)| depths[wire as usize]).max().unwrap_or(0)
    }

    /// Returns the outputs for these inputs. `T` is `bool`, or a word or [`multanf::Lanes`] of many cases at once.
    ///
    /// # Errors
    /// If the number of inputs is wrong.
    pub fn evaluate<T>(&self, inputs: &[T]) -> Result<Vec<T>>
    where
        T: Copy + Default + BitAnd<Output = T> + BitXor<Output = T> + Not<Output = T>,
    {
        if inputs.len() != self.inputs.len() {
            return Err(Error::LengthMismatch { expected: self.inputs.len(), found: inputs.len() });
        }
        let mut values = Vec::with_capacity(inputs.len() + self.steps.len());
        values.extend_from_slice(inputs);
        for gate in &self.steps {
            let at = |wire: Wire| values[wire as usize];
            values.push(match *gate {
                Gate::And(a, b) => at(a) & at(b),
                Gate::Xor(a, b) => at(a) ^ at(b),
                Gate::Xnor(a, b) => !(at(a) ^ at(b)),
                Gate::Not(a) => !at(a),
                Gate::Constant(true) => !T::default(),
                Gate::Constant(false) => T::default(),
            });
        }
        Ok(self.outputs.iter().map(|&(_, wire)| values[wire as usize]).collect())
    }

    /// For each wire, whether an output depends on it.
    pub(crate) fn live(&self) -> Vec<bool> {
        let mut live = vec![false; self.inputs.len() + self.steps.len()];
        self.outputs.iter().for_each(|&(_, wire)| live[wire as usize] = true);
        for (i, gate) in self.steps.iter().enumerate().rev() {
            if live[self.inputs.len() + i] {
                gate.operands().for_each(|wire| live[wire] = true);
            }
        }
        live
    }

    /// Returns the circuit without dead gates, and without gates that repeat another on the same operands.
    #[must_use]
    pub fn simplified(&self) -> Self {
        let mut new = Vec::from_iter(0..self.inputs.len() as Wire);
        let (mut steps, mut known) = (Vec::new(), HashMap::default());
        for (gate, &live) in self.steps.iter().zip(&self.live()[self.inputs.len()..]) {
            let gate = match gate.map(|wire| new[wire as usize]) {
                Gate::And(a, b) => Gate::And(a.min(b), a.max(b)),
                Gate::Xor(a, b) => Gate::Xor(a.min(b), a.max(b)),
                Gate::Xnor(a, b) => Gate::Xnor(a.min(b), a.max(b)),
                gate => gate,
            };
            let add = || {
                steps.push(gate);
                (self.inputs.len() + steps.len() - 1) as Wire
            };
            new.push(if live { *known.entry(gate).or_insert_with(add) } else { Wire::MAX });
        }
        let outputs =
            self.outputs.iter().map(|(name, wire)| (name.clone(), new[*wire as usize])).collect();
        Self { inputs: self.inputs.clone(), steps, outputs, unread: self.unread.clone() }
    }
}
