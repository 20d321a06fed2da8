//! The new polynomials among a level's products: all of them, or only the degree falls.
//!
//! A *degree fall* is a sum of products whose terms of the top degree cancel. Where there are far more such terms than
//! candidates, a sample of them is enough to tell which sums cancel. Only those sums are then computed in full, and that
//! checks them. So a poor sample can miss falls, which the whole step then finds, but it cannot invent one.

use super::pass::{NO_SLOT, Pass, Sample};
use crate::base::error::Result;
use crate::base::{bits, memory};
use crate::groebner::options::Progress;
use crate::groebner::run::Run;
use crate::groebner::span::{BITS_PER_NANOSECOND, LANE_WORDS, LANES, Round, Rounds, random_word};
use crate::linear::{Basis, Form, Matrix};

/// The words of a vector in a pass on a sample. More lanes share each copy of the tails' rows.
const SAMPLE_WORDS: usize = 32;

/// Estimated nanoseconds to add one monomial's 512 lanes to their place, from a profile of HFE systems on a Zen 5.
const PER_VECTOR: f64 = 4.0;

/// Polynomials in reduced echelon form.
pub(super) struct Remainders {
    pub(super) rows: Matrix,
    /// The column above the level that each of theirs stands for.
    pub(super) columns: Vec<u32>,
}

/// Returns degree falls if there are any, and otherwise all the new polynomials.
pub(super) fn new_polynomials(pass: &Pass, run: &mut Run) -> Result<Remainders> {
    let (above, candidates) = (&pass.level.above, pass.candidates());
    let mut is_pivot = memory::filled(false, above.count())?;
    pass.pivots().for_each(|pivot| is_pivot[pivot] = true);
    let others =
        memory::listed((0..above.count() as u32).filter(|&column| !is_pivot[column as usize]))?;
    let (top, low) =
        others.split_at(others.partition_point(|&column| (column as usize) < above.top()));
    let rows = candidates + above.count() - others.len();
    run.tell(Progress::Matrix {
        degree: above.degree,
        rows,
        columns: above.count(),
        pairs: candidates,
    });

    let samples =
        (candidates + candidates / 16).saturating_add_signed(run.thresholds.spare_samples).max(1);
    if candidates > run.thresholds.dense_rows
        && samples * run.thresholds.columns_per_sample <= top.len()
    {
        let rows = falls(pass, Cancelling::new(pass, top, samples, run)?, [top, low], run)?;
        if rows.rows() > 0 {
            return Ok(Remainders { rows, columns: memory::listed(low.iter().copied())? });
        }
    }
    let context = run.context;
    let reduce = |round: Round| {
        let sums = pass.run(
            None,
            LANE_WORDS,
            &|candidate, lanes| lanes.copy_from_slice(&round.lanes(candidate)),
            context,
        )?;
        vectors_of(&sums, &others)
    };
    let rows = rounds(pass, candidates, others.len(), 0.0, &reduce, run).span(run)?;
    let is_fall = |&row: &usize| bits::ones(rows.view().row(row)).next() >= Some(top.len() as u64);
    let falls = memory::listed((0..rows.rows()).filter(is_fall))?;
    let rows = if falls.is_empty() { rows } else { rows.chosen_rows(falls.into_iter())? };
    Ok(Remainders { rows, columns: others })
}

/// The vectors of some columns after a whole pass.
fn vectors_of(sums: &[u64], columns: &[u32]) -> Result<Matrix> {
    let mut vectors = Matrix::zero(columns.len(), LANES)?;
    for (row, &column) in columns.iter().enumerate() {
        vectors.row_mut(row).copy_from_slice(&sums[column as usize * LANE_WORDS..][..LANE_WORDS]);
    }
    Ok(vectors)
}

/// The estimated nanoseconds of a pass of 512 lanes, in which each variable's product has `rows(variable)` rows.
fn pass_nanoseconds(pass: &Pass, rows: impl Fn(u32) -> usize) -> f64 {
    let each = |variable| (pass.depth(variable) * LANES) as f64 / BITS_PER_NANOSECOND + PER_VECTOR;
    (0..pass.level.columns.vars).map(|variable| rows(variable) as f64 * each(variable)).sum()
}

/// Rounds of whole passes, beside which `bytes` are in use.
fn rounds<'a>(
    pass: &Pass,
    rows: usize,
    columns: usize,
    bytes: f64,
    reduce: &'a (dyn Fn(Round) -> Result<Matrix> + Sync),
    run: &Run,
) -> Rounds<'a> {
    Rounds {
        rows,
        most_single: run.thresholds.dense_rows,
        columns,
        shared_bytes: pass.bytes() + bytes,
        round_bytes: (8 * LANE_WORDS * pass.level.above.count()) as f64,
        round_nanoseconds: pass_nanoseconds(pass, |_| pass.standard.len()),
        reduce,
    }
}

/// The sums of candidates that cancel on a sample: the kernel of a matrix with a row for each sampled column and a column
/// for each candidate.
struct Cancelling {
    reduced: Matrix,
    pivots: Vec<usize>,
}

impl Cancelling {
    /// Samples `count` of the columns `top`, one from each of as many equal runs.
    fn new(pass: &Pass, top: &[u32], count: usize, run: &mut Run) -> Result<Self> {
        let (level, candidates, context) = (pass.level, pass.candidates(), run.context);
        let (mut slot_of, each) = (memory::filled(NO_SLOT, level.above.top())?, top.len() / count);
        let sampled = (0..count).map(|i| {
            top[i * top.len() / count + (random_word(i as u64) % each as u64) as usize] as usize
        });
        let mut slots = 0;
        for column in sampled.chain(pass.pivots().filter(|&pivot| pivot < level.above.top())) {
            (slot_of[column], slots) = (slots as u32, slots + 1);
        }
        let rows_for = memory::collect((0..level.columns.vars).map(|variable| {
            let product =
                |row: u32| level.products(variable)[pass.standard[row as usize] as usize] as usize;
            memory::listed(
                (0..pass.standard.len() as u32)
                    .filter(|&row| slot_of.get(product(row)).is_some_and(|&slot| slot != NO_SLOT)),
            )
        }))?;
        let sample = Sample { slot_of, slots, rows_for };

        let (lanes, entries) = (64 * SAMPLE_WORDS, count as f64 * candidates as f64);
        let bytes = |threads: usize| {
            pass.bytes() + 1.25 * entries / 8.0 + (threads * 8 * SAMPLE_WORDS * slots) as f64
        };
        run.check_memory(bytes(1))?;
        let threads = (2..=context.threads())
            .rfind(|&threads| run.check_memory(bytes(threads)).is_ok())
            .unwrap_or(1);
        let each_pass = pass_nanoseconds(pass, |variable| sample.rows_for[variable as usize].len());
        run.spend(
            each_pass * (candidates / LANES) as f64
                + entries * candidates as f64 / BITS_PER_NANOSECOND,
        )?;
        let mut matrix = Matrix::zero(count, candidates)?;
        for firsts in memory::listed((0..candidates).step_by(lanes))?.chunks(threads) {
            let words = |i: usize| (candidates - firsts[i]).min(lanes).next_multiple_of(LANES) / 64;
            let own_lane = |i: usize, candidate: usize, out: &mut [u64]| {
                if let Some(lane) = candidate.checked_sub(firsts[i]).filter(|&lane| lane < lanes) {
                    out[lane / 64] = 1 << (lane % 64);
                }
            };
            let run_pass = |i: usize| {
                pass.run(
                    Some(&sample),
                    words(i),
                    &|candidate, out| own_lane(i, candidate, out),
                    context,
                )
            };
            for (i, sums) in context
                .pool()
                .map(firsts.len(), context.cancel(), &run_pass)?
                .into_iter()
                .enumerate()
            {
                for (row, vector) in sums.chunks(words(i)).take(count).enumerate() {
                    matrix.row_mut(row)[firsts[i] / 64..]
                        .iter_mut()
                        .zip(vector)
                        .for_each(|(word, found)| *word = *found);
                }
            }
        }
        let (reduced, pivots) = matrix.into_echelon(Form::Reduced, context)?;
        Ok(Self { reduced, pivots })
    }
}

/// The degree falls among the sums that cancel on a sample, over the `low` columns. They must be zero in the `top` ones.
fn falls(
    pass: &Pass,
    cancelling: Cancelling,
    [top, low]: [&[u32]; 2],
    run: &mut Run,
) -> Result<Matrix> {
    let (Cancelling { reduced, pivots }, context) = (cancelling, &run.context.alone());
    let free = memory::listed(
        (0..reduced.columns()).filter(|candidate| pivots.binary_search(candidate).is_err()),
    )?;
    let reduce = |round: Round| {
        // The candidates that are no pivots go into the lanes freely, and that decides the others.
        let mut lanes = Matrix::zero(reduced.columns(), LANES)?;
        free.iter()
            .enumerate()
            .for_each(|(i, &candidate)| lanes.row_mut(candidate).copy_from_slice(&round.lanes(i)));
        let forced = reduced.try_mul(&lanes, context)?;
        pivots
            .iter()
            .enumerate()
            .for_each(|(i, &pivot)| lanes.row_mut(pivot).copy_from_slice(forced.view().row(i)));
        let sums = pass.run(
            None,
            LANE_WORDS,
            &|candidate, out| out.copy_from_slice(lanes.view().row(candidate)),
            context,
        )?;

        let is_left = |&column: &u32| {
            sums[column as usize * LANE_WORDS..][..LANE_WORDS].iter().any(|&word| word != 0)
        };
        let mut left = Basis::new(LANES)?;
        for columns in memory::listed(top.iter().copied().filter(is_left))?.chunks(1 << 16) {
            left.extend(vectors_of(&sums, columns)?, context)?;
        }
        let falls = vectors_of(&sums, low)?;
        // If the sample has missed something, only some sums of the lanes are falls.
        if left.rank() == 0 {
            Ok(falls)
        } else {
            falls.try_mul(&left.into_matrix()?.kernel(context)?.transpose()?, context)
        }
    };
    rounds(pass, free.len(), low.len(), size_of_val(reduced.words()) as f64, &reduce, run).span(run)
}
