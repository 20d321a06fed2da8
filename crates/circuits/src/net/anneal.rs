//! Simulated annealing on a network's sums, one small rewrite at a time.
//!
//! A move takes a gate g = u + v and another way to write u, as c + d, and makes g = (c + v) + d. If c + v
//! exists, or nothing else needs u, that adds no gate. The other way is u's own gate, or one that has u as
//! an operand: p = u + z gives u = p + z, which is how cancellation gets in.
//!
//! Each wire has a *time*, which is later than its operands'. A move must be able to bring its new operands
//! forward to before g. That keeps the network free of cycles, and no output later than its deadline.

use super::{Net, Node, ZERO};
use crate::Wire;
use fastrand::Rng;
use foldhash::HashMap;

/// How long, how hot and how deep.
#[derive(Clone, Copy)]
struct Schedule {
    /// A sweep is [`MOVES_PER_GATE`] tries for each gate.
    sweeps: usize,
    /// The chance, in 2^16, that a move which adds a gate is made at first. It falls evenly to none.
    heat: u16,
    aim: Aim,
}

#[derive(Clone, Copy, PartialEq)]
enum Aim {
    Size,
    /// For this and the next, the network may get no deeper and is pressed to get shallower.
    DepthAtEqualSize,
    Depth,
}

const MOVES_PER_GATE: usize = 16;
/// The times in one level of depth, where they only serve against cycles.
const LOOSE: i32 = 64;
/// The most wires that one move brings forward.
const MOST_MOVED: usize = 64;

#[derive(Clone, Copy, Default)]
struct Slot {
    signature: u64,
    operands: [Wire; 2],
    time: i32,
    /// 0 for a free slot.
    uses: u32,
    /// A gate that had it as an operand when last seen.
    user: Wire,
    is_sum: bool,
}

struct Walk {
    first: Wire,
    slots: Vec<Slot>,
    free: Vec<Wire>,
    known: HashMap<u64, Wire>,
    /// The times before the move in hand.
    moved: Vec<(Wire, i32)>,
}

impl std::ops::Index<Wire> for Walk {
    type Output = Slot;
    fn index(&self, wire: Wire) -> &Slot {
        &self.slots[wire as usize]
    }
}

impl std::ops::IndexMut<Wire> for Walk {
    fn index_mut(&mut self, wire: Wire) -> &mut Slot {
        &mut self.slots[wire as usize]
    }
}

impl Walk {
    fn new(net: &Net, times: &[i32]) -> Self {
        let slot = |(&signature, &time)| Slot { signature, time, ..Slot::default() };
        let mut walk = Self {
            first: net.first() as Wire,
            slots: net.signatures.iter().zip(times).map(slot).collect(),
            free: Vec::new(),
            known: net.signatures.iter().copied().zip(0..).collect(),
            moved: Vec::new(),
        };
        for (node, gate) in net.nodes.iter().zip(walk.first..) {
            walk[gate].is_sum = !node.is_and;
            walk.connect(gate, node.operands);
        }
        net.outputs.iter().for_each(|&wire| walk[wire].uses += 1);
        walk
    }

    fn to_net(&self, outputs: &[Wire]) -> Net {
        let signatures = Vec::from_iter(self.slots.iter().map(|slot| slot.signature));
        let node = |slot: &Slot| Node { is_and: !slot.is_sum, operands: slot.operands };
        let nodes = Vec::from_iter(self.slots[self.first as usize..].iter().map(node));
        Net::gather(&signatures, &nodes, outputs, 0..outputs.len())
    }

    fn connect(&mut self, gate: Wire, operands: [Wire; 2]) {
        self[gate].operands = operands;
        operands.into_iter().for_each(|wire| self[wire].uses += 1);
    }

    fn release(&mut self, wire: Wire) {
        self[wire].uses -= 1;
        if self[wire].uses == 0 && wire >= self.first {
            let Slot { signature, operands, .. } = self[wire];
            self[wire].is_sum = false;
            self.known.remove(&signature);
            self.free.push(wire);
            operands.into_iter().for_each(|operand| self.release(operand));
        }
    }

    /// Brings a wire forward to before `time`, unless it needs `gate` or cannot be so early.
    fn hasten(&mut self, wire: Wire, time: i32, gate: Wire) -> bool {
        let Slot { time: own, operands: [a, b], .. } = self[wire];
        if own < time {
            return true;
        }
        if wire == gate || wire < self.first || self.moved.len() == MOST_MOVED {
            return false;
        }
        self.moved.push((wire, own));
        self[wire].time = time - 1;
        self.hasten(a, time - 1, gate) && self.hasten(b, time - 1, gate)
    }

    /// Whether each wire could be made ready that much before `gate`. If not, nothing has changed.
    fn make_ready(&mut self, gate: Wire, needs: &[(Wire, i32)]) -> bool {
        self.moved.clear();
        let time = self[gate].time;
        let is_ready = needs.iter().all(|&(wire, early)| self.hasten(wire, time - early, gate));
        while !is_ready && let Some((wire, time)) = self.moved.pop() {
            self[wire].time = time;
        }
        is_ready
    }

    /// Two wires whose sum is `u`, other than those of `gate`.
    fn other_way(&mut self, u: Wire, gate: Wire, by_user: bool) -> Option<[Wire; 2]> {
        if !by_user {
            return self[u].is_sum.then_some(self[u].operands);
        }
        let user = std::mem::replace(&mut self[u].user, gate);
        let Slot { operands: [a, b], is_sum, .. } = self[user];
        (is_sum && user != gate && (a == u || b == u)).then_some([user, a ^ b ^ u])
    }

    fn try_move(&mut self, heat: u16, random: u64) {
        let gates = self.slots.len() as u64 - u64::from(self.first);
        let gate = self.first + (((random >> 32) * gates) >> 32) as Wire;
        if !self[gate].is_sum {
            return;
        }
        let pick =
            |[a, b]: [Wire; 2], bit: u32| if random >> bit & 1 == 1 { [a, b] } else { [b, a] };
        let [u, v] = pick(self[gate].operands, 16);
        let by_user = random >> 17 & 3 == 0;
        let Some([c, d]) = self.other_way(u, gate, by_user).map(|way| pick(way, 19)) else {
            return;
        };
        let signature = self[c].signature ^ self[v].signature;
        let is_free = !by_user && self[u].uses == 1;
        let inner = match self.known.get(&signature).copied() {
            Some(inner) if inner != ZERO && self.make_ready(gate, &[(inner, 0), (d, 0)]) => inner,
            None if (is_free || (random as u16) < heat)
                && self.make_ready(gate, &[(c, 1), (v, 1), (d, 0)]) =>
            {
                let inner = self.free.pop().unwrap_or_else(|| {
                    self.slots.push(Slot::default());
                    self.slots.len() as Wire - 1
                });
                let time = (self[c].time.max(self[v].time) + 1).midpoint(self[gate].time - 1);
                self[inner] = Slot { signature, time, is_sum: true, ..Slot::default() };
                self.known.insert(signature, inner);
                self.connect(inner, [c, v]);
                inner
            }
            _ => return,
        };
        self.connect(gate, [inner, d]);
        self.release(u);
        self.release(v);
    }
}

/// Times somewhere between the earliest and the latest. An output that is not among the deepest may not become so.
fn pressed_times(net: &Net, rng: &mut Rng) -> Vec<i32> {
    let earliest = net.depths();
    let depth = earliest.iter().copied().fold(1, u32::max);
    let mut latest = vec![depth; earliest.len()];
    for &output in &net.outputs {
        latest[output as usize] = earliest[output as usize].max(depth - 1);
    }
    for (i, node) in net.nodes.iter().enumerate().rev() {
        let before = latest[net.first() + i] - 1;
        node.operands
            .iter()
            .for_each(|&wire| latest[wire as usize] = latest[wire as usize].min(before));
    }
    latest[..net.first()].fill(0);
    let lateness = rng.u32(1..=4);
    earliest
        .iter()
        .zip(latest)
        .map(|(early, late)| (early + (late - early) * lateness / 4) as i32)
        .collect()
}

/// The best network met; the given one unless another is better.
fn anneal(net: &Net, schedule: Schedule, rng: &mut Rng) -> Net {
    let rank = |net: &Net| {
        let (size, depth) = (net.nodes.len(), net.depth() as usize);
        if schedule.aim == Aim::Depth { (depth, size) } else { (size, depth) }
    };
    let (mut best, mut least, mut current) = (net.clone(), rank(net), net.clone());
    for left in (0..schedule.sweeps).rev() {
        let times = match schedule.aim {
            Aim::Size => current.depths().into_iter().map(|depth| depth as i32 * LOOSE).collect(),
            _ => pressed_times(&current, rng),
        };
        let mut walk = Walk::new(&current, &times);
        // Past a certain heat a network would grow without end.
        let has_boiled = current.nodes.len() > 3 * best.nodes.len() / 2 + 8;
        let heat = if has_boiled {
            0
        } else {
            (usize::from(schedule.heat) * left / schedule.sweeps) as u16
        };
        (0..MOVES_PER_GATE * current.nodes.len()).for_each(|_| walk.try_move(heat, rng.u64(..)));
        current = walk.to_net(&current.outputs);
        if rank(&current) < least {
            (best, least) = (current.clone(), rank(&current));
        }
    }
    best
}

/// The sweeps in about `moves` moves.
fn sweeps(net: &Net, moves: usize) -> usize {
    moves / MOVES_PER_GATE / net.nodes.len().max(1)
}

/// Seeks fewer gates at any depth. The longer it has, the hotter it can afford to start.
pub(crate) fn smallest(net: &Net, moves: usize, rng: &mut Rng) -> Net {
    let sweeps = sweeps(net, moves);
    anneal(net, Schedule { sweeps, heat: (sweeps / 6).min(300) as u16, aim: Aim::Size }, rng)
}

/// Seeks less depth with no more gates.
pub(crate) fn shallowest(net: &Net, moves: usize, rng: &mut Rng) -> Net {
    let sweeps = sweeps(net, moves);
    anneal(net, Schedule { sweeps, heat: 0, aim: Aim::DepthAtEqualSize }, rng)
}

/// Seeks less depth at any size.
pub(crate) fn flattest(net: &Net, moves: usize, rng: &mut Rng) -> Net {
    anneal(net, Schedule { sweeps: sweeps(net, moves), heat: 1000, aim: Aim::Depth }, rng)
}
