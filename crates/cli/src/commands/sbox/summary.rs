//! What `sbox --all` adds.

use crate::commands::properties::{Properties, Property};
use crate::output::progress_bar;
use multanf::analysis::Sbox;
use multanf::{Context, Error, Result};

/// Tables of up to 2^this entries are gone through in under a minute,
const QUICK_BITS: u32 = 32;
/// and those of fewer than 2^this in a blink.
const SHOWN_FROM: u32 = 24;

/// Runs `work` on the box, with a progress bar if it is large.
pub fn watched<T>(sbox: Sbox<u32>, name: &'static str, work: impl FnOnce(&Sbox<u32>) -> T) -> T {
    const STEPS: u64 = 1000;
    if sbox.inputs() + sbox.inputs().max(sbox.outputs()) < SHOWN_FROM {
        return work(&sbox);
    }
    let bar = progress_bar(STEPS).with_message(name);
    work(&sbox.with_progress(&|done| bar.set_position((done * STEPS as f64) as u64)))
}

pub fn of(sbox: Sbox<u32>, force: bool, context: &Context) -> Result<Properties> {
    let (inputs, outputs) = (sbox.inputs(), sbox.outputs());
    type Summary = fn(&Sbox<u32>, &Context) -> Result<u32>;
    let measure = |name, bits: u32, summary: Summary| -> Result<Property<u32>> {
        if bits > QUICK_BITS && !force {
            return Ok(Err(format!("slow for {inputs} bits to {outputs}; --force computes it")));
        }
        match watched(sbox, name, |sbox| summary(sbox, context)) {
            Err(Error::Invalid(why)) => Ok(Err(why)),
            measured => measured.map(Ok),
        }
    };
    let mut found = Properties::default();
    let uniformity =
        measure("differences", 2 * inputs, |sbox, context| sbox.differential_uniformity(context))?;
    let linearity =
        measure("components", inputs + outputs, |sbox, context| sbox.linearity(context))?;
    // Any box but a permutation is refused at once, which gives the better reason.
    let boomerang_bits = if sbox.is_permutation()? { 2 * inputs } else { 0 };
    let boomerangs =
        measure("boomerangs", boomerang_bits, |sbox, context| sbox.boomerang_uniformity(context))?;
    found.add("differential_uniformity", uniformity);
    found.add("linearity", linearity.clone());
    found.add("nonlinearity", linearity.map(|linearity| ((1 << inputs) - linearity) / 2));
    found.add("boomerang_uniformity", boomerangs);
    found.add("differential_branch_number", Ok(sbox.differential_branch_number(context)?));
    found.add("linear_branch_number", Ok(sbox.linear_branch_number(context)?));
    Ok(found)
}
