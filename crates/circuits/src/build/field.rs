//! The ways to turn a product of polynomials into one in GF(2^n).

use super::Objective;
use super::share::shallow_sums;
use crate::net::{Builder, Net, ZERO};
use crate::{Matrix, Modulus, Wire, XorProgram};
use fastrand::Rng;
use multanf::Result;

/// Up to this degree the reduction's matrix is searched,
const SEARCHED: usize = 64;
/// and up to this one all the sums after the AND gates together.
pub(super) const SEARCHED_WHOLE: usize = 16;
const SEED: u64 = 1;

/// The reduction alone, from 2n - 1 coefficients to n.
pub(super) struct Reductions {
    matrix: Matrix,
    networks: Vec<Net>,
}

fn network(inputs: usize, make: impl FnOnce(&mut Builder, Vec<Wire>) -> Vec<Wire>) -> Net {
    let mut builder = Builder::new(inputs, 0);
    let inputs = builder.inputs();
    let outputs = make(&mut builder, inputs);
    builder.finish(&outputs)
}

/// `second` on the outputs of `first`.
fn joined(first: &Net, second: &Net) -> Net {
    network(first.inputs, |builder, inputs| {
        let between = builder.embed(first, &inputs);
        builder.embed(second, &between)
    })
}

/// Long division, which suits a modulus of few terms. `wrapped` is x^n reduced.
fn divide(builder: &mut Builder, mut wires: Vec<Wire>, wrapped: &[bool]) -> Vec<Wire> {
    while wires.len() > wrapped.len() {
        let top = wires.pop().unwrap_or(ZERO);
        let shift = wires.len() - wrapped.len();
        for (wire, _) in wires[shift..].iter_mut().zip(wrapped).filter(|(_, has)| **has) {
            *wire = builder.xor(*wire, top);
        }
    }
    wires
}

/// Each row as a sum of its parts in runs of `run` columns. The builder shares those, as in the
/// method of the four Russians; with runs of 1 each row is a tree of the least depth.
fn by_runs(builder: &mut Builder, wires: &[Wire], matrix: &Matrix, run: usize) -> Vec<Wire> {
    let row = |row: usize| {
        let part = |from: usize| {
            let columns = (from..wires.len()).take(run).filter(|&column| matrix.get(row, column));
            columns.fold(ZERO, |sum, column| builder.xor(sum, wires[column]))
        };
        let parts =
            Vec::from_iter((0..wires.len()).step_by(run).map(part).filter(|&part| part != ZERO));
        builder.sum(&parts)
    };
    (0..matrix.rows()).map(row).collect()
}

impl Reductions {
    pub(super) fn new(modulus: &Modulus) -> Result<Self> {
        let (terms, len) = (modulus.degree(), 2 * modulus.degree() - 1);
        let powers = Vec::from_iter(modulus.powers().take(len + 1));
        let matrix = Matrix::from_fn(terms, len, |i, j| powers[j][i]);
        let mut all = vec![network(len, |builder, wires| divide(builder, wires, &powers[terms]))];
        for run in [1, (terms.ilog2() as usize).max(3) - 1] {
            all.push(network(len, |builder, wires| by_runs(builder, &wires, &matrix, run)));
        }
        if terms <= SEARCHED {
            all.push(XorProgram::search(&matrix, SEED, tries(terms))?.to_net());
        }
        Ok(Self { matrix, networks: all })
    }

    /// The multipliers that this product gives.
    pub(super) fn after(&self, product: &Net, objective: Objective) -> Result<Vec<Net>> {
        let terms = self.matrix.rows();
        let mut all =
            Vec::from_iter(self.networks.iter().map(|reduction| joined(product, reduction)));
        if objective == Objective::Depth && terms <= SEARCHED {
            all.extend(smallest_shallow(product, &self.matrix));
        }
        if terms <= SEARCHED_WHOLE {
            let (ands, sums) = cut_after_ands(&all[0]);
            all.push(joined(&ands, &XorProgram::search(&sums, SEED, tries(terms))?.to_net()));
            if objective == Objective::Depth {
                all.extend(smallest_shallow(&ands, &sums));
            }
        }
        Ok(all)
    }
}

fn smallest_shallow(front: &Net, matrix: &Matrix) -> Option<Net> {
    let mut rng = Rng::with_seed(SEED);
    let all = (0..10 * tries(matrix.rows())).map(|_| shallow_sums(front, matrix, &mut rng));
    all.min_by_key(|net| net.nodes.len())
}

/// A try takes time exponential in up to 20 terms.
fn tries(terms: usize) -> usize {
    (50 >> terms.saturating_sub(10).min(5)).max(1)
}

/// The network up to its AND gates, and the matrix from them to the outputs.
fn cut_after_ands(net: &Net) -> (Net, Matrix) {
    let ands = Vec::from_iter(
        (net.first()..).zip(&net.nodes).filter(|(_, node)| node.is_and).map(|(wire, _)| wire),
    );
    // For each wire, the outputs that it is a summand of.
    let mut reach = vec![0u32; net.first() + net.nodes.len()];
    net.outputs.iter().zip(0..).for_each(|(&wire, bit)| reach[wire as usize] ^= 1 << bit);
    for (i, node) in net.nodes.iter().enumerate().rev().filter(|(_, node)| !node.is_and) {
        node.operands.iter().for_each(|&operand| reach[operand as usize] ^= reach[net.first() + i]);
    }
    let matrix =
        Matrix::from_fn(net.outputs.len(), ands.len(), |i, j| reach[ands[j]] >> i & 1 == 1);
    let mut front = net.clone();
    front.outputs = ands.iter().map(|&wire| wire as Wire).collect();
    (front, matrix)
}
