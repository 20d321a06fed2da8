//! Oracles that share no code with the library.
#![allow(dead_code)]

pub mod groebner;

use std::collections::BTreeSet;

/// `quick` for a plain `cargo test`, which is not optimised, and `full` under `MULTANF_FULL`.
pub fn size<T>(quick: T, full: T) -> T {
    if std::env::var_os("MULTANF_FULL").is_some() { full } else { quick }
}

pub fn random_words(rng: &mut fastrand::Rng, vars: u32) -> Vec<u64> {
    (0..1usize << vars.saturating_sub(6))
        .map(|_| rng.u64(..) >> (64 - (1 << vars.min(6))))
        .collect()
}

pub fn ones(words: &[u64]) -> Vec<usize> {
    (0..64 * words.len()).filter(|m| words[m / 64] >> (m % 64) & 1 == 1).collect()
}

/// The product, monomial by monomial.
pub fn naive_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (mut product, b_terms) = (vec![0; a.len().max(b.len())], ones(b));
    for m in ones(a) {
        b_terms.iter().for_each(|k| product[(m | k) / 64] ^= 1 << ((m | k) % 64));
    }
    product
}

/// The transform, one bit at a time.
pub fn naive_transform(words: &[u64], vars: u32) -> Vec<u64> {
    let mut out = words.to_vec();
    for (level, m) in (0..vars).flat_map(|level| (0..1usize << vars).map(move |m| (level, m))) {
        let partner = m ^ 1 << level;
        if partner < m {
            out[m / 64] ^= (out[partner / 64] >> (partner % 64) & 1) << (m % 64);
        }
    }
    out
}

/// A polynomial as a set of sets of variables.
pub type Sets = BTreeSet<BTreeSet<u32>>;

pub fn sum(terms: impl IntoIterator<Item = BTreeSet<u32>>) -> Sets {
    let mut sum = Sets::new();
    for term in terms {
        if !sum.remove(&term) {
            sum.insert(term);
        }
    }
    sum
}

pub fn set_product(p: &Sets, q: &Sets) -> Sets {
    sum(p.iter().flat_map(|a| q.iter().map(move |b| a | b)))
}

/// The folder of other tools' files, which the ignored tests read.
pub fn data(path: &str) -> Vec<u8> {
    let root = std::env::var("MULTANF_DATA").expect("MULTANF_DATA names the data folder");
    std::fs::read(format!("{root}/{path}")).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// The text as editors save it.
pub fn saved(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let plain = [
        text.replace('\n', "\r"),
        text.replace(' ', "\t"),
        text.replace(' ', "\u{a0}"),
        format!("\n{}", text.replace('\n', " \n\n")),
        text.trim_end().into(),
    ];
    let wide = [
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(&format!(" {text}"), u16::to_le_bytes),
    ];
    plain.into_iter().chain([text.into(), windows]).map(String::into_bytes).chain(wide).collect()
}
