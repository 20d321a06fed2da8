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
        !used.contains(name.at.text)
            || stems.len() > 1 && (2 * stem.unused > stem.wires || stands_out)
    };
    outputs.extend(targets().filter(|name| is_output(name)).cloned());
    outputs.sort_by_key(|name| split_name(name.at.text));
    let left_out = Vec::from_iter(
        targets().filter(|name| stems.len() > 1 && stem_of(name).unused > 1 && !is_output(name)),
    );
    if let Some(first) = left_out.first() {
        let shown = Vec::from_iter(left_out.iter().take(20).map(|name| name.at.text)).join(" ");
        let more = if left_out.len() > 20 { " ..." } else { "" };
        notes.push(first.at.note(format!("{shown}{more} feed other gates, so they are not taken for outputs; a first line `outputs ...` lists those")));
    }
}
