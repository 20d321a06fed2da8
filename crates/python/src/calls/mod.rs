//! What surrounds a call of the library: its settings, Ctrl-C, progress, and results that may be large.

pub(crate) mod large;
pub(crate) mod progress;
pub(crate) mod reserve;
pub(crate) mod settings;
pub(crate) mod sharing;
pub(crate) mod signals;
