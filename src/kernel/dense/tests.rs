//! The blocking, for caches that this CPU does not have. The kit for all else is in `context`.

use super::blocking::{Blocking, NEAR_LEVELS};
use super::driver::{Driver, Job};
use super::sweep::Fetch;
use crate::base::threads::Threads;
use crate::kernel::{Kernel, op};
use crate::oracle::{random_words, size};
use fastrand::Rng;

impl Kernel {
    /// The GFNI kernels that this CPU lacks, over a model of their instructions, where it can run the rest.
    pub(crate) fn modelled() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let models = {
            use crate::kernel::isa::gfni::{narrow, wide};
            [
                ("avx2", "avx2-gfni", &narrow::model::OPS),
                ("avx512", "avx512-gfni", &wide::model::OPS),
            ]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let models: [(&str, &str, &crate::kernel::Ops); 0] = [];
        let needed = models
            .into_iter()
            .filter(|(base, name, _)| Self::detect(base).is_some() && Self::detect(name).is_none());
        needed.map(|(_, name, ops)| Self { name, ops, paper: None }).collect()
    }
}

/// One operation, from `a` and `b` into new words.
fn run<const OP: u8>(driver: &Driver, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (mut out, mut scratch) = (vec![!0; a.len()], vec![!0; a.len()]);
    let job = match OP {
        op::TRANSFORM => Job::transform(out.as_mut_ptr(), a.as_ptr()),
        _ => Job {
            out: out.as_mut_ptr(),
            a: a.as_ptr(),
            scratch: scratch.as_mut_ptr(),
            b: b.as_ptr(),
        },
    };
    // SAFETY: the kernel is available, and all four are equally long.
    unsafe { driver.start::<OP>(&job, a.len().ilog2() + 6) };
    out
}

#[test]
fn blocking_for_other_caches() {
    let mut rng = Rng::with_seed(5);
    for vars in 13..=size(18, 24) {
        let (a, b) = (random_words(&mut rng, vars), random_words(&mut rng, vars));
        let mut product = a.clone();
        crate::paper::multanf::<u64>(&mut product, &mut b.clone());
        let mut table = Vec::from_iter(b.iter().map(|word| word.reverse_bits()));
        crate::paper::bitwise_transform(&mut table).unwrap();
        table.iter_mut().for_each(|word| *word = word.reverse_bits());
        for (l2, l3) in [(8, None), (8, Some(16)), (32, Some(256)), (1280, None)] {
            let blocking = Blocking::new(l2 << 10, l3.map(|l3| l3 << 10));
            let models = Kernel::modelled().into_iter().filter(|_| vars <= 18);
            for kernel in Kernel::available().filter(|kernel| kernel.paper.is_none()).chain(models)
            {
                let driver = Driver {
                    loops: &kernel.ops.dense,
                    blocking: &blocking,
                    threads: &Threads::NONE,
                    stop: None,
                };
                let case = format!("{kernel} n={vars} l2={l2} l3={l3:?}");
                assert!(run::<{ op::MUL }>(&driver, &a, &b) == product, "{case}");
                assert!(run::<{ op::TRANSFORM }>(&driver, &b, &b) == table, "{case}");
                assert!(run::<{ op::MUL_TABLE }>(&driver, &a, &table) == product, "{case}");
                let (mut words, some) =
                    (b.clone(), rng.u64(..1 << vars) | [0, 0o77][vars as usize % 2]);
                for levels in [some, (1 << vars) - 1 - some] {
                    // SAFETY: the words fill a leaf, and have these levels.
                    unsafe {
                        kernel.transform_levels_by(
                            &blocking,
                            words.as_mut_ptr().cast(),
                            vars,
                            levels,
                            &Threads::NONE,
                        )
                    };
                }
                assert!(words == table, "{case} {some:b}");
            }
        }
    }
}

/// Small caches and many threads give several shared passes, tiled or not.
#[cfg(feature = "rayon")]
#[test]
fn threads_for_other_caches() {
    let (mut rng, kernel, vars) = (Rng::with_seed(6), Kernel::best(), size(22, 27));
    let (a, b) = (random_words(&mut rng, vars), random_words(&mut rng, vars));
    let all = |blocking: &Blocking, threads: &Threads| {
        let driver = Driver { loops: &kernel.ops.dense, blocking, threads, stop: None };
        let product = run::<{ op::MUL }>(&driver, &a, &b);
        [
            product,
            run::<{ op::TRANSFORM }>(&driver, &a, &b),
            run::<{ op::MUL_TABLE }>(&driver, &a, &b),
        ]
    };
    let expected = all(Blocking::get(), &Threads::NONE);
    for (l2, threads) in [(8, 2), (8, 20), (1024, 20), (16384, 3), (16384, 20)] {
        let found = all(&Blocking::new(l2 << 10, None), &Threads::new(threads).unwrap());
        assert!(found == expected, "l2={l2} threads={threads}");
    }
}

#[test]
fn the_passes_for_each_size() {
    let (xeon, zen) = (Blocking::new(1 << 20, None), Blocking::new(1 << 20, Some(32 << 20)));
    for (blocking, mut vars, expected) in [
        (&xeon, 14, "2"),
        (&xeon, 17, "5"),
        (&xeon, 18, "3 3"),
        (&xeon, 22, "3f> 3f 4"),
        (&xeon, 26, "6f> 3f 5"),
        (&zen, 26, "3f 3> 3 5"),
        (&zen, 28, "6f 3> 3 4"),
    ] {
        let mut passes = Vec::new();
        while vars > 12 + NEAR_LEVELS {
            let pass = blocking.pass(vars);
            let fetch = if pass.fetch == Fetch::Nothing { "" } else { "f" };
            passes.push(format!(
                "{}{fetch}{}",
                pass.levels,
                if pass.leaves_fetch { ">" } else { "" }
            ));
            vars -= pass.levels;
        }
        passes.push((vars - 12).to_string());
        assert_eq!(passes.join(" "), expected);
    }
    let mut zen5 = zen.clone();
    zen5.has_quick_prefetcher = true;
    assert!(zen5.unfetched(26, false).is_some() && zen5.unfetched(27, false).is_none());
    let quiet = zen.unfetched(26, true).unwrap();
    assert!(
        (17..=26)
            .map(|vars| quiet.pass(vars))
            .all(|pass| pass.fetch == Fetch::Nothing && !pass.leaves_fetch)
    );
    assert!(
        [zen.unfetched(27, true), zen.unfetched(26, false), xeon.unfetched(20, true)]
            .iter()
            .all(Option::is_none)
    );
}
