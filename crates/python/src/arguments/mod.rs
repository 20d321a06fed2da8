//! Python's texts, tables and other libraries' polynomials as ours.

pub(crate) mod convert;
pub(crate) mod reading;
pub(crate) mod sympy;
pub(crate) mod tables;
pub(crate) mod vars;
