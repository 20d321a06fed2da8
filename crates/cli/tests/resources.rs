//! Running out of memory or disk, as Linux lets a test arrange it.
#![cfg(target_os = "linux")]

mod common;

use common::Folder;

#[test]
fn a_lack_is_one_line_and_status_1() {
    let folder = Folder::with(&[]);
    for (line, cause) in [
        ("multanf mul x0 x46 -o big.bits", "not enough disk space"),
        ("ulimit -v 500000; multanf table x33", "not enough memory"),
        (
            "ulimit -v 400000; seq -f v%.0f_ 2000000 | multanf expand - --threads 1",
            "not enough memory",
        ),
        (
            "ulimit -v 400000; printf '1 4000000\\n1 4000000\\n1 1\\n' | multanf circuit anf - --threads 1",
            "not enough memory",
        ),
        ("multanf expand x0 >/dev/full", "No space left"),
    ] {
        folder.fails(line, cause);
    }
    assert_eq!(folder.names(), [""; 0]);
}
