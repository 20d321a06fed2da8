//! What each step of a route is expected to cost, in nanoseconds. They are fitted to
//! `cargo bench --bench planner`, and only their ratios matter.

use super::summary::{Form, Operand};
use crate::base::ranks::count_up_to;
use crate::kernel::{Kernel, has_quick_l3};

const PAIRS_FIXED: f64 = 250.0;
const DENSE_FIXED: f64 = 600.0;
const BOUNDED_FIXED: f64 = 1800.0;
const CONVERSION_FIXED: f64 = 300.0;
/// For each term put into a dense ring, or written to a list.
const PER_TERM: f64 = 2.5;
/// The cost of putting one term into a bounded ring.
const PER_TERM_BOUNDED: f64 = 8.0;
/// For each term that is taken out of a ring on its own, and not with its neighbours.
const PER_TERM_WALKED: f64 = 8.0;
/// For each set of up to D - 2 variables, with which a bounded product or its listing starts a loop.
const PER_TRIANGLE: f64 = 20.0;
/// The cost of listing one term from a bounded ring whose terms are too thin for its branches to be predicted.
const PER_THIN_TERM: f64 = 6.0;
/// For each word of a bounded ring whose pages are fresh, when it is written and when it is read.
const PER_FAR_WORD: f64 = 4.0;

/// The passes over a ring that [`dense`] counts.
pub(super) const DENSE_PASSES: f64 = 4.0;

/// All that the costs need to know about a CPU. Tests can describe any CPU with it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Machine {
    /// log2 of the bits that the kernel handles at once.
    pub(super) width_vars: u32,
    /// Whether a larger ring stays in a quick cache than on a Skylake Xeon.
    pub(super) has_quick_caches: bool,
}

impl Machine {
    /// Describes this CPU when it runs `kernel`.
    pub(super) fn of(kernel: Kernel) -> Self {
        let has_quick_caches = kernel.name().ends_with("gfni") || has_quick_l3();
        Self { width_vars: kernel.width_vars(), has_quick_caches }
    }
}

/// How much more a term costs than one of a single word.
fn term_weight(span: u32) -> f64 {
    match span {
        0..=64 => 1.0,
        65..=128 => 1.8,
        129..=256 => 2.8,
        257..=512 => 6.0,
        _ => 4.5,
    }
}

/// A product pair by pair. Each costs more as the sort gets deeper.
pub(super) fn pairs(pairs: u64, span: u32) -> f64 {
    let each = (0.8 * f64::from(pairs.max(1).ilog2())).clamp(10.0, 20.0);
    PAIRS_FIXED + each * term_weight(span) * pairs as f64
}

/// Choosing one hot variable: a sample's searches, and a merge of each operand.
pub(super) fn hot_step(terms: [u64; 2], vars: u32) -> f64 {
    let each = |terms: u64| {
        200.0 * (terms as f64 / 8.0).min(256.0) + 6.0 * term_weight(vars) * terms as f64
    };
    1000.0 + each(terms[0]) + each(terms[1])
}

/// Estimates the cost of a product with `count` hot variables, which leave the operands `cold` cold monomials. The
/// pairs are `cancelling` times the product's terms, which have to be sorted.
pub(super) fn hot(terms: [u64; 2], cold: [u64; 2], count: u32, cancelling: f64, vars: u32) -> f64 {
    let words = dense_bits(count.max(6)) / 64.0;
    let [pairs, cold_pairs] = [terms, cold].map(|[p, q]| p as f64 * q as f64);
    let prepared = 80.0 * (terms[0] + terms[1]) as f64 + 4.0 * dense_bits(count);
    let sorted = 50.0 * term_weight(vars) * pairs / cancelling;
    prepared + (25.0 * term_weight(vars) + 1.5 * words) * cold_pairs + sorted
}

/// Estimates the cost of writing `terms` terms to a list.
pub(super) fn list(terms: f64, span: u32) -> f64 {
    PER_TERM * term_weight(span) * terms
}

/// The bits in a dense ring.
pub(super) fn dense_bits(vars: u32) -> f64 {
    if vars < u64::BITS { (1u64 << vars) as f64 } else { f64::MAX }
}

/// A dense product from lists to a list, without their terms: three transforms and a scan, with
/// allocating and clearing the rings.
pub(super) fn dense(vars: u32, machine: Machine) -> f64 {
    let kernel = match machine.width_vars {
        9.. => 22.0,
        8 => 32.0,
        6 | 7 => 70.0,
        _ => 250.0,
    };
    let memory = match vars {
        0..=20 if machine.has_quick_caches => 2.0,
        0..=18 => 18.0,
        21..=24 if machine.has_quick_caches => 12.0,
        25..=27 if machine.has_quick_caches => 40.0,
        19..=27 => 60.0,
        _ => 110.0,
    };
    DENSE_FIXED + (kernel + memory) * (dense_bits(vars) / 512.0)
}

/// The size of a bounded ring.
#[derive(Clone, Copy)]
pub(super) struct Ball {
    vars: u32,
    triangles: f64,
    words: f64,
}

impl Ball {
    pub(super) fn new(vars: u32, degree: u32, words: f64) -> Self {
        let triangles = degree.checked_sub(2).map_or(0.0, |upper| count_up_to(vars, upper));
        Self { vars, triangles, words }
    }

    /// One pass that takes so long for each word while they are in a cache.
    fn pass(self, per_word: f64) -> f64 {
        let far = if self.words > 5e5 { PER_FAR_WORD } else { 0.0 };
        PER_TRIANGLE * self.triangles + (per_word + far) * self.words
    }

    /// A product in it, with allocating it.
    pub(super) fn product(self, machine: Machine) -> f64 {
        let per_word = match machine.width_vars {
            9.. => 1.0,
            8 => 1.5,
            _ => 3.0,
        };
        BOUNDED_FIXED + self.pass(per_word)
    }

    /// Estimates the cost of finding the terms, of which there are at most `terms`.
    pub(super) fn scan(self, terms: f64) -> f64 {
        let per_word = match self.vars {
            0..=64 => 5.0,
            65..=512 => 8.5,
            _ => 12.0,
        };
        self.pass(per_word) + PER_THIN_TERM * terms.min(self.words)
    }
}

impl Operand {
    /// Finding its terms.
    fn scan(&self) -> f64 {
        let terms = self.terms as f64;
        match self.form {
            Form::List => 0.0,
            Form::Dense => CONVERSION_FIXED + dense_bits(self.span) / 64.0,
            Form::Bounded { vars, words } => {
                CONVERSION_FIXED + Ball::new(vars, 0, words as f64).scan(terms)
            }
        }
    }

    /// Handing its terms one by one to another form, which takes so long for each.
    fn moved(&self, per_term: f64) -> f64 {
        let walked = if self.form == Form::List { 0.0 } else { PER_TERM_WALKED };
        self.scan() + (walked + per_term) * self.terms as f64
    }

    pub(super) fn listed(&self) -> f64 {
        match self.form {
            Form::List => 0.0,
            Form::Dense => self.moved(PER_TERM),
            Form::Bounded { .. } => self.scan() + list(self.terms as f64, self.span),
        }
    }

    /// Putting it in a dense ring under its own numbers.
    pub(super) fn in_ring(&self) -> f64 {
        if self.form == Form::Dense { 0.0 } else { self.moved(PER_TERM) }
    }

    /// Putting it in a dense ring under other numbers.
    pub(super) fn in_packed_ring(&self) -> f64 {
        self.listed() + PER_TERM * self.terms as f64
    }

    /// Estimates the cost of putting the operand in a bounded ring of `ring_vars` variables, which include its own.
    pub(super) fn in_ball(&self, ring_vars: u32) -> f64 {
        match self.form {
            Form::Bounded { vars, .. } if vars == ring_vars => 0.0,
            _ => self.moved(PER_TERM_BOUNDED),
        }
    }
}
