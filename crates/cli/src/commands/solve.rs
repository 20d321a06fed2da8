//! `solve`.

use crate::input::{Notation, Ring};
use crate::messages::note;
use crate::output::{Output, progress_bar, status_line, value};
use crate::values::{one_of, size};
use anyhow::{Context as _, Result};
use clap::Args;
use indicatif::{HumanDuration, ProgressBar};
use multanf::internal::{collect, listed};
use multanf::solve::{self, Event, Method, Options, Phase, Step, System};
use multanf::{Context, Polynomial};
use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::io::{self, Write};
use std::time::{Duration, Instant};

const LONG_SEARCH: Duration = Duration::from_secs(3600);
/// After this long, a note says that F4 and the SAT solver are still at work.
const LONG_TURNS: Duration = Duration::from_secs(30);
/// No search of fewer variables is long, so its time is not estimated.
const ESTIMATED_FROM: u32 = 32;

#[derive(Args)]
pub struct SolveArgs {
    /// The polynomials that must all be 0: an expression, a text file or a .bits file
    #[arg(value_name = "SYSTEM")]
    pub operand: OsString,
    /// Stop after K zeros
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
    /// Run this SAT solver, such as cryptominisat5, cadical or kissat. It implies --search sat
    #[arg(long, value_name = "PROGRAM")]
    sat_solver: Option<OsString>,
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

    fn of_search(method: Method, vars: u32) -> Self {
        Self::start(format_args!("{method}, in {vars} variables"))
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

pub fn print_count(count: impl Display, out: &mut Output) -> io::Result<()> {
    // The number may be too large for the JSON library's types.
    let (before, after) = if out.json { (r#"{"solutions":"#, "}") } else { ("", "") };
    writeln!(out, "{before}{count}{after}")
}

/// Shows on a terminal which method is running, and notes a run that will be long.
struct Status<'a> {
    search: &'a Search,
    start: Instant,
    /// Whether the note on long turns has been given.
    has_noted: bool,
    /// The line for F4 and the SAT solver, or else the bar for a search or its preparation.
    line: Option<ProgressBar>,
    bar: Option<Progress>,
    /// Whether the bar is on the screen.
    is_drawn: bool,
}

impl<'a> Status<'a> {
    fn new(search: &'a Search) -> Self {
        let bar = search.is_search().then(|| search.progress());
        Self { search, start: Instant::now(), has_noted: false, line: None, bar, is_drawn: false }
    }

    fn show(&mut self, step: Step) {
        match step {
            Step::Groebner(progress) => self.show_turn(format_args!("F4, {progress}")),
            Step::Sat(zeros) => self.show_turn(format_args!("SAT solver, {zeros} zeros so far")),
            Step::Preparing(phase, done) => {
                self.line = None;
                self.bar.take_if(|bar| bar.title != phase.to_string());
                self.bar.get_or_insert_with(|| Progress::start(phase)).show(done);
            }
            Step::Search { method, vars, seconds, .. } => {
                (self.line, self.bar) = (None, None);
                self.search.note_search(method, vars, seconds);
                self.bar = Some(Progress::of_search(method, vars));
            }
            Step::Searched(done) => {
                self.bar.iter().for_each(|bar| bar.show(done));
                self.is_drawn = true;
            }
            _ => {}
        }
    }

    fn show_turn(&mut self, message: std::fmt::Arguments) {
        if self.search.system.method() == Method::Turns
            && !self.has_noted
            && self.start.elapsed() > LONG_TURNS
        {
            (self.line, self.has_noted) = (None, true);
            note(
                &self.search.name,
                "F4 and the SAT solver are still taking turns; --search groebner or sat runs one alone, --sat-solver a faster solver, and --memory gives F4 more room",
            );
        }
        let line = self.line.get_or_insert_with(status_line);
        if !line.is_hidden() {
            line.set_message(message.to_string());
        }
    }

    /// Clears the screen's line for a zero, which may share the terminal.
    fn make_way(&mut self) {
        self.line.take_if(|line| !line.is_hidden());
        if let Some(progress) = self.bar.as_mut().filter(|_| std::mem::take(&mut self.is_drawn)) {
            progress.bar = progress_bar(Progress::STEPS);
        }
    }
}

/// Prints up to `limit` zeros, and says whether there were any.
fn list(search: &Search, limit: u64, context: &Context, out: &mut Output) -> Result<bool> {
    let (mut status, mut zeros, mut printed) =
        (Status::new(search), search.system.zeros(context), 0);
    let (mut line, mut flushed) = (String::new(), Ok(()));
    while printed < limit {
        // A method that is no search may be silent for long, so what has been found goes out first.
        let tell = &mut |step| {
            flushed = std::mem::replace(&mut flushed, Ok(())).and(out.flush());
            status.show(step);
        };
        match zeros.poll_with_steps(tell).with_context(|| search.name.clone())? {
            Some(Event::Zero(zero)) => {
                status.make_way();
                line.clear();
                line.extend(zero.iter().map(|&bit| if bit { '1' } else { '0' }));
                search.print_zero(&line, out)?;
                printed += 1;
            }
            Some(Event::Searched(done)) => {
                out.flush()?;
                status.show(Step::Searched(done));
            }
            Some(_) => {}
            None => break,
        }
        std::mem::replace(&mut flushed, Ok(()))?;
    }
    Ok(printed > 0)
}

/// The system, with a bar for each elimination.
fn prepared(
    equations: &[&Polynomial],
    options: Options,
    program: Option<&OsStr>,
    context: &Context,
) -> multanf::Result<System> {
    if let Some(program) = program {
        return System::with_sat_solver(equations, options, program, context);
    }
    let mut shown = None::<(Phase, Progress)>;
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
    /// Everything that decides the answer, except for a limit and the method, is written to `identity`. Only MPI asks for
    /// that, and it cuts the search into shards.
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
        let mut options = Options::from(search.unwrap_or_default());
        options.memory = args.memory.unwrap_or(options.memory);
        options.is_sharded = args.shard.is_some() || identity.is_some();
        let whole = prepared(&listed(&equations)?, options, args.sat_solver.as_deref(), context)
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

    /// Whether the method is a search from the start.
    fn is_search(&self) -> bool {
        matches!(self.system.method(), Method::Exhaustive | Method::Crossbred { .. })
    }

    /// A bar for the search itself.
    pub fn progress(&self) -> Progress {
        Progress::of_search(self.system.method(), self.system.searched_vars())
    }

    /// Says so if the method is a search that is long even with this many processes.
    pub fn note_if_long(&self, processes: usize, context: &Context) -> Result<()> {
        let vars = self.system.searched_vars();
        if self.is_search() && vars >= ESTIMATED_FROM {
            self.note_search(
                self.system.method(),
                vars,
                self.system.estimate_seconds(context)? / processes as f64,
            );
        }
        Ok(())
    }

    fn note_search(&self, method: Method, vars: u32, seconds: f64) {
        if seconds > LONG_SEARCH.as_secs_f64() {
            let time = human(seconds);
            note(
                &self.name,
                format_args!(
                    "the whole search, of {vars} variables by {method}, will take about {time}; --shard splits it, and --search groebner, --search sat or --sat-solver may be faster"
                ),
            );
        }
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
        let mut status = Status::new(&search);
        let count = search.system.count_with_steps(context, &mut |step| status.show(step));
        drop(status);
        let count = count.with_context(|| search.name.clone())?;
        print_count(count, out)?;
    } else if !list(&search, limit, context, out)? && limit > 0 {
        search.note_no_zeros();
    }
    Ok(())
}
