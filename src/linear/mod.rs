//! Matrices over GF(2).

mod matrix;

pub(crate) use matrix::Matrix;
