//! `bench`: the papers' tables, measured on this CPU.

mod core_clock;
mod counter;
mod measure;
mod pinning;
mod plot;
mod published;
mod records;
mod statistics;
mod table;
mod table1;

use crate::output::{Output, progress_bar};
use crate::values::Sizes;
use anyhow::{Context as _, Result, ensure};
use clap::Args;
use measure::{Clocks, Contender, Routine};
use multanf::{Context, Kernel};
use records::{Record, rounded};
use statistics::Timing;
use std::path::PathBuf;

#[derive(Args)]
pub struct BenchArgs {
    /// The numbers of variables, such as 12-20,30 [default: 6-30, or 6-16 with --transform]
    #[arg(long, value_name = "SIZES")]
    vars: Option<Sizes>,
    /// Print one line for each size: the paper's figures, its algorithms on this CPU, and the best kernel
    #[arg(long, conflicts_with = "transform")]
    table1: bool,
    /// Time the transform of many functions instead: Bakoev's Table 2
    #[arg(long)]
    transform: bool,
    /// The seconds to spend on each kernel at each size
    #[arg(long, default_value_t = 0.15)]
    seconds: f64,
    /// The core to pin the measurements to [default: a fast one]
    #[arg(long, value_name = "N")]
    core: Option<usize>,
    /// Print CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also draw an SVG plot
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

/// The name of the row for one streaming pass.
const STREAM: &str = "stream";

/// What differs between the two tables.
struct Mode {
    title: &'static str,
    baseline: &'static str,
    published_label: &'static str,
    published_note: &'static str,
    published: fn(&str, u32) -> Option<f64>,
}

const PRODUCT: Mode = Mode {
    title: "One product",
    baseline: "multanf64",
    published_label: "multanf64, 2013 Xeon",
    published_note: "Samajder and Sarkar's Table 1, on a Xeon X5675 in 2013",
    published: published::product,
};

const TRANSFORM: Mode = Mode {
    title: "One transform among many",
    baseline: "bitwise",
    published_label: "bitwise, Pentium G4400",
    published_note: "Bakoev's Table 2, on a Pentium G4400, as cycles at its 3.3 GHz",
    published: published::transform,
};

struct Row {
    vars: u32,
    kernel: &'static str,
    timing: Timing,
    published: Option<f64>,
    /// The speed-up over the baseline on this CPU.
    vs_baseline: f64,
    /// The speed-up over the baseline's published figure, from another machine.
    vs_published: Option<f64>,
    /// The median ticks of a streaming pass at this size.
    stream: f64,
}

impl Row {
    fn fields(&self, mode: &Mode, clocks: &Clocks) -> Record {
        vec![
            ("vars", self.vars.into()),
            ("kernel", self.kernel.into()),
            ("cycles", rounded(self.timing.mean).into()),
            ("min", rounded(self.timing.min).into()),
            ("deviation", rounded(self.timing.deviation).into()),
            ("iterations", self.timing.iterations.into()),
            ("unit", counter::UNIT.into()),
            ("baseline", mode.baseline.into()),
            ("vs_baseline", rounded(self.vs_baseline).into()),
            ("paper_cycles", self.published.map(rounded).into()),
            ("vs_paper", self.vs_published.map(rounded).into()),
            ("median", rounded(self.timing.median).into()),
            ("lower_quartile", rounded(self.timing.lower_quartile).into()),
            ("upper_quartile", rounded(self.timing.upper_quartile).into()),
            ("disturbed", self.timing.is_disturbed().into()),
            ("core_cycles", self.timing.core_cycles.map(rounded).into()),
            ("core_cycles_source", clocks.core.source().into()),
            ("stream", rounded(self.stream).into()),
            ("batch", self.timing.batch.into()),
        ]
    }
}

/// The routines to time. `only` leaves out the kernels other than itself and the paper's.
fn contenders(args: &BenchArgs, only: Option<Kernel>) -> Vec<Contender> {
    let papers = if args.table1 { &table1::PAPERS[..] } else { &[PRODUCT.baseline] };
    let kernels = Kernel::available().filter(|kernel| {
        only.is_none_or(|only| only == *kernel || papers.contains(&kernel.name()))
    });
    let ours = |routine: fn(Context) -> Routine| {
        move |kernel: Kernel| Contender::new(kernel.name(), routine(Context::with_kernel(kernel)))
    };
    if !args.transform {
        let stream = (!args.table1).then(|| Contender::new(STREAM, Routine::StreamTwo));
        return kernels.map(ours(Routine::Product)).chain(stream).collect();
    }
    let bakoev = [
        Contender::new("bytewise", Routine::Bytewise),
        Contender::new("bitwise", Routine::Bitwise),
    ];
    bakoev
        .into_iter()
        .chain(
            kernels
                .filter(|kernel| !kernel.name().starts_with("multanf"))
                .map(ours(Routine::Transform)),
        )
        .chain([Contender::new(STREAM, Routine::StreamOne)])
        .collect()
}

pub fn run(args: &BenchArgs, one_kernel: bool, context: &Context, out: &mut Output) -> Result<()> {
    ensure!(args.seconds > 0.0 && args.seconds.is_finite(), "--seconds must be above 0");
    let (format, mode) =
        (out.format(&["csv", "svg"])?, if args.transform { &TRANSFORM } else { &PRODUCT });
    let sizes = match &args.vars {
        Some(sizes) => sizes.within(6..=if args.transform { 28 } else { 36 }).context("--vars")?,
        None => Vec::from_iter(6..=if args.transform { 16 } else { 30 }),
    };
    let mut plot = args.plot.as_deref().map(|path| Output::open(Some(path), false)).transpose()?;
    let (mut contenders, core) = (
        contenders(args, (one_kernel || args.table1).then(|| context.kernel())),
        pinning::pin(args.core)?,
    );
    let (mut clocks, mut rows) = (Clocks::new(), Vec::new());
    // Each size past 25 takes about as long as all those before it.
    let weight = |vars: u32| 1u64 << vars.saturating_sub(25);
    let bar = progress_bar(sizes.iter().copied().map(weight).sum());
    for vars in sizes {
        bar.set_message(format!("{vars} variables"));
        let timings = measure::measure(&mut contenders, vars, args.seconds, &mut clocks)?;
        let timing_of = |name| Some(&timings[contenders.iter().position(|it| it.name == name)?]);
        let baseline = timing_of(mode.baseline).map_or(f64::NAN, |timing| timing.mean);
        let stream = timing_of(STREAM).map_or(f64::NAN, |timing| timing.median);
        for (Contender { name: kernel, .. }, timing) in contenders.iter().zip(timings) {
            let vs_published = (mode.published)(mode.baseline, vars)
                .filter(|_| counter::IS_TSC)
                .map(|cycles| cycles / timing.mean);
            rows.push(Row {
                vars,
                kernel,
                published: (mode.published)(kernel, vars),
                vs_baseline: baseline / timing.mean,
                vs_published,
                timing,
                stream,
            });
        }
        bar.inc(weight(vars));
    }
    drop(bar);
    if let Some(mut file) = plot.take() {
        plot::write(&rows, mode, core, &mut file)?;
        file.finish()?;
    }
    let is_csv = args.csv || format == Some("csv");
    if format == Some("svg") {
        Ok(plot::write(&rows, mode, core, out)?)
    } else if args.table1 {
        let (hertz, step) = (clocks.counter.frequency(), clocks.counter.step);
        table1::write(
            &rows,
            &table1::Setting { best: context.kernel(), core, hertz, step },
            is_csv,
            out,
        )
    } else if out.json || is_csv {
        // Every record is a kernel's, and has the streaming pass as a field.
        let kernels = rows.iter().filter(|row| row.kernel != STREAM);
        records::write(kernels.map(|row| row.fields(mode, &clocks)), core, out)
    } else {
        Ok(table::write(&rows, mode, core, &clocks, out)?)
    }
}
