//! Blocks, rows and columns of matrices, against the same steps on lists of entries.

use fastrand::Rng;
use multanf::Context;
use multanf::linear::Matrix;
use std::ops::Range;

type Entries = Vec<Vec<u8>>;

const SIZES: [usize; 9] = [0, 1, 2, 63, 64, 65, 128, 200, 600];

fn random(rng: &mut Rng, rows: usize, columns: usize) -> Entries {
    Vec::from_iter((0..rows).map(|_| Vec::from_iter((0..columns).map(|_| rng.u8(..2)))))
}

fn matrix(entries: &Entries, columns: usize) -> Matrix {
    if entries.is_empty() { Matrix::zero(0, columns) } else { Matrix::from_rows(entries) }.unwrap()
}

/// A place up to `most`, which is often at the edge of a word.
fn place(rng: &mut Rng, most: usize) -> usize {
    if rng.bool() {
        rng.usize(..=most)
    } else {
        (64 * rng.usize(..4) + rng.usize(..3)).saturating_sub(1).min(most)
    }
}

fn range(rng: &mut Rng, count: usize) -> Range<usize> {
    let start = place(rng, count);
    start..start + place(rng, count - start)
}

#[test]
fn blocks_go_from_and_to_any_place() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let (width, wider) = (rng.choice(SIZES).unwrap(), 600 + rng.usize(..70));
        let (from, mut to) = (random(&mut rng, 3, width), random(&mut rng, 4, wider));
        let (rows, columns) = (range(&mut rng, 3), range(&mut rng, width));
        let at = (place(&mut rng, 4 - rows.len()), place(&mut rng, wider - columns.len()));
        let block =
            Vec::from_iter(from[rows.clone()].iter().map(|row| row[columns.clone()].to_vec()));
        let (source, mut target) = (matrix(&from, width), matrix(&to, wider));
        assert_eq!(source.block(rows.clone(), columns.clone()), Ok(matrix(&block, columns.len())));
        target.copy_block(at, &source, rows, columns).unwrap();
        to[at.0..]
            .iter_mut()
            .zip(&block)
            .for_each(|(to, row)| to[at.1..][..row.len()].copy_from_slice(row));
        assert_eq!(target, matrix(&to, wider));
    }
}

#[test]
fn joining_stacking_and_selecting() {
    let mut rng = Rng::with_seed(2);
    for (rows, columns) in SIZES.into_iter().flat_map(|rows| SIZES.map(|columns| (rows, columns))) {
        let (a, more) = (random(&mut rng, rows, columns), rng.choice(SIZES).unwrap());
        let (own, right, below) =
            (matrix(&a, columns), random(&mut rng, rows, more), random(&mut rng, more, columns));
        let joined = Vec::from_iter(a.iter().zip(&right).map(|(a, b)| [&a[..], b].concat()));
        assert_eq!(own.join(&matrix(&right, more)), Ok(matrix(&joined, columns + more)));
        assert_eq!(
            own.stack(&matrix(&below, columns)),
            Ok(matrix(&[&a[..], &below].concat(), columns))
        );

        let picked = Vec::from_iter((0..more).filter_map(|_| rng.choice(0..rows)));
        assert_eq!(
            own.select_rows(&picked),
            Ok(matrix(&picked.iter().map(|&i| a[i].clone()).collect(), columns))
        );
        let chosen = |list: &[usize]| {
            matrix(
                &a.iter().map(|row| list.iter().map(|&j| row[j]).collect()).collect(),
                list.len(),
            )
        };
        let picked = Vec::from_iter((0..more).filter_map(|_| rng.choice(0..columns)));
        assert_eq!(own.select_columns(&picked), Ok(chosen(&picked)));
        let (mut order, mut permuted) = (Vec::from_iter(0..columns), own);
        rng.shuffle(&mut order);
        permuted.permute_columns(&order).unwrap();
        assert_eq!(permuted, chosen(&order));
    }
}

#[test]
fn steps_in_place() {
    let mut rng = Rng::with_seed(3);
    for &columns in &SIZES[1..] {
        let mut a = random(&mut rng, 5, columns);
        let mut own = matrix(&a, columns);
        for step in 0..40 {
            let (i, j, x, y) =
                (rng.usize(..5), rng.usize(..5), rng.usize(..columns), rng.usize(..columns));
            if step % 3 == 0 {
                own.add_row(i, j).unwrap();
                a[i] = a[i].iter().zip(&a[j]).map(|(a, b)| a ^ b).collect();
            } else if step % 3 == 1 {
                own.swap_rows(i, j).unwrap();
                a.swap(i, j);
            } else {
                own.swap_columns(x, y).unwrap();
                a.iter_mut().for_each(|row| row.swap(x, y));
            }
            assert_eq!(own, matrix(&a, columns));
        }
        own.set_identity();
        assert!(
            (0..5 * columns)
                .all(|i| own.get(i / columns, i % columns) == Ok(i / columns == i % columns))
        );
        own.set_zero();
        assert!(own.is_zero() && own == Matrix::zero(5, columns).unwrap());
        for column in [0, columns - 1] {
            own.set(4, column, true).unwrap();
            assert!(!own.is_zero());
            own.clear_row(4).unwrap();
            assert!(own.is_zero());
        }
    }
}

#[test]
fn one_elimination_gives_a_solution_and_the_kernel() {
    let (mut rng, context, mut solved) = (Rng::with_seed(4), &Context::new().unwrap(), [0; 2]);
    for (rows, columns) in SIZES.into_iter().flat_map(|rows| SIZES.map(|columns| (rows, columns))) {
        let a = matrix(&random(&mut rng, rows, columns), columns);
        let [x, b] =
            [columns, rows].map(|len| Vec::from_iter((0..len.div_ceil(64)).map(|_| rng.u64(..))));
        for b in [a.mul_vector(&x).unwrap(), b] {
            let apart = a.solve(&b, context).unwrap().map(|x| (x, a.kernel(context).unwrap()));
            solved[usize::from(apart.is_some())] += 1;
            assert_eq!(a.solve_with_kernel(&b, context), Ok(apart));
        }
    }
    assert!(solved.iter().all(|&count| count > 20), "{solved:?}");
}

#[test]
fn a_refused_step_changes_nothing() {
    let before = Matrix::from_rows(&[[1, 1, 0], [0, 1, 1]]).unwrap();
    let (mut a, tall) = (before.clone(), Matrix::zero(usize::MAX, 0).unwrap());
    for (error, expected) in [
        (a.block(0..3, 0..1).err(), "a 2 × 3 matrix has no block of rows 0..3 and columns 0..1"),
        (a.block(Range { start: 1, end: 0 }, 0..1).err(), "no block of rows 1..0"),
        (a.copy_block((1, 2), &before, 0..1, 0..2).err(), "no block of rows 1..2 and columns 2..4"),
        (a.copy_block((usize::MAX, 0), &before, 0..1, 0..1).err(), "no block"),
        (a.join(&tall).err(), "cannot join matrices of 2 × 3"),
        (a.stack(&tall).err(), "cannot stack matrices of 2 × 3"),
        (tall.stack(&tall).err(), "memory"),
        (a.add_row(0, 2).err(), "has no row 2"),
        (a.swap_rows(2, 0).err(), "has no row 2"),
        (a.clear_row(2).err(), "has no row 2"),
        (a.select_rows(&[2]).err(), "has no row 2"),
        (a.select_columns(&[3]).err(), "has no column 3"),
        (a.swap_columns(0, 3).err(), "has no column 3"),
        (a.permute_columns(&[1, 0]).err(), "a permutation of 3 columns cannot have 2 entries"),
        (a.permute_columns(&[1, 0, 3]).err(), "has no column 3"),
        (a.permute_columns(&[1, 0, 1]).err(), "column 1 is in the permutation twice"),
    ] {
        let found = error.map(|error| error.to_string());
        assert!(
            found.as_ref().is_some_and(|found| found.contains(expected)),
            "{found:?}: {expected}"
        );
    }
    assert_eq!(a, before);
    assert!(tall.is_zero() && tall.join(&tall).as_ref() == Ok(&tall));
}
