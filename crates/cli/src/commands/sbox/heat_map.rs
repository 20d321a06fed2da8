//! A table as an SVG heat map.
//!
//! Positive entries are blue and negative ones red. The entries that every box has, such as 2^n at
//! (0, 0), are grey, so that they do not flatten the scale.

use super::grid::{Grid, Kind, hex_digits};
use crate::output::escaped;
use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{self, Write};

/// The most cells along a side. Beyond that, a cell stands for a block of entries.
const MOST_CELLS: usize = 256;
/// The most labels along a side.
const MOST_LABELS: usize = 16;
/// The most steps of colour on either side of 0.
const SHADES: i32 = 8;
/// The longer side of the map in pixels, which gives every cell a whole number of them.
const SIDE: usize = 768;
const LEFT: usize = 80;
const TOP: usize = 100;
const LEGEND: usize = 170;
const GREY: &str = "#999999";

/// The table, reduced to cells.
struct Cells {
    /// The entries in a cell, across and down.
    block: [usize; 2],
    /// The cells across and down.
    count: [usize; 2],
    /// In each cell the entry furthest from 0, among those that are not the same for every box.
    peaks: Vec<Option<i32>>,
    /// The largest size among them, or 1.
    scale: i32,
}

impl Cells {
    fn new(grid: &Grid) -> Self {
        let sides = [grid.width, grid.rows().len()];
        let (block, count) =
            (sides.map(|side| side.div_ceil(MOST_CELLS)), sides.map(|side| side.min(MOST_CELLS)));
        let mut peaks = vec![None::<i32>; count[0] * count[1]];
        for (a, row) in grid.rows().enumerate() {
            for (b, &entry) in row.iter().enumerate() {
                let is_trivial =
                    if grid.kind == Kind::Bct { a == 0 || b == 0 } else { a == 0 && b == 0 };
                let peak = &mut peaks[a / block[1] * count[0] + b / block[0]];
                if !is_trivial && peak.is_none_or(|peak| peak.abs() < entry.abs()) {
                    *peak = Some(entry);
                }
            }
        }
        let scale = peaks.iter().flatten().map(|peak| peak.abs()).fold(1, i32::max);
        Self { block, count, peaks, scale }
    }

    /// From -[`SHADES`] to [`SHADES`], and 0 only for 0.
    fn shade(&self, entry: i32) -> i32 {
        (f64::from(entry.abs()) / f64::from(self.scale) * f64::from(SHADES)).ceil() as i32
            * entry.signum()
    }
}

/// `None` is a trivial entry.
fn colour(shade: Option<i32>) -> String {
    let Some(shade) = shade else { return GREY.into() };
    let darkest = if shade < 0 { [150, 20, 30] } else { [10, 60, 130] };
    let [r, g, b] = darkest.map(|part| 255 - (255 - part) * shade.abs() / SHADES);
    format!("#{r:02x}{g:02x}{b:02x}")
}

/// One path for each colour, and the numbers too where they fit.
fn draw_cells(
    cells: &Cells,
    grid: &Grid,
    [across, down]: [usize; 2],
    out: &mut impl Write,
) -> io::Result<()> {
    let place = |i: usize| (i % cells.count[0], i / cells.count[0]);
    let mut paths = BTreeMap::<_, String>::new();
    for (i, peak) in cells.peaks.iter().enumerate().filter(|(_, peak)| **peak != Some(0)) {
        let (x, y) = place(i);
        _ = write!(paths.entry(peak.map(|peak| cells.shade(peak))).or_default(), "M{x} {y}.5h1");
    }
    writeln!(
        out,
        r#"<g transform="translate({LEFT} {TOP}) scale({across} {down})" shape-rendering="crispEdges">"#
    )?;
    for (shade, path) in paths {
        writeln!(out, r#"<path stroke="{}" d="{path}"/>"#, colour(shade))?;
    }
    writeln!(out, "</g>")?;
    if cells.count.iter().all(|&count| count <= 32) {
        for (i, entry) in grid.entries.iter().enumerate().filter(|(_, entry)| **entry != 0) {
            let (x, y) =
                (LEFT + place(i).0 * across + across / 2, TOP + place(i).1 * down + down / 2 + 4);
            let is_dark = cells.peaks[i].is_some_and(|peak| 2 * cells.shade(peak).abs() > SHADES);
            let ink = if is_dark { "white" } else { "black" };
            writeln!(out, r#"<text x="{x}" y="{y}" fill="{ink}">{entry}</text>"#)?;
        }
    }
    Ok(())
}

/// Each colour that occurs, with the entries that have it.
fn legend(cells: &Cells, grid: &Grid) -> Vec<(String, String)> {
    let mut ranges = BTreeMap::new();
    for &peak in cells.peaks.iter().flatten() {
        let (least, most) = ranges.entry(cells.shade(peak)).or_insert((peak, peak));
        (*least, *most) = (peak.min(*least), peak.max(*most));
    }
    let shades = ranges.into_iter().rev().map(|(shade, (least, most))| {
        (
            colour(Some(shade)),
            if least == most { most.to_string() } else { format!("{least} to {most}") },
        )
    });
    let trivial = cells
        .peaks
        .contains(&None)
        .then(|| (colour(None), format!("{} in any box", grid.entries[0])));
    shades.chain(trivial).collect()
}

pub fn write(grid: &Grid, out: &mut impl Write) -> io::Result<()> {
    let cells = Cells::new(grid);
    let legend = legend(&cells, grid);
    let square = (SIDE / cells.count[0].max(cells.count[1])).min(48);
    // A thin table is stretched, to leave room for its labels.
    let size = cells.count.map(|count| square.max(24 * count.min(MOST_LABELS) / count));
    let [map_width, map_height] = [0, 1].map(|axis| size[axis] * cells.count[axis]);
    let (width, height) =
        (LEFT + map_width.max(400) + LEGEND, TOP + map_height.max(22 * legend.len()) + 20);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" text-anchor="middle">"#
    )?;
    let (title, index) = (escaped(&grid.title), grid.index);
    writeln!(
        out,
        r#"<title>{title}</title><rect width="{width}" height="{height}" fill="white"/>"#
    )?;
    writeln!(out, r#"<text x="{LEFT}" y="28" font-size="16" text-anchor="start">{title}</text>"#)?;
    if cells.block != [1, 1] {
        let [across, down] = cells.block;
        writeln!(
            out,
            r#"<text x="{LEFT}" y="46" text-anchor="start">A cell shows the entry furthest from 0 among {down} × {across}.</text>"#
        )?;
    }
    draw_cells(&cells, grid, size, out)?;
    writeln!(
        out,
        r#"<rect x="{LEFT}" y="{TOP}" width="{map_width}" height="{map_height}" fill="none" stroke="{GREY}"/>"#
    )?;
    writeln!(
        out,
        r#"<text x="{}" y="{}">output {index}, in hex</text>"#,
        LEFT + map_width / 2,
        TOP - 28
    )?;
    writeln!(
        out,
        r#"<text transform="translate(26 {}) rotate(-90)">input {index}, in hex</text>"#,
        TOP + map_height / 2
    )?;
    for (axis, side) in size.into_iter().enumerate() {
        let (count, block) = (cells.count[axis], cells.block[axis]);
        for cell in (0..count).step_by(count.div_ceil(MOST_LABELS)) {
            let (middle, digits) = (cell * side + side / 2, hex_digits(count * block));
            let (x, y) =
                if axis == 0 { (LEFT + middle, TOP - 8) } else { (LEFT - 22, TOP + middle + 4) };
            writeln!(out, r#"<text x="{x}" y="{y}">{:0digits$x}</text>"#, cell * block)?;
        }
    }
    for (i, (colour, meaning)) in legend.iter().enumerate() {
        let (x, y) = (LEFT + map_width + 20, TOP + 22 * i);
        writeln!(
            out,
            r#"<rect x="{x}" y="{y}" width="18" height="18" fill="{colour}" stroke="{GREY}"/>"#
        )?;
        writeln!(
            out,
            r#"<text x="{}" y="{}" text-anchor="start">{meaning}</text>"#,
            x + 26,
            y + 14
        )?;
    }
    writeln!(out, "</svg>")
}
