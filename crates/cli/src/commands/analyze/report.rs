//! What `analyze` computes, and what it skips as too slow.

use super::AnalyzeArgs;
use crate::commands::properties::Property;
use crate::commands::solve;
use crate::output::progress_bar;
use anyhow::Result;
use multanf::analysis::{self, Autocorrelation, Immunity};
use multanf::solve::System;
use multanf::{Anf, Context, Polynomial, TruthTable};

// The most variables in use at which each property takes a few seconds at worst.
const WEIGHT_VARS: u32 = 40;
const NONLINEARITY_VARS: u32 = 28;
const IMMUNITY_VARS: u32 = 16;
/// The most variables that the Walsh transform takes.
pub const TABLE_VARS: u32 = 30;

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
    /// Of a function of `vars` variables, of which the table has those in use. Any other is a linear structure.
    fn new(table: &TruthTable, vars: u32, context: &Context) -> multanf::Result<Self> {
        let (order, idle) = (analysis::correlation_immunity(table, context)?, vars - table.vars());
        let is_constant = order == table.vars();
        let is_balanced = 2 * table.weight() == 1 << table.vars();
        let shifts = Autocorrelation::new(table, context)?;
        Ok(Self {
            immunity: if is_constant { vars } else { order },
            resiliency: if is_balanced { order.into() } else { -1 },
            absolute_indicator: match idle {
                0 => Ok(shifts.absolute_indicator().into()),
                _ => 1u64.checked_shl(vars).ok_or_else(too_large),
            },
            linear_dimension: shifts.linear_structures().len() as u32 + idle,
        })
    }
}

/// Works on the variables in use alone: each idle one doubles the counts and leaves the immunity.
pub fn report(p: &Anf, vars: u32, args: &AnalyzeArgs, context: &Context) -> Result<Report> {
    let mut used = p.variables();
    if matches!(p, Anf::Dense(_)) && p.terms() > context.limits().max_terms as u64 {
        used = (0..vars).collect();
    }
    let (count, in_place) = (used.len() as u32, used.iter().copied().eq(0..used.len() as u32));
    let allowed = |most: u32| {
        if args.force || count <= most {
            Ok(())
        } else {
            Err(format!("slow in {count} variables; --force computes it"))
        }
    };
    let table = match allowed(NONLINEARITY_VARS) {
        // Above this a table serves only the weight, which is streamed, or the immunity, which is out of reach.
        Ok(()) if count > TABLE_VARS => None,
        Ok(()) if in_place => Some(p.try_clone()?.into_dense(count)?.into_table(context)?),
        Ok(()) => Some(
            p.to_sparse(context)?
                .rename(|v| used.partition_point(|&other| other < v) as u32)?
                .to_dense(count)?
                .into_table(context)?,
        ),
        Err(_) => None,
    };
    let within = |most: u32| {
        allowed(most).and_then(|()| {
            table.as_ref().ok_or_else(|| format!("impossible above {TABLE_VARS} variables"))
        })
    };
    let scaled = |counted: u64| match vars - count {
        _ if counted == 0 => Ok(0),
        idle if idle <= counted.leading_zeros() => Ok(counted << idle),
        _ => Err(too_large()),
    };
    let nonlinearity =
        match within(NONLINEARITY_VARS).map(|table| analysis::nonlinearity_with(table, context)) {
            Ok(found) => scaled(found?),
            Err(why) => Err(why),
        };
    let immunity = match within(IMMUNITY_VARS).map(|table| immunity(table, context)) {
        Ok(found) => Ok(found?),
        Err(why) => Err(why),
    };
    let restore = |found: &Immunity| {
        found.annihilator.to_sparse(context)?.rename(|v| used[v as usize]).map(Anf::from)
    };
    let annihilator = immunity.as_ref().ok().map(restore).transpose()?;
    let weight = match (allowed(WEIGHT_VARS), &table) {
        (Err(why), _) => Err(why),
        (Ok(()), Some(table)) => scaled(table.weight()),
        (Ok(()), None) if count > 64 => Err("impossible above 64 variables".into()),
        (Ok(()), None) => {
            let complement =
                multanf::Ring::indexed(vars).polynomial(!Polynomial::from(p.try_clone()?))?;
            let ones = solve::count(&System::new(&[&complement], context)?, context)?;
            ones.to_u128().and_then(|ones| ones.try_into().ok()).ok_or_else(too_large)
        }
    };
    let correlations = match within(NONLINEARITY_VARS) {
        _ if !args.all => None,
        Ok(table) => Some(Ok(Correlations::new(table, vars, context)?)),
        Err(why) => Some(Err(why)),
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
