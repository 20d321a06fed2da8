//! `mul`, `anf` and `table` on `.bits` files that do not fit in memory.

pub mod bits;

use crate::disk::{self, Named};
use crate::output::{Output, progress_bar};
use anyhow::{Result, ensure};
use bits::{Bits, Factors, bytes_of, each_one};
use clap::Args;
use multanf::internal::check_room;
use multanf::stream::Stream;
use multanf::{Context, Polynomial, SparseAnf};
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::PathBuf;

/// The buffer where none is asked for. It makes three passes enough at any size.
const DEFAULT_BUFFER: usize = 1 << 30;

#[derive(Args)]
pub struct Memory {
    /// Stream .bits files within this memory, such as 256M or 4G [default: only if they do not fit]
    #[arg(long, value_name = "SIZE", value_parser = crate::values::size)]
    memory: Option<usize>,
}

impl Memory {
    pub fn is_given(&self) -> bool {
        self.memory.is_some()
    }

    /// Returns the size of the buffer to stream through, or `None` if `copies` functions in `vars` variables fit in
    /// memory.
    pub fn buffer(&self, copies: usize, vars: u32) -> Option<usize> {
        let each = 1usize.checked_shl(vars.saturating_sub(3)).unwrap_or(usize::MAX);
        let needed = each.saturating_mul(copies);
        if self.memory.is_none_or(|memory| needed <= memory) && check_room(needed).is_ok() {
            return None;
        }
        // Half of what there is stays free, for the system's cache of the files.
        let halves = (0..).map(|i| self.memory.unwrap_or(DEFAULT_BUFFER) >> i);
        let mut sizes = halves.take_while(|&size| size >= Stream::LEAST_MEMORY);
        sizes.find(|size| check_room(size.saturating_mul(2)).is_ok())
    }
}

/// A streamed operation, with its room on disk.
pub struct Job<'a> {
    buffer: usize,
    bytes: u64,
    context: &'a Context,
    /// Where temporary files go.
    pub folder: PathBuf,
    /// The output's own file if that can hold the work, or else a temporary one.
    result: Named<File>,
    is_in_place: bool,
    scratch: Named<File>,
}

impl<'a> Job<'a> {
    pub fn new(
        buffer: usize,
        vars: u32,
        operands: usize,
        context: &'a Context,
        out: &Output,
    ) -> Result<Self> {
        let (bytes, is_bits) = (bytes_of(vars)?, out.format(&["bits"])?.is_some());
        let folder = disk::work_folder();
        let scratch = if 2 * bytes <= buffer as u64 { 0 } else { bytes * (operands as u64 - 1) };
        disk::check_free(&folder, bytes + scratch)?;
        let own = out.seekable()?.filter(|_| is_bits);
        let is_in_place = own.is_some();
        let result =
            own.map_or_else(|| Named::temporary(&folder, bytes), |own| own.reserved(bytes))?;
        let scratch = Named::temporary(&folder, scratch)?;
        Ok(Self { buffer, bytes, context, folder, result, is_in_place, scratch })
    }

    fn stream(&self) -> Stream<'a> {
        const STEPS: u64 = 1000;
        let bar = progress_bar(STEPS);
        Stream::new(self.buffer, self.context)
            .with_progress(move |done| bar.set_position((done * STEPS as f64) as u64))
    }

    pub fn multiply(&mut self, factors: Factors, max_degree: Option<u32>) -> Result<()> {
        let (mut factors, max_degree) =
            (factors.open(&self.folder, self.context)?, max_degree.unwrap_or(u32::MAX));
        Ok(self.stream().mul_truncated(
            &mut factors,
            max_degree,
            &mut self.result,
            &mut self.scratch,
        )?)
    }

    pub fn transform(&mut self, input: &mut Bits) -> Result<()> {
        Ok(self.stream().transform(input, &mut self.result)?)
    }

    /// Writes the result to a `.bits` output. For any other, it gives the polynomial to print.
    pub fn finish(mut self, out: &mut Output) -> Result<Option<Polynomial>> {
        drop(self.scratch);
        self.result.rewind()?;
        if out.format(&["bits"])?.is_none() {
            return terms(self.result, self.bytes, self.buffer).map(Some);
        }
        if !self.is_in_place {
            io::copy(&mut self.result, out)?;
        }
        Ok(None)
    }
}

/// The polynomial in a file, if a list of its terms fits in `memory`.
fn terms(file: impl Read, bytes: u64, memory: usize) -> Result<Polynomial> {
    /// Its place, its mask in the polynomial, and a copy of that for sorting and printing.
    const TERM_BYTES: usize = 32;
    let mut places = Vec::new();
    each_one(file, bytes, |place| {
        places.push(place);
        ensure!(
            places.len() <= memory / TERM_BYTES,
            "the result has over {} terms, too many to list in this memory; -o FILE.bits takes any number",
            memory / TERM_BYTES
        );
        Ok(())
    })?;
    let monomial =
        |place: u64| (0..u64::BITS - place.leading_zeros()).filter(move |i| place >> i & 1 == 1);
    Ok(SparseAnf::from_monomials(places.into_iter().map(monomial))?.into())
}
