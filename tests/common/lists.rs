//! Between sets of sets and the library's lists of terms.

use crate::common::Sets;
use multanf::SparseAnf;
use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};

pub fn sparse(sets: &Sets) -> SparseAnf {
    SparseAnf::from_monomials(sets.iter().map(|term| term.iter().copied())).unwrap()
}

/// Checks the terms, their order, the variables, equality and the hash.
#[track_caller]
pub fn check(p: &SparseAnf, expected: &Sets) {
    let mut in_order =
        Vec::from_iter(expected.iter().map(|term| Vec::from_iter(term.iter().copied())));
    in_order.sort_by_cached_key(|term| Vec::from_iter(term.iter().copied().chain([u32::MAX])));
    assert!(p.monomials().map(Vec::from_iter).eq(in_order));
    let used = BTreeSet::from_iter(expected.iter().flatten().copied());
    assert_eq!(
        (p.variables(), p.vars()),
        (Vec::from_iter(used.clone()), used.last().map_or(0, |v| v + 1))
    );
    let (fresh, hasher) = (sparse(expected), RandomState::new());
    assert!(*p == fresh && hasher.hash_one(p) == hasher.hash_one(&fresh));
}
