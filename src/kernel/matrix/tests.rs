//! The product by blocks, over a model of GFNI's instruction at each width. So it runs on any CPU.

use super::blocks::{Affine, add_product, pack, packed_words, scratch_words};
use super::{Panel, Target, View, ViewMut};
use crate::kernel::vector::Vector;
use std::array::from_fn;

#[derive(Clone, Copy)]
struct Model<const N: usize>([u64; N]);

impl<const N: usize> Vector for Model<N> {
    const VARS: u32 = 6 + N.ilog2();
    type Narrow = wide::u64x2;

    unsafe fn load(from: *const u64) -> Self {
        Self(*from.cast())
    }
    unsafe fn store(self, to: *mut u64) {
        *to.cast() = self.0;
    }
    unsafe fn xor(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] ^ other.0[i]))
    }
    unsafe fn and(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] & other.0[i]))
    }
    unsafe fn level<const L: u32>(self) -> Self {
        unreachable!("a matrix has no levels")
    }
}

impl<const N: usize> Affine for Model<N> {
    unsafe fn affine(self, bytes: u64) -> Self {
        const ONES: u64 = u64::MAX / 255;
        let bit = |matrix: u64, i: u64| {
            let both = bytes & ((matrix >> (56 - 8 * i) & 255) * ONES);
            ([4, 2, 1].into_iter().fold(both, |sum, half| sum ^ sum >> half) & ONES) << i
        };
        Self(self.0.map(|matrix| (0..8).map(|i| bit(matrix, i)).sum()))
    }
    unsafe fn interleave(self, other: Self) -> [Self; 2] {
        let byte = |half: usize, word: usize, i: usize| {
            let source = [self, other][i % 2].0[word / 2 * 2 + half];
            source.to_le_bytes()[word % 2 * 4 + i / 2]
        };
        from_fn(|half| Self(from_fn(|word| u64::from_le_bytes(from_fn(|i| byte(half, word, i))))))
    }
    unsafe fn load_first(from: *const u64, words: usize) -> Self {
        Self(from_fn(|i| if i < words { *from.add(i) } else { 0 }))
    }
    unsafe fn store_first(self, to: *mut u64, words: usize) {
        to.copy_from(self.0.as_ptr(), words);
    }
}

fn check<V: Affine>([rows, depth, words]: [usize; 3]) {
    let (mut rng, a_words) = (fastrand::Rng::with_seed(1), depth.div_ceil(64));
    let [a, b, mut c] = [rows * a_words, depth * words, rows * (words + 1)]
        .map(|len| Vec::from_iter((0..len).map(|_| rng.u64(..))));
    let (mut expected, mut scratch) = (c.clone(), vec![!0; scratch_words(rows)]);
    let mut packed = vec![!0; packed_words(rows, depth)];
    for (row, k) in (0..rows).flat_map(|row| (0..depth).map(move |k| (row, k))) {
        if a[row * a_words + k / 64] >> (k % 64) & 1 == 1 {
            (0..words).for_each(|w| expected[row * (words + 1) + w] ^= b[k * words + w]);
        }
    }
    let (a, b) = (View::new(&a, rows, a_words, a_words), View::new(&b, depth, words, words));
    // SAFETY: the model needs no CPU feature, and the shapes and the scratch fit.
    unsafe {
        pack::<V>(a, packed.as_mut_ptr());
        let (mut c, a) =
            (ViewMut::new(&mut c, rows, words, words + 1), Panel { words: &packed, rows, depth });
        add_product::<V>(&mut c, a, b, Target::AddTo, scratch.as_mut_ptr())
    };
    assert!(c == expected, "{rows} x {depth} x {words} at {} words", V::WORDS);
}

#[test]
fn blocks_match_a_plain_product() {
    for shape in [[1, 1, 1], [17, 513, 9], [33, 270, 3], [256, 256, 8], [300, 1100, 14]]
        .into_iter()
        .take(crate::oracle::size(3, 5))
    {
        check::<Model<8>>(shape);
        check::<Model<4>>(shape);
    }
}
