//! Measurements as JSON or CSV.

use crate::output::{Output, value};
use anyhow::Result;
use serde_json::Value;
use std::io::Write;

/// The keys and values of one line.
pub type Record = Vec<(&'static str, Value)>;

/// Rounds to two decimals.
pub fn rounded(number: f64) -> f64 {
    (number * 100.0).round() / 100.0
}

fn cell(field: &Value) -> String {
    match field {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// Writes JSON that also names the core if `out` asks for JSON, and otherwise CSV with a heading.
pub fn write(
    records: impl Iterator<Item = Record>,
    core: Option<usize>,
    out: &mut Output,
) -> Result<()> {
    for (i, mut record) in records.enumerate() {
        if out.json {
            record.extend([("pinned", core.is_some().into()), ("core", core.into())]);
            out.record(record.into_iter().map(|(key, field)| (key, value(field))))?;
            continue;
        }
        if i == 0 {
            writeln!(out, "{}", Vec::from_iter(record.iter().map(|(key, _)| *key)).join(","))?;
        }
        writeln!(out, "{}", Vec::from_iter(record.iter().map(|(_, field)| cell(field))).join(","))?;
    }
    Ok(())
}
