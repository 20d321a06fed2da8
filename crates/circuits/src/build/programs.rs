//! The stored XOR programs: for the published schemes of 2 to 7 parts, and those with few products for 8 to 16.
//!
//! The examples `programs` and `few_ands` write the two files again.

use crate::{Circuit, XorProgram};
use multanf::{Context, Kernel};
use std::sync::LazyLock;

/// The published schemes go up to here, and are shallow. The others interpolate.
pub(super) const MOST_PUBLISHED: usize = 7;
pub(super) const MOST_PARTS: usize = 16;

/// The programs for a scheme's T, R and E.
pub(super) struct Programs {
    pub(super) top: XorProgram,
    pub(super) main: XorProgram,
    pub(super) extended: XorProgram,
}

static PROGRAMS: LazyLock<Vec<Programs>> = LazyLock::new(|| {
    let context = Context::with_kernel(Kernel::best());
    let read = |text: &str| {
        Circuit::read(text.as_bytes(), &context)
            .and_then(|circuit| XorProgram::from_circuit(&circuit))
    };
    let files = [include_str!("programs.txt"), include_str!("few_ands.txt")];
    let texts = files.into_iter().flat_map(|file| file.split_inclusive("\nend"));
    let mut all = texts.filter_map(|text| read(text).ok());
    std::iter::from_fn(|| {
        Some(Programs { top: all.next()?, main: all.next()?, extended: all.next()? })
    })
    .collect()
});

/// The programs for a split into 2 to [`MOST_PARTS`] parts.
pub(super) fn programs(parts: usize) -> &'static Programs {
    &PROGRAMS[parts - 2]
}

#[cfg(test)]
#[test]
fn stored_programs_with_few_products_are_schemes() {
    for (parts, products) in (8..).zip([26, 30, 35, 39, 44, 48, 53, 57, 63]) {
        let Programs { top, main, extended } = programs(parts);
        let scheme = crate::Scheme::new(top.matrix()).unwrap();
        assert_eq!((scheme.top().rows(), scheme.top().columns()), (products, parts));
        assert_eq!([&main.matrix(), &extended.matrix()], [scheme.main(), &scheme.extended()]);
    }
}

#[cfg(test)]
#[test]
fn stored_programs_compute_their_matrices() {
    let paper = [[1, 2, 5], [3, 6, 12], [5, 12, 24], [8, 19, 38], [13, 30, 59], [16, 41, 75]];
    for (parts, paper) in (2..=7).zip(paper) {
        let (scheme, Programs { top, main, extended }) =
            (crate::Scheme::published(parts).unwrap(), programs(parts));
        assert_eq!(
            [&top.matrix(), &main.matrix(), &extended.matrix()],
            [scheme.top(), scheme.main(), &scheme.extended()]
        );
        assert!(
            [top, main, extended].iter().zip(paper).all(|(ours, theirs)| ours.gates() <= theirs)
        );
    }
}
