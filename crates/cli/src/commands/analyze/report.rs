//! What `analyze` computes, and what it skips as too slow.

use super::AnalyzeArgs;
use crate::commands::properties::Property;
use crate::commands::solve::Progress;
use crate::output::progress_bar;
use anyhow::Result;
use multanf::analysis::{self, Immunity};
use multanf::internal::{self, MAX_WALSH_VARS};
use multanf::{Anf, Context, Polynomial, TruthTable};

// The most variables in use at which each property takes a few seconds at worst.
const WEIGHT_VARS: u32 = 40;
const NONLINEARITY_VARS: u32 = 28;
const IMMUNITY_VARS: u32 = 16;

pub struct Report {
    pub weight: Property<u64>,
    pub nonlinearity: Property<u64>,
    pub immunity: Property<Immunity>,
    /// The witness, in the ring's own variables.
    pub annihilator: Option<Anf>,
    pub correlations: Option<Property<Correlations>>,
}

/// What `--all` adds.
#[derive(Clone)]
pub struct Correlations {
    pub immunity: u32,
    pub resiliency: i64,
    pub absolute_indicator: Property<u64>,
    pub linear_dimension: u32,
}

fn too_large() -> String {
    "over 2^64; --vars can list only the variables in use".into()
}

impl Correlations {
    /// Finds the correlations of a function of `vars` variables, of which the table has those in use. Any other is a linear structure.
    fn new(found: &internal::Correlations, table: &TruthTable, vars: u32) -> Self {
        let idle = vars - table.vars();
        let is_constant = found.immunity == table.vars();
        let is_balanced = 2 * table.weight() == 1 << table.vars();
        Self {
            immunity: if is_constant { vars } else { found.immunity },
            resiliency: if is_balanced { found.immunity.into() } else { -1 },
            absolute_indicator: match idle {
                0 => Ok(found.shifts.absolute_indicator().into()),
                _ => 1u64.checked_shl(vars).ok_or_else(too_large),
            },
            linear_dimension: found.shifts.linear_structures().len() as u32 + idle,
        }
    }
}

/// Computes a property from what it needs, unless that was skipped.
fn unless_skipped<T, U>(
    needed: Property<T>,
    compute: impl FnOnce(T) -> multanf::Result<U>,
) -> multanf::Result<Property<U>> {
    needed.map_or_else(|why| Ok(Err(why)), |needed| compute(needed).map(Ok))
}

/// Works on the variables in use alone: each idle one doubles the counts and leaves the immunity.
pub fn report(p: &Polynomial, args: &AnalyzeArgs, context: &Context) -> Result<Report> {
    let (vars, count) = (p.vars(), p.support().len() as u32);
    let allowed = |count: u32, most: u32| {
        if args.force || count <= most {
            Ok(())
        } else {
            Err(format!("slow in {count} variables; --force computes it"))
        }
    };
    // Above this a table serves only the weight, which is streamed, or the immunity, which is out of reach.
    let has_table = allowed(count, NONLINEARITY_VARS).is_ok() && count <= MAX_WALSH_VARS;
    let (table, used) = has_table.then(|| p.support_table(context)).transpose()?.unzip();
    let used = used.unwrap_or_default();
    // The table of a dense polynomial that is too long to list may have idle variables.
    let count = count.max(used.len() as u32);
    let within = |most: u32| {
        allowed(count, most)?;
        let table = table.as_ref().filter(|_| count <= MAX_WALSH_VARS);
        table.ok_or_else(|| format!("impossible above {MAX_WALSH_VARS} variables"))
    };
    let scaled = |counted: u64| match vars - used.len() as u32 {
        _ if counted == 0 => Ok(0),
        idle if idle <= counted.leading_zeros() => Ok(counted << idle),
        _ => Err(too_large()),
    };
    let spectral = unless_skipped(within(NONLINEARITY_VARS), |table| {
        if !args.all {
            return Ok((analysis::nonlinearity_with(table, context)?, None));
        }
        let found = internal::Correlations::new(table, context)?;
        Ok((found.nonlinearity, Some(Correlations::new(&found, table, vars))))
    })?;
    let nonlinearity = spectral.clone().and_then(|(found, _)| scaled(found));
    let correlations = spectral.map(|(_, found)| found).transpose().filter(|_| args.all);
    let immunity = unless_skipped(within(IMMUNITY_VARS), |table| immunity(table, context))?;
    let restore = |found: &Immunity| {
        found.annihilator.to_sparse(context)?.rename(|v| used[v as usize]).map(Anf::from)
    };
    let annihilator = immunity.as_ref().ok().map(restore).transpose()?;
    let weight = match (allowed(count, WEIGHT_VARS), &table) {
        (Err(why), _) => Err(why),
        (Ok(()), Some(table)) => scaled(table.weight()),
        (Ok(()), None) if count > 64 => Err("impossible above 64 variables".into()),
        (Ok(()), None) => {
            let progress = Progress::start("weight");
            let ones = internal::weight_with_progress(p, context, |done| progress.show(done))?;
            ones.to_u128().and_then(|ones| ones.try_into().ok()).ok_or_else(too_large)
        }
    };
    Ok(Report { weight, nonlinearity, immunity, annihilator, correlations })
}

fn immunity(table: &TruthTable, context: &Context) -> multanf::Result<Immunity> {
    /// Smaller functions are done in a blink.
    const SHOWN_FROM: u32 = 15;
    let bar = if table.vars() >= SHOWN_FROM {
        progress_bar(1000)
    } else {
        indicatif::ProgressBar::hidden()
    };
    analysis::algebraic_immunity_with_progress(table, context, |progress| {
        if !bar.is_hidden() {
            bar.set_message(format!(
                "annihilators of {} of degree {}",
                side(progress.of_complement),
                progress.degree
            ));
            bar.set_position((1000.0 * progress.done) as u64);
        }
    })
}

pub fn side(of_complement: bool) -> &'static str {
    if of_complement { "f + 1" } else { "f" }
}
