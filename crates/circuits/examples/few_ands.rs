//! Searches for schemes of 8 to 16 parts with few products, and writes `src/build/few_ands.txt`.
//!
//! A product of n-term polynomials is fixed by its residues modulo coprime polynomials whose degrees sum to
//! 2n - 1, where the top coefficients count as a residue "at infinity". Each residue is a small product of its own.
//! The number of products depends only on those degrees. The XOR gates depend on much more, so the
//! moduli, the way to write each residue field, and a unit to scale by are drawn at random and improved in turn.

mod common;

use fastrand::Rng;
use multanf_circuits::{Matrix, Scheme, XorProgram};
use std::error::Error;

const STARTS: usize = 40;
const CHANGES: usize = 250;
const TRIES: usize = 1500;
/// The irreducible polynomials of degrees 2, 3 and 4, as bits.
const IRREDUCIBLE: [&[u32]; 3] = [&[0b111], &[0b1011, 0b1101], &[0b10011, 0b11001, 0b11111]];

#[derive(Clone, Copy)]
enum Place {
    /// Modulo a power of x + `at`, or of 1/x if there is no `at`.
    Point {
        at: Option<u32>,
        power: u32,
    },
    Field {
        modulus: u32,
    },
}

/// A product modulo `ring`.
fn mul(a: u32, b: u32, ring: u32) -> u32 {
    (0..ring.ilog2() + 1).rev().fold(0, |sum, bit| {
        let sum = (sum << 1) ^ ((b >> bit & 1) * a);
        sum.min(sum ^ ring)
    })
}

impl Place {
    fn degree(self) -> u32 {
        match self {
            Self::Point { power, .. } => power,
            Self::Field { modulus } => modulus.ilog2(),
        }
    }

    /// The sums of a residue's coefficients that are multiplied.
    fn sums(self) -> Vec<u32> {
        let degree = self.degree();
        let pairs = (0..degree).flat_map(|j| (0..=j).map(move |i| (i, j)));
        match self {
            Self::Point { .. } => pairs
                .filter(|(i, j)| i == j || i + j < degree)
                .map(|(i, j)| 1 << i | 1 << j)
                .collect(),
            // Karatsuba twice over.
            _ if degree == 4 => {
                [1, 2, 3].into_iter().flat_map(|low| [low, low << 2, low << 2 | low]).collect()
            }
            _ => pairs.map(|(i, j)| 1 << i | 1 << j).collect(),
        }
    }

    /// Its rows of the top matrix, in a random one of the ways to write it.
    fn rows(self, parts: usize, rng: &mut Rng) -> Vec<Vec<bool>> {
        let degree = self.degree();
        let (ring, x, unit) = match self {
            Self::Point { at, power } => {
                (1 << power, 0b10 | at.unwrap_or(0), rng.u32(..1 << power) | 1)
            }
            Self::Field { modulus } => {
                let rings = IRREDUCIBLE[degree as usize - 2];
                let ring = rings[rng.usize(..rings.len())];
                let value = |x| {
                    (0..=degree).rev().fold(0, |sum, bit| mul(sum, x, ring) ^ modulus >> bit & 1)
                };
                let roots = Vec::from_iter((0..1 << degree).filter(|&x| value(x) == 0));
                (ring, roots[rng.usize(..roots.len())], rng.u32(1..1 << degree))
            }
        };
        let powers = std::iter::successors(Some(unit), |&power| Some(mul(power, x, ring)));
        let mut residues = Vec::from_iter(powers.take(parts));
        if matches!(self, Self::Point { at: None, .. }) {
            residues.reverse();
        }
        let row = |sum: u32| {
            residues.iter().map(|residue| (residue & sum).count_ones() % 2 == 1).collect()
        };
        self.sums().into_iter().map(row).collect()
    }
}

/// Every choice of places that has the fewest products.
fn cheapest(parts: usize) -> Vec<Vec<Place>> {
    let mut choices = vec![Vec::new()];
    for at in [Some(0), Some(1), None] {
        let with = |choice: Vec<Place>| {
            (1..=4).map(move |power| [&choice[..], &[Place::Point { at, power }]].concat())
        };
        choices = choices.into_iter().flat_map(with).collect();
    }
    for modulus in IRREDUCIBLE.concat() {
        let with = choices.iter().map(|choice| [&choice[..], &[Place::Field { modulus }]].concat());
        choices.extend(Vec::from_iter(with));
    }
    choices.retain(|choice| {
        choice.iter().map(|place| place.degree() as usize).sum::<usize>() >= 2 * parts - 1
    });
    let products =
        |choice: &Vec<Place>| choice.iter().map(|place| place.sums().len()).sum::<usize>();
    let fewest = choices.iter().map(products).min();
    choices.retain(|choice| Some(products(choice)) == fewest);
    choices
}

#[derive(Clone)]
struct Candidate {
    places: Vec<Place>,
    /// The rows of the top matrix that belong to each place.
    rows: Vec<Vec<Vec<bool>>>,
    scheme: Scheme,
    /// The gates that a short search needs for it.
    gates: usize,
}

impl Candidate {
    fn new(places: Vec<Place>, rows: Vec<Vec<Vec<bool>>>) -> multanf::Result<Self> {
        let top = rows.concat();
        let scheme = Scheme::new(Matrix::from_fn(top.len(), top[0].len(), |i, j| top[i][j]))?;
        let gates = |matrix| XorProgram::search(matrix, 1, 2).map(|program| program.gates());
        Ok(Self { places, rows, gates: 2 * gates(scheme.top())? + gates(scheme.main())?, scheme })
    }
}

fn search(parts: usize) -> multanf::Result<Scheme> {
    let (choices, mut rng) = (cheapest(parts), Rng::with_seed(parts as u64));
    let mut start = || {
        let places = choices[rng.usize(..choices.len())].clone();
        let rows = places.iter().map(|place| place.rows(parts, &mut rng)).collect();
        Candidate::new(places, rows)
    };
    let mut best = start()?;
    for _ in 1..STARTS {
        best = std::cmp::min_by_key(best, start()?, |candidate| candidate.gates);
    }
    for _ in 0..CHANGES {
        let (mut rows, place) = (best.rows.clone(), rng.usize(..best.places.len()));
        rows[place] = best.places[place].rows(parts, &mut rng);
        if rows != best.rows {
            let changed = Candidate::new(best.places.clone(), rows)?;
            best = std::cmp::min_by_key(changed, best, |candidate| candidate.gates);
        }
    }
    Ok(best.scheme)
}

fn programs(parts: usize) -> multanf::Result<String> {
    common::stored_programs(&search(parts)?, TRIES)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut text = String::from(
        "# Generated by `cargo run --release -p multanf-circuits --example few_ands`.\n",
    );
    for search in Vec::from_iter((8..=16).map(|parts| std::thread::spawn(move || programs(parts))))
    {
        text += &search.join().map_err(|_| "a search panicked")??;
    }
    Ok(std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/src/build/few_ands.txt"), text)?)
}
