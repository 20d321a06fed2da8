//! Linear and bilinear networks under construction, in which no function is computed twice.
//!
//! Each wire has a 64-bit *signature*: random for an input, the XOR for a sum, and a fixed bilinear
//! map for a product. Equal functions therefore have equal signatures however they were reached.
//! Unequal ones could collide, with a chance near 2^-64 a pair, and the proof at the end would say so.

mod anneal;
mod polish;

pub(crate) use anneal::{flattest, shallowest, smallest};
pub(crate) use polish::{balance, polish};

use crate::circuit::numbered;
use crate::{Circuit, Gate, Wire};
use foldhash::HashMap;

/// The wire that is always 0. The inputs follow it.
pub(crate) const ZERO: Wire = 0;

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub(crate) is_and: bool,
    /// For an AND, the first operand comes from A.
    pub(crate) operands: [Wire; 2],
}

/// A network with no dead gate, and no function twice.
#[derive(Clone)]
pub(crate) struct Net {
    pub(crate) inputs: usize,
    /// The signature of each wire.
    signatures: Vec<u64>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) outputs: Vec<Wire>,
}

impl Net {
    /// The gates that the outputs need, depth first from the outputs in the given order. `all` may be in any order, and
    /// the last signatures are its gates'.
    fn gather(
        signatures: &[u64],
        all: &[Node],
        outputs: &[Wire],
        order: impl Iterator<Item = usize>,
    ) -> Self {
        let first = signatures.len() - all.len();
        let (mut new, mut stack) = (Vec::from_iter(0..first as Wire), Vec::new());
        let (mut nodes, mut kept) = (Vec::with_capacity(all.len()), signatures[..first].to_vec());
        new.resize(signatures.len(), Wire::MAX);
        for output in order {
            stack.push(outputs[output] as usize);
            while let Some(&wire) = stack.last() {
                if new[wire] != Wire::MAX {
                    stack.pop();
                    continue;
                }
                let node = all[wire - first];
                let [a, b] = [node.operands[0] as usize, node.operands[1] as usize];
                if new[a] == Wire::MAX || new[b] == Wire::MAX {
                    stack.push(if new[a] == Wire::MAX { a } else { b });
                } else {
                    new[wire] = kept.len() as Wire;
                    kept.push(signatures[wire]);
                    nodes.push(Node { operands: [new[a], new[b]], ..node });
                }
            }
        }
        let outputs = outputs.iter().map(|&wire| new[wire as usize]).collect();
        Self { inputs: first - 1, signatures: kept, nodes, outputs }
    }

    /// The first gate's wire.
    pub(crate) fn first(&self) -> usize {
        1 + self.inputs
    }

    pub(crate) fn ands(&self) -> usize {
        self.nodes.iter().filter(|node| node.is_and).count()
    }

    /// Returns the depth of each wire.
    fn depths(&self) -> Vec<u32> {
        let mut depths = vec![0; self.first()];
        for &Node { operands: [a, b], .. } in &self.nodes {
            depths.push(1 + depths[a as usize].max(depths[b as usize]));
        }
        depths
    }

    pub(crate) fn depth(&self) -> u32 {
        self.depths().into_iter().fold(0, u32::max)
    }

    /// As a multiplier, with half of the inputs from each operand.
    pub(crate) fn to_circuit(&self) -> Circuit {
        let gate = |&Node { is_and, operands: [a, b] }: &Node| {
            if is_and { Gate::And(a - 1, b - 1) } else { Gate::Xor(a - 1, b - 1) }
        };
        Circuit {
            unread: None,
            inputs: numbered("A", self.inputs / 2).chain(numbered("B", self.inputs / 2)).collect(),
            steps: self.nodes.iter().map(gate).collect(),
            outputs: numbered("C", self.outputs.len())
                .zip(self.outputs.iter().map(|wire| wire - 1))
                .collect(),
        }
    }
}

pub(crate) struct Builder {
    inputs: usize,
    nodes: Vec<Node>,
    signatures: Vec<u64>,
    depths: Vec<u32>,
    known: HashMap<u64, Wire>,
}

impl Builder {
    pub(crate) fn new(inputs: usize, capacity: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let signatures = Vec::from_iter(std::iter::once(0).chain((0..inputs).map(|_| rng.u64(..))));
        let mut known =
            HashMap::with_capacity_and_hasher(capacity + signatures.len(), Default::default());
        known.extend(signatures.iter().copied().zip(0..));
        Self {
            inputs,
            nodes: Vec::with_capacity(capacity),
            depths: vec![0; signatures.len()],
            signatures,
            known,
        }
    }

    pub(crate) fn inputs(&self) -> Vec<Wire> {
        (1..).take(self.inputs).collect()
    }

    pub(crate) fn depth(&self, wire: Wire) -> u32 {
        self.depths[wire as usize]
    }

    /// The operands of a wire, if it is a sum.
    fn summands(&self, wire: Wire) -> Option<[Wire; 2]> {
        self.nodes
            .get((wire as usize).checked_sub(1 + self.inputs)?)
            .filter(|node| !node.is_and)
            .map(|node| node.operands)
    }

    /// The wire that already computes this sum, if any does.
    fn find(&self, wires: &[Wire]) -> Option<Wire> {
        self.known
            .get(&wires.iter().fold(0, |sum, &wire| sum ^ self.signatures[wire as usize]))
            .copied()
    }

    fn add(&mut self, signature: u64, node: Node) -> Wire {
        *self.known.entry(signature).or_insert_with(|| {
            self.depths.push(
                1 + self.depths[node.operands[0] as usize]
                    .max(self.depths[node.operands[1] as usize]),
            );
            self.nodes.push(node);
            self.signatures.push(signature);
            (self.signatures.len() - 1) as Wire
        })
    }

    pub(crate) fn xor(&mut self, a: Wire, b: Wire) -> Wire {
        if a == ZERO || b == ZERO {
            return a | b;
        }
        self.add(
            self.signatures[a as usize] ^ self.signatures[b as usize],
            Node { is_and: false, operands: [a, b] },
        )
    }

    pub(crate) fn and(&mut self, a: Wire, b: Wire) -> Wire {
        const ROTATIONS: [(u32, u32); 9] =
            [(0, 1), (3, 10), (7, 27), (12, 45), (20, 6), (30, 58), (44, 18), (51, 33), (59, 39)];
        let (x, y) = (self.signatures[a as usize], self.signatures[b as usize]);
        self.add(
            ROTATIONS.iter().fold(0, |sum, &(i, j)| sum ^ x.rotate_left(i) & y.rotate_left(j)),
            Node { is_and: true, operands: [a, b] },
        )
    }

    /// The sum of the wires, which are joined shallowest first.
    pub(crate) fn sum(&mut self, wires: &[Wire]) -> Wire {
        let mut heap = std::collections::BinaryHeap::from_iter(
            wires.iter().map(|&wire| std::cmp::Reverse((self.depth(wire), wire))),
        );
        loop {
            match (heap.pop(), heap.pop()) {
                (Some(a), Some(b)) => {
                    let sum = self.xor(a.0.1, b.0.1);
                    heap.push(std::cmp::Reverse((self.depth(sum), sum)));
                }
                (last, _) => return last.map_or(ZERO, |last| last.0.1),
            }
        }
    }

    /// Adds a copy of a network, and gives its outputs.
    pub(crate) fn embed(&mut self, net: &Net, inputs: &[Wire]) -> Vec<Wire> {
        let mut wires = [&[ZERO], inputs].concat();
        for node in &net.nodes {
            let [x, y] = [wires[node.operands[0] as usize], wires[node.operands[1] as usize]];
            wires.push(if node.is_and { self.and(x, y) } else { self.xor(x, y) });
        }
        net.outputs.iter().map(|&wire| wires[wire as usize]).collect()
    }

    /// The gates that the outputs need.
    pub(crate) fn finish(&self, outputs: &[Wire]) -> Net {
        Net::gather(&self.signatures, &self.nodes, outputs, 0..outputs.len())
    }
}
