//! What the command says on standard error.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

/// One line on standard error, which may itself be closed.
pub fn tell(kind: &str, message: impl std::fmt::Display) {
    let _ = writeln!(
        io::stderr(),
        "multanf: {kind}: {}",
        message.to_string().replace(char::is_control, " ")
    );
}

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn silence_notes() {
    QUIET.store(true, Ordering::Relaxed);
}

/// Tells of a doubt about an operand, unless `--quiet` was given.
pub fn note(operand: &str, note: impl std::fmt::Display) {
    if !QUIET.load(Ordering::Relaxed) {
        tell("note", format_args!("{operand}: {note}"));
    }
}
