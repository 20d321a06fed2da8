//! `solve --sat-solver`, on small scripts that play the solver. `.ci/run` also tries a real one.
#![cfg(unix)]

mod common;

use common::Folder;

/// A folder with a solver that is a shell script.
fn with_solver(name: &str, script: &str) -> Folder {
    let folder = Folder::with(&[(name, format!("#!/bin/sh\n{script}\n").as_bytes())]);
    folder.ok(&format!("chmod +x '{name}'"));
    folder
}

#[test]
fn each_zero_is_ruled_out_before_the_next_run() {
    let script = r#"if grep -q -x -e '-1 2 0'; then echo 's UNSATISFIABLE'; exit 20; fi
        printf 'c a comment\ns SATISFIABLE\nv 1\nv -2 0\n'; exit 10"#;
    // A shell would split this name.
    let folder = with_solver("my solver; true", script);
    let solve = |flags: &str| {
        folder.ok(&format!(
            "multanf solve 'a + 1, b' --vars a,free,b --sat-solver './my solver; true' {flags}"
        ))
    };
    assert_eq!(
        [solve(""), solve("--count"), solve("--named --limit 1")],
        ["100\n110", "2", "a=1 free=0 b=0"]
    );
    assert_eq!(folder.names(), ["my solver; true"]);
}

#[test]
fn only_a_solver_that_reads_sums_is_given_them() {
    for (name, has_sums) in [("cryptominisat5", true), ("cadical", false)] {
        let folder = with_solver(name, "cat >given; echo s UNSATISFIABLE");
        folder.ok(&format!("multanf solve 'a + b + c + d + e + f + g' --sat-solver ./{name}"));
        assert_eq!(folder.run("grep -q '^x' given").status.success(), has_sums);
    }
}

#[test]
fn a_solver_that_fails_is_named() {
    for (script, cause) in [
        ("echo Hello", "gave no answer: it ended with exit status: 0, and printed \"Hello\""),
        ("echo 'no such option' >&2; exit 1", "exit status: 1, and printed \"no such option\""),
        ("echo s UNSATISFIABLE; kill -KILL $$", "signal: 9"),
        ("echo s UNKNOWN", "printed \"s UNKNOWN\""),
        ("echo s SATISFIABLE; echo v -1 0", "./solver gave values that break a clause"),
        ("echo s SATISFIABLE; echo v 1 0", "./solver gave values that break a clause"),
    ] {
        let folder = with_solver("solver", script);
        folder.fails("multanf solve 'a + 1' --sat-solver ./solver -o out", cause);
        assert_eq!(folder.names(), ["solver"]);
    }
    let folder = Folder::with(&[]);
    folder
        .fails("multanf solve a --sat-solver ./missing", "the SAT solver ./missing cannot be run");
    folder.fails(
        "multanf solve a --sat-solver ./missing --search crossbred",
        "only with the search sat",
    );
    folder.fails("multanf solve a --search sat --shard 0/2", "cannot be cut into shards");
}

#[cfg(target_os = "linux")]
#[test]
fn the_solver_ends_with_the_command() {
    let folder = with_solver("solver", "echo $$ >pid; exec sleep 600");
    // The signal goes to the command alone. A process that has ended may linger as a zombie.
    folder.ok("multanf solve a --sat-solver ./solver & until [ -s pid ]; do sleep 0.01; done; kill -TERM $!; wait
        for _ in $(seq 2000); do grep -q -s '(sleep) [^Z]\\|(solver) [^Z]' /proc/$(cat pid)/stat || exit 0; sleep 0.01; done; exit 1");
}
