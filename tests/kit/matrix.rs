//! Matrices on every kernel, against plain elimination on integers.

use super::contexts;
use crate::oracle::size;
use fastrand::Rng;
use multanf::linear::{self, Basis, Form, Matrix};
use multanf::{Context, Error};

type Rows = Vec<Vec<u8>>;

fn add(row: &mut [u8], other: &[u8]) {
    // Sixteen entries at a time, since the tests are not vectorised.
    let (many, rest) = row.as_chunks_mut();
    let (other_many, other_rest) = other.as_chunks();
    for (a, b) in many.iter_mut().zip(other_many) {
        *a = (u128::from_ne_bytes(*a) ^ u128::from_ne_bytes(*b)).to_ne_bytes();
    }
    rest.iter_mut().zip(other_rest).for_each(|(a, b)| *a ^= b);
}

fn plain_product(a: &Rows, b: &Rows, columns: usize) -> Rows {
    let row = |factors: &Vec<u8>| {
        let mut sum = vec![0; columns];
        factors.iter().zip(b).filter(|(bit, _)| **bit == 1).for_each(|(_, row)| add(&mut sum, row));
        sum
    };
    a.iter().map(row).collect()
}

fn plain_echelon(rows: &Rows, columns: usize) -> (Rows, Vec<usize>) {
    let (mut rows, mut pivots) = (rows.clone(), Vec::new());
    for column in 0..columns {
        let Some(found) = (pivots.len()..rows.len()).find(|&row| rows[row][column] == 1) else {
            continue;
        };
        let pivot = rows.remove(found);
        rows.iter_mut().filter(|row| row[column] == 1).for_each(|row| add(row, &pivot));
        rows.insert(pivots.len(), pivot);
        pivots.push(column);
    }
    rows.truncate(pivots.len());
    (rows, pivots)
}

fn random(rng: &mut Rng, rows: usize, columns: usize, one_in: u8) -> Rows {
    (0..rows).map(|_| (0..columns).map(|_| (rng.u8(..one_in) == 0).into()).collect()).collect()
}

fn matrix(rows: &Rows, columns: usize) -> Matrix {
    let mut matrix = Matrix::zero(rows.len(), columns).unwrap();
    rows.iter().enumerate().for_each(|(i, row)| matrix.set_entries(i, row).unwrap());
    matrix
}

fn check_elimination(rows: &Rows, columns: usize, rng: &mut Rng) {
    let (a, (expected, pivots)) = (matrix(rows, columns), plain_echelon(rows, columns));
    let (reduced, rank) = (matrix(&expected, columns), pivots.len());
    let (x, b) = (matrix(&random(rng, columns, 70, 2), 70), random(rng, rows.len(), 1, 2));
    let with_b = rows.iter().zip(&b).map(|(row, b)| [&row[..], b].concat()).collect();
    let is_solvable = plain_echelon(&with_b, columns + 1).1.len() == rank;
    let b = matrix(&b, 1).transpose().unwrap();
    for context in &Vec::from_iter(contexts()) {
        let case = format!("{} x {columns} of rank {rank} on {}", rows.len(), context.kernel());
        let found = a.clone().into_echelon(Form::Reduced, context).unwrap();
        assert!(found.0 == reduced && found.1 == pivots, "{case}");
        let (unreduced, leads) = a.clone().into_echelon(Form::Echelon, context).unwrap();
        let lead = |row| unreduced.entries(row).unwrap().position(|entry| entry == 1).unwrap();
        assert!(leads == pivots && (0..rank).map(lead).eq(leads), "{case}");
        assert!(unreduced.echelon(context).unwrap() == reduced, "{case}");
        assert_eq!(a.rank(context), Ok(rank), "{case}");

        let kernel = a.kernel(context).unwrap();
        assert_eq!([kernel.rows(), kernel.rank(context).unwrap()], [columns - rank; 2], "{case}");
        assert!(
            &a * &kernel.transpose().unwrap() == Matrix::zero(a.rows(), kernel.rows()).unwrap()
        );
        let sides = &a * &x;
        assert!(&a * &a.solve_many(&sides, context).unwrap().unwrap() == sides, "{case}");
        let image = a.solve(b.words(), context).unwrap().map(|x| a.mul_vector(&x).unwrap());
        assert_eq!(image.as_deref(), is_solvable.then_some(b.words()), "{case}");
        match a.inverse(context) {
            Ok(inverse) => assert!(&a * &inverse == Matrix::identity(rank).unwrap(), "{case}"),
            Err(_) if a.rows() != columns => {}
            Err(error) => {
                assert!(rank < columns && error == Error::Singular { size: columns, rank })
            }
        }

        let (mut basis, mut rest) = (Basis::new(columns).unwrap(), &rows[..]);
        while let Some(batch) = rest.split_off(..rng.usize(1..=rest.len().max(1))) {
            let (batch, before) = (matrix(&batch.to_vec(), columns), basis.rank());
            let new = match rng.bool() {
                true => (0..batch.rows())
                    .filter(|&i| basis.insert(batch.row(i).unwrap()).unwrap())
                    .count(),
                false => basis.extend(batch, context).unwrap(),
            };
            assert_eq!(before + new, basis.rank(), "{case}");
        }
        assert!(
            basis.to_matrix().unwrap() == reduced && basis.pivots().eq(pivots.clone()),
            "{case}"
        );
        assert_eq!(basis.is_full(), rank == columns);
    }
}

fn check_product(rng: &mut Rng, [rows, depth, columns]: [usize; 3], one_in: u8) {
    let (a, b) = (random(rng, rows, depth, one_in), random(rng, depth, columns, 2));
    let expected = matrix(&plain_product(&a, &b, columns), columns);
    let (a, b) = (matrix(&a, depth), matrix(&b, columns));
    let start = matrix(&random(rng, rows, columns, 2), columns);
    for context in contexts() {
        let case = format!("{rows} x {depth} x {columns} on {}", context.kernel());
        assert!(a.try_mul(&b, &context).unwrap() == expected, "{case}");
        let mut sum = start.clone();
        sum.add_product(&a, &b, &context).unwrap();
        assert!(sum == &start + &expected, "{case}");
    }
    let transposed = b.transpose().unwrap();
    assert!((0..depth).all(|i| (0..columns).all(|j| transposed.get(j, i) == b.get(i, j))));
    assert!(transposed.transpose().unwrap() == b);
}

#[test]
fn all_small_sizes() {
    let mut rng = Rng::with_seed(1);
    for n in (0..=130).step_by(size(13, 1)) {
        let [m, k] = [rng.usize(..=130), rng.usize(..=130)];
        for (rows, columns) in [(n, n), (n, m), (m, n), (n, 0), (0, n)] {
            check_elimination(&random(&mut rng, rows, columns, 2), columns, &mut rng);
            check_product(&mut rng, [rows, k, columns], 2);
            check_product(&mut rng, [rows, columns, k], 2);
        }
    }
}

#[test]
fn either_side_of_each_block_size() {
    let mut rng = Rng::with_seed(2);
    let sizes: &[usize] = size(&[72, 192], &[72, 128, 192, 256, 320, 448, 512, 576, 768, 1088]);
    for n in sizes.iter().flat_map(|n| [n - 1, *n, n + 1]) {
        check_elimination(&random(&mut rng, n, n, 2), n, &mut rng);
        for shape in [[n, 33, 130], [130, n, 70], [90, 65, n], [n, 9, n]] {
            [2, 100].into_iter().for_each(|one_in| check_product(&mut rng, shape, one_in));
        }
    }
    for shape in size(
        &[[770, 40, 520]][..],
        &[[4097, 70, 600], [40, 2049, 600], [1030, 4097, 70], [30, 40, 65_537], [300, 700, 900]],
    ) {
        check_product(&mut rng, *shape, 2);
    }
}

#[test]
fn every_rank_with_empty_columns_and_repeated_rows() {
    let mut rng = Rng::with_seed(3);
    for rank in (0..=200).step_by(size(29, 1)) {
        let [rows, columns] = [(); 2].map(|()| rng.usize(rank.max(1)..size(260, 600)));
        let one_in = [2, 2, 30, 200][rank % 4];
        let (left, right) =
            (random(&mut rng, rows, rank, one_in), random(&mut rng, rank, columns, one_in));
        let mut a = plain_product(&left, &right, columns);
        for _ in 0..rng.usize(..4) {
            let start = rng.usize(..columns);
            let end = columns.min(start + rng.usize(..150));
            a.iter_mut().for_each(|row| row[start..end].fill(0));
        }
        let run = [1, 2, 90][rank % 3];
        (0..rows).for_each(|row| a[row] = a[row - row % run].clone());
        check_elimination(&a, columns, &mut rng);
    }
}

#[test]
fn a_callers_own_rows() {
    let (mut rng, context) = (Rng::with_seed(4), Context::new().unwrap());
    for (rows, columns, stride) in [(100, 130, 5), (200, 70, 2), (3, 700, 13)] {
        let words = Vec::from_iter((0..rows * stride).map(|_| rng.u64(..)));
        let bit = |row: usize, c: usize| (words[row * stride + c / 64] >> (c % 64)) as u8 & 1;
        let entries = (0..rows).map(|row| (0..columns).map(|c| bit(row, c)).collect()).collect();
        assert!(
            Matrix::from_words(&words, rows, columns, stride).unwrap() == matrix(&entries, columns)
        );
        let (mut reduced, pivots) = plain_echelon(&entries, columns);
        reduced.resize(rows, vec![0; columns]);
        let (mut expected, mut found, mut heard) = (words.clone(), words.clone(), vec![0.0]);
        matrix(&reduced, columns).write_words(&mut expected, stride).unwrap();
        let progress = |done| heard.push(done);
        let leads = linear::eliminate(
            &mut found,
            [rows, columns, stride],
            Form::Reduced,
            &context,
            progress,
        );
        assert!(leads == Ok(pivots) && found == expected);
        assert!(heard.is_sorted() && heard.ends_with(&[1.0]), "{heard:?}");
    }
}
