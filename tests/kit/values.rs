//! The transforms of values and among chosen variables, against a plain loop on every kernel.

use super::contexts;
use crate::oracle::{random_words, size};
use fastrand::Rng;
use multanf::Context;

fn plain(values: &[u8], width: usize, among: &[u32]) -> Vec<u8> {
    let mut values = values.to_vec();
    for variable in among {
        for row in (0..values.len() / width).filter(|row| row >> variable & 1 == 1) {
            (0..width).for_each(|i| {
                values[row * width + i] ^= values[(row - (1 << variable)) * width + i]
            });
        }
    }
    values
}

fn bits(words: &[u64], vars: u32) -> Vec<u8> {
    Vec::from_iter((0..1 << vars).map(|i| (words[i / 64] >> (i % 64) & 1) as u8))
}

fn all_contexts() -> Vec<Context> {
    let all = contexts();
    #[cfg(feature = "rayon")]
    let all = all.chain([Context::new().unwrap().with_threads(3).unwrap()]);
    all.collect()
}

/// Every subset of up to 8 variables. Of more, the whole, both ends, and random ones that are thin and thick.
fn subsets(rng: &mut Rng, vars: u32) -> Vec<Vec<u32>> {
    let mut random = || rng.u32(..);
    let masks = match vars {
        ..=8 => Vec::from_iter(0..1 << vars),
        9..=20 => vec![
            0,
            !0,
            !1,
            5,
            !0 << (vars - 2),
            !0 >> (34 - vars),
            random() & random(),
            random(),
            random() | random(),
        ],
        _ => vec![random() & random(), random() | 3 << (vars - 3), !(1 << 9)],
    };
    Vec::from_iter(
        masks.iter().map(|mask| (0..vars).rev().filter(|i| mask >> i & 1 == 1).collect()),
    )
}

#[test]
fn chosen_variables_of_a_table_of_bits() {
    let (mut rng, contexts) = (Rng::with_seed(1), all_contexts());
    for vars in (0..=14).chain(size(vec![18], vec![17, 18, 20, 24])) {
        let words = random_words(&mut rng, vars);
        for among in subsets(&mut rng, vars) {
            let mut all = contexts.iter().map(|context| {
                let mut own = words.clone();
                context.transform_among(&mut own, vars, &among).map(|()| own).unwrap()
            });
            let first = all.next().unwrap();
            assert!(
                bits(&first, vars) == plain(&bits(&words, vars), 1, &among),
                "n={vars} {among:?}"
            );
            assert!(
                all.all(|found| found == first) && (vars >= 6 || first[0] >> (1 << vars) == 0),
                "n={vars} {among:?}"
            );
        }
    }
}

#[test]
fn rows_of_any_width_at_any_address() {
    let (mut rng, contexts) = (Rng::with_seed(2), all_contexts());
    let widths = [1, 2, 3, 4, 6, 8, 13, 16, 24, 64, 100];
    let shapes = widths.iter().flat_map(|&width| [0, 1, 4, size(9, 12)].map(|vars| (vars, width)));
    for (vars, width) in
        shapes.chain([(1, 40_001)]).chain(size(vec![], vec![(9, 4099), (9, 4096), (2, 1 << 20)]))
    {
        let values = Vec::from_iter((0..width << vars).map(|_| rng.u8(..)));
        for among in subsets(&mut rng, vars) {
            let expected = plain(&values, width, &among);
            for context in &contexts {
                let skip = rng.usize(..9);
                let mut own = [&vec![7; skip][..], &values, &[7]].concat();
                let inner = &mut own[skip..][..values.len()];
                match among.len() == vars as usize {
                    true => context.transform_values(inner, width).unwrap(),
                    false => context.transform_values_among(inner, width, &among).unwrap(),
                }
                assert!(
                    *inner == expected && own.pop() == Some(7),
                    "{context:?} {width} bytes, n={vars} {among:?}"
                );
            }
        }
    }
}

#[test]
fn a_refused_table_is_left_as_it_was() {
    let (context, mut values) = (Context::new().unwrap(), [1u32, 2, 4, 8, 16, 32]);
    for (outcome, cause) in [
        (context.transform_values(&mut values, 1), "not 6"),
        (context.transform_values(&mut values[..0], 1), "not 0"),
        (context.transform_values(&mut values, 0), "rows of 0"),
        (context.transform_values(&mut values, 4), "rows of 4"),
        (context.transform_values_among(&mut values, 3, &[0, 0]), "chosen twice"),
        (context.transform_values_among(&mut values, 3, &[0, 1]), "no variable 1 among 1"),
        (context.transform_among(&mut [0], 6, &[64]), "no variable 64"),
    ] {
        assert!(outcome.unwrap_err().to_string().contains(cause), "{cause}");
    }
    context.transform_values(&mut values, 3).unwrap();
    assert_eq!(values, [1, 2, 4, 9, 18, 36]);
}
