//! An S-box's uniformities and linearity against plain loops.

mod common;

use common::race;
use multanf::Context;
use multanf::analysis::{Sbox, SboxSearch};
use std::hint::black_box;
use std::time::Instant;

fn plain_uniformity<const LEN: usize>(table: &[u8; LEN]) -> u32 {
    let row = |a: usize| {
        let mut counts = [0u16; LEN];
        (0..LEN).for_each(|x| counts[usize::from(table[x] ^ table[(x ^ a) % LEN]) % LEN] += 1);
        counts.into_iter().fold(0, u16::max)
    };
    (1..LEN).map(row).fold(0, u16::max).into()
}

fn plain_linearity<const LEN: usize>(table: &[u8; LEN]) -> u32 {
    let column = |b: usize| {
        let mut values = table.map(|y| 1 - 2 * ((y & b as u8).count_ones() & 1) as i32);
        common::plain_walsh(&mut values);
        values.into_iter().map(i32::unsigned_abs).fold(0, u32::max)
    };
    (1..LEN).map(column).fold(0, u32::max)
}

/// Many boxes take turns, so that the branch predictor learns none of them.
fn small<const LEN: usize>(rng: &mut fastrand::Rng, context: &Context) {
    let mut search = SboxSearch::new(LEN.ilog2(), LEN.ilog2(), context).unwrap();
    let mut boxes = vec![std::array::from_fn::<u8, LEN, _>(|x| x as u8); 64];
    for table in &mut boxes {
        rng.shuffle(table);
        assert_eq!(
            search.differential_uniformity(table, u32::MAX),
            Ok(Some(plain_uniformity(table)))
        );
        assert_eq!(search.linearity(table, u32::MAX), Ok(Some(plain_linearity(table))));
    }
    macro_rules! each {
        (|$table:ident| $work:expr) => {
            &mut || black_box(&boxes).iter().for_each(|$table| _ = black_box($work))
        };
    }
    let report = |title: &str, [ours, plain]: [f64; 2]| {
        let micros = ours * 1e6 / boxes.len() as f64;
        println!(
            "{} bits, {title}: {micros:.3} us, {:.1} times a plain loop",
            LEN.ilog2(),
            plain / ours
        );
    };
    report(
        "uniformity",
        race([
            each!(|table| search.differential_uniformity(table, u32::MAX)),
            each!(|table| plain_uniformity(table)),
        ]),
    );
    report(
        "linearity",
        race([
            each!(|table| search.linearity(table, u32::MAX)),
            each!(|table| plain_linearity(table)),
        ]),
    );
    let [refusal] = race([each!(|table| search.differential_uniformity(table, 2))]);
    let [boomerang] = race([each!(|table| search.boomerang_uniformity(table, u32::MAX))]);
    let [refusal, boomerang] = [refusal, boomerang].map(|time| time * 1e6 / boxes.len() as f64);
    println!(
        "{} bits: {refusal:.3} us to refuse as not APN, {boomerang:.2} us for boomerangs",
        LEN.ilog2()
    );
}

fn main() {
    let (mut rng, context) = (fastrand::Rng::with_seed(1), Context::new().unwrap());
    small::<16>(&mut rng, &context);
    small::<64>(&mut rng, &context);
    small::<256>(&mut rng, &context);
    for bits in [12, 16] {
        let mut table = Vec::from_iter((0..=u16::MAX).take(1 << bits));
        rng.shuffle(&mut table);
        let sbox = Sbox::new(&table, None).unwrap();
        let summaries =
            [Sbox::differential_uniformity, Sbox::linearity, Sbox::boomerang_uniformity];
        for (title, summary) in ["uniformity", "linearity", "boomerangs"].into_iter().zip(summaries)
        {
            let start = Instant::now();
            let value = summary(&sbox, &context).unwrap();
            println!("{bits} bits, {title}: {value} in {:.1?}", start.elapsed());
        }
    }
}
