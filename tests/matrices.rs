//! What matrices refuse, their large products, and the matrices of systems. The kit has the rest.

mod common;

use common::{Sets, set_product, size, sum};
use fastrand::Rng;
use multanf::linear::{Basis, Form, Matrix};
use multanf::{Context, Error, Polynomial, Ring, SparseAnf};
use std::collections::BTreeSet;

fn random(rng: &mut Rng, rows: usize, columns: usize) -> Matrix {
    let words = Vec::from_iter((0..rows * columns.div_ceil(64)).map(|_| rng.u64(..)));
    Matrix::from_words(&words, rows, columns, columns.div_ceil(64)).unwrap()
}

fn threads(count: usize) -> Context {
    #[cfg(feature = "rayon")]
    return Context::new().unwrap().with_threads(count).unwrap();
    #[cfg(not(feature = "rayon"))]
    Context::new().inspect(|_| _ = count).unwrap()
}

#[test]
fn errors_give_the_place_or_the_shapes() {
    let context = &Context::new().unwrap();
    let (mut a, vast) = (Matrix::from_rows(&[[1, 1, 0], [0, 1, 1]]).unwrap(), 1 << 30);
    for (error, expected) in [
        (Matrix::from_rows(&[&[1, 0][..], &[1]]).err(), "row 1 has 1 entries, not 2"),
        (Matrix::from_rows(&[[1, 0], [1, 2]]).err(), "row 1, column 1: 2 is not 0 or 1"),
        (Matrix::from_words(&[0; 4], 2, 65, 1).err(), "a stride of 1 words is less than a row's 2"),
        (Matrix::from_words(&[0; 4], 2, 65, 3).err(), "it takes 5 words, and 4 are given"),
        (Matrix::zero(vast, vast).err(), "a 1073741824 × 1073741824 matrix needs 137438953472 MiB"),
        (Matrix::zero(usize::MAX, usize::MAX).err(), "not enough memory"),
        (Matrix::zero(0, vast).unwrap().kernel(context).err(), "not enough memory"),
        (a.get(2, 0).err(), "a 2 × 3 matrix has no row 2"),
        (a.set(0, 3, true).err(), "a 2 × 3 matrix has no column 3"),
        (a.set_row(0, &[1, 1]).err(), "3 entries are 1 packed words, not 2"),
        (a.try_mul(&a, context).err(), "cannot multiply matrices of 2 × 3 and 2 × 3"),
        (a.try_add(&a.transpose().unwrap()).err(), "cannot add matrices of 2 × 3 and 3 × 2"),
        (
            a.clone().add_product(&a, &a.transpose().unwrap(), context).err(),
            "cannot add a product of 2 × 2 to a matrix of 2 × 3",
        ),
        (a.solve(&[], context).err(), "2 entries are 1 packed words, not 0"),
        (a.inverse(context).err(), "a 2 × 3 matrix is not square"),
        (
            (&a.transpose().unwrap() * &a).inverse(context).err(),
            "3 × 3 matrix is singular: its rank is 2",
        ),
        (Basis::new(4).unwrap().extend(a.clone(), context).err(), "matrices of 0 × 4 and 2 × 3"),
    ] {
        let found = error.map(|error| error.to_string());
        assert!(
            found.as_ref().is_some_and(|found| found.contains(expected)),
            "{found:?}: {expected}"
        );
    }
    a.set_row(1, &[u64::MAX << 2]).unwrap();
    assert_eq!((a.words(), a.mul_vector(&[u64::MAX]).unwrap()), (&[0b011, 0b100][..], vec![0b10]));
    let empty = Matrix::zero(usize::MAX, 0).unwrap();
    assert_eq!(empty.transpose().unwrap().rank(context), empty.rank(context));
}

/// Sums of the rows of a reduced echelon form have that form again. At full size, elimination cuts all three sides into tiles.
#[test]
fn a_large_echelon_form_is_recovered_from_sums_of_its_rows() {
    let (mut rng, [rows, columns]) = (Rng::with_seed(4), size([300, 500], [19_000, 27_000]));
    let pivots = Vec::from_iter((0..columns).filter(|_| rng.u8(..20) > 0).take(rows - 70));
    let mut free = vec![u64::MAX; usize::div_ceil(columns, 64)];
    pivots.iter().for_each(|pivot| free[pivot / 64] ^= 1 << (pivot % 64));
    let reduced = Vec::from_iter(pivots.iter().map(|pivot| {
        let mut row = Vec::from_iter(free.iter().map(|free| free & rng.u64(..)));
        row[..pivot / 64].fill(0);
        row[pivot / 64] = (row[pivot / 64] >> (pivot % 64) | 1) << (pivot % 64);
        row
    }));
    let mut mixed = reduced.clone();
    mixed.resize(rows, vec![0; free.len()]);
    for row in (0..20).flat_map(|_| 0..rows) {
        let other = mixed[(row + rng.usize(1..rows)) % rows].clone();
        mixed[row].iter_mut().zip(other).for_each(|(word, other)| *word ^= other);
    }
    let [expected, mixed] = [reduced, mixed]
        .map(|all| Matrix::from_words(&all.concat(), all.len(), columns, free.len()).unwrap());
    let found = mixed.into_echelon(Form::Reduced, &threads(2)).unwrap();
    assert!(found.0 == expected && found.1 == pivots);
}

/// A product is tried on vectors, which go by other code. A wrong one passes each with probability one half.
#[test]
fn large_products_and_threads() {
    let mut rng = Rng::with_seed(1);
    for (count, [m, k, n]) in [
        (1, size([9, 9, 9], [8193, 8290, 8900])),
        (3, [1500, 900, 1100]),
        (3, [size(9, 9000), 2000, 70]),
    ] {
        let (a, b) = (random(&mut rng, m, k), random(&mut rng, k, n));
        let c = a.try_mul(&b, &threads(count)).unwrap();
        for x in (0..size(4, 20)).map(|_| random(&mut rng, 1, n)) {
            assert_eq!(c.mul_vector(x.words()), a.mul_vector(&b.mul_vector(x.words()).unwrap()));
        }
    }
}

#[test]
#[ignore = "needs 1.1 GiB"]
fn more_entries_than_32_bits_count() {
    let (mut rng, context, rows, columns) = (Rng::with_seed(2), threads(2), 66_000, 66_000);
    let (mut a, few) = (Matrix::zero(rows, columns).unwrap(), random(&mut rng, 90, columns));
    (0..rows).step_by(3).for_each(|row| a.set_row(row, few.row(row / 3 % 89).unwrap()).unwrap());
    a.set_row(rows - 1, few.row(89).unwrap()).unwrap();
    let last = a.transpose().unwrap().get(columns - 1, rows - 1);
    assert_eq!(last, few.get(89, columns - 1));
    assert!(a.into_echelon(Form::Reduced, &context).unwrap().0 == few.echelon(&context).unwrap());
}

#[test]
fn a_cancelled_batch_leaves_the_basis_as_it_was() {
    let (mut rng, context) = (Rng::with_seed(3), Context::new().unwrap());
    let (mut basis, first) = (Basis::new(200).unwrap(), random(&mut rng, 70, 200));
    assert_eq!(basis.extend(first.clone(), &context), Ok(70));
    let outcome =
        basis.extend(random(&mut rng, 70, 200), &context.clone().with_cancellation(|| true));
    assert!(outcome == Err(Error::Cancelled) && basis.to_matrix() == first.echelon(&context));
}

fn sets(p: &Polynomial) -> Sets {
    p.to_sparse(&Context::new().unwrap()).unwrap().monomials().map(BTreeSet::from_iter).collect()
}

/// Random polynomials up to degree 3 in some of a ring's variables.
fn system(rng: &mut Rng, ring: &Ring, used: &[u32], count: usize, terms: usize) -> Vec<Polynomial> {
    let mut polynomial = |degree| {
        let term =
            |_| Vec::from_iter((0..rng.usize(..=degree)).filter_map(|_| rng.choice(used).copied()));
        ring.polynomial(SparseAnf::from_monomials((0..terms).map(term)).unwrap()).unwrap()
    };
    (0..count).map(|i| polynomial(3 - i % 4)).collect()
}

/// Sorts the highest degree first, and then as in a dictionary.
fn graded(monomial: &BTreeSet<u32>) -> (isize, BTreeSet<u32>) {
    (-(monomial.len() as isize), monomial.clone())
}

#[test]
fn a_macaulay_matrix_has_each_product() {
    let (mut rng, context) = (Rng::with_seed(4), Context::new().unwrap());
    for (vars, degree) in [(0, 2), (1, 3), (3, 5), (6, 0), (6, 2), (7, 3), (size(6, 10), 4)] {
        let ring = Ring::indexed(vars);
        let system = system(&mut rng, &ring, &Vec::from_iter(1..vars), 7, 15);
        let found = Polynomial::macaulay(&Vec::from_iter(&system), degree, &context).unwrap();
        let subsets =
            (0..1u32 << vars).map(|m| BTreeSet::from_iter((0..vars).filter(|v| m >> v & 1 == 1)));
        let mut all = Vec::from_iter(subsets.filter(|m| m.len() <= degree as usize));
        all.sort_by_key(graded);
        let columns =
            (0..found.columns.count()).flat_map(|c| sets(&found.columns.monomial(c).unwrap()));
        assert!(columns.eq(all.clone()) && found.columns.monomial(all.len()).is_err());
        let (mut factors, mut row) = (all.clone(), 0);
        factors.sort_by_key(BTreeSet::len);
        for p in system.iter().filter(|p| !p.is_zero()) {
            for factor in factors.iter().filter(|m| m.len() as u32 + p.degree().unwrap() <= degree)
            {
                let expected = set_product(&sets(p), &Sets::from([factor.clone()]));
                assert!(
                    found
                        .matrix
                        .entries(row)
                        .unwrap()
                        .eq(all.iter().map(|m| expected.contains(m).into()))
                );
                let back =
                    found.columns.polynomial(found.matrix.row(row).unwrap(), &context).unwrap();
                assert!(sets(&back) == expected && back.ring() == ring);
                row += 1;
            }
        }
        assert_eq!(row, found.matrix.rows());
    }
    let wide = Ring::indexed(20_000).variable(7).unwrap();
    let refused = Polynomial::macaulay(&[&wide], 4, &context).unwrap_err();
    assert!(matches!(refused, Error::MatrixTooLarge { .. }), "{refused}");
}

#[test]
fn interreduce_gives_the_reduced_basis_of_the_span() {
    let (mut rng, context) = (Rng::with_seed(5), Context::new().unwrap());
    let ring: Ring = "k0-k9999,v0-v9999".parse().unwrap();
    for (vars, count, terms) in
        [(0, 0, 0), (0, 3, 1), (6, 40, 40), (12, 30, 300), (9, 90, 3), (900, 50, 9)]
    {
        let used = Vec::from_iter((0..vars).map(|_| rng.u32(..20_000)));
        let (system, mut expected) =
            (system(&mut rng, &ring, &used, count, terms), Vec::<Sets>::new());
        let lead = |p: &Sets| p.iter().min_by_key(|m| graded(m)).cloned();
        let reduce = |p: &mut Sets, by: &Sets| {
            if lead(by).is_some_and(|lead| p.contains(&lead)) {
                *p = sum(p.iter().chain(by).cloned());
            }
        };
        for mut p in system.iter().map(sets) {
            expected.iter().for_each(|by| reduce(&mut p, by));
            expected.iter_mut().for_each(|earlier| reduce(earlier, &p));
            expected.extend((!p.is_empty()).then_some(p));
        }
        expected.sort_by_key(|p| graded(&lead(p).unwrap()));
        let found = Polynomial::interreduce(&Vec::from_iter(&system), &context).unwrap();
        assert!(found.iter().map(sets).eq(expected), "{vars} variables");
        assert!(found.iter().all(|p| p.has_ring() && p.ring() == ring));
    }
}
