//! A random walk over equivalent networks, which finds savings across the seams of a recurrence.
//!
//! One round rebuilds the network. Each sum of several wires is regrouped at random, and uses any
//! partial sum that exists already. No round adds a gate, and now and then one frees some.

use super::{Builder, Net, ZERO};
use crate::Wire;
use fastrand::Rng;

/// Longer sums are taken in pieces, since every pair of their terms is looked up.
const MOST_TERMS: u32 = 10;

/// Rebuilds a network, with `sum` deciding how each tree of unshared XOR gates is grouped.
fn rebuild(
    net: &Net,
    most_terms: u32,
    mut sum: impl FnMut(&mut Builder, &mut Vec<Wire>) -> Wire,
) -> (Builder, Vec<Wire>) {
    let (first, len) = (net.first(), net.first() + net.nodes.len());
    let mut uses = vec![0u32; len];
    net.nodes.iter().for_each(|node| {
        node.operands.iter().for_each(|&wire| uses[wire as usize] += 1 + u32::from(node.is_and))
    });
    net.outputs.iter().for_each(|&wire| uses[wire as usize] += 2);
    // A wire inside a tree is not built by itself; it has a count of terms instead.
    let (mut builder, mut new, mut inner_terms) =
        (Builder::new(net.inputs, net.nodes.len()), Vec::from_iter(0..first as Wire), vec![0; len]);
    let (mut stack, mut terms) = (Vec::new(), Vec::new());
    for (wire, node) in (first..).zip(&net.nodes) {
        let [a, b] = [node.operands[0] as usize, node.operands[1] as usize];
        let count = inner_terms[a].max(1) + inner_terms[b].max(1);
        let built = if node.is_and {
            builder.and(new[a], new[b])
        } else if uses[wire] == 1 && count < most_terms {
            inner_terms[wire] = count;
            ZERO
        } else {
            terms.clear();
            stack.extend([a, b]);
            while let Some(term) = stack.pop() {
                match inner_terms[term] {
                    0 => terms.push(new[term]),
                    _ => stack
                        .extend(net.nodes[term - first].operands.map(|operand| operand as usize)),
                }
            }
            builder.find(&terms).unwrap_or_else(|| sum(&mut builder, &mut terms))
        };
        new.push(built);
    }
    let outputs = net.outputs.iter().map(|&wire| new[wire as usize]).collect();
    (builder, outputs)
}

/// Replaces pairs of terms by their sums for as long as those exist.
fn merge_known(builder: &Builder, terms: &mut Vec<Wire>) {
    let mut i = 1;
    while i < terms.len() {
        match (0..i).find_map(|j| Some((j, builder.find(&[terms[i], terms[j]])?))) {
            Some((j, sum)) => {
                terms[i] = sum;
                terms.remove(j);
                i = (i - 1).max(1);
            }
            None => i += 1,
        }
    }
}

/// Rewrites u + v, where u = c + d, as (c + v) + d if c + v exists. This costs nothing, and changes
/// which wires are shared.
fn sidestep(builder: &Builder, terms: &mut [Wire], rng: &mut Rng) {
    for i in 0..terms.len() {
        let Some(mut summands) = builder.summands(terms[i]).filter(|_| rng.bool()) else {
            continue;
        };
        rng.shuffle(&mut summands);
        let [c, d] = summands;
        let moves = (0..terms.len()).filter(|&j| j != i).flat_map(|j| [(j, c, d), (j, d, c)]);
        if let Some((j, known, other)) =
            moves.filter_map(|(j, c, d)| Some((j, builder.find(&[c, terms[j]])?, d))).next()
        {
            (terms[i], terms[j]) = (known, other);
        }
    }
}

fn round(net: &Net, rng: &mut Rng) -> Net {
    let (builder, outputs) = rebuild(net, MOST_TERMS, |builder, terms| {
        rng.shuffle(terms);
        sidestep(builder, terms, rng);
        merge_known(builder, terms);
        while terms.len() > 1 {
            let pair = [(); 2].map(|()| terms.swap_remove(rng.usize(..terms.len())));
            terms.push(builder.xor(pair[0], pair[1]));
        }
        terms[0]
    });
    let mut order = Vec::from_iter(0..outputs.len());
    rng.shuffle(&mut order);
    Net::gather(&builder.signatures, &builder.nodes, &outputs, order.into_iter())
}

/// The smallest network met in `rounds` rounds; the given one unless another is smaller.
pub(crate) fn polish(net: &Net, rounds: usize, rng: &mut Rng) -> Net {
    let (mut best, mut current) = (net.clone(), net.clone());
    for _ in 0..rounds {
        current = round(&current, rng);
        if current.nodes.len() < best.nodes.len() {
            best = current.clone();
        }
    }
    best
}

/// Regroups each sum for the least depth, at no cost in gates.
pub(crate) fn balance(net: &Net) -> Net {
    let (builder, outputs) = rebuild(net, u32::MAX, |builder, terms| builder.sum(terms));
    builder.finish(&outputs)
}
