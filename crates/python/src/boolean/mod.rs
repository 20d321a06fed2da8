//! The core's second face: Sage's Boolean polynomials. What is seldom called, or takes Sage, is in `multanf.sage`.

mod conversion;
mod element;
mod operators;
mod order;
mod parts;
mod ring;
mod substitution;
mod systems;

pub(crate) use element::{BooleanMonomial, BooleanPolynomial};
