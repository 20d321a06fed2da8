//! Products and transforms through files.

mod common;

use common::{naive_product, naive_transform, ones, random_words, size};
use multanf::stream::Stream;
use multanf::{Context, Error};
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};

const LEAST: usize = Stream::LEAST_MEMORY;

/// A file that counts, moves at most 3000 bytes a call, and works for `budget` bytes.
struct File {
    bytes: Cursor<Vec<u8>>,
    read: usize,
    written: usize,
    budget: usize,
}

impl File {
    fn empty() -> Self {
        Self { bytes: Cursor::default(), read: 0, written: 0, budget: usize::MAX }
    }

    fn of(words: &[u64], vars: u32) -> Self {
        let bytes = words.iter().flat_map(|word| word.to_le_bytes()).take(1 << (vars - 3));
        Self { bytes: Cursor::new(bytes.collect()), ..Self::empty() }
    }

    fn holds(&self, words: &[u64], vars: u32) -> bool {
        self.bytes.get_ref() == Self::of(words, vars).bytes.get_ref()
    }
}

impl Read for File {
    fn read(&mut self, to: &mut [u8]) -> io::Result<usize> {
        let len = to.len().min(3000).min(self.budget.saturating_sub(self.read));
        self.bytes.read(&mut to[..len]).inspect(|len| self.read += len)
    }
}

impl Write for File {
    fn write(&mut self, from: &[u8]) -> io::Result<usize> {
        if self.written >= self.budget {
            return Err(io::Error::other("the disk is full"));
        }
        self.bytes.write(&from[..from.len().min(3000)]).inspect(|len| self.written += len)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for File {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(to)
    }
}

/// A few terms of low degree, which keep the oracle quick and the product dense.
fn few_terms(rng: &mut fastrand::Rng, vars: u32) -> Vec<u64> {
    let mut words = vec![0; 1 << vars.saturating_sub(6)];
    for term in [0, 1 << (vars - 1), 3 << (vars - 2), 1 << rng.u32(..vars), rng.usize(..1 << vars)]
    {
        words[term / 64] ^= 1 << (term % 64);
    }
    words
}

#[test]
fn products_and_transforms_in_any_memory() {
    let (mut rng, context) = (fastrand::Rng::with_seed(3), Context::new().unwrap());
    for vars in [3, 5, 6, 7, 15, 16, 17, size(18, 23)] {
        let (a, b) = (random_words(&mut rng, vars), few_terms(&mut rng, vars));
        let (product, table) = (naive_product(&a, &b), naive_transform(&a, vars));
        for memory in [LEAST, 3 * LEAST, 4 * LEAST, 16 * LEAST, usize::MAX] {
            let (mut out, mut stream) = (File::empty(), Stream::new(memory, &context));
            let mut factors = [File::of(&a, vars), File::of(&b, vars)];
            stream.mul(&mut factors, &mut out, File::empty()).unwrap();
            assert!(out.holds(&product, vars), "n={vars} in {memory}");
            // The output now holds something else, and is at its end.
            stream.transform(&mut factors[0], &mut out).unwrap();
            assert!(out.holds(&table, vars), "n={vars} in {memory}");
        }
    }
}

#[test]
fn any_number_of_factors_of_any_sizes_up_to_a_degree() {
    let (mut rng, context) = (fastrand::Rng::with_seed(4), Context::new().unwrap());
    for sizes in [&[17][..], &[4, 17], &[17, 16, 3], &[9, 17, 17, 13], &[5, 3]] {
        let vars = *sizes.iter().max().unwrap();
        let mut words = Vec::from_iter(sizes.iter().map(|&vars| few_terms(&mut rng, vars)));
        words[0] = random_words(&mut rng, sizes[0]);
        let product = words.iter().fold(vec![1], |product, p| naive_product(&product, p));
        for (max_degree, memory) in
            [(0, LEAST), (2, 1 << 20), (8, LEAST), (9, 2 * LEAST), (17, LEAST)]
        {
            let mut expected = product.clone();
            for term in ones(&product).into_iter().filter(|term| term.count_ones() > max_degree) {
                expected[term / 64] ^= 1 << (term % 64);
            }
            let mut factors = Vec::from_iter(words.iter().zip(sizes).map(|(p, &n)| File::of(p, n)));
            let (mut out, mut stream) = (File::empty(), Stream::new(memory, &context));
            stream.mul_truncated(&mut factors, max_degree, &mut out, File::empty()).unwrap();
            assert!(out.holds(&expected, vars), "{sizes:?} up to {max_degree}");
        }
    }
}

#[test]
fn a_product_makes_three_passes_and_a_transform_two() {
    const VARS: u32 = 22;
    let (zero, bytes, context) =
        (vec![0; 1 << (VARS - 6)], 1 << (VARS - 3), Context::new().unwrap());
    let passes = |file: &File| (file.read / bytes, file.written / bytes);
    let (mut factors, mut shares) = ([File::of(&zero, VARS), File::of(&zero, VARS)], Vec::new());
    let [mut out, mut scratch, mut table] = [(); 3].map(|()| File::empty());
    let mut stream = Stream::new(64 << 10, &context).with_progress(|share| shares.push(share));
    stream.mul(&mut factors, &mut out, &mut scratch).unwrap();
    assert_eq!(
        [&factors[0], &factors[1], &out, &scratch].map(passes),
        [(1, 0), (1, 0), (2, 3), (1, 1)]
    );
    stream.transform(&mut factors[0], &mut table).unwrap();
    assert_eq!([&factors[0], &table].map(passes), [(2, 0), (1, 2)]);
    drop(stream);
    let runs = Vec::from_iter(shares.chunk_by(|a, b| a < b).map(|run| run[run.len() - 1]));
    assert_eq!(runs, [1.0, 1.0]);
}

#[test]
fn failures_are_errors() {
    let (zero, context) = (vec![0; 1 << 12], Context::new().unwrap());
    let whole = || File::of(&zero, 18);
    let failure = |factors: &mut [File], out: File, scratch: File| {
        Stream::new(LEAST, &context).mul(factors, out, scratch).unwrap_err().to_string()
    };
    let (short, full) =
        (File { budget: 20_000, ..whole() }, || File { budget: 20_000, ..File::empty() });
    let odd = File { bytes: Cursor::new(vec![0; 24]), ..File::empty() };
    for (message, cause) in [
        (
            failure(&mut [whole(), short], File::empty(), File::empty()),
            "operand 2 ended before its 32768",
        ),
        (failure(&mut [whole(), whole()], full(), File::empty()), "the disk is full"),
        (failure(&mut [whole(), whole()], File::empty(), full()), "the disk is full"),
        (failure(&mut [whole(), odd], File::empty(), File::empty()), "24 is not a power of two"),
        (failure(&mut [File::empty()], File::empty(), File::empty()), "0 is not a power of two"),
        (failure(&mut [File::of(&zero, 17)], whole(), File::empty()), "already has 32768 bytes"),
        (failure(&mut [], File::empty(), File::empty()), "needs a factor"),
    ] {
        assert!(message.contains(cause), "{message}");
    }
    let too_little = Stream::new(LEAST - 1, &context).transform(whole(), File::empty());
    assert!(too_little.unwrap_err().to_string().contains("at least 8192 bytes"));
    let stopped = context.with_cancellation(|| true);
    assert_eq!(
        Stream::new(LEAST, &stopped).transform(whole(), File::empty()),
        Err(Error::Cancelled)
    );
}
