//! The timing of one size, with every contender taking turns.

use super::core_clock::CoreClock;
use super::counter::Counter;
use super::statistics::{Samples, Timing};
use anyhow::{Result, ensure};
use multanf::internal::widest;
use multanf::{Context, DenseAnf, paper};
use std::time::Instant;

/// The contenders alternate this many times, so that a noisy spell falls on all of them.
const ROUNDS: usize = 8;
const MOST_ITERATIONS: f64 = 20_000.0;
/// Products shorter than this many words are timed several at once, since the clock is too coarse.
const PRODUCT_WORDS: usize = 64;
/// Transforms are timed on this many words of functions at once.
const TRANSFORM_WORDS: usize = 1024;
/// Each iteration takes its operands from a different one of this many places.
const SHIFTS: usize = 4096;
/// The core's speed is taken during this many iterations of each round.
const CLOCKED: usize = 8;

pub enum Routine {
    Product(Context),
    Transform(Context),
    Bytewise,
    Bitwise,
    /// Reads one operand, and writes it back.
    StreamOne,
    /// Reads two, and writes one back.
    StreamTwo,
}

pub struct Contender {
    pub name: &'static str,
    pub routine: Routine,
    /// The wall time of an iteration for each word, at the last size.
    seconds_per_word: f64,
}

pub struct Clocks {
    counter: Counter,
    pub core: CoreClock,
}

impl Clocks {
    pub fn new() -> Self {
        let counter = Counter::new();
        Self { core: CoreClock::new(&counter), counter }
    }

    /// Times `work`, and adds the core's speed meanwhile to `speeds`, if there are any.
    fn time<T>(&mut self, speeds: Option<&mut Vec<f64>>, work: impl FnOnce() -> T) -> (u64, T) {
        let Some(speeds) = speeds else { return self.counter.time(work) };
        let (ticks, result, speed) = self.core.time(&self.counter, work);
        speeds.extend(speed);
        (ticks, result)
    }
}

struct Workspace {
    vars: u32,
    /// The words of each operand that one iteration covers.
    len: usize,
    source: DenseAnf,
    operands: [DenseAnf; 2],
    bytes: Vec<u8>,
}

impl Contender {
    pub fn new(name: &'static str, routine: Routine) -> Self {
        Self { name, routine, seconds_per_word: 5e-8 }
    }

    /// Restores random operands, and then times one iteration. The result is left in the first.
    fn iterate(
        &self,
        space: &mut Workspace,
        shift: usize,
        clocks: &mut Clocks,
        speeds: Option<&mut Vec<f64>>,
    ) -> Result<f64> {
        let Workspace { vars, len, source, operands: [a, b], bytes } = space;
        let (vars, each, source) = (*vars, 1 << (*vars - 6), source.words());
        let restore = |words: &mut [u64], shift: usize| {
            let shift = shift % source.len();
            for piece in words.chunks_mut(source.len()) {
                let head = piece.len().min(source.len() - shift);
                let (front, back) = piece.split_at_mut(head);
                front.copy_from_slice(&source[shift..][..head]);
                back.copy_from_slice(&source[..back.len()]);
            }
        };
        let (ticks, outcome) = a.update_words(|a| {
            let a = &mut a[..*len];
            restore(a, shift);
            match &self.routine {
                Routine::Product(context) => b.update_words(|b| {
                    restore(&mut b[..*len], shift + source.len() / 2 + 1);
                    clocks.time(speeds, || {
                        a.chunks_mut(each)
                            .zip(b.chunks_mut(each))
                            .try_for_each(|(a, b)| context.mul_in_place(a, b))
                    })
                }),
                Routine::StreamTwo => b.update_words(|b| {
                    restore(&mut b[..*len], shift + source.len() / 2 + 1);
                    let pass = || a.iter_mut().zip(b).for_each(|(a, b)| *a ^= *b);
                    (clocks.time(speeds, || widest(pass)).0, Ok(()))
                }),
                Routine::StreamOne => {
                    let pass = || a.iter_mut().for_each(|word| *word = !*word);
                    (clocks.time(speeds, || widest(pass)).0, Ok(()))
                }
                Routine::Transform(context) => {
                    clocks.time(speeds, || context.transform_batch(a, vars))
                }
                Routine::Bitwise => {
                    a.iter_mut().for_each(|word| *word = word.reverse_bits());
                    let timed = clocks
                        .time(speeds, || a.chunks_mut(each).try_for_each(paper::bitwise_transform));
                    a.iter_mut().for_each(|word| *word = word.reverse_bits());
                    timed
                }
                Routine::Bytewise => {
                    bytes.clear();
                    a.iter().for_each(|word| bytes.extend((0..64).map(|i| (word >> i) as u8 & 1)));
                    let timed = clocks.time(speeds, || {
                        bytes.chunks_mut(64 * each).try_for_each(paper::bytewise_transform)
                    });
                    a.iter_mut().zip(bytes.chunks(64)).for_each(|(word, bits)| {
                        *word = bits.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit))
                    });
                    timed
                }
            }
        });
        outcome?;
        Ok(ticks as f64 * each as f64 / *len as f64)
    }
}

/// Times each contender for about `seconds`, after a warm-up of a quarter as many iterations, and
/// checks that they all give the same result.
pub fn measure(
    contenders: &mut [Contender],
    vars: u32,
    seconds: f64,
    clocks: &mut Clocks,
) -> Result<Vec<Timing>> {
    let products = matches!(contenders[0].routine, Routine::Product(_));
    let len: usize = (1 << (vars - 6)).max(if products { PRODUCT_WORDS } else { TRANSFORM_WORDS });
    let (mut rng, ring) = (fastrand::Rng::with_seed(vars.into()), len.ilog2() + 6);
    let mut source = DenseAnf::zero(ring.max(SHIFTS.ilog2() + 7))?;
    source.update_words(|words| words.fill_with(|| rng.u64(..)));
    let mut space = Workspace {
        vars,
        len,
        source,
        operands: [DenseAnf::zero(ring)?, DenseAnf::zero(ring)?],
        bytes: Vec::new(),
    };

    // A slow contender still gets a few iterations if they fit ten times its share.
    let count = |contender: &Contender| {
        let fitting = seconds / (contender.seconds_per_word * len as f64);
        fitting.clamp((10.0 * fitting).clamp(1.0, 4.0), MOST_ITERATIONS) as usize
    };
    let counts = Vec::from_iter(contenders.iter().map(count));
    let (mut samples, mut expected) = (vec![Samples::default(); contenders.len()], None);
    for round in 0..ROUNDS {
        for ((contender, samples), &count) in contenders.iter_mut().zip(&mut samples).zip(&counts) {
            let share = |count: usize| {
                (count * round).div_ceil(ROUNDS)..(count * (round + 1)).div_ceil(ROUNDS)
            };
            for i in share(count / 4) {
                contender.iterate(&mut space, i % SHIFTS, clocks, None)?;
            }
            let start = Instant::now();
            for i in share(count) {
                let is_clocked = i + CLOCKED >= share(count).end;
                let speeds = is_clocked.then_some(&mut samples.cycles_per_tick);
                samples.ticks.push(contender.iterate(&mut space, i % SHIFTS, clocks, speeds)?);
                contender.seconds_per_word =
                    start.elapsed().as_secs_f64() / ((i + 1 - share(count).start) * len) as f64;
                if i == 0 && !matches!(contender.routine, Routine::StreamOne | Routine::StreamTwo) {
                    let digest = space.operands[0].words().iter().fold(0u64, |digest, &word| {
                        (digest.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
                    });
                    ensure!(
                        *expected.get_or_insert(digest) == digest,
                        "{} gives a different result at {vars} variables",
                        contender.name
                    );
                }
            }
        }
    }
    Ok(samples.into_iter().map(Timing::of).collect())
}
