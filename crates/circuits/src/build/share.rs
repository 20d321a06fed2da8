//! Paar's heuristic within the least depth.
//!
//! Wires of depths d_i can be summed by depth D exactly if the 2^d_i add up to at most 2^D. What a sum has left of
//! that is its *slack*, and it takes a shared pair only if its slack pays for the pair.

use crate::net::{Builder, Net};
use crate::{Matrix, Wire};
use fastrand::Rng;
use std::cmp::Reverse;

/// `front`, and then the sums of its outputs that the rows of `matrix` name, as shallow as they can be.
/// There are at most 64 rows, and `front` is under 48 deep.
pub(super) fn shallow_sums(front: &Net, matrix: &Matrix, rng: &mut Rng) -> Net {
    let mut builder = Builder::new(front.inputs, front.nodes.len());
    let wires = builder.embed(front, &builder.inputs());
    let rows = 0..matrix.rows();
    let mask = |has: &dyn Fn(usize) -> bool| {
        rows.clone().fold(0u64, |mask, row| mask | u64::from(has(row)) << row)
    };
    // Each wire with the rows that still need it.
    let mut open =
        Vec::from_iter(wires.iter().zip(0..).map(|(&wire, j)| (wire, mask(&|i| matrix.get(i, j)))));
    let summands = |open: &[(Wire, u64)], row: usize| {
        Vec::from_iter(open.iter().filter(|(_, rows)| rows >> row & 1 == 1).map(|&(wire, _)| wire))
    };
    let load =
        |row| summands(&open, row).iter().map(|&wire| 1u64 << builder.depth(wire)).sum::<u64>();
    let most = rows.clone().map(load).fold(1, u64::max).next_power_of_two();
    let mut slack = Vec::from_iter(rows.clone().map(|row| most - load(row)));
    loop {
        rng.shuffle(&mut open);
        let mut best = (1, Reverse(0), 0, [0, 0]);
        for (j, &(b, with_b)) in open.iter().enumerate() {
            for (i, &(a, with_a)) in open[..j].iter().enumerate() {
                let both = with_a & with_b;
                if both.count_ones() >= best.0.max(2) {
                    let cost = (1u64 << builder.depth(a)).abs_diff(1 << builder.depth(b));
                    let taking = both & mask(&|row| slack[row] >= cost);
                    if (taking.count_ones(), Reverse(cost)) > (best.0, best.1) {
                        best = (taking.count_ones(), Reverse(cost), taking, [i, j]);
                    }
                }
            }
        }
        let (2.., Reverse(cost), taking, [i, j]) = best else { break };
        rows.clone().for_each(|row| slack[row] -= cost * (taking >> row & 1));
        open[i].1 ^= taking;
        open[j].1 ^= taking;
        open.push((builder.xor(open[i].0, open[j].0), taking));
        open.retain(|&(_, rows)| rows != 0);
    }
    let outputs = Vec::from_iter(rows.map(|row| builder.sum(&summands(&open, row))));
    builder.finish(&outputs)
}
