//! `--memory`.

mod common;

use common::Folder;

fn folder() -> Folder {
    let mut rng = fastrand::Rng::with_seed(2);
    let [a, b, small] =
        [1 << 15, 1 << 15, 64].map(|len| Vec::from_iter((0..len).map(|_| rng.u8(..))));
    Folder::with(&[("a.bits", &a), ("b.bits", &b), ("small.bits", &small), ("old.bits", b"old!")])
}

#[test]
fn streamed_results_are_those_made_in_memory() {
    let folder = folder();
    let inputs = folder.ok(
        "gzip -k b.bits; multanf expand 'x0*x9 + x1' --vars 18 -o low.bits; cksum a.bits b.bits",
    );
    for command in [
        "mul a.bits b.bits",
        "mul small.bits a.bits b.bits.gz a.bits --max-degree 9",
        "mul 'x3 + x17*x0 + 1' a.bits 'x18 + x1'",
        "mul 'k*x0 + 1' a.bits",
        "mul 'x17 + x2' 'x16*x1 + 1'",
        "mul low.bits small.bits --vars 10",
        "mul small.bits small.bits --vars 18",
        "anf a.bits",
        "anf b.bits.gz",
        "table a.bits",
        "table small.bits --vars 18",
        "table low.bits --vars 10",
        "table 'x17*x3 + x16 + 1'",
    ] {
        folder.ok(&format!("multanf {command} -o whole.bits"));
        for memory in ["8K", "0.02MiB", "64kb"] {
            folder.ok(&format!(
                "multanf {command} --memory {memory} -o r.bits && cmp r.bits whole.bits"
            ));
        }
    }
    assert_eq!(folder.ok("cksum a.bits b.bits"), inputs);
}

#[test]
#[cfg_attr(not(unix), ignore = "needs links and limits on files")]
fn any_output_takes_a_streamed_result() {
    let folder = folder();
    folder.ok("multanf mul a.bits b.bits -o c.bits; multanf table 'x17*x3 + x16 + 1' -o t.bits");
    let product = "multanf mul a.bits b.bits --memory 8K";
    for (line, expected) in [
        (format!("{product} -o c.bits.gz && gzip -dc c.bits.gz | cmp - c.bits"), ""),
        (format!("ln -s /dev/stdout pipe.bits; {product} -o pipe.bits | cmp - c.bits"), ""),
        (format!("{product} -o a.bits && cmp a.bits c.bits"), ""),
        ("multanf anf t.bits --memory 8K --vars v1-v18".into(), "v4*v18 + v17 + 1"),
        (
            "multanf anf t.bits -o p.bits; multanf mul p.bits x16 --memory 8K --json".into(),
            r#"{"polynomial":"x3*x16*x17","terms":1,"degree":3}"#,
        ),
    ] {
        assert_eq!(folder.ok(&line), expected, "{line}");
    }
}

#[test]
#[cfg_attr(not(unix), ignore = "needs links and limits on files")]
fn a_failure_leaves_the_old_output_and_nothing_else() {
    let folder = folder();
    let names = folder.names();
    for (line, cause) in [
        ("multanf mul a.bits x47 -o old.bits", "not enough disk space"),
        ("multanf table x48 -o old.bits", "at most 48 variables"),
        ("ulimit -f 16; multanf anf a.bits --memory 8K -o old.bits", "cannot write old.bits"),
        ("ulimit -f 40; multanf mul ?.bits a.bits --memory 8K -o old.bits", "a temporary file in"),
        ("multanf mul a.bits x0 --vars 17 --memory 8K -o old.bits", "a.bits: variable 17 does not"),
        ("multanf mul a.bits 'x0, x1' --memory 8K", "must be one polynomial"),
        ("multanf anf a.bits --memory 8K", "over 256 terms"),
        ("multanf table a.bits --memory 8K", "only -o FILE.bits"),
    ] {
        folder.fails(line, cause);
        assert_eq!(
            (folder.names(), &*folder.ok("cat old.bits")),
            (names.clone(), "old!"),
            "{line}"
        );
    }
    for size in ["256", "lots", "1X"] {
        let said = folder.run(&format!("multanf anf a.bits --memory {size}"));
        assert!(
            said.status.code() == Some(2) && String::from_utf8_lossy(&said.stderr).contains("256M")
        );
    }
}
