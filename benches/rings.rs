//! The same small operations in rings of 200, 2,000 and 200,000 variables, which should take the same time.

mod common;

use multanf::text::Options;
use multanf::{Context, Polynomial, Ring, internal::read_in_ring};
use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;

struct Case {
    ring: Ring,
    /// The names of five variables, spread over the ring.
    names: Vec<String>,
    values: Vec<Polynomial>,
    text: String,
    p: Polynomial,
    /// The same, in an equal ring that was made on its own.
    twin: Polynomial,
    monomial: Polynomial,
}

impl Case {
    fn new(vars: u32, context: &Context) -> Self {
        let declare = || format!("k0-k{0},v0-v{0}", vars / 2 - 1).parse::<Ring>().unwrap();
        let ring = declare();
        let values = Vec::from_iter((1..=5).map(|i| ring.variable(i * vars / 5 - 1).unwrap()));
        let [a, b, c, d, e] = &values[..] else { unreachable!() };
        let (p, monomial) = ((a + b) * (c + d) + e, a * c);
        let (names, twin) = (
            values.iter().map(Polynomial::to_string).collect(),
            p.in_ring(&declare(), context).unwrap(),
        );
        Self { ring, names, text: p.to_string(), values, p, twin, monomial }
    }
}

fn main() {
    let (context, hasher) = (&Context::new().unwrap(), RandomState::new());
    let sbox = "y0 + (y1 + 1)*y2"
        .parse::<Polynomial>()
        .unwrap()
        .in_ring(&"y0-y4".parse().unwrap(), context)
        .unwrap();
    let cases = [200, 2000, 200_000].map(|vars| Case::new(vars, context));
    let time = |name: &str, work: &dyn Fn(&Case)| {
        let [mut a, mut b, mut c] = cases.each_ref().map(|case| move || work(black_box(case)));
        let times = common::race([&mut a, &mut b, &mut c]).map(|seconds| 1e9 * seconds);
        let spread =
            times.into_iter().fold(0.0, f64::max) / times.into_iter().fold(f64::MAX, f64::min);
        println!("{name:12} {:8.0} {:8.0} {:8.0} {spread:8.2}", times[0], times[1], times[2]);
    };
    println!("{:12} {:>8} {:>8} {:>8} {:>8}", "ns, ring of", 200, 2000, 200_000, "spread");
    time("look up", &|case| _ = black_box(case.ring.index(&case.names[4])));
    time("read", &|case| {
        _ = black_box(read_in_ring(
            || case.text.as_bytes(),
            &case.ring,
            &Options::default(),
            context,
            &mut Vec::new(),
        ))
    });
    time("substitute", &|case| {
        _ =
            black_box(sbox.substitute(
                &Vec::from_iter(["y0", "y1", "y2"].into_iter().zip(&case.values)),
                context,
            ))
    });
    time("add", &|case| _ = black_box(&case.p + &case.monomial));
    time("multiply", &|case| _ = black_box(&case.p * &case.monomial));
    time("divide", &|case| _ = black_box(case.p.quotient(&case.monomial, context)));
    time("compare", &|case| _ = black_box(case.p == case.twin));
    time("hash", &|case| _ = black_box(hasher.hash_one(&case.p)));
    time("print", &|case| _ = black_box(case.p.to_string()));
}
