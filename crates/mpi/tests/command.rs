//! `multanf-mpi` beside the ordinary command, which `cargo build` must have made.

mod common;
#[path = "../../cli/tests/common/mod.rs"]
mod shell;

use common::{kill, ranks};
use shell::Folder;

fn operands() -> Folder {
    let mut rng = fastrand::Rng::with_seed(2);
    let [a, b, small] =
        [1 << 22, 1 << 22, 2].map(|len| Vec::from_iter((0..len).map(|_| rng.u8(..))));
    Folder::with(&[("a.bits", &a), ("b.bits", &b), ("small.bits", &small), ("old.bits", b"old!")])
}

#[test]
fn products_and_transforms_are_the_ordinary_commands() {
    let folder = operands();
    for (arguments, counts) in [
        ("mul a.bits b.bits", &[1, 2, 4, 8][..]),
        ("anf a.bits", &[1, 2, 4, 8]),
        ("table b.bits", &[1, 2, 4, 8]),
        ("mul small.bits 'x11*x3 + x12 + 1' small.bits --max-degree 3", &[8]),
        ("mul small.bits x2+x0", &[1, 4]),
        ("table 'x9*x0 + x8 + 1'", &[4]),
        ("anf small.bits", &[2]),
    ] {
        folder.ok(&format!("multanf {arguments} -o whole.bits"));
        for &count in counts {
            folder.ok(&ranks(
                count,
                &format!("{arguments} -o r.bits && cmp r.bits whole.bits && rm r.bits"),
            ));
        }
    }
}

#[test]
fn the_counted_bytes_are_the_documented_model() {
    let folder = operands();
    for (arguments, operands, crossings) in [("mul a.bits b.bits", 2, 3), ("anf a.bits", 1, 1)] {
        for levels in [1, 3] {
            let (count, part) = (1u32 << levels, (1 << 22) >> levels);
            let model = (0..count).map(|rank| {
                let (ones, moved) = (rank.count_ones(), crossings * part);
                let (sent, received) = ((levels - ones) * moved, ones * moved);
                format!("\n{rank}\t{}\t{sent}\t{received}\t{part}", operands * part)
            });
            assert_eq!(
                folder.ok(&ranks(count, &format!("{arguments} -o r.bits --traffic"))),
                format!("rank\tread\tsent\treceived\twritten{}", String::from_iter(model))
            );
        }
    }
}

#[test]
fn rank_0_writes_parts_that_could_share_a_page() {
    let folder = operands();
    let written = folder.ok(&format!(
        "head -c 4096 a.bits > c.bits; {} | cut -f5",
        ranks(4, "anf c.bits -o r.bits --traffic")
    ));
    assert_eq!(written, "written\n4096\n0\n0\n0");
    folder.ok("multanf anf c.bits -o whole.bits && cmp r.bits whole.bits");
    assert_eq!(folder.ok(&ranks(2, "solve '[a + 1, b]' --named")), "a=1 b=0");
}

#[test]
fn a_failure_is_one_line_and_leaves_the_old_output() {
    let folder = operands();
    folder.ok("mkdir other; cp small.bits other/a.bits");
    let names = folder.names();
    let elsewhere = |arguments: &str| {
        format!("{} : -n 1 -wdir other multanf-mpi {arguments}", ranks(1, arguments))
    };
    for (line, cause) in [
        (ranks(3, "anf a.bits -o old.bits"), "such as 2 or 4, and there are 3"),
        (ranks(2, "mul a.bits lost.bits -o old.bits"), "cannot read lost.bits"),
        (ranks(2, "mul a.bits x47 -o old.bits"), "not enough disk space"),
        (ranks(2, "mul a.bits x0 --vars 20 -o old.bits"), "does not exist among 20"),
        (ranks(2, "mul a.bits b.bits"), "-o FILE.bits"),
        (ranks(2, "anf a.bits.gz -o old.bits"), "unpack it first"),
        (ranks(2, "anf e295 -o old.bits"), "takes a .bits file"),
        (ranks(2, "table - -o old.bits"), "only one rank"),
        (elsewhere("anf b.bits -o old.bits"), "rank 1: cannot read b.bits"),
        (elsewhere("anf a.bits -o old.bits"), "rank 1: it does not see operands of the size"),
    ] {
        folder.fails(&line, cause);
        assert_eq!(
            (folder.names(), &*folder.ok("cat old.bits")),
            (names.clone(), "old!"),
            "{line}"
        );
    }
    let usage = folder.run(&ranks(4, "mul a.bits"));
    assert_eq!(usage.status.code(), Some(2));
    assert_eq!(String::from_utf8_lossy(&usage.stderr).matches("error:").count(), 1);
}

#[test]
fn a_killed_rank_ends_the_job_and_leaves_the_old_output() {
    let folder = operands();
    let names = folder.names();
    let all_have_it_open = "[ \"$(for pid in $(cat pid.?); do ls -l /proc/$pid/fd | grep -c /.multanf-; done | grep -c '[1-9]')\" = 4 ]";
    for rank in [0, 3] {
        // So many factors keep the ranks busy for seconds.
        let arguments = "mul $(yes a.bits | head -n 500) -o old.bits";
        folder.ok(&kill(rank, arguments, all_have_it_open));
        assert_eq!((folder.names(), &*folder.ok("cat old.bits")), (names.clone(), "old!"));
    }
}
