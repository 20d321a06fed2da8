//! One test kit, run on every kernel that this CPU has.

use super::Context;
use crate::base::error::Error;
use crate::kernel::Kernel;
use crate::oracle::{naive_product, naive_transform, random_words, size};
use fastrand::Rng;

type Oracle<'a> = dyn Fn(&[u64], &[u64]) -> Vec<u64> + 'a;

fn contexts() -> impl Iterator<Item = Context> {
    Kernel::available().chain(Kernel::modelled()).map(Context::with_kernel)
}

fn product(context: &Context, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut a = a.to_vec();
    context.mul_in_place(&mut a, &mut b.to_vec()).unwrap();
    a
}

fn reference(a: &[u64], b: &[u64]) -> Vec<u64> {
    product(&Context::with_kernel("multanf64".parse().unwrap()), a, b)
}

#[test]
fn report_which_kernels_run() {
    for name in Kernel::NAMES {
        match name.parse::<Kernel>() {
            Ok(_) => println!("kernel {name}: run"),
            Err(error) => {
                assert_eq!(error, Error::KernelUnavailable((*name).into()));
                let model = Kernel::modelled().iter().any(|kernel| kernel.name() == *name);
                println!(
                    "kernel {name}: NOT RUN{}",
                    if model { " (only over a software model of GFNI)" } else { "" }
                );
            }
        }
    }
    if let Ok(expected) = std::env::var("MULTANF_EXPECT_BEST") {
        assert_eq!(Kernel::best().name(), expected);
    }
    assert_eq!("sse9".parse::<Kernel>(), Err(Error::UnknownKernel("sse9".into())));
}

#[test]
fn all_pairs_up_to_three_variables() {
    let (a, b): (Vec<u64>, Vec<u64>) =
        (0..1 << 16).step_by(size(31, 1)).map(|i| (i >> 8, i & 255)).unzip();
    let expected = Vec::from_iter(a.iter().zip(&b).map(|(&a, &b)| naive_product(&[a], &[b])[0]));
    for context in contexts() {
        assert!(
            (0..a.len()).all(|i| product(&context, &a[i..=i], &b[i..=i])[0] == expected[i]),
            "{context:?}"
        );
        let mut batch = a.clone();
        context.mul_batch(&mut batch, &mut b.clone(), 3).unwrap();
        assert!(batch == expected, "{context:?}");
    }
}

#[test]
fn random_pairs_match_the_naive_product_and_transform() {
    let mut rng = Rng::with_seed(1);
    for vars in (0..=size(11, 13))
        .flat_map(|vars| std::iter::repeat_n(vars, if vars < 10 { size(2, 20) } else { 1 }))
    {
        let (a, b) = (random_words(&mut rng, vars), random_words(&mut rng, vars));
        let (expected, table) = (naive_product(&a, &b), naive_transform(&b, vars));
        for context in contexts() {
            assert_eq!(product(&context, &a, &b), expected, "{context:?} n={vars}");
            let (mut a, mut b) = (a.clone(), b.clone());
            context.transform(&mut b, vars).unwrap();
            assert_eq!(b, table, "{context:?} n={vars}");
            context.mul_table(&mut a, &table, vars).unwrap();
            assert_eq!(a, expected, "{context:?} n={vars}");
        }
    }
}

#[test]
fn every_size_matches_multanf64() {
    let mut rng = Rng::with_seed(2);
    for vars in (6..=size(16, 24)).chain(size(Some(20), None)) {
        let (a, b) = (random_words(&mut rng, vars), random_words(&mut rng, vars));
        let expected = reference(&a, &b);
        let mut table = Vec::from_iter(b.iter().map(|word| word.reverse_bits()));
        crate::paper::bitwise_transform(&mut table).unwrap();
        table.iter_mut().for_each(|word| *word = word.reverse_bits());
        for context in contexts() {
            assert!(product(&context, &a, &b) == expected, "{context:?} n={vars}");
            assert!(*context.mul_new(&a, &b).unwrap() == expected, "{context:?} n={vars}");
            let mut out = vec![!0; a.len()];
            context.mul(&mut out, &a, &b).unwrap();
            assert!(out == expected, "{context:?} n={vars}");
            context.transform_into(&mut out, &b, vars).unwrap();
            assert!(out == table, "{context:?} n={vars}");
            out.copy_from_slice(&a);
            context.mul_table(&mut out, &table, vars).unwrap();
            assert!(out == expected, "{context:?} n={vars}");
        }
    }
}

/// Puts the product, the operands and the scratch a number of words after each other, from `offset` words into a line.
/// Nothing around them may change.
fn check_placed(rng: &mut Rng, vars: u32, places: impl Iterator<Item = (usize, usize)>) {
    let (a, b) = (random_words(rng, vars), random_words(rng, vars));
    let (expected, len) = (reference(&a, &b), a.len());
    for (offset, gap) in places {
        for context in contexts() {
            let mut memory = Vec::from_iter((0..4 * (len + gap) + 32).map(|_| rng.u64(..)));
            let first = memory.as_ptr().align_offset(64) + 8 + offset;
            let starts = [0, 1, 2, 3].map(|i| first + i * (len + gap));
            memory[starts[1]..][..len].copy_from_slice(&a);
            memory[starts[2]..][..len].copy_from_slice(&b);
            let mut wanted = memory.clone();
            let [out, x, y, scratch] =
                memory.get_disjoint_mut(starts.map(|start| start..start + len)).unwrap();
            context.mul_into(out, x, y, scratch).unwrap();
            assert!(*x == a && *y == b);
            context.mul_in_place(x, y).unwrap();
            for (start, words) in starts.into_iter().zip([&expected[..], &expected, y, scratch]) {
                wanted[start..][..len].copy_from_slice(words);
            }
            assert!(memory == wanted, "{context:?} n={vars} offset={offset} gap={gap}");
        }
    }
}

#[test]
fn every_misalignment_with_dirty_scratch_and_guard_words() {
    let mut rng = Rng::with_seed(3);
    for vars in 6..=size(14, 17) {
        check_placed(&mut rng, vars, (0..8).map(|offset| (offset, 8 + offset * 3 % 8)));
    }
}

/// Arrays that begin at nearly the same place in their pages are swept in another way.
#[test]
fn arrays_near_and_far_apart_in_their_pages() {
    let mut rng = Rng::with_seed(8);
    for vars in 18..=size(18, 19) {
        check_placed(&mut rng, vars, [(0, 0), (2, 2), (1, 256), (0, 504)].into_iter());
    }
}

#[test]
fn batches_of_every_length() {
    let mut rng = Rng::with_seed(4);
    for (vars, count) in
        (0..=size(10, 13u32)).flat_map(|vars| [0, 1, 2, 3, 7, 8, 9, 19].map(|count| (vars, count)))
    {
        let each = 1 << vars.saturating_sub(6);
        let [a, b] = [(); 2].map(|()| Vec::from_iter((0..count * each).map(|_| rng.u64(..))));
        let one_by_one = |f: &Oracle| -> Vec<u64> {
            let slots = |a: &[u64], b: &[u64]| {
                let slot = |word: u64, at: u32| [word >> at & u64::MAX >> (64 - (1 << vars))];
                vec![
                    (0..64)
                        .step_by(1 << vars)
                        .map(|at| f(&slot(a[0], at), &slot(b[0], at))[0] << at)
                        .sum(),
                ]
            };
            a.chunks(each)
                .zip(b.chunks(each))
                .flat_map(|(a, b)| if vars < 6 { slots(a, b) } else { f(a, b) })
                .collect()
        };
        let (products, tables) =
            (one_by_one(&reference), one_by_one(&|a, _| naive_transform(a, vars)));
        for context in contexts() {
            let (mut x, mut y) = (a.clone(), a.clone());
            context.mul_batch(&mut x, &mut b.clone(), vars).unwrap();
            context.transform_batch(&mut y, vars).unwrap();
            assert!(x == products && y == tables, "{context:?} n={vars} count={count}");
        }
    }
}

#[test]
fn the_slides_example() {
    // The slides print 196 for the first byte; their own bits say 192.
    for context in contexts() {
        assert_eq!(product(&context, &[202 | 233 << 8], &[244 | 9 << 8]), [192 | 31 << 8]);
    }
}

#[cfg(feature = "rayon")]
#[test]
fn threads_change_nothing() {
    let mut rng = Rng::with_seed(6);
    for (vars, threads) in size(vec![(22, 2)], vec![(21, 2), (22, 2), (23, 3), (25, 40)]) {
        let (a, b) = (random_words(&mut rng, vars), random_words(&mut rng, vars));
        let (context, expected) = (
            Context::with_kernel(Kernel::best()).with_threads(threads).unwrap(),
            reference(&a, &b),
        );
        assert!(
            product(&context, &a, &b) == expected && *context.mul_new(&a, &b).unwrap() == expected
        );
        let (mut out, mut table) = (a.clone(), b.clone());
        context.transform(&mut table, vars).unwrap();
        context.mul_table(&mut out, &table, vars).unwrap();
        assert!(out == expected);
    }
}
