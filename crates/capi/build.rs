//! Gives the shared library its SONAME, and keeps it loaded.

use std::{env, path::PathBuf};

/// The number changes only if a C symbol ever breaks. `scripts/install-c` has it too.
const SONAME: &str = "libmultanf.so.0";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("linux") {
        return;
    }
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,{SONAME}");
    // Threads free their scratch with the library's code when they end, which may be after `dlclose`.
    println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    // A program linked in the target folder looks for that name there. The link may exist already.
    #[cfg(unix)]
    if let Some(folder) =
        PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).ancestors().nth(3)
    {
        let _ = std::os::unix::fs::symlink("libmultanf.so", folder.join(SONAME));
    }
}
