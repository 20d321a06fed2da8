//! Products of ciphers' polynomials: the planner's choice beside the pairs and the hot variables, forced.

mod common;

use common::race;
use multanf::{Context, Method, SparseAnf};
use std::hint::black_box;

/// Bit i of the left half of a 32-bit cipher like Simon, with these three rotations.
fn feistel(round: i32, i: u32, turns: [u32; 3]) -> SparseAnf {
    if round <= 0 {
        return SparseAnf::variable(i % 16 + 16 * -round as u32);
    }
    let [a, b, c] = turns.map(|turn| feistel(round - 1, i + 16 - turn, turns));
    feistel(round - 2, i, turns) + a * b + c + SparseAnf::variable(16 + 16 * round as u32 + i % 16)
}

/// The bit that enters one of Trivium's registers at a clock.
fn trivium(register: usize, clock: i32) -> SparseAnf {
    match (register, -clock) {
        (0 | 1, age @ 0..80) => return SparseAnf::variable(80 * register as u32 + age as u32),
        (2, 108..) => return SparseAnf::one(),
        (_, 0..) => return SparseAnf::zero(),
        _ => {}
    }
    let [tap, end, own] = [[66, 111, 69], [66, 93, 78], [69, 84, 87]][register];
    let fed = |age| trivium((register + 2) % 3, clock - age);
    fed(tap) + fed(end) + fed(end - 1) * fed(end - 2) + trivium(register, clock - own)
}

fn main() {
    let (simon, simeck, mut rng) = ([1, 8, 2], [0, 5, 1], fastrand::Rng::with_seed(1));
    let mut random = |terms| common::sparse(&common::monomials(&mut rng, terms, 100, Some(6)));
    println!(
        "{:14} {:>22} {:>10} {:>9} {:>9} {:>11}",
        "product", "terms", "auto, ms", "vs pairs", "vs hot", "two threads"
    );
    for (name, p, q) in [
        ("Simon 3 x 3", feistel(3, 15, simon), feistel(3, 8, simon)),
        ("Simon 4 x 3", feistel(4, 15, simon), feistel(3, 8, simon)),
        ("Simon 4 x 4", feistel(4, 15, simon), feistel(4, 8, simon)),
        ("Simeck 4 x 4", feistel(4, 0, simeck), feistel(4, 11, simeck)),
        ("Trivium 230", trivium(1, 230), trivium(1, 231)),
        ("Trivium 269", trivium(1, 269), trivium(1, 270)),
        ("random", random(300), random(300)),
        ("random", random(2000), random(2000)),
    ] {
        let by = |method| Context::new().unwrap().with_method(method);
        let contexts = [
            by(Method::Auto),
            by(Method::Sparse),
            by(Method::Hot),
            by(Method::Auto).with_threads(2).unwrap(),
        ];
        let [mut a, mut b, mut c, mut d] =
            contexts.each_ref().map(|context| || drop(black_box(p.try_mul(&q, context))));
        let [auto, pairs, hot, threaded] = race([&mut a, &mut b, &mut c, &mut d]);
        let terms = format!("{} x {} = {}", p.terms(), q.terms(), (&p * &q).terms());
        println!(
            "{name:14} {terms:>22} {:10.3} {:9.2} {:9.2} {:11.2}",
            1e3 * auto,
            pairs / auto,
            hot / auto,
            auto / threaded
        );
    }
}
