//! Criterion benchmarks of each kernel's product and transform.
#![allow(missing_docs)]

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use multanf::{Context, DenseAnf, Kernel};

fn kernels(criterion: &mut Criterion) {
    let mut rng = fastrand::Rng::with_seed(1);
    for vars in [8, 12, 16, 20, 24] {
        let random = |()| {
            DenseAnf::from_words(vars, &Vec::from_iter((0..1 << (vars - 6)).map(|_| rng.u64(..))))
                .unwrap()
        };
        let operands = [(); 2].map(random);
        let mut group = criterion.benchmark_group(format!("n={vars}"));
        group.throughput(Throughput::Bytes(1 << (vars - 3)));
        for (kernel, context) in
            Kernel::available().map(|kernel| (kernel, Context::with_kernel(kernel)))
        {
            group.bench_function(BenchmarkId::new("mul", kernel), |bencher| {
                let mul = |[a, b]: &mut [DenseAnf; 2]| {
                    a.update_words(|a| b.update_words(|b| context.mul_in_place(a, b)))
                };
                bencher.iter_batched_ref(
                    || operands.clone(),
                    mul,
                    BatchSize::NumIterations(1 + (1 << 16 >> vars)),
                );
            });
            let mut p = operands[0].clone();
            group.bench_function(BenchmarkId::new("transform", kernel), |bencher| {
                bencher.iter(|| p.update_words(|words| context.transform(words, vars)))
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20).warm_up_time(std::time::Duration::from_millis(200)).measurement_time(std::time::Duration::from_secs(1));
    targets = kernels
}
criterion_main!(benches);
