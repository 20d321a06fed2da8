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
/// A sample lasts at least this many steps of the counter, which leaves a margin on an error of 1%.
const STEPS_A_SAMPLE: f64 = 128.0;
/// A sample of products covers at least this many words of each operand.
const PRODUCT_WORDS: usize = 64;
/// A batch goes round this many words of each operand again and again, so that it stays in the L1 cache.
const POOL_WORDS: usize = 1024;
/// With this many variables, one operation is long enough for any counter.
const RESOLVED_FROM: u32 = 25;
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
    /// The words of each operand that an iteration covers at this size, counting repeats.
    words: usize,
}

pub struct Clocks {
    pub counter: Counter,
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
    source: DenseAnf,
    operands: [DenseAnf; 2],
    bytes: Vec<u8>,
    /// A digest of the first contender's result.
    expected: Option<u64>,
}

/// Runs a pass over the operands `repeats` times, or until it fails.
fn repeated(repeats: usize, mut pass: impl FnMut() -> multanf::Result<()>) -> multanf::Result<()> {
    (0..repeats).try_for_each(|_| std::hint::black_box(pass()))
}

impl Contender {
    pub fn new(name: &'static str, routine: Routine) -> Self {
        Self { name, routine, seconds_per_word: 5e-8, words: 0 }
    }

    /// Restores random operands, and then times one iteration. Returns the ticks for one operation, and leaves
    /// the result in the first operand.
    fn iterate(
        &self,
        space: &mut Workspace,
        shift: usize,
        clocks: &mut Clocks,
        speeds: Option<&mut Vec<f64>>,
    ) -> Result<f64> {
        let Workspace { vars, source, operands: [a, b], bytes, .. } = space;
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
        let len = self.words.min(POOL_WORDS).max(each);
        let repeats = self.words / len;
        let (ticks, outcome) = a.update_words(|a| {
            let a = &mut a[..len];
            restore(a, shift);
            match &self.routine {
                Routine::Product(context) => b.update_words(|b| {
                    restore(&mut b[..len], shift + source.len() / 2 + 1);
                    let pass = || {
                        a.chunks_mut(each)
                            .zip(b.chunks_mut(each))
                            .try_for_each(|(a, b)| context.mul_in_place(a, b))
                    };
                    clocks.time(speeds, || repeated(repeats, pass))
                }),
                Routine::StreamTwo => b.update_words(|b| {
                    restore(&mut b[..len], shift + source.len() / 2 + 1);
                    let pass = || {
                        widest(|| a.iter_mut().zip(&*b).for_each(|(a, b)| *a ^= *b));
                        Ok(())
                    };
                    clocks.time(speeds, || repeated(repeats, pass))
                }),
                Routine::StreamOne => {
                    let pass = || {
                        widest(|| a.iter_mut().for_each(|word| *word = !*word));
                        Ok(())
                    };
                    clocks.time(speeds, || repeated(repeats, pass))
                }
                Routine::Transform(context) => {
                    clocks.time(speeds, || repeated(repeats, || context.transform_batch(a, vars)))
                }
                Routine::Bitwise => {
                    a.iter_mut().for_each(|word| *word = word.reverse_bits());
                    let pass = || a.chunks_mut(each).try_for_each(paper::bitwise_transform);
                    let timed = clocks.time(speeds, || repeated(repeats, pass));
                    a.iter_mut().for_each(|word| *word = word.reverse_bits());
                    timed
                }
                Routine::Bytewise => {
                    bytes.clear();
                    a.iter().for_each(|word| bytes.extend((0..64).map(|i| (word >> i) as u8 & 1)));
                    let pass =
                        || bytes.chunks_mut(64 * each).try_for_each(paper::bytewise_transform);
                    let timed = clocks.time(speeds, || repeated(repeats, pass));
                    a.iter_mut().zip(bytes.chunks(64)).for_each(|(word, bits)| {
                        *word = bits.iter().rev().fold(0, |word, &bit| word << 1 | u64::from(bit))
                    });
                    timed
                }
            }
        });
        outcome?;
        Ok(ticks as f64 / self.batch(vars) as f64)
    }

    /// The operations in one iteration.
    fn batch(&self, vars: u32) -> usize {
        self.words >> (vars - 6)
    }

    /// Fails unless the last iteration, which had no shift and no repeats, gave the same result as the other contenders'.
    fn check(&self, space: &mut Workspace) -> Result<()> {
        if matches!(self.routine, Routine::StreamOne | Routine::StreamTwo) {
            return Ok(());
        }
        let digest = space.operands[0].words()[..self.words].iter().fold(0u64, |digest, &word| {
            (digest.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        });
        let (name, vars) = (self.name, space.vars);
        let expected = *space.expected.get_or_insert(digest);
        ensure!(digest == expected, "{name} gives a different result at {vars} variables");
        Ok(())
    }

    /// Checks the result, and then doubles the batch until the counter's step is small beside it.
    fn calibrate(&mut self, space: &mut Workspace, clocks: &mut Clocks) -> Result<()> {
        self.iterate(space, 0, clocks, None)?;
        self.check(space)?;
        let wanted = STEPS_A_SAMPLE * clocks.counter.step as f64;
        let mut passed = 0;
        // An interruption can make one sample long, so it takes several in a row to accept a batch.
        while passed < 5 {
            let ticks = self.iterate(space, passed, clocks, None)? * self.batch(space.vars) as f64;
            if ticks < wanted && self.words < 1 << 24 {
                (self.words, passed) = (2 * self.words, 0);
            } else {
                passed += 1;
            }
        }
        Ok(())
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
    let (mut rng, ring) = (fastrand::Rng::with_seed(vars.into()), vars.max(POOL_WORDS.ilog2() + 6));
    let mut source = DenseAnf::zero(ring.max(SHIFTS.ilog2() + 7))?;
    source.update_words(|words| words.fill_with(|| rng.u64(..)));
    let operands = [DenseAnf::zero(ring)?, DenseAnf::zero(ring)?];
    let mut space = Workspace { vars, source, operands, bytes: Vec::new(), expected: None };
    for contender in &mut *contenders {
        contender.words = (1 << (vars - 6)).max(if products { PRODUCT_WORDS } else { POOL_WORDS });
        if vars < RESOLVED_FROM {
            contender.calibrate(&mut space, clocks)?;
        }
    }

    // A slow contender still gets a few iterations if they fit ten times its share.
    let count = |contender: &Contender| {
        let fitting = seconds / (contender.seconds_per_word * contender.words as f64);
        fitting.clamp((10.0 * fitting).clamp(1.0, 4.0), MOST_ITERATIONS) as usize
    };
    let counts = Vec::from_iter(contenders.iter().map(count));
    let mut samples = vec![Samples::default(); contenders.len()];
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
                let words = (i + 1 - share(count).start) * contender.words;
                contender.seconds_per_word = start.elapsed().as_secs_f64() / words as f64;
                if i == 0 && vars >= RESOLVED_FROM {
                    contender.check(&mut space)?;
                }
            }
        }
    }
    let timings = samples.into_iter().zip(&*contenders);
    Ok(timings.map(|(samples, contender)| Timing::of(samples, contender.batch(vars))).collect())
}
