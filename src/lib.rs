//! Fast products of Boolean functions in algebraic normal form: polynomials over GF(2) with x² = x.
//!
//! ```
//! use multanf::SparseAnf;
//! let p: SparseAnf = "x0 + 1".parse()?;
//! let q: SparseAnf = "x0 + x1".parse()?;
//! assert_eq!((&p * &q).to_string(), "x0*x1 + x1");
//! # Ok::<(), multanf::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Multiply polynomials in named variables, stored whichever way suits | [`Polynomial`], [`Ring`] |
//! | Multiply in any number of variables, by the faster method | [`SparseAnf`] |
//! | Keep all 2^n coefficients or values | [`DenseAnf`], [`TruthTable`] |
//! | Keep all the coefficients up to a low degree, in hundreds of variables | [`BoundedAnf`], [`BoundedTable`] |
//! | Mix dense and sparse | [`Anf`] |
//! | Work on your own `&[u64]`, with no allocation | [`Context`] |
//! | Multiply and transform files that are larger than memory | [`stream`] |
//! | Read and print other tools' files, with their variables' names | [`text`] |
//! | Multiply and eliminate matrices over GF(2), and linearise a system | [`linear`], [`Macaulay`] |
//! | Find the common zeros of a system | [`solve`] |
//! | Take a Gröbner basis, reduce by it, and eliminate variables | [`groebner`] |
//! | Find nonlinearity, autocorrelation, algebraic immunity, and an S-box's tables | [`analysis`] |
//!
//! Operators use the fastest [`Kernel`] on one thread, and panic on an error. Each has a `try_` form
//! that takes a [`Context`] and returns the [`Error`]. The `rayon` feature lets a context have threads, and
//! the `sat` feature gives [`solve`] a SAT solver.
//!
//! Besides the errors that it lists, any function that takes a context fails if it passes the context's [`Limits`], or is
//! [cancelled](Context::with_cancellation).

#[cfg(target_endian = "big")]
compile_error!("multanf supports little-endian targets only");

#[cfg(test)]
extern crate self as multanf;

#[macro_use]
mod macros;

mod algebra;
pub mod analysis;
mod base;
mod bounded;
mod context;
mod dense;
pub mod groebner;
mod ideal;
mod kernel;
#[cfg(test)]
#[path = "../tests/kit/mod.rs"]
mod kit;
pub mod linear;
#[cfg(test)]
#[path = "../tests/common/mod.rs"]
mod oracle;
pub mod paper;
pub mod solve;
mod sparse;
pub mod stream;
pub mod text;

pub use algebra::{Anf, CoefficientMatrix, Columns, Macaulay, Plan, Polynomial, Ring};
pub use base::error::{Error, Limit, Result};
pub use base::limits::Limits;
pub use bounded::{BoundedAnf, BoundedTable, GradedOrder};
pub use context::{Context, Method, Value};
pub use dense::{DenseAnf, Lanes, TruthTable};
pub use kernel::{Caches, Kernel};
pub use sparse::{Monomial, SparseAnf, order::Order};

/// What this workspace's other crates share with the library. It is no part of the public
/// interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::algebra::matrices::combinations::{combinations, sum_of};
    pub use crate::algebra::{names_of, placed_in_ring, ring::names::identity, ring_of_list};
    pub use crate::analysis::{correlation::Correlations, walsh::MAX_VARS as MAX_WALSH_VARS};
    pub use crate::base::bits::vars_of;
    pub use crate::base::memory::{check_room, collect, count, listed, push, with_capacity};
    pub use crate::base::net::{Net, Refusal};
    pub use crate::base::once::once;
    pub use crate::groebner::basis::{is_groebner, restore_basis};
    pub use crate::groebner::order::{Ranking, term_at};
    pub use crate::kernel::flat::{widest, xor};
    pub use crate::linear::{edit::PackedMut, packed::Packed};
    pub use crate::solve::{system::system_in_ring, table::weight_with_progress};
    pub use crate::sparse::common_terms;
    pub use crate::stream::split::{OnBlock, OnPair, Storage, multiply, transform, truncate};
    pub use crate::text::{
        foreign::name_format,
        polynomial::{read_in_ring, read_named},
    };
}

/// Runs the documentation's Rust examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/rust.md")]
#[doc = include_str!("../docs/bounded.md")]
#[doc = include_str!("../docs/sboxes.md")]
#[doc = include_str!("../docs/matrices.md")]
struct Readme;
