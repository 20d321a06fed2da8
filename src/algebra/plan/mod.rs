//! The one planner: a table of routes. Each row says whether it applies and what it costs, from the
//! forms that the operands are in to one that the caller keeps. The cheapest wins.

mod cost;
mod summary;
#[cfg(test)]
mod tests;

pub(super) use summary::{Form, Summary};

use super::forms::embedded::bounded_words;
use crate::base::ranks::count_up_to;
use crate::context::{Context, Method};
use crate::sparse::{Choice, Hot};
use cost::{Ball, Machine};
use summary::Operand;

/// The planner never chooses to make a dense ring above this: two operands of 2 GiB.
pub(super) const MAX_DENSE_VARS: u32 = 34;

/// Nor a bounded one above the same 4 GiB, unless the pairs are more than its words.
pub(super) const MAX_BOUNDED_WORDS: f64 = (1u64 << 29) as f64;

/// Hot variables are sought while that takes at most this share of the best route's time.
const HOT_TRIAL: f64 = 0.025;

/// More are sought while each has divided the product's terms by this, on average.
const HOT_GAIN: f64 = 1.07;

/// The forms that the caller can keep a product in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    /// Only a list of terms.
    Sparse,
    /// That, or a dense ring.
    Dense,
    /// Either, or a bounded ring. Other callers convert a bounded product.
    Any,
}

/// How to reach a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    /// Pair by pair.
    Pairs,
    /// In the dense ring of x0 up to the highest variable, where the result stays.
    Ring,
    /// As [`Self::Ring`] with no transform, since this operand is a single term.
    RingByMonomial(usize),
    /// Multiplies in the dense ring of the variables in use, and then lists the result.
    PackedRing,
    /// In the bounded ring of the variables in use, up to this degree. The result stays there, unless
    /// it is to be listed.
    Bounded { degree: u32, is_listed: bool },
    /// p·q = p·(p + q) + p, which is far less work if most of their terms are the same. Adders and
    /// majority gates make such products.
    BySum,
    /// With these variables as tables, and pair by pair in the others.
    Hot(Hot),
}

/// A route that applies, and its cost.
type Offer = Option<(Route, f64)>;

/// Makes a row's offer. Where that cannot beat the cost given, it may stop at a lower bound.
type Row = fn(&Case, f64) -> Offer;

/// Each row, and the method that forces it. Those that take longer to cost come later.
const ROUTES: [(Method, Row); 6] = [
    (Method::Sparse, |case, _| case.pairs()),
    (Method::Dense, |case, _| case.packed_ring()),
    (Method::Dense, |case, _| case.ring()),
    (Method::Auto, |case, _| case.by_sum()),
    (Method::Bounded, |case, to_beat| case.bounded(to_beat)),
    (Method::Hot, |case, to_beat| case.hot(to_beat)),
];

/// The route to a product under the context's method.
pub(super) fn plan(summary: &Summary, keep: Keep, context: &Context) -> Route {
    plan_for(Machine::of(context.kernel()), summary, keep, context)
}

/// As [`plan`], with the costs of `machine` in place of this CPU's.
fn plan_for(machine: Machine, summary: &Summary, keep: Keep, context: &Context) -> Route {
    let is_forced = context.method() != Method::Auto;
    let case = Case { summary, keep, context, machine, is_forced };
    let mut best: Offer = None;
    for (method, row) in ROUTES {
        if !case.is_forced || method == context.method() {
            let offer = row(&case, best.map_or(f64::INFINITY, |(_, cost)| cost));
            best = offer.filter(|new| best.is_none_or(|best| new.1 < best.1)).or(best);
        }
    }
    // Where no route applies, this one has the error that names the limit.
    best.map_or(Route::Pairs, |(route, _)| route)
}

/// One product to be planned.
#[derive(Clone, Copy)]
struct Case<'a> {
    summary: &'a Summary<'a>,
    keep: Keep,
    context: &'a Context,
    machine: Machine,
    /// Whether the caller has chosen the method, so that no size is held against it.
    is_forced: bool,
}

impl Case<'_> {
    fn pairs(&self) -> Offer {
        let work = cost::pairs(self.summary.pairs(), self.summary.span());
        self.can_list_operands().then(|| (Route::Pairs, self.both(Operand::listed) + work))
    }

    fn packed_ring(&self) -> Offer {
        let vars = self.summary.overlap.joint;
        let is_of_use = !self.summary.terms().contains(&0) && self.can_list_operands();
        (is_of_use && self.may_make_ring(vars)).then(|| (Route::PackedRing, self.packed_cost()))
    }

    fn packed_cost(&self) -> f64 {
        let vars = self.summary.overlap.joint;
        let work = cost::dense(vars, self.machine);
        self.both(Operand::in_packed_ring) + work + cost::list(self.product_terms(), vars)
    }

    fn ring(&self) -> Offer {
        let Summary { operands, overlap, .. } = self.summary;
        let vars = self.summary.span();
        let is_there = operands.iter().any(|p| p.form == Form::Dense && p.span == vars);
        // Each unused variable doubles a ring for good. One is let pass, since many texts count from x1.
        let is_tight = self.summary.has(Form::Dense) || vars <= overlap.joint.saturating_add(1);
        if self.keep == Keep::Sparse || !(is_there || is_tight && self.may_make_ring(vars)) {
            return None;
        }
        let is_monomial = |p: &Operand| p.form != Form::Dense && p.terms == 1;
        let route =
            operands.iter().position(is_monomial).map_or(Route::Ring, Route::RingByMonomial);
        // Each operand is transformed in a ring of its own size, and the product is not scanned.
        let share = |p: &Operand| cost::dense_bits(p.span) / cost::dense_bits(vars);
        let passes = 1.0 + self.both(|p| if is_monomial(p) { 0.0 } else { share(p) });
        let work = cost::dense(vars, self.machine) * passes / cost::DENSE_PASSES;
        Some((route, self.both(Operand::in_ring) + work))
    }

    fn by_sum(&self) -> Offer {
        let [p, q] = self.summary.terms();
        let span = self.summary.span();
        let work = cost::pairs(p.saturating_mul(self.summary.sum_terms?), span);
        Some((Route::BySum, cost::list((p + q) as f64, span) + work))
    }

    /// Makes one variable after another hot, while what that has cost is a small part of what is at stake.
    fn hot(&self, to_beat: f64) -> Offer {
        let (summary, [p, q]) = (self.summary, self.summary.lists?);
        let step = cost::hot_step(summary.terms(), summary.overlap.joint);
        if !self.is_forced && step > HOT_TRIAL * to_beat {
            return None;
        }
        let mut best = self.is_forced.then_some((Route::Hot(Hot::default()), f64::MAX));
        // Terms that only one operand merges come back in the product. Those that both merge mostly cancel.
        let (mut cancelling, mut before) = (1.0, summary.terms());
        for (hot, cold) in Choice::new(p, q)? {
            let gain = |i: usize| before[i] as f64 / cold[i] as f64;
            cancelling *= gain(0).min(gain(1));
            before = cold;
            let cost =
                cost::hot(summary.terms(), cold, hot.count(), cancelling, summary.overlap.joint);
            if best.is_none_or(|best| cost < best.1) {
                best = Some((Route::Hot(hot), cost));
            }
            let is_cheap = step * f64::from(hot.count() + 1) <= HOT_TRIAL * to_beat;
            if !is_cheap && cancelling < HOT_GAIN.powi(hot.count() as i32) {
                break;
            }
        }
        best
    }

    fn bounded(&self, to_beat: f64) -> Offer {
        let degree = self.summary.degree?;
        let vars = self.summary.overlap.joint;
        let least = self.bounded_in(degree, count_up_to(vars, degree) / 64.0)?;
        // Finding the padding takes too long to do for nothing.
        if least.1 >= to_beat {
            return Some(least);
        }
        self.bounded_in(degree, bounded_words(vars, degree) as f64)
    }

    fn bounded_in(&self, degree: u32, words: f64) -> Offer {
        let (summary, machine) = (self.summary, self.machine);
        let pairs = summary.pairs() as f64;
        if !self.is_forced && words > MAX_BOUNDED_WORDS.max(pairs) {
            return None;
        }
        let ball = Ball::new(summary.overlap.joint, degree, words);
        let mut total = self.both(|p| p.in_ball(summary.overlap.joint)) + ball.product(machine);
        let is_listed = self.keep == Keep::Sparse || self.is_thin(words);
        if is_listed || self.keep != Keep::Any {
            total += ball.scan(pairs) + cost::list(self.product_terms(), summary.span());
        }
        // A caller that keeps a dense ring moves there what is too long to list.
        let may_overflow = !self.can_list(summary.pairs().min((64.0 * words) as u64));
        if self.keep == Keep::Dense && may_overflow && summary.span() <= MAX_DENSE_VARS {
            total += cost::dense(summary.span(), machine);
        }
        Some((Route::Bounded { degree, is_listed }, total))
    }

    /// Returns whether the operands are lists whose product, as a list, is sure to take under `words` words.
    fn is_thin(&self, words: f64) -> bool {
        let pairs = self.summary.pairs();
        let are_lists = self.summary.operands.iter().all(|p| p.form == Form::List);
        let is_smaller = (pairs as f64) < words && self.can_list(pairs);
        !self.is_forced && are_lists && is_smaller
    }

    fn both(&self, each: impl Fn(&Operand) -> f64) -> f64 {
        self.summary.operands.iter().map(each).sum()
    }

    /// About how many terms the product has.
    fn product_terms(&self) -> f64 {
        let vars = self.summary.overlap.joint;
        let room = self.summary.degree.map_or(f64::INFINITY, |degree| count_up_to(vars, degree));
        (self.summary.pairs() as f64).min(room.min(cost::dense_bits(vars)) / 2.0)
    }

    fn may_make_ring(&self, vars: u32) -> bool {
        self.is_forced || vars <= MAX_DENSE_VARS
    }

    fn can_list(&self, terms: u64) -> bool {
        self.context.limits().listable(terms).is_ok()
    }

    fn can_list_operands(&self) -> bool {
        self.summary.operands.iter().all(|p| p.form == Form::List || self.can_list(p.terms))
    }
}

/// The planner's choice for one product, and the estimates behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// [`Method::Sparse`], [`Method::Dense`] or [`Method::Bounded`], unless another is forced. Whether hot
    /// variables pay depends on the terms themselves, and is not weighed here.
    pub method: Method,
    /// The estimated nanoseconds of a sparse product.
    pub sparse_cost: f64,
    /// The estimated nanoseconds of a dense one, conversions included; infinite if out of reach.
    pub dense_cost: f64,
    /// The same for a bounded one. Where another is clearly faster, this is only a lower bound.
    pub bounded_cost: f64,
}

impl Plan {
    /// Plans a product of operands with these numbers of terms, which use `vars` variables between them.
    /// With no degree to go by, it weighs only the sparse and the dense method.
    pub fn new(terms: [u64; 2], vars: u32, context: &Context) -> Self {
        Self::of(Machine::of(context.kernel()), &Summary::of_lists(terms, vars, None), context)
    }

    /// Plans as [`Plan::new`] does, for a product whose degree is at most `degree`. It weighs all the methods.
    pub fn with_degree(terms: [u64; 2], vars: u32, degree: u32, context: &Context) -> Self {
        Self::of(
            Machine::of(context.kernel()),
            &Summary::of_lists(terms, vars, Some(degree)),
            context,
        )
    }

    fn of(machine: Machine, summary: &Summary, context: &Context) -> Self {
        let case = Case { summary, keep: Keep::Sparse, context, machine, is_forced: false };
        let cost = |offer: Offer| offer.map_or(f64::INFINITY, |(_, cost)| cost);
        let sparse_cost = cost(case.pairs());
        let is_in_reach = case.may_make_ring(summary.overlap.joint);
        let dense_cost = if is_in_reach { case.packed_cost() } else { f64::INFINITY };
        let bounded_cost = cost(case.bounded(sparse_cost.min(dense_cost)));
        let method = match context.method() {
            Method::Auto if bounded_cost < sparse_cost.min(dense_cost) => Method::Bounded,
            Method::Auto if dense_cost < sparse_cost => Method::Dense,
            Method::Auto => Method::Sparse,
            forced => forced,
        };
        Self { method, sparse_cost, dense_cost, bounded_cost }
    }
}
