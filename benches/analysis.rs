//! Degree, the Walsh transform, S-box degrees and algebraic immunity against plain baselines.

mod common;

use common::{dense, race};
use multanf::{Context, DenseAnf, TruthTable, analysis, paper};
use std::hint::black_box;
use std::time::Instant;

fn plain_walsh(table: &TruthTable) -> Vec<i32> {
    let words = table.words();
    let mut values = Vec::from_iter(
        (0..1usize << table.vars()).map(|x| 1 - 2 * (words[x / 64] >> (x % 64) & 1) as i32),
    );
    common::plain_walsh(&mut values);
    values
}

/// Slices out each coordinate, runs Bakoev's bitwise transform, and scans.
fn plain_max_degree<T: Copy + Into<u32>>(table: &[T], slice: &mut [u64]) -> u32 {
    let mut best = 0;
    for bit in 0..8 * size_of::<T>() {
        for (word, entries) in slice.iter_mut().zip(table.chunks_exact(64)) {
            *word = entries
                .iter()
                .fold(0, |word, &entry| word << 1 | u64::from(entry.into() >> bit & 1));
        }
        paper::bitwise_transform(slice).unwrap();
        for (i, mut word) in slice.iter().copied().enumerate().rev() {
            while word != 0 && i.count_ones() + 6 > best {
                best = best.max(i.count_ones() + (63 - word.trailing_zeros()).count_ones());
                word &= word - 1;
            }
        }
    }
    best
}

fn sbox<T: analysis::SboxWord>(title: &str, table: &[T], context: &Context) {
    let (mut scratch, mut slice) =
        (vec![0; analysis::sbox_scratch_words(table)], vec![0; table.len() / 64]);
    assert_eq!(
        analysis::sbox_degrees(table, &mut scratch, context).unwrap().max_degree,
        Some(plain_max_degree(table, &mut slice))
    );
    let [ours, plain] = race([
        &mut || _ = black_box(analysis::sbox_degrees(black_box(table), &mut scratch, context)),
        &mut || _ = black_box(plain_max_degree(black_box(table), &mut slice)),
    ]);
    println!(
        "S-box degrees, {title}: {:.2} us, {:.1} times the plain baseline",
        ours * 1e6,
        plain / ours
    );
}

fn main() {
    let (mut rng, context) = (fastrand::Rng::with_seed(1), Context::new().unwrap());
    for vars in [8, 12, 16, 20, 24, 28] {
        let quadratic = DenseAnf::from_monomials(
            vars,
            (0..vars * vars).map(|_| 1 << rng.u32(..vars) | 1 << rng.u32(..vars)),
        )
        .unwrap();
        let [random, quadratic] =
            [dense(&mut rng, vars), quadratic].map(|p| p.into_table(&context).unwrap());
        let mut copy = random.clone();
        let [transform, random, quadratic] = race([
            &mut || copy.update_words(|words| context.transform(words, vars).unwrap()),
            &mut || _ = black_box(random.degree(&context)),
            &mut || _ = black_box(quadratic.degree(&context)),
        ]);
        println!(
            "degree, n = {vars}: {:.2} transforms if random, {:.2} if quadratic",
            random / transform,
            quadratic / transform
        );
    }
    let table = dense(&mut rng, 20).into_table(&context).unwrap();
    assert!(plain_walsh(&table) == analysis::walsh_spectrum(&table).unwrap());
    let [ours, plain] =
        race([&mut || _ = black_box(analysis::walsh_spectrum(&table)), &mut || {
            _ = black_box(plain_walsh(&table))
        }]);
    println!("Walsh, n = 20: {:.2} ms, {:.1} times a plain loop", ours * 1e3, plain / ours);
    let table = dense(&mut rng, 24).into_table(&context).unwrap();
    let [spectrum, largest] =
        race([&mut || _ = black_box(analysis::walsh_spectrum(&table)), &mut || {
            _ = black_box(analysis::nonlinearity(&table))
        }]);
    println!(
        "Walsh, n = 24: {:.1} ms, and {:.1} for the nonlinearity",
        spectrum * 1e3,
        largest * 1e3
    );

    let [autocorrelation] =
        race([&mut || _ = black_box(analysis::Autocorrelation::new(&table, &context))]);
    println!("autocorrelation, n = 24: {:.1} ms", autocorrelation * 1e3);

    let (mut bytes, mut words) = (Vec::from_iter(0..=u8::MAX), Vec::from_iter(0..=u16::MAX));
    rng.shuffle(&mut bytes);
    rng.shuffle(&mut words);
    sbox("8 bits, random", &bytes, &context);
    sbox(
        "8 bits, quadratic",
        &Vec::from_iter((0..=u8::MAX).map(|x| x ^ !x.rotate_right(1) & x.rotate_right(2))),
        &context,
    );
    sbox("16 bits, random", &words, &context);
    sbox(
        "16 bits, quadratic",
        &Vec::from_iter((0..=u16::MAX).map(|x| x ^ !x.rotate_right(1) & x.rotate_right(2))),
        &context,
    );

    for vars in [12, 14, 15, 16] {
        let mut order = Vec::from_iter(0..1u32 << vars);
        rng.shuffle(&mut order);
        let (balanced, start) =
            (TruthTable::from_fn(vars, |x| order[x as usize] % 2 == 1).unwrap(), Instant::now());
        let immunity = analysis::algebraic_immunity(&balanced, &context).unwrap().degree;
        println!("immunity, n = {vars}: {immunity} in {:.1?}", start.elapsed());
        let majority = TruthTable::from_fn(vars, |x| 2 * x.count_ones() >= vars).unwrap();
        let start = Instant::now();
        let immunity = analysis::algebraic_immunity(&majority, &context).unwrap().degree;
        println!("immunity of majority, n = {vars}: {immunity} in {:.1?}", start.elapsed());
    }
}
