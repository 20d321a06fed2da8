//! `Polynomial` against sets of sets of names.

use multanf::text::Variables;
use multanf::{Context, DenseAnf, Error, Limit, Polynomial, SparseAnf};
use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

type Named = BTreeSet<BTreeSet<String>>;

fn read(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn ring(list: &str) -> Arc<Variables> {
    Arc::new(list.parse().unwrap())
}

fn sets(p: &Polynomial) -> Named {
    let term = |term: &str| term.split('*').filter(|name| *name != "1").map(String::from).collect();
    p.to_string().split(" + ").filter(|term| *term != "0").map(term).collect()
}

fn samples() -> Vec<Polynomial> {
    let texts = [
        "0",
        "1",
        "key*iv + 1",
        "key + nonce",
        "x0*x5 + x1",
        "x700 + x1",
        "k0*k1 + k3",
        "s[1,2]*x1",
    ];
    let dense = DenseAnf::from_words(7, &[0x1030_0600_9000_d0f1, 0xf00c_0008_0650_3001]).unwrap();
    let backwards = Polynomial::new(dense.clone(), &ring("nonce, x5, key, d, iv, x0, k1")).unwrap();
    texts.map(read).into_iter().chain([dense.into(), backwards]).collect()
}

#[test]
fn arithmetic_goes_by_name() {
    let (all, hasher, context) = (samples(), RandomState::new(), Context::new().unwrap());
    for (p, q) in all.iter().flat_map(|p| all.iter().map(move |q| (p, q))) {
        let mut product = Named::new();
        for term in sets(p).iter().flat_map(|a| sets(q).into_iter().map(move |b| a | &b)) {
            product = &product ^ &Named::from([term]);
        }
        assert_eq!((sets(&(p * q)), sets(&(p + q))), (product, &sets(p) ^ &sets(q)));
        assert_eq!(p == q, sets(p) == sets(q));
        assert!(p * q == q * p && hasher.hash_one(p * q) == hasher.hash_one(q * p));
        assert_eq!(p.multiplier(&context).unwrap()(q.clone()), Ok(p * q));
        assert_eq!(
            Polynomial::product(vec![p.clone(), read("iv + x1"), q.clone()], &context),
            Ok(p * q * read("iv + x1"))
        );
    }
}

#[test]
fn rings_and_substitution() {
    let context = Context::new().unwrap();
    let p = read("a*b + a").in_ring(&ring("c, b, a"), &context).unwrap();
    assert_eq!((p.to_string(), p.vars(), p.support()), ("b*a + a".into(), 3, vec![1, 2]));
    assert!(p.in_ring(&ring("a, c"), &context).unwrap_err().to_string().contains("b is not among"));
    let (a, b) = (read("a"), read("b + d"));
    assert_eq!(
        p.substitute(&[("a", &b), ("b", &a), ("e", &a)], &context),
        Ok(read("(b + d)*(a + 1)"))
    );
    assert_eq!(
        Polynomial::new(SparseAnf::variable(2), &ring("a, b")),
        Err(Error::VariableOutOfRange { variable: 2, vars: 2 })
    );
}

#[test]
fn a_hopeless_product_is_refused_at_once() {
    let factors = Vec::from_iter((0..60).map(|i| read(&format!("v{i} + 1"))));
    let product = Polynomial::product(factors, &Context::new().unwrap());
    assert!(matches!(product, Err(Error::Limit { limit: Limit::Terms, .. })));
}
