//! Numbers that a report may have to leave out.

use crate::output::{Field, Output, value};
use serde_json::Value;
use std::io::{self, Write};

/// A property, or why it was skipped.
pub type Property<T> = Result<T, String>;

/// Properties by their JSON keys, in order.
#[derive(Default)]
pub struct Properties(Vec<(&'static str, Property<Value>)>);

impl Properties {
    pub fn add(&mut self, key: &'static str, property: Property<impl Into<Value>>) {
        self.0.push((key, property.map(Into::into)));
    }

    /// What was skipped is null.
    pub fn fields<'a>(&self) -> impl Iterator<Item = (&'a str, Field<'a>)> {
        self.0.iter().map(|(key, property)| (*key, value(property.clone().unwrap_or_default())))
    }

    /// The field that gives the reasons.
    pub fn skipped<'a>(&self) -> (&'a str, Field<'a>) {
        let reasons =
            self.0.iter().filter_map(|(key, property)| Some((*key, property.clone().err()?)));
        ("skipped", value(Value::from_iter(reasons)))
    }

    /// A line each, which `label` starts.
    pub fn print(&self, label: impl Fn(&str) -> String, out: &mut Output) -> io::Result<()> {
        self.0.iter().try_for_each(|(key, property)| {
            let label = label(&key.replace('_', " "));
            match property {
                Ok(Value::Null) => writeln!(out, "{label}none"),
                Ok(number) => writeln!(out, "{label}{number}"),
                Err(why) => writeln!(out, "{label}skipped: {why}"),
            }
        })
    }
}
