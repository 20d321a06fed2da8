//! What the planner knows of two operands, found in a small part of their product's time.

use crate::algebra::forms::stored::Stored;
use crate::context::Method;
use crate::sparse::{Overlap, SparseAnf};

/// With fewer terms, finding the operands' sum is not negligible beside their product.
const COMPARED_FROM: u64 = 256;
/// Operands are nearly equal if their sum is this many times shorter than the longer one.
const NEARLY_EQUAL: u64 = 8;

/// How an operand is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    List,
    Dense,
    /// The bounded form, with the number of its ring's variables and of its words.
    Bounded {
        vars: u32,
        words: u64,
    },
}

/// What the planner knows of one operand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Operand {
    pub(super) form: Form,
    pub(super) terms: u64,
    /// The variables of the least dense ring that is sure to hold it.
    pub(super) span: u32,
}

/// What the planner knows of a product.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Summary<'a> {
    /// The operands themselves, if they are lists, for a row that takes a sample.
    pub(super) lists: Option<[&'a SparseAnf; 2]>,
    pub(super) operands: [Operand; 2],
    pub(crate) overlap: Overlap,
    /// The terms of the operands' sum, if they are nearly equal.
    pub(super) sum_terms: Option<u64>,
    /// A bound on the product's degree, unless it would take a scan of a dense ring for nothing.
    pub(super) degree: Option<u32>,
}

impl Operand {
    /// Summarises an operand without counting its terms. A dense ring is taken to be half full.
    fn unscanned(p: &Stored) -> Self {
        let (form, span) = match p {
            Stored::Sparse(p) => (Form::List, p.vars()),
            Stored::Dense(p) => (Form::Dense, p.vars()),
            Stored::Bounded(bounded) => (
                Form::Bounded { vars: bounded.ring.len() as u32, words: p.size() as u64 },
                bounded.ring.last().map_or(0, |highest| highest.saturating_add(1)),
            ),
        };
        let terms = if form == Form::Dense { 1 << span.saturating_sub(1) } else { p.terms() };
        Self { form, terms, span }
    }

    /// Whether it is a dense ring that has room for the other, or can be given it at no cost for each term.
    fn holds(&self, other: &Self) -> bool {
        self.form == Form::Dense && (self.span >= other.span || other.form == Form::Dense)
    }
}

/// The terms in the sum of two lists, if it is far shorter than they are.
fn short_sum(p: &Stored, q: &Stored) -> Option<u64> {
    let (Stored::Sparse(p), Stored::Sparse(q)) = (p, q) else { return None };
    let fewer = p.terms().min(q.terms()) as u64;
    let more = p.terms().max(q.terms()) as u64;
    let is_short = |terms: &u64| NEARLY_EQUAL * terms < more;
    if fewer < COMPARED_FROM || !is_short(&(more - fewer)) {
        return None;
    }
    p.add_now(q).ok().map(|sum| sum.terms() as u64).filter(is_short)
}

impl<'a> Summary<'a> {
    pub(crate) fn of(
        p: &'a Stored,
        q: &'a Stored,
        max_degree: Option<u32>,
        method: Method,
    ) -> Self {
        let mut operands = [p, q].map(Operand::unscanned);
        // A dense ring that holds the other operand is not scanned, which would cost a good part
        // of the product. It is taken to use all its variables.
        let is_held = operands[0].holds(&operands[1]) || operands[1].holds(&operands[0]);
        for (operand, stored) in operands.iter_mut().zip([p, q]) {
            if operand.form == Form::Dense && !is_held {
                operand.terms = stored.terms();
            }
        }
        let overlap = match (p, q) {
            (Stored::Sparse(p), Stored::Sparse(q)) => p.overlap(q),
            _ if is_held => {
                Overlap { joint: operands[0].span.max(operands[1].span), disjoint: false }
            }
            _ => Overlap::of(&p.ring(), &q.ring()),
        };
        let wants_degree = method == Method::Bounded || method == Method::Auto && !is_held;
        let degree = wants_degree.then(|| {
            let [d, e] = [p, q].map(|p| p.degree().unwrap_or(0));
            d.saturating_add(e).min(max_degree.unwrap_or(u32::MAX))
        });
        let lists = if let (Stored::Sparse(p), Stored::Sparse(q)) = (p, q) {
            Some([&**p, &**q])
        } else {
            None
        };
        Self { lists, operands, overlap, sum_terms: short_sum(p, q), degree }
    }

    /// Summarises two lists of terms that use the first `vars` variables.
    pub(super) fn of_lists(terms: [u64; 2], vars: u32, degree: Option<u32>) -> Self {
        Self {
            operands: terms.map(|terms| Operand { form: Form::List, terms, span: vars }),
            overlap: Overlap { joint: vars, disjoint: false },
            lists: None,
            sum_terms: None,
            degree,
        }
    }

    pub(crate) fn terms(&self) -> [u64; 2] {
        self.operands.map(|operand| operand.terms)
    }

    pub(crate) fn pairs(&self) -> u64 {
        self.operands[0].terms.saturating_mul(self.operands[1].terms)
    }

    /// The highest variable plus one.
    pub(super) fn span(&self) -> u32 {
        self.operands[0].span.max(self.operands[1].span)
    }

    /// Whether any operand is in a form.
    pub(crate) fn has(&self, form: Form) -> bool {
        self.operands.iter().any(|operand| operand.form == form)
    }
}
