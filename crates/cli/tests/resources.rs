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

/// A JSON object of 300,000 names is built by code that cannot report a lack of memory.
#[test]
fn an_allocation_that_cannot_fail_ends_the_command_cleanly() {
    let folder = Folder::with(&[("old", b"old")]);
    let line = "multanf solve x0 --vars 300000 --limit 1 --named --json --threads 1 -o old";
    let refused = |kib: &u32| {
        let output = folder.run(&format!("ulimit -v {kib}; {line}"));
        let said = String::from_utf8_lossy(&output.stderr);
        let is_clean = said.starts_with("multanf: error: ") && said.lines().count() == 1;
        assert!(
            output.status.success() || is_clean && output.status.code() == Some(1),
            "{kib}: {said}"
        );
        assert!(output.status.success() || folder.ok("cat old") == "old");
        !output.status.success()
    };
    let refusals = (60_000..400_000).step_by(20_000).take_while(refused).count();
    assert!(refusals > 0 && folder.names() == ["old"], "{refusals}");
}

/// Each writer of files, on a file system of 64 KiB and under a limit on a file's size.
#[test]
fn a_full_disk_leaves_the_old_file_whole() {
    let folder = Folder::with(&[]);
    folder.ok("mkdir small; head -c 262144 /dev/urandom > p.bits; gzip -k p.bits; yes 'x0 + x1' | head -c 9000000 > long");
    let mount = "mount -t tmpfs -o size=64k none small";
    let mut limits = vec![("bash -c", "ulimit -f 64", ["File too large"; 2])];
    match folder.run(&format!("unshare -rm {mount}")).status.success() {
        true => {
            limits.push(("unshare -rm bash -c", mount, ["No space left", "not enough disk space"]))
        }
        false => println!("NOT RUN: a small file system, which needs user namespaces"),
    }
    for (shell, limit, causes) in limits {
        for (command, file) in [
            ("expand ../long", "old.txt"),
            ("solve 0 --vars 20", "old.txt.gz"),
            ("anf ../p.bits", "old.bits"),
            ("mul ../p.bits ../p.bits.gz --memory 64K", "old.bits"),
            ("expand - < <(cat ../long)", "old.txt"),
        ] {
            let script = format!(
                "{limit}; cd small; echo old > {file}; TMPDIR=. multanf {command} -o {file}; echo $? *.* .multanf* $(< {file}); rm {file}"
            );
            let output = folder.run(&format!("{shell} 'shopt -s nullglob; {script}'"));
            let (printed, said) =
                (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
            assert_eq!(printed, format!("1 {file} old\n"), "{limit}: {command}: {said}");
            assert!(
                said.lines().count() == 1 && causes.iter().any(|cause| said.contains(cause)),
                "{command}: {said}"
            );
        }
    }
}
