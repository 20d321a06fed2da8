//! Stable sorts for lists whose sorting is no hot spot.
//!
//! The standard sort is compiled again for each type and each comparison, and is slow to compile. These functions all
//! share two copies of it, which sort the items' places.

use super::error::Result;
use std::cmp::Ordering;

/// Sorts by a comparison. Equal items keep their order.
pub(crate) fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let places = sorted_places(items.len(), &|a, b| compare(&items[a], &items[b]));
    permute(places, &mut |a, b| items.swap(a, b));
}

/// Sorts by a number, which is found once for each item. Equal items keep their order.
pub(crate) fn by_key<T>(items: &mut [T], key: impl Fn(&T) -> u64) {
    let places = places_by_key(items.len(), &|place| key(&items[place]));
    permute(places, &mut |a, b| items.swap(a, b));
}

/// Sorts numbers in pieces that take a small fraction of a second, and calls `check` between them. That may fail.
pub(crate) fn in_pieces(keys: &mut [u128], check: &dyn Fn() -> Result<()>) -> Result<()> {
    if keys.len() <= 1 << 20 {
        keys.sort_unstable();
        return Ok(());
    }
    let (lower, _, upper) = keys.select_nth_unstable(keys.len() / 2);
    [lower, upper].into_iter().try_for_each(|half| check().and_then(|()| in_pieces(half, check)))
}

/// The places in sorted order, or none if that is the order that they have.
#[inline(never)]
fn sorted_places(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let is_sorted = (1..len).all(|place| compare(place - 1, place).is_le());
    let mut places = Vec::from_iter(0..if is_sorted { 0 } else { len });
    places.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    places
}

#[inline(never)]
fn places_by_key(len: usize, key: &dyn Fn(usize) -> u64) -> Vec<usize> {
    let both = |place| u128::from(key(place)) << 64 | place as u128;
    let mut keyed = Vec::from_iter((0..if len < 2 { 0 } else { len }).map(both));
    keyed.sort_unstable();
    keyed.into_iter().map(|both| both as u64 as usize).collect()
}

/// Brings the item at `places[i]` to place i, one cycle after another.
#[inline(never)]
fn permute(mut places: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..places.len() {
        let mut at = first;
        while places[at] != first {
            let from = std::mem::replace(&mut places[at], at);
            swap(at, from);
            at = from;
        }
        places[at] = at;
    }
}

#[cfg(test)]
#[test]
fn both_agree_with_the_standard_stable_sort() {
    let mut rng = fastrand::Rng::with_seed(1);
    for len in 0..70 {
        let mut expected = Vec::from_iter((0..len).map(|place| (rng.u64(..9), place)));
        let (mut compared, mut keyed) = (expected.clone(), expected.clone());
        expected.sort_by_key(|item| item.0);
        by(&mut compared, |a, b| a.0.cmp(&b.0));
        by_key(&mut keyed, |item| item.0);
        assert!(compared == expected && keyed == expected);
    }
}
