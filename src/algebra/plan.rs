//! The one planner: a summary of two operands goes in, and the route to their product comes out.

use super::cost::{Plan, bounded_words};
use super::stored::Stored;
use crate::context::{Context, Method};
use crate::sparse::Overlap;

/// With fewer terms, finding the operands' sum is not negligible beside their product.
const COMPARED_FROM: u64 = 256;
/// Operands are nearly equal if their sum is this many times shorter than the longer one.
const NEARLY_EQUAL: u64 = 8;

/// A bounded product that is not listed does at least this many words in the time of a pair.
const WORDS_PER_PAIR: u64 = 4;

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

/// What the planner knows of one operand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operand {
    pub(super) is_dense: bool,
    pub(super) is_bounded: bool,
    pub(super) terms: u64,
    /// The variables of the least dense ring that is sure to hold it.
    pub(super) vars: u32,
}

/// What the planner knows of a product.
#[derive(Clone, Copy, Debug)]
pub(super) struct Summary {
    pub(super) operands: [Operand; 2],
    pub(super) overlap: Overlap,
    /// The terms of the operands' sum, where they are alike enough for it to be counted.
    pub(super) sum_terms: Option<u64>,
    /// A bound on the product's degree, unless it would take a scan of a dense ring for nothing.
    pub(super) degree: Option<u32>,
}

impl Summary {
    pub(super) fn of(p: &Stored, q: &Stored, max_degree: Option<u32>, method: Method) -> Self {
        let vars = [p, q].map(|p| match p {
            Stored::Bounded(p) => p.ring.last().map_or(0, |highest| highest.saturating_add(1)),
            _ => p.vars(),
        });
        let is_dense = [p, q].map(|p| matches!(p, Stored::Dense(_)));
        // A dense ring that holds the other operand is not scanned, which would cost a good part
        // of the product. It is taken to be half full, and to use all its variables.
        let holds_other =
            [0, 1].map(|i| is_dense[i] && (vars[i] >= vars[1 - i] || is_dense[1 - i]));
        let operands = [0, 1].map(|i| Operand {
            is_dense: is_dense[i],
            is_bounded: matches!([p, q][i], Stored::Bounded(_)),
            terms: if holds_other[i] { 1 << vars[i].saturating_sub(1) } else { [p, q][i].terms() },
            vars: vars[i],
        });
        let (overlap, sum_terms) = match (p, q) {
            (Stored::Sparse(p), Stored::Sparse(q)) => {
                let (fewer, more) =
                    (p.terms().min(q.terms()) as u64, p.terms().max(q.terms()) as u64);
                let alike = fewer >= COMPARED_FROM && NEARLY_EQUAL * (more - fewer) < more;
                (
                    p.overlap(q),
                    alike.then(|| p.add_now(q).ok()).flatten().map(|sum| sum.terms() as u64),
                )
            }
            _ if holds_other.contains(&true) => {
                (Overlap { joint: vars[0].max(vars[1]), disjoint: false }, None)
            }
            _ => (Overlap::of(&p.ring(), &q.ring()), None),
        };
        let wants_degree =
            method == Method::Bounded || method == Method::Auto && !holds_other.contains(&true);
        let degree = wants_degree.then(|| {
            let [d, e] = [p, q].map(|p| p.degree().unwrap_or(0));
            d.saturating_add(e).min(max_degree.unwrap_or(u32::MAX))
        });
        Self { operands, overlap, sum_terms, degree }
    }

    pub(super) fn terms(&self) -> [u64; 2] {
        self.operands.map(|operand| operand.terms)
    }

    /// Whether to multiply in the dense ring of x0 up to the highest variable, and stay there.
    fn ring_suits(&self, context: &Context) -> bool {
        let [p, q] = self.operands;
        let vars = p.vars.max(q.vars);
        let costs = Plan::new(self.terms(), vars, context);
        if p.is_dense || q.is_dense {
            let ring_is_there =
                self.operands.iter().any(|operand| operand.is_dense && operand.vars == vars);
            return ring_is_there || costs.dense_cost < costs.sparse_cost;
        }
        // One unused variable is let pass, since many texts count from x1.
        let ring_is_tight = vars <= self.overlap.joint.saturating_add(1);
        costs.method == Method::Dense && ring_is_tight
    }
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
    /// In the dense ring of the variables in use. The result is then listed.
    PackedRing,
    /// In the bounded ring of the variables in use, up to this degree. The result stays there, unless
    /// it is thin: sure to take less room as a list.
    Bounded { degree: u32, is_thin: bool },
    /// p·q = p·(p + q) + p, which is far less work if most of their terms are the same. Adders and
    /// majority gates make such products.
    BySum,
}

/// The route to a product under the context's method.
pub(super) fn plan(summary: &Summary, keep: Keep, context: &Context) -> Route {
    let terms = summary.terms();
    if context.method() == Method::Sparse {
        return Route::Pairs;
    }
    let span = summary.operands[0].vars.max(summary.operands[1].vars);
    let costs = Plan::weigh(terms, [summary.overlap.joint, span], summary.degree, context);
    let (is_auto, pairs) = (context.method() == Method::Auto, terms[0].saturating_mul(terms[1]));
    let can_list = |terms| context.limits().listable(terms).is_ok();
    let words =
        || summary.degree.map_or(u64::MAX, |degree| bounded_words(summary.overlap.joint, degree));
    // The costs are from lists to a list. A bounded operand that stays so saves most of its own, and
    // may also be too long for the pairs, which would list it.
    let stays_bounded = is_auto
        && costs.method != Method::Dense
        && costs.bounded_cost.is_finite()
        && summary.operands.iter().any(|operand| {
            operand.is_bounded && (words() / WORDS_PER_PAIR <= pairs || !can_list(operand.terms))
        });
    let bounded = summary.degree.filter(|_| costs.method == Method::Bounded || stays_bounded);
    // A result that stays in a dense ring saves a listing that both costs include.
    let repays_listing = || {
        2.0 * costs.bounded_cost < costs.dense_cost
            && can_list(pairs.min(words().saturating_mul(64)))
    };
    let beats_ring = bounded.is_some() && (!is_auto || keep != Keep::Dense || repays_listing());
    if keep != Keep::Sparse && !beats_ring && summary.ring_suits(context) {
        let monomial =
            summary.operands.iter().position(|operand| !operand.is_dense && operand.terms == 1);
        return monomial.map_or(Route::Ring, Route::RingByMonomial);
    }
    if let Some(sum) = summary.sum_terms.filter(|sum| NEARLY_EQUAL * sum < terms[0].max(terms[1]))
        && is_auto
        && (bounded.is_none()
            || Plan::new([terms[0], sum], summary.overlap.joint, context).sparse_cost
                < costs.bounded_cost)
    {
        return Route::BySum;
    }
    if let Some(degree) = bounded {
        return Route::Bounded {
            degree,
            is_thin: is_auto && !stays_bounded && can_list(pairs) && pairs < words(),
        };
    }
    match costs.method {
        Method::Dense if !terms.contains(&0) => Route::PackedRing,
        _ => Route::Pairs,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Kernel;

    fn list(terms: u64, vars: u32) -> Operand {
        Operand { is_dense: false, is_bounded: false, terms, vars }
    }

    fn ring(vars: u32) -> Operand {
        Operand { is_dense: true, is_bounded: false, terms: 1 << (vars - 1), vars }
    }

    fn summary(operands: [Operand; 2], joint: u32) -> Summary {
        Summary {
            operands,
            overlap: Overlap { joint, disjoint: false },
            sum_terms: None,
            degree: None,
        }
    }

    #[test]
    fn routes() {
        let alike = |sum| Summary { sum_terms: Some(sum), ..summary([list(1000, 90); 2], 90) };
        let low = |terms, vars, degree| Summary {
            degree: Some(degree),
            ..summary([list(terms, vars); 2], vars)
        };
        let bounded = |degree, is_thin| Route::Bounded { degree, is_thin };
        let held = Operand { is_bounded: true, ..list(300_000, 64) };
        let chained = |terms, degree| Summary {
            degree: Some(degree),
            ..summary([held, list(terms, 64)], 64)
        };
        let thin_ring = Operand { terms: 3, ..ring(8) };
        for (summary, keep, method, expected) in [
            (summary([list(3, 6); 2], 6), Keep::Dense, Method::Auto, Route::Pairs),
            (summary([list(1000, 16); 2], 16), Keep::Dense, Method::Auto, Route::Ring),
            (summary([list(1000, 17); 2], 16), Keep::Dense, Method::Auto, Route::Ring),
            (summary([list(1000, 18); 2], 16), Keep::Dense, Method::Auto, Route::PackedRing),
            (summary([list(1000, 16); 2], 16), Keep::Sparse, Method::Auto, Route::PackedRing),
            (summary([list(1000, 9000); 2], 16), Keep::Dense, Method::Auto, Route::PackedRing),
            (summary([list(1000, 30); 2], 30), Keep::Dense, Method::Auto, Route::Pairs),
            (summary([list(1000, 30); 2], 30), Keep::Sparse, Method::Dense, Route::PackedRing),
            (summary([list(0, 0), list(9, 90)], 90), Keep::Sparse, Method::Dense, Route::Pairs),
            (summary([ring(30), ring(4)], 30), Keep::Dense, Method::Auto, Route::Ring),
            (summary([ring(30), ring(4)], 30), Keep::Dense, Method::Sparse, Route::Pairs),
            (
                summary([ring(30), list(1, 9)], 30),
                Keep::Dense,
                Method::Auto,
                Route::RingByMonomial(1),
            ),
            (summary([list(900, 21), ring(20)], 21), Keep::Dense, Method::Auto, Route::Ring),
            (summary([thin_ring, list(2, 30)], 10), Keep::Dense, Method::Auto, Route::Pairs),
            (alike(10), Keep::Sparse, Method::Auto, Route::BySum),
            (alike(10), Keep::Sparse, Method::Sparse, Route::Pairs),
            (alike(500), Keep::Sparse, Method::Auto, Route::Pairs),
            (Summary { degree: Some(4), ..alike(10) }, Keep::Any, Method::Auto, Route::BySum),
            (low(1000, 64, 4), Keep::Any, Method::Auto, bounded(4, false)),
            (low(1000, 64, 4), Keep::Dense, Method::Auto, bounded(4, false)),
            (low(1000, 64, 4), Keep::Any, Method::Sparse, Route::Pairs),
            (low(1000, 64, 8), Keep::Any, Method::Auto, Route::Pairs),
            (low(20, 64, 4), Keep::Any, Method::Auto, Route::Pairs),
            (chained(1, 5), Keep::Any, Method::Auto, bounded(5, false)),
            (chained(1, 7), Keep::Any, Method::Auto, Route::Pairs),
            (low(20, 64, 4), Keep::Any, Method::Bounded, bounded(4, false)),
            (low(2000, 30, 6), Keep::Dense, Method::Auto, bounded(6, false)),
            (low(2000, 30, 6), Keep::Dense, Method::Dense, Route::Ring),
            (low(2000, 16, 16), Keep::Any, Method::Auto, Route::Ring),
        ] {
            for kernel in Kernel::available() {
                let context = Context::with_kernel(kernel).with_method(method);
                assert_eq!(
                    plan(&summary, keep, &context),
                    expected,
                    "{summary:?} {keep:?} {method:?} {kernel}"
                );
            }
        }
    }
}
