//! The blocking, for caches that this CPU does not have. The kit for all else is in `context`.

use super::blocking::Blocking;
use super::driver::{Driver, Job};
use super::{Caches, Kernel, op};
use crate::base::threads::Threads;
use crate::oracle::{random_words, size};
use fastrand::Rng;

impl Kernel {
    /// The GFNI kernel over a model of its instructions, where AVX-512 is there to run the rest.
    pub(crate) fn modelled() -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        return Self::detect("avx512").map(|_| Self {
            name: "avx512-gfni (modelled)",
            ops: &super::isa::gfni::model::OPS,
            paper: None,
        });
        #[cfg(not(target_arch = "x86_64"))]
        None
    }
}

#[test]
fn blocking_for_other_caches() {
    let mut rng = Rng::with_seed(5);
    for vars in 13..=size(18, 22) {
        let (a, b) = (random_words(&mut rng, vars), random_words(&mut rng, vars));
        let mut expected = a.clone();
        crate::paper::multanf::<u64>(&mut expected, &mut b.clone());
        for (l1, l2) in [(8, 8), (8, 32), (48, 1280), (128, 64), (64, 16384)] {
            for kernel in Kernel::available().filter(|kernel| kernel.paper.is_none()) {
                let blocking =
                    Blocking::new(Caches { l1: l1 << 10, l2: l2 << 10 }, kernel.ops.leaf_vars);
                let (mut out, mut scratch) = (vec![!0; a.len()], vec![!0; a.len()]);
                let job = Job {
                    out: out.as_mut_ptr(),
                    a: a.as_ptr(),
                    scratch: scratch.as_mut_ptr(),
                    b: b.as_ptr(),
                };
                // SAFETY: the kernel is available, and all four are 2^vars bits long.
                unsafe {
                    Driver { ops: kernel.ops, blocking: &blocking, threads: &Threads::NONE }
                        .start::<{ op::MUL }>(&job, vars)
                };
                assert!(out == expected, "{kernel} n={vars} l1={l1} l2={l2}");
            }
        }
    }
}

#[test]
fn larger_caches_keep_larger_blocks_out_of_the_tiled_passes() {
    let first_tiled = |l2: usize| {
        let blocking = Blocking::new(Caches { l1: 32 << 10, l2 }, 12);
        (13..40).find(|&vars| blocking.levels(vars) > 4).unwrap()
    };
    assert!(first_tiled(256 << 10) < first_tiled(4 << 20));
}
