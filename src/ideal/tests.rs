//! Every method against the oracles. Lowered thresholds send small systems down the paths that are meant for large ones.

use super::choice;
use crate::algebra::Ring;
use crate::context::Context;
use crate::groebner::run::{Run, Thresholds};
use crate::groebner::{Algorithm, GroebnerBasis, Options, TermOrder};
use crate::kernel::Kernel;
use crate::oracle::groebner::{Blocks, Terms, orders, planted, times, zeros};
use crate::oracle::size;
use crate::sparse::SparseAnf;
use fastrand::Rng;

const USUAL: Thresholds = Thresholds::DEFAULT;
const RANDOM_SUMS: Thresholds = Thresholds { listed_rows: 0, eliminated_inputs: 1, ..USUAL };
const DENSE: Thresholds =
    Thresholds { one_term_in: 1e9, dense_terms: 0, direct_attempt: 0.0, ..USUAL };
const SAMPLED: Thresholds =
    Thresholds { dense_rows: 0, columns_per_sample: 1, spare_samples: 2, ..DENSE };
/// Its samples are too small, so the check of the falls has to throw some out.
const POORLY_SAMPLED: Thresholds = Thresholds { spare_samples: -40, ..SAMPLED };

const WAYS: &[(Algorithm, Thresholds)] = &[
    (Algorithm::F4, USUAL),
    (Algorithm::F4, RANDOM_SUMS),
    (Algorithm::F4, DENSE),
    (Algorithm::F4, SAMPLED),
    (Algorithm::F4, POORLY_SAMPLED),
    (Algorithm::Zeros, USUAL),
    (Algorithm::Auto, USUAL),
];

fn listed(p: &Terms) -> SparseAnf {
    SparseAnf::from_monomials(p.iter().map(|term| (0..64).filter(move |i| term >> i & 1 == 1)))
        .unwrap()
}

fn computed(
    system: Vec<SparseAnf>,
    vars: u32,
    options: &Options,
    thresholds: Thresholds,
    context: &Context,
) -> GroebnerBasis {
    let quiet = &mut |_| ();
    let mut run = Run::new(context, None, quiet);
    run.thresholds = thresholds;
    choice::basis(Ring::indexed(vars), system, options, &mut run).unwrap()
}

fn terms_of(basis: &GroebnerBasis) -> Vec<Terms> {
    let masks = |p: &SparseAnf| p.monomials().map(|term| term.map(|i| 1 << i).sum()).collect();
    basis
        .polynomials()
        .iter()
        .map(|p| masks(&p.to_sparse(Context::infallible()).unwrap()))
        .collect()
}

fn check(system: &[Terms], vars: u32, order: &Blocks, expected: &[Terms], context: &Context) {
    let mut options = Options::from(order.name().parse::<TermOrder>().unwrap());
    for &(algorithm, thresholds) in WAYS {
        options.algorithm = algorithm;
        let basis =
            computed(system.iter().map(listed).collect(), vars, &options, thresholds, context);
        assert!(
            basis.is_complete() && terms_of(&basis) == expected,
            "{system:?} {options:?} {thresholds:?}"
        );
    }
}

#[test]
fn small_systems_match_buchbergers_algorithm_and_their_zeros() {
    let mut rng = Rng::with_seed(1);
    for round in 0..size(40, 250) {
        let vars = rng.u32(1..=size(5, 6));
        let shape = [rng.usize(..=vars as usize + 1), rng.usize(1..12), rng.usize(1..=4)];
        let mut system = planted(&mut rng, vars, shape);
        match round % 5 {
            0 => system.extend(system.clone()),
            1 => system.extend(planted(&mut rng, vars, shape)),
            2 => system.push(Terms::new()),
            _ => {}
        }
        for order in orders(&mut rng, vars) {
            let expected = order.buchberger(&system);
            assert_eq!(expected, order.of_points(&zeros(&system, vars)), "the oracles differ");
            check(&system, vars, &order, &expected, Context::infallible());
        }
    }
}

#[test]
fn sparse_and_dense_systems_match_their_zeros_on_every_kernel() {
    let mut rng = Rng::with_seed(2);
    let contexts = Vec::from_iter(
        Kernel::available().filter(|kernel| !kernel.is_baseline()).map(Context::with_kernel),
    );
    #[cfg(feature = "rayon")]
    let contexts =
        [contexts, vec![Context::infallible().clone().with_threads(3).unwrap()]].concat();
    for round in 0..size(8, 45) {
        let vars = rng.u32(size(8..10, 9..14));
        let count = rng.usize(vars as usize - 6..vars as usize + 4);
        let [terms, degree] = [[4, 2], [80, 2], [6, 3], [200, 3], [3, 4]][round % 5];
        let mut system = planted(&mut rng.clone(), vars, [count, terms, degree]);
        system.extend(planted(&mut rng, vars, [round % 3, 5, 1 + round % 2]));
        let points = zeros(&system, vars);
        for (order, context) in
            orders(&mut rng, vars).iter().zip(contexts.iter().cycle().skip(round))
        {
            if points.len() < 300 {
                check(&system, vars, order, &order.of_points(&points), context);
            }
        }
    }
}

/// A chain of small systems, each of which shares a variable with the next. One more equation sets all those to zero,
/// which only F4 can see, so each system's own basis can be told.
#[test]
fn wide_rings_give_the_bases_of_their_pieces() {
    let (mut rng, pieces) = (Rng::with_seed(3), size(30, 150));
    for name in ["degrevlex", "deglex", "degneglex", "lex"] {
        let (mut system, mut expected) = (Vec::new(), Vec::new());
        let (order, shifted) = (Blocks(vec![(name, 7)]), |p: &Terms, piece: u32| {
            listed(p).rename(|i| 1000 * (i + 6 * piece)).unwrap()
        });
        for piece in 0..pieces {
            let mut own = planted(&mut rng, 5, [3, 6, 2]);
            own.iter_mut().for_each(|p| *p = p.iter().map(|term| term << 1).collect());
            let [first, last] = [1, 1 << 6].map(|variable| Terms::from([variable]));
            own[0] = &own[0] ^ &times(&last, 0b11);
            own.extend([
                times(&first, 0b100),
                &times(&first, 0b100) ^ &first,
                times(&last, 0b100),
                &times(&last, 0b100) ^ &last,
            ]);
            system.extend(own.iter().map(|p| shifted(p, piece)));
            expected.extend(order.buchberger(&own).iter().map(|p| shifted(p, piece).to_string()));
        }
        expected.sort();
        expected.dedup();
        for thresholds in [USUAL, RANDOM_SUMS] {
            let mut options = Options::from(name.parse::<TermOrder>().unwrap());
            options.algorithm = Algorithm::F4;
            let basis = computed(
                system.clone(),
                6001 * pieces,
                &options,
                thresholds,
                Context::infallible(),
            );
            let mut found = Vec::from_iter(basis.polynomials().iter().map(|p| p.to_string()));
            found.sort();
            assert_eq!(found, expected, "{name}");
        }
    }
}

#[test]
fn a_bound_on_the_degree_keeps_the_ideal_and_says_whether_the_basis_is_whole() {
    let (mut rng, mut outcomes) = (Rng::with_seed(4), [0; 2]);
    for round in 0..size(10, 100) {
        let (vars, count) = (8, rng.usize(3..10));
        let system = planted(&mut rng, vars, [count, [5, 40][round % 2], 2 + round % 3 / 2]);
        let points = zeros(&system, vars);
        for (order, thresholds) in orders(&mut rng, vars)
            .iter()
            .zip([SAMPLED, DENSE, USUAL].into_iter().cycle().skip(round))
        {
            let mut options = Options::from(order.name().parse::<TermOrder>().unwrap());
            options.max_degree = Some(rng.u32(..7));
            let basis = computed(
                system.iter().map(listed).collect(),
                vars,
                &options,
                thresholds,
                Context::infallible(),
            );
            assert_eq!(zeros(&terms_of(&basis), vars), points, "{system:?} {options:?}");
            assert!(
                !basis.is_complete() || terms_of(&basis) == order.of_points(&points),
                "{system:?} {options:?}"
            );
            outcomes[usize::from(basis.is_complete())] += 1;
        }
    }
    assert!(outcomes[0] > 5 && outcomes[1] > 5, "{outcomes:?}");
}
