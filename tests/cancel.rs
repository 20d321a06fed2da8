//! Each kind of long operation asks whether to stop, and a single yes is an error and never a wrong result.

mod common;

use common::random_words;
use multanf::groebner::{self, Algorithm, GroebnerBasis};
use multanf::linear::Matrix;
use multanf::text::{self, Options};
use multanf::{Context, DenseAnf, Error, Method, Result, SparseAnf, TruthTable, analysis};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Runs `work` with a yes to only its first question, its middle one or its last.
fn stops<T: PartialEq>(title: &str, context: &Context, work: impl Fn(&Context) -> Result<T>) {
    let run = |yes_at: usize| {
        let (asked, context) = (Arc::new(AtomicUsize::new(0)), context.clone());
        let count = asked.clone();
        let context =
            context.with_cancellation(move || count.fetch_add(1, Ordering::Relaxed) == yes_at);
        (work(&context), asked.load(Ordering::Relaxed))
    };
    let (whole, questions) = run(usize::MAX);
    assert!(whole.is_ok() && whole == work(context) && questions > 0, "{title}");
    // With threads, the waiting caller adds questions of its own.
    for yes_at in
        if context.threads() == 1 { vec![0, questions / 2, questions - 1] } else { vec![0] }
    {
        assert!(run(yes_at).0 == Err(Error::Cancelled), "{title} at {yes_at} of {questions}");
    }
}

#[test]
fn long_operations_stop() {
    let (mut rng, alone) = (fastrand::Rng::with_seed(1), Context::new().unwrap());
    let mut sparse = |terms: usize, vars: u32, degree: usize| {
        let terms = (0..terms).map(|_| Vec::from_iter((0..degree).map(|_| rng.u32(..vars))));
        SparseAnf::from_monomials(terms).unwrap()
    };
    let (cubic, wide, low) = (sparse(300, 60, 3), sparse(300, 100_000, 3), sparse(50, 16, 3));
    let system = Vec::from_iter((0..9).map(|_| multanf::Polynomial::from(sparse(20, 12, 2))));
    let dense = DenseAnf::from_words(22, &random_words(&mut rng, 22)).unwrap();
    let table = |vars| TruthTable::from_words(vars, &dense.words()[..1 << (vars - 6)]).unwrap();
    #[cfg(feature = "rayon")]
    let contexts = [alone.clone(), alone.clone().with_threads(2).unwrap()];
    #[cfg(not(feature = "rayon"))]
    let contexts = [alone.clone()];
    for context in contexts {
        let by = |method| context.clone().with_method(method);
        stops("dense", &context, |context| dense.try_mul(&dense, context));
        stops("pairs", &by(Method::Sparse), |context| cubic.mul_truncated(&cubic, 5, context));
        stops("bounded", &by(Method::Bounded), |context| low.try_mul(&low, context));
        stops("bit-sliced", &context, |context| TruthTable::from_bitsliced(20, context, |x| x[0]));
    }
    let by_pairs = alone.clone().with_method(Method::Sparse);
    stops("lists", &by_pairs, |context| wide.try_mul(&cubic, context));
    stops("in place", &alone, |context| dense.clone().into_mul(dense.clone(), context));
    stops("table", &alone, |context| dense.to_table(context));
    stops("substitute", &alone, |context| cubic.substitute(&[(0, &low), (1, &low)], context));
    let matrix = Matrix::from_words(dense.words(), 300, 300, 5).unwrap();
    stops("matrix product", &alone, |context| matrix.try_mul(&matrix, context));
    stops("transpose", &alone, |context| matrix.transpose_with(context));
    stops("elimination", &alone, |context| matrix.echelon(context));
    for algorithm in [Algorithm::Auto, Algorithm::F4, Algorithm::Zeros] {
        let mut options = groebner::Options::from(multanf::Order::Lex);
        options.algorithm = algorithm;
        stops("Gröbner basis", &alone, |context| {
            GroebnerBasis::new(&Vec::from_iter(&system), options.clone(), context)
        });
    }
    stops("immunity", &alone, |context| analysis::algebraic_immunity(&table(8), context));
    stops("annihilators", &alone, |context| analysis::annihilators(&table(7), 4, context));
    stops("Walsh", &alone, |context| analysis::nonlinearity_with(&table(16), context));
    stops("text", &alone, |context| {
        text::parse(cubic.to_string(), &Options::default(), context).map(|(_, all)| all.len())
    });
}

#[test]
fn work_in_an_operands_memory_runs_to_its_end() {
    let context = Context::new().unwrap().with_cancellation(|| true);
    let p = DenseAnf::from_words(22, &random_words(&mut fastrand::Rng::with_seed(2), 22)).unwrap();
    let mut square = p.clone();
    assert_eq!(square.try_mul_assign(&p, &context), Ok(()));
    assert!(square == p);
}
