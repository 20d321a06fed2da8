//! What is promised not to allocate does not, and big products keep to their memory.
#![allow(unsafe_code)]

mod common;

use multanf::{Context, Kernel, SparseAnf, analysis};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes straight to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get().saturating_add(layout.size()));
        // SAFETY: the same contract.
        unsafe { System.alloc(layout) }
    }
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocated_by(work: impl FnOnce()) -> usize {
    let before = ALLOCATED.get();
    work();
    ALLOCATED.get() - before
}

#[test]
fn slice_operations_allocate_nothing() {
    for (context, vars) in Kernel::available().flat_map(|kernel| {
        [6, 9, 15, common::size(17, 22)].map(|vars| (Context::with_kernel(kernel), vars))
    }) {
        let [mut a, mut b, mut out, mut scratch] = [(); 4].map(|()| vec![7u64; 1 << (vars - 6)]);
        let bytes = allocated_by(|| {
            context.mul_into(&mut out, &a, &b, &mut scratch).unwrap();
            context.mul_in_place(&mut a, &mut b).unwrap();
            context.transform(&mut a, vars).unwrap();
            context.mul_table(&mut a, &b, vars).unwrap();
            context.mul_monomial(&mut a, 33, vars).unwrap();
            context.mul_batch(&mut a, &mut b, 6).unwrap();
            analysis::sbox_degrees(&[1u8, 3, 0, 2], &mut scratch, &context).unwrap();
        });
        assert_eq!(bytes, 0, "{context:?} n={vars}");
    }
}

#[test]
fn an_sbox_search_allocates_nothing() {
    for (inputs, outputs) in [(3, 3), (4, 4), (8, 8), (9, 9), (5, 11), (common::size(9, 16), 2)] {
        let mut search =
            analysis::SboxSearch::new(inputs, outputs, &Context::new().unwrap()).unwrap();
        let mut table = Vec::from_iter((0..1u32 << inputs).map(|x| x % (1 << outputs)));
        fastrand::Rng::with_seed(1).shuffle(&mut table);
        let bytes = allocated_by(|| {
            search.differential_uniformity(&table, 99).unwrap();
            search.linearity(&table, u32::MAX).unwrap();
            search.differential_branch_number(&table).unwrap();
            search.linear_branch_number(&table).unwrap();
            if inputs == outputs {
                search.boomerang_uniformity(&table, u32::MAX).unwrap();
            }
        });
        assert_eq!(bytes, 0, "{inputs} bits to {outputs}");
    }
}

#[test]
fn sparse_cost_ignores_the_highest_index() {
    let (p, q) = (SparseAnf::variable(4_000_000_000), SparseAnf::variable(7));
    assert!(allocated_by(|| assert_eq!((&p * &q).to_string(), "x7*x4000000000")) < 4096);
}
