//! The solver against exhaustive search and against a published answer.

use super::*;
use multanf::BoundedAnf;

#[test]
fn it_finds_a_zero_whenever_there_is_one() {
    let (mut rng, context, mut solved) = (fastrand::Rng::with_seed(1), Context::new().unwrap(), 0);
    for count in 1..12 {
        let quadratic = |_| BoundedAnf::from_packed(6, 2, &[rng.u64(..1 << 22)]).unwrap();
        let ring = Ring::indexed(6);
        let system = Vec::from_iter((0..count).map(quadratic).map(|p| ring.polynomial(p).unwrap()));
        let is_zero = |x: u32| !system.iter().any(|p| p.evaluate(|v| x >> v & 1 == 1));
        match solve(&system, &ring, 0, &context).unwrap() {
            Some(point) => {
                assert!(is_zero(point.iter().rfold(0, |x, &bit| 2 * x + u32::from(bit))));
                solved += 1;
            }
            None => assert!(!(0..64).any(is_zero)),
        }
    }
    assert!((3..10).contains(&solved));
    assert_eq!(answer(b"a*b + 1\nb*c\n").unwrap(), "[1, 1, 0]");
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_answer() {
    let folder = std::env::var("MULTANF_DATA").expect("MULTANF_DATA names the data folder");
    let read = |suffix| {
        std::fs::read_to_string(format!("{folder}/mq-challenge/ToyExample-type1-n10-seed0{suffix}"))
            .unwrap()
    };
    assert_eq!(answer(read("").as_bytes()).unwrap(), read("-answer").trim());
}
