//! What the command says on standard error.

use std::io::{self, Write};

/// One line on standard error, which may itself be closed.
pub fn tell(kind: &str, message: impl std::fmt::Display) {
    let _ = writeln!(
        io::stderr(),
        "multanf: {kind}: {}",
        message.to_string().replace(char::is_control, " ")
    );
}
