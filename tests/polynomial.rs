//! `Polynomial` against sets of sets of names.

use multanf::text::Variables;
use multanf::{Context, DenseAnf, Error, Limit, Limits, Method, Polynomial, SparseAnf};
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
    // The second has a variable in its ring that it does not use.
    let forced = Context::new().unwrap().with_method(Method::Bounded);
    let bounded = [
        read("(x1 + x5 + 1)*(x0*x700 + x1)").try_mul(&read("x1 + x9"), &forced),
        read("key*iv").try_mul(&read("a*key + a + d"), &forced),
    ];
    texts
        .map(read)
        .into_iter()
        .chain([dense.into(), backwards])
        .chain(bounded.map(Result::unwrap))
        .collect()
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
        for method in [Method::Auto, Method::Bounded] {
            let low = p.mul_truncated(q, 3, &context.clone().with_method(method)).unwrap();
            assert_eq!(
                sets(&low),
                sets(&(p * q)).into_iter().filter(|term| term.len() <= 3).collect()
            );
            assert_eq!(
                (
                    low.to_string().parse().as_ref(),
                    p.multiplier(Some(3), &context).unwrap()(q.clone()).as_ref()
                ),
                (Ok(&low), Ok(&low))
            );
        }
        assert_eq!(p == q, sets(p) == sets(q));
        assert!(p * q == q * p && hasher.hash_one(p * q) == hasher.hash_one(q * p));
        assert_eq!(p.multiplier(None, &context).unwrap()(q.clone()), Ok(p * q));
        assert_eq!(
            Polynomial::product(vec![p.clone(), read("iv + x1"), q.clone()], None, &context),
            Ok(p * q * read("iv + x1"))
        );
    }
}

#[test]
fn rings_and_substitution() {
    let context = Context::new().unwrap();
    let p = read("a*b + a").in_ring(&"c, b, a".parse().unwrap(), &context).unwrap();
    assert_eq!((p.to_string(), p.vars(), p.support()), ("b*a + a".into(), 3, vec![1, 2]));
    assert!(
        p.in_ring(&"a, c".parse().unwrap(), &context)
            .unwrap_err()
            .to_string()
            .contains("b is not among")
    );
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
    let product = Polynomial::product(factors, None, &Context::new().unwrap());
    assert!(matches!(product, Err(Error::Limit { limit: Limit::Terms, .. })));
}

#[test]
fn a_chain_of_products_lists_no_terms() {
    let mut limits = Limits::default();
    limits.max_terms = 500;
    let (free, tight) = (Context::new().unwrap(), Context::new().unwrap().with_limits(limits));
    let mut rng = fastrand::Rng::with_seed(1);
    let mut linear = || {
        SparseAnf::from_monomials((0..40).filter(|_| rng.u8(..4) > 0).map(|i| [7 * i + 1])).unwrap()
    };
    let factors = [(); 4].map(|()| linear());
    let expected = SparseAnf::product(&factors, &free.clone().with_method(Method::Sparse)).unwrap();
    let [a, b, c, d] = factors.map(Polynomial::from);
    let product = (&a * &b).try_mul(&c, &tight).unwrap().try_mul(&d, &tight).unwrap();
    let sum = product.try_add(&a, &tight).unwrap().compact(&tight).unwrap();
    assert!(sum.try_mul(&a, &tight).unwrap().try_eq(&sum, &tight).unwrap());
    assert!(matches!(product.to_sparse(&tight), Err(Error::Limit { limit: Limit::Terms, .. })));
    assert_eq!((product.vars(), &*product.to_sparse(&free).unwrap()), (expected.vars(), &expected));
    assert!(product == Polynomial::from(expected));
    let bounded = (a * b).to_bounded(280).unwrap();
    assert_eq!(Polynomial::from(bounded.clone()).to_string(), bounded.to_string());
}
