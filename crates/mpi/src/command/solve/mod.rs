//! `solve`. Every rank searches, and rank 0 also coordinates, on a second thread.

mod coordinator;
mod journal;
mod messages;
mod post;
mod worker;

use crate::destination::Destination;
use crate::group::Group;
use crate::refuse_standard_input;
use anyhow::Result;
use clap::Args;
use coordinator::{Coordinator, Sink};
use journal::{Identity, Journal};
use multanf::Context;
use multanf::solve::{self, Count, Method, System};
use multanf_cli::{Output, Progress, Search, print_count};
use std::hash::Hasher;
use std::io::{self, BufWriter, Write};
use std::ops::{ControlFlow, Range};
use std::path::PathBuf;
use twox_hash::XxHash64;

/// The bytes of zeros that rank 0 holds back before it makes ranks wait.
const HELD_BYTES: usize = 16 << 20;

#[derive(Args)]
#[group(skip)]
pub struct SolveArgs {
    #[command(flatten)]
    search: multanf_cli::SolveArgs,
    /// Record finished shards in this file, and resume after those that it has
    #[arg(long, value_name = "FILE")]
    journal: Option<PathBuf>,
    /// The number of shards to hand out [default: by the size of the search]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    shards: Option<u64>,
}

/// Thousands of shards keep many ranks busy. From 48 variables on, each takes about a second or more.
fn default_shards(system: &System) -> u64 {
    let vars = match system.method() {
        // A point of Crossbred takes as long as about 2^7 of an exhaustive search.
        Method::Crossbred { linear, .. } => system.searched_vars() - linear + 7,
        _ => system.searched_vars(),
    };
    1 << vars.saturating_sub(24).min(vars.saturating_sub(36).clamp(12, 20))
}

/// The method as a journal records it.
fn method_of(system: &System) -> String {
    let (start, vars) =
        (if system.is_linearised() { "linearised-" } else { "" }, system.searched_vars());
    match system.method() {
        Method::Crossbred { degree, linear, fixed, .. } => {
            format!("{start}crossbred-{vars}-{degree}-{linear}-{fixed}")
        }
        _ if system.is_linearised() => format!("{start}{vars}"),
        _ => journal::EXHAUSTIVE.into(),
    }
}

#[derive(Default)]
struct Fingerprint(XxHash64);

impl Write for Fingerprint {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Where the results end up on rank 0.
struct Results<'a> {
    search: &'a Search,
    out: &'a mut Output,
    journal: Option<Journal>,
    shards: u64,
    progress: Progress,
    limit: u64,
    printed: u64,
    count: Count,
}

impl Sink for Results<'_> {
    fn zeros(&mut self, lines: &[u8]) -> Result<ControlFlow<()>> {
        self.journal.as_mut().map(|journal| journal.zeros(lines)).transpose()?;
        let wanted = (self.limit - self.printed).try_into().unwrap_or(usize::MAX);
        for zero in str::from_utf8(lines)?.lines().take(wanted) {
            self.search.print_zero(zero, self.out)?;
            self.printed += 1;
        }
        Ok(if self.printed < self.limit {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        })
    }

    fn done(&mut self, shard: u64, found: u128) -> Result<()> {
        self.journal.as_mut().map(|journal| journal.done(shard, found)).transpose()?;
        self.count.found += found;
        self.progress.show((shard + 1) as f64 / self.shards as f64);
        Ok(self.out.flush()?)
    }
}

impl<'a> Results<'a> {
    /// Passes on what a journal has, and gives the shards that are left to search.
    fn resume(
        args: &SolveArgs,
        search: &'a Search,
        fingerprint: u64,
        context: &Context,
        out: &'a mut Output,
    ) -> Result<(Self, Range<u64>)> {
        out.format(&[])?;
        let system = &search.system;
        let (vars, default_shards) = (system.ring().vars(), default_shards(system));
        let identity = Identity {
            fingerprint,
            method: method_of(system),
            vars,
            shards: args.shards,
            default_shards,
        };
        let journal =
            args.journal.as_ref().map(|path| Journal::open(path, &identity)).transpose()?;
        let whole = 0..args.shards.unwrap_or(default_shards);
        let left = journal.as_ref().map_or(whole, |journal| journal.left.clone());
        let mut results = Self {
            search,
            out,
            journal: None,
            shards: left.end,
            progress: search.progress(),
            limit: args.search.limit.unwrap_or(u64::MAX),
            printed: 0,
            // The last of 2^64 - 1 shards is empty, which gives a count of 0.
            count: system.shard(u64::MAX - 1, u64::MAX)?.count(context)?,
        };
        let replayed = journal.as_ref().map(|journal| journal.replay(&mut results)).transpose()?;
        let has_enough = results.limit == 0 || replayed.is_some_and(|flow| flow.is_break());
        Ok((Self { journal, ..results }, if has_enough { left.end..left.end } else { left }))
    }
}

pub fn run(args: &SolveArgs, group: &Group, context: &Context, mut out: Destination) -> Result<()> {
    refuse_standard_input(std::slice::from_ref(&args.search.operand))?;
    let mut identity = BufWriter::new(Fingerprint::default());
    // A journal of an exhaustive search goes on that way, though the automatic choice may be another.
    let is_exhaustive =
        group.is_first() && args.journal.as_deref().is_some_and(journal::is_exhaustive);
    let recorded =
        (group.broadcast(0, &[is_exhaustive.into()]) == [1]).then_some(solve::Search::Exhaustive);
    let forced = args.search.search.filter(|&search| search != solve::Search::Auto).or(recorded);
    let search = group.agreed(Search::open(&args.search, forced, Some(&mut identity), context))?;
    identity.flush()?;
    let (system, fingerprint) = (&search.system, identity.get_ref().0.finish());
    group.check_same(fingerprint, "the system")?;
    let resumed = out.out.as_mut().map(|out| {
        search.note_if_long(group.size(), context)?;
        Results::resume(args, &search, fingerprint, context, out)
    });
    let work = |ask: worker::Ask| worker::work(system, args.search.count, context, ask);
    let outcome = match group.agreed(resumed.transpose())? {
        None => {
            post::report_to_first(group, work);
            Ok(())
        }
        Some((mut results, left)) => {
            let coordinator = Coordinator::new(left, group.size(), HELD_BYTES);
            post::serve(coordinator, &mut results, group, work).and_then(|()| {
                if args.search.count {
                    print_count(results.count, results.out)?;
                } else if results.printed == 0 && results.limit > 0 {
                    search.note_no_zeros();
                }
                Ok(())
            })
        }
    };
    group.agreed(outcome)?;
    out.finish(group)
}
