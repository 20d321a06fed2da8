//! One step of F4 on lists of terms: find the reducers, and reduce.
//!
//! A [`Step`] gathers the rows and finds their reducers. The [`Reduction`](reduction::Reduction) that it makes gives either each
//! row's remainder or a basis of them all.

mod matrix;
mod reduction;

pub(super) use matrix::Step;
