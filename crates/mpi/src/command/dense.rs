//! `mul`, `anf` and `table`: each rank reads, works on and writes its own part of `.bits` files.

use crate::destination::Destination;
use crate::group::Group;
use crate::refuse_standard_input;
use anyhow::{Context as _, Result, ensure};
use clap::Args;
use mpi::traits::{Communicator, CommunicatorCollectives, Root};
use multanf::{Context, DenseAnf};
use multanf_cli::{Bits, Factors, Named, Operand, Product, Source, bytes_of};
use multanf_mpi::Ranks;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

/// Smaller parts may share a page, which an NFS client can write whole. So rank 0 writes them all.
const LEAST_WRITTEN: u64 = 64 << 10;

#[derive(Args)]
pub struct MulArgs {
    #[command(flatten)]
    product: Product,
    #[command(flatten)]
    report: Report,
}

#[derive(Args)]
pub struct AnfArgs {
    /// A .bits file
    table: OsString,
    #[command(flatten)]
    report: Report,
}

#[derive(Args)]
pub struct TableArgs {
    #[command(flatten)]
    operand: Operand,
    #[command(flatten)]
    report: Report,
}

#[derive(Args)]
struct Report {
    /// Print the bytes that each rank read, sent, received and wrote
    #[arg(long)]
    traffic: bool,
}

/// One rank's view of an operation whose output has been made ready.
struct Job<'a> {
    group: &'a Group,
    ranks: Ranks,
    /// The length of each file, and of each rank's part. Zeros fill up a file that has not a word for each.
    bytes: u64,
    part: u64,
    read: u64,
    out: Destination,
    file: Named<File>,
}

impl<'a> Job<'a> {
    fn new(vars: u32, ranks: Ranks, group: &'a Group, out: Destination) -> Result<Self> {
        group.check_same(vars.into(), "operands of the size")?;
        let bytes = bytes_of(vars)?;
        let (part, file) = ((bytes / group.size() as u64).max(8), out.bits_file(bytes, group)?);
        Ok(Self { group, ranks, bytes, part, read: 0, out, file })
    }

    fn start(&self) -> u64 {
        self.group.rank() as u64 * self.part
    }

    fn load(&mut self, operand: &mut Bits) -> Result<DenseAnf> {
        let mut own = || {
            operand.seek(SeekFrom::Start(self.start()))?;
            let part = DenseAnf::read_bits(operand.chain(io::repeat(0)), self.part)?;
            self.read += operand.stream_position()? - self.start();
            Ok(part)
        };
        let own = own();
        self.group.agreed(own)
    }

    fn transform(mut self, input: Result<Bits>, report: &Report) -> Result<()> {
        let mut part = self.load(&mut self.group.agreed(input)?)?;
        part.update_words(|words| self.ranks.transform(words))?;
        self.finish(&part, report)
    }

    /// Writes this rank's part, and gives the number of bytes.
    fn write(&mut self, part: &DenseAnf) -> Result<u64> {
        let (mut all, mut bytes) = (Vec::new(), part.as_bytes());
        if self.part < LEAST_WRITTEN {
            let root = self.group.world.process_at_rank(0);
            if !self.group.is_first() {
                root.gather_into(bytes);
                return Ok(0);
            }
            all.resize(bytes.len() * self.group.size(), 0);
            root.gather_into_root(bytes, &mut all[..]);
            bytes = &all;
        }
        let len = self.bytes.min(bytes.len() as u64);
        self.file.seek(SeekFrom::Start(self.start()))?;
        self.file.write_all(&bytes[..len as usize])?;
        self.file.file.sync_data().map_err(|error| self.file.failure("write", error))?;
        Ok(len)
    }

    fn finish(mut self, part: &DenseAnf, report: &Report) -> Result<()> {
        let (group, traffic) = (self.group, self.ranks.traffic());
        let own = [self.read, traffic.sent, traffic.received, group.agreed(self.write(part))?];
        self.out.finish(group)?;
        if report.traffic {
            let mut all = vec![0; own.len() * group.size()];
            group.world.all_gather_into(&own, &mut all[..]);
            if group.is_first() {
                print_traffic(all.as_chunks().0)?;
            }
        }
        Ok(())
    }
}

fn print_traffic(ranks: &[[u64; 4]]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    writeln!(out, "rank\tread\tsent\treceived\twritten")?;
    ranks.iter().enumerate().try_for_each(|(rank, [read, sent, received, written])| {
        writeln!(out, "{rank}\t{read}\t{sent}\t{received}\t{written}")
    })
}

/// A gzipped operand would be unpacked whole by every rank.
fn check_operands(operands: &[OsString]) -> Result<()> {
    refuse_standard_input(operands)?;
    operands.iter().map(|operand| operand.to_string_lossy()).try_for_each(|name| {
        ensure!(
            !name.to_lowercase().ends_with(".bits.gz"),
            "{name}: a rank cannot read its part of a gzipped file; unpack it first"
        );
        Ok(())
    })
}

pub fn mul(args: &MulArgs, group: &Group, context: &Context, out: Destination) -> Result<()> {
    check_operands(&args.product.operands)?;
    let ranks = Ranks::new(&group.world, context)?;
    let ring = group.agreed(args.product.open(context))?;
    let factors = group.agreed(Factors::read(&ring, args.product.max_degree, context).flatten())?;
    let mut job = Job::new(ring.vars, ranks, group, out)?;
    let mut factors = group.agreed(factors.open(&job.out.folder, context))?;
    group.check_same(factors.len() as u64, "the operands")?;
    let mut product = job.load(&mut factors[0])?;
    for factor in &mut factors[1..] {
        let mut factor = job.load(factor)?;
        product.update_words(|a| factor.update_words(|b| job.ranks.mul_in_place(a, b)))?;
    }
    if let Some(degree) = args.product.max_degree {
        product.update_words(|part| multanf::internal::truncate(part, group.rank() as u64, degree));
    }
    job.finish(&product, &args.report)
}

pub fn anf(args: &AnfArgs, group: &Group, context: &Context, out: Destination) -> Result<()> {
    check_operands(std::slice::from_ref(&args.table))?;
    let ranks = Ranks::new(&group.world, context)?;
    let source = group.agreed(Source::open(&args.table))?;
    let len = group.agreed(source.bits_len().and_then(|len| {
        len.with_context(|| format!("{}: this takes a .bits file", source.name))
    }))?;
    let vars = len.ilog2() + 3;
    let job = Job::new(vars, ranks, group, out)?;
    let input = Bits::of_file(&source, len, vars, &job.out.folder);
    job.transform(input, &args.report)
}

pub fn table(args: &TableArgs, group: &Group, context: &Context, out: Destination) -> Result<()> {
    check_operands(std::slice::from_ref(&args.operand.name))?;
    let ranks = Ranks::new(&group.world, context)?;
    let ring = group.agreed(args.operand.open(context))?;
    let operand = group.agreed(Factors::read(&ring, None, context).flatten())?;
    let job = Job::new(ring.vars, ranks, group, out)?;
    let input = operand.open(&job.out.folder, context).map(|mut all| all.remove(0));
    job.transform(input, &args.report)
}
