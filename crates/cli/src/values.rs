//! Parsers for the values that several commands' options take.

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use multanf::stream::Stream;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// A parser for one of the library's named values, which lets clap list and complete the names.
pub fn one_of<T>(names: impl IntoIterator<Item = &'static str>) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = multanf::Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

/// Numbers and ranges, such as `6-12,20`.
#[derive(Clone)]
pub struct Sizes(Vec<RangeInclusive<u32>>);

impl Sizes {
    /// The sizes, if all lie in `allowed`.
    pub fn within(&self, allowed: RangeInclusive<u32>) -> Result<Vec<u32>> {
        let inside = |range: &RangeInclusive<u32>| {
            allowed.contains(range.start()) && allowed.contains(range.end())
        };
        anyhow::ensure!(
            self.0.iter().all(inside),
            "the sizes must be from {} to {}",
            allowed.start(),
            allowed.end()
        );
        Ok(std::collections::BTreeSet::from_iter(self.0.iter().cloned().flatten())
            .into_iter()
            .collect())
    }
}

impl FromStr for Sizes {
    type Err = &'static str;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let range = |part: &str| {
            let (from, to) = part.split_once('-').unwrap_or((part, part));
            Some(from.trim().parse().ok()?..=to.trim().parse().ok()?)
                .filter(|range: &RangeInclusive<u32>| !range.is_empty())
        };
        text.split(',')
            .map(range)
            .collect::<Option<_>>()
            .map(Self)
            .ok_or("expected numbers or ranges, such as 6-12,20")
    }
}

/// An amount of memory.
pub fn size(text: &str) -> Result<usize, String> {
    let parsed = parse_size::Config::new().with_binary().parse_size(text.trim());
    match parsed.map(|bytes| bytes.try_into().unwrap_or(usize::MAX)) {
        Ok(bytes) if bytes >= Stream::LEAST_MEMORY => Ok(bytes),
        Ok(bytes) => Err(format!(
            "that is {bytes} bytes, and the least is {}K; a size is written like 256M",
            Stream::LEAST_MEMORY >> 10
        )),
        Err(_) => Err("expected a size such as 256M or 4G".into()),
    }
}
