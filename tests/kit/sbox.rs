//! An S-box's tables and their summaries against the definitions.

use super::contexts;
use crate::oracle::{data, size};
use fastrand::Rng;
use multanf::analysis::{Sbox, SboxSearch};
use multanf::{Context, Error, text};
use std::sync::Mutex;

type Grid = Vec<Vec<i32>>;

fn context() -> Context {
    Context::new().unwrap()
}

fn grid(s: &[u32], outputs: u32, entry: impl Fn(usize, u32, usize) -> i32) -> Grid {
    let sum = |a, b| (0..s.len()).map(|x| entry(a, b, x)).sum();
    (0..s.len()).map(|a| (0..1 << outputs).map(|b| sum(a, b)).collect()).collect()
}

fn ddt(s: &[u32], outputs: u32) -> Grid {
    grid(s, outputs, |a, b, x| i32::from(s[x] ^ s[x ^ a] == b))
}

fn lat(s: &[u32], outputs: u32) -> Grid {
    grid(s, outputs, |a, b, x| {
        1 - 2 * (((a & x).count_ones() + (b & s[x]).count_ones()) % 2) as i32
    })
}

fn bct(s: &[u32]) -> Grid {
    let mut inverse = vec![0; s.len()];
    s.iter().enumerate().for_each(|(x, &y)| inverse[y as usize] = x);
    let back = |x: usize, b: u32| inverse[(s[x] ^ b) as usize];
    grid(s, s.len().ilog2(), |a, b, x| i32::from(back(x, b) ^ back(x ^ a, b) == a))
}

fn largest(grid: &Grid, first_row: usize, first_column: usize) -> u32 {
    let entries = grid[first_row..].iter().flat_map(|row| &row[first_column..]);
    entries.map(|entry| entry.unsigned_abs()).max().unwrap()
}

fn branch_number(grid: &Grid) -> u32 {
    let places = (0..grid.len()).flat_map(|a| (0..grid[0].len()).map(move |b| (a, b)));
    let weights = places.skip(1).filter(|&(a, b)| grid[a][b] != 0);
    weights.map(|(a, b)| a.count_ones() + b.count_ones()).min().unwrap()
}

fn permutation(rng: &mut Rng, bits: u32) -> Vec<u32> {
    let mut s = Vec::from_iter(0..1 << bits);
    rng.shuffle(&mut s);
    s
}

/// A random linear map, with `noise` entries redrawn. The fewer they are, the larger the counts.
fn nearly_linear(rng: &mut Rng, inputs: u32, outputs: u32, noise: usize) -> Vec<u32> {
    let mut s = vec![rng.u32(..) >> (32 - outputs)];
    for _ in 0..inputs {
        let column = rng.u32(..) >> (32 - outputs);
        s.extend(s.clone().into_iter().map(|y| y ^ column));
    }
    (0..noise).for_each(|_| s[rng.usize(..1 << inputs)] = rng.u32(..) >> (32 - outputs));
    s
}

/// A search gives the value at a bound that is the value, and nothing at one less.
fn check_bounds(value: u32, mut measure: impl FnMut(u32) -> multanf::Result<Option<u32>>) {
    assert_eq!(
        [0, value - 1, value, u32::MAX].map(|bound| measure(bound).unwrap()),
        [None, None, Some(value), Some(value)]
    );
}

#[test]
fn difference_and_linear_tables_of_every_shape() {
    let (mut rng, context) = (Rng::with_seed(1), context());
    let shapes = (1..=9).flat_map(|inputs| (1..=10).map(move |outputs| (inputs, outputs)));
    for (inputs, outputs) in shapes.filter(|(n, m)| 2 * n + m <= size(16, 25)) {
        let mut search = SboxSearch::new(inputs, outputs, &context).unwrap();
        for noise in [0, 1, 1 << inputs >> 1, 8 << inputs] {
            let s = nearly_linear(&mut rng, inputs, outputs, noise);
            let (sbox, ddt, lat) =
                (Sbox::new(&s, Some(outputs)).unwrap(), ddt(&s, outputs), lat(&s, outputs));
            assert!(sbox.difference_table(&context).unwrap() == ddt.concat(), "{s:?}");
            assert!(sbox.linear_table(&context).unwrap() == lat.concat(), "{s:?}");
            let (uniformity, linearity) = (largest(&ddt, 1, 0), largest(&lat, 0, 1));
            for context in contexts() {
                assert_eq!(sbox.differential_uniformity(&context), Ok(uniformity), "{s:?}");
                assert_eq!(sbox.linearity(&context), Ok(linearity), "{s:?}");
            }
            assert_eq!(sbox.nonlinearity(&context), Ok((1 << inputs >> 1) - linearity / 2));
            check_bounds(uniformity, |bound| search.differential_uniformity(&s, bound));
            check_bounds(linearity, |bound| search.linearity(&s, bound));
            let branches = [Ok(branch_number(&ddt)), Ok(branch_number(&lat))];
            assert_eq!(
                [sbox.differential_branch_number(&context), sbox.linear_branch_number(&context)],
                branches
            );
            assert_eq!(
                [search.differential_branch_number(&s), search.linear_branch_number(&s)],
                branches
            );
        }
    }
}

/// A random box has its largest entry in many lines, which would hide a line that is skipped.
#[test]
fn a_peak_in_any_one_line_is_found() {
    let (mut rng, kernels) = (Rng::with_seed(2), Vec::from_iter(contexts()));
    for (bits, context) in (4..=9).flat_map(|bits| kernels.iter().map(move |kernel| (bits, kernel)))
    {
        let lines = Vec::from_iter(
            (1..1u32 << bits).filter(|line| size(line % 31 == 1 || line % 64 == 0, true)),
        );
        for line in lines {
            let mut s = permutation(&mut rng, bits);
            // All pairs but one get the same difference.
            let (spared, difference) = (rng.u32(..1 << bits), rng.u32(..1 << bits));
            for x in (0..1 << bits).filter(|&x| x < x ^ line) {
                let is_spared = x == spared || x ^ line == spared;
                s[(x ^ line) as usize] = s[x as usize] ^ difference ^ u32::from(is_spared);
            }
            let uniformity = Sbox::new(&s, Some(bits)).unwrap().differential_uniformity(context);
            assert_eq!(uniformity, Ok((1 << bits) - 2), "{s:?}");

            let (mut s, mask) = (permutation(&mut rng, bits), rng.u32(..1 << bits));
            for (y, x) in s.iter_mut().zip(0u32..) {
                let is_off = ((*y & line).count_ones() + (x & mask).count_ones() + line) % 2;
                *y ^= is_off << line.trailing_zeros();
            }
            assert_eq!(Sbox::new(&s, Some(bits)).unwrap().linearity(context), Ok(1 << bits));
        }
    }
}

#[test]
fn boomerang_tables_with_small_and_large_classes() {
    let (mut rng, context) = (Rng::with_seed(3), context());
    for bits in 1..=size(6, 8) {
        let mut search = SboxSearch::new(bits, bits, &context).unwrap();
        for swaps in [0, 1, 3, 1 << bits >> 2, 8 << bits] {
            let mut s = Vec::from_iter((0..1u32 << bits).map(|x| x ^ x >> 1));
            (0..swaps).for_each(|_| s.swap(rng.usize(..1 << bits), rng.usize(..1 << bits)));
            let (sbox, bct) = (Sbox::new(&s, Some(bits)).unwrap(), bct(&s));
            assert_eq!(sbox.is_permutation(), Ok(true));
            assert!(sbox.boomerang_table(&context).unwrap() == bct.concat(), "{s:?}");
            assert_eq!(sbox.boomerang_uniformity(&context), Ok(largest(&bct, 1, 1)));
            check_bounds(largest(&bct, 1, 1), |bound| search.boomerang_uniformity(&s, bound));
        }
    }
}

/// Inversion modulo a primitive polynomial.
fn inversion(modulus: u32) -> Vec<u16> {
    let order = (1 << modulus.ilog2()) - 1;
    let double = |&x: &u32| Some((x << 1).min(x << 1 ^ modulus));
    let powers = Vec::from_iter(std::iter::successors(Some(1), double).take(order + 1));
    let mut s = vec![0; order + 1];
    (0..order).for_each(|i| s[powers[i] as usize] = powers[order - i] as u16);
    s
}

/// The values for even n are Nyberg's, Lachaud and Wolfmann's, and Boura and Canteaut's.
#[test]
fn inversion_has_its_known_values_on_any_threads() {
    let contexts = [
        context(),
        #[cfg(feature = "rayon")]
        context().with_threads(3).unwrap(),
    ];
    for modulus in [0x13, 0x43, 0x11d, 0x409].into_iter().chain(size(None, Some(0x1053))) {
        let (s, bits) = (inversion(modulus), modulus.ilog2());
        for context in &contexts {
            let shares = Mutex::new(Vec::new());
            let record = |share| shares.lock().unwrap().push(share);
            let sbox = Sbox::new(&s, None).unwrap().with_progress(&record);
            assert_eq!(sbox.differential_uniformity(context), Ok(4));
            assert_eq!(sbox.linearity(context), Ok(2 << (bits / 2)));
            assert_eq!(sbox.boomerang_uniformity(context), Ok(if bits % 4 == 0 { 6 } else { 4 }));
            let shares = shares.into_inner().unwrap();
            assert_eq!(shares.iter().filter(|&&share| share == 1.0).count(), 3);
            assert_eq!(shares.iter().any(|&share| 0.0 < share && share < 1.0), bits > 10);
        }
    }
}

#[test]
fn wide_outputs_and_components() {
    let (mut rng, context) = (Rng::with_seed(4), context());
    let s = nearly_linear(&mut rng, 6, 32, 20);
    let sbox = Sbox::new(&s, Some(32)).unwrap();
    let count =
        |a: usize, of: usize| (0..64).filter(|x| s[*x] ^ s[x ^ a] == s[of] ^ s[of ^ a]).count();
    let uniformity = (64..64 * 64).map(|at| count(at / 64, at % 64) as u32).max();
    assert_eq!(sbox.differential_uniformity(&context).ok(), uniformity);
    for mask in [0, 1, 1 << 31, u32::MAX, rng.u32(..)] {
        let component = sbox.component(mask).unwrap();
        assert!(
            (0..64)
                .all(|x| component.evaluate(x) == ((s[x as usize] & mask).count_ones() % 2 == 1))
        );
    }
}

#[test]
fn bad_input_is_named() {
    let context = context();
    let why = |error: Error| error.to_string();
    let boomerang =
        |s: &[u8]| why(Sbox::new(s, None).unwrap().boomerang_table(&context).unwrap_err());
    assert!(boomerang(&[0, 3, 1, 3]).ends_with("S(1) and S(3) are both 3"));
    assert!(boomerang(&[0, 1, 2, 7]).ends_with("takes 2 bits to 3"));
    assert!(why(Sbox::new(&[0u8], None).unwrap_err()).contains("1 to 30 inputs"));
    assert!(why(Sbox::new(&[0u8, 0], Some(0)).unwrap_err()).contains("1 to 32 outputs"));
    let sbox = Sbox::new(&[0u8, 3, 1, 3], None).unwrap();
    assert_eq!(sbox.is_permutation(), Ok(false));
    assert_eq!(why(sbox.component(4).unwrap_err()), "the mask 0x4 does not fit 2 output bits");
    let wide = vec![u32::MAX; 1 << 16];
    assert!(matches!(
        Sbox::new(&wide, None).unwrap().linear_table(&context),
        Err(Error::OutOfMemory { .. })
    ));

    let mut search = SboxSearch::new(2, 2, &context).unwrap();
    assert_eq!(
        search.linearity(&[0u8; 8], 9),
        Err(Error::LengthMismatch { expected: 4, found: 8 })
    );
    assert!(why(search.linearity(&[0u8, 1, 2, 4], 9).unwrap_err()).contains("largest entry is 4"));
    assert!(why(search.boomerang_uniformity(&[0u8; 4], 9).unwrap_err()).contains("S(0) and S(1)"));
    assert!(SboxSearch::new(31, 8, &context).is_err() && SboxSearch::new(8, 33, &context).is_err());
}

#[test]
fn summaries_can_be_cancelled() {
    let (s, context) =
        (permutation(&mut Rng::with_seed(5), 16), context().with_cancellation(|| true));
    let sbox = Sbox::new(&s, None).unwrap();
    let summaries = [
        Sbox::differential_uniformity,
        Sbox::linearity,
        Sbox::boomerang_uniformity,
        Sbox::differential_branch_number,
        Sbox::linear_branch_number,
    ];
    summaries
        .iter()
        .for_each(|summary| assert_eq!(summary(&sbox, &context), Err(Error::Cancelled)));
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_uniformities_and_linearities() {
    let read = |path: &str| text::read_sboxes(&data(path)[..], &Default::default()).unwrap();
    let summary = |table: &[u32]| {
        let sbox = Sbox::new(table, None).unwrap();
        [sbox.differential_uniformity(&context()).unwrap(), sbox.linearity(&context()).unwrap()]
    };
    for bits in 3..=5 {
        let path = format!("sbox/properties_sboxes{bits}_Part0.csv");
        let (boxes, csv) = (read(&path), String::from_utf8(data(&path)).unwrap());
        let lines = Vec::from_iter(csv.lines().map(|line| Vec::from_iter(line.split(','))));
        let columns =
            ["Diff", "Lin"].map(|name| lines[0].iter().position(|&head| head == name).unwrap());
        assert_eq!(boxes.len(), lines.len() - 1);
        for (sbox, fields) in boxes.iter().zip(&lines[1..]) {
            let published = columns.map(|column| fields[column].parse::<u32>().unwrap());
            assert_eq!(summary(&sbox.table), published, "{}", fields[0]);
        }
    }
    assert_eq!(summary(&read("sbox/rijndael.txt")[0].table), [4, 32]);
    // Biham and Shamir's count of 16, and Matsui's bias of 18.
    assert_eq!(summary(&read("sbox/des_s1.txt")[0].table), [16, 36]);
}
