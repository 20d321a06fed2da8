//! What each method of multiplying is expected to cost.

use crate::context::{Context, Method};

/// The planner never chooses a dense ring above this: two operands of 2 GiB.
pub(super) const MAX_DENSE_VARS: u32 = 34;

// Nanoseconds, fitted to `cargo bench --bench planner`. Only their ratios matter.
const SPARSE_FIXED: f64 = 250.0;
const DENSE_FIXED: f64 = 600.0;
/// For each term converted, in either direction.
const PER_TERM: f64 = 2.5;

/// Nanoseconds for each pair of a sparse product, which grow with the depth of the sort.
fn per_pair(pairs: u64) -> f64 {
    (0.8 * f64::from(pairs.max(1).ilog2())).clamp(10.0, 20.0)
}

/// Nanoseconds for each 512 bits of a dense product, with allocating, clearing and scanning them.
fn per_line(vars: u32, width_vars: u32) -> f64 {
    let kernel = match width_vars {
        9.. => 22.0,
        8 => 32.0,
        6 | 7 => 70.0,
        _ => 250.0,
    };
    let memory = match vars {
        0..=18 => 18.0,
        19..=27 => 60.0,
        _ => 110.0,
    };
    kernel + memory
}

/// The planner's choice for one product, and the estimates behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// [`Method::Sparse`] or [`Method::Dense`].
    pub method: Method,
    /// The estimated nanoseconds of a sparse product.
    pub sparse_cost: f64,
    /// The estimated nanoseconds of a dense one, conversions included; infinite if out of reach.
    pub dense_cost: f64,
}

impl Plan {
    /// Plans a product of operands with these numbers of terms, which use `vars` variables between them.
    pub fn new(terms: [u64; 2], vars: u32, context: &Context) -> Self {
        let [p, q] = terms.map(|terms| terms as f64);
        let sparse_cost = SPARSE_FIXED + per_pair(terms[0].saturating_mul(terms[1])) * p * q;
        let mut dense_cost = f64::INFINITY;
        if vars <= MAX_DENSE_VARS {
            let monomials = (1u64 << vars) as f64;
            let converted = p + q + (p * q).min(monomials / 2.0);
            dense_cost = DENSE_FIXED
                + PER_TERM * converted
                + per_line(vars, context.kernel().width_vars()) * monomials / 512.0;
        }
        let method = match context.method() {
            Method::Auto if dense_cost < sparse_cost => Method::Dense,
            Method::Auto => Method::Sparse,
            forced => forced,
        };
        Self { method, sparse_cost, dense_cost }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Kernel;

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
