//! The ways to multiply lists of terms.

pub(super) mod bucket;
pub(super) mod few;
pub(super) mod hot;
pub(super) mod network;
pub(super) mod pairs;
pub(super) mod sort;
pub(super) mod split;
pub(super) mod tiny;
