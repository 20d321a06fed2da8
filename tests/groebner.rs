//! What a finished Gröbner basis tells, and what is refused. `src/ideal/tests.rs` checks the ways to one.

mod common;

use common::groebner::{Terms, orders, planted, zeros};
use common::size;
use fastrand::Rng;
use multanf::groebner::{Algorithm, GroebnerBasis, Options, Progress, TermOrder};
use multanf::{Context, Error, Order, Polynomial, Ring, SparseAnf};

fn context() -> Context {
    Context::new().unwrap()
}

fn polynomial(p: &Terms, vars: u32) -> Polynomial {
    let terms = p.iter().map(|term| (0..64).filter(move |i| term >> i & 1 == 1));
    Ring::indexed(vars).polynomial(SparseAnf::from_monomials(terms).unwrap()).unwrap()
}

fn polynomials(all: &[Terms], vars: u32) -> Vec<Polynomial> {
    all.iter().map(|p| polynomial(p, vars)).collect()
}

fn basis(system: &[Polynomial], options: impl Into<Options>) -> multanf::Result<GroebnerBasis> {
    GroebnerBasis::new(&Vec::from_iter(system), options, &context())
}

fn parsed(lines: impl IntoIterator<Item = String>) -> Vec<Polynomial> {
    lines.into_iter().map(|line| line.parse().unwrap()).collect()
}

fn by_f4() -> Options {
    let mut options = Options::default();
    options.algorithm = Algorithm::F4;
    options
}

#[test]
fn normal_forms_counts_and_points_match_the_oracles() {
    let (mut rng, context) = (Rng::with_seed(1), &context());
    for round in 0..size(6, 60) {
        let vars = rng.u32(2..=size(6, 8));
        let system = [
            planted(&mut rng, vars, [1 + round % 4, 5, 3]),
            planted(&mut rng, vars, [round % 2, 2, 1]),
        ]
        .concat();
        let points = zeros(&system, vars);
        let rows = Vec::from_iter(
            points
                .iter()
                .chain(&points)
                .map(|point| Vec::from_iter((0..vars).map(|i| point >> i & 1 == 1))),
        );
        // More than 512 rows are reduced in another way than fewer.
        let others = planted(&mut rng, vars, [if round == 0 { 600 } else { 9 }, 6, 4]);
        for order in orders(&mut rng, vars) {
            let (expected, name) =
                (order.of_points(&points), order.name().parse::<TermOrder>().unwrap());
            let found = basis(&polynomials(&system, vars), name.clone()).unwrap();
            assert!(
                found
                    == GroebnerBasis::of_points(&Ring::indexed(vars), &rows, name, context)
                        .unwrap()
            );
            assert_eq!(found.count_zeros(context).unwrap().to_u128(), Some(points.len() as u128));

            let mask = |variables: &[u32]| variables.iter().map(|i| 1 << i).sum::<u64>();
            let leads = Vec::from_iter(expected.iter().map(|p| order.lead(p)));
            assert!(found.leading_terms().map(mask).eq(leads.iter().copied()));
            let standard = Vec::from_iter(found.standard_monomials().unwrap());
            assert!(standard.is_sorted_by(|a, b| a < b) && standard.len() == points.len());
            assert!(
                standard
                    .iter()
                    .all(|monomial| leads.iter().all(|lead| lead & !mask(monomial) != 0))
            );

            let forms =
                Vec::from_iter(others.iter().map(|p| order.normal_form(p.clone(), &expected)));
            let given = polynomials(&others, vars);
            assert_eq!(
                found.reduce_all(&Vec::from_iter(&given), context).unwrap(),
                polynomials(&forms, vars)
            );
            assert_eq!(found.contains(&given[0], context), Ok(forms[0].is_empty()));
        }
    }
}

#[test]
fn elimination_projects_the_zeros() {
    let mut rng = Rng::with_seed(2);
    for round in 0..size(8, 80) {
        let (system, gone) = (planted(&mut rng, 8, [2 + round % 7, 5, 2]), rng.u64(..256));
        let [names, kept] =
            [1, 0].map(|bit| Vec::from_iter((0..8).filter(|i| gone >> i & 1 == bit)));
        let names = Vec::from_iter(names.iter().map(|i| format!("x{i}")));
        let project =
            |point: u64| kept.iter().enumerate().map(|(place, i)| (point >> i & 1) << place).sum();
        let (points, given) =
            (Vec::from_iter(zeros(&system, 8).into_iter().map(project)), polynomials(&system, 8));
        for order in orders(&mut rng, kept.len() as u32) {
            let options = Options::from(order.name().parse::<TermOrder>().unwrap());
            let names = Vec::from_iter(names.iter().map(String::as_str));
            let found = GroebnerBasis::eliminating(
                &Vec::from_iter(&given),
                &names,
                &options,
                &context(),
                &mut |_| (),
            )
            .unwrap();
            assert!(found.ring().names().eq(kept.iter().map(|i| format!("x{i}"))));
            let expected = order
                .of_points(&points)
                .into_iter()
                .map(|p| found.ring().polynomial(polynomial(&p, 8)).unwrap());
            assert_eq!(found.polynomials(), Vec::from_iter(expected));
        }
    }
}

/// Each value is the product of the two before it, so all are 1. Neither the rounds nor the recursion may grow with the chain.
#[test]
fn long_chains_are_substituted() {
    let count = size(2000, 100_000);
    let chain = parsed(
        (0..count)
            .map(|i| format!("x{i}*x{} + x{}", i + 1, i + 2))
            .chain(["x0 + 1".into(), "x1 + 1".into()]),
    );
    let equal = parsed((0..count).map(|i| format!("x{i} + x{}", i + 1)));
    for order in [Order::DegRevLex, Order::Lex] {
        let found = basis(&chain, order).unwrap();
        assert!(
            found
                .polynomials()
                .iter()
                .map(Polynomial::to_string)
                .eq((0..count + 2).map(|i| format!("x{i} + 1")))
        );
        let found = basis(&equal, order).unwrap();
        assert!(
            found
                .polynomials()
                .iter()
                .map(Polynomial::to_string)
                .eq((0..count).map(|i| format!("x{i} + x{count}")))
        );
    }
}

#[test]
fn long_linear_equations_have_one_basis_under_lex_and_degrevlex() {
    let mut rng = Rng::with_seed(4);
    let rows = Vec::from_iter((0..70).map(|_| Vec::from_iter((0..100).map(|_| rng.u8(..2)))));
    let sum = |row: Vec<u8>| {
        Polynomial::from(
            SparseAnf::from_monomials((0..100).filter(|&i| row[i as usize] == 1).map(|i| [i]))
                .unwrap(),
        )
    };
    let echelon = multanf::linear::Matrix::from_rows(&rows).unwrap().echelon(&context()).unwrap();
    let expected =
        Vec::from_iter((0..echelon.rows()).map(|row| sum(echelon.entries(row).unwrap().collect())));
    for order in [Order::DegRevLex, Order::Lex] {
        assert_eq!(
            basis(&Vec::from_iter(rows.iter().cloned().map(sum)), order).unwrap().polynomials(),
            expected
        );
    }
}

#[test]
fn counts_beyond_any_integer_type() {
    let count = |lines: Vec<String>| {
        basis(&parsed(lines), Order::DegRevLex).unwrap().count_zeros(&context()).unwrap()
    };
    let pairs = count((0..100).map(|i| format!("x{}*x{}", 2 * i + 3, 2 * i + 4)).collect());
    // That is 2³ · 3¹⁰⁰.
    assert_eq!(
        (pairs.to_u128(), &*pairs.to_string()),
        (None, "4123020165856090648291689038124970181616860176008")
    );
    // Where no two neighbours are 1, the count is a Fibonacci number.
    let (fibonacci, _) = (0..150).fold((1u128, 2), |(a, b), _| (b, a + b));
    assert_eq!(
        count((0..149).map(|i| format!("x{i}*x{}", i + 1)).collect()).to_u128(),
        Some(fibonacci)
    );
}

#[test]
fn progress_and_memory_give_the_degree() {
    let (system, mut options) =
        (polynomials(&planted(&mut Rng::with_seed(3), 14, [16, 80, 2]), 14), by_f4());
    let mut degrees = Vec::new();
    let hear = &mut |progress| {
        let Progress::Matrix { degree, rows: 1.., columns: 1.., .. } = progress else {
            panic!("{progress}")
        };
        degrees.push(degree);
    };
    GroebnerBasis::with_progress(&Vec::from_iter(&system), &options, &context(), hear).unwrap();
    assert!(degrees.starts_with(&[2, 3]), "{degrees:?}");
    options.memory = Some(100_000);
    let error = basis(&system, options).unwrap_err();
    assert!(
        matches!(error, Error::BasisTooLarge { degree: 3, bytes: 100_001.., limit: 100_000, .. }),
        "{error}"
    );
}

#[test]
fn errors_name_the_cause() {
    let (system, context) = (parsed(["a*b*c + d".into()]), &context());
    let (mut bounded, mut by_zeros) = (Options::default(), Options::default());
    (bounded.max_degree, by_zeros.algorithm, by_zeros.memory) =
        (Some(3), Algorithm::Zeros, Some(10));
    let partial = basis(&system, bounded).unwrap();
    assert!(!partial.is_complete() && partial.contains(&system[0], context) == Ok(true));
    for (error, expected) in [
        (
            "grevlex".parse::<TermOrder>().err(),
            "unknown term order \"grevlex\"; the orders are degrevlex, deglex",
        ),
        ("lex,deglex(2)".parse::<TermOrder>().err(), "each block but the last needs its number"),
        ("lex(two)".parse::<TermOrder>().err(), "as in degrevlex(8),lex"),
        ("f5".parse::<Algorithm>().err(), "unknown algorithm \"f5\""),
        (
            basis(&system, "lex(1),lex(2)".parse::<TermOrder>().unwrap()).err(),
            "have 3 variables, and the ring has 4",
        ),
        (basis(&system, by_zeros).err(), "over 4 zeros"),
        (
            GroebnerBasis::eliminating(&[&system[0]], &["z"], &by_f4(), context, &mut |_| ()).err(),
            "cannot eliminate z",
        ),
        (
            GroebnerBasis::of_points(&Ring::indexed(2), &[[true]], by_f4(), context).err(),
            "point 0 has 1 values",
        ),
        (partial.reduce(&"z".parse().unwrap(), context).err(), "z is not among the variables"),
        (partial.contains(&"d".parse().unwrap(), context).err(), "cannot rule out a member"),
        (partial.count_zeros(context).err(), "cannot count the zeros"),
        (partial.standard_monomials().err(), "cannot tell the standard monomials"),
    ] {
        let found = error.map(|error| error.to_string());
        assert!(
            found.as_ref().is_some_and(|found| found.contains(expected)),
            "{found:?}: {expected}"
        );
    }
}
