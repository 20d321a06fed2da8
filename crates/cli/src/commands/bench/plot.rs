//! The SVG plot: ticks for each word against the number of variables.

use super::{Mode, Row, counter, pinning};
use crate::output::escaped;
use std::io::{self, Write};

const COLOURS: [&str; 9] = [
    "#999999", "#cc79a7", "#d55e00", "#e69f00", "#009e73", "#0072b2", "#56b4e9", "#000000",
    "#882255",
];
const LEFT: f64 = 70.0;
const RIGHT: f64 = 580.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = 380.0;

pub fn write(
    rows: &[Row],
    mode: &Mode,
    core: Option<usize>,
    out: &mut impl Write,
) -> io::Result<()> {
    let per_word = |row: &Row, ticks: f64| {
        (f64::from(row.vars), (ticks / (1u64 << (row.vars - 6)) as f64).max(0.01).log10())
    };
    let mut series = Vec::<(&str, Vec<(f64, f64)>)>::new();
    for row in rows {
        let published = row.published.filter(|_| row.kernel == mode.baseline && counter::IS_TSC);
        for (name, ticks) in [(row.kernel, row.timing.mean)]
            .into_iter()
            .chain(published.map(|ticks| (mode.published_label, ticks)))
        {
            match series.iter().position(|line| line.0 == name) {
                Some(line) => series[line].1.push(per_word(row, ticks)),
                None => series.push((name, vec![per_word(row, ticks)])),
            }
        }
    }
    let range = |part: fn(&(f64, f64)) -> f64| {
        let (low, high) = series
            .iter()
            .flat_map(|line| &line.1)
            .map(part)
            .fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
        (low.floor(), high.ceil().max(low.floor() + 1.0))
    };
    let ((x0, x1), (y0, y1)) = (range(|point| point.0), range(|point| point.1));
    let (x, y) = (
        |at: f64| LEFT + (at - x0) / (x1 - x0) * (RIGHT - LEFT),
        |at: f64| BOTTOM - (at - y0) / (y1 - y0) * (BOTTOM - TOP),
    );

    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 430" font-family="sans-serif" font-size="13">"#
    )?;
    writeln!(out, r#"<rect width="800" height="430" fill="white"/>"#)?;
    writeln!(
        out,
        r#"<text x="{LEFT}" y="28" font-size="14">{} on {}, {}</text>"#,
        mode.title,
        escaped(&crate::commands::cpu::name()),
        pinning::describe(core)
    )?;
    for (decade, step) in
        (y0 as i32..=y1 as i32).flat_map(|decade| [1.0, 2.0, 5.0].map(|step| (decade, step)))
    {
        let ticks = step * 10f64.powi(decade);
        let at = y(ticks.log10());
        if at >= TOP - 0.5 {
            writeln!(
                out,
                r##"<path d="M{LEFT} {at:.1}H{RIGHT}" stroke="#ddd"/><text x="{}" y="{:.1}" text-anchor="end">{ticks}</text>"##,
                LEFT - 8.0,
                at + 4.0
            )?;
        }
    }
    for vars in (x0 as u32..=x1 as u32).step_by(if x1 - x0 > 12.0 { 2 } else { 1 }) {
        writeln!(
            out,
            r#"<text x="{:.1}" y="{}" text-anchor="middle">{vars}</text>"#,
            x(vars.into()),
            BOTTOM + 18.0
        )?;
    }
    writeln!(
        out,
        r#"<text x="{}" y="420" text-anchor="middle">variables</text>"#,
        (LEFT + RIGHT) / 2.0
    )?;
    writeln!(
        out,
        r#"<text transform="translate(20 215) rotate(-90)" text-anchor="middle">mean {} per 64-bit word</text>"#,
        counter::UNIT
    )?;
    for (i, (name, points)) in series.iter().enumerate() {
        let (colour, row) = (COLOURS[i % COLOURS.len()], TOP + 10.0 + 22.0 * i as f64);
        let style = format!(
            r#"fill="none" stroke="{colour}" stroke-width="2"{}"#,
            if *name == mode.published_label { r#" stroke-dasharray="5 4""# } else { "" }
        );
        let path = Vec::from_iter(
            points.iter().map(|&(vars, ticks)| format!("{:.1},{:.1}", x(vars), y(ticks))),
        );
        writeln!(out, r#"<polyline points="{}" {style}/>"#, path.join(" "))?;
        points.iter().try_for_each(|&(vars, ticks)| {
            write!(
                out,
                r#"<circle cx="{:.1}" cy="{:.1}" r="2" fill="{colour}"/>"#,
                x(vars),
                y(ticks)
            )
        })?;
        writeln!(
            out,
            r#"<path d="M595 {row}h25" {style}/><text x="626" y="{}">{name}</text>"#,
            row + 4.0
        )?;
    }
    writeln!(out, "</svg>")
}
