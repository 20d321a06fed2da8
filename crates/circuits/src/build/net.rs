//! Bilinear networks under construction, in which no function is computed twice.
//!
//! Each wire has a 64-bit *signature*: random for an input, the XOR for a sum, and a fixed bilinear
//! map for a product. Equal functions therefore have equal signatures however they were reached.
//! Unequal ones could collide, with a chance near 2^-64 a pair, and the proof at the end would say so.

use crate::circuit::numbered;
use crate::{Circuit, Gate, Wire};
use foldhash::HashMap;

/// The wire that is always 0. The inputs follow it.
pub(super) const ZERO: Wire = 0;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) is_and: bool,
    /// For an AND, the first operand comes from A.
    pub(super) operands: [Wire; 2],
}

/// A multiplier of two polynomials of `terms` terms, with no dead gate.
#[derive(Clone)]
pub(super) struct Net {
    pub(super) terms: usize,
    pub(super) nodes: Vec<Node>,
    pub(super) outputs: Vec<Wire>,
}

impl Net {
    /// The first gate's wire.
    pub(super) fn first(&self) -> usize {
        1 + 2 * self.terms
    }

    pub(super) fn ands(&self) -> usize {
        self.nodes.iter().filter(|node| node.is_and).count()
    }

    pub(super) fn to_circuit(&self) -> Circuit {
        let gate = |&Node { is_and, operands: [a, b] }: &Node| {
            if is_and { Gate::And(a - 1, b - 1) } else { Gate::Xor(a - 1, b - 1) }
        };
        Circuit {
            unread: None,
            inputs: numbered("A", self.terms).chain(numbered("B", self.terms)).collect(),
            steps: self.nodes.iter().map(gate).collect(),
            outputs: numbered("C", self.outputs.len())
                .zip(self.outputs.iter().map(|wire| wire - 1))
                .collect(),
        }
    }
}

pub(super) struct Builder {
    terms: usize,
    nodes: Vec<Node>,
    signatures: Vec<u64>,
    depths: Vec<u32>,
    known: HashMap<u64, Wire>,
}

impl Builder {
    pub(super) fn new(terms: usize, capacity: usize) -> Self {
        let mut rng = fastrand::Rng::with_seed(1);
        let signatures =
            Vec::from_iter(std::iter::once(0).chain((0..2 * terms).map(|_| rng.u64(..))));
        let mut known =
            HashMap::with_capacity_and_hasher(capacity + signatures.len(), Default::default());
        known.extend(signatures.iter().copied().zip(0..));
        Self {
            terms,
            nodes: Vec::with_capacity(capacity),
            depths: vec![0; signatures.len()],
            signatures,
            known,
        }
    }

    pub(super) fn inputs(&self) -> [Vec<Wire>; 2] {
        [1, 1 + self.terms as Wire].map(|first| (first..).take(self.terms).collect())
    }

    pub(super) fn depth(&self, wire: Wire) -> u32 {
        self.depths[wire as usize]
    }

    /// The operands of a wire, if it is a sum.
    pub(super) fn summands(&self, wire: Wire) -> Option<[Wire; 2]> {
        self.nodes
            .get((wire as usize).checked_sub(1 + 2 * self.terms)?)
            .filter(|node| !node.is_and)
            .map(|node| node.operands)
    }

    /// The wire that already computes this sum, if any does.
    pub(super) fn find(&self, wires: &[Wire]) -> Option<Wire> {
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

    pub(super) fn xor(&mut self, a: Wire, b: Wire) -> Wire {
        if a == ZERO || b == ZERO {
            return a | b;
        }
        self.add(
            self.signatures[a as usize] ^ self.signatures[b as usize],
            Node { is_and: false, operands: [a, b] },
        )
    }

    pub(super) fn and(&mut self, a: Wire, b: Wire) -> Wire {
        const ROTATIONS: [(u32, u32); 9] =
            [(0, 1), (3, 10), (7, 27), (12, 45), (20, 6), (30, 58), (44, 18), (51, 33), (59, 39)];
        let (x, y) = (self.signatures[a as usize], self.signatures[b as usize]);
        self.add(
            ROTATIONS.iter().fold(0, |sum, &(i, j)| sum ^ x.rotate_left(i) & y.rotate_left(j)),
            Node { is_and: true, operands: [a, b] },
        )
    }

    /// The sum of the wires, which are joined shallowest first.
    pub(super) fn sum(&mut self, wires: &[Wire]) -> Wire {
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

    /// Adds a copy of a multiplier, and gives its outputs.
    pub(super) fn embed(&mut self, net: &Net, a: &[Wire], b: &[Wire]) -> Vec<Wire> {
        let mut wires = [&[ZERO], a, b].concat();
        for node in &net.nodes {
            let [x, y] = [wires[node.operands[0] as usize], wires[node.operands[1] as usize]];
            wires.push(if node.is_and { self.and(x, y) } else { self.xor(x, y) });
        }
        net.outputs.iter().map(|&wire| wires[wire as usize]).collect()
    }

    /// The gates that the outputs need, depth first from the outputs in the given order.
    pub(super) fn finish(&self, outputs: &[Wire], order: impl Iterator<Item = usize>) -> Net {
        let first = 1 + 2 * self.terms;
        let (mut new, mut nodes, mut stack) =
            (Vec::from_iter(0..first as Wire), Vec::with_capacity(self.nodes.len()), Vec::new());
        new.resize(self.signatures.len(), Wire::MAX);
        for output in order {
            stack.push(outputs[output] as usize);
            while let Some(&wire) = stack.last() {
                if new[wire] != Wire::MAX {
                    stack.pop();
                    continue;
                }
                let node = self.nodes[wire - first];
                let [a, b] = [node.operands[0] as usize, node.operands[1] as usize];
                if new[a] == Wire::MAX || new[b] == Wire::MAX {
                    stack.push(if new[a] == Wire::MAX { a } else { b });
                } else {
                    new[wire] = (first + nodes.len()) as Wire;
                    nodes.push(Node { operands: [new[a], new[b]], ..node });
                }
            }
        }
        Net {
            terms: self.terms,
            nodes,
            outputs: outputs.iter().map(|&wire| new[wire as usize]).collect(),
        }
    }
}
