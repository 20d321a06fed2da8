//! The route with its hot variables forced, against a set of pairs.

use super::*;
use crate::base::limits::Limits;
use crate::kernel::Kernel;
use fastrand::Rng;
use std::collections::BTreeSet;

type Term = BTreeSet<u32>;

fn naive(p: &SparseAnf, q: &SparseAnf) -> BTreeSet<Term> {
    let mut product = BTreeSet::new();
    for (a, b) in p.monomials().flat_map(|a| q.monomials().map(move |b| (a.clone(), b))) {
        let term = Term::from_iter(a.chain(b));
        if !product.remove(&term) {
            product.insert(term);
        }
    }
    product
}

/// Few cold monomials, so that their sums collide and cancel, and one term with all the variables.
fn operand(rng: &mut Rng, vars: u32, hot: &[u32], terms: usize) -> SparseAnf {
    let cold = Vec::from_iter((0..12).map(|_| rng.u32(..vars)));
    let mut term = || Vec::from_iter(hot.iter().chain(&cold).copied().filter(|_| rng.u8(..4) == 0));
    SparseAnf::from_monomials((0..terms).map(|_| term()).chain([(0..vars).collect()])).unwrap()
}

fn forced(p: &SparseAnf, q: &SparseAnf, places: &[u32]) -> Hot {
    let mut choice = Choice::new(p, q).unwrap();
    places.iter().map(|&place| choice.heat(place).unwrap().0).last().unwrap_or_default()
}

#[test]
fn every_number_of_hot_variables_on_either_side_of_each_word() {
    let (mut rng, kernels) = (Rng::with_seed(1), Vec::from_iter(Kernel::available()));
    for (round, (vars, count)) in [12, 64, 65, 129, 193, 257, 512]
        .into_iter()
        .flat_map(|vars| (0..=12).map(move |count| (vars, count)))
        .enumerate()
    {
        let mut places =
            Vec::from_iter((0..vars).filter(|v| matches!(v % 64, 0 | 63) || v + 12 >= vars));
        rng.shuffle(&mut places);
        let (places, context) =
            (&places[..count], Context::with_kernel(kernels[round % kernels.len()]));
        let p = operand(&mut rng, vars, places, 25);
        let q = if round % 9 == 0 { SparseAnf::one() } else { operand(&mut rng, vars, places, 20) };
        let max_degree = (round % 4 == 0).then_some(6);
        let product = p.mul_hot(&q, &forced(&p, &q, places), max_degree, &context).unwrap();
        let expected = naive(&p, &q)
            .into_iter()
            .filter(|term| term.len() as u32 <= max_degree.unwrap_or(vars));
        assert_eq!(product, SparseAnf::from_monomials(expected).unwrap(), "{vars} {places:?}");
    }
    assert!(Choice::new(&SparseAnf::zero(), &SparseAnf::one()).is_none());
}

#[test]
fn many_buckets_threads_limits_and_cancelling() {
    let (mut rng, places, context) = (Rng::with_seed(2), [3, 70, 64], Context::new().unwrap());
    let [p, q] = [(); 2].map(|()| operand(&mut rng, 100, &places, 700));
    let (hot, expected) = (forced(&p, &q, &places), p.mul_pairs(&q, None, &context).unwrap());
    let under = |context: Context| p.mul_hot(&q, &hot, None, &context);
    assert!(expected.terms() > 1 << 16 && under(context.clone()).unwrap() == expected);
    #[cfg(feature = "rayon")]
    assert!(under(context.clone().with_threads(3).unwrap()).unwrap() == expected);
    for limits in [
        Limits { max_terms: expected.terms() - 1, ..Limits::DEFAULT },
        Limits { max_pairs: 999, ..Limits::DEFAULT },
    ] {
        assert!(matches!(under(context.clone().with_limits(limits)), Err(Error::Limit { .. })));
    }
    assert_eq!(under(context.with_cancellation(|| true)), Err(Error::Cancelled));
}
