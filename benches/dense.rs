//! The dense operations against the in-place product and MultANF64.

mod common;

use common::{dense, race, words};
use multanf::{Context, DenseAnf};
use std::hint::black_box;

fn main() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (context, paper) =
        (Context::new().unwrap(), Context::with_kernel("multanf64".parse().unwrap()));
    let threaded = context.clone().with_threads(2).unwrap();
    println!("kernel {}; times relative to the aligned in-place product", context.kernel());
    println!(
        "vars  ns_per_line  operator  into_vec  misaligned  by_table  by_monomial  two_threads_speedup"
    );
    for vars in 12..=30 {
        let [p, q] = [(); 2].map(|()| dense(&mut rng, vars));
        let [mut a, mut b, mut c, mut d, mut e, mut f] =
            [&p, &q, &p, &q, &p, &p].map(DenseAnf::clone);
        let (len, table, mut off) =
            (p.words().len(), q.to_table(&context).unwrap(), dense(&mut rng, vars + 2));
        let [mut out, x, y] = [(); 3].map(|()| words(&mut rng, len));
        let in_place = |context: &Context, a: &mut DenseAnf, b: &mut DenseAnf| {
            a.update_words(|a| b.update_words(|b| context.mul_in_place(a, b).unwrap()))
        };
        let [base, operator, into_vec, misaligned, by_table, by_monomial, threads] = race([
            &mut || in_place(&context, &mut a, &mut b),
            &mut || drop(black_box(&p * &q)),
            &mut || context.mul(&mut out, &x, &y).unwrap(),
            &mut || {
                off.update_words(|words| {
                    words
                        .get_disjoint_mut([1..len + 1, len + 3..2 * len + 3])
                        .map(|[a, b]| context.mul_in_place(a, b).unwrap())
                        .unwrap()
                })
            },
            &mut || e.mul_table(&table, &context).unwrap(),
            &mut || f.mul_monomial(0b1000_1000_0010).unwrap(),
            &mut || in_place(&threaded, &mut c, &mut d),
        ]);
        let [operator, into_vec, misaligned, by_table, by_monomial] =
            [operator, into_vec, misaligned, by_table, by_monomial].map(|time| time / base);
        println!(
            "{vars:4} {:12.1} {operator:9.2} {into_vec:9.2} {misaligned:11.2} {by_table:9.2} {by_monomial:12.2} {:20.2}",
            base * 8e9 / len as f64,
            base / threads
        );
    }
    let [p, q] = [(); 2].map(|()| dense(&mut rng, 20));
    println!("&p * &q at n = 20: {:.1} us", race([&mut || drop(black_box(&p * &q))])[0] * 1e6);
    println!("batches of 1024 words\nvars  ns_per_product  vs_multanf64");
    for vars in 3..=9u32 {
        let [mut a, mut b, mut c, mut d] = [(); 4].map(|()| words(&mut rng, 1024));
        let each = 1 << vars.saturating_sub(6);
        let [ours, theirs] =
            race([&mut || context.mul_batch(&mut a, &mut b, vars).unwrap(), &mut || {
                c.chunks_mut(each)
                    .zip(d.chunks_mut(each))
                    .for_each(|(c, d)| paper.mul_in_place(c, d).unwrap())
            }]);
        println!("{vars:4} {:15.2} {:13.1}", ours * 1e9 * each as f64 / 1024.0, theirs / ours);
    }
}
