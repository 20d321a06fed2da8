//! Parsing and printing speed, at two sizes to show that the time is linear.
#![allow(missing_docs)]

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use multanf::Context;
use multanf::text::{self, Options, Survey};
use std::fmt::Write;
use std::hint::black_box;
use std::time::Duration;

struct Shape {
    title: &'static str,
    vars: u32,
    degree: u32,
    terms_per_line: usize,
    name: fn(u32) -> String,
}

impl Shape {
    /// Random terms, in no order.
    fn text(&self, bytes: usize) -> String {
        let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
        for term in 1.. {
            let variables = std::collections::BTreeSet::from_iter(
                (0..self.degree).map(|_| rng.u32(..self.vars)),
            );
            text += &Vec::from_iter(variables.into_iter().map(self.name)).join("*");
            if text.len() >= bytes {
                break;
            }
            text.push_str(if term % self.terms_per_line == 0 { "\n" } else { " + " });
        }
        text
    }
}

fn text(criterion: &mut Criterion) {
    let (context, options) = (Context::new().unwrap(), Options::default());
    let indexed = |title, vars, degree, terms_per_line| Shape {
        title,
        vars,
        degree,
        terms_per_line,
        name: |v| format!("x{v}"),
    };
    for shape in [
        indexed("one polynomial, 30 variables", 30, 15, usize::MAX),
        indexed("one polynomial, 512 variables", 512, 4, usize::MAX),
        indexed("one polynomial, 100,000 variables", 100_000, 3, usize::MAX),
        indexed("quadratic system, 64 variables", 64, 2, 500),
        indexed("short lines, 100,000 variables", 100_000, 2, 4),
        Shape {
            name: |v| format!("state[{},{}]", v / 64, v % 64),
            ..indexed("short lines, named variables", 2000, 2, 4)
        },
    ] {
        let mut group = criterion.benchmark_group(shape.title);
        group.sampling_mode(SamplingMode::Flat);
        for megabytes in [4, 40] {
            let input = shape.text(megabytes * 1_000_000);
            group.throughput(Throughput::BytesDecimal(input.len() as u64));
            group.bench_function(BenchmarkId::new("parse", megabytes), |bencher| {
                bencher.iter(|| {
                    let survey = Survey::new(input.as_bytes(), &options, &context).unwrap();
                    let entries =
                        survey.read(input.as_bytes(), &Survey::variables(&[&survey], 0), &context);
                    entries.unwrap().for_each(|entry| drop(black_box(entry)));
                })
            });
            let (variables, entries) = text::parse(&input, &options, &context).unwrap();
            let mut out = String::new();
            let mut print = || {
                out.clear();
                entries.iter().for_each(|entry| {
                    writeln!(out, "{}", variables.display(&entry.polynomial)).unwrap()
                });
                out.len()
            };
            group.throughput(Throughput::BytesDecimal(print() as u64));
            group.bench_function(BenchmarkId::new("print", megabytes), |bencher| {
                bencher.iter(&mut print)
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(1)).measurement_time(Duration::from_secs(1));
    targets = text
}
criterion_main!(benches);
