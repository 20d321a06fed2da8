//! The search on 32 random equations in 34 variables, and on systems that take the other routes.

mod common;

use common::{bounded, race};
use multanf::solve::System;
use multanf::{Context, Polynomial};

fn main() {
    let context = Context::new().unwrap();
    let threaded = context.clone().with_threads(2).unwrap();
    println!(
        "kernel {}\nvars equations degree  seconds  two_threads_speedup  zeros",
        context.kernel()
    );
    for (vars, count, degree) in
        [(34, 32, 2), (34, 32, 3), (34, 32, 4), (30, 32, 5), (32, 4, 2), (34, 1, 3)]
    {
        let mut rng = fastrand::Rng::with_seed(1);
        let equations = Vec::from_iter(
            (0..count).map(|_| Polynomial::from(bounded(&mut rng, vars, degree, 0.5))),
        );
        // The time includes the preparation.
        let zeros = |context| {
            System::new(&Vec::from_iter(&equations), context).unwrap().count(context).unwrap()
        };
        let mut counts = [None; 2];
        let [alone, shared] = &mut counts;
        let [one, two] = race([&mut || *alone = zeros(&context).to_u128(), &mut || {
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
