//! `bench --table1`: the paper's Table 1 beside this CPU's, with one line for each number of variables.

use super::records::{self, Record, rounded};
use super::table::or_dash;
use super::{PRODUCT, Row, counter, pinning};
use crate::output::Output;
use anyhow::Result;
use multanf::Kernel;
use std::io::Write;

/// The paper's three algorithms, of which the last is the baseline.
pub const PAPERS: [&str; 3] = ["multanf8", "multanf32", "multanf64"];

/// What was measured, where, and with which counter.
pub struct Setting {
    pub best: Kernel,
    pub core: Option<usize>,
    pub hertz: f64,
    pub step: u64,
}

struct Line {
    vars: u32,
    published: [Option<f64>; 3],
    /// The median ticks of the paper's algorithms on this CPU.
    here: [f64; 3],
    best: f64,
    batch: usize,
}

impl Line {
    /// Summarises the rows of one size, unless one of the four kernels is missing.
    fn of(size: &[Row], best: Kernel) -> Option<Self> {
        let row = |name: &str| size.iter().find(|row| row.kernel == name);
        let ([a, b, c], best) = (PAPERS.map(row), row(best.name())?);
        let papers = [a?, b?, c?];
        Some(Self {
            vars: best.vars,
            published: papers.map(|row| row.published),
            here: papers.map(|row| row.timing.median),
            best: best.timing.median,
            batch: best.timing.batch,
        })
    }

    /// The speed-ups over MultANF64 on this CPU and over its published figure.
    fn speed_ups(&self) -> [Option<f64>; 2] {
        [Some(self.here[2]), self.published[2].filter(|_| counter::IS_TSC)]
            .map(|ticks| Some(ticks? / self.best))
    }

    fn record(&self, setting: &Setting) -> Record {
        let [vs_baseline, vs_paper] = self.speed_ups().map(|ratio| ratio.map(rounded));
        let mut record = vec![("vars", self.vars.into())];
        let keys = ["paper_multanf8", "paper_multanf32", "paper_multanf64"];
        record.extend(keys.into_iter().zip(self.published.map(Into::into)));
        record.extend(PAPERS.into_iter().zip(self.here.map(|ticks| rounded(ticks).into())));
        record.extend([
            ("kernel", setting.best.name().into()),
            ("best", rounded(self.best).into()),
            ("vs_baseline", vs_baseline.into()),
            ("vs_paper", vs_paper.into()),
            ("batch", self.batch.into()),
            ("unit", counter::UNIT.into()),
            ("counter_mhz", (setting.hertz / 1e6).round().into()),
            ("counter_step", setting.step.into()),
        ]);
        record
    }
}

fn write_text(lines: &[Line], setting: &Setting, out: &mut impl Write) -> Result<()> {
    let Setting { best, core, hertz, step } = setting;
    writeln!(
        out,
        "One product on {}, {}.",
        crate::commands::cpu::name(),
        pinning::describe(*core)
    )?;
    let (unit, ghz) = (counter::UNIT, hertz / 1e9);
    writeln!(
        out,
        "Times here are medians in {unit}. The counter runs at {ghz:.3} GHz, and its step is {step}."
    )?;
    writeln!(out, "`batch` is the number of products that {best} did in each sample.")?;
    writeln!(out, "The published figures are mean cycles from {}.\n", PRODUCT.published_note)?;
    writeln!(out, "   {:-^35} {:-^48} {:-^17}", " published ", " this CPU ", " speed-up over ")?;
    let [a, b, c] = PAPERS;
    let papers = format!("{a:>12}{b:>12}{c:>12}");
    writeln!(out, " n{papers}{papers}{best:>13}{c:>10}{:>8}{:>7}", "paper", "batch")?;
    for line in lines {
        write!(out, "{:2}", line.vars)?;
        for ticks in line.published.into_iter().chain(line.here.map(Some)) {
            write!(out, "{:>12}", or_dash(ticks, |ticks| format!("{ticks:.0}")))?;
        }
        let [here, paper] =
            line.speed_ups().map(|ratio| or_dash(ratio, |ratio| format!("{ratio:.1}x")));
        let decimals = usize::from(line.best < 100.0);
        writeln!(out, "{:13.decimals$}{here:>10}{paper:>8}{:7}", line.best, line.batch)?;
    }
    Ok(())
}

pub fn write(rows: &[Row], setting: &Setting, is_csv: bool, out: &mut Output) -> Result<()> {
    let sizes = rows.chunk_by(|a, b| a.vars == b.vars);
    let lines = Vec::from_iter(sizes.filter_map(|size| Line::of(size, setting.best)));
    if out.json || is_csv {
        records::write(lines.iter().map(|line| line.record(setting)), setting.core, out)
    } else {
        write_text(&lines, setting, out)
    }
}
