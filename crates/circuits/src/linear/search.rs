//! The search for short XOR programs.
//!
//! Boyar and Peralta's heuristic needs each target's distance from the wires so far. With few inputs
//! all distances fit in a table, so a wide matrix is transposed first and its program transposed back.

use super::{Matrix, XorProgram};
use crate::net::{shallowest, smallest};
use fastrand::Rng;
use multanf::{Error, Result};
use std::cmp::Reverse;

/// The most inputs for which a table of distances is kept.
const TABLE_INPUTS: usize = 20;
/// The most rows or columns. A search takes time cubic in them, or worse.
const MAX_SIDE: usize = 256;

/// The moves of annealing that go with each try, unless the program is tiny.
const EFFORT: usize = 20_000;

/// Keeps one of the best items offered, each with equal chance.
struct Lottery<K, T> {
    best: Option<(K, T)>,
    ties: usize,
}

impl<K: Ord, T> Lottery<K, T> {
    fn offer(&mut self, key: K, item: T, rng: &mut Rng) {
        match self.best.as_ref().map(|(best, _)| key.cmp(best)) {
            Some(std::cmp::Ordering::Greater) => return,
            Some(std::cmp::Ordering::Equal) => self.ties += 1,
            _ => self.ties = 1,
        }
        if rng.usize(..self.ties) == 0 {
            self.best = Some((key, item));
        }
    }
}

fn boyar_peralta(matrix: &Matrix, rng: &mut Rng) -> XorProgram {
    let rows = Vec::from_iter(
        matrix
            .rows
            .iter()
            .map(|row| row.iter().rev().fold(0, |mask, &bit| mask << 1 | usize::from(bit))),
    );
    let (mut program, mut wires) = (
        XorProgram::new(matrix.columns()),
        Vec::from_iter((0..matrix.columns()).map(|i| 1usize << i)),
    );
    // The fewest wires that sum to each vector.
    let mut distance =
        Vec::from_iter((0..1usize << matrix.columns()).map(|vector| vector.count_ones() as u8));
    let (mut targets, by_norm) = (rows.clone(), rng.bool());
    loop {
        targets.retain(|&target| distance[target] > 1);
        let pairs = || (0..wires.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let mut lottery = Lottery { best: None, ties: 0 };
        if let Some(&near) = targets.iter().find(|&&target| distance[target] == 2) {
            pairs()
                .filter(|&(a, b)| wires[a] ^ wires[b] == near)
                .for_each(|pair| lottery.offer((0, Reverse(0)), pair, rng));
        } else if !targets.is_empty() {
            for (a, b) in pairs().filter(|&(a, b)| distance[wires[a] ^ wires[b]] == 2) {
                let after = targets.iter().map(|&target| {
                    u32::from(distance[target].min(distance[target ^ wires[a] ^ wires[b]] + 1))
                });
                let (sum, norm) = after.fold((0, 0), |(sum, norm), distance| {
                    (sum + distance, norm + distance * distance)
                });
                lottery.offer((sum, Reverse(if by_norm { norm } else { 0 })), (a, b), rng);
            }
        }
        let Some((_, (a, b))) = lottery.best else { break };
        let new = wires[a] ^ wires[b];
        program.add(a, b);
        wires.push(new);
        (0..distance.len())
            .for_each(|vector| distance[vector] = distance[vector].min(distance[vector ^ new] + 1));
    }
    program.outputs = rows.iter().map(|row| wires.iter().position(|wire| wire == row)).collect();
    program
}

/// Paar's heuristic: the pair of wires that most rows share is summed first.
fn paar(matrix: &Matrix, rng: &mut Rng) -> XorProgram {
    type Rows = [u64; MAX_SIDE / 64];
    let mut program = XorProgram::new(matrix.columns());
    // For each wire, the rows that still need it.
    let needs = |column: usize| -> Rows {
        std::array::from_fn(|word| {
            (0..64).map(|i| u64::from(matrix.get(64 * word + i, column)) << i).sum()
        })
    };
    let mut wires = Vec::from_iter((0..matrix.columns()).map(needs));
    let shared = |a: &Rows, b: &Rows| -> Rows { std::array::from_fn(|word| a[word] & b[word]) };
    let count = |rows: Rows| rows.iter().map(|word| word.count_ones()).sum::<u32>();
    let mut most = u32::MAX;
    while most > 1 {
        // No pair can come to share more than the best did, so all the best ones are taken in one sweep.
        let (mut best, mut next) = (Vec::new(), 1);
        for (a, b) in (0..wires.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let rows = count(shared(&wires[a], &wires[b]));
            if rows > next {
                (best, next) = (Vec::new(), rows);
            }
            best.extend((rows == next && rows > 1).then_some((a, b)));
        }
        most = next;
        rng.shuffle(&mut best);
        for (a, b) in best {
            let both = shared(&wires[a], &wires[b]);
            if count(both) == most {
                (0..both.len()).for_each(|word| {
                    [a, b].into_iter().for_each(|wire| wires[wire][word] ^= both[word])
                });
                program.add(a, b);
                wires.push(both);
            }
        }
    }
    for row in 0..matrix.rows() {
        let sum = (0..wires.len())
            .filter(|&wire| wires[wire][row / 64] >> (row % 64) & 1 == 1)
            .reduce(|sum, wire| program.add(sum, wire));
        program.outputs.push(sum);
    }
    program
}

/// [`paar`] on fewer rows: one that is the sum of two others, or of another and an input, is left to one gate at the end.
fn peeled_paar(matrix: &Matrix, rng: &mut Rng) -> XorProgram {
    let (rows, columns) = (matrix.rows(), matrix.columns());
    // The rows, and then the inputs.
    let all = [matrix.rows.clone(), Matrix::from_fn(columns, columns, |i, j| i == j).rows].concat();
    let hashes = Vec::from_iter((0..columns).map(|_| rng.u64(..)));
    let hash = |row: &Vec<bool>| {
        row.iter().zip(&hashes).fold(0, |sum, (&bit, hash)| sum ^ (u64::from(bit) * hash))
    };
    let all = Vec::from_iter(all.iter().map(hash));
    let mut kept = foldhash::HashMap::from_iter(all.iter().copied().zip(0..));
    // The heaviest go first, more or less.
    let (mut order, mut peeled) = (Vec::from_iter(0..rows), Vec::new());
    order.sort_by_cached_key(|&row| {
        Reverse(matrix.rows[row].iter().filter(|&&bit| bit).count() + rng.usize(..4))
    });
    for row in order {
        let is_kept = |i: usize| kept.get(&all[i]) == Some(&i);
        let mut others =
            (0..all.len()).filter(|&other| other != row && all[other] != 0 && is_kept(other));
        if is_kept(row)
            && let Some(pair) = others
                .find_map(|a| Some([a, *kept.get(&(all[row] ^ all[a])).filter(|&&b| b != a)?]))
        {
            kept.remove(&all[row]);
            peeled.push((row, pair));
        }
    }
    let is_left = Vec::from_iter((0..rows).map(|row| peeled.iter().all(|gone| gone.0 != row)));
    let mut program =
        paar(&Matrix::from_fn(rows, columns, |i, j| is_left[i] && matrix.get(i, j)), rng);
    program.outputs.extend((0..columns).map(Some));
    for (row, pair) in peeled.into_iter().rev() {
        let [a, b] = pair.map(|i| program.outputs[i]);
        program.outputs[row] = a.zip(b).map(|(a, b)| program.add(a, b));
    }
    program.outputs.truncate(rows);
    program
}

impl XorProgram {
    /// Returns the best of `tries` randomised searches. The same seed gives the same program.
    ///
    /// A matrix with at most 20 rows or at most 20 columns gets Boyar and Peralta's heuristic, and
    /// any other gets Paar's. The best program is then annealed, for longer with more `tries`.
    ///
    /// # Errors
    /// If the matrix has more than 256 rows or columns.
    pub fn search(matrix: &Matrix, seed: u64, tries: usize) -> Result<Self> {
        if matrix.rows().max(matrix.columns()) > MAX_SIDE {
            return Err(Error::Invalid(format!(
                "the search takes at most {MAX_SIDE} rows and columns"
            )));
        }
        let (mut rng, transposed) = (Rng::with_seed(seed), matrix.transposed());
        let narrow = matrix.rows().min(matrix.columns());
        let heuristic = if narrow <= TABLE_INPUTS { boyar_peralta } else { peeled_paar };
        let attempt = |i: usize| {
            // Either way round is tried where the table stays small or is not needed.
            let free =
                narrow > TABLE_INPUTS || matrix.rows().max(matrix.columns()) <= narrow.max(14);
            let transpose = if free { i % 2 == 1 } else { matrix.rows() < matrix.columns() };
            if transpose {
                heuristic(&transposed, &mut rng).transposed()
            } else {
                heuristic(matrix, &mut rng)
            }
        };
        let best =
            (0..tries.max(1)).map(attempt).min_by_key(|program| (program.gates(), program.depth()));
        let annealed = |best: Self| {
            let moves = tries.saturating_mul(EFFORT.min(best.gates().saturating_pow(2)));
            let small = smallest(&best.to_net(), moves, &mut rng);
            Self::from_net(&shallowest(&small, moves / 4, &mut rng))
        };
        let best = best.map(annealed);
        best.filter(|program| program.matrix() == *matrix)
            .ok_or(Error::Internal("a program does not compute its matrix"))
    }
}
