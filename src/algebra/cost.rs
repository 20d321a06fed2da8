//! What each method of multiplying is expected to cost.

use crate::bounded::Shape;
use crate::context::{Context, Method};
use crate::kernel::Kernel;

/// The planner never chooses a dense ring above this: two operands of 2 GiB.
pub(super) const MAX_DENSE_VARS: u32 = 34;

/// Nor a bounded one above the same 4 GiB, unless the pairs are more than its words.
pub(super) const MAX_BOUNDED_WORDS: f64 = (1u64 << 29) as f64;

// Nanoseconds, fitted to `cargo bench --bench planner`. Only their ratios matter.
const SPARSE_FIXED: f64 = 250.0;
const DENSE_FIXED: f64 = 600.0;
const BOUNDED_FIXED: f64 = 1800.0;
/// For each term converted, in either direction.
const PER_TERM: f64 = 2.5;
/// For each term put into a bounded ring.
const PER_TERM_BOUNDED: f64 = 8.0;
/// For each set of up to D - 2 variables, with which a bounded product and its listing start a loop.
const PER_TRIANGLE: f64 = 40.0;
/// For each term listed from a bounded ring where they are too thin for its branches to be predicted.
const PER_THIN_TERM: f64 = 6.0;

/// How much more a term costs than one of a single word.
fn term_weight(span: u32) -> f64 {
    match span {
        0..=64 => 1.0,
        65..=128 => 1.3,
        129..=256 => 2.4,
        _ => 4.5,
    }
}

/// Nanoseconds for each pair of a sparse product, which grow with the depth of the sort.
fn per_pair(pairs: u64) -> f64 {
    (0.8 * f64::from(pairs.max(1).ilog2())).clamp(10.0, 20.0)
}

/// Nanoseconds for each 512 bits of a dense product, with allocating, clearing and scanning them.
fn per_line(vars: u32, kernel: Kernel) -> f64 {
    // The CPUs with GFNI keep a larger ring in their second cache.
    let is_recent = kernel.name().ends_with("gfni");
    let kernel = match kernel.width_vars() {
        9.. => 22.0,
        8 => 32.0,
        6 | 7 => 70.0,
        _ => 250.0,
    };
    let memory = match vars {
        0..=20 if is_recent => 2.0,
        0..=18 => 18.0,
        21..=22 if is_recent => 12.0,
        23..=27 if is_recent => 40.0,
        19..=27 => 60.0,
        _ => 110.0,
    };
    kernel + memory
}

/// Nanoseconds for each word of a bounded product, with allocating and scanning it.
fn per_word(vars: u32, words: f64, width_vars: u32) -> f64 {
    let kernel = match width_vars {
        9.. => 1.0,
        8 => 1.5,
        _ => 3.0,
    };
    let scan = match vars {
        0..=64 => 5.0,
        65..=512 => 8.5,
        _ => 12.0,
    };
    kernel + scan + if words > 5e5 { 8.0 } else { 0.0 }
}

/// C(n, ≤ D), roughly, or infinity if no memory could hold so many bits.
fn monomials(vars: u32, degree: u32) -> f64 {
    let (mut sum, mut layer) = (1.0, 1.0);
    for k in 0..degree.min(vars) {
        layer *= f64::from(vars - k) / f64::from(k + 1);
        sum += layer;
        if sum > 1e15 {
            return f64::INFINITY;
        }
    }
    sum
}

/// The words in a bounded ring, or `u64::MAX` if it is beyond any memory.
pub(super) fn bounded_words(vars: u32, degree: u32) -> u64 {
    Shape::new(vars, degree).map_or(u64::MAX, |shape| shape.words() as u64)
}

/// The planner's choice for one product, and the estimates behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// [`Method::Sparse`], [`Method::Dense`] or [`Method::Bounded`].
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
        Self::weigh(terms, [vars; 2], None, context)
    }

    /// As [`Plan::new`], for a product whose degree is at most `degree`. It weighs all the methods.
    pub fn with_degree(terms: [u64; 2], vars: u32, degree: u32, context: &Context) -> Self {
        Self::weigh(terms, [vars; 2], Some(degree), context)
    }

    /// `span` is the highest variable plus one, which decides how terms are stored.
    pub(super) fn weigh(
        terms: [u64; 2],
        [vars, span]: [u32; 2],
        degree: Option<u32>,
        context: &Context,
    ) -> Self {
        let ([p, q], width_vars) = (terms.map(|terms| terms as f64), context.kernel().width_vars());
        let sparse_cost =
            SPARSE_FIXED + per_pair(terms[0].saturating_mul(terms[1])) * term_weight(span) * p * q;
        let ball = degree.map_or(f64::INFINITY, |degree| monomials(vars, degree));
        let (mut dense_cost, mut bounded_cost) = (f64::INFINITY, f64::INFINITY);
        if vars <= MAX_DENSE_VARS {
            let ring = (1u64 << vars) as f64;
            let converted = p + q + (p * q).min(ring.min(ball) / 2.0);
            dense_cost = DENSE_FIXED
                + PER_TERM * converted
                + per_line(vars, context.kernel()) * ring / 512.0;
        }
        if let Some(degree) = degree.filter(|_| ball.is_finite()) {
            let triangles = degree.checked_sub(2).map_or(0.0, |upper| monomials(vars, upper));
            let converted =
                PER_TERM_BOUNDED * (p + q) + PER_TERM * term_weight(span) * (p * q).min(ball / 2.0);
            let rest = BOUNDED_FIXED + PER_TRIANGLE * triangles + converted;
            let cost = |words: f64| match words > MAX_BOUNDED_WORDS.max(p * q) {
                true => f64::INFINITY,
                false => {
                    rest + per_word(vars, words, width_vars) * words
                        + PER_THIN_TERM * (p * q).min(words)
                }
            };
            bounded_cost = cost(ball / 64.0);
            // Finding the padding takes too long to do for nothing.
            if bounded_cost < sparse_cost.min(dense_cost) {
                bounded_cost = cost(bounded_words(vars, degree) as f64);
            }
        }
        let method = match context.method() {
            Method::Auto if bounded_cost < sparse_cost.min(dense_cost) => Method::Bounded,
            Method::Auto if dense_cost < sparse_cost => Method::Dense,
            Method::Auto => Method::Sparse,
            forced => forced,
        };
        Self { method, sparse_cost, dense_cost, bounded_cost }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices() {
        for kernel in Kernel::available() {
            let context = Context::with_kernel(kernel);
            let method = |p, q, vars| Plan::new([p, q], vars, &context).method;
            assert_eq!(method(3, 3, 6), Method::Sparse);
            assert_eq!(method(1000, 1000, 16), Method::Dense);
            assert_eq!(method(1000, 1000, 30), Method::Sparse);
            assert_eq!(method(100_000, 100_000, 30), Method::Dense);
            assert_eq!(method(u64::MAX, u64::MAX, 35), Method::Sparse);
            assert_eq!(method(u64::MAX, u64::MAX, u32::MAX), Method::Sparse);
            for forced in [Method::Sparse, Method::Dense] {
                assert_eq!(
                    Plan::new([1000, 1000], 20, &context.clone().with_method(forced)).method,
                    forced
                );
            }
        }
    }

    #[test]
    fn more_terms_or_fewer_variables_never_turn_dense_to_sparse() {
        let context = Context::with_kernel(Kernel::best());
        let dense =
            |terms: u64, vars| Plan::new([terms; 2], vars, &context).method == Method::Dense;
        for (terms, vars) in (0..24).flat_map(|log| (1..40).map(move |vars| (1 << log, vars))) {
            assert!(!dense(terms, vars) || dense(2 * terms, vars) && dense(terms, vars - 1));
        }
    }
}
