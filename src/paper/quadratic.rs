//! The quadratic implementation: section 4.1 of Samajder and Sarkar.

use crate::base::error::Result;
use crate::base::memory;

/// Randomised quicksort on a stack of its own, as the paper describes.
fn quicksort(terms: &mut [u64]) {
    let (mut stack, mut seed) = (vec![terms], 1u64);
    while let Some(part) = stack.pop() {
        if part.len() < 2 {
            continue;
        }
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1);
        part.swap(0, (seed >> 24) as usize % part.len());
        let (pivot, mut low, mut high) = (part[0], 0, part.len() - 1);
        loop {
            while part[low] < pivot {
                low += 1;
            }
            while part[high] > pivot {
                high -= 1;
            }
            if low >= high {
                break;
            }
            part.swap(low, high);
            (low, high) = (low + 1, high - 1);
        }
        let (left, right) = part.split_at_mut(high + 1);
        stack.extend([left, right]);
    }
}

/// Returns the product of two lists of monomials by the paper's sparse method: OR all pairs, sort, and cancel
/// repeats.
///
/// A monomial is a word whose bit i stands for x_i. The result is in ascending order.
///
/// # Errors
/// If all the pairs do not fit in memory.
pub fn quadratic_product(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let mut c = memory::with_capacity(a.len().saturating_mul(b.len()))?;
    a.iter().for_each(|a| c.extend(b.iter().map(|b| a | b)));
    quicksort(&mut c);
    let mut kept = 0;
    for i in 0..c.len() {
        if kept > 0 && c[kept - 1] == c[i] {
            kept -= 1;
        } else {
            c[kept] = c[i];
            kept += 1;
        }
    }
    c.truncate(kept);
    Ok(c)
}
