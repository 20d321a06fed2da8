//! Walsh spectra, algebraic immunity and S-box degrees against brute force.

mod common;

use common::{naive_transform, ones, random_words};
use fastrand::Rng;
use multanf::analysis::{
    algebraic_immunity, annihilators, nonlinearity, sbox_coordinates, sbox_degrees, walsh_spectrum,
};
use multanf::{Context, TruthTable, text};

fn context() -> Context {
    Context::new().unwrap()
}

fn degree_of(table: &[u64], vars: u32) -> Option<u32> {
    ones(&naive_transform(table, vars)).iter().map(|m| m.count_ones()).max()
}

/// The rank of bit vectors, by plain elimination.
fn rank(vectors: impl Iterator<Item = Vec<u64>>) -> usize {
    let mut basis: Vec<(usize, Vec<u64>)> = Vec::new();
    for mut vector in vectors {
        for (lead, known) in &basis {
            if vector[lead / 64] >> (lead % 64) & 1 == 1 {
                vector.iter_mut().zip(known).for_each(|(a, b)| *a ^= b);
            }
        }
        basis.extend(ones(&vector).first().map(|&lead| (lead, vector.clone())));
    }
    basis.len()
}

/// The dimension of f's annihilators up to a degree, from the usual matrix of monomials by points.
fn nullity(f: &TruthTable, degree: u32) -> usize {
    let monomials = Vec::from_iter((0..1u64 << f.vars()).filter(|m| m.count_ones() <= degree));
    monomials.len()
        - rank(monomials.iter().map(|&m| {
            TruthTable::from_fn(f.vars(), |x| x & m == m && f.evaluate(x)).unwrap().words().to_vec()
        }))
}

#[test]
fn walsh_matches_its_definition() {
    let mut rng = Rng::with_seed(1);
    for vars in 0..=common::size(15, 18) {
        let f = TruthTable::from_words(vars, &random_words(&mut rng, vars)).unwrap();
        let spectrum = walsh_spectrum(&f).unwrap();
        for a in (0..64).map(|a| if vars <= 6 { a % (1 << vars) } else { rng.u64(..1 << vars) }) {
            assert_eq!(
                spectrum[a as usize],
                (0..1u64 << vars)
                    .map(|x| 1 - 2 * ((u32::from(f.evaluate(x)) + (a & x).count_ones()) % 2) as i32)
                    .sum::<i32>()
            );
        }
        assert_eq!(spectrum.iter().map(|&w| i64::from(w).pow(2)).sum::<i64>(), 1 << (2 * vars));
        assert_eq!(
            walsh_spectrum(&TruthTable::from_fn(vars, |_| true).unwrap()).unwrap()[0],
            -1 << vars
        );
    }
    let bent = TruthTable::from_fn(16, |x| (x & x >> 8).count_ones() % 2 == 1).unwrap();
    assert_eq!(nonlinearity(&bent), Ok((1 << 15) - (1 << 7)));
}

#[test]
fn immunity_of_every_function_up_to_four_variables() {
    for vars in 0..=common::size(3, 4) {
        let all = u64::MAX >> (64 - (1 << vars));
        // lowest[s] becomes the lowest degree of a non-zero function whose support lies within s.
        let mut lowest =
            Vec::from_iter((0..=all).map(|g| degree_of(&[g], vars).unwrap_or(u32::MAX)));
        for (bit, s) in (0..1 << vars).flat_map(|bit| (0..=all as usize).map(move |s| (bit, s))) {
            lowest[s] = lowest[s].min(lowest[s & !(1 << bit)]);
        }
        for f in 0..=all {
            let found =
                algebraic_immunity(&TruthTable::from_words(vars, &[f]).unwrap(), &context())
                    .unwrap();
            assert_eq!(found.degree, lowest[f as usize].min(lowest[(f ^ all) as usize]), "{f:x}");
            let g = naive_transform(found.annihilator.words(), vars)[0];
            assert_eq!(
                (g & if found.of_complement { !f } else { f }, degree_of(&[g], vars)),
                (0, Some(found.degree))
            );
        }
    }
}

#[test]
fn immunity_of_majority() {
    for (vars, shift) in
        (1..=common::size(12, 16)).flat_map(|vars| [(vars, 0), (vars, 0x1a5b % (1 << vars))])
    {
        let majority = TruthTable::from_fn(vars, |x| 2 * (x ^ shift).count_ones() > vars).unwrap();
        assert_eq!(algebraic_immunity(&majority, &context()).unwrap().degree, vars.div_ceil(2));
    }
}

/// These lean towards one corner, as majority does, so the search moves its ball there.
#[test]
fn immunity_of_noisy_threshold_functions() {
    let mut rng = Rng::with_seed(5);
    for round in 0..common::size(4, 24) {
        let (corner, noise) = (rng.u64(..1 << 11), 1 + round % 4 * 8);
        let is_near = |x: u64| (x ^ corner).count_ones() < 6;
        let f = TruthTable::from_fn(11, |x| is_near(x) != (rng.u8(..) < noise as u8)).unwrap();
        let sides = [TruthTable::from_fn(11, |x| !f.evaluate(x)).unwrap(), f.clone()];
        let degree = algebraic_immunity(&f, &context()).unwrap().degree;
        assert!(sides.iter().all(|side| nullity(side, degree - 1) == 0));
    }
}

#[test]
fn annihilators_match_the_usual_matrix() {
    let mut rng = Rng::with_seed(2);
    for round in 0..common::size(9, 60) {
        let (vars, mask, density) = (
            5 + round % 8,
            rng.u64(..) & rng.u64(..) & rng.u64(..),
            [10, 128, 240][rng.usize(..3)],
        );
        let f = TruthTable::from_fn(vars, |x| {
            rng.u8(..) < density
                && (round % 2 == 0 || x & mask == 0 || x % 7 == 0 && round % 4 == 1)
        })
        .unwrap();
        let degree = rng.u32(0..=vars / 2);
        let basis = annihilators(&f, degree, &context()).unwrap();
        assert_eq!(
            (basis.len(), rank(basis.iter().map(|g| g.words().to_vec()))),
            (nullity(&f, degree), basis.len())
        );
        assert!(
            basis.iter().all(|g| g.degree() <= Some(degree)
                && (g.to_table(&context()).unwrap() * &f).weight() == 0)
        );
        if let Some(below) = algebraic_immunity(&f, &context()).unwrap().degree.checked_sub(1) {
            assert_eq!(
                nullity(&f, below)
                    + nullity(&TruthTable::from_fn(vars, |x| !f.evaluate(x)).unwrap(), below),
                0
            );
        }
    }
}

#[test]
fn low_immunity_in_many_variables() {
    let mut rng = Rng::with_seed(3);
    let f = TruthTable::from_fn(20, |x| rng.bool() && (x & x >> 19 ^ x >> 7 & x >> 3) & 1 == 0)
        .unwrap();
    let found = algebraic_immunity(&f, &context()).unwrap();
    assert_eq!(
        (found.annihilator.to_string().as_str(), found.of_complement),
        ("x0*x19 + x3*x7", false)
    );
}

#[test]
fn sbox_degrees_match_a_walk_over_the_components() {
    let mut rng = Rng::with_seed(4);
    for round in 0..common::size(60, 400) {
        let (vars, outputs) = (round % 9, 1 + rng.u32(..7));
        // Sums of a few monomials, so that low degrees and dependent coordinates occur.
        let terms =
            Vec::from_iter((0..rng.usize(..30)).map(|_| {
                (rng.u32(..1 << vars) & rng.u32(..), rng.u32(..1 << outputs) & rng.u32(..))
            }));
        let table = Vec::from_iter((0..1 << vars).map(|x| {
            terms.iter().filter(|(m, _)| m & x == *m).fold(0, |sum, (_, value)| sum ^ value)
        }));
        let component = |mask: u32| {
            TruthTable::from_fn(vars, |x| (table[x as usize] & mask).count_ones() % 2 == 1).unwrap()
        };
        let degrees = Vec::from_iter(
            (1..1 << outputs).filter_map(|mask| degree_of(component(mask).words(), vars)),
        );
        let found = sbox_degrees(&table, &mut [!0; 128], &context()).unwrap();
        assert_eq!(
            (found.max_degree, found.min_degree),
            (degrees.iter().copied().max(), degrees.iter().copied().min())
        );
        assert_eq!(1 << (outputs - found.rank), (1 << outputs) - degrees.len());
        assert_eq!(
            sbox_degrees(
                &Vec::from_iter(table.iter().map(|&y| y as u8)),
                &mut [!0; 32],
                &context()
            ),
            Ok(found)
        );
        assert_eq!(
            sbox_degrees(
                &Vec::from_iter(table.iter().map(|&y| (y << 9) as u16)),
                &mut [!0; 64],
                &context()
            ),
            Ok(found)
        );
        for (bit, p) in
            sbox_coordinates(&table, Some(outputs), &context()).unwrap().iter().enumerate()
        {
            assert_eq!(p.words(), naive_transform(component(1 << bit).words(), vars));
        }
    }
    assert!(
        sbox_degrees(&[0u8; 3], &mut [0; 1], &context()).is_err()
            && sbox_degrees(&[0u8; 16], &mut [0; 1], &context()).is_err()
    );
    assert!(sbox_coordinates(&[0u8, 4], Some(2), &context()).is_err());
}

#[test]
#[ignore = "reads MULTANF_DATA"]
fn published_sboxes() {
    let read =
        |path: &str| text::read_sboxes(&common::data(path)[..], &Default::default()).unwrap();
    for bits in 3..=5 {
        let path = format!("sbox/properties_sboxes{bits}_Part0.csv");
        let (boxes, csv) = (read(&path), String::from_utf8(common::data(&path)).unwrap());
        assert_eq!(boxes.len(), csv.lines().count() - 1);
        for (sbox, line) in boxes.iter().zip(csv.lines().skip(1)) {
            let (found, fields) = (
                sbox_degrees(&sbox.table, &mut [0; 16], &context()).unwrap(),
                Vec::from_iter(line.split(',')),
            );
            assert_eq!(
                (found.max_degree, found.min_degree),
                (fields[13].parse().ok(), fields[14].parse().ok()),
                "{line}"
            );
        }
        assert!(
            read(&format!("sbox/sboxes{bits}.txt"))
                .iter()
                .all(|sbox| sbox.table.len() == 1 << bits)
        );
    }
    let aes = sbox_coordinates(&read("sbox/rijndael.txt")[0].table, None, &context()).unwrap();
    let tables =
        text::read_tables(&common::data("truth-table/ex08.truth")[..], Some(text::Base::Binary))
            .unwrap();
    assert_eq!(aes, Vec::from_iter(tables.iter().map(|table| table.to_anf(&context()).unwrap())));
    assert_eq!(
        (nonlinearity(&tables[0]), algebraic_immunity(&tables[0], &context()).unwrap().degree),
        (Ok(112), 4)
    );
    assert_eq!(
        sbox_coordinates(&read("sbox/des_s1.txt")[0].table, None, &context()).unwrap().len(),
        4
    );
}

#[test]
fn a_basis_of_annihilators_starts_with_those_of_each_lower_degree() {
    let mut rng = Rng::with_seed(9);
    for vars in 2..=8 {
        let f = TruthTable::from_fn(vars, |_| rng.u8(..8) == 0).unwrap();
        let basis = annihilators(&f, vars / 2 + 1, &context()).unwrap();
        assert!(basis.is_sorted_by_key(|g| g.degree()));
        for degree in 0..=vars / 2 + 1 {
            let low = basis.iter().filter(|g| g.degree() <= Some(degree));
            assert_eq!(low.count(), nullity(&f, degree), "n={vars} d={degree}");
        }
    }
}
