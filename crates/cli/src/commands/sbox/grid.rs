//! The table of `sbox --show`, and its forms as text.

use super::Given;
use super::summary::watched;
use crate::output::Output;
use clap::ValueEnum;
use multanf::Context;
use std::io::{self, Write};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Kind {
    /// The difference distribution table
    Ddt,
    /// The linear approximation table, in Walsh values
    Lat,
    /// The boomerang connectivity table
    Bct,
}

pub struct Grid {
    pub kind: Kind,
    pub title: String,
    /// What a row's and a column's numbers are.
    pub index: &'static str,
    pub width: usize,
    pub entries: Vec<i32>,
}

/// The hex digits that the numbers below `count` take.
pub fn hex_digits(count: usize) -> usize {
    count.ilog2().div_ceil(4) as usize
}

impl Grid {
    pub fn new(kind: Kind, given: &Given, context: &Context) -> multanf::Result<Self> {
        let sbox = given.sbox()?;
        let (name, index) = match kind {
            Kind::Ddt => ("difference table", "difference"),
            Kind::Lat => ("linear table in Walsh values", "mask"),
            Kind::Bct => ("boomerang table", "difference"),
        };
        let entries = watched(sbox, name, |sbox| match kind {
            Kind::Ddt => sbox.difference_table(context),
            Kind::Lat => sbox.linear_table(context),
            Kind::Bct => sbox.boomerang_table(context),
        })?;
        let title = format!("{}: {name}", given.title());
        Ok(Self { kind, title, index, width: 1 << sbox.outputs(), entries })
    }

    pub fn rows(&self) -> std::slice::Chunks<'_, i32> {
        self.entries.chunks(self.width)
    }

    pub fn write_csv(&self, out: &mut Output) -> io::Result<()> {
        self.rows().try_for_each(|row| out.numbers(row, ",").and_then(|()| writeln!(out)))
    }

    pub fn write_text(&self, out: &mut Output) -> io::Result<()> {
        let Self { title, index, .. } = self;
        writeln!(out, "{title}, with the input {index} in hex down the side")?;
        let ends = [self.entries.iter().min(), self.entries.iter().max()].into_iter().flatten();
        let cell =
            1 + ends.map(|end| end.to_string().len()).fold(hex_digits(self.width), usize::max);
        let margin = hex_digits(self.rows().len());
        write!(out, "{:margin$} ", "")?;
        (0..self.width).try_for_each(|b| write!(out, "{b:cell$x}"))?;
        for (a, row) in self.rows().enumerate() {
            write!(out, "\n{a:margin$x}:")?;
            row.iter().try_for_each(|entry| write!(out, "{entry:cell$}"))?;
        }
        writeln!(out)
    }
}
