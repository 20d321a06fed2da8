//! The automatic choice against each forced method, and where they cross.

mod common;

use common::{bounded, monomials, race, sparse};
use multanf::{Context, GradedOrder, Method, Plan, Polynomial, SparseAnf};
use std::collections::BTreeSet;
use std::hint::black_box;

/// Prints one row. Gives the automatic method's time over the best, and whether dense beat sparse.
fn row(
    kind: &str,
    vars: u32,
    terms: [u64; 2],
    degree: u32,
    multiply: &dyn Fn(&Context),
) -> (f64, bool) {
    let contexts = [Method::Auto, Method::Sparse, Method::Dense, Method::Bounded]
        .map(|method| Context::new().unwrap().with_method(method));
    let plan = Plan::with_degree(terms, vars, degree, &contexts[0]);
    // A method that is expected to take twenty times the best, and over 1 ms, is not run.
    let costs = [0.0, plan.sparse_cost, plan.dense_cost, plan.bounded_cost];
    let is_run = costs.map(|cost| cost < 1e6f64.max(20.0 * costs[1].min(costs[2]).min(costs[3])));
    let mut runs = [0, 1, 2, 3].map(|i| {
        let context = &contexts[i];
        move || _ = is_run[i].then(|| multiply(context))
    });
    let times = race(runs.each_mut().map(|run| run as &mut dyn FnMut()));
    let times = [0, 1, 2, 3].map(|i| if is_run[i] { times[i] * 1e6 } else { f64::NAN });
    let ratio = times[0] / times[1].min(times[2]).min(times[3]);
    let [_, sparse, dense, bounded] =
        times.map(|time| if time.is_nan() { "not run".into() } else { format!("{time:.2}") });
    println!(
        "{vars:4} {kind:24} {:7} {:7} {sparse:>10} {dense:>10} {bounded:>10} {ratio:10.2}",
        terms[0], terms[1]
    );
    (ratio, times[2] < times[1])
}

/// Times each method on two lists of terms, with the result as a list.
fn compare(kind: &str, vars: u32, p: &SparseAnf, q: &SparseAnf) -> (f64, bool) {
    let terms = [p, q].map(|p| p.terms() as u64);
    let degree = p.degree().unwrap_or(0) + q.degree().unwrap_or(0);
    row(kind, vars, terms, degree, &|context| drop(black_box(p.try_mul(q, context).unwrap())))
}

/// Times each method on operands in their stored forms, with the result in whichever form the method leaves it.
fn compare_stored(kind: &str, p: &Polynomial, q: &Polynomial) -> f64 {
    let vars = BTreeSet::from_iter([p.support(), q.support()].concat()).len() as u32;
    let degree = p.degree().unwrap_or(0) + q.degree().unwrap_or(0);
    let multiply = |context: &Context| drop(black_box(p.try_mul(q, context).unwrap()));
    row(kind, vars, [p.terms(), q.terms()], degree, &multiply).0
}

/// Few variables, around the sizes where the dense ring starts to pay.
fn few_variables(rng: &mut fastrand::Rng) -> f64 {
    let mut worst = 0f64;
    for vars in [8u32, 12, 16, 20, 24, 28] {
        for (degree, skew) in [(None, 1), (Some(4), 1), (None, 8)] {
            let mut crossing = None;
            for log_pairs in vars.saturating_sub(11).max(4)..=vars.saturating_sub(2).clamp(9, 25) {
                let side = 2f64.powf(f64::from(log_pairs) / 2.0) as usize;
                let sizes = [side * skew, (side / skew).max(1)];
                if sizes[0] > 1 << (vars - 1) {
                    continue;
                }
                let [p, q] = sizes.map(|terms| sparse(&monomials(rng, terms, vars, degree)));
                let (ratio, dense_wins) =
                    compare(if degree.is_some() { "degree<=4" } else { "uniform" }, vars, &p, &q);
                worst = worst.max(ratio);
                crossing = crossing.or(dense_wins.then_some(log_pairs));
            }
            if let Some(log_pairs) = crossing {
                println!(
                    "     dense beats sparse from 2^{log_pairs} pairs; the paper's rule for w = 64 says 2^{}",
                    vars - 6
                );
            }
        }
    }
    worst
}

/// Low degrees, around the sizes where the bounded ring starts to pay.
fn low_degrees(rng: &mut fastrand::Rng) -> f64 {
    let (mut worst, context) = (0f64, Context::new().unwrap());
    let shapes = [
        (12, 2, 2),
        (16, 3, 3),
        (20, 2, 2),
        (24, 3, 3),
        (32, 1, 2),
        (32, 2, 2),
        (32, 3, 4),
        (48, 3, 3),
        (64, 1, 1),
        (64, 2, 2),
        (64, 1, 4),
        (100, 2, 3),
        (128, 1, 2),
        (128, 2, 2),
        (200, 2, 2),
        (300, 1, 1),
        (400, 1, 2),
        (700, 1, 1),
        (700, 1, 2),
    ];
    for (vars, d, e) in shapes {
        let count = |degree| GradedOrder::new(vars, degree).unwrap().count() as f64;
        // The pairs for each monomial of the product's ring.
        for share in [0.002, 0.005, 0.012, 0.03, 0.08, 0.2] {
            let density = (share * count(d + e) / count(d) / count(e)).sqrt();
            let [p, q] = [d, e]
                .map(|degree| bounded(rng, vars, degree, density).to_sparse(&context).unwrap());
            if (64..1 << 22).contains(&(p.terms() * q.terms())) {
                let used = (&p + &q).variables().len() as u32;
                worst = worst.max(compare(&format!("{d},{e}/{vars}"), used, &p, &q).0);
            }
        }
    }
    worst
}

/// A dense operand, from as thin as is ever stored so to half full, times lists within its ring and beyond.
fn already_dense(rng: &mut fastrand::Rng) -> f64 {
    let mut worst = 0f64;
    for (vars, thinning) in [8u32, 12, 16, 20].into_iter().flat_map(|vars| [(vars, 1), (vars, 5)]) {
        let terms = monomials(rng, 1 << (vars - thinning), vars, None);
        let p = Polynomial::from(sparse(&terms).to_dense(vars).unwrap());
        worst = worst.max(compare_stored("dense, dense", &p, &p.clone()));
        for (further, terms) in [(0, 1), (0, 4), (3, 1), (3, 4), (3, 64), (7, 2), (7, 16), (7, 128)]
        {
            let q = sparse(&monomials(rng, terms, vars + further, None)).into();
            worst = worst.max(compare_stored(&format!("dense {vars}, list"), &p, &q));
        }
    }
    worst
}

/// A bounded operand, times another and times lists within its ring and beyond.
fn already_bounded(rng: &mut fastrand::Rng) -> f64 {
    let mut worst = 0f64;
    for (vars, d, e) in
        [(16, 3, 2), (24, 4, 2), (40, 3, 1), (40, 3, 3), (64, 2, 2), (64, 4, 1), (120, 2, 2)]
    {
        for density in [0.02, 0.5] {
            let p = Polynomial::from(bounded(rng, vars, d, density));
            let q = bounded(rng, vars, e, density).into();
            worst = worst.max(compare_stored(&format!("bounded {d}, bounded {e}"), &p, &q));
            for (further, terms) in [(0, 1), (0, 4), (0, 16), (4, 1), (4, 4), (4, 16)] {
                let q = sparse(&monomials(rng, terms, vars + further, Some(e))).into();
                worst = worst.max(compare_stored(&format!("bounded {d}/{vars}, list {e}"), &p, &q));
            }
        }
    }
    worst
}

fn main() {
    let mut rng = fastrand::Rng::with_seed(1);
    println!(
        "vars operands                 terms_p terms_q  sparse_us   dense_us bounded_us  auto/best"
    );
    let grids = [already_dense, already_bounded, low_degrees, few_variables];
    let worst = grids.iter().map(|grid| grid(&mut rng)).fold(0.0, f64::max);
    println!("worst auto/best: {worst:.2}");
}
