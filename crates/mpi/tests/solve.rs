//! `multanf-mpi solve` beside the ordinary command, which `cargo build` must have made.

mod common;
#[path = "../../cli/tests/common/mod.rs"]
mod shell;

use common::{kill, ranks};
use shell::Folder;

/// With the journal that format 1 gave for it. Neither is ever edited.
const SYSTEM: &[u8] = include_bytes!("format1/system.txt");
const JOURNAL: &[u8] = include_bytes!("format1/journal");

fn folder() -> Folder {
    Folder::with(&[("system", SYSTEM), ("journal", JOURNAL), ("old", b"old!")])
}

#[test]
fn zeros_and_counts_are_the_ordinary_commands() {
    let folder = folder();
    for (arguments, counts) in [
        ("system", &[1, 2, 3, 4, 8][..]),
        ("system --count --json --vars 200", &[1, 8]),
        ("system --limit 11 --json", &[4]),
        ("system --limit 0", &[2]),
        ("system --shard 1/2", &[2]),
        ("system --search exhaustive", &[2]),
        ("system --search crossbred --memory 100K", &[3]),
        // Each point stands for 2^70 zeros, so this ends only if the limit stops every rank.
        ("system --vars 100 --limit 3000", &[4]),
        ("'a*b + c'", &[2]),
        ("'x0, x0 + 1'", &[2]),
    ] {
        let expected = folder.run(&format!("multanf solve {arguments}"));
        assert!(expected.status.success());
        for &count in counts {
            assert!(
                folder.run(&ranks(count, &format!("solve {arguments}"))) == expected,
                "{arguments}"
            );
        }
    }
}

#[test]
fn a_search_resumes_from_wherever_its_journal_ends() {
    let folder = folder();
    let all = folder.ok("multanf solve system --search exhaustive");
    assert!(all.lines().count() > 20);
    let title = JOURNAL.iter().position(|&byte| byte == b'\n').unwrap() + 1;
    for len in [title, JOURNAL.len() / 2, JOURNAL.len() - 3, JOURNAL.len()] {
        let resume = ranks(2, "solve system --journal j --shards 8");
        assert_eq!(folder.ok(&format!("head -c {len} journal >j; {resume} && cmp j journal")), all);
    }
    let all = folder.ok("multanf solve system");
    let limited =
        |limit| folder.ok(&ranks(2, &format!("solve system --journal new --limit {limit}")));
    for limit in [15, 2, 20] {
        assert_eq!(limited(limit), Vec::from_iter(all.lines().take(limit)).join("\n"));
    }
}

#[test]
fn a_new_journal_records_its_method() {
    let folder = Folder::with(&[("system", SYSTEM), ("whole", include_bytes!("format2/journal"))]);
    let flags = "--search crossbred --memory 100K";
    let (all, resume) = (
        folder.ok(&format!("multanf solve system {flags}")),
        ranks(2, &format!("solve system --journal j --shards 8 {flags}")),
    );
    for len in [0, 500] {
        assert_eq!(folder.ok(&format!("head -c {len} whole >j; {resume} && cmp j whole")), all);
    }
    folder.fails(
        &ranks(2, "solve system --journal j --search exhaustive"),
        "records the method crossbred-",
    );
}

#[test]
fn a_wrong_journal_is_refused_and_left_alone() {
    let folder = folder();
    folder.ok(
        "sed '3y/01/10/' journal >flipped; sed 's/$/\\r/' journal >windows; sed 1d system >fewer",
    );
    let before = folder.ok("cksum *");
    for (arguments, cause) in [
        ("system --journal system", "no journal"),
        ("system --journal windows", "no journal"),
        ("system --journal flipped", "is damaged"),
        ("system --journal journal --shards 9", "in 8 shards"),
        ("system --journal journal --search crossbred", "records the method exhaustive"),
        ("system --journal journal --count", "another search"),
        ("system --journal journal --vars 31", "another search"),
        ("fewer --journal journal", "another search"),
        ("system --journal lost/journal", "lost/journal"),
    ] {
        folder.fails(&ranks(2, &format!("solve {arguments} -o old")), cause);
    }
    folder.fails(
        &format!("flock journal {}", ranks(1, "solve system --journal journal")),
        "another job",
    );
    folder.fails(&ranks(3, "solve system --vars 100 -o /dev/full"), "cannot write /dev/full");
    assert_eq!(folder.ok("cksum *"), before);
}

#[test]
fn a_killed_search_leaves_the_old_output_and_resumes() {
    let folder = folder();
    // Most of so many shards are empty, and handing them out takes a while.
    let arguments = "solve system --count --journal j --shards 30000 -o old";
    folder.ok(&kill(0, arguments, "grep -qs '^done 9 ' j"));
    assert_eq!(folder.names(), ["j", "journal", "old", "system"]);
    assert_eq!(folder.ok("cat old; grep -c '^done 29999 ' j || true"), "old!0");
    folder.ok(&ranks(2, arguments));
    assert_eq!(folder.ok("cat old"), folder.ok("multanf solve system --count"));
}
