//! `solve`.

use crate::input::{Notation, Ring};
use crate::messages::note;
use crate::output::{Output, progress_bar, value};
use crate::values::{one_of, size};
use anyhow::{Context as _, Result};
use clap::Args;
use indicatif::{HumanDuration, ProgressBar};
use multanf::internal::{collect, listed};
use multanf::solve::{self, Count, Event, Options, Phase, System};
use multanf::{Context, Polynomial};
use std::ffi::OsString;
use std::io::{self, Write};
use std::time::{Duration, Instant};

const LONG_SEARCH: Duration = Duration::from_secs(3600);
/// No search of fewer variables is long, so its time is not estimated.
const ESTIMATED_FROM: u32 = 32;

#[derive(Args)]
pub struct SolveArgs {
    /// The polynomials that must all be 0: an expression, a text file or a .bits file
    #[arg(value_name = "SYSTEM")]
    pub operand: OsString,
    /// Stop after so many zeros
    #[arg(long, value_name = "K", conflicts_with = "count")]
    pub limit: Option<u64>,
    /// Print only how many zeros there are
    #[arg(long)]
    pub count: bool,
    /// Print each zero as a=1 b=0, and add `values` to its JSON
    #[arg(long, conflicts_with = "count")]
    named: bool,
    /// Search only part I of N, with I from 0. The parts together give each zero once
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(u64, u64)>,
    /// The method. The shards of one search must share it [default: auto]
    #[arg(long, value_parser = one_of::<solve::Search>(solve::Search::NAMES.iter().copied()))]
    pub search: Option<solve::Search>,
    /// The memory that matrices may take, such as 16G. It can change the method [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory: Option<usize>,
    #[command(flatten)]
    notation: Notation,
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    numbers.filter(|(i, n)| i < n).ok_or_else(|| "expected I/N with I below N, such as 0/4".into())
}

/// A progress bar with the time left, which shows only on a terminal.
pub struct Progress {
    bar: ProgressBar,
    start: Instant,
    /// What is being done.
    title: String,
}

impl Progress {
    const STEPS: u64 = 1000;

    pub fn start(title: impl ToString) -> Self {
        Self { bar: progress_bar(Self::STEPS), start: Instant::now(), title: title.to_string() }
    }

    pub fn show(&self, done: f64) {
        if done < 1.0 && !self.bar.is_hidden() {
            let left = || human(self.start.elapsed().as_secs_f64() * (1.0 - done) / done);
            let left = if done > 0.0 { format!("{} left: ", left()) } else { String::new() };
            self.bar.set_position((done * Self::STEPS as f64) as u64);
            self.bar.set_message(left + &self.title);
        }
    }
}

fn human(seconds: f64) -> HumanDuration {
    HumanDuration(Duration::from_secs_f64(seconds.clamp(0.0, 1e15)))
}

pub fn print_count(count: Count, out: &mut Output) -> io::Result<()> {
    // The number may be too large for the JSON library's types.
    let (before, after) = if out.json { (r#"{"solutions":"#, "}") } else { ("", "") };
    writeln!(out, "{before}{count}{after}")
}

/// Prints up to `limit` zeros, and says whether there were any.
fn list(search: &Search, limit: u64, context: &Context, out: &mut Output) -> Result<bool> {
    let (mut progress, mut zeros, mut printed) =
        (search.progress(), search.system.zeros(context), 0);
    let (mut line, mut is_drawn) = (String::new(), false);
    while printed < limit
        && let Some(event) = zeros.poll()?
    {
        match event {
            Event::Zero(zero) => {
                // Zeros and the bar may share a terminal.
                if std::mem::take(&mut is_drawn) {
                    progress.bar = progress_bar(Progress::STEPS);
                }
                line.clear();
                line.extend(zero.iter().map(|&bit| if bit { '1' } else { '0' }));
                search.print_zero(&line, out)?;
                printed += 1;
            }
            Event::Searched(done) => {
                out.flush()?;
                progress.show(done);
                is_drawn = true;
            }
            _ => {}
        }
    }
    Ok(printed > 0)
}

/// The system, with a bar for each elimination.
fn prepared(
    equations: &[&Polynomial],
    search: Option<solve::Search>,
    memory: Option<usize>,
    context: &Context,
) -> multanf::Result<System> {
    let (mut options, mut shown) =
        (Options::from(search.unwrap_or_default()), None::<(Phase, Progress)>);
    options.memory = memory.unwrap_or(options.memory);
    System::with_options(equations, options, context, |phase, done| {
        shown.take_if(|(earlier, _)| *earlier != phase);
        shown.get_or_insert_with(|| (phase, Progress::start(phase))).1.show(done);
    })
}

/// The system that the arguments name, or the part of it that they ask for.
pub struct Search {
    name: String,
    pub system: System,
    is_shard: bool,
    is_named: bool,
}

impl Search {
    /// Everything that decides the answer, except for a limit and the method, is written to `identity`.
    pub fn open(
        args: &SolveArgs,
        search: Option<solve::Search>,
        identity: Option<&mut dyn Write>,
        context: &Context,
    ) -> Result<Self> {
        let ring = Ring::open(std::slice::from_ref(&args.operand), &args.notation, context)?;
        let (name, declared) = (ring.name(0), multanf::Ring::new(&ring.variables, ring.vars)?);
        let equations =
            ring.polynomials(0, context)?.map(|item| Ok(declared.polynomial(item?.polynomial)?));
        let equations = collect::<_, anyhow::Error>(equations)?;
        let (index, parts) = args.shard.unwrap_or((0, 1));
        let whole = prepared(&listed(&equations)?, search, args.memory, context)
            .with_context(|| name.to_owned())?;
        ring.note_unused_first();
        if let Some(mut identity) = identity {
            writeln!(identity, "{} {index}/{parts}", if args.count { "count" } else { "list" })?;
            declared.names().try_for_each(|name| writeln!(identity, "{name}"))?;
            match ring.bits_files().next() {
                Some((file, _)) => {
                    _ = file.read(|mut bits| Ok(io::copy(&mut bits, &mut identity)?))?
                }
                None => equations.iter().try_for_each(|p| writeln!(identity, "{p}"))?,
            }
        }
        Ok(Self {
            name: name.into(),
            system: whole.shard(index, parts)?,
            is_shard: parts > 1,
            is_named: args.named,
        })
    }

    /// A bar for the search itself.
    pub fn progress(&self) -> Progress {
        Progress::start(format_args!(
            "{}, in {} variables",
            self.system.method(),
            self.system.searched_vars()
        ))
    }

    /// Says so if the search is long even with so many processes.
    pub fn note_if_long(&self, processes: usize, context: &Context) -> Result<()> {
        let vars = self.system.searched_vars();
        let alone =
            if vars >= ESTIMATED_FROM { self.system.estimate_seconds(context)? } else { 0.0 };
        let seconds = alone / processes as f64;
        if seconds > LONG_SEARCH.as_secs_f64() {
            note(
                &self.name,
                format_args!(
                    "the whole search, of {vars} variables by {}, will take about {}; --shard splits it",
                    self.system.method(),
                    human(seconds)
                ),
            );
        }
        Ok(())
    }

    /// Prints a zero, given as its digits.
    pub fn print_zero(&self, digits: &str, out: &mut Output) -> io::Result<()> {
        let values = || self.system.ring().names().zip(digits.bytes().map(|digit| digit - b'0'));
        if out.json {
            let named = || {
                serde_json::Map::from_iter(values().map(|(name, bit)| (name.into(), bit.into())))
            };
            let named = self.is_named.then(|| ("values", value(named())));
            out.record([("solution", value(digits))].into_iter().chain(named))
        } else if self.is_named {
            for (i, (name, bit)) in values().enumerate() {
                write!(out, "{}{name}={bit}", if i == 0 { "" } else { " " })?;
            }
            writeln!(out)
        } else {
            writeln!(out, "{digits}")
        }
    }

    pub fn note_no_zeros(&self) {
        note(&self.name, if self.is_shard { "no zeros in this shard" } else { "no zeros" });
    }
}

pub fn run(args: &SolveArgs, context: &Context, out: &mut Output) -> Result<()> {
    out.format(&[])?;
    let (search, limit) =
        (Search::open(args, args.search, None, context)?, args.limit.unwrap_or(u64::MAX));
    search.note_if_long(1, context)?;
    if args.count {
        let progress = search.progress();
        let count = search.system.count_with_progress(context, |done| progress.show(done))?;
        drop(progress);
        print_count(count, out)?;
    } else if !list(&search, limit, context, out)? && limit > 0 {
        search.note_no_zeros();
    }
    Ok(())
}
