//! Every kernel and method gives the product that a set of terms does.
#![no_main]

use multanf::{Context, Kernel, Method, SparseAnf};
use std::collections::BTreeSet;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [vars, spacing, split, rest @ ..] = data else { return };
    // Up to 32 variables, spread out to any width of mask or beyond.
    let (vars, spacing) = (1 + u32::from(vars % 32), 1 + u32::from(spacing % 40));
    let terms = Vec::from_iter(
        rest.as_chunks().0.iter().take(400).map(|&bytes| u32::from_le_bytes(bytes) >> (32 - vars)),
    );
    let (p, q) = terms.split_at(terms.len() * usize::from(*split) / 255);
    let mut expected = BTreeSet::new();
    for term in p.iter().flat_map(|a| q.iter().map(move |b| a | b)) {
        if !expected.remove(&term) {
            expected.insert(term);
        }
    }
    let sparse = |terms: &[u32]| {
        SparseAnf::from_monomials(
            terms
                .iter()
                .map(|term| (0..vars).filter(move |i| term >> i & 1 == 1).map(|i| i * spacing)),
        )
        .unwrap()
    };
    let (p, q, expected) = (sparse(p), sparse(q), sparse(&Vec::from_iter(expected)));
    let dense = Kernel::available().filter(|_| vars <= 18).map(|kernel| (kernel, Method::Dense));
    let bounded =
        Kernel::available().filter(|_| vars <= 12).map(|kernel| (kernel, Method::Bounded));
    for (kernel, method) in dense
        .chain(bounded)
        .chain([(Kernel::best(), Method::Sparse), (Kernel::best(), Method::Auto)])
    {
        assert_eq!(
            p.try_mul(&q, &Context::with_kernel(kernel).with_method(method)).unwrap(),
            expected,
            "{kernel} {method:?}"
        );
    }
    let degree = u32::from(split % 6);
    let low = expected.monomials().filter(|term| term.clone().count() <= degree as usize);
    let low = SparseAnf::from_monomials(low).unwrap();
    for method in [Method::Auto, Method::Sparse, Method::Bounded] {
        let context = Context::new().unwrap().with_method(method);
        assert_eq!(
            p.mul_truncated(&q, degree, &context).unwrap(),
            low,
            "{method:?} up to {degree}"
        );
    }
});
