//! Each method on random quadratics with a planted zero, the automatic choice on a grid, and exhaustive search by degree.
//!
//! An argument of `sizes`, `grid` or `degrees` runs only that part, and `N,M` times the automatic method on that size.

mod common;

use common::{bounded, race};
use multanf::solve::{Options, Search, System};
use multanf::{Context, Polynomial, SparseAnf};
use std::time::Instant;

/// With `is_sparse`, an equation has about as many terms as there are variables.
fn planted(vars: u32, count: u32, is_sparse: bool) -> Vec<Polynomial> {
    let mut rng = fastrand::Rng::with_seed(1);
    let (zero, density) = (rng.u128(..), if is_sparse { 2.0 / f64::from(vars) } else { 0.5 });
    let equation = |_| {
        let p = Polynomial::from(bounded(&mut rng, vars, 2, density));
        if p.evaluate(|v| zero >> v & 1 == 1) { p + Polynomial::from(SparseAnf::one()) } else { p }
    };
    (0..count).map(equation).collect()
}

/// Prepares the search alone. `benches/peers methods` times the turns of F4 and SAT that may precede it.
fn prepared(equations: &[Polynomial], search: Search, context: &Context) -> System {
    let mut options = Options::from(search);
    options.is_sharded = true;
    System::with_options(&Vec::from_iter(equations), options, context, |_, _| ()).unwrap()
}

/// The seconds of a whole search. Of one that takes over half a second, only some shards are searched.
fn seconds(equations: &[Polynomial], search: Search, context: &Context) -> (f64, System) {
    let mut best = f64::INFINITY;
    for round in 1.. {
        let start = Instant::now();
        let system = prepared(equations, search, context);
        let preparation = start.elapsed().as_secs_f64();
        let shards =
            1 << (2.0 * system.estimate_seconds(context).unwrap()).max(1.0).log2().ceil() as u32;
        let start = Instant::now();
        system.shard(shards / 3, shards).unwrap().count(context).unwrap();
        best = best.min(preparation + start.elapsed().as_secs_f64() * shards as f64);
        if round == 5 || best > 0.05 {
            return (best, system);
        }
    }
    unreachable!()
}

fn automatic(vars: u32, count: u32, context: &Context) {
    let equations = planted(vars, count, false);
    let (own, system) = seconds(&equations, Search::Auto, context);
    let exhaustive = (vars <= 64).then(|| seconds(&equations, Search::Exhaustive, context).0);
    let ratio = exhaustive.map(|theirs| format!(", {:.0} times exhaustive search", theirs / own));
    let method =
        if system.is_linearised() { "linearisation".into() } else { system.method().to_string() };
    println!(
        "{count} equations in {vars} variables: {own:.3} s{}, by {method}",
        ratio.unwrap_or_default()
    );
}

fn grid(context: &Context) {
    println!("vars equations sparse  exhaustive   crossbred        auto  auto/best");
    for (vars, is_sparse) in
        [16, 24, 26, 28, 32, 38, 44].into_iter().flat_map(|vars| [(vars, false), (vars, true)])
    {
        for count in [vars / 2, vars, 2 * vars, 4 * vars] {
            let equations = planted(vars, count, is_sparse);
            let [exhaustive, crossbred, auto] =
                [Search::Exhaustive, Search::Crossbred, Search::Auto]
                    .map(|search| seconds(&equations, search, context).0);
            let ratio = auto / exhaustive.min(crossbred);
            println!(
                "{vars:4} {count:9} {is_sparse:6} {exhaustive:11.5} {crossbred:11.5} {auto:11.5} {ratio:10.2}"
            );
        }
    }
}

fn degrees(context: &Context) {
    let threaded = context.clone().with_threads(2).unwrap();
    println!("vars equations degree  seconds  two_threads_speedup  zeros");
    for (vars, count, degree) in
        [(34, 32, 2), (34, 32, 3), (34, 32, 4), (30, 32, 5), (32, 4, 2), (34, 1, 3)]
    {
        let mut rng = fastrand::Rng::with_seed(1);
        let equations = Vec::from_iter(
            (0..count).map(|_| Polynomial::from(bounded(&mut rng, vars, degree, 0.5))),
        );
        // The time includes the preparation.
        let zeros =
            |context| prepared(&equations, Search::Exhaustive, context).count(context).unwrap();
        let mut counts = [None; 2];
        let [alone, shared] = &mut counts;
        let [one, two] = race([&mut || *alone = zeros(context).to_u128(), &mut || {
            *shared = zeros(&threaded).to_u128()
        }]);
        assert_eq!(counts[0], counts[1]);
        println!(
            "{vars:4} {count:9} {degree:6} {one:8.3} {:20.2}  {}",
            one / two,
            counts[0].unwrap()
        );
    }
}

fn main() {
    let (context, mut parts) = (Context::new().unwrap(), Vec::from_iter(std::env::args().skip(1)));
    parts.retain(|part| part != "--bench");
    if parts.is_empty() {
        parts = ["sizes", "grid", "degrees"].map(String::from).into();
    }
    println!("kernel {}", context.kernel());
    for part in parts {
        match (&*part, part.split_once(',')) {
            (_, Some((vars, count))) => {
                automatic(vars.parse().unwrap(), count.parse().unwrap(), &context)
            }
            ("grid", _) => grid(&context),
            ("degrees", _) => degrees(&context),
            _ => [(39, 39), (39, 78), (44, 88), (72, 2800)]
                .into_iter()
                .for_each(|(vars, count)| automatic(vars, count, &context)),
        }
    }
}
