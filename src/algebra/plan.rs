//! The one planner: a summary of two operands goes in, and the route to their product comes out.

use super::cost::Plan;
use super::stored::Stored;
use crate::context::{Context, Method};
use crate::sparse::Overlap;

/// With fewer terms, finding the operands' sum is not negligible beside their product.
const COMPARED_FROM: u64 = 256;
/// Operands are nearly equal if their sum is this many times shorter than the longer one.
const NEARLY_EQUAL: u64 = 8;

/// The forms that the caller can keep a product in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    /// Only a list of terms.
    Sparse,
    /// That, or a dense ring.
    Dense,
}

/// What the planner knows of one operand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operand {
    pub(super) is_dense: bool,
    pub(super) terms: u64,
    /// As for [`Stored::vars`].
    pub(super) vars: u32,
}

/// What the planner knows of a product.
#[derive(Clone, Copy, Debug)]
pub(super) struct Summary {
    pub(super) operands: [Operand; 2],
    pub(super) overlap: Overlap,
    /// The terms of the operands' sum, where they are alike enough for it to be counted.
    pub(super) sum_terms: Option<u64>,
}

impl Summary {
    pub(super) fn of(p: &Stored, q: &Stored) -> Self {
        let vars = [p.vars(), q.vars()];
        let is_dense = [p, q].map(|p| matches!(p, Stored::Dense(_)));
        // A dense ring that holds the other operand is not scanned, which would cost a good part
        // of the product. It is taken to be half full, and to use all its variables.
        let holds_other =
            [0, 1].map(|i| is_dense[i] && (vars[i] >= vars[1 - i] || is_dense[1 - i]));
        let operands = [0, 1].map(|i| Operand {
            is_dense: is_dense[i],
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
                    alike.then(|| p.try_add(q).ok()).flatten().map(|sum| sum.terms() as u64),
                )
            }
            _ if holds_other.contains(&true) => {
                (Overlap { joint: vars[0].max(vars[1]), disjoint: false }, None)
            }
            _ => (Overlap::of(&p.variables(), &q.variables()), None),
        };
        Self { operands, overlap, sum_terms }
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
    if keep != Keep::Sparse && summary.ring_suits(context) {
        let monomial =
            summary.operands.iter().position(|operand| !operand.is_dense && operand.terms == 1);
        return monomial.map_or(Route::Ring, Route::RingByMonomial);
    }
    let nearly_equal =
        summary.sum_terms.is_some_and(|sum| NEARLY_EQUAL * sum < terms[0].max(terms[1]));
    if nearly_equal && context.method() == Method::Auto {
        return Route::BySum;
    }
    match Plan::new(terms, summary.overlap.joint, context).method {
        Method::Dense if !terms.contains(&0) => Route::PackedRing,
        _ => Route::Pairs,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Kernel;

    fn list(terms: u64, vars: u32) -> Operand {
        Operand { is_dense: false, terms, vars }
    }

    fn ring(vars: u32) -> Operand {
        Operand { is_dense: true, terms: 1 << (vars - 1), vars }
    }

    fn summary(operands: [Operand; 2], joint: u32) -> Summary {
        Summary { operands, overlap: Overlap { joint, disjoint: false }, sum_terms: None }
    }

    #[test]
    fn routes() {
        let alike = |sum| Summary { sum_terms: Some(sum), ..summary([list(1000, 90); 2], 90) };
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
