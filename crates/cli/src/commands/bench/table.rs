//! The table for people to read.

use super::measure::Clocks;
use super::{Mode, Row, counter, pinning};
use std::io::{self, Write};

pub fn or_dash(number: Option<f64>, show: impl FnOnce(f64) -> String) -> String {
    number.map_or("-".into(), show)
}

fn write_row(row: &Row, out: &mut impl Write) -> io::Result<()> {
    let Row { vars, kernel, timing, vs_baseline, .. } = row;
    let if_repeated = |number| (timing.iterations > 1).then_some(number);
    let spread =
        or_dash(if_repeated(timing.deviation), |it| format!("{:.0}%", 100.0 * it / timing.mean));
    let quartiles = or_dash(if_repeated(timing.median), |median| {
        let (below, above) = (median - timing.lower_quartile, timing.upper_quartile - median);
        format!("-{:.0}%/+{:.0}%", 100.0 * below / median, 100.0 * above / median)
    });
    let [published, core] =
        [row.published, timing.core_cycles].map(|cycles| or_dash(cycles, |it| format!("{it:.0}")));
    let vs_published = or_dash(row.vs_published, |ratio| format!("{ratio:.2}x"));
    write!(out, "{vars:2}  {kernel:12}{:13.1} {:13.1} {spread:>7}", timing.mean, timing.min)?;
    write!(out, "{vs_baseline:13.2}x  {published:>13} {vs_published:>13}")?;
    let mark = if timing.is_disturbed() { " *" } else { "" };
    writeln!(out, " {:13.1} {quartiles:>10} {core:>12}{mark}", timing.median)
}

pub fn write(
    rows: &[Row],
    mode: &Mode,
    core: Option<usize>,
    Clocks { counter, core: clock }: &Clocks,
    out: &mut impl Write,
) -> io::Result<()> {
    let Mode { title, baseline, published_note, .. } = mode;
    let (cpu, core) = (crate::commands::cpu::name(), pinning::describe(core));
    writeln!(out, "{title} on {cpu}, {core}, in {}.", counter::UNIT)?;
    writeln!(out, "{}\n{}", counter::CAVEAT, clock.note())?;
    writeln!(
        out,
        "The spread is the standard deviation. The published figures are {published_note}."
    )?;
    writeln!(
        out,
        "The row `stream` is the limit: one pass that only reads the operands and writes a result.\n"
    )?;
    let (versus, source) = (format!("vs {baseline}"), clock.source().unwrap_or_default());
    writeln!(out, "{versus:>65}  {:>13} {:>13} {source:>37}", "published", "vs published")?;
    write!(out, " n  {:12}{:>13} {:>13} {:>7}", "kernel", "mean", "min", "spread")?;
    write!(out, "{:>14}  {:>13} {baseline:>13}", "on this CPU", "cycles")?;
    writeln!(out, " {:>13} {:>10} {:>12}", "median", "quartiles", "core cycles")?;
    for size in rows.chunk_by(|a, b| a.vars == b.vars) {
        size.iter().try_for_each(|row| write_row(row, out))?;
        writeln!(out)?;
    }
    writeln!(
        out,
        "The counter's step is {}. The most operations in one sample were:",
        counter.step
    )?;
    let batch = |size: &[Row]| {
        let kernels = size.iter().filter(|row| row.kernel != super::STREAM);
        format!("{} at n={}", kernels.map(|row| row.timing.batch).fold(1, usize::max), size[0].vars)
    };
    for batches in Vec::from_iter(rows.chunk_by(|a, b| a.vars == b.vars).map(batch)).chunks(9) {
        writeln!(out, "  {}", batches.join(", "))?;
    }
    if rows.iter().any(|row| row.timing.is_disturbed()) {
        writeln!(
            out,
            "* Disturbed: a few slow iterations raised the mean or the spread. Go by the median."
        )?;
    }
    Ok(())
}
