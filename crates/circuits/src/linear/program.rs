//! Programs of XOR gates alone.

use super::Matrix;
use crate::circuit::numbered;
use crate::net::{Builder, Net, ZERO};
use crate::{Circuit, Gate, Wire};
use multanf::{Error, Result};

/// A program of XOR gates that computes a [`Matrix`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct XorProgram {
    pub(super) inputs: usize,
    /// Gate i defines wire `inputs + i`.
    pub(super) gates: Vec<[usize; 2]>,
    /// `None` is a row of zeros.
    pub(super) outputs: Vec<Option<usize>>,
}

impl XorProgram {
    pub(super) fn new(inputs: usize) -> Self {
        Self { inputs, gates: Vec::new(), outputs: Vec::new() }
    }

    pub(super) fn add(&mut self, a: usize, b: usize) -> usize {
        self.gates.push([a, b]);
        self.inputs + self.gates.len() - 1
    }

    /// Returns the number of gates.
    pub fn gates(&self) -> usize {
        self.gates.len()
    }

    pub(crate) fn inputs(&self) -> usize {
        self.inputs
    }

    pub(crate) fn to_net(&self) -> Net {
        let mut builder = Builder::new(self.inputs, self.gates());
        let outputs = self.run(builder.inputs(), ZERO, |&a, &b| builder.xor(a, b));
        builder.finish(&outputs)
    }

    /// Converts a network that has only XOR gates.
    pub(crate) fn from_net(net: &Net) -> Self {
        Self {
            inputs: net.inputs,
            gates: net
                .nodes
                .iter()
                .map(|node| node.operands.map(|wire| wire as usize - 1))
                .collect(),
            outputs: net.outputs.iter().map(|&wire| (wire as usize).checked_sub(1)).collect(),
        }
    }

    /// Runs the program on any values that can be added.
    pub(crate) fn run<T: Clone>(
        &self,
        mut values: Vec<T>,
        zero: T,
        mut add: impl FnMut(&T, &T) -> T,
    ) -> Vec<T> {
        for &[a, b] in &self.gates {
            values.push(add(&values[a], &values[b]));
        }
        self.outputs
            .iter()
            .map(|output| output.map_or(&zero, |wire| &values[wire]).clone())
            .collect()
    }

    pub(super) fn depth(&self) -> usize {
        self.run(vec![0; self.inputs], 0, |a, b| 1 + a.max(b)).into_iter().max().unwrap_or(0)
    }

    /// Returns the matrix that it computes.
    pub fn matrix(&self) -> Matrix {
        let units = Matrix::from_fn(self.inputs, self.inputs, |i, j| i == j).rows;
        let rows = self.run(units, vec![false; self.inputs], |a, b| {
            a.iter().zip(b).map(|(a, b)| a ^ b).collect()
        });
        Matrix::from_fn(rows.len(), self.inputs, |i, j| rows[i][j])
    }

    /// The program for the transposed matrix: this one run backwards, with forks and sums exchanged.
    pub(super) fn transposed(&self) -> Self {
        let (mut back, mut sums) =
            (Self::new(self.outputs.len()), vec![None; self.inputs + self.gates.len()]);
        let mut join = |sum: &mut Option<usize>, wire: usize| {
            *sum = Some(sum.map_or(wire, |sum| back.add(sum, wire)))
        };
        for (i, output) in self.outputs.iter().enumerate() {
            output.iter().for_each(|&wire| join(&mut sums[wire], i));
        }
        for (i, gate) in self.gates.iter().enumerate().rev() {
            if let Some(sum) = sums[self.inputs + i] {
                gate.iter().for_each(|&wire| join(&mut sums[wire], sum));
            }
        }
        sums.truncate(self.inputs);
        Self { outputs: sums, ..back }
    }

    /// Returns the program as a circuit with inputs `x0`, `x1`, ... and outputs `y0`, `y1`, ...
    pub fn to_circuit(&self) -> Circuit {
        let mut steps =
            Vec::from_iter(self.gates.iter().map(|&[a, b]| Gate::Xor(a as Wire, b as Wire)));
        let zero = self.inputs + steps.len();
        steps.extend(self.outputs.contains(&None).then_some(Gate::Constant(false)));
        let outputs = numbered("y", self.outputs.len())
            .zip(self.outputs.iter().map(|output| output.unwrap_or(zero) as Wire));
        Circuit {
            unread: None,
            inputs: numbered("x", self.inputs).collect(),
            steps,
            outputs: outputs.collect(),
        }
    }

    /// The inverse of [`Self::to_circuit`], for a circuit of XOR gates alone.
    pub(crate) fn from_circuit(circuit: &Circuit) -> Result<Self> {
        let gate = |gate: &Gate| match *gate {
            Gate::Xor(a, b) => Ok([a as usize, b as usize]),
            _ => Err(Error::Internal("a stored program has a gate other than XOR")),
        };
        let outputs = circuit.outputs.iter().map(|&(_, wire)| Some(wire as usize)).collect();
        Ok(Self {
            inputs: circuit.inputs.len(),
            gates: circuit.steps.iter().map(gate).collect::<Result<_>>()?,
            outputs,
        })
    }
}
