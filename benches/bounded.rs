//! The bounded product against the product pair by pair, and what else the form can do.

mod common;

use common::{bounded, race};
use multanf::{BoundedAnf, Context, GradedOrder, Kernel, Method};
use std::hint::black_box;

const SHAPES: [(u32, u32, u32); 6] =
    [(64, 2, 2), (128, 2, 2), (40, 3, 3), (80, 2, 3), (60, 3, 3), (64, 1, 4)];

fn operands(vars: u32, degrees: [u32; 2]) -> [BoundedAnf; 2] {
    let mut rng = fastrand::Rng::with_seed(1);
    degrees.map(|degree| bounded(&mut rng, vars, degree, 0.5))
}

fn products(context: &Context) {
    let by_pairs = context.clone().with_method(Method::Sparse);
    let narrower =
        ["avx2", "portable"].map(|name| name.parse::<Kernel>().ok().map(Context::with_kernel));
    println!(
        "vars degrees   pairs_ms  in_form_ms  ratio  listed_ms  ratio  avx2_ms portable_ms  stored/packed"
    );
    for (vars, d, e) in SHAPES {
        let [a, b] = operands(vars, [d, e]);
        let [p, q] = [&a, &b].map(|p| p.to_sparse(context).unwrap());
        let in_form = |context: Option<&Context>| {
            drop(black_box(context.map(|context| a.try_mul(&b, context))))
        };
        let lists = |context| drop(black_box(p.try_mul(&q, context).unwrap()));
        // Each list is made twice running, since a virtual machine's host may take idle memory back.
        let [_, pairs, _, listed, own, avx2, portable] = race([
            &mut || lists(&by_pairs),
            &mut || lists(&by_pairs),
            &mut || lists(context),
            &mut || lists(context),
            &mut || in_form(Some(context)),
            &mut || in_form(narrower[0].as_ref()),
            &mut || in_form(narrower[1].as_ref()),
        ])
        .map(|seconds| seconds * 1e3);
        let avx2 = narrower[0].as_ref().map_or("not run".into(), |_| format!("{avx2:.3}"));
        let packed = 8 * GradedOrder::new(vars, d + e).unwrap().words();
        println!(
            "{vars:4} {d:4},{e} {pairs:11.2} {own:11.3} {:6.0} {listed:10.2} {:6.1} {avx2:>8} {portable:11.3} {:14.1}",
            pairs / own,
            pairs / listed,
            (&a * &b).stored_bytes() as f64 / packed as f64
        );
    }
}

fn operations(context: &Context) {
    println!(
        "vars degrees  product_ms  by_table  transform  to_packed  from_packed  by_monomial  assign  derivative"
    );
    for (vars, d, e) in SHAPES {
        let [a, b] = operands(vars, [d, e]);
        let (product, table) = (&a * &b, b.to_table(d + e, context).unwrap());
        let (packed, monomial) =
            (product.to_packed().unwrap(), Vec::from_iter((1..=d).map(|i| 9 * i)));
        let times = race([
            &mut || drop(black_box(a.try_mul(&b, context))),
            &mut || drop(black_box(a.mul_table(&table, context))),
            &mut || drop(black_box(product.to_table(d + e, context))),
            &mut || drop(black_box(product.to_packed())),
            &mut || drop(black_box(BoundedAnf::from_packed(vars, d + e, &packed))),
            &mut || drop(black_box(b.mul_monomial(&monomial, context))),
            &mut || drop(black_box(product.assign(vars / 2, true))),
            &mut || drop(black_box(product.derivative(vars / 2))),
        ]);
        println!(
            "{vars:4} {d:4},{e} {}",
            times.map(|seconds| format!("{:11.3}", seconds * 1e3)).concat()
        );
    }
}

fn threads(context: &Context) {
    let threaded = context.clone().with_threads(0).unwrap();
    println!("vars degrees  stored_kib  speed-up on {} threads", threaded.threads());
    for (vars, d, e) in [(200, 2, 2), (240, 2, 2), (400, 2, 2), (60, 3, 3), (80, 3, 3)] {
        let [a, b] = operands(vars, [d, e]);
        let run = |context| drop(black_box(a.try_mul(&b, context)));
        let [one, all] = race([&mut || run(context), &mut || run(&threaded)]);
        println!("{vars:4} {d:4},{e} {:12} {:9.2}", (&a * &b).stored_bytes() >> 10, one / all);
    }
}

fn main() {
    let context = Context::new().unwrap();
    products(&context);
    operations(&context);
    threads(&context);
}
