//! A product of 34 variables, which needs 4 GiB. Run it with
//! `cargo test --profile checked --features rayon --test large -- --ignored`.

use multanf::{Context, DenseAnf};

#[test]
#[ignore = "needs 4 GiB"]
fn thirty_four_variables_in_place() {
    let mut rng = fastrand::Rng::with_seed(1);
    let [p, q] = [(); 2].map(|()| {
        let mut p = DenseAnf::zero(34).unwrap();
        p.update_words(|words| words.fill_with(|| rng.u64(..)));
        p
    });
    // Points with most variables set depend on the most coefficients.
    let points = Vec::from_iter(
        (0..200).map(|i| rng.u64(..) | if i < 16 { rng.u64(..) } else { 0 }).chain([u64::MAX]),
    );
    let expected = Vec::from_iter(points.iter().map(|&x| p.evaluate(x) & q.evaluate(x)));
    let product = p.into_mul(q, &Context::new().unwrap().with_threads(0).unwrap()).unwrap();
    assert_eq!(Vec::from_iter(points.iter().map(|&x| product.evaluate(x))), expected);
    assert!(expected.contains(&true));
    if let Ok(status) = std::fs::read_to_string("/proc/self/status") {
        let peak: usize = status
            .split("VmHWM:")
            .nth(1)
            .unwrap()
            .split_whitespace()
            .next()
            .unwrap()
            .parse()
            .unwrap();
        assert!(peak >> 10 <= 2 * 2048 + 64, "{peak} KiB");
    }
}
