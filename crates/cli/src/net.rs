//! Ends the command with its own error and status 1 when memory runs out where no error can be returned.

use crate::staged;
use multanf::Error;
use multanf::internal::{Net, Refusal};
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

/// The allocator that the commands install.
pub const NET: Net =
    Net(|Refusal { bytes, is_handled }| !is_handled && give_up(&Error::OutOfMemory { bytes }));

/// Prints the error, removes any unfinished output, and ends the process. None of that needs memory.
fn give_up(error: &dyn std::fmt::Display) -> bool {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    if !IS_ENDING.swap(true, Ordering::Relaxed) {
        let _ = writeln!(io::stderr(), "multanf: error: {error}");
        staged::remove_pending();
        std::process::exit(1);
    }
    // Another thread is ending the process.
    std::thread::sleep(std::time::Duration::from_secs(1));
    std::process::exit(1)
}

/// Treats alike the panic of a library function that ran out of memory and has no way to return an error.
pub fn catch_memory_panics() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let message = panic
            .payload()
            .downcast_ref::<String>()
            .and_then(|text| text.strip_prefix("multanf: "));
        match message.filter(|message| message.starts_with("not enough memory")) {
            Some(message) => _ = give_up(&message),
            None => usual(panic),
        }
    }));
}
