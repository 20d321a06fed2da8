//! The inputs and outputs of a circuit that does not list them.

use super::netlist::{Name, Netlist, constant};
use crate::circuit::split_name;
use foldhash::{HashMap, HashSet};

/// The defined wires whose names differ only in their index.
struct Stem {
    lowest: Option<usize>,
    wires: usize,
    unused: usize,
}

/// The stems that name outputs, and seldom inner wires.
const OUTPUT_STEMS: [&str; 7] = ["y", "z", "c", "f", "o", "out", "output"];

/// The inputs are the wires that nothing defines and the outputs those that nothing uses.
pub(super) fn infer(netlist: &mut Netlist) {
    let Netlist { inputs, outputs, definitions, notes, .. } = netlist;
    let operands = || definitions.iter().flat_map(|definition| &definition.operands);
    let targets = || definitions.iter().map(|definition| &definition.target);
    let (used, defined): (HashSet<&str>, HashSet<&str>) = (
        operands().map(|name| name.at.text).collect(),
        targets().map(|name| name.at.text).collect(),
    );
    let mut stems = HashMap::<&str, Stem>::default();
    for name in targets() {
        let (stem, index) = split_name(name.at.text);
        let stem = stems.entry(stem).or_insert(Stem { lowest: index, wires: 0, unused: 0 });
        stem.lowest = stem.lowest.min(index);
        stem.wires += 1;
        stem.unused += usize::from(!used.contains(name.at.text));
    }
    if inputs.is_empty() {
        // A missing T7 between T6 and T8 is a slip, not an input.
        let among_defined = |name: &str| {
            stems.get(split_name(name).0).is_some_and(|stem| split_name(name).1 > stem.lowest)
        };
        inputs.extend(
            operands()
                .filter(|name| {
                    !defined.contains(name.at.text)
                        && constant(name.at.text).is_none()
                        && !among_defined(name.at.text)
                })
                .cloned(),
        );
        inputs.sort_by_key(|name| (split_name(name.at.text), name.at.text));
        inputs.dedup_by_key(|name| name.at.text);
    }
    if !outputs.is_empty() {
        return;
    }
    // An output may feed another. So where the inner wires have stems of their own, a stem is all
    // outputs if most of it is unused, or a good part of it is and no other stem's wires are.
    let with_unused = stems.values().filter(|stem| stem.unused > 0).count();
    let stem_of = |name: &Name| &stems[split_name(name.at.text).0];
    let is_output = |name: &Name| {
        let stem = stem_of(name);
        let stands_out = with_unused == 1 && stem.unused > 1 && 4 * stem.unused >= stem.wires;
        let letters = split_name(name.at.text).0.trim_end_matches(['_', '[']);
        let is_so_named = OUTPUT_STEMS.iter().any(|stem| letters.eq_ignore_ascii_case(stem));
        !used.contains(name.at.text)
            || stems.len() == 1 && is_so_named && 4 * stem.unused >= stem.wires
            || stems.len() > 1 && (2 * stem.unused > stem.wires || stands_out)
    };
    outputs.extend(targets().filter(|name| is_output(name)).cloned());
    outputs.sort_by_key(|name| split_name(name.at.text));
    // Where no wire feeds another, there was nothing to guess.
    let Some(inner) = targets().find(|name| used.contains(name.at.text)) else { return };
    let left_out = || targets().filter(|name| !is_output(name));
    let message = format!(
        "the outputs are guessed: {}, and left out are {}; a first line `outputs ...` lists them",
        counted(outputs.iter()),
        counted(left_out())
    );
    notes.push(left_out().next().unwrap_or(inner).at.note(message));
}

/// Such as `2 (y0 y1)`.
fn counted<'a, 't: 'a>(mut names: impl Iterator<Item = &'a Name<'t>>) -> String {
    let shown = Vec::from_iter(names.by_ref().take(12).map(|name| name.at.text));
    match (shown.len(), names.count()) {
        (0, _) => "none".into(),
        (count, 0) => format!("{count} ({})", shown.join(" ")),
        (count, more) => format!("{} ({} ...)", count + more, shown.join(" ")),
    }
}
